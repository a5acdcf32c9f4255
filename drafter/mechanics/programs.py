"""A displacement over one turn of a shaft, made of phases that follow motion laws."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.laws import Law, Piece
from drafter.mechanics.plane import TURN, Array, denoise
from drafter.mechanics.search import refine_minima

# A curve turns sharply where its slope passes its radius, which is seldom under this share of
# the greatest displacement. Between samples the slope may change by only SLOPE_STEP of that, or
# of itself where it is larger.
LEAST_RADIUS, SLOPE_STEP, MOST_HALVINGS = 0.1, 0.08, 16


class Lift(NamedTuple):
    """A displacement with its two derivatives by the shaft's angle."""

    angle: Array
    value: Array
    slope: Array
    curvature: Array


@frozen
class Phase:
    """A rise, a return or a dwell, from the displacement `origin` to `to`.

    A dwell has no law.
    """

    start: float
    angle: float
    origin: float
    to: float
    law: Law | None = None

    @property
    def sense(self) -> int:
        """+1 for a rise, −1 for a return, 0 for a dwell."""
        return (self.to > self.origin) - (self.to < self.origin)


@frozen
class Stretch:
    """A part of the turn on which the motion is smooth."""

    start: float
    piece: Piece
    sense: int

    @property
    def end(self) -> float:
        return self.start + self.piece.length

    def __call__(self, angles: Array) -> Lift:
        return Lift(angles, *(self.piece(angles - self.start, order) for order in range(3)))

    def sampled(self, first: float, last: float, count: int) -> Lift:
        """Between angles since its start, which keep their digits in the shortest stretch."""
        since = np.linspace(first, last, count)
        return Lift(self.start + since, *(self.piece(since, order) for order in range(3)))


@frozen
class Impact:
    """A jump in the motion: a hard impact if in velocity, and a soft one if in acceleration."""

    kind: Literal["hard", "soft"]
    angle: float
    jump: float


