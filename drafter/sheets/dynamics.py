"""The dynamics sheet."""

from dataclasses import asdict
from functools import cache

import numpy as np

from drafter.drawing.blocks import Block, fitting, fixed, nested
from drafter.drawing.figure import Figure
from drafter.drawing.filling import Scales
from drafter.drawing.graphs import span
from drafter.drawing.scales import scale_for, scale_ladder, size_ladder
from drafter.figures.dynamics.energy import (
    Chain,
    EnergyScales,
    energy_diagrams,
    energy_scales,
    flat_diagrams,
)
from drafter.figures.dynamics.flywheel import dynamics_table, flywheel_section
from drafter.figures.dynamics.speed import (
    enlarged_energy,
    enlarged_inertia,
    true_acceleration,
    true_speed,
)
from drafter.figures.position_tables import dynamics_columns
from drafter.language import Language
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.linkage.solution import Solution
from drafter.sheets.sheet import Topic, lay_out, spare_table

# Suitable heights: the flywheel is read off the last diagram.
CHAINED = {"moment": 90, "work": 85, "energy": 150}
ALONE = {
    "omega": true_speed,
    "epsilon": true_acceleration,
    "enlarged_inertia": enlarged_inertia,
    "enlarged_energy": enlarged_energy,
}


def dynamics_topic(solution: Solution, dynamics: Dynamics, words: Language) -> Topic:
    positions, wheel = np.array([each.turned for each in solution.numbered]), dynamics.wheel
    ladders = {
        "angle": scale_ladder(solution.machine.cycle, 150, 240, 420),
        **{key: size_ladder((60, 80, 105, 135, 180), height) for key, height in CHAINED.items()},
        "speed_angle": scale_ladder(solution.machine.cycle, 120, 140, 330),
        "omega": size_ladder((50, 75, 100, 130, 170), 60),
        "epsilon": size_ladder((50, 75, 100, 130, 170), 60),
        "enlarged": size_ladder((50, 75, 100, 130), 60),
    }
    if wheel:
        ladders["length"] = scale_ladder(wheel.diameter + wheel.thickness, 85, 140, 400)
    ladders["table"], values = spare_table(
        "motion-table", dynamics_columns(dynamics, positions, words), words
    )
    table, alone = dynamics_table(dynamics, words), cache(fixed)

    @cache
    def chain(scales: EnergyScales) -> Chain:
        return energy_diagrams(dynamics, positions, scales, words)

    @cache
    def diagram(key: str, angle: float, scale: float) -> Figure:
        return ALONE[key](dynamics, positions, angle, scale, words)

    @cache
    def host(scales: EnergyScales, guests: tuple[Figure, ...]) -> Block:
        return nested(chain(scales).figures, chain(scales).nook, guests)

    def chain_scales(scales: Scales) -> EnergyScales:
        return energy_scales(dynamics, scales["angle"], [scales[key] for key in CHAINED])

    def factors(scales: Scales) -> dict[str, float]:
        """Of the diagrams that stand alone, whose heights keep in proportion to their length."""
        length = solution.machine.cycle / scales["speed_angle"]
        extents = flat_diagrams(dynamics, chain_scales(scales))
        rooms = dict.fromkeys(extents, scales["enlarged"])
        for key, values in (("omega", dynamics.limits), ("epsilon", span(dynamics.epsilon))):
            extents[key], rooms[key] = float(np.ptp(values)), scales[key]
        return {
            key: scale_for(each, min(max(rooms[key], length / 3), length))
            for key, each in extents.items()
        }

    @cache
    def section(scale: float) -> list[Block]:
        return [fixed(flywheel_section(wheel, scale, words))] if wheel else []

    def compose(scales: Scales) -> list[Block]:
        diagrams = [diagram(key, scales["speed_angle"], k) for key, k in factors(scales).items()]
        guests = fitting(chain(chain_scales(scales)).nook, [*diagrams, table])
        return [
            host(chain_scales(scales), guests),
            *(alone(each) for each in diagrams if each not in guests),
            *section(scales.get("length", 1.0)),
            *values(scales["table"]),
            *([] if table in guests else [alone(table)]),
        ]

    scales, pages = lay_out(ladders, compose)
    found = asdict(chain_scales(scales)) | factors(scales)
    del scales["table"], scales["enlarged"]
    return Topic("dynamics", scales | found, pages)
