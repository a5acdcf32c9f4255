"""A displacement over one turn of a shaft, made of phases that follow motion laws."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from drafter.mechanics.laws import Law, Piece
from drafter.mechanics.plane import TURN, Array, denoise


class Lift(NamedTuple):
    """A displacement with its two derivatives by the shaft's angle."""

    angle: Array
    value: Array
    slope: Array
    curvature: Array


@dataclass(frozen=True)
class Phase:
    """From the displacement `origin` to `to`; a dwell has no law."""

    start: float
    angle: float
    origin: float
    to: float
    law: Law | None = None

    @property
    def sense(self) -> int:
        """+1 for a rise, −1 for a return, 0 for a dwell."""
        return (self.to > self.origin) - (self.to < self.origin)


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class Impact:
    """A jump in velocity is a hard impact, and one in acceleration a soft one."""

    kind: Literal["hard", "soft"]
    angle: float
    jump: float


@dataclass(frozen=True)
class Program:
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
    def samples(self) -> Lift:
        """A row for each stretch, with both its ends, so both sides of every jump are there."""
        count = int(np.clip(4096 // len(self.stretches), 17, 513))
        rows = [each(np.linspace(each.start, each.end, count)) for each in self.stretches]
        return Lift(*map(np.array, zip(*rows, strict=True)))

    @cached_property
    def size(self) -> float:
        return float(np.abs(self.samples.value).max())

    @property
    def senses(self) -> Array:
        """Whether each sample belongs to a rise, a return or a dwell."""
        return np.array([[each.sense] for each in self.stretches]) + np.zeros(
            self.samples.angle.shape, int
        )

    @cached_property
    def impacts(self) -> list[Impact]:
        found = []
        jumps = [rows[:, 0] - np.roll(rows[:, -1], 1) for rows in self.samples[2:]]
        for stretch, speed, acceleration in zip(self.stretches, *jumps, strict=True):
            if abs(speed) > 1e-8 * self.size:
                found.append(Impact("hard", stretch.start, float(speed)))
            elif abs(acceleration) > 1e-7 * self.size:
                found.append(Impact("soft", stretch.start, float(acceleration)))
        return found


def program_of(phases: Sequence[Phase]) -> Program:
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
    """The greatest of some sampled rows and its angle, refined between samples by a parabola."""
    row, k = np.unravel_index(np.argmax(values), values.shape)
    value, angle = float(values[row, k]), float(angles[row, k])
    if 0 < k < values.shape[1] - 1 and np.isfinite(values[row, k - 1 : k + 2]).all():
        before, after = values[row, k - 1] - value, values[row, k + 1] - value
        if before + after < 0:
            shift = (before - after) / (before + after) / 2
            value -= float(shift * (before - after) / 4)
            angle += float(shift * (angles[row, k + 1] - angle))
    return value, angle


def ranges(holds: Array, angles: Array) -> list[tuple[float, float]]:
    """The ranges of angle over which a sampled condition holds."""
    edges = np.diff(np.concatenate([[0], holds.ravel(), [0]]))
    starts, ends = angles.ravel()[edges[:-1] > 0], angles.ravel()[edges[1:] < 0]
    return list(zip(starts.tolist(), ends.tolist(), strict=True))
