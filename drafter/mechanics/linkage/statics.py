"""Reactions, group by group from the last to the crank."""

from collections.abc import Callable
from functools import reduce
from operator import add, sub

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups.jack import drive_steps
from drafter.mechanics.linkage.loads import Action, actions_power
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, Gearing, Mark, Pair, Slide, Touch
from drafter.mechanics.linkage.pose import (
    ORIGIN,
    ZERO,
    Poses,
    contact_normal,
    guide_direction,
    mark_motion,
    pose_count,
)
from drafter.mechanics.linkage.recipes import Closure, Component, Moments, System
from drafter.mechanics.plane import Array, cross, dot

MANY_ANGLES = 1000


@frozen
class PairReaction:
    """The reaction that `pair.by` puts on `pair.on`: a force through the point, and a couple."""

    pair: Pair
    point: str
    force: Array
    couple: Array

    def force_on(self, link: int) -> Array:
        return self.force if link == self.pair.on else -self.force

    def couple_on(self, link: int) -> Array:
        return self.couple if link == self.pair.on else -_leverage(self.pair) * self.couple


def _leverage(pair: Pair) -> int:
    """How many times a couple on `pair.on` is felt by `pair.by`."""
    return pair.ratio if isinstance(pair, Gearing) else 1


@frozen
class Statics:
    """All the reactions, and what drives the linkage.

    `parts` holds each unknown as it acts on its own `Component.link`. `balancing` is the moment on
    a turning driver, or the force along a sliding one's guide. `balancing_force` is the vector at
    a crank's pin, where that drives it.
    """

    parts: dict[Component, Array]
    reactions: dict[Pair, PairReaction]
    balancing: Array
    balancing_force: Array | None


# Is given each unknown as it is found, and returns the value that later equations are to use.
Amend = Callable[[Component, Array], Array]


class _Sum:
    """Terms that are added up only when their sum is asked for, and only once.

    Negating a complex array takes four times as long as a subtraction, so signs are kept apart.
    """

    __slots__ = ("added", "taken")

    def __init__(self) -> None:
        self.added: list[Array] = []
        self.taken: list[Array] = []

    def include(self, value: Array, sign: int = 1) -> None:
        (self.added if sign > 0 else self.taken).append(value)

    def total(self, nothing: Array) -> Array:
        found = reduce(sub, self.taken, reduce(add, self.added) if self.added else nothing)
        self.added, self.taken = [found], []
        return found


def _cross(a: Array, b: Array) -> Array:
    """As `cross`. Over many angles one complex product is quicker than two of their parts."""
    return (a.conj() * b).imag if len(a) > MANY_ANGLES else cross(a, b)


class _Balance:
    """All that is known so far to act on each link: its couples, and its forces by their places."""

    def __init__(self, mechanism: Mechanism, poses: Poses, amend: Amend | None = None) -> None:
        self.linkage, self.poses, self.amend = mechanism.linkage, poses, amend
        # Points that coincide share one array of positions, so its identity stands for the place.
        self.forces: dict[int, dict[int, tuple[Array, _Sum]]] = {link: {} for link in poses}
        self.couples: dict[int, list[Array]] = {link: [] for link in poses}
        self.places: dict[Mark | str, Array] = {}
        self.parts: dict[Component, Array] = {}

    def place(self, point: Mark | str) -> Array:
        if isinstance(point, Mark) and point.link is None:
            point = point.name
        if (found := self.places.get(point)) is None:
            mark = Mark(point) if isinstance(point, str) else point
            found = self.places[point] = mark_motion(self.linkage, self.poses, mark).position
        return found

    def apply(self, link: int, point: Mark | str | None, value: Array, sign: int = 1) -> None:
        """Put a force or a moment on a link, or with a `sign` of −1 its opposite."""
        if link == FRAME:
            return
        if point is None:
            self.couples[link].append(value if sign > 0 else -value)
        else:
            place, forces = self.place(point), self.forces[link]
            _, own = forces.get(id(place)) or forces.setdefault(id(place), (place, _Sum()))
            own.include(value, sign)

    def force_on(self, links: tuple[int, ...]) -> Array:
        forces = [own.total(ORIGIN) for link in links for _, own in self.forces[link].values()]
        return reduce(add, forces) if forces else ORIGIN

    def moment_about(self, links: tuple[int, ...], centre: Array) -> Array:
        terms = [couple for link in links for couple in self.couples[link]]
        terms += [
            _cross(place - centre, own.total(ORIGIN))
            for link in links
            for place, own in self.forces[link].values()
            if place is not centre
        ]
        return reduce(add, terms) if terms else ZERO

    def settle(self, part: Component, value: Array) -> None:
        """Take an unknown as found, with the value that it has on its own link."""
        self.parts[part] = value = self.amend(part, value) if self.amend else value
        point = None if part.kind == "couple" else part.at
        if isinstance(part.pair, Gearing):
            self.apply(part.pair.on, None, value)
            self.apply(part.pair.by, None, -_leverage(part.pair) * value)
        else:
            self.apply(part.link, point, value)
            self.apply(part.pair.other(part.link), point, value, -1)

    def direction(self, part: Component) -> Array:
        if isinstance(part.pair, Slide):
            return guide_direction(self.poses, part.pair) * (1 if part.kind == "drive" else 1j)
        if isinstance(part.pair, Touch):
            return contact_normal(self.linkage.links, self.poses, part.pair)
        along = self.place(part.toward) - self.place(part.at)
        return along if part.kind == "normal" else 1j * along

    def take_moments(self, step: Moments) -> None:
        part, centre = step.finds, self.place(step.about)
        rest = _against(part, step.links) * self.moment_about(step.links, centre)
        if part.kind != "couple":
            direction = self.direction(part)
            rest = rest / _cross(self.place(part.at) - centre, direction) * direction
        self.settle(part, rest)

    def solve_together(self, step: System) -> None:
        units: list[tuple[Component, Array]] = []
        for part in step.finds:
            if part.kind == "whole":
                units += [(part, ORIGIN + 1), (part, ORIGIN + 1j)]
            else:
                units.append((part, ZERO + 1 if part.kind == "couple" else self.direction(part)))
        shape = (pose_count(self.poses),)
        matrix, rest = np.zeros((*shape, len(units), len(units))), np.zeros((*shape, len(units)))
        for number, link in enumerate(step.links):
            rows = range(3 * number, 3 * number + 3)
            force, moment = self.force_on((link,)), self.moment_about((link,), ORIGIN)
            for row, known in zip(rows, (force.real, force.imag, moment), strict=True):
                rest[:, row] = -known
            for column, (part, unit) in enumerate(units):
                sign = (link == part.link) - (link == part.pair.other(part.link))
                if part.kind == "couple":
                    matrix[:, rows[2], column] = sign * unit
                else:
                    matrix[:, rows[0], column] = sign * unit.real
                    matrix[:, rows[1], column] = sign * unit.imag
                    matrix[:, rows[2], column] = sign * cross(self.place(part.at), unit)
        sizes = np.linalg.solve(matrix, rest[..., None])[..., 0].T
        for part in step.finds:
            first, *others = (
                size * unit for size, (own, unit) in zip(sizes, units, strict=True) if own is part
            )
            self.settle(part, sum(others, first))

    def close_polygon(self, step: Closure) -> None:
        known, first, last = self.force_on(step.links), step.finds[0], step.finds[-1]
        if first is last:
            self.settle(first, _against(first, step.links) * known)
            return
        a, b = self.direction(first), self.direction(last)
        area = _cross(a, b)
        self.settle(first, _cross(known, b) / (_against(first, step.links) * area) * a)
        self.settle(last, _cross(a, known) / (_against(last, step.links) * area) * b)


