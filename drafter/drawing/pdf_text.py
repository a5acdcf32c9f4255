"""Runs of text as PDF operators. A note has too many for reportlab's own text object."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import filterfalse, groupby
from typing import Any, cast
from weakref import WeakKeyDictionary

from reportlab.lib.rl_accel import escapePDF, fp_str
from reportlab.pdfbase.pdfmetrics import getFont
from reportlab.pdfgen.canvas import Canvas

# The operator that places a run, if it does not follow the last; its font, its size and its text.
PlacedRun = tuple[str, str, float, str]


class _Spelling:
    """A font's text in one document, which numbers its characters in subsets as they come."""

    def __init__(self, canvas: Any, font: str) -> None:
        self.document, self.font = canvas._doc, cast(Any, getFont(font))
        self.subsets: dict[str, str] = {}
        self.codes: dict[int, str] = {}
        # The characters of the first subset, which are nearly always all.
        self.first: set[str] = set()
        self.known: dict[str, list[tuple[str, str]]] = {}

    def pieces(self, text: str) -> list[tuple[str, str]]:
        """Its stretches: the name of each one's subset, and the operator that shows it."""
        if self.first.issuperset(text) and text:
            found = [(self.subsets[text[0]], f"({text.translate(self.codes)}) Tj")]
        else:
            for character in filterfalse(self.subsets.__contains__, text):
                self._number(character)
            found = [
                (subset, f"({''.join(own).translate(self.codes)}) Tj")
                for subset, own in groupby(text, self.subsets.__getitem__)
            ]
        self.known[text] = found
        return found

    def _number(self, character: str) -> None:
        ((subset, code),) = self.font.splitString(character, self.document)
        self.subsets[character] = self.font.getSubsetInternalName(subset, self.document)
        self.codes[ord(character)] = escapePDF(code)
        if not subset:
            self.first.add(character)


_SPELLINGS: WeakKeyDictionary[Canvas, dict[str, _Spelling]] = WeakKeyDictionary()


def placing(*matrix: float) -> str:
    """The operator that starts a run at a place: the six numbers of PDF's text matrix."""
    return f"{fp_str(*matrix)} Tm"


def showing(canvas: Canvas, runs: Iterable[PlacedRun]) -> str:
    """The operators that show runs of text, in fonts that have all their characters."""
    spellings, code = _SPELLINGS.setdefault(canvas, {}), ["BT"]
    current_subset, current_size = "", 0.0
    for place, font, size, text in runs:
        if place:
            code.append(place)
        own = spellings.get(font) or spellings.setdefault(font, _Spelling(canvas, font))
        for subset, shown in own.known.get(text) or own.pieces(text):
            if subset != current_subset or size != current_size:
                code.append(f"{subset} {_sized(size)}")
                current_subset, current_size = subset, size
            code.append(shown)
    return " ".join([*code, "ET"])


@lru_cache(maxsize=256)
def _sized(size: float) -> str:
    return f"{fp_str(size)} Tf"
