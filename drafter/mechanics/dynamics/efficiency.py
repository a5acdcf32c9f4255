"""Friction over a linkage's cycle."""

import math
from dataclasses import dataclass, replace

import numpy as np

from drafter.mechanics.dynamics.reduction import Cycle, cycle_grid
from drafter.mechanics.linkage.friction import Losses, with_friction
from drafter.mechanics.linkage.machine import Pace
from drafter.mechanics.linkage.model import Pair
from drafter.mechanics.linkage.solution import Solution, all_actions
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import ranges


@dataclass(frozen=True)
class Efficiency:
    """`positions` is at the solution's positions and `cycle` at the angles `turned`.

    The works are those of one cycle: `useful` without friction, negative for an engine.
    `moment` is friction reduced to the crank.
    """

    positions: Losses
    turned: Array
    cycle: Losses
    useful: float
    lost: dict[Pair, float]
    period: float
    moment: Array

    def loading(self, cycle: Cycle) -> Cycle:
        """The cycle with friction among its loads."""
        moment = np.interp(cycle.turned, self.turned, self.moment)
        steps = np.diff(cycle.turned) * (moment[1:] + moment[:-1]) / 2
        return replace(
            cycle,
            moment=cycle.moment - moment,
            moment_before=cycle.moment_before - moment,
            work=cycle.work - np.concatenate([[0], np.cumsum(steps)]),
        )

    @property
    def total_lost(self) -> float:
        return sum(self.lost.values())

    @property
    def mean_power(self) -> float:
        """What the crank takes, with friction."""
        return (self.useful + self.total_lost) / self.period

    @property
    def overall(self) -> float:
        if self.useful < 0:
            return max(1 + self.total_lost / self.useful, 0.0)
        return self.useful / (self.useful + self.total_lost) if self.useful else 0.0

    @property
    def holding(self) -> list[tuple[float, float]]:
        """The angles turned at which the loads would drive the crank, but friction holds it."""
        found = ranges((self.cycle.ideal_power < 0) & (self.cycle.power > 0), self.turned)
        return [(start, end) for start, end in found if end - start > math.radians(0.5)]


def cycle_efficiency(solution: Solution, pace: Pace) -> Efficiency:
    machine, mechanism = solution.machine, solution.mechanism
    nodes, inner = cycle_grid(machine, np.zeros(0), 360)
    angles = machine.angles(inner.ravel())
    poses = pace.move(angles)
    cycle = with_friction(
        mechanism, angles, poses, all_actions(machine, angles, poses, pace.flywheel)
    )
    speed = np.abs(poses[machine.linkage.driver].omega)
    times = np.repeat(np.diff(nodes) / 2, 2) / speed
    useful = float(cycle.ideal_power @ times)
    return Efficiency(
        with_friction(mechanism, solution.angles, solution.poses, solution.actions),
        inner.ravel(),
        cycle,
        useful if abs(useful) > 1e-7 * np.abs(cycle.ideal_power) @ times else 0.0,
        {pair: float((each.power * times).sum()) for pair, each in cycle.rubbing.items()},
        float(times.sum()),
        (cycle.power - cycle.ideal_power) / speed,
    )