def _against(part: Component, links: tuple[int, ...]) -> float:
    """The sign that turns what an unknown must balance on these links into its own value."""
    return -1.0 if next(link for link in links if part.pair.joins(link)) == part.link else 1.0


def find_reactions(
    mechanism: Mechanism, poses: Poses, actions: list[Action], amend: Amend | None = None
) -> Statics:
    """Solve each group's equilibrium under these loads, from the last group to the crank."""
    balance = _Balance(mechanism, poses, amend)
    for action in actions:
        balance.apply(action.link, action.point, action.value)
    steps = [step for group in reversed(mechanism.structure.groups) for step in group.steps(poses)]
    crank, bearing = mechanism.crank.number, mechanism.structure.bearing
    if isinstance(bearing, Slide) and bearing.by == FRAME:
        steps += drive_steps(bearing, mechanism.crank_pin or "")
    for step in steps:
        if isinstance(step, Moments):
            balance.take_moments(step)
        elif isinstance(step, System):
            balance.solve_together(step)
        else:
            balance.close_polygon(step)

    if isinstance(bearing, Slide):
        drive = next(value for part, value in balance.parts.items() if part.kind == "drive")
        along = dot(drive, guide_direction(poses, bearing))
        return Statics(balance.parts, _gather(mechanism, balance.parts), along, None)
    moment, force = -balance.moment_about((crank,), balance.place(bearing.point)), None
    if mechanism.linkage.balancing == "force" and (pin := mechanism.crank_pin):
        arm = balance.place(pin) - balance.place(bearing.point)
        force = 1j * arm * (moment / np.abs(arm) ** 2)
        balance.apply(crank, pin, force)
    balance.parts[Component(bearing, crank, "whole", bearing.point)] = 0 - balance.force_on(
        (crank,)
    )

    return Statics(balance.parts, _gather(mechanism, balance.parts), moment, force)


def reactions_at(
    mechanism: Mechanism, angles: Array, poses: Poses, actions: list[Action]
) -> Statics:
    """The reactions and the balancing moment under these loads, at any crank angles.

    At a change point the reactions are NaN, and only the power gives the balancing moment.
    """
    if not len(mechanism.change_points):
        return find_reactions(mechanism, poses, actions)
    with np.errstate(all="ignore"):
        found = find_reactions(mechanism, poses, actions)
    unknown = mechanism.is_changing(angles)
    by_power = -actions_power(mechanism.linkage, poses, actions) / mechanism.driver_rates(poses)[0]

    def masked(values: Array) -> Array:
        return np.where(unknown, np.nan, values)

    return Statics(
        found.parts,
        {
            pair: PairReaction(pair, each.point, masked(each.force), masked(each.couple))
            for pair, each in found.reactions.items()
        },
        np.where(unknown, by_power, found.balancing),
        None if found.balancing_force is None else masked(found.balancing_force),
    )


def _gather(mechanism: Mechanism, parts: dict[Component, Array]) -> dict[Pair, PairReaction]:
    found = {pair: ([""], _Sum(), _Sum()) for pair in mechanism.structure.pairs}
    for part, value in parts.items():
        if part.kind != "drive":
            points, forces, couples = found[part.pair]
            points.append(part.at)
            own = couples if part.kind == "couple" else forces
            own.include(value, 1 if part.link == part.pair.on else -1)
    return {
        pair: PairReaction(pair, points[-1], forces.total(ORIGIN), couples.total(ZERO))
        for pair, (points, forces, couples) in found.items()
    }
