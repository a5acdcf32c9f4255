"""Figures that stay together on a sheet, with the shapes that they may take."""

from collections.abc import Callable, Collection, Sequence
from functools import cache
from itertools import pairwise

from drafter.drawing.figure import Figure, Placed, heading
from drafter.drawing.shapes import Box
from drafter.frozen import frozen
from drafter.notation import Words

GAP, MOST_SPREAD = 10.0, 20.0
# The gap on a sheet that is full.
CLOSE = 6.0
# No sheet has room for more figures of one series, in all or in a row.
LONGEST_SERIES, LONGEST_ROW = 64, 14

Rows = tuple[Sequence[Figure], ...]


@frozen(eq=False)
class Arrangement:
    """One shape of a block. `set` places its figures, given the spare width and height."""

    width: float
    height: float
    set: Callable[[complex], list[Placed]]
    in_columns: bool = False
    # How many more figures its longest row has than its shortest.
    raggedness: int = 0

    def placed(self, cell: Box) -> list[Placed]:
        """At the top of a cell, in the middle of its width."""
        placed = self.set(complex(cell.width - self.width - GAP, cell.height - self.height - GAP))
        box = _around(placed)
        shift = complex(cell.center.real - box.center.real, cell.top - GAP / 2 - box.top)
        return [Placed(each.figure, each.offset + shift) for each in placed]


@frozen(eq=False)
class Block:
    """Figures that stay together on a sheet, with the arrangements that they may take.

    `only` gives the same block with some of its figures. A block of `count` pieces may run
    over sheets: `cut` gives its first few, and the rest.
    """

    figures: tuple[Figure, ...]
    arrangements: tuple[Arrangement, ...]
    only: "Callable[[Collection[Figure]], Block]"
    count: int = 1
    cut: "Callable[[int], tuple[Block, Block]] | None" = None

    @property
    def pieces(self) -> "list[Block]":
        """The smallest blocks that it can be cut into."""
        pieces, rest = [], self
        while rest.cut and rest.count > 1:
            first, rest = rest.cut(1)
            pieces.append(first)
        return [*pieces, rest]


def fixed(*figures: Figure | Placed) -> Block:
    """A block of figures that keep their places: as they were drawn, or as they are placed."""
    placed = [Placed(each) if isinstance(each, Figure) else each for each in figures]
    box = _around(placed)
    return Block(
        tuple(each.figure for each in placed),
        (Arrangement(box.width, box.height, lambda _: placed),),
        lambda kept: fixed(*(each for each in placed if each.figure in kept)),
    )


def series(figures: Sequence[Figure], title: Words = "", scales: Sequence[Words] = ()) -> Block:
    """A block of figures in rows that may go on on the next sheet, under a repeated heading."""

    @cache
    def part(start: int, stop: int) -> Block:
        count, own = stop - start, tuple(figures[start:stop])
        return Block(
            own,
            _arrangements(own, title, scales) if count <= LONGEST_SERIES else (),
            lambda kept: series([each for each in own if each in kept], title, scales),
            count,
            lambda first: (part(start, start + first), part(start + first, stop)),
        )

    return part(0, len(figures))


def _around(figures: Sequence[Placed]) -> Box:
    return Box.around(corner for placed in figures for corner in placed.box.corners)


def _arrangements(
    figures: Sequence[Figure], title: Words, scales: Sequence[Words]
) -> tuple[Arrangement, ...]:
    def arranged(rows: Rows, columns: list[float] | None) -> Arrangement:
        width = (sum(columns) if columns else max(map(_width, rows))) - GAP
        height = sum(map(_height, rows)) - GAP
        wide, tall = _heading_size(title, tuple(scales), int(width) // 10 * 10) if title else (0, 0)

        def place(spare: complex) -> list[Placed]:
            across = max(spare.real, 0) / (max(map(len, rows)) + 1)
            down = max(spare.imag, 0) / (len(rows) + 1)
            placed = _set_rows(rows, columns, min(across, MOST_SPREAD), min(down, MOST_SPREAD))
            if title:
                middle, half = _around(placed).center.real, int(width) // 10 * 5
                words = heading(title, scales, Box(middle - half, 0, middle + half, 0))
                placed.insert(0, Placed(Figure(f"{figures[0].name}-heading", (), words)))
            return placed

        raggedness = max(map(len, rows)) - min(map(len, rows))
        return Arrangement(max(width, wide), height + tall, place, bool(columns), raggedness)

    found = [arranged(rows, None) for rows in _compact_rows(figures)]
    for count in range(1, len(figures) + 1):
        rows = tuple(figures[start : start + count] for start in range(0, len(figures), count))
        columns = [max(each.box.width for each in figures[k::count]) + GAP for k in range(count)]
        found += [arranged(rows, columns), arranged(_even_rows(figures, count), None)]
    return tuple(found)


@cache
def _heading_size(title: Words, scales: tuple[Words, ...], width: int) -> tuple[float, float]:
    box = Figure("", (), heading(title, scales, Box(0, 0, width, 0))).box
    return box.width, box.top


def _width(row: Sequence[Figure]) -> float:
    return sum(figure.box.width + GAP for figure in row)


def _height(row: Sequence[Figure]) -> float:
    return max(figure.box.height for figure in row) + GAP


def _even_rows(figures: Sequence[Figure], count: int) -> Rows:
    """So many rows, as alike in number as can be, and the longer first."""
    each, over = divmod(len(figures), count)
    starts = [k * each + min(k, over) for k in range(count + 1)]
    return tuple(figures[start:stop] for start, stop in pairwise(starts))


def _compact_rows(figures: Sequence[Figure]) -> list[Rows]:
    """The ways to break into rows that no other way beats in both width and height.

    Only the last row may hold a single figure, which would elsewhere look astray.
    """
    fronts: list[list[tuple[float, float, Rows]]] = [[(0.0, 0.0, ())]]
    for end in range(1, len(figures) + 1):
        options = []
        for start in range(max(end - LONGEST_ROW, 0), end - (end < len(figures))):
            row = figures[start:end]
            wide, tall = _width(row), _height(row)
            for width, height, rows in reversed(fronts[start]):
                options.append((max(width, wide), height + tall, (*rows, row)))
                if width <= wide:
                    break
        front: list[tuple[float, float, Rows]] = []
        for option in sorted(options, key=lambda each: each[:2]):
            if not front or option[1] < front[-1][1] - 3:
                front.append(option)
        fronts.append(front)
    return [rows for _, _, rows in fronts[-1]]


def _set_rows(rows: Rows, columns: list[float] | None, across: float, down: float) -> list[Placed]:
    """Place rows of figures one under another.

    Titles on one line; with no `columns`, each row is spread to the widest one's width.
    """
    widest, placed, top = max(_width(row) + across * len(row) for row in rows), [], 0.0
    for row in rows:
        left, spare = 0.0, (widest - _width(row)) / len(row)
        for number, figure in enumerate(row):
            box = figure.box
            cell = columns[number] + across if columns else box.width + GAP + spare
            placed.append(Placed(figure, complex(left + cell / 2 - box.center.real, top - box.top)))
            left += cell
        top -= _height(row) + down
    return placed
