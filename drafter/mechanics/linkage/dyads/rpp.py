"""Kind 5: a pinned block `a` in a sliding yoke `b`."""

from drafter.mechanics.linkage.dyads import base
from drafter.mechanics.linkage.dyads.base import Closed, Dyad
from drafter.mechanics.linkage.model import Mark, Pin, Slide
from drafter.mechanics.linkage.pose import Poses, pin_motion, track, track_origin
from drafter.mechanics.linkage.recipes import Closure, Loop, Meeting, Moments, Route, Step
from drafter.mechanics.plane import cross, resolve


class RPP(Dyad[Pin, Slide, Slide]):
    kind = 5
    branches = (1,)

    @property
    def seat(self) -> complex:
        """A point of the yoke on the line along which the block's pin runs."""
        return track_origin(self.inner, self.a, self.place(self.a, self.first))

    def close(self, poses: Poses, branch: int) -> Closed:
        """A = Q + s·u + t·w, where the yoke runs along u and the block along w."""
        pin = pin_motion(self.links, poses, self.first, self.a)
        line = track(poses, self.second, self.b, self.seat)
        carrier, twist = line.carrier, self.second.twist(self.b)
        sides = line.direction, carrier.axis * (twist * self.inner.line(self.b).direction)
        gap = pin.position - line.origin.position
        under = carrier.carry(line.origin, gap)
        relative = pin.velocity - under.velocity
        rest = pin.acceleration - under.acceleration - 2j * carrier.omega * relative
        s, speed, acceleration = (resolve(total, *sides)[0] for total in (gap, relative, rest))

        b = carrier.follower(self.seat, line.runner(line.under(s), speed, acceleration), twist)
        a = b.follower(self.place(self.a, self.first), pin, self.inner.twist(self.a))
        return Closed({self.a: a, self.b: b}, cross(*sides) ** 2)

    def meeting(self) -> Meeting:
        routes = (
            Route(Mark(self.first.point), self.b, self.inner),
            base.sliding_route(self.b, self.second, self.first.point),
        )
        return Meeting(Mark(self.first.point, self.b), routes)

    def equilibrium(self) -> tuple[Step, ...]:
        yoke_point = next(iter(self.links[self.b].points), self.first.point)
        inner_force, inner_couple = base.slide_parts(self.a, self.inner, self.first.point)
        force, couple = base.slide_parts(self.b, self.second, yoke_point)
        return (
            Closure((self.b,), (inner_force, force)),
            Closure((self.a,), base.whole(self.a, self.first)),
            Moments(self.a, self.first.point, inner_couple),
            Moments(self.b, yoke_point, couple),
        )

    def loop(self) -> Loop:
        start = base.track_station(self.second, self.b, self.seat)
        legs = base.run(self.second, self.b), base.run(self.inner, self.a)
        return Loop(start, self.pin_station(self.a, self.first), legs, ())
