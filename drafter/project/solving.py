"""Solving a project's parts, each once and only when it is asked for."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.part import AnyPart, Kind
from drafter.problems import Problem, Refusal
from drafter.project.model import Project
from drafter.reuse import asking, canonical

Made = TypeVar("Made")

_SOLUTIONS: WeakKeyDictionary[Project, dict[str, Any]] = WeakKeyDictionary()


@frozen
class Solutions:
    """A project's parts, solved on demand. Only `solve_project` fills in the `warnings`."""

    project: Project
    warnings: tuple[Problem, ...] = ()

    def described(self, kind: type[Kind]) -> Kind | None:
        return canonical(self.project.described(kind))

    def solved(self, kind: type[Kind]) -> Kind | None:
        """One part's solution, by its type. Of the other parts it solves only those it needs."""
        return next((self.of(part) for part in self.project.present if part.solution is kind), None)

    def of(self, part: AnyPart) -> Any:
        known = _SOLUTIONS.setdefault(self.project, {})
        if part.name not in known:
            with self.placing(part):
                description = canonical(self.project.descriptions[part.name])
                known[part.name] = asking(type(part).solve, [self], part, description)
        return known[part.name]

    def each(self, step: Callable[[AnyPart, Any], Made]) -> dict[str, Made]:
        """What a step makes of each part and its solution, by the part's name."""
        made = {}
        for part in self.project.present:
            with self.placing(part):
                made[part.name] = step(part, self.of(part))
        return made

    def gather(self, step: Callable[[AnyPart, Any], Iterable[Made]]) -> list[Made]:
        """All that a step lists for the parts, in their order."""
        lists = self.each(lambda part, solution: list(step(part, solution)))
        return [made for each in lists.values() for made in each]

    def headlines(self) -> dict[str, Quantity]:
        """The few main results of all the parts, by the names of their phrases in [data]."""
        return dict(self.gather(lambda part, own: part.headlines(own, self).items()))

    @contextmanager
    def placing(self, part: AnyPart | None = None) -> Iterator[None]:
        """Gives their keys to the problems that mechanics raises meanwhile."""
        try:
            yield
        except Refusal as refused:
            raise Refusal(*(self.placed(each, part) for each in refused.problems)) from None

    def placed(self, problem: Problem, part: AnyPart | None = None) -> Problem:
        """A solution may be worked out late, within another part's step: so all are asked."""
        for each in [*filter(None, [part]), *reversed(self.project.present)]:
            if not problem.key:
                problem = each.place(problem, self.project.descriptions[each.name])
        return problem


def solve_project(project: Project) -> Solutions:
    """Every part solved, with all the warnings."""
    solutions = Solutions(project)
    warnings = solutions.gather(
        lambda part, solution: (solutions.placed(each, part) for each in part.warnings(solution))
    )
    return replace(solutions, warnings=(*project.warnings, *warnings))
