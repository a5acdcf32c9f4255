"""The output's displacement, velocity and acceleration, differentiated by chords or tangents."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.labels import CLEAR_OF_LINES
from drafter.drawing.lettering import LARGE
from drafter.drawing.masks import hide_behind
from drafter.drawing.scales import nearest_scale, scale_for
from drafter.drawing.shapes import Box, Role, Text
from drafter.drawing.shapes import unit as unit_vector
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import position_axis, scale_factor
from drafter.figures.chords import (
    NEAREST_POLE,
    draw_chords,
    draw_rays,
    drawn_distance,
    pole_distance,
)
from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import PositionAnalysis
from drafter.mechanics.linkage.diagrams import motion_over
from drafter.mechanics.plane import Array
from drafter.notation import Symbol, Words
from drafter.parts.linkage.figures.names import Names

# The figure's name, and those of its ordinates' factors among the scales.
DIAGRAMS = "kinematic-diagrams"
ORDINATES = ("diagram_displacement", "diagram_velocity", "diagram_acceleration")
BETWEEN_DIAGRAMS, TANGENT = 40.0, 11.0
# A diagram's caption stands clear of its ordinate's name.
CAPTION_INDENT = 66.0
PART_TICK = 0.6
# A pole farther off than this takes more room than it is worth.
USUAL_POLE = 55.0
FINE_STEPS = 720
# The heights that are tried for a diagram, as shares of the one that is asked for.
HEIGHT_SHARES = (0.5, 0.7, 0.85, 1.0, 1.2, 1.45, 1.75, 2.1)
TITLES = ("sheet.displacement", "sheet.velocity", "sheet.acceleration")
# The name of the axis along which an output point is followed.
OUTPUT_AXIS = "ξ"


@frozen
class DiagramScales:
    """The scale factors of the three kinematic diagrams.

    `time` is in seconds a millimetre even where the abscissa is marked as the driver's coordinate.
    """

    time: float
    ordinates: tuple[float, ...]

    @property
    def poles(self) -> list[float]:
        s, v, a = self.ordinates
        return [pole_distance(s, self.time, v), pole_distance(v, self.time, a)]


@frozen
class DiagramAxis:
    """What the diagrams are drawn against: time, or the driver's coordinate.

    `key` names its scale factor and `index` marks it; `rate` is how much of it passes in a second.
    """

    key: str
    symbol: Symbol
    index: str
    unit: str
    rate: float


def abscissa_of(analysis: PositionAnalysis) -> DiagramAxis:
    """The abscissa that the linkage asks for."""
    linkage, driver = analysis.linkage, str(analysis.linkage.driver)
    if not linkage.diagrams.against_angle:
        return DiagramAxis("time", Symbol("t"), "t", "s", 1.0)
    if linkage.driving.slides:
        return DiagramAxis("travel", Symbol("Δs", driver), f"s{driver}", "m", abs(linkage.speed))
    symbol = Symbol("Δφ", driver) if linkage.driving.is_range else Symbol("φ")
    return DiagramAxis("angle", symbol, "φ", "rad", abs(linkage.speed))


def output_direction(analysis: PositionAnalysis) -> complex:
    """The way in which an output's travel counts: along its stroke, or as given for an instant."""
    machine = analysis.machine
    return (machine.output.guide or 0j) * (
        1 if machine.driving.is_instant else machine.output_sense
    )


def output_quantities(names: Names) -> list[tuple[Symbol, str]]:
    """The symbols and units of the output's coordinate and its two derivatives."""
    analysis, point = names.analysis, names.analysis.machine.output.coordinate.point
    link = names.index(point) + OUTPUT_AXIS if point else str(analysis.machine.output.link)
    if analysis.machine.output.guide is None:
        return [
            (Symbol("ψ", link), "rad"),
            (Symbol("ω", link), "rad/s"),
            (Symbol("ε", link), "rad/s²"),
        ]
    return [(Symbol("s", link), "m"), (Symbol("v", link), "m/s"), (Symbol("a", link), "m/s²")]


