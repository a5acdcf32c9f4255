"""Figures that stay together on a sheet, with the shapes that they may take."""

from collections.abc import Sequence
from dataclasses import dataclass

from drafter.drawing.figure import Figure, Placed, heading
from drafter.drawing.shapes import Box
from drafter.notation import Words

GAP = 10.0


@dataclass(frozen=True, eq=False)
class Arrangement:
    figures: tuple[Placed, ...]
    box: Box


Block = tuple[Arrangement, ...]


def arrangement(figures: Sequence[Placed]) -> Arrangement:
    box = Box.around(corner for placed in figures for corner in placed.box.corners)
    return Arrangement(tuple(figures), box)


def fixed(*figures: Figure) -> Block:
    """Figures that were drawn in common coordinates."""
    return (arrangement([Placed(figure) for figure in figures]),)


def grid(figures: Sequence[Figure], title: Words = "", scales: Sequence[Words] = ()) -> Block:
    """Figures in any number of rows, perhaps under one heading."""
    found = []
    for columns in range(1, len(figures) + 1):
        count = -(-len(figures) // columns)
        even = [figures[start : start + columns] for start in range(0, len(figures), columns)]
        for rows in (even, _balanced(figures, count)):
            placed = _set_rows(rows)
            if title:
                words = heading(title, scales, arrangement(placed).box)
                placed.insert(0, Placed(Figure(f"{figures[0].name}-heading", (), words)))
            found.append(arrangement(placed))
    return tuple(found)


def _width(row: Sequence[Figure]) -> float:
    return sum(figure.box.width + GAP for figure in row)


def _balanced(figures: Sequence[Figure], count: int) -> list[Sequence[Figure]]:
    """Break into at most so many rows, as narrow as they can be."""
    limit = _width(figures) / count
    while True:
        rows: list[list[Figure]] = [[figures[0]]]
        for figure in figures[1:]:
            if _width([*rows[-1], figure]) > limit:
                rows.append([])
            rows[-1].append(figure)
        if len(rows) <= count:
            return list(rows)
        limit *= 1.02


def _set_rows(rows: Sequence[Sequence[Figure]]) -> list[Placed]:
    """Each row is spread to the widest one's width, with its titles on one line."""
    widest, placed, top = max(map(_width, rows)), [], 0.0
    for row in rows:
        left, spare = 0.0, (widest - _width(row)) / len(row)
        for figure in row:
            box = figure.box
            placed.append(Placed(figure, complex(left + spare / 2 - box.left, top - box.top)))
            left += box.width + GAP + spare
        top -= max(figure.box.height for figure in row) + GAP
    return placed
