"""How the driver moves: all that differs between a crank, a rocker and a slider.

The driver's coordinate is an angle in radians, or a travel in metres. The rest of the code calls
it `angles` either way, and `turned` when it is counted along the motion from position 0.
"""

import math

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.checks import a_length
from drafter.mechanics.plane import TURN, Array
from drafter.mechanics.search import turn_grid
from drafter.problems import Problem, problem

CELLS = 1440
TURN_GRID = turn_grid(CELLS)


@frozen
class Driving:
    """The driver's kind, its speed, and how far it goes.

    `speed` is signed, and `acceleration` is positive when it speeds up. `ends` are the first and
    the last coordinate of one pass, and are equal where the linkage is known at one place only;
    with none, the driver turns fully. An instant has a single position, though it may also be
    able to turn. `unit` is a coordinate that counts as large: a radian, or the linkage's size.
    """

    speed: float
    acceleration: float = 0.0
    slides: bool = False
    ends: tuple[float, float] | None = None
    is_instant: bool = False
    unit: float = 1.0

    @property
    def sense(self) -> int:
        """+1 if the coordinate grows: counter-clockwise, or forward along the guide."""
        return 1 if self.speed > 0 else -1

    @property
    def is_cyclic(self) -> bool:
        return self.ends is None

    @property
    def is_range(self) -> bool:
        return self.ends is not None and not self.is_instant

    @property
    def is_fixed(self) -> bool:
        """Whether nothing is known of the linkage beyond its one instant."""
        return self.ends is not None and self.is_instant

    @property
    def length(self) -> float:
        """Of one turn, or of the pass."""
        return TURN if self.ends is None else abs(self.ends[1] - self.ends[0])

    @property
    def step(self) -> float:
        return self.length / CELLS

    @property
    def grid(self) -> Array:
        """Rising coordinates in equal steps. A turn's last cell closes on the first node."""
        if self.ends is None:
            return TURN_GRID
        return np.linspace(min(self.ends), max(self.ends), 1 if self.is_instant else CELLS + 1)

    def within(self, angles: Array) -> Array:
        """The same places of the driver, as near to its turn or its pass as they can be named."""
        if self.slides:
            return angles
        middle = TURN_GRID[0] + TURN / 2 if self.ends is None else sum(self.ends) / 2
        is_inside = np.abs(angles - middle) <= self.length / 2 + 1e-9
        return np.where(is_inside, angles, (angles - middle + TURN / 2) % TURN + middle - TURN / 2)

    def is_last(self, angles: Array) -> Array:
        """Where the pass ends, so that nothing follows and a load keeps what it had."""
        if not self.is_range or self.ends is None:
            return np.zeros(1, bool)
        return self.sense * (angles - self.ends[1]) > -1e-11 * self.unit

    def bare(self, values: Array | float) -> Array:
        """Distances of the driver as they are typed: degrees or metres."""
        return np.asarray(values if self.slides else np.degrees(values))

    def from_bare(self, values: Array) -> Array:
        return values if self.slides else values * (np.pi / 180)

    def bare_place(self, values: Array | float) -> Array:
        """Places of the driver as they are reported: from 0 up to 360°, or metres."""
        return np.asarray(values if self.slides else np.round(np.degrees(values), 10) % 360)

    def spoken(self, value: float) -> Problem:
        """A place of the driver, for a message."""
        if self.slides:
            return a_length(round(value, 5))
        degrees = round(math.degrees(value), 1)
        return problem("degrees", value=degrees % 360 if self.is_cyclic else degrees + 0.0)
