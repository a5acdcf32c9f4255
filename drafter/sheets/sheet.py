"""An A1 sheet's worth of figures."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from drafter.drawing.blocks import GAP, Block, fixed
from drafter.drawing.figure import Placed
from drafter.drawing.filling import Scales, fill_pages
from drafter.drawing.lettering import LARGE, SMALL
from drafter.drawing.packing import Page
from drafter.drawing.scales import Ladder
from drafter.drawing.shapes import Box
from drafter.figures.position_tables import Column, position_table
from drafter.language import Language
from drafter.sheets.forms import BLOCK_WIDTH, frame_box

A1 = 841 + 594j
_FRAME = frame_box(A1)
# Every block brings half a gap of its own; the top clears the upturned designation.
PAGE = Page(
    Box(_FRAME.left, _FRAME.bottom, _FRAME.right, _FRAME.top - 14 + GAP / 2 - 2),
    complex(BLOCK_WIDTH, 55),
)


@dataclass(frozen=True)
class Topic:
    """The pages of one topic, which share their scale factors (in SI units a millimetre)."""

    name: str
    scales: dict[str, float]
    pages: list[list[Placed]]


def spare_table(
    name: str, columns: Sequence[Column], words: Language
) -> tuple[Ladder, Callable[[float], list[Block]]]:
    """A table that grows last, from nothing, into the room that the figures leave."""
    forms = (
        [(SMALL, 3), (SMALL, 6), (LARGE, 4), (LARGE, 6), (LARGE, 9)]
        if columns and len(columns[0][2]) <= 24
        else []
    )

    @cache
    def blocks(step: float) -> list[Block]:
        if not step:
            return []
        height, count = forms[int(step) - 1]
        return [fixed(position_table(name, columns[:count], height, words))]

    steps = tuple(map(float, range(len(forms) + 1)))
    return Ladder(steps, tuple(100 + step for step in steps)), blocks


def crowding(links: int) -> float:
    """How many times larger than a six-bar's a figure of so many moving links must be."""
    return min(max(links / 5, 1), 1.9)


def lay_out(
    ladders: Mapping[str, Ladder], compose: Callable[[Scales], list[Block]]
) -> tuple[dict[str, float], list[list[Placed]]]:
    return fill_pages(ladders, compose, PAGE)
