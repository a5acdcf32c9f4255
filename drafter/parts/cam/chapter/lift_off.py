"""The cam chapter's check of a given spring for lift-off."""

import math

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Quantity, quantity, sqrt
from drafter.language import Language
from drafter.mechanics.cams.lift_off import Holding
from drafter.mechanics.cams.model import Cam
from drafter.mechanics.checks import an_angle, angle_ranges
from drafter.mechanics.programs import Lift
from drafter.notation import Symbol
from drafter.note.facts import Facts
from drafter.parts.cam.figures.quantities import given_spring, lift_quantities


class CamLiftOffFacts(Facts):
    """A given spring: the least contact force, and the speed up to which it holds the follower."""

    stiffness: Quantity
    # It is a worked line if the spring is given by its `compression`.
    preload: Quantity
    compression: Quantity | None
    # The follower's state where the contact force is least.
    weakest: list[Quantity]
    least: Worked
    holds: bool
    # The cam angles over which that force is negative, and those at which the velocity drops.
    ranges: list[str]
    drops: list[str]
    # The state in which the contact is first lost as the cam speeds up.
    limiting: list[Quantity]
    top_speed: Worked | None


def lift_off_facts(
    cam: Cam, holding: Holding, mass: Quantity, omega: Quantity, words: Language
) -> CamLiftOffFacts:
    """Work out the least contact force and the highest speed with the given spring."""
    preload, stiffness = given_spring(cam, words)
    assert preload
    assert stiffness
    (lift, per), _, (second, _) = lift_quantities(cam)
    compression = None
    if holding.spring.compression is not None:
        compression = quantity("λ", "0", holding.spring.compression, per)
        preload = work(preload.symbol, stiffness * compression, preload.unit, preload.value)

    def state(at: Lift) -> list[Quantity]:
        return [
            quantity("φ", "", math.degrees(at.angle[0]), "°"),
            Quantity(lift, float(at.value[0]), per),
            Quantity(second, float(at.curvature[0]), per),
        ]

    weakest, limiting = state(holding.weakest), state(holding.limiting)
    least = work(
        Symbol("M" if cam.oscillates else "F", "min"),
        preload + stiffness * weakest[1] + mass * omega**2 * weakest[2],
        holding.unit,
        holding.least or None,
    )
    top_speed, force = None, preload + stiffness * limiting[1]
    if holding.top_speed and force.evaluate() > 0:
        formula = 30 / PI * sqrt(force / -(mass * limiting[2]))
        top_speed = work(Symbol("n", "max"), formula, "rpm", holding.top_speed)
    return CamLiftOffFacts(
        stiffness=stiffness,
        preload=preload,
        compression=compression,
        weakest=weakest,
        least=least,
        holds=holding.check.passed,
        ranges=[words.message(each) for each in angle_ranges(holding.lift_off)],
        drops=[words.message(an_angle(each)) for each in holding.drops],
        limiting=limiting,
        top_speed=top_speed,
    )
