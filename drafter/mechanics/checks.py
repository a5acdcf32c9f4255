"""A design check with its verdict and margin, and angles and lengths for messages."""

import math
from collections.abc import Iterable
from typing import Literal

from drafter.frozen import frozen
from drafter.problems import Problem, problem


@frozen
class Check:
    """A design check: a value held against its limit.

    `name` is a key of [checks] in the locale files. A yes-or-no check has no `sign`.
    """

    name: str
    value: float
    sign: Literal["≤", "≥", ">", ""] = ""
    limit: float = 0.0
    unit: str = ""

    @property
    def margin(self) -> float:
        margin = self.limit - self.value if self.sign == "≤" else self.value - self.limit
        return margin if abs(margin) > 1e-8 * abs(self.limit) else 0.0

    @property
    def passed(self) -> bool:
        return self.margin >= 0 if self.sign in ("≤", "≥") else self.margin > 0


def angle_ranges(ranges: Iterable[tuple[float, float]]) -> list[Problem]:
    """Ranges in radians as values for a message, which prints them in degrees."""
    ends = [(an_angle(a), an_angle(b)) for a, b in ranges]
    return [a if a == b else problem("angle_range", start=a, end=b) for a, b in ends]


def an_angle(radians: float) -> Problem:
    """An angle as a value for a message, which prints it in degrees to 0.1°."""
    return problem("degrees", value=round(math.degrees(radians), 1))


def a_length(metres: float) -> Problem:
    """A length as a value for a message, which prints it in millimetres."""
    return problem("millimetres", value=1000.0 * metres)


def whole_millimetres(length: float) -> float:
    """A length in metres, rounded up to whole millimetres."""
    return math.ceil(1000 * length - 1e-7) / 1000
