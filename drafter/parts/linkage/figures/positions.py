"""The plan of positions, and the mechanism at its design position."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from drafter.drawing import dimensions
from drafter.drawing.figure import Figure
from drafter.drawing.labels import is_crossed
from drafter.drawing.lettering import LARGE, SMALL, letter
from drafter.drawing.masks import convex_hull
from drafter.drawing.shapes import Arc, Role, bounds, unit
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import millimetres, scale_factor
from drafter.figures.symbols import GROUND_DEPTH, PIN_RADIUS, THIN_PIN
from drafter.mechanics.linkage.analysis import Position, PositionAnalysis
from drafter.mechanics.linkage.model import Mark, Pin, Slide
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.plane import TURN, Array, cross
from drafter.notation import Symbol, joined, plain
from drafter.parts.linkage.figures.bodies import first_pin, station
from drafter.parts.linkage.figures.diagrams import OUTPUT_AXIS, output_direction
from drafter.parts.linkage.figures.names import Names, position_name
from drafter.parts.linkage.figures.scheme import Scheme
from drafter.parts.linkage.figures.stroke_loads import StrokeLoad, draw_stroke_load, reaches
from drafter.parts.linkage.figures.sweep import swept_poses

# From a dimension line to the mechanism, and to a load diagram's arrow.
DIMENSION_GAP, PAST_DIAGRAM = 16.0, 2.0
UNDER_DIAGRAM = 10.0
FARTHEST_DIMENSION = 200.0
MOST_NUMBERS = 48
# A pivoted block has no length of its own, so its positions are shown on its axis, so far out.
POINTER = 70.0
AXIS_ARROW = 24.0
# A slider's numbers stand clear of the links, by its load diagram, if that is no farther off.
FARTHEST_ROW = 45.0


def plan_of_positions(
    names: Names, scale: float, loads: Sequence[tuple[StrokeLoad, float]] = ()
) -> Figure:
    """The figure of the mechanism in all its positions, with its points' paths and its stroke.

    `loads` are drawn along their sliders' strokes, each with its scale factor.
    """
    analysis, words = names.analysis, names.words
    design, links = Scheme(names, scale, analysis.design.index), analysis.linkage.links
    sketch = Sketch()
    _draw_paths(sketch, design)
    for position in _first_turn(analysis):
        if not _is_design(analysis, position):
            role = Role.EXTREME if position.is_extreme else Role.THIN
            replace(design, index=position.index).draw_outline(sketch, role)
    _clear_pins(sketch, design)
    design.draw(sketch, links)
    design.label(sketch, links)
    design.draw_turning(sketch)
    draw_output_axis(sketch, design)
    scales, numbered = [scale_factor(words, "l", scale, "m")], dict(_numbered_places(design))
    numbered = {load.curve.link: load.place for load, _ in loads} | numbered
    rows: dict[tuple[int, complex], complex] = {}
    for load, factor in loads:
        is_alone = sum(each.key == load.key for each, _ in loads) == 1
        shift = draw_stroke_load(sketch, design, load, factor, is_alone)
        rows.setdefault((load.curve.link, load.place), shift if abs(shift) < FARTHEST_ROW else 0j)
        scales.append(scale_factor(words, load.curve.up[0].base, *load.printed(factor)))
    for link, place in numbered.items():
        _number_positions(sketch, design, link, place, rows.get((link, place), 0j))
    draw_stroke(sketch, design, bool(loads))
    factors = joined(";  ", list(dict.fromkeys(scales)))
    return sketch.finish("plan-of-positions", words.say("sheet.positions"), [factors])


def mechanism_at_design(names: Names, scale: float) -> Figure:
    """The figure of the mechanism at its design position alone, at `scale` m/mm."""
    title = names.words.say("sheet.mechanism", name=position_name(names.analysis.design))
    factor = scale_factor(names.words, "l", scale, "m")
    return _one_position(names, scale).finish("mechanism", title, [factor])


def given_position(names: Names, scale: float) -> Figure:
    """The figure that is the plan of positions of a single instant."""
    sketch, words = _one_position(names, scale), names.words
    draw_output_axis(sketch, Scheme(names, scale, 0))
    factor = scale_factor(words, "l", scale, "m")
    return sketch.finish("plan-of-positions", words.say("sheet.given_position"), [factor])


def draw_output_axis(sketch: Sketch, scheme: Scheme) -> None:
    """The axis along which an output point's motion is measured."""
    if point := scheme.analysis.machine.output.coordinate.point:
        start, along = scheme.mark(point), output_direction(scheme.analysis)
        sketch.vector(start, start + AXIS_ARROW * along, role=Role.THIN)
        sketch.label(start + AXIS_ARROW * along, Symbol(OUTPUT_AXIS), LARGE, along)


