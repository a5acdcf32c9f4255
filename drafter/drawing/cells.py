"""Rectangles that hold blocks, joined side by side or stacked, and then set on the paper.

Of all the shapes that a run of blocks may take, only those are kept that no other beats in
both width and height. They are listed from narrow and tall to wide and low.
"""

from collections.abc import Callable
from functools import partial, reduce
from itertools import zip_longest
from operator import itemgetter
from typing import NamedTuple

from drafter.drawing.blocks import GAP, Arrangement, Block
from drafter.drawing.figure import Placed
from drafter.drawing.shapes import Box
from drafter.frozen import frozen

# Spare height parts the figures of a column by no more than this.
MOST_APART = 30.0


class Compartment(NamedTuple):
    """A rectangle that holds one block, or is cut into smaller cells in a "row" or a "column".

    One with neither is the title block's corner, and one that is "set" is a whole sheet,
    whose figures `place` gives in their final places.
    """

    width: float
    height: float
    cut: str = ""
    parts: "tuple[Compartment, ...]" = ()
    block: Block | None = None
    place: Callable[[], list[Placed]] | None = None


@frozen
class DrawingArea:
    """The area for figures, and the size of its lower right corner that is taken."""

    area: Box
    corner: complex

    @property
    def taken(self) -> list[Compartment]:
        return [Compartment(self.corner.real, self.corner.imag)]

    def cells(self, block: Block) -> list[Compartment]:
        return self.best(
            [
                Compartment(each.width + GAP, each.height + GAP, block=block)
                for each in block.arrangements
            ]
        )

    def best(self, cells: list[Compartment]) -> list[Compartment]:
        """Those that fit and are not beaten."""
        kept, lowest = [], self.area.height
        for cell in sorted(cells, key=itemgetter(0, 1)):
            if cell.width <= self.area.width and cell.height <= lowest:
                kept.append(cell)
                lowest = cell.height - 1
        return kept

    def joined(
        self, way: str, first: list[Compartment], second: list[Compartment]
    ) -> list[Compartment]:
        return self.best(_side_by_side(first, second) if way == "row" else _stacked(first, second))

    def in_columns(self, rows: list[list[list[Compartment]]]) -> list[Compartment]:
        """Rows one above another, each cell as wide as the widest in its column."""
        if not all(all(each) for each in rows):
            return []
        widths = [max(a[0].width for a in each if a) for each in zip_longest(*rows)]
        padded = (
            [[a[0]._replace(width=width)] for a, width in zip(each, widths, strict=False)]
            for each in rows
        )
        joined = (reduce(partial(self.joined, "row"), each) for each in padded)
        return reduce(partial(self.joined, "column"), joined)

    def evenest(self, cells: list[Compartment]) -> Compartment | None:
        """The one that leaves the most even margins."""
        width, height = self.area.width, self.area.height
        return min(cells, key=lambda a: max(a.width / width, a.height / height), default=None)

    def excess(self, block: Block) -> float:
        """The millimetres by which a block is too large for a sheet of its own."""
        width, height = self.area.width - GAP, self.area.height - GAP
        rooms = (width - self.corner.real, height), (width, height - self.corner.imag)
        return sum(
            min(
                max(each.width - across, 0) + max(each.height - down, 0)
                for each in piece.arrangements
                for across, down in rooms
            )
            for piece in block.pieces
        )


def _side_by_side(first: list[Compartment], second: list[Compartment]) -> list[Compartment]:
    """Only the taller of two neighbours is worth making wider."""
    found, i, k = [], 0, 0
    while i < len(first) and k < len(second):
        a, b = first[i], second[k]
        found.append(Compartment(a.width + b.width, max(a.height, b.height), "row", (a, b)))
        i, k = (i + 1, k) if a.height >= b.height else (i, k + 1)
    return found


def _stacked(first: list[Compartment], second: list[Compartment]) -> list[Compartment]:
    found, i, k = [], len(first) - 1, len(second) - 1
    while i >= 0 and k >= 0:
        a, b = first[i], second[k]
        found.append(Compartment(max(a.width, b.width), a.height + b.height, "column", (a, b)))
        i, k = (i - 1, k) if a.width >= b.width else (i, k - 1)
    return found


def set_out(cell: Compartment, area: Box) -> list[Placed]:
    """Place a sheet's figures: from the top down, and evenly across."""
    if cell.place:
        return cell.place()
    margin = min((area.height - cell.height) / 3, MOST_APART)
    return set_in(cell, Box(area.left, area.bottom, area.right, area.top - margin))


def _members(cell: Compartment, cut: str) -> list[Compartment]:
    if cell.cut != cut:
        return [cell]
    return [member for part in cell.parts for member in _members(part, cut)]


def set_in(cell: Compartment, room: Box) -> list[Placed]:
    """Place a compartment's figures in a room that holds it."""
    if cell.block:
        return _neatest(cell.block, room).placed(room)
    if not cell.cut:
        return []
    members = [each for each in _members(cell, cell.cut) if each.cut or each.block]
    in_row = cell.cut == "row"
    spare = (room.width - cell.width if in_row else room.height - cell.height) / len(members)
    placed, edge = [], room.left if in_row else room.top
    for member in members:
        if in_row:
            part = Box(edge, room.bottom, edge := edge + member.width + spare, room.top)
            placed += set_in(member, part)
        else:
            own = set_in(member, Box(room.left, edge - member.height - spare, room.right, edge))
            lowest = min(each.box.bottom for each in own) - GAP / 2
            edge = max(edge - member.height - spare, min(lowest, edge - member.height) - MOST_APART)
            placed += own
    return placed


def _neatest(block: Block, room: Box) -> Arrangement:
    """Of a block's arrangements that fit its room, one in even rows and true columns."""

    def share(each: Arrangement) -> float:
        return max((each.width + GAP) / room.width, (each.height + GAP) / room.height)

    fitting = [each for each in block.arrangements if share(each) <= 1 + 1e-9]
    return min(
        fitting,
        key=lambda each: (
            max(each.raggedness, 1) - each.in_columns,
            not each.in_columns,
            share(each),
        ),
    )
