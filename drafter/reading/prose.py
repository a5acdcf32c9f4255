"""The user's own prose, in one language or in a table by language."""

import re
from collections.abc import Callable, Mapping
from dataclasses import field
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainValidator, ValidationInfo

from drafter.frozen import frozen
from drafter.language import CODES
from drafter.reading.fields import (
    LONGEST_TEXT,
    Accepts,
    read_text,
    read_word,
    scope_of,
    word_of,
)
from drafter.reading.values import Invalid

# About four pages of the note.
LONGEST_PROSE = 8000


@frozen
class Prose:
    """Paragraphs by the code of their language, or under "" if that is not stated."""

    versions: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def paragraphs(self, code: str) -> tuple[str, ...]:
        """Those in this language, or else the first that there are."""
        return self.versions.get(code) or next(filter(None, self.versions.values()), ())

    def line(self, code: str) -> str:
        return " ".join(self.paragraphs(code))


def _reader(most: int) -> Callable[[Any], Prose]:
    def read(raw: Any) -> Prose:
        if not isinstance(raw, dict):
            return Prose({"": _paragraphs(raw, most)})
        return Prose({read_word(code, CODES): _paragraphs(raw[code], most) for code in raw})

    return read


def _paragraphs(raw: Any, most: int) -> tuple[str, ...]:
    """A text split at its blank lines."""
    if not isinstance(raw, str):
        raise Invalid("not_text", value=str(raw)[:60])
    if len(raw) > most:
        raise Invalid("text_too_long", most=most)
    found = (read_text(each, most) for each in re.split(r"\n\s*\n", raw))
    return tuple(re.sub(" +", " ", each) for each in found if each)


def _read_label(raw: Any, info: ValidationInfo) -> Any:
    if not isinstance(raw, dict):
        return read_text(raw)
    return _reader(LONGEST_TEXT)(raw).line(scope_of(info).language)


_BY_LANGUAGE = dict[Annotated[str, word_of(CODES)], str]
_TEXTS = Accepts(str, _BY_LANGUAGE)
# What a thing is called, in the project's language. Mechanics carries it as plain text.
Label = Annotated[str, BeforeValidator(_read_label), Accepts(int, _BY_LANGUAGE)]
LongProse = Annotated[Prose, PlainValidator(_reader(LONGEST_PROSE)), _TEXTS]
ShortProse = Annotated[Prose, PlainValidator(_reader(LONGEST_TEXT)), _TEXTS]
