"""Velocity and acceleration plans, built as on paper.

They take only places from the poses. Every image comes from intersecting two lines or from the
similarity theorem, so the plans are a true check on the analytic derivatives.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from drafter.mechanics.linkage.dyads import Group
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, Mark, Slide, center_of
from drafter.mechanics.linkage.pose import Poses, guide_direction, mark_motion
from drafter.mechanics.linkage.recipes import Route
from drafter.mechanics.plane import Array, denoise, resolve

TermKind = Literal["relative", "normal", "tangential", "coriolis", "sliding"]


@dataclass(frozen=True)
class Term:
    kind: TermKind
    tail: Array
    vector: Array


@dataclass(frozen=True)
class Equation:
    """target = base + terms. Only the direction of the last term is known beforehand."""

    target: Mark
    route: Route
    terms: tuple[Term, ...]


@dataclass(frozen=True)
class Image:
    """A point found from one or two known points of its link."""

    mark: Mark
    link: int
    bases: tuple[Mark, ...]


@dataclass(frozen=True)
class Stage:
    """What one group adds to a plan: the points under its sliders, its meeting, and the rest."""

    group: Group
    carried: tuple[Image, ...]
    equations: tuple[Equation, ...]
    images: tuple[Image, ...]


@dataclass
class Plan:
    """Images in the quantity's own units, with the pole at zero.

    A link's `ratio` turns an arm into its image: iω for velocities, −ω² + iε for accelerations.
    Its `bases` are the one or two points from which its other images are found.
    """

    places: dict[Mark, Array] = field(default_factory=dict)
    images: dict[Mark, Array] = field(default_factory=dict)
    ratios: dict[int, Array] = field(default_factory=dict)
    bases: dict[int, tuple[Mark, ...]] = field(default_factory=dict)
    marks: dict[int, list[Mark]] = field(default_factory=dict)
    crank: list[Image] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)

    def rate(self, link: int) -> Array:
        """A link's ω on a velocity plan, and its ε on an acceleration plan."""
        return self.ratios[link].imag

    def image_at(self, link: int, place: Array) -> Array:
        base = self.bases[link][0]
        return self.images[base] + self.ratios[link] * (place - self.places[base])


def construct_plans(mechanism: Mechanism, poses: Poses) -> tuple[Plan, Plan]:
    velocities = _Construction(mechanism, poses, None).plan
    return velocities, _Construction(mechanism, poses, velocities).plan


class _Construction:
    """One plan in the making: of accelerations if the velocity plan is given."""

    def __init__(self, mechanism: Mechanism, poses: Poses, velocities: Plan | None) -> None:
        self.linkage, self.poses, self.velocities = mechanism.linkage, poses, velocities
        self.plan = plan = Plan()
        number, pivot = mechanism.crank.number, Mark(mechanism.structure.bearing.point)
        crank = poses[number]
        self.zeros = np.zeros(crank.axis.shape, complex)
        ratio = 1j * crank.omega if velocities is None else 1j * crank.epsilon - crank.omega**2
        self.noise = float(np.abs(ratio).max()) * self.linkage.size

        self.put(pivot, self.zeros)
        plan.ratios.update({FRAME: self.zeros, number: ratio + self.zeros})
        plan.bases.update({FRAME: (pivot,), number: (pivot,)})
        self.finish_link(FRAME)
        plan.crank = self.finish_link(number)
        plan.stages = [self.attach(group) for group in mechanism.structure.groups]

    def place(self, mark: Mark) -> Array:
        return mark_motion(self.linkage, self.poses, mark).position + self.zeros

    def put(self, mark: Mark, image: Array) -> None:
        self.plan.places[mark] = self.place(mark)
        self.plan.images[mark] = denoise(image, self.noise)

    def by_similarity(self, mark: Mark, link: int) -> Image:
        self.put(mark, self.plan.image_at(link, self.place(mark)))
        return Image(mark, link, self.plan.bases[link])

    def finish_link(self, number: int) -> list[Image]:
        link = self.linkage.links[number]
        marks = [Mark(name) for name in link.points]
        if link.mass or any(load.point == center_of(number) for load in self.linkage.loads):
            marks.append(center_of(number))
        self.plan.marks[number] = list(dict.fromkeys([*self.plan.bases[number], *marks]))
        return [self.by_similarity(mark, number) for mark in marks if mark not in self.plan.images]

    def attach(self, group: Group) -> Stage:
        plan, meeting = self.plan, group.meeting()
        target, carried = meeting.target, []
        for route in meeting.routes:
            if route.base not in plan.images and route.base.link is not None:
                carried.append(self.by_similarity(route.base, route.base.link))
                plan.marks[route.base.link].append(route.base)

        starts = [plan.images[route.base] for route in meeting.routes]
        known = [self.known_terms(target, route) for route in meeting.routes]
        ends = [sum((t.vector for t in terms), a) for a, terms in zip(starts, known, strict=True)]
        lines = [self.unknown_line(target, route) for route in meeting.routes]
        distance, _ = resolve(ends[1] - ends[0], *lines)
        self.put(target, ends[0] + distance * lines[0])

        equations = []
        for route, terms, end in zip(meeting.routes, known, ends, strict=True):
            turning: TermKind = "relative" if self.velocities is None else "tangential"
            vector = denoise(plan.images[target] - end, self.noise)
            last = Term("sliding" if route.slide else turning, end, vector)
            equations.append(Equation(target, route, (*terms, last)))
        self.find_ratios(group, equations)
        images = [image for link in (group.a, group.b) for image in self.finish_link(link)]
        return Stage(group, tuple(carried), tuple(equations), tuple(images))

    def known_terms(self, target: Mark, route: Route) -> list[Term]:
        """The normal term ω²l, or the Coriolis term 2ωv of a guide that turns."""
        if self.velocities is None:
            return []
        omega, tail = self.velocities.rate(route.link), self.plan.images[route.base]
        if route.slide is None:
            vector = omega**2 * (self.place(route.base) - self.place(target))
            return [Term("normal", tail, denoise(vector, self.noise))]
        if not self.poses[route.link].turns:
            return []
        sliding = self.velocities.images[target] - self.velocities.images[route.base]
        return [Term("coriolis", tail, denoise(2j * omega * sliding, self.noise))]

    def unknown_line(self, target: Mark, route: Route) -> Array:
        if route.slide:
            return guide_direction(self.poses, route.slide)
        return 1j * (self.place(target) - self.place(route.base))

    def find_ratios(self, group: Group, equations: list[Equation]) -> None:
        """A link with two known points has its own ratio; a sliding one takes its guide's."""
        plan = self.plan
        for equation in equations:
            target, route = equation.target, equation.route
            if route.slide is None:
                image = denoise(plan.images[target] - plan.images[route.base], self.noise)
                ratio = image / (plan.places[target] - plan.places[route.base])
                plan.ratios[route.link] = denoise(ratio, self.noise / self.linkage.size)
                plan.bases[route.link] = route.base, target
            else:
                plan.bases.setdefault(route.link, (target,))
                if route.slide.other(route.link) in group.numbers:
                    plan.bases[route.slide.other(route.link)] = (route.base,)
        for pair in (*group.outer, group.inner):
            if isinstance(pair, Slide):
                known = pair.by if pair.by in plan.ratios else pair.on
                plan.ratios[pair.other(known)] = plan.ratios[known]
