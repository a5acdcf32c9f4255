"""The section of the unloader's chapter that sizes its coil spring."""

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Quantity, quantity
from drafter.mechanics.cyclic.springs import SHEAR_MODULUS, Spring
from drafter.mechanics.cyclic.unloader import Unloader
from drafter.notation import Symbol, rich, rounded
from drafter.note.facts import Facts


class UnloaderSpringFacts(Facts):
    """A coil spring's stress, its coils and the room that it takes."""

    given: list[Quantity]
    lines: list[Worked]
    # The clearances from the disc and from the other spring.
    gaps: list[Quantity]
    # Its stretched length with both clearances.
    needed: Worked
    coils: Worked
    stress: Worked
    allowed: Quantity
    stress_margin: Quantity
    # The shortest free tangent.
    room: Quantity


def spring_facts(unloader: Unloader, spring: Spring, stiffness: Quantity) -> UnloaderSpringFacts:
    """The coil spring's lines, in millimetres, newtons and megapascals."""
    wire = quantity("d", "", 1000 * spring.wire, "mm")
    diameter = quantity("D", "0", 1000 * spring.diameter, "mm")
    stretched = quantity("x", "max", 1000 * unloader.stretched, "mm")
    modulus = quantity("G", "", SHEAR_MODULUS / 1e6, "MPa")
    gaps = [
        quantity("Δ", str(k), 1000 * gap, "mm")
        for k, gap in enumerate(unloader.clearances(spring), start=1)
    ]
    force = work(Symbol("F", "max"), stiffness * stretched / 1000, "N", unloader.max_force)
    index = work("C", diameter / wire)
    wahl = work(Symbol("k", "W"), (4 * index - 1) / (4 * index - 4) + 0.615 / index)
    coils = work("i", 1000 * modulus * wire / (8 * stiffness * index**3), "", spring.coils)
    free = work(
        Symbol("L", "0"),
        (coils + 1) * wire + 2 * (diameter - wire),
        "mm",
        1000 * spring.free_length,
    )
    stress = work(
        "τ",
        8 * wahl * force * diameter / (PI * wire**3),
        "MPa",
        spring.stress(unloader.max_force) / 1e6,
    )
    allowed = Quantity(rich("[", Symbol("τ"), "]"), unloader.stress / 1e6, "MPa")
    needed = work("L", free + stretched + gaps[0] + gaps[1], "mm", 1000 * unloader.needed(spring))
    return UnloaderSpringFacts(
        given=[wire, diameter, modulus, stretched],
        lines=[force, index, wahl, stress, coils, free],
        gaps=gaps,
        needed=needed,
        coils=coils,
        stress=stress,
        allowed=allowed,
        stress_margin=Quantity("", rounded(100 * (1 - stress.value / allowed.value), 2), "%"),
        room=Quantity("", 1000 * unloader.room, "mm"),
    )
