"""Text with indices and vector bars, as pieces that any CAD program can show."""

import cmath
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from drafter import fonts
from drafter.drawing.shapes import Box, Inscription, Path, Role, Shape, Text
from drafter.frozen import frozen
from drafter.notation import Rich, Symbol, Words, rich

TITLE, LARGE, SMALL, INDEX = 7.0, 5.0, 3.5, 2.5
LINE_PITCH = 1.9
_INDEX_HEIGHTS = {TITLE: LARGE, LARGE: SMALL, SMALL: INDEX}
_DESCENDERS = frozenset("gjpqyQдруфцщДЦЩβγζημξρςφχψ,;()[]_/{}|")
_ASCENDERS = frozenset("ЙЇҐ()[]/{}|")
_STAND_INS = str.maketrans({"\u00a0": " ", "ʼ": "’"})

Align = Literal["left", "center", "right"]


@frozen
class Lettering:
    """Text that is set but not yet placed: pieces and bars from the baseline's left end."""

    pieces: tuple[tuple[complex, str, float, Box], ...]
    bars: tuple[tuple[complex, complex], ...]
    box: Box

    def start(self, origin: complex, angle: float = 0.0) -> complex:
        """Where its first piece stands."""
        return origin + cmath.rect(1, angle) * (self.pieces[0][0] if self.pieces else 0)

    def shapes(
        self, origin: complex, own: Inscription, role: Role = Role.TEXT, angle: float = 0.0
    ) -> list[Shape]:
        turn = cmath.rect(1, angle)
        found: list[Shape] = []
        for at, text, height, box in self.pieces:
            placed = (
                Box.around(origin + turn * a for a in box.corners) if angle else box.moved(origin)
            )
            found.append(Text(origin + turn * at, text, height, role, placed, angle, own))
        bars = ((origin + turn * a, origin + turn * b) for a, b in self.bars)
        return found + [Path(ends, role, inscription=own) for ends in bars]


def text_width(text: str, height: float) -> float:
    """The width of plain text whose capitals are `height` high, in the same unit."""
    return fonts.width(text, fonts.LETTERING) * height / fonts.CAPITAL_HEIGHT


@lru_cache(maxsize=4096)
def letter(words: Words, height: float) -> Lettering:
    """Set one line of words and symbols, with capitals `height` millimetres high."""
    pieces: list[tuple[complex, str, float, Box]] = []
    bars = []

    def put(x: float, y: float, text: str, size: float) -> float:
        text = text.translate(_STAND_INS)
        if core := text.strip(" "):
            left = x + text_width(text[: text.index(core)], size)
            low = y - 0.3 * size * (not _DESCENDERS.isdisjoint(core))
            high = y + size * (1 if _ASCENDERS.isdisjoint(core) else 1.2)
            low += 0.55 * size * (core in ("′", "″"))
            box = Box(left, low, left + text_width(core, size), high)
            pieces.append((complex(left, y), core, size, box))
        return x + text_width(text, size)

    small = _INDEX_HEIGHTS.get(height, 0.7 * height)
    x, run = 0.0, ""
    for part in rich(words):
        run += part if isinstance(part, str) else part.base
        if isinstance(part, Symbol) and (part.sub or part.sup or part.bar):
            # On its own, a letter keeps its index in a CAD font of other widths.
            words_before, space, run = run.rpartition(" ")
            x, run = put(put(x, 0, words_before + space, height), 0, run, height), ""
            if part.bar:
                level = 1.25j * height
                bars.append((x - text_width(part.base, height) + level, x - 0.15 * height + level))
            below = put(x + 0.02, -0.4 * height, part.sub, small)
            # A prime is raised already.
            rise, size = (0.15, height) if part.sup in ("′", "″") else (0.6, small)
            x = max(below, put(x + 0.02, rise * height, part.sup, size)) + 0.02
    put(x, 0, run, height)
    corners = [corner for *_, box in pieces for corner in box.corners[::2]]
    box = Box.around([0j, *corners, *(end + 0.2j for _, end in bars)])
    return Lettering(tuple(pieces), tuple(bars), box)


def stack(lines: Sequence[Words], height: float) -> Lettering:
    """Several lines as one piece of lettering."""
    if len(lines) == 1:
        return letter(lines[0], height)
    rows = [(letter(line, height), -1.9j * height * k) for k, line in enumerate(lines)]
    return Lettering(
        tuple(
            (at + by, text, size, box.moved(by))
            for row, by in rows
            for at, text, size, box in row.pieces
        ),
        tuple((a + by, b + by) for row, by in rows for a, b in row.bars),
        Box.around(corner + by for row, by in rows for corner in row.box.corners),
    )


def write(
    at: complex,
    words: Words,
    height: float,
    align: Align = "center",
    role: Role = Role.TEXT,
    angle: float = 0.0,
    is_remark: bool = False,
) -> list[Shape]:
    """The shapes of one line of lettering whose baseline passes through `at`."""
    lettering = letter(words, height)
    back = lettering.box.right * {"left": 0, "center": 0.5, "right": 1}[align]
    origin = at - cmath.rect(back, angle)
    own = Inscription(
        words, height, at - lettering.start(origin, angle), align, is_remark=is_remark
    )
    return lettering.shapes(origin, own, role, angle)


def wrap(words: Words, height: float, width: float) -> list[Rich]:
    """Break at spaces into lines no wider than `width`, where the words allow."""
    units: list[Rich] = [()]
    for part in rich(words):
        for piece in re.split("( +)", part) if isinstance(part, str) else [part]:
            units[-1] = rich(units[-1], piece)
            if isinstance(piece, str) and piece.startswith(" "):
                units.append(())
    lines = [units[0]]
    for word in units[1:]:
        if letter(rich(lines[-1], word), height).box.right <= width:
            lines[-1] = rich(lines[-1], word)
        else:
            lines.append(word)
    return lines


def fit(text: str, cell: Box, tallest: float, align: Align = "center") -> list[Shape]:
    """Text in the middle of a cell, wrapped and shrunk until it fits."""
    height, room = tallest, cell.width - max(1, 0.8 * tallest - 1.8)
    while True:
        lines = wrap(text, height, room)
        block = height * (1 + 1.55 * (len(lines) - 1))
        widest = max(letter(line, height).box.right for line in lines)
        if widest <= room and block + 0.55 * height <= cell.height:
            break
        height = _INDEX_HEIGHTS.get(height, 0.9 * height)
    x = cell.left + 0.7 if align == "left" else cell.center.real
    top = cell.center.imag + block / 2 - 0.92 * height
    return [
        shape
        for row, line in enumerate(lines)
        for shape in write(complex(x, top - 1.55 * height * row), line, height, align)
    ]
