"""Wittenbauer's method, with exact tangents, and the crank's true speed."""

from dataclasses import dataclass

import numpy as np

from drafter.mechanics.dynamics.reduction import Cycle, integrate_cycle
from drafter.mechanics.dynamics.wheel import Wheel, size_wheel
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.plane import Array, denoise
from drafter.problems import refusal


@dataclass(frozen=True)
class Dynamics:
    """The steady motion. Speeds and accelerations are positive in the crank's direction.

    The diagram plots the inertia less its `constant_inertia`. Its tangents cut the ΔT axis at
    `upper` (point k) and `lower` (point l). `needed` is the inertia that δ asks to add, and is
    negative where the links alone are heavy enough.
    """

    cycle: Cycle
    mean_speed: float
    allowed: float
    constant_inertia: float
    upper: float
    lower: float
    needed: float
    start_energy: float
    omega: Array
    epsilon: Array
    wheel: Wheel | None

    @property
    def inertia(self) -> float:
        return max(self.needed, 0.0)

    @property
    def variable_inertia(self) -> Array:
        return denoise(self.cycle.inertia - self.constant_inertia, float(self.cycle.inertia.max()))

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the greatest speed allowed."""
        return self.mean_speed * (1 - self.allowed / 2), self.mean_speed * (1 + self.allowed / 2)

    @property
    def fluctuation(self) -> float:
        """The δ that the machine really has."""
        return float(denoise(np.array(np.ptp(self.omega) / self.mean_speed), 1.0))


def steady_motion(machine: Machine, positions: Array, allowed: float) -> Dynamics:
    """With T = T₀ + ΔT = (J + J_f)·ω²/2, the speed touches ω(1 ± δ/2) and never passes them."""
    cycle = integrate_cycle(machine, positions)
    speed, constant = abs(machine.linkage.omega), _constant_part(machine, cycle)
    slow, fast = speed * (1 - allowed / 2), speed * (1 + allowed / 2)
    energy, variable = cycle.energy, cycle.inertia - constant
    upper = float((energy - variable * fast**2 / 2).max())
    lower = float((energy - variable * slow**2 / 2).min())
    needed = (upper - lower) / (speed**2 * allowed) - constant

    total = cycle.inertia + max(needed, 0)
    if total.min() <= 0:
        raise refusal("nothing_to_smooth", ("linkage", "fluctuation"))
    if needed > 0:
        start = (needed + constant) * fast**2 / 2 - upper
    else:
        start = _start_energy(energy, total, speed)
    omega = np.sqrt(2 * (start + energy) / total)
    excess = cycle.moment + cycle.steady_moment - omega**2 / 2 * cycle.inertia_slope
    epsilon = denoise(excess / total, speed**2)
    wheel = size_wheel(needed, fast, machine.linkage.flywheel) if needed > 0 else None
    return Dynamics(
        cycle, speed, allowed, constant, upper, lower, needed, start, omega, epsilon, wheel
    )


def _constant_part(machine: Machine, cycle: Cycle) -> float:
    """The crank's own inertia, or more if that leaves the diagram far from its axis."""
    crank = machine.mechanism.crank
    radius = abs(crank.center - crank.points[machine.mechanism.structure.bearing.point])
    own = crank.inertia + crank.mass * radius**2
    least, swing = float(cycle.inertia.min()), float(np.ptp(cycle.inertia))
    return own if least - own <= swing else least - swing / 4


def _start_energy(energy: Array, inertia: Array, speed: float) -> float:
    """The T₀ at which the mean of the least and the greatest speed is `speed`."""
    steady = inertia * speed**2 / 2 - energy
    low, high = max(float(steady.min()), float(-energy.min())), float(steady.max())
    for _ in range(60):
        middle = (low + high) / 2
        omega = np.sqrt(2 * (middle + energy) / inertia)
        low, high = (middle, high) if omega.min() + omega.max() < 2 * speed else (low, middle)
    return high
