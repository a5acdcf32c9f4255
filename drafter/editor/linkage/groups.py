"""Attaching an Assur group to a mechanism, and flipping its assembly."""

import math
from contextlib import suppress
from dataclasses import field
from typing import Any, Literal

import numpy as np

from drafter.editor.edits import Edit
from drafter.editor.linkage.reading import (
    Typed,
    bodies,
    body_key,
    entries,
    latin,
    mechanism_of,
    new_names,
    solution_of,
)
from drafter.editor.version import Version
from drafter.frozen import frozen
from drafter.mechanics.linkage.assembly import next_way
from drafter.mechanics.linkage.model import GuideLine, Mark, Wish
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.linkage.wishes import DIRECTIONS, free_points
from drafter.mechanics.plane import Array
from drafter.problems import Refusal, refusal

ASSEMBLY = ("linkage", "assembly")
# What each kind attaches to: a point, or a guide.
SUPPORTS = {1: "PP", 2: "PG", 3: "PP", 4: "GG", 5: "PG"}


@frozen
class Support:
    """A point or a guide by its name, or a link's axis by its number.

    With a place `at`, it is a new one on the frame.
    """

    name: int | str
    at: tuple[Typed, Typed] | None = None
    angle: Typed = 0


@frozen
class WantedGroup:
    """A group of class II. `point` names its inner pin, or else a point of its second link.

    `sizes` are its lengths, or the angle of a yoke's slot. One that is None is chosen.
    """

    kind: Literal[1, 2, 3, 4, 5]
    supports: tuple[Support, Support]
    point: str
    sizes: list[Typed | None] = field(default_factory=list)


def add_group(version: Version, group: WantedGroup) -> Version:
    """Attach a group, and write down the way in which it has closed."""
    is_point = [each == "P" for each in SUPPORTS[group.kind]]
    if group.supports[0] == group.supports[1]:
        raise refusal("refusals.same_support")
    names: list[int | str] = []
    for support, is_pin in zip(group.supports, is_point, strict=True):
        names.append(support.name)
        if support.at:
            kind, at = "points" if is_pin else "guides", list(support.at)
            (names[-1],) = new_names(version, kind, str(support.name))
            value = at if is_pin else {"through": at, "angle": support.angle}
            version = version.changed([Edit((*body_key(0), kind, names[-1]), value)])
    (point,) = new_names(version, "points", group.point)
    typed = [*group.sizes, None, None][:2]
    chosen = _suitable(version, group.kind, names) if None in typed else 0
    first, second = (chosen if each is None else each for each in typed)
    (p, q), a = names, max(number for number, _ in bodies(version)) + 1
    slot = f"slot{a + 1}"
    links: dict[int, tuple[dict[str, Any], dict[str, Any]]] = {
        1: ({"points": {p: 0, point: first}}, {"points": {q: 0, point: second}}),
        2: ({"points": {p: 0, point: first}}, {"points": {point: 0}, "slides": q}),
        3: ({"points": {p: 0}, "slides": a + 1}, {"points": {q: 0, point: first}}),
        4: ({"points": {point: 0}, "slides": p}, {"points": {point: 0}, "slides": q}),
        5: (
            {"points": {p: 0}, "slides": slot},
            {"points": {point: 0}, "guides": {slot: {"angle": first}}, "slides": q},
        ),
    }
    version = version.changed(
        Edit(body_key(a + k), each) for k, each in enumerate(links[group.kind])
    )
    with suppress(Refusal):
        for warning in solution_of(version).machine.warnings:
            values: Any = warning.values
            if warning.code == "assembly_open" and a in values["links"]:
                return version.changed(map(_wished, values["taken"]))
    return version


def _suitable(version: Version, kind: int, names: list[int | str]) -> Typed:
    """A round size with which a group closes all the way."""
    if kind in (4, 5):
        return 90
    try:
        mechanism = mechanism_of(version)
        linkage, poses = mechanism.linkage, mechanism.move(mechanism.driving.grid[::20])

        def path(name: int | str) -> Array:
            return mark_motion(linkage, poses, Mark(latin(str(name)))).position

        if kind == 2:
            guides: dict[int | str, tuple[int, GuideLine]] = {}
            for number, link in linkage.links.items():
                guides[number] = number, GuideLine()
                guides |= {name: (number, line) for name, line in link.guides.items()}
            owner, line = guides[names[1]]
            gap = path(names[0]) - poses[owner].at(line.through).position
            height = np.abs((gap / (poses[owner].axis * line.direction)).imag).max()
            size = max(3 * height, 0.3 * linkage.size)
        else:
            size = np.abs(path(names[0]) - path(names[1])).max() * (0.65 if kind == 1 else 1.3)
        step = 10 ** (math.floor(math.log10(1000 * size)) - 1)
        return f"{math.ceil(1000 * size / step) * step:g} mm"
    except (Refusal, LookupError, StopIteration, ValueError):
        # The group is added all the same, and the page then says what is wrong.
        return "300 mm"


def flip_group(version: Version, link: int) -> Version:
    """Close the group that has this link in its other way."""
    mechanism = mechanism_of(version)
    closed = mechanism.structure.groups[: len(mechanism.branches)]
    index = next((k for k, group in enumerate(closed) if link in group.numbers), None)
    if index is None:
        raise refusal("refusals.mend_first")
    if not (wishes := next_way(mechanism, index)):
        raise refusal("refusals.one_way")
    own = set(free_points(mechanism.linkage, closed[index]))
    typed = entries(version.data, *ASSEMBLY)
    stale = [name for name in typed if latin(name) in own and name not in (w.point for w in wishes)]
    return version.changed([*(Edit((*ASSEMBLY, name)) for name in stale), *map(_wished, wishes)])


def _wished(wish: Wish) -> Edit:
    if wish.is_direction:
        word = next(word for word, way in DIRECTIONS.items() if way == wish.place)
        return Edit((*ASSEMBLY, wish.point), word)
    return Edit((*ASSEMBLY, wish.point), [round(wish.place.real, 5), round(wish.place.imag, 5)])
