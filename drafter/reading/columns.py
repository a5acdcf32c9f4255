"""Columns of numbers from a file, which may hold them as columns or as rows."""

import re
from dataclasses import replace
from pathlib import Path

from drafter.frozen import frozen
from drafter.problems import Problem, Refusal, problem, refusal
from drafter.reading import units
from drafter.reading.axes import is_numbering, names_any_axis
from drafter.reading.cells import DASHES, NUMBER, Cell, Line, own_cells, plain_number
from drafter.reading.doubts import allows_fractions, check_thousands, doubt, is_fraction
from drafter.reading.given import Scope
from drafter.reading.grids import CellGrid, NoTable, fault, read_table
from drafter.reading.headings import ColumnHead, read_heading, read_unit, with_trailing_unit
from drafter.reading.rows import CellSeries, is_gap, series_in_rows
from drafter.reading.spelling import folded
from drafter.reading.values import LARGEST, Value

HEAD_ROWS = 3
# Larger numbers under words that are no known unit are hardly shares.
LARGEST_SHARE = 2
# Accountants write a negative number so, and guides an alternative or an open range.
_SIGN_IN_DOUBT = re.compile(rf"\(({NUMBER.pattern})\)|({NUMBER.pattern}) ?[-−–]")
_VARIANT = re.compile(r"вар[іи]ант|variant", re.IGNORECASE)
_UNIT_IN_WORDS = re.compile(
    r"(?:мілі|милли|санти|milli|centi)(?:метр|met)|кілонь|килонь|раді?и?ан|відсот|процент"
)


@frozen
class NumberColumn:
    """One column of numbers from a file, with its name and unit.

    `unit` is one of the header's unit; a gap is None. `slash` refuses its first unbracketed a/b, or
    words in place of a unit, should the quantity turn out to have a dimension. `labels` are all
    that the head calls it, the nearest first, and `head` stands for the whole column in a message.
    """

    name: str
    unit: Value | None
    numbers: list[float | None]
    slash: Problem | None
    labels: tuple[str, ...]
    path: Path
    head: Cell
    cells: Line

    def refusal(self, cause: Problem, k: int | None = None) -> Refusal:
        """The refusal of its k-th cell, or else of its head."""
        return Refusal((self.head if k is None else self.cells[k]).blame(self.path, cause))


def locate(scope: Scope, name: str) -> Path:
    """A file beside the project. It is remembered, so that a change to it can be watched for."""
    path = scope.folder / name.strip().replace("\\", "/")
    if not scope.may_read(path):
        raise refusal("outside_folder", name=name[:60])
    scope.files.append(path)
    return path


def read_columns(path: Path, scope: Scope) -> list[NumberColumn]:
    """The columns of numbers in a table's file, without one that only numbers the points.

    They start at the first row that has two numbers; the rows before it, if any, name them. Where
    the names stand at the left, each row is such a column.
    """
    try:
        return read_table(path, lambda grid: _columns(grid, scope), scope.warn, _fit)
    except Refusal as refused:
        if (first := refused.problems[0]).code != "tables_alike":
            raise
        # That message offers a flag which only a batch has.
        raise Refusal(replace(first, code="graphs_alike")) from None


def _fit(grid: CellGrid) -> int:
    """How much a guide's table looks like a graph's. Its table of variants may have n or φ too."""
    labels = [read_heading(cell.text).name for row in grid.rows[:HEAD_ROWS] for cell in row[:2]]
    is_variants = any(_VARIANT.search(cell.text) for row in grid.rows[:HEAD_ROWS] for cell in row)
    if is_variants or _first_data_row(grid.rows) is None:
        return 0
    return 2 if any(map(names_any_axis, labels)) else 1


def _columns(grid: CellGrid, scope: Scope) -> list[NumberColumn]:
    found = series_in_rows(grid) or _series_in_columns(grid, scope)
    for warning in check_thousands(grid, [(each.cells, None) for each in found]):
        scope.warn(warning)
    for each in found:
        if each.heading.algebra:
            scope.warn(each.heading.warning(each.source, grid.path))
    columns = [_column(grid.path, each) for each in found]
    if not all(each.unit for each in columns):
        _warn_of_loose_units(grid, found, scope)
    values = [each for each in columns if not is_numbering(each.name, each.numbers)]
    return values if len(values) > 1 else columns