@frozen
class Program:
    """A displacement over one turn of a shaft. Called with angles, it gives their Lift."""

    stretches: tuple[Stretch, ...]

    def __call__(self, angles: Array) -> Lift:
        """At a jump, the values just after it."""
        within = (angles + 1e-12) % TURN - 1e-12
        owners = (
            np.searchsorted([each.start - 1e-12 for each in self.stretches], within, "right") - 1
        )
        found = np.zeros((3, *angles.shape))
        for owner in np.unique(owners):
            found[:, owners == owner] = self.stretches[owner](within[owners == owner])[1:]
        return Lift(angles, *(denoise(row, self.size) for row in found))

    @cached_property
    def _rows(self) -> list[Lift]:
        count = int(np.clip(4096 // len(self.stretches), 33, 513))
        return [each.sampled(0, each.piece.length, count) for each in self.stretches]

    @cached_property
    def _parts(self) -> list[tuple[int, Lift]]:
        """The rows with their senses, halved again and again where the slope changes fast."""
        scale = LEAST_RADIUS * self.size or 1.0

        def parts(stretch: Stretch, row: Lift, first: float, last: float) -> list[Lift]:
            is_fine = np.abs(np.diff(np.arcsinh(row.slope / scale))).max() <= SLOPE_STEP
            if is_fine or not last - first > stretch.piece.length / 2**MOST_HALVINGS:
                return [row]
            middle = (first + last) / 2
            return [
                part
                for ends in ((first, middle), (middle, last))
                for part in parts(stretch, stretch.sampled(*ends, len(row.angle)), *ends)
            ]

        return [
            (stretch.sense, part)
            for stretch, row in zip(self.stretches, self._rows, strict=True)
            for part in parts(stretch, row, 0, stretch.piece.length)
        ]

    @cached_property
    def samples(self) -> Lift:
        """Rows of equal steps, one or more for each stretch. Each has both its ends, so both
        sides of every jump are there."""
        return Lift(*map(np.array, zip(*(row for _, row in self._parts), strict=True)))

    @cached_property
    def size(self) -> float:
        return max(float(np.abs(row.value).max()) for row in self._rows)

    @property
    def least(self) -> float:
        return -greatest(-self.samples.value, self.samples.angle)[0]

    @property
    def senses(self) -> Array:
        """Whether each sample belongs to a rise, a return or a dwell."""
        return np.array([[sense] for sense, _ in self._parts]) + np.zeros(
            self.samples.angle.shape, int
        )

    @cached_property
    def impacts(self) -> list[Impact]:
        found = []

        def jump(before: Array, after: Array, share: float) -> float:
            """Rounding grows with the values, which are huge in a short phase."""
            noise = max(share * self.size, 1e-10 * np.abs([before, after]).max())
            return float(step) if abs(step := after[0] - before[-1]) > noise else 0.0

        for k, (stretch, row) in enumerate(zip(self.stretches, self._rows, strict=True)):
            if speed := jump(self._rows[k - 1].slope, row.slope, 1e-8):
                found.append(Impact("hard", stretch.start, speed))
            elif acceleration := jump(self._rows[k - 1].curvature, row.curvature, 1e-7):
                found.append(Impact("soft", stretch.start, acceleration))
        return found


def program_of(phases: Sequence[Phase]) -> Program:
    """The program that runs through these phases, each by its own law."""
    stretches = []
    for phase in phases:
        start, lift = phase.start, phase.to - phase.origin
        for piece in phase.law.pieces if phase.law else (Piece(1, (0,)),):
            stretches.append(
                Stretch(start, piece.scaled(phase.angle, lift, phase.origin), phase.sense)
            )
            start = stretches[-1].end
    return Program(tuple(stretches))


def greatest(values: Array, angles: Array) -> tuple[float, float]:
    """The greatest value in rows of equally spaced samples, and its angle.

    Each row's best sample is refined by a parabola, as a peak may hide in any of them.
    """
    found = []
    for row, best in enumerate(values.argmax(axis=1).tolist()):
        top, middle, shift = _vertex(values[row], best)
        if math.isnan(top):
            return top, float(angles[row, best])
        found.append((top, -row, middle, shift))
    top, row, middle, shift = max(found)
    angle = angles.item(-row, middle)
    return top, angle + shift * (angles.item(-row, middle + 1) - angle) if shift else angle


def _vertex(samples: Array, best: int) -> tuple[float, int, float]:
    """The top by a row's greatest sample: its value, and the sample and steps that lead to it."""
    last = len(samples) - 1
    middle = min(max(best, 1), last - 1)
    before, value, after = samples[middle - 1 : middle + 2].tolist()
    bend = before + after - 2 * value
    # At a jump or a kink the bend is a lone one, and a parabola would overshoot.
    is_smooth = (middle < 2 or samples.item(middle - 2) + value - 2 * before < bend / 4) and (
        middle > last - 2 or value + samples.item(middle + 2) - 2 * after < bend / 4
    )
    # A vertex that rounding alone has moved off a row's end stays at that end.
    if is_smooth and bend < 0 and abs(shift := (before - after) / bend / 2) < 0.99:
        return value - shift * (before - after) / 4, middle, shift
    return samples.item(best), best, 0.0


def greatest_between(
    function: Callable[[Array], Array], values: Array, angles: Array
) -> tuple[float, float]:
    """As `greatest`, for rows of a function that may have kinks: it is searched between samples."""
    rows, best = np.arange(len(values)), values.argmax(axis=1)
    low, high = (angles[rows, np.clip(best + k, 0, values.shape[1] - 1)] for k in (-1, 1))
    places, least = refine_minima(lambda at: -function(at), low, high)
    tops = np.append(values[rows, best], -least - 1e-12 * np.abs(least))
    return float(tops.max()), float(np.append(angles[rows, best], places)[tops.argmax()])


def ranges(holds: Array, angles: Array) -> list[tuple[float, float]]:
    """The ranges of angle over which a sampled condition holds."""
    edges = np.diff(np.concatenate([[0], holds.ravel(), [0]]))
    starts, ends = angles.ravel()[edges[:-1] > 0], angles.ravel()[edges[1:] < 0]
    return list(zip(starts.tolist(), ends.tolist(), strict=True))
