"""The unit of each column of a variant table, wherever in the head it is printed."""

import math
import re
from dataclasses import replace
from pathlib import Path
from statistics import median

from drafter.frozen import frozen
from drafter.problems import Refusal, problem
from drafter.project.variant_names import VariantColumn
from drafter.reading import units
from drafter.reading.cells import Cell, Line, plain_number
from drafter.reading.given import Scope
from drafter.reading.headings import ColumnHead, read_heading, read_unit
from drafter.reading.names import find_name
from drafter.reading.values import Invalid, Value

_REPEATS = re.compile(r"""["„“”«»″〃]|те ?(?:саме|ж)\b|то ?же\b""", re.IGNORECASE)


@frozen
class TableHead:
    """All that may give a unit: lines of units and of descriptions, and a table's titles.

    `sections` are the columns, by index, that hold a heading for those after them and no values.
    """

    path: Path
    unit_lines: list[Line]
    descriptions: list[Line]
    sections: dict[int, Cell]
    titles: list[Cell]


def value_of(raw: object, scope: Scope) -> Value | None:
    """The value of a number or a formula; None if it is not valid."""
    try:
        return scope.value(raw)
    except Invalid:
        return None


def usual_number(column: VariantColumn, scope: Scope) -> float | None:
    """The project's own value, as it would stand in this column."""
    value, size = value_of(column.given, scope), column.heading.size
    if value is None:
        return None
    if size and size.powers == value.powers:
        return abs(value.number / size.number)
    if size:
        return abs(value.number * _bare(size) / size.number)
    return abs(value.number / _bare(value))


def _bare(value: Value) -> float:
    return units.DIMENSIONS.get(value.powers, units.NUMBER).bare


def measured(
    head: TableHead, k: int, column: VariantColumn, cells: list[Cell], scope: Scope
) -> VariantColumn:
    """Column `k` with its unit: from its heading, a line of units, a description or its group."""
    stated = _stated(head, k, column, scope)
    heading, source = stated[0]
    for other, cell in stated:
        size = replace(other, power=0).checked(cell, head.path)
        held = replace(heading, power=0).size
        is_unlike = size and held and (size.number, size.powers) != (held.number, held.powers)
        if is_unlike or (other.power and heading.power and other.power != heading.power):
            raise Refusal(cell.blame(head.path, problem("units_differ", other=source.place)))
        if other.has_measure and not heading.has_measure:
            source = cell
        heading = heading.measured_as(other)
    heading.checked(source, head.path)
    column = replace(column, heading=heading)
    return column if heading.has_measure else _with_groups_unit(head, k, column, cells, scope)


def _stated(
    head: TableHead, k: int, column: VariantColumn, scope: Scope
) -> list[tuple[ColumnHead, Cell]]:
    """What each cell over a column says of its unit."""
    stated = [(column.heading, column.cell)]
    for line in head.unit_lines:
        cell = next((each for each in line[k::-1] if not each.is_ditto), line[k])
        if cell.place != column.cell.place:
            stated.append((read_unit(cell.text), cell))
    for cell in (line[k] for line in head.descriptions if line[k].place != column.cell.place):
        found = _described_unit(cell)
        if found.unit and found.name and find_name(found.unit, scope.raw) == column.given:
            continue  # "Stroke, H" ends in its symbol
        if found.is_known:
            stated.append((found, cell))
        elif re.fullmatch(r"\S{1,6}|(?:10|тис|тыс).*", found.unit) and not any(
            heading.unit for heading, _ in stated
        ):
            scope.warn(cell.blame(head.path, problem("unit_not_known", value=found.unit)))
    return stated


def _described_unit(cell: Cell) -> ColumnHead:
    """The unit in a description: `Довжини ланок, мм:`, `Розміри в мм`, or a unit alone."""
    text = cell.text.rstrip(": ")
    found = read_heading(text, is_description=True)
    if found.is_known:
        return found
    inner = re.search(r"(?:, ?| (?:[ву]|in) )([^\s,:]+)(?::|$)", text)
    alone = inner[1] if inner else text * (len(text) > 1 or text in "мстг°%")
    if (unit := read_unit(alone)).is_known:
        return replace(unit, name=text if inner else "")
    return found


def _with_groups_unit(
    head: TableHead, k: int, column: VariantColumn, cells: list[Cell], scope: Scope
) -> VariantColumn:
    """The column with the unit of a heading that may reach over it.

    Plain text keeps no merged cells, so it does not show how far a heading reaches. The unit is
    taken only if it brings the numbers nearer to the project's own value, and the user is told.
    """
    reaching = [
        cell
        for line in (*head.unit_lines, *head.descriptions)
        for cell in [each for each in line[: k + 1] if each and not _REPEATS.match(each.text)][-1:]
        if cell is not line[k]
    ]
    reaching += [cell for at, cell in head.sections.items() if at < k][-1:] + head.titles[::-1]
    numbers = [abs(number) for cell in cells if (number := plain_number(cell.text))]
    value = value_of(column.given, scope)
    for cell in reaching if numbers and value else ():
        unit = read_unit(cell.text)
        unit = unit if unit.is_known else _described_unit(cell)
        if not (unit.is_known and value and (size := unit.size)):
            continue
        if value.powers not in (size.powers, units.NONE):
            continue
        taken = replace(column, heading=column.heading.measured_as(unit))
        if math.isclose(size.number, _bare(size)):
            if value.powers == size.powers:
                return taken
        elif _is_nearer(median(numbers), usual_number(taken, scope), usual_number(column, scope)):
            cause = problem("unit_of_group", name=column.given, value=cell.text[:60])
            scope.warn(column.cell.blame(head.path, cause))
            return taken
    return column


def _is_nearer(number: float, one: float | None, other: float | None) -> bool:
    """Whether a number is nearer to `one` than to `other`, as ratios go."""
    return bool(one and other and abs(math.log(number / one)) < abs(math.log(number / other)))
