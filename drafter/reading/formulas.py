"""Parsing a number, a quantity or a formula. Nothing here is ever passed to eval."""

import math
import re
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import lru_cache

from drafter.formulas import tree
from drafter.frozen import frozen
from drafter.mechanics.linkage.model import GRAVITY
from drafter.problems import Problem, problem
from drafter.reading import units, values
from drafter.reading.names import candidates, find_name, without_tex
from drafter.reading.spelling import suggestion
from drafter.reading.units import NONE, SPEED
from drafter.reading.values import Invalid, Value

LONGEST, DEEPEST = 500, 30

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans("−–—·×⋅∙•÷:₀₁₂₃₄₅₆₇₈₉", "---*****//0123456789")
_WHOLE = r"(?:[0-9]{1,3}(?:\s[0-9]{3})+(?![0-9])|[0-9]+)"
_NUMBER = _WHOLE + r"(?:[.,][0-9]+|\.)?(?:[eEеЕ][-+]?[0-9]+)?|\.[0-9]+"
# π written out, in the factor that turns degrees or rpm into radians.
_TO_RADIANS = re.compile(r"^[^/+-]*\b3[.,]14[^/+-]*/\s*(30|60|180)\s*$")
TOKEN = re.compile(rf"(\s*)(?:({_NUMBER})|([°º%]|[^\W\d][\w′'″]*)|(\*\*|\S))")
NAME = re.compile(r"[^\W\d_][\w′'″’]{0,31}")
CONSTANTS = {
    "pi": Value(tree.PI.value, tree.PI, pi=1),
    "π": Value(tree.PI.value, tree.PI, pi=1),
    "g": Value(GRAVITY, tree.quantity("g", "", GRAVITY, "m/s²"), units.ACCELERATION.powers),
}


@frozen
class Token:
    """One number, name or sign of a formula, and whether a space comes before it."""

    kind: str
    text: str
    spaced: bool


@frozen
class Vocabulary:
    """The names that formulas may use, how to get their values, and where to put a warning."""

    known: Collection[str]
    look_up: Callable[[str], Value]
    warn: Callable[[Problem], None]

    def find(self, name: str) -> str | None:
        """The one name that a typed one means: lOA is l_OA, but M3 is never m_3."""
        return self.exactly(name) or find_name(name, self.known, any_case=False)

    def exactly(self, name: str) -> str | None:
        """The name that is typed letter for letter. Only such a one can hide a unit."""
        latin = name.translate(units.TO_LATIN)
        return (
            name
            if name in self.known
            else next((k for k in self.known if k.translate(units.TO_LATIN) == latin), None)
        )


def evaluate(raw: object, names: Vocabulary) -> Value:
    """The Value of a number from the file, or of a string with a quantity or a formula."""
    if isinstance(raw, bool) or not isinstance(raw, int | float | str):
        raise Invalid("not_a_number", value=str(raw)[:60])
    if not isinstance(raw, str):
        if not abs(raw) <= values.LARGEST:
            raise Invalid("number_too_large", value=raw if isinstance(raw, float) else "…")
        return values.constant(float(raw))
    if len(raw) > LONGEST:
        raise Invalid("text_too_long", most=LONGEST)
    return _FormulaParser(raw, names).whole()


def _function_in_latin(found: re.Match[str]) -> str:
    """A function's name may have Cyrillic letters that look Latin."""
    latin = found[0].translate(units.TO_LATIN)
    return latin if latin.lower() in values.FUNCTIONS else found[0]


