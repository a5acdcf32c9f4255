"""Choosing the way in which each group closes."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage import wishes
from drafter.mechanics.linkage.continuation import Tracer
from drafter.mechanics.linkage.driving import CELLS
from drafter.mechanics.linkage.groups.group import Group, Shaft
from drafter.mechanics.linkage.groups.higher import HigherGroup
from drafter.mechanics.linkage.mechanism import Changing, Mechanism
from drafter.mechanics.linkage.model import FRAME, Linkage, Mark, Slide, Wish
from drafter.mechanics.linkage.pose import Pose, Poses, guide_direction
from drafter.mechanics.linkage.reach import reach, round_inwards
from drafter.mechanics.linkage.snapshots import Snapshot
from drafter.mechanics.linkage.structure import possible_structures, wrong_mobility
from drafter.mechanics.linkage.turning import obstacle
from drafter.mechanics.plane import TURN, dot
from drafter.problems import Problem, Refusal, problem

MOST_DEAD_ENDS = 64

Assembled = tuple[Mechanism, tuple[Problem, ...]]


@frozen
class Way:
    """One way of closing a group: poses over the turn, then at the angle of the wishes."""

    branch: Any
    poses: dict[int, Pose]


def assemble(linkage: Linkage) -> Assembled:
    """The mechanism that moves as the user wishes, and warnings of open choices.

    One that is asked for at a single instant gets its whole turn too, if it can make that.
    """
    found = _search(linkage)
    if isinstance(found, Problem):
        raise Refusal(_explained(linkage, found))
    mechanism, warnings = found
    if linkage.driving.is_fixed and not linkage.driving.slides:
        turning = replace(linkage, driving=replace(linkage.driving, ends=None))
        with np.errstate(all="ignore"):
            whole = _search(turning, mechanism.move(linkage.driving.grid))
        return (mechanism if isinstance(whole, Problem) else whole[0]), warnings
    return found


def next_way(mechanism: Mechanism, index: int) -> list[Wish]:
    """The wishes that close one of its groups in its next way; none if it has only one."""
    linkage, group = replace(mechanism.linkage, wishes=()), mechanism.structure.groups[index]
    search, before = _AssemblySearch(linkage, None), mechanism.branches[:index]
    placed = Mechanism(linkage, mechanism.structure, before)
    with np.errstate(all="ignore"):
        poses = placed.move(search.shaft.angles)
        now = replace(placed, branches=mechanism.branches[: index + 1]).move(search.shaft.angles)
        if isinstance(group, HigherGroup):
            ways = [way.poses for way in search.higher_ways(placed, poses, group)]
        else:
            ways = [poses | group.close(poses, each, search.shaft).poses for each in group.branches]
    if len(ways) < 2:
        return []
    taken = int(np.argmin([search.unlikeness(now, group, each) for each in ways]))
    choice: Any = wishes.open_choice(linkage, group, now, ways[(taken + 1) % len(ways)]).values
    return list(choice["other"])


def other_assemblies(mechanism: Mechanism) -> Iterator[Mechanism]:
    """The other ways in which its groups close over the whole motion, whatever the user wishes."""
    if mechanism.structure.links_that_are("passive"):
        return
    linkage, groups = mechanism.linkage, mechanism.structure.groups
    grid, found = linkage.driving.grid, list[Mechanism]()
    with np.errstate(all="ignore"):
        if any(isinstance(each, HigherGroup) for each in groups):
            free = replace(linkage, wishes=())
            search, bare = _AssemblySearch(free, None), Mechanism(free, mechanism.structure, ())
            assembled = search.assemblies(bare, bare.move(search.shaft.angles), ())
            found = [each for each, _ in islice(assembled, MOST_DEAD_ENDS)]
        else:
            # The search would not try a block on the far half of its guide.
            for branches in islice(product(*(each.branches for each in groups)), MOST_DEAD_ENDS):
                other = replace(mechanism, branches=branches)
                if all((each > 0).all() for each in other.closed(Shaft(grid))[1]):
                    found.append(other)
    own = mechanism.move(grid[:1])
    for other in found:
        poses = other.move(grid[:1])
        gaps = (abs(poses[k].at(1).position[0] - own[k].at(1).position[0]) for k in own)
        if max(gaps) > 1e-6 * linkage.size:
            yield other


def _search(linkage: Linkage, like: Poses | None = None) -> Assembled | Problem:
    """The first assembly that works, or the first obstacle."""
    for structure in possible_structures(linkage):
        search, bare = _AssemblySearch(linkage, like), Mechanism(linkage, structure, ())
        with np.errstate(all="ignore"):
            for found in search.assemblies(bare, bare.move(search.shaft.angles), ()):
                return found
        if not structure.links_that_are("passive"):
            return next(iter(search.dead_ends), problem("no_assembly"))
    return wrong_mobility(linkage).problems[0]


def _explained(linkage: Linkage, stop: Problem) -> Problem:
    """An obstacle in the driver's own terms, with how far it can go and a range that works."""
    driving = linkage.driving
    if "links" not in stop.values:
        return stop
    values = {**stop.values, "driver": linkage.driver, "hint": ""}
    if stop.code not in ("never_closes", "always_singular") and (ends := _reachable(linkage)):
        values["hint"] = _offer(linkage, *ends)
    if driving.ends is None:
        return replace(stop, values=values)
    first, last = map(driving.spoken, driving.ends)
    code = "instant_jams" if driving.is_instant else "range_jams"
    return replace(stop, code=code, values=values | {"first": first, "last": last})


