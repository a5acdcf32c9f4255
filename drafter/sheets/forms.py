"""Frames and title blocks by GOST 2.104: form 1 for sheets, 2 and 2a for the note's pages."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import replace

from drafter.drawing.figure import Figure, Placed
from drafter.drawing.lettering import INDEX, LARGE, SMALL, TITLE, Align, fit, write
from drafter.drawing.shapes import Box, Path, Role, Shape, Text
from drafter.frozen import frozen
from drafter.language import Language
from drafter.titles import TitleBlock

BLOCK_WIDTH = 185.0
BINDING, EDGE = 20.0, 5.0
REVISION_COLUMNS = {
    "change": (0, 7),
    "page": (7, 17),
    "document": (17, 40),
    "signature": (40, 55),
    "date": (55, 65),
}
STRIP_CELLS = (
    ("original", 25),
    ("signed", 35),
    ("replaces", 25),
    ("duplicate", 25),
    ("signed", 35),
)


@frozen
class Entries:
    """What one title block says."""

    words: Language
    people: TitleBlock
    project: str
    name: str
    number: int
    total: int

    @property
    def designation(self) -> str:
        return self.people.designation or self.words.text("title_block.designation")

    @property
    def organization(self) -> str:
        return ", ".join(filter(None, (self.people.organization, self.people.group)))


class _Form:
    """Rules and cells, in millimetres from a block's lower left corner."""

    def __init__(self, entries: Entries, height: float) -> None:
        self.entries = entries
        self.shapes: list[Shape] = [Path(Box(0, 0, BLOCK_WIDTH, height).corners, Role.FRAME, True)]

    def across(
        self, ys: Iterable[float], left: float, right: float, role: Role = Role.FRAME
    ) -> None:
        self.shapes += [Path((complex(left, y), complex(right, y)), role) for y in ys]

    def down(self, xs: Iterable[float], low: float, high: float, role: Role = Role.FRAME) -> None:
        self.shapes += [Path((complex(x, low), complex(x, high)), role) for x in xs]

    def cell(self, text: str, box: Box, height: float = INDEX, align: Align = "center") -> None:
        self.shapes += fit(text, box, height, align)

    def caption(self, key: str, box: Box, align: Align = "center") -> None:
        self.cell(self.entries.words.text(f"title_block.{key}"), box, INDEX, align)

    def signatures(self, roles: tuple[str, ...], height: int) -> None:
        """The left part: a row for each role, the captions, and rows for revisions above."""
        captions = 5 * len(roles)
        thick = [y for y in (captions, captions + 5) if y]
        self.across(thick, 0, 65)
        self.across([y for y in range(5, height, 5) if y not in thick], 0, 65, Role.FRAME_THIN)
        self.down([7], captions, height)
        self.down([17, 40, 55, 65], 0, height)
        for key, (left, right) in REVISION_COLUMNS.items():
            self.caption(key, Box(left, captions, right, captions + 5))
        people = {"drawn": self.entries.people.student, "checked": self.entries.people.teacher}
        for row, role in enumerate(reversed(roles)):
            if role:
                self.caption(role, Box(0, 5 * row, 17, 5 * row + 5), "left")
                self.cell(people.get(role, ""), Box(17, 5 * row, 40, 5 * row + 5), align="left")


def form_1(entries: Entries) -> list[Shape]:
    """The title block of a drawing sheet, 185 × 55 mm."""
    form, words = _Form(entries, 55), entries.words
    form.signatures(("drawn", "checked", "technical", "", "standards", "approved"), 55)
    form.across([15, 40], 65, 185)
    form.across([20, 35], 135, 185)
    form.down([135], 0, 40)
    form.down([150, 167], 20, 40)
    form.down([155], 15, 20)
    form.down([140, 145], 20, 35, Role.FRAME_THIN)
    form.cell(entries.designation, Box(65, 40, 185, 55), TITLE)
    form.cell(entries.name, Box(65, 15, 135, 40), LARGE)
    form.cell(entries.project, Box(65, 0, 135, 15), SMALL)
    form.cell(entries.organization, Box(135, 0, 185, 15), SMALL)
    for key, left, right in (("letter", 135, 150), ("mass", 150, 167), ("scale", 167, 185)):
        form.caption(key, Box(left, 35, right, 40))
    form.cell(f"{words.text('title_block.sheet')} {entries.number}", Box(135, 15, 155, 20))
    form.cell(f"{words.text('title_block.sheets')} {entries.total}", Box(155, 15, 185, 20))
    return form.shapes


