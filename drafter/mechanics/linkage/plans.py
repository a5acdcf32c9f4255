"""Velocity and acceleration plans, built as on paper.

They take only places from the poses. Every image comes from intersecting two lines or from the
similarity theorem, so the plans are a true check on the analytic derivatives. Only where no
construction exists (class IV, or a change point) is an image taken from the solved motion.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, Linkage, Mark, Pin, Slide, center_of
from drafter.mechanics.linkage.pose import Poses, guide_direction, mark_motion, pose_count
from drafter.mechanics.linkage.recipes import Meeting, Route
from drafter.mechanics.plane import Array, cross, denoise

TermKind = Literal["relative", "normal", "tangential", "coriolis", "sliding"]


@frozen(eq=False)
class Term:
    """A part of the motion of `target` relative to `base`. `link` turns, or owns the guide."""

    kind: TermKind
    target: Mark
    base: Mark
    link: int
    tail: Array
    vector: Array


@frozen
class Equation:
    """A vector equation of a plan: target = base + terms.

    Only the direction of the last term is known beforehand.
    """

    target: Mark
    route: Route
    terms: tuple[Term, ...]


@frozen
class Image:
    """A point found from one or two known points of its link."""

    mark: Mark
    link: int
    bases: tuple[Mark, ...]


@frozen
class Stage:
    """One meeting of a group: the points that it needs first, its equations, and what follows."""

    group: Group
    meeting: Meeting | None
    carried: tuple[Image, ...] = ()
    equations: tuple[Equation, ...] = ()
    images: tuple[Image, ...] = ()


@dataclass
class Plan:
    """A velocity or an acceleration plan, with the steps that construct it.

    Images are in the quantity's own units, with the pole at zero. A link's `ratio` turns an arm
    into its image: iω for velocities, −ω² + iε for accelerations. Its `bases` are the one or two
    points from which its other images are found. A crank that does not turn steadily has equations
    of its own.
    """

    # The driver's own speed on a velocity plan, and its acceleration on an acceleration plan.
    speed: Array
    places: dict[Mark, Array] = field(default_factory=dict)
    images: dict[Mark, Array] = field(default_factory=dict)
    ratios: dict[int, Array] = field(default_factory=dict)
    bases: dict[int, tuple[Mark, ...]] = field(default_factory=dict)
    marks: dict[int, list[Mark]] = field(default_factory=dict)
    crank: list[Image] = field(default_factory=list)
    crank_equations: list[Equation] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)

    @property
    def equations(self) -> list[Equation]:
        return self.crank_equations + [each for stage in self.stages for each in stage.equations]

    def rate(self, link: int) -> Array:
        """A link's ω on a velocity plan, and its ε on an acceleration plan."""
        return self.ratios[link].imag

    def image_at(self, link: int, place: Array) -> Array:
        base = self.bases[link][0]
        return self.images[base] + self.ratios[link] * (place - self.places[base])


def is_sped_up(linkage: Linkage) -> bool:
    """Whether the driver's acceleration is part of the task, and not a flywheel's ripple."""
    return bool(linkage.driving.acceleration or linkage.launch)


def construct_plans(mechanism: Mechanism, poses: Poses) -> tuple[Plan, Plan]:
    """The velocity plan and the acceleration plan of a mechanism in these poses."""
    velocities = _Construction(mechanism, poses, None).plan
    return velocities, _Construction(mechanism, poses, velocities).plan


