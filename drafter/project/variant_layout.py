"""Which cells of a variant table are its head, and what each column of it sets.

A table with a variant in each column is turned first, so here a variant is always a row.
"""

import re
from dataclasses import replace

from drafter.frozen import frozen
from drafter.problems import Problem, Refusal, problem
from drafter.project.variant_lines import turned_table, whole_table
from drafter.project.variant_names import (
    FIELDS,
    SYNONYMS,
    WORD,
    NameFit,
    VariantColumn,
    named_columns,
)
from drafter.project.variant_units import TableHead, measured, value_of
from drafter.reading import units
from drafter.reading.cells import DASHES, NUMBER, UNREADABLE, Cell, Line, own_cells
from drafter.reading.formulas import NAME
from drafter.reading.given import Scope
from drafter.reading.grids import CellGrid, NoTable, fault
from drafter.reading.headings import read_heading, read_unit
from drafter.reading.spelling import suggestion

_UNITS = re.compile(r"\b(?:од\b|одиниц|ед\b|единиц|розмірн|размерн|units?\b|dimension)", re.I)
_DESCRIPTIONS = re.compile(
    r"\b(?:параметр|величин|назв|найменув|наименов|опис|познач|обознач|показник"
    r"|parameter|quantit|name|descri|symbol)",
    re.I,
)
_VARIANTS = re.compile(r"№|вар[іи]ант|variant|номер|вар\.", re.I)
_REMARKS = re.compile(r"(?:приміт|примеч)\w*|(?:notes?|remarks?|comments?)\b", re.I)
_TOTALS = re.compile(r"(?:total|разом|[ув]сього|итого|всего):?", re.I)


@frozen
class VariantLayout:
    """A variant table's columns, and its rows of variants.

    The first column names the variants.
    """

    columns: list[VariantColumn]
    body: list[Line]


def read_layout(grid: CellGrid, scope: Scope, skip_unknown: bool = False) -> VariantLayout:
    """Find a variant table's head, whichever way it runs, and what each column sets."""
    titles, table, at = turned_table(whole_table(grid, scope), scope)
    main = [named_columns(cell, scope)[0] for cell in table[at]]
    if not any(column.is_named for column in main[1:]):
        known = [*scope.raw, "title", "student", "…"]
        raise NoTable(*fault(grid.path, None, "no_variant_header", known=known).problems)

    lines: dict[str, list[Line]] = {"units": [], "words": [], "variant": [], "remark": []}
    for line in table[at + 1 :]:
        lines[_kind(line, main, scope, is_first=not lines["variant"])].append(line)
    # The symbols may be printed to the right of the variants.
    kinds = ("units",) if lines["variant"] else ("units", "variant")
    for line in table[:at][::-1]:
        kind = _kind(line, main, scope, False)
        is_kept = kind in kinds and (kind == "units" or re.search(r"\d", line[0].text))
        lines[kind if is_kept else "words"].insert(0, line)
    body, words = lines["variant"], lines["words"]
    sections = {
        k: cell
        for k in range(1, len(main))
        for cell in [line[k] for line in (*words, table[at]) if line[k]][:1]
        if not any(line[k] and line[k].place != cell.place for line in body)
    }
    captions = [Cell(grid.caption), *titles]
    head = TableHead(grid.path, lines["units"], [*words, table[at]], sections, captions)
    found = [
        (k, column)
        for k, cell in enumerate(table[at])
        for column in _columns(cell, [line[k] for line in words], k in sections, not k, scope)
    ]
    surest = {each.given: each.fit for _, each in sorted(found, key=lambda pair: pair[1].fit)}
    columns = []
    for k, column in found:
        if column.given and column.fit == surest[column.given]:
            own = measured(head, k, column, [line[k] for line in body], scope)
            columns.append(own if _may_be(own, scope) else replace(column, given=None))
        else:
            columns.append(replace(column, given=None))
    layout = _named_first(columns, [tuple(line[k] for k, _ in found) for line in body])
    _check_names(grid, layout, scope, skip_unknown)
    for cell in (*(line[0] for line in lines["remark"]), *sections.values()):
        if re.search(r"= ?\d", cell.text):
            scope.warn(cell.blame(grid.path, problem("remark_skipped", value=cell.text[:80])))
    return layout


