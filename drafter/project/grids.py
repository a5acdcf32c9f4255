"""Rows of cells from CSV and XLSX files, as people and spreadsheets save them."""

import csv
import io
import re
import zipfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from drafter.problems import Problem, Refusal
from drafter.project.text import read_bytes, read_text

MOST_ROWS, MOST_COLUMNS, MOST_UNPACKED = 50_000, 2_000, 50_000_000
NUMBER = re.compile(r"[-+−–]?(?:[0-9][0-9\s]*(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]


def fault(path: Path, line: int | None, code: str, /, **values: object) -> Refusal:
    return Refusal(Problem(code, (), values, str(path), line))


def plain_number(cell: str) -> float | None:
    """A number, or a fraction of two whole ones."""
    if fraction := re.fullmatch(r"(-?[0-9]{1,15}) ?/ ?([1-9][0-9]{0,15})", cell):
        return int(fraction[1]) / int(fraction[2])
    if cell.endswith("%") and (number := plain_number(cell[:-1].strip(" %"))) is not None:
        return number / 100
    if not NUMBER.fullmatch(cell):
        return None
    return float(re.sub(r"\s", "", cell).translate(str.maketrans(",−–", ".--")))


def split_unit(header: str) -> tuple[str, str]:
    """`r, мм`, `r (mm)` and `r [mm]` give a name and its unit."""
    found = re.fullmatch(r"(.+?)\s*(?:,\s*(.+)|\((.+)\)|\[(.+)\])", header, re.DOTALL)
    return (found[1], (found[2] or found[3] or found[4]).strip()) if found else (header, "")


def read_rows(path: Path) -> list[Row]:
    """The rows that are not empty, all of one length, without empty columns."""
    is_workbook = path.suffix.lower() in (".xlsx", ".xlsm")
    rows, delimiter = (_workbook_rows(path), "") if is_workbook else _text_rows(path)
    rows = [Row(row.line, tuple(" ".join(cell.split()) for cell in row.cells)) for row in rows]
    rows = [row for row in rows if any(row.cells) and not row.cells[0].startswith("# ")]
    width = max((len(row.cells) for row in rows), default=0)
    if len(rows) > MOST_ROWS or width > MOST_COLUMNS or len(rows) * width > 40 * MOST_ROWS:
        raise fault(path, None, "table_too_large", rows=MOST_ROWS, columns=MOST_COLUMNS)
    if not rows:
        raise fault(path, None, "table_empty")
    _refuse_thousands(path, rows, delimiter)
    used = sorted({k for row in rows for k, cell in enumerate(row.cells) if cell})
    return [
        Row(row.line, tuple(row.cells[k] if k < len(row.cells) else "" for k in used))
        for row in rows
    ]


def _refuse_thousands(path: Path, rows: list[Row], delimiter: str) -> None:
    """1,200 may well mean twelve hundred, among decimal points or where commas part the cells."""
    marked = [
        (row.line, cell)
        for row in rows
        for cell in row.cells
        if re.fullmatch(r"-?\d+[.,]\d+", cell)
    ]
    doubtful = {cell for _, cell in marked if re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", cell)}
    decimal = {"," in cell for _, cell in marked if cell not in doubtful}
    decimal = decimal or ({False} if delimiter == "," else set())
    for line, cell in marked:
        if cell in doubtful and decimal == {"," not in cell}:
            raise fault(
                path,
                line,
                "thousands_or_decimal",
                value=cell,
                whole=re.sub("[.,]", "", cell),
                fixed=cell.translate(str.maketrans(".,", ",.")),
            )


def _text_rows(path: Path) -> tuple[list[Row], str]:
    text = read_text(path)
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    if delimiter == " ":
        lines = enumerate(text.split("\n"), start=1)
        return [Row(k, tuple(line.split())) for k, line in lines], delimiter
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        return [Row(reader.line_num, tuple(cells)) for cells in reader], delimiter
    except csv.Error as error:
        raise fault(path, reader.line_num, "cannot_read", cause=str(error)) from None


def _delimiter(text: str) -> str:
    """The first that most lines have. A comma comes last, as it may be a decimal one."""
    unquoted = re.sub(r'"[^"]*"', "x", text)
    lines = [line.strip(" ") for line in unquoted.split("\n") if line.strip()][:500]
    for delimiter in "\t;|":
        if 2 * sum(delimiter in line for line in lines) > len(lines):
            return delimiter
    spaced = Counter(
        len(line.split()) > 1
        and all(map(NUMBER.fullmatch, line.split()))
        and not re.search(r",\s", line)
        for line in lines
    )
    return " " if spaced[True] > spaced[False] else ","


def _workbook_rows(path: Path) -> list[Row]:
    import warnings

    from openpyxl import load_workbook

    data = read_bytes(path)
    try:
        if (
            sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > MOST_UNPACKED
        ):
            raise fault(path, None, "table_too_large", rows=MOST_ROWS, columns=MOST_COLUMNS)
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            )
            for sheet, source in zip(values.worksheets, formulas.worksheets, strict=True):
                rows = []
                pairs = zip(
                    sheet.iter_rows(),
                    source.iter_rows(values_only=True),
                    strict=True,
                )
                for line, (cells, typed) in enumerate(pairs, start=1):
                    if line > 2 * MOST_ROWS:
                        break
                    rows.append(Row(line, tuple(map(_cell_text, cells, typed))))
                if sheet.sheet_state == "visible" and any(any(row.cells) for row in rows):
                    return rows
    except Refusal:
        raise
    except Exception as error:  # openpyxl fails on a damaged file in many ways
        raise fault(path, None, "not_a_workbook", cause=str(error)) from None
    return []


def _cell_text(cell: Any, typed: object) -> str:
    """A formula that was never calculated must not pass for an empty cell."""
    if (value := cell.value) is None:
        return "" if typed is None else str(typed)
    if isinstance(value, int | float) and re.search(r"(?<!\\)%$", cell.number_format or ""):
        return f"{100 * value:.13g} %"
    if isinstance(value, float):
        return f"{value:.15g}"
    # Excel turns 1.5 and 1/20 into dates; as text in this form they cannot pass for a formula.
    return value.strftime("[date %d.%m.%Y]") if hasattr(value, "strftime") else str(value)
