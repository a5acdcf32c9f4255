"""Tables of numbers that are laid out in rows, as guides print them: s/H, and under it F."""

import re
from dataclasses import replace
from itertools import takewhile

from drafter.frozen import frozen
from drafter.problems import Refusal, problem
from drafter.reading import units
from drafter.reading.axes import names_any_axis
from drafter.reading.cells import DASHES, NUMBER, Cell, Line, plain_number
from drafter.reading.doubts import doubt
from drafter.reading.grids import CellGrid, fault
from drafter.reading.headings import ColumnHead, read_heading, read_unit, with_trailing_unit
from drafter.reading.spelling import folded
from drafter.reading.text import read_text

# A table in columns that has no head has at most x, y and z.
WIDEST_UNNAMED = 3
_TOTAL = re.compile(r"(?:total|sum|разом|[ув]сього|сума|итого|всего):?", re.IGNORECASE)


@frozen
class CellSeries:
    """The cells of one quantity, in a row or a column, with what the head says of them.

    `source` is the cell that gives the unit. `labels` are all its names, the nearest first.
    `remark` is a label that has words where a unit would stand.
    """

    heading: ColumnHead
    source: Cell
    labels: tuple[str, ...]
    cells: Line
    remark: Cell | None = None


def is_gap(cell: Cell) -> bool:
    """Whether a cell is empty, or has a dash or dots in place of a value."""
    return not cell.text.strip(DASHES + "‒―‐‑…:") or cell.text == "..."


def series_in_rows(grid: CellGrid) -> list[CellSeries] | None:
    """The rows of a table whose names stand at the left; None if it is laid out in columns."""
    rows = _pasted(grid) or grid.rows
    first = next((k for k, row in enumerate(rows) if sum(map(_is_number, row)) > 1), None)
    if first is None:
        return None
    places = [k for k, cell in enumerate(rows[first]) if _is_number(cell)]
    start = places[0]
    # Words to the right of all the numbers are remarks, or units.
    end = 1 + max(k for row in rows[first:] for k, cell in enumerate(row) if _is_number(cell))
    body = [row[:end] for row in rows[first:]]
    data = [row for row in body if _has_values(row, start)]
    over = rows[first - 1][start:end] if first else ()
    over_cells = [cell for cell in over if cell and not cell.merged]
    if len(data) < 2 or len(over_cells) > 1 or not _runs_across(data, start, grid.delimiter):
        return None
    top = [cell.text for cell in data[0][start:]]
    if grid.delimiter == "," and top[:2] == ["0", "0"] and "." not in "".join(top):
        raise Refusal(data[0][start + 1].blame(grid.path, "commas_in_doubt"))
    for k, row in enumerate(rows[first:]):
        if (
            start
            and (after := next(filter(None, row[end:]), None))
            and read_unit(after.text).is_known
        ):
            body[k] = _with_unit(body[k], start, after)
    title = rows[first - 1][0] if first and not over_cells else Cell()
    return _continued(_series(grid, body, start, next(iter(over_cells), Cell()), title))


def _with_unit(row: Line, start: int, unit: Cell) -> Line:
    """A row whose unit stands after its numbers, with that unit in its label."""
    label = row[start - 1]
    if _head(label).unit:
        return row
    return (*row[: start - 1], replace(label, text=f"{label.text}, {unit.text}"), *row[start:])


def _is_number(cell: Cell) -> bool:
    if plain_number(cell.text) is not None:
        return True
    found = NUMBER.match(cell.text)
    unit = read_unit(cell.text[found.end() :].strip()) if found else None
    return bool(unit and not unit.power and re.match(r"[^\W\d]|°", unit.unit) and unit.is_known)


def _has_values(row: Line, start: int) -> bool:
    """Whether a row is a quantity's, and no subheading or footnote."""
    filled = [c for c in row[start:] if not is_gap(c) and (not c.merged or _is_number(c))]
    return len(filled) > 1 or bool(filled and (any(row[:start]) or _is_number(filled[0])))


