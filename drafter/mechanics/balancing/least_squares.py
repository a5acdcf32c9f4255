"""The counterweights that leave the least mean square of a shaking force.

A weight u = m·exp(iα) adds |u|·a + u·e to Σ m·a, where a is its pin's acceleration and e its
arm's. That is not linear in u, and may have several minima. With u = w² it is a polynomial in w,
which Newton's method descends from many starts at once. A price on mass, lowered step by step to
nothing, leads to the lightest of equally good answers.
"""

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import Array

STARTS, MOST_STEPS = 24, 40
PRICES = 10.0 ** -np.arange(2, 10)
# The whole step comes first, and wins a tie.
STRIDES = np.array([1, 2, 0.5, 0.25, 0.1, 0.03, 0.01, 1e-3, 0])
# Shares of the force: what a column must add to count as its own, and a weight to count at all.
DEPENDENT, NEEDLESS = 1e-7, 1e-6


@frozen
class _Residue:
    """Half the square of `matrix`·(m, x, y of each weight) + `offset`, plus the weights' price."""

    matrix: Array
    offset: Array

    def rest(self, w: Array) -> Array:
        parts = np.stack([np.abs(w) ** 2, (w * w).real, (w * w).imag], axis=-1)
        return parts.reshape(*w.shape[:-1], -1) @ self.matrix.T + self.offset

    def value(self, w: Array, prices: Array) -> Array:
        return (self.rest(w) ** 2).sum(axis=-1) / 2 + (prices * np.abs(w) ** 2).sum(axis=-1)

    def step(self, w: Array, prices: Array) -> Array:
        """Newton's, turned downhill where the surface is a saddle."""
        (starts, count), rest = w.shape, self.rest(w)
        p, q = w.real[:, None], w.imag[:, None]
        m, x, y = (self.matrix[:, k::3] for k in range(3))
        slopes = 2 * np.concatenate([(m + x) * p + y * q, (m - x) * q + y * p], axis=-1)
        gradient = (rest[:, None] @ slopes)[:, 0] + 2 * np.hstack(
            [prices * w.real, prices * w.imag]
        )
        hessian = slopes.transpose(0, 2, 1) @ slopes
        first, second = np.arange(count), count + np.arange(count)
        hessian[:, first, first] += 2 * (rest @ (m + x) + prices)
        hessian[:, second, second] += 2 * (rest @ (m - x) + prices)
        hessian[:, first, second] += 2 * rest @ y
        hessian[:, second, first] += 2 * rest @ y
        bends, axes = np.linalg.eigh(hessian)
        along = (gradient[:, None] @ axes)[:, 0] / np.maximum(np.abs(bends), 1e-11)
        step = -(axes @ along[..., None]).reshape(starts, 2, count)
        return step[:, 0] + 1j * step[:, 1]

    def descended(self, w: Array, prices: Array, most: int = MOST_STEPS) -> Array:
        for _ in range(most):
            trials = w + STRIDES[:, None, None] * self.step(w, prices)
            values = self.value(trials, prices)
            values[0] *= 1 - 1e-14
            w, before = trials[values.argmin(axis=0), np.arange(len(w))], w
            if np.abs(w - before).max() < 1e-9:
                break
        return w


def lightest_weights(base: Array, pins: Array, arms: Array) -> Array:
    """Each weight's mass times its direction, so that base + Σ (|u|·pin + u·arm) is least.

    `pins` and `arms` have a row for each weight. All are samples, weighted for the mean square.
    """
    size = float(np.linalg.norm(base))
    effects = np.hypot(np.linalg.norm(pins, axis=1), np.linalg.norm(arms, axis=1))
    found, useful = np.zeros(len(pins), complex), effects > DEPENDENT * effects.max()
    if not size or not useful.any():
        return found
    effects = effects[useful]
    columns = np.stack([pins, arms, 1j * arms], axis=1)[useful] / effects[:, None, None]
    columns = columns.reshape(-1, len(base))
    left, sizes, right = np.linalg.svd(np.hstack([columns.real, columns.imag]).T, False)
    kept = sizes > DEPENDENT * sizes[0]
    offset = np.append(base.real, base.imag) @ left[:, kept] / size
    w = _least(_Residue(sizes[kept, None] * right[kept], offset), effects.min() / effects)
    found[useful] = w**2 * size / effects
    return found


def _least(residue: _Residue, costs: Array) -> Array:
    """`costs` are the masses that a unit of each |w|² stands for."""
    # The seed is fixed, so that a project always gets the same answer.
    chance, shape = np.random.default_rng(0), (STARTS, len(costs))
    w = np.exp(chance.uniform(-1, 1.5, shape) + 1j * chance.uniform(0, np.pi, shape))
    # A high price draws all starts to one minimum, so most begin with a lower one.
    ceilings = np.resize([1e-2, 1e-4, 1e-6], STARTS)[:, None]
    for price in PRICES:
        # No slope leads away from a weight of zero, though a lower price may call for it.
        nudges = 0.03 * np.exp(1j * chance.uniform(0, np.pi, shape))
        prices = np.minimum(price, ceilings) * costs
        w = residue.descended(np.where(np.abs(w) < 1e-4, nudges, w), prices)
    best = residue.descended(w[[residue.value(w, prices).argmin()]], prices[:1], 10 * MOST_STEPS)
    needed = np.abs(best) ** 2 > NEEDLESS
    # Only the weights that are not needed keep a price, which holds them at zero.
    return (residue.descended(best * needed, 1.0 * ~needed) * needed)[0]
