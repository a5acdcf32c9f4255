"""Symbols and numbers as they are written, shared by sheets and note.

Text is never parsed for markup once it is here, so whatever a user typed stays text.
"""

import math
import re
from collections.abc import Iterable
from dataclasses import replace

from drafter.frozen import frozen

DIGITS = 4


@frozen
class Symbol:
    """A letter with its indices; `bar` marks a vector."""

    base: str
    sub: str = ""
    sup: str = ""
    bar: bool = False

    @property
    def vector(self) -> "Symbol":
        return replace(self, bar=True)

    def __str__(self) -> str:
        return self.base + (f"_{self.sub}" * bool(self.sub)) + (f"^{self.sup}" * bool(self.sup))


Rich = tuple[str | Symbol, ...]
Words = str | Symbol | Rich


class Run(Rich):
    """Rich text, told apart from a tuple of things to be listed with commas."""


def rich(*parts: Words) -> Rich:
    """Join text and symbols into one flat run."""
    flat: list[str | Symbol] = []
    for part in parts:
        for piece in part if isinstance(part, tuple) else (part,):
            if isinstance(piece, str) and flat and isinstance(flat[-1], str):
                flat[-1] += piece
            elif piece:
                flat.append(piece)
    return Run(flat)


def joined(separator: str, parts: Iterable[Words]) -> Rich:
    """Pieces of rich text with a separator between them, as `str.join` does for strings."""
    return rich(*[piece for part in parts for piece in (separator, part)][1:])


def plain(words: Words) -> str:
    """Rich text as a plain string, with no formatting."""
    return "".join(map(str, rich(words)))


def as_symbol(name: Words) -> Symbol | Rich:
    """A quantity's name as a symbol: a bare string stands for a letter without indices."""
    return Symbol(name) if isinstance(name, str) else name


_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def named(name: str) -> Symbol:
    """A user's name as a symbol: `O1`, `O₁` and `l_OA` get an index."""
    name = name.translate(_LOWERED)
    if found := re.fullmatch(r"([^\W\d_]+)(\d+)|([^_]+)_(.+)", name):
        return Symbol(found[1] or found[3], found[2] or found[4])
    return Symbol(name)


def teeth_symbol(wheel: str) -> Symbol:
    """A wheel's tooth number. A wheel that is itself named z₂ does not get a second z."""
    own = re.fullmatch(r"z_?([\d₀-₉].*)", wheel)
    return Symbol("z", own[1].translate(_LOWERED) if own else wheel)


def _past_tie(value: float) -> float:
    """A final 5 rounds up, as on paper, on whichever side of it a computed float has landed."""
    return value * (1 + 1e-14) if abs(value) < 1e300 else value


def rounded(value: float, digits: int = DIGITS) -> float:
    """A value rounded to so many significant digits, as it would be printed."""
    return float(f"{_past_tie(value) if digits < 13 else value:.{digits - 1}e}")


def number(value: float, separator: str, digits: int = DIGITS) -> Rich:
    """A number printed to so many significant digits.

    It has a true minus, and ·10ⁿ if it is very large or small.
    """
    if not math.isfinite(value):
        raise ValueError(f"cannot print {value}")
    mantissa, power = f"{rounded(value, digits):.{digits - 1}e}".split("e")
    exponent = int(power)
    if -5 < exponent < 7:
        return (_trimmed(f"{rounded(value, digits):.{max(digits - 1 - exponent, 0)}f}", separator),)
    ten = Symbol("10", sup=str(exponent).replace("-", "−"))
    return Run((_trimmed(mantissa, separator) + "·", ten))


def fixed(value: float, separator: str, decimals: int) -> str:
    """A number printed with so many decimals and a true minus; a zero is just "0"."""
    text = f"{_past_tie(value):.{decimals}f}"
    return "0" if float(text) == 0 else text.replace(".", separator).replace("-", "−")


def column(values: Iterable[float], separator: str) -> list[Rich]:
    """Numbers with the same decimals, as many as give the largest its significant digits.

    A NaN stands for a value that does not exist, and gets a dash.
    """
    numbers = [float(value) for value in values]
    if any(map(math.isnan, numbers)):
        known = iter(column((value for value in numbers if not math.isnan(value)), separator))
        return [("—",) if math.isnan(value) else next(known) for value in numbers]
    peak = rounded(max(map(abs, numbers), default=0.0))
    if not 1e-3 <= peak < 1e7:
        return [number(value, separator) for value in numbers]
    decimals = max(DIGITS - 1 - math.floor(math.log10(peak)), 0)
    return [(fixed(value, separator, decimals),) for value in numbers]


def _trimmed(text: str, separator: str) -> str:
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if float(text) == 0 else text.replace(".", separator).replace("-", "−")


def slants(text: str, is_index: bool) -> list[tuple[str, bool]]:
    """A symbol's text in runs, each with whether it is italic.

    Latin letters are, but not an abbreviation in an index, such as max.
    """
    pieces = re.split("([A-Za-z]+)", text)
    return [
        (piece, bool(k % 2) and not (is_index and len(piece) > 1 and piece.islower()))
        for k, piece in enumerate(pieces)
        if piece
    ]
