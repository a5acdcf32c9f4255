"""Where the wheels and their line of action lie on paper."""

import cmath
import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from drafter.drawing.shapes import Arc, Path, Role
from drafter.frozen import frozen
from drafter.mechanics.gears.mates import ToothedRack
from drafter.mechanics.gears.mesh import Mesh
from drafter.mechanics.gears.teeth import Wheel

# In modules from the pitch point: where a far centre is drawn, and a far end of N₁N₂.
NEAR_CENTER, NEAR_END, FARTHEST_END = 4.5, 10.0, 18.0
# The same two for an end of N₁N₂ in millimetres, which bind for a large module.
NEAR_END_DRAWN, FARTHEST_END_DRAWN = 200.0, 280.0
# The millimetres that a wheel's dimensions need between its root circle and a centre brought in.
DIMENSION_ROOM = 55.0
# Where a ring's centre and its end of the line are brought in to: so many millimetres past the
# pinion's. Its end may be so many modules from the pitch point.
PAST_CENTER, PAST_END, FARTHEST_RING_END = (38.0, 60.0), 50.0, 14.0


@frozen
class DrawnWheel:
    """One wheel on paper, with the pitch point at the origin and the line of action upright.

    Wheel 1 is on the left. Angles run counter-clockwise from the line of centres, so that on
    both wheels N is at +α_w. Radii and ρ are in metres. A centre more than `farthest` modules
    from the pitch point is brought in. Radii and angles are the wheel's own: see `mates`.
    """

    mesh: Mesh
    index: int
    scale: float
    farthest: float

    @property
    def wheel(self) -> Wheel:
        return self.mesh.wheels[self.index]

    @property
    def number(self) -> str:
        return str(self.index + 1)

    @property
    def sign(self) -> int:
        return 1 - 2 * self.index

    @property
    def working(self) -> float:
        return float(self.mesh.working_radii[self.index])

    @property
    def tip(self) -> float:
        return float(self.mesh.tip_radii[self.index])

    @property
    def pitch(self) -> float:
        return self.wheel.pitch

    @property
    def is_rack(self) -> bool:
        return isinstance(self.wheel, ToothedRack)

    @property
    def outward(self) -> complex:
        """From root to tip at the pitch point."""
        return cmath.rect(self.sign, -float(self.mesh.working_angle))

    @property
    def center(self) -> complex:
        return -self.outward * self.working / self.scale

    @property
    def drawn_center(self) -> complex:
        depth = (self.working - float(self.wheel.root_radius)) / self.scale
        near = max(NEAR_CENTER * self.mesh.module / self.scale, depth + DIMENSION_ROOM)
        is_far = (
            not self.is_rack
            and self.working > self.farthest * self.mesh.module
            and near < 0.8 * abs(self.center)
        )
        return -self.outward * near if is_far else self.center

    @property
    def is_center_far(self) -> bool:
        return self.drawn_center != self.center

    @property
    def pole_curvature(self) -> float:
        """ρ at the pitch point, which is the length NP."""
        return float(self.wheel.curvature_at(self.working))

    @property
    def active(self) -> tuple[float, float]:
        """The least and the greatest ρ in contact."""
        lowest, whole = self.mesh.lowest, self.mesh.line_of_action
        return float(lowest[self.index]), float(whole - lowest[1 - self.index])

    @property
    def is_end_far(self) -> bool:
        farthest = min(FARTHEST_END * self.mesh.module, FARTHEST_END_DRAWN * self.scale)
        return not self.is_rack and self.pole_curvature > max(farthest, 1.3 * self._near_end)

    @property
    def _near_end(self) -> float:
        """Where a far end is drawn, from the pitch point: well past the active line."""
        near = max(NEAR_END_DRAWN * self.scale, 2 * (self.pole_curvature - self.active[0]))
        return min(NEAR_END * self.mesh.module, near)

    @property
    def end(self) -> complex:
        """Its end N of the line of action, brought in if it is far."""
        return complex(self.contact(self.pole_curvature - self._near_end if self.is_end_far else 0))

    def at(self, radius: Any, angle: Any) -> Any:
        return self.center + self.outward * self.wheel.turned(radius, angle) / self.scale

    def level(
        self, radius: float, angles: Sequence[float], role: Role, more: float = 0
    ) -> Arc | Path:
        """The part of a circle that spans these angles, and `more` millimetres at each end."""
        spare = more * self.scale / abs(self.wheel.arm(radius))
        low, high = min(angles) - spare, max(angles) + spare
        if self.is_rack:
            return Path((complex(self.at(radius, low)), complex(self.at(radius, high))), role)
        start = cmath.phase(self.outward * self.wheel.sense) + low
        return Arc(self.center, abs(radius) / self.scale, role, start, min(high - low, math.tau))

    def contact(self, curvature: Any) -> Any:
        """The point of the line of action at which its flank has this ρ."""
        return 1j * self.sign * (self.pole_curvature - curvature) / self.scale

    @cached_property
    def shown_turn(self) -> float:
        """The angle from contact at the pitch point to the position that is drawn.

        It is 0, unless the pitch point is off the active line: then that line's middle is drawn.
        """
        low, high = self.active
        return 0.0 if low <= self.pole_curvature <= high else self.turn_to((low + high) / 2)

    def tooth_axis(self, count: int) -> float:
        """The angle of the tooth that is `count` pitches on from the one in contact."""
        return float(self.wheel.half_angle(self.working)) + self.shown_turn + count * self.pitch

    def turn_to(self, curvature: float) -> float:
        """The angle from contact at the pitch point to contact at this ρ."""
        return float(self.wheel.roll(self.pole_curvature - curvature))

    def flank(self, curvatures: Any, turn: float = 0.0) -> Any:
        """Points of the involute that is shown in contact, after the wheel has turned."""
        return self.at(np.conj(self.wheel.flank(curvatures)[0]), self.tooth_axis(0) + turn)


