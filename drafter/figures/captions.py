"""Short texts that many figures carry."""

from collections.abc import Iterable

from drafter.language import Language
from drafter.notation import Rich, Symbol, Words, plain, rich


def scale_unit(unit: str) -> str:
    if unit == "°":
        return "deg/mm"
    if not unit:
        return "mm⁻¹"
    return f"({unit})/mm" if "/" in unit or unit == "rpm" else f"{unit}/mm"


def scale_factor(words: Language, index: str, value: float, unit: str) -> Rich:
    """μ_v = 0.02 (m/s)/mm"""
    return rich(Symbol("μ", index), " = ", words.measure(value, scale_unit(unit)))


def equality(words: Language, symbol: Words, value: float, unit: str) -> Rich:
    return rich(symbol, "\u00a0=\u00a0", words.measure(value, unit))


def millimetres(words: Language, length: float) -> str:
    """A dimension's figure, from metres."""
    return plain(words.number(1000 * length))


def short_vectors(words: Language, symbols: Iterable[Symbol]) -> Rich:
    names = list(dict.fromkeys(symbols))
    return words.say("sheet.short_vectors", names=names) if names else ()
