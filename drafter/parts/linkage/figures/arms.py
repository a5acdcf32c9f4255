"""The arms in the moment equations, named once for the sheet and the note."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, permutations

from drafter.frozen import frozen
from drafter.mechanics.linkage.free_bodies import Balance, FreeBody, Push
from drafter.mechanics.linkage.inertia_shifts import Shift, Shifts
from drafter.mechanics.linkage.lever import QUARTER_TURN, LeverForce
from drafter.mechanics.linkage.recipes import Moments
from drafter.mechanics.plane import cross, dot
from drafter.notation import Symbol, Words
from drafter.parts.linkage.figures.names import POLES, Names, pair_index


@frozen
class Arm:
    """The arm of a force in a moment equation, with its symbol.

    `length` is positive for a counter-clockwise moment. An arm that is simply the distance between
    two points is called l, and needs no drawing; any other is an h.
    """

    symbol: Symbol
    length: float
    is_distance: bool = False


Arms = dict[tuple[Balance, Push], Arm]


def _numbers(names: Names) -> Iterator[int]:
    """1, 2, 3…, without those that name the shift of a reaction along its guide, as h₁₂ does."""
    slides = [link.slide for link in names.analysis.linkage.moving if link.slide]
    taken = {pair_index(*ends) for each in slides for ends in permutations((each.by, each.on))}
    return (number for number in count(1) if str(number) not in taken)


class _Namer:
    """Gives the arms about one centre their numbers: forces on one line share one."""

    def __init__(self, numbers: Iterator[int]) -> None:
        self.numbers = numbers
        self.feet: dict[Symbol, complex] = {}

    def arm(self, length: float, along: complex) -> Arm:
        foot = -1j * along * length
        same = (h for h, other in self.feet.items() if abs(other - foot) <= 1e-9 * abs(foot))
        symbol = next(same, None) or Symbol("h", str(next(self.numbers)))
        self.feet[symbol] = foot
        return Arm(symbol, length)


def name_arms(names: Names, bodies: list[FreeBody]) -> Arms:
    """The arm of each force in the bodies' moment equations, numbered h₁, h₂… where needed."""
    arms: Arms = {}
    numbers = _numbers(names)
    for balance in (balance for body in bodies for balance in body.balances):
        if isinstance(balance.step, Moments):
            namer = _Namer(numbers)
            for push in (*balance.found, *balance.known):
                if push.point:
                    length, distance = push.arm(balance.center), abs(push.at - balance.center)
                    if abs(length) > (1 - 1e-12) * distance and not push.offset:
                        symbol = names.length(balance.step.about, push.point)
                        arms[balance, push] = Arm(symbol, length, is_distance=True)
                    else:
                        arms[balance, push] = namer.arm(length, push.direction)
    return arms


@frozen
class LeverArm:
    """A force on the lever, at its image in m/s, and its `length` in the moment equation.

    That is an `arm`, or else the segment between two points of the plan, which needs no drawing.
    A force has neither if it meets the pole, or if its twin's segment serves their couple.
    """

    symbol: Symbol
    image: complex
    force: complex
    length: float = 0.0
    arm: Arm | None = None
    segment: tuple[Words, Words] | None = None


def shift_symbol(names: Names, link: int) -> Symbol:
    """The arm by which a link's inertia force is moved."""
    return Symbol("h", f"{names.words.index('inertia')}{link}")


def shifted_image(names: Names, shift: Shift) -> complex:
    """The point of the lever at which a moved inertia force acts, in m/s."""
    plan, center = names.analysis.velocities, shift.force.point
    assert center
    image = plan.image_at(shift.force.link, plan.places[center] + shift.offset)
    return QUARTER_TURN * complex(image[names.analysis.design.index])


def lever_arms(names: Names, after: Arms, shifts: Shifts) -> list[LeverArm]:
    """The forces on Zhukovsky's lever with their arms, numbered on from those of the groups."""
    analysis, index = names.analysis, names.analysis.design.index
    taken = {arm.symbol for arm in after.values() if not arm.is_distance}
    namer = _Namer(islice(_numbers(names), len(taken), None))
    forces = [analysis.spread(each.force) for each in analysis.lever.forces]
    least = 1e-10 * max((abs(force).max() for force in forces), default=0)
    driving, found = analysis.linkage.driving, list[LeverArm]()
    shortest = 1e-10 * abs(driving.speed) / driving.unit * analysis.linkage.size
    for each, values in zip(analysis.lever.forces, forces, strict=True):
        image, force = complex(each.image[index]), complex(values[index])
        point, shift = each.action.point, shifts.get(each.action.link)
        if abs(force) <= least or (shift and each.action is shift.moment):
            continue
        if shift and each.action is shift.force:
            point, image = shift.point, shifted_image(names, shift)
        bare, along = LeverArm(names.lever_force(each), image, force), force / abs(force)
        couple = _couple_segment(names, each)
        start = found[-1].image if couple and each.side == 2 else 0j
        length = float(cross(image - start, along))
        if abs(length) <= shortest or (couple and each.side == 1):
            found.append(bare)
        elif couple:
            found.append(replace(bare, length=length, segment=couple))
        elif point and abs(dot(image, along)) <= shortest:
            found.append(replace(bare, length=length, segment=(POLES["v"], names.image(point))))
        else:
            found.append(replace(bare, length=length, arm=namer.arm(length, along)))
    return found


def _couple_segment(names: Names, force: LeverForce) -> tuple[Words, Words] | None:
    """The images at which a moment's two forces act, square to the segment between them."""
    if not force.ends or any(end.rays for end in force.ends):
        return None
    first, second = map(names.image, force.ends)
    return first, second
