"""The kinematics chapter: positions, plans, diagrams, loops, and the three compared."""

import numpy as np

from drafter.formulas.tree import Quantity
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.model import FRAME, Mark
from drafter.mechanics.linkage.plans import Plan
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.plane import Array, denoise
from drafter.notation import Rich, Symbol, Words
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import table
from drafter.parts.linkage.chapter.comparison import ComparisonFacts, comparison_facts
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.diagrams import DiagramsFacts, diagrams_facts
from drafter.parts.linkage.chapter.loops import AnalyticFacts, analytic_facts
from drafter.parts.linkage.chapter.plans import acceleration_facts, velocity_facts
from drafter.parts.linkage.chapter.plans_facts import AccelerationPlanFacts, VelocityPlanFacts
from drafter.parts.linkage.chapter.positions import (
    PositionsFacts,
    driver_place,
    driver_places,
    positions_facts,
)
from drafter.parts.linkage.figures.diagrams import DIAGRAMS
from drafter.parts.linkage.figures.names import group_name


class NumericGroupFacts(Facts):
    """A group whose loops are solved together by Newton's method."""

    name: str
    loops: int
    table: Tabular


class KinematicsFacts(Facts):
    """The chapter on kinematic analysis."""

    # The driver's speed, angular or linear; and the size of its acceleration, if it has one.
    omega: Quantity
    # Whether that is given itself, and not worked out from the rpm.
    omega_is_given: bool
    epsilon: Quantity | None
    speeds_up: bool
    # Whether another chapter finds the true speed of a pass.
    has_transient: bool
    positions: PositionsFacts
    velocities: VelocityPlanFacts
    accelerations: AccelerationPlanFacts
    diagrams: DiagramsFacts | None
    analytic: AnalyticFacts
    numeric: list[NumericGroupFacts]
    # The driver's coordinates at the change points.
    changes: list[Rich]
    hodograph: Drawn | None
    comparison: ComparisonFacts
    coordinates: Tabular | None


def kinematics_facts(context: Context) -> KinematicsFacts:
    """Work out the motion by plans, by diagrams and by loops."""
    analysis, album = context.analysis, context.album
    linkage = context.linkage
    driving = linkage.driving
    changes = analysis.mechanism.change_points
    if driving.is_instant:
        changes = analysis.angles[analysis.mechanism.is_changing(analysis.angles)]
    return KinematicsFacts(
        omega=context.crank_speed,
        omega_is_given=context.is_given_by_omega,
        epsilon=context.crank_acceleration if driving.acceleration else None,
        speeds_up=driving.acceleration > 0,
        has_transient=linkage.launch is not None and not driving.is_fixed,
        positions=positions_facts(context),
        velocities=velocity_facts(context, _plan_table(context, analysis.velocities, "v")),
        accelerations=acceleration_facts(
            context, _plan_table(context, analysis.accelerations, "a")
        ),
        diagrams=diagrams_facts(context) if album.shows(DIAGRAMS) else None,
        analytic=analytic_facts(context.names),
        numeric=[
            _numeric(context, group)
            for group in analysis.mechanism.structure.groups
            if not group.loop() and not group.role
        ],
        changes=[driver_place(context, place, 3) for place in changes],
        hodograph=drawn(album, "velocity-hodograph") if album.shows("velocity-hodograph") else None,
        comparison=comparison_facts(context),
        coordinates=None if driving.is_instant else _coordinates(context),
    )


def _numeric(context: Context, group: Group) -> NumericGroupFacts:
    """A higher group has no closed form: what Newton's method found for its links."""
    words = context.words
    rows: list[list[Words]] = []
    for link in group.numbers:
        pose = context.analysis.poses[link]
        angle = round(float(np.angle(pick(pose.axis, context.index), deg=True)), 9) % 360
        rates = (pick(denoise(each), context.index).real for each in (pose.omega, pose.epsilon))
        rows.append([str(link), *map(words.number, (angle, *rates))])
    units = (("φ", "°"), ("ω", "rad/s"), ("ε", "rad/s²"))
    head = [
        words.say("heads.link"),
        *(words.heading(Symbol(letter), unit) for letter, unit in units),
    ]
    return NumericGroupFacts(
        name=group_name(group),
        loops=len(group.pairs) - len(group.numbers),
        table=table(head, rows),
    )


def _plan_table(context: Context, plan: Plan, letter: str) -> Tabular | None:
    if context.linkage.driving.is_instant:
        return None
    names, unit = context.names, "m/s" if letter == "v" else "m/s²"
    columns: list[tuple[Symbol, str, Array]] = []
    for mark, image in plan.images.items():
        is_repeated = any(np.array_equal(np.abs(image), values) for _, _, values in columns)
        if image.any() and not is_repeated:
            columns.append((names.absolute(letter, mark), unit, np.abs(image)))
    for each in plan.equations:
        if len(each.terms) > 1 or plan.images[each.route.base].any():
            columns += [(names.term(letter, t), unit, np.abs(t.vector)) for t in each.terms]
    for link in context.linkage.moving:
        if (
            link.number != context.linkage.driver
            and not link.slide
            and plan.rate(link.number).any()
        ):
            symbol, unit = ("ω", "rad/s") if letter == "v" else ("ε", "rad/s²")
            columns.append((Symbol(symbol, str(link.number)), unit, plan.rate(link.number)))
    return context.positions_table(
        columns
        or [(Symbol("ω", str(context.linkage.driver)), "rad/s", plan.rate(context.linkage.driver))],
        one_turn=True,
    )


def _coordinates(context: Context) -> Tabular:
    analysis, linkage = context.analysis, context.linkage
    terms, places = context.names.driver, driver_places(context, analysis.angles)
    columns = [(Symbol(terms.place, str(linkage.driver)), terms.place_unit, places)]
    for name, carriers in linkage.carriers.items():
        if FRAME not in carriers:
            place = denoise(mark_motion(linkage, analysis.poses, Mark(name)).position, linkage.size)
            index = context.names.index(Mark(name))
            columns += [
                (Symbol("x", index), "m", place.real),
                (Symbol("y", index), "m", place.imag),
            ]
    return context.positions_table(columns, one_turn=True)
