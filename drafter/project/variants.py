"""A teacher's table of variants, with a variant in each row or in each column."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from drafter.frozen import frozen
from drafter.problems import Problem, problem
from drafter.project.draft import Draft
from drafter.project.variant_layout import read_layout
from drafter.project.variant_lines import table_fit
from drafter.project.variant_names import VariantColumn
from drafter.project.variant_units import usual_number, value_of
from drafter.reading import units
from drafter.reading.cells import DASHES, NUMBER, RAISED, UNREADABLE, Cell, Line
from drafter.reading.doubts import allows_fractions, check_thousands, doubt, sure_thousands
from drafter.reading.given import Scope
from drafter.reading.grids import CellGrid, fault, read_table
from drafter.reading.values import Invalid

MOST_VARIANTS = 2000
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|summary.*\.(csv|xlsx)", re.IGNORECASE)
_ARITHMETIC = re.compile(rf"(?:{NUMBER.pattern}|[-+−–—0-9.,/:*·⋅∙•×÷^()\s{RAISED}]+)")
# These faults of a formula do not depend on the values of its names.
_MISTYPED = (
    "name_fits_several",
    "formula_ends",
    "formula_unexpected",
    "unknown_unit",
    "unknown_name",
    "needs_brackets",
)


@frozen
class Variant:
    """One variant of a table: its name and folder, and the values and fields that it sets.

    With `problems`, it cannot be built. `cells` are the heading and the cell of each setting,
    in the table's `file`.
    """

    name: str
    folder: str
    settings: dict[str, str]
    fields: dict[str, str]
    problems: tuple[Problem, ...]
    warnings: tuple[Problem, ...]
    file: str
    cells: dict[str, tuple[Cell, Cell]]


def read_variants(
    path: Path,
    draft: Draft,
    warn: Callable[[Problem], None] = lambda _: None,
    skip_unknown: bool = False,
    table: str | None = None,
) -> list[Variant]:
    """The variants of a CSV, XLSX or DOCX table, read against a project's [given] names.

    `warn` is told what concerns the whole table, such as which worksheet was read. `table` is a
    worksheet's name, or the number of a table in a document.
    """
    return read_table(
        path,
        lambda grid: _variants(grid, draft, warn, skip_unknown),
        warn,
        lambda grid: table_fit(grid, Scope(draft.given, path.parent)),
        table,
    )


def _variants(
    grid: CellGrid, draft: Draft, warn: Callable[[Problem], None], skip_unknown: bool
) -> list[Variant]:
    path = grid.path
    scope = Scope(draft.given, path.parent)
    layout = read_layout(grid, scope, skip_unknown)
    columns, body = layout.columns, _without_dittos(layout.body)
    if not body or len(body) > MOST_VARIANTS:
        raise fault(path, None, "too_many_variants" if body else "no_variants", most=MOST_VARIANTS)
    if grouped := sure_thousands(_quantities(columns, body, scope)):
        whole = {cell: replace(cell, text=re.sub("[.,]", "", cell.text)) for cell in grouped}
        body = [tuple(whole.get(cell, cell) for cell in line) for line in body]
        cause = problem("read_as_thousands", value=grouped[0].text, whole=whole[grouped[0]].text)
        scope.warn(grouped[0].blame(path, cause))
    for note in (
        # The scope's other warnings are about the project file, and each build gives them.
        *(warning for warning in scope.warnings if warning.file),
        *(
            each.heading.warning(each.cell, path)
            for each in columns
            if each.given and each.heading.algebra
        ),
        *(Problem("row_short", file=str(path), line=line) for line in grid.short_lines[:3]),
        *check_thousands(grid, _quantities(columns, body, scope)),
    ):
        warn(note)
    fractions = [bool(column.given) and _allows_fractions(column, scope) for column in columns]
    taken: set[str] = set()
    return [_variant(path, line, columns, fractions, taken, scope) for line in body]


def _without_dittos(body: list[Line]) -> list[Line]:
    """The rows with each ditto mark replaced by the cell of the variant before.

    Marks that begin in the first variant must repeat something else, so they stay, to be refused.
    """
    lines = body[:1]
    for line in body[1:]:
        cells = zip(line, lines[-1], body[0], strict=True)
        lines.append(
            tuple(
                before if cell.is_ditto and before and not first.is_ditto else cell
                for cell, before, first in cells
            )
        )
    return lines


def _quantities(
    columns: list[VariantColumn], body: list[Line], scope: Scope
) -> list[tuple[list[Cell], float | None]]:
    return [
        ([line[k] for line in body], usual_number(column, scope))
        for k, column in enumerate(columns)
        if column.given
    ]


def _allows_fractions(column: VariantColumn, scope: Scope) -> bool:
    if column.heading.unit:
        return allows_fractions(column.heading.size)
    value = value_of(column.given, scope)
    in_inches = re.search(r"(?<![^\W\d])(in|inch|дюйм)\s*$", str(scope.raw[column.given or ""]))
    return value is None or value.powers == units.NONE or bool(in_inches)


def _variant(
    path: Path,
    line: Line,
    columns: list[VariantColumn],
    fractions: list[bool],
    taken: set[str],
    scope: Scope,
) -> Variant:
    lines = {cell.line for cell in line if cell and not cell.merged}

    def note(code: str, **values: object) -> Problem:
        return Problem(code, (), values, str(path), min(lines) if len(lines) == 1 else None)

    name = _whole(line[0].text)
    folder = safe_folder(name)
    settings, texts, problems, warnings = {}, {"variant": name}, [], []
    for k, (cell, column) in enumerate(zip(line, columns, strict=True)):
        if column.given and cell:
            try:
                settings[column.given], is_measured = _setting(cell, column, fractions[k], scope)
            except Invalid as error:
                problems.append(cell.blame(path, error.problem))
                continue
            if not is_measured:
                warnings.append(note("header_unit_unused", text=cell.text))
        elif column.given:
            warnings.append(note("cell_empty", name=column.given))
        elif (column.field or not k) and _is_unfit_as_text(cell, is_name=not k):
            problems.append(cell.blame(path, cell.flaw or "cell_ditto"))
        elif column.field and cell:
            texts[column.field] = _whole(cell.text)
        elif cell and k and not column.cell and not cell.merged:
            problems.append(cell.blame(path, "row_too_long"))
    if not any(line[1:]):
        problems.append(note("variant_empty"))
    elif not name:
        problems.append(note("variant_unnamed"))
    elif folder.casefold() in taken:
        problems.append(note("variant_twice", name=folder))
    taken.add(folder.casefold())
    pairs = zip(columns, line, strict=True)
    cells = {column.given: (column.cell, cell) for column, cell in pairs if column.given and cell}
    return Variant(
        name, folder, settings, texts, tuple(problems), tuple(warnings), str(path), cells
    )


def _whole(text: str) -> str:
    """A whole number without its dress, since some programs save variant 1 as 1.0 or 1E+00."""
    if re.fullmatch(r"[0-9](\.[0-9]+)?E\+0[0-3]", text):
        return f"{float(text):g}"
    return re.sub(r"^(\d+)[.,]0$", r"\1", text)


def _is_unfit_as_text(cell: Cell, is_name: bool) -> bool:
    """Whether a cell cannot serve as a variant's name or as a field's text.

    A date may stand in a title block, but as a variant's name it was typed as 1.2.
    """
    is_lost = cell.flaw in UNREADABLE
    return is_lost or cell.is_ditto or (is_name and cell.flaw == "cell_date")


def _setting(cell: Cell, column: VariantColumn, fractions: bool, scope: Scope) -> tuple[str, bool]:
    """A cell as a [given] value, and whether it has the unit that its header calls for."""
    if code := "cell_ditto" if cell.is_ditto else doubt(cell, fractions):
        raise Invalid(code, value=cell.text[:40])
    if not cell.text.strip(DASHES):
        raise Invalid("cell_dash")
    text = re.sub(r"(?<=[0-9]) ?[xх] ?(?=10)", "·", cell.text)
    try:
        value = scope.value(text)
    except Invalid as error:
        if error.problem.code in _MISTYPED:
            raise
        value = None
    heading = column.heading
    if _ARITHMETIC.fullmatch(text):
        return heading.quantity(text), True
    is_percent = text.endswith("%") and heading.unit in ("", "%")
    is_bare = value is not None and value.powers == units.NONE and not is_percent
    return text, not (heading.has_measure and is_bare)


def safe_folder(name: str) -> str:
    """One plain name that is allowed on Windows too, and leads nowhere else."""
    folder = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[:80].strip(". ") or "_"
    return f"_{folder}" if _RESERVED.fullmatch(folder) else folder
