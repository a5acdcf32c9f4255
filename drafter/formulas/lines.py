"""Worked lines, which pass the calculator test, and equations without numbers."""

from dataclasses import dataclass
from functools import cached_property

from drafter.formulas.tree import Expr, Operand, Quantity, wrap
from drafter.notation import DIGITS, Words, rounded

# A little under the 0.2 % that a reader is promised.
TOLERANCE = 0.0015
MOST_DIGITS = 15


@dataclass(frozen=True, eq=False)
class Worked(Quantity):
    """symbol = formula = numbers = value. It stands in later formulas as its symbol.

    `expected` is the solver's own value of the same thing, against which tests hold the line.
    """

    formula: Expr = Expr()  # noqa: RUF009
    expected: float | None = None

    @cached_property
    def digits(self) -> int:
        """How many digits the numbers need for a calculator to give the printed result."""
        printed = rounded(self.value)
        for digits in range(DIGITS, MOST_DIGITS):
            try:
                error = abs(self.formula.evaluate(digits) - printed)
            except (ValueError, ZeroDivisionError, OverflowError):
                continue
            if error <= (TOLERANCE * abs(printed) or 1e-3):
                return digits
        return MOST_DIGITS


def work(symbol: Words, formula: Expr, unit: str = "", expected: float | None = None) -> Worked:
    return Worked(symbol, formula.evaluate(), unit, formula, expected)


@dataclass(frozen=True, eq=False)
class Relation:
    """Expressions with a sign between each two. `numbers` shows their values as well."""

    sides: tuple[Expr, ...]
    sign: str = "="
    numbers: bool = False


def equation(*sides: Operand) -> Relation:
    return Relation(tuple(map(wrap, sides)))


def comparison(left: Operand, sign: str, right: Operand) -> Relation:
    return Relation((wrap(left), wrap(right)), sign, numbers=True)


Line = Worked | Relation