def _reachable(linkage: Linkage) -> tuple[float, float] | None:
    """The ends of the driver's free way round the first place at which the linkage closes."""
    driving, start = linkage.driving, linkage.wish_angle
    span = 2 * driving.unit if driving.slides else TURN / 2
    nearby = (start + way * k * span / 8 for k in range(1, 9) for way in (1, -1))
    inside = () if driving.ends is None else np.linspace(*driving.ends, 5).tolist()
    for seed in dict.fromkeys((start, *inside, *nearby)):
        there = replace(driving, ends=(seed, seed), is_instant=True)
        with suppress(Refusal), np.errstate(all="ignore"):
            found = _search(replace(linkage, driving=there, wish_angle=seed))
            if not isinstance(found, Problem):
                return reach(found[0])
    return None


def _offer(linkage: Linkage, low: float, high: float) -> Problem | str:
    """The reach, with a range inside it that has been tried."""
    driving = linkage.driving
    if not driving.slides and high - low > TURN:
        return ""
    ends = round_inwards(float(driving.bare(low)), float(driving.bare(high)))[:: driving.sense]
    first, last = driving.from_bare(np.array(ends)).tolist()
    tried = replace(driving, ends=(first, last), is_instant=False)
    values = {"driver": linkage.driver, "low": tried.spoken(low), "high": tried.spoken(high)}
    at = linkage.wish_angle if low < linkage.wish_angle < high else first
    with suppress(Refusal):
        at = min(max(at, min(first, last)), max(first, last))
        if not isinstance(_search(replace(linkage, driving=tried, wish_angle=at)), Problem):
            return problem("range_would_work", **values, range=f"[{ends[0]:g}, {ends[1]:g}]")
    return problem("driver_reaches", **values)


