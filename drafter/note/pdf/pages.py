"""Breaking the note into pages, one chapter at a time."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any

from drafter.note import document as doc
from drafter.note import page_rules as rules
from drafter.note.pdf import strips as cut
from drafter.note.pdf.filling import Page, Setter, filled
from drafter.note.pdf.strips import Strip
from drafter.note.pictures import printed
from drafter.reuse import ahead, once

# Shares of a page. A chapter's last page is no emptier than the first, and no other page than
# the second, where smaller figures or an earlier break can help it.
BARE, GAPING = 0.25, 0.65
FIGURE_SIZES = (1.0, 0.85, 0.7)


def paginate(document: doc.Document) -> list[Page]:
    """Break the note into pages.

    It takes several passes, as the front matter prints page numbers that an earlier one learns.
    """
    # A second process fits the figures from the last, while this one sets the text from the first.
    for block in reversed(document.blocks):
        if isinstance(block, doc.Picture):
            ahead(printed, block.figures, document.words, FIGURE_SIZES[0], is_urgent=True)
    pages: list[Page] = []
    known = cache(lambda block, size: _placed(_cut(document, {}, 0, block, size), block))

    def strips(
        numbers: dict[doc.Heading, int], total: int, block: doc.Block, size: float
    ) -> list[Strip]:
        if _depends_on_pages(block):
            return _placed(_cut(document, numbers, total, block, size), block)
        return known(block, size if isinstance(block, doc.Picture) else 1.0)

    chapters = [(own, any(map(_depends_on_pages, own))) for own in _chapters(document.blocks)]
    # Of the pages before it, a chapter heeds only the first two: their frames differ.
    settled: dict[tuple[int, int], list[Page]] = {}
    for _ in range(4):
        setter: Setter = partial(strips, page_numbers(pages), total := len(pages))
        pages = []
        for number, (blocks, is_unsettled) in enumerate(chapters):
            key = number, min(len(pages), 2)
            if is_unsettled or key not in settled:
                fill = partial(filled, blocks, cache(setter), len(pages), document.is_framed)
                settled[key] = _best(fill)
            pages += settled[key]
        if len(pages) == total:
            break
    return pages


def page_numbers(pages: list[Page]) -> dict[doc.Heading, int]:
    """The page on which each heading stands, counted from 1."""
    return {s.heading: k + 1 for k, page in enumerate(pages) for _, s in page.strips if s.heading}


def _chapters(blocks: Sequence[doc.Block]) -> Iterator[Sequence[doc.Block]]:
    """The runs of blocks that each start a page."""
    starts = [
        place
        for place, block in enumerate(blocks)
        if not place or (isinstance(block, doc.Heading) and block.kind != "section")
    ]
    return (blocks[a:b] for a, b in zip(starts, [*starts[1:], len(blocks)], strict=True))


def _best(fill: Callable[[float, doc.Block | None], list[Page]]) -> list[Page]:
    """A chapter's pages. The last one starts with a whole block, so that Word can start it too."""
    trials, fill = [], cache(fill)
    for size in FIGURE_SIZES:
        trials.append((_faults(pages := fill(size, None)), len(pages), -size))
        if not trials[-1][0]:
            break
    size = -min(trials)[2]
    best = pages = fill(size, None)
    for start in reversed(pages[-2].openers[1:]) if len(pages) > 1 else ():
        if best[-1].starts_whole and best[-1].fill >= BARE:
            break
        earlier = fill(size, start)
        if len(earlier) != len(pages) or (earlier[-2].fill < GAPING and best[-1].starts_whole):
            break
        best = earlier
    return best


def _faults(pages: list[Page]) -> int:
    return sum(each.fill < GAPING for each in pages[:-1]) + (
        len(pages) > 1 and pages[-1].fill < BARE
    )


def _depends_on_pages(block: doc.Block) -> bool:
    return isinstance(block, doc.Contents) or (
        isinstance(block, doc.Paragraph) and doc.PageCount in map(type, block.text)
    )


def _placed(strips: list[Strip], block: doc.Block) -> list[Strip]:
    return [each.within(block, place) for place, each in enumerate(strips)]


def _cut(
    document: doc.Document,
    numbers: dict[doc.Heading, int],
    total: int,
    block: doc.Block,
    size: float,
) -> list[Strip]:
    """Blocks are new in each build, so their strips are reused by their contents."""
    match block:
        case doc.Heading():
            return cut.heading_strips(block, document.words)
        case doc.Paragraph():
            return once(
                _anew, cut.paragraph_strips, doc.Paragraph, (block.text, block.style), total
            )
        case doc.Display():
            return once(_anew, cut.equation_strips, doc.Display, ((), block.row, block.number))
        case doc.Picture():
            return cut.picture_strips(block, document.words, size)
        case doc.NumberedTable():
            fields = block.number, block.caption, block.grids
            return once(_anew, cut.table_strips, doc.NumberedTable, fields, document.words)
        case doc.Contents():
            return cut.contents_strips(document, numbers)
        case doc.TitlePage():
            return cut.title_strips(block, rules.PAGE_HEIGHT - rules.SLACK)


def _anew(
    step: Callable[..., list[Strip]], kind: type, fields: tuple[Any, ...], *arguments: Any
) -> list[Strip]:
    return step(kind(*fields), *arguments)
