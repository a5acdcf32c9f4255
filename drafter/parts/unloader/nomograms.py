"""The unloader's two nomograms: the springs' travels and their moment, against the eccentricity."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.graphs import TICK, Graph
from drafter.drawing.lettering import LARGE, SMALL
from drafter.drawing.scales import tick_step
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import scale_factor
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.cyclic.unloader import Unloader
from drafter.mechanics.plane import Array
from drafter.notation import Symbol, Words, rich, rounded

# The paper's bases, and the other swings as shares of the design's.
ALPHAS, OTHER_SWINGS = (3.0, 5.0, 10.0), (0.6, 1.4)
MOST_CELLS, POINT_RADIUS = 8, 1.3


@frozen
class Nomogram:
    """Families of curves against β, on a grid.

    Each curve is named at its right end. `points` are (β, ordinate, name), and are projected
    onto both axes.
    """

    key: str
    symbol: Symbol
    ordinate: Words
    betas: Array
    curves: Sequence[tuple[Array, Words, Role]]
    points: Sequence[tuple[float, float, Words]]

    @property
    def levels(self) -> Array:
        """The grid's ordinates, which enclose every curve."""
        values = np.concatenate([values for values, _, _ in self.curves])
        return _grid(float(np.nanmin(values)), float(np.nanmax(values)))


def travel_nomogram(unloader: Unloader, words: Language) -> Nomogram:
    """How far one spring lengthens and the other shortens in half the swing, in radii."""
    betas = _betas(unloader)
    curves = []
    for alpha in _alphas(unloader):
        both = _along(unloader, alpha, betas, lambda each: each.travels)
        for k, role in enumerate((Role.MAIN, Role.DASHED)):
            name = rich(Symbol("Δx", str(k + 1)), "; ", _named(words, "α", alpha))
            curves.append((both[:, k], name, role))
    points = [(unloader.beta, unloader.travels[k], Symbol("A", str(k + 1))) for k in (0, 1)]
    end = _named(words, "γ", math.degrees(unloader.swing / 2), "°")
    ordinate = rich(Symbol("Δx"), "/", Symbol("r"), " (", end, ")")
    return Nomogram("travel_nomogram", Symbol("x"), ordinate, betas, curves, points)


def moment_nomogram(unloader: Unloader, words: Language) -> Nomogram:
    """M/(c·r²) at the end of the swing, with the design's point and that of its new speed."""
    betas, end = _betas(unloader), math.degrees(unloader.swing / 2)
    curves = []
    for angle in (end, *(rounded(share * end, 2) for share in OTHER_SWINGS)):
        swung = replace(unloader, swing=2 * math.radians(angle))
        for alpha in _alphas(unloader):
            values = _along(swung, alpha, betas, lambda each: (each.relative_moment,))
            name = rich(_named(words, "γ", angle, "°"), "; ", _named(words, "α", alpha))
            curves.append((values[:, 0], name, Role.MAIN))
    points: list[tuple[float, float, Words]] = [
        (unloader.beta, unloader.relative_moment, Symbol("A"))
    ]
    if reading := nomogram_reading(unloader):
        points.append((*reading, Symbol("B")))
    ordinate = rich(Symbol("m"), " = ", Symbol("M"), "/(", Symbol("c"), Symbol("r", "", "2"), ")")
    return Nomogram("moment_nomogram", Symbol("m"), ordinate, betas, curves, points)


def nomogram_reading(unloader: Unloader) -> tuple[float, float] | None:
    """β and M/(c·r²) for the new speed, if the design's curve reaches that level."""
    if unloader.retune_speed is None or unloader.retuned is None:
        return None
    level = unloader.relative_moment * (unloader.retune_speed / unloader.speed) ** 2
    betas = _betas(unloader)
    over = _along(unloader, unloader.alpha, betas, lambda a: (a.relative_moment,))[:, 0] - level
    crossings = [
        float(betas[k] + (betas[k + 1] - betas[k]) * over[k] / (over[k] - over[k + 1]))
        for k in np.flatnonzero(over[:-1] * over[1:] <= 0)
    ]
    exact = unloader.retuned / unloader.radius
    return (min(crossings, key=lambda beta: abs(beta - exact)), level) if crossings else None


