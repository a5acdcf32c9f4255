"""A table of answers: a row for each quantity, or a row or a column for each student."""

import re
from collections.abc import Callable, Iterator
from dataclasses import field, replace
from pathlib import Path

from drafter.frozen import frozen
from drafter.language import CODES, language
from drafter.problems import Problem, Refusal, problem
from drafter.reading.cells import DASHES, NUMBER, Cell, Line
from drafter.reading.grids import CellGrid, NoTable, fault, read_table
from drafter.reading.headings import ColumnHead, read_heading, read_unit
from drafter.reading.spelling import folded

MOST_STUDENTS = 2000
_HEADS = {
    "quantity": "quantity|quantities|величина|величини|назва|name|parameter|параметр",
    "symbol": "symbol|позначення|обозначение|символ",
    "value": "value|values|answer|result|значення|значение|відповідь|ответ|результат",
    "unit": "unit|units|одиниця|одиниці|од|розмірність|единица|одиниця виміру|одиниці виміру",
    "scale": "scale|scale factor|масштаб|масштабний коефіцієнт|μ|µ|mu",
    "student": "student|surname|full name|студент|студентка|прізвище|піб|фио|фамилия|"
    "прізвище та ім’я",
    "variant": "variant|варіант|вариант|вар|var|№ варіанта|номер варіанта",
    "other": "description|meaning|section|formula|note|notes|comment|comments|group|date|no|n|№|#|"
    "№ з/п|№ п/п|id|опис|зміст|розділ|формула|примітка|коментар|група|дата",
}
ROLES = {folded(word): role for role, words in _HEADS.items() for word in words.split("|")}
_WORD = re.compile(r"[^\W\d_]{5,}(?!\w)")
_TOTALS = re.compile(r"total|sum|average|разом|усього|всього|итого", re.IGNORECASE)


@frozen
class TypedAnswer:
    """One answer as it was typed: its name's cell, its own, and what the table adds to it."""

    name: Cell
    value: Cell
    unit: ColumnHead = field(default_factory=ColumnHead)
    scale: Cell = field(default_factory=Cell)
    # Whether it is the segment of the quantity that it names.
    is_segment: bool = False


@frozen
class StudentWork:
    """One student's answers. `marks` are the decimal marks that the table surely uses."""

    path: Path
    answers: tuple[TypedAnswer, ...]
    student: str = ""
    variant: Cell = field(default_factory=Cell)
    marks: frozenset[str] = frozenset()
    is_in_group: bool = False


def read_works(path: Path, warn: Callable[[Problem], None]) -> list[StudentWork]:
    """The work of one student, or of each in a group, from a CSV, XLSX or DOCX table."""
    # The group's form has its legend on a second worksheet, which is no cause for doubt.
    own = {language(code).text("marking.answers") for code in CODES}

    def told(note: Problem) -> None:
        if note.code != "worksheet_read" or note.values["name"] not in own:
            warn(note)

    return read_table(path, _works, told)


def _role(cell: Cell) -> str:
    text = re.sub(r"\s*[(\[,].*|[.:]+$", "", cell.text[:60]).replace("'", "’").replace(".", "")
    return ROLES.get(folded(text), "")


def _is_number(cell: Cell) -> bool:
    return cell.exact or bool(NUMBER.match(cell.text))


def _is_filled(cell: Cell) -> bool:
    return bool(cell.text.strip(DASHES + "?"))


def _works(grid: CellGrid) -> list[StudentWork]:
    works = list(_laid_out(grid))
    if not any(each.answers for each in works):
        raise NoTable(*fault(grid.path, None, "marking.no_answers").problems)
    if len(works) > MOST_STUDENTS:
        raise fault(grid.path, None, "marking.too_many", most=MOST_STUDENTS)
    cells = (each.value for work in works for each in work.answers if not each.value.exact)
    numbers = (found[0] for cell in cells if (found := NUMBER.match(cell.text)))
    sure = (each for each in numbers if not re.fullmatch(r"\D?[1-9]\d{0,2}[.,]\d{3}", each))
    marks = frozenset(mark for each in sure for mark in re.findall("[.,](?=[0-9])", each))
    return [replace(each, marks=marks) for each in works]


def _laid_out(grid: CellGrid) -> Iterator[StudentWork]:
    rows = grid.rows
    for k, row in enumerate(rows):
        roles = [_role(cell) if not cell.merged else "" for cell in row]
        if any(_is_number(cell) for cell in row[1:]) and not {"quantity", "symbol"} & {*roles}:
            continue
        names = {"quantity", "symbol"} & {*roles}
        if names and "value" in roles:
            # A number with a comma in it spills into a column that has no head.
            after = roles.index("value") + 1
            roles = ["spare" if n >= after and not row[n] else a for n, a in enumerate(roles)]
            return _by_quantities(grid.path, roles, rows[k + 1 :], row[roles.index("value")])
        is_named = (
            folded(row[roles.index("quantity")].text) == "name" if "quantity" in roles else False
        )
        heads = sum(bool(cell) and not role for cell, role in zip(row, roles, strict=True))
        if heads and (is_named or {"student", "variant"} & {*roles}) and rows[k + 1 :]:
            roles = ["student" if each == "quantity" else each for each in roles]
            return _by_students(grid.path, row, roles, rows[k + 1 :])
        if heads and names:
            return _by_columns(grid.path, row, roles, rows[k + 1 :])
    body = [row for row in rows if sum(bool(cell) and not cell.merged for cell in row) > 1]
    if body and len(body[0]) <= 3 and _is_number(body[0][1]) and not _is_number(body[0][0]):
        return _by_quantities(
            grid.path, ["quantity", "value", "unit"][: len(body[0])], body, Cell()
        )
    if len(body) > 1 and not any(map(_is_number, body[0])) and any(map(_is_number, body[1])):
        # Only the names of quantities stand over a single row of numbers.
        roles = ["student" * (not _is_number(body[1][0])), *[""] * (len(body[0]) - 1)]
        if roles[0] or len(body) == 2:
            return _by_students(grid.path, body[0], roles, body[1:])
    raise NoTable(*fault(grid.path, None, "marking.no_columns").problems)


