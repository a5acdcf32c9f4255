"""Worked lines, which pass the calculator test, and equations without numbers."""

from dataclasses import fields, is_dataclass, replace
from functools import cached_property
from typing import Any

from drafter.formulas.tree import Expr, Operand, Quantity, Reading, wrap
from drafter.frozen import frozen
from drafter.notation import DIGITS, Words, rounded

# A little under the 0.2 % that a reader is promised.
TOLERANCE = 0.0015
MOST_DIGITS = 15


@frozen(eq=False)
class Worked(Quantity):
    """A quantity with the line that works it out: symbol = formula = numbers = value.

    It stands in later formulas as its symbol. `expected` is the solver's own value of the same
    thing, against which tests hold the line.
    """

    formula: Expr = Expr()
    expected: float | None = None

    @cached_property
    def shown(self) -> Expr:
        """The formula; with calculated lengths, if measured ones would miss the result."""
        return self.formula if self._digits_for(self.formula) else _calculated(self.formula)

    @cached_property
    def digits(self) -> int:
        """How many digits the numbers need for a calculator to give the printed result."""
        return self._digits_for(self.shown) or MOST_DIGITS

    def _digits_for(self, formula: Expr) -> int | None:
        printed = rounded(self.value)
        for digits in range(DIGITS, MOST_DIGITS):
            try:
                error = abs(formula.evaluate(digits) - printed)
            except (ValueError, ZeroDivisionError, OverflowError):
                continue
            if error <= (TOLERANCE * abs(printed) or 1e-3):
                return digits
        return None


def _calculated(part: Any) -> Any:
    """An expression with every reading made exact. One with no readings comes back itself."""
    if isinstance(part, Reading):
        return Quantity(part.symbol, part.value, part.unit)
    if isinstance(part, tuple):
        return tuple(map(_calculated, part))
    if isinstance(part, Quantity) or not is_dataclass(part) or isinstance(part, type):
        return part
    own = {each.name: getattr(part, each.name) for each in fields(part)}
    exact = {name: _calculated(each) for name, each in own.items()}
    return part if exact == own else replace(part, **exact)


def work(symbol: Words, formula: Expr, unit: str = "", expected: float | None = None) -> Worked:
    """Evaluate a formula, and return the worked line that gives `symbol` its value."""
    return Worked(symbol, formula.evaluate(), unit, formula, expected)


@frozen(eq=False)
class Relation:
    """Expressions with a sign between each two. `numbers` shows their values as well."""

    sides: tuple[Expr, ...]
    sign: str = "="
    numbers: bool = False


def equation(*sides: Operand) -> Relation:
    """Expressions joined by equals signs, printed in symbols only."""
    return Relation(tuple(map(wrap, sides)))


def comparison(left: Operand, sign: str, right: Operand) -> Relation:
    """Two expressions with a sign between them, printed with their values too."""
    return Relation((wrap(left), wrap(right)), sign, numbers=True)


Line = Worked | Relation
