"""Single links that add nothing to a mechanism's mobility: passive ones, and rollers."""

from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups import dyad
from drafter.mechanics.linkage.groups.group import Closed, Group, Shaft
from drafter.mechanics.linkage.model import Mark, Pair, Pin, Slide
from drafter.mechanics.linkage.pose import Pose, Poses, pin_motion, track
from drafter.mechanics.linkage.recipes import Closure, Meeting, Moments, Step
from drafter.mechanics.plane import Array, cross

# How far from exact, as a share of the mechanism's size, a passive link's fit may be.
FIT = 1e-6


@frozen(eq=False)
class Single(Group):
    """One link that hangs on a pin: what a roller and a passive link share."""

    link: int
    pin: Pin

    @property
    def members(self) -> tuple[int, ...]:
        return (self.link,)


@frozen(eq=False)
class Roller(Single):
    """A link that spins freely on its pin: a local freedom.

    Nothing tells it how to turn, so it is taken not to.
    """

    role = "roller"

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return (self.pin,)

    def close(self, poses: Poses, branch: Any, shaft: Shaft) -> Closed:
        motion = pin_motion(self.links, poses, self.pin, self.link)
        pose = Pose(self.place(self.link, self.pin), motion, np.ones(1, complex))
        return Closed({self.link: pose}, np.ones(1))

    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        return ()

    def equilibrium(self, poses: Poses) -> tuple[Step, ...]:
        return (Closure((self.link,), dyad.whole(self.link, self.pin)),)


@frozen(eq=False)
class Passive(Single):
    """A link whose `other` pair only repeats what the rest of the mechanism does anyway.

    Statics cannot tell how much of the load it takes. Here it takes none, and only passes its
    own loads on.
    """

    role = "passive"

    other: Pin | Slide

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.pin, self.other

    def close(self, poses: Poses, branch: Any, shaft: Shaft) -> Closed:
        start = pin_motion(self.links, poses, self.pin, self.link)
        anchor = self.place(self.link, self.pin)
        if isinstance(self.other, Pin):
            end = pin_motion(self.links, poses, self.other, self.link)
            arm, gap = self.place(self.link, self.other) - anchor, end.position - start.position
            omega = ((end.velocity - start.velocity) / gap).imag
            epsilon = ((end.acceleration - start.acceleration) / gap).imag
            pose = Pose(anchor, start, gap / arm, omega, epsilon)
            misfit = np.abs(gap) - abs(arm)
        else:
            line = track(poses, self.other, self.link, anchor)
            pose = line.carrier.follower(anchor, start, self.other.twist(self.link))
            misfit = cross(line.direction, start.position - line.origin.position)
        return Closed({self.link: pose}, self.fit(misfit))

    def fit(self, misfit: Array) -> Array:
        return np.where(np.abs(misfit) < FIT * self.size, 1.0, -1.0)

    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        if not isinstance(self.other, Pin):
            return ()
        return (Meeting(Mark(self.other.point), (dyad.turning_route(self.link, self.pin),)),)

    def equilibrium(self, poses: Poses) -> tuple[Step, ...]:
        if isinstance(self.other, Pin):
            _, part = dyad.pin_parts(self.link, self.other, self.pin)
        else:
            _, part = dyad.slide_parts(self.link, self.other, self.pin.point)
        return (
            Moments((self.link,), Mark(self.pin.point), part),
            Closure((self.link,), dyad.whole(self.link, self.pin)),
        )
