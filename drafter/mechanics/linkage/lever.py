"""Zhukovsky's lever: the balancing load from the turned velocity plan, with no reactions."""

from itertools import combinations

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.loads import Action
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, Mark, Slide
from drafter.mechanics.linkage.plans import Plan
from drafter.mechanics.plane import Array, cross

QUARTER_TURN = 1j


@frozen
class LeverForce:
    """A force at its point's image. A moment gives two, `side` 1 and 2, `span` apart."""

    action: Action
    image: Array
    force: Array
    side: int = 0
    span: Array | None = None
    ends: tuple[Mark, ...] = ()


@frozen
class Lever:
    """Zhukovsky's lever: the forces on the turned velocity plan, and the balancing load.

    That is the moment on a turning driver, or the force along a sliding one's guide.
    """

    forces: tuple[LeverForce, ...]
    balancing: Array


def balance_lever(mechanism: Mechanism, plan: Plan, actions: list[Action]) -> Lever:
    """Put the loads on the turned velocity plan, and find the driver's balancing load."""
    forces: list[LeverForce] = []
    for action in actions:
        if action.point is None:
            forces += _couple(mechanism, plan, action)
        else:
            image = QUARTER_TURN * plan.images[action.point]
            forces.append(LeverForce(action, image, action.value))
    # A force's moment about the pole is minus its power, which the driver must make up.
    total = sum((cross(each.image, each.force) for each in forces), np.zeros(plan.speed.shape))
    return Lever(tuple(forces), total / plan.speed)


def _couple(mechanism: Mechanism, plan: Plan, action: Action) -> list[LeverForce]:
    """Two forces M / l, square to the line between two points that turn with the link."""
    family = _turning_with(mechanism, action.link)
    if FRAME in family:
        return []
    size = mechanism.linkage.size

    def span(ends: tuple[Mark, Mark]) -> float:
        return float(np.abs(plan.places[ends[1]] - plan.places[ends[0]]).min())

    for link in family:
        ends = max(combinations(plan.marks[link], 2), key=span, default=None)
        if ends and span(ends) > 1e-3 * size:
            places = [plan.places[end] for end in ends]
            break
    else:
        link, ends = action.link, None
        places = [plan.places[plan.bases[link][0]] + step for step in (0, size / 4)]
    arm = places[1] - places[0]
    force = 1j * arm * (action.value / np.abs(arm) ** 2)
    images = [QUARTER_TURN * plan.image_at(link, place) for place in places]
    return [
        LeverForce(action, images[0], -force, 1, np.abs(arm), ends or ()),
        LeverForce(action, images[1], force, 2, np.abs(arm), ends or ()),
    ]


def _turning_with(mechanism: Mechanism, link: int) -> list[int]:
    """The link, then all that prismatic pairs force to turn with it."""
    family = [link]
    for member in family:
        for pair in mechanism.structure.pairs:
            if isinstance(pair, Slide) and pair.joins(member) and pair.other(member) not in family:
                family.append(pair.other(member))
    return family
