"""Placing labels by their points, clear of lines and of one another."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from drafter.drawing.lettering import Lettering, stack, wrap
from drafter.drawing.obstacles import Array, Lines, Texts, first_of_each, touching
from drafter.drawing.shapes import (
    Box,
    Dimension,
    Hatch,
    Inscription,
    Path,
    Role,
    Shape,
    Text,
    outline,
    primitives,
    unit,
)
from drafter.frozen import frozen
from drafter.notation import Words

GAPS = np.array([0.6, 1.6, 3.0])
# Sixteen ways from a point, at each of the gaps.
AROUND = np.tile(np.exp(2j * np.pi * np.arange(16) / 16), len(GAPS))
AROUND_GAPS = GAPS.repeat(16)
ROLLING = np.clip(2.4 * AROUND.real, -1, 1) + 1j * np.clip(2.4 * AROUND.imag, -1, 1)
SHARES = np.array([0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.9, 0.1])
# Leaders slant, so that they are not taken for lines of the figure.
SLANTS = np.exp(1j * np.radians([a + b for a in (0, 90, 180, 270) for b in (15, 30, 45, 60, 75)]))
SHORT_LEADERS, LONG_LEADERS = np.array([6.0, 9, 12, 16, 21]), np.array([27.0, 34, 42, 52, 64])
LEADER_LENGTHS = (SHORT_LEADERS, LONG_LEADERS, *(3 * SHORT_LEADERS + 60 * k for k in range(1, 12)))
WIDEST = 12
CLEAR_OF_LINES, CLEAR_OF_TEXT = 0.45, 0.8
LINE_MARGIN, TEXT_MARGIN = CLEAR_OF_LINES * (1 + 1j), CLEAR_OF_TEXT * (1.6 + 1j)
# Costs, in millimetres of distance from the point that they are worth.
CROSSED, OVERPRINTED, AMBIGUOUS, LEADER_THROUGH_TEXT = 70.0, 1e5, 4.0, 90.0
LEADER_ACROSS_LINK, LEADER_ALONG_HATCHING = 7.0, 12.0
# A line may be taken for a label's own if it is hardly farther off, and is no arrow's head.
RIVALLED, RIVAL_MARGIN, RIVAL_HALF = 3.0, 1.5, 3.0
# So may another point, if the label is less than this much farther from it.
POINT_MARGIN = 1.2
# A thick line between a label and its own line is worse than a short leader.
SCREENED = 12.0
WEIGHTS, FIRM_WEIGHT, LEADER_WEIGHT = {Role.MAIN: 16.0, Role.VECTOR: 16.0}, 12.0, 2.0
# A thin line may be broken for a label, as a draughtsman would, rather than use a long leader.
BREAKABLE = (Role.THIN, Role.AXIS, Role.DASHED, Role.EXTREME, Role.HATCH, Role.LEADER)
BREAK_WEIGHT = 0.1


def is_breakable(shape: Shape) -> bool:
    """Whether a shape may be cut away under a label. A named vector never is."""
    return shape.role in BREAKABLE and (
        isinstance(shape, Hatch) or (isinstance(shape, Path) and not shape.name)
    )


@frozen
class Label:
    """Words for the point `at`, or for the segment from `at` to `to`."""

    words: Words
    height: float
    at: complex
    to: complex | None = None
    prefer: complex = 0j
    clearance: float = 0.8
    on_leader: bool = False

    def inscription(self, start: complex) -> Inscription:
        reach = None if self.to is None else self.to - self.at
        wishes = self.prefer, self.clearance, self.on_leader
        return Inscription(self.words, self.height, self.at - start, None, reach, *wishes)


class Places(NamedTuple):
    """Where the middle of a label may stand by its point or line, the cheapest place first.

    The costs are for all but texts, and `crossed` are the weights of the lines that each meets.
    """

    centers: list[complex]
    costs: Array
    crossed: Array


class Leader(NamedTuple):
    """A label's place on a shelf, with the three points of the line that leads to it."""

    cost: float
    center: complex
    points: tuple[complex, ...]


def place_labels(
    labels: Sequence[Label], shapes: Sequence[Shape], foreign: Iterable[Shape]
) -> tuple[list[Shape], list[Box]]:
    """The lettering of labels, points before lines, and the boxes in which thin lines break."""
    placer = _Placer(shapes, foreign, labels)
    by_points = [each for each in labels if each.to is None]
    lettering = placer.place_by_points(by_points)
    for label in labels:
        if label.to is not None:
            lettering += placer.place_by_line(label, label.to)
    return lettering, placer.breaks


