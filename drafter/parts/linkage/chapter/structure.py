"""Links, pairs, mobility and Assur groups."""

import math

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.scales import scale_for
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import Name, Quantity, quantity
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.model import FRAME, Coordinate, Gas, Link, Pair, Pin, Slide, Touch
from drafter.mechanics.linkage.structure import other_drivers
from drafter.mechanics.linkage.travel import Travel
from drafter.mechanics.plane import TURN
from drafter.notation import Rich, Symbol, Words, joined, named, rich
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.structure import ROMAN, formula_of, structure_formula
from drafter.note.tables import heads, table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.free_bodies import links_size
from drafter.parts.linkage.figures.structure import crank_scheme, group_scheme

MOST_IN_A_ROW = 3
GROUP_SIZE = 70.0


class AssurGroupFacts(Facts):
    """One Assur group, with its pairs and its scheme."""

    links: tuple[int, ...]
    # Whether two of them are a cylinder and its rod, which count as one link.
    has_jack: bool
    class_: str
    order: int
    # Only a group of class II has one.
    kind: int | None
    # The names of all its pairs, and of the outer ones.
    sequence: list[Words]
    outer: list[Words]
    # Whether an earlier group of the text is of the same kind.
    is_repeat: bool
    mobility: Worked
    figure: Figure


class AlternativeFacts(Facts):
    """The structure formula of the same chain with another driver."""

    driver: int
    formula: Rich


class StructureFacts(Facts):
    """The chapter on structural analysis."""

    links: Tabular
    pairs: Tabular
    # Of the moving links, the lower pairs and the higher pairs.
    counts: list[Quantity]
    pins: int
    slides: int
    # Those at which more than two links meet.
    shared_pins: list[Symbol]
    mobility: Worked
    passive: list[int]
    rollers: list[int]
    # The links that a higher pair moves.
    led: list[int]
    has_cam: bool
    # The mobility without passive links and rollers.
    real: Worked
    # The structure with each other driver.
    alternatives: list[AlternativeFacts]
    # The last attached comes first.
    groups: list[AssurGroupFacts]
    # One for each size of group.
    group_mobilities: list[Worked]
    # The driver on the frame; or a cylinder with its rod, whose pair is then the input.
    crank: Figure
    # The groups' schemes and then the driver's, in rows that fit a page.
    figures: list[list[Figure]]
    input_pair: Words | None
    formula: Relation
    class_: str


def structure_facts(context: Context) -> StructureFacts:
    """Count the links and pairs, and take the Assur groups off."""
    linkage, words, structure = context.linkage, context.words, context.analysis.mechanism.structure
    n = quantity("n", "", len(linkage.moving))
    lower = quantity("p", "5", len(structure.lower_pairs))
    higher = quantity("p", "4", len(linkage.leads))
    links = [
        (
            str(link.number),
            link_name(context, link),
            words.say(f"motions.{_role(context, link)[1]}"),
        )
        for link in linkage.links.values()
    ]
    groups, jack = structure.assur_groups, structure.jack
    formula = structure_formula(
        [] if jack else [linkage.driver],
        ((g.group_class, g.assur_kind, _whole_links(g, jack)) for g in groups),
        structure.links_that_are("led"),
    )
    passive, rollers = structure.links_that_are("passive"), structure.links_that_are("roller")
    counted = work("W", 3 * n - 2 * lower - higher, "", 1 - len(passive) + len(rollers))
    corrections = quantity("q", "", len(passive)), quantity("W", words.index("local"), len(rollers))
    driven = links_size(context.names, [jack.by, jack.on] if jack else [linkage.driver])
    crank_scale = scale_for(max(driven, linkage.size / 10), 70 if jack else 30)
    taken = [_group(context, group) for group in reversed(groups)]
    crank = crank_scheme(context.names, crank_scale)
    figures = [*(each.figure for each in taken), crank]
    row = math.ceil(len(figures) / math.ceil(len(figures) / MOST_IN_A_ROW))
    return StructureFacts(
        links=table(heads(words, "link", "name", "motion"), links, worded=(1, 2)),
        pairs=_pairs_table(context),
        counts=[n, lower, higher],
        pins=sum(isinstance(pair, Pin) for pair in structure.pairs),
        slides=sum(isinstance(pair, Slide) for pair in structure.pairs),
        shared_pins=[named(name) for name, links in linkage.carriers.items() if len(links) > 2],
        mobility=counted,
        passive=passive,
        rollers=rollers,
        led=structure.links_that_are("led"),
        has_cam=any(isinstance(each.pair, Touch) for each in linkage.leads),
        real=work(Symbol("W", "0"), counted + corrections[0] - corrections[1], "", 1),
        alternatives=[
            AlternativeFacts(driver=link, formula=formula_of([link], cuts))
            for link, cuts in other_drivers(linkage, structure).items()
        ],
        groups=taken,
        group_mobilities=list({len(each.sequence): each.mobility for each in taken}.values()),
        crank=crank,
        figures=[figures[start : start + row] for start in range(0, len(figures), row)],
        input_pair=_pair_name(context, jack) if jack else None,
        formula=equation(Name(rich(f"{FRAME} → ", formula) if jack else formula)),
        class_=ROMAN[structure.mechanism_class],
    )


