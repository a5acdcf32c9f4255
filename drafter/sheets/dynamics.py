"""The dynamics sheet."""

from dataclasses import asdict
from functools import cache

import numpy as np

from drafter.drawing.blocks import Block, fixed
from drafter.drawing.filling import Scales
from drafter.drawing.scales import scale_ladder, size_ladder
from drafter.figures.dynamics.energy import EnergyScales, energy_diagrams, energy_scales
from drafter.figures.dynamics.flywheel import dynamics_table, flywheel_section
from drafter.figures.dynamics.speed import speed_scales, true_acceleration, true_speed
from drafter.figures.position_tables import dynamics_columns
from drafter.language import Language
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.linkage.solution import Solution
from drafter.sheets.sheet import Topic, lay_out, spare_table

CHAINED = ("moment", "work", "energy")


def dynamics_topic(solution: Solution, dynamics: Dynamics, words: Language) -> Topic:
    positions, wheel = np.array([each.turned for each in solution.numbered]), dynamics.wheel
    ladders = {
        "angle": scale_ladder(solution.machine.cycle, 150, 240, 420),
        **dict.fromkeys(CHAINED, size_ladder((45, 60, 80, 105, 135, 180), 105)),
        "speed_angle": scale_ladder(solution.machine.cycle, 120, 140, 330),
        "omega": size_ladder((50, 75, 100, 130, 170, 220), 60),
        "epsilon": size_ladder((50, 75, 100, 130, 170, 220), 60),
    }
    if wheel:
        ladders["length"] = scale_ladder(wheel.diameter + wheel.thickness, 85, 140, 400)
    ladders["table"], values = spare_table(
        "motion-table", dynamics_columns(dynamics, positions, words), words
    )
    table = fixed(dynamics_table(dynamics, words))

    @cache
    def chain(scales: EnergyScales) -> Block:
        return fixed(*energy_diagrams(dynamics, positions, scales, words))

    speed = cache(
        lambda *scales: fixed(true_speed(dynamics, positions, scales[0], scales[1], words))
    )
    acceleration = cache(
        lambda *scales: fixed(true_acceleration(dynamics, positions, scales[0], scales[1], words))
    )

    def factors(heights: Scales) -> dict[str, float]:
        return {
            key: speed_scales(dynamics, heights[key])[k]
            for k, key in enumerate(("omega", "epsilon"))
        }

    @cache
    def section(scale: float) -> list[Block]:
        return [fixed(flywheel_section(wheel, scale, words))] if wheel else []

    def compose(scales: Scales) -> list[Block]:
        return [
            chain(energy_scales(dynamics, scales["angle"], [scales[key] for key in CHAINED])),
            speed(scales["speed_angle"], factors(scales)["omega"]),
            acceleration(scales["speed_angle"], factors(scales)["epsilon"]),
            *section(scales.get("length", 1.0)),
            *values(scales["table"]),
            table,
        ]

    scales, pages = lay_out(ladders, compose)
    del scales["table"]
    scales |= asdict(energy_scales(dynamics, scales["angle"], [scales[key] for key in CHAINED]))
    return Topic("dynamics", scales | factors(scales), pages)
