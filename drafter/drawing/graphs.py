"""The axes of a diagram."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from drafter.drawing.dimensions import head
from drafter.drawing.lettering import LARGE, SMALL, letter
from drafter.drawing.masks import hide_behind
from drafter.drawing.scales import tick_step
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.frozen import frozen
from drafter.language import Language
from drafter.notation import Words

OVERRUN = 12.0
TICK = 1.5
ANGLE_UNITS = ("rad", "deg", "°")
DEGREE_STEPS = (15, 30, 45, 60, 90, 180, 360)
NAME_ROWS, NAME_PITCH, NAME_MARGIN = 3, 5.2, 0.7
ROOM_FOR_FIRST_NAME = 6.8
BREAK_GAP, BREAK_STROKE = 2.0, 0.9 + 2.5j


@frozen
class Graph:
    """A diagram's axes, which map values to paper.

    `low` and `high` bound the ordinates, in the quantity's units. The abscissa runs to the right
    and the ordinate up, unless `turn` turns both.
    """

    origin: complex
    x_scale: float
    y_scale: float
    length: float
    low: float
    high: float
    turn: complex = 1

    def at(self, x: Any, y: Any) -> Any:
        return self.origin + self.turn * (x / self.x_scale + 1j * y / self.y_scale)

    def draw_axes(
        self,
        sketch: Sketch,
        x_name: Words,
        y_name: Words,
        lead: float = 0,
        under: bool = False,
        outside: bool = False,
    ) -> None:
        """`lead` prolongs the abscissa backwards, to a pole.

        Its name may stand `under` it, and the ordinate's `outside` the diagram.
        """
        right, up = self.turn, 1j * self.turn
        x_end = self.at(self.length, 0) + OVERRUN * right
        y_end = self.at(0, self.high) + OVERRUN * up
        sketch.line(self.origin - lead * right, x_end)
        sketch.line(self.at(0, self.low) - 3 * up * (self.low < 0), y_end)
        sketch.add(head(x_end, right, Role.THIN), head(y_end, up, Role.THIN))
        sketch.label(x_end, x_name, LARGE, prefer=right / 2 - up if under else up + right)
        sketch.label(y_end, y_name, LARGE, prefer=(-right if outside else right) + up / 3)

    def draw_ticks(
        self, sketch: Sketch, words: Language, far_side: bool = False, base: float = 0.0
    ) -> None:
        """Round values along the ordinate, or on a rule at the far end. Zero stands for `base`."""
        reach, closest = max(self.high, -self.low), 6 * self.y_scale
        step = tick_step(min(14 * self.y_scale, max(reach / 2.5, closest)))
        if reach < 2 * step and self.high - self.low < 3 * step:
            # One tick is no scale.
            step = tick_step(max(step / 2.5, closest))
        x, outward = (self.length, self.turn) if far_side else (0.0, -self.turn)
        # A sampled peak may fall just short of its round value.
        low, high = self.low + base - 0.5 * self.y_scale, self.high + base + 0.5 * self.y_scale
        values = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
        if far_side:
            sketch.line(self.at(x, self.low), self.at(x, self.high))
        taken = -math.inf
        for value in values:
            if abs(value - base) < 3 * self.y_scale and (far_side or not base):
                continue
            spot, text = self.at(x, value - base), words.number(value, 8)
            sketch.line(spot, spot + TICK * outward)
            if self.turn == 1:
                at = spot + (TICK + 1) * outward - 0.5j * SMALL
                sketch.text(at, text, SMALL, "left" if far_side else "right")
            elif spot.real - (half := letter(text, SMALL).box.width / 2) > taken + 2:
                sketch.text(spot + (TICK + 1.5) * outward, text)
                taken = spot.real + half

    def draw_abscissa_ticks(
        self, sketch: Sketch, words: Language, start: float = 0.0, unit: str = ""
    ) -> None:
        """Round values along the abscissa, which begins at `start`. Angles are in degrees."""
        size = math.radians(1) if unit == "rad" else 1.0
        least = 20 * self.x_scale / size
        step = tick_step(least)
        if unit in ANGLE_UNITS and least > 10:
            step = next((each for each in DEGREE_STEPS if each >= 0.75 * least), step)
        first, last = start / size / step, (start + self.length) / size / step
        for k in range(math.ceil(first - 1e-9), math.floor(last + 1e-9) + 1):
            foot = self.at(k * step * size - start, 0)
            sketch.line(foot - 0.8j, foot + 0.8j)
            sketch.label(foot, words.number(k * step, 8), SMALL, -1j - 0.7 * (k == first))

    def draw_ordinates(
        self,
        sketch: Sketch,
        xs: Iterable[float],
        ys: Iterable[float],
        names: Iterable[str],
        under: bool = False,
    ) -> None:
        """A thin ordinate at each position, named on the axis's free side or `under` the diagram.

        Crowded names are staggered in rows; one is left out only if every row is taken.
        """
        ends: dict[tuple[int, int], float] = {}
        xs = list(xs)
        # The first name keeps clear of the ordinate axis, and if it can of a pole's dimension.
        is_inside = under and len(xs) > 1 and xs[1] / self.x_scale > ROOM_FOR_FIRST_NAME
        for x, y, name in zip(xs, ys, names, strict=True):
            foot, side = self.at(x, 0), 1 if y < -0.5 * self.y_scale else -1
            sketch.line(foot, self.at(x, y))
            sketch.line(foot - 0.8j * self.turn, foot + 0.8j * self.turn)
            if not name:
                continue
            if under:
                foot, side = self.at(x, self.low) - TICK * 1j * self.turn, -1
                sketch.line(self.at(x, min(y, 0)), foot)
            along, half = x / self.x_scale, letter(name, SMALL).box.width / 2 + NAME_MARGIN
            free = (k for k in range(NAME_ROWS) if along - half > ends.get((side, k), -math.inf))
            if (row := next(free, None)) is not None:
                ends[side, row], outward = along + half, 1j * side * self.turn
                spot = foot + row * NAME_PITCH * outward
                sketch.line(foot, spot)
                aside = (0.7 if is_inside else -0.7) * self.turn * (x == 0)
                sketch.label(spot, name, SMALL, prefer=outward + aside)

    def draw_break(self, sketch: Sketch, x: float, ys: Iterable[float]) -> None:
        """Cut a gap across the diagram, and mark it on the axis and at these ordinates."""
        across, up = BREAK_GAP / 2 * self.turn, 1j * self.turn
        low, high = self.at(x, self.low) - up, self.at(x, self.high) + up
        gap = [low - across, low + across, high + across, high - across]
        sketch.shapes = list(hide_behind(sketch.shapes, [gap]))
        stroke = BREAK_STROKE * self.turn
        for height in sorted({0.0, *(round(y / self.y_scale, 1) for y in ys)}):
            for edge in (-across, across):
                middle = self.at(x, 0) + height * up + edge
                sketch.line(middle - stroke, middle + stroke)


def span(*values: Any) -> tuple[float, float]:
    """The least and the greatest of some arrays, with zero between them."""
    return (
        min(0.0, *(float(np.min(each)) for each in values)),
        max(0.0, *(float(np.max(each)) for each in values)),
    )