def _warn_of_loose_units(grid: CellGrid, found: list[CellSeries], scope: Scope) -> None:
    """A title or a footnote may end with a unit, and does not show whose it is."""
    lone = (next(filter(None, row)) for row in grid.rows if own_cells(row) == 1)
    taken = {each.source.line for each in found if each.heading.unit}
    for cell in (cell for cell in lone if cell.line not in taken):
        said = with_trailing_unit(read_heading(cell.text.rstrip("."), is_description=True))
        if said.is_known and said.unit not in (each.heading.unit for each in found):
            scope.warn(cell.blame(grid.path, problem("unit_not_applied", unit=said.unit)))


def _series_in_columns(grid: CellGrid, scope: Scope) -> list[CellSeries]:
    path, rows = grid.path, grid.rows
    first = _first_data_row(rows)
    if first is None:
        raise NoTable(*fault(path, None, "table_no_numbers").problems)
    head = _head(rows[:first])
    filled: dict[int, Line] = {}
    skipped = []
    for k, cells in enumerate(zip(*rows[first:], strict=True)):
        if any(_number(cell)[0] is not None for cell in cells):
            filled[k] = cells
        elif cell := next((cell for cell in cells if doubt(cell, True)), None):
            skipped.append(cell)
    for cell in skipped:
        # Other columns of words are remarks. This one may have been meant as numbers.
        cause = cell.blame(path, doubt(cell, True))
        if len(filled) < 2 or not (head or doubt(cell, True) == "cell_date"):
            raise Refusal(cause)
        scope.warn(
            Problem("column_skipped", (), {"cause": replace(cause, file="", line=None)}, str(path))
        )
    found = []
    for k, cells in filled.items():
        if head and not any(any(row[k:]) for row in head[-2:]):
            raise fault(path, next(filter(None, cells)).line, "row_too_long")
        heading, source = _heading(head, k)
        above = (row[k].text for row in reversed(head[-HEAD_ROWS:]) if own_cells(row) > 1)
        labels = tuple(dict.fromkeys(filter(None, (heading.name, *above))))
        found.append(CellSeries(heading, source, labels, cells))
    return found


def _number(cell: Cell) -> tuple[float | None, str]:
    """A cell's number, and the unit that follows it."""
    if cell.flaw:
        return None, ""
    if (number := plain_number(cell.text)) is not None:
        return number, ""
    if found := NUMBER.match(cell.text):
        unit = read_unit(rest := cell.text[found.end() :].strip())
        if not unit.power and re.match(r"[^\W\d¹²³⁰-⁹₀-₉]|°", rest) and unit.is_known:
            return plain_number(found[0]), unit.unit
    return None, ""


def _is_value(cell: Cell) -> bool:
    return not cell.merged and (_number(cell)[0] is not None or bool(doubt(cell, True)))


def _first_data_row(rows: list[Line]) -> int | None:
    """The index of the first row with two numbers, or of an earlier one with a slip in it."""
    plain = (
        sum(plain_number(cell.text) is not None and not cell.merged for cell in row) for row in rows
    )
    first = next((k for k, count in enumerate(plain) if count > 1), None)
    if first is None:
        first = next((k for k, row in enumerate(rows) if sum(map(_is_value, row)) > 1), None)
    while first:
        row = rows[first - 1]
        has_number = any(plain_number(cell.text) is not None for cell in row)
        if own_cells(row) > 1:
            is_labelled = re.search(r"[^\W\d]{4}|:$", row[0].text)
            is_data = has_number or (not is_labelled and sum(map(_is_value, row)) > 1)
        else:
            # A number alone at the top is a title, or the count of the points.
            is_data = has_number and (not row[0] or (first > 1 and own_cells(rows[first - 2]) > 1))
        if not is_data:
            break
        first -= 1
    return first


def _head(rows: list[Line]) -> list[Line]:
    """The rows above the data down to their names or units, if they have any."""
    if not rows or sum(map(bool, rows[-1])) > 1:
        return rows
    if len(rows) > 1 and own_cells(rows[-2]) > 1:
        if any(read_unit(cell.text).is_known for cell in rows[-1]):
            return rows
        if all(rows[-2]):
            return rows[:-1]  # a subheading
    return []


