"""Wittenbauer's method: the tangents, the flywheel, the origin O₁ and the speed from a ray."""

import math

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import (
    Expr,
    Name,
    Quantity,
    Reading,
    atan,
    quantity,
    signed,
    sqrt,
    tan,
    total,
)
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.notation import Symbol
from drafter.note.facts import Facts
from drafter.note.tables import segment
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.dynamic_model import wittenbauer_sketch
from drafter.parts.linkage.figures.energy import EnergyScales
from drafter.parts.linkage.figures.energy_mass import CORNER, Tangents, loop_of, tangents_of


class FarCutFacts(Facts):
    """The segment kl, worked out from the auxiliary axis where a tangent leaves the diagram."""

    # That axis's origin, and where such tangents cross it.
    corner: Symbol
    marks: list[Symbol]
    segments: list[Quantity]
    line: Worked


class TangentsFacts(Facts):
    """The tangents to the energy–mass diagram, and the flywheel that they give."""

    sketch: Figure
    # The slope of a ray from O₁, and the segment kl by the distance to O₁.
    ray: Relation
    gap: Relation
    # The greatest and the least speed.
    limits: list[Worked]
    slopes: list[Worked]
    # The segment between the tangents on the axis of energy.
    cut: Quantity
    far: FarCutFacts | None
    # The motor's reduced inertia.
    rotor: Quantity | None
    # The flywheel's inertia, if it is given and not sought.
    given: Quantity | None
    flywheel: Worked


class OriginFacts(Facts):
    """The full diagram's origin O₁, and the true speed by the ray from it to the design point."""

    # The ordinate of k, if O₁ is where the tangents meet: so it is unless the links are too heavy.
    cut: Quantity | None
    # The kinetic energy in position 0.
    start: Quantity
    # How far O₁ lies to the left of the drawn origin, and how far below.
    place: list[Worked]
    point: list[Quantity]
    angle: Worked
    omega: Worked


def added_inertias(context: Context, dynamics: Dynamics) -> list[Quantity]:
    """The flywheel's inertia on the crank, and that of the motor's rotor if there is one."""
    index = context.words.index
    flywheel = quantity("J", index("flywheel"), dynamics.inertia, "kg·m²")
    rotor = quantity("J", index("motor"), dynamics.rotor_inertia, "kg·m²", "′")
    return [flywheel, rotor] if rotor.value else [flywheel]


def tangents_facts(context: Context, dynamics: Dynamics, scales: EnergyScales) -> TangentsFacts:
    """Work out the tangents for the speed's limits, and the flywheel from what they cut."""
    energy, inertia = _factors(scales)
    omega, allowed = context.crank_speed, quantity("δ", "", dynamics.allowed)
    limits, slopes = [], []
    for index, sign in (("max", 1), ("min", -1)):
        limit = work(Symbol("ω", index), omega * (1 + signed(sign, allowed / 2)), "rad/s")
        expected = math.degrees(math.atan(scales.slope(limit.value)))
        slope = atan(inertia * limit**2 / (2 * energy))
        limits.append(limit)
        slopes.append(work(Symbol("ψ", index), slope, "°", expected))
    drawn = tangents_of(dynamics, scales)
    far = _far_cut(drawn, slopes)
    cut = far.line if far else Reading(segment("kl"), drawn.kl, "mm")
    flywheel, *rotor = added_inertias(context, dynamics)
    own = [_constant(context, dynamics), *rotor]
    formula = total([energy * cut / (omega**2 * allowed), *(-each for each in own)])
    left, speed = Name(Symbol("x", "O")), Name(Symbol("ω"))
    return TangentsFacts(
        sketch=wittenbauer_sketch(context.words),
        ray=equation(
            tan(Name(Symbol("ψ"))),
            Name(Symbol("T")) * inertia / (Name(Symbol("J", "Σ")) * energy),
            inertia * speed**2 / (2 * energy),
        ),
        gap=equation(
            cut,
            left * (tan(slopes[0]) - tan(slopes[1])),
            left * inertia * omega**2 * allowed / energy,
        ),
        limits=limits,
        slopes=slopes,
        cut=cut,
        far=far,
        rotor=rotor[0] if rotor else None,
        given=None if context.linkage.flywheel.inertia is None else flywheel,
        flywheel=work(flywheel.symbol, formula, "kg·m²", dynamics.needed),
    )


def origin_facts(
    context: Context, dynamics: Dynamics, scales: EnergyScales, steepest: Worked, node: int
) -> OriginFacts:
    """Locate O₁, and read the speed at a node from its ray. `steepest` is the angle ψ_max."""
    energy, inertia = _factors(scales)
    unplotted = total([*added_inertias(context, dynamics), _constant(context, dynamics)])
    left = work(Symbol("x", "O"), unplotted / inertia, "mm")
    start, cut = quantity("T", "0", dynamics.start_energy, "J"), None
    depth = start / energy
    if dynamics.needed >= 0:
        cut = Reading(Symbol("y", "k"), dynamics.upper / scales.energy, "mm")
        depth = left * tan(steepest) - cut
    down = work(Symbol("y", "O"), depth, "mm", start.value / scales.energy)
    point = complex(loop_of(dynamics, scales)[node])
    x, y = Reading(Symbol("x", "i"), point.real, "mm"), Reading(Symbol("y", "i"), point.imag, "mm")
    angle = work("ψ", atan((down + y) / (left + x)), "°")
    return OriginFacts(
        cut=cut,
        start=start,
        place=[left, down],
        point=[x, y],
        angle=angle,
        omega=work("ω", sqrt(2 * energy * tan(angle) / inertia), "rad/s", dynamics.omega[node]),
    )


def _factors(scales: EnergyScales) -> tuple[Quantity, Quantity]:
    return quantity("μ", "T", scales.energy), quantity("μ", "J", scales.inertia)


def _constant(context: Context, dynamics: Dynamics) -> Quantity:
    return quantity("J", context.words.index("constant"), dynamics.constant_inertia)


def _far_cut(drawn: Tangents, slopes: list[Worked]) -> FarCutFacts | None:
    """kl as the difference of the heights of k and l over the auxiliary axis, if there is one."""
    if drawn.floor is None:
        return None
    both = drawn.upper, drawn.lower
    segments: list[Quantity] = []
    terms: list[tuple[int, Expr]] = []
    for each, angle, sign in zip(both, slopes, (1, -1), strict=True):
        if each.reach is None:
            segments.append(Reading(segment(CORNER, each.name), each.cut - drawn.floor, "mm"))
            terms.append((sign, segments[-1]))
        else:
            segments.append(Reading(segment(CORNER, each.mark), each.reach, "mm"))
            terms.append((-sign, segments[-1] * tan(angle)))
    formula = total(signed(*term) for term in reversed(terms))
    return FarCutFacts(
        corner=CORNER,
        marks=[Symbol(each.mark) for each in both if each.reach is not None],
        segments=segments,
        line=work(segment("kl"), formula, "mm", drawn.kl),
    )
