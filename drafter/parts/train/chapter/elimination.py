"""The order in which a student solves linear equations: one unknown at a time.

Where every equation has two unknowns or more, some are put in terms of one, until an equation
closes the loop.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from drafter.formulas.tree import ONE, ZERO, Expr, Fraction, Negation, Operand, Product, Sum, wrap
from drafter.frozen import frozen

Values = Mapping[str, Expr]


@frozen(eq=False)
class LinearEquation:
    """An equation in its `keys`. Each of `solved` gives one key's formula from the others'."""

    keys: tuple[str, ...]
    solved: Mapping[str, Callable[[Values], Expr]]
    # The sum that it sets to zero, where that closes a loop with fewer fractions.
    left_side: Callable[[Values], Expr] | None = None


class Deduction(NamedTuple):
    """An unknown, with the equation that gives it."""

    equation: LinearEquation
    key: str


class ClosedLoop(NamedTuple):
    """Unknowns that are put in terms of `key`, and the equation that then gives `key` itself."""

    key: str
    chain: list[Deduction]
    closing: Deduction

    def formula(self, known: Values) -> Expr:
        """Each unknown is a share of `key` plus a rest, and both follow the same equations."""
        shares: dict[str, Expr] = {**dict.fromkeys(known, ZERO), self.key: ONE}
        rests: dict[str, Expr] = {**known, self.key: ZERO}
        for equation, key in self.chain:
            shares[key], rests[key] = equation.solved[key](shares), equation.solved[key](rests)
        if left_side := self.closing.equation.left_side:
            return quotient(-left_side(rests), left_side(shares))
        key = self.closing.key
        solve = self.closing.equation.solved[key]
        return quotient(rests[key] - solve(rests), solve(shares) - shares[key])


def quotient(top: Operand, bottom: Operand) -> Expr:
    """A fraction with its sign in front, which is left out where it is ZERO or over ONE."""
    top, bottom = wrap(top), wrap(bottom)
    if isinstance(bottom, Negation):
        return quotient(-top, -bottom)
    if isinstance(top, Negation):
        return ZERO if top.operand is ZERO else -quotient(-top, bottom)
    return top if top is ZERO or bottom is ONE else top / bottom


def _deductions(equations: Sequence[LinearEquation], known: set[str]) -> Iterator[Deduction]:
    for each in equations:
        unknown = set(each.keys) - known
        if len(unknown) == 1 and unknown <= set(each.solved):
            yield Deduction(each, unknown.pop())


def next_deduction(equations: Sequence[LinearEquation], known: Values) -> Deduction | None:
    """The first equation that has just one unknown."""
    return next(_deductions(equations, set(known)), None)


def shortest_loop(
    equations: Sequence[LinearEquation], known: Values, unknown: Sequence[str]
) -> ClosedLoop | None:
    """The loop of fewest equations and fractions, through the earliest of these unknowns."""
    loops = filter(None, (_loop(equations, known, key) for key in unknown))
    return min(loops, key=lambda a: (len(a.chain), _fractions(a.formula(known))), default=None)


def _fractions(formula: Expr) -> int:
    match formula:
        case Fraction(top, bottom):
            return 1 + _fractions(top) + _fractions(bottom)
        case Sum(parts) | Product(parts):
            return sum(map(_fractions, parts))
        case Negation(operand):
            return _fractions(operand)
    return 0


def _loop(equations: Sequence[LinearEquation], known: Values, key: str) -> ClosedLoop | None:
    given = {name for name, value in known.items() if value is not ZERO}
    # Equations with no given value go first, so that the unknowns are plain multiples of the key.
    left = [each for each in equations if not set(each.keys) <= set(known)]
    left.sort(key=lambda each: bool(given & set(each.keys)))
    chain: list[Deduction] = []
    reached = {*known, key}
    while step := next(_deductions(left, reached), None):
        chain.append(step)
        reached.add(step.key)
        left.remove(step.equation)
        for each in (a for a in left if set(a.keys) <= reached and a.solved):
            side = min(each.solved, key=lambda name: name not in given)
            loop = ClosedLoop(key, _needed(chain, each), Deduction(each, side))
            if _closes(loop, known):
                return loop
    return None


def _needed(chain: list[Deduction], closing: LinearEquation) -> list[Deduction]:
    wanted, kept = set(closing.keys), []
    for step in reversed(chain):
        if step.key in wanted:
            wanted |= set(step.equation.keys)
            kept.append(step)
    return kept[::-1]


def _closes(loop: ClosedLoop, known: Values) -> bool:
    """An equation that only repeats the others gives 0/0."""
    try:
        loop.formula(known).evaluate()
    except ZeroDivisionError:
        return False
    return loop.formula(known) is not ZERO
