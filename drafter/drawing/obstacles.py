"""The lines and texts of a figure, and which of them a label or its leader would meet."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from drafter.drawing.shapes import Box

Array = NDArray[Any]

# No array of pairs is longer, so that a crowded figure keeps to the processor's cache.
MOST_PAIRS = 1 << 15
CLEAR_OF_LEADER = 0.3 + 0.3j


class Lines:
    """Segments, each by its middle, the half of its run, and its weight."""

    def __init__(self, middles: Array, halves: Array, weights: Array) -> None:
        self.middles, self.halves, self.weights = middles, halves, weights

    @staticmethod
    def between(starts: Sequence[complex], ends: Sequence[complex], weights: Any) -> "Lines":
        a, b = np.array(starts, complex), np.array(ends, complex)
        return Lines((a + b) / 2, (b - a) / 2, np.array(weights, float))

    def __add__(self, other: "Lines") -> "Lines":
        return Lines(
            np.concatenate([self.middles, other.middles]),
            np.concatenate([self.halves, other.halves]),
            np.concatenate([self.weights, other.weights]),
        )

    def __getitem__(self, which: Array) -> "Lines":
        return Lines(self.middles[which], self.halves[which], self.weights[which])

    def meeting(self, centers: Array | complex, half: Array | complex) -> Array:
        """Which segments meet a box, along the last axis."""
        return touching(self.middles - centers, self.halves, half)

    def weight_through(self, centers: Array, halves: Array) -> Array:
        """The weight of all that meets each box. A row of `centers` shares one of `halves`."""
        middles, regions = around(centers, halves + 1e-6 + 1e-6j)
        found, xs, ys = np.zeros(centers.shape), centers.real.copy(), centers.imag.copy()
        for some in _slices(len(centers), len(self.middles)):
            rows, lines = np.nonzero(self.meeting(middles[some, None], regions[some, None]))
            for pairs in _slices(len(rows), centers.shape[1]):
                row, line = rows[pairs] + some.start, lines[pairs, None]
                at, run = self.middles[line], self.halves[line]
                met = _touching(at.real - xs[row], at.imag - ys[row], run, halves[row, None])
                first = first_of_each(row)
                found[row[first]] += np.add.reduceat(met * self.weights[line], first)
        return found

    def crossed(self, starts: Array, ends: Array) -> Array:
        """How many of the segments each line from a start to its end crosses."""
        reach = np.abs(np.concatenate([starts, ends]) - starts[0]).max() + np.abs(self.halves)
        near = self[np.abs(self.middles - starts[0]) < reach]
        along, offsets = (ends - starts)[:, None], near.middles - starts[:, None]
        a, b = (offsets + near.halves) / along, (offsets - near.halves) / along
        # Where the segment meets the line's axis, as a share of the line, times `rise`.
        rise, meeting = a.imag - b.imag, a.imag * b.real - b.imag * a.real
        is_within = (meeting * rise > 0) & (np.abs(meeting) < np.abs(rise))
        return ((a.imag * b.imag < 0) & is_within).sum(axis=1)


class Texts:
    """The boxes of texts, each by its middle and the half of its diagonal."""

    def __init__(self, most: int) -> None:
        self._array = np.empty((most, 2), complex)
        self._plain: list[tuple[float, float, float, float]] = []

    def add(self, box: Box) -> None:
        center, half = box.center, box.half
        self._array[len(self._plain)] = center, half
        self._plain.append((center.real, center.imag, half.real, half.imag))

    @property
    def boxes(self) -> Array:
        return self._array[: len(self._plain)]

    def first_clear(self, centers: Sequence[complex], half: complex) -> int | None:
        """The first of these boxes that overlaps no text."""
        width, height, texts = half.real, half.imag, self._plain[::-1]
        for number, center in enumerate(centers):
            x, y = center.real, center.imag
            for text in texts:
                if abs(text[1] - y) < text[3] + height and abs(text[0] - x) < text[2] + width:
                    # What is in the way of one place is likely to be in the way of the next.
                    texts.insert(0, text)
                    break
            else:
                return number
        return None

    def near(self, centers: Array, half: complex) -> Array:
        """The boxes that may overlap one about any of these centres."""
        (middle,), (region,) = around(centers[None], np.array([half + 1e-6 + 1e-6j]))
        return self.boxes[overlapping(self.boxes[:, 0] - middle, self.boxes[:, 1] + region)]

    def overlapped(self, centers: Array, half: complex) -> Array:
        """Whether each of these boxes overlaps a text."""
        boxes = self.near(centers, half)
        return np.asarray(
            overlapping(boxes[:, 0] - centers[:, None], boxes[:, 1] + half).any(axis=1)
        )

    def passed(self, starts: Array, ends: Array) -> tuple[Array, Array]:
        """The boxes near these leaders, and for each leader a row that tells which it meets."""
        boxes = self.near(np.concatenate([starts, ends]), CLEAR_OF_LEADER)
        middles, halves = (starts + ends)[:, None] / 2, (ends - starts)[:, None] / 2
        return boxes, touching(middles - boxes[:, 0], halves, boxes[:, 1] + CLEAR_OF_LEADER)


def around(centers: Array, halves: Array) -> tuple[Array, Array]:
    """For each row of boxes, the middle and the half diagonal of the box that holds them."""
    xs, ys = centers.real, centers.imag
    low, high = xs.min(axis=1) + 1j * ys.min(axis=1), xs.max(axis=1) + 1j * ys.max(axis=1)
    return (high + low) / 2, (high - low) / 2 + halves


def first_of_each(rows: Array) -> Array:
    """Where each run of equal numbers begins."""
    return np.concatenate([[0], np.nonzero(rows[1:] != rows[:-1])[0] + 1])


def overlapping(offsets: Array, box: Array | complex) -> Array:
    """Whether points are inside a box about the origin."""
    return (np.abs(offsets.real) < box.real) & (np.abs(offsets.imag) < box.imag)


def touching(offsets: Array, halves: Array, box: Array | complex) -> Array:
    """Whether segments (middle ± half) meet a box about the origin, by separating axes."""
    return _touching(offsets.real, offsets.imag, halves, box)


def _touching(x: Array, y: Array, halves: Array, box: Array | complex) -> Array:
    dx, dy = np.abs(halves.real), np.abs(halves.imag)
    across = np.abs(x * halves.imag - y * halves.real) <= box.real * dy + box.imag * dx
    return (np.abs(x) <= box.real + dx) & (np.abs(y) <= box.imag + dy) & across


def _slices(count: int, width: int) -> Iterator[slice]:
    step = max(MOST_PAIRS // max(width, 1), 1)
    return (slice(start, start + step) for start in range(0, count, step))
