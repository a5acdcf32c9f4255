"""The chapter on friction in the pairs."""

from collections.abc import Mapping
from dataclasses import replace

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, quantity, signed, total
from drafter.language import Language
from drafter.mechanics.dynamics.efficiency import Efficiency
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.driving import Driving
from drafter.mechanics.linkage.model import Pair, Pin
from drafter.mechanics.plane import denoise
from drafter.notation import Rich, Symbol, Words
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import data_table, heads, table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.names import pair_index, reaction
from drafter.parts.linkage.figures.running import friction_sizes, overall_symbol


class WorstPairFacts(Facts):
    """The pair that loses most: its links, and its part of all losses in per cent."""

    links: list[int]
    turns: bool
    share: Rich


class FrictionFacts(Facts):
    """The chapter on friction and efficiency."""

    # For sliding and for turning.
    coefficients: list[Quantity]
    # Whether the true motion is found elsewhere, and this chapter keeps the given speed.
    keeps_speed: bool
    reactions: Tabular
    # The loss in each pair, and then their sum.
    powers: list[Worked]
    # The power on the crank without friction, and with it.
    ideal: Quantity
    given: Worked
    # The balancing force or moment with friction, unless the crank makes whole turns.
    balancing: Worked | None
    # The efficiency in the design position, and that of the cycle or the pass.
    instant: Worked | None
    overall: Worked | None
    # The loss coefficient ψ = 1 − η of each.
    instant_loss: Worked | None
    overall_loss: Worked | None
    # None if nothing is lost.
    worst: WorstPairFacts | None
    # Of the loads and of friction, over a cycle or the pass. An instant has nothing from here on.
    works: list[Quantity]
    # Whether the loads give work, and whether that of the inertia forces counts in it.
    is_overrun: bool
    with_inertia: bool
    # The ends of each stretch from position 0 in which the loads cannot drive it back.
    holding: list[list[Rich]]
    table: Tabular | None
    means: Tabular | None
    curves: Drawn | None
    losses: Drawn | None


def friction_facts(context: Context, efficiency: Efficiency) -> FrictionFacts:
    """Work out the power lost in each pair, and the efficiency."""
    friction = context.linkage.friction
    losses = efficiency.positions
    words = context.words
    at = context.index
    assert friction
    index, powers = words.index("friction"), []
    rows: list[list[Words]] = []
    sliding = quantity("f", "", friction.sliding)
    turning = quantity("f", "", friction.turning, sup="′")
    for pair, found in losses.statics.reactions.items():
        rubbing, name = losses.rubbing[pair], pair_index(pair.by, pair.on)
        force = Quantity(reaction(pair, pair.on), abs(pick(found.force, at)))
        speed = abs(pick(denoise(rubbing.speed), at))
        if isinstance(pair, Pin):
            formula = (
                turning
                * force
                * quantity("r", name, friction.radius(pair.point))
                * quantity("ω", name, speed)
            )
        else:
            couple = abs(pick(found.couple, at))
            is_tilted = friction.slider_length and 2 * couple > force.value * friction.slider_length
            pressing = (
                2 * quantity("M", name, couple) / quantity("l", "", friction.slider_length or 0)
                if is_tilted
                else force
            )
            formula = sliding * pressing * quantity("v", name, speed)
        powers.append(work(Symbol("P", name), formula, "W", abs(pick(rubbing.power, at))))
        ideal = abs(pick(context.analysis.statics.reactions[pair].force, at))
        rows.append(
            [
                force.symbol,
                *(words.number(value * (value > 1e-9)) for value in (ideal, force.value)),
            ]
        )
    lost = work(Symbol("P", index), total(powers), "W")
    ideal_power = quantity("P", "0", denoise(losses.ideal_power)[at], "W")
    given = work("P", ideal_power + lost, "W", denoise(losses.power)[at])
    useful = quantity("A", "0", abs(efficiency.useful), "J")
    wasted = quantity("A", index, efficiency.total_lost, "J")
    share = (useful - wasted) / useful if efficiency.useful < 0 else useful / (useful + wasted)
    driving, terms = context.linkage.driving, context.names.driver
    lasts, balancing = not driving.is_instant, context.names.balancing(terms.load)
    has_pass = context.linkage.launch is not None and not driving.is_fixed
    instant = overall = None
    if losses.efficiency[at]:
        flow = ideal_power / given if given.value > 0 else given / ideal_power
        instant = work("η", flow, "", losses.efficiency[at])
    whole = overall_symbol(driving, words)
    if lasts and efficiency.overall:
        overall = work(whole, share)
    spent = {pair: line.value for pair, line in zip(losses.statics.reactions, powers, strict=True)}
    return FrictionFacts(
        coefficients=[sliding, turning],
        keeps_speed=has_pass and context.is_steady,
        reactions=table(heads(words, "force", "without_friction", "with_friction"), rows),
        powers=[*powers, lost],
        ideal=ideal_power,
        given=given,
        balancing=None
        if lasts and driving.is_cyclic
        else work(
            replace(balancing, sup=index),
            signed(driving.sense, given / context.crank_speed),
            terms.load_unit,
            pick(denoise(losses.statics.balancing), at).real,
        ),
        instant=instant,
        instant_loss=work("ψ", 1 - instant) if instant else None,
        works=[useful, wasted] if lasts else [],
        is_overrun=efficiency.useful < 0,
        with_inertia=driving.is_range
        or bool(driving.acceleration)
        or (has_pass and not context.is_steady),
        overall=overall,
        overall_loss=work(replace(whole, base="ψ"), 1 - overall) if overall else None,
        worst=_worst(efficiency.lost if lasts else spent, words),
        holding=[
            [words.measure(_rough(driving, end), terms.place_unit) for end in ends]
            for ends in (efficiency.holding if lasts else [])
        ],
        table=context.positions_table(
            [
                (Symbol("P", "0"), "W", losses.ideal_power),
                (Symbol("P", index), "W", losses.lost),
                (Symbol("P"), "W", losses.power),
                (
                    balancing if driving.is_cyclic else replace(balancing, sup=index),
                    terms.load_unit,
                    losses.statics.balancing,
                ),
                (Symbol("η"), "", losses.efficiency),
            ]
        )
        if lasts
        else None,
        means=data_table(words, friction_sizes(efficiency, driving, words)) if lasts else None,
        curves=drawn(context.album, "efficiency") if lasts else None,
        losses=drawn(context.album, "friction-losses") if lasts else None,
    )


def _worst(lost: Mapping[Pair, float], words: Language) -> WorstPairFacts | None:
    if not (whole := sum(lost.values())):
        return None
    pair = max(lost, key=lambda each: lost[each])
    return WorstPairFacts(
        links=sorted((pair.by, pair.on)),
        turns=isinstance(pair, Pin),
        share=words.number(100 * lost[pair] / whole, 3),
    )


def _rough(driving: Driving, way: float) -> float:
    """A way of the driver to a degree or to a millimetre, as far as the nodes tell it."""
    return round(float(driving.bare(way)), 3 if driving.slides else 0)
