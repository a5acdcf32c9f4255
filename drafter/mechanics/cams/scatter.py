"""Telling an outline's shape from the scatter of its points, by the greatest likelihood.

The shape's harmonics are taken as random, with sizes that fall off as a power of their number.
A `weight` is the variance of the scatter over that of the first harmonics.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import TURN, Array

WEIGHTS = np.geomspace(1e-18, 1e6, 193)
LEAST_SCATTER = 1e-9
# Fits whose deviances differ by less than this are as good as each other.
AS_LIKELY = 1.0
# The steps of instruments and tables, in millimetres and in inches, from the largest down.
STEPS = sorted(
    [k * 10.0**-n for k in (1, 0.5, 0.2) for n in range(3, 8)]
    + [0.0254 * 10.0**-n for n in range(2, 6)],
    reverse=True,
)


@frozen
class Harmonics:
    """The fit for one decay, in axes in which each weight costs only a division.

    `waves` turns harmonics into a spline's coefficients, `axes` turns the axes into harmonics,
    `seen` is the data along them, and `rest` the sum of squares that no weight can explain.
    """

    count: int
    waves: Array
    axes: Array
    gains: Array
    seen: Array
    rest: float

    @classmethod
    def each(cls, basis: Any, values: Array, decays: Sequence[int]) -> Iterator["Harmonics"]:
        """`basis` is the sparse matrix from a periodic spline's coefficients to the values."""
        size = basis.shape[1]
        squares, vectors = np.linalg.eigh((basis.T @ basis).toarray())
        is_seen = squares > 1e-11 * squares[-1]
        roots, vectors = np.sqrt(squares[is_seen]), vectors[:, is_seen]
        reduced = vectors.T @ (basis.T @ values) / roots
        beyond = float(np.sum((basis @ (vectors @ (reduced / roots)) - values) ** 2))
        places = np.arange(size)
        numbers = (places + 1) // 2
        waves = np.cos(np.outer(places, numbers) * TURN / size - places % 2 * np.pi / 2)
        waves[:, -1] = (-1.0) ** places
        for decay in decays:
            sizes = np.maximum(numbers / 2, 1) ** -decay
            scaled = (waves * sizes)[:, sizes > 1e-8]
            left, gains, axes = np.linalg.svd((vectors * roots).T @ scaled, full_matrices=False)
            seen = left.T @ reduced
            rest = beyond + float(np.sum((reduced - left @ seen) ** 2))
            yield cls(len(values), scaled, axes.T, gains, seen, rest)

    def _damping(self, weight: Array | float) -> Array:
        weights = np.asarray(weight)[..., None]
        return weights / (self.gains**2 + weights)

    def _squares(self, weight: Array | float) -> Array:
        return self.rest + np.sum((self.seen * self._damping(weight)) ** 2, axis=-1)

    def _variance(self, weight: Array | float, noise: float | None, least: float) -> Array:
        likeliest = self._penalised(weight) / self.count if noise is None else noise**2
        return np.maximum(likeliest, max(least if noise is None else 0, LEAST_SCATTER) ** 2)

    def _penalised(self, weight: Array | float) -> Array:
        return self.rest + self._damping(weight) @ self.seen**2

    def deviances(self, noise: float | None, least: float) -> Array:
        """Minus twice the logarithm of the likelihood, for each of WEIGHTS."""
        variance = self._variance(WEIGHTS, noise, least)
        spread = self.count * np.log(variance) - np.log(self._damping(WEIGHTS)).sum(axis=1)
        return spread + self._penalised(WEIGHTS) / variance

    def coefficients(self, weight: float) -> Array:
        return self.waves @ (self.axes @ (self.seen * self.gains / (self.gains**2 + weight)))

    def scatter(self, weight: float) -> float:
        """Allowing for the share of it that the curve has followed."""
        freedom = self.count - len(self.gains) + self._damping(weight).sum()
        return float(np.sqrt(self._squares(weight) / max(freedom, 1)))

    def leaving(self, scatter: float) -> float:
        """The greatest weight that leaves the points within this mean distance."""
        place = np.searchsorted(self._squares(WEIGHTS), self.count * scatter**2)
        return float(WEIGHTS[max(int(place) - 1, 0)])

    def bend_error(self, weight: float, noise: float | None, least: float) -> Array:
        """The standard error of the second derivative at each coefficient: from the scatter,
        and from the waves that fit between the points."""
        bends = np.roll(self.waves, 1, axis=0) - 2 * self.waves + np.roll(self.waves, -1, axis=0)
        bends *= (len(bends) / TURN) ** 2
        along = bends @ self.axes
        unseen = np.sum((bends - along @ self.axes.T) ** 2, axis=1)
        shares = unseen + along**2 @ self._damping(weight)
        return np.sqrt(shares * self._variance(weight, noise, least) / weight)


def likeliest(
    models: Iterator[Harmonics], noise: float | None, least: float
) -> tuple[Harmonics, float]:
    """The best model and its weight, for a scatter of `noise`, or else of at least `least`.

    Few points may fit as well with no scatter as with some. Then some is assumed, as the
    acceleration suffers far more from too little smoothing than from too much.
    """
    model, deviances = min(
        ((each, each.deviances(noise, least)) for each in models), key=lambda pair: pair[1].min()
    )
    weight = float(WEIGHTS[deviances <= deviances.min() + AS_LIKELY][-1])
    return model, max(weight, model.leaving(noise or 0))


def rounding_scatter(points: Array) -> float:
    """What the last digit of the coordinates, or of the radii, adds to exact points."""
    for step in STEPS:
        for values in (np.abs(points), np.append(points.real, points.imag)):
            is_whole = np.abs(values - step * np.round(values / step)).max() < 2e-10
            # A few levels may be round numbers by design.
            if is_whole and len(np.unique(np.round(values / step))) > 4:
                return float(step / np.sqrt(12))
    return 0.0
