"""Shapes onto a reportlab canvas."""

import io
import math
import zlib
from collections.abc import Hashable, Sequence
from itertools import groupby, pairwise
from typing import Any, Protocol, cast

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFName, PDFStream
from reportlab.pdfgen.canvas import Canvas

from drafter import fonts
from drafter.drawing.figure import Placed
from drafter.drawing.pdf_text import PlacedRun, placing, showing
from drafter.drawing.shapes import PENS, Arc, Path, Role, Shape, Solid, Text, primitives
from drafter.reuse import once

rl_config.useA85 = 0
THINNEST = 0.13
# The usual level of 6 takes twice as long, to save a seventh of the size.
COMPRESSION = 3


def new_canvas(output: io.BytesIO, size: complex, title: str, author: str, language: str) -> Canvas:
    """A document of pages `size` millimetres large, whose bytes do not depend on the clock."""
    fonts.widths(fonts.LETTERING)
    canvas = Canvas(
        output,
        (size.real * mm, size.imag * mm),
        invariant=True,
        initialFontName=fonts.LETTERING,  # type: ignore[arg-type]
        lang=language,
    )
    canvas.setTitle(title)
    canvas.setAuthor(author)
    canvas.setSubject("")
    canvas.setCreator("Drafter")
    return canvas


def end_page(canvas: Canvas) -> None:
    """As `showPage`, but a page is compressed lightly, and not again if the last build had it."""
    canvas.showPage()
    page = cast(Any, canvas)._doc.Pages.pages[-1]
    filters = PDFDictionary({"Filter": PDFName("FlateDecode")})
    page.Contents = PDFStream(filters, once(zlib.compress, page.stream.encode(), COMPRESSION))


def write_sheets(canvas: Canvas, sheets: Sequence[tuple[str, Sequence[Placed]]]) -> None:
    """Draw each titled sheet on a page of its own, with a bookmark."""
    for number, (title, figures) in enumerate(sheets):
        canvas.bookmarkPage(f"sheet{number}")
        canvas.addOutlineEntry(title, f"sheet{number}")
        for placed in figures:
            draw_shapes(canvas, placed.figure, placed.offset)
        end_page(canvas)


class Drawable(Hashable, Protocol):
    """A figure, or anything else that has shapes and never changes."""

    @property
    def shapes(self) -> Sequence[Shape]: ...


def draw_shapes(canvas: Canvas, drawing: Drawable, offset: complex, zoom: float = 1) -> None:
    """Draw a figure's shapes on the canvas's current page.

    `offset` is where the shapes' origin goes, in millimetres of the page.
    """
    canvas.saveState()
    canvas.transform(zoom * mm, 0, 0, zoom * mm, offset.real * mm, offset.imag * mm)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    lines, runs = once(_drawn, drawing)
    for role, operators in lines:
        pen = PENS[role]
        canvas.setLineWidth(max(pen.width, THINNEST / zoom))
        canvas.setDash(list(pen.dashes))
        # One literal for all: reportlab's path objects cost ten times as much.
        canvas.addLiteral(operators)
    canvas.addLiteral(showing(canvas, runs))
    canvas.restoreState()


def _drawn(drawing: Drawable) -> tuple[list[tuple[Role, str]], list[PlacedRun]]:
    """The operators of each role's lines, and the runs of text."""
    flat = primitives(drawing.shapes)
    drawn = [shape for shape in flat if not isinstance(shape, Text)]
    roles = groupby(sorted(drawn, key=lambda s: s.role.value), lambda s: s.role)
    runs = []
    for text in (shape for shape in flat if isinstance(shape, Text)):
        cos, sin = math.cos(text.angle), math.sin(text.angle)
        place = placing(cos, sin, -sin, cos, text.at.real, text.at.imag)
        for run, font in fonts.runs(text.text, fonts.LETTERING):
            runs.append((place, font, text.height / fonts.CAPITAL_HEIGHT, run))
            place = ""
    return [(role, "\n".join(map(_operators, members))) for role, members in roles], runs


def _xy(point: complex) -> str:
    return f"{point.real:.3f} {point.imag:.3f}"


def _operators(shape: Path | Arc | Solid) -> str:
    if isinstance(shape, Arc):
        count = math.ceil(shape.sweep / (math.pi / (2 if shape.radius < 5 else 4)) - 1e-9) or 1
        handle = 4j / 3 * math.tan(shape.sweep / count / 4)
        ends = [shape.at(k / count) for k in range(count + 1)]
        center = shape.center
        curves = (
            f"{_xy(a + handle * (a - center))} {_xy(b - handle * (b - center))} {_xy(b)} c"
            for a, b in pairwise(ends)
        )
        return f"{_xy(ends[0])} m {' '.join(curves)} S"
    ending = "f" if isinstance(shape, Solid) else "s" if shape.closed else "S"
    return f"{_xy(shape.points[0])} m {' l '.join(map(_xy, shape.points[1:]))} l {ending}"
