"""Values in every position, for a sheet that has room to spare."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.tables import draw_table
from drafter.figures.linkage.names import Names, reaction
from drafter.language import Language
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.plane import Array, denoise
from drafter.notation import Symbol, Words


class Column(NamedTuple):
    symbol: Symbol
    unit: str
    values: Array


def velocity_columns(names: Names) -> list[Column]:
    """The output's first, as a small table keeps only the first few."""
    solution, plan = names.solution, names.solution.velocities
    count, output = solution.linkage.positions, solution.machine.output.link
    marks = sorted(plan.images, key=lambda mark: (mark.center, mark not in plan.marks[output]))
    speeds = [
        Column(names.absolute("v", mark), "m/s", np.abs(plan.images[mark][:count]))
        for mark in marks
        if plan.images[mark].any() and not mark.rays
    ]
    rates = [
        Column(Symbol("ω", str(link)), "rad/s", plan.rate(link)[:count])
        for link in sorted(plan.ratios)
        if link != solution.linkage.driver and plan.rate(link).any()
    ]
    found: list[Column] = []
    for column in speeds + rates:
        # All points of a ram have one speed, and a block turns with its guide.
        if not any(np.allclose(column.values, each.values, 1e-9, 0) for each in found):
            found.append(column)
    return found


def reaction_columns(names: Names) -> list[Column]:
    solution, count = names.solution, len(names.solution.numbered)
    return [
        Column(reaction(pair, pair.on), "N", np.abs(solution.spread(each.force)[:count]))
        for pair, each in solution.statics.reactions.items()
    ]


def dynamics_columns(dynamics: Dynamics, positions: Array, words: Language) -> list[Column]:
    cycle, reduced = dynamics.cycle, words.index("reduced")
    columns = [
        (Symbol("ΔT"), "J", cycle.energy),
        (Symbol("J", reduced), "kg·m²", cycle.inertia),
        (Symbol("ω"), "rad/s", dynamics.omega),
        (Symbol("ε"), "rad/s²", denoise(dynamics.epsilon)),
    ]
    return [
        Column(symbol, unit, values[cycle.nodes(positions)]) for symbol, unit, values in columns
    ]


def position_table(name: str, columns: Sequence[Column], height: float, words: Language) -> Figure:
    head = [
        words.say("heads.position_short"),
        *(words.heading(symbol, unit) for symbol, unit, _ in columns),
    ]
    cells = zip(*(words.column(values) for _, _, values in columns), strict=True)
    rows: list[Sequence[Words]] = [head, *([str(number), *row] for number, row in enumerate(cells))]
    return draw_table(name, words.say("sheet.by_position"), rows, height)