@lru_cache(maxsize=1024)
def _tokens(text: str) -> list[Token]:
    text = re.sub(
        "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda found: "^" + found[0].translate(_RAISED), without_tex(text)
    ).translate(_SIGNS)
    text = re.sub(
        r"([0-9]+)\s*°\s*([0-9]+)\s*['′]\s*([0-9.,]+)\s*(?:[″\"]|['′]{2})",
        r"(\1+\2/60+\3/3600)°",
        text,
    )
    text = re.sub(r"([0-9]+)\s*°\s*([0-9]+)\s*['′]", r"(\1+\2/60)°", text)
    # "1/2 m" is half a metre, and "1/min" after a number is a unit.
    text = re.sub(r"^\s*(-?(?:[0-9.,*]|π|pi)+\s*/\s*[0-9.,]+)(?=\s*[^\W\d]|\s*°)", r"(\1)", text)
    text = re.sub(
        r"(?<=[0-9)])\s+1\s*/\s*([^\W\d]+)(?:\^?([2-4]))?",
        lambda found: f" {found[1]}^-{found[2] or 1}",
        text,
    )
    text = re.sub(r"(?<=хв|ин|ад|ек|об)\.", "", text)
    text = re.sub(r"(?<![^\W\d])(кг|kg)(м|m)(?=\^|2)", r"\1*\2", text)
    text = re.sub(r"[^\W\d]+(?=\s*\()", _function_in_latin, text)
    tokens = []
    for space, number, name, sign in TOKEN.findall(text):
        if number:
            tokens.append(Token("number", number, bool(space)))
        elif name:
            tokens.append(Token("name", name, bool(space)))
        else:
            tokens.append(Token("sign", sign.replace("**", "^"), bool(space)))
    return tokens


