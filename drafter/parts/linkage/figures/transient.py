"""The diagrams of a pass that is not periodic, from the reduced loads to the motion in time."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import equality, position_axis, scale_factor
from drafter.figures.checks import described
from drafter.figures.chords import (
    draw_chords,
    draw_rays,
    pole_distance,
)
from drafter.figures.plots import Abscissa, Panel, Plot, Series
from drafter.figures.position_tables import PositionColumn
from drafter.formulas.tree import Quantity, quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.dynamics.reduction import inertia_by_link
from drafter.mechanics.dynamics.trace import Trace, trace_pass
from drafter.mechanics.dynamics.transient import Transient
from drafter.mechanics.linkage.equipment import Motor
from drafter.mechanics.plane import Array
from drafter.notation import Symbol, Words, rich
from drafter.parts.linkage.figures.names import DriverTerms, Names

BETWEEN_DIAGRAMS = 36.0
# A link's part of the inertia is drawn from this share of the diagram's height.
VISIBLE, MOST_PARTS = 0.04, 5
# Inertia that changes by less than this share of itself gets a diagram of its variable part.
FLAT = 0.15
# Motion that ends within this share of the pass is drawn on an abscissa of its own.
EARLY = 0.3


@frozen(eq=False)
class Pass:
    """A solved pass with its numbered positions, and the symbols of its quantities.

    `names` are those of an analysis at the given speed, whose plans the reduction uses.
    """

    transient: Transient
    names: Names

    @property
    def words(self) -> Language:
        return self.names.words

    @property
    def terms(self) -> DriverTerms:
        return self.names.driver

    @cached_property
    def trace(self) -> Trace:
        return trace_pass(self.transient)

    @cached_property
    def positions(self) -> Array:
        """The way to each numbered position. A cycle's end has a number of its own."""
        machine = self.transient.machine
        found = [each.turned for each in self.names.analysis.numbered]
        return np.array(found + [machine.cycle] * machine.driving.is_cyclic)

    @cached_property
    def nodes(self) -> Array:
        return self.trace.nodes(self.positions)

    @property
    def way_unit(self) -> str:
        return "m" if self.transient.machine.driving.slides else "rad"

    @property
    def motor(self) -> Motor | None:
        """The motor, if it is what drives the pass."""
        linkage = self.transient.machine.linkage
        return linkage.motor if linkage.launch and linkage.launch.drive is None else None

    @property
    def is_driven(self) -> bool:
        return bool(self.transient.drive.any())

    @property
    def stalls_early(self) -> bool:
        return bool(self.trace.turned[-1] < EARLY * self.positions[-1])

    def say(self, name: str) -> Words:
        """A phrase that differs between a driver that turns and one that slides."""
        return self.words.say(name + "_sliding" * self.transient.machine.driving.slides)

    def index(self, meaning: str) -> str:
        return "Σ" if meaning == "total" else self.words.index(meaning)

    def load(self, meaning: str) -> Symbol:
        return Symbol(self.terms.load, self.index(meaning))

    def work(self, meaning: str) -> Symbol:
        return Symbol("A", self.index(meaning))

    def inertia(self, meaning: str) -> Symbol:
        return Symbol(self.terms.inertia, self.index(meaning))

    def link_inertia(self, link: int) -> Symbol:
        return Symbol(self.terms.inertia, f"{self.index('reduced')}{link}")

    @property
    def abscissa(self) -> Abscissa:
        way = Symbol(self.terms.place)
        return Abscissa(way, self.way_unit, self.transient.cycle.turned, list(self.positions))

    @cached_property
    def inertia_parts(self) -> dict[int, Array]:
        """The reduced inertia of each link whose share of it changes."""
        machine, peak = self.transient.machine, self.transient.inertia.max()
        parts = inertia_by_link(machine, machine.angles(self.transient.cycle.turned))
        return {link: each for link, each in parts.items() if np.ptp(each) > 1e-9 * peak}


@frozen
class WorkScales:
    """The scale factors of the loads and of their work, in SI units a millimetre."""

    way: float
    loads: float
    total: float
    work: float

    @property
    def pole(self) -> float:
        return pole_distance(self.work, self.way, self.total)


def work_extents(run: Pass) -> tuple[float, float, float]:
    """How high the diagrams of the loads, of their sum and of its work are, in their units."""
    loads, works = ([each.values for each in curves] for curves in (_loads(run), _works(run)))
    low, high = np.transpose([span(*loads), span(run.trace.net), span(*works)])
    first, second, third = map(float, high - low)
    return first, second, third


