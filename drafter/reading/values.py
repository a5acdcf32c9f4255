"""A value with its dimension, and the formula that it came from."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drafter.formulas import tree
from drafter.formulas.extremes import Extremum
from drafter.formulas.tree import Expr
from drafter.frozen import frozen
from drafter.problems import Problem, problem
from drafter.reading import units
from drafter.reading.units import ANGLE, NONE, SPEED, PhysicalDimension, Powers

SMALLEST, LARGEST = 1e-30, 1e12
LARGEST_POWER = 16


class Invalid(ValueError):
    """Carries a problem out of a validator; pydantic supplies the key."""

    def __init__(self, code: str, /, **values: object) -> None:
        super().__init__(code)
        self.problem: Problem = problem(code, **values)


@frozen
class Value:
    """A number with its dimension and its formula.

    `number` is in inner units, and is what `formula` evaluates to. A value is `loose` if a bare
    given number went into it, whose dimension nobody stated. `pi` is the power of π among its
    factors: π/6 as an angle is in radians. A `mixed` value has terms both with π and without, or
    begins with 3.14, and so is in doubt as an angle. One that `varies` with a table's variable has
    only its formula, and NaN for a number.
    """

    number: float
    formula: Expr
    powers: Powers = NONE
    loose: bool = False
    pi: int = 0
    mixed: bool = False

    def __post_init__(self) -> None:
        if abs(self.number) > 1e60 or (self.varies and isinstance(self.formula, tree.Constant)):
            raise Invalid("number_too_large", value=str(self.number))

    @property
    def varies(self) -> bool:
        return math.isnan(self.number)

    @property
    def unit(self) -> Problem:
        """What a message calls it. A unit would mislead: 5 rad/s is no "value in rpm"."""
        if self.powers == NONE:
            return problem("no_unit")
        if known := units.DIMENSIONS.get(self.powers):
            return problem(f"dimensions.{known.name}")
        return problem("in_unit", unit=problem("a_unit", name=units.unit_of(self.powers)))

    def as_a(self, dimension: PhysicalDimension) -> "Value":
        """The same value known to be of this dimension; a bare number takes the bare unit."""
        if self.powers == dimension.powers:
            if self.pi and self.powers[3]:
                raise Invalid("converted_twice")
            return self
        if self.powers == NONE:
            if self.mixed and dimension is ANGLE:
                raise Invalid("radians_or_degrees")
            if self.pi > 0 and dimension in (ANGLE, SPEED):
                formula = self.formula * (tree.degrees(180) / tree.PI)
                return Value(math.degrees(self.number), formula, dimension.powers)
            formula = self.formula if dimension.bare == 1 else dimension.bare * self.formula
            return Value(self.number * dimension.bare, formula, dimension.powers)
        if (
            self.loose
            and not self.powers[3]
            and not dimension.powers[3]
            and dimension.powers != NONE
        ):
            return replace(self, powers=dimension.powers)
        if self.loose and dimension.powers == NONE and not self.powers[3]:
            return replace(self, powers=NONE)
        # Dividing by an angle is the cure only if all else is right.
        is_left_over = self.powers[3] and self.powers[:3] == dimension.powers[:3]
        hint = problem("angle_left_over") if is_left_over and not dimension.powers[3] else ""
        wanted = problem(f"dimensions.{dimension.name}")
        raise Invalid("wrong_dimension", wanted=wanted, found=self.unit, hint=hint)

    def confuses_weight(self, dimension: PhysicalDimension) -> bool:
        """Whether it passes for this dimension only if a bare value in it stands for g or 1/g."""
        missing = tuple(p - q for p, q in zip(dimension.powers, self.powers, strict=True))
        is_heavy = bool(self.powers[1]) and self.loose
        return is_heavy and missing in ((1, 0, -2, 0), (-1, 0, 2, 0))

    def bare(self, dimension: PhysicalDimension) -> float:
        """The number that could stand in the file in place of this value."""
        number = self.as_a(dimension).number / dimension.bare
        if abs(number) > LARGEST:
            raise Invalid("number_too_large", value=f"{number:g}")
        # No machine has such a size, and dividing by it would overflow.
        if abs(number) < SMALLEST:
            return 0.0
        # 0.1 × 3 and 300 mm should be one and the same length.
        return (
            number
            if isinstance(self.formula, tree.Constant) and self.powers == NONE
            else float(f"{number:.15g}")
        )


def parts_of(formula: Expr) -> Iterator[Expr]:
    """A formula and every expression within it. A named quantity is not opened."""
    waiting = [formula]
    while waiting:
        yield (part := waiting.pop())
        for each in () if isinstance(part, tree.Quantity) else vars(part).values():
            within = each if isinstance(each, tuple) else (each,)
            waiting += [one for one in within if isinstance(one, Expr)]


def constant(number: float, powers: Powers = NONE) -> Value:
    """A Value that stands in formulas as its own number."""
    shown = tree.Constant(abs(number), "°" * (powers == ANGLE.powers))
    return Value(number, tree.signed(number, shown), powers)


def negate(value: Value) -> Value:
    """−value, with its formula."""
    return replace(value, number=-value.number, formula=-value.formula)


def alike(a: Value, b: Value) -> tuple[Value, Value]:
    """Two values brought to one dimension, as a sum needs them."""
    if a.powers == b.powers:
        return a, b
    for flip, (known, other) in enumerate(((a, b), (b, a))):
        is_angle = known.powers == ANGLE.powers and other.powers == NONE
        if known.powers != NONE and (
            other.loose or is_angle or (other.powers == NONE and not other.number)
        ):
            other = other.as_a(
                units.DIMENSIONS.get(known.powers, PhysicalDimension("number", known.powers, ""))
            )
            return (other, known) if flip else (known, other)
    raise Invalid("unlike_terms", first=a.unit, second=b.unit)


def add(a: Value, b: Value) -> Value:
    """a + b, with its formula. Terms of unlike dimensions are refused."""
    a, b = alike(a, b)
    loose = a.loose and b.loose if a.powers != NONE else a.loose or b.loose
    is_unlike = (a.pi > 0) != (b.pi > 0) and bool(a.number and b.number)
    mixed = a.mixed or b.mixed or is_unlike
    pi = max(a.pi, b.pi, key=abs)
    return Value(a.number + b.number, a.formula + b.formula, a.powers, loose, pi, mixed)


def multiply(a: Value, b: Value, sign: int = 1) -> Value:
    """The product, or for a `sign` of −1 the quotient."""
    if sign < 0 and not b.number:
        raise Invalid("division_by_zero")
    number, formula = (
        (a.number * b.number, a.formula * b.formula)
        if sign > 0
        else (a.number / b.number, a.formula / b.formula)
    )
    powers = _powers(*(p + sign * q for p, q in zip(a.powers, b.powers, strict=True)))
    return Value(
        number, formula, powers, a.loose or b.loose, a.pi + sign * b.pi, a.mixed or b.mixed
    )


def power(base: Value, exponent: Value) -> Value:
    """A value raised to a pure number, with its dimension raised too."""
    n = exponent.as_a(units.NUMBER).number
    if exponent.varies:
        return Value(n, base.as_a(units.NUMBER).formula ** exponent.formula, loose=base.loose)
    if abs(n) > LARGEST_POWER:
        raise Invalid("power_too_large", most=LARGEST_POWER)
    try:
        number = math.pow(base.number, n)
    except (ValueError, OverflowError):
        raise Invalid("outside_domain", function="^", value=base.number) from None
    powers = _powers(*(p * n for p in base.powers))
    return Value(number, base.formula**exponent.formula, powers, base.loose, round(base.pi * n))


FUNCTION_NAMES = {
    "tg": "tan",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arctg": "atan",
}
FUNCTIONS = (*tree.FUNCTIONS, "min", "max", "hypot", *FUNCTION_NAMES)


def call(name: str, arguments: list[Value]) -> Value:
    """A named function of values, such as sin or max, with their dimensions checked."""
    name = FUNCTION_NAMES.get(name, name)
    if (len(arguments) > 1) != (name in ("min", "max", "hypot")):
        raise Invalid("argument_count", function=name)
    first, *others = arguments
    if name == "hypot":
        total = power(first, constant(2))
        for other in others:
            total = add(total, power(other, constant(2)))
        return call("sqrt", [total])
    if others:
        for other in others:
            first = _extreme(name, *alike(first, other))
        return first
    if name == "abs":
        return replace(first, number=abs(first.number), formula=tree.Call(name, first.formula))
    powers, loose = NONE, False
    if name == "sqrt":
        powers, loose = _powers(*(p / 2 for p in first.powers)), first.loose
    elif name in ("sin", "cos", "tan", "inv"):
        if first.varies and _seems_in_radians(first):
            raise Invalid("radians_or_degrees")
        first = first.as_a(ANGLE)
    else:
        first, powers = first.as_a(units.NUMBER), NONE if name == "ln" else ANGLE.powers
    try:
        number = tree.FUNCTIONS[name](first.number)
    except ValueError:
        raise Invalid("outside_domain", function=name, value=first.number) from None
    return Value(number, tree.Call(name, first.formula), powers, loose)


def _extreme(name: str, a: Value, b: Value) -> Value:
    if a.varies or b.varies:
        # Its dimension, and its doubts as an angle, are those of a sum.
        return replace(add(a, b), formula=Extremum(name, (a.formula, b.formula)))
    return (min if name == "min" else max)(a, b, key=lambda each: each.number)


def _seems_in_radians(angle: Value) -> bool:
    """Whether it would count as degrees, but has π or a radian written out: 3.14·k, φ/57.3."""
    sizes = (math.pi / 180, math.pi / 2, math.pi, math.tau, 180 / math.pi)
    return not angle.pi and any(
        math.isclose(part.value, size, rel_tol=0.003)
        for part in parts_of(angle.formula)
        if isinstance(part, tree.Constant)
        and not part.name
        # With a degree sign it is a phase, unless it has divided the angle's unit away.
        and (not part.unit or angle.powers == NONE)
        for size in sizes
    )


def _powers(*powers: float) -> Powers:
    length, mass, time, angle = (round(each, 9) + 0.0 for each in powers)
    return length, mass, time, angle
