"""The words of sheets and messages, from the files in templates/locales."""

import math
import os
import re
import sys
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from drafter import notation
from drafter.frozen import frozen
from drafter.notation import Rich, Symbol, Words, joined, plain, rich
from drafter.problems import Key, Problem
from drafter.resources import TEMPLATES

LOCALES = TEMPLATES / "locales"
CODES = tuple(sorted(path.stem for path in LOCALES.glob("*.toml")))


@frozen(eq=False)
class Language:
    """One language's phrases, and its way of writing numbers, units and messages."""

    code: str
    catalog: Mapping[str, Any]

    @property
    def separator(self) -> str:
        return self.catalog["decimal_separator"]

    def number(self, value: float, digits: int = notation.DIGITS) -> Rich:
        return notation.number(value, self.separator, digits)

    def column(self, values: Iterable[float]) -> list[Rich]:
        return notation.column(values, self.separator)

    def unit(self, unit: str) -> str:
        """A unit, given in its international spelling."""
        units = self.catalog["units"]
        return units.get(unit) or re.sub("[A-Za-z]+", lambda m: units.get(m[0], m[0]), unit)

    def unit_name(self, unit: str) -> str:
        """A unit that stands without a number, where a bare degree sign would not do."""
        return self.unit("deg" if unit == "°" else unit)

    def measure(self, value: float, unit: str, digits: int = notation.DIGITS) -> Rich:
        gap = "" if unit in ("", "°") else "\u00a0"
        return rich(self.number(value, digits), gap, self.unit(unit))

    def heading(self, symbol: Words, unit: str) -> Rich:
        """`v, m/s`, for a table's column or a diagram's axis."""
        return rich(symbol, ",\u00a0", self.unit_name(unit)) if unit else rich(symbol)

    def index(self, meaning: str) -> str:
        """The abbreviation that stands in a symbol's index."""
        return self.catalog["indices"][meaning]

    def law(self, name: str) -> str:
        """What a motion law is called: its own name, where the language has no other."""
        return self.catalog["laws"].get(name, name)

    def say(self, key: str, /, **values: object) -> Rich:
        """The phrase `section.name`, with its {fields} filled in."""
        section, name = key.split(".")
        pieces = re.split(r"\{(\w+)\}", self.catalog[section][name])
        return rich(*(self._show(values[p]) if k % 2 else p for k, p in enumerate(pieces)))

    def text(self, key: str, /, **values: object) -> str:
        return plain(self.say(key, **values))

    def message(self, problem: Problem) -> str:
        """`file:line: key: cause`, as editors and compilers write it."""
        file = f"{problem.file}:{problem.line}" if problem.line else problem.file
        if problem.code == "a_unit":
            return self.unit(str(problem.values["name"]))
        # A code with a dot names a phrase of another section.
        key = problem.code if "." in problem.code else f"messages.{problem.code}"
        cause = self.text(key, **problem.values)
        if problem.picture:
            cause = self.text(
                "messages.with_picture", cause=cause.removesuffix("."), name=problem.picture
            )
        return ": ".join(filter(None, (file, spell_key(problem.key), cause)))

    def _show(self, value: object) -> Words:
        if isinstance(value, Symbol):
            return value
        if isinstance(value, Problem):
            return self.message(value)
        if isinstance(value, float):
            return self.number(value) if math.isfinite(value) else str(value)
        if isinstance(value, notation.Run):
            return value
        if isinstance(value, list | tuple):
            return joined(", ", map(self._show, value))
        return str(value)


def spell_key(key: Key) -> str:
    """A key written as in the project file; entries of a list count from 1."""
    text = ""
    for before, part in zip(("", *key), key, strict=False):
        is_entry = isinstance(part, int) and before != "links"
        text += f"[{int(part) + 1}]" if is_entry else f".{part}"
    return text.removeprefix(".")


@cache
def language(code: str) -> Language:
    """The bundled language with this code, such as "uk". It is read once."""
    return Language(code, tomllib.loads((LOCALES / f"{code}.toml").read_text(encoding="utf-8")))


def system_language() -> Language:
    """The language of messages: the system's if we have it, or else English."""
    names = ("DRAFTER_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    setting = next((os.environ[name] for name in names if os.environ.get(name)), "")
    if sys.platform == "win32" and not setting:
        import ctypes
        import locale

        setting = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    code = re.split(r"[^a-z]", setting.lower())[0]
    return language(code if code in CODES else "en")
