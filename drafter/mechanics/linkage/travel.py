"""How far a link slides or swings: its exact reversals and extremes."""

from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, Coordinate, Slide
from drafter.mechanics.linkage.pose import Motion, Poses, guide_direction, mark_motion, sliding
from drafter.mechanics.plane import TURN, Array, dot
from drafter.mechanics.search import crossings, merged, refine_roots


@frozen
class Extreme:
    """An end of a link's travel: the crank's angle, and the link's coordinate there."""

    angle: float
    value: float


@frozen(eq=False)
class Travel:
    """One coordinate of a mechanism over the driver's turn or pass."""

    mechanism: Mechanism
    coordinate: Coordinate

    @property
    def link(self) -> int:
        return self.coordinate.link

    @cached_property
    def guide(self) -> complex | None:
        """The direction in the frame along which it is measured, if there is one."""
        if self.coordinate.along is not None or self.coordinate.slide:
            return self.coordinate.along
        pair = self.mechanism.structure.frame_pair(self.link)
        return pair.line(FRAME).direction if isinstance(pair, Slide) else None

    @property
    def is_length(self) -> bool:
        return self.guide is not None or self.coordinate.slide is not None

    def direction(self, poses: Poses) -> Array | complex:
        """What a load's size is multiplied by to act along it: a unit vector, or 1 for a moment."""
        slide = self.coordinate.slide
        return guide_direction(poses, slide) if slide else self.guide or 1

    def measure(self, angles: Array, poses: Poses | None = None) -> Motion:
        """The coordinate, free of 360° steps, with its rates as `poses` have them."""
        poses = poses or self.mechanism.move(angles)
        pose, point, slide = poses[self.link], self.coordinate.point, self.coordinate.slide
        if slide:
            found = [each if self.link == slide.on else -each for each in sliding(poses, slide)]
        elif self.guide is not None:
            motion = mark_motion(self.mechanism.linkage, poses, point) if point else pose.motion
            found = [dot(each, self.guide) for each in motion]
        else:
            nodes = self.mechanism.nodes
            turns, within = np.zeros(1), angles - nodes[0]
            if self.mechanism.driving.is_cyclic:
                turns, within = np.divmod(within, TURN)
            near = np.interp(nodes[0] + within, nodes, self._unwound) + turns * self.turns * TURN
            found = [near + np.angle(pose.axis * np.exp(-1j * near)), pose.omega, pose.epsilon]
        return Motion(*(np.broadcast_to(each, angles.shape) for each in found))

    @cached_property
    def _unwound(self) -> Array:
        angles = self.mechanism.nodes
        axis = self.mechanism.move(angles)[self.link].axis
        return np.unwrap(np.angle(np.broadcast_to(axis, angles.shape)))

    @cached_property
    def turns(self) -> int:
        """The link's whole turns in one counter-clockwise turn of the crank."""
        if self.is_length or not self.mechanism.driving.is_cyclic:
            return 0
        return round((self._unwound[-1] - self._unwound[0]) / TURN)

    @cached_property
    def _sampled(self) -> Motion:
        return self.measure(self.mechanism.nodes)

    @cached_property
    def peak_rate(self) -> float:
        driving, (_, rate, second) = self.mechanism.driving, self._sampled
        # At a single instant a link that moves may happen to be at rest.
        return float(max(np.abs(rate).max(), abs(second[0]) * driving.unit * driving.is_fixed))

    @property
    def moves(self) -> bool:
        size = self.mechanism.linkage.size if self.is_length else 1
        return self.peak_rate * self.mechanism.driving.unit > 1e-9 * size

    @cached_property
    def reversals(self) -> Array:
        """The crank angles at which the link stops and turns back."""
        if not self.moves:
            return np.zeros(0)
        rises, is_cyclic = self._sampled.velocity > 0, self.mechanism.driving.is_cyclic
        rises[-1] = rises[0 if is_cyclic else -1]
        brackets = crossings(self.mechanism.nodes, rises)
        found = refine_roots(lambda angles: self.measure(angles)[1:], *brackets)
        if not is_cyclic:
            return np.sort(found)
        if self.mechanism.linkage.leads:
            # A dwell ends too gently for a root to find, and mostly on a round angle.
            near = np.radians(np.round(np.degrees(found), 1))
            rates = np.abs(self.measure(near).velocity)
            found = np.where(rates < 1e-10 * self.peak_rate, near % TURN, found)
        return np.sort(np.round(found, 13) % TURN)

    @cached_property
    def extremes(self) -> tuple[Extreme, Extreme] | None:
        """The overall least and greatest coordinate; None for a link that turns fully."""
        driving = self.mechanism.driving
        if self.turns or not self.moves or driving.is_fixed:
            return None
        angles = np.append(driving.ends or (), self.reversals)
        values = self.measure(angles).position
        # Of two equal extremes the first is taken, whatever rounding says.
        levels = np.round((values - values.min()) / np.ptp(values), 10)
        low, high = (
            Extreme(float(angles[index]), float(values[index]))
            for index in (levels.argmin(), levels.argmax())
        )
        return low, high

    @property
    def stroke(self) -> float | None:
        return self.extremes[1].value - self.extremes[0].value if self.extremes else None

    def passes(self, levels: Array) -> Array:
        """Every crank angle at which the coordinate has one of these values."""
        nodes = self.mechanism.nodes
        nodes = merged(nodes, self.mechanism.driving.within(self.reversals))
        levels = np.sort(levels)
        below = np.searchsorted(levels, self.measure(nodes).position)
        counts = np.abs(np.diff(below))
        cells = np.repeat(np.arange(len(counts)), counts)
        first = np.minimum(below[1:], below[:-1]) - np.cumsum(counts) + counts
        rows, falling = first[cells] + np.arange(len(cells)), below[cells] > below[cells + 1]

        def gap(angles: Array) -> tuple[Array, Array]:
            found = self.measure(angles)
            return found.position - levels[rows], found.velocity

        return refine_roots(gap, nodes[cells + falling], nodes[cells + ~falling])