def _heading(head: list[Line], k: int) -> tuple[ColumnHead, Cell]:
    """A column's heading from the rows above it, and the cell that gives its unit."""
    if not head:
        return ColumnHead(), Cell()
    *above, last = head
    stated = [cell.text for cell in last if cell.text.strip(DASHES) and not cell.merged]
    has_names = bool(above) and own_cells(above[-1]) > 1
    # Alone, a row such as "s; N" names its columns.
    if all(read_unit(text).is_known and (has_names or len(text) > 1) for text in stated):
        over = above[-1][k] if has_names else Cell()
        if not last[k] or (last[k].merged and last[k].line == over.line):
            return read_heading(over.text), over
        return read_heading(over.text).measured_as(read_unit(last[k].text)), last[k]
    cell = last[k] or (above[-1][k] if has_names else last[k])
    heading = with_trailing_unit(read_heading(cell.text))
    if above and not heading.unit:
        # A head over several columns, or a title over x and y, may give their unit.
        is_title = sum(map(bool, above[-1])) == 1 and bool(above[-1][0])
        over = above[-1][0] if is_title else _group_head(above[-1], last, k)
        shared = read_heading(over.text, is_description=True)
        if shared.is_known and (size := shared.size):
            is_place = folded(heading.name) in ("x", "y") and size.powers == units.LENGTH.powers
            if is_place or not is_title:
                return heading.measured_as(shared), over
    return heading, cell


def _group_head(upper: Line, lower: Line, k: int) -> Cell:
    """The head over column k. Saved as text, a merged head is left only over its first column."""
    if upper[k] or lower[0]:
        return upper[k]
    j = max((j for j in range(k) if upper[j]), default=k)
    return upper[j] if all(lower[j:k]) else upper[k]


def _column(path: Path, series: CellSeries) -> NumberColumn:
    heading, source, cells = series.heading, series.source, series.cells
    read = [_number(cell) for cell in cells]
    if not (is_stated := heading.has_measure):
        heading = replace(heading, unit=next((unit for _, unit in read if unit), ""))
    size = heading.checked(source, path)
    fractions = allows_fractions(size)
    numbers: list[float | None] = []
    for cell, (number, unit) in zip(cells, read, strict=True):
        if cell.is_ditto and numbers and numbers[-1] is not None:
            numbers.append(numbers[-1])
            continue
        if code := "cell_ditto" if cell.is_ditto else doubt(cell, fractions):
            raise Refusal(cell.blame(path, code))
        if number is None and (signed := _SIGN_IN_DOUBT.fullmatch(cell.text)):
            cause = problem("cell_sign_in_doubt", value=cell.text, number=signed[1] or signed[2])
            raise Refusal(cell.blame(path, cause))
        if not is_gap(cell) and (number is None or abs(number) > LARGEST):
            raise fault(path, cell.line, "cell_not_a_number", cell=cell.place, value=cell.text[:40])
        if number and cell.text.endswith("%") and size:
            # The header's sign is not applied on top of a cell's own.
            number, unit = plain_number(cell.text.rstrip(" %")), "%"
        if number and (unit or (size and not is_stated)):
            own = read_unit(unit).size
            if not (own and size and own.powers == size.powers):
                raise Refusal(cell.blame(path, "cell_other_unit"))
            number *= own.number / size.number
        numbers.append(number)
    slashed = None if size else next((cell for cell in cells if is_fraction(cell.text)), None)
    slash = slashed.blame(path, "cell_slash") if slashed else None
    remark = series.remark or (source if _UNIT_IN_WORDS.search(source.text) else None)
    if remark and not heading.unit:
        slash = remark.blame(path, "unit_in_doubt")
        if any(abs(number or 0) > LARGEST_SHARE for number in numbers):
            raise Refusal(slash)
    if size and not heading.unit:
        # A bare power of ten leaves the column's usual unit as it is.
        numbers, size = [number and number * size.number for number in numbers], None
    head = source or next(filter(None, cells))
    return NumberColumn(heading.name, size, numbers, slash, series.labels, path, head, cells)
