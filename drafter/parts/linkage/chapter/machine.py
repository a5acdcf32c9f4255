"""What a linkage does: the facts of the chapters on the machine and on its sizes."""

import math
from collections.abc import Sequence

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import Name, Quantity, degrees, quantity
from drafter.mechanics.linkage.model import GRAVITY, Gas, Resistance
from drafter.mechanics.plane import TURN
from drafter.notation import Rich, Symbol, rich
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.given_data import data_rows, following_rows
from drafter.parts.linkage.chapter.structure import link_name
from drafter.parts.linkage.figures.extremes import extremes_sketch
from drafter.reading.data import Datum

# Strokes whose times are nearer than this count as equal.
EQUAL_TIMES = 1.005


class TimingFacts(Facts):
    """How a turn of the crank is shared between two unequal strokes."""

    # The crank's angle in the working stroke, and in the other.
    angles: list[Rich]
    theta: Quantity
    ratio: Worked
    # Whether the loads mark one stroke as the working one, and whether that is the quicker.
    has_working: bool
    is_fast: bool


class MachineFacts(Facts):
    """The links, strokes and loads of this variant, and what follows from its given values."""

    # Each moving link as its name and number, and those that are neither driver nor output.
    links: dict[int, Rich]
    others: list[Rich]
    speed: Quantity
    speed_is_rpm: bool
    # The output's stroke or swing; None if it turns fully, or is taken at an instant.
    stroke: Quantity | None
    timing: TimingFacts | None
    # The links that bear a gas pressure, a resistance, and any other given load.
    pistons: list[int]
    resisted: list[int]
    loaded: list[int]
    # The extreme positions, and whether their figure marks θ.
    sketch: Figure | None
    marks_theta: bool
    # The masses of links whose weights are given, and sizes that repeat a derived one.
    masses: list[Worked]
    repeats: list[Relation]
    # The other sizes that follow from derived ones.
    following: list[Quantity]


def machine_facts(context: Context, given: Sequence[Datum]) -> MachineFacts:
    """Name the links, time the strokes, and sketch the extreme positions."""
    linkage, output = context.linkage, context.analysis.machine.output
    links = {
        link.number: rich(f"{link_name(context, link)}\u00a0{link.number}")
        for link in linkage.moving
    }
    rows = data_rows(context)
    derived = [(row, each) for row in rows if (each := row.source(given)) and each.is_derived]
    weighed = [(row, each) for row in rows if (each := row.weight(given))]
    gravity, sketch = quantity("g", "", GRAVITY, "m/s²"), extremes_sketch(context.names, given)
    return MachineFacts(
        links=links,
        others=[links[k] for k in links if k not in (linkage.driver, output.link)],
        speed=rows[0].quantity,
        speed_is_rpm=rows[0].quantity.unit == "rpm",
        stroke=_stroke(context),
        timing=_timing(context),
        pistons=sorted({a.link for a in linkage.loads if isinstance(a, Gas)}),
        resisted=sorted({a.link for a in linkage.loads if isinstance(a, Resistance)}),
        loaded=sorted({a.link for a in linkage.loads if not isinstance(a, Gas | Resistance)}),
        sketch=sketch.figure if sketch else None,
        marks_theta=bool(sketch and sketch.has_theta),
        masses=[
            work(row.quantity.symbol, each.quantity / gravity, "kg", row.quantity.value)
            for row, each in weighed
        ],
        repeats=[
            equation(Name(row.quantity.symbol), Name(each.quantity.symbol))
            for row, each in derived
            if row.renames(each)
        ],
        following=[row.quantity for row in following_rows(context, given)],
    )


def _stroke(context: Context) -> Quantity | None:
    output = context.analysis.machine.output
    if output.stroke is None or context.linkage.driving.is_instant:
        return None
    if output.is_length:
        return quantity("H", "", output.stroke, "m")
    return quantity("ψ", "", math.degrees(output.stroke), "°")


def _timing(context: Context) -> TimingFacts | None:
    strokes, linkage = context.analysis.machine.strokes, context.linkage
    if not strokes or linkage.driving.is_instant or (strokes.time_ratio or 1) < EQUAL_TIMES:
        return None
    angles = [math.degrees(each) for each in (strokes.working, TURN - strokes.working)]
    theta, half = quantity("θ", "", abs(angles[0] - 180), "°"), degrees(180)
    loads = [a for a in linkage.loads if a.link == context.analysis.machine.output.link]
    return TimingFacts(
        angles=[context.words.measure(each, "°") for each in angles],
        theta=theta,
        ratio=work(Symbol("K"), (half + theta) / (half - theta), "", strokes.time_ratio),
        has_working=any(isinstance(a, Resistance) and len(a.senses) == 1 for a in loads),
        is_fast=strokes.is_fast,
    )
