"""The kinds of value that a project file holds, as pydantic types."""

import math
import re
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, PlainValidator

from drafter.mechanics.curves import Curve
from drafter.problems import Problem, problem

LARGEST = 1e12


class Invalid(ValueError):
    """Carries a problem out of a validator; pydantic supplies the key."""

    def __init__(self, code: str, /, **values: object) -> None:
        super().__init__(code)
        self.problem: Problem = problem(code, **values)


def read_number(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise Invalid("not_a_number", value=value)
    if not abs(value) <= LARGEST or not math.isfinite(value):
        raise Invalid("number_too_large", value=str(value)[:30])
    return float(value)


def read_place(value: Any) -> complex:
    if not isinstance(value, list):
        return complex(read_number(value))
    return read_vector(value)


def read_vector(value: Any) -> complex:
    if not isinstance(value, list) or len(value) != 2:
        raise Invalid("not_a_pair", value=value)
    return complex(*map(read_number, value))


def read_profile(value: Any) -> Curve:
    if not isinstance(value, list) or len(value) < 2:
        raise Invalid("profile_short")
    points = [read_vector(row) for row in value]
    x, y = tuple(point.real for point in points), tuple(point.imag for point in points)
    if list(x) != sorted(x):
        raise Invalid("profile_order")
    if x[0] != 0 or x[-1] != 1:
        raise Invalid("profile_range", start=x[0], end=x[-1])
    return Curve(x, y)


def read_name(name: str) -> str:
    if not re.fullmatch(r"[^\W\d_][\w'′″]{0,15}", name):
        raise Invalid("bad_name", name=name)
    return name


def read_text(value: Any) -> Any:
    """A year or a variant may be typed as a number. Line breaks and tabs become spaces."""
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, str):
        if len(value) > 500:
            raise Invalid("text_too_long", most=500)
        return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+", " ", value).strip()
    return value


Number = Annotated[float, BeforeValidator(read_number)]
Place = Annotated[complex, PlainValidator(read_place)]
Vector = Annotated[complex, PlainValidator(read_vector)]
Profile = Annotated[Curve, PlainValidator(read_profile)]
Name = Annotated[str, AfterValidator(read_name)]
Text = Annotated[str, BeforeValidator(read_text)]
