"""From a rendered template to blocks.

A template's own text is markup; see docs/templates.md. Whatever it inserts with {{ }} is kept
aside in a slot and comes back after parsing, so a user's text is never taken for markup.
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, Literal

from jinja2 import TemplateRuntimeError

from drafter.drawing.figure import Figure
from drafter.formulas.layout import row_box
from drafter.formulas.lines import Line, Relation, Worked
from drafter.formulas.spelling import Row, spell
from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.notation import DIGITS, Rich, Run, Symbol, as_symbol, plain, rich
from drafter.note import document as doc
from drafter.note.page_rules import SIZE, WIDTH
from drafter.reuse import once

BREAK = "\ue002"
WIDE_SPACE = "\u2003"
SLOT = "\ue000([0-9]+)\ue001"
HEADINGS: dict[str, Literal["front", "part", "chapter", "section", "appendix"]] = {
    "#!": "front",
    "#*": "part",
    "#": "chapter",
    "##": "section",
    "#+": "appendix",
}


@frozen
class Reference:
    """The number that a figure, a table or an equation gets."""

    target: object


@frozen
class Count:
    """Stands for how many things of one kind the note has, which is known only at its end.

    With `before`, those words come first, and nothing is printed for none.
    """

    kind: str
    before: str = ""


@frozen
class Listing:
    """Values to be printed as a list in words: a, b and c."""

    values: list[Any]


@dataclass
class Slots:
    """The values that a template inserts, kept aside while marks stand for them in its text."""

    values: list[Any] = field(default_factory=list)

    def keep(self, value: object) -> str:
        self.values.append(value)
        return f"\ue000{len(self.values) - 1}\ue001"


def parse(text: str, slots: Slots, words: Language) -> tuple[doc.Block, ...]:
    """The blocks of a rendered template. It is read twice, so that references may look ahead."""
    chunks = [
        " ".join(re.split(r"[ \t\n]+", item.strip(" \t\n")))
        for chunk in text.split(BREAK)
        for item in re.split(r"\n[ \t]*(?=[-@>] ?\S|#)", chunk)
        if item.strip()
    ]
    chunks = _with_appendices(chunks)
    parser = _MarkupParser(slots, words)
    # The text cites things before they appear: the first pass only numbers them.
    parser.blocks(chunks)
    parser.is_numbering = False
    return parser.blocks(chunks)


def _with_appendices(chunks: list[str]) -> list[str]:
    """Move the blocks that are marked with > to the end, each under the last heading so marked.

    Appendices of one title are one, and one with nothing in it is dropped.
    """
    first = next((k for k, each in enumerate(chunks) if each.startswith("#+ ")), len(chunks))
    appendices: dict[str, list[str]] = {}
    body, title = [], ""
    for place, chunk in enumerate(chunks):
        if place < first and not chunk.startswith("> "):
            body.append(chunk)
        elif (chunk := chunk.removeprefix("> ")).startswith("#+ "):
            title = chunk
        elif title:
            appendices.setdefault(title, []).append(chunk)
        else:
            raise TemplateRuntimeError("a block marked with > needs a heading > #+ before it")
    return body + [chunk for title, own in appendices.items() for chunk in (title, *own)]


class _MarkupParser:
    def __init__(self, slots: Slots, words: Language) -> None:
        self.values, self.words = slots.values, words
        self.cited = {id(each.target) for each in self.values if isinstance(each, Reference)}
        self.numbers: dict[int, str] = {}
        self.totals: Counter[str] = Counter()
        self.counts: Counter[str] = Counter()
        self.prefix = ""
        self.is_numbering = True

    def blocks(self, chunks: list[str]) -> tuple[doc.Block, ...]:
        self.totals, self.counts, self.prefix = self.counts, Counter(), ""
        blocks: list[doc.Block] = []
        for chunk in chunks:
            marker, _, rest = chunk.partition(" ")
            if marker in HEADINGS:
                blocks.append(self.heading(marker, rest))
            elif marker == "@contents":
                blocks.append(doc.Contents())
            elif marker == "@flush":
                blocks.append(doc.Paragraph(self.inline(rest), "flush"))
            elif marker.startswith("@"):
                if not blocks or not isinstance(page := blocks[-1], doc.TitlePage):
                    blocks.append(page := doc.TitlePage({}))
                page.lines.setdefault(marker[1:], []).append(self.rich(rest))
            elif marker == "-":
                blocks.append(doc.Paragraph(self.inline(f"–\u00a0{rest}"), "item"))
            else:
                blocks += self.displayed(chunk)
        return tuple(blocks)

    def heading(self, marker: str, text: str) -> doc.Heading:
        kind = HEADINGS[marker]
        self.counts[kind] += 1
        if kind == "section":
            return doc.Heading(kind, self.number("sections"), plain(self.rich(text)))
        self.prefix = str(self.counts[kind]) if kind == "chapter" else ""
        if kind == "appendix":
            self.prefix = self.words.text("note.appendix_letters")[self.counts[kind] - 1]
        return doc.Heading(kind, self.prefix, plain(self.rich(text)))

    def number(self, kind: str, target: object = None) -> str:
        self.counts[kind] += 1
        self.counts[key := f"{kind} {self.prefix}"] += 1
        self.numbers[id(target)] = number = f"{self.prefix}.{self.counts[key]}".lstrip(".")
        return number

    def displayed(self, chunk: str) -> list[doc.Block]:
        """A figure or a table with its caption, a run of equations, or else a paragraph."""
        first = re.match(SLOT, chunk)
        value = self.values[int(first[1])] if first else None
        figures: tuple[Any, ...] = tuple(filter(None, value)) if type(value) is list else (value,)
        if first and figures and all(isinstance(each, Figure) for each in figures):
            number = self.number("figures")
            for figure, letter in zip(figures, self.words.text("note.part_letters"), strict=False):
                self.numbers[id(figure)] = f"{number},\u00a0{letter}" if figures[1:] else number
            self.numbers[id(value)] = number
            return [doc.Picture(number, self.rich(chunk[first.end() :]), figures)]
        if first and isinstance(value, doc.Tabular):
            return [
                doc.NumberedTable(
                    self.number("tables", value), self.rich(chunk[first.end() :]), value.grids
                )
            ]
        if re.fullmatch(f"(?:{SLOT} ?)+[.,;:]?", chunk):
            lines = _lines([self.values[int(k)] for k in re.findall(SLOT, chunk)])
            if lines is not None:
                last = chunk[-1] if chunk[-1] in ".,;:" else "."
                return list(self.equations(lines, last))
        if self.is_numbering:
            return [doc.Paragraph(())]
        values = tuple(self.values[int(k)] for k in re.findall(SLOT, chunk))
        return [doc.Paragraph(self.inline(chunk), values=values)]

    def equations(self, lines: list[Line], last: str) -> list[doc.Display]:
        """Short lines that are not cited share a row."""
        found: list[doc.Display] = []
        room = 0.0
        for line in lines:
            row, width = once(_spelled, line, self.words)
            row += (last if line is lines[-1] else ";",)
            if id(line) in self.cited:
                found.append(doc.Display((line,), row, self.number("equations", line)))
                room = 0
            elif width < room:
                found[-1] = doc.Display(
                    (*found[-1].lines, line), (*found[-1].row, WIDE_SPACE, *row)
                )
                room -= width
            else:
                found.append(doc.Display((line,), row))
                room = WIDTH - width
        return found

    def rich(self, text: str) -> Rich:
        return rich(
            *(part for part in self.inline(text.strip()) if not isinstance(part, doc.PageCount))
        )

    def inline(self, text: str) -> doc.Inline:
        parts: list[str | Symbol | doc.PageCount] = []
        text = text.replace("~", "\u00a0").replace(" —", "\u00a0—")
        for k, piece in enumerate(re.split(SLOT, text)):
            if k % 2:
                value = self.values[int(piece)]
                parts += [value] if isinstance(value, doc.PageCount) else self.show(value)
                continue
            for n, run in enumerate(piece.split("$")):
                found = re.fullmatch(r"([^_^]+)(?:_([^^]+))?(?:\^(.+))?", run) if n % 2 else None
                parts.append(Symbol(found[1], found[2] or "", found[3] or "") if found else run)
        return tuple(part for part in parts if part)

    def show(self, value: Any) -> Rich:
        match value:
            case Reference():
                return (self.numbers.get(id(value.target), "?"),)
            case Count():
                total = self.totals[value.kind]
                return (f"{value.before}{total}",) if total or not value.before else ()
            case Quantity():
                symbol, size = as_symbol(value.symbol), value.evaluate(DIGITS)
                return rich(symbol, "\u00a0=\u00a0", self.words.measure(size, value.unit))
            case Listing():
                *first, last = value.values
                if not first:
                    return self.show(last)
                return self.words.say(
                    "note.and", first=self.show(first), last=rich(self.show(last))
                )
            case Run():
                return value
            case list() | tuple():
                # Semicolons keep a list of values apart from their decimal commas.
                comma = "; " if any(map(_is_value, value)) else ", "
                return rich(*[part for each in value for part in (comma, self.show(each))][1:])
            case Figure() | doc.Tabular() | Relation():
                raise TemplateRuntimeError("a figure, table or equation must begin its own block")
            case float():
                return self.words.number(value)
            case Symbol():
                return (value,)
            case str() | Integral():
                return (str(value),)
        raise TemplateRuntimeError(f"a {type(value).__name__} cannot be printed")


def _spelled(line: Line, words: Language) -> tuple[Row, float]:
    """A line's row, and the room that it takes beside others."""
    row = spell(line, words)
    return row, row_box(row, SIZE).width + 1.5 * SIZE


def _is_value(item: object) -> bool:
    """Whether it is a quantity, or a printed number with a decimal comma."""
    if isinstance(item, str | Run):
        return bool(re.match(r"−?\d+,\d", plain(item)))
    return isinstance(item, Quantity)


def _lines(values: list[Any]) -> list[Line] | None:
    flat = [
        each for value in values for each in (value if type(value) in (list, tuple) else [value])
    ]
    return flat if all(isinstance(each, Worked | Relation) for each in flat) else None
