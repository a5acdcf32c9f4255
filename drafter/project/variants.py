"""A teacher's table of variants, with a variant in each row or in each column."""

import re
from dataclasses import dataclass, fields
from pathlib import Path

from drafter.problems import Problem, Refusal
from drafter.project.columns import header_unit
from drafter.project.formulas import NAME
from drafter.project.given import Scope
from drafter.project.grids import NUMBER, Row, fault, read_rows, split_unit
from drafter.project.model import TitleBlock
from drafter.project.reading import Draft
from drafter.project.spelling import folded, suggestion
from drafter.project.values import Invalid, Value

MOST_VARIANTS = 2000
_SYNONYMS = {
    "title": "тема назва",
    "student": "студент піб прізвище виконавець",
    "teacher": "викладач керівник",
    "group": "група",
    "variant": "варіант вариант",
    "designation": "шифр",
    "organization": "заклад",
    "department": "кафедра",
    "city": "місто",
    "year": "рік",
}
FIELDS = {
    folded(word): name
    for name in ("title", *(each.name for each in fields(TitleBlock)))
    for word in (name, *_SYNONYMS[name].split())
}
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|summary.*\.csv", re.IGNORECASE)


@dataclass(frozen=True)
class Variant:
    """With `problems`, it cannot be built."""

    name: str
    folder: str
    settings: dict[str, str]
    fields: dict[str, str]
    problems: tuple[Problem, ...]
    warnings: tuple[Problem, ...]


@dataclass(frozen=True)
class _Column:
    given: str | None = None
    field: str | None = None
    unit: str = ""


def read_variants(path: Path, draft: Draft) -> list[Variant]:
    scope = Scope(draft.given, path.parent)
    rows = read_rows(path)
    while _begins_with_title(rows):
        rows = rows[1:]
    rows = _without_banner(rows)
    turned = [Row(0, cells) for cells in zip(*(row.cells for row in rows), strict=True)]

    def matches(row: Row) -> int:
        return sum(_column(cell, scope) is not None for cell in row.cells[1:])

    # The header knows the most names. Of equals it is the earlier, and a row before a column.
    tables = [table[k:] for k in range(20) for table in (rows, turned) if k < len(table)]
    header, *body = max(tables, key=lambda table: matches(table[0]))
    if not matches(header):
        raise fault(path, None, "no_variant_header", known=[*draft.given, "title", "student", "…"])

    units = [""] * len(header.cells)
    if body and not re.search(r"\d", body[0].cells[0]) and _is_unit_row(body[0], header, scope):
        units = list(map(_unbracketed, body.pop(0).cells))
    columns = _columns(path, header, units, body, scope)
    if not body or len(body) > MOST_VARIANTS:
        raise fault(path, None, "too_many_variants" if body else "no_variants", most=MOST_VARIANTS)
    taken: set[str] = set()
    return [_variant(path, row, header, columns, taken, scope) for row in body]


def _begins_with_title(rows: list[Row]) -> bool:
    """One filled cell above fuller rows."""
    if len(rows) < 2:
        return False
    return sum(map(bool, rows[0].cells)) == 1 and sum(map(bool, rows[1].cells + rows[-1].cells)) > 1


def _without_banner(rows: list[Row]) -> list[Row]:
    """A word such as "Variants", merged over the row of their numbers, is dropped."""
    if len(rows) > 2 and len(rows[0].cells) > 2:
        (corner, banner, *rest), below = rows[0].cells, rows[1]
        if banner and not any(rest) and not below.cells[0] and all(below.cells[1:]):
            return [Row(below.line, (corner, *below.cells[1:])), *rows[2:]]
    return rows


def _unbracketed(unit: str) -> str:
    return found[1] if (found := re.fullmatch(r"[(\[](.*)[)\]]", unit)) else unit


def _column(cell: str, scope: Scope) -> _Column | None:
    name, unit = split_unit(cell)
    if given := scope.names.find(name):
        return _Column(given=given, unit=unit)
    if folded(name) in FIELDS:
        return _Column(field=FIELDS[folded(name)])
    # Names are case-sensitive (J and j), but a name with only one reading is safe.
    close = [known for known in scope.raw if folded(known) == folded(name)]
    return _Column(given=close[0], unit=unit) if len(close) == 1 else None


