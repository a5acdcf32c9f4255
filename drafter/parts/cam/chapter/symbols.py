"""The quantities that the sections of the cam chapter share.

Lengths are in millimetres; a rocker's ψ is in degrees, and its derivatives in radians.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from drafter.formulas.lines import work
from drafter.formulas.tree import (
    ZERO,
    Expr,
    Quantity,
    quantity,
)
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.cams.followers import Follower
from drafter.mechanics.cams.model import Cam
from drafter.mechanics.cams.solution import CamSolution
from drafter.notation import Symbol
from drafter.parts.cam.figures.quantities import lift_quantities


@frozen
class Sizes:
    """The cam's and the follower's sizes as they stand in formulas.

    An offset or a roller that the follower has not is ZERO, and vanishes from formulas.
    """

    base: Quantity
    roller: Expr
    offset: Expr
    face_offset: Expr
    pivot_distance: Quantity
    arm: Quantity

    @property
    def pitch(self) -> Quantity:
        """The pitch curve's base radius: a roller's has a line of its own."""
        if self.roller is ZERO:
            return self.base
        return work(Symbol("R", "0"), self.base + self.roller, "mm")


class State(NamedTuple):
    """The cam's angle, the follower's displacement, and its two derivatives."""

    angle: Quantity
    lift: Quantity
    slope: Quantity
    curvature: Quantity


def sizes_of(follower: Follower, words: Language) -> Sizes:
    """The follower's sizes as quantities, in millimetres."""

    def optional(letter: str, index: str, size: float) -> Expr:
        return quantity(letter, index, 1000 * size, "mm") if size else ZERO

    return Sizes(
        base=quantity("r", "0", 1000 * follower.base_radius, "mm"),
        roller=optional("r", words.index("roller"), follower.roller_radius),
        offset=optional("e", "", follower.offset),
        face_offset=optional("f", "", follower.face_offset),
        pivot_distance=quantity("a", "", 1000 * follower.pivot_distance, "mm"),
        arm=quantity("l", "", 1000 * follower.arm, "mm"),
    )


def lift_columns(cam: Cam) -> list[tuple[Symbol, str, float]]:
    """The symbol, the unit and the factor from SI, of the displacement and its derivatives."""
    lift, slope, curvature = (symbol for symbol, _ in lift_quantities(cam))
    if cam.oscillates:
        return [(lift, "°", math.degrees(1)), (slope, "rad", 1), (curvature, "rad", 1)]
    return [(symbol, "mm", 1000) for symbol in (lift, slope, curvature)]


def state_of(cam: Cam, angle: float, values: Iterable[float]) -> State:
    """The state at a cam angle, from the displacement and its derivatives in SI."""
    quantities = (
        Quantity(symbol, factor * value, unit)
        for (symbol, unit, factor), value in zip(lift_columns(cam), values, strict=True)
    )
    return State(quantity("φ", "", math.degrees(angle), "°"), *quantities)


def state_at(solution: CamSolution, angle: float) -> State:
    """The follower's state at a cam angle."""
    lift = solution.motion(np.array([angle]))
    return state_of(solution.cam, angle, (float(each[0]) for each in lift[1:]))
