"""Packing blocks onto sheets in rows and columns.

A layout keeps the blocks in reading order and cuts the sheet again and again, across or down.
For every run of blocks only the layouts are kept that no other beats in both width and height.
The title block is packed as the last block, which always lands in the lower right corner.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from drafter.drawing.blocks import GAP, Arrangement, Block
from drafter.drawing.figure import Placed
from drafter.drawing.shapes import Box

Run = tuple[int, ...]

# Bounds on the search: no sheet is fuller than this, or has more blocks.
DENSEST, MOST_BLOCKS, MOST_ORDERS = 0.9, 14, 30


@dataclass(frozen=True)
class Page:
    """The area for figures, and the size of its lower right corner that is taken."""

    area: Box
    corner: complex


class Layout(NamedTuple):
    width: float
    height: float
    cut: str = ""
    parts: "tuple[Layout, ...]" = ()
    content: Arrangement | None = None


class Packer:
    """Remembers the layouts of every run of blocks, as most runs recur while scales change."""

    def __init__(self, page: Page) -> None:
        self.width, self.height = page.area.width, page.area.height
        self.corner = [Layout(page.corner.real, page.corner.imag)]
        self.shapes: list[list[Layout]] = []
        self.series: list[str] = []
        self.numbers: dict[Block, int] = {}
        self.known: dict[tuple[Run, bool], list[Layout]] = {}

    def paginate(self, blocks: Sequence[Block]) -> list[Layout]:
        """As many blocks on each page as fit; nothing if some block fits on no page."""
        run = tuple(map(self.number, blocks))
        pages: list[Layout] = []
        while run and all(self.shapes[number] for number in run):
            for end in range(min(len(run), MOST_BLOCKS), 0, -1):
                if layout := self.page(run[:end], reorder=end == len(run)):
                    break
            else:
                return []
            taken, run = run[:end], run[end:]
            # A later block may still fit where the next one did not, if it keeps its series' order.
            for number in run[1:MOST_BLOCKS]:
                is_next = number == next(k for k in run if self.series[k] == self.series[number])
                if (
                    is_next
                    and len(taken) < MOST_BLOCKS
                    and (fuller := self.page((*taken, number), reorder=False))
                ):
                    layout, taken, run = (
                        fuller,
                        (*taken, number),
                        tuple(k for k in run if k != number),
                    )
            pages.append(layout)
        return pages

    def number(self, block: Block) -> int:
        if block not in self.numbers:
            self.numbers[block] = len(self.shapes)
            self.series.append(re.sub(r"-\d+|-extreme", "", block[0].figures[0].figure.name))
            shapes = [Layout(a.box.width + GAP, a.box.height + GAP, content=a) for a in block]
            self.shapes.append(self.best(shapes))
        return self.numbers[block]

    def page(self, run: Run, reorder: bool) -> Layout | None:
        """The layout that leaves the most even margins. One block may leave its turn."""
        area = sum(min(each.width * each.height for each in self.shapes[k]) for k in run)
        if len(run) > 1 and area > DENSEST * self.width * self.height:
            return None
        for order in islice(_orders(run), MOST_ORDERS if reorder else 1):
            if layouts := self.layouts(order, True):
                return min(layouts, key=lambda a: max(a.width / self.width, a.height / self.height))
        return None

    def layouts(self, run: Run, with_corner: bool) -> list[Layout]:
        if len(run) + with_corner == 1:
            return self.shapes[run[0]] if run else self.corner
        found = self.known.get((run, with_corner))
        if found is None:
            found = []
            for middle in range(1, len(run) + with_corner):
                if not (first := self.layouts(run[:middle], False)):
                    break
                second = self.layouts(run[middle:], with_corner)
                found += self.side_by_side(first, second) + self.stacked(first, second)
            found = self.known[run, with_corner] = self.best(found)
        return found

    def best(self, layouts: list[Layout]) -> list[Layout]:
        """Those that fit and are not beaten, from narrow and tall to wide and low."""
        kept, lowest = [], self.height
        for layout in sorted(layouts, key=itemgetter(0, 1)):
            if layout.width <= self.width and layout.height <= lowest:
                kept.append(layout)
                lowest = layout.height - 3
        return kept

    def side_by_side(self, first: list[Layout], second: list[Layout]) -> list[Layout]:
        """Only the taller of two neighbours is worth making wider."""
        found, i, k = [], 0, 0
        while i < len(first) and k < len(second):
            a, b = first[i], second[k]
            if a.width + b.width > self.width:
                break
            found.append(Layout(a.width + b.width, max(a.height, b.height), "row", (a, b)))
            i, k = (i + 1, k) if a.height >= b.height else (i, k + 1)
        return found

    def stacked(self, first: list[Layout], second: list[Layout]) -> list[Layout]:
        found, i, k = [], len(first) - 1, len(second) - 1
        while i >= 0 and k >= 0:
            a, b = first[i], second[k]
            if a.height + b.height > self.height:
                break
            found.append(Layout(max(a.width, b.width), a.height + b.height, "column", (a, b)))
            i, k = (i - 1, k) if a.width >= b.width else (i, k - 1)
        return found


def _orders(run: Run) -> Iterator[Run]:
    """The reading order, then each with one block moved, the shortest moves first."""
    yield run
    for distance in range(1, len(run) - 1):
        for start in range(1, len(run) - distance):
            end = start + distance + 1
            head, moved, tail = run[:start], run[start:end], run[end:]
            yield head + moved[1:] + moved[:1] + tail
            if distance > 1:
                yield head + moved[-1:] + moved[:-1] + tail


def _members(layout: Layout, cut: str) -> list[Layout]:
    if layout.cut != cut:
        return [layout]
    return [member for part in layout.parts for member in _members(part, cut)]


def spread(layout: Layout, cell: Box) -> list[Placed]:
    """Share the spare room evenly, with the titles of a row on one line."""
    if not layout.cut:
        if layout.content is None:
            return []
        shift = cell.center - layout.content.box.center
        return [Placed(each.figure, each.offset + shift) for each in layout.content.figures]
    members = _members(layout, layout.cut)
    takers = [bool(member.cut or member.content) for member in members]
    tallest = max(member.height for member in members if member.cut or member.content)
    in_row = layout.cut == "row"
    spare = (cell.width - layout.width if in_row else cell.height - layout.height) / sum(takers)
    placed, edge = [], cell.left if in_row else cell.top
    for member, takes in zip(members, takers, strict=True):
        if in_row:
            part = Box(edge, cell.bottom, edge := edge + member.width + spare * takes, cell.top)
            if member.content:
                top = cell.top - (cell.height - tallest) / 2
                part = Box(part.left, top - member.height, part.right, top)
        else:
            top, edge = edge, edge - member.height - spare * takes
            part = Box(cell.left, edge, cell.right, top)
        placed += spread(member, part)
    return placed
