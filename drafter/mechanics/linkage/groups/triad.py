"""The class III group: a base link on three leads, solved on paper with Assur's special points.

Each lead holds the base along one line. Where two such lines cross, a point of the base has a
motion that those two leads alone decide, and their reactions have no moment about it.
"""

from dataclasses import replace
from functools import cached_property
from itertools import combinations

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups import dyad
from drafter.mechanics.linkage.groups.higher import HigherGroup
from drafter.mechanics.linkage.groups.jack import drive_steps
from drafter.mechanics.linkage.model import Mark, Pin, Ray, Slide, drive_point
from drafter.mechanics.linkage.pose import Poses, crossing
from drafter.mechanics.linkage.recipes import Closure, Component, Meeting, Moments, Route, Step

# A special point further off than this many sizes of the mechanism is of no use on paper.
FARTHEST = 12.0


@frozen
class TriadLead:
    """One of a triad's three leads, with the steps that solve it.

    `route` leads to the base's point `joint`; `axial` is the reaction along the lead's `ray`.
    `first` finds the lead's other unknown beforehand, and `last` what remains afterwards.
    """

    link: int
    joint: Mark
    route: Route
    ray: Ray
    axial: Component
    first: Moments
    last: Closure


@frozen(eq=False)
class Triad(HigherGroup):
    """A class III group: a base link on three leads.

    Its links are in the order lead, lead, lead, base. A lead may be a jack between two pins, whose
    inner half then comes just before the base.
    """

    @cached_property
    def leads(self) -> list[TriadLead]:
        base, found = self.order[-1], []
        for link in self.order[:3]:
            jack = self.jack if self.jack and self.jack.joins(link) else None
            far = jack.other(link) if jack else link
            outer = next(pair for pair in self.outer if pair.joins(link))
            inner = next(pair for pair in self.inners if pair.joins(far) and pair != jack)
            if isinstance(outer, Pin) and isinstance(inner, Pin):
                pin, joint, route = inner, Mark(inner.point), dyad.turning_route(link, outer)
                axial, side = dyad.pin_parts(link, outer, inner)
                route, ray = replace(route, jack=jack), Ray(far, inner.point, outer.point)
            elif isinstance(outer, Slide) and isinstance(inner, Pin):
                pin = inner
                joint = Mark(inner.point)
                route = dyad.sliding_route(link, outer, inner.point)
                axial, side = dyad.slide_parts(link, outer, inner.point)
                ray = Ray(link, inner.point, outer)
            elif isinstance(outer, Pin) and isinstance(inner, Slide):
                pin = outer
                joint = Mark(outer.point, base)
                route = Route(Mark(outer.point), base, inner)
                axial, side = dyad.slide_parts(link, inner, outer.point)
                ray = Ray(link, outer.point, inner)
            else:
                continue
            own = (link, far) if jack else (link,)
            steps = Moments(own, Mark(pin.point), side), Closure(own, dyad.whole(far, pin))
            found.append(TriadLead(link, joint, route, ray, axial, *steps))
        return found

    def special_point(self, poses: Poses) -> tuple[Mark, list[TriadLead]] | None:
        """The one that stays nearest, and the leads with the two that make it first."""
        base, options = self.order[-1], []
        for first, second in combinations(self.leads, 2) if len(self.leads) == 3 else ():
            with np.errstate(all="ignore"):
                point = crossing(self.links, poses, (first.ray, second.ray))
                distance = np.abs(point - poses[base].at(self.links[base].center).position).max(
                    initial=0
                )
            if distance < FARTHEST * self.size:
                third = next(lead for lead in self.leads if lead not in (first, second))
                options.append((round(float(distance), 9), [first, second, third]))
        if not options:
            return None
        leads = min(options, key=lambda option: option[0])[1]
        return Mark("S", base, rays=(leads[0].ray, leads[1].ray)), leads

    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        if (found := self.special_point(poses)) is None:
            return super().meetings(poses)
        special, (first, second, third) = found
        base = self.order[-1]
        return (
            Meeting(
                special,
                tuple(replace(k.route, via=k.joint) for k in (first, second)),
            ),
            Meeting(third.joint, (Route(special, base), third.route)),
            *(Meeting(lead.joint, (lead.route,), "similarity", base) for lead in (first, second)),
        )

    def equilibrium(self, poses: Poses) -> tuple[Step, ...]:
        if (found := self.special_point(poses)) is None:
            return super().equilibrium(poses)
        special, leads = found
        # A lead that slides on the base stays outside: its line's force acts between the two.
        held = (lead.first.links for lead in leads if lead.axial.pair in self.outer)
        links = (*(link for own in held for link in own), self.order[-1])
        return (
            *(lead.first for lead in leads),
            Moments(links, special, leads[2].axial),
            Closure(links, (leads[0].axial, leads[1].axial)),
            *(lead.last for lead in leads),
            *(drive_steps(self.jack, drive_point(self.links, self.jack.on)) if self.jack else ()),
        )
