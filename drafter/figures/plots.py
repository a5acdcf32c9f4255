"""Diagrams of quantities against one abscissa, one above another."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from drafter.drawing import dimensions
from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.lettering import LARGE, SMALL, letter
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import position_axis, scale_factor
from drafter.figures.chords import draw_chords, draw_rays, pole_distance
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.plane import Array
from drafter.notation import Symbol, Words, plain

BETWEEN_PANELS, UNDER_RAYS = 33.0, 7.0
LEAST_CAPTION_INDENT = 95.0
# The phases' extension lines begin under the positions' numbers.
NUMBERS_DEPTH, PHASE_DEPTH = 7.0, 9.0
# A break stands past the middle of its stretch, clear of the number at the start.
BREAK_PLACE = 0.6


@frozen
class Series:
    """One curve of a diagram.

    A NaN breaks the curve. `xs` are its own abscissas, if it does not share the plot's.
    """

    values: Array
    label: Words = ""
    role: Role = Role.MAIN
    xs: Array | None = None


@frozen
class Panel:
    """One diagram of a plot: the curves that share an ordinate axis.

    `key` names its scale factor in the results. `levels` are limits, drawn dashed. `rays` are
    the steps (start, end, mean ordinate) by which it is integrated into the diagram under it.
    """

    key: str
    symbol: Symbol
    unit: str
    series: Sequence[Series]
    title: Words = ""
    levels: Sequence[tuple[float, Words]] = ()
    marks: Sequence[tuple[float, float, Words]] = ()
    rays: Sequence[tuple[float, float, float]] = ()

    @property
    def span(self) -> tuple[float, float]:
        finite = [each.values[np.isfinite(each.values)] for each in self.series]
        return span(
            *(values for values in finite if len(values)), [0, *(level for level, _ in self.levels)]
        )


@frozen
class Abscissa:
    """The horizontal axis that a plot's diagrams share, from `xs[0]` on.

    `stations` are numbered positions; `phases` are the ends of phases. Each of `breaks` is a
    stretch (start, end, drawn length) on which nothing changes, and which is broken short.
    """

    symbol: Symbol
    unit: str
    xs: Array
    stations: Sequence[float] = ()
    phases: Sequence[float] = ()
    breaks: Sequence[tuple[float, float, float]] = ()

    @property
    def length(self) -> float:
        """The length that is drawn."""
        return float(self.along(self.xs.max()))

    def along(self, x: Any) -> Any:
        """How far from the axis's start a value is drawn, in the axis's unit."""
        cuts = (np.interp(x, (a, b), (0, b - a - drawn)) for a, b, drawn in self.breaks)
        return x - float(self.xs.min()) - sum(cuts)

    def name(self, words: Language) -> Words:
        """Its name, by what its ticks show."""
        if len(self.stations):
            return position_axis(words, self.symbol)
        return words.heading(self.symbol, "deg" if self.unit == "rad" else self.unit)


@frozen(eq=False)
class Plot:
    """Diagrams to draw one above another against one abscissa, at scales not yet chosen."""

    name: str
    title: Words
    abscissa: Abscissa
    panels: Sequence[Panel]


def plot_graphs(plot: Plot, x_scale: float, y_scales: Sequence[float]) -> list[Graph]:
    """Where a plot's diagrams stand on its figure, from the top down."""
    graphs, top = [], 0.0
    for panel, scale in zip(plot.panels, y_scales, strict=True):
        low, high = panel.span
        origin = 1j * (top - high / scale)
        graphs.append(Graph(origin, x_scale, scale, plot.abscissa.length, low, high))
        top -= (high - low) / scale + BETWEEN_PANELS + UNDER_RAYS * bool(panel.rays)
    return graphs


def draw_plot(plot: Plot, x_scale: float, y_scales: Sequence[float], words: Language) -> Figure:
    """A plot as a figure, with a scale factor for each diagram."""
    sketch, across = Sketch(), plot.abscissa
    graphs = plot_graphs(plot, x_scale, y_scales)
    scales = [scale_factor(words, across.symbol.base, x_scale, across.unit)]
    for panel, graph in zip(plot.panels, graphs, strict=True):
        name = words.heading(panel.symbol, panel.unit)
        graph.draw_axes(sketch, across.name(words), name, under=bool(across.phases))
        graph.draw_ticks(sketch, words, far_side=bool(panel.rays))
        # The numbers are lettered first, so that they keep their row.
        _draw_abscissa(sketch, graph, panel, across, words)
        _draw_panel(sketch, graph, panel, across)
        index = panel.symbol.base + panel.symbol.sup
        factor = scale_factor(words, index, graph.y_scale, panel.unit)
        if len(plot.panels) == 1:
            scales.insert(0, factor)
        else:
            middle = max(across.length / x_scale / 2, LEAST_CAPTION_INDENT)
            caption = graph.at(0, graph.high) + middle + 10j
            sketch.text(caption, panel.title, LARGE, "right")
            sketch.text(caption + 6, factor, LARGE, "left", Role.SCALE)
    for number, (upper, lower) in enumerate(pairwise(graphs)):
        if plot.panels[number].rays:
            _draw_integration(sketch, plot, number, upper, lower, words)
    for panel, graph in zip(plot.panels, graphs, strict=True):
        _draw_breaks(sketch, graph, panel, across)
    _draw_phases(sketch, graphs[-1], across, words)
    return sketch.finish(plot.name, plot.title, scales)


