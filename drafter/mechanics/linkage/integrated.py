"""The output's acceleration diagram, integrated twice by chords as a check."""

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.diagrams import Diagrams, motion_over, smooth_open
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.plane import Array, denoise

# The displacement's extremes are sought at so many points of its curve to a step.
POINTS_TO_A_STEP = 30


@frozen
class Integral:
    """A curve that is built of chords: their `slopes`, and its `values` at the steps' ends."""

    slopes: Array
    values: Array

    def at(self, steps: Array) -> Array:
        """The smooth curve through the chords' ends."""
        return denoise(smooth_open(self.values, steps))

    @property
    def extent(self) -> float:
        """From the curve's lowest point to its highest."""
        count = len(self.slopes)
        return float(np.ptp(self.at(np.linspace(0, count, POINTS_TO_A_STEP * count + 1))))


def integrate(machine: Machine, diagrams: Diagrams) -> tuple[Integral, Integral]:
    """The velocity and the displacement that the drawn acceleration curve gives.

    Each chord's slope is the ordinate at the middle of its step. Only the two values in position 0
    come from elsewhere, so nothing makes the curves close.
    """
    middles, step = np.arange(diagrams.steps) + 0.5, diagrams.period / diagrams.steps
    start = motion_over(machine, 1)

    def chords(first: float, slopes: Array) -> Integral:
        return Integral(slopes, denoise(first + step * np.append(0, np.cumsum(slopes))))

    velocity = chords(start.velocity[0], diagrams.acceleration_at(middles))
    return velocity, chords(start.position[0], velocity.at(middles))
