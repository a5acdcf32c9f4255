"""The variables of tables that are written as formulas, and the reading of such a formula."""

import math

from drafter.formulas import tree
from drafter.frozen import frozen
from drafter.notation import Symbol
from drafter.problems import problem
from drafter.reading import formulas, units
from drafter.reading.formulas import Vocabulary
from drafter.reading.given import Scope
from drafter.reading.units import PhysicalDimension
from drafter.reading.values import Value, parts_of


@frozen
class TableVariable:
    """The abscissa of a table as a formula names it. It runs from 0 to `end`.

    Its `name` hides a given one. Its other `spellings` stand for it only if they are not given.
    """

    name: str
    spellings: tuple[str, ...]
    symbol: Symbol
    dimension: PhysicalDimension
    end: float


PHI = TableVariable(
    "phi", ("φ", "ϕ", "fi", "Phi", "PHI", "Ф", "ф", "фі", "фи"), Symbol("φ"), units.ANGLE, 360.0
)
SHARE = TableVariable("k", ("к",), Symbol("k"), units.NUMBER, 1.0)


def read_formula(text: str, variable: TableVariable, scope: Scope) -> tree.Expr:
    """A pure number as a formula of the variable, which stands in it as a `tree.Name`."""
    own = [variable.name, *(each for each in variable.spellings if not scope.names.exactly(each))]
    unknown = Value(math.nan, tree.Name(variable.symbol), variable.dimension.powers)
    names = Vocabulary(
        [*own, *scope.names.known],
        lambda name: unknown if name in own else scope.names.look_up(name),
        scope.warn,
    )
    formula = formulas.evaluate(text, names).as_a(units.NUMBER).formula
    if unknown.formula not in parts_of(formula):
        scope.warn(problem("formula_constant", text=text, name=variable.name))
    return formula
