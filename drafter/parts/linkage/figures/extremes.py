"""The note's sketch of a linkage in its two extreme positions, with its sizes."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from drafter.drawing import dimensions
from drafter.drawing.figure import Figure
from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Role, bounds, unit
from drafter.drawing.sketch import Sketch
from drafter.figures.symbols import PIN_RADIUS
from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import PositionAnalysis
from drafter.mechanics.linkage.model import FRAME, Link, Mark, Pin
from drafter.mechanics.plane import TURN, cross, dot
from drafter.notation import Symbol, Words, rich
from drafter.parts.linkage.figures.bodies import distance_to
from drafter.parts.linkage.figures.names import Names
from drafter.parts.linkage.figures.positions import draw_stroke
from drafter.parts.linkage.figures.scheme import Scheme
from drafter.parts.linkage.figures.sweep import swept_sides
from drafter.problems import Key
from drafter.reading.data import Datum

# The room for the mechanism itself. An upright one may be taller, as the page reduces it.
WIDTH, HEIGHT, UPRIGHT_HEIGHT = 200.0, 100.0, 250.0
DIMENSION_STEP = 12.0
# No angle is marked on a smaller arc, and no length or angle below these.
LEAST_RADIUS, LEAST_LENGTH, LEAST_ANGLE = 22.0, 1.0, math.radians(1)


@frozen
class Extremes:
    """A sketch of the extreme positions, and whether it marks the angle θ."""

    figure: Figure
    has_theta: bool


def extremes_sketch(names: Names, given: Sequence[Datum]) -> Extremes | None:
    """Both extreme positions, with sizes under their given symbols; None if there are none."""
    analysis, sketch = names.analysis, Sketch()
    indices = _extreme_indices(analysis)
    if indices is None:
        return None
    sides = swept_sides(analysis)
    height = UPRIGHT_HEIGHT if sides.imag > sides.real else HEIGHT
    scale = max(sides.real / WIDTH, sides.imag / height) or analysis.linkage.size / HEIGHT
    first, last = (Scheme(names, scale, index) for index in indices)
    if analysis.linkage.driving.is_cyclic and _crank_room(last) > _crank_room(first) + LEAST_LENGTH:
        # Thick lines would need a joggle where the coupler folds onto the crank.
        first, last = last, first
    last.draw_outline(sketch, Role.EXTREME)
    has_theta = _draw_crank(sketch, first, last)
    first.draw(sketch, analysis.linkage.links)
    _label_points(sketch, first, last)
    for link in analysis.linkage.moving:
        _label_lengths(sketch, (first, last), link, given)
        _draw_given_angles(sketch, (first, last), link, given)
    draw_stroke(sketch, first, False)
    _draw_frame_sizes(sketch, first, given)
    return Extremes(sketch.finish("extremes"), has_theta)


def _extreme_indices(analysis: PositionAnalysis) -> tuple[int, int] | None:
    """The ends of a range, or else those of the output's working stroke."""
    driving, strokes = analysis.linkage.driving, analysis.machine.strokes
    if driving.is_instant:
        return None
    if driving.is_range:
        return analysis.numbered[0].index, analysis.numbered[-1].index
    if strokes is None:
        return None
    begin, end = (
        int(np.cos(analysis.angles - each.angle).argmax()) for each in (strokes.begin, strokes.end)
    )
    return begin, end


def _crank_room(scheme: Scheme) -> float:
    """How far the middle of the crank is from the other links."""
    driver = scheme.analysis.linkage.driver
    return min(
        (scheme.clearance(sum(ends) / 2, driver) for ends in scheme.lines(driver)), default=0
    )


def _lettered(analysis: PositionAnalysis) -> list[str]:
    """The points that the sketch names: the pins, and the output's."""
    output = analysis.machine.output.coordinate.point
    carriers = analysis.linkage.carriers
    return [name for name in carriers if len(carriers[name]) > 1 or Mark(name) == output]


