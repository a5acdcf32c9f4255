"""Shapes as SVG, in millimetres with y turned down."""

import base64
import math
import re
from collections.abc import Iterable
from functools import cache
from html import escape
from itertools import groupby

from drafter import fonts
from drafter.drawing.shapes import PENS, Arc, Box, Path, Shape, Solid, Text, primitives


def legal(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def escaped(text: str) -> str:
    """Any text made safe to stand between XML or HTML tags."""
    return escape(legal(text))


def xy(point: complex) -> str:
    """A point as SVG's "x y", to 0.01 mm and with y turned down."""
    return f"{round(100 * point.real) / 100:g} {round(-100 * point.imag) / 100:g}"


def view_box(box: Box, margin: float = 0) -> str:
    """The value of the viewBox attribute that shows a box with a margin round it."""
    corner = xy(complex(box.left - margin, box.top + margin))
    return f"{corner} {box.width + 2 * margin:.2f} {box.height + 2 * margin:.2f}"


@cache
def font_face() -> str:
    """The CSS rule that embeds the lettering font."""
    data = base64.b64encode(fonts.file(fonts.LETTERING).read_bytes()).decode()
    return f"@font-face{{font-family:{fonts.LETTERING};src:url(data:font/ttf;base64,{data})}}"


def elements(shapes: Iterable[Shape], offset: complex = 0j) -> str:
    """Shapes as one SVG group, drawn in the current colour."""
    flat, parts = list(primitives(shapes)), []
    lines = sorted(
        (each for each in flat if isinstance(each, Path | Arc)), key=lambda each: each.role.value
    )
    for role, members in groupby(lines, lambda each: each.role):
        pen = PENS[role]
        dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"' * bool(pen.dashes)
        parts.append(
            f'<path class="{role.name.lower()}" fill="none" stroke="currentColor" '
            f'stroke-width="{pen.width}"{dashes} d="{"".join(map(_path, members))}"/>'
        )
    if solids := [each for each in flat if isinstance(each, Solid)]:
        parts.append(f'<path d="{"".join(map(_path, solids))}"/>')
    for text in (each for each in flat if isinstance(each, Text)):
        x, y = xy(text.at).split()
        turn = f' transform="rotate({-math.degrees(text.angle):.2f} {x} {y})"' * bool(text.angle)
        parts.append(
            f'<text x="{x}" y="{y}" font-size="{text.height / fonts.CAPITAL_HEIGHT:.2f}"{turn}>'
            f"{escaped(text.text).replace(' ', '&#160;')}</text>"
        )
    style = (
        'fill="currentColor" stroke-linecap="round" stroke-linejoin="round" '
        f'font-family="{fonts.LETTERING},serif"'
    )
    return f'<g transform="translate({xy(offset)})" {style}>{"".join(parts)}</g>'


def write_svg(body: str, box: Box) -> bytes:
    """An SVG file that stands alone: these elements on white, with the font embedded."""
    size = f'width="{1.5 * (box.width + 16):.0f}mm" viewBox="{view_box(box, 8)}"'
    style = f"<style>svg{{background:#fff}}{font_face()}</style>"
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{style}{body}</svg>'.encode()


def _path(shape: Path | Arc | Solid) -> str:
    if isinstance(shape, Arc):
        arc = f"A{shape.radius:.2f} {shape.radius:.2f} 0 0 0 "
        return f"M{xy(shape.at(0))}" + "".join(arc + xy(shape.at(k / 4)) for k in range(1, 5))
    return f"M{' '.join(map(xy, shape.points))}" + "z" * (isinstance(shape, Solid) or shape.closed)
