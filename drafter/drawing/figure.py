"""A finished figure, and figures set at their places."""

from collections.abc import Sequence
from functools import cached_property

from drafter.drawing.lettering import LARGE, LINE_PITCH, SMALL, TITLE, wrap, write
from drafter.drawing.shapes import Box, Role, Shape, bounds
from drafter.frozen import frozen
from drafter.notation import Words, plain


@frozen
class Detail:
    """A detail view within a figure: the letter of its ring, and its scale, such as 5:1."""

    letter: str
    ratio: str

    @property
    def title(self) -> str:
        return f"{self.letter} ({self.ratio})"


@frozen(eq=False)
class Figure:
    """A finished, named drawing in millimetres of paper.

    The `heading` (title and scale factors) is for a sheet; elsewhere the figure is resized.
    """

    name: str
    body: tuple[Shape, ...]
    heading: tuple[Shape, ...] = ()
    # Lines that run across other figures, and take no room of their own.
    is_overlay: bool = False
    details: tuple[Detail, ...] = ()

    @property
    def shapes(self) -> tuple[Shape, ...]:
        return self.body + self.heading

    @cached_property
    def body_box(self) -> Box:
        return bounds(self.body)

    @cached_property
    def box(self) -> Box:
        heading = bounds(self.heading).corners if self.heading else ()
        return Box.around([*(self.body_box.corners if self.body else ()), *heading])


@frozen
class Placed:
    """A figure with the offset at which it stands on a sheet."""

    figure: Figure
    offset: complex = 0j

    @property
    def box(self) -> Box:
        return self.figure.box.moved(self.offset)


def heading(
    title: Words, scales: Sequence[Words], over: Box, height: float = TITLE, below: bool = False
) -> tuple[Shape, ...]:
    """A title with its scale factors under it, centred on a box and clear of it."""
    titles = wrap(title, height, max(over.width, 18 * height)) if title else []
    lines: list[tuple[Words, float, Role]] = [(line, height, Role.TEXT) for line in titles]
    lines += [(scale, LARGE if height == TITLE else SMALL, Role.SCALE) for scale in scales]
    # A scale factor's index may descend, and the next one may have an exponent.
    gap = 1.2 * (len(scales) > 1)
    total = sum(LINE_PITCH * size for _, size, _ in lines) + gap * len(scales)
    y = over.bottom - 5 if below else over.top + 3 + total
    shapes: list[Shape] = []
    for words, size, role in lines:
        shapes += write(complex(over.center.real, y - 1.3 * size), words, size, role=role)
        y -= LINE_PITCH * size + gap * (role is Role.SCALE)
    return tuple(shapes)


def footnote(words: Words, under: Box) -> list[Shape]:
    """Small lettering, wrapped and centred under a box."""
    shapes: list[Shape] = []
    for row, line in enumerate(
        wrap(words, SMALL, max(under.width, 60, 7 * len(plain(words)) ** 0.5))
    ):
        at = complex(under.center.real, under.bottom - 8 - 8 * row)
        shapes += write(at, line, SMALL, is_remark=True)
    return shapes
