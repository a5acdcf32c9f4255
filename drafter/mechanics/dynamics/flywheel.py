"""Wittenbauer's method, with exact tangents, and the crank's true speed."""

from dataclasses import replace

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.dynamics.reduction import Cycle, integrate_cycle, reduce_to_crank
from drafter.mechanics.dynamics.wheel import Flywheel, size_wheel
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.plane import Array, denoise
from drafter.mechanics.search import merged
from drafter.problems import refusal


@frozen
class Dynamics:
    """A machine's steady motion: its flywheel, and the crank's true speed over the cycle.

    Speeds and accelerations are positive in the crank's direction. The diagram plots the inertia
    less its `constant_inertia`. Its tangents cut the ΔT axis at `upper` (point k) and `lower`
    (point l). `needed` is the inertia that δ asks to add, and is negative where the links alone are
    heavy enough.
    """

    cycle: Cycle
    mean_speed: float
    allowed: float
    constant_inertia: float
    rotor_inertia: float
    upper: float
    lower: float
    needed: float
    start_energy: float
    omega: Array
    epsilon: Array
    wheel: Flywheel | None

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


def steady_motion(machine: Machine, cycle: Cycle) -> Dynamics:
    """The flywheel and the true speed, on the cycle's nodes and at the speed's exact extremes."""
    rough = _on_nodes(machine, cycle)
    if not rough.fluctuation:
        return rough
    extremes = []
    for speed in (*rough.limits, rough.omega.min(), rough.omega.max()):
        # The slope of ΔT − J·ω²/2 is zero where the tangent for this speed touches the diagram.
        rest = cycle.steady_moment - speed**2 / 2 * cycle.inertia_slope
        after, before = (cycle.moment + rest)[:-1], (cycle.moment_before + rest)[1:]
        cells = np.flatnonzero(after * before < 0)
        shares = after[cells] / (after[cells] - before[cells])
        extremes.append(cycle.turned[cells] + shares * np.diff(cycle.turned)[cells])
    return _on_nodes(machine, integrate_cycle(machine, merged(cycle.turned, *extremes)))


def _on_nodes(machine: Machine, cycle: Cycle) -> Dynamics:
    """The steady motion, found on the cycle's own nodes only.

    With T = T₀ + ΔT = (J + J_f)·ω²/2, the speed touches ω(1 ± δ/2) and never passes them. Given the
    flywheel in place of δ, the same diagram is read the other way.
    """
    linkage = machine.linkage
    design, speed, energy = linkage.flywheel, abs(linkage.speed), cycle.energy
    own, rotor = _constant_part(machine, cycle), linkage.rotor_inertia
    variable, allowed, start = cycle.inertia - own, linkage.fluctuation or 0.0, None
    if design.inertia is not None:
        total = _positive(cycle.inertia + rotor + design.inertia * design.ratio**2)
        start = _start_energy(energy, total, speed)
        if (start + energy).min() < 1e-6 * total.max() * speed**2:
            raise refusal("cannot_keep_turning")
        allowed = max(float(np.ptp(np.sqrt(2 * (start + energy) / total))) / speed, 1e-9)
    slow, fast = speed * (1 - allowed / 2), speed * (1 + allowed / 2)
    upper = float((energy - variable * fast**2 / 2).max())
    lower = float((energy - variable * slow**2 / 2).min())
    needed = (upper - lower) / (speed**2 * allowed) - own - rotor
    if design.inertia is not None:
        needed = design.inertia * design.ratio**2

    total = _positive(cycle.inertia + rotor + max(needed, 0))
    if start is None:
        start = (
            (needed + own + rotor) * fast**2 / 2 - upper
            if needed > 0
            else _start_energy(energy, total, speed)
        )
    omega = np.sqrt(2 * (start + energy) / total)
    excess = cycle.moment + cycle.steady_moment - omega**2 / 2 * cycle.inertia_slope
    wheel = (
        size_wheel(needed / design.ratio**2, fast * design.ratio, design) if needed > 0 else None
    )
    return Dynamics(
        cycle,
        speed,
        allowed,
        own,
        rotor,
        upper,
        lower,
        needed,
        start,
        omega,
        denoise(excess / total, speed**2),
        wheel,
    )


def at_true_speed(machine: Machine, dynamics: Dynamics) -> Machine:
    """The same machine with its flywheel on, turning as it really does."""
    cycle, added = dynamics.cycle, dynamics.inertia + dynamics.rotor_inertia

    def rates(turned: Array) -> tuple[Array, Array]:
        reduced, sense = reduce_to_crank(machine, machine.angles(turned)), machine.linkage.sense
        excess = sense * reduced.moment + cycle.steady_moment
        # From the node before, the work is a trapezium's area: no load jumps in between.
        node = np.maximum(np.searchsorted(cycle.turned, turned + 1e-9) - 1, 0)
        gained = (
            (cycle.moment[node] + cycle.steady_moment + excess) / 2 * (turned - cycle.turned[node])
        )
        omega = np.sqrt(
            2 * (dynamics.start_energy + cycle.energy[node] + gained) / (reduced.inertia + added)
        )
        return (
            omega,
            (excess - omega**2 / 2 * sense * reduced.inertia_slope) / (reduced.inertia + added),
        )

    return replace(machine, rates=rates, flywheel=added)


def _positive(inertia: Array) -> Array:
    if inertia.min() <= 0:
        raise refusal("nothing_to_smooth")
    return inertia


def _constant_part(machine: Machine, cycle: Cycle) -> float:
    """The crank's own inertia, or more if that leaves the diagram far from its axis."""
    crank = machine.mechanism.crank
    axis = crank.points[machine.mechanism.pivot]
    places = [(crank.mass, crank.center), *((k.mass, crank.points[k.point]) for k in crank.masses)]
    own = crank.whole_inertia + sum(mass * abs(place - axis) ** 2 for mass, place in places)
    least, swing = float(cycle.inertia.min()), float(np.ptp(cycle.inertia))
    return own if least - own <= swing / 3 else least - swing / 4


def _start_energy(energy: Array, inertia: Array, speed: float) -> float:
    """The T₀ at which the mean of the least and the greatest speed is `speed`."""
    steady = inertia * speed**2 / 2 - energy
    low, high = max(float(steady.min()), float(-energy.min())), float(steady.max())
    for _ in range(60):
        middle = (low + high) / 2
        omega = np.sqrt(2 * (middle + energy) / inertia)
        low, high = (middle, high) if omega.min() + omega.max() < 2 * speed else (low, middle)
    return high
