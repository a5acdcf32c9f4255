"""Friction over a linkage's cycle."""

import math
from dataclasses import replace

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.dynamics.reduction import Cycle, cycle_nodes, gauss_points, integrate_cycle
from drafter.mechanics.dynamics.transient import FIRST_SHARES
from drafter.mechanics.linkage.analysis import PositionAnalysis
from drafter.mechanics.linkage.friction import Losses, with_friction
from drafter.mechanics.linkage.loads import all_actions
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.model import Pair
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import ranges
from drafter.mechanics.search import close_nodes, merged, subdivided
from drafter.problems import Refusal

CELLS_PER_TURN = 360


@frozen
class Efficiency:
    """A linkage's friction losses and efficiency over its cycle.

    `positions` is at the solution's positions and `cycle` at the angles `turned`. The works are
    those of one cycle: `useful` without friction, negative for an engine. `moment` is friction
    reduced to the crank.
    """

    positions: Losses
    turned: Array
    cycle: Losses
    useful: float
    lost: dict[Pair, float]
    period: float
    moment: Array

    def loading(self, machine: Machine, cycle: Cycle) -> Cycle:
        """The cycle with friction among its loads."""
        close = close_nodes(self.turned, np.diff(cycle.turned).max())
        cycle = integrate_cycle(machine, merged(cycle.turned, close))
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
        return [
            (start, end)
            for start, end in found
            if end - start > min(math.radians(0.5), self.turned[-1] / 700)
        ]


def cycle_efficiency(analysis: PositionAnalysis) -> Efficiency:
    """Friction's losses, on nodes that crowd where the linkage comes near to locking."""
    machine, mechanism = analysis.machine, analysis.mechanism

    def losses(turned: Array) -> tuple[Losses, Array]:
        angles = machine.angles(turned)
        poses = machine.move(angles)
        actions = all_actions(machine, angles, poses)
        speed = np.abs(mechanism.driver_rates(poses)[0])
        return with_friction(mechanism, angles, poses, actions), speed

    if machine.driving.is_fixed:
        # One second at the powers of the instant stands for the cycle.
        here, speed = losses(none := np.zeros(1))
        lost = {pair: float(each.power[0]) for pair, each in here.rubbing.items()}
        return Efficiency(
            here, none, here, float(here.ideal_power[0]), lost, 1.0, here.lost / speed
        )
    first = machine.cycle * FIRST_SHARES if machine.linkage.starts_at_rest else np.zeros(0)
    nodes = cycle_nodes(machine, first, CELLS_PER_TURN)
    try:
        nodes, _ = subdivided(lambda turned: losses(turned)[0].lost, nodes, tolerance=1e-3)
    except Refusal:
        # Finer steps tell better where the lock begins and ends, if they meet it at all.
        losses(np.linspace(0, machine.cycle, 3600 * machine.linkage.turns, endpoint=False))
        raise
    inner = gauss_points(nodes)
    cycle, speed = losses(inner)
    times = np.repeat(np.diff(nodes) / 2, 2) / speed
    useful = float(cycle.ideal_power @ times)
    return Efficiency(
        with_friction(mechanism, analysis.angles, analysis.poses, analysis.actions),
        inner,
        cycle,
        useful if abs(useful) > 1e-7 * np.abs(cycle.ideal_power) @ times else 0.0,
        {pair: float((each.power * times).sum()) for pair, each in cycle.rubbing.items()},
        float(times.sum()),
        (cycle.power - cycle.ideal_power) / speed,
    )