class _Placer:
    """Knows what is on the paper so far, and adds each label where it costs least."""

    def __init__(
        self, shapes: Sequence[Shape], foreign: Iterable[Shape], labels: Sequence[Label]
    ) -> None:
        starts: list[complex] = []
        ends: list[complex] = []
        weights: list[float] = []
        self.breaks: list[Box] = []
        for shape in shapes:
            for part in shape.parts if isinstance(shape, Dimension) else ():
                if isinstance(part, Text):
                    self._break_lines(part.box.center, part.box.half)
        self.hatches = [
            (Box.around(each.rings[0]), each.mirrored) for each in shapes if isinstance(each, Hatch)
        ]
        own = primitives(shapes)
        everything = own + primitives(foreign)
        self.texts = Texts(len(everything) + len(labels))
        for number, shape in enumerate(everything):
            if isinstance(shape, Text):
                self.texts.add(shape.box)
            else:
                points = outline(shape)
                starts += points[:-1]
                ends += points[1:]
                weights += [_weight(shape, number < len(own))] * (len(points) - 1)
        self.lines = Lines.between(starts, ends, weights)
        self.anchors = np.array([each.at for each in labels if each.to is None], complex)
        self.leaders: list[Box] = []

    @cached_property
    def links(self) -> Lines:
        """The thick lines. A leader that crosses one may be taken to end on it."""
        return self.lines[self.lines.weights > FIRM_WEIGHT]

    @cached_property
    def firm(self) -> Lines:
        """The lines that a label may be taken to name: not thin ones, nor an arrow's head."""
        lines = self.lines
        return lines[(lines.weights >= FIRM_WEIGHT) & (np.abs(lines.halves) > RIVAL_HALF)]

    def place_by_points(self, labels: Sequence[Label]) -> list[Shape]:
        """All are weighed against the lines at once, and only one near a new leader again."""
        if not labels:
            return []
        halves = np.array([_lettering(each).box.half for each in labels])
        centers, costs = self._round_points(labels, halves)
        found: list[Shape] = []
        for k, places in enumerate(self._ranked(centers, costs, halves)):
            label = labels[k]
            if self.leaders and not label.on_leader and self._is_near_leader(label):
                (places,) = self._ranked(centers[k, None], costs[k, None], halves[k, None])
            found += self._place(label, None if label.on_leader else places)
        return found

    def place_by_line(self, label: Label, to: complex) -> list[Shape]:
        if label.on_leader:
            return self._place(label, None)
        half = _lettering(label).box.half
        centers, costs = self._along_line(label, to, half)
        (places,) = self._ranked(centers.reshape(1, -1), costs.reshape(1, -1), np.array([half]))
        return self._place(label, places)

    def _place(self, label: Label, places: Places | None) -> list[Shape]:
        lettering = _lettering(label)
        half = lettering.box.half
        cost, center, is_crossed = np.inf, 0j, False
        if places:
            clear = self.texts.first_clear(places.centers, half + TEXT_MARGIN)
            best = clear or 0
            cost = places.costs.item(best) + OVERPRINTED * (clear is None)
            center, is_crossed = places.centers[best], places.crossed.item(best) > 0
        leader = None
        for lengths in LEADER_LENGTHS:
            # Far out, only overprinting is worth a longer leader.
            if cost < lengths[0] + 3 or (lengths[0] > 150 and cost < OVERPRINTED):
                break
            if cheaper := self._on_leader(label, half, lengths, cost):
                cost, center, _ = leader = cheaper
        if self.lines.meeting(center, half + LINE_MARGIN).any() if leader else is_crossed:
            self._break_lines(center, half)

        origin = center - lettering.box.center
        own = label.inscription(lettering.start(origin))
        shapes = lettering.shapes(origin, own)
        if leader:
            self._add_leader(leader.points)
            shapes.append(Path(leader.points, Role.LEADER, inscription=own))
        self.texts.add(lettering.box.moved(origin))
        return shapes

    def _add_leader(self, points: Sequence[complex]) -> None:
        boxes, (met,) = self.texts.passed(np.array(points[:1]), np.array(points[1:2]))
        for other in boxes[met].tolist():
            self._break_lines(*other)
        self.lines += Lines.between(points[:-1], points[1:], [LEADER_WEIGHT] * 2)
        self.leaders.append(Box.around(points))

    def _is_near_leader(self, label: Label) -> bool:
        box, at = _lettering(label).box, label.at
        margin = abs(label.clearance) + GAPS.item(-1) + CLEAR_OF_LINES + 1e-6
        wide, tall = box.width + margin, box.height + margin
        return any(
            a.left - wide < at.real < a.right + wide and a.bottom - tall < at.imag < a.top + tall
            for a in self.leaders
        )

    def _break_lines(self, center: complex, half: complex) -> None:
        margin = half + 1.5 * LINE_MARGIN
        self.breaks.append(Box.around((center - margin, center + margin)))

    def _ranked(self, centers: Array, costs: Array, halves: Array) -> Iterator[Places]:
        """For each row of places, those places in order, with the lines' costs added."""
        crossed = self.lines.weight_through(centers, halves + LINE_MARGIN)
        costs = costs + _cost_of_crossing(crossed)
        order = np.arange(len(costs))[:, None], costs.round(6).argsort(axis=1, kind="stable")
        return map(Places, centers[order].tolist(), costs[order], crossed[order])

    def _round_points(self, labels: Sequence[Label], halves: Array) -> tuple[Array, Array]:
        """The places round each label's point, and what they cost if nothing is in the way."""
        points = np.array([each.at for each in labels])[:, None]
        clearances = np.array([each.clearance for each in labels])[:, None]
        liked = np.array([unit(each.prefer or 1 + 1j).conjugate() for each in labels])[:, None]
        half = halves[:, None]
        # The box rolls round the point, keeping its distance.
        reach = ROLLING.real * half.real + 1j * half.imag * ROLLING.imag
        centers = points + reach + AROUND * (clearances + AROUND_GAPS)
        costs = AROUND_GAPS - (AROUND * liked).real + 1
        # A point that is farther off cannot be taken for the label's own.
        far = 2 * (np.abs(half) + np.abs(clearances) + GAPS[-1]) + POINT_MARGIN
        apart = np.abs(self.anchors - points)
        rows, others = np.nonzero((apart > 0.5) & (apart < far))
        if len(rows):
            first = first_of_each(rows)
            distances = _distance(self.anchors[others, None] - centers[rows], half[rows])
            rows = rows[first]
            own = _distance(points[rows] - centers[rows], half[rows])
            lead = np.minimum.reduceat(distances, first) - own
            costs[rows] += AMBIGUOUS * np.minimum(np.maximum(1 - lead / POINT_MARGIN, 0), 2)
        return centers, costs

    def _along_line(self, label: Label, to: complex, half: complex) -> tuple[Array, Array]:
        """The places on both sides of a label's line, and what they cost if they are clear."""
        normal = 1j * unit(to - label.at)
        depth = abs(normal.real) * half.real + abs(normal.imag) * half.imag
        sides = np.array([normal, -normal])[:, None]
        along = label.at + SHARES * (to - label.at)
        centers = along + sides * (depth + 0.5 + GAPS[:, None, None])
        liking = (sides * unit(label.prefer or 0.2 + 1j).conjugate()).real
        costs = GAPS[:, None, None] + 4 * np.abs(SHARES - 0.5) + 0.5 * (1 - liking)
        rooms = half + (GAPS[:, None, None, None] + RIVAL_MARGIN) * (1 + 1j)
        rivals = self._rivals(label.at, to).meeting(centers[..., None], rooms)
        feet = np.concatenate([along + CLEAR_OF_LINES * sides] * len(GAPS))
        screens = self.links.crossed(feet.ravel(), centers.ravel()).reshape(centers.shape)
        return centers, costs + RIVALLED * rivals.any(axis=-1) + SCREENED * (screens > 0)

    def _rivals(self, start: complex, end: complex) -> Lines:
        """The firm lines that do not lie on this one."""
        along, firm = unit(end - start), self.firm
        aside = np.abs(((firm.middles - start) / along).imag) + np.abs((firm.halves / along).imag)
        return firm[aside > 0.3]

    def _on_leader(self, label: Label, half: complex, lengths: Array, most: float) -> Leader | None:
        """The words on a shelf at the end of a slanting line, if that can cost under `most`.

        The cheap tests come first, and each leaves fewer places to the next.
        """
        run = 0j if label.to is None else label.to - label.at
        shares = np.zeros(1) if label.to is None else SHARES[:5:2]
        # Every slant, from every foot, at every length.
        feet = np.tile((label.at + shares * run).repeat(len(lengths)), len(SLANTS))
        slants = SLANTS.repeat(len(shares) * len(lengths))
        reach = np.tile(lengths + label.clearance, len(SLANTS) * len(shares))
        elbows, sides = feet + slants * reach, np.sign(slants.real)
        centers = elbows + sides * (half.real + 0.8) + 1j * (half.imag + 0.8)
        costs = reach + 4 - 2 * (slants * unit(label.prefer or 1 + 1j).conjugate()).real
        if label.to is not None:
            costs += 8 * np.abs((slants * unit(run).conjugate()).real) ** 4
        shelved, room = centers - 0.4j, half + 0.4 + 0.4j
        costs += OVERPRINTED * self.texts.overlapped(shelved, room + TEXT_MARGIN)

        def through_texts(own: Array) -> Array:
            return LEADER_THROUGH_TEXT * self.texts.passed(feet[own], elbows[own])[1].sum(axis=1)

        def across_lines(own: Array) -> Array:
            rooms = np.array([room + LINE_MARGIN])
            found = _cost_of_crossing(self.lines.weight_through(shelved[None, own], rooms)[0])
            if self.hatches:
                found += LEADER_ALONG_HATCHING * self._runs_along_hatching(feet[own], elbows[own])
            if label.on_leader:
                starts = feet[own] + slants[own]
                found += LEADER_ACROSS_LINK * self.links.crossed(starts, elbows[own])
            return found

        # One place that is clear of texts is better than any that overprints.
        (left,) = np.nonzero(costs < min(most, OVERPRINTED * (1 + (costs.min() > OVERPRINTED))))
        for further in (through_texts, across_lines):
            if len(left):
                costs[left] += further(left)
                left = left[costs[left] < most]
        if not len(left):
            return None
        best = left[costs[left].round(6).argmin()]
        start = feet[best] + slants[best] * label.clearance * (label.to is None)
        shelf = elbows[best] + sides[best] * (2 * half.real + 1)
        points = complex(start), complex(elbows[best]), complex(shelf)
        return Leader(costs.item(best), centers.item(best), points)

    def _runs_along_hatching(self, starts: Array, ends: Array) -> Array:
        """A leader that slants as the hatching does is lost in it."""
        found, ways = np.zeros(len(starts), bool), (ends - starts) ** 2
        slant = ways.imag / np.abs(ways)
        for box, is_mirrored in self.hatches:
            meets = touching((starts + ends) / 2 - box.center, (ends - starts) / 2, box.half)
            found |= meets & ((-slant if is_mirrored else slant) > 0.8)
        return found


