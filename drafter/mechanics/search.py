"""Exact roots and extremes of functions that take whole arrays, and grids that follow them."""

from collections.abc import Callable

import numpy as np

from drafter.mechanics.plane import TURN, Array

Function = Callable[[Array], Array]

# A jump is narrowed down to this angle, and no further.
NARROWEST = 1e-8
MOST_NODES = 60_000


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


def crossings(nodes: Array, above: Array) -> tuple[Array, Array]:
    """Where a flag changes between nodes: the angles on its false and on its true side."""
    cells = np.flatnonzero(above[:-1] != above[1:])
    return nodes[cells + above[cells]], nodes[cells + ~above[cells]]


def refine_edges(holds: Function, false: Array, true: Array) -> Array:
    """Bisect to the places where a condition starts to hold."""
    for _ in range(36):
        middle = (false + true) / 2
        good = holds(middle)
        false, true = np.where(good, false, middle), np.where(good, middle, true)
    return true


def refine_minima(
    function: Function, low: Array, high: Array, rounds: int = 7
) -> tuple[Array, Array]:
    """The place and value of the least point in each bracket; kinks and ends are allowed."""
    rows = np.arange(len(low))
    shares = np.linspace(0, 1, 33)
    for _ in range(rounds):
        x = low[:, None] + (high - low)[:, None] * shares
        values = function(x.ravel()).reshape(x.shape)
        best = values.argmin(axis=1)
        low, high = x[rows, np.maximum(best - 1, 0)], x[rows, np.minimum(best + 1, 32)]
    return x[rows, best], values[rows, best]


def least_place(function: Callable[[float], float], low: float, high: float) -> float:
    """As `refine_minima`, for one bracket and a function that is dear at each place.

    After two rounds of 32 steps only one valley is left, and the step is halved within it.
    """
    (place,), (least,) = refine_minima(
        lambda places: np.array([function(each) for each in places.tolist()]),
        np.array([low]),
        np.array([high]),
        rounds=2,
    )
    step = (high - low) / 512
    for _ in range(20):
        step /= 2
        trials = ((function(a), a) for a in (place - step, place + step) if low <= a <= high)
        least, place = min((least, place), *trials)
    return float(place)


def merged(*nodes: Array) -> Array:
    """All these angles in order, without those that only rounding tells apart."""
    angles = np.sort(np.concatenate(nodes))
    return angles[np.diff(angles, prepend=-np.inf) > 1e-9]


def subdivided(
    function: Function, nodes: Array, tolerance: float = 1e-4, noise: float = 0.0
) -> tuple[Array, Array]:
    """Nodes between which every row of a function is straight, and its values on them.

    Straight means within `tolerance` of the row's own size there plus its mean size, or within
    `noise`. A peak far narrower than the first cells is found by its flanks.
    """
    rows = np.atleast_2d(function(nodes))
    while len(nodes) < MOST_NODES:
        widths, sizes = np.diff(nodes), np.abs(rows)
        bends = np.abs(np.diff(np.diff(rows) / widths)) / (widths[1:] + widths[:-1])
        bends = np.hstack([bends[:, :1], bends, bends[:, -1:]])
        # A corner or a jump bends only one end of the cells beside it.
        sags = np.minimum(bends[:, 1:], bends[:, :-1]) * (widths**2 / 4)
        sizes = (sizes[:, 1:] + sizes[:, :-1]) / 2
        allowed = tolerance * (sizes + (sizes @ widths / widths.sum())[:, None]) + (noise or 1e-300)
        excess = (sags / allowed).max(axis=0, initial=0)
        cells = np.flatnonzero((excess > 1) & (widths > NARROWEST))
        if not len(cells):
            break
        counts = np.minimum(np.ceil(np.sqrt(excess[cells])), 8).astype(int)
        owner, step = np.nonzero(np.arange(1, 8) < counts[:, None])
        added = nodes[cells[owner]] + widths[cells[owner]] * (step + 1) / counts[owner]
        rows = np.insert(rows, cells[owner] + 1, np.atleast_2d(function(added)), axis=1)
        nodes = np.insert(nodes, cells[owner] + 1, added)
    return nodes, rows


def close_nodes(nodes: Array, step: float) -> Array:
    """The nodes that a grid of equal steps would not stand in for."""
    is_narrow = np.diff(nodes) < 0.99 * step
    return nodes[np.append(is_narrow, False) | np.append(False, is_narrow)]


def summit(function: Function, nodes: Array) -> tuple[float, float]:
    """The place and value of a function's greatest point, given nodes that show its shape."""
    values = function(nodes)
    around = np.concatenate([[-np.inf], values, [-np.inf]])
    tops = np.flatnonzero((values >= around[:-2]) & (values >= around[2:]))
    tops = tops[np.argsort(-values[tops], kind="stable")[:8]]
    low, high = nodes[np.maximum(tops - 1, 0)], nodes[np.minimum(tops + 1, len(nodes) - 1)]
    places, least = refine_minima(lambda x: -function(x), low, high, rounds=3)
    places, values = np.append(places, nodes[tops[0]]), np.append(-least, values[tops[0]])
    return float(places[values.argmax()]), float(values.max())
