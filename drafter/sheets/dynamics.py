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
from drafter.language import Language
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.linkage.solution import Solution
from drafter.sheets.sheet import Topic, lay_out


def dynamics_topic(solution: Solution, dynamics: Dynamics, words: Language) -> Topic:
    positions, wheel = np.array([each.turned for each in solution.numbered]), dynamics.wheel
    ladders = {
        "angle": scale_ladder(solution.machine.cycle, 150, 240, 420),
        "height": size_ladder((45, 60, 75, 90, 105, 125, 150, 180), 135),
        "speed_angle": scale_ladder(solution.machine.cycle, 120, 140, 330),
        "speed_height": size_ladder((50, 75, 100, 130, 170, 220), 60),
    }
    if wheel:
        ladders["length"] = scale_ladder(wheel.diameter + wheel.thickness, 85, 140, 400)
    table = fixed(dynamics_table(dynamics, words))

    @cache
    def chain(scales: EnergyScales) -> Block:
        return fixed(*energy_diagrams(dynamics, positions, scales, words))

    @cache
    def motion(angle: float, omega: float, epsilon: float) -> list[Block]:
        return [
            fixed(true_speed(dynamics, positions, angle, omega, words)),
            fixed(true_acceleration(dynamics, positions, angle, epsilon, words)),
        ]

    @cache
    def section(scale: float) -> list[Block]:
        return [fixed(flywheel_section(wheel, scale, words))] if wheel else []

    def compose(scales: Scales) -> list[Block]:
        return [
            chain(energy_scales(dynamics, scales["angle"], scales["height"])),
            *motion(scales["speed_angle"], *speed_scales(dynamics, scales["speed_height"])),
            *section(scales.get("length", 1.0)),
            table,
        ]

    scales, pages = lay_out(ladders, compose)
    scales |= asdict(energy_scales(dynamics, scales["angle"], scales.pop("height")))
    scales["omega"], scales["epsilon"] = speed_scales(dynamics, scales.pop("speed_height"))
    return Topic("dynamics", scales, pages)
