"""Gas in a cylinder: which stroke it is in, and its pressure."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.model import STROKES, Coordinate, Gas
from drafter.mechanics.linkage.travel import Travel
from drafter.mechanics.plane import TURN, Array, dot
from drafter.problems import refusal


@frozen(eq=False)
class Cylinder:
    """A gas load, with the side of its head and its timing in the cycle.

    Its first branch begins when the crank has turned through `begins` since position 0.
    """

    gas: Gas
    head: int
    begins: float = 0.0

    @property
    def fires(self) -> float:
        """The angle turned since position 0 when the expansion begins, for four strokes."""
        return (self.begins + TURN / 2 * list(self.gas.branches).index("expansion")) % (2 * TURN)

    def pressures(
        self, turned: Array, sense: Array, from_head: Array, ending: Array
    ) -> tuple[Array, Array]:
        """On the head's side of the piston, and on the rod's. `ending` looks back at a jump."""
        branches = list(self.gas.branches.values())
        towards = sense == self.head
        turn = ((turned - self.begins + 1e-9) // TURN).astype(int) % (len(branches) // 2)
        shares = [branch(from_head, backwards=towards ^ ending) for branch in branches]
        front = self.gas.pressure * np.choose(2 * turn + towards, shares)
        if self.gas.rod is None:
            return front, np.zeros(front.shape)
        behind = [branch(1 - from_head, backwards=~towards ^ ending) for branch in branches]
        return front, self.gas.pressure * np.where(towards, behind[0], behind[1])

    def force(self, turned: Array, sense: Array, from_head: Array, ending: Array) -> Array:
        """Along the guide."""
        front, back = self.pressures(turned, sense, from_head, ending)
        return self.head * (back * self.gas.back_area - front * self.gas.area)

    def stroke_work(self, sense: int) -> float:
        """The size of the gas's work in the strokes of one direction, for a unit of travel."""
        first = 1 if sense == self.head else 0
        branches = list(self.gas.branches.values())[first::2]
        return abs(self.gas.pressure * self.gas.area * sum(branch.area for branch in branches))


def head_of(gas: Gas, travel: Travel) -> int:
    """The end of a piston's travel at which the head is: +1 forward, −1 backward.

    Unless it is stated, the head is at the end of the stroke further from the crank's axis.
    """
    if not travel.is_length or travel.extremes is None:
        raise refusal("gas_needs_piston", load=gas.entry, link=gas.link)
    if gas.head:
        return gas.head
    mechanism, linkage = travel.mechanism, travel.mechanism.linkage
    poses = mechanism.move(np.array([each.angle for each in travel.extremes]))
    if gas.slide:
        # On a moving guide it is where the two links are pushed closest together.
        ends = (
            next(iter(linkage.links[k].points.values()), 0j) for k in (gas.slide.by, gas.slide.on)
        )
        near, far = (
            poses[k].at(end).position
            for k, end in zip((gas.slide.by, gas.slide.on), ends, strict=True)
        )
        gaps = np.abs(far - near) + np.zeros(2)
        return 1 if gaps[1] <= gaps[0] + 1e-12 else -1
    axis = poses[linkage.driver].motion.position.mean()
    middle = (travel.extremes[0].value + travel.extremes[1].value) / 2
    return 1 if middle >= dot(axis, travel.guide or 1) - 1e-12 else -1


def time_cylinders(
    cylinders: list[Cylinder], travels: dict[Coordinate, Travel], start: float, sense: int
) -> list[Cylinder]:
    """Put each four-stroke cylinder into the right one of the cycle's two turns."""
    timed: list[Cylinder] = []
    for cylinder in cylinders:
        gas, extremes = cylinder.gas, travels[cylinder.gas.coordinate].extremes
        assert extremes
        ends = extremes[::-1] if cylinder.head > 0 else extremes
        # How long ago the piston was last at the head, and at the other end.
        top, bottom = ((sense * (start - end.angle) + 1e-9) % TURN - 1e-9 for end in ends)
        begins = -top
        if gas.follows and timed:
            begins = timed[-1].begins + (begins - timed[-1].begins - 1e-6) % TURN + 1e-6
        elif len(gas.branches) == 4:
            possible = [name for name, away in STROKES.items() if away == (top < bottom)]
            if gas.starts and gas.starts not in possible:
                raise refusal(
                    "wrong_first_stroke",
                    load=gas.entry,
                    link=gas.link,
                    known=possible,
                )
            stroke = gas.starts or ("expansion" if top < bottom else "compression")
            if stroke in ("expansion", "exhaust"):
                begins -= TURN
        timed.append(Cylinder(gas, cylinder.head, begins))
    return [
        each for _, row in groupby(timed, lambda each: each.gas.entry) for each in _even([*row])
    ]


def _even(row: list[Cylinder]) -> list[Cylinder]:
    """One table's cylinders, spread over the cycle's two turns.

    If all fire within one turn, the cycle's other turn goes into the shortest interval.
    """
    begins = np.array([each.begins for each in row])
    intervals = np.diff(begins, append=begins[0] + TURN).round(6)
    if len(row[0].gas.branches) < 4 or intervals[-1] <= intervals.min():
        return row
    last = int(intervals.argmin())
    return [replace(each, begins=each.begins + TURN * (k > last)) for k, each in enumerate(row)]
