"""A cam's motion, sizes and checks, whether it was designed or measured."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cams.closing import Closing
from drafter.mechanics.cams.followers import Contact, Follower
from drafter.mechanics.cams.lift_off import Holding
from drafter.mechanics.cams.model import Cam
from drafter.mechanics.cams.sizing import Sizer
from drafter.mechanics.checks import Check, a_length, an_angle, angle_ranges
from drafter.mechanics.outlines import Side
from drafter.mechanics.plane import TURN, Array, cross
from drafter.mechanics.programs import Impact, Lift, greatest, ranges
from drafter.problems import Problem, problem


@frozen
class Bridge:
    """A hollow that the follower spans at the cam's `angle`, between two polar angles."""

    angle: float
    start: float
    end: float
    depth: float


@frozen
class Measured:
    """How the smooth outline was fitted: the points' scatter about it, and the worst of them."""

    count: int
    scatter: float
    worst: float
    bridges: tuple[Bridge, ...]


@frozen(eq=False)
class CamSolution:
    """Everything that is worked out for a cam: follower, motion, outline and checks.

    `outline` is in the cam's axes; a designed cam has exact `sides` too, counter-clockwise.
    """

    sizer: Sizer
    follower: Follower
    motion: Callable[[Array], Lift]
    outline: Array
    is_convex: bool
    least_base: float | None = None
    sides: tuple[Side, ...] = ()
    impacts: tuple[Impact, ...] = ()
    checks: tuple[Check, ...] = ()
    closing: Closing | None = None
    measured: Measured | None = None
    warnings: tuple[Problem, ...] = ()

    @property
    def cam(self) -> Cam:
        return self.sizer.cam

    @property
    def lift(self) -> Lift:
        return self.sizer.lift

    @property
    def holding(self) -> Holding | None:
        """How the given spring holds the follower, if there is one."""
        return self.closing.holding if self.closing else None

    @cached_property
    def contact(self) -> Contact:
        return self.follower.contact(self.lift)

    @property
    def stroke(self) -> float:
        return self.sizer.peak(self.lift.value)

    @property
    def max_pressure_angle(self) -> float:
        return self.sizer.peak(np.abs(self.contact.pressure_angle))

    @property
    def least_radius(self) -> float:
        """A corner, which a jump in velocity makes, has none."""
        if any(impact.kind == "hard" for impact in self.impacts):
            return 0.0
        return self.sizer.least_convex_radius(self.follower, self.contact)[0]

    @property
    def hollow_radius(self) -> float | None:
        """The surface's tightest concave radius, apart from corners."""
        bend = self.contact.bend
        if bend is None or bend.min() >= 0:
            return None
        return 1 / self.sizer.peak(-bend) + self.follower.roller_radius

    @property
    def face_reach(self) -> tuple[float, float]:
        """Between what distances from its stem, or from its pivot, a flat face is touched."""
        along = cross(self.contact.normal, self.contact.point - self.contact.pitch)
        along = along if self.cam.oscillates else -along
        return -self.sizer.peak(-along), self.sizer.peak(along)

    @property
    def face_width(self) -> float:
        """The least width: of a plate centred on its stem, or of a rocker's working stretch."""
        low, high = self.face_reach
        return high - low if self.cam.oscillates else 2 * max(-low, high)

    @cached_property
    def stations(self) -> Array:
        """The cam angles of the numbered positions."""
        if not self.cam.phases:
            return np.arange(24) * TURN / 24
        parts = [
            phase.start + phase.angle * np.arange(count) / count
            for phase in self.cam.phases
            for count in [self.cam.divisions if phase.law else 1]
        ]
        return np.concatenate(parts)

    @cached_property
    def design(self) -> int:
        """The position that is worked in full: a fast one, whose centre of curvature is near."""
        lift = self.motion(self.stations)
        contact = self.follower.contact(lift)
        is_near = (contact.radius > 0) & (contact.radius < 1.5 * np.abs(contact.point))
        merit = np.abs(lift.slope) * np.where(lift.slope > 0, 1, 0.3) * np.where(is_near, 1, 1e-3)
        if self.cam.is_flat:
            # With no acceleration, the replacing crank would lie along the face.
            merit *= np.abs(lift.curvature) + 0.1 * np.abs(lift.curvature).max()
        return int(np.round(merit / (merit.max() or 1), 9).argmax())


def pressure_checks(sizer: Sizer, contact: Contact) -> list[Check]:
    """The greatest pressure angles of rise and return against their limits, in degrees."""
    limits, found = sizer.cam.pressure_limits, []
    for name, sense, limit in zip(
        ("pressure_rise", "pressure_return"), (1, -1), limits or (), strict=False
    ):
        angles = np.where(sizer.senses == sense, np.abs(contact.pressure_angle), -np.inf)
        if np.isfinite(angles).any():
            found.append(
                Check(name, math.degrees(sizer.peak(angles)), "≤", math.degrees(limit), "°")
            )
    return found


def pressure_warnings(sizer: Sizer, contact: Contact, least_base: float | None) -> list[Problem]:
    """A warning if the pressure angle passes its limit, with a base radius that would do."""
    excess = np.abs(contact.pressure_angle) - sizer.limits
    if excess.max() < 1e-7:
        return []
    _, angle = greatest(excess, sizer.lift.angle)
    worst = np.unravel_index(excess.argmax(), excess.shape)
    return [
        problem(
            "pressure_over_limit",
            value=an_angle(abs(contact.pressure_angle[worst])),
            angle=an_angle(angle),
            limit=an_angle(sizer.limits[worst]),
            ranges=angle_ranges(ranges(excess > 0, sizer.lift.angle)),
            hint=problem("base_would_do", radius=a_length(math.ceil(least_base * 1e4) / 1e4))
            if least_base
            else "",
        )
    ]