def _loads(run: Pass) -> list[Series]:
    """The loads' curve is known over the whole pass, and so is a drive that is not a motor's."""
    found, trace = run.transient, run.trace
    whole, reached = found.cycle.turned, trace.turned
    load = found.cycle.moment if found.stalls else trace.load
    drive, xs = (trace.drive, reached) if run.motor else (found.drive, whole)
    curves = [
        Series(load, run.load("reduced"), Role.MAIN, whole),
        Series(drive, run.load("driving"), Role.MAIN, xs),
        Series(-trace.friction, rich("−", run.load("friction")), Role.DASHED, reached),
    ]
    return [each for each in curves if each.values.any()] or curves[:1]


def _works(run: Pass) -> list[Series]:
    """The work, with the kinetic energy beside it unless that would dwarf it."""
    trace, work = run.trace, run.work("total")
    if 0 < trace.energy[0] <= 1.5 * np.ptp(trace.work):
        return [Series(trace.work, work), Series(trace.energy, Symbol("T"))]
    energy = rich(Symbol("T"), " − ", Symbol("T", "0")) if trace.energy[0] else Symbol("T")
    return [Series(trace.work, rich(work, " = ", energy))]


def work_diagrams(run: Pass, scales: WorkScales) -> Figure:
    """The reduced loads, their sum, and its work as the chords integrate it, one under another."""
    trace, words, terms, sketch = run.trace, run.words, run.terms, Sketch()
    length, top = float(run.positions[-1]), 0.0

    def diagram(
        title: Words, letter: str, unit: str, scale: float, curves: list[Series], pole: float = 0
    ) -> Graph:
        nonlocal top
        low, high = span(*(each.values for each in curves))
        graph = Graph(1j * (top - high / scale), scales.way, scale, length, low, high)
        across = position_axis(words, Symbol(terms.place))
        graph.draw_axes(sketch, across, words.heading(letter, unit), pole)
        graph.draw_ticks(sketch, words, far_side=bool(pole))
        for count, each in enumerate(curves):
            xs = trace.turned if each.xs is None else each.xs
            sketch.curve(graph.at(xs, each.values), each.role)
            heights = np.interp(run.positions + 1e-9, xs, each.values)
            heights[run.positions > xs[-1] + 2e-9] = 0
            if not count:
                graph.draw_ordinates(sketch, run.positions, heights, map(str, range(len(heights))))
            else:
                for x, y in zip(run.positions[heights != 0], heights[heights != 0], strict=True):
                    sketch.line(graph.at(x, 0), graph.at(x, y))
            # Off the ends, where the axes' own lettering stands.
            inner = np.interp(places := xs[-1] * np.linspace(0.15, 0.85, 15), xs, each.values)
            k = int(np.abs(inner).argmax())
            sketch.label(graph.at(places[k], inner[k]), each.label, LARGE, 1j * np.sign(inner[k]))
        caption = complex(max(length / scales.way / 2, 95), top + 10)
        sketch.text(caption, title, LARGE, "right")
        sketch.text(
            caption + 6,
            scale_factor(words, letter + "Σ" * bool(pole), scale, unit),
            LARGE,
            "left",
            Role.SCALE,
        )
        top -= (high - low) / scale + BETWEEN_DIAGRAMS + 8 * bool(pole)
        return graph

    load = terms.load, terms.load_unit
    diagram(run.say("sheet.pass_loads"), *load, scales.loads, _loads(run))
    if trace.moves:
        ends = np.unique(np.append(run.nodes, len(trace.turned) - 1))
        xs, works = trace.turned[ends], trace.work[ends]
        net = [Series(trace.net, run.load("total"))]
        graph = diagram(run.say("sheet.pass_total"), *load, scales.total, net, scales.pole)
        # Each step's mean ordinate encloses the same area as the curve does.
        means = list(zip(xs[1:], np.diff(works) / np.diff(xs), strict=True))
        draw_rays(sketch, graph, means, scales.pole, "", words)
        for x, mean in means:
            sketch.line(graph.at(x, 0), graph.at(x, mean))
        graph = diagram(words.say("sheet.pass_work"), "A", "J", scales.work, _works(run))
        draw_chords(sketch, graph, xs, works)
    factor = scale_factor(words, terms.place, scales.way, run.way_unit)
    return sketch.finish("pass-works", run.say("sheet.pass_works"), [factor])


def inertia_plot(run: Pass) -> Plot:
    """The whole reduced inertia with its links' parts, which get their own scale if it is flat."""
    whole, parts, terms = run.transient.inertia, run.inertia_parts, run.terms
    is_flat = bool(parts) and np.ptp(whole) < FLAT * whole.max()
    variable = np.sum(list(parts.values()), axis=0)
    is_flat = is_flat and variable.max() < 3 * FLAT * whole.max()
    least = VISIBLE * (variable if is_flat else whole).max()
    largest = sorted(parts, key=lambda link: -parts[link].max())[:MOST_PARTS]
    thin = [
        Series(parts[link], run.link_inertia(link), Role.THIN)
        for link in sorted(largest)
        if parts[link].max() > least
    ]

    def panel(key: str, meaning: str, values: Array, others: list[Series]) -> Panel:
        curves = [Series(values, run.inertia(meaning)), *others]
        title = run.words.say(f"sheet.pass_{meaning}_part")
        return Panel(key, Symbol(terms.inertia), terms.inertia_unit, curves, title)

    panels = [panel("inertia", "total", whole, [] if is_flat else thin)]
    if is_flat:
        panels.append(panel("variable_inertia", "variable", variable, thin))
    return Plot("pass-inertia", run.say("sheet.pass_inertia"), run.abscissa, panels)


