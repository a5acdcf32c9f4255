"""What sheets are drawn on, and with: the paper, the language and the user's choices."""

from dataclasses import field
from fnmatch import fnmatchcase

from drafter.drawing.blocks import GAP
from drafter.drawing.cells import DrawingArea
from drafter.drawing.shapes import Box
from drafter.frozen import frozen
from drafter.language import Language
from drafter.sheets.forms import BLOCK_WIDTH, frame_box
from drafter.titles import SheetStyle


@frozen
class Paper:
    """A paper format. Figures on it are `share` as large as on A1; lettering stays the same."""

    name: str
    size: complex
    share: float

    @property
    def page(self) -> DrawingArea:
        frame = frame_box(self.size)
        # Every block brings half a gap of its own; the top clears the upturned designation.
        area = Box(frame.left, frame.bottom, frame.right, frame.top - 14 + GAP / 2 - 2)
        return DrawingArea(area, complex(BLOCK_WIDTH, 55))


PAPERS = {
    each.name: each
    for each in (
        Paper("A1", 841 + 594j, 1.0),
        Paper("A2", 594 + 420j, 0.7),
        Paper("A3", 420 + 297j, 0.5),
    )
}


@frozen
class Board:
    """The language and the style in which a project's sheets are drawn."""

    words: Language
    style: SheetStyle = field(default_factory=SheetStyle)

    @property
    def paper(self) -> Paper:
        return PAPERS[self.style.paper]

    def omits(self, name: str) -> bool:
        """Whether the user leaves out the figure, or the whole topic, of this name."""
        return any(is_named(name, pattern) for pattern in self.style.omit)

    def adds(self, name: str) -> bool:
        """Whether the user asks for the optional figure of this name."""
        return any(is_named(name, pattern) for pattern in self.style.add)

    def joins(self, *topics: str) -> bool:
        """Whether the user wants these topics on one sheet."""
        return any(set(topics) <= set(group) for group in self.style.join)


def is_named(name: str, pattern: str) -> bool:
    """Whether a name is the pattern, in which * stands for anything, or a numbered one of it."""
    return fnmatchcase(name, pattern) or fnmatchcase(name, f"{pattern}-[0-9]*")


def crowding(links: int) -> float:
    """How many times larger than a six-bar's a figure of so many moving links must be."""
    return min(max(links / 5, 1), 1.9)
