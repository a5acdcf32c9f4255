"""Expressions over named quantities. Angles are in degrees, as on a calculator."""

import math
from collections.abc import Callable, Iterable

from drafter.frozen import frozen
from drafter.notation import Symbol, Words, rounded

FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": lambda x: _exact(math.sin(math.radians(x))),
    "cos": lambda x: _exact(math.cos(math.radians(x))),
    "tan": lambda x: _exact(math.tan(math.radians(x))),
    "asin": lambda x: math.degrees(math.asin(_clipped(x))),
    "acos": lambda x: math.degrees(math.acos(_clipped(x))),
    "atan": lambda x: math.degrees(math.atan(x)),
    "inv": lambda x: math.tan(math.radians(x)) - math.radians(x),
    "ln": math.log,
    "sqrt": math.sqrt,
    "abs": abs,
}


def _exact(value: float) -> float:
    return 0.0 if abs(value) < 1e-12 else value


def _clipped(value: float) -> float:
    return math.copysign(1, value) if 1 < abs(value) < 1 + 1e-12 else value


class Expr:
    """An expression that can be evaluated and printed. Python's operators build larger ones."""

    def evaluate(self, digits: int | None = None) -> float:
        """The exact value, or the one that a calculator gets from so many printed digits."""
        raise NotImplementedError

    def __add__(self, other: "Operand") -> "Expr":
        return total([self, other])

    def __radd__(self, other: float) -> "Expr":
        return total([other, self])

    def __sub__(self, other: "Operand") -> "Expr":
        return total([self, -wrap(other)])

    def __rsub__(self, other: float) -> "Expr":
        return total([other, -self])

    def __neg__(self) -> "Expr":
        return self.operand if isinstance(self, Negation) else Negation(self)

    def __mul__(self, other: "Operand") -> "Expr":
        return product(self, other)

    def __rmul__(self, other: float) -> "Expr":
        return product(other, self)

    def __truediv__(self, other: "Operand") -> "Expr":
        return Fraction(self, wrap(other))

    def __rtruediv__(self, other: float) -> "Expr":
        return Fraction(wrap(other), self)

    def __pow__(self, other: "Operand") -> "Expr":
        return Power(self, wrap(other))


Operand = Expr | float


@frozen(eq=False)
class Quantity(Expr):
    """A value with its symbol and unit: a formula shows first the symbol, then the number."""

    symbol: Words
    value: float
    unit: str = ""

    def evaluate(self, digits: int | None = None) -> float:
        return float(self.value) if digits is None else rounded(self.value, digits)


@frozen(eq=False)
class Reading(Quantity):
    """A length that is measured on a drawing, in millimetres: it is printed to 0.01 at most."""

    def evaluate(self, digits: int | None = None) -> float:
        if digits is None:
            return float(self.value)
        printed = rounded(self.value, digits)
        return printed if printed == round(printed, 2) else round(float(self.value), 2)


@frozen(eq=False)
class Constant(Expr):
    """A number that is part of the formula itself; π keeps its name among the numbers."""

    value: float
    unit: str = ""
    name: str = ""

    def evaluate(self, digits: int | None = None) -> float:
        return self.value


@frozen(eq=False)
class Name(Expr):
    """A symbol with no value, underlined as often as a vector equation asks."""

    symbol: Words
    underlines: int = 0


@frozen(eq=False)
class Negation(Expr):
    """An expression with a minus before it."""

    operand: Expr

    def evaluate(self, digits: int | None = None) -> float:
        return -self.operand.evaluate(digits)


@frozen(eq=False)
class Sum(Expr):
    """Terms added together. A result that is only rounding noise is exactly zero."""

    terms: tuple[Expr, ...]

    def evaluate(self, digits: int | None = None) -> float:
        values = [term.evaluate(digits) for term in self.terms]
        result = math.fsum(values)
        # What is left when equal terms cancel is rounding, not a result.
        return result if abs(result) > 1e-11 * max(map(abs, values)) else 0.0


@frozen(eq=False)
class Product(Expr):
    """Factors multiplied together; `product` builds one with its sign in front."""

    factors: tuple[Expr, ...]

    def evaluate(self, digits: int | None = None) -> float:
        return math.prod(factor.evaluate(digits) for factor in self.factors)


@frozen(eq=False)
class Fraction(Expr):
    """One expression divided by another."""

    numerator: Expr
    denominator: Expr

    def evaluate(self, digits: int | None = None) -> float:
        return self.numerator.evaluate(digits) / self.denominator.evaluate(digits)


@frozen(eq=False)
class Power(Expr):
    """An expression raised to a power."""

    base: Expr
    exponent: Expr

    def evaluate(self, digits: int | None = None) -> float:
        return math.pow(self.base.evaluate(digits), self.exponent.evaluate(digits))


@frozen(eq=False)
class Call(Expr):
    """One of FUNCTIONS, by its name, applied to an expression."""

    function: str
    argument: Expr

    def evaluate(self, digits: int | None = None) -> float:
        return FUNCTIONS[self.function](self.argument.evaluate(digits))


PI = Constant(math.pi, name="π")
# These two vanish from the sums and products that they enter.
ZERO, ONE = Constant(0), Constant(1)


def wrap(operand: Operand) -> Expr:
    """An operand as an expression: a plain number becomes a Constant."""
    return operand if isinstance(operand, Expr) else Constant(operand)


def total(operands: Iterable[Operand]) -> Expr:
    """The sum of some operands, with nested sums opened and ZERO left out."""
    terms = [
        term
        for each in map(wrap, operands)
        for term in (each.terms if isinstance(each, Sum) else (each,))
        if term is not ZERO and not (isinstance(term, Negation) and term.operand is ZERO)
    ]
    if not terms:
        return ZERO
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0]


def product(*operands: Operand) -> Expr:
    """The product of some operands.

    Signs move to the front, where a reader expects them.
    """
    factors: list[Expr] = []
    sign = 1
    for each in map(wrap, operands):
        if isinstance(each, Negation):
            each, sign = each.operand, -sign
        if each is ZERO:
            return ZERO
        if isinstance(each, Product):
            factors += each.factors
        elif each is not ONE:
            factors.append(each)
    factors = factors or [ONE]
    return signed(sign, Product(tuple(factors)) if len(factors) > 1 else factors[0])


def signed(sign: float, expression: Expr) -> Expr:
    """The expression, negated if `sign` is negative."""
    return -expression if sign < 0 else expression


def degrees(value: float) -> Expr:
    """A constant angle, printed with its degree sign."""
    return signed(value, Constant(abs(value), "°"))


def quantity(base: str, sub: str, value: float, unit: str = "", sup: str = "") -> Quantity:
    """A Quantity whose symbol is the letter `base` with these indices."""
    return Quantity(Symbol(base, sub, sup), float(value), unit)


def _function(name: str) -> Callable[[Operand], Expr]:
    return lambda argument: Call(name, wrap(argument))


sin, cos, tan = _function("sin"), _function("cos"), _function("tan")
asin, acos, atan = _function("asin"), _function("acos"), _function("atan")
inv, sqrt, absolute = _function("inv"), _function("sqrt"), _function("abs")
