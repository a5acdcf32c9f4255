"""The note as a list of blocks, the same for every output format."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from typing import Literal

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Line
from drafter.formulas.spelling import Row
from drafter.frozen import frozen
from drafter.language import Language
from drafter.notation import Rich, Symbol, Words
from drafter.problems import Problem
from drafter.titles import TitleBlock


@frozen
class PageCount:
    """Stands in a paragraph for the number of pages, which only the typesetter knows."""


Inline = tuple[str | Symbol | PageCount, ...]
Style = Literal["body", "item", "flush", "question", "answer", "pointer", "listed"]


@frozen(eq=False)
class Heading:
    """A heading of the note, with its kind and its number.

    `front` headings come before the contents, and are not listed there.
    """

    kind: Literal["front", "part", "chapter", "section", "appendix"]
    number: str
    text: str

    @property
    def numbered(self) -> str:
        return f"{self.number} {self.text}".strip()


@frozen(eq=False)
class Paragraph:
    """A paragraph of the note: body text, an item of a list, or text with no indent.

    The defence has styles of its own. `values` are the facts that it prints or cites.
    """

    text: Inline
    style: Style = "body"
    values: tuple[object, ...] = ()


@frozen(eq=False)
class Display:
    """A displayed formula: one row, with the lines that it spells and its number."""

    lines: tuple[Line, ...]
    row: Row
    number: str = ""


@frozen(eq=False)
class Grid:
    """Cells under a head row. Columns of words are set to the left, the others centred."""

    head: Sequence[Words]
    rows: Sequence[Sequence[Words]]
    worded: tuple[int, ...] = ()


@frozen(eq=False)
class Tabular:
    """A table's content; one with too many columns for a page comes in several grids."""

    grids: tuple[Grid, ...]


@frozen(eq=False)
class NumberedTable:
    """A table as it stands in the note, with its number and caption."""

    number: str
    caption: Rich
    grids: tuple[Grid, ...]


@frozen(eq=False)
class Picture:
    """A figure, or several side by side, as it stands in the note with its number and caption."""

    number: str
    caption: Rich
    figures: tuple[Figure, ...]


@frozen(eq=False)
class TitlePage:
    """The title page's lines, by place: `top`, `title`, `subject`, `people` and `bottom`."""

    lines: dict[str, list[Rich]]


@frozen(eq=False)
class Contents:
    """The place of the table of contents, which each writer fills in."""

    pass


Block = Heading | Paragraph | Display | NumberedTable | Picture | TitlePage | Contents


@frozen
class Document:
    """The whole note, ready for the PDF or the DOCX writer."""

    title: str
    people: TitleBlock
    is_framed: bool
    words: Language
    blocks: tuple[Block, ...]
    warnings: tuple[Problem, ...] = ()
    # What its templates were given, by name.
    facts: Mapping[str, object] = field(default_factory=dict)

    @property
    def listed(self) -> list[Heading]:
        return [b for b in self.blocks if isinstance(b, Heading) and b.kind != "front"]

    def entry(self, heading: Heading) -> str:
        """A heading as the contents give it."""
        if heading.kind == "appendix":
            return f"{self.words.text('note.appendix', letter=heading.number)}. {heading.text}"
        return heading.numbered
