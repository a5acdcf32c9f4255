"""Load and indicator diagrams drawn along their sliders' strokes, on the plan of positions."""

import math
from dataclasses import replace

import numpy as np
import shapely

from drafter.drawing.dimensions import head
from drafter.drawing.graphs import TICK, span
from drafter.drawing.lettering import LARGE, SMALL
from drafter.drawing.scales import tick_step
from drafter.drawing.shapes import Role, outline, unit
from drafter.drawing.sketch import Sketch
from drafter.frozen import frozen
from drafter.mechanics.linkage.model import FRAME, Slide
from drafter.mechanics.plane import Array, dot
from drafter.parts.linkage.figures.bodies import station
from drafter.parts.linkage.figures.loads import LoadCurve, load_curves
from drafter.parts.linkage.figures.names import Names, position_name
from drafter.parts.linkage.figures.scheme import Scheme

# The room between a diagram and the mechanism: across the guide, and past the stroke's ends.
CLEAR_ACROSS, CLEAR_ALONG = 16.0, 14.0
AXIS_OVERRUN, BETWEEN_TICKS, OFF_CURVE = 8.0, 10.0, 6.0
# Points nearer to the axis than this get no number: there they would only crowd one another.
LEAST_ORDINATE = 3.0
MOST_PROJECTED = 24


@frozen
class StrokeLoad:
    """A load curve of a slider on a fixed guide.

    The slider's own `place` is at `origin` in the frame where the curve's abscissa is 0, and the
    abscissa grows `along` a unit vector.
    """

    curve: LoadCurve
    place: complex
    origin: complex
    along: complex

    @property
    def key(self) -> str:
        """The name of its factor among the scales, which all diagrams of one kind share."""
        return "pressure" if self.curve.up[1] == "Pa" else "load"

    @property
    def extent(self) -> float:
        return float(np.ptp(span(self.curve.ys)))

    def printed(self, factor: float) -> tuple[float, str]:
        """Its factor in the unit in which the ordinates are printed, and that unit."""
        return (factor / 1e6, "MPa") if self.key == "pressure" else (factor, self.curve.up[1])


def stroke_loads(names: Names) -> list[StrokeLoad]:
    """The loads that are given against the travel of a slider on a fixed guide."""
    analysis, count, found = names.analysis, len(names.analysis.numbered), []
    for curve in load_curves(names):
        link = analysis.linkage.links[curve.link]
        pair = analysis.mechanism.structure.frame_pair(curve.link)
        if not isinstance(pair, Slide) or curve.across[1] != "m" or not curve.ys.any():
            continue
        place = station(analysis.linkage, link) if link.slide else link.center
        places = analysis.spread(analysis.poses[curve.link].at(place).position)[:count]
        for along in (pair.line(FRAME).direction, -pair.line(FRAME).direction):
            origins = places - along * curve.xs[-count:]
            if np.abs(origins - origins[0]).max() < 1e-6 * np.abs(places - places[0]).max():
                found.append(StrokeLoad(curve, place, complex(origins[0]), along))
    return found


def reaches(sketch: Sketch, start: complex, end: complex, margin: float) -> tuple[float, float]:
    """How far the drawing reaches to the left and to the right of a stretch, abreast of it."""
    along, lines = unit(end - start), []
    for shape in sketch.shapes:
        local = (np.array(outline(shape)) - start) / along
        lines.append(np.column_stack([local.real, local.imag]))
    abreast = shapely.clip_by_rect(
        shapely.MultiLineString(lines), -margin, -1e6, abs(end - start) + margin, 1e6
    )
    offsets = shapely.get_coordinates(abreast)[:, 1]
    return float(offsets.max(initial=0)), float(-offsets.min(initial=0))


def draw_stroke_load(
    sketch: Sketch, scheme: Scheme, load: StrokeLoad, factor: float, is_alone: bool
) -> complex:
    """Draw the diagram on the freer side of its guide; returns the way to its row of numbers.

    Unless it is the only one of its kind, its ordinate has its link's number.
    """
    curve, numbered = load.curve, scheme.analysis.numbered
    xs, ys, count = curve.xs / scheme.scale, curve.ys / factor, len(numbered)
    start, along, (low, high) = load.origin / scheme.scale, load.along, span(ys)
    left, right = reaches(sketch, start, start + along * xs.max(), CLEAR_ALONG)
    # Where it makes little odds, the diagram stands over its guide and not under the hatching.
    is_left = left - CLEAR_ACROSS * along.real < right
    outward = 1j * along * (1 if is_left else -1)
    up = -outward if outward.imag < -0.8 else outward
    nearest = -low if up == outward else high + AXIS_OVERRUN
    shift = outward * ((left if is_left else right) + CLEAR_ACROSS)
    origin = start + shift + outward * nearest
    points = origin + along * xs + up * ys

    every = -(-count // MOST_PROJECTED)
    _draw_projections(
        sketch, start + along * xs[-count::every], origin, points[-count::every], outward
    )
    for end in (0, along * xs.max()):
        sketch.line(start + end, origin + end)
    sketch.line(origin, origin + along * xs.max())
    sketch.curve(points[:-count])
    marked = zip(numbered[::every], points[-count::every], ys[-count::every], strict=True)
    sketch.label_points(
        [(at, position_name(each)) for each, at, y in marked if abs(y) >= LEAST_ORDINATE],
        SMALL,
        origin - 1e4 * (up + along / 2),
    )
    symbol, (shown, unit_name) = curve.up[0], load.printed(factor)
    if not is_alone and not symbol.sub:
        symbol = replace(symbol, sub=str(curve.link))
    _draw_ordinate_axis(sketch, scheme, origin, up, -along, (low, high), shown)
    words = scheme.names.words
    tip = origin + up * (high + AXIS_OVERRUN)
    sketch.label(tip, words.heading(symbol, unit_name), LARGE, up / 2 - along)
    # Where the edge is no axis but the curve or an arrow, the numbers keep off it.
    return shift - outward * OFF_CURVE * (nearest > LEAST_ORDINATE)


def _draw_projections(
    sketch: Sketch, places: Array, origin: complex, points: Array, outward: complex
) -> None:
    """From each place of the slider, one thin line that takes in all its ordinates."""
    axis, lengths = float(dot(origin - places[0], outward)), dot(points - places, outward)
    drawn: list[complex] = []
    for place in places:
        if all(abs(place - each) > 0.01 for each in drawn):
            drawn.append(place)
            length = max(axis, lengths[np.abs(places - place) <= 0.01].max())
            sketch.line(place, place + outward * length)


def _draw_ordinate_axis(
    sketch: Sketch,
    scheme: Scheme,
    origin: complex,
    up: complex,
    aside: complex,
    ends: tuple[float, float],
    factor: float,
) -> None:
    """An axis between these `ends` in millimetres, with its round values on the side `aside`."""
    tip = origin + up * (ends[1] + AXIS_OVERRUN)
    sketch.line(origin + up * ends[0], tip)
    sketch.add(head(tip, up, Role.THIN))
    step = tick_step(BETWEEN_TICKS * factor * (1 + abs(up.real) / 2))
    low, high = (end * factor / step for end in ends)
    for k in range(math.ceil(low - 0.01), math.floor(high + 0.01) + 1):
        spot = origin + up * k * step / factor
        sketch.line(spot, spot + TICK * aside)
        sketch.label(spot + TICK * aside, scheme.names.words.number(k * step, 8), SMALL, 9 * aside)