def _one_position(names: Names, scale: float) -> Sketch:
    analysis = names.analysis
    scheme, sketch = Scheme(names, scale, analysis.design.index), Sketch()
    scheme.draw(sketch, analysis.linkage.links)
    scheme.label(sketch, analysis.linkage.links)
    scheme.draw_turning(sketch)
    scheme.draw_special_points(sketch, analysis.linkage.links)
    return sketch


def _first_turn(analysis: PositionAnalysis) -> list[Position]:
    """The positions in order, but for those of a second turn, which repeat them."""
    count = len(analysis.numbered) // analysis.linkage.turns
    return [each for each in analysis.in_order if each.number < count]


def _is_design(analysis: PositionAnalysis, position: Position) -> bool:
    """Whether the design position is this one, or repeats it."""
    count = len(analysis.numbered) // analysis.linkage.turns
    return not position.primes and position.number == analysis.design.number % count


def _is_clear_of_pins(scheme: Scheme, spot: complex) -> bool:
    pins = (name for name, links in scheme.analysis.linkage.carriers.items() if len(links) > 1)
    return all(abs(scheme.mark(Mark(name)) - spot) > PIN_RADIUS for name in pins)


def _clear_pins(sketch: Sketch, scheme: Scheme) -> None:
    """Take away the other positions' small circles that would show inside this one's pins."""
    sketch.shapes = [
        each
        for each in sketch.shapes
        if not (isinstance(each, Arc) and each.radius == THIN_PIN)
        or _is_clear_of_pins(scheme, each.center)
    ]


def _draw_paths(sketch: Sketch, scheme: Scheme) -> None:
    """Circles and arcs about pivots, and the curves of coupler points and centres of mass."""
    analysis = scheme.analysis
    linkage, structure, turn = (
        analysis.linkage,
        analysis.mechanism.structure,
        swept_poses(analysis.mechanism),
    )
    drawn: list[Array] = []
    circles: set[tuple[str, float]] = set()
    for mark in analysis.velocities.images:
        if mark.link is not None and not mark.center:
            continue
        carriers = (mark.link,) if mark.link else linkage.carriers[mark.name]
        path = mark_motion(linkage, turn, mark).position / scheme.scale
        if np.abs(path - path[0]).max() < 1 or any(np.abs(path - old).max() < 0.5 for old in drawn):
            continue
        drawn.append(path)
        role = Role.DASHED if mark.center else Role.AXIS
        pairs = [structure.frame_pair(link) for link in carriers]
        if pin := next((pair for pair in pairs if isinstance(pair, Pin)), None):
            pivot = scheme.mark(Mark(pin.point))
            angles = np.unwrap(np.angle(path - pivot))
            sweep = TURN if np.ptp(angles) > 6.28 else float(np.ptp(angles))
            radius = abs(path[0] - pivot)
            # Two dash-dot lines on one circle would look solid.
            if sweep < TURN or (pin.point, round(radius, 1)) not in circles:
                sketch.add(Arc(pivot, radius, role, float(angles.min()), sweep))
            circles |= {(pin.point, round(radius, 1))} if sweep == TURN else set()
        elif not any(pairs):
            sketch.curve(path, Role.DASHED if mark.center else Role.THIN)


def _tracer(scheme: Scheme, link: int) -> complex:
    """The place on a link whose path carries the position numbers."""
    analysis, body = scheme.analysis, scheme.bodies[link]
    points, pair = (
        analysis.linkage.links[link].points,
        analysis.mechanism.structure.frame_pair(link),
    )
    is_rod = analysis.mechanism.structure.jack is not None
    if link == analysis.linkage.driver and analysis.mechanism.crank_pin and not is_rod:
        return points[analysis.mechanism.crank_pin]
    if isinstance(pair, Pin):
        ends = [*points.values(), *(end for line in body.lines for end in line)]
        farthest = max(ends, key=lambda place: round(abs(place - points[pair.point]), 9))
        return farthest if farthest != points[pair.point] else farthest + POINTER * scheme.scale
    own = analysis.linkage.links[link]
    return station(analysis.linkage, own) if own.slide else own.center


def _output_place(scheme: Scheme) -> complex:
    output = scheme.analysis.machine.output
    if point := output.coordinate.point:
        return scheme.analysis.linkage.links[output.link].points[point.name]
    return _tracer(scheme, output.link)


def _numbered_places(scheme: Scheme) -> list[tuple[int, complex]]:
    """The links and their places that carry position numbers: the driver's and the output's."""
    analysis, linkage = scheme.analysis, scheme.analysis.linkage
    structure, output = analysis.mechanism.structure, analysis.machine.output.link
    driver, last = (
        (linkage.driver, _tracer(scheme, linkage.driver)),
        (output, _output_place(scheme)),
    )
    if jack := structure.jack:
        half = linkage.links[jack.by if structure.frame_pair(jack.on) else jack.on]
        driver = half.number, half.points[first_pin(linkage, half)]
    first, second = (analysis.poses[link].at(place).position for link, place in (driver, last))
    return [last] if np.abs(first - second).max() < 1e-6 * scheme.scale else [driver, last]


