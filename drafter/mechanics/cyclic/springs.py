"""Helical tension springs of round wire."""

import math
from collections.abc import Iterator

from drafter.frozen import frozen

SHEAR_MODULUS = 78.5e9
# Millimetres.
WIRES = [
    k * size
    for k in (0.1, 1, 10)
    for size in (1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 5.6, 6, 7, 8, 9)
]
INDICES = (4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12)
FEWEST_COILS = 3


@frozen
class Spring:
    """A helical tension spring of a given stiffness, with sizes in metres.

    `diameter` is the coils' mean one.
    """

    wire: float
    diameter: float
    stiffness: float

    @property
    def index(self) -> float:
        return self.diameter / self.wire

    @property
    def coils(self) -> float:
        return SHEAR_MODULUS * self.wire / (8 * self.stiffness * self.index**3)

    @property
    def outside(self) -> float:
        return self.diameter + self.wire

    @property
    def free_length(self) -> float:
        """Close-wound, with a hook as high as the bore at each end."""
        return (self.coils + 1) * self.wire + 2 * (self.diameter - self.wire)

    @property
    def wahl_factor(self) -> float:
        return (4 * self.index - 1) / (4 * self.index - 4) + 0.615 / self.index

    def stress(self, force: float) -> float:
        return self.wahl_factor * 8 * force * self.diameter / (math.pi * self.wire**3)


def strong_springs(stiffness: float, force: float, stress: float) -> Iterator[Spring]:
    """The springs of listed wires and indices that have enough coils and bear this force."""
    for wire in WIRES:
        for index in INDICES:
            spring = Spring(wire / 1000, index * wire / 1000, stiffness)
            if spring.coils >= FEWEST_COILS and spring.stress(force) <= stress:
                yield spring
