"""Blocks cut into strips: the slices of a page that no page break can divide."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from drafter import fonts
from drafter.formulas.layout import TypeBox, beside, break_lines, overlay, row_box, text_box
from drafter.formulas.spelling import Row
from drafter.frozen import frozen
from drafter.language import Language
from drafter.notation import Rich, Words, rich
from drafter.note import document as doc
from drafter.note.page_rules import (
    FORMULA_LEADING,
    INDENT,
    LEADING,
    MM,
    PAGE_HEIGHT,
    SINGLE,
    SIZE,
    SLACK,
    SPACE,
    TABLE_SIZE,
    WIDTH,
)
from drafter.note.pdf.text import Align, Word, set_lines, split_words, word_width
from drafter.note.pictures import Print, printed
from drafter.reuse import once

CELL_PADDING = 3.5
# A table of no more rows stays on one page.
SHORT_TABLE = 6


@frozen
class Strip:
    """A slice of a page that no page break can divide, such as a line or a table's row.

    `box` is measured from the strip's upper left corner, and `space` is kept above it. `repeat` is
    what must come first if the strip begins a page: a split table's head. No figure may come before
    a strip that `continues` a formula. On a page, a strip knows its `block` and its `place` in it.
    It may show a formula's `row`, the head of a `grid`, or one row of `cells`.
    """

    box: TypeBox
    height: float
    space: float = 0
    keep_with_next: bool = False
    continues: bool = False
    heading: doc.Heading | None = None
    link: doc.Heading | None = None
    picture: Print | None = None
    repeat: "tuple[Strip, ...]" = ()
    block: doc.Block | None = None
    place: int = 0
    row: Row = ()
    cells: Sequence[Words] = ()
    grid: doc.Grid | None = None

    def within(self, block: doc.Block, place: int) -> "Strip":
        # A quarter of the time of `replace`, for every line of the note.
        own = object.__new__(Strip)
        vars(own).update(vars(self), block=block, place=place)
        return own


def line_strip(line: TypeBox, leading: float = LEADING, margin: float = 0, x: float = 0) -> Strip:
    """One typeset line as a strip, `leading` high unless the line needs more."""
    above = max(leading / 2 + 0.3 * SIZE, line.ascent + margin)
    height = above + max(leading / 2 - 0.3 * SIZE, line.descent + margin)
    return Strip(overlay(WIDTH, [(complex(x, -above), line)]), height)


def text_strips(
    text: Words, align: Align, indent: float = 0, font: str = fonts.REGULAR, size: float = SIZE
) -> list[Strip]:
    """Text broken to the page's width, with a strip for each line."""
    return [line_strip(line) for line in set_lines(text, size, WIDTH, align, indent, font)]


def caption_strips(text: Words, align: Align, indent: float = 0) -> list[Strip]:
    """A caption's lines, which are set close."""
    return [line_strip(line, SINGLE) for line in set_lines(text, SIZE, WIDTH, align, indent)]


def _close_strips(text: Words, align: Align, size: float, font: str) -> list[Strip]:
    return [line_strip(line, SINGLE) for line in set_lines(text, size, WIDTH, align, 0, font)]


def kept(strips: list[Strip], space: float = 0) -> list[Strip]:
    """The same strips, each kept on one page with the next, and `space` added above the first."""
    return [
        replace(s, keep_with_next=True, space=s.space + space * (k == 0))
        for k, s in enumerate(strips)
    ]


def heading_strips(heading: doc.Heading, words: Language) -> list[Strip]:
    """A heading's lines, kept with what follows them."""
    text = heading.numbered
    if heading.kind == "section":
        strips = kept(text_strips(text, "left", INDENT, fonts.BOLD), SPACE)
    elif heading.kind == "appendix":
        label = words.text("note.appendix", letter=heading.number).upper()
        strips = kept(
            [
                s
                for line in (label, heading.text)
                for s in text_strips(line, "center", font=fonts.BOLD)
            ]
        )
    else:
        strips = kept(text_strips(text.upper(), "center", font=fonts.BOLD))
    strips[-1] = replace(strips[-1], height=strips[-1].height + SPACE * (heading.kind != "section"))
    return [replace(strips[0], heading=heading), *strips[1:]]


