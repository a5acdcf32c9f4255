"""The linkage's scheme and given data."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.scales import scale_for
from drafter.formulas.lines import Relation
from drafter.formulas.tree import Quantity, quantity
from drafter.mechanics.linkage.model import (
    Linkage,
)
from drafter.mechanics.plane import rpm
from drafter.notation import Rich
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.tables import data_table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.given_data import centered_links, data_rows, merged_rows
from drafter.parts.linkage.chapter.given_loads import (
    AnyLoadFacts,
    curve_points,
    direction_angle,
    load_facts,
    share_formula,
)
from drafter.parts.linkage.figures.structure import assignment_scheme
from drafter.parts.linkage.figures.sweep import swept_size
from drafter.reading.data import Datum
from drafter.reuse import once


class AssignmentFacts(Facts):
    """The linkage as it is given: its scheme, data and loads."""

    figure: Figure
    # The linkage's own data; and in `data`, these merged with the [given] values.
    table: Tabular
    data: Tabular
    # The links whose centres of mass lie halfway.
    centered: list[int]
    # The speed in rpm and the torque at each point of a motor's short table.
    motor_points: list[str]
    loads: list[AnyLoadFacts]
    weightless: bool
    # The driver's coordinate at the instant, or at both ends of its range.
    places: list[Quantity]
    # The direction in which an output point is measured.
    along: Rich | None
    # What drives a pass that is not periodic, and whether that begins at rest.
    drive: Literal["constant", "table", "motor", "none"] | None
    from_rest: bool
    # The share of a changing drive against that of the pass: a formula, or a short table's points.
    drive_formula: Relation | None
    drive_points: list[str]


def assignment_facts(context: Context, given: Sequence[Datum]) -> AssignmentFacts:
    """Draw the scheme, and list the sizes, masses and loads that are given."""
    linkage, words = context.linkage, context.words
    merged = merged_rows(context, given)
    launch, along = linkage.launch, context.analysis.machine.output.coordinate.along
    return AssignmentFacts(
        figure=once(assignment_scheme, context.names, scale_for(swept_size(context.analysis), 190)),
        table=data_table(words, ((row.meaning, row.quantity) for row in data_rows(context))),
        data=data_table(words, merged),
        centered=centered_links(context),
        motor_points=_motor_points(context),
        loads=[load_facts(context, load) for load in linkage.loads],
        weightless=not linkage.gravity,
        places=_places(context),
        along=direction_angle(context, along),
        drive=_drive(linkage),
        from_rest=launch is not None and not launch.speed,
        drive_formula=share_formula("k", launch.profile, words.index("driving"))
        if launch
        else None,
        drive_points=curve_points(words, launch.profile) if launch else [],
    )


def _drive(linkage: Linkage) -> Literal["constant", "table", "motor", "none"] | None:
    if (launch := linkage.launch) is None or linkage.driving.is_fixed:
        return None
    if launch.drive:
        return "constant" if len(set(launch.profile.y)) == 1 else "table"
    return "motor" if linkage.motor and launch.drive is None else "none"


def _motor_points(context: Context) -> list[str]:
    motor = context.linkage.motor
    if motor is None or motor.curve is None or motor.rating:
        return []
    return curve_points(context.words, motor.curve, rpm(1.0))


def _places(context: Context) -> list[Quantity]:
    driving, terms = context.linkage.driving, context.names.driver
    start = (context.analysis.machine.start,) * driving.is_instant
    return [
        quantity(terms.place, str(context.linkage.driver), value, terms.place_unit)
        for value in driving.bare(np.array(start or driving.ends or ())).round(9).tolist()
    ]
