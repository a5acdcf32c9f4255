"""Which point of each text to hold, so that texts keep apart in a CAD program's spare font.

Without the named font, CAD takes Arial, which is wider. A text then grows away from its
alignment point, so each is held at the side where it has least room.
"""

import cmath
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from drafter.drawing.cad_fonts import CadFont
from drafter.drawing.lettering import Align, letter, text_width
from drafter.drawing.shapes import Text

ALIGNS: tuple[Align, ...] = ("left", "center", "right")
# The blank beside a letter's strokes, in capitals' heights as are all the sizes here.
BEARING = 0.15
_ARIAL_WIDTHS = {
    character: width
    for width, characters in {
        0.3: "'′ijlιі’",
        0.4: " !,./:;I[\\]ft|ІЇї·",
        0.48: '"()-`r{}²³¹″',
        0.56: "*гτґ°",
        0.65: "зктεζξ",
        0.73: "J^cksvxyzсухчьэγκλνςҐє",
        0.88: "+<=>FTZ~ЗКТдлъασΣ−×",
        0.97: "&ABEKPSVXYАБВДЕЛРУХЧЬжмφΔ",
        1.05: "CDHNRUwИЙНПСЦЭЯыπψЄ",
        1.13: "GOQОФЪюωΦΩ",
        1.21: "MmМфшщΨ",
        1.33: "%ЫWЖШЩ",
        1.5: "@Ю—№",
    }.items()
    for character in characters
}
_USUAL_WIDTH = 0.81
# Square millimetres of overprinting that any touch counts for, and that a text's own
# alignment is worth.
_TOUCH, _HABIT = 1.0, 0.01
_PASSES = 4


def reach(text: str, height: float, align: Align) -> float:
    """How far along its baseline a text's alignment point is."""
    width = text_width(text, height)
    # LibreCAD measures the strokes alone, and would push a letter into its index.
    return {"left": 0, "center": width / 2, "right": width - BEARING * height}[align]


def choose_aligns(texts: Sequence[Text], font: CadFont) -> list[Align]:
    """An alignment for each text of a sheet. Those that the font lacks are drawn, and stay."""
    if not texts or font.is_outlined:
        return ["left"] * len(texts)
    # Place 3 k + n is that of text k with alignment n.
    first, second, areas = _overlaps(_places(texts, font).reshape(-1, 4))
    clashes: dict[int, dict[int, float]] = {}
    for own, other, area in zip(first.tolist(), second.tolist(), areas.tolist(), strict=True):
        cost = _TOUCH + round(area, 3)
        clashes.setdefault(own, {})[other] = clashes.setdefault(other, {})[own] = cost

    habits = [ALIGNS.index(_habit(text)) for text in texts]
    return [ALIGNS[number] for number in _settle(habits, clashes)]


def _overlaps(corners: NDArray[np.complex128]) -> tuple[NDArray[Any], ...]:
    """Each two places of different texts that meet, and the area that they share."""
    xy = corners[..., None].view(float)
    low, high = xy.min(axis=1), xy.max(axis=1)
    # The pairs of texts that can meet at all, and then each place of one with each of the other.
    reaches = low.reshape(-1, 3, 2).min(axis=1), high.reshape(-1, 3, 2).max(axis=1)
    boxes = np.asarray(shapely.box(*np.hstack(reaches).T))
    near = shapely.STRtree(boxes).query(boxes)
    pairs = 3 * near[:, near[0] < near[1], None] + np.indices((3, 3)).reshape(2, 1, 9)
    sides = high[pairs].min(axis=0) - low[pairs].max(axis=0)
    overlap = (sides >= 0).all(axis=-1)
    first, second = pairs = pairs[:, overlap]
    areas = sides[overlap].prod(axis=1)
    # A level text is its own box, and only the few others need polygons.
    meets = (corners[:, 0].imag == corners[:, 1].imag)[pairs].all(axis=0)
    if (is_turned := ~meets).any():
        one, other = np.asarray(shapely.polygons(xy[pairs[:, is_turned]]))
        shared = shapely.intersection(one, other)
        areas[is_turned], meets[is_turned] = (
            shapely.area(shared),
            ~np.asarray(shapely.is_empty(shared)),
        )
    return first[meets], second[meets], areas[meets]


def _habit(text: Text) -> Align:
    """The alignment of a text with room around it: as it was set, or away from its fellows."""
    own = text.inscription
    if own is None or own.align == "left" or text.height < own.height:
        return "left"
    first, *others = (words for _, words, _, _ in letter(own.words, own.height).pieces)
    if not others and text.text == first:
        return own.align or "center"
    if others and others[-1].endswith(text.text):
        return "left"
    return "right" if len(text.text) > 1 and first.startswith(text.text) else "center"


def _places(texts: Sequence[Text], font: CadFont) -> NDArray[np.complex128]:
    """The corners of each text in Arial, with each alignment."""
    own = np.array([_corners(each.text, each.height, font.has(each.text)) for each in texts])
    starts, turns = np.array([(text.at, cmath.rect(1, text.angle)) for text in texts]).T
    return starts[:, None] + turns[:, None] * own


@lru_cache(maxsize=2048)
def _corners(text: str, height: float, is_written: bool) -> list[complex]:
    box = letter(text, height).box
    if is_written:
        width = height * sum(_ARIAL_WIDTHS.get(each, _USUAL_WIDTH) for each in text)
        lefts = [reach(text, height, align) - width * k / 2 for k, align in enumerate(ALIGNS)]
    else:
        width, lefts = box.right, [0.0] * len(ALIGNS)
    low, high = 1j * box.bottom, 1j * box.top
    return [left + each for left in lefts for each in (low, width + low, width + high, high)]


def _settle(habits: list[int], clashes: dict[int, dict[int, float]]) -> list[int]:
    """Each two texts that can meet take their best alignments in turn, the rest being held."""
    chosen = list(habits)

    def cost(text: int, align: int, but: int) -> float:
        """With every other text held, and without what it shares with the text `but`."""
        met = clashes.get(3 * text + align, {}).items()
        areas = [area for at, area in met if chosen[at // 3] == at % 3 and at // 3 != but]
        return sum(areas) + _HABIT * abs(align - habits[text])

    def shared(a: int, own: int, b: int, other: int) -> float:
        return clashes.get(3 * a + own, {}).get(3 * b + other, 0)

    pairs = {(own // 3, other // 3) for own in clashes for other in clashes[own] if own < other}
    near: dict[int, set[int]] = {}
    for a, b in pairs:
        near.setdefault(a, set()).add(b)
        near.setdefault(b, set()).add(a)
    # When each text or a neighbour last moved, and when each pair was last tried.
    stirred, tried = dict.fromkeys(near, 0), dict.fromkeys(pairs, -1)
    for turn, (a, b) in enumerate(sorted(pairs) * _PASSES):
        if tried[a, b] >= max(stirred[a], stirred[b]):
            continue
        tried[a, b] = turn
        before = chosen[a], chosen[b]
        if cost(a, before[0], -1) + cost(b, before[1], -1) == 0:
            continue
        first, second = ([cost(own, k, other) for k in range(3)] for own, other in ((a, b), (b, a)))
        chosen[a], chosen[b] = best = min(
            product(range(3), repeat=2),
            key=lambda each: round(
                first[each[0]] + second[each[1]] + shared(a, each[0], b, each[1]), 9
            ),
        )
        if best != before:
            stirred.update(dict.fromkeys(near[a] | near[b], turn))
    return chosen
