"""The arms of forces as dimensions, carried out of a figure along the forces' lines."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from drafter.drawing import dimensions
from drafter.drawing.masks import convex_hull
from drafter.drawing.shapes import Box, Dimension, Role, Shape, Text, bounds, outline, unit
from drafter.drawing.sketch import Sketch
from drafter.frozen import frozen
from drafter.mechanics.plane import Array, dot
from drafter.notation import Symbol

# Dimension lines are tried at these distances from the centre, along the force.
STEP, FARTHEST = 2.0, 60.0
CLEAR_OF_BODY, CLEAR_OF_ARMS, LABEL_ROOM = 6.0, 1.2, 5.0
# Costs, in millimetres of extension line that they are worth.
INSIDE, OVER_BODY, OVER_LABEL, OVER_ARM, OVER_EXTENSION = 110.0, 160.0, 70.0, 260.0, 35.0
OVERPRINTED, ACROSS_BODY, GROWTH = 1e5, 5.0, 2.0


@frozen
class ArmLine:
    """The arm about `center` of a force that acts at `at`, on paper."""

    center: complex
    at: complex
    along: complex
    symbol: Symbol

    @property
    def foot(self) -> complex:
        return self.at + self.along * dot(self.center - self.at, self.along)

    @property
    def length(self) -> float:
        return abs(self.foot - self.center)

    def dimension(self, shift: float, backwards: bool) -> Dimension:
        """A name that does not fit between the arrows stands past the foot, or the centre."""
        ends = [end + shift * self.along for end in (self.center, self.foot)]
        return dimensions.linear(ends[backwards], ends[not backwards], 0, self.symbol)

    def extensions(self, shift: float) -> list[tuple[complex, complex]]:
        """The force's line, and its parallel through the centre, out to the dimension."""
        lines = []
        for start, end in ((self.center, self.center), (self.at, self.foot)):
            if abs(way := end + shift * self.along - start) > 1e-6:
                lines.append((start, start + way + dimensions.OVERSHOOT * unit(way)))
        return lines


@frozen
class _Set:
    """A dimension at its place, with the sides of the room that it and its name take."""

    dimension: Dimension
    extensions: list[tuple[complex, complex]]
    room: Array
    name_room: Array


def draw_arms(sketch: Sketch, arms: Sequence[ArmLine], labelled: Iterable[complex]) -> None:
    """Dimension the arms round what is on the sketch, the shorter ones nearer to it.

    Labels are still to come at the points that are `labelled`.
    """
    if not arms:
        return
    solid = [each for each in sketch.shapes if each.role is not Role.HATCH]
    hull = convex_hull(
        [a for each in solid if each.role is Role.MAIN for a in outline(each)] or [0j]
    )
    corner = LABEL_ROOM * (1 + 1j)
    ground = _Ground(
        _sides(map(outline, solid)),
        _sides([[*hull, hull[0]]]),
        _sides(_ring(Box.around((at - corner, at + corner))) for at in labelled),
        bounds(solid),
    )
    placed: dict[ArmLine, _Set] = {}
    # The second round lets the first ones give way to those that came later.
    for arm in 2 * sorted(arms, key=lambda each: round(each.length, 6)):
        placed.pop(arm, None)
        placed[arm] = _best_place(arm, ground, list(placed.values()))
    for each in placed.values():
        for line in each.extensions:
            sketch.line(*line)
        sketch.add(each.dimension)


@frozen
class _Ground:
    """What the dimensions keep clear of, as the ends of straight lines."""

    body: Array
    hull: Array
    labels: Array
    box: Box


