"""Rows of cells from CSV, XLSX and DOCX files, as people and spreadsheets save them."""

import io
import re
import unicodedata
import zipfile
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product
from pathlib import Path
from typing import TypeVar

from drafter.frozen import frozen
from drafter.problems import Problem, Refusal, problem
from drafter.reading.cells import NUMBER, Cell, Line
from drafter.reading.continued import CONTINUED, continued, without_column_numbers
from drafter.reading.delimited import delimited_cells
from drafter.reading.text import read_bytes

T = TypeVar("T")
# The columns leave room for the most variants, and for what names and describes their values.
MOST_ROWS, MOST_COLUMNS, MOST_CELLS, MOST_UNPACKED = 50_000, 2_020, 2_000_000, 50_000_000
# A guide is mostly pictures, which are not unpacked.
MOST_DOCUMENT = 50_000_000
# A lone cell beyond so many empty rows or columns is no part of the table.
FAR_ROWS, FAR_COLUMNS = 1000, 100
_ERROR = re.compile(r"#[A-ZА-ЯІЇЄ/0]{3,12}[!?]|#N/A|#Н/Д|#{3,}|Err:\d+")
# Unseen characters are dropped, and full-width ones become their ASCII twins.
_PLAIN = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff")) | {
    code + 0xFEE0: code for code in range(0x21, 0x7F)
}
_EMPTY = Cell()
_UNREAD = (".doc", ".xls", ".odt", ".ods", ".pdf")


@frozen
class CellGrid:
    """A table's cells: the rows that are not empty, all of one length, without empty columns.

    `notes` tell the user how it was read. Only a text file has a `delimiter`. `name` is a
    worksheet's name or the number of a document's table, and `caption` stands over that table.
    With `flaws`, it cannot be read. `short_lines` have fewer tabs than the others.
    """

    path: Path
    rows: list[Line]
    delimiter: str = ""
    notes: tuple[Problem, ...] = ()
    name: str = ""
    caption: str = ""
    flaws: tuple[Problem, ...] = ()
    short_lines: tuple[int, ...] = ()


class NoTable(Refusal):
    """Raised where a grid holds nothing like the table that is looked for."""


def fault(path: Path, line: int | None, code: str, /, **values: object) -> Refusal:
    """The refusal of a table's file, at a line if one is known."""
    if values.get("cause") == "":
        # Some exceptions, such as MemoryError, have no text.
        values["cause"] = problem("cause_unknown")
    return Refusal(Problem(code, (), values, str(path), line))


def read_table(
    path: Path,
    read: Callable[[CellGrid], T],
    warn: Callable[[Problem], None],
    fit: Callable[[CellGrid], int] | None = None,
    wanted: str | None = None,
) -> T:
    """What `read` makes of the `wanted` table of a file, or else of the first that it can read.

    The active worksheet comes first. Of a document's tables it gets the one of the best `fit`.
    """
    grids = _grids(path)
    if wanted is not None:
        every = list(grids)
        if not (grids := [grid for grid in every if grid.name == wanted]):
            raise fault(path, None, "no_such_table", name=wanted, known=_listed(every) or "—")
    elif fit and path.suffix.lower() == ".docx":
        grids = _fittest(path, list(grids), fit)
    first: Refusal | None = None
    for grid in grids:
        if not grid.rows:
            continue
        try:
            if grid.flaws:
                raise Refusal(*grid.flaws)
            table = read(grid)
        except NoTable as refused:
            first = first or Refusal(*refused.problems, *grid.notes)
        except Refusal as refused:
            raise Refusal(*refused.problems, *grid.notes) from None
        else:
            for note in grid.notes:
                warn(note)
            return table
    raise first or fault(path, None, "table_empty")


def _grids(path: Path) -> Iterable[CellGrid]:
    suffix = path.suffix.lower()
    if suffix in (".xlsx", ".xlsm"):
        return _worksheets(path)
    if suffix == ".docx":
        return _document_tables(path)
    try:
        return [_text(path)]
    except Refusal as refused:
        if suffix in _UNREAD and refused.problems[0].code in ("not_text_file", "file_too_large"):
            raise fault(path, None, "table_format", suffix=suffix) from None
        raise


def _fittest(path: Path, grids: list[CellGrid], fit: Callable[[CellGrid], int]) -> list[CellGrid]:
    """The one table that fits best. A guide has a like table for each of its assignments."""
    fits = [fit(grid) for grid in grids]
    best = [grid for grid, own in zip(grids, fits, strict=True) if own == max(fits)]
    if len(best) > 1 and max(fits):
        raise fault(path, None, "tables_alike", tables=_listed(best))
    near = [
        grid for grid, own in zip(grids, fits, strict=True) if max(fits) < 2 * own < 2 * max(fits)
    ]
    if near:
        note = Problem("tables_near", (), {"tables": _listed(near)}, str(path))
        return [replace(best[0], notes=(*best[0].notes, note))]
    return best if any(fits) else [replace(grid, notes=()) for grid in best]


def _listed(grids: list[CellGrid]) -> list[str]:
    return [f"{g.name} ({g.caption[:60]})" if g.caption else g.name for g in grids if g.name]


def _too_large(path: Path) -> Refusal:
    return fault(
        path, None, "table_too_large", rows=MOST_ROWS, columns=MOST_COLUMNS, cells=MOST_CELLS
    )


