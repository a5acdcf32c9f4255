"""Columns of numbers from a file."""

from dataclasses import dataclass
from pathlib import Path

from drafter.project.given import Scope
from drafter.project.grids import Row, fault, plain_number, read_rows, split_unit
from drafter.project.values import Invalid, Value


@dataclass(frozen=True)
class Column:
    """`unit` is one of the header's unit; an empty cell is None."""

    name: str
    unit: Value | None
    numbers: list[float | None]


def locate(scope: Scope, name: str) -> Path:
    """A file beside the project. It is remembered, so that a change to it can be watched for."""
    path = scope.folder / name.strip().replace("\\", "/")
    scope.files.append(path)
    return path


def read_columns(path: Path, scope: Scope) -> list[Column]:
    """The rows from the first that has two numbers; the one before it, if any, names them."""
    rows = read_rows(path)
    first = next((k for k, row in enumerate(rows) if _is_data(row)), None)
    if first is None:
        raise fault(path, None, "table_no_numbers")
    header = rows[first - 1].cells if first and sum(map(bool, rows[first - 1].cells)) > 1 else ()
    if header and any(plain_number(cell) is not None for cell in header):
        # A row of data with a slip in it, not a header.
        first, header = first - 1, rows[first - 2].cells if first > 1 else ()
    columns = []
    for k in range(len(rows[0].cells)):
        numbers = [plain_number(row.cells[k]) for row in rows[first:]]
        if all(number is None for number in numbers):
            continue  # remarks
        for row, number in zip(rows[first:], numbers, strict=True):
            if row.cells[k] and (number is None or abs(number) > 1e12):
                raise fault(path, row.line, "not_a_number", value=row.cells[k][:40])
            if row.cells[k] and header and not any(header[k:]):
                raise fault(path, row.line, "row_too_long")
        name, unit = split_unit(header[k]) if header else ("", "")
        if unit == "%":
            # The header's sign is not applied on top of a cell's own.
            numbers = [plain_number(row.cells[k].rstrip(" %")) for row in rows[first:]]
        columns.append(Column(name, header_unit(unit, scope, path, rows[first - 1].line), numbers))
    return columns


def header_unit(unit: str, scope: Scope, path: Path, line: int) -> Value | None:
    try:
        return scope.value(f"1 {unit}") if unit.strip("-–— ") else None
    except Invalid as error:
        raise fault(path, line, error.problem.code, **error.problem.values) from None


def _is_data(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return sum(plain_number(cell) is not None for cell in filled) > 1
