"""Loads and masses reduced to the crank, and their work over a cycle."""

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.loads import applied_loads, load_corners, weights
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.plane import TURN, Array, denoise, dot
from drafter.mechanics.search import merged

CELLS_PER_TURN = 1440
# Gauss's two points: both lie inside a cell, so neither can land on a load's jump.
GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@frozen
class Reduced:
    """The reduced moment of loads and weights (counter-clockwise), the inertia, and dJ/dφ."""

    moment: Array
    inertia: Array
    inertia_slope: Array


def reduce_to_crank(machine: Machine, angles: Array) -> Reduced:
    """The loads and masses reduced to the crank, at these crank angles in radians.

    Loads are reduced by equal power, and masses by equal kinetic energy.
    """
    linkage, poses = machine.linkage, machine.mechanism.move(angles)
    moment, inertia, slope = (np.zeros(angles.shape) for _ in range(3))
    reach = 0.0
    for action in weights(machine) + applied_loads(machine, angles, poses):
        if action.point is None:
            moment += action.value * poses[action.link].omega
        else:
            moment += dot(action.value, mark_motion(linkage, poses, action.point).velocity)
        reach += float(np.abs(action.value).max()) * (linkage.size if action.point else 1)
    for link in linkage.moving:
        pose = poses[link.number]
        for point, mass in link.all_masses:
            _, velocity, acceleration = mark_motion(linkage, poses, point)
            inertia += mass * dot(velocity, velocity)
            slope += 2 * mass * dot(velocity, acceleration)
        inertia += link.whole_inertia * pose.omega**2
        slope += 2 * link.whole_inertia * pose.omega * pose.epsilon
    return Reduced(denoise(moment, reach / machine.driving.unit), denoise(inertia), slope)


def inertia_by_link(machine: Machine, angles: Array) -> dict[int, Array]:
    """Each moving link's part of the reduced inertia."""
    linkage, poses = machine.linkage, machine.mechanism.move(angles)
    parts = {}
    for link in linkage.moving:
        part = link.whole_inertia * poses[link.number].omega ** 2 + np.zeros(angles.shape)
        for point, mass in link.all_masses:
            part += mass * np.abs(mark_motion(linkage, poses, point).velocity) ** 2
        parts[link.number] = denoise(part)
    return parts


@frozen
class Cycle:
    """The reduced moment, its work and the reduced inertia over one cycle.

    The nodes include every position and every corner of a load. `moment` and `work` are those of
    the loads and weights, positive where they drive the crank. `moment` is the value just after
    each node, and `moment_before` the one just before it.
    """

    turned: Array
    moment: Array
    moment_before: Array
    work: Array
    inertia: Array
    inertia_slope: Array

    @property
    def steady_moment(self) -> float:
        """The constant moment that closes the cycle's work, positive where it drives."""
        return float(-self.work[-1] / self.turned[-1]) + 0.0

    @property
    def is_engine(self) -> bool:
        return self.steady_moment < 0

    @property
    def energy(self) -> Array:
        """ΔT, the kinetic energy gained since position 0."""
        excess = self.work + self.steady_moment * self.turned
        return denoise(excess, float(np.abs(self.work).max()))

    def nodes(self, turned: Array) -> Array:
        """The indices of the nodes at these angles."""
        return np.searchsorted(self.turned, turned - 2e-9)


def cycle_marks(machine: Machine) -> Array:
    """The angles turned since position 0 at which a load or the motion changes fast."""
    close = machine.turned(machine.mechanism.close_nodes)
    close = close % TURN if machine.driving.is_cyclic else close
    marks = [load_corners(machine), *(close + k * TURN for k in range(machine.linkage.turns))]
    return np.clip(np.concatenate(marks), 0, machine.cycle)


def cycle_nodes(machine: Machine, more: Array, cells_per_turn: int = CELLS_PER_TURN) -> Array:
    """Equal steps over the cycle, with its marks and these further angles."""
    cells = cells_per_turn * machine.linkage.turns
    return merged(np.linspace(0, machine.cycle, cells + 1), more, cycle_marks(machine))


def gauss_points(nodes: Array) -> Array:
    """The two points of Gauss's quadrature in each cell between nodes, in order."""
    return (nodes[:-1, None] + np.diff(nodes)[:, None] * GAUSS).ravel()


def integrate_cycle(machine: Machine, turned: Array) -> Cycle:
    """The reduced moment, its work and the reduced inertia on these nodes."""
    widths, sense, inner = np.diff(turned), machine.linkage.sense, gauss_points(turned)
    moments = sense * reduce_to_crank(machine, machine.angles(inner)).moment.reshape(-1, 2)
    work = np.concatenate([[0], np.cumsum(moments.mean(axis=1) * widths)])
    # Weights do no work over a cycle: what is left of it is the quadrature's error.
    if abs(work[-1]) < 1e-8 * np.abs(np.diff(work)).sum():
        work[-1] = 0
    ends = moments[:, 1] + (moments[:, 1] - moments[:, 0]) * (np.sqrt(3) - 1) / 2

    reduced = reduce_to_crank(machine, machine.angles(turned))
    before = np.concatenate([ends[-1:], ends])
    slope = sense * reduced.inertia_slope
    return Cycle(turned, sense * reduced.moment, before, work, reduced.inertia, slope)