def _number_positions(
    sketch: Sketch, scheme: Scheme, link: int, place: complex, shift: complex
) -> None:
    """Mark a place in every position. With a `shift`, its numbers stand in a row that far off."""
    analysis = scheme.analysis
    every = -(-analysis.linkage.positions // MOST_NUMBERS)
    pair = analysis.mechanism.structure.frame_pair(link)
    spots: list[tuple[complex, complex, list[str]]] = []
    for position in dict.fromkeys([*_first_turn(analysis), analysis.design]):
        if position.number % every and not position.is_extreme:
            continue
        at = replace(scheme, index=position.index).at(link, place)
        side = 1j * scheme.axis(link)
        if isinstance(pair, Pin):
            side = at - scheme.mark(Mark(pair.point))
            if not scheme.bodies[link].lines:
                sketch.line(at - side, at, Role.AXIS)
        same = next((names for spot, _, names in spots if abs(spot - at) < 1), None)
        if same is None:
            spots.append((at, side, [position_name(position)]))
        else:
            same.append(position_name(position))
    if isinstance(pair, Slide) and place != scheme.bodies[link].block:
        # The guide is drawn for the block, which stands aside from this place.
        ends = convex_hull([at for at, _, _ in spots])
        sketch.line(ends[0], ends[-1], Role.AXIS)
    for at, side, numbers in spots:
        if _is_clear_of_pins(scheme, at):
            sketch.circle(at, THIN_PIN)
        sketch.label(at + shift, ", ".join(numbers), SMALL, -shift or side, clearance=1.1)


def _clear_radius(scheme: Scheme, pivot: complex, start: complex, end: complex) -> float:
    """The least radius past the link at which an angle's text meets no thick line."""
    middle = unit(start - pivot) * cmath.rect(
        1, cmath.phase((end - pivot) / (start - pivot)) % TURN / 2
    )
    radii = [abs(start - pivot) + DIMENSION_GAP + 4 + 8 * step for step in range(12)]
    return max(radii, key=lambda radius: min(14, scheme.clearance(pivot + radius * middle)))


def draw_stroke(sketch: Sketch, scheme: Scheme, is_loaded: bool) -> None:
    """The dimension of the output's stroke or swing, clear of what is drawn already."""
    analysis, words = scheme.analysis, scheme.names.words
    output = analysis.machine.output
    if output.extremes is None or output.stroke is None:
        return
    poses = analysis.mechanism.move(np.array([extreme.angle for extreme in output.extremes]))
    ends = poses[output.link].at(_output_place(scheme)).position / scheme.scale
    start, end = complex(ends[0]), complex(ends[-1])
    pair = analysis.mechanism.structure.frame_pair(output.link)
    if isinstance(pair, Pin) and output.guide is None:
        if output.stroke > TURN - 1e-6:
            return
        pivot = scheme.mark(Mark(pair.point))
        text = "ψ = " + plain(words.measure(float(np.degrees(output.stroke)), "°"))
        radius = _clear_radius(scheme, pivot, start, end)
        fits = letter(text, SMALL).box.width + 3 < output.stroke * (radius - 2 * SMALL)
        fits = fits and not is_crossed(
            dimensions.angular(pivot, start, end, radius, text), sketch.shapes
        )
        sketch.add(swing := dimensions.angular(pivot, start, end, radius, text if fits else ""))
        if not fits:
            sketch.label(swing.through, text, SMALL, swing.through - pivot)
    elif output.guide is not None:
        if output.coordinate.point:
            # The stroke is the projection of the point's path.
            level = start + output.guide * output.stroke / scheme.scale
            sketch.line(end, level, Role.DIMENSION)
            end = level
        # On the side where less of the drawing stands in the way; if that is only a guide's
        # hatching, on the outer one.
        reach = reaches(sketch, start, end, 5)
        outward = cross(unit(end - start), start - bounds(sketch.shapes).center)
        side = 1 if reach[0] - math.copysign(GROUND_DEPTH + 0.5, outward) < reach[1] else -1
        is_past_diagram = min(reach) > FARTHEST_ROW and is_loaded
        gap = PAST_DIAGRAM if is_past_diagram else DIMENSION_GAP
        if is_past_diagram and (1j * side * unit(end - start)).imag < -0.8:
            # Under a diagram, the text stands between its axis and the dimension line.
            gap = UNDER_DIAGRAM
        offset = side * (min(reach[side < 0], FARTHEST_DIMENSION) + gap)
        sketch.add(
            dimensions.linear(start, end, offset, f"H = {millimetres(words, output.stroke)}")
        )
