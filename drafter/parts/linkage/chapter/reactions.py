"""The reactions over the cycle or the pass, and the pair that is loaded most."""

from typing import Literal

import numpy as np

from drafter.formulas.tree import Quantity
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.loads import all_actions
from drafter.mechanics.linkage.model import Gearing, Mark, Pair, Pin, Slide
from drafter.mechanics.linkage.peaks import PeakReaction, peak_reaction
from drafter.mechanics.linkage.statics import reactions_at
from drafter.mechanics.plane import dot
from drafter.notation import Rich, Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.names import position_name, reaction


class ReactionCycleFacts(Facts):
    """The reactions over the cycle, or over the pass."""

    # The largest of all, between the positions too, and the driver's angle or travel there.
    peak: Quantity
    peak_at: Rich
    # False if there is a change point, near which the peak means nothing.
    is_bounded: bool
    # Whether the peak is noticeably above the largest in the table.
    is_between: bool
    table: Tabular
    # The largest in the table, and its position.
    largest: Quantity
    largest_at: str
    # The size of the table's largest balancing load, and its position.
    balancing: Quantity
    balancing_at: str


class LoadedPairFacts(Facts):
    """The pair with the largest reaction: at the peak, or in the positions if that is unknown."""

    kind: Literal["pin", "slide", "higher"]
    point: Symbol
    links: list[int]
    force: Quantity
    # The loads that give most of that force.
    cause: Literal["given", "weight", "inertia"]
    # The same pair's reaction at the design position, in whole per cent of that force.
    design_share: int


def reactions_facts(context: Context) -> tuple[ReactionCycleFacts | None, LoadedPairFacts | None]:
    """The cycle, which an instant lacks; and the most loaded pair, if any is loaded."""
    analysis = context.analysis
    sizes = {pair: np.abs(each.force) for pair, each in analysis.statics.reactions.items()}
    # Of equal forces the first is named, whatever rounding says.
    pair = max(sizes, key=lambda each: float(f"{np.nanmax(sizes[each]):.9g}"))
    index = int(np.nanargmax(sizes[pair]))
    if context.linkage.driving.is_instant:
        pair = max(sizes, key=lambda each: float(f"{pick(sizes[each], context.index).real:.9g}"))
        index = context.index
    worst = PeakReaction(pair, float(analysis.angles[index]), pick(sizes[pair], index).real)
    cycle = None
    if not context.linkage.driving.is_instant:
        peak = peak_reaction(analysis.machine)
        cycle = _cycle(context, peak, worst, position_name(analysis.positions[index]))
        worst = peak if cycle.is_between else worst
    return cycle, _loaded_pair(context, worst) if worst.force > 1e-9 else None


def _force(peak: PeakReaction) -> Quantity:
    return Quantity(reaction(peak.pair, peak.pair.on), peak.force, "N")


def _cycle(
    context: Context, peak: PeakReaction, largest: PeakReaction, position: str
) -> ReactionCycleFacts:
    analysis, names, driving = context.analysis, context.names, context.linkage.driving
    reactions = analysis.statics.reactions
    columns = [
        (reaction(pair, pair.on), "N", np.abs(each.force)) for pair, each in reactions.items()
    ]
    noise = 1e-10 * largest.force * context.linkage.size
    for pair, each in reactions.items():
        if isinstance(pair, Slide | Gearing) and np.nanmax(np.abs(each.couple)) > noise:
            columns.append((reaction(pair, pair.on, "M"), "N·m", each.couple))
    load, unit = names.driver.load, names.driver.load_unit
    columns.append((names.balancing(load), unit, analysis.statics.balancing))
    if context.album.shows("zhukovsky-lever"):
        by_lever = names.balancing(load, context.words.index("lever"))
        columns.append((by_lever, unit, analysis.lever.balancing))
    place = round(float(driving.bare(peak.angle)), 6 if driving.slides else 1)
    sizes = np.abs(analysis.spread(analysis.statics.balancing))
    hardest = int(np.argmax(sizes >= np.nanmax(sizes) * (1 - 1e-9)))
    is_bounded = not len(analysis.mechanism.change_points)
    return ReactionCycleFacts(
        peak=_force(peak),
        peak_at=context.words.measure(
            place % 360 if driving.is_cyclic else place, names.driver.place_unit
        ),
        is_bounded=is_bounded,
        is_between=is_bounded and f"{peak.force:.4g}" != f"{largest.force:.4g}",
        table=context.positions_table(columns),
        largest=_force(largest),
        largest_at=position,
        balancing=Quantity(
            names.balancing(load), float(sizes[hardest] * (sizes[hardest] > noise)), unit
        ),
        balancing_at=position_name(analysis.positions[hardest]),
    )


def _loaded_pair(context: Context, worst: PeakReaction) -> LoadedPairFacts:
    pair, found = worst.pair, context.analysis.statics.reactions[worst.pair]
    return LoadedPairFacts(
        kind="pin" if isinstance(pair, Pin) else "slide" if isinstance(pair, Slide) else "higher",
        point=context.names.point(Mark(found.point)),
        links=sorted((pair.by, pair.on)),
        force=_force(worst),
        cause=_cause(context, pair, worst.angle),
        design_share=round(100 * abs(pick(found.force, context.index)) / worst.force),
    )


def _cause(context: Context, pair: Pair, angle: float) -> Literal["given", "weight", "inertia"]:
    """Reactions are linear in the loads, so each kind of load gives its own part of one."""
    machine, angles = context.analysis.machine, np.array([angle])
    poses = machine.move(angles)
    actions = all_actions(machine, angles, poses)

    def part(*kinds: str) -> complex:
        own = [each for each in actions if each.kind in kinds]
        return pick(reactions_at(machine.mechanism, angles, poses, own).reactions[pair].force, 0)

    given, weight, inertia = part("load", "resistance", "gas"), part("weight"), part("inertia")
    shares = [float(dot(each, given + weight + inertia)) for each in (given, weight, inertia)]
    return "given" if shares[0] == max(shares) else "weight" if shares[1] > shares[2] else "inertia"