class _Construction:
    """One plan in the making: of accelerations if the velocity plan is given."""

    def __init__(self, mechanism: Mechanism, poses: Poses, velocities: Plan | None) -> None:
        self.linkage, self.poses, self.velocities = mechanism.linkage, poses, velocities
        self.order = 1 if velocities is None else 2
        self.zeros = np.zeros(pose_count(poses), complex)
        rates = mechanism.driver_rates(poses)
        crank, bearing = mechanism.crank.number, mechanism.structure.bearing
        speed, second = (each / mechanism.driving.unit for each in rates)
        largest = np.abs(speed if velocities is None else speed**2 + 1j * second).max()
        self.noise = float(largest) * self.linkage.size
        own = rates[self.order - 1] + self.zeros.real
        self.plan = plan = Plan(denoise(own, self.noise) if mechanism.driving.slides else own)

        pin = Mark(mechanism.crank_pin or "")
        if isinstance(bearing, Pin):
            origin = Mark(bearing.point)
        else:
            origin = next(map(Mark, self.linkage.links[FRAME].points), Mark(pin.name, FRAME))
        self.put(origin, self.zeros)
        plan.ratios[FRAME], plan.bases[FRAME] = self.zeros, (origin,)
        self.finish_link(FRAME)
        if isinstance(bearing, Pin):
            plan.bases[crank] = (origin,)
            plan.crank = self.finish_link(crank)
        elif bearing.by == FRAME:
            self.put(pin, plan.speed * guide_direction(poses, bearing))
            plan.bases[crank] = (pin,)
            plan.crank = [Image(pin, crank, (pin,)), *self.finish_link(crank)]
        for group in mechanism.structure.groups:
            self.attach(group)
        if velocities and isinstance(bearing, Pin) and poses[crank].epsilon.any():
            plan.crank_equations = [
                self.equation(k, Route(origin, crank)) for k in self.crank_pins()
            ]

    def crank_pins(self) -> list[Mark]:
        """The driver's points whose normal and tangential accelerations are both drawn."""
        linkage, marks = self.linkage, self.plan.marks[self.linkage.driver]
        masses = {each.point for each in linkage.links[linkage.driver].masses}
        named = [
            mark
            for mark in (each.mark for each in self.plan.crank if each.mark.link is None)
            if mark.name not in masses or len(linkage.carriers[mark.name]) > 1
        ]
        under = [mark for mark in marks if mark.link is not None and not mark.center]
        return named + under if is_sped_up(linkage) else named

    def place(self, mark: Mark) -> Array:
        return mark_motion(self.linkage, self.poses, mark).position + self.zeros

    def solved(self, mark: Mark) -> Array:
        return mark_motion(self.linkage, self.poses, mark)[self.order] + self.zeros

    def put(self, mark: Mark, image: Array) -> None:
        self.plan.places[mark] = self.place(mark)
        self.plan.images[mark] = denoise(image, self.noise)

    def by_similarity(self, mark: Mark, link: int) -> Image:
        self.put(mark, self.plan.image_at(link, self.place(mark)))
        return Image(mark, link, self.plan.bases[link])

    def finish_link(self, number: int) -> list[Image]:
        link, plan = self.linkage.links[number], self.plan
        marks = [Mark(name) for name in link.points]
        if (
            link.mass
            or not marks
            or any(load.point == center_of(number) for load in self.linkage.loads)
        ):
            marks += [] if number == FRAME else [center_of(number)]
        marks += [mark for mark in self.linkage.bearing_marks if mark.link == number]
        if number not in plan.bases:
            plan.bases[number] = (next((mark for mark in marks if mark in plan.images), marks[0]),)
            if marks[0] not in plan.images and plan.bases[number] == (marks[0],):
                self.put(marks[0], self.solved(marks[0]))
        if number not in plan.ratios:
            plan.ratios[number] = self.poses[number].spin[self.order - 1] + self.zeros
        under = [mark for mark in plan.images if mark.link == number and not mark.rays]
        plan.marks[number] = list(dict.fromkeys([*marks, *under]))
        return [self.by_similarity(mark, number) for mark in marks if mark not in plan.images]

    def attach(self, group: Group) -> None:
        stages = [self.meet(group, meeting) for meeting in group.meetings(self.poses)]
        images = tuple(image for link in group.members for image in self.finish_link(link))
        last = stages.pop() if stages else Stage(group, None)
        self.plan.stages += [
            *stages,
            Stage(group, last.meeting, last.carried, last.equations, images),
        ]

    def meet(self, group: Group, meeting: Meeting) -> Stage:
        plan, target, carried = self.plan, meeting.target, []
        for base in (route.base for route in meeting.routes if route.base not in plan.images):
            if base.link in plan.marks:
                carried.append(self.by_similarity(base, base.link))
                plan.marks[base.link].append(base)
            else:
                self.put(base, self.solved(base))
        if target in plan.images:
            pass
        elif meeting.source == "lines":
            self.put(target, self.intersection(meeting))
        elif meeting.source == "similarity":
            carried.append(self.by_similarity(target, meeting.link))
        else:
            self.put(target, self.solved(target))
        equations = tuple(self.equation(target, route) for route in meeting.routes)
        self.find_ratios(group, equations)
        return Stage(group, meeting, tuple(carried), equations)

    def intersection(self, meeting: Meeting) -> Array:
        starts, lines = [], []
        for route in meeting.routes:
            known = self.known_terms(meeting.target, route)
            starts.append(sum((term.vector for term in known), self.plan.images[route.base]))
            lines.append(self.unknown_line(route.via or meeting.target, route))
        area = cross(lines[0], lines[1])
        is_parallel = np.abs(area) < 1e-6 * np.abs(lines[0] * lines[1])
        distance = cross(starts[1] - starts[0], lines[1]) / np.where(is_parallel, 1, area)
        image = starts[0] + distance * lines[0]
        return (
            np.where(is_parallel, self.solved(meeting.target), image)
            if is_parallel.any()
            else image
        )

    def equation(self, target: Mark, route: Route) -> Equation:
        known = self.known_terms(target, route)
        tail = known[-1].tail + known[-1].vector if known else self.plan.images[route.base]
        turning: TermKind = "relative" if self.velocities is None else "tangential"
        vector = denoise(self.plan.images[target] - tail, self.noise)
        moved = Mark(target.name, route.link) if route.jack and not route.via else target
        last = Term(
            "sliding" if route.slide else turning, moved, route.base, route.link, tail, vector
        )
        return Equation(target, route, (*known, last))

    def known_terms(self, target: Mark, route: Route) -> list[Term]:
        """The normal term ω²l, or the Coriolis term 2ωv of a guide that turns."""
        terms = self.jack_terms(route.via or target, route, route.jack) if route.jack else []
        if self.velocities is None:
            return terms
        steps = [] if route.jack else [(route.via or target, route.base, route.link, route.slide)]
        if route.via and target.link is not None:
            steps.append((target, route.via, target.link, None))
        for point, base, link, slide in steps:
            tail = terms[-1].tail + terms[-1].vector if terms else self.plan.images[route.base]
            omega = self.velocities.rate(link)
            if slide is None:
                vector = omega**2 * (self.place(base) - self.place(point))
                terms.append(Term("normal", point, base, link, tail, denoise(vector, self.noise)))
            elif self.poses[link].turns:
                vector = 2j * omega * (self.velocities.images[point] - self.velocities.images[base])
                terms.append(
                    Term("coriolis", point, base, slide.by, tail, denoise(vector, self.noise))
                )
        return terms

    def jack_terms(self, target: Mark, route: Route, jack: Slide) -> list[Term]:
        """The given sliding of a jack, after the normal and Coriolis terms of its turning."""
        under, link = Mark(target.name, route.link), route.link
        along = guide_direction(self.poses, jack) * (1 if link == jack.by else -1)
        parts: list[tuple[TermKind, Mark, Mark, Array]] = []
        if self.velocities:
            omega = self.velocities.rate(link)
            parts = [
                (
                    "normal",
                    under,
                    route.base,
                    omega**2 * (self.place(route.base) - self.place(target)),
                ),
                ("coriolis", target, under, 2j * omega * self.velocities.speed * along),
            ]
        if self.plan.speed.any():
            parts.append(("sliding", target, under, self.plan.speed * along))
        terms, tail = [], self.plan.images[route.base]
        for kind, point, base, vector in parts:
            terms.append(Term(kind, point, base, link, tail, denoise(vector, self.noise)))
            tail = tail + terms[-1].vector
        return terms

    def unknown_line(self, target: Mark, route: Route) -> Array:
        if route.slide:
            return guide_direction(self.poses, route.slide) + self.zeros
        return 1j * (self.place(target) - self.place(route.base))

    def find_ratios(self, group: Group, equations: tuple[Equation, ...]) -> None:
        """A link with two known points has its own ratio; a sliding one takes its guide's."""
        plan = self.plan
        for each in equations:
            target, route = each.target, each.route
            if route.via:
                continue
            if route.jack:
                # The half that turns is known by its own point under the other's pin.
                plan.bases[route.jack.other(route.link)] = (target,)
                target = each.terms[-1].target
                turning = (term.vector for term in each.terms if term.target == target)
                self.put(target, sum(turning, plan.images[route.base]))
            if route.slide is None:
                image = denoise(plan.images[target] - plan.images[route.base], self.noise)
                ratio = image / (plan.places[target] - plan.places[route.base])
                plan.ratios[route.link] = denoise(ratio, self.noise / self.linkage.size)
                plan.bases[route.link] = route.base, target
            else:
                plan.bases.setdefault(route.link, (target,))
                plan.bases.setdefault(route.slide.other(route.link), (route.base,))
        for pair in (*group.outer, *group.inners):
            if isinstance(pair, Slide) and (pair.by in plan.ratios) != (pair.on in plan.ratios):
                known = pair.by if pair.by in plan.ratios else pair.on
                plan.ratios[pair.other(known)] = plan.ratios[known]