class _AssemblySearch:
    """With `like`, the poses at the wishes' angle choose each way in place of the wishes."""

    def __init__(self, linkage: Linkage, like: Poses | None) -> None:
        self.linkage, self.like, self.grid = linkage, like, linkage.driving.grid
        self.shaft = Shaft(np.append(self.grid, linkage.wish_angle))
        self.dead_ends: list[Problem] = []

    def unlikeness(self, like: Poses, group: Group, poses: Poses) -> float:
        gaps = (
            abs(poses[k].axis[-1] - like[k].axis[-1])
            + abs(poses[k].at(0j).position[-1] - like[k].at(0j).position[-1]) / self.linkage.size
            for k in group.numbers
        )
        return float(sum(gaps))

    def assemblies(
        self, placed: Mechanism, poses: Poses, warnings: tuple[Problem, ...]
    ) -> Iterator[Assembled]:
        """Depth first, so that an open choice gives way when a later group cannot close."""
        waiting = placed.structure.groups[len(placed.branches) :]
        if not waiting:
            yield placed, warnings
            return
        group = waiting[0]
        if isinstance(group, HigherGroup):
            ways = self.higher_ways(placed, poses, group)
        else:
            ways = self.closed_ways(placed, poses, waiting)
        if like := self.like:
            ways = [way for way in ways if self.unlikeness(like, group, way.poses) < 1e-5]
        # A passive link leaves no choice: it fits only one of the ways.
        is_open = len(ways) > 1 and not placed.structure.links_that_are("passive")
        for way in ways:
            if len(self.dead_ends) > MOST_DEAD_ENDS:
                return
            noted = warnings
            if is_open:
                other = next(each for each in ways if each is not way)
                views = tuple(
                    Snapshot(
                        replace(placed, branches=(*placed.branches, each.branch)),
                        group,
                        self.linkage.wish_angle,
                    )
                    for each in (way, other)
                )
                noted += (
                    replace(
                        wishes.open_choice(self.linkage, group, way.poses, other.poses), views=views
                    ),
                )
            yield from self.assemblies(
                replace(placed, branches=(*placed.branches, way.branch)), way.poses, noted
            )

    def closed_ways(self, placed: Mechanism, poses: Poses, waiting: tuple[Group, ...]) -> list[Way]:
        """The ways that the wishes leave, the likelier first."""
        group, linkage = waiting[0], self.linkage
        closings = [group.close(poses, branch, self.shaft) for branch in group.branches]
        stop, changes = obstacle(placed, group, closings[0].margin[: len(self.grid)])
        if (
            stop
            and changes
            and len(closings) == 2
            and not (linkage.driving.is_cyclic and len(changes) % 2)
            and placed.structure.links_that_are("passive")
        ):
            branches = [
                Changing(sign, changes, linkage.driving.is_cyclic) for sign in group.branches
            ]
            return [
                Way(b, replace(placed, branches=(*placed.branches, b)).move(self.shaft.angles))
                for b in branches
            ]
        if stop:
            self.dead_ends.append(replace(stop, views=(Snapshot(placed, group),)))
            return []
        ways = [
            Way(branch, {**poses, **each.poses})
            for branch, each in zip(group.branches, closings, strict=True)
        ]
        if len(ways) == 1 or self.like:
            return ways

        choice = wishes.vote(linkage, poses, [way.poses for way in ways])
        if choice is None:
            # A wish may name a point of a later group that has no choice of its own.
            choice = wishes.vote(
                linkage, poses, [self.with_forced_groups(way.poses, waiting[1:]) for way in ways]
            )
        if choice is not None:
            return [ways[choice]]
        slides = (pair for pair in group.pairs if pair != placed.structure.bearing)
        slide = next((pair for pair in slides if isinstance(pair, Slide)), None)
        if slide is None:
            pin = Mark(wishes.free_points(linkage, group)[0])
            return sorted(ways, key=lambda way: -wishes.mean_place(linkage, way.poses, pin).imag)
        along = [_along_guide(way.poses, slide) for way in ways]
        ways = ways if along[0] >= along[1] else ways[::-1]
        is_block = slide in group.inners or (slide.by != FRAME and along[0] * along[1] < 0)
        return ways[:1] if is_block else ways

    def higher_ways(self, placed: Mechanism, poses: Poses, group: HigherGroup) -> list[Way]:
        """Spots choose before the turn is traced; directions need the whole turn first."""
        linkage, start = self.linkage, self.linkage.wish_angle
        angles, origin = start + np.linspace(0, TURN, CELLS + 1), 0
        if not linkage.driving.is_cyclic:
            angles, origin = self.grid.copy(), int(np.abs(self.grid - start).argmin())
            angles[origin] = start
        tracer = Tracer(group, placed.move(angles), angles, origin, linkage.driving.is_cyclic)
        starts = list(tracer.assemblies())
        if not starts:
            angle = problem("degrees", value=float(np.degrees(start)))
            stop = problem(
                "no_assembly",
                links=group.numbers,
                angle=angle,
            )
            self.dead_ends.append(replace(stop, views=(Snapshot(placed, group, start),)))
            return []
        there = [tracer.hang(origin, q[None]) for q in starts]
        if like := self.like:
            starts = [
                starts[int(np.argmin([self.unlikeness(like, group, each) for each in there]))]
            ]
        elif (nearest := wishes.nearest(linkage, poses, there)) is not None:
            starts = [starts[nearest]]
        ways = []
        for found in map(tracer.follow, starts):
            if isinstance(found, Problem):
                view = Snapshot(placed, group, *(found.views or (start,)))
                self.dead_ends.append(replace(found, views=(view,)))
            else:
                ways.append(Way(found, {**poses, **group.close(poses, found, self.shaft).poses}))
        choice = wishes.vote(linkage, poses, [way.poses for way in ways]) if len(ways) > 1 else None
        return ways if choice is None else [ways[choice]]

    def with_forced_groups(self, poses: Poses, groups: tuple[Group, ...]) -> dict[int, Pose]:
        found = dict(poses)
        for group in groups:
            supports = {link for pair in group.outer for link in (pair.by, pair.on)}
            if (
                group.kind
                and len(group.branches) == 1
                and supports - set(group.numbers) <= set(found)
            ):
                found.update(group.close(found, group.branches[0], self.shaft).poses)
        return found


def _along_guide(poses: Poses, slide: Slide) -> float:
    gap = poses[slide.on].at(0j).position - poses[slide.by].at(slide.guide.through).position
    return float(dot(gap, guide_direction(poses, slide)).mean())
