"""A pinion in mesh with a wheel, a ring or a rack."""

import math
from functools import cached_property
from typing import Any, ClassVar, Literal

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.gears.teeth import Wheel, involute

Both = tuple[Any, Any]
MeshKind = Literal["external", "internal", "rack"]
# In modules: the least by which a ring's teeth are cut short.
RING_RELIEF = 0.2
# In modules along the line of action. A cutter's rounding is stated to 0.01, so its straight flank
# may end this much short of a rack's tip; the fillet is still on the involute there to 10⁻⁴.
ROUNDING_SLACK = 0.02


@frozen(eq=False)
class Mesh:
    """The geometry of two wheels in mesh, in their transverse section.

    Without `addenda`, in modules, the tips are shortened to keep the rack's clearance.
    Values are NaN where the shifts allow no mesh.
    """

    wheels: tuple[Wheel, Wheel]
    addenda: tuple[float, float] | None = None
    width: float | None = None

    kind: ClassVar[MeshKind] = "external"

    @property
    def module(self) -> float:
        return self.wheels[0].module

    @property
    def helix(self) -> float:
        return self.wheels[0].helix

    @property
    def ratio(self) -> float | None:
        """A rack has none."""
        return self.wheels[1].teeth / self.wheels[0].teeth

    @cached_property
    def working_angle(self) -> Any:
        first, second = self.wheels
        lift, teeth = first.lift + second.lift, first.teeth + second.sense * second.teeth
        wanted = involute(first.angle) + 2 * lift * math.tan(first.rack.angle) / teeth
        wanted = np.where(wanted > 1e-5, wanted, np.nan)
        found = np.arctan(np.cbrt(3 * wanted) + wanted)
        for _ in range(8):
            found = found - (involute(found) - wanted) / np.tan(found) ** 2
        return np.where(lift == 0, first.angle, found)

    @cached_property
    def working_radii(self) -> Both:
        first, second = (each.base_radius / np.cos(self.working_angle) for each in self.wheels)
        return first, second

    @property
    def spacing(self) -> Any:
        """The centre distance, which is negative in a ring."""
        return sum(self.working_radii)

    @property
    def distance(self) -> Any:
        """Between the axes, or from the pinion's axis to a rack's datum line."""
        return abs(self.spacing)

    @property
    def tip_heights(self) -> Both | None:
        """The addenda before the shifts, in modules, unless the clearance sets the tips."""
        return self.addenda

    @cached_property
    def tip_radii(self) -> Both:
        if heights := self.tip_heights:
            first, second = (
                each.radius + self.module * (height + each.lift)
                for each, height in zip(self.wheels, heights, strict=True)
            )
            return first, second
        room = self.spacing - self.wheels[0].rack.clearance * self.module
        return room - self.wheels[1].root_radius, room - self.wheels[0].root_radius

    @property
    def clearances(self) -> Both:
        """Between each wheel's tips and the other's roots."""
        first, second = (
            self.spacing - self.tip_radii[k] - self.wheels[1 - k].root_radius for k in (0, 1)
        )
        return first, second

    @cached_property
    def tip_thicknesses(self) -> Both:
        first, second = (
            2 * each.arm(r) * each.half_angle(r)
            for each, r in zip(self.wheels, self.tip_radii, strict=True)
        )
        return first, second

    @property
    def line_of_action(self) -> Any:
        """The sum of both flanks' ρ: N₁N₂, which is negative in a ring."""
        return self.spacing * np.sin(self.working_angle)

    @property
    def base_pitch(self) -> float:
        return self.wheels[0].base_pitch

    @cached_property
    def reached(self) -> Both:
        """The least ρ on each wheel that the other's tip comes down to."""
        first, second = (
            self.line_of_action - self.wheels[k].curvature_at(self.tip_radii[k]) for k in (1, 0)
        )
        return first, second

    @cached_property
    def feet(self) -> Both:
        """The least ρ on each wheel that is fit for contact."""
        return self.wheels[0].involute_start, self.wheels[1].involute_start

    @cached_property
    def lowest(self) -> Both:
        """The least ρ in contact: undercut may have taken the involute away below it."""
        first, second = map(np.maximum, self.reached, self.feet)
        return first, second

    @property
    def path(self) -> Any:
        """The path of contact, ab."""
        return self.line_of_action - sum(self.lowest)

    @property
    def approach(self) -> Any:
        """The part of that path before the pitch point."""
        return self.wheels[0].curvature_at(self.working_radii[0]) - self.lowest[0]

    @property
    def arc(self) -> Any:
        """The arc of contact, on the working circles."""
        return self.path / np.cos(self.working_angle)

    @property
    def contact_ratio(self) -> Any:
        return self.path / self.base_pitch

    @property
    def overlap_ratio(self) -> float:
        return (self.width or 0) * abs(math.sin(self.helix)) / (math.pi * self.module)

    @property
    def total_ratio(self) -> Any:
        """With the overlap, which counts only if the profiles meet at all."""
        return self.contact_ratio + self.overlap_ratio * (self.contact_ratio > 0)

    def sliding(self, wheel: int, curvature: Any) -> Any:
        """The specific sliding of a wheel's flank, where its own ρ is this."""
        other = self.wheels[1 - wheel].sweep(self.line_of_action - curvature)
        return 1 - other / self.wheels[wheel].sweep(curvature)

    @property
    def worst_sliding(self) -> Both:
        return self.sliding(0, self.lowest[0]), self.sliding(1, self.lowest[1])

    def fillet_margin(self, k: int) -> Any:
        """How far the other wheel's tip stays above wheel k's fillet, along the line of action.
        An undercut fillet is not in the way there: see `tip_digs_in`."""
        wheel = self.wheels[k]
        return np.where(
            wheel.shift < wheel.least_shift, self.module, self.reached[k] - self.feet[k]
        )

    def tip_digs_in(self, k: int) -> bool:
        """Whether the other wheel's tip corner, on its way, enters wheel k's fillet."""
        wheel, mate = self.wheels[k], self.wheels[1 - k]
        own, other, tip = self.working_radii[k], self.working_radii[1 - k], self.tip_radii[1 - k]
        # In a ring a tip stays near the root for many pitches.
        pitches = max(2, self.wheels[0].teeth / 4) if self.kind == "internal" else 2
        turned = np.linspace(-pitches, pitches, 4001) * wheel.pitch
        spin = turned * wheel.arm(own) / mate.arm(other)
        corner = mate.turned(tip, spin + mate.half_angle(tip) - mate.half_angle(other))
        radii, angles = wheel.polar(
            wheel.turned(self.spacing - corner, turned + wheel.half_angle(own))
        )
        fillet = wheel.polar(wheel.fillet(np.linspace(0, wheel.fillet_end, 2001))[0])
        depths = (np.interp(radii, *fillet) - angles) * wheel.arm(own)
        return bool((depths[radii < fillet[0][-1]] > 1e-4 * self.module).any())

    def margins(self, least_tip: float = 0.0) -> dict[str, Any]:
        """Each limit on the shifts, positive on its good side, in modules or as a ratio."""
        found = {"total_contact" if self.helix else "contact": self.total_ratio - 1}
        for k, wheel in enumerate(self.wheels):
            if wheel.can_be_undercut:
                found[f"undercut_{k + 1}"] = wheel.shift - wheel.least_shift
            found[f"pointed_{k + 1}"] = self.tip_thicknesses[k] / self.module - least_tip
            found[f"interference_{k + 1}"] = self.fillet_margin(k) / self.module
        if self.addenda:
            found["clearance"] = np.minimum(*self.clearances) / self.module + 1e-9
        blank = np.zeros(np.shape(self.working_angle))
        return {name: each + blank for name, each in found.items()}


