"""Position functions: how one coordinate follows another, with two derivatives."""

from collections.abc import Callable

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import Lift

Transfer = Callable[[Array], Lift]


@frozen
class Linear:
    """The position function of a gear: a constant ratio, with a phase."""

    ratio: float = 1.0
    start: float = 0.0

    def __call__(self, angles: Array) -> Lift:
        ones = np.ones(angles.shape)
        return Lift(angles, self.start + self.ratio * angles, self.ratio * ones, 0 * ones)


def chained(*transfers: Transfer) -> Transfer:
    """The position function of several in series: each one's output is the next one's input."""

    def transfer(angles: Array) -> Lift:
        found = transfers[0](angles)
        for each in transfers[1:]:
            _, value, slope, curvature = each(found.value)
            second = curvature * found.slope**2 + slope * found.curvature
            found = Lift(angles, value, slope * found.slope, second)
        return found

    return transfer


def piece_marks(samples: Lift) -> Array:
    """The start and three inner angles of each smooth piece of a sampled law."""
    rows = np.atleast_2d(samples.angle)
    return (rows[:, :1] + (rows[:, -1:] - rows[:, :1]) * np.arange(4) / 4).ravel()
