"""Functions given by a table of points."""

from dataclasses import dataclass

import numpy as np

from drafter.mechanics.plane import Array


@dataclass(frozen=True)
class Curve:
    """A broken line. A repeated abscissa is a jump, and takes the value after it."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    def __call__(self, at: Array) -> Array:
        x, y = np.array(self.x), np.array(self.y)
        starts = np.flatnonzero(np.diff(x) > 0)
        # A position that lands on a jump must not fall before it by rounding.
        nudged = at + 1e-10 * (x[-1] - x[0])
        piece = starts[np.maximum(np.searchsorted(x[starts], nudged, side="right") - 1, 0)]
        share = np.clip((at - x[piece]) / (x[piece + 1] - x[piece]), 0, 1)
        return y[piece] + share * (y[piece + 1] - y[piece])

    @property
    def area(self) -> float:
        return float(np.trapezoid(self.y, self.x))

    @property
    def corners(self) -> Array:
        """The inner abscissas at which the curve is not smooth."""
        return np.unique(self.x)[1:-1]


CONSTANT = Curve((0.0, 1.0), (1.0, 1.0))