def form_2(entries: Entries) -> list[Shape]:
    """The title block of the first framed page of a text, 185 × 40 mm."""
    form = _Form(entries, 40)
    form.signatures(("drawn", "checked", "", "standards", "approved"), 40)
    form.across([25], 65, 185)
    form.across([15, 20], 135, 185)
    form.down([135], 0, 25)
    form.down([150, 165], 15, 25)
    form.down([140, 145], 15, 20, Role.FRAME_THIN)
    form.cell(entries.designation, Box(65, 25, 185, 40), TITLE)
    form.cell(f"{entries.project}. {entries.name}", Box(65, 0, 135, 25), SMALL)
    form.cell(entries.organization, Box(135, 0, 185, 15), SMALL)
    for key, left, right in (("letter", 135, 150), ("sheet", 150, 165), ("sheets", 165, 185)):
        form.caption(key, Box(left, 20, right, 25))
    form.cell(str(entries.number), Box(150, 15, 165, 20))
    form.cell(str(entries.total), Box(165, 15, 185, 20))
    return form.shapes


def form_2a(entries: Entries) -> list[Shape]:
    """The title block of a text's following pages, 185 × 15 mm."""
    form = _Form(entries, 15)
    form.signatures((), 15)
    form.down([175], 0, 15)
    form.across([8], 175, 185)
    form.cell(entries.designation, Box(65, 0, 175, 15), TITLE)
    form.caption("page", Box(175, 8, 185, 15))
    form.cell(str(entries.number), Box(175, 0, 185, 8), SMALL)
    return form.shapes


def frame_box(paper: complex) -> Box:
    """The frame on paper of this size, with the wider margin for binding on the left."""
    return Box(BINDING, EDGE, paper.real - EDGE, paper.imag - EDGE)


def framed(paper: complex, block: list[Shape]) -> list[Placed]:
    """A page's frame, with a title block, if there is one, in its lower right corner."""
    frame = frame_box(paper)
    figures = [Placed(Figure("frame", (Path(frame.corners, Role.FRAME, closed=True),)))]
    corner = complex(frame.right - BLOCK_WIDTH, frame.bottom)
    return figures + [Placed(Figure("title-block", tuple(block)), corner)] * bool(block)


def sheet_frame(paper: complex, name: str, entries: Entries) -> list[Placed]:
    """A drawing sheet's frame and title block.

    With them come the paper's edge, the filing strip and the designation's second, upturned box.
    """
    frame, words = frame_box(paper), entries.words
    shapes: list[Shape] = [Path(Box(0, 0, paper.real, paper.imag).corners, Role.FRAME_THIN, True)]
    upturned = Box(frame.left, frame.top - 14, frame.left + 70, frame.top)
    shapes.append(Path(upturned.corners, Role.FRAME, closed=True))
    shapes += _turned(
        fit(entries.designation, Box(0, 0, 70, 14), LARGE), upturned.corners[2], math.pi
    )
    y = frame.bottom
    for key, length in STRIP_CELLS:
        for left, right in ((-12, -7), (-7, 0)):
            shapes.append(
                Path(
                    Box(frame.left + left, y, frame.left + right, y + length).corners,
                    Role.FRAME,
                    True,
                )
            )
        caption = fit(words.text(f"title_block.{key}"), Box(0, 0, length, 5), INDEX)
        shapes += _turned(caption, complex(frame.left - 7, y), math.pi / 2)
        y += length
    size = words.say("title_block.format", size=name)
    shapes += write(complex(frame.right - 20, 1.4), size, INDEX)
    return [*framed(paper, form_1(entries)), Placed(Figure("frame-margins", tuple(shapes)))]


def _turned(texts: list[Shape], origin: complex, angle: float) -> list[Shape]:
    turn = cmath.rect(1, angle)
    return [
        replace(
            text,
            at=origin + turn * text.at,
            angle=angle,
            box=Box.around(origin + turn * corner for corner in text.box.corners),
        )
        for text in texts
        if isinstance(text, Text)
    ]
