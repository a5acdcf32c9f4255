"""A machine worked out at its numbered and extreme positions."""

from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.diagrams import Diagrams, differentiate
from drafter.mechanics.linkage.lever import Lever, balance_lever
from drafter.mechanics.linkage.loads import (
    Action,
    all_actions,
)
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.mechanism import Mechanism, at_speed
from drafter.mechanics.linkage.model import Linkage, Mark
from drafter.mechanics.linkage.plans import Plan, construct_plans
from drafter.mechanics.linkage.pose import Poses, mark_motion
from drafter.mechanics.linkage.statics import Statics, reactions_at
from drafter.mechanics.plane import TURN, Array, dot
from drafter.problems import refusal


@frozen
class Position:
    """A numbered or an extreme position of the crank.

    `index` finds the position in every array. An extreme position that falls between two numbered
    ones has the number of the one before it, with primes.
    """

    index: int
    number: int
    primes: int
    turned: float
    is_extreme: bool


@frozen(eq=False)
class PositionAnalysis:
    """A machine worked out at the positions of its plan, as the sheets show it.

    Arrays hold the numbered positions first, then the primed ones. `chosen` is the number of the
    design position, where another analysis has settled it.
    """

    machine: Machine
    positions: tuple[Position, ...]
    angles: Array
    poses: Poses
    velocities: Plan
    accelerations: Plan
    actions: list[Action]
    statics: Statics
    lever: Lever
    diagrams: Diagrams | None
    chosen: int | None = None

    @property
    def linkage(self) -> Linkage:
        return self.machine.linkage

    @property
    def mechanism(self) -> Mechanism:
        return self.machine.mechanism

    @property
    def numbered(self) -> tuple[Position, ...]:
        return tuple(position for position in self.positions if not position.primes)

    @property
    def in_order(self) -> list[Position]:
        return sorted(self.positions, key=lambda position: position.turned)

    def spread(self, values: Array) -> Array:
        """One value for each position, even of something constant."""
        return np.broadcast_to(values, self.angles.shape)

    def place(self, mark: Mark, index: int) -> complex:
        return pick(mark_motion(self.linkage, self.poses, mark).position, index)

    @cached_property
    def design(self) -> Position:
        """The position that is worked in full: by default, where the loads take most power."""
        numbered = self.numbered
        is_changing = self.mechanism.is_changing(self.angles, np.radians(0.1))[: len(numbered)]
        number = self.linkage.design_position if self.chosen is None else self.chosen
        if number is not None:
            if is_changing[number]:
                raise refusal("design_at_change_point")
            return numbered[number]
        # A machine that starts from rest has no velocity plan in position 0.
        is_changing[0] |= self.linkage.starts_at_rest and len(numbered) > 1
        power = np.zeros(self.angles.shape)
        for action in self.actions:
            if action.kind not in ("weight", "inertia"):
                if action.point is None:
                    power += action.value * self.velocities.rate(action.link)
                else:
                    power += dot(action.value, self.velocities.images[action.point])
        power = power[: len(numbered)]
        if not power.any():
            later = numbered[max(1, round(self.linkage.positions / 6)) :] + numbered
            return next(position for position in later if not is_changing[position.index])
        taken = power if power.sum() > 1e-9 * np.abs(power).sum() else -power
        return numbered[int((np.round(taken / np.abs(taken).max(), 9) - 3 * is_changing).argmax())]

    @property
    def accelerated(self) -> list[Position]:
        """The positions that get an acceleration plan, the design position first."""
        if len(self.numbered) == 1:
            return [self.design]
        numbers = self.linkage.acceleration_plans
        others = [self.numbered[number] for number in numbers if number != self.design.number]
        return [self.design, *(dict.fromkeys(others) or [self._second_position()])]

    def _second_position(self) -> Position:
        """Position 0, unless its plan would dwarf the design position's."""
        sizes = np.abs(np.array(list(self.accelerations.images.values()))).max(axis=0)
        count, first = self.linkage.positions, self.design.number
        usual = 0 if first else max(1, count // 4)
        # After it, the positions from the opposite one outwards.
        others = sorted(
            range(count), key=lambda k: -abs((k - first + count / 2) % count - count / 2)
        )
        for number in (usual, *others[: count // 2 + 2]):
            position = self.numbered[number]
            if number != first and sizes[position.index] <= 2 * sizes[self.design.index]:
                return position
        return self.numbered[usual]


def pick(values: Array, index: int) -> complex:
    """The value at one position, from an array that has a single value if it is constant."""
    return complex(values[index if len(values) > 1 else 0])


def analyse_positions(machine: Machine, design: int | None = None) -> PositionAnalysis:
    """Work a machine out at its positions: plans, reactions, the lever and the diagrams.

    `design` overrules the design position.
    """
    mechanism = machine.mechanism
    positions = _positions(machine)
    angles = machine.angles(np.array([position.turned for position in positions]))
    poses = machine.move(angles)
    velocities, accelerations = construct_plans(mechanism, poses)
    actions = all_actions(machine, angles, poses)
    return PositionAnalysis(
        machine,
        positions,
        angles,
        poses,
        velocities,
        accelerations,
        actions,
        reactions_at(mechanism, angles, poses, actions),
        balance_lever(mechanism, _moving(machine, angles, velocities), actions),
        differentiate(machine),
        design,
    )


def _moving(machine: Machine, angles: Array, velocities: Plan) -> Plan:
    """The velocity plan; where the machine is still at rest, the one at its given speed."""
    if velocities.speed.all():
        return velocities
    speed = np.where(velocities.speed, velocities.speed, machine.driving.speed)
    poses = at_speed(machine.mechanism.move(angles), speed, np.zeros(1))
    return construct_plans(machine.mechanism, poses)[0]


def _positions(machine: Machine) -> tuple[Position, ...]:
    driving, strokes, each_turn = machine.driving, machine.strokes, machine.linkage.positions
    if driving.is_instant:
        return (Position(0, 0, 0, 0.0, False),)
    step, count = driving.length / each_turn, each_turn * machine.linkage.turns + driving.is_range
    turned = machine.turned(np.array([strokes.begin.angle, strokes.end.angle] if strokes else []))
    period = count if driving.is_range else each_turn
    steps = sorted((turned if driving.is_range else turned % TURN) / step)

    def is_whole(at: float) -> bool:
        # Closer than this, an extreme position could not be told from its neighbour on paper.
        return abs(at - round(at)) * step < np.radians(0.02) * min(driving.unit, driving.length)

    on_step = {round(at) % period for at in steps if is_whole(at)}
    positions = [Position(k, k, 0, k * step, k % period in on_step) for k in range(count)]
    for at in steps:
        if not is_whole(at):
            primes = sum(position.number == int(at) for position in positions)
            positions.append(Position(len(positions), int(at), primes, at * step, True))
    return tuple(positions)