@frozen(eq=False)
class InternalMesh(Mesh):
    """A pinion in a ring. Their tips may also meet each other, far from the line of action."""

    kind: ClassVar[MeshKind] = "internal"

    @property
    def relief(self) -> Any:
        """By how many modules the ring's teeth are cut short, to keep off the pinion's fillets."""
        pinion, ring = self.wheels
        clear = np.hypot(ring.base_radius, pinion.involute_start - self.line_of_action)
        needed = (clear + ring.radius) / self.module + ring.rack.addendum - ring.shift
        return np.maximum(np.ceil(100 * needed) / 100, RING_RELIEF)

    @property
    def tip_heights(self) -> Both:
        addendum = self.wheels[0].rack.addendum
        return self.addenda or (addendum, addendum - self.relief)

    def _lag(self, angles: Both) -> Any:
        """By what arc the ring's tip corner leads the pinion's, each at its angle from the pole."""
        first, second = (
            each.teeth * (angle + each.half_angle(working) - each.half_angle(tip))
            for each, angle, working, tip in zip(
                self.wheels, angles, self.working_radii, self.tip_radii, strict=True
            )
        )
        return (first - second) / self.wheels[1].teeth * -self.tip_radii[1]

    @cached_property
    def crossing(self) -> Both:
        """The angles from the pitch point, about each axis, to where the tip circles cross."""
        first, second = np.abs(np.broadcast_arrays(*self.tip_radii))
        gap, distance = second**2 - first**2, self.distance
        return (
            np.arccos((gap - distance**2) / (2 * distance * first)),
            np.arccos((gap + distance**2) / (2 * distance * second)),
        )

    @property
    def tip_gap(self) -> Any:
        """By how much the pinion's tip misses the ring's as it leaves a space.

        NaN if it never leaves.
        """
        return self._lag(self.crossing)

    @property
    def assembles_radially(self) -> bool:
        """Whether the pinion can be pushed into mesh from the ring's axis, in any position."""
        first, second = float(self.tip_radii[0]), -float(self.tip_radii[1])
        if first >= second:
            return False
        # A corner that moves along the line of centres keeps its distance from that line.
        angles = np.linspace(0, min(float(self.crossing[0]), math.pi / 2), 2001)
        return bool(self._lag((angles, np.arcsin(np.sin(angles) * first / second))).min() >= 0)

    def margins(self, least_tip: float = 0.0) -> dict[str, Any]:
        ring = self.wheels[1]
        inside = np.minimum(ring.base_radius - self.tip_radii[1], ring.neck)
        return super().margins(least_tip) | {
            "tip_gap": self.tip_gap / self.module,
            "ring_flank": inside / self.module + 0 * self.working_angle,
        }


@frozen(eq=False)
class RackMesh(Mesh):
    """A pinion on a rack. It rolls on its reference circle, whatever its shift."""

    kind: ClassVar[MeshKind] = "rack"

    @property
    def ratio(self) -> None:
        return None

    @cached_property
    def working_angle(self) -> Any:
        pinion, bar = self.wheels
        return pinion.angle + 0 * (pinion.shift + bar.shift)

    @cached_property
    def working_radii(self) -> Both:
        return self.wheels[0].radius, self.wheels[0].shift * self.module

    @property
    def line_of_action(self) -> Any:
        return sum(self.wheels[k].curvature_at(self.working_radii[k]) for k in (0, 1))

    @cached_property
    def feet(self) -> Both:
        pinion, bar = self.wheels
        slack = ROUNDING_SLACK * self.module * (pinion.shift >= pinion.least_shift)
        return np.maximum(pinion.involute_start - slack, 0), bar.involute_start

    @property
    def travel(self) -> float:
        """The rack's, in one turn of the pinion."""
        return math.tau * self.wheels[0].radius
