"""Each group set free at one position: what acts on it, and the arms in its equations."""

from dataclasses import replace

from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import PositionAnalysis, pick
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.groups.jack import drive_steps
from drafter.mechanics.linkage.inertia_shifts import Shifts
from drafter.mechanics.linkage.loads import Action
from drafter.mechanics.linkage.model import Gearing, Mark, Pair, Slide, Touch
from drafter.mechanics.linkage.pose import contact_normal, guide_direction
from drafter.mechanics.linkage.recipes import Closure, Component, Moments, Step, System
from drafter.mechanics.plane import cross


@frozen
class Push:
    """A force on `link` at `point`, or a moment (the real part of `value`) if it has no point.

    An inertia force that stands for its moment too is `offset` from the centre of mass.
    """

    source: Action | Component
    link: int
    point: Mark | None
    at: complex
    value: complex
    direction: complex
    offset: complex = 0j

    def on(self, link: int) -> "Push":
        """The same reaction as it acts on either link of its pair."""
        if link == self.link:
            return self
        return replace(self, link=link, value=-self.value, direction=-self.direction)

    def arm(self, center: complex) -> float:
        """Positive if the force turns counter-clockwise about the centre."""
        return float(cross(self.at - center, self.direction))


@frozen
class Balance:
    """One equation of equilibrium, with what is known in it and what it finds."""

    step: Step
    known: tuple[Push, ...]
    found: tuple[Push, ...]
    center: complex = 0j


@frozen
class FreeBody:
    """A group set free at one position, with its loads and its equations of equilibrium.

    It is the driver if `group` is None. `given` includes later groups' reactions. `drive` is a
    sliding driver's pair: inside a group it is taken as rigid, and it holds the driver itself.
    """

    group: Group | None
    links: tuple[int, ...]
    given: tuple[Push, ...]
    balances: tuple[Balance, ...]
    drive: Slide | None = None

    @property
    def outer(self) -> tuple[Pair, ...]:
        """The pairs by which a group or a sliding driver is held."""
        return self.group.outer if self.group else (self.drive,) if self.drive else ()

    @property
    def inners(self) -> tuple[Pair, ...]:
        pairs = self.group.inners if self.group else ()
        return tuple(pair for pair in pairs if pair != self.drive)

    @property
    def solids(self) -> list[tuple[int, ...]]:
        """Its links, with a jack's barrel and rod together as one."""
        jack = tuple(link for link in self.links if self.drive and self.drive.joins(link))
        return list(dict.fromkeys(jack if link in jack else (link,) for link in self.links))

    @property
    def found(self) -> list[Push]:
        return [push for balance in self.balances for push in balance.found]

    def still_unknown(self, balance: Balance) -> list[Push]:
        """What acts on the links of one equation from outside, and only later ones find."""
        later = self.balances[self.balances.index(balance) + 1 :]
        return [a for each in later for k in each.found for a in _outside(k, balance.step.links)]

    def found_in(self, pair: Pair, *kinds: str) -> list[Push]:
        """The parts of one pair's reaction, in the order of `kinds`."""
        return [
            push
            for kind in kinds
            for push in self.found
            if isinstance(part := push.source, Component) and (part.pair, part.kind) == (pair, kind)
        ]


def free_bodies(
    analysis: PositionAnalysis, index: int, shifts: Shifts | None = None
) -> list[FreeBody]:
    """The free bodies at one position, as they are solved: last group first, driver last."""
    cutter = _Cutter(analysis, index, shifts or {})
    structure, crank = analysis.mechanism.structure, analysis.linkage.driver
    bodies = []
    for group in reversed(structure.groups):
        given = cutter.given(group.members, group.pairs)
        jack = structure.jack if structure.jack in group.pairs else None
        balances = cutter.balances(_as_rigid(group.equilibrium(analysis.poses), jack), given)
        bodies.append(FreeBody(group, group.members, given, balances, jack))

    bearing, given = structure.bearing, cutter.given((crank,), (structure.bearing,))
    if isinstance(bearing, Slide):
        steps = drive_steps(bearing, analysis.mechanism.crank_pin or "")
        return [*bodies, FreeBody(None, (crank,), given, cutter.balances(steps, given), bearing)]
    moment = Action("balancing", crank, None, analysis.statics.balancing)
    if (force := analysis.statics.balancing_force) is not None:
        moment = Action("balancing", crank, Mark(analysis.mechanism.crank_pin or ""), force)
    drive = cutter.push(moment)
    turning = Moments(
        (crank,), Mark(bearing.point), Component(bearing, crank, "couple", bearing.point)
    )
    closing = Closure((crank,), (Component(bearing, crank, "whole", bearing.point),))
    balances = (
        cutter.moments(turning, list(given), drive),
        cutter.balance(closing, (*given, drive), []),
    )
    return [*bodies, FreeBody(None, (crank,), given, balances)]


