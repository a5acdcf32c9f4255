"""A link's inertia force and moment as one force, moved off the centre of mass by M / F."""

from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import PositionAnalysis, pick
from drafter.mechanics.linkage.loads import Action
from drafter.mechanics.linkage.model import Mark

# The longest arm that stays in a figure, as a share of the size of its group or of the lever.
REACH = 0.6
LETTERS = "TUWZYX"


@frozen
class Shift:
    """The move of an inertia force, square to itself, by which it takes its moment's place.

    `point` names the point of the link at which the force then acts.
    """

    force: Action
    moment: Action
    point: Mark
    offset: complex


# By link.
Shifts = dict[int, Shift]


def inertia_shifts(analysis: PositionAnalysis) -> Shifts:
    """The shifts at the design position. A link with no force, or too long an arm, has none."""
    index, plan, accelerations = analysis.design.index, analysis.velocities, analysis.accelerations
    taken = {name[0].upper() for name in analysis.linkage.carriers}
    letter = next((each for each in LETTERS if each not in taken), LETTERS[0])
    fastest = max(abs(pick(v, index)) for mark, v in plan.images.items() if not mark.rays)
    loads = [each for each in analysis.actions if each.kind == "inertia"]
    shifts: Shifts = {}
    for moment in (each for each in loads if not each.point):
        link = moment.link
        force = next((each for each in loads if each.point and each.link == link), None)
        # The plan's zeros are exact, where the loads' may be rounding noise.
        if not (force and force.point and pick(accelerations.images[force.point], index)):
            continue
        if not pick(accelerations.rate(link), index):
            continue
        value, size = pick(force.value, index), _body_size(analysis, link)
        arm = pick(moment.value, index).real / abs(value)
        on_lever = abs(arm * pick(plan.rate(link), index))
        if abs(arm) <= REACH * size and on_lever <= REACH * fastest:
            shifts[link] = Shift(force, moment, Mark(letter, link), -1j * arm * value / abs(value))
    return shifts


def _body_size(analysis: PositionAnalysis, link: int) -> float:
    """The distance between the farthest points of the link's group, or of the driver."""
    groups = (each.members for each in analysis.mechanism.structure.groups if link in each.members)
    links = (link,) if link == analysis.linkage.driver else next(groups)
    marks = [mark for each in links for mark in analysis.velocities.marks[each]]
    places = [analysis.place(mark, analysis.design.index) for mark in marks]
    return max(abs(first - second) for first in places for second in places)
