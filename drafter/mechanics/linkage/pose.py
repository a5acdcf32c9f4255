"""The motion of points and links over an array of crank angles.

What stands still has arrays of length one, which NumPy spreads over the others.
"""

from collections.abc import Hashable, Mapping
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.model import Link, Linkage, Mark, Pin, Ray, Slide, Touch
from drafter.mechanics.plane import Array, Vectors, compose, dot, resolve

ZERO = np.zeros(1)
ORIGIN = np.zeros(1, complex)


class Motion(NamedTuple):
    """A position with its velocity and acceleration, over an array of crank angles."""

    position: Array
    velocity: Array
    acceleration: Array


def place_key(place: Vectors) -> Hashable:
    """What tells one place on a link from another. A population has a column of places for it."""
    return place.tobytes() if isinstance(place, np.ndarray) else place


@frozen
class Pose:
    """A link's motion: that of its point at `anchor`, and the turning of its x axis."""

    anchor: complex
    motion: Motion
    axis: Array
    omega: Array = field(default_factory=lambda: ZERO)
    epsilon: Array = field(default_factory=lambda: ZERO)
    known: dict[Hashable, Motion] = field(default_factory=dict, repr=False)

    @property
    def turns(self) -> bool:
        return self.omega is not ZERO

    @cached_property
    def spin(self) -> tuple[Array, Array]:
        """What an arm is multiplied by to give relative velocity and acceleration."""
        return 1j * self.omega, compose(-(self.omega**2), self.epsilon)

    def at(self, place: complex) -> Motion:
        """The motion of the point at `place` in the link's own axes."""
        if (key := place_key(place)) == place_key(self.anchor):
            return self.motion
        if key not in self.known:
            self.known[key] = self.carry(self.motion, self.axis * (place - self.anchor))
        return self.known[key]

    def carry(self, base: Motion, arm: Array) -> Motion:
        """The motion of this link's point that is `arm` away from its point `base`."""
        if not self.turns:
            return Motion(base.position + arm, base.velocity, base.acceleration)
        first, second = self.spin
        if base.velocity is ORIGIN and base.acceleration is ORIGIN:
            return Motion(base.position + arm, first * arm, second * arm)
        return Motion(
            base.position + arm, base.velocity + first * arm, base.acceleration + second * arm
        )

    def follower(self, anchor: complex, motion: Motion, twist: complex) -> "Pose":
        """The pose of a link that slides on this one, and so turns with it."""
        return Pose(anchor, motion, self.axis * twist, self.omega, self.epsilon)


Poses = Mapping[int, Pose]


def standing() -> Pose:
    """The frame's pose: at rest at the origin."""
    return Pose(0j, Motion(ORIGIN, ORIGIN, ORIGIN), np.ones(1, complex))


def pin_motion(links: Mapping[int, Link], poses: Poses, pin: Pin, link: int) -> Motion:
    """The motion of a pin of `link`, taken from the other link, which is already placed."""
    other = pin.other(link)
    return poses[other].at(links[other].points[pin.point])


def guide_direction(poses: Poses, slide: Slide) -> Array:
    """The unit vector along a prismatic pair's guide, in the frame's axes."""
    return poses[slide.by].axis * slide.guide.direction


def contact_normal(links: Mapping[int, Link], poses: Poses, touch: Touch) -> Array:
    """A vector square to the way in which a point runs along its cam; not of unit length."""
    place, velocity, _ = poses[touch.on].at(links[touch.on].points[touch.point])
    cam = poses[touch.by]
    return 1j * (velocity - cam.carry(cam.motion, place - cam.motion.position).velocity)


