"""The facts of a fixed groove cam's section, for any chapter that has one."""

import math

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, absolute, atan, quantity, sqrt
from drafter.language import Language
from drafter.mechanics.cyclic.grooves import USUAL_PRESSURE, Groove, bend
from drafter.mechanics.programs import Impact
from drafter.notation import Rich, Symbol
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.laws import ImpactFacts, impact_facts
from drafter.sheets.album import Album


class GrooveFacts(Facts):
    """A groove cam's drawing, its worst pressure angle and curvature, and its checks."""

    cam: Drawn
    diagrams: Drawn
    pressure: Worked
    radius: Worked
    roller: Quantity
    impacts: ImpactFacts
    # The usual limit of the pressure angle, and whether the groove keeps it.
    limit: Rich
    is_steep: bool


def groove_facts(
    topic: str, groove: Groove, roller: float, album: Album, words: Language
) -> GrooveFacts:
    """Work out the section for the groove on the sheet of this topic."""
    lift = groove.length.samples
    steep, tight = (
        np.unravel_index(np.abs(each).argmax(), each.shape)
        for each in (lift.slope / lift.value, bend(lift))
    )
    r, first, second = (
        quantity("r", "", each[tight], "m", mark)
        for each, mark in zip(lift[1:], ("", "′", "″"), strict=True)
    )
    ratio = quantity("r", "", abs(lift.slope[steep]), "m", "′") / quantity(
        "r", "", lift.value[steep], "m"
    )

    impacts = [
        Impact(each.kind, float(groove.polar(each.angle)) % math.tau, each.jump)
        for each in groove.length.impacts
    ]
    return GrooveFacts(
        cam=drawn(album, f"{topic}-groove"),
        diagrams=drawn(album, f"{topic}-groove-diagrams"),
        pressure=work(Symbol("α", "max"), atan(ratio), "°"),
        radius=work(
            Symbol("ρ", "min"),
            sqrt(r**2 + first**2) ** 3 / absolute(r**2 + 2 * first**2 - r * second),
            "m",
        ),
        roller=quantity("r", words.index("roller"), roller, "m"),
        impacts=impact_facts(impacts, words),
        limit=words.measure(math.degrees(USUAL_PRESSURE), "°"),
        is_steep=groove.max_pressure_angle > USUAL_PRESSURE,
    )
