"""Where each kind of follower touches its cam: the exact envelope, and its inverse.

Everything is in the fixed frame, in which the cam has turned by σφ.
"""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import Array, cross, dot
from drafter.mechanics.programs import Lift


class Contact(NamedTuple):
    """Where and how a follower touches its cam, at each angle.

    `pitch` is the roller's centre, the knife's edge, or the foot of a flat face's stem. `normal`
    points out of the cam. `bend` is the pitch curve's curvature, positive where it is convex; for a
    flat face it is None. `radius` is the surface's own radius of curvature.
    """

    pitch: Array
    point: Array
    normal: Array
    pressure_angle: Array
    radius: Array
    bend: Array | None


class Surface(NamedTuple):
    """Points of an outline in the cam's axes, with outward normals and curvatures."""

    point: Array
    normal: Array
    curvature: Array


@frozen
class Follower(ABC):
    """A follower of settled sizes. `pivot_distance` is 0 for one that translates."""

    sense: int
    base_radius: float
    roller_radius: float = 0.0
    offset: float = 0.0
    pivot_distance: float = 0.0
    arm: float = 0.0
    face_offset: float = 0.0

    @property
    def pitch_radius(self) -> float:
        return self.base_radius + self.roller_radius

    @property
    @abstractmethod
    def start(self) -> float:
        """The follower's height, or its arm's angle, at zero lift; NaN if it cannot reach."""

    @abstractmethod
    def contact(self, lift: Lift) -> Contact: ...

    def pressure_angle(self, lift: Lift) -> Array:
        return self.contact(lift).pressure_angle

    @abstractmethod
    def follow(self, surface: Surface) -> Lift:
        """The cam angle and the motion at which the follower touches each point."""

    def to_cam(self, angles: Any) -> Any:
        """What turns the fixed frame's vectors into the cam's axes."""
        return np.exp(-1j * self.sense * angles)


class PointFollower(Follower):
    """A knife edge, or a roller with its centre on the pitch curve."""

    @property
    def start(self) -> float:
        return float(self.coordinate(np.array(self.pitch_radius)))

    def coordinate(self, radius: Array) -> Array:
        a, arm = self.pivot_distance, self.arm
        if not a:
            return np.sqrt(radius**2 - self.offset**2)
        return np.arccos((a * a + arm * arm - radius**2) / (2 * a * arm))

    def path(self, lift: Array) -> tuple[Array, Array, Array]:
        """The pitch point, and its two derivatives by the lift."""
        if not self.pivot_distance:
            still = np.zeros(lift.shape, complex)
            return self.offset + 1j * (self.start + lift), still + 1j, still
        arm = -self.arm * np.exp(-1j * (self.start + lift))
        return self.pivot_distance + arm, -1j * arm, -arm

    def contact(self, lift: Lift) -> Contact:
        """Seen from the cam, the pitch point moves by P′ − iσP."""
        pitch, along, turning = self.path(lift.value)
        velocity, spin = along * lift.slope, 1j * self.sense
        tangent = velocity - spin * pitch
        second = along * lift.curvature + turning * lift.slope**2 - 2 * spin * velocity - pitch
        normal = spin * tangent / np.abs(tangent)
        bend = -dot(second, normal) / np.abs(tangent) ** 2
        radius = 1 / np.where(bend == 0, 1e-300, bend) - self.roller_radius
        pressure = self.sense * np.angle(normal / along)
        return Contact(pitch, pitch - self.roller_radius * normal, normal, pressure, radius, bend)

    def pressure_angle(self, lift: Lift) -> Array:
        """That of `contact` alone, as sizing asks for it at hundreds of places."""
        if not self.pivot_distance:
            return np.arctan2(lift.slope - self.sense * self.offset, self.start + lift.value)
        a, angle = self.pivot_distance, self.start + lift.value
        lean = self.arm * (lift.slope + self.sense) - self.sense * a * np.cos(angle)
        return np.arctan2(lean, a * np.sin(angle))

    def follow(self, surface: Surface) -> Lift:
        centers = surface.point + self.roller_radius * surface.normal
        value = self.coordinate(np.abs(centers)) - self.start
        pitch, along, turning = self.path(value)
        turn, spin = pitch / centers, 1j * self.sense
        normal = surface.normal * turn
        slope = dot(spin * pitch, normal) / dot(along, normal)
        bend = surface.curvature / (1 + self.roller_radius * surface.curvature)
        known = turning * slope**2 - 2 * spin * along * slope - pitch
        second = -bend * np.abs(along * slope - spin * pitch) ** 2 - dot(known, normal)
        return Lift(self.sense * np.angle(turn), value, slope, second / dot(along, normal))


class FlatFollower(Follower):
    """A follower with a flat face.

    The face is p(t) from the axis when its normal has the direction t in the cam's axes. The
    outline is (p + i·dp/dt)·e^{it}, and its radius of curvature p + d²p/dt².
    """

    @property
    def start(self) -> float:
        if not self.pivot_distance:
            return self.base_radius
        return float(np.arcsin((self.base_radius + self.face_offset) / self.pivot_distance))

    def contact(self, lift: Lift) -> Contact:
        a, place = self.pivot_distance, self.start + lift.value
        if not a:
            normal = np.full(place.shape, 1j)
            point = self.sense * lift.slope + 1j * place
            return Contact(
                self.offset + 1j * place, point, normal, 0 * place, place + lift.curvature, None
            )
        sin, cos = np.sin(place), np.cos(place)
        p, dp = a * sin - self.face_offset, a * cos * lift.slope
        ddp = a * cos * lift.curvature - a * sin * lift.slope**2
        dt = -lift.slope - self.sense
        normal = sin + 1j * cos
        point = (p + 1j * dp / dt) * normal
        # Where the arm outruns the cam, t turns back and no outline exists.
        radius = np.where(
            dt * self.sense < 0, p + (ddp * dt + dp * lift.curvature) / dt**3, -1e3 * a
        )
        pressure = np.arctan2(self.face_offset, cross(normal, point - a))
        return Contact(a - self.face_offset * normal, point, normal, pressure, radius, None)

    def follow(self, surface: Surface) -> Lift:
        a, t = self.pivot_distance, np.angle(surface.normal)
        p, dp = dot(surface.point, surface.normal), cross(surface.normal, surface.point)
        ddp = 1 / surface.curvature - p
        if not a:
            return Lift(self.sense * (np.pi / 2 - t), p - self.start, -self.sense * dp, ddp)
        angle = np.arcsin((p + self.face_offset) / a)
        first = dp / (a * np.cos(angle))
        second = (ddp + a * np.sin(angle) * first**2) / (a * np.cos(angle))
        turned = self.sense * (np.pi / 2 - angle - t)
        return Lift(
            turned, angle - self.start, -self.sense * first / (1 + first), second / (1 + first) ** 3
        )
