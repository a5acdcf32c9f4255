"""How well a design meets the goals of [optimize]."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from operator import attrgetter
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import Array
from drafter.optimizing.goals import Goals
from drafter.optimizing.measures import NAMES, Measures
from drafter.problems import Key, Refusal
from drafter.reading import formulas, units
from drafter.reading.given import Scope
from drafter.reading.values import Invalid, Value, alike

# Kept inside each constraint, so that rounding the answer does not break it.
CLEARANCE = 1e-7


@frozen
class Score:
    """How a design does: its objective, and how far it is from each target and constraint.

    `misses` and `excesses` are relative; an excess above zero breaks its constraint. `units` holds
    the unit of each target by its name, and that of the objective as "minimize". In the score of a
    population every array has one more axis, the last, for the designs.
    """

    objective: Any
    reached: Array
    wanted: Array
    misses: Array
    excesses: Array
    units: dict[str, str]

    @property
    def errors(self) -> Array:
        return np.concatenate([self.misses, np.maximum(self.excesses + CLEARANCE, 0)])

    def meets(self, tolerance: float) -> bool:
        return bool((np.abs(self.misses) <= tolerance).all() and (self.excesses <= 0).all())


@frozen
class Terms:
    """The goals as values: both sides of each target and constraint, and the objective."""

    targets: dict[str, tuple[Value, Value]]
    limits: list[tuple[Value, Value]]
    objective: Value

    def score(self, number: Callable[[Value], Any] = attrgetter("number")) -> Score:
        """The score, with `number` giving each value for one design or for many."""
        objective = number(self.objective)

        def sides(pairs: Collection[tuple[Value, Value]]) -> Array:
            numbers = np.array([[number(pair[side]) for pair in pairs] for side in (0, 1)])
            return numbers.reshape(2, len(pairs), *np.shape(objective))

        (reached, wanted), (less, more) = sides(self.targets.values()), sides(self.limits)
        misses = (reached - wanted) / np.where(wanted, np.abs(wanted), 1)
        excesses = (less - more) / np.where(less * more, np.abs(less) + np.abs(more), 1)
        shown = {name: pair[0] for name, pair in self.targets.items()} | {
            "minimize": self.objective
        }
        shown_in = {name: units.unit_of(value.powers) for name, value in shown.items()}
        return Score(objective, reached, wanted, misses, excesses, shown_in)


def terms_of(goals: Goals, scope: Scope, measures: Measures) -> Terms:
    """Evaluate the targets, the constraints and the objective."""
    table, names = goals.table, _names(goals, scope, measures)
    targets = {
        name: _compared(("targets", name), name, formula, names)
        for name, formula in table.targets.items()
    }
    limits = [
        _compared(("constraints", k), limit.smaller, limit.greater, names)
        for k, limit in enumerate(goals.limits)
    ]
    with _refused_at(("minimize",)):
        return Terms(targets, limits, formulas.evaluate(table.minimize or 0, names))


def _names(goals: Goals, scope: Scope, measures: Measures) -> formulas.Vocabulary:
    """The names that the goals' formulas may use.

    The goals' own names hide the measures, and those hide the [given] values.
    """
    table = goals.table

    def look_up(name: str) -> Value:
        if name in table.outputs:
            return measures.output_at(scope.value(table.outputs[name]))
        if name in table.results:
            return measures.result(table.results[name])
        return measures.named(name) if name in NAMES else scope.names.look_up(name)

    return formulas.Vocabulary(
        [*table.outputs, *table.results, *NAMES, *scope.raw], look_up, scope.warn
    )


def _compared(
    key: Key, left: object, right: object, names: formulas.Vocabulary
) -> tuple[Value, Value]:
    """Two formulas in one dimension: a bare number takes the other side's unit."""

    def side(raw: object) -> Value:
        found = formulas.evaluate(raw, names)
        is_loose = found.loose or found.powers == units.NONE
        return Value(found.number, found.formula, found.powers, is_loose)

    with _refused_at(key):
        return alike(side(left), side(right))


@contextmanager
def _refused_at(key: Key) -> Iterator[None]:
    try:
        yield
    except Invalid as invalid:
        raise Refusal(replace(invalid.problem, key=("optimize", *key))) from None
