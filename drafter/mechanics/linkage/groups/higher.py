"""Groups of class III and above, which have no closed form.

Each link hangs on a placed one by one pair, whose angle or travel is a coordinate. The pairs
left over close the loops, and Newton's method meets their equations.
"""

from functools import cached_property
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups import dyad
from drafter.mechanics.linkage.groups.group import Closed, Group, Shaft
from drafter.mechanics.linkage.model import LowerPair, Mark, Pin, Slide, drive_point
from drafter.mechanics.linkage.pose import (
    Motion,
    Pose,
    Poses,
    guide_direction,
    pin_motion,
    slid,
    track,
)
from drafter.mechanics.linkage.recipes import Component, Meeting, Route, Step, System
from drafter.mechanics.plane import TURN, Array, compose, cross


@frozen(eq=False)
class Branch:
    """One assembly: its coordinates at rising `angles` of the driver, which may be a whole turn."""

    angles: Array
    coordinates: Array
    is_closed: bool = False

    def guess(self, angles: Array) -> Array:
        if self.is_closed:
            angles = self.angles[0] + (angles - self.angles[0]) % TURN
        return np.stack(
            [np.interp(angles, self.angles, row) for row in self.coordinates.T], axis=-1
        )


@frozen(eq=False)
class HigherGroup(Group):
    """Coordinates are angles, or travels as shares of the mechanism's size: one row an angle."""

    order: tuple[int, ...]
    joints: tuple[LowerPair, ...]
    assur_class: int
    # The one of its `joints` whose travel is the driver's coordinate.
    jack: Slide | None = None
    dyad_kind: int | None = None

    @property
    def members(self) -> tuple[int, ...]:
        return self.order

    @property
    def pairs(self) -> tuple[LowerPair, ...]:
        return self.joints

    @property
    def group_class(self) -> int:
        return self.assur_class

    @property
    def assur_kind(self) -> int | None:
        return self.dyad_kind

    @cached_property
    def free(self) -> dict[int, LowerPair]:
        """The links of the tree whose coordinates are unknown."""
        return {link: pair for link, pair in self.tree.items() if pair is not self.jack}

    @cached_property
    def tree(self) -> dict[int, LowerPair]:
        """Each link with the pair that it hangs on, parents first."""
        hung: dict[int, LowerPair] = {}
        while len(hung) < len(self.order):
            free = set(self.order) - set(hung)
            pair = next(
                p
                for p in sorted(self.pairs, key=lambda p: (p is not self.jack, p in self.inners))
                if (p.by in free) != (p.on in free)
            )
            hung[pair.by if pair.by in free else pair.on] = pair
        return hung

    @cached_property
    def cuts(self) -> list[LowerPair]:
        return [pair for pair in self.joints if pair not in self.tree.values()]

    def hang(
        self,
        known: Poses,
        shaft: Shaft,
        q: Array,
        dq: Array | None = None,
        ddq: Array | None = None,
    ) -> dict[int, Pose]:
        """The poses at these coordinates and rates, whether or not the loops close."""
        poses, still = dict(known), np.zeros((1, q.shape[1]))
        rows = zip(
            q.T, (still if dq is None else dq).T, (still if ddq is None else ddq).T, strict=True
        )
        for link, pair in self.tree.items():
            if self.jack and pair is self.jack:
                poses[link] = slid(poses, self.jack, link, shaft.angles, np.array([shaft.omega]))
                continue
            place, rate, second = next(rows)
            parent = poses[pair.other(link)]
            if isinstance(pair, Pin):
                axis = parent.axis * compose(np.cos(place), np.sin(place))
                pivot = pin_motion(self.links, poses, pair, link)
                poses[link] = Pose(
                    self.place(link, pair),
                    pivot,
                    axis,
                    parent.omega + rate,
                    parent.epsilon + second,
                )
            else:
                line = track(poses, pair, link, 0j)
                motion = line.runner(
                    line.under(self.size * place), self.size * rate, self.size * second
                )
                poses[link] = parent.follower(0j, motion, pair.twist(link))
        return poses

    def misfit(self, poses: Poses, order: int) -> Array:
        """The cut pairs' equations, or their first or second derivative by time."""
        rows: list[Array] = []
        for pair in self.cuts:
            by, on = poses[pair.by], poses[pair.on]
            if isinstance(pair, Pin):
                gap = (
                    on.at(self.place(pair.on, pair))[order]
                    - by.at(self.place(pair.by, pair))[order]
                ) / self.size
                rows += [gap.real, gap.imag]
                continue
            direction = guide_direction(poses, pair)
            runner = on.at(0j)
            through = by.at(pair.guide.through)
            under = by.carry(through, runner.position - through.position)
            relative = runner.velocity - under.velocity
            if order == 0:
                gap, twist = runner.position - through.position, np.angle(on.axis / direction)
            elif order == 1:
                gap, twist = relative, on.omega - by.omega
            else:
                gap = runner.acceleration - under.acceleration - 2j * by.omega * relative
                twist = on.epsilon - by.epsilon
            rows += [cross(direction, gap) / self.size, twist]
        return np.stack(np.broadcast_arrays(*rows), axis=-1)

    def jacobian(self, poses: Poses, count: int) -> Array:
        """A coordinate turns or shifts its link and all that hang on it."""
        columns = {link: k for k, link in enumerate(self.free)}
        matrix = np.zeros((count, len(columns), len(columns)))
        for row, cut in enumerate(self.cuts):
            point = (
                poses[cut.on].at(self.place(cut.on, cut) if isinstance(cut, Pin) else 0j).position
            )
            for link, sign in ((cut.on, 1), (cut.by, -1)):
                spot = (
                    poses[link].at(self.place(link, cut)).position
                    if isinstance(cut, Pin)
                    else point
                )
                while link in self.tree:
                    if self.jack and link not in columns:
                        link = self.jack.other(link)
                        continue
                    pair, column = self.tree[link], matrix[:, 2 * row : 2 * row + 2, columns[link]]
                    if isinstance(pair, Pin):
                        shift = 1j * (spot - poses[link].motion.position) / self.size
                    else:
                        shift = guide_direction(poses, pair)
                    if isinstance(cut, Pin):
                        column[:, 0] += sign * shift.real
                        column[:, 1] += sign * shift.imag
                    else:
                        column[:, 0] += sign * cross(guide_direction(poses, cut), shift)
                        column[:, 1] += sign * isinstance(pair, Pin)
                    link = pair.other(link)
        return matrix

    def settle(
        self, known: Poses, shaft: Shaft, q: Array, rounds: int, longest: float = np.inf
    ) -> tuple[Array, Array, Array]:
        """Newton's method: the coordinates, the last step's size, and the last Jacobian."""
        for _ in range(rounds):
            poses = self.hang(known, shaft, q)
            matrix = self.jacobian(poses, len(q))
            step = _solve(matrix, self.misfit(poses, 0))
            sizes = np.abs(step).max(axis=1, initial=0)
            q = q - step * np.minimum(1, longest / np.maximum(sizes, 1e-300))[:, None]
            if sizes.max(initial=0) < 1e-8:
                break
        return q, sizes, matrix

    def close(self, poses: Poses, branch: Any, shaft: Shaft) -> Closed:
        q, _, _ = self.settle(poses, shaft, branch.guess(shaft.angles), 12)
        placed = self.hang(poses, shaft, q)
        inverse = np.linalg.inv(self.jacobian(placed, len(q)))
        dq = -(inverse @ self.misfit(placed, 1)[..., None])[..., 0]
        ddq = -(inverse @ self.misfit(self.hang(poses, shaft, q, dq), 2)[..., None])[..., 0]
        placed = self.hang(poses, shaft, q, dq, ddq)
        return Closed({link: self._steadied(placed, link) for link in self.order}, np.ones(1))

    def _steadied(self, poses: Poses, link: int) -> Pose:
        """A link that slides on one that does not turn is known not to turn either."""
        for pair in self.outer:
            if isinstance(pair, Slide) and pair.joins(link) and pair is not self.tree[link]:
                pose = poses[link]
                return poses[pair.other(link)].follower(
                    pose.anchor, Motion(*pose.motion), pair.twist(link)
                )
        return poses[link]

    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        """No construction is known: the images are the solved values, with their terms drawn."""
        found = []
        for link in self.tree:
            pins = list(
                dict.fromkeys(p.point for p in self.joints if isinstance(p, Pin) and p.joins(link))
            )
            if (
                len(pins) > 1
                and self.links[link].points[pins[0]] != self.links[link].points[pins[1]]
            ):
                found.append(Meeting(Mark(pins[1]), (Route(Mark(pins[0]), link),), "solved"))
        for pair in self.joints:
            if pair is self.jack and (meeting := self._jack_meeting()):
                found.append(meeting)
            elif isinstance(pair, Slide) and (
                point := next(iter(self.links[pair.on].points), None)
            ):
                found.append(
                    Meeting(Mark(point), (dyad.sliding_route(pair.on, pair, point),), "solved")
                )
        return tuple(found)

    def _jack_meeting(self) -> Meeting | None:
        """The equation from the pin of the jack's first half to that of its second."""
        halves = [link for link in self.tree if self.jack and self.jack.joins(link)]
        pins = [[p.point for p in self.joints if isinstance(p, Pin) and p.joins(k)] for k in halves]
        if [len(set(each)) for each in pins] != [1, 1]:
            return None
        route = Route(Mark(pins[0][0]), halves[0], jack=self.jack)
        return Meeting(Mark(pins[1][0]), (route,), "solved")

    def equilibrium(self, poses: Poses) -> tuple[Step, ...]:
        parts: list[Component] = []
        for pair in self.joints:
            link = pair.on if pair.on in self.order else pair.by
            if self.jack and pair is self.jack:
                point = drive_point(self.links, link)
                parts += [
                    *dyad.slide_parts(link, self.jack, point),
                    Component(pair, link, "drive", point),
                ]
            elif isinstance(pair, Pin):
                parts += dyad.whole(link, pair)
            else:
                named = (
                    name
                    for number in (pair.on, *self.order, 0)
                    for name in self.links[number].points
                )
                parts += dyad.slide_parts(link, pair, next(named))
        return (System(self.order, tuple(parts)),)


def _solve(matrix: Array, rest: Array) -> Array:
    """A trial position may be singular; a nudge keeps it from failing the others."""
    rest = np.broadcast_to(rest, matrix.shape[:2])[..., None]
    try:
        return np.linalg.solve(matrix, rest)[..., 0]
    except np.linalg.LinAlgError:
        return (np.linalg.pinv(matrix) @ rest)[..., 0]
