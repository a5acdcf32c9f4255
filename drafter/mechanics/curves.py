"""Functions given by a table of points."""

import math
from dataclasses import field
from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import Array

# Where a polynomial piece is given, as shares of its length: Chebyshev's points, with both ends.
PIECE_SHARES = (1 - np.cos(np.linspace(0, np.pi, 8))) / 2


def piece_polynomials(rows: Array) -> Array:
    """From rows of values at PIECE_SHARES, columns of coefficients, the highest power's first."""
    rises = np.linalg.solve(
        np.vander(PIECE_SHARES[1:], len(PIECE_SHARES))[:, :-1], (rows[:, 1:] - rows[:, :1]).T
    )
    return np.vstack([rises, rows[:, 0]])


@frozen
class Curve:
    """A function through a table of points: a broken line, or a not-a-knot cubic spline.

    A repeated abscissa is a jump, and takes the value after it; a spline starts anew there.
    With `inner`, each piece's values at the inner PIECE_SHARES, the pieces are polynomials through
    them. Such a curve stands for a `formula`, which it carries for those who print it.
    """

    x: tuple[float, ...]
    y: tuple[float, ...]
    is_spline: bool = False
    inner: tuple[tuple[float, ...], ...] = ()
    formula: object = field(default=None, compare=False)

    @cached_property
    def _pieces(self) -> tuple[Array, Array, Array]:
        """Each piece's start and length, and its coefficients from the highest power down."""
        x, y = np.array(self.x), np.array(self.y)
        cells = np.flatnonzero(np.diff(x) > 0)
        lengths = np.diff(x)[cells]
        if self.inner:
            rows = np.column_stack([y[:-1], np.array(self.inner), y[1:]])
            powers = np.arange(len(PIECE_SHARES))[::-1, None]
            return x[cells], lengths, piece_polynomials(rows) / lengths**powers
        if not self.is_spline:
            return x[cells], lengths, np.array([np.diff(y)[cells] / lengths, y[cells]])
        from scipy.interpolate import CubicSpline

        runs = np.split(np.arange(len(x)), np.flatnonzero(np.diff(x) == 0) + 1)
        return (
            x[cells],
            lengths,
            np.hstack([CubicSpline(x[run], y[run]).c for run in runs if len(run) > 1]),
        )

    def __call__(self, at: Array, order: int = 0, backwards: Array | bool = False) -> Array:
        """The value or a derivative. Read `backwards`, a jump takes the value on its left."""
        starts, lengths, coefficients = self._pieces
        # A position that lands on a jump must not fall before it by rounding.
        nudged = at + np.where(backwards, -1e-10, 1e-10) * (self.x[-1] - self.x[0])
        piece = np.maximum(np.searchsorted(starts, nudged, side="right") - 1, 0)
        t, value = np.clip(at - starts[piece], 0, lengths[piece]), np.zeros(at.shape)
        for power in range(len(coefficients) - 1, order - 1, -1):
            value = value * t + coefficients[-1 - power][piece] * math.perm(power, order)
        return value

    @property
    def area(self) -> float:
        _, lengths, coefficients = self._pieces
        return float(
            sum(
                (row * lengths ** (n + 1) / (n + 1)).sum()
                for n, row in enumerate(coefficients[::-1])
            )
        )

    @property
    def range(self) -> tuple[float, float]:
        """The least and the greatest value, as sampled along every piece."""
        starts, lengths, _ = self._pieces
        values = self((starts + lengths * np.linspace(0, 1, 17)[:, None]).ravel())
        return float(values.min()), float(values.max())

    @property
    def corners(self) -> Array:
        """The inner abscissas, at which the curve may jump, bend or peak."""
        return np.unique(self.x)[1:-1]


CONSTANT = Curve((0.0, 1.0), (1.0, 1.0))
