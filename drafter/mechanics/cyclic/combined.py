"""Several mechanisms on one main shaft, with their loads and inertias reduced to it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.cyclic.geneva import Geneva
from drafter.mechanics.dynamics.reduction import cycle_marks, gauss_points, reduce_to_crank
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.solution import LinkageSolution
from drafter.mechanics.plane import TURN, Array
from drafter.mechanics.programs import Lift
from drafter.mechanics.search import merged, subdivided
from drafter.mechanics.transfer import Linear, Transfer, chained, piece_marks
from drafter.problems import refusal

MOST_TURNS, CELLS_PER_TURN = 24, 1440


@frozen
class Coupling:
    """How one part is geared to the main shaft, or to the linkage's output.

    `ratio` is the speed of what drives a part over the part's own. The part is `phase` into its
    cycle when the main shaft is at 0, or, `after_linkage`, when that is in its position 0.
    """

    ratio: float = 1.0
    phase: float = 0.0
    after_linkage: bool = False


@frozen
class Combined:
    """The description of a main shaft: its speed, its inertia, and each part's coupling."""

    omega: float
    couplings: Mapping[str, Coupling]
    inertia: float = 0.0
    fluctuation: float | None = None


class ShaftReduction(NamedTuple):
    """A moment and an inertia, reduced to the main shaft."""

    moment: Array
    inertia: Array


@frozen
class Member:
    """One mechanism of a combination, as the main shaft sees it.

    A part against the angle that its own input has turned: its output, and the moment of its loads
    with its inertia. `turns` is the length of its cycle, and `marks` are the angles in it at which
    something happens that equal steps could miss.
    """

    name: str
    output: Transfer
    is_angle: bool
    reduced: Callable[[Array], tuple[Array, Array]]
    marks: Array
    turns: int = 1


def linkage_member(machine: Machine) -> Member:
    """A linkage as a member, with its angle and its output counted from position 0."""
    sense, travel = machine.linkage.sense, machine.output
    zero = float(travel.measure(np.array([machine.start])).position[0])
    sign = machine.output_sense

    def output(turned: Array) -> Lift:
        value, slope, curvature = travel.measure(machine.angles(turned))
        return Lift(turned, sign * (value - zero), sign * sense * slope, sign * curvature)

    def reduced(turned: Array) -> tuple[Array, Array]:
        found = reduce_to_crank(machine, machine.angles(turned))
        return sense * found.moment, found.inertia

    return Member(
        "linkage",
        output,
        not travel.is_length,
        reduced,
        cycle_marks(machine),
        machine.linkage.turns,
    )


def cam_member(solution: CamSolution) -> Member:
    """A cam as a member, loaded by its spring and, on the rise, by its working load."""
    cam, closing = solution.cam, solution.closing

    def reduced(turned: Array) -> tuple[Array, Array]:
        lift = solution.motion(turned % TURN)
        spring = closing.fitted.force(lift.value) if closing else 0
        return -(spring + cam.load * (lift.slope > 0)) * lift.slope, cam.inertia * lift.slope**2

    return Member(
        "cam",
        lambda turned: solution.motion(turned % TURN),
        cam.oscillates,
        reduced,
        piece_marks(solution.lift),
    )


def geneva_member(drive: Geneva) -> Member:
    """A Geneva drive as a member, with the wheel's load and inertia reduced to its crank."""

    def reduced(turned: Array) -> tuple[Array, Array]:
        wheel = drive.wheel(turned)
        # A balancer's spring gives the crank just what the wheel's inertia takes.
        spring = drive.inertia_torque(wheel) if drive.balancer else 0.0
        return spring - drive.load * wheel.slope, drive.inertia * wheel.slope**2

    return Member("geneva", drive.wheel, True, reduced, piece_marks(drive.program.samples))


