"""The search over [given] values. A design is each variable's share of its range."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from scipy import optimize

from drafter.frozen import frozen
from drafter.mechanics.linkage.model import Linkage
from drafter.mechanics.plane import Array
from drafter.optimizing.goals import Goals
from drafter.optimizing.measures import Measures
from drafter.optimizing.rough import Rough, rough_scoring
from drafter.optimizing.scoring import CLEARANCE, Score, terms_of
from drafter.problems import Problem, Refusal, problem
from drafter.project.draft import Draft
from drafter.project.linkage import linkage_of
from drafter.project.model import Project
from drafter.project.solving import Solutions
from drafter.reading.given import Memo

# A design that cannot be built is worse than any that can.
BROKEN = 1e3
# A goal's formula may fail so for one design and not for the next. Other faults end the search.
PASSING_FAULTS = ("outside_domain", "division_by_zero")


@frozen
class _Best:
    """The best design so far, with its score.

    The lower `rank` is the better: whether the goals are missed, and then by what cost.
    """

    rank: tuple[bool, float]
    design: Array
    score: Score


class Search:
    """One search for the design that best meets the goals; `run` carries it out."""

    def __init__(
        self, draft: Draft, settings: dict[str, str], goals: Goals, advance: Callable[[], None]
    ) -> None:
        self.draft, self.settings, self.goals, self.advance = draft, settings, goals, advance
        self.memo: Memo = {}
        # The first design that worked.
        self.model: Project | None = None
        self.units: dict[str, str] = {}
        self.count = 0
        # The size of the first objective found, against which the others are measured.
        self.scale = 0.0
        self.best: _Best | None = None
        self.first_refusal: Refusal | None = None
        # What the targets came to in the designs that kept the constraints, a column each.
        self.seen: list[Array] = []
        self._scored = lru_cache(256)(self._score)

    def score(self, design: Array) -> Score | None:
        return self._scored(tuple(np.clip(design, 0, 1).tolist()))

    def _counted(self, designs: int) -> None:
        self.count += designs
        for _ in range(designs):
            self.advance()

    def _score(self, design: tuple[float, ...]) -> Score | None:
        """None if the design cannot be built."""
        self._counted(1)
        try:
            scope = self.draft.scope(self.settings | self.goals.values(design), self.memo)
            project = self.draft.described(scope)
            with Solutions(project).placing():
                found = terms_of(self.goals, scope, Measures(project)).score()
                if project.described(Linkage):
                    # Whatever the goals ask, a linkage must assemble.
                    _ = linkage_of(project).machine
        except Refusal as refused:
            cause = refused.problems[0]
            if cause.key[:1] == ("optimize",) and cause.code not in PASSING_FAULTS:
                raise
            self.first_refusal = self.first_refusal or refused
            return None
        self.model, self.units = self.model or project, found.units
        self.scale = self.scale or abs(found.objective) or 1.0
        if (found.excesses <= 0).all():
            self.seen.append(found.reached[:, None])
        rank = self._rank(found)
        if self.best is None or rank < self.best.rank:
            self.best = _Best(rank, np.array(design), found)
        return found

    def _rank(self, score: Score) -> tuple[bool, float]:
        meets = score.meets(self.goals.table.tolerance)
        if meets and self.goals.table.minimize:
            return False, score.objective / self.scale + 100 * np.abs(score.misses).sum()
        return not meets, float(score.errors @ score.errors)

    @cached_property
    def _rough(self) -> Rough | None:
        assert self.model
        return rough_scoring(self.draft, self.settings, self.goals, self.model, self.memo)

    def costs(self, designs: Array) -> Array:
        """Of the designs in these columns, for the wide search."""
        if not (self.model and self._rough):
            scores = (self._score(tuple(design)) for design in designs.T.tolist())
            return np.array([BROKEN if each is None else self._cost(each) for each in scores])
        self._counted(designs.shape[1])
        score, works = self._rough.score(designs)
        self.seen.append(score.reached[:, works & (score.excesses <= 0).all(axis=0)])
        return np.where(works, self._cost(score), BROKEN)

    def _cost(self, score: Score) -> Array:
        errors = np.abs(score.errors).sum(axis=0)
        return np.arctan(score.objective / self.scale) + 100 * np.arctan(errors)

    def explore(self, start: Array) -> Array:
        """The wide search, by differential evolution: its last population, the best first."""
        table, size = self.goals.table, max(10 * len(start), 20)
        costs: Any = self.costs
        found = optimize.differential_evolution(
            costs,
            optimize.Bounds(0 * start, 0 * start + 1),
            maxiter=max(table.designs // size - 1, 1),
            popsize=size // len(start),
            tol=1e-4,
            x0=start,
            polish=False,
            seed=np.random.default_rng(table.seed),
            updating="deferred",
            vectorized=True,
        )
        return np.clip(found.population[np.argsort(found.population_energies)], 1e-9, 1 - 1e-9)

    def polish(self, start: Array) -> None:
        """A local search: first to the targets and constraints, then down the objective."""
        if (first := self.score(start)) is None:
            return
        broken = replace(
            first,
            objective=BROKEN * self.scale,
            misses=np.full(first.misses.shape, BROKEN),
            excesses=np.full(first.excesses.shape, BROKEN),
        )

        def scored(design: Array) -> Score:
            return self.score(design) or broken

        def errors(design: Array) -> Array:
            return scored(design).errors

        def objective(design: Array) -> float:
            return scored(design).objective / self.scale

        if len(first.errors):
            start = optimize.least_squares(
                errors, start, bounds=(0, 1), xtol=1e-13, ftol=1e-13, gtol=1e-13, max_nfev=60
            ).x
        if not self.goals.table.minimize:
            return
        conditions: list[Any] = []
        if len(first.misses):
            conditions.append(optimize.NonlinearConstraint(lambda x: scored(x).misses, 0, 0))
        if len(first.excesses):
            conditions.append(
                optimize.NonlinearConstraint(lambda x: scored(x).excesses, -np.inf, -CLEARANCE)
            )
        options: Any = {"maxiter": 60, "ftol": 1e-11}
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
        """Targets that are hit exactly, with nothing to minimise, leave nothing to look for."""
        if self.goals.table.minimize or self.best is None:
            return False
        return self.best.rank < (False, 1e-16)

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
            # What looked the best may prove not to work when it is read and solved exactly.
            self.polish(next(filter(self.score, self.explore(start)), start))
        if self.best is None:
            causes = self.first_refusal.problems if self.first_refusal else ()
            raise Refusal(problem("no_design_works", ("optimize", "vary")), *causes)
        design, score = self.best.design, self.best.score
        if not score.meets(table.tolerance):
            raise Refusal(*self._shortfalls(score))
        return design, score

    def _shortfalls(self, score: Score) -> list[Problem]:
        if not any(each.shape[1] for each in self.seen):
            broken = np.flatnonzero(score.excesses > 0).tolist()
            return [
                problem("constraint_out_of_reach", ("optimize", "constraints", k)) for k in broken
            ]
        spans = np.hstack(self.seen)
        missed = np.abs(score.misses) >= min(self.goals.table.tolerance, np.abs(score.misses).max())
        unreachable, conflicting = [], []
        for k, name in enumerate(self.goals.table.targets):
            key, unit = ("optimize", "targets", name), self.units[name]
            value: object = float(score.reached[k])
            if unit:
                value = problem("a_measure", value=value, unit=problem("a_unit", name=unit))
            least, most = spans[k].min(), spans[k].max()
            if missed[k] and least <= score.wanted[k] <= most:
                conflicting.append(problem("targets_conflict", key, value=value))
            elif missed[k]:
                hint = problem("bare_is_metres") if unit == "m" else ""
                unreachable.append(
                    problem(
                        "target_out_of_reach", key, value=value, least=least, most=most, hint=hint
                    )
                )
        # A target that cannot be had pulls the others off theirs, which is no fault of them.
        return unreachable or conflicting
