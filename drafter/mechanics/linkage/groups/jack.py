"""A dyad whose first link is a jack: a cylinder's barrel and rod, one link of variable length."""

from dataclasses import replace
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups import dyad
from drafter.mechanics.linkage.groups.group import Closed, Group, Shaft
from drafter.mechanics.linkage.groups.rrp import RRP
from drafter.mechanics.linkage.groups.rrr import RRR
from drafter.mechanics.linkage.model import Mark, Pair, Slide, drive_point
from drafter.mechanics.linkage.pose import Poses, slid, track_origin
from drafter.mechanics.linkage.recipes import Closure, Component, Leg, Loop, Meeting, Moments, Step


@frozen(eq=False)
class JackDyad(Group):
    """The dyad `plain` of kind 1 or 2, with a jack for its link `a`.

    That half of the jack has the outer pin. The `far` half slides on it, and has the inner pin.
    """

    branches = (1, -1)

    plain: RRR | RRP
    jack: Slide

    @property
    def kind(self) -> int | None:  # type: ignore[override]
        return self.plain.kind

    @property
    def far(self) -> int:
        return self.jack.other(self.plain.a)

    @property
    def members(self) -> tuple[int, ...]:
        return self.plain.a, self.far, self.plain.b

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return *self.plain.pairs, self.jack

    @property
    def group_class(self) -> int:
        return 2

    @property
    def shortest(self) -> complex:
        """From the outer pin to the inner one at zero travel, in the axes of the half `a`."""
        plain = self.plain
        inner = track_origin(self.jack, self.far, self.place(self.far, plain.inner))
        return inner - self.place(plain.a, plain.first)

    @property
    def growth(self) -> complex:
        """What a unit of travel adds to that."""
        return self.jack.line(self.plain.a).direction * (1 if self.far == self.jack.on else -1)

    def close(self, poses: Poses, branch: Any, shaft: Shaft) -> Closed:
        arm = self.shortest + self.growth * shaft.angles
        placed, margin = self.plain.close_on(poses, branch, arm, self.growth * shaft.omega)
        far = slid(placed, self.jack, self.far, shaft.angles, np.array([shaft.omega]))
        return Closed({**placed, self.far: far}, margin)

    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        meeting = self.plain.meeting()
        own, other = meeting.routes
        return (replace(meeting, routes=(replace(own, jack=self.jack), other)),)

    def equilibrium(self, poses: Poses) -> tuple[Step, ...]:
        """As if the jack were rigid; then its rod alone gives the force that drives it."""
        steps: list[Step] = []
        for step in self.plain.equilibrium(poses):
            if self.plain.a in step.links:
                step = replace(step, links=(self.plain.a, self.far, *step.links[1:]))
            if isinstance(step, Closure) and step.finds[0].pair == self.plain.inner:
                step = replace(step, finds=dyad.whole(self.far, self.plain.inner))
            steps.append(step)
        return *steps, *drive_steps(self.jack, drive_point(self.links, self.jack.on))

    def loop(self) -> Loop:
        """The jack is a leg along its guide that grows with the travel, and any offset from it."""
        plain, arm = self.plain, self.shortest / self.growth
        legs = [Leg(plain.a, self.growth, arm.real, slider=self.jack.on, is_driven=True)]
        if abs(arm.imag) > 1e-12 * self.size:
            across = 1j * self.growth * np.sign(arm.imag)
            legs.append(Leg(plain.a, across, abs(arm.imag), is_offset=True))
        return plain.loop_with(tuple(legs))


def drive_steps(slide: Slide, point: str) -> tuple[Step, ...]:
    """How a sliding driver's own equilibrium gives its guide's reaction and the driving force."""
    force, couple = dyad.slide_parts(slide.on, slide, point)
    drive = Component(slide, slide.on, "drive", point)
    return Closure((slide.on,), (force, drive)), Moments((slide.on,), Mark(point), couple)
