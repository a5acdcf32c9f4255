"""The Geneva wheel, its pin and its locking disc, as they are cut."""

import cmath
import math
from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.checks import Check, a_length
from drafter.mechanics.cyclic.balancer import Balancing, design_balancer
from drafter.mechanics.cyclic.geneva import Geneva
from drafter.mechanics.outlines import Side, arc_side, line_side, outline_points
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import greatest_between
from drafter.problems import Problem, problem, refusal

# The wall between a slot and a locking arc, as a share of the pin's radius.
WALL = 0.6


@frozen(eq=False)
class GenevaParts:
    """A Geneva drive with its sizes settled, and the outlines of its wheel and locking disc.

    `bottom` is the least distance from the wheel's axis to the pin's centre.
    """

    drive: Geneva
    pin: float
    roller: float
    bottom: float
    balancing: Balancing | None

    @property
    def rim(self) -> float:
        return self.drive.from_wheel(self.drive.entry)

    @property
    def lock(self) -> float:
        return self.drive.plain_crank - (1 + WALL) * self.pin

    @cached_property
    def wheel(self) -> list[Side]:
        """About its own axis, counter-clockwise, with a slot along +x."""
        rim, pin, step, apart = self.rim, self.pin, self.drive.half_step, self.drive.distance
        mouth = complex(math.sqrt(rim**2 - pin**2), pin)
        reach = math.acos((apart**2 + rim**2 - self.lock**2) / (2 * apart * rim))
        center, first, last = cmath.rect(apart, step), cmath.phase(mouth), step - reach
        hollow = abs(cmath.phase((cmath.rect(rim, last) - center) / -center))
        # The rim is in halves, so that a cutter has a smooth joint to lead in at.
        edges = first, (first + last) / 2, last
        pitch = [
            line_side(mouth.conjugate(), complex(self.bottom, -pin)),
            arc_side(self.bottom, pin, -math.pi / 2, -math.pi),
            arc_side(self.bottom, pin, math.pi, math.pi / 2),
            line_side(complex(self.bottom, pin), mouth),
            arc_side(0j, rim, *edges[:2]),
            arc_side(0j, rim, *edges[1:]),
            arc_side(center, self.lock, step + math.pi + hollow, step + math.pi - hollow),
            arc_side(0j, rim, 2 * step - last, 2 * step - first),
        ]
        return [
            side.turned(cmath.rect(1, 2 * step * k))
            for k in range(self.drive.slots)
            for side in pitch
        ]

    def wheel_turn(self, turned: Array) -> Array:
        """What turns the wheel's outline into place, `turned` after an index began."""
        drive = self.drive
        return -np.exp(-1j * drive.sense * (drive.wheel(turned).value - drive.half_step))

    @cached_property
    def disc(self) -> list[Side]:
        """With the pin along +x: the locking arc, and a cut that lets the wheel's prongs by.

        Empty if the prongs would leave nothing of it.
        """
        drive, lock = self.drive, self.lock
        turned = np.linspace(0, 2 * drive.index, 361)[:, None]
        outline = outline_points(self.wheel, 24)
        outline = outline[outline.real > 0]
        swept = (drive.distance + outline * self.wheel_turn(turned)) * np.exp(
            -1j * drive.sense * (turned - drive.index)
        )
        edge = cmath.rect(lock, drive.index)
        is_off_edge = np.minimum(abs(swept - edge), abs(swept.conj() - edge)) > 0.01 * lock
        inside = swept[(abs(swept) < lock * (1 - 1e-6)) & is_off_edge]
        # Each point lies on one arc through the two edges; a quarter of its sweep orders them.
        quarters = np.angle((inside - edge.conjugate()) / (edge - inside)) / 2
        quarter = max(float(quarters.max(initial=0)) + 0.04, 0.05)
        deepest = edge.real - edge.imag * math.tan(quarter)
        if deepest < -0.85 * lock:
            return []
        radius = edge.imag / math.sin(2 * quarter)
        return [
            arc_side(0j, lock, drive.index, math.pi),
            arc_side(0j, lock, math.pi, math.tau - drive.index),
            arc_side(deepest + radius, radius, math.pi + 2 * quarter, math.pi),
            arc_side(deepest + radius, radius, math.pi, math.pi - 2 * quarter),
        ]

    @property
    def checks(self) -> list[Check]:
        return self.drive.groove.checks(self.roller) if self.drive.leading else []

    @property
    def warnings(self) -> list[Problem]:
        found = self.drive.groove.warnings()
        found += self.balancing.cam.warnings if self.balancing else ()
        return found + ([] if self.disc else [problem("no_locking_disc")])


def size_geneva(drive: Geneva) -> GenevaParts:
    """Choose the pin, the roller and the balancer. A drive that cannot be made is refused."""

    def reach(turned: Array) -> Array:
        return np.abs(drive.groove.place(turned) - drive.distance)

    turned = np.minimum(drive.groove.length.samples.angle, drive.entry)
    reaches, rim = reach(turned), drive.from_wheel(drive.entry)
    bottom = -greatest_between(lambda at: -reach(at), -reaches, turned)[0]
    if reaches.max() > rim * (1 + 1e-9):
        raise refusal("pin_leaves_slot")
    most = min(
        0.9 * bottom * math.sin(drive.half_step),
        0.9 * (drive.plain_crank - abs(drive.distance - rim)) / (1 + WALL),
        drive.leading.blend_radius if drive.leading else math.inf,
    )
    if most <= 0:
        raise refusal("no_locking_arc")
    if drive.pin_radius and drive.pin_radius > most:
        raise refusal("pin_too_large", most=a_length(most))
    usual = min(0.12 * drive.plain_crank, 0.5 * most)
    pin = drive.pin_radius or math.floor(2000 * usual) / 2000 or usual
    roller = drive.groove.roller(drive.roller_radius, pin)
    balancing = design_balancer(drive, drive.balancer) if drive.balancer else None
    parts = GenevaParts(drive, pin, roller, bottom, balancing)
    room = min(bottom - pin, drive.distance - parts.lock)
    if drive.machining.hub_radius >= room:
        raise refusal("bore_cuts_part", most=a_length(room))
    return parts
