"""Exact roots and minima of functions that take whole arrays."""

from collections.abc import Callable

import numpy as np

from drafter.mechanics.plane import TURN, Array

Function = Callable[[Array], Array]


def turn_grid(count: int) -> Array:
    """Equal steps over a turn, shifted off the round angles at which roots like to sit."""
    return (np.arange(count) + 0.381966) * (TURN / count)


def refine_roots(
    function: Callable[[Array], tuple[Array, Array]], negative: Array, positive: Array
) -> Array:
    """Newton's method, kept inside each bracket. `function` gives a value and its slope."""
    x = (negative + positive) / 2
    for _ in range(80 if len(x) else 0):
        value, slope = function(x)
        negative, positive = np.where(value <= 0, x, negative), np.where(value > 0, x, positive)
        with np.errstate(all="ignore"):
            step = x - value / slope
        inside = (step - negative) * (step - positive) <= 0
        x, before = np.where(inside, step, (negative + positive) / 2), x
        if np.abs(x - before).max() < 1e-13:
            break
    return x


def crossings(grid: Array, above: Array) -> tuple[Array, Array]:
    """Where a flag changes over a closed turn: the angles on its false and its true side."""
    cells = np.flatnonzero(above != np.roll(above, -1))
    left = grid[cells]
    right = left + (grid[1] - grid[0])
    return np.where(above[cells], right, left), np.where(above[cells], left, right)


def refine_edges(holds: Function, false: Array, true: Array) -> Array:
    """Bisect to the places where a condition starts to hold."""
    for _ in range(36):
        middle = (false + true) / 2
        good = holds(middle)
        false, true = np.where(good, false, middle), np.where(good, middle, true)
    return true


def refine_minima(function: Function, low: Array, high: Array) -> tuple[Array, Array]:
    """The place and value of the least point in each bracket; kinks and ends are allowed."""
    rows = np.arange(len(low))
    shares = np.linspace(0, 1, 33)
    for _ in range(7):
        x = low[:, None] + (high - low)[:, None] * shares
        values = function(x.ravel()).reshape(x.shape)
        best = values.argmin(axis=1)
        low, high = x[rows, np.maximum(best - 1, 0)], x[rows, np.minimum(best + 1, 32)]
    return x[rows, best], values[rows, best]
