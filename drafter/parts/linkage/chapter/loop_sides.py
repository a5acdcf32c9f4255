"""The sides of a vector loop, their derivatives, and their projections on any axis."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import replace

from drafter.formulas.lines import Worked
from drafter.formulas.tree import (
    ONE,
    ZERO,
    Expr,
    Negation,
    Quantity,
    cos,
    degrees,
    signed,
    sin,
    total,
)
from drafter.frozen import frozen
from drafter.notation import Symbol


@frozen
class Bearing:
    """A direction: a named angle from the x axis, or that axis itself, and some quarter turns."""

    angle: Quantity | None = None
    quarters: int = 0

    def turned(self, quarters: int) -> "Bearing":
        return Bearing(self.angle, (self.quarters + quarters) % 4)

    def cosine(self, axis: "Bearing") -> Expr:
        """The cosine of its angle from an axis, with the quarter turns reduced away."""
        quarters = (self.quarters - axis.quarters) % 4
        if self.angle is axis.angle:
            return (ONE, ZERO, -ONE, ZERO)[quarters]
        if self.angle is None:
            return axis.cosine(self)
        between = self.angle - axis.angle if axis.angle else self.angle
        return (cos(between), -sin(between), -cos(between), sin(between))[quarters]


AXES = Bearing(), Bearing(quarters=1)


@frozen
class Spot:
    """A corner of a loop, in the frame's axes. The foot of a perpendicular has no name."""

    at: complex
    name: Symbol | None = None


@frozen
class LoopTerm:
    """A vector in a loop's equation or in a derivative of it: `factor` times `variable` long."""

    factor: Expr
    variable: Expr
    heading: Bearing

    def __neg__(self) -> "LoopTerm":
        return replace(self, factor=-self.factor)


@frozen(eq=False)
class LoopSide:
    """A vector of a loop, which turns with `link`. A rate that is always zero is ZERO."""

    link: int
    tail: Spot
    tip: Spot
    length: Quantity
    heading: Bearing
    omega: Expr = ZERO
    epsilon: Expr = ZERO
    speed: Expr = ZERO
    acceleration: Expr = ZERO

    def terms(self, order: int) -> list[LoopTerm]:
        """The vector itself, or the parts of its first or second derivative by time."""
        length, along, across = self.length, self.heading, self.heading.turned(1)
        if order == 0:
            return [LoopTerm(ONE, length, along)]
        if order == 1:
            return [LoopTerm(ONE, self.speed, along), LoopTerm(length, self.omega, across)]
        return [
            LoopTerm(ONE, self.acceleration, along),
            LoopTerm(2 * self.speed, self.omega, across),
            LoopTerm(-length, ZERO if self.omega is ZERO else self.omega**2, along),
            LoopTerm(length, self.epsilon, across),
        ]


def angle_of(vector: complex, least: float = -90) -> float:
    """A vector's angle from the x axis, in degrees: by default, in the range of an arcsine."""
    angle = math.degrees(cmath.phase(vector))
    # A round angle must be exact, or the terms that it cancels would leave noise.
    angle = round(angle, 4) if abs(angle - round(angle, 4)) < 1e-9 else angle
    return angle + 360 * (angle < least) + 0.0


def projection(terms: Iterable[LoopTerm], axis: Bearing) -> Expr:
    """The sum of some vectors along an axis, with no term that is always zero."""
    return total(each.factor * each.variable * each.heading.cosine(axis) for each in terms)


def isolated(unknown: Quantity, terms: list[LoopTerm], axis: Bearing) -> Worked:
    """Solve for one variable the projection of vectors whose sum is zero."""
    own = [replace(each, variable=ONE) for each in terms if each.variable is unknown]
    rest = [each for each in terms if each.variable is not unknown]
    if isinstance(projection(own, axis), Negation):
        own = [-each for each in own]
    else:
        rest = [-each for each in rest]
    return solved(unknown, quotient(rest, axis, projection(own, axis)))


def quotient(terms: list[LoopTerm], axis: Bearing, divisor: Expr) -> Expr:
    """A projection over a divisor. A minus that all its terms share stands before the fraction."""
    above = projection(terms, axis)
    if divisor is ONE or above is ZERO:
        return above
    parts = sorted(getattr(above, "terms", (above,)), key=lambda each: isinstance(each, Negation))
    if isinstance(parts[0], Negation):
        return -(total(-each for each in parts) / divisor)
    return total(parts) / divisor


def solved(unknown: Quantity, formula: Expr) -> Worked:
    """The line that finds what the solver knows. Where that is zero, noise is not printed."""
    value = formula.evaluate()
    is_noise = not unknown.value and abs(value) < 1e-7
    return Worked(unknown.symbol, 0.0 if is_noise else value, unknown.unit, formula, unknown.value)


def solved_angle(angle: Quantity, formula: Expr) -> Worked:
    """The same for an angle, with the quarter turns that bring it into its own quadrant."""
    quarters = round((angle.value - formula.evaluate()) / 90)
    if not quarters:
        return solved(angle, formula)
    turn = signed(quarters, degrees(90 * abs(quarters)))
    return solved(angle, turn + formula if isinstance(formula, Negation) else formula + turn)
