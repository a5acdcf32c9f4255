"""A linkage's loads and masses, reduced to its driver in the design position."""

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Expr, Quantity, cos, quantity, signed, total
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.model import Link, Mark, center_of
from drafter.mechanics.plane import dot
from drafter.notation import Symbol
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.names import pair_index


class ReducedLoadFacts(Facts):
    """The reduced moment or force in one position."""

    # Between each force and the velocity of its point.
    angles: list[Quantity]
    # The speeds of sliding along moving guides, through which the loads on those work.
    sliding: list[Quantity]
    line: Worked


def reduced_load(context: Context, expected: float) -> ReducedLoadFacts:
    """The moment or force on the driver that has the power of all loads and weights."""
    plan, index, driver = context.analysis.velocities, context.index, context.names.driver
    terms: list[Expr] = []
    angles: list[Quantity] = []
    sliding: dict[Symbol, Quantity] = {}
    for action in context.analysis.actions:
        size, value = context.action_size(action), pick(action.value, index)
        if action.kind == "inertia" or action.is_opposite or not size.value:
            continue
        if action.point is None:
            if rate := plan.rate(action.link)[index]:
                terms.append(signed(value.real * rate, size * context.omega(action.link)))
        elif action.coordinate and (slide := action.coordinate.slide):
            # With its opposite on the guiding link, it works only through the sliding.
            under = plan.images[Mark(action.point.name, slide.other(action.link))]
            relative = complex(plan.images[action.point][index] - under[index])
            if abs(relative) > 1e-11 * np.abs(plan.images[action.point]).max():
                symbol = Symbol("v", pair_index(action.link, slide.other(action.link)))
                speed = sliding.setdefault(symbol, Quantity(symbol, abs(relative), "m/s"))
                terms.append(signed(float(dot(value, relative)), size * speed))
        elif velocity := complex(plan.images[action.point][index]):
            between = round(abs(float(np.angle(value / velocity, deg=True))), 11)
            angles.append(quantity("α", str(len(angles) + 1), between, "°"))
            terms.append(size * context.speed(action.point) * cos(angles[-1]))
    symbol = Symbol(driver.load, context.words.index("reduced"))
    line = work(symbol, total(terms) / context.crank_speed, driver.load_unit, expected)
    return ReducedLoadFacts(angles=angles, sliding=list(sliding.values()), line=line)


def shafts_inertia(context: Context) -> Worked | None:
    """The rotors and wheels that turn with the driver: each counts as J·u²."""
    terms = context.shaft_terms(context.linkage.links[context.linkage.driver])
    return work(Symbol("J", context.words.index("shaft")), total(terms), "kg·m²") if terms else None


def inertia_terms(context: Context, link: Link) -> list[Expr]:
    """What one link's masses and their turning add to the reduced inertia or mass."""
    speed, number, linkage = context.crank_speed, link.number, context.linkage
    masses = [(center_of(number), context.mass(number), context.own_inertia(number))]
    masses += [(Mark(each.point), *context.point_mass(each)) for each in link.masses]
    terms: list[Expr] = []
    is_reference = number == linkage.driver and not linkage.driving.slides
    for point, mass, inertia in masses:
        if mass.value and context.analysis.velocities.images[point].any():
            terms.append(mass * (context.speed(point) / speed) ** 2)
        if inertia.value and is_reference:
            terms.append(inertia)
        elif inertia.value and context.analysis.poses[number].turns:
            terms.append(inertia * (context.omega(number) / speed) ** 2)
    if link.rotors and (shafts := shafts_inertia(context)):
        terms.append(shafts)
    return terms
