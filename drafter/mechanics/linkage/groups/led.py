"""A single link that a higher pair moves by a given function of the crank's angle."""

from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups import dyad
from drafter.mechanics.linkage.groups.group import Closed, Group, Shaft
from drafter.mechanics.linkage.model import Lead, Mark, Pair, Pin, Slide, Touch
from drafter.mechanics.linkage.pose import Pose, Poses, pin_motion, track
from drafter.mechanics.linkage.recipes import Closure, Component, Meeting, Moments, Step


@frozen(eq=False)
class Led(Group):
    """The lead's law gives the link's angle about its `holder`, or its travel along it."""

    role = "led"

    lead: Lead
    holder: Pin | Slide

    @property
    def members(self) -> tuple[int, ...]:
        return (self.lead.link,)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.holder, self.lead.pair

    def close(self, poses: Poses, branch: Any, shaft: Shaft) -> Closed:
        link, holder = self.lead.link, self.holder
        _, value, slope, curvature = self.lead.law(shaft.angles)
        rates = slope * shaft.omega, curvature * shaft.omega**2
        if isinstance(holder, Pin):
            pivot = pin_motion(self.links, poses, holder, link)
            pose = Pose(self.place(link, holder), pivot, np.exp(1j * value), *rates)
        else:
            line = track(poses, holder, link, 0j)
            pose = line.carrier.follower(
                0j, line.runner(line.under(value), *rates), holder.twist(link)
            )
        return Closed({link: pose}, np.ones(1))

    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        link, holder, points = self.lead.link, self.holder, self.links[self.lead.link].points
        if isinstance(holder, Slide):
            name = self.lead.pair.point
            return (Meeting(Mark(name), (dyad.sliding_route(link, holder, name),), "solved"),)
        name = max(
            points,
            key=lambda each: (
                each == self.lead.pair.point != holder.point,
                abs(points[each] - points[holder.point]),
            ),
        )
        return (Meeting(Mark(name), (dyad.turning_route(link, holder),), "solved"),)

    def equilibrium(self, poses: Poses) -> tuple[Step, ...]:
        link, holder, pair = self.lead.link, self.holder, self.lead.pair
        drive = Component(pair, link, "guide" if isinstance(pair, Touch) else "couple", pair.point)
        if isinstance(holder, Pin):
            return (
                Moments((link,), Mark(holder.point), drive),
                Closure((link,), dyad.whole(link, holder)),
            )
        force, couple = dyad.slide_parts(link, holder, pair.point)
        return Closure((link,), (force, drive)), Moments((link,), Mark(pair.point), couple)
