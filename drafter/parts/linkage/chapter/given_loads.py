"""The loads as the assignment states them."""

import cmath
import math
from dataclasses import replace
from typing import Literal

from drafter.formulas.lines import Relation, equation
from drafter.formulas.tree import Expr, Name, Quantity, quantity
from drafter.language import Language
from drafter.mechanics.curves import Curve
from drafter.mechanics.linkage.model import (
    FixedLoad,
    Gas,
    Load,
    Resistance,
)
from drafter.notation import Rich, Symbol, plain, rich
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.context import Context

MOST_POINTS = 12


class LoadFacts(Facts):
    """Where a given load acts."""

    link: int
    point: Symbol
    # The other link of the moving guide along which it acts; it bears the opposite force.
    other: int | None = None
    # Those of its tables that are given as formulas.
    formulas: tuple[Relation, ...] = ()


class GasLoadFacts(LoadFacts):
    """The pressure on a piston."""

    kind: Literal["gas"]
    # The crank's turn at which expansion begins, if there are several four-stroke cylinders.
    fires: Rich | None
    # The bore and the pressure.
    value: tuple[Quantity, Quantity]
    strokes: list[Rich]
    # The points of each stroke's curve; none if a table is too long to print.
    branches: list[list[str]]
    # Whether the gas is on both sides.
    double: bool
    # Whether expansion begins in position 0, and an earlier piston that bears the same pressure.
    fires_first: bool
    like: int | None


class TimedLoadFacts(LoadFacts):
    """A load that may be multiplied by a function of the crank's angle."""

    timed: bool
    # Whether that angle counts from position 0, and not from the x axis.
    from_start: bool


class ForceLoadFacts(TimedLoadFacts):
    """A force, by its x and y components."""

    kind: Literal["force"]
    value: list[Quantity]


class MomentLoadFacts(TimedLoadFacts):
    """A moment, positive counter-clockwise."""

    kind: Literal["moment"]
    value: Quantity


class ResistanceFacts(TimedLoadFacts):
    """A force or a moment against a link's motion."""

    kind: Literal["resistance"]
    slides: bool
    # Its greatest size.
    value: Rich
    # The senses of motion that it resists, each +1 or −1.
    senses: tuple[int, ...]
    varies: bool
    # What its profile is a share of, and the profile's points if they are few.
    unit_value: Rich
    points: list[str]
    # The angle of the frame's direction along which it acts, if one is given.
    along: Rich | None


AnyLoadFacts = GasLoadFacts | ForceLoadFacts | MomentLoadFacts | ResistanceFacts


def direction_angle(context: Context, along: complex | None) -> Rich | None:
    """A direction of the frame as its angle from the x axis, if there is one."""
    if along is None:
        return None
    return context.words.measure(round(math.degrees(cmath.phase(along)), 9) % 360, "°")


def curve_points(words: Language, curve: Curve, factor: float = 1.0) -> list[str]:
    """The points of a short table, as they are printed; none for a long one or a formula."""
    if curve.formula or len(curve.x) > MOST_POINTS:
        return []
    pairs = zip((factor * x for x in curve.x), curve.y, strict=True)
    return [f"({plain(words.number(x))};\u00a0{plain(words.number(y))})" for x, y in pairs]


def _formulas(load: Load) -> tuple[Relation, ...]:
    """The load's tables that are formulas: of the share of a stroke, and of an angle."""
    if isinstance(load, Gas):
        return ()
    curves = {"k": load.profile if isinstance(load, Resistance) else None}
    curves["φ"] = load.timing.curve if load.timing else None
    return tuple(filter(None, (share_formula(letter, each) for letter, each in curves.items())))


def share_formula(letter: str, curve: Curve | None, index: str = "") -> Relation | None:
    """f(k) = …, or the same of another variable, if the curve stands for a formula."""
    if curve is None or not isinstance(curve.formula, Expr):
        return None
    return equation(Name(rich(Symbol("f", index), "(", Symbol(letter), ")")), curve.formula)


def load_facts(context: Context, load: Load) -> AnyLoadFacts:
    """A load's own facts, with what all kinds share."""
    slide = None if isinstance(load, FixedLoad) else load.slide
    other = slide.other(load.link) if slide else None
    return replace(_own_facts(context, load), other=other, formulas=_formulas(load))


def _are_alike(a: Gas, b: Gas) -> bool:
    return (a.bore, a.pressure, a.rod, a.branches) == (b.bore, b.pressure, b.rod, b.branches)


def _own_facts(context: Context, load: Load) -> AnyLoadFacts:
    words, link, point = context.words, load.link, context.names.point(load.point)
    if isinstance(load, Gas):
        sizes = quantity("d", "", load.bore, "m"), quantity("p", "", load.pressure / 1e6, "MPa")
        strokes = [words.say(f"strokes.{name}") for name in load.branches]
        cylinders = context.analysis.machine.cylinders
        (own,) = (each for each in cylinders if each.gas is load)
        is_timed = len(strokes) == 4 and len(cylinders) > 1
        fires = round(math.degrees(own.fires), 1) % 720 if is_timed else 0
        twin = next(each.gas for each in cylinders if _are_alike(each.gas, load))
        branches = [curve_points(words, each) for each in load.branches.values()]
        return GasLoadFacts(
            link=link,
            point=point,
            kind="gas",
            fires=words.measure(fires, "°") if is_timed else None,
            value=sizes,
            strokes=strokes,
            branches=branches if all(branches) else [],
            double=load.rod is not None,
            fires_first=is_timed and not fires,
            like=None if twin is load else twin.link,
        )
    timed = TimedLoadFacts(
        link=link,
        point=point,
        timed=load.timing is not None,
        from_start=load.timing is not None and load.timing.from_start,
    )
    if isinstance(load, FixedLoad):
        if load.force:
            parts = [
                quantity("F", axis, v, "N")
                for axis, v in (("x", load.force.real), ("y", load.force.imag))
            ]
            return ForceLoadFacts(**vars(timed), kind="force", value=parts)
        return MomentLoadFacts(
            **vars(timed),
            kind="moment",
            value=quantity("M", "", load.moment, "N·m"),
        )
    slides = context.analysis.machine.travels[load.coordinate].is_length
    peak = load.value * max(
        map(abs, load.profile.range if load.profile.formula else load.profile.y)
    )
    return ResistanceFacts(
        **vars(timed),
        kind="resistance",
        slides=slides,
        value=words.measure(peak, "N" if slides else "N·m"),
        senses=load.senses,
        unit_value=words.measure(load.value, "N" if slides else "N·m"),
        points=curve_points(words, load.profile),
        varies=len(set(load.profile.y)) > 1,
        along=direction_angle(context, load.along),
    )
