"""One wheel as a rack cuts it. Its shift may be an array, for mapping many designs at once.

A tooth stands on +x, and its upper flank is described. ρ is the involute's radius of curvature,
which is also the distance along the line of action from the base circle. A helical wheel is
described by its transverse section.
"""

import cmath
import math
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.outlines import Side, arc_side, backwards
from drafter.mechanics.plane import Array


@frozen
class Rack:
    """The basic rack that cuts the teeth, with its lengths in modules."""

    angle: float = math.radians(20)
    addendum: float = 1.0
    clearance: float = 0.25
    tip_radius: float = 0.38

    @property
    def straight(self) -> float:
        """How far the straight flank reaches beyond the rack's middle line."""
        return self.addendum + self.clearance - self.tip_radius * (1 - math.sin(self.angle))

    @property
    def widest_tip_radius(self) -> float:
        land = math.pi / 4 - (self.addendum + self.clearance) * math.tan(self.angle)
        return land / math.tan(math.pi / 4 - self.angle / 2)


def involute(angle: Any) -> Any:
    """inv α = tan α − α, in radians."""
    return np.tan(angle) - angle


@frozen(eq=False)
class Wheel:
    """One involute wheel with external teeth, as a rack cuts it.

    `module` and `shift` are those of the normal section. `thinning` is taken off the tooth's
    thickness on the reference circle, for backlash.
    """

    rack: Rack
    module: float
    teeth: int
    shift: Any
    thinning: float = 0.0
    helix: float = 0.0

    # The sign of its radii and of ρ, which always grow from a tooth's root to its tip.
    sense: ClassVar[int] = 1
    can_be_undercut: ClassVar[bool] = True

    @property
    def transverse_module(self) -> float:
        return self.module / math.cos(self.helix)

    @property
    def angle(self) -> float:
        """The profile angle in the transverse section."""
        if not self.helix:
            return self.rack.angle
        return math.atan(math.tan(self.rack.angle) / math.cos(self.helix))

    @property
    def base_helix(self) -> float:
        return math.asin(math.sin(self.helix) * math.cos(self.rack.angle))

    @property
    def radius(self) -> float:
        return self.sense * self.transverse_module * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.angle)

    @property
    def pitch(self) -> float:
        """The angle from tooth to tooth."""
        return self.sense * math.tau / self.teeth

    @property
    def base_pitch(self) -> float:
        return math.pi * self.transverse_module * math.cos(self.angle)

    @property
    def lift(self) -> Any:
        """The shift, counted from root to tip."""
        return self.sense * self.shift

    @property
    def root_radius(self) -> Any:
        return self.radius - self.module * (self.rack.addendum + self.rack.clearance - self.lift)

    @property
    def thickness(self) -> Any:
        nominal = math.pi / 2 + 2 * self.lift * math.tan(self.rack.angle)
        return self.transverse_module * nominal - self.thinning

    @property
    def least_shift(self) -> float:
        """With less, the rack undercuts the tooth."""
        if not self.can_be_undercut:
            return -math.inf
        return self.rack.straight - self.radius / self.module * math.sin(self.angle) ** 2

    def turned(self, points: Any, angle: Any) -> Any:
        return points * np.exp(1j * angle)

    def polar(self, points: Any) -> tuple[Any, Any]:
        """The radii and angles of points."""
        return self.sense * abs(points), np.angle(self.sense * points)

    def arm(self, radius: Any) -> Any:
        """The length of a unit of angle at this radius."""
        return radius

    def curvature_at(self, radius: Any) -> Any:
        return self.sense * np.sqrt(np.maximum(radius**2 - self.base_radius**2, 0))

    def roll(self, curvature: Any) -> Any:
        """The angle by which it turns while the contact runs this far along the line of action."""
        return curvature / self.base_radius

    def sweep(self, curvature: Any) -> Any:
        """The flank's speed along its own tangent, over its speed along the line of action."""
        return np.maximum(curvature / self.base_radius, 1e-7)

    def half_angle(self, radius: Any) -> Any:
        """Of the tooth between its involutes."""
        pressure = np.arctan(self.curvature_at(radius) / self.base_radius)
        return self.thickness / (2 * self.radius) + involute(self.angle) - involute(pressure)

    def flank(self, curvatures: Any) -> tuple[Array, Array]:
        """Points of the involute, with tangents that point to the root."""
        turn = np.exp(1j * (self.half_angle(0) - curvatures / self.base_radius))
        return (self.base_radius + 1j * curvatures) * turn, -turn

    def rack_tip(self, normals: Any) -> tuple[Array, Array]:
        """Points of the rack's rounded tip from the reference line, and their true normals' angles.

        `normals` are those of the normal section, in which alone the rounding is a circle.
        """
        angle, rounding = self.rack.angle, self.rack.tip_radius * self.module
        depth, squeeze = self.root_radius - self.radius + rounding, math.cos(self.helix)
        aside = rounding / math.cos(angle) - depth * math.tan(angle) - rounding * np.sin(normals)
        points = depth - rounding * np.cos(normals) + 1j * (self.thickness / 2 + aside / squeeze)
        return points, np.arctan(np.tan(normals) * squeeze)

    def fillet(self, normals: Any) -> tuple[Array, Array]:
        """What the rack's rounded tip leaves, by the angle of its normal: 0 cuts the root."""
        tip, normal = self.rack_tip(normals)
        # A point cuts when its normal passes through the pitch point.
        lead = tip.real * np.tan(normal)
        turn = np.exp(1j * (tip.imag - lead) / self.radius)
        return (self.radius + tip.real + 1j * lead) * turn, 1j * np.exp(1j * normal) * turn

    @cached_property
    def fillet_end(self) -> Any:
        """Where the fillet runs into the involute or, if it undercuts, crosses it."""
        last = math.pi / 2 - self.rack.angle
        low = np.zeros(np.shape(self.shift))
        high = low + last
        for _ in range(50 if np.any(self.shift < self.least_shift) else 0):
            point = self.fillet(middle := (low + high) / 2)[0]
            cuts = (abs(point) < self.base_radius) | (np.angle(point) < self.half_angle(abs(point)))
            low, high = np.where(cuts, middle, low), np.where(cuts, high, middle)
        return np.where(self.shift < self.least_shift, high, last)

    @cached_property
    def involute_start(self) -> Any:
        return self.curvature_at(self.polar(self.fillet(self.fillet_end)[0])[0])

    @cached_property
    def neck(self) -> Any:
        """The tooth's least thickness between its fillets."""
        return 2 * np.min(
            [self.fillet(share * self.fillet_end)[0].imag for share in np.linspace(0, 1, 17)],
            axis=0,
        )

    def land(self, radius: float, start: float, end: float) -> Side:
        """The side at one radius between two angles."""
        return arc_side(0j, radius, start, end)

    def tooth(self, tip_radius: float) -> list[Side]:
        """One pitch of the outline with the metal on its left, from the foot of the lower flank."""
        tip, foot = float(self.half_angle(tip_radius)), float(self.polar(self.fillet(0.0)[0])[1])
        upper = [
            self.land(tip_radius, 0, tip),
            Side(self.flank, float(self.curvature_at(tip_radius)), float(self.involute_start)),
            Side(self.fillet, float(self.fillet_end), 0),
        ]
        if abs(np.diff(upper[2].points(2))[0]) < 1e-9 * self.module:
            upper.pop()
        sides = [*backwards([side.turned(1, mirrored=True) for side in upper]), *upper]
        has_floor = 1 - 2 * foot / self.pitch > 1e-7
        return sides + [self.land(float(self.root_radius), foot, self.pitch - foot)] * has_floor

    def outline(self, tip_radius: float) -> list[Side]:
        tooth = self.tooth(tip_radius)
        return [
            side.turned(cmath.rect(1, k * self.pitch)) for k in range(self.teeth) for side in tooth
        ]
