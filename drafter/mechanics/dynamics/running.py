"""The equation of motion with a motor: run-up, the steady cycle, and run-down.

It is integrated as energy against the angle turned, dT/dφ = M. The loads' share is their work,
which is known exactly, so only the motor's smooth share is left to the integrator.
"""

import math
import warnings
from bisect import bisect
from collections.abc import Callable

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.checks import an_angle
from drafter.mechanics.dynamics.reduction import Cycle
from drafter.mechanics.linkage.equipment import Motor
from drafter.mechanics.plane import Array
from drafter.problems import Problem, problem, refusal

UP_TO_SPEED, SETTLED, MOST_CYCLES = 0.95, 2e-6, 1500


@frozen
class SpeedRecord:
    """The crank's speed against time, and the angle turned."""

    time: Array
    turned: Array
    omega: Array

    @property
    def mean_speed(self) -> float:
        return float(self.omega.max() + self.omega.min()) / 2

    @property
    def fluctuation(self) -> float:
        return float(np.ptp(self.omega)) / self.mean_speed


@frozen
class Running:
    """A machine's run with its motor: run-up, steady cycle and run-down.

    After a stall there is no `steady` cycle; a machine that nothing stops has no `down`.
    """

    inertia: Array
    up: SpeedRecord
    steady: SpeedRecord | None
    down: SpeedRecord | None
    warnings: tuple[Problem, ...] = ()

    @property
    def run_up_time(self) -> float | None:
        if self.steady is None:
            return None
        return float(
            np.interp(
                UP_TO_SPEED * self.steady.mean_speed,
                np.maximum.accumulate(self.up.omega),
                self.up.time,
            )
        )


def motor_torque(motor: Motor) -> Callable[[float], float]:
    """A motor's torque as a function of its own speed in rad/s.

    Past a table's ends, its last pieces go on.
    """
    if motor.curve is None:

        def kloss(speed: float) -> float:
            slip = 1 - speed / motor.idle_speed
            return 2 * motor.peak_torque * slip * motor.peak_slip / (slip**2 + motor.peak_slip**2)

        return kloss
    speeds = (
        np.linspace(motor.curve.x[0], motor.curve.x[-1], 400)
        if motor.curve.is_spline
        else np.unique(motor.curve.x)
    )
    return _line(speeds, motor.curve(speeds))


def _line(xs: Array, ys: Array) -> Callable[[float], float]:
    """The broken line through these points, as a function of one number.

    np.interp for one number at a time costs ten times as much.
    """
    x, y, slopes, last = xs.tolist(), ys.tolist(), (np.diff(ys) / np.diff(xs)).tolist(), len(xs) - 2

    def at(value: float) -> float:
        k = min(max(bisect(x, value) - 1, 0), last)
        return y[k] + slopes[k] * (value - x[k])

    return at


def motor_work(cycle: Cycle, inertia: Array, motor: Motor) -> Callable[[float], Array]:
    """A function from the energy at the start to that plus the motor's work up to each node."""
    from scipy.integrate import odeint

    torque = motor_torque(motor)
    work_at = _line(cycle.turned, cycle.work)
    inertia_at = _line(cycle.turned, inertia)
    gain = motor.ratio * motor.efficiency

    def driving(turned: float, energy: Array) -> float:
        kinetic = max(float(energy[0]) + work_at(turned), 0.0)
        return gain * torque(motor.ratio * math.sqrt(2 * kinetic / inertia_at(turned)))

    def gained(start: float) -> Array:
        scale = float(inertia.max()) * (motor.idle_speed / motor.ratio) ** 2
        with warnings.catch_warnings(action="ignore"):
            return odeint(
                driving, [start], cycle.turned, tfirst=True, rtol=1e-9, atol=1e-10 * scale, hmax=0.2
            )[:, 0]

    return gained


def run_machine(cycle: Cycle, added: float, motor: Motor) -> Running:
    """Integrate the machine's motion with its motor, from rest in position 0.

    `added` is the inertia of the flywheel and the rotor.
    """
    inertia = cycle.inertia + added
    if inertia.min() <= 0:
        raise refusal("nothing_to_smooth", of_motor=True)
    gained = motor_work(cycle, inertia, motor)
    scale, start = float(inertia.max()) * (motor.idle_speed / motor.ratio) ** 2, 0.0
    energies: list[Array] = []
    while len(energies) < MOST_CYCLES:
        energies.append(gained(start) + cycle.work)
        if energies[-1][1:].min() <= 0:
            run = record(cycle, inertia, energies)
            stall = problem("stalls", time=float(run.time[-1]), angle=an_angle(run.turned[-1]))
            return Running(inertia, run, None, None, (stall,))
        if abs(energies[-1][-1] - start) < SETTLED * energies[-1].max():
            break
        start = float(energies[-1][-1])
        if start > 1e4 * scale:
            break
    else:
        start = math.inf
    if start > 1e4 * scale:
        return Running(
            inertia,
            record(cycle, inertia, energies),
            None,
            None,
            (problem("never_steady", cycles=len(energies)),),
        )
    steady = record(cycle, inertia, energies[-1:])
    return Running(
        inertia, record(cycle, inertia, energies), steady, _run_down(cycle, inertia, start, motor)
    )


def _run_down(cycle: Cycle, inertia: Array, start: float, motor: Motor) -> SpeedRecord | None:
    """The speed from switching off until the stop; None if that does not come soon enough.

    With the motor off, the energy is known without integrating.
    """
    change = cycle.work - motor.brake * motor.ratio * cycle.turned
    least, lost = start + change.min(), -change[-1]
    if least <= 0:
        count = 1
    elif lost > 0:
        count = math.ceil(least / lost) + 1
    else:
        return None
    if count > MOST_CYCLES:
        return None
    return record(cycle, inertia, [start + k * change[-1] + change for k in range(count)])


def record(cycle: Cycle, inertia: Array, energies: list[Array]) -> SpeedRecord:
    """The speed against time, from the energies of successive cycles, up to the first stop.

    Δt = 2Δφ/(ω₁ + ω₂) is exact at a constant ε, even from rest.
    """
    energy = np.concatenate([energies[0][:1], *(each[1:] for each in energies)])
    turned = np.concatenate(
        [[0], *(cycle.turned[1:] + k * cycle.turned[-1] for k in range(len(energies)))]
    )
    masses = np.concatenate([inertia[:1], np.tile(inertia[1:], len(energies))])
    if len(stops := np.flatnonzero(energy[1:] <= 0)):
        end = stops[0] + 1
        step, drop = turned[end] - turned[end - 1], max(energy[end - 1] - energy[end], 1e-300)
        turned[end] = turned[end - 1] + step * energy[end - 1] / drop
        energy, turned, masses = np.append(energy[:end], 0), turned[: end + 1], masses[: end + 1]
    omega = np.sqrt(2 * energy / masses)
    steps = 2 * np.diff(turned) / np.maximum(omega[1:] + omega[:-1], 1e-300)
    return SpeedRecord(np.concatenate([[0], np.cumsum(steps)]), turned, omega)
