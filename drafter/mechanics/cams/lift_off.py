"""Whether a given spring keeps the follower on its cam."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cams.model import FollowerSpring
from drafter.mechanics.cams.sizing import Sizer
from drafter.mechanics.checks import Check, an_angle, angle_ranges
from drafter.mechanics.plane import TURN, Array, rpm
from drafter.mechanics.programs import Impact, Lift, greatest_between
from drafter.mechanics.search import refine_edges
from drafter.problems import Problem, problem

# A contact force under this share of the spring's greatest force is rounding, and counts as zero.
NOISE = 1e-9


@frozen(eq=False)
class Holding:
    """How a given spring holds the follower: forces along its motion, or a rocker's moments.

    The contact force is `least` in the state `weakest`, and is negative over the cam angles of
    `lift_off`. As the cam speeds up, it first vanishes at `top_omega`, in the state `limiting`;
    a follower that never slows down has no such speed. At `drops` the velocity falls by a jump,
    which no spring can follow; the forces and the speed are those between the drops.
    """

    spring: FollowerSpring
    unit: str
    least: float
    weakest: Lift
    lift_off: tuple[tuple[float, float], ...]
    top_omega: float | None
    limiting: Lift
    drops: tuple[float, ...]

    @property
    def top_speed(self) -> float | None:
        """The highest speed without lift-off, in rpm."""
        return 0.0 if self.drops else self.top_omega and rpm(self.top_omega)

    @property
    def check(self) -> Check:
        if self.drops:
            return Check("no_lift_off", 0)
        return Check("no_lift_off", self.least, "≥", 0.0, self.unit)

    @property
    def warnings(self) -> list[Problem]:
        if self.drops:
            return [problem("lifts_off_at_jumps", angles=[an_angle(each) for each in self.drops])]
        if not self.lift_off:
            return []
        return [
            problem(
                "lifts_off",
                ranges=angle_ranges(self.lift_off),
                value=-self.least,
                unit=problem("a_unit", name=self.unit),
                angle=an_angle(float(self.weakest.angle[0])),
                speed=_rounded_down(self.top_speed or 0.0),
            )
        ]


def hold_follower(
    sizer: Sizer, motion: Callable[[Array], Lift], spring: FollowerSpring, impacts: Sequence[Impact]
) -> Holding:
    """Check a spring against the follower's inertia.

    The working load is left out: it only helps, and a machine may run idle.
    """
    cam, lift = sizer.cam, sizer.lift
    noise = NOISE * float(spring.force(lift.value).max()) or NOISE

    def shortfall(at: Lift) -> Array:
        return -cam.inertia * cam.omega**2 * at.curvature - spring.force(at.value)

    def demand(at: Lift) -> Array:
        """1/ω² for the speed at which the contact force vanishes."""
        return -cam.inertia * at.curvature / np.maximum(spring.force(at.value), noise)

    weakest, limiting = (_worst(each, lift, motion) for each in (shortfall, demand))
    least, most = -float(shortfall(weakest)[0]), float(demand(limiting)[0])
    # A lift-off that is narrower than a step shows only at its worst place.
    angles = np.append(lift.angle, weakest.angle)
    order = np.argsort(angles.round(12), kind="stable")
    is_off = np.append(shortfall(lift), -least)[order] > noise
    return Holding(
        spring,
        "N·m" if cam.oscillates else "N",
        least if abs(least) > noise else 0.0,
        weakest,
        _spans(lambda at: shortfall(motion(at)) > noise, angles[order], is_off),
        1 / math.sqrt(most) if most > 0 else None,
        limiting,
        tuple(each.angle for each in impacts if each.kind == "hard" and each.jump < 0),
    )


def _worst(function: Callable[[Lift], Array], lift: Lift, motion: Callable[[Array], Lift]) -> Lift:
    """The one state in which a function is greatest; at a jump, on the side where it is."""
    values = function(lift)
    _, angle = greatest_between(lambda at: function(motion(at)), values, lift.angle)
    sampled = Lift(*(each.ravel()[[values.argmax()]] for each in lift))
    return max(sampled, motion(np.array([angle])), key=lambda state: function(state)[0])


def _spans(
    holds: Callable[[Array], Array], angles: Array, flags: Array
) -> tuple[tuple[float, float], ...]:
    """The exact ranges in which a sampled condition holds. One through 0° has its end first."""
    steps = np.diff(np.concatenate([[0], flags, [0]]))
    firsts, lasts = np.flatnonzero(steps[:-1] > 0), np.flatnonzero(steps[1:] < 0)
    if not len(firsts):
        return ()
    starts = refine_edges(holds, angles[np.maximum(firsts - 1, 0)], angles[firsts])
    ends = refine_edges(holds, angles[np.minimum(lasts + 1, len(angles) - 1)], angles[lasts])
    found: list[tuple[float, float]] = []
    for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
        is_joined = bool(found) and start - found[-1][1] < 1e-9
        found.append((found.pop()[0] if is_joined else start, end))
    if len(found) > 1 and found[0][0] + TURN - found[-1][1] < 1e-9:
        found = [*found[1:-1], (found[-1][0], found[0][1])]
    return tuple(found)


def _rounded_down(speed: float) -> float:
    """To the four digits of a message, so that the speed which it names is a safe one."""
    step = 10.0 ** (math.floor(math.log10(speed or 1)) - 3)
    return math.floor(speed / step) * step