@frozen(eq=False)
class Combination:
    """The members on one main shaft, worked out over one cycle of the whole machine."""

    combined: Combined
    members: tuple[Member, ...]

    def drive(self, name: str) -> Transfer:
        """From the main shaft to a part's input."""
        coupling = self.combined.couplings[name]
        gear = Linear(1 / coupling.ratio, coupling.phase)
        if coupling.after_linkage:
            return chained(self.drive("linkage"), self.members[0].output, gear)
        return gear

    def speed(self, name: str) -> float:
        """A part's mean input speed, as a share of the main shaft's."""
        coupling = self.combined.couplings[name]
        if not coupling.after_linkage:
            return 1 / coupling.ratio
        advance = float(np.diff(self.members[0].output(np.array([0, TURN])).value)[0])
        if not self.members[0].is_angle or round(advance / TURN) != 1:
            raise refusal("output_must_turn")
        return self.speed("linkage") / coupling.ratio

    @cached_property
    def turns(self) -> int:
        periods = [each.turns / self.speed(each.name) for each in self.members]
        exact = [Fraction(each).limit_denominator(MOST_TURNS) for each in periods]
        turns = math.lcm(*(each.numerator for each in exact))
        if not 0 < turns <= MOST_TURNS or not np.allclose(
            np.array(exact, float), periods, rtol=1e-9, atol=0
        ):
            raise refusal("no_common_cycle", most=MOST_TURNS)
        return turns

    @cached_property
    def angles(self) -> Array:
        """Equal steps of the main shaft, and more wherever a moment or an inertia changes fast."""
        nodes = np.linspace(0, TURN * self.turns, CELLS_PER_TURN * self.turns + 1)
        for each in self.members:
            inputs, cycle = self.drive(each.name)(nodes).value, TURN * each.turns
            cycles = np.arange(inputs.min() // cycle, inputs.max() // cycle + 1)
            marks = (each.marks + cycle * cycles[:, None]).ravel()
            nodes = merged(nodes, np.interp(marks, np.maximum.accumulate(inputs), nodes))
        return subdivided(self._sums, nodes)[0]

    @property
    def whole_degrees(self) -> Array:
        """The indices of those of `angles`, the last one included."""
        return np.searchsorted(self.angles, np.radians(np.arange(360 * self.turns + 1)) - 2e-9)

    @cached_property
    def outputs(self) -> dict[str, Lift]:
        return {
            each.name: chained(self.drive(each.name), each.output)(self.angles)
            for each in self.members
        }

    def shares(self, angles: Array) -> dict[str, tuple[Array, Array]]:
        """Each part's moment and inertia on the main shaft."""
        found = {}
        for each in self.members:
            drive = self.drive(each.name)(angles)
            moment, inertia = each.reduced(drive.value)
            found[each.name] = moment * drive.slope, inertia * drive.slope**2
        return found

    def _sums(self, angles: Array) -> Array:
        return np.sum(list(self.shares(angles).values()), axis=0)

    @cached_property
    def reduced(self) -> ShaftReduction:
        moment, inertia = self._sums(self.angles)
        return ShaftReduction(moment, inertia + self.combined.inertia)

    @cached_property
    def work(self) -> Array:
        moments = self._sums(gauss_points(self.angles))[0].reshape(-1, 2).mean(axis=1)
        return np.append(0, np.cumsum(moments * np.diff(self.angles)))

    @property
    def driving_moment(self) -> float:
        lost = -self.work[-1]
        return float(lost / self.angles[-1]) if abs(lost) > 1e-6 * np.abs(self.work).max() else 0.0

    @property
    def energy(self) -> Array:
        return self.work + self.driving_moment * self.angles

    @property
    def tangents(self) -> tuple[float, float]:
        """Where the energy–mass diagram's tangents for ωmax and ωmin cut the ΔT axis."""
        half = (self.combined.fluctuation or 0) / 2
        upper, lower = (
            self.energy - self.reduced.inertia * (self.combined.omega * k) ** 2 / 2
            for k in (1 + half, 1 - half)
        )
        return float(upper.max()), float(lower.min())

    @property
    def flywheel(self) -> float | None:
        if self.combined.fluctuation is None:
            return None
        upper, lower = self.tangents
        return max((upper - lower) / (self.combined.omega**2 * self.combined.fluctuation), 0.0)


def combine(
    combined: Combined,
    linkage: LinkageSolution | None,
    cam: CamSolution | None,
    geneva: Geneva | None,
) -> Combination:
    """Hang on the main shaft those members that there are."""
    if linkage and not linkage.machine.driving.is_cyclic:
        raise refusal("shaft_needs_crank")
    members = [
        *([linkage_member(linkage.machine)] if linkage else []),
        *([cam_member(cam)] if cam else []),
        *([geneva_member(geneva)] if geneva else []),
    ]
    couplings = {each.name: combined.couplings.get(each.name, Coupling()) for each in members}
    if linkage and linkage.cam:
        # A cam that leads a link is on the crank, and its angle 0 is the crank's.
        if couplings["cam"].phase:
            raise refusal("cam_phase_fixed")
        own, machine = couplings["linkage"], linkage.machine
        couplings["cam"] = replace(own, phase=own.phase + machine.linkage.sense * machine.start)
    return Combination(replace(combined, couplings=couplings), tuple(members))
