"""A rigid rotor's unbalance, the masses that correct it, and the loads on its bearings.

An unbalance m·r is a complex number in the rotor's own axes. So is its moment m·r·l about a
plane, which the course draws along the unbalance and not square to it.
"""

from functools import cached_property
from typing import Literal

from drafter.frozen import frozen
from drafter.mechanics.plane import bearing_of, from_rpm, heading, resultant


@frozen
class OffsetMass:
    """A mass off the rotor's axis: at an `angle` in degrees, and `plane` metres along it."""

    mass: float
    radius: float
    angle: float
    plane: float

    @property
    def unbalance(self) -> complex:
        return self.mass * self.radius * heading(self.angle)


@frozen
class CorrectionPlane:
    """Where a correction may go. Its radius or its mass is chosen, and the other is found."""

    plane: float
    radius: float | None
    mass: float | None


@frozen
class RigidRotor:
    """A rotor with one or two correction planes. `speed` is in rpm."""

    masses: tuple[OffsetMass, ...]
    planes: tuple[CorrectionPlane, ...]
    speed: float | None = None
    bearings: tuple[float, ...] = ()

    @property
    def is_dynamic(self) -> bool:
        """Whether it has the two planes that dynamic balance needs."""
        return len(self.planes) == 2

    @property
    def is_disc(self) -> bool:
        """Whether all its masses lie in its one correction plane."""
        return len({each.plane for each in (*self.masses, *self.corrections)}) == 1

    @property
    def omega(self) -> float:
        return from_rpm(self.speed or 0.0)

    @property
    def unbalance(self) -> complex:
        """The main vector of the given unbalances."""
        return resultant(each.unbalance for each in self.masses)

    def moments(self, plane: float) -> list[complex]:
        """Of each given unbalance about a plane."""
        return [each.unbalance * (each.plane - plane) for each in self.masses]

    @property
    def moment(self) -> complex:
        """Their main moment about the first correction plane."""
        return resultant(self.moments(self.planes[0].plane))

    @property
    def kind(self) -> Literal["none", "single", "couple", "dynamic"]:
        """What the given unbalances come down to: nothing, one of them, a couple, or both."""
        if not self.unbalance:
            return "couple" if self.moment else "none"
        arm = self.moment / self.unbalance
        return "single" if abs(arm.imag) <= 1e-9 * abs(arm) else "dynamic"

    @cached_property
    def correcting(self) -> tuple[complex, ...]:
        """The unbalance to add in each correction plane."""
        if not self.is_dynamic:
            return (-self.unbalance,)
        first, second = (each.plane for each in self.planes)
        far = -self.moment / (second - first)
        return -resultant([*(each.unbalance for each in self.masses), far]), far

    @cached_property
    def corrections(self) -> tuple[OffsetMass, ...]:
        return tuple(
            OffsetMass(
                own.mass or abs(added) / (own.radius or 1),
                own.radius or abs(added) / (own.mass or 1),
                bearing_of(added),
                own.plane,
            )
            for own, added in zip(self.planes, self.correcting, strict=True)
        )

    @property
    def residual_moment(self) -> complex:
        """The couple that is left after the correction."""
        return 0j if self.is_dynamic else self.moment

    @property
    def bearing_loads(self) -> tuple[complex, ...]:
        """The forces that the unbalances put on the two bearings, without the rotor's weight."""
        if not self.bearings:
            return ()
        near, far = self.bearings
        second = resultant(self.moments(near)) / (far - near)
        first = resultant([*(each.unbalance for each in self.masses), -second])
        return self.omega**2 * first, self.omega**2 * second

    @property
    def residual_load(self) -> float:
        """The force on either bearing after the correction."""
        near, far = self.bearings
        return self.omega**2 * abs(self.residual_moment / (far - near))