def diagram_scales(
    analysis: PositionAnalysis,
    time: float,
    least: float,
    height: float,
    fixed: Sequence[float | None],
) -> DiagramScales:
    """The factors that make the diagrams alike, about `height` mm high and never under `least`.

    Those that are `fixed` are kept.
    """
    found = analysis.diagrams
    assert found is not None
    extents = [float(np.ptp(span(each))) for each in _curves(analysis)]

    def options(extent: float, given: float | None, before: float) -> list[float]:
        if given:
            return [given]
        if not extent:
            # Any factor draws nothing, so the pole decides.
            return [scale_for(before / time, 2 * NEAREST_POLE)]
        return sorted({nearest_scale(extent, share * height, least) for share in HEIGHT_SHARES})

    def fault(scales: DiagramScales) -> float:
        sizes = zip(extents, scales.ordinates, strict=True)
        heights = np.log([extent / scale / height for extent, scale in sizes if extent] or [1])
        poles = np.array(scales.poles)
        astray = np.log(poles / np.clip(poles, NEAREST_POLE, USUAL_POLE))
        # A near pole spoils the rays' slopes; a far one only takes room.
        poles_fault = np.maximum(-0.8 * astray, 0.4 * astray).sum()
        return round(float(1.3 * np.ptp(heights) + 1.8 * np.abs(heights).mean() + poles_fault), 9)

    choices: list[tuple[float, ...]] = [()]
    for extent, given in zip(extents, fixed, strict=True):
        choices = [
            (*each, factor)
            for each in choices
            for factor in options(extent, given, each[-1] if each else time)
        ]
    return min((DiagramScales(time, each) for each in choices), key=fault)


@lru_cache(maxsize=2)
def _curves(analysis: PositionAnalysis) -> tuple[Array, Array, Array]:
    """The three curves as they are drawn, in fine equal steps."""
    found = analysis.diagrams
    assert found is not None
    fine = np.linspace(0, found.steps, FINE_STEPS + 1)
    exact = motion_over(analysis.machine, FINE_STEPS).position
    return exact, found.velocity_at(fine), found.acceleration_at(fine)


class DiagramStack:
    """Diagrams of the output's motion, each drawn under the last.

    An `order` is 0 for the displacement, 1 for the velocity and 2 for the acceleration. Abscissas
    are counted in the chords' steps.
    """

    def __init__(self, names: Names, scales: DiagramScales) -> None:
        assert names.analysis.diagrams is not None
        self.names, self.scales, self.found = names, scales, names.analysis.diagrams
        self.step = self.found.period / self.found.steps
        self.sketch, self.rays, self.top = Sketch(), Sketch(), 0.0

    def add(self, order: int, curve: Array, ordinates: Array) -> Graph:
        """Draw a curve with its axes, its caption and its `ordinates` at the positions."""
        found, sketch, words, scales = self.found, self.sketch, self.names.words, self.scales
        nodes, count = found.position_steps, self.names.analysis.linkage.positions
        symbol, unit = output_quantities(self.names)[order]
        scale, (low, high) = scales.ordinates[order], span(curve)
        graph = Graph(1j * (self.top - high / scale), scales.time, scale, found.period, low, high)
        across = position_axis(words, abscissa_of(self.names.analysis).symbol)
        pole = drawn_distance(scales.poles[order - 1]) if order else 0
        graph.draw_axes(sketch, across, words.heading(symbol, unit), pole)
        graph.draw_ticks(sketch, words, far_side=True)
        numbers = [str(k if found.is_open else k % count) for k in range(count + 1)]
        graph.draw_ordinates(sketch, nodes * self.step, ordinates, numbers)
        for foot in graph.at(np.setdiff1d(np.arange(found.steps), nodes) * self.step, 0):
            sketch.line(foot - PART_TICK * 1j, foot + PART_TICK * 1j)
        sketch.curve(graph.at(np.linspace(0, found.period, len(curve)), curve))
        caption = complex(max(found.period / scales.time / 2, CAPTION_INDENT), self.top + 8)
        sketch.text(caption, words.say(TITLES[order]), LARGE, "right")
        factor = scale_factor(words, symbol.base, scale, unit)
        sketch.text(caption + 6, factor, LARGE, "left", Role.SCALE)
        self.top -= (high - low) / scale + BETWEEN_DIAGRAMS - 8 * (not order)
        return graph

    def has_ray(self, xs: Array) -> Array:
        """The rays of all the shorter chords would be a blot: each position shows its first."""
        return np.asarray(np.floor(xs) % self.found.parts == 0)

    def draw_dots(self, graph: Graph, xs: Array, ys: Array) -> None:
        for spot in graph.at(xs * self.step, ys):
            self.sketch.dot(spot)

    def draw_tangents(self, graph: Graph, xs: Array, ys: Array, slopes: Array) -> None:
        for x, y, slope in zip(xs * self.step, ys, slopes, strict=False):
            spot = graph.at(x, y)
            along = unit_vector(complex(graph.at(x + 1, y + slope) - spot))
            self.sketch.line(spot - TANGENT * along, spot + TANGENT * along)

    def draw_chords(self, graph: Graph, xs: Array, ys: Array) -> None:
        """A short chord hides under its curve, so one with a ray gets the legs of its triangle."""
        draw_chords(self.sketch, graph, xs * self.step, ys)
        for k in np.flatnonzero(self.has_ray(xs[:-1] + 0.5)) if self.found.parts > 1 else ():
            # The corner is on the far side of the curve from the ordinates.
            near, far = (k, k + 1) if abs(ys[k]) < abs(ys[k + 1]) else (k + 1, k)
            legs = graph.at(xs[[near, near, far]] * self.step, ys[[near, far, far]])
            self.rays.polyline(legs, Role.THIN)

    def draw_rays(self, graph: Graph, order: int, xs: Array, ys: Array) -> None:
        points = zip(xs[self.has_ray(xs)] * self.step, ys[self.has_ray(xs)], strict=True)
        pole = self.scales.poles[order - 1]
        draw_rays(self.rays, graph, points, pole, str(order), self.names.words)

    def finish(self, name: str, title: Words) -> Figure:
        analysis, words = self.names.analysis, self.names.words
        across = abscissa_of(analysis)
        remark: Words = ""
        if analysis.machine.driving.acceleration:
            symbol = Symbol(self.names.driver.acceleration, str(analysis.linkage.driver))
            remark = words.say("sheet.steady_diagrams", symbol=symbol)
        factor = scale_factor(words, across.index, self.scales.time * across.rate, across.unit)
        return _over(self.sketch, self.rays).finish(name, title, [factor], remark)


