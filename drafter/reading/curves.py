"""Tables of a load, inline or in a file, joined by straight lines or by a spline; or a formula."""

import os
import re
from dataclasses import replace
from functools import cached_property
from types import GenericAlias
from typing import Annotated, Any, Literal

from pydantic import PlainValidator, ValidationInfo

from drafter.formulas.tree import Expr
from drafter.frozen import frozen
from drafter.mechanics.curves import Curve
from drafter.problems import Key, Refusal, refusal
from drafter.reading import units
from drafter.reading.columns import locate, read_columns
from drafter.reading.fields import (
    Accepts,
    Angle,
    Number,
    Open,
    Text,
    read_number,
    scope_of,
)
from drafter.reading.given import AlreadyReported, Scope
from drafter.reading.graphs import column_pairs, graphs
from drafter.reading.grids import fault
from drafter.reading.headings import ColumnHead, with_trailing_unit
from drafter.reading.names import candidates
from drafter.reading.sampling import TooWavy, Undefined, sample
from drafter.reading.schema import Nested, Reader, Table, check, read_each
from drafter.reading.spelling import folded, suggestion
from drafter.reading.units import PhysicalDimension
from drafter.reading.values import Invalid
from drafter.reading.variables import PHI, SHARE, TableVariable, read_formula

Join = Literal["lines", "spline"]
MOST_POINTS = 5000
CYCLES = (360, 720)
EXTENSION = re.compile(r"\.[^\W\d]\w{1,4}\s*$")


@frozen
class Points:
    """The points of a function as a table gives them, and how it asks to join them, if at all.

    A `formula`, typed as `text`, has only the two ends of its interval for `abscissas`, and a
    `cycle` if it states one. It is sampled when `x`, `y` or `curve` is first asked for. They raise
    a Refusal, with no key, if it has no value somewhere in that interval.
    """

    abscissas: tuple[float, ...]
    ordinates: tuple[float, ...] = ()
    join: Join | None = None
    formula: Expr | None = None
    text: str = ""
    variable: TableVariable = SHARE
    cycle: float | None = None

    @property
    def x(self) -> tuple[float, ...]:
        return self._unstretched.x

    @property
    def y(self) -> tuple[float, ...]:
        return self._unstretched.y

    def curve(self, join: Join, stretch: float = 1.0) -> Curve:
        is_spline = self.formula is None and (self.join or join) == "spline"
        return replace(self._unstretched, x=tuple(stretch * x for x in self.x), is_spline=is_spline)

    def over(self, first: float, last: float) -> "Points":
        """The same formula between other ends, in either order. A table stays as it is."""
        ends = float(min(first, last)), float(max(first, last))
        return replace(self, abscissas=ends) if self.formula else self

    @cached_property
    def _unstretched(self) -> Curve:
        if self.formula is None:
            return Curve(self.abscissas, self.ordinates)
        try:
            return sample(self.formula, *self.abscissas)
        except Undefined as error:
            raise refusal(
                "formula_undefined",
                text=self.text,
                name=self.variable.name,
                # A pole's flank grows too large just before the pole itself.
                place=round(error.place / self.variable.end, 5) * self.variable.end + 0.0,
                unit=self.variable.dimension.unit,
            ) from None
        except TooWavy:
            raise refusal("formula_too_wavy", text=self.text) from None


def has_values(reader: Reader, key: Key, points: Points) -> bool:
    """Whether a function is known all over its interval. If not, that is reported at `key`."""
    try:
        return bool(points.x)
    except Refusal as refused:
        for each in refused.problems:
            reader.report(each.code, key, **each.values)
        return False


def rows_of(across: Any, up: Any) -> Any:
    """The type of a function's points, for `Accepts`."""
    return GenericAlias(list, GenericAlias(tuple, (across, up)))


class SourceTable(Table):
    """The keys that say where a function's points are, and how to join them."""

    points: Annotated[Any, Accepts(rows_of(Open, Open))] = None
    file: Text | None = None
    column: Text | None = None
    join: Join | None = None


class FormulaTable(SourceTable):
    """The keys of a function that may also be a formula."""

    formula: Text | None = None
    cycle: Angle | None = None


def read_function(raw: Any, info: ValidationInfo, variable: TableVariable) -> Points:
    """Read a load's shares: as `read_points` does, or as a formula of the variable."""
    if isinstance(raw, str):
        return _file_or_formula(raw, info, variable)
    if not isinstance(raw, dict):
        return read_points(raw, info, variable.dimension)
    try:
        table = check(FormulaTable, raw, scope_of(info))
    except Refusal as refused:
        raise Nested(refused) from None
    given = table.model_fields_set
    if len(given & {"points", "file", "formula"}) != 1:
        raise Invalid("one_of", known=("points", "file", "formula"))
    if "cycle" in given and (table.formula is None or variable is not PHI):
        raise Nested(refusal("only_with", ("cycle",), other="over_cycle.formula"))
    if table.formula is None:
        return read_points(raw, info, variable.dimension)
    if extra := sorted(given & {"column", "join"}):
        raise Nested(refusal("not_together", (extra[0],), other="formula"))
    if table.cycle is not None and table.cycle not in CYCLES:
        raise Nested(refusal("cycle_range", ("cycle",), start=0, end=table.cycle, known=CYCLES))
    return _formula(table.formula, variable, scope_of(info), table.cycle)


