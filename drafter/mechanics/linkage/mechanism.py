"""A linkage with its groups found and their assemblies chosen: ready to move."""

from dataclasses import dataclass

import numpy as np

from drafter.mechanics.linkage.model import FRAME, Link, Linkage
from drafter.mechanics.linkage.pose import ZERO, Pose, standing
from drafter.mechanics.linkage.structure import Structure
from drafter.mechanics.plane import Array, compose


@dataclass(frozen=True, eq=False)
class Mechanism:
    """`branches` holds one sign for each group. A sign cannot change without passing through
    a singular position, so an assembly holds whatever angles are asked for."""

    linkage: Linkage
    structure: Structure
    branches: tuple[int, ...]

    @property
    def crank(self) -> Link:
        return self.linkage.links[self.linkage.driver]

    @property
    def crank_pin(self) -> str | None:
        """The crank's first pin, or failing that its first point off the axis."""
        points = self.crank.points
        axis = points[self.structure.bearing.point]
        names = [name for name, place in points.items() if place != axis]
        return min(names, key=lambda name: len(self.linkage.carriers[name]) == 1, default=None)

    def move(self, angles: Array, omega: float = 1.0) -> dict[int, Pose]:
        """Poses at a steady crank speed. At unit speed, rates are derivatives by crank angle."""
        frame, pivot = standing(), self.structure.bearing.point
        axis = frame.at(self.linkage.links[FRAME].points[pivot])
        heading = compose(np.cos(angles), np.sin(angles))
        crank = Pose(self.crank.points[pivot], axis, heading, np.array([omega]), ZERO)
        poses = {FRAME: frame, self.crank.number: crank}
        # While the assembly is being chosen, only the first groups have a branch.
        for group, branch in zip(self.structure.groups, self.branches, strict=False):
            poses.update(group.close(poses, branch).poses)
        return poses