def kinematic_diagrams(names: Names, scales: DiagramScales) -> Figure:
    """The figure of the output's displacement, velocity and acceleration, one under another."""
    analysis, words, stack = names.analysis, names.words, DiagramStack(names, scales)
    found, output, nodes = stack.found, analysis.machine.output, stack.found.position_steps
    # Each curve's values at the positions, and the points between which its chords run.
    plotted = [
        (found.displacement[nodes], np.arange(found.steps + 1), found.displacement),
        (found.velocity_at(nodes), found.velocity_steps, found.velocity),
        (found.acceleration_at(nodes), found.acceleration_steps, found.acceleration),
    ]
    for order, (ordinates, xs, ys) in enumerate(plotted):
        graph = stack.add(order, _curves(analysis)[order], ordinates)
        if order < 2 and analysis.linkage.diagrams.by_tangents:
            stack.draw_tangents(graph, xs, ys, (found.velocity, found.acceleration)[order])
        elif order < 2 and len(ys) > 1:
            stack.draw_chords(graph, xs, ys)
        if order:
            stack.draw_rays(graph, order, xs, ys)
        stack.draw_dots(graph, xs, ys)
    title = words.say("sheet.diagrams", link=output.link)
    if point := output.coordinate.point:
        title = words.say("sheet.point_diagrams", point=names.point(point))
    return stack.finish(DIAGRAMS, title)


def _over(sketch: Sketch, rays: Sketch) -> Sketch:
    """Both as one. The positions' numbers keep their places, and the rays break for them."""
    both, shapes = Sketch(), sketch.finish("").body
    texts = [each.box for each in shapes if isinstance(each, Text)]
    rays.foreign += [each for each in shapes if isinstance(each, Text)]
    margin = CLEAR_OF_LINES * 1.5 * (1 + 1j)
    masks = [Box.around((a.corners[0] - margin, a.corners[2] + margin)).corners for a in texts]
    both.add(*shapes, *hide_behind(rays.finish("").body, masks))
    return both
