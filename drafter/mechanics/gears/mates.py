"""What a pinion may mesh with besides a wheel: a ring, and a toothed rack.

Both keep a wheel's terms, so that one set of formulas meshes all three. A ring has negative radii
and negative ρ. A rack's radii are heights over its datum line, and its angles lengths along it.
"""

import math
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.gears.teeth import Wheel
from drafter.mechanics.outlines import Side, arc_side, line_side
from drafter.mechanics.plane import Array


@frozen(eq=False)
class Ring(Wheel):
    """A wheel with internal teeth. Its tooth stands on −x, and points to the axis.

    A positive shift moves the teeth away from the axis. No rack cuts it: its fillets are arcs.
    """

    sense: ClassVar[int] = -1
    can_be_undercut: ClassVar[bool] = False

    def _fillet_center(self, rounding: Any) -> tuple[Any, Any]:
        # It lies on an involute that is parallel to the flank.
        radius = self.root_radius + rounding
        return radius, self.half_angle(radius) + rounding / self.base_radius

    @cached_property
    def rounding(self) -> Any:
        """The fillets' radius: that of the rack's tip, or as much as a space has room for."""
        low = np.zeros(np.shape(self.shift))
        high = low + self.rack.tip_radius * self.module
        fits = self._fillet_center(high)[1] >= self.pitch / 2
        for _ in range(0 if fits.all() else 45):
            has_room = self._fillet_center(middle := (low + high) / 2)[1] >= self.pitch / 2
            low, high = np.where(has_room, middle, low), np.where(has_room, high, middle)
        return np.where(fits, self.rack.tip_radius * self.module, low)

    def fillet(self, normals: Any) -> tuple[Array, Array]:
        radius, angle = self._fillet_center(self.rounding)
        normal = np.exp(1j * (angle + normals))
        return self.turned(radius, angle) - self.rounding * normal, 1j * normal

    @cached_property
    def fillet_end(self) -> Any:
        return np.arcsin(np.minimum(self.base_radius / (self.root_radius + self.rounding), 1))

    @cached_property
    def neck(self) -> Any:
        """The width of a space on the root circle."""
        return self.root_radius * (self.pitch - 2 * self.half_angle(self.root_radius))

    def land(self, radius: float, start: float, end: float) -> Side:
        return arc_side(0j, -radius, math.pi + start, math.pi + end)


@frozen(eq=False)
class ToothedRack(Wheel):
    """A toothed rack with the basic rack's profile. It lies along y, and its teeth point to +x."""

    can_be_undercut: ClassVar[bool] = False

    @property
    def radius(self) -> float:
        return 0.0

    @property
    def pitch(self) -> float:
        return math.pi * self.transverse_module

    def turned(self, points: Any, angle: Any) -> Any:
        return points + 1j * angle

    def polar(self, points: Any) -> tuple[Any, Any]:
        return np.real(points), np.imag(points)

    def arm(self, radius: Any) -> Any:
        return 1.0

    def curvature_at(self, radius: Any) -> Any:
        """In the place of ρ: the distance along the line of action from the datum line."""
        return radius / math.sin(self.angle)

    def roll(self, curvature: Any) -> Any:
        return curvature / math.cos(self.angle)

    def sweep(self, curvature: Any) -> Any:
        return math.tan(self.angle) + 0 * curvature

    def half_angle(self, radius: Any) -> Any:
        return self.thickness / 2 - radius * math.tan(self.angle)

    def flank(self, curvatures: Any) -> tuple[Array, Array]:
        heights = curvatures * math.sin(self.angle)
        tangents = np.full(np.shape(heights), -np.exp(-1j * self.angle))
        return heights + 1j * self.half_angle(heights), tangents

    def fillet(self, normals: Any) -> tuple[Array, Array]:
        points, normal = self.rack_tip(normals)
        return points, 1j * np.exp(1j * normal)

    def land(self, radius: float, start: float, end: float) -> Side:
        return line_side(complex(radius, start), complex(radius, end))

    def outline(self, tip_radius: float) -> list[Side]:
        """Its teeth, from the middle of the space before the first to that after the last."""
        tooth, root = self.tooth(tip_radius), float(self.root_radius)
        sides = [side.moved(1j * k * self.pitch) for k in range(self.teeth) for side in tooth]
        foot = float(self.fillet(0.0)[0].imag)
        if 1 - 2 * foot / self.pitch <= 1e-7:
            return sides
        last = (self.teeth - 1) * self.pitch
        return [
            self.land(root, -self.pitch / 2, -foot),
            *sides[:-1],
            self.land(root, last + foot, last + self.pitch / 2),
        ]

    def plate(self, tip_radius: float, rim: float) -> list[Side]:
        """Its closed outline, counter-clockwise, with `rim` of metal behind the roots."""
        root, first = float(self.root_radius), -self.pitch / 2
        last = first + self.teeth * self.pitch
        # The far end has a joint at its middle, where a cutter can come in.
        ends = (root, last), (root - rim / 2, last), (root - rim, last), (root - rim, first)
        corners = [complex(*each) for each in (*ends, (root, first))]
        return [*self.outline(tip_radius), *map(line_side, corners, corners[1:])]