def draw_nomogram(nomogram: Nomogram, words: Language, x_scale: float, y_scale: float) -> Figure:
    """A nomogram as a figure. Its axes meet at the grid's corner, which need not be zero."""
    sketch, betas, levels = Sketch(), nomogram.betas, nomogram.levels
    graph = Graph(0j, x_scale, y_scale, float(np.ptp(betas)), 0, float(np.ptp(levels)))

    def at(beta: float | Array, value: float | Array) -> complex:
        return graph.at(beta - betas[0], value - levels[0])

    graph.draw_axes(sketch, Symbol("β"), nomogram.ordinate, under=True)
    for k, level in enumerate(levels):
        left = at(betas[0], level)
        sketch.line(left - TICK, at(betas[-1], level) if k else left)
        sketch.text(left - TICK - 1 - 0.5j * SMALL, words.number(level, 8), SMALL, "right")
    for k, beta in enumerate(_grid(betas[0], betas[-1])):
        foot = at(beta, levels[0])
        sketch.line(foot - 1j * TICK, at(beta, levels[-1]) if k else foot)
        sketch.text(foot - 1j * (TICK + 1.5 + SMALL), words.number(beta, 8))
    for values, name, role in nomogram.curves:
        sketch.curve(np.asarray(at(betas, values)), role)
        last = np.flatnonzero(np.isfinite(values))[-1]
        sketch.label(at(betas[last], values[last]), name, SMALL, 1, 1.5)
    for beta, value, name in nomogram.points:
        point = at(beta, value)
        sketch.polyline((at(betas[0], value), point, at(beta, levels[0])), Role.AXIS)
        sketch.circle(point, POINT_RADIUS, Role.MAIN)
        sketch.label(point, name, LARGE, 1 - 1j, 2)
    scales = [
        scale_factor(words, nomogram.symbol.base, y_scale, ""),
        scale_factor(words, "β", x_scale, ""),
    ]
    return sketch.finish(nomogram.key.replace("_", "-"), words.say(f"sheet.{nomogram.key}"), scales)


def _grid(low: float, high: float) -> Array:
    """Round values that enclose a range."""
    step = tick_step((high - low) / MOST_CELLS)
    return step * np.arange(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)


def _betas(unloader: Unloader) -> Array:
    """The paper's range, widened to hold the design and its retuning."""
    own = [unloader.beta, (unloader.retuned or 0) / unloader.radius]
    grid = _grid(min(-0.4, *own), max(0.6, *own))
    return np.unique(np.append(np.linspace(grid[0], grid[-1], 41), own).round(12))


def _alphas(unloader: Unloader) -> list[float]:
    """The paper's bases, with the design's in place of the nearest."""
    nearest = min(ALPHAS, key=lambda alpha: abs(math.log(alpha / unloader.alpha)))
    return [unloader.alpha if alpha == nearest else alpha for alpha in ALPHAS]


def _along(
    unloader: Unloader,
    alpha: float,
    betas: Array,
    measure: Callable[[Unloader], tuple[float, ...]],
) -> Array:
    """A row for each β; NaN where the pin would be on the disc."""
    radius, absent = unloader.radius, [math.nan for _ in measure(unloader)]
    return np.array(
        [
            measure(replace(unloader, base=alpha * radius, eccentricity=beta * radius))
            if alpha - abs(beta) > 1.01
            else absent
            for beta in betas
        ]
    )


def _named(words: Language, letter: str, value: float, unit: str = "") -> Words:
    return rich(Symbol(letter), " = ", words.measure(value, unit, 3))
