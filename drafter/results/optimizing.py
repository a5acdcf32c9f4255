"""The search over [given] values. A design is each variable's share of its range."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import optimize

from drafter.mechanics.plane import Array
from drafter.problems import Key, Problem, Refusal, problem, refusal
from drafter.project import formulas, units
from drafter.project.given import Memo, Scope
from drafter.project.goals import Goals
from drafter.project.reading import Draft
from drafter.project.values import Invalid, Value, alike
from drafter.results.measures import NAMES, Measures, RoughMeasures, plain_branches

# A design that cannot be built is worse than any that can.
BROKEN = 1e3
# Kept inside each constraint, so that rounding the answer does not break it.
CLEARANCE = 1e-7


@dataclass(frozen=True)
class Score:
    """`misses` and `excesses` are relative; an excess above zero breaks its constraint."""

    objective: float
    reached: tuple[float, ...]
    misses: Array
    excesses: Array

    @property
    def errors(self) -> Array:
        return np.append(self.misses, np.maximum(self.excesses + CLEARANCE, 0))

    def meets(self, tolerance: float) -> bool:
        return bool((np.abs(self.misses) <= tolerance).all() and (self.excesses <= 0).all())


class Search:
    def __init__(
        self, draft: Draft, settings: dict[str, str], goals: Goals, advance: Callable[[], None]
    ) -> None:
        self.draft, self.settings, self.goals, self.advance = draft, settings, goals, advance
        self.memo: Memo = {}
        self.branches: tuple[Any, ...] | None = None
        self.units: dict[str | int, str] = {}
        self.count, self.unit = 0, 0.0
        self.best: tuple[tuple[float, float], Array, Score] | None = None
        self.first_refusal: Refusal | None = None
        self.seen: list[tuple[float, ...]] = []
        self._scored = lru_cache(256)(self._score)

    def score(self, design: Array) -> Score | None:
        return self._scored(tuple(np.clip(design, 0, 1).tolist()))

    def _score(self, design: tuple[float, ...], is_rough: bool = False) -> Score | None:
        self.count += 1
        self.advance()
        values = {
            each.name: each.value(x) for each, x in zip(self.goals.variables, design, strict=True)
        }
        try:
            scope = self.draft.scope(self.settings | values, self.memo)
            project, known = self.draft.described(scope), self.branches if is_rough else None
            found = self._measure(
                scope, RoughMeasures(project, known) if known else Measures(project)
            )
            self.branches = known or plain_branches(project)
        except Refusal as refused:
            if refused.problems[0].key[:1] == ("optimize",) and refused.problems[0].code not in (
                "outside_domain",
                "division_by_zero",
            ):
                raise
            self.first_refusal = self.first_refusal or refused
            return None
        self.unit = self.unit or abs(found.objective) or 1.0
        if (found.excesses <= 0).all():
            self.seen.append(found.reached)
        if known:
            return found
        error = float(found.errors @ found.errors)
        meets = found.meets(self.goals.table.tolerance)
        rank = (
            (
                0.0,
                found.objective / self.unit + 100 * np.abs(found.misses).sum()
                if self.goals.table.minimize
                else error,
            )
            if meets
            else (1.0, error)
        )
        if self.best is None or rank < self.best[0]:
            self.best = rank, np.array(design), found
        return found

    def _measure(self, scope: Scope, measures: Measures) -> Score:
        table = self.goals.table

        def look_up(name: str) -> Value:
            if name in table.outputs:
                return measures.output_at(scope.value(table.outputs[name]).bare(units.ANGLE))
            if name in table.results:
                return measures.result(table.results[name])
            return measures.named(name) if name in NAMES else scope.names.look_up(name)

        names = formulas.Names(
            [*table.outputs, *table.results, *NAMES, *scope.raw], look_up, scope.warn
        )

        def compared(key: Key, *sides: object) -> list[float]:
            try:
                found = [formulas.evaluate(each, names) for each in sides]
                if len(found) == 2:
                    # A bare number takes the other side's unit.
                    found = list(
                        alike(
                            *(
                                Value(
                                    v.number, v.formula, v.powers, v.loose or v.powers == units.NONE
                                )
                                for v in found
                            )
                        )
                    )
            except Invalid as invalid:
                raise refusal(
                    invalid.problem.code, ("optimize", *key), **invalid.problem.values
                ) from None
            self.units[key[-1]] = units.unit_of(found[0].powers)
            return [each.number for each in found]

        targets = [
            compared(("targets", name), name, wanted) for name, wanted in table.targets.items()
        ]
        limits = [
            compared(("constraints", k), *each[1:]) for k, each in enumerate(self.goals.limits)
        ]
        return Score(
            compared(("minimize",), table.minimize)[0] if table.minimize else 0.0,
            tuple(found for found, _ in targets),
            np.array([(found - wanted) / (abs(wanted) or 1) for found, wanted in targets]),
            np.array(
                [
                    (less - more) / (abs(less) + abs(more) if less and more else 1)
                    for less, more in limits
                ]
            ),
        )

    def cost(self, design: Array) -> float:
        if (found := self._score(tuple(design.tolist()), is_rough=True)) is None:
            return BROKEN
        return float(
            np.arctan(found.objective / self.unit) + 100 * np.arctan(np.abs(found.errors).sum())
        )

    def polish(self, start: Array) -> None:
        if (first := self.score(start)) is None:
            return

        def scored(design: Array) -> Score:
            return self.score(design) or Score(
                BROKEN * self.unit, (), first.misses * 0 + BROKEN, first.excesses * 0 + BROKEN
            )

        def errors(design: Array) -> Array:
            return scored(design).errors

        if len(first.errors):
            start = optimize.least_squares(
                errors, start, bounds=(0, 1), xtol=1e-13, ftol=1e-13, gtol=1e-13, max_nfev=60
            ).x
        if self.goals.table.minimize:
            conditions: Any = [
                *(
                    [optimize.NonlinearConstraint(lambda x: scored(x).misses, 0, 0)]
                    if len(first.misses)
                    else []
                ),
                *(
                    [
                        optimize.NonlinearConstraint(
                            lambda x: scored(x).excesses, -np.inf, -CLEARANCE
                        )
                    ]
                    if len(first.excesses)
                    else []
                ),
            ]
            options: Any = {"maxiter": 60, "ftol": 1e-11}

            def objective(design: Array) -> float:
                return scored(design).objective / self.unit

            optimize.minimize(
                objective,
                start,
                method="SLSQP",
                bounds=[(0.0, 1.0)] * len(start),
                constraints=conditions,
                options=options,
            )

    @property
    def is_done(self) -> bool:
        return (
            not self.goals.table.minimize and self.best is not None and self.best[0] < (0.0, 1e-16)
        )

    def run(self) -> tuple[Array, Score]:
        """From the file's own design first, which keeps the answer near it where many would do."""
        table, variables = self.goals.table, self.goals.variables
        start = np.clip(
            [(each.present - each.low) / (each.high - each.low) for each in variables],
            1e-9,
            1 - 1e-9,
        )
        self.polish(start)
        if not self.is_done:
            size = max(10 * len(variables), 20)
            found = optimize.differential_evolution(
                self.cost,
                optimize.Bounds(0 * start, 0 * start + 1),
                maxiter=max(table.designs // size - 1, 1),
                popsize=size // len(variables),
                tol=1e-4,
                x0=start,
                polish=False,
                seed=np.random.default_rng(table.seed),
            )
            self.polish(np.clip(found.x, 1e-9, 1 - 1e-9))
        if self.best is None:
            causes = self.first_refusal.problems if self.first_refusal else ()
            raise Refusal(problem("no_design_works", ("optimize", "vary")), *causes)
        _, design, score = self.best
        if not score.meets(table.tolerance):
            raise Refusal(*self._shortfalls(score))
        return design, score

    def _shortfalls(self, score: Score) -> list[Problem]:
        if not self.seen:
            broken = np.flatnonzero(score.excesses > 0).tolist()
            return [
                problem("constraint_out_of_reach", ("optimize", "constraints", k)) for k in broken
            ]
        spans = np.array(self.seen).T
        missed = np.abs(score.misses) >= min(self.goals.table.tolerance, np.abs(score.misses).max())
        return [
            problem(
                "target_out_of_reach",
                ("optimize", "targets", name),
                unit=problem("a_unit", name=self.units[name]),
                value=score.reached[k],
                least=spans[k].min(),
                most=spans[k].max(),
            )
            for k, name in enumerate(self.goals.table.targets)
            if missed[k]
        ]