def _pairs_table(context: Context) -> Tabular:
    """A row for each kind of pair."""
    words, kinds = context.words, dict[str, list[Words]]()
    for pair in context.analysis.mechanism.structure.pairs:
        place = rich(_pair_name(context, pair), f"\u00a0({pair.by},\u00a0{pair.on})")
        kinds.setdefault(_kind(pair), []).append(place)
    rows = [
        (
            words.say(f"pairs.{kind}"),
            "4" if kind == "higher" else "5",
            joined("; ", own),
            str(len(own)),
        )
        for kind, own in kinds.items()
    ]
    return table(heads(words, "pair_kind", "class", "pair_places", "count"), rows, worded=(0, 2))


def link_name(context: Context, link: Link) -> str:
    """The user's name for a link, or else the one that its motion gives it."""
    return link.name or context.words.text(f"links.{_role(context, link)[0]}")


def _role(context: Context, link: Link) -> tuple[str, str]:
    """What a link is called, and how it moves."""
    name, motion = _plain_role(context, link)
    jack = context.analysis.mechanism.structure.jack
    if jack and jack.joins(link.number):
        name = "rod" if link.number == jack.on else "barrel"
    loads = context.linkage.loads
    if name == "slider" and any(isinstance(a, Gas) and a.link == link.number for a in loads):
        name = "piston"
    if not context.linkage.driving.is_cyclic:
        # Nothing is known to come back.
        motion = {"sliding": "translating", "rocking": "pivoting"}.get(motion, motion)
    return name, motion


def _plain_role(context: Context, link: Link) -> tuple[str, str]:
    analysis = context.analysis
    mechanism = analysis.mechanism
    if link.number == FRAME:
        return "frame", "fixed"
    if link.number in mechanism.structure.links_that_are("roller"):
        return "roller", "plane"
    if any(
        isinstance(each.pair, Touch) and each.pair.by == link.number
        for each in context.linkage.leads
    ):
        return "cam", "turning"
    pair = mechanism.structure.frame_pair(link.number)
    has_slot = any(
        other.slide and other.slide.by == link.number for other in context.linkage.moving
    )
    if isinstance(pair, Slide):
        return "yoke" if has_slot else "slider", "sliding"
    if isinstance(pair, Pin):
        turns = _turns_fully(Travel(mechanism, Coordinate(link.number)))
        if has_slot and not (turns and context.linkage.variable_crank):
            name = "lever"
        elif link.slide:
            name = "block"
        else:
            name = "crank" if turns else "rocker"
        return name, "turning" if turns else "rocking"
    plans = [analysis.velocities] + [analysis.accelerations] * mechanism.driving.is_instant
    motion = "plane" if any(plan.rate(link.number).any() for plan in plans) else "translating"
    if link.slide:
        return "block", motion
    return "lever" if has_slot else "coupler", motion


def _turns_fully(travel: Travel) -> bool:
    driving = travel.mechanism.driving
    if driving.is_range:
        return bool(np.ptp(travel.measure(driving.grid).position) > TURN - 1e-9)
    return bool(travel.turns)


def _whole_links(group: Group, jack: Slide | None) -> list[str]:
    """A group's links, with a cylinder and its rod as one: 1–2."""
    halves = sorted((jack.by, jack.on)) if jack else []
    return [
        "–".join(map(str, halves)) if link in halves else str(link)
        for link in group.numbers
        if link not in halves[1:]
    ]


def _kind(pair: Pair) -> str:
    if isinstance(pair, Pin):
        return "revolute"
    return "prismatic" if isinstance(pair, Slide) else "higher"


def _pair_name(context: Context, pair: Pair) -> Words:
    """A prismatic pair takes the letter of the point at which its reaction is reckoned.

    Its primes tell it from the pin there, and from another prismatic pair.
    """
    reactions = context.analysis.statics.reactions
    at = reactions[pair].point
    point = named(at)
    if isinstance(pair, Pin):
        return point
    slides = [each for each in reactions if isinstance(each, Slide) and reactions[each].point == at]
    count = slides.index(pair) + 1 if isinstance(pair, Slide) else max(len(slides), 1) + 1
    return Symbol(point.base, point.sub, "″" * (count // 2) + "′" * (count % 2))


def _group(context: Context, group: Group) -> AssurGroupFacts:
    structure = context.analysis.mechanism.structure
    jack, groups = structure.jack, structure.assur_groups
    pairs, inner = ([k for k in each if k != jack] for each in (group.pairs, group.inners))
    has_jack = jack in group.pairs
    if has_jack and group.assur_kind:
        pairs = [group.outer[0], *inner, group.outer[1]]
    n, lower = quantity("n", "", len(_whole_links(group, jack))), quantity("p", "5", len(pairs))
    size = max(links_size(context.names, group.numbers), context.linkage.size / 5)
    return AssurGroupFacts(
        links=group.numbers,
        has_jack=has_jack,
        class_=ROMAN[group.group_class],
        order=len(group.outer),
        kind=group.assur_kind,
        sequence=[_pair_name(context, pair) for pair in pairs],
        is_repeat=any(
            each.assur_kind == group.assur_kind for each in groups[groups.index(group) + 1 :]
        ),
        outer=[_pair_name(context, pair) for pair in group.outer],
        mobility=work("W", 3 * n - 2 * lower, "", 0),
        figure=group_scheme(context.names, group, size / GROUP_SIZE),
    )
