"""A linkage with its groups found and their assemblies chosen: ready to move."""

from functools import cached_property
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.driving import Driving
from drafter.mechanics.linkage.groups.group import Shaft
from drafter.mechanics.linkage.model import FRAME, Link, Linkage, Pin, Slide, drive_point
from drafter.mechanics.linkage.pose import ZERO, Motion, Pose, Poses, slid, sliding, standing
from drafter.mechanics.linkage.structure import Structure
from drafter.mechanics.plane import TURN, Array, headings
from drafter.mechanics.search import close_nodes, merged, subdivided

# Near a change point the closed form is 0/0, but the motion itself is smooth: it is read there
# from the polynomial through these angles on both sides.
WINDOW = np.radians(1.5)
NODES = WINDOW * np.array([-4, -3, -2, -1, 1, 2, 3, 4])


@frozen
class Changing:
    """The branch of a dyad that a passive link carries through its change points."""

    sign: int
    angles: tuple[float, ...]
    repeats: bool = True

    def signs(self, angles: Array) -> Array:
        within = angles % TURN if self.repeats else angles
        return self.sign * (-1.0) ** np.searchsorted(self.angles, within)


@frozen(eq=False)
class Mechanism:
    """A linkage with its groups found and assembled, which can move to any crank angle.

    `branches` holds each group's assembly. A dyad's is a sign, which cannot change without passing
    through a singular position, so it holds whatever angles are asked for.
    """

    linkage: Linkage
    structure: Structure
    branches: tuple[Any, ...]

    @property
    def crank(self) -> Link:
        return self.linkage.links[self.linkage.driver]

    @property
    def driving(self) -> Driving:
        return self.linkage.driving

    @property
    def pivot(self) -> str:
        """The point about which a turning driver turns."""
        assert isinstance(self.structure.bearing, Pin)
        return self.structure.bearing.point

    def driver_rates(self, poses: Poses) -> tuple[Array, Array]:
        """The first and second derivative of the driver's coordinate in these poses."""
        if isinstance(bearing := self.structure.bearing, Slide):
            return sliding(poses, bearing)[1:]
        return poses[self.linkage.driver].omega, poses[self.linkage.driver].epsilon

    @property
    def crank_pin(self) -> str | None:
        """Where a force drives it: a crank's first pin off its axis, or a slider's on its axis."""
        if self.driving.slides:
            return drive_point(self.linkage.links, self.linkage.driver)
        points = self.crank.points
        axis = points[self.pivot]
        names = [name for name, place in points.items() if place != axis]
        return min(names, key=lambda name: len(self.linkage.carriers[name]) == 1, default=None)

    @cached_property
    def change_points(self) -> Array:
        found = [
            angle for each in self.branches if isinstance(each, Changing) for angle in each.angles
        ]
        return np.unique(np.round(found, 6))

    @cached_property
    def nodes(self) -> Array:
        """Rising coordinates over the turn or the pass, between which all rates are straight."""
        size, driving, grid = self.linkage.size, self.driving, self.driving.grid
        if driving.is_fixed:
            return grid

        def rates(angles: Array) -> Array:
            # With a spare angle, only what is constant has a single value.
            poses = self.move(np.append(angles, angles[0]), driving.unit)
            # Links that move alike share their arrays.
            rows = {
                id(row): row[:-1] / scale
                for pose in poses.values()
                for row, scale in (
                    (pose.omega, 1),
                    (pose.epsilon, 1),
                    (pose.motion.velocity, size),
                    (pose.motion.acceleration, size),
                )
                if len(row) > 1
            }
            return np.array([np.zeros(angles.shape, complex), *rows.values()])

        corners = np.array([angle for lead in self.linkage.leads for angle in lead.corners])
        ends = grid[:1] + TURN if driving.is_cyclic else grid[-1:]
        corners = grid[0] + (corners - grid[0]) % TURN
        first = merged(grid, ends, corners[corners < ends[0]])
        return subdivided(rates, first, noise=1e-7)[0]

    @cached_property
    def close_nodes(self) -> Array:
        """Those of `nodes` that lie where the motion changes too fast for equal steps."""
        return close_nodes(self.nodes, self.driving.step)

    def is_changing(self, angles: Array, within: float = 1e-4) -> Array:
        return np.asarray((np.abs(self._from_changes(angles)) < within).any(axis=1))

    def _from_changes(self, angles: Array) -> Array:
        gaps = angles[:, None] - self.change_points
        return (gaps + np.pi) % TURN - np.pi if self.driving.is_cyclic else gaps / self.driving.unit

    def move(self, angles: Array, omega: float = 1.0) -> dict[int, Pose]:
        """Poses at a steady speed. At unit speed, rates are derivatives by the coordinate."""
        if not len(self.change_points):
            return self.closed(Shaft(angles, omega))[0]
        nodes = (self.change_points[:, None] + self.driving.unit * NODES).ravel()
        with np.errstate(all="ignore"):
            poses, _ = self.closed(Shaft(np.concatenate([angles, nodes]), omega))
        gaps = self._from_changes(angles)
        near, points = np.nonzero(np.abs(gaps) < WINDOW)
        weights = np.vander(gaps[near, points] / WINDOW, len(NODES)) @ np.linalg.inv(
            np.vander(NODES / WINDOW)
        )

        def mended(values: Array) -> Array:
            if len(values) == 1:
                return values
            own = values[: len(angles)].copy()
            around = values[len(angles) :].reshape(-1, len(NODES))
            own[near] = (weights * around[points]).sum(axis=1)
            return own

        return {
            link: Pose(
                pose.anchor,
                Motion(*map(mended, pose.motion)),
                mended(pose.axis),
                mended(pose.omega),
                mended(pose.epsilon),
            )
            for link, pose in poses.items()
        }

    def closed(self, shaft: Shaft) -> tuple[dict[int, Pose], list[Array]]:
        """The poses by the groups' formulas alone, and each group's margin."""
        poses, margins, bearing = {FRAME: standing()}, [], self.structure.bearing
        speed = np.array([shaft.omega])
        if isinstance(bearing, Pin):
            axis = poses[FRAME].at(self.linkage.links[FRAME].points[bearing.point])
            heading = headings(shaft.angles)
            poses[bearing.on] = Pose(self.crank.points[bearing.point], axis, heading, speed, ZERO)
        elif bearing.by == FRAME:
            poses[bearing.on] = slid(poses, bearing, bearing.on, shaft.angles, speed)
        # While the assembly is being chosen, only the first groups have a branch.
        for group, branch in zip(self.structure.groups, self.branches, strict=False):
            chosen = branch.signs(shaft.angles) if isinstance(branch, Changing) else branch
            placed, margin = group.close(poses, chosen, shaft)
            poses.update(placed)
            margins.append(margin)
        return poses, margins


def at_speed(poses: Poses, omega: Array, epsilon: Array) -> dict[int, Pose]:
    """Poses at unit speed, brought to a speed that changes: a = ω²·z″ + ε·z′."""

    def driven(pose: Pose) -> Pose:
        position, first, second = pose.motion
        motion = Motion(position, omega * first, omega**2 * second + epsilon * first)
        if not pose.turns:
            return Pose(pose.anchor, motion, pose.axis)
        return Pose(
            pose.anchor,
            motion,
            pose.axis,
            omega * pose.omega,
            omega**2 * pose.epsilon + epsilon * pose.omega,
        )

    return {link: driven(pose) for link, pose in poses.items()}
