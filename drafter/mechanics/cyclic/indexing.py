"""A Geneva wheel's true motion, where a linkage turns its crank unevenly."""

from collections.abc import Callable

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cyclic.combined import Combination
from drafter.mechanics.cyclic.geneva import Geneva
from drafter.mechanics.plane import TURN, Array
from drafter.mechanics.programs import Lift
from drafter.mechanics.search import merged, refine_edges, summit
from drafter.mechanics.transfer import Transfer, chained

NODES_PER_TURN, NODES_PER_INDEX = 720, 90


@frozen
class Indexing:
    """A Geneva wheel's index times, and its peak speed, acceleration and torque.

    At the main shaft's steady speed. The indexes of one cycle may take different times.
    """

    shortest: float
    longest: float
    max_omega: float
    max_epsilon: float
    max_torque: float

    @property
    def varies(self) -> bool:
        return self.longest > self.shortest * (1 + 1e-4)


def indexing_in(machine: Combination | None, drive: Geneva) -> Indexing | None:
    """The wheel's true motion in a combined machine.

    None if the crank turns steadily, so that the drive's own figures hold.
    """
    if machine is None or not machine.combined.couplings["geneva"].after_linkage:
        return None
    crank, speed = machine.drive("geneva"), machine.combined.omega
    count = round(machine.turns * machine.speed("geneva"))
    begins, ends = _indexes(crank, machine.turns, count, 2 * drive.index)
    nodes = merged(
        machine.angles, np.linspace(begins, ends, NODES_PER_INDEX).ravel() % machine.angles[-1]
    )
    wheel = chained(crank, drive.wheel)

    def peak(values: Callable[[Lift], Array]) -> float:
        return summit(lambda angles: np.abs(values(wheel(angles))), nodes)[1]

    return Indexing(
        float((ends - begins).min()) / speed,
        float((ends - begins).max()) / speed,
        peak(lambda lift: lift.slope * speed),
        peak(lambda lift: lift.curvature * speed**2),
        peak(
            lambda lift: (
                drive.inertia * speed**2 * lift.curvature + drive.load * np.sign(lift.slope)
            )
        ),
    )


def _indexes(crank: Transfer, turns: int, count: int, span: float) -> tuple[Array, Array]:
    """The shaft's angles at which the pin first enters and last leaves, for each index."""
    # An index may run into the next cycle, and the crank may turn back at times.
    grid = np.linspace(-TURN * turns, 3 * TURN * turns, 4 * turns * NODES_PER_TURN + 1)
    turned = crank(grid).value
    entries = TURN * (np.ceil(crank(np.zeros(1)).value / TURN) + np.arange(count))

    def passing(levels: Array, rising: Array) -> Array:
        after = np.searchsorted(rising, levels)
        return refine_edges(lambda at: crank(at).value >= levels, grid[after - 1], grid[after])

    return (
        passing(entries, np.maximum.accumulate(turned)),
        passing(entries + span, np.minimum.accumulate(turned[::-1])[::-1]),
    )