def _weight(shape: Shape, is_own: bool) -> float:
    return BREAK_WEIGHT if is_own and is_breakable(shape) else WEIGHTS.get(shape.role, FIRM_WEIGHT)


def _cost_of_crossing(weights: Array) -> Array:
    """The first line through a label spoils it; more make it only a little worse."""
    return CROSSED * np.sqrt(weights) / 2


def _lettering(label: Label) -> Lettering:
    return _stacked(label.words, label.height)


@lru_cache(maxsize=2048)
def _stacked(words: Words, height: float) -> Lettering:
    """A long label in as few lines as it needs, with no word left over on the last."""
    lines = wrap(words, height, WIDEST * height)
    for width in range(WIDEST - 1, WIDEST // 2, -1) if len(lines) > 1 else ():
        if len(narrower := wrap(words, height, width * height)) == len(lines):
            lines = narrower
    return stack(lines, height)


def is_crossed(dimension: Dimension, shapes: Iterable[Shape]) -> bool:
    """Whether a line that may not be broken runs through a dimension's text."""
    boxes = [part.box for part in dimension.parts if isinstance(part, Text)]
    for shape in primitives(each for each in shapes if not is_breakable(each)):
        points = outline(shape)
        lines = Lines.between(points[:-1], points[1:], FIRM_WEIGHT)
        if any(lines.meeting(box.center, box.half).any() for box in boxes):
            return True
    return False


def _distance(offsets: Array, half: Array) -> Array:
    """From points to a box about the origin."""
    x, y = np.abs(offsets.real) - half.real, np.abs(offsets.imag) - half.imag
    return np.hypot(np.maximum(x, 0), np.maximum(y, 0))
