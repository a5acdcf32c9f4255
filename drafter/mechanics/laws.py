"""Motion laws: unit lift in unit time, with exact derivatives. A new law is one line in LAWS."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial

from drafter.frozen import frozen
from drafter.mechanics.plane import Array
from drafter.mechanics.search import refine_minima


@frozen
class Piece:
    """One smooth piece of a motion law.

    s = polynomial(t) + amplitude·sin(frequency·t + phase), for t from 0 to `length`.
    """

    length: float
    polynomial: tuple[float, ...]
    amplitude: float = 0.0
    frequency: float = 0.0
    phase: float = 0.0

    def __call__(self, t: Array | float, order: int = 0) -> Array:
        coefficients = [c * math.perm(n, order) for n, c in enumerate(self.polynomial)][order:]
        wave = np.sin(self.frequency * t + self.phase + order * math.pi / 2)
        return (
            np.polyval(coefficients[::-1] or [0], t) + self.amplitude * self.frequency**order * wave
        )

    def peak(self, order: int, sign: int) -> float:
        _, least = refine_minima(
            lambda t: -sign * self(t, order), np.zeros(1), np.array([self.length])
        )
        return -float(least[0])

    def scaled(self, time: float, lift: float, base: float = 0.0) -> "Piece":
        coefficients = [c * lift / time**n for n, c in enumerate(self.polynomial)]
        coefficients[0] += base
        return Piece(
            self.length * time,
            tuple(coefficients),
            self.amplitude * lift,
            self.frequency / time,
            self.phase,
        )

    def part(self, start: float, end: float) -> "Piece":
        shifted = Polynomial(self.polynomial)(Polynomial([start, 1]))
        phase = self.phase + self.frequency * start
        return Piece(
            end - start, tuple(map(float, shifted.coef)), self.amplitude, self.frequency, phase
        )


@frozen
class Law:
    """A motion law: unit lift in unit time, made of smooth pieces."""

    name: str
    pieces: tuple[Piece, ...]

    def _peak(self, order: int, sign: int) -> float:
        return max(piece.peak(order, sign) for piece in self.pieces)

    @cached_property
    def peak_velocity(self) -> float:
        """The constant B."""
        return self._peak(1, 1)

    @cached_property
    def peak_acceleration(self) -> float:
        """The constant C, apart from any jump in velocity."""
        return max(self._peak(2, 1), self._peak(2, -1)) + 0.0

    @property
    def reverses(self) -> bool:
        return self._peak(1, -1) > 1e-9

    @property
    def is_symmetric(self) -> bool:
        """Whether slowing down mirrors speeding up."""
        return all(
            np.allclose(
                a(a.length * np.linspace(0, 1, 7)) + b(b.length * np.linspace(1, 0, 7)),
                1,
                rtol=0,
                atol=1e-9,
            )
            and abs(a.length - b.length) < 1e-9
            for a, b in zip(self.pieces, self.pieces[::-1], strict=True)
        )

    def split(self, share: float) -> "Law":
        """The same two halves, with speeding up stretched or squeezed to `share` of the time."""
        pieces, start = [], 0.0
        for piece in self.pieces:
            middle = min(max(0.5 - start, 0), piece.length)
            if middle > 1e-12:
                pieces.append(piece.part(0, middle).scaled(2 * share, 2 * share))
            if piece.length - middle > 1e-12:
                pieces.append(
                    piece.part(middle, piece.length).scaled(
                        2 - 2 * share, 2 - 2 * share, 2 * share - 1
                    )
                )
            start += piece.length
        return Law(self.name, tuple(pieces))


@frozen
class Knot:
    """A point of an acceleration diagram.

    The diagram reaches it by a straight line or, if it `is_sine`, by a quarter of a sine wave that
    is flat at the end further from the axis.
    """

    time: float
    value: float
    is_sine: bool = False


def diagram_areas(knots: Sequence[Knot]) -> tuple[float, float]:
    """The areas above and below the axis; a lift that ends at rest needs them equal."""
    areas = [float(_integral(a, b, 0, 0)(b.time - a.time, 1)) for a, b in _spans(knots)]
    return sum(area for area in areas if area > 0), -sum(area for area in areas if area < 0)


def from_acceleration(name: str, knots: Sequence[Knot]) -> Law:
    """The motion law that has this acceleration diagram, by integrating twice.

    The diagram's scales do not matter: its negative part is scaled to bring the follower to rest,
    and the whole to give unit lift in unit time.
    """
    above, below = diagram_areas(knots)
    pieces, lift, speed = [], 0.0, 0.0
    for a, b in _spans(knots):
        if a.value + b.value < 0:
            a, b = (Knot(k.time, k.value * above / below, k.is_sine) for k in (a, b))
        pieces.append(piece := _integral(a, b, lift, speed))
        lift, speed = (float(piece(piece.length, order)) for order in (0, 1))
    time = knots[-1].time - knots[0].time
    return Law(name, tuple(piece.scaled(1 / time, 1 / (lift or 1)) for piece in pieces))


def _spans(knots: Sequence[Knot]) -> list[tuple[Knot, Knot]]:
    """The diagram's stretches, cut where they cross the axis."""
    spans = []
    for a, b in pairwise(knots):
        if a.value * b.value < 0:
            crossing = Knot(
                a.time + (b.time - a.time) * a.value / (a.value - b.value), 0, b.is_sine
            )
            spans += [(a, crossing), (crossing, b)]
        else:
            spans.append((a, b))
    return [(a, b) for a, b in spans if b.time > a.time]


def _integral(a: Knot, b: Knot, lift: float, speed: float) -> Piece:
    length = b.time - a.time
    if not b.is_sine:
        return Piece(length, (lift, speed, a.value / 2, (b.value - a.value) / length / 6))
    frequency = math.pi / 2 / length
    level, crest, phase = (
        (a.value, b.value, 0.0) if abs(b.value) > abs(a.value) else (b.value, a.value, math.pi / 2)
    )
    amplitude = (level - crest) / frequency**2
    start = lift - amplitude * math.sin(phase), speed - amplitude * frequency * math.cos(phase)
    return Piece(length, (*start, level / 2), amplitude, frequency, phase)


def blended(share: float) -> Law:
    """Uniform motion that starts and ends with constant acceleration over `share` of the time."""
    points = ((0, 1), (share, 1), (share, 0), (1 - share, 0), (1 - share, -1), (1, -1))
    return from_acceleration("uniform-blended", [Knot(*point) for point in points])


def _polynomial(name: str, *coefficients: float) -> Law:
    return Law(name, (Piece(1, coefficients),))


def _waves(name: str, *points: tuple[float, float]) -> Law:
    return from_acceleration(name, [Knot(*point, is_sine=True) for point in points])


LAWS = {
    law.name: law
    for law in (
        _polynomial("uniform", 0, 1),
        Law("parabolic", (Piece(0.5, (0, 0, 2)), Piece(0.5, (0.5, 2, -2)))),
        Law("harmonic", (Piece(1, (0.5,), -0.5, math.pi, math.pi / 2),)),
        Law("cycloidal", (Piece(1, (0, 1), -0.5 / math.pi, 2 * math.pi),)),
        _polynomial("cubic", 0, 0, 3, -2),
        _polynomial("polynomial-345", 0, 0, 0, 10, -15, 6),
        _polynomial("polynomial-4567", 0, 0, 0, 0, 35, -84, 70, -20),
        _waves("modified-sine", (0, 0), (1, 1), (7, -1), (8, 0)),
        _waves("modified-trapezoid", (0, 0), (1, 1), (3, 1), (5, -1), (7, -1), (8, 0)),
    )
}
