"""The dynamic model and its equation of motion, for steady and unsteady motion alike."""

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import Expr, Name, Quantity, cos, quantity, signed, total
from drafter.mechanics.linkage.model import Link, Mark, center_of
from drafter.mechanics.plane import dot
from drafter.notation import Symbol
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.dynamic_model import link_of_reduction, sliding_model

# A term under this share of the largest that the plans could give is rounding.
NOISE = 1e-11


class ModelFacts(Facts):
    """The link of reduction, what defines its load and inertia, and how it moves."""

    figure: Figure
    # Equal power, and equal kinetic energy.
    power: Relation
    energy: Relation
    # The equation of motion, from that of energy.
    motion: Relation
    # The inertia and its derivative by the analogues; and the latter worked from the plans.
    analogues: list[Relation]
    slope: Worked
    # The driver's own acceleration on the plans, if it has one.
    speeding: Quantity | None


def model_facts(context: Context, inertia: Worked, slope: float) -> ModelFacts:
    """State the model whose links have this reduced inertia; `slope` is the solver's derivative."""
    terms, words, linkage = context.names.driver, context.words, context.linkage

    def name(base: str, sub: str = "", sup: str = "") -> Name:
        return Name(Symbol(base, sub, sup))

    reduced, given = words.index("reduced"), context.crank_speed
    speed, whole, way = name(terms.speed), name(terms.inertia, "Σ"), name(f"d{terms.place}")
    line = _slope(context, inertia, slope)
    masses, turning = name("Σm", "i"), name("ΣJ", "Si")
    path, path_rate, turn, turn_rate = (name(a, "i", mark) for a in "sφ" for mark in "′″")
    return ModelFacts(
        figure=sliding_model(words)
        if linkage.driving.slides
        else link_of_reduction(linkage.sense, words),
        power=equation(
            name(terms.load, reduced) * given,
            name("ΣF", "i") * name("v", "i") * cos(name("α", "i"))
            + name("ΣM", "i") * name("ω", "i"),
        ),
        energy=equation(
            name(terms.inertia, reduced) * given**2 / 2,
            masses * name("v", "Si") ** 2 / 2 + turning * name("ω", "i") ** 2 / 2,
        ),
        motion=equation(
            name(terms.load, "Σ"),
            name("dT") / way,
            whole * speed * (name(f"d{terms.speed}") / way)
            + speed**2 / 2 * (name(f"d{terms.inertia}", "Σ") / way),
            whole * name(terms.acceleration) + speed**2 / 2 * line,
        ),
        analogues=[
            equation(name(terms.inertia, reduced), masses * path**2 + turning * turn**2),
            equation(line, 2 * (masses * path * path_rate + turning * turn * turn_rate)),
        ],
        slope=line,
        speeding=context.crank_acceleration if context.speeding else None,
    )


def _slope(context: Context, inertia: Worked, expected: float) -> Worked:
    """The reduced inertia's derivative, from the rate at which the links gain kinetic energy."""
    terms, speed = context.names.driver, context.crank_speed
    gains = [gain for link in context.linkage.moving for gain in _gains(context, link)]
    if context.speeding:
        gains.append(signed(-context.speeding, inertia * speed * context.crank_acceleration))
    least = NOISE * inertia.value * speed.value**3
    gains = [gain for gain in gains if abs(gain.evaluate()) > least]
    formula = 2 * total(gains) / speed**3 if gains else total([])
    unit = "kg/m" if context.linkage.driving.slides else terms.inertia_unit
    return work(Symbol(terms.inertia, context.words.index("reduced"), "′"), formula, unit, expected)


def _gains(context: Context, link: Link) -> list[Expr]:
    """m·v·a of each of a link's masses, with a along v, and J·ω·ε of its turning."""
    analysis, at, number = context.analysis, context.index, link.number
    masses = [(center_of(number), context.mass(number))]
    masses += [(Mark(each.point), context.point_mass(each)[0]) for each in link.masses]
    gains: list[Expr] = []
    for point, mass in masses:
        if mass.value and (speed := context.speed(point)).value:
            plans = analysis.velocities, analysis.accelerations
            along = float(dot(*(plan.images[point][at] for plan in plans))) / speed.value
            tangential = quantity("a", context.names.index(point), abs(along), "m/s²", "τ")
            gains.append(signed(along, mass * speed * tangential))
    if link.whole_inertia:
        letter = "S" if link.whole_inertia == link.inertia else "Σ"
        inertia = quantity("J", f"{letter}{number}", link.whole_inertia, "kg·m²")
        sign = analysis.velocities.rate(number)[at] * analysis.accelerations.rate(number)[at]
        gains.append(signed(sign, inertia * context.omega(number) * context.epsilon(number)))
    return gains
