"""The arms of forces as dimensions, carried out of a figure along the forces' lines."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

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

Side = tuple[complex, complex]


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
    room: list[Side]
    name_room: list[Side]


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
    placers = {arm: _ArmPlacer(arm, ground) for arm in arms}
    # The second round lets the first ones give way to those that came later.
    for arm in 2 * sorted(arms, key=lambda each: round(each.length, 6)):
        placed.pop(arm, None)
        placed[arm] = placers[arm].best_place(list(placed.values()))
    for each in placed.values():
        for line in each.extensions:
            sketch.line(*line)
        sketch.add(each.dimension)


@frozen
class _Ground:
    """What the dimensions keep clear of, as the ends of straight lines."""

    body: list[Side]
    hull: list[Side]
    labels: list[Side]
    box: Box


class _Sides:
    """Straight lines in an arm's own axes: x along the force from the centre, and y across it."""

    def __init__(self, arm: ArmLine, sides: Iterable[Side]) -> None:
        self.ends = [((a - arm.center) / arm.along, (b - arm.center) / arm.along) for a, b in sides]
        self._spans: dict[tuple[float, float], tuple[Array, Array]] = {}

    def spans(self, bottom: float, top: float) -> tuple[Array, Array]:
        """Between two levels: the least x of each line in rising order, and so the greatest."""
        if (bottom, top) not in self._spans:
            found = [
                sorted((_cut(a, b, bottom), _cut(a, b, top)))
                for a, b in self.ends
                if (a.imag >= bottom or b.imag >= bottom) and (a.imag <= top or b.imag <= top)
            ]
            lows, highs = (np.array(sorted([each[k] for each in found])) for k in (0, 1))
            self._spans[bottom, top] = lows, highs
        return self._spans[bottom, top]

    def met(self, box: Box, shifts: Array, gap: float) -> Any:
        """How many of the lines come within `gap` of the box, at each of its shifts along x."""
        end_gap = min(gap, CLEAR_OF_ARMS)
        lows, highs = self.spans(box.bottom - end_gap, box.top + end_gap)
        if not len(lows):
            return 0
        begun = lows.searchsorted(shifts + box.right + gap)
        return begun - highs.searchsorted(shifts + box.left - gap, "right")

    def crossings(self, start: complex, shifts: Array) -> Array:
        """How many of the lines an extension line crosses, from `start` to each shift."""
        xs, _ = self.spans(start.imag, start.imag)
        xs = xs[np.abs(xs - start.real) > CLEAR_OF_BODY]
        return ((xs - start.real) * (xs - shifts[:, None]) < 0).sum(axis=1)


def _cut(a: complex, b: complex, level: float) -> float:
    """The x of a line's point that is nearest to a level."""
    rise = b.imag - a.imag if abs(b.imag - a.imag) >= 1e-9 else 1e-9
    share = (level - a.imag) / rise
    return a.real + (0.0 if share < 0 else 1.0 if share > 1 else share) * (b.real - a.real)


class _ArmPlacer:
    """One arm, with what stays the same wherever the others stand."""

    def __init__(self, arm: ArmLine, ground: _Ground) -> None:
        self.arm, self.box, self.start = arm, ground.box, (arm.at - arm.center) / arm.along
        self.body, self.hull, self.labels = (
            _Sides(arm, each) for each in (ground.body, ground.hull, ground.labels)
        )
        # The boxes of the whole dimension and of its name: drawn forwards, and backwards.
        self.boxes = [
            (_own_box(arm, drawn.parts), _own_box(arm, _name(drawn)))
            for drawn in (arm.dimension(0, False), arm.dimension(0, True))
        ]

    def best_place(self, others: list[_Set]) -> _Set:
        arm, body, start = self.arm, self.body, self.start
        rooms = _Sides(arm, (side for each in others for side in each.room))
        names = _Sides(arm, (side for each in others for side in each.name_room))
        extensions = _Sides(arm, (side for each in others for side in each.extensions))
        reach = [end.real for side in (*body.ends, *rooms.ends, (0j, start)) for end in side]
        shifts = STEP * np.arange((min(reach) - FARTHEST) // STEP, (max(reach) + FARTHEST) // STEP)

        common = (np.abs(shifts) + np.abs(shifts - start.real)) / 2
        for end in (0j, start):
            common += ACROSS_BODY * np.minimum(body.crossings(end, shifts), 3)
            common += OVER_EXTENSION / 2 * rooms.crossings(end, shifts)
        for end in (arm.center, arm.foot):
            common += GROWTH * _beyond(self.box, end + shifts * arm.along)

        options = []
        for backwards, (whole, name) in enumerate(self.boxes):
            lows, highs = self.hull.spans(whole.bottom, whole.top)
            is_inside = (shifts > lows[0]) & (shifts < highs[-1]) if len(lows) else False
            costs = common + INSIDE * is_inside
            costs += OVER_BODY * (body.met(whole, shifts, CLEAR_OF_BODY) > 0)
            costs += OVER_BODY * (body.met(whole, shifts, 0) > 0)
            costs += OVER_LABEL * (self.labels.met(whole, shifts, 0) > 0)
            costs += OVER_ARM * rooms.met(whole, shifts, CLEAR_OF_ARMS) ** 0.5
            costs += OVER_EXTENSION * extensions.met(_inner(whole), shifts, 0)
            costs += OVER_EXTENSION * extensions.met(name, shifts, 0)
            pairs = (names, whole), (rooms, name), (body, name)
            spoilt = sum(sides.met(box, shifts, 0.5) for sides, box in pairs)
            costs = (costs + OVERPRINTED * (spoilt > 0)).round(6)
            options.append((costs.min(), bool(backwards), shifts.item(costs.argmin())))
        _, backwards, shift = min(options)
        room, name_room = (
            _sides([[arm.center + arm.along * (corner + shift) for corner in _ring(box)]])
            for box in self.boxes[backwards]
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


def _sides(paths: Iterable[Sequence[complex]]) -> list[Side]:
    return [side for path in paths for side in pairwise(path)]


def _beyond(box: Box, points: Array) -> Array:
    """By how much points lie outside a box."""
    offsets = points - box.center
    across, up = np.abs(offsets.real) - box.width / 2, np.abs(offsets.imag) - box.height / 2
    return np.maximum(across, 0) + np.maximum(up, 0)