def _is_unit_row(row: Row, header: Row, scope: Scope) -> bool:
    cells = [
        cell
        for cell, name in zip(row.cells, header.cells, strict=True)
        if (c := _column(name, scope)) and c.given
    ]
    try:
        found = [header_unit(_unbracketed(cell), scope, Path(), 0) for cell in cells]
    except Refusal:
        return False
    has_values = any(NUMBER.match(cell) and not cell.startswith("1/") for cell in cells)
    return (any(found) or row.cells[0] in ("-", "–", "—")) and not has_values


def _columns(
    path: Path, header: Row, units: list[str], body: list[Row], scope: Scope
) -> list[_Column]:
    columns: list[_Column] = []
    problems = []
    for k, cell in enumerate(header.cells):
        column = _column(cell, scope) or _Column()
        if column.given:
            column = _Column(column.given, unit=(column.unit or units[k]).strip("-–— "))
            header_unit(column.unit, Scope({}, path.parent), path, header.line)
        if column != _Column() and any(
            (each.given, each.field) == (column.given, column.field) for each in columns
        ):
            problems.append(Problem("key_twice", (), {"name": cell}, str(path), header.line))
        elif (
            column == _Column()
            and k
            and cell
            and not cell.startswith("#")
            and not _is_remark(cell, [row.cells[k] for row in body], scope)
        ):
            values = {
                "name": cell,
                "hint": suggestion(split_unit(cell)[0], [*scope.raw, *_SYNONYMS]),
            }
            problems.append(Problem("unknown_variant_column", (), values, str(path), header.line))
        columns.append(column)
    if problems:
        raise Refusal(*problems)
    return columns


def _is_remark(name: str, cells: list[str], scope: Scope) -> bool:
    """A column of words that resembles no field can change no result."""
    formulas = (cell for cell in cells if not NAME.fullmatch(cell))
    has_values = any(NUMBER.match(cell) or _value(cell, scope) for cell in formulas)
    return not has_values and not suggestion(name, FIELDS)


def _value(cell: str, scope: Scope) -> Value | None:
    try:
        return scope.value(cell)
    except Invalid:
        return None


def _variant(
    path: Path, row: Row, header: Row, columns: list[_Column], taken: set[str], scope: Scope
) -> Variant:
    def note(code: str, **values: object) -> Problem:
        return Problem(code, (), values, str(path), row.line or None)

    name = re.sub(r"^(\d+)[.,]0$", r"\1", row.cells[0])
    folder = safe_folder(name)
    settings, texts, problems, warnings = {}, {"variant": name}, [], []
    for k, (cell, column) in enumerate(zip(row.cells, columns, strict=True)):
        if column.field and cell:
            texts[column.field] = cell
        elif column.given and cell:
            is_bare = NUMBER.fullmatch(cell) or re.fullmatch(
                r"[-+−0-9.,/*·^()\s⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", cell
            )
            settings[column.given] = f"({cell}) {column.unit}" if is_bare and column.unit else cell
            value = _value(cell, scope) if column.unit and not is_bare else None
            if value and value.loose and not any(value.powers):
                warnings.append(note("header_unit_unused", text=cell))
        elif column.given:
            warnings.append(note("cell_empty", name=column.given))
        elif cell and k and not header.cells[k]:
            problems = [note("row_too_long")]
    if not any(row.cells[1:]):
        problems.append(note("variant_empty"))
    elif not name:
        problems.append(note("variant_unnamed"))
    elif folder.casefold() in taken:
        problems.append(note("variant_twice", name=folder))
    taken.add(folder.casefold())
    return Variant(name, folder, settings, texts, tuple(problems), tuple(warnings))


def safe_folder(name: str) -> str:
    """One plain name that is allowed on Windows too, and leads nowhere else."""
    folder = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[:80].strip(". ") or "_"
    return f"_{folder}" if _RESERVED.fullmatch(folder) else folder
