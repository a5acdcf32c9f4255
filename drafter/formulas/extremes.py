"""The least or the greatest of several expressions."""

from drafter.formulas.tree import Expr
from drafter.frozen import frozen


@frozen(eq=False)
class Extremum(Expr):
    """`min` or `max`, for a formula in which the choice depends on a variable."""

    function: str
    arguments: tuple[Expr, ...]

    def evaluate(self, digits: int | None = None) -> float:
        choose = min if self.function == "min" else max
        return choose(each.evaluate(digits) for each in self.arguments)