def _columns(
    cell: Cell, others: list[Cell], is_empty: bool, is_first: bool, scope: Scope
) -> list[VariantColumn]:
    """What a column sets, by its cell in the line of names or else by the other cells over it."""
    own = named_columns(cell, scope)
    if is_first or is_empty:
        # A heading or a footnote may mention a name, and sets nothing.
        return [each if each.fit > NameFit.IN_WORDS else VariantColumn(cell) for each in own[:1]]
    is_symbol = cell.text.strip(DASHES) and not WORD.search(cell.text)
    if cell.text.startswith("#") or (is_symbol and not read_unit(cell.text).is_known):
        return own
    found = [own]
    is_group = cell.merged or read_heading(cell.text, is_description=True).is_known
    is_alone = sum(map(bool, (cell, *others))) == 1
    for other in others[::-1]:
        # Н under a description is its unit, and under "Lengths, mm" it is a name.
        is_unit = read_unit(other.text).is_known and not (is_group or is_alone)
        if other and not (is_unit or other.merged or NUMBER.fullmatch(other.text)):
            found.append(named_columns(other, scope))
    named = [each for each in found if any(column.is_named for column in each)]
    if named:
        # A column of descriptions may be headed "Назва", and is no field for that.
        fit = [each for each in named if each is own or not (cell and each[0].field)]
        return max(fit, key=lambda each: each[0].fit, default=own)
    symbols = (each for each in found if each[0].cell and not WORD.search(each[0].cell.text))
    fallback = next((each for each in found if each[0].cell.text.strip(DASHES)), own)
    return next((each for each in symbols if each[0].cell.text.strip(DASHES)), fallback)


def _may_be(column: VariantColumn, scope: Scope) -> bool:
    """Whether a loosely matched name has its value's dimension: M3 in N·m is not the mass m_3."""
    value, size = value_of(column.given, scope), column.heading.size
    if column.fit == NameFit.PLAIN or not value or not size or value.loose:
        return True
    return value.powers == size.powers or units.NONE in (value.powers, size.powers)


def _kind(line: Line, columns: list[VariantColumn], scope: Scope, is_first: bool) -> str:
    """Whether a row gives "units", describes in "words", is a "variant", or is a "remark"."""
    label = line[0].text
    is_footnote = label.startswith("*") and own_cells(line) == 1
    if is_footnote or _REMARKS.match(label) or _TOTALS.fullmatch(label):
        return "remark"
    if re.search(r"\d", label) and not line[0].merged:
        return "variant"
    if is_first and re.fullmatch(r"№(?: ?[зп]/п)?", label) and line[1].text in ("1", "1."):
        return "words"
    cells = [
        cell
        for cell, column in zip(line, columns, strict=True)
        if column.given and cell.text.strip(DASHES) and not cell.is_ditto
        if cell.place != column.cell.place
    ]
    numbers = [c for c in cells if NUMBER.match(c.text) and not re.match(r"1/\D", c.text)]
    known = [cell for cell in cells if read_unit(cell.text).is_known]
    is_unnamed = not label.strip(DASHES) or line[0].merged
    if _UNITS.search(label) and all(cell in known for cell in numbers):
        return "units"
    if is_first and (is_unnamed or _DESCRIPTIONS.search(label)) and set(numbers) <= set(known):
        # The lower row of a head has the names that stand under a group's heading.
        rest = [c for c, column in zip(line, columns, strict=True) if c and not column.given]
        if any(
            named_columns(cell, scope)[0].given and not read_unit(cell.text).is_known
            for cell in rest
        ):
            return "words"
    if known and (is_first or is_unnamed):
        if is_unnamed and all(cell in known for cell in numbers) and 2 * len(known) >= len(cells):
            return "units"
        if not numbers and len(known) == len(cells):
            return "units"
    if is_first and not cells and label and not label.strip(DASHES):
        return "units"
    if is_first and is_unnamed and not cells and not any(NUMBER.match(c.text) for c in line):
        return "words"
    is_worded = cells and not numbers and not any(c.flaw or value_of(c.text, scope) for c in cells)
    return "words" if is_worded and (is_unnamed or _DESCRIPTIONS.search(label)) else "variant"