def _as_rigid(steps: tuple[Step, ...], jack: Slide | None) -> tuple[Step, ...]:
    """The steps without what acts inside the jack, which its rod gives afterwards."""
    kept: list[Step] = []
    for step in steps:
        if isinstance(step, Moments):
            kept += [step] if step.finds.pair != jack else []
        elif finds := tuple(part for part in step.finds if part.pair != jack):
            kept.append(replace(step, finds=finds))
    return tuple(kept)


class _Cutter:
    def __init__(self, analysis: PositionAnalysis, index: int, shifts: Shifts) -> None:
        self.analysis, self.index, self.shifts = analysis, index, shifts
        forces = [each.force for each in analysis.statics.reactions.values()]
        self.noise = 1e-10 * max(abs(pick(force, index)) for force in forces)

    def push(self, source: Action | Component, value: complex | None = None) -> Push:
        if isinstance(source, Action):
            point, value = source.point, pick(source.value, self.index)
        else:
            point = None if source.kind == "couple" else Mark(source.at)
            if value is None:
                value = pick(self.analysis.statics.parts[source], self.index)
        noise = self.noise * (1 if point else self.analysis.linkage.size)
        # A load is no difference of large forces, so a far smaller one is still real.
        noise *= 1e-3 if isinstance(source, Action) else 1
        at = self.analysis.place(point, self.index) if point else 0j
        if abs(value) > noise:
            return Push(source, source.link, point, at, value, value / abs(value))
        return Push(source, source.link, point, at, 0j, self.line_of(source, at))

    def line_of(self, source: Action | Component, at: complex) -> complex:
        """The direction in which a force would act, were it not zero."""
        line = 1 + 0j
        if isinstance(source, Action):
            if source.kind == "balancing" and source.point:
                pivot = Mark(self.analysis.mechanism.pivot)
                line = 1j * (at - self.analysis.place(pivot, self.index))
        elif source.toward:
            line = self.analysis.place(Mark(source.toward), self.index) - at
            line *= 1 if source.kind == "normal" else 1j
        elif source.kind in ("guide", "drive") and isinstance(source.pair, Slide):
            line = pick(guide_direction(self.analysis.poses, source.pair), self.index)
            line *= 1j if source.kind == "guide" else 1
        elif isinstance(source.pair, Touch):
            line = pick(
                contact_normal(self.analysis.linkage.links, self.analysis.poses, source.pair),
                self.index,
            )
        return line / abs(line)

    def given(self, links: tuple[int, ...], own: tuple[Pair, ...]) -> tuple[Push, ...]:
        pushes = []
        for link in links:
            for pair, reaction in self.analysis.statics.reactions.items():
                if pair.joins(link) and pair not in own:
                    force = pick(reaction.force_on(link), self.index)
                    pushes.append(self.push(Component(pair, link, "whole", reaction.point), force))
                    if isinstance(pair, Slide | Gearing):
                        couple = pick(reaction.couple_on(link), self.index)
                        pushes.append(
                            self.push(Component(pair, link, "couple", reaction.point), couple)
                        )
            pushes += self.loads(link)
        return tuple(push for push in pushes if push.value)

    def loads(self, link: int) -> list[Push]:
        pushes = {each: self.push(each) for each in self.analysis.actions if each.link == link}
        if shift := self.shifts.get(link):
            del pushes[shift.moment]
            force = pushes[shift.force]
            pushes[shift.force] = replace(
                force, point=shift.point, at=force.at + shift.offset, offset=shift.offset
            )
        return list(pushes.values())

    def balances(self, steps: tuple[Step, ...], given: tuple[Push, ...]) -> tuple[Balance, ...]:
        found: list[Balance] = []
        for step in steps:
            found.append(self.balance(step, given, [push for each in found for push in each.found]))
        return tuple(found)

    def balance(self, step: Step, given: tuple[Push, ...], earlier: list[Push]) -> Balance:
        links = step.links
        known = [push for push in given if push.link in links]
        known += [each for push in earlier if push.value for each in _outside(push, links)]
        if isinstance(step, Moments):
            return self.moments(step, known, _outside(self.push(step.finds), links)[0])
        if isinstance(step, System):
            return Balance(step, (), tuple(map(self.push, step.finds)))
        found = [each for part in step.finds for each in _outside(self.push(part), links)]
        return Balance(step, tuple(push for push in known if push.point), tuple(found))

    def moments(self, step: Moments, known: list[Push], found: Push) -> Balance:
        center = self.analysis.place(step.about, self.index)
        least = 1e-10 * self.analysis.linkage.size
        turning = [push for push in known if not push.point or abs(push.arm(center)) > least]
        return Balance(step, tuple(turning), (found,), center)


def _outside(push: Push, links: tuple[int, ...]) -> list[Push]:
    """A reaction as it acts on these links from outside; nothing if it is between them."""
    assert isinstance(push.source, Component)
    inside = [link for link in links if push.source.pair.joins(link)]
    return [push.on(inside[0])] if len(inside) == 1 else []
