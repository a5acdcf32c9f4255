"""Mazurenko's three schemes of a Geneva drive, which differ in the pin's way into its slot."""

import math

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cyclic.geneva import Geneva
from drafter.mechanics.plane import Array


@frozen(eq=False)
class IndexScheme:
    """One way to build the drive. With `is_abrupt`, the pin keeps to its circle right up to φ₃."""

    drive: Geneva
    is_abrupt: bool = False

    @property
    def entry(self) -> float:
        return self.drive.index if self.is_abrupt else self.drive.entry

    @property
    def rest_crank(self) -> float:
        return self.drive.along_slot(self.entry) if self.is_abrupt else self.drive.rest_crank

    @property
    def rim(self) -> float:
        return self.drive.from_wheel(self.entry)

    @property
    def corner(self) -> float:
        """The angle between the pin's path and the slot, as the pin arrives."""
        angle = abs(self.entry + self.drive.half_step - math.pi / 2)
        return angle if self.is_abrupt and angle > 1e-9 else 0.0

    @property
    def blow(self) -> float:
        """The pin's velocity across the slot, as it arrives."""
        return abs(self.drive.omega) * self.rest_crank * math.sin(self.corner)

    @property
    def block_jump(self) -> float:
        """The jump in the pin's velocity along the crank."""
        return self.blow / math.cos(self.corner)

    @property
    def entry_epsilon(self) -> float:
        """The jump in the wheel's acceleration as the index begins."""
        return float(self.drive.wheel(np.zeros(1)).curvature[0]) * self.drive.omega**2

    def block_speed(self, angles: Array) -> Array:
        """The pin's velocity along the crank, at angles within ±π of the line of centres."""
        speed = self.drive.groove.length(angles).slope * abs(self.drive.omega)
        return np.where(self.is_abrupt & (np.abs(angles) > self.drive.index), 0.0, speed)


def three_schemes(drive: Geneva) -> dict[str, IndexScheme]:
    """The plain drive, the cam-led one with no way in, and that with its straight run and arc."""
    return {
        "plain": IndexScheme(drive.plain),
        "abrupt": IndexScheme(drive, True),
        "blended": IndexScheme(drive),
    }