def _named_first(columns: list[VariantColumn], body: list[Line]) -> VariantLayout:
    """The layout that starts with the column that names the variants.

    It is the first, unless that is a word such as "Variants" that stands over their numbers, or
    holds values while another column has the variants' numbers.
    """
    order = list(range(len(columns)))
    for k, column in enumerate(columns[:-1]):
        names = [line[k] for line in body]
        is_banner = (
            own_cells(tuple(names)) < len(names)
            or all(
                _VARIANTS.search(cell.text) and not re.search(r"\d", cell.text) for cell in names
            )
            or not any(names)
        )
        below = columns[k + 1]
        is_label = _DESCRIPTIONS.match(below.cell.text) and not below.is_named
        is_free = (
            not below.cell or below.cell.merged or is_label or _VARIANTS.match(below.cell.text)
        )
        if column.given or not (is_banner and is_free and all(line[k + 1] for line in body)):
            order = order[k:]
            break
    first = order[0]
    is_repeated = len({line[first].text for line in body}) < len(body)
    for k in order[1:] if columns[first].is_named else ():
        column = columns[k]
        is_numbering = not column.given and _VARIANTS.match(column.cell.text)
        if is_numbering and columns[first].field != "variant" and (is_repeated or not column.field):
            order = [k, *(each for each in order if each != k)]
            break
    return VariantLayout([columns[k] for k in order], [tuple(r[k] for k in order) for r in body])


def _check_names(grid: CellGrid, layout: VariantLayout, scope: Scope, skip_unknown: bool) -> None:
    """Refuse names that are ambiguous, repeated or, unless they are to be skipped, unknown."""
    problems: list[Problem] = []
    unknown: list[Problem] = []
    skipped, taken = [], set()
    for k, column in enumerate(layout.columns):
        cell, key = column.cell, (column.given, column.field)
        name = column.heading.name if "=" in cell.text else cell.text[:60]
        if any(key) and (k or column.field != "variant"):
            if key in taken:
                problems.append(cell.blame(grid.path, problem("key_twice", name=cell.text)))
            taken.add(key)
        elif column.rivals:
            cause = problem("name_fits_several", name=name, names=column.rivals)
            problems.append(cell.blame(grid.path, cause))
        elif k and cell.flaw in UNREADABLE and cell.flaw != "cell_picture":
            problems.append(cell.blame(grid.path, cell.flaw))
        elif k and cell and not _is_remark(column, [line[k] for line in layout.body], scope):
            hint = suggestion(column.heading.name, [*scope.raw, *SYNONYMS])
            cause = problem("unknown_variant_column", name=name, hint=hint)
            unknown.append(cell.blame(grid.path, cell.flaw if cell.flaw in UNREADABLE else cause))
            skipped.append(f"{name} ({cell.place})")
    problems += (
        line[0].blame(grid.path, "variant_spans")
        for line in layout.body
        if line[0].merged and own_cells(line)
    )
    if unknown and not skip_unknown:
        problems += [*unknown, Problem("skip_unknown", file=str(grid.path))]
    if problems:
        raise Refusal(*problems)
    if skipped:
        scope.warn(Problem("unknown_skipped", (), {"names": skipped}, str(grid.path)))


def _is_remark(column: VariantColumn, cells: list[Cell], scope: Scope) -> bool:
    """Whether a column holds only remarks, and may be passed over.

    A column of words that resembles no field can change no result.
    """
    if column.cell.text.startswith("#") or _TOTALS.fullmatch(column.cell.text):
        return True
    cells = [cell for cell in cells if cell.place != column.cell.place]
    if any(cell.flaw for cell in cells) and suggestion(column.heading.name, scope.raw):
        return False
    formulas = (cell.text for cell in cells if not cell.flaw and not NAME.fullmatch(cell.text))
    has_values = any(NUMBER.match(text) or value_of(text, scope) for text in formulas)
    return not has_values and not suggestion(column.cell.text, FIELDS)