def paragraph_strips(paragraph: doc.Paragraph, pages: int) -> list[Strip]:
    """A paragraph's lines, held so that neither the first nor the last stands alone on a page."""
    text = rich(
        *(str(pages) if isinstance(part, doc.PageCount) else part for part in paragraph.text)
    )
    if paragraph.style == "question":
        return kept(_close_strips(text, "left", SIZE - 1, fonts.BOLD), SPACE)
    if paragraph.style in ("pointer", "listed"):
        is_pointer = paragraph.style == "pointer"
        size, font = (SIZE - 2, fonts.ITALIC) if is_pointer else (SIZE - 1, fonts.REGULAR)
        strips = kept(_close_strips(text, "left", size, font), 0 if is_pointer else SPACE / 2)
        return [*strips[:-1], replace(strips[-1], keep_with_next=False)]
    if paragraph.style == "answer":
        strips = _close_strips(text, "justify", SIZE - 1, fonts.REGULAR)
        # Its last line stays with the formula or the pointer that follows.
        return [replace(a, keep_with_next=a is strips[0] or a is strips[-1]) for a in strips]
    is_legend = paragraph.style == "flush"
    strips = text_strips(text, "justify", 0 if is_legend else INDENT)
    introduces = isinstance(text[-1], str) and text[-1].endswith(":") if text else False
    # No lone first or last line, and no colon at the foot of a page.
    last = len(strips) - 1
    held = {0, last - 1} - {last}
    if introduces:
        held.add(last)
    return [
        replace(strip, keep_with_next=k in held, continues=is_legend)
        for k, strip in enumerate(strips)
    ]


def equation_strips(equation: doc.Display) -> list[Strip]:
    """A formula's centred lines, shrunk if they cannot be broken, with its number on the last."""
    number = text_box(f"({equation.number})" * bool(equation.number), SIZE)
    room, size = WIDTH - 2 * number.width - 4, SIZE
    rows = break_lines(equation.row, size, room)
    while max(row_box(row, size).width for row in rows) > room:
        size *= 0.92
        rows = break_lines(equation.row, size, room)
    strips = []
    for row in rows:
        line = row_box(row, size)
        parts = [(complex((WIDTH - line.width) / 2), line)]
        parts += [(complex(WIDTH - number.width), number)] * (row is rows[-1])
        strip = line_strip(overlay(WIDTH, parts), FORMULA_LEADING, margin=3)
        strips.append(replace(strip, continues=True, row=row))
    return [*kept(strips[:-1]), strips[-1]] if len(strips) < 6 else strips


def picture_strips(picture: doc.Picture, words: Language, size: float) -> list[Strip]:
    """The room for a figure at a share of its usual size, kept with the caption under it."""
    shown = once(printed, picture.figures, words, size)
    height = shown.box.height * shown.zoom * MM
    caption = caption_strips(
        words.say("note.figure", number=picture.number, caption=picture.caption), "center"
    )
    last = replace(caption[-1], height=caption[-1].height + SPACE)
    drawing = Strip(TypeBox(WIDTH, 0, height), height + SPACE, SPACE, True, picture=shown)
    return [drawing, *kept(caption[:-1]), last]


def table_strips(table: doc.NumberedTable, words: Language) -> list[Strip]:
    """A table's caption, head and rows. The head is repeated after a page break."""
    caption = words.say("note.table", number=table.number, caption=table.caption)
    continued = words.say("note.table_continued", number=table.number)

    def title(text: Words) -> list[Strip]:
        *first, last = kept(caption_strips(text, "left", INDENT), SPACE)
        return [*first, replace(last, height=last.height + SPACE / 2)]

    strips: list[Strip] = []
    for grid in table.grids:
        size, widths = once(column_widths, grid)
        head = replace(_table_row(grid.head, widths, size, ()), keep_with_next=True, grid=grid)
        repeat, last = (*title(continued), head), len(grid.rows) - 1
        strips += [*title(continued if strips else caption), head]
        for number, cells in enumerate(grid.rows):
            row = _table_row(cells, widths, size, grid.worded)
            is_held = number < last and (number in (0, last - 1) or last < SHORT_TABLE)
            strips.append(replace(row, repeat=repeat, keep_with_next=is_held, cells=cells))
    return [*strips[:-1], replace(strips[-1], height=strips[-1].height + 1.5 * SPACE)]


