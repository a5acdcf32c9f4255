"""The kinematics chapter's section on the plan of positions."""

import math
from itertools import combinations
from typing import Literal

import numpy as np

from drafter.figures.captions import scale_unit
from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, Reading, degrees, quantity
from drafter.mechanics.linkage.model import FRAME, Mark
from drafter.mechanics.plane import TURN, Array
from drafter.notation import Rich, Symbol
from drafter.note.facts import Drawn
from drafter.note.tables import segment
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.bodies import first_pin
from drafter.parts.linkage.figures.diagrams import output_direction
from drafter.parts.linkage.figures.joggles import merged
from drafter.parts.linkage.figures.names import position_name
from drafter.parts.linkage.figures.scheme import Scheme
from drafter.parts.linkage.figures.stroke_loads import StrokeLoad, stroke_loads

# A time ratio under this is the noise of the dead positions.
SAME_TIMES = 1 + 5e-7

Pace = Literal["slower", "faster", "equal"]


class PositionsFacts(Drawn):
    """The plan of positions, and how it is laid out."""

    scale: Quantity
    segments: list[Worked]
    # Of the crank in one cycle.
    turns: int
    # Of the driver between two positions; an instant has none.
    step: Rich | None
    # The driver's coordinate in position 0.
    start: Quantity
    # The names of the positions in which the output stops.
    extremes: list[str]
    # Whether a compass is enough to place every link.
    by_arcs: bool
    # A cylinder's length between its pins in the design position, and the segment for it.
    jack: Quantity | None
    jack_segment: Worked | None
    # The angle from the x axis to the axis ξ, along which an output point is followed.
    direction: Rich | None
    # The sliders whose loads are drawn along their strokes, and the factors of those diagrams.
    loaded: list[int]
    load_factors: list[Quantity]
    diagram_count: int
    # Whether any of them is an indicator diagram, and whether any is a force's.
    has_indicator: bool
    has_force: bool
    # The links that are drawn with a joggle, so as not to merge with others.
    joggled: list[int]


class TurningPositionsFacts(PositionsFacts):
    """The plan of positions of a linkage whose output turns fully, or of a single instant."""

    stroke: None


class StrokePositionsFacts(PositionsFacts):
    """The plan of positions of a linkage whose output goes to and fro."""

    # A length, or the angle of the swing.
    stroke: Quantity
    # The crank angles at which the working stroke begins and ends.
    dead_angles: list[Rich]
    # The crank's turn in each stroke.
    working: Quantity
    idle: Worked
    # Of the working stroke against the idle one.
    pace: Pace
    ratio: Worked


class PassPositionsFacts(PositionsFacts):
    """The plan of positions of one pass over a range."""

    # The number of steps, which is that of the last position, and the driver's coordinate there.
    steps: int
    end: Quantity
    # A length, or the angle of the swing.
    stroke: Quantity
    # The driver's coordinates at which the output stops within the range.
    stops: list[Rich]
    # What only a cycle has.
    dead_angles: None = None
    working: None = None
    idle: None = None
    pace: None = None
    ratio: None = None


def driver_places(context: Context, places: Array | float, digits: int = 10) -> Array:
    """The driver's coordinates as they are printed: within a turn, or as its range was given."""
    driving = context.linkage.driving
    bare = np.round(driving.bare(places), digits + 3 * driving.slides) + 0.0
    return bare if driving.slides or driving.is_range else bare % 360


def driver_place(context: Context, place: float, digits: int = 10) -> Rich:
    """One coordinate of the driver, with its unit."""
    value = float(driver_places(context, place, digits))
    return context.words.measure(value, context.names.driver.place_unit)


