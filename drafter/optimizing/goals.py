"""The [optimize] table: what to vary, and what for."""

import re
from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import Field

from drafter.frozen import frozen
from drafter.reading import units
from drafter.reading.fields import (
    Accepts,
    Angle,
    Length,
    Number,
    Open,
    Text,
    Whole,
)
from drafter.reading.given import Scope
from drafter.reading.schema import Reader, Table, check
from drafter.reading.spelling import suggestion
from drafter.reading.units import PhysicalDimension
from drafter.reading.values import Invalid, Value, constant


class OptimizeTable(Table):
    """The keys of [optimize]."""

    vary: dict[str, Annotated[list[Open], Field(min_length=2, max_length=2)]] = Field(
        min_length=1, max_length=30
    )
    targets: dict[str, Annotated[Any, Accepts(Open)]] = Field(default={}, max_length=60)
    minimize: Text | None = None
    constraints: list[Text] = Field(default=[], max_length=60)
    outputs: dict[str, Annotated[Any, Accepts(Angle, Length)]] = Field(default={}, max_length=60)
    results: dict[str, Text] = Field(default={}, max_length=60)
    seed: Whole = Field(default=0, ge=0)
    designs: Whole = Field(default=3000, ge=50, le=10**6)
    tolerance: Number = Field(default=1e-4, gt=0, le=0.5)


@frozen
class Variable:
    """A [given] value that the search may change.

    Its bounds and its present value are bare numbers.
    """

    name: str
    low: float
    high: float
    present: float
    dimension: PhysicalDimension

    def value(self, share: float) -> Value:
        return constant(self.number(share) * self.dimension.bare, self.dimension.powers)

    def number(self, share: Any) -> Any:
        return self.low + share * (self.high - self.low)

    def typed(self, share: float) -> str | float:
        number = float(f"{self.number(share):.10g}")
        return (
            f"{number} {self.dimension.unit}".replace(" °", "°") if self.dimension.unit else number
        )


@frozen
class Limit:
    """A constraint, as the formulas of its two sides."""

    smaller: str
    greater: str


@frozen
class Goals:
    """What [optimize] asks for: its table, with the variables and constraints read."""

    table: OptimizeTable
    variables: tuple[Variable, ...]
    limits: tuple[Limit, ...]

    def values(self, design: Iterable[float]) -> dict[str, Value]:
        """The variables of a design, which gives each one's share of its range."""
        return {each.name: each.value(x) for each, x in zip(self.variables, design, strict=True)}


def describe_goals(data: object, scope: Scope) -> Goals:
    """Check the [optimize] table, and read its variables and constraints."""
    table, reader = check(OptimizeTable, data, scope, ("optimize",)), Reader("optimize", scope)
    variables, limits = [], []
    for typed, bounds in table.vary.items():
        key = ("vary", typed)
        if (name := scope.names.find(typed)) is None:
            reader.report(
                "unknown_given",
                key,
                name=typed,
                hint=suggestion(typed, scope.raw),
                known=list(scope.raw) or "—",
            )
            continue
        values = [*bounds, scope.names.look_up(name)]
        powers = next(
            (each.powers for each in values[::-1] if each.powers != units.NONE), units.NONE
        )
        dimension = units.DIMENSIONS.get(
            powers, PhysicalDimension("number", powers, units.unit_of(powers))
        )
        try:
            low, high, present = (each.bare(dimension) for each in values)
        except Invalid as invalid:
            reader.report(invalid.problem.code, key, **invalid.problem.values)
            continue
        if low >= high:
            reader.out_of_range((*key, 1), high, ">", low)
        variables.append(Variable(name, low, high, present, dimension))
    for k, text in enumerate(table.constraints):
        match re.split(r"(<=?|>=?|≤|≥)", text):
            case [left, sign, right]:
                limits.append(Limit(left, right) if sign[0] in "<≤" else Limit(right, left))
            case _:
                reader.report("bad_constraint", ("constraints", k))
    if not table.targets and not table.minimize:
        reader.report("one_of", (), known=("targets", "minimize"))
    reader.finish()
    return Goals(table, tuple(variables), tuple(limits))