def _formula(
    text: str, variable: TableVariable, scope: Scope, cycle: float | None = None
) -> Points:
    formula = read_formula(text, variable, scope)
    ends = 0.0, cycle or variable.end
    return Points(ends, formula=formula, text=text, variable=variable, cycle=cycle)


def _file_or_formula(text: str, info: ValidationInfo, variable: TableVariable) -> Points:
    scope = scope_of(info)
    try:
        path = locate(scope, text)
    except Refusal as refused:
        raise Nested(refused) from None
    # Unlike Path's, these two take any text, however long or odd.
    if not os.path.isfile(path):  # noqa: PTH113
        try:
            points = _formula(text, variable, scope)
        except AlreadyReported:
            raise
        except Invalid as error:
            if not (EXTENSION.search(text) or os.path.exists(path)):  # noqa: PTH110
                raise Invalid(
                    "no_file_or_formula", text=text[:60], name=variable.name, cause=error.problem
                ) from None
        else:
            scope.files.remove(path)
            return points
    return read_points(text, info, variable.dimension)


def read_points(
    raw: Any, info: ValidationInfo, across: PhysicalDimension, up: PhysicalDimension = units.NUMBER
) -> Points:
    """Read a function's points from a project file's value.

    That is a list of pairs, a file's name, or a table with either and the way to join them.
    """
    scope = scope_of(info)
    try:
        source = (
            SourceTable(points=raw)
            if isinstance(raw, list)
            else check(SourceTable, raw if isinstance(raw, dict) else {"file": raw}, scope)
        )
        if (source.file is None) == (source.points is None):
            raise Invalid("one_of", known=("points", "file"))
        pairs = (
            _from_file(source, scope, across, up)
            if source.file is not None
            else _inline(
                () if isinstance(raw, list) else ("points",), source.points, info, across, up
            )
        )
    except Refusal as refused:
        raise Nested(refused) from None
    return ordered(pairs, across, source.join)


def ordered(
    pairs: list[tuple[float, float]], across: PhysicalDimension, join: Join | None = None
) -> Points:
    """Pairs as Points with rising abscissas. Too few, or any out of order, are refused."""
    if not 2 <= len(pairs) <= MOST_POINTS:
        raise Invalid("profile_short", most=MOST_POINTS)
    x, y = zip(*(pairs if pairs[0][0] <= pairs[-1][0] else pairs[::-1]), strict=True)
    if list(x) != sorted(x) or x[0] == x[-1]:
        raise Invalid("profile_order")
    if across is units.NUMBER and (x[0] != 0 or x[-1] != 1):
        raise Invalid("profile_range", start=x[0], end=x[-1])
    return Points(x, y, join)


def _inline(
    key: Key, rows: Any, info: ValidationInfo, across: PhysicalDimension, up: PhysicalDimension
) -> list[tuple[float, float]]:
    if not isinstance(rows, list) or len(rows) > MOST_POINTS:
        raise Invalid("profile_short", most=MOST_POINTS)
    for row in rows:
        if not isinstance(row, list) or len(row) != 2:
            raise Invalid("not_a_pair", value=str(row)[:60], hint="")
    cells = (
        ((*key, k), cell)
        for k, row in enumerate(rows)
        for cell in zip(row, (across, up), strict=True)
    )
    numbers = read_each(lambda cell: read_number(cell[0], info, cell[1]), cells)
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _from_file(
    source: SourceTable, scope: Scope, across: PhysicalDimension, up: PhysicalDimension
) -> list[tuple[float, float]]:
    path = locate(scope, source.file or "")
    found = graphs(read_columns(path, scope), across)
    names = [y.name for _, y in found]
    if source.column:
        wanted = {folded(source.column), folded(with_trailing_unit(ColumnHead(source.column)).name)}
        close = candidates(source.column, names)
        found = [(x, y) for x, y in found if folded(y.name) in wanted] or [
            (x, y) for x, y in found if y.name in close or wanted & {*map(folded, y.labels)}
        ]
        if not found:
            raise fault(
                path,
                None,
                "unknown_column",
                name=source.column,
                known=names,
                hint=suggestion(source.column, names),
            )
    if len(found) != 1:
        raise fault(path, None, "which_column", count=len(names) + 1)
    x, y = found[0]
    pairs = column_pairs(x, y, across, up)
    # Beside other columns a gap is usual: they need points that this one does not.
    cells = zip(x.cells, x.numbers, y.cells, strict=True) if len(names) == 1 else ()
    if lone := next((a for a, number, b in cells if number is not None and not b), None):
        scope.warn(lone.blame(path, "point_skipped"))
    return pairs


OverStroke = Annotated[
    Points,
    PlainValidator(lambda raw, info: read_function(raw, info, SHARE)),
    Accepts(rows_of(Number, Number), str, FormulaTable),
]
OverAngle = Annotated[
    Points,
    PlainValidator(lambda raw, info: read_function(raw, info, PHI)),
    Accepts(rows_of(Angle, Number), str, FormulaTable),
]