def positions_facts(context: Context) -> PositionsFacts:
    """Scale the links to the sheet, and find the output's stroke if it has one."""
    analysis, names, machine = context.analysis, context.names, context.analysis.machine
    scale = quantity("μ", "l", context.album.scales("kinematics")["length"], "m/mm")
    spans = [
        (Mark(a), Mark(b))
        for link in (*context.linkage.moving, context.linkage.links[FRAME])
        for a, b in combinations(link.points, 2)
        if a == next(iter(link.points)) and link.points[a] != link.points[b]
    ]
    driving, terms, jack = machine.driving, names.driver, jack_pins(context)
    step = (
        driving.length if driving.slides else round(math.degrees(driving.length), 10)
    ) / context.linkage.positions
    direction = round(float(np.angle(output_direction(analysis), deg=True)), 9) % 360
    figure, sheet = context.album.find("plan-of-positions")
    loads = [] if driving.is_instant else stroke_loads(names)
    kinds = {each.key: each for each in loads}
    scheme = Scheme(names, scale.value, context.index)
    lines = scheme.drawn_lines([link.number for link in context.linkage.moving])
    facts = PositionsFacts(
        figure=figure,
        sheet=sheet,
        scale=scale,
        segments=[
            work(segment(*map(names.point, span)), context.distance(*span) / scale, "mm")
            for span in spans
        ],
        turns=context.linkage.turns,
        step=None if driving.is_instant else context.words.measure(step, terms.place_unit),
        start=_coordinate(context, machine.start),
        extremes=[position_name(each) for each in analysis.in_order if each.is_extreme],
        by_arcs=all(group.kind in (1, 2) for group in analysis.mechanism.structure.assur_groups)
        and not context.linkage.leads,
        jack=context.distance(*jack) if jack else None,
        jack_segment=work(segment(*map(names.point, jack)), context.distance(*jack) / scale, "mm")
        if jack
        else None,
        direction=context.words.measure(direction, "°")
        if machine.output.coordinate.point
        else None,
        loaded=list(dict.fromkeys(each.curve.link for each in loads)),
        load_factors=[_load_factor(context, each) for each in kinds.values()],
        diagram_count=len(loads),
        joggled=[k for k, own in lines.items() if len(own) > len(merged(scheme.lines(k)))],
        has_indicator="pressure" in kinds,
        has_force="load" in kinds,
    )
    if driving.is_instant:
        return TurningPositionsFacts(**vars(facts), stroke=None)
    if driving.ends:
        return _pass_facts(context, facts, driving.ends[1])
    if (strokes := machine.strokes) and machine.output.stroke:
        working = quantity("φ", context.words.index("working"), math.degrees(strokes.working), "°")
        idle = work(Symbol("φ", context.words.index("idle")), degrees(360) - working, "°")
        pace: Pace = "slower" if strokes.working > TURN / 2 else "faster"
        pace = "equal" if (strokes.time_ratio or 1) < SAME_TIMES else pace
        ratio = idle / working if pace == "faster" else working / idle
        return StrokePositionsFacts(
            **vars(facts),
            dead_angles=[driver_place(context, e.angle) for e in (strokes.begin, strokes.end)],
            stroke=_stroke(context, scale),
            working=working,
            idle=idle,
            pace=pace,
            ratio=work("K", ratio, "", strokes.time_ratio),
        )
    return TurningPositionsFacts(**vars(facts), stroke=None)


def _load_factor(context: Context, load: StrokeLoad) -> Quantity:
    factor, unit = load.printed(context.album.scales("kinematics")[load.key])
    return quantity("μ", load.curve.up[0].base, factor, scale_unit(unit))


def _pass_facts(context: Context, facts: PositionsFacts, last: float) -> PassPositionsFacts:
    machine, steps = context.analysis.machine, context.linkage.positions
    stops = np.sort(machine.turned(machine.output.reversals))
    inside = stops[np.abs(stops / machine.cycle - 0.5) < 0.5 - 1e-6]
    return PassPositionsFacts(
        **vars(facts),
        steps=steps,
        end=_coordinate(context, last),
        stroke=_stroke(context, facts.scale),
        stops=[driver_place(context, place) for place in machine.angles(inside)],
    )


def _coordinate(context: Context, place: float) -> Quantity:
    terms, driving = context.names.driver, context.linkage.driving
    index = "0" if driving.is_cyclic and not driving.is_instant else str(context.linkage.driver)
    return quantity(terms.place, index, float(driver_places(context, place)), terms.place_unit)


def _stroke(context: Context, scale: Quantity) -> Quantity:
    output = context.analysis.machine.output
    stroke = output.stroke or 0.0
    if output.guide is None:
        return quantity("ψ", "", math.degrees(stroke), "°")
    return work("H", Reading(segment("H"), stroke / scale.value, "mm") * scale, "m")


def jack_pins(context: Context) -> tuple[Mark, Mark] | None:
    """The pins of a driving cylinder's barrel and rod, if there is one."""
    linkage, jack = context.linkage, context.analysis.mechanism.structure.jack
    if jack is None:
        return None
    barrel, rod = (Mark(first_pin(linkage, linkage.links[k])) for k in (jack.by, jack.on))
    return barrel, rod