def column_widths(grid: doc.Grid) -> tuple[float, list[float]]:
    """The type size of a table, and the widths of its columns in points.

    Columns get their longest word, then share the rest by how much more they could use.
    """
    least, most = [], []
    for column in zip(grid.head, *grid.rows, strict=True):
        cells = [[word_width(word, 1) for word in _cell_words(cell)] or [0] for cell in column]
        least.append(min(max(map(max, cells)), 16))
        most.append(max(sum(cell) + 0.25 * (len(cell) - 1) for cell in cells))
    room = WIDTH - 2 * CELL_PADDING * len(least)
    size = min(TABLE_SIZE, room / sum(least))
    spare, wanted = room - size * sum(least), size * (sum(most) - sum(least))
    share, rest = (spare / wanted, 0.0) if wanted > spare else (1.0, (spare - wanted) / len(least))
    return (
        size,
        [
            size * (low + share * (high - low)) + rest + 2 * CELL_PADDING
            for low, high in zip(least, most, strict=True)
        ],
    )


def breakable(cell: Words) -> Rich:
    """A cell's text in which a unit may go on the line under its symbol."""
    return rich(*(p.replace(",\u00a0", ", ") if isinstance(p, str) else p for p in rich(cell)))


def _cell_words(cell: Words) -> list[Word]:
    return split_words(breakable(cell))


def _table_row(
    cells: Sequence[Words], widths: list[float], size: float, worded: tuple[int, ...]
) -> Strip:
    pitch, edges = 1.2 * size, [0.0, *accumulate(widths)]
    columns = [
        set_lines(
            breakable(cell),
            size,
            width - 2 * CELL_PADDING + 0.01,
            "left" if k in worded else "center",
        )
        for k, (cell, width) in enumerate(zip(cells, widths, strict=True))
    ]
    height = pitch * max(map(len, columns)) + 4
    parts = [
        (complex(left + CELL_PADDING, (len(lines) * pitch - height) / 2 - (n + 0.75) * pitch), line)
        for lines, left in zip(columns, edges, strict=False)
        for n, line in enumerate(lines)
    ]
    rules = [(y, y + WIDTH) for y in (0j, -1j * height)] + [
        (x + 0j, x - 1j * height) for x in edges
    ]
    return Strip(overlay(WIDTH, parts, *rules), height)


def _entry_indent(heading: doc.Heading) -> float:
    return INDENT / 2 * (heading.kind == "section")


def _entry_lines(document: doc.Document, heading: doc.Heading) -> list[TypeBox]:
    return set_lines(document.entry(heading), SIZE, WIDTH - _entry_indent(heading) - 2.5 * SIZE)


def contents_leading(document: doc.Document) -> float:
    """The spacing of the contents: closer than the text's, where that keeps them to a page."""
    lines = sum(len(_entry_lines(document, each)) for each in document.listed)
    fitting = (PAGE_HEIGHT - LEADING - SPACE - 2 * SLACK) / max(lines, 1)
    return min(fitting, LEADING) if fitting >= 0.95 * SINGLE else LEADING


def contents_strips(document: doc.Document, pages: dict[doc.Heading, int]) -> list[Strip]:
    """The lines of the contents, with dots to the page numbers and links to the headings."""
    strips, leading = [], contents_leading(document)
    for heading in document.listed:
        number, dot = text_box(str(pages.get(heading, 0)), SIZE), text_box(".", SIZE).width
        indent = _entry_indent(heading)
        *first, last = _entry_lines(document, heading)
        dots = "." * int((WIDTH - indent - last.width - number.width - 4) / dot)
        tail = beside([text_box(dots, SIZE), number])
        last = overlay(WIDTH, [(0j, last), (complex(WIDTH - indent - tail.width), tail)])
        strips += [
            replace(line_strip(line, leading, x=indent), link=heading) for line in (*first, last)
        ]
    return strips


def title_strips(page: doc.TitlePage, height: float) -> list[Strip]:
    """The title page's groups of lines, with its spare height shared between them."""
    size = SIZE
    while True:
        leading = LEADING * size / SIZE
        groups = []
        for place, share in (
            ("top", 0),
            ("title", 4),
            ("subject", 0.3),
            ("people", 3),
            ("bottom", 3),
        ):
            x = WIDTH / 2 if place == "people" else 0
            font, zoom = (fonts.BOLD, 1.3) if place == "title" else (fonts.REGULAR, 1)
            lines = [
                line_strip(line, leading * zoom, x=x)
                for text in page.lines.get(place, [()])
                for line in set_lines(
                    text, size * zoom, WIDTH - x, "left" if x else "center", 0, font
                )
            ]
            groups.append((share, lines))
        spare = height - 1 - sum(strip.height for _, lines in groups for strip in lines)
        if spare > 0 or size < 5:
            unit = max(spare, 0) / sum(share for share, _ in groups)
            return [
                s
                for share, lines in groups
                for s in (replace(lines[0], space=share * unit), *lines[1:])
            ]
        size *= 0.9