def _tidied(cells: list[Cell]) -> list[Cell]:
    """The cells that show anything, each on one line, without rows that are comments."""
    found = []
    for cell in cells:
        text = unicodedata.normalize("NFC", cell.text.translate(_PLAIN))
        text, flaw = " ".join(text.split()), cell.flaw
        if _ERROR.fullmatch(text):
            flaw = "cell_error"
        elif re.search(r"[0-9] *\n\s*[-−–]?[0-9]", cell.text):
            flaw = "cell_two_numbers"
        if text:
            is_same = (text, flaw) == (cell.text, cell.flaw)
            found.append(cell if is_same else replace(cell, text=text, flaw=flaw))
    comments = {cell.line for cell in found if cell.column == 1 and cell.text.startswith("# ")}
    return [cell for cell in found if cell.line not in comments]


def _rows(path: Path, cells: list[Cell], merged: Sequence[tuple[int, ...]] = ()) -> list[Line]:
    """Cells arranged in rows of one length.

    A merged range fills only those rows and columns that have cells of their own.
    """
    counts = Counter(cell.line for cell in cells)
    lines, columns = sorted(counts), sorted({cell.column for cell in cells})
    room = MOST_CELLS
    if len(lines) > MOST_ROWS or len(columns) > MOST_COLUMNS or len(lines) * len(columns) > room:
        raise _too_large(path)
    at = {(cell.line, cell.column): cell for cell in cells}
    for left, top, right, bottom in merged:
        if not (first := at.get((top, left))):
            continue
        if counts[top] == 1 and left == columns[0] and not NUMBER.fullmatch(first.text):
            right = left  # a title or a footnote
        down = lines[bisect_left(lines, top) : bisect_right(lines, bottom)]
        across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
        if (room := room - len(down) * len(across)) < 0:
            raise _too_large(path)
        # What a merge covers is not seen, though the file may keep it.
        at |= dict.fromkeys(product(down, across), replace(first, merged=True))
        at[top, left] = first
    return [tuple(at.get((line, column), _EMPTY) for column in columns) for line in lines]


def _text(path: Path) -> CellGrid:
    cells, delimiter, short = delimited_cells(path)
    return CellGrid(path, _rows(path, _tidied(cells)), delimiter, short_lines=short)


def _worksheets(path: Path) -> Iterator[CellGrid]:
    from drafter.reading.workbooks import Workbook

    data = read_bytes(path)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
            raise fault(path, None, "workbook_too_large", most=MOST_UNPACKED // 10**6)
        book = Workbook(archive)
        for name in book.names:
            sheet = book.worksheet(name)
            cells, strays = _without_strays(_tidied(sheet.cells))
            rows = _rows(path, cells, sheet.merged)
            columns = {
                column
                for column in {cell.column for cell in cells}
                if any(column in span for span in sheet.hidden_columns)
            }
            hidden = [c for c in cells if c.line in sheet.hidden_lines or c.column in columns]
            notes = [problem("worksheet_read", name=name)] if book.has_several else []
            for code, some in (("cells_far", strays), ("cells_hidden", hidden)):
                if some:
                    places = [cell.place for cell in some[:5]] + ["…"] * (len(some) > 5)
                    notes.append(problem(code, cells=places))
            yield CellGrid(path, rows, "", tuple(replace(n, file=str(path)) for n in notes), name)
    except Refusal:
        raise
    except Exception as error:  # a damaged archive or its XML fails in many ways
        raise fault(path, None, "not_a_workbook", cause=str(error)[:200]) from None


def _document_tables(path: Path) -> list[CellGrid]:
    """A document's tables, each with the pieces that continue it."""
    from drafter.reading.documents import WordFile

    data = read_bytes(path, MOST_DOCUMENT)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        texts = (each for each in archive.infolist() if each.filename.endswith((".xml", ".rels")))
        if sum(each.file_size for each in texts) > MOST_UNPACKED:
            raise fault(path, None, "file_too_large", most=MOST_UNPACKED // 10**6)
        tables = WordFile(archive).tables()
    except Refusal:
        raise
    except Exception as error:  # a damaged archive or its XML fails in many ways
        raise fault(path, None, "not_a_document", cause=str(error)[:200]) from None
    grids: list[CellGrid] = []
    for table in tables:
        if not (rows := _rows(path, _tidied(table.cells), table.merged)):
            continue
        is_continued = bool(grids and CONTINUED.match(table.caption))
        if is_continued or (grids and not table.caption):
            # The rows of a table are counted on through its pieces.
            last = max(cell.line for row in grids[-1].rows for cell in row)
            piece = [tuple(replace(c, line=c.line + last) if c else c for c in row) for row in rows]
            if longer := continued(without_column_numbers(grids[-1].rows), piece):
                grids[-1] = replace(grids[-1], rows=longer)
                continue
            if is_continued:
                note = next(filter(None, piece[0])).blame(path, "piece_misfit")
                grids[-1] = replace(grids[-1], flaws=(*grids[-1].flaws, note))
                continue
        name = str(len(grids) + 1)
        grids.append(CellGrid(path, rows, name=name, caption=table.caption))
    if not grids:
        raise fault(path, None, "document_without_tables")
    notes = (Problem("table_read", (), {"name": _listed([grid])[0]}, str(path)) for grid in grids)
    return [replace(g, notes=(n,) * (len(grids) > 1)) for g, n in zip(grids, notes, strict=True)]


def _without_strays(cells: list[Cell]) -> tuple[list[Cell], list[Cell]]:
    """The table's cells, and those typed by accident far below it or to its right."""

    def lone(counts: Counter[int], gap: int) -> set[int]:
        last = next((a for a, b in pairwise(sorted(counts)) if b - a > gap), None)
        return {k for k, count in counts.items() if last and k > last and count == 1}

    lines = lone(Counter(cell.line for cell in cells), FAR_ROWS)
    columns = lone(Counter(cell.column for cell in cells), FAR_COLUMNS)
    strays = [cell for cell in cells if cell.line in lines or cell.column in columns]
    return [c for c in cells if c.line not in lines and c.column not in columns], strays