def _cell(row: Line, roles: list[str], *wanted: str) -> Cell:
    """The first filled cell of these roles."""
    return next(
        (c for a in wanted for c, role in zip(row, roles, strict=True) if role == a and c), Cell()
    )


def _typed(name: Cell, value: Cell, unit: Cell, scale: Cell = Cell()) -> TypedAnswer:  # noqa: B008
    """A name may have its unit after a comma or in brackets."""
    head = read_heading(name.text)
    if not (head.name and (head.is_known or "/м" in head.unit or "/mm" in head.unit)):
        head = ColumnHead(name.text)
    own = read_unit(unit.text)
    return TypedAnswer(
        replace(name, text=head.name), value, own if own.has_measure else head, scale
    )


def _by_quantities(
    path: Path, roles: list[str], body: list[Line], head: Cell
) -> Iterator[StudentWork]:
    if roles.count("value") > 1:
        raise fault(path, head.line, "marking.two_value_columns")
    works: dict[tuple[str, str], tuple[Cell, list[TypedAnswer]]] = {}
    student = variant = Cell()
    common = replace(head, text=read_heading(head.text).unit)
    # Where both are there, "quantity" may be the description of a printed table.
    is_described = sum(" " in _cell(row, roles, "quantity").text for row in body) > len(body) / 2
    naming = ("symbol", "quantity") if is_described else ("quantity", "symbol")
    for row in body:
        if own := _cell(row, roles, "student"):
            student, variant = own, variant if own.text == student.text else Cell()
        variant = _cell(row, roles, "variant") or variant
        name, value = _cell(row, roles, *naming), _cell(row, roles, "value")
        if not _is_filled(value) or value.merged or _role(value) == "value":
            continue
        if not name:
            raise Refusal(value.blame(path, problem("marking.unnamed")))
        if spare := next(
            (c for c, role in zip(row, roles, strict=True) if role == "spare" and _is_number(c)),
            None,
        ):
            raise Refusal(spare.blame(path, problem("marking.spilt")))
        if not _TOTALS.fullmatch(name.text.strip(": ")):
            unit = _cell(row, roles, "unit") or common
            typed = _typed(name, value, unit, _cell(row, roles, "scale"))
            works.setdefault((student.text, variant.text), (variant, []))[1].append(typed)
    for (name_, _), (cell, answers) in works.items():
        yield StudentWork(path, tuple(answers), name_, cell, is_in_group=bool(name_ or cell))


def _by_students(
    path: Path, head: Line, roles: list[str], body: list[Line]
) -> Iterator[StudentWork]:
    units: Line = (Cell(),) * len(head)
    # A column of words under a word is the teacher's own, whatever it is called.
    own = [
        k
        for k, role in enumerate(roles)
        if not role and (any(_is_number(row[k]) for row in body) or not _WORD.match(head[k].text))
    ]
    under = [body[0][k] for k in own if _is_filled(body[0][k])]
    if under and not any(_is_number(cell) and not cell.text.startswith("1/") for cell in under):
        units, body = body[0], body[1:]
    for row in body:
        student, variant = _cell(row, roles, "student"), _cell(row, roles, "variant")
        if _role(student) or _role(variant) or _TOTALS.fullmatch(row[0].text.strip(": ")):
            continue
        filled = [k for k in own if _is_filled(row[k]) and not row[k].merged]
        if stray := next((row[k] for k in filled if not head[k]), None):
            raise Refusal(stray.blame(path, problem("marking.unnamed")))
        answers = tuple(_typed(head[k], row[k], units[k]) for k in filled)
        if answers or student:
            is_in_group = "student" in roles or "variant" in roles
            yield StudentWork(path, answers, student.text, variant, is_in_group=is_in_group)


def _by_columns(
    path: Path, head: Line, roles: list[str], body: list[Line]
) -> Iterator[StudentWork]:
    """A column for each student, with the variants in one of the rows."""
    names = [_cell(row, roles, "quantity", "symbol") for row in body]
    columns = [k for k, role in enumerate(roles) if head[k] and not role]
    for k in columns:
        rows = [(name, row) for name, row in zip(names, body, strict=True) if _is_filled(row[k])]
        variant = next((row[k] for name, row in rows if _role(name) == "variant"), Cell())
        answers = (
            _typed(name, row[k], _cell(row, roles, "unit")) for name, row in rows if not _role(name)
        )
        yield StudentWork(path, tuple(answers), head[k].text, variant, is_in_group=len(columns) > 1)
