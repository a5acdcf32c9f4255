"""One pass that is not periodic: the speed from the work done, and the time as ∫ds/v."""

from dataclasses import replace

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.dynamics.reduction import (
    Cycle,
    cycle_nodes,
    gauss_points,
    integrate_cycle,
    reduce_to_crank,
)
from drafter.mechanics.dynamics.running import SpeedRecord, motor_torque, motor_work, record
from drafter.mechanics.linkage.equipment import Launch
from drafter.mechanics.linkage.friction import with_friction
from drafter.mechanics.linkage.loads import all_actions
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.statics import find_reactions
from drafter.mechanics.plane import Array
from drafter.mechanics.search import merged
from drafter.problems import refusal

# From rest the time grows as the root of the way, so the first cells are made shorter.
FIRST_SHARES = np.geomspace(1e-6, 0.02, 60)
MOST_ROUNDS, SETTLED, NO_PUSH = 60, 1e-7, 1e-9


@frozen(eq=False)
class Transient:
    """The true motion over one pass. Everything counts along the driver's own direction.

    `added` is the inertia of a flywheel and a motor's rotor. On the nodes of `cycle`, `drive` is
    the driving force or moment, `friction` what friction takes of it, and `energy` the kinetic
    energy, which is 0 past a stall. `drive_work` and `friction_work` are their works. `record`
    ends where the motion does.
    """

    machine: Machine
    cycle: Cycle
    added: float
    drive: Array
    drive_work: Array
    friction: Array
    friction_work: Array
    energy: Array
    record: SpeedRecord

    @property
    def stalls(self) -> bool:
        return not self.energy[1:].all()

    @property
    def stops_at(self) -> float | None:
        """The driver's coordinate at a stall."""
        return float(self.machine.angles(self.record.turned[-1])) if self.stalls else None

    @property
    def inertia(self) -> Array:
        return self.cycle.inertia + self.added

    def time_at(self, turned: Array) -> Array:
        """When the driver has gone so far; NaN past a stall."""
        return np.interp(
            turned, self.record.turned, self.record.time, right=np.nan if self.stalls else None
        )

    def turned_at(self, times: Array) -> Array:
        """How far the driver has gone at these times."""
        return np.interp(times, self.record.time, self.record.turned)

    def rates(self, turned: Array) -> tuple[Array, Array]:
        """The speed and the acceleration, from M = J·ε + (ω²/2)·dJ/dφ."""
        machine, nodes = self.machine, self.cycle.turned
        reduced, sense = reduce_to_crank(machine, machine.angles(turned)), machine.linkage.sense
        inertia, friction = reduced.inertia + self.added, np.interp(turned, nodes, self.friction)
        # From the node before, the work is a trapezium's area: no load jumps in between.
        node = np.clip(np.searchsorted(nodes, turned + 1e-9) - 1, 0, len(nodes) - 1)
        speed = np.sqrt(2 * self.energy[node] / inertia)
        before = self.drive[node] + self.cycle.moment[node] - self.friction[node]
        for _ in range(2):
            net = _drive(machine, turned, speed) + sense * reduced.moment - friction
            energy = self.energy[node] + (before + net) / 2 * (turned - nodes[node])
            speed = np.sqrt(2 * np.maximum(energy, 0) / inertia)
        net = _drive(machine, turned, speed) + sense * reduced.moment - friction
        return speed, (net - speed**2 / 2 * sense * reduced.inertia_slope) / inertia

    @property
    def moving(self) -> Machine:
        """The machine as it really moves."""
        return replace(self.machine, rates=self.rates, flywheel=self.added)


def run_pass(machine: Machine, positions: Array, added: float) -> Transient:
    """Solve the pass. Friction depends on the true motion, so the two are found in rounds."""
    launch = _launch(machine)
    more = [positions, machine.cycle * FIRST_SHARES, machine.cycle * launch.profile.corners]
    cycle = integrate_cycle(machine, cycle_nodes(machine, merged(*more)))
    if (cycle.inertia + added).min() <= 0:
        raise refusal("no_inertia")
    none = np.zeros(cycle.turned.shape)
    found = _solve(machine, cycle, added, none, none)
    for count in range(MOST_ROUNDS if machine.linkage.friction else 0):
        inner = gauss_points(cycle.turned)
        friction, between = np.split(_friction(found, np.append(cycle.turned, inner)), [len(none)])
        work = np.append(0, np.cumsum(between.reshape(-1, 2).mean(axis=1) * np.diff(cycle.turned)))
        if np.abs(friction - found.friction).max() <= SETTLED * np.abs(friction).max():
            break
        # Shorter steps settle friction that would overshoot.
        share = 1.0 if count < 8 else 0.5
        friction = found.friction + share * (friction - found.friction)
        work = found.friction_work + share * (work - found.friction_work)
        found = _solve(machine, cycle, added, friction, work)
    else:
        if machine.linkage.friction:
            raise refusal("friction_unsettled")
    return found


def _launch(machine: Machine) -> Launch:
    assert machine.linkage.launch
    return machine.linkage.launch


def _drive(machine: Machine, turned: Array, speed: Array) -> Array:
    launch, motor = _launch(machine), machine.linkage.motor
    if launch.drive is None and motor:
        torques = map(motor_torque(motor), (motor.ratio * speed).tolist())
        return motor.ratio * motor.efficiency * np.array(list(torques))
    ending = machine.driving.is_last(machine.angles(turned))
    return (launch.drive or 0.0) * launch.profile(turned / machine.cycle, backwards=ending)


def _solve(
    machine: Machine, cycle: Cycle, added: float, friction: Array, friction_work: Array
) -> Transient:
    launch, motor, inertia = _launch(machine), machine.linkage.motor, cycle.inertia + added
    loads = replace(cycle, work=cycle.work - friction_work)
    start = float(inertia[0]) * launch.speed**2 / 2
    if launch.drive is None and motor:
        work = motor_work(loads, inertia, motor)(start) - start
    else:
        inner = gauss_points(cycle.turned)
        means = _drive(machine, inner, 0 * inner).reshape(-1, 2).mean(axis=1)
        work = np.append(0, np.cumsum(means * np.diff(cycle.turned)))
    energy = start + work + loads.work
    push = _drive(machine, np.zeros(1), np.zeros(1))[0] + cycle.moment[0] - friction[0]
    if not start and push <= NO_PUSH * np.abs(energy).max() / machine.cycle:
        # Balanced at rest, it stays there, however much the drive would grow further on.
        energy = np.zeros(energy.shape)
    run = record(loads, inertia, [energy])
    energy[1:] *= np.logical_and.accumulate(energy[1:] > 0)
    drive = _drive(machine, cycle.turned, np.sqrt(2 * energy / inertia))
    return Transient(machine, cycle, added, drive, work, friction, friction_work, energy + 0.0, run)


def _friction(found: Transient, turned: Array) -> Array:
    """What friction adds to the drive that this motion needs. Past a stall, the machine creeps."""
    machine, mechanism = found.machine, found.machine.mechanism
    creep = 1e-4 * abs(machine.driving.speed)

    def rates(turned: Array) -> tuple[Array, Array]:
        speed, acceleration = found.rates(turned)
        return np.maximum(speed, creep), acceleration

    moving, angles = replace(found.moving, rates=rates), machine.angles(turned)
    poses = moving.move(angles)
    actions = all_actions(moving, angles, poses)
    real = with_friction(mechanism, angles, poses, actions).statics.balancing
    return machine.linkage.sense * (real - find_reactions(mechanism, poses, actions).balancing)
