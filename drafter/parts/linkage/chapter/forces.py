"""The forces chapter: the order of the free bodies, and what they are solved from."""

from drafter.formulas.tree import Quantity, quantity
from drafter.mechanics.linkage.free_bodies import free_bodies
from drafter.mechanics.linkage.inertia_shifts import inertia_shifts
from drafter.notation import Rich
from drafter.note.facts import Drawn, Facts, drawn
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.equilibrium import FreeBodyFacts, body_facts
from drafter.parts.linkage.chapter.force_readings import ReadingsFacts, readings_facts
from drafter.parts.linkage.chapter.lever import LeverFacts, lever_facts
from drafter.parts.linkage.chapter.link_loads import LinkLoadsFacts, link_loads_facts
from drafter.parts.linkage.chapter.plans import plan_facts
from drafter.parts.linkage.chapter.plans_facts import PlanFacts
from drafter.parts.linkage.chapter.reactions import (
    LoadedPairFacts,
    ReactionCycleFacts,
    reactions_facts,
)
from drafter.parts.linkage.figures.arms import name_arms


class TruePlanFacts(PlanFacts):
    """The acceleration plan at the driver's true speed."""

    # The driver's ω and ε, or v and a.
    rates: list[Quantity]
    speeding: bool
    # The inertia on the crank. It has no symbol, as it may hold a rotor besides the flywheel.
    added: Rich
    has_flywheel: bool
    has_rotor: bool
    # Whether the motion is that of a single pass, and not a steady one.
    is_transient: bool


class RepeatedFacts(Facts):
    """The factors of what the forces sheet repeats from the kinematics; None for what it lacks."""

    mechanism: Quantity | None
    plan: Quantity | None


class HodographFacts(Drawn):
    """The hodograph of a reaction."""

    scale: Quantity


class ForcesFacts(Facts):
    """The chapter on force analysis."""

    # The first that has any of its figures.
    sheet: int | None
    repeated: RepeatedFacts
    loads: LinkLoadsFacts
    groups: list[FreeBodyFacts]
    true_speed: TruePlanFacts | None
    hodograph: HodographFacts | None
    # The driver, of any kind.
    crank: FreeBodyFacts
    lever: LeverFacts
    # None for an instant.
    cycle: ReactionCycleFacts | None
    loaded_pair: LoadedPairFacts | None
    readings: ReadingsFacts


def forces_facts(context: Context) -> ForcesFacts:
    """Work out the loads, each free body and the lever at the design position."""
    analysis, album = context.analysis, context.album
    shifts = inertia_shifts(analysis) if album.style.single_inertia_force else {}
    bodies = free_bodies(analysis, context.index, shifts)
    arms = name_arms(context.names, bodies)
    *groups, crank = (body_facts(context, body, arms) for body in bodies)
    lever = lever_facts(context, arms, shifts)
    cycle, loaded_pair = reactions_facts(context)
    sheets = [each.sheet for each in (*groups, crank, lever) if each.sheet]
    sheets += [album.find("mechanism")[1] or 0] if album.shows("mechanism") else []
    return ForcesFacts(
        sheet=min(sheets, default=None),
        repeated=_repeated(context),
        loads=link_loads_facts(context, shifts),
        groups=groups,
        true_speed=None if context.is_steady else _true_speed(context),
        hodograph=_hodograph(context) if album.shows("reaction-hodograph") else None,
        crank=crank,
        lever=lever,
        cycle=cycle,
        loaded_pair=loaded_pair,
        readings=readings_facts(context, bodies, arms),
    )


def _repeated(context: Context) -> RepeatedFacts:
    album, scales = context.album, context.album.scales("forces")
    plan = f"acceleration-plan-{context.analysis.design.number}"
    own = album.names_on("forces")
    return RepeatedFacts(
        mechanism=quantity("μ", "l", scales["length"], "m/mm") if "mechanism" in own else None,
        plan=quantity("μ", "a", scales["acceleration"], "(m/s²)/mm") if plan in own else None,
    )


def _hodograph(context: Context) -> HodographFacts:
    scale = quantity("μ", "F", context.album.scales("forces")["hodograph"], "N/mm")
    return HodographFacts(**vars(drawn(context.album, "reaction-hodograph")), scale=scale)


def _true_speed(context: Context) -> TruePlanFacts:
    linkage, added = context.linkage, context.analysis.machine.flywheel
    return TruePlanFacts(
        **vars(plan_facts(context, "a", "true-acceleration-plan")),
        rates=[context.crank_speed, context.crank_acceleration],
        speeding=context.speeding > 0,
        added=context.words.measure(added, "kg·m²"),
        has_flywheel=bool(added > linkage.rotor_inertia),
        has_rotor=bool(linkage.rotor_inertia),
        is_transient=linkage.launch is not None,
    )