def _ordinates(series: Series, across: Abscissa, xs: Any) -> Array:
    """A curve's values; at a jump, those just after it."""
    own = across.xs if series.xs is None else series.xs
    return np.nan_to_num(np.interp(np.array(xs) + 1e-9, own, series.values))


def _draw_panel(sketch: Sketch, graph: Graph, panel: Panel, across: Abscissa) -> None:
    for series in panel.series:
        own = across.along(across.xs if series.xs is None else series.xs)
        sketch.curve(graph.at(own, series.values), series.role)
        if series.label and np.isfinite(series.values).any():
            peak = int(np.nanargmax(np.round(np.abs(series.values) / graph.y_scale, 3)))
            at = graph.at(own[peak], series.values[peak])
            sketch.label(at, series.label, SMALL, 1j * np.sign(series.values[peak]))
    for level, label in panel.levels:
        ends = graph.at(0, level), graph.at(graph.length, level)
        sketch.line(*ends, Role.DASHED)
        sketch.label_line(*ends, label, SMALL, 1j * np.sign(level))
    for x, y, label in panel.marks:
        sketch.dot(graph.at(across.along(x), y))
        sketch.label(graph.at(across.along(x), y), label, SMALL, -1j if y < 0 else 1j)


def _draw_abscissa(
    sketch: Sketch, graph: Graph, panel: Panel, across: Abscissa, words: Language
) -> None:
    """The numbered ordinates, or else round ticks; and the lines between phases."""
    if len(across.stations):
        heights = _ordinates(panel.series[0], across, across.stations)
        names = map(str, range(len(across.stations)))
        xs = across.along(np.array(across.stations))
        # The rays' level lines leave no room beside the axis.
        graph.draw_ordinates(sketch, xs, heights, names, under=bool(panel.rays))
    else:
        graph.draw_abscissa_ticks(sketch, words, float(across.xs.min()), across.unit)
    for x in map(across.along, across.phases[1:]):
        sketch.line(graph.at(x, graph.low), graph.at(x, graph.high))


def _draw_integration(
    sketch: Sketch, plot: Plot, number: int, upper: Graph, lower: Graph, words: Language
) -> None:
    """A diagram's pole and rays, and the chords parallel to them on the diagram under it."""
    across, rays = plot.abscissa, plot.panels[number].rays
    distance = pole_distance(lower.y_scale, upper.x_scale, upper.y_scale)
    middles = [(across.along((start + end) / 2), mean) for start, end, mean in rays]
    sketch.line(upper.origin - distance, upper.origin)
    draw_rays(sketch, upper, middles, distance, str(number + 1), words)
    for start, end, mean in rays:
        first = float(_ordinates(plot.panels[number + 1].series[0], across, start))
        xs = across.along(start), across.along(end)
        draw_chords(sketch, lower, xs, (first, first + mean * (end - start)))


def _draw_breaks(sketch: Sketch, graph: Graph, panel: Panel, across: Abscissa) -> None:
    for start, end, _ in across.breaks:
        place = start + BREAK_PLACE * (end - start)
        solid = (each for each in panel.series if each.role is not Role.DASHED)
        heights = [float(_ordinates(each, across, place)) for each in solid]
        graph.draw_break(sketch, across.along(place), heights)


def _draw_phases(sketch: Sketch, graph: Graph, across: Abscissa, words: Language) -> None:
    """The phases' true angles, dimensioned under the lowest diagram."""
    for first, second in pairwise(across.phases):
        feet = (graph.at(across.along(x), graph.low) for x in (first, second))
        start, end = (complex(foot) - 1j * NUMBERS_DEPTH for foot in feet)
        text = plain(words.measure(float(np.degrees(second - first)), "°"))
        fits = abs(end - start) > letter(text, SMALL).box.width + 2
        sketch.add(dimensions.linear(start, end, -PHASE_DEPTH, text * fits))
        if not fits:
            down = -1j * PHASE_DEPTH
            sketch.label_line(start + down, end + down, text, SMALL, prefer=-1j)
