"""The greatest rates and reactions of a whole cycle, however briefly they last."""

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.dynamics.reduction import cycle_nodes
from drafter.mechanics.linkage.groups.group import Group, Shaft
from drafter.mechanics.linkage.loads import all_actions, load_corners
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import Pair
from drafter.mechanics.linkage.statics import Statics, reactions_at
from drafter.mechanics.plane import Array
from drafter.mechanics.search import summit

# Reactions grow without bound towards a change point, so they are left out this near to one.
CHANGING = np.radians(0.5)


@frozen
class PeakReaction:
    """The largest force in any pair, and the crank angle at which it acts."""

    pair: Pair
    angle: float
    force: float


def peak_rate(machine: Machine, order: int) -> float:
    """The output's greatest velocity (order 1) or acceleration (order 2) at the mean speed."""

    def size(angles: Array) -> Array:
        return np.abs(machine.output.measure(angles, machine.move_as_given(angles))[order])

    return summit(size, machine.mechanism.nodes)[1]


def least_margin(mechanism: Mechanism, group: Group) -> float:
    """How near a dyad comes to a singular position: for most kinds, sin² of an angle."""

    def lack(angles: Array) -> Array:
        margin = group.close(mechanism.move(angles), 1, Shaft(angles)).margin
        return -np.broadcast_to(margin, angles.shape)

    return -summit(lack, mechanism.nodes)[1]


def peak_reaction(machine: Machine) -> PeakReaction:
    """The largest force in any pair over the cycle."""

    def forces(turned: Array) -> Array:
        found = statics_at(machine, turned).reactions.values()
        is_known = ~machine.mechanism.is_changing(machine.angles(turned), CHANGING)
        return np.array([np.where(is_known, np.abs(each.force), 0) for each in found])

    turned, force = summit(lambda x: forces(x).max(axis=0), both_sides(machine))
    # Of equal forces the first is named, whatever rounding says.
    shares = np.round(forces(np.array([turned]))[:, 0] / (force or 1), 9)
    pair = machine.mechanism.structure.pairs[int(shares.argmax())]
    return PeakReaction(pair, float(machine.angles(np.array(turned))), force)


def peak_moment(machine: Machine) -> float:
    """The size of the largest balancing moment over the cycle."""

    def moment(turned: Array) -> Array:
        return np.abs(statics_at(machine, turned).balancing) + np.zeros(turned.shape)

    return summit(moment, both_sides(machine))[1]


def statics_at(machine: Machine, turned: Array) -> Statics:
    """The reactions at these angles turned since position 0."""
    angles = machine.angles(turned)
    poses = machine.move(angles)
    actions = all_actions(machine, angles, poses)
    return reactions_at(machine.mechanism, angles, poses, actions)


def both_sides(machine: Machine) -> Array:
    """The cycle's nodes, and one just before each corner of a load, which may jump there."""
    return cycle_nodes(
        machine, (load_corners(machine) - 1e-6 * machine.driving.unit) % machine.cycle
    )
