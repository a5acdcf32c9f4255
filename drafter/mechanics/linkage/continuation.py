"""Finding the assemblies of a higher group, and following one round the turn."""

from dataclasses import replace
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.checks import an_angle
from drafter.mechanics.linkage.groups.group import Shaft
from drafter.mechanics.linkage.groups.higher import Branch, HigherGroup
from drafter.mechanics.linkage.model import Pin
from drafter.mechanics.linkage.pose import ZERO, Motion, Pose, Poses
from drafter.mechanics.plane import TURN, Array
from drafter.problems import Problem, problem

LONGEST_STRIDE, TRIALS = 40, 160
# Newton's method may move a predicted position by this much, and still be on the same assembly.
LARGEST_CORRECTION = 0.03
NEAR_SINGULAR = 1e-4


@frozen
class Tracer:
    """Follows a higher group along rising `angles` of the driver, from the one at `origin`.

    `known` holds the placed links there. If `is_closed`, the angles are one whole turn.
    """

    group: HigherGroup
    known: Poses
    angles: Array
    origin: int = 0
    is_closed: bool = False

    def hang(self, cell: int, q: Array) -> dict[int, Pose]:
        return self.group.hang(self.at([cell]), Shaft(self.angles[[cell]], 0), q)

    def settle(
        self, cells: Any, q: Array, rounds: int, longest: float = np.inf
    ) -> tuple[Array, Array, Array]:
        return self.group.settle(self.at(cells), Shaft(self.angles[cells], 0), q, rounds, longest)

    def at(self, cells: Any) -> dict[int, Pose]:
        """Without their rates, which positions do not need."""

        def part(values: Array) -> Array:
            return values[cells] if len(values) > 1 else values

        return {
            link: Pose(pose.anchor, Motion(part(pose.motion.position), ZERO, ZERO), part(pose.axis))
            for link, pose in self.known.items()
        }

    @property
    def is_angle(self) -> Array:
        return np.array([isinstance(pair, Pin) for pair in self.group.free.values()])

    def assemblies(self) -> Array:
        """Every way in which the group closes at the start, from seeded random trials."""
        width = len(self.is_angle)
        trials = np.random.default_rng(0).uniform(
            -np.pi, np.pi, (TRIALS * width // 4 * width // 4, width)
        )
        q, steps, _ = self.settle([self.origin], trials, 30, longest=0.7)
        misfits = np.abs(self.group.misfit(self.hang(self.origin, q), 0)).max(axis=1)
        q = q[
            (steps < 1e-6)
            & (misfits < 1e-9)
            & (np.abs(np.where(self.is_angle, 0, q)).max(axis=1) < 100)
        ]
        q = np.where(self.is_angle, (q + np.pi) % TURN - np.pi, q)
        distinct: list[Array] = []
        for each in q[np.lexsort(np.round(q, 5).T)]:
            if all(self.distance(each, other) > 1e-5 for other in distinct):
                distinct.append(each)
        return np.array(distinct).reshape(-1, width)

    def distance(self, a: Array, b: Array) -> float:
        return float(np.abs(np.where(self.is_angle, (a - b + np.pi) % TURN - np.pi, a - b)).max())

    def follow(self, q: Array) -> Branch | Problem:
        """The assembly `q` over all the angles, or what stops it."""
        links, last = self.group.numbers, len(self.angles) - 1
        cells, found = self.march(q, 1)
        if not self.is_closed:
            before, earlier = self.march(q, -1)
            cells, found = [*before[:0:-1], *cells], np.vstack([earlier[:0:-1], found])
        if cells[0] or cells[-1] < last:
            start = self.march(q, -1)[0][-1] % max(last, 1) if self.is_closed else cells[0]
            ends = [an_angle(self.angles[cell] % TURN) for cell in (start, cells[-1])]
            stop = problem("assembly_ends", links=links, start=ends[0], end=ends[1])
            k = -1 if cells[-1] < last else 0
            return replace(stop, views=(self.angles[cells[k]], self.hang(cells[k], found[[k]])))
        if self.is_closed and self.distance(found[-1], q) > 1e-5:
            return problem("assembly_drifts", links=links)
        guess = np.stack([np.interp(np.arange(last + 1), cells, row) for row in found.T], axis=-1)
        table, steps, matrix = self.settle(slice(None), guess, 8)
        margins = np.linalg.det(matrix)
        # One place alone has no others to be compared with, but its Jacobian has no dimension.
        margins = margins * np.sign(margins[0]) / (np.abs(margins).max() if last else 0.01)
        if steps.max() > 1e-6 or margins.min() < NEAR_SINGULAR:
            angle = self.angles[margins.argmin()] % TURN
            return problem("singular", links=links, angles=[an_angle(angle)])
        return Branch(self.angles, table, self.is_closed)

    def reach(self, q: Array) -> tuple[int, int, Branch]:
        """The first and the last cell to which the assembly `q` leads, and it between them."""
        (before, earlier), (after, later) = self.march(q, -1), self.march(q, 1)
        cells = [*before[:0:-1], *after]
        return cells[0], cells[-1], Branch(self.angles[cells], np.vstack([earlier[:0:-1], later]))

    def march(self, q: Array, way: int) -> tuple[list[int], Array]:
        """Strides as long as the correction allows, until the angles or the assembly end."""
        cells, found, stride, last = [self.origin], [q], 2, len(self.angles) - 1
        end = last if way > 0 else -last * self.is_closed
        sign = np.sign(np.linalg.det(self.settle([self.origin], q[None], 1)[2][0]))
        while cells[-1] != end and stride:
            cell = cells[-1] + way * min(stride, abs(end - cells[-1]))
            guess = found[-1]
            if len(found) > 1:
                guess = guess + (found[-1] - found[-2]) * (cell - cells[-1]) / (
                    cells[-1] - cells[-2]
                )
            at = cell if cell >= 0 else last + cell
            new, step, matrix = self.settle([at], guess[None], 3 if stride > 2 else 8)
            correction = np.abs(new[0] - guess).max()
            if (
                step[0] < 1e-5
                and correction < LARGEST_CORRECTION * (1 + 3 * (stride == 1))
                and np.linalg.det(matrix[0]) * sign > 0
            ):
                cells.append(cell)
                found.append(new[0])
                stride = min(stride * (1 + (correction < LARGEST_CORRECTION / 4)), LONGEST_STRIDE)
            else:
                stride //= 2
        return cells, np.array(found)
