"""Breaking text with symbols into lines."""

from functools import lru_cache
from typing import Literal

from drafter import fonts
from drafter.formulas.layout import TypeBox, beside, overlay, symbol_box, text_box
from drafter.notation import Symbol, Words, rich

Align = Literal["left", "center", "justify"]
Word = tuple[str | Symbol, ...]

# A space stretched further than this looks worse than a ragged edge.
WIDEST_SPACE = 5.0


def split_words(text: Words) -> list[Word]:
    """Rich text split at ordinary spaces; a no-break space keeps its word whole."""
    words: list[Word] = [()]
    for part in rich(text):
        first, *others = part.split(" ") if isinstance(part, str) else (part,)
        words[-1] += (first,) if first else ()
        words += [(each,) if each else () for each in others]
    return [word for word in words if word]


@lru_cache(maxsize=8192)
def word_box(word: Word, size: float, font: str = fonts.REGULAR) -> TypeBox:
    """Typeset one word, which may mix text and symbols."""
    return beside(
        [
            text_box(part.replace("\u00a0", " "), size, font)
            if isinstance(part, str)
            else symbol_box(part, size)
            for part in word
        ]
    )


def word_width(word: Word, size: float, font: str = fonts.REGULAR) -> float:
    """The width of `word_box`. A plain word needs no box for it."""
    if len(word) == 1 and isinstance(word[0], str):
        return fonts.width(word[0].replace("\u00a0", " "), font) * size
    return word_box(word, size, font).width


def set_lines(
    text: Words,
    size: float,
    width: float,
    align: Align = "left",
    indent: float = 0,
    font: str = fonts.REGULAR,
) -> list[TypeBox]:
    """Break text into typeset lines no wider than `width`.

    Each line's box is measured from the left edge of the column.
    """
    space = text_box(" ", size, font).width
    lines: list[list[tuple[Word, float]]] = [[]]
    used = indent - space
    for whole in split_words(text):
        for word, length in _cut(whole, size, width - indent, font):
            if lines[-1] and used + space + length > width + 1e-6:
                lines.append([])
                used = -space
            lines[-1].append((word, length))
            used += space + length

    boxes = []
    for line in lines:
        x = indent if line is lines[0] else 0.0
        spare = width - x - sum(length for _, length in line) - space * (len(line) - 1)
        extra = spare / max(len(line) - 1, 1) if align == "justify" and line is not lines[-1] else 0
        x += spare / 2 if align == "center" else 0
        parts = []
        if 0 < extra < WIDEST_SPACE * space:
            for word, length in line:
                # The space is drawn too, so that copied text keeps its words apart.
                parts.append((complex(x), word_box(_spaced(word), size, font)))
                x += length + space + extra
            x -= space + extra
        else:
            pieces = rich(*[piece for word, _ in line for piece in (" ", *word)][1:])
            parts.append((complex(x), box := word_box(pieces, size, font)))
            x += box.width
        boxes.append(overlay(x, parts))
    return boxes


def _spaced(word: Word) -> Word:
    return (*word[:-1], last + " ") if isinstance(last := word[-1], str) else (*word, " ")


def _cut(word: Word, size: float, width: float, font: str) -> list[tuple[Word, float]]:
    """A word with its width. One wider than the column, such as a long address, is cut."""
    if (length := word_width(word, size, font)) <= width + 1e-6:
        return [(word, length)]
    pieces: list[Word] = [()]
    for atom in (a for part in word for a in (list(part) if isinstance(part, str) else [part])):
        if pieces[-1] and word_width(rich(*pieces[-1], atom), size, font) > width:
            pieces.append(())
        pieces[-1] += (atom,)
    return [(each, word_width(each, size, font)) for each in pieces]
