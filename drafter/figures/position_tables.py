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
    solution, plan = names.solution, names.solution.velocities
    count, driver = solution.linkage.positions, solution.linkage.driver
    speeds = [
        Column(names.absolute("v", mark), "m/s", np.abs(image[:count]))
        for mark, image in plan.images.items()
        if image.any() and not mark.rays
    ]
    rates = [
        Column(Symbol("ω", str(link)), "rad/s", plan.rate(link)[:count])
        for link in sorted(plan.ratios)
        if link != driver and plan.rate(link).any()
    ]
    return sorted(speeds, key=lambda column: column.symbol.sub.startswith("S")) + rates


def reaction_columns(names: Names) -> list[Column]:
    statics, count = names.solution.statics, len(names.solution.numbered)
    return [
        Column(names.balancing("M"), "N·m", statics.balancing_moment[:count]),
        *(
            Column(reaction(pair, pair.on), "N", np.abs(each.force[:count]))
            for pair, each in statics.reactions.items()
        ),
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
