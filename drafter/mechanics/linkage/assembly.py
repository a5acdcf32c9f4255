"""Choosing the way in which each group closes."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from drafter.mechanics.linkage.dyads import Group
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, Linkage, Mark, Slide, Wish
from drafter.mechanics.linkage.pose import Pose, Poses, guide_direction, mark_motion
from drafter.mechanics.linkage.structure import analyse_structure
from drafter.mechanics.linkage.turning import GRID, obstacle
from drafter.mechanics.plane import dot
from drafter.problems import Problem, Refusal, problem, refusal

KEY = ("linkage", "assembly")
DIRECTIONS = {"up": 1j, "down": -1j, "left": -1 + 0j, "right": 1 + 0j}
MOST_DEAD_ENDS = 64


@dataclass(frozen=True)
class Way:
    """One way of closing a group: poses over the turn, then at the angle of the wishes."""

    branch: int
    poses: dict[int, Pose]


def assemble(linkage: Linkage) -> tuple[Mechanism, tuple[Problem, ...]]:
    """The mechanism that makes a full turn as the user wishes, and warnings of open choices."""
    bare = Mechanism(linkage, analyse_structure(linkage), ())
    dead_ends: list[Problem] = []
    with np.errstate(all="ignore"):
        poses = bare.move(np.append(GRID, linkage.wish_angle))
        for found in _assemblies(bare, poses, (), dead_ends):
            return found
    raise Refusal(dead_ends[0])


def _assemblies(
    placed: Mechanism, poses: Poses, warnings: tuple[Problem, ...], dead_ends: list[Problem]
) -> Iterator[tuple[Mechanism, tuple[Problem, ...]]]:
    """Depth first, so that an open choice gives way when a later group cannot close."""
    waiting = placed.structure.groups[len(placed.branches) :]
    if not waiting:
        yield placed, warnings
        return
    group = waiting[0]
    closings = [group.close(poses, branch) for branch in group.branches]
    if stop := obstacle(placed, group, closings[0].margin[: len(GRID)]):
        dead_ends.append(stop)
        return
    ways = [
        Way(branch, {**poses, **closed.poses})
        for branch, closed in zip(group.branches, closings, strict=True)
    ]
    allowed = _allowed(placed.linkage, waiting, poses, ways)
    for way in allowed:
        if len(dead_ends) > MOST_DEAD_ENDS:
            return
        noted = warnings
        if len(allowed) > 1:
            other = next(each for each in ways if each is not way)
            noted += _open_choice(placed.linkage, group, way, other)
        further = replace(placed, branches=(*placed.branches, way.branch))
        yield from _assemblies(further, way.poses, noted, dead_ends)


def _allowed(
    linkage: Linkage, waiting: tuple[Group, ...], before: Poses, ways: list[Way]
) -> list[Way]:
    """The ways that the wishes leave, the likelier first."""
    if len(ways) == 1:
        return ways
    group = waiting[0]
    both = [way.poses for way in ways]
    choice = _vote(linkage, before, both)
    if choice is None:
        # A wish may name a point of a later group that has no choice of its own.
        both = [_with_forced_groups(poses, waiting[1:]) for poses in both]
        choice = _vote(linkage, before, both)
    if choice is not None:
        return [ways[choice]]

    slide = next((pair for pair in group.pairs if isinstance(pair, Slide)), None)
    if slide is None:
        pin = Mark(group.meeting().target.name)
        return sorted(ways, key=lambda way: -_mean(linkage, way.poses, pin).imag)
    along = [_along_guide(way.poses, slide) for way in ways]
    ways = ways if along[0] >= along[1] else ways[::-1]
    is_block = slide is group.inner or (slide.by != FRAME and along[0] * along[1] < 0)
    return ways[:1] if is_block else ways


def _with_forced_groups(poses: Poses, groups: tuple[Group, ...]) -> dict[int, Pose]:
    found = dict(poses)
    for group in groups:
        supports = {link for pair in group.outer for link in (pair.by, pair.on)}
        if len(group.branches) == 1 and supports - set(group.numbers) <= set(found):
            found.update(group.close(found, group.branches[0]).poses)
    return found


def _vote(linkage: Linkage, before: Poses, both: list[dict[int, Pose]]) -> int | None:
    """Which of two ways the wishes for newly placed points prefer, if they care."""
    leads: dict[str, float] = {}
    for wish in linkage.wishes:
        carriers = set(linkage.carriers[wish.point])
        if carriers & set(both[0]) and not carriers & set(before):
            first, second = (_merit(linkage, poses, wish) for poses in both)
            if abs(first - second) > 1e-7 * linkage.size:
                leads[wish.point] = first - second
    if len({lead > 0 for lead in leads.values()}) > 1:
        raise refusal("wishes_conflict", KEY, points=list(leads))
    return int(sum(leads.values()) < 0) if leads else None


def _merit(linkage: Linkage, poses: Poses, wish: Wish) -> float:
    if wish.is_direction:
        return float(dot(_mean(linkage, poses, Mark(wish.point)), wish.place))
    return -abs(mark_motion(linkage, poses, Mark(wish.point)).position[-1] - wish.place)


def _mean(linkage: Linkage, poses: Poses, mark: Mark) -> complex:
    return complex(mark_motion(linkage, poses, mark).position[: len(GRID)].mean())


def _along_guide(poses: Poses, slide: Slide) -> float:
    gap = poses[slide.on].at(0j).position - poses[slide.by].at(slide.guide.through).position
    return float(dot(gap, guide_direction(poses, slide)).mean())


def _open_choice(linkage: Linkage, group: Group, taken: Way, other: Way) -> tuple[Problem, ...]:
    """A warning with the `assembly` lines that pick the way taken and the other one."""
    pin = Mark(group.meeting().target.name)
    shift = _mean(linkage, other.poses, pin) - _mean(linkage, taken.poses, pin)
    lines = []
    for way, sign in ((taken, -1), (other, 1)):
        if abs(shift) > 1e-3 * linkage.size:
            direction = max(DIRECTIONS.values(), key=lambda each: sign * dot(each, shift))
            wish = Wish(pin.name, direction, is_direction=True)
        else:
            spot = mark_motion(linkage, way.poses, pin).position[-1]
            wish = Wish(pin.name, complex(spot), is_direction=False)
        lines.append(_assembly_line(linkage, wish))
    return (problem("assembly_open", KEY, links=group.numbers, taken=lines[0], other=lines[1]),)


def _assembly_line(linkage: Linkage, added: Wish) -> str:
    words = {place: word for word, place in DIRECTIONS.items()}
    entries = [f"at = {np.degrees(linkage.wish_angle):g}"] if linkage.wish_angle else []
    for name, wish in {each.point: each for each in (*linkage.wishes, added)}.items():
        key = name if name.isascii() and name.isalnum() else json.dumps(name, ensure_ascii=False)
        spot = f"[{wish.place.real:.4g}, {wish.place.imag:.4g}]"
        entries.append(f'{key} = "{words[wish.place]}"' if wish.is_direction else f"{key} = {spot}")
    return f"assembly = {{ {', '.join(entries)} }}"