def _runs_across(data: list[Line], start: int, delimiter: str) -> bool:
    """Whether rows of numbers under no names of columns are quantities, and not points."""
    top = data[0][start:]
    if not start:
        numbers = [plain_number(cell.text) or 0.0 for cell in top]
        # Decimal commas that were taken for delimiters also make long rows.
        is_split = delimiter == "," and not any("." in c.text for row in data for c in row)
        is_rising = numbers == sorted(numbers) and numbers[0] < numbers[-1]
        return len(data) == 2 and len(top) > 2 and is_rising and not is_split
    labels = [[cell for cell in row[:start] if _is_word(cell)] for row in data]
    if sum(map(bool, labels)) < len(labels) - 1 or not labels[-1]:
        return False
    is_axis = any(
        names_any_axis(read_heading(cell.text).name) and not re.fullmatch("[KNSX]", cell.text)
        for row in labels[:2]
        for cell in row
    )
    is_corner_empty = not labels[0] and len(top) > 2
    return is_axis or is_corner_empty or len(top) > min(len(data), WIDEST_UNNAMED)


def _is_word(cell: Cell) -> bool:
    return not is_gap(cell) and plain_number(cell.text) is None and not doubt(cell, True)


def _pasted(grid: CellGrid) -> list[Line] | None:
    """The rows of a text with a name and then numbers on each line, parted by mere spaces."""
    if grid.delimiter not in (",", " "):
        return None
    rows: list[Line] = []
    for line, text in enumerate(read_text(grid.path).split("\n"), start=1):
        words = re.sub("(?<=[0-9])[\u00a0\u202f](?=[0-9]{3}\\b)", "", text).split()
        count = len(list(takewhile(_may_be_value, map(Cell, reversed(words)))))
        if count < 2:
            if rows and words:
                rows.append((Cell(" ".join(words), line, 1),))
            continue
        if not (label := " ".join(words[:-count])) or re.search(r"[0-9],$|^[-+0-9., ]+$", label):
            return None
        values = (Cell(word, line, k) for k, word in enumerate(words[-count:], start=2))
        rows.append((Cell(label, line, 1), *values))
    if sum(len(row) > 1 for row in rows) < 2:
        return None
    for row in rows:
        if row[0].text == rows[0][0].text:
            expected = len(row) - 1
        elif len(row) - 1 != expected and (len(row) > 1 or re.search(r" \d[\d.,]* ", row[0].text)):
            raise fault(grid.path, row[0].line, "row_uneven", count=expected)
    width = max(map(len, rows))
    return [row + (Cell(),) * (width - len(row)) for row in rows]


def _may_be_value(cell: Cell) -> bool:
    return bool(NUMBER.fullmatch(cell.text.rstrip("%°"))) or is_gap(cell) or cell.is_ditto


def _series(
    grid: CellGrid, body: list[Line], start: int, over: Cell, title: Cell
) -> list[CellSeries]:
    """A series for each row with values. `over` is the head that spans the numbers."""
    found: list[CellSeries] = []
    before: list[Cell] = []
    group = Cell()
    for row in body:
        if any(_TOTAL.fullmatch(cell.text) for cell in row[:start]):
            continue
        if not _has_values(row, start):
            group = next((cell for cell in row if not is_gap(cell)), group)
            continue
        labels = _labels(row[:start], before)
        own = [cell for cell in labels if _is_word(cell)]
        if not found and over and not any(names_any_axis(_head(c).name) for c in own):
            # The corner names the column of labels, and the abscissa is named above its numbers.
            if not own or names_any_axis(_head(over).name) or own[0].line == over.line:
                own, over = [over], Cell()
        elif found:
            before = labels
        series = _named(own, [group, over] if found else [], title, row[start:])
        is_abscissa = not found or series.labels == found[0].labels
        is_first = is_abscissa or found[-1].labels == found[0].labels
        above = None if is_first or names_any_axis(found[-1].heading.name) else found[-1].cells
        found.append(replace(series, cells=_without_dittos(grid, series.cells, above)))
    return found


