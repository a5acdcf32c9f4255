"""The points, links and terms that the questions on kinematics are asked about."""

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, quantity
from drafter.mechanics.linkage.model import Mark, Slide
from drafter.notation import Rich, Symbol, rich
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.kinematics import KinematicsFacts
from drafter.parts.linkage.chapter.plans_facts import (
    BuiltImageFacts,
    KnownTermFacts,
    MeetingStageFacts,
    PlanFacts,
)
from drafter.parts.linkage.figures.names import Names


class FastestPointFacts(Facts):
    """The named point that is fastest in the design position, and what twice the speed does."""

    point: Symbol
    segment: Rich
    speed: Worked
    acceleration: Quantity
    doubled_speed: Rich
    # It holds only for a driver with no acceleration of its own.
    doubled_acceleration: Rich
    # The speed over the driver's.
    analogue: Rich


class TurningLinkFacts(Facts):
    """A driven link that turns in the design position. Senses are +1 counter-clockwise."""

    link: int
    omega: Quantity
    epsilon: Quantity
    sense: int
    epsilon_sense: int


class InstantCentreFacts(Facts):
    """A coupler's instant centre, by its distances from two of the link's points."""

    link: int
    points: list[Symbol]
    distances: list[Worked]


class AskedTermFacts(Facts):
    """A normal or a Coriolis term, with the link that turns and the equation's stage."""

    term: KnownTermFacts
    link: int


class MotionAskedFacts(Facts):
    """The examples for the questions on the plans. Each is None if the linkage has no such."""

    fastest: FastestPointFacts | None
    turning: TurningLinkFacts | None
    centre: InstantCentreFacts | None
    # The first point that two equations give on each plan, and the first special point.
    velocity: MeetingStageFacts | None
    acceleration: MeetingStageFacts | None
    special: MeetingStageFacts | None
    similar: BuiltImageFacts | None
    normal: AskedTermFacts | None
    coriolis: AskedTermFacts | None
    # Whether any prismatic pair's guide turns.
    has_turning_guide: bool


def motion_facts(names: Names, chapter: KinematicsFacts) -> MotionAskedFacts:
    """Choose the examples at the design position."""
    analysis = names.analysis
    velocities, accelerations = _meetings(chapter.velocities), _meetings(chapter.accelerations)
    terms = [
        AskedTermFacts(
            term=term, link=route.guide or route.link if term.is_coriolis else route.link
        )
        for stage in accelerations
        for route in stage.routes
        for term in route.known
        if not term.is_given
    ]
    # One that is not zero here shows more.
    terms.sort(key=lambda each: each.term.heading is None)
    images = [*chapter.velocities.crank, *(a for b in chapter.velocities.stages for a in b.images)]
    built = (a for a in images if isinstance(a, BuiltImageFacts) and a.kind != "rigid")
    slides = (pair for pair in analysis.mechanism.structure.pairs if isinstance(pair, Slide))
    return MotionAskedFacts(
        fastest=_fastest(names, chapter.velocities),
        turning=_turning(names),
        centre=_centre(names),
        velocity=next(filter(_is_plain, velocities), None),
        acceleration=next(filter(_is_plain, accelerations), None),
        special=next((each for each in velocities if each.rays), None),
        similar=next(built, None),
        normal=next((a for a in terms if not a.term.is_coriolis), None),
        coriolis=next((a for a in terms if a.term.is_coriolis), None),
        has_turning_guide=any(analysis.poses[pair.by].turns for pair in slides),
    )


def _meetings(plan: PlanFacts) -> list[MeetingStageFacts]:
    return [each for each in plan.stages if isinstance(each, MeetingStageFacts)]


def _is_plain(stage: MeetingStageFacts) -> bool:
    return stage.source == "lines" and len(stage.routes) > 1 and not stage.rays


def _speed(names: Names, mark: Mark) -> Quantity:
    analysis = names.analysis
    size = abs(analysis.velocities.images[mark][analysis.design.index])
    return Quantity(names.absolute("v", mark), size, "m/s")


def _fastest(names: Names, plan: PlanFacts) -> FastestPointFacts | None:
    analysis, words, index = names.analysis, names.words, names.analysis.design.index
    linkage = analysis.linkage
    marks = [Mark(name) for name, links in linkage.carriers.items() if len(links) > 1]
    moving = [a for a in marks if a in analysis.velocities.images and _speed(names, a).value]
    driven = [a for a in moving if linkage.driver not in linkage.carriers[a.name]]
    if not moving:
        return None
    mark = max(driven or moving, key=lambda each: round(_speed(names, each).value, 9))
    speed, size = _speed(names, mark), abs(analysis.accelerations.images[mark][index])
    segment = Quantity(
        rich("(", plan.pole, names.image(mark), ")"), speed.value / plan.scale.value, "mm"
    )
    analogue = speed.value / abs(analysis.velocities.speed[index])
    return FastestPointFacts(
        point=names.point(mark),
        segment=rich(plan.pole, names.image(mark)),
        speed=work(speed.symbol, segment * plan.scale, "m/s", speed.value),
        acceleration=Quantity(names.absolute("a", mark), size, "m/s²"),
        doubled_speed=words.measure(2 * speed.value, "m/s"),
        doubled_acceleration=words.measure(4 * size, "m/s²"),
        analogue=words.measure(analogue, "" if linkage.driving.slides else "m"),
    )


def _rates(names: Names, link: int) -> tuple[float, float]:
    analysis = names.analysis
    omega, epsilon = (
        float(plan.rate(link)[analysis.design.index])
        for plan in (analysis.velocities, analysis.accelerations)
    )
    return omega, epsilon


def _driven(names: Names) -> list[int]:
    """The links of Assur groups that turn in the design position, and do not slide."""
    linkage, groups = names.analysis.linkage, names.analysis.mechanism.structure.assur_groups
    numbers = (link for group in groups for link in group.numbers if link != linkage.driver)
    return [link for link in numbers if not linkage.links[link].slide and _rates(names, link)[0]]


def _turning(names: Names) -> TurningLinkFacts | None:
    for link in _driven(names):
        omega, epsilon = _rates(names, link)
        return TurningLinkFacts(
            link=link,
            omega=quantity("ω", str(link), abs(omega), "rad/s"),
            epsilon=quantity("ε", str(link), abs(epsilon), "rad/s²"),
            sense=int(np.sign(omega)),
            epsilon_sense=int(np.sign(epsilon)),
        )
    return None


def _centre(names: Names) -> InstantCentreFacts | None:
    linkage = names.analysis.linkage
    for link in _driven(names):
        pins = [Mark(a) for a in linkage.links[link].points if len(linkage.carriers[a]) > 1][:2]
        speeds = [_speed(names, pin) for pin in pins]
        omega = quantity("ω", str(link), abs(_rates(names, link)[0]), "rad/s")
        # The centre of a link that all but translates is of no use.
        if len(pins) == 2 and all(0 < a.value < 100 * linkage.size * omega.value for a in speeds):
            return InstantCentreFacts(
                link=link,
                points=[names.point(pin) for pin in pins],
                distances=[
                    work(Symbol("ρ", names.index(pin)), speed / omega, "m")
                    for pin, speed in zip(pins, speeds, strict=True)
                ],
            )
    return None
