"""What the gear pair's questions for the defence need beyond its chapter."""

import math

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, acos, cos, quantity, sin
from drafter.language import Language
from drafter.mechanics.gears.mesh import Mesh
from drafter.notation import Rich, Symbol
from drafter.note.facts import Facts
from drafter.parts.gears.chapter import GearPairFacts

# How many modules further apart the axes are set in the what-if.
APART = 0.1


class MovedAxesFacts(Facts):
    """The same wheels with their axes further apart."""

    by: Quantity
    angle: Worked
    # None if an undercut, and not a tip, ends the contact.
    contact: Rich | None


class GearsDefenceFacts(Facts):
    """The pair's ratio, which a rack lacks, and its what-ifs."""

    module: Quantity
    ratio: Worked | None
    # The pinion's teeth, and for spur teeth the least number that needs no shift.
    teeth: Quantity
    least_teeth: Worked | None
    # The thickness at the pinion's tip, and the clearance at its root.
    tip: Rich
    clearance: Rich
    # The distance between the axes with twice the module.
    doubled: Rich
    # Only an external pair has it.
    moved: MovedAxesFacts | None


def defence_facts(mesh: Mesh, chapter: GearPairFacts, words: Language) -> GearsDefenceFacts:
    """Work out the ratio and the what-ifs."""
    first, second = (quantity("z", str(k), each.teeth) for k, each in enumerate(mesh.wheels, 1))
    pinion = int(chapter.pinion) - 1
    return GearsDefenceFacts(
        module=quantity("m", "n" * bool(mesh.helix), 1000 * mesh.module, "mm"),
        ratio=work("u", second / first) if mesh.ratio else None,
        teeth=(first, second)[pinion],
        least_teeth=None
        if mesh.helix
        else work(Symbol("z", "min"), 2 * chapter.straight / sin(chapter.rack[0]) ** 2),
        tip=words.measure(1000 * float(mesh.tip_thicknesses[pinion]), "mm"),
        clearance=words.measure(1000 * float(min(mesh.clearances)), "mm"),
        doubled=words.measure(2 * chapter.distance.value, "mm"),
        moved=_moved(mesh, chapter, words) if mesh.kind == "external" else None,
    )


def _moved(mesh: Mesh, chapter: GearPairFacts, words: Language) -> MovedAxesFacts:
    """The base and tip circles stay, so the path of contact loses what the line of action gains."""
    by, distance = quantity("Δa", "", 1000 * APART * mesh.module, "mm"), chapter.distance
    angle = work(
        Symbol("α", "w", "′"), acos(distance * cos(chapter.working) / (distance + by)), "°"
    )
    line = (distance.value + by.value) / 1000 * math.sin(math.radians(angle.value))
    contact = float(mesh.contact_ratio - (line - mesh.line_of_action) / mesh.base_pitch)
    return MovedAxesFacts(
        by=by, angle=angle, contact=None if chapter.undercut else words.number(contact)
    )