def _symbol(given: Sequence[Datum], key: Key, value: float, usual: Words) -> Words:
    """The symbol of the given value that sets this size, or else the usual one."""
    own = (each for each in given if each.sets(("linkage", *key), value))
    return next((each.quantity.symbol for each in own), usual)


def _draw_crank(sketch: Sketch, first: Scheme, last: Scheme) -> bool:
    """A crank's circle, and θ between one extreme position and the other's extension."""
    mechanism = first.analysis.mechanism
    if not mechanism.driving.is_cyclic or mechanism.crank_pin is None:
        return False
    pivot = first.mark(Mark(mechanism.pivot))
    arm, other = (each.mark(Mark(mechanism.crank_pin)) - pivot for each in (first, last))
    sketch.circle(pivot, abs(arm), Role.AXIS)
    if abs(cmath.phase(-other / arm)) < LEAST_ANGLE:
        return False
    radius = max(abs(arm) + DIMENSION_STEP, LEAST_RADIUS)
    # Of the two opposite angles, the one farther from the links.
    rays = max(
        ((-arm, other), (arm, -other)),
        key=lambda rays: min(
            each.clearance(pivot + radius * unit(sum(rays))) for each in (first, last)
        ),
    )
    for ray in rays:
        sketch.line(pivot, pivot + ray, Role.DIMENSION)
    _draw_angle(sketch, pivot, *rays, radius, Symbol("θ"))
    return True


def _draw_angle(
    sketch: Sketch, center: complex, first: complex, second: complex, radius: float, name: Words
) -> None:
    """The lesser angle between two rays."""
    if cross(first, second) < 0:
        first, second = second, first
    sketch.add(arc := dimensions.angular(center, center + first, center + second, radius, ""))
    sketch.label(arc.through, name, LARGE, arc.through - center)


def _label_points(sketch: Sketch, first: Scheme, last: Scheme) -> None:
    """The letters of the pins and the output's point, with primes in the second position."""
    middle = bounds(sketch.shapes).center
    for mark in map(Mark, _lettered(first.analysis)):
        symbol, here, there = first.names.point(mark), first.mark(mark), last.mark(mark)
        sketch.label(here, symbol, LARGE, here - middle, PIN_RADIUS + 0.3)
        if abs(there - here) > LEAST_LENGTH:
            primed = Symbol(f"{symbol.base}′", symbol.sub)
            sketch.label(there, primed, LARGE, there - middle, PIN_RADIUS)


def _label_lengths(
    sketch: Sketch, schemes: Sequence[Scheme], link: Link, given: Sequence[Datum]
) -> None:
    """Each length of a link, in the position where it stands clearer of the others."""
    ends = [name for name in link.points if name in _lettered(schemes[0].analysis)]
    for count, name in enumerate(ends[1:]):
        marks = Mark(ends[0]), Mark(name)
        length = abs(link.points[name] - link.points[ends[0]])
        if length / schemes[0].scale < LEAST_LENGTH:
            continue
        key = "links", str(link.number), "points"
        symbol = _symbol(given, key, length, schemes[0].names.length(*marks))
        clearer = sorted(schemes, key=lambda a: -round(_room(a, link.number, marks), 3))
        # Two lengths along one line would be mistaken for each other.
        start, end = map(clearer[count % 2].mark, marks)
        sketch.label_line(start, end, symbol, LARGE)


def _room(scheme: Scheme, link: int, marks: Sequence[Mark]) -> float:
    """How far a length stands from the other links, on average along its middle part."""
    start, end = map(scheme.mark, marks)
    others = (each.number for each in scheme.analysis.linkage.moving if each.number != link)
    lines = [line for number in others for line in scheme.lines(number)]
    return sum(distance_to(lines, start + k * (end - start)) for k in (0.25, 0.5, 0.75)) / 3