@frozen
class DrawnRing(DrawnWheel):
    """A ring on paper. Its centre and its end of the line of action lie beyond the pinion's."""

    @property
    def pinion(self) -> DrawnWheel:
        return DrawnWheel(self.mesh, 0, self.scale, self.farthest)

    @property
    def drawn_center(self) -> complex:
        pinion, apart = self.pinion, float(self.mesh.distance) / self.scale
        past = float(np.clip(3 * self.mesh.module / self.scale, *PAST_CENTER))
        is_near = apart < 1.5 * past or -self.working < self.farthest * self.mesh.module
        if is_near and not pinion.is_center_far:
            return self.center
        return pinion.drawn_center + self.outward * (apart if is_near else past)

    @property
    def is_end_far(self) -> bool:
        apart = -float(self.mesh.line_of_action) / self.scale
        is_far = -self.pole_curvature > FARTHEST_RING_END * self.mesh.module
        return self.pinion.is_end_far or (is_far and apart > 1.5 * PAST_END)

    @property
    def end(self) -> complex:
        return self.pinion.end + 1j * PAST_END if self.is_end_far else complex(self.contact(0))


@frozen
class MeshStage:
    """Both wheels on paper."""

    mesh: Mesh
    scale: float
    farthest: float = math.inf

    @property
    def wheels(self) -> tuple[DrawnWheel, DrawnWheel]:
        mate = DrawnRing if self.mesh.kind == "internal" else DrawnWheel
        place = self.scale, self.farthest
        return DrawnWheel(self.mesh, 0, *place), mate(self.mesh, 1, *place)

    @property
    def pinion(self) -> DrawnWheel:
        """The smaller wheel, whose involute is constructed."""
        return self.wheels[(self.mesh.ratio or 1) < 1]

    @property
    def gear(self) -> DrawnWheel:
        return self.wheels[1 - self.pinion.index]

    @property
    def points(self) -> dict[str, complex]:
        """The points of the line of action that contact can reach, from N₁ down."""
        first, second = self.wheels
        a, b = (complex(first.contact(each)) for each in first.active)
        found = {"N1": first.end, "a": a, "P": 0j, "b": b}
        return found | {"N2": second.end} if self.mesh.kind == "external" else found

    @property
    def open_end(self) -> complex:
        """How far down the line of action is drawn, where no N₂ ends it."""
        return 1j * (min(self.points["b"].imag, 0) - 1.2 * self.mesh.module / self.scale)
