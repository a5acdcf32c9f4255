"""The cam chapter's section on the spring and the driving torque."""

import math

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, quantity
from drafter.language import Language
from drafter.mechanics.cams.closing import PRELOAD_SHARE, SAFETY
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.plane import Array, denoise
from drafter.notation import Symbol
from drafter.note.facts import Drawn
from drafter.parts.cam.chapter.lift_off import CamLiftOffFacts, lift_off_facts
from drafter.parts.cam.figures.quantities import lift_quantities
from drafter.sheets.album import Album


class CamClosingFacts(Drawn):
    """The follower's spring and the cam's torque, with the diagram of the loads."""

    # A rocker has its moment of inertia here, and moments for forces.
    mass: Quantity
    # The greatest inertia force that pulls the follower off the cam.
    pull: Worked
    preload: Worked
    safety: float
    # The follower's state where it asks the most of the spring.
    tight: list[Quantity]
    stiffness: Quantity
    # Its state where the torque is greatest.
    heavy: list[Quantity]
    torque: Worked
    # The check of a given spring, with which the torque is then found.
    given: CamLiftOffFacts | None


def closing_facts(
    solution: CamSolution, omega: Quantity, album: Album, words: Language
) -> CamClosingFacts:
    """Work out the spring and the greatest torque, for a cam that has a `closing`."""
    closing, cam = solution.closing, solution.cam
    assert closing
    lift = solution.lift
    letter, unit, per = ("M", "N·m", "rad") if cam.oscillates else ("F", "N", "m")
    mass = (
        quantity("J", "", cam.inertia, "kg·m²")
        if cam.oscillates
        else quantity("m", "", cam.inertia, "kg")
    )
    s, first, second = (symbol for symbol, _ in lift_quantities(cam))
    slowing = Quantity(Symbol(s.base, "min", "″"), -solution.sizer.peak(-lift.curvature), per)
    pull = work(Symbol(letter, words.index("inertia")), -(mass * omega**2 * slowing), unit)
    preload = work(
        Symbol(letter, "0"),
        PRELOAD_SHARE * pull,
        unit,
        closing.preload if closing.preload else None,
    )

    def state(values: Array) -> list[Quantity]:
        k = int(values.argmax())
        angle = quantity("φ", "", math.degrees(lift.angle.flat[k]), "°")
        return [
            angle,
            *(
                Quantity(symbol, float(denoise(each).flat[k]), per)
                for symbol, each in zip((s, first, second), lift[1:], strict=True)
            ),
        ]

    tight = state(
        (SAFETY * closing.lifting - closing.preload)
        / np.maximum(lift.value, 1e-3 * lift.value.max())
    )
    stiffness = quantity("c", "", closing.stiffness, f"{unit}/{per}")
    if closing.stiffness and tight[1].value:
        stiffness = work(
            "c",
            (-(SAFETY * mass * omega**2 * tight[3]) - preload) / tight[1],
            stiffness.unit,
        )
    heavy = state(np.abs(closing.torque))
    push = mass * omega**2 * heavy[3]
    given = lift_off_facts(cam, closing.holding, mass, omega, words) if closing.holding else None
    if given:
        push = given.preload + given.stiffness * heavy[1] + push
    elif not cam.machining.groove:
        push = preload + stiffness * heavy[1] + push
    if cam.load and heavy[2].value > 0:
        push += quantity(letter, words.index("resistance"), cam.load)
    figure, sheet = album.find("cam-loads")
    return CamClosingFacts(
        figure=figure,
        sheet=sheet,
        mass=mass,
        pull=pull,
        preload=preload,
        safety=SAFETY,
        tight=[tight[0], tight[1], tight[3]],
        stiffness=stiffness,
        heavy=heavy,
        torque=work(Symbol("M", words.index("cam")), push * heavy[2], "N·m"),
        given=given,
    )