def way_plot(run: Pass) -> Plot:
    """The speed and the time against the way gone, with the end of the motion marked."""
    trace, terms, words = run.trace, run.terms, run.words
    across, end = run.abscissa, float(trace.turned[-1])
    if run.transient.stalls:
        # Positions past the stall keep their numbers, but have no ordinates.
        xs = np.append(trace.turned, across.xs[across.xs > end + 1e-6 * across.length])
        across = replace(across, xs=xs)
        if run.stalls_early:
            reached = list(run.positions[: len(run.nodes)])
            across = replace(across, xs=trace.turned, stations=reached)
        last = equality(words, Symbol(terms.place, words.index("stall")), end, run.way_unit)
    else:
        last = equality(words, *_final(run))

    def panel(key: str, letter: str, unit: str, values: Array, title: Words, mark: Words) -> Panel:
        curve = Series(np.append(values, np.full(len(across.xs) - len(values), np.nan)))
        return Panel(key, Symbol(letter), unit, [curve], title, marks=[(end, values[-1], mark)])

    time = equality(words, Symbol("t", words.index("end")), trace.time[-1], "s")
    speed = terms.speed, terms.speed_unit, trace.speed
    panels = [
        panel("speed", *speed, run.say("sheet.pass_speed"), last),
        panel("elapsed", "t", "s", trace.time, words.say("sheet.pass_time"), time),
    ]
    return Plot("pass-by-way", run.say("sheet.pass_by_way"), across, panels)


def _final(run: Pass) -> tuple[Symbol, float, str]:
    symbol = Symbol(run.terms.speed, run.words.index("end"))
    return symbol, float(run.trace.speed[-1]), run.terms.speed_unit


def time_plot(run: Pass) -> Plot:
    """The speed and the acceleration against time, with the positions at their own times."""
    trace, terms = run.trace, run.terms
    end = float(trace.time[-1])
    mark = end, float(trace.speed[-1]), equality(run.words, Symbol("t", run.index("end")), end, "s")
    speed = Symbol(terms.speed), terms.speed_unit, [Series(trace.speed)]
    rate = Symbol(terms.acceleration), terms.acceleration_unit, [Series(trace.acceleration)]
    panels = [
        Panel("speed", *speed, run.say("sheet.pass_speed"), marks=[mark]),
        Panel("acceleration", *rate, run.say("sheet.pass_acceleration")),
    ]
    across = Abscissa(Symbol("t"), "s", trace.time, list(trace.time[run.nodes]))
    return Plot("pass-by-time", run.words.say("sheet.pass_by_time"), across, panels)


def pass_columns(run: Pass) -> list[PositionColumn]:
    """The motion in every position that is reached, the chief quantities first."""
    trace, terms = run.trace, run.terms
    columns = [
        (Symbol("t"), "s", trace.time),
        (Symbol(terms.speed), terms.speed_unit, trace.speed),
        (Symbol(terms.acceleration), terms.acceleration_unit, trace.acceleration),
        (run.load("total"), terms.load_unit, trace.net),
        (run.inertia("total"), terms.inertia_unit, trace.inertia),
        (Symbol("T"), "J", trace.energy),
    ]
    return [PositionColumn(symbol, unit, values[run.nodes]) for symbol, unit, values in columns]


def pass_sizes(run: Pass) -> list[tuple[Words, Quantity]]:
    """The rows of the table of a pass's results."""
    trace, terms, words, stalls = run.trace, run.terms, run.words, run.transient.stalls
    time = quantity("t", words.index("end"), trace.time[-1], "s")
    way = quantity(terms.place, words.index("stall"), trace.turned[-1], run.way_unit)
    slides = run.transient.machine.driving.slides
    return described(
        words,
        starting_speed=quantity(terms.speed, "0", trace.speed[0], terms.speed_unit),
        greatest_speed=quantity(terms.speed, "max", trace.speed.max(), terms.speed_unit),
        final_speed=None if stalls else Quantity(*_final(run)),
        pass_time=None if stalls else time,
        stall_travel=way if stalls and slides else None,
        stall_angle=way if stalls and not slides else None,
        stall_time=time if stalls else None,
    )
