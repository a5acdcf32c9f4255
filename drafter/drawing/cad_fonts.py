"""The fonts of CAD programs, and lettering cut into what such a font has and what it lacks."""

import cmath
import re
import string
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import PureWindowsPath

from drafter import fonts
from drafter.drawing.lettering import letter, text_width
from drafter.drawing.shapes import Box, Text
from drafter.frozen import frozen
from drafter.titles import SheetStyle

# LibreCAD picks its font by the style's name, and its default has no Cyrillic.
LIBRECAD_STYLE = "lc_opengost-br"
# Neither font is free, so these hold only what is sure. A character left out is merely drawn.
_BASIC = frozenset(
    string.ascii_letters
    + string.digits
    + string.punctuation
    + " АБВГДЕЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеєжзиіїйклмнопрстуфхцчшщъыьэюя"
)
_GREEK = frozenset("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρστυφχψω")
_RAISED_DIGITS = frozenset("⁰¹²³⁴⁵⁶⁷⁸⁹")
# A raised digit's height and its baseline, in capitals' heights.
_RAISED_HEIGHT, _RISE = 0.7, 0.65
# CAD programs read %%d, \P and \U+ as codes, and escape them each in their own way.
# Cut between its characters, a code is plain text in all of them.
_WITHIN_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)")
_TYPED = {"−": "-", "–": "-", "—": "-", "′": "'", "″": "''", "≤": "<=", "≥": ">=", "°": "%%d"}


@frozen
class CadFont:
    """A drawing's text style. Only its `characters` are written as TEXT; None stands for all.

    `is_librecad` says that no other program need be served.
    """

    style: str = LIBRECAD_STYLE
    file: str = "isocpeur.ttf"
    family: str = ""
    characters: frozenset[str] | None = None
    is_librecad: bool = False

    def has(self, text: str) -> bool:
        return self.characters is None or self.characters.issuperset(text)

    @property
    def is_outlined(self) -> bool:
        """Whether all lettering is drawn."""
        return self.characters == frozenset()


_FONTS = {
    "kompas": CadFont("GOST_BU", "gost_bu.ttf", "GOST Type BU", _BASIC),
    "autocad": CadFont("ISOCPEUR", "isocpeur.ttf", "ISOCPEUR", _BASIC | _GREEK | frozenset("°±")),
}


def cad_font(sheets: SheetStyle) -> CadFont:
    """The font that the user's choices come to."""
    font = _FONTS.get(sheets.cad or "", CadFont())
    if sheets.font:
        name = PureWindowsPath(sheets.font).stem.lower()
        named = (each for each in _FONTS.values() if each.file == f"{name}.ttf")
        known = next(named, replace(font, family=""))
        font = replace(known, style=font.style, file=sheets.font)
    if sheets.cad == "librecad":
        # The bundled lettering is outlined from LibreCAD's font.
        characters = font.characters or frozenset(fonts.widths(fonts.LETTERING))
        font = replace(font, characters=characters, is_librecad=True)
    return replace(font, characters=frozenset()) if sheets.lettering == "outlines" else font


def cut(text: Text, font: CadFont) -> list[Text]:
    """A text as pieces in their own places, each of which the font has or lacks as a whole."""
    if font.has(text.text) and not _WITHIN_CODE.search(text.text):
        return [text]
    pieces, x = [], 0.0
    for run in _runs(text.text, font):
        width, core = text_width(run, text.height), run.strip(" ")
        if run in _RAISED_DIGITS and not font.has(run) and not font.is_outlined:
            digit, height = str(unicodedata.digit(run)), _RAISED_HEIGHT * text.height
            left = x + (width - text_width(digit, height)) / 2
            pieces.append(_piece(text, complex(left, _RISE * text.height), digit, height))
        elif core:
            left = x + text_width(run[: run.index(core)], text.height)
            pieces.append(_piece(text, left, core, text.height))
        x += width
    return pieces


def dimension_text(text: str, font: CadFont) -> str:
    """A dimension's text for a program that sets it anew, where nothing can be drawn in it."""
    signs = (each if font.has(each) else _TYPED.get(each, each) for each in text)
    return "".join(signs).replace("⌀", "%%c") or " "


def _runs(text: str, font: CadFont) -> Iterator[str]:
    """Stretches that the font has, and the other characters one by one."""
    for is_written, characters in groupby(text, font.has):
        run = "".join(characters)
        yield from _WITHIN_CODE.split(run) if is_written else run


def _piece(whole: Text, shift: complex, text: str, height: float) -> Text:
    turn = cmath.rect(1, whole.angle)
    at = whole.at + turn * shift
    box = Box.around(at + turn * corner for corner in letter(text, height).box.corners)
    return replace(whole, at=at, text=text, height=height, box=box)