def _labels(cells: Line, before: list[Cell]) -> list[Cell]:
    """A row's labels. A ditto mark, or a blank left of its own name, repeats the row above."""
    return [
        before[k]
        if before and (cell.is_ditto or (not cell and _is_group(k, cells, before)))
        else cell
        for k, cell in enumerate(cells)
    ]


def _is_group(k: int, *rows: Line | list[Cell]) -> bool:
    return all(any(row[k + 1 :]) for row in rows)


def _head(cell: Cell) -> ColumnHead:
    """What a label says. Words after a comma or in brackets that are no unit are of the name."""
    heading = with_trailing_unit(read_heading(cell.text, is_description=True))
    is_remark = re.search(r"[^\W\d]{4}|/ ?[^\W\d]_?max|^s ?/", heading.unit, re.IGNORECASE)
    return ColumnHead(cell.text) if is_remark and not heading.is_known else heading


def _named(own: list[Cell], shared: list[Cell], title: Cell, cells: Line) -> CellSeries:
    """A row under its own labels, the heads that it shares with others, and the table's title."""
    heading, source = ColumnHead(), own[-1] if own else Cell()
    if len(own) > 1 and read_unit(own[-1].text).is_known and not _is_symbol(own):
        heading, own = read_unit(own[-1].text), own[:-1]
    labels: list[str] = []
    for cell in (*reversed(own), *filter(None, shared)):
        said = _head(cell)
        labels += [said.name, cell.text]
        if said.has_measure and not heading.unit and (cell in own or said.is_known):
            heading, source = heading.measured_as(said), cell
    name = labels[0] if own else ""
    said = _head(title)
    is_place = folded(name) in ("x", "y") and not heading.unit
    if is_place and said.is_known and (size := said.size) and size.powers == units.LENGTH.powers:
        heading, source = heading.measured_as(said), title
    remark = next((c for c in own if read_heading(c.text).unit and not _head(c).unit), None)
    heading = replace(heading, name=name)
    return CellSeries(heading, source, tuple(dict.fromkeys(labels)), cells, remark)


def _is_symbol(labels: list[Cell]) -> bool:
    """Whether the last label, such as s, is a symbol after its description and not a unit."""
    return len(labels) == 2 and labels[1].text in ("s", "n", "M", "t")


def _without_dittos(grid: CellGrid, cells: Line, above: Line | None) -> Line:
    """A ditto mark repeats the cell at its left or the one above, which must not differ."""
    found: list[Cell] = []
    for k, cell in enumerate(cells):
        near = [each for each in (*found[-1:], *(above or ())[k : k + 1]) if not is_gap(each)]
        if cell.is_ditto and near:
            if len({plain_number(each.text) or each.text for each in near}) > 1:
                values = {"value": cell.text, "left": near[0].text, "above": near[1].text}
                raise Refusal(cell.blame(grid.path, problem("cell_ditto_either", **values)))
            cell = replace(near[0], line=cell.line, column=cell.column)
        found.append(cell)
    return tuple(found)


def _continued(rows: list[CellSeries]) -> list[CellSeries]:
    """A table too wide for its page goes on below under the same labels: join its pieces."""
    heads = [row.heading for row in rows]
    period = heads.index(heads[0], 1) if heads[0] in heads[1:] else len(rows)
    labels = [row.labels for row in rows]
    count = len(rows) // period
    if period < 2 or heads != heads[:period] * count or labels != labels[:period] * count:
        return rows
    return [
        replace(row, cells=tuple(cell for piece in rows[k::period] for cell in piece.cells))
        for k, row in enumerate(rows[:period])
    ]