def _draw_given_angles(
    sketch: Sketch, schemes: Sequence[Scheme], link: Link, given: Sequence[Datum]
) -> None:
    """A pivoted link's extreme angles, its swing or half of that, where [given] names them."""
    pair = schemes[0].analysis.mechanism.structure.frame_pair(link.number)
    if not isinstance(pair, Pin):
        return
    pivot, axes = schemes[0].mark(Mark(pair.point)), [each.axis(link.number) for each in schemes]
    swing, radius = abs(cmath.phase(axes[1] / axes[0])), LEAST_RADIUS
    reach = max(
        (abs(end - pivot) for line in schemes[0].lines(link.number) for end in line), default=0
    )
    for each in given:
        angle, symbol = math.radians(each.quantity.value), each.quantity.symbol
        is_own = all(use.key[:2] == ("linkage", "range") for use in each.uses)
        if each.quantity.unit != "°" or not is_own or abs(angle) < LEAST_ANGLE:
            continue
        axis = next((a for a in axes if abs(a - cmath.rect(1, angle)) < 1e-6), None)
        if axis is not None and abs(angle) < TURN / 2:
            sketch.line(pivot, pivot + radius, Role.DIMENSION)
            _draw_angle(sketch, pivot, 1, axis, radius, symbol)
            radius += DIMENSION_STEP
        elif times := next((k for k in (1, 2) if math.isclose(k * angle, swing, rel_tol=1e-6)), 0):
            name = rich("2", symbol) if times == 2 else symbol
            _draw_angle(sketch, pivot, axes[0], axes[1], max(LEAST_RADIUS, reach / 4), name)


def _draw_frame_sizes(sketch: Sketch, scheme: Scheme, given: Sequence[Datum]) -> None:
    """The pivots' coordinates and the guides' offsets: below the figure, and at its side."""
    linkage, names, scale = scheme.analysis.linkage, scheme.names, scheme.scale
    sizes: list[tuple[complex, complex, Words]] = []
    for name, place in linkage.links[FRAME].points.items():
        for letter, axis in (("x", 1), ("y", 1j)):
            usual = Symbol(letter, names.index(Mark(name)))
            symbol = _symbol(given, ("frame", "points", name), dot(place, axis), usual)
            sizes.append((axis, place / scale, symbol))
    for slide in (link.slide for link in linkage.moving if link.slide and link.slide.by == FRAME):
        across = 1j * slide.guide.direction
        offset = dot(slide.guide.through, across)
        symbol = _symbol(given, ("frame", "guides"), offset, Symbol("e", str(slide.on)))
        block = scheme.at(slide.on, scheme.bodies[slide.on].block or 0j)
        sizes += [(axis, block, symbol) for axis in (1, 1j) if abs(cross(axis, across)) < 1e-9]
    if 0 not in linkage.links[FRAME].points.values():
        sketch.label_points([(0j, "0")], LARGE, bounds(sketch.shapes).center)
    box = bounds(sketch.shapes)
    for axis in (1, 1j):
        own: dict[float, tuple[complex, Words]] = {}
        for _, place, symbol in (each for each in sizes if each[0] == axis):
            if abs(dot(place, axis)) > LEAST_LENGTH:
                own.setdefault(round(dot(place, axis), 9), (place, symbol))
        # Heights stand on the side that is nearer to what they measure.
        is_left = sum(place.real - box.center.real for place, _ in [(0j, ""), *own.values()]) <= 0
        outward = -1j if axis == 1 else -1 if is_left else 1
        edge = max(dot(corner, outward) for corner in box.corners)
        for sign in (1, -1):
            for row, size in enumerate(sorted((a for a in own if a * sign > 0), key=abs)):
                level = outward * (edge + DIMENSION_STEP * (row + 0.7))
                _draw_size(sketch, (0j, own[size][0]), (level, level + size * axis), own[size][1])


def _draw_size(
    sketch: Sketch, points: Sequence[complex], ends: Sequence[complex], name: Words
) -> None:
    """A dimension line between `ends`, with extension lines from the two `points`."""
    for point, end in zip(points, ends, strict=True):
        sketch.line(point, end + dimensions.OVERSHOOT * unit(end - point), Role.DIMENSION)
    sketch.add(dimensions.linear(ends[0], ends[1], 0))
    sketch.label_line(ends[0], ends[1], name, LARGE, ends[0] - points[0])
