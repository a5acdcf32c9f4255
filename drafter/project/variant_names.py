"""What a cell in the head of a variant table names: [given] values, a field, or nothing."""

import re
from dataclasses import fields, replace
from enum import IntEnum

from drafter.frozen import frozen
from drafter.reading.cells import NUMBER, Cell
from drafter.reading.given import Scope
from drafter.reading.headings import ColumnHead, read_heading, read_unit, with_trailing_unit
from drafter.reading.names import candidates
from drafter.reading.spelling import folded
from drafter.titles import TitleBlock

SYNONYMS = {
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
    for word in (name, *SYNONYMS[name].split())
}
WORD = re.compile(r"(?<!\w)[^\W\d_][a-zа-яіїєґ’']{3,}(?!\w)")
# What comes before a symbol in a description: a word, maybe with a link's number or letters.
_DESCRIBED = re.compile(r"(.*[^\W\d_]{3}(?: [0-9A-ZА-Я]{1,3})?[.,:]?(?: [-–—])?) \(?([^\s()]+)\)?")
_EXPLAINED = re.compile(r"(\S+) [-–—] [^\W\d_]{3}.*")
_RATIO = re.compile(r"[^\W\d][^\s/]* ?[/:] ?[^\W\d][^\s/]*")
_UNSTATED = ColumnHead()


class NameFit(IntEnum):
    """How surely a cell names its value. Of two cells that name one value, the surer does."""

    IN_WORDS = 0
    OTHER_CASE = 1
    PLAIN = 2


@frozen
class VariantColumn:
    """A column of a variant table, which sets a [given] value, a field, or nothing.

    `rivals` are the [given] names that fit its heading equally well.
    """

    cell: Cell
    given: str | None = None
    field: str | None = None
    heading: ColumnHead = _UNSTATED
    fit: NameFit = NameFit.PLAIN
    rivals: tuple[str, ...] = ()

    @property
    def is_named(self) -> bool:
        return bool(self.given or self.field or self.rivals)


def named_columns(cell: Cell, scope: Scope) -> list[VariantColumn]:
    """One column for each name in a cell: `l_OA = l_AB, мм` and `m3, m5, кг` have two."""
    if not cell or cell.text.startswith("#") or NUMBER.fullmatch(cell.text):
        return [VariantColumn(cell)]
    heading = read_heading(cell.text)
    described = _described(cell)
    listed = described.name.split(", ")
    if not heading.is_known and listed[1:] and all(candidates(n, scope.raw, False) for n in listed):
        return [_column(cell, replace(described, name=name), scope) for name in listed]
    if "=" not in cell.text:
        return [_column(cell, heading, scope)]
    heading = with_trailing_unit(described)
    first, *others = (part.strip() for part in heading.name.split("="))
    # A ratio, as in λ = l_AB/l_OA, only explains its name.
    names = [first, *(each for each in others if not _RATIO.fullmatch(each))]
    return [_column(cell, replace(heading, name=name), scope) for name in names]


def _described(cell: Cell) -> ColumnHead:
    """A heading whose words may have commas, and whose last part is a unit only if it is known."""
    heading = read_heading(cell.text, is_description=True)
    return heading if heading.is_known else read_heading(cell.text)


def _column(cell: Cell, heading: ColumnHead, scope: Scope) -> VariantColumn:
    if given := scope.names.exactly(heading.name):
        return VariantColumn(cell, given, None, heading)
    if folded(heading.name) in FIELDS:
        return VariantColumn(cell, field=FIELDS[folded(heading.name)])
    for each in (heading, with_trailing_unit(heading)):
        for fit in (NameFit.PLAIN, NameFit.OTHER_CASE):
            if close := candidates(each.name, scope.raw, any_case=fit is NameFit.OTHER_CASE):
                return _matched(cell, each, close, fit)
    for each in _symbols(heading if "=" in cell.text else _described(cell)):
        if close := candidates(each.name, scope.raw, any_case=False):
            return _matched(cell, each, close, NameFit.IN_WORDS)
    return VariantColumn(cell, heading=with_trailing_unit(heading))


def _matched(
    cell: Cell, heading: ColumnHead, close: tuple[str, ...], fit: NameFit
) -> VariantColumn:
    if len(close) > 1:
        return VariantColumn(cell, heading=heading, fit=fit, rivals=close)
    return VariantColumn(cell, close[0], None, heading, fit)


def _symbols(heading: ColumnHead) -> list[ColumnHead]:
    """What may be the symbol in a description: `Хід повзуна H, мм`, `Маса, кг, m3`, `H – хід`."""
    # Brackets mark an allowed value: [δ].
    heading = replace(heading, name=re.sub(r"\[(\w+)\]", r"\1", heading.name))
    found = []
    if heading.unit and not heading.is_known:
        *unit, name = heading.unit.rsplit(", ", 1)
        found.append(replace(read_unit("".join(unit)), name=name))
        heading = ColumnHead(f"{heading.name}, {heading.unit}")
    for each in (heading, with_trailing_unit(heading)):
        parts = _DESCRIBED.fullmatch(each.name)
        # A lone Н after words is the newton, unless another unit follows it.
        if parts and (each.unit or not read_unit(parts[2]).is_known):
            found.append(replace(each, name=parts[2]))
        if parts := _EXPLAINED.fullmatch(each.name):
            found.append(replace(each, name=parts[1]))
    return found if WORD.search(heading.name) or _DESCRIBED.fullmatch(heading.name) else [heading]
