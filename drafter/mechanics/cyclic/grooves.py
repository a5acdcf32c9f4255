"""A fixed groove cam that sets the length of a turning crank."""

import math
from functools import cached_property, partial

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.checks import Check, a_length, an_angle
from drafter.mechanics.outlines import Side, backwards
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import Lift, Program, Stretch, greatest
from drafter.problems import Problem, problem, refusal

USUAL_PRESSURE = math.radians(45)


@frozen(eq=False)
class Groove:
    """A fixed groove cam, given by the polar curve of its roller's centre.

    `length` is r against the angle turned since the polar angle `origin`, in `sense`.
    """

    length: Program
    origin: float = 0.0
    sense: int = 1

    def polar(self, turned: Array | float) -> Array:
        return np.asarray(self.origin + self.sense * turned)

    def place(self, turned: Array) -> Array:
        return self.length(turned).value * np.exp(1j * self.polar(turned))

    @cached_property
    def sides(self) -> list[Side]:
        """The roller's path, counter-clockwise."""

        def trace(stretch: Stretch, turned: Array) -> tuple[Array, Array]:
            _, r, slope, _ = stretch(turned)
            ray, along = np.exp(1j * self.polar(turned)), slope + 1j * self.sense * r
            return r * ray, along / np.abs(along) * ray

        sides = [Side(partial(trace, each), each.start, each.end) for each in self.length.stretches]
        return sides if self.sense > 0 else backwards(sides)

    @property
    def max_pressure_angle(self) -> float:
        lift = self.length.samples
        return greatest(np.abs(pressure_angle(lift)), lift.angle)[0]

    @property
    def tightest(self) -> tuple[float, float]:
        """The least radius of curvature, apart from corners, and the angle turned there."""
        lift = self.length.samples
        most, angle = greatest(np.abs(bend(lift)), lift.angle)
        return 1 / most, angle

    def roller(self, asked: float | None, usual: float) -> float:
        """The user's roller if it can follow, or else the usual one, made smaller if need be."""
        radius, angle = self.tightest
        room = min(radius, self.length.least)
        if asked and asked >= room:
            place = an_angle(float(self.polar(angle)) % math.tau)
            raise refusal("groove_roller", angle=place, most=a_length(room))
        chosen = min(usual, 0.7 * room)
        return asked or math.floor(2000 * chosen) / 2000 or chosen

    def checks(self, roller: float) -> list[Check]:
        pressure, limit = map(math.degrees, (self.max_pressure_angle, USUAL_PRESSURE))
        return [
            Check("groove_pressure", pressure, "≤", limit, "°"),
            Check("groove_bend", 1000 * self.tightest[0], ">", 1000 * roller, "mm"),
        ]

    def warnings(self) -> list[Problem]:
        found = []
        if hard := [each.angle for each in self.length.impacts if each.kind == "hard"]:
            angles = [an_angle(float(self.polar(each)) % math.tau) for each in hard[:12]]
            found.append(problem("groove_impacts", angles=angles))
        if (worst := self.max_pressure_angle) > USUAL_PRESSURE:
            found.append(
                problem("groove_steep", value=an_angle(worst), limit=an_angle(USUAL_PRESSURE))
            )
        return found


def pressure_angle(length: Lift) -> Array:
    """The angle in radians between the groove's normal and the crank, which guides the block."""
    return np.arctan2(length.slope, length.value)


def bend(length: Lift) -> Array:
    """The curvature of a polar curve, positive where it is convex."""
    _, r, first, second = length
    return (r**2 + 2 * first**2 - r * second) / np.hypot(r, first) ** 3