class _FormulaParser:
    """Parses and evaluates a formula: sum → product → signed → power with its unit → atom."""

    def __init__(self, text: str, names: Vocabulary) -> None:
        self.text, self.names = text, names
        self.tokens = [*_tokens(text), *[Token("end", "", True)] * 3]
        self.at = self.depth = 0

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def take(self, *texts: str) -> str | None:
        token = self.peek()
        if token.kind == "sign" and token.text in texts:
            self.at += 1
            return token.text
        return None

    def unexpected(self) -> Invalid:
        token = self.peek()
        if token.kind == "end":
            return Invalid("formula_ends", text=self.text)
        return Invalid("formula_unexpected", text=self.text, token=token.text)

    def whole(self) -> Value:
        value = self.sum()
        if self.peek().kind != "end":
            raise self.unexpected()
        if _TO_RADIANS.match(self.text):
            return replace(value, pi=1)
        return (
            replace(value, mixed=True) if re.match(r"\s*3[.,]14\d*\s*[*·/]", self.text) else value
        )

    def sum(self) -> Value:
        value = self.product()
        while sign := self.take("+", "-"):
            term = self.product()
            value = values.add(value, term if sign == "+" else values.negate(term))
        return value

    def product(self) -> Value:
        value = self.signed()
        while sign := self.take("*", "/"):
            value = values.multiply(value, self.signed(), 1 if sign == "*" else -1)
        return value

    def signed(self, with_unit: bool = True) -> Value:
        if self.depth > DEEPEST:
            raise Invalid("formula_too_deep", most=DEEPEST)
        self.depth += 1
        if sign := self.take("+", "-"):
            value = self.signed(with_unit)
            value = value if sign == "+" else values.negate(value)
        else:
            value = self.atom()
            if self.take("^"):
                value = values.power(value, self.signed(with_unit=False))
            if with_unit and self.peek().kind == "name":
                value = self.suffixed(value)
        self.depth -= 1
        return value

    def suffixed(self, value: Value) -> Value:
        """A name straight after a value is its unit, or else a factor, as in 2π or 0.5 H."""
        name = self.peek().text
        is_factor = (
            self.names.exactly(name)
            or name in ("pi", "π")
            or name.lower() in values.FUNCTIONS
            # "2 m2" may be an area, whatever m_2 is.
            or (not units.find_unit(re.sub("[234]$", "", name)) and self.alike(name))
        )
        unit = units.find_unit(name, strictly=bool(is_factor))
        if unit and self.peek(1).text != "(":
            size, powers = self.unit()
            if (is_factor or name in CONSTANTS) and self.peek().text in ("*", "/"):
                self.names.warn(problem("unit_or_name", text=self.text, name=name))
            if isinstance(value.formula, tree.Constant) and not value.formula.name:
                return values.constant(float(f"{value.number * size:.15g}"), powers)
            scaled = value if size == 1 else values.multiply(value, values.constant(size))
            if value.powers != NONE:
                raise Invalid("unit_twice", text=self.text)
            return replace(scaled, powers=powers, loose=False, pi=0)
        if not is_factor:
            raise Invalid(
                "unknown_unit", name=name, hint=suggestion(name, [*units.UNITS, *self.names.known])
            )
        if units.find_unit(name) in ("Н", "N") and abs(value.number) >= 10:
            self.names.warn(problem("name_or_unit", text=self.text, name=name))
        return values.multiply(value, self.signed())

    def unit(self) -> tuple[float, units.Powers]:
        """A product of units: kg·m², об/хв, кгс/см2, N m."""
        total, sign, parts = values.constant(1), 1, []
        while True:
            name, exponent = units.find_unit(self.peek().text) or "", 1.0
            if not name:
                raise self.unexpected()
            self.at += 1
            if self.take("^") or (
                name in units.MINUTES + units.SECONDS
                and self.peek().text == "-"
                and not self.peek().spaced
                and self.peek(1).text == "1"
            ):
                exponent = self.signed(with_unit=False).bare(units.NUMBER)
                if math.isnan(exponent):
                    raise Invalid("formula_unexpected", text=self.text, token="^")
            parts.append((name, sign * exponent))
            factor = values.constant(*units.UNITS[name])
            total = values.multiply(total, values.power(factor, values.constant(exponent)), sign)

            joiner, following = self.peek(), self.peek(1)
            is_joined = joiner.kind != "name"
            if not is_joined:
                following, sign = joiner, 1
            elif joiner.text in ("*", "/"):
                sign = 1 if joiner.text == "*" else -1
            else:
                break
            squared = re.fullmatch(r"(\D+)([234])", following.text)
            if squared and units.find_unit(squared[1]) and not self.names.exactly(following.text):
                if following.spaced and self.alike(following.text):
                    self.names.warn(problem("power_or_name", text=self.text, name=following.text))
                k = self.at + is_joined
                following = Token("name", squared[1], following.spaced)
                self.tokens[k : k + 1] = [
                    following,
                    Token("sign", "^", False),
                    Token("number", squared[2], False),
                ]
            is_name = self.names.exactly(following.text) or following.text in CONSTANTS
            is_tight = not is_joined or not (joiner.spaced or following.spaced)
            if (
                following.kind != "name"
                or not units.find_unit(following.text, bool(is_name))
                or (is_name and not is_tight)
            ):
                break
            self.at += is_joined

        if len(parts) == 1 and parts[0][1] == -1 and parts[0][0] in units.MINUTES + units.SECONDS:
            # By custom min⁻¹ counts turns, and s⁻¹ radians.
            if parts[0][0] in units.MINUTES:
                return SPEED.bare, SPEED.powers
            self.names.warn(problem("per_second", text=self.text))
            return units.UNITS["rad"][0], SPEED.powers
        return total.number, total.powers

    def atom(self) -> Value:
        token = self.peek()
        if self.take("("):
            return self.closed(self.sum())
        if self.take("√"):
            return values.call("sqrt", [self.signed(with_unit=False)])
        if token.kind == "number":
            self.at += 1
            digits = (
                re.sub(r"\s", "", token.text).replace(",", ".").replace("е", "e").replace("Е", "e")
            )
            if (
                self.peek().text == ","
                and self.peek(1).kind == "number"
                and not self.peek(1).spaced
            ):
                raise self.unexpected()
            return values.constant(float(digits))
        if token.kind != "name":
            raise self.unexpected()
        self.at += 1
        if token.text.lower() in values.FUNCTIONS and self.take("("):
            arguments = [self.sum()]
            while self.take(",", ";"):
                arguments.append(self.sum())
            return self.closed(values.call(token.text.lower(), arguments))
        if name := self.names.exactly(token.text):
            return self.names.look_up(name)
        if token.text in CONSTANTS:
            return CONSTANTS[token.text]
        if token.text.lower() in values.FUNCTIONS:
            raise Invalid("needs_brackets", text=self.text, name=token.text)
        if close := self.alike(token.text):
            if len(close) > 1:
                raise Invalid("name_fits_several", name=token.text, names=close)
            return self.names.look_up(close[0])
        hint = suggestion(token.text, [*self.names.known, *values.FUNCTIONS])
        raise Invalid("unknown_name", name=token.text, hint=hint)

    def alike(self, name: str) -> tuple[str, ...]:
        return candidates(name, self.names.known, any_case=False)

    def closed(self, value: Value) -> Value:
        if not self.take(")"):
            raise self.unexpected()
        return value