def crossing(links: Mapping[int, Link], poses: Poses, rays: tuple[Ray, Ray]) -> Array:
    """The point at which two rays cross, in the frame's axes."""
    starts, directions = [], []
    for ray in rays:
        pose, points = poses[ray.link], links[ray.link].points
        starts.append(pose.at(points[ray.through]).position)
        if isinstance(ray.toward, Slide):
            directions.append(1j * guide_direction(poses, ray.toward))
        else:
            # The other end of a lead of variable length is on its other half.
            link = next(k for k in (ray.link, *poses) if ray.toward in links[k].points)
            directions.append(poses[link].at(links[link].points[ray.toward]).position - starts[-1])
    return starts[0] + resolve(starts[1] - starts[0], *directions)[0] * directions[0]


def mark_motion(linkage: Linkage, poses: Poses, mark: Mark) -> Motion:
    """The motion of a named point, of a centre of mass, or of a link's point under another."""
    if mark.rays and mark.link is not None:
        pose = poses[mark.link]
        return pose.carry(
            pose.motion, crossing(linkage.links, poses, mark.rays) - pose.motion.position
        )
    if mark.center:
        assert mark.link is not None
        return poses[mark.link].at(linkage.links[mark.link].center)
    carrier = next(link for link in linkage.carriers[mark.name] if link in poses)
    motion = poses[carrier].at(linkage.links[carrier].points[mark.name])
    if mark.link is None:
        return motion
    pose = poses[mark.link]
    return pose.carry(pose.motion, motion.position - pose.motion.position)._replace(
        position=motion.position
    )


@frozen
class Track:
    """The line, fixed in a placed link, along which a point of a sliding link runs."""

    carrier: Pose
    origin: Motion
    direction: Array

    def under(self, distance: Array) -> Motion:
        """The carrier's own point at this distance along the line."""
        return self.carrier.carry(self.origin, distance * self.direction)

    def coriolis(self, speed: Array) -> Array:
        return 2j * self.carrier.omega * speed * self.direction if self.carrier.turns else ORIGIN

    def runner(self, under: Motion, speed: Array, acceleration: Array) -> Motion:
        """The sliding point, from the point under it and its motion along the line."""
        if under.velocity is ORIGIN and under.acceleration is ORIGIN and not self.carrier.turns:
            return Motion(under.position, speed * self.direction, acceleration * self.direction)
        return Motion(
            under.position,
            under.velocity + speed * self.direction,
            under.acceleration + self.coriolis(speed) + acceleration * self.direction,
        )


def track_origin(slide: Slide, link: int, place: complex) -> complex:
    """Where a point of `link` is, in the other link's axes, when the pair has not slid."""
    own, other = slide.line(link), slide.line(slide.other(link))
    return other.through + (place - own.through) * slide.twist(link)


def track(poses: Poses, slide: Slide, link: int, place: complex) -> Track:
    """The track along which the point of a sliding `link` at `place` runs."""
    carrier = poses[slide.other(link)]
    direction = carrier.axis * slide.line(slide.other(link)).direction
    return Track(carrier, carrier.at(track_origin(slide, link, place)), direction)


def slid(poses: Poses, slide: Slide, link: int, travel: Array, speed: Array) -> Pose:
    """The pose of either link of a prismatic pair that has slid so far, at a steady speed."""
    line, sign = track(poses, slide, link, 0j), 1 if link == slide.on else -1
    motion = line.runner(line.under(sign * travel), sign * speed, ZERO)
    return line.carrier.follower(0j, motion, slide.twist(link))


def sliding(poses: Poses, slide: Slide) -> Motion:
    """How far a prismatic pair has slid from its guide's `through` point, with both rates."""
    by, runner = poses[slide.by], poses[slide.on].at(0j)
    through, direction = by.at(slide.guide.through), guide_direction(poses, slide)
    gap = runner.position - through.position
    under = by.carry(through, gap)
    rates = (dot(runner[k] - under[k], direction) for k in (1, 2))
    return Motion(dot(gap, direction), *rates)


def pose_count(poses: Poses) -> int:
    """How many places of the driver the poses are for."""
    return max(len(each) for pose in poses.values() for each in (pose.axis, pose.motion.position))