def _best_place(arm: ArmLine, ground: _Ground, others: list[_Set]) -> _Set:
    def own(points: Array) -> Array:
        """Along the force from the centre, and across it."""
        return (points - arm.center) / arm.along

    body, hull, labels = own(ground.body), own(ground.hull), own(ground.labels)
    rooms = own(np.concatenate([_sides([]), *(each.room for each in others)]))
    names = own(np.concatenate([_sides([]), *(each.name_room for each in others)]))
    extensions = own(_sides(line for each in others for line in each.extensions))
    start = complex(own(np.array(arm.at)))
    reach = np.concatenate([body, rooms, [[0, start]]]).real
    shifts = STEP * np.arange((reach.min() - FARTHEST) // STEP, (reach.max() + FARTHEST) // STEP)

    common = (np.abs(shifts) + np.abs(shifts - start.real)) / 2
    for end in (0j, start):
        common += ACROSS_BODY * np.minimum(_crossings(body, end, shifts), 3)
        common += OVER_EXTENSION / 2 * _crossings(rooms, end, shifts)
    for end in (arm.center, arm.foot):
        common += GROWTH * _beyond(ground.box, end + shifts * arm.along)

    options = []
    for backwards in (False, True):
        drawn = arm.dimension(0, backwards)
        whole, name = (_own_box(arm, each) for each in (drawn.parts, _name(drawn)))
        lows, highs = _spans(hull, whole)
        is_inside = (shifts > lows.min(initial=np.inf)) & (shifts < highs.max(initial=-np.inf))
        costs = common + INSIDE * is_inside
        costs += OVER_BODY * (_met(body, whole, shifts, CLEAR_OF_BODY) > 0)
        costs += OVER_BODY * (_met(body, whole, shifts, 0) > 0)
        costs += OVER_LABEL * (_met(labels, whole, shifts, 0) > 0)
        costs += OVER_ARM * np.sqrt(_met(rooms, whole, shifts, CLEAR_OF_ARMS))
        costs += OVER_EXTENSION * _met(extensions, _inner(whole), shifts, 0)
        costs += OVER_EXTENSION * _met(extensions, name, shifts, 0)
        spoilt = _met(names, whole, shifts, 0.5) + _met(np.vstack([rooms, body]), name, shifts, 0.5)
        costs = np.round(costs + OVERPRINTED * (spoilt > 0), 6)
        options.append((costs.min(), backwards, float(shifts[costs.argmin()]), whole, name))
    _, backwards, shift, whole, name = min(options, key=lambda each: each[:2])
    room, name_room = (
        arm.center + arm.along * (_sides([_ring(box)]) + shift) for box in (whole, name)
    )
    return _Set(arm.dimension(shift, backwards), arm.extensions(shift), room, name_room)


def _name(dimension: Dimension) -> list[Shape]:
    return [each for each in dimension.parts if isinstance(each, Text)]


def _own_box(arm: ArmLine, shapes: Iterable[Shape]) -> Box:
    return Box.around((a - arm.center) / arm.along for each in shapes for a in outline(each))


def _inner(box: Box) -> Box:
    """Without its very ends, where dimensions about one centre share an extension line."""
    return Box(box.left, box.bottom + 0.5, box.right, box.top - 0.5)


def _ring(box: Box) -> list[complex]:
    return [*box.corners, box.corners[0]]


def _sides(paths: Iterable[Sequence[complex]]) -> Array:
    return np.array([side for path in paths for side in pairwise(path)], complex).reshape(-1, 2)


def _spans(lines: Array, band: Box) -> tuple[Array, Array]:
    """From which x to which the lines run, between the box's bottom and its top."""
    lines = lines[(lines.imag.max(axis=1) >= band.bottom) & (lines.imag.min(axis=1) <= band.top)]
    first, step = lines[:, :1], np.diff(lines)
    rise = np.where(np.abs(step.imag) < 1e-9, 1e-9, step.imag)
    shares = np.clip((np.array([band.bottom, band.top]) - first.imag) / rise, 0, 1)
    xs = first.real + shares * step.real
    return xs.min(axis=1), xs.max(axis=1)


def _met(lines: Array, box: Box, shifts: Array, gap: float) -> Array:
    """How many of the lines come within `gap` of the box, at each of its shifts along x."""
    end_gap = min(gap, CLEAR_OF_ARMS)
    lows, highs = _spans(lines, Box(0, box.bottom - end_gap, 0, box.top + end_gap))
    at = shifts[:, None]
    return ((highs > at + box.left - gap) & (lows < at + box.right + gap)).sum(axis=1)


def _crossings(lines: Array, start: complex, shifts: Array) -> Array:
    """How many of the lines an extension line crosses, from `start` to each shift."""
    xs, _ = _spans(lines, Box(0, start.imag, 0, start.imag))
    xs = xs[np.abs(xs - start.real) > CLEAR_OF_BODY]
    return ((xs - start.real) * (xs - shifts[:, None]) < 0).sum(axis=1)


def _beyond(box: Box, points: Array) -> Array:
    """By how much points lie outside a box."""
    offsets = points - box.center
    across, up = np.abs(offsets.real) - box.width / 2, np.abs(offsets.imag) - box.height / 2
    return np.maximum(across, 0) + np.maximum(up, 0)
