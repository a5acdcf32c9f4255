"""The given forces and moments on the links: loads, weights and inertia."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.model import GRAVITY, ConstantLoad, Mark, Resistance, center_of
from drafter.mechanics.linkage.pose import Poses
from drafter.mechanics.linkage.travel import Travel
from drafter.mechanics.plane import TURN, Array


@dataclass(frozen=True, eq=False)
class Action:
    """A force at `point` (a complex array), or a moment (a real one) where `point` is None.

    `serial` tells apart the loads of one kind on one link; it is 0 where there is only one.
    """

    kind: Literal["weight", "inertia", "load", "resistance", "balancing"]
    link: int
    point: Mark | None
    value: Array
    serial: int = 0


def weights(machine: Machine) -> list[Action]:
    return [
        Action("weight", link.number, center_of(link.number), np.array([-1j * GRAVITY * link.mass]))
        for link in machine.linkage.moving
        if link.mass and machine.linkage.gravity
    ]


def inertia_loads(machine: Machine, poses: Poses) -> list[Action]:
    """d'Alembert's F = −m·a and M = −J·ε."""
    actions = []
    for link in machine.linkage.moving:
        pose = poses[link.number]
        if link.mass:
            force = -link.mass * pose.at(link.center).acceleration
            actions.append(Action("inertia", link.number, center_of(link.number), force))
        if link.inertia and pose.turns:
            actions.append(Action("inertia", link.number, None, -link.inertia * pose.epsilon))
    return actions


def applied_loads(machine: Machine, angles: Array, poses: Poses) -> list[Action]:
    """The user's loads, with those of one kind at one point summed into one."""
    sums: dict[tuple[Literal["load", "resistance"], int, Mark | None], Array] = {}
    for load in machine.linkage.loads:
        key: tuple[Literal["load", "resistance"], int, Mark | None]
        if isinstance(load, ConstantLoad):
            key = "load", load.link, load.point if load.force else None
            value = np.array([load.force or load.moment])
        else:
            guide = machine.travels[load.link].guide
            key = "resistance", load.link, None if guide is None else load.point
            value = resistance(machine, load, angles, poses) * (1 if guide is None else guide)
        sums[key] = sums[key] + value if key in sums else value

    actions = []
    for key, value in sums.items():
        alike = [k for k in sums if k[:2] == key[:2] and (k[2] is None) == (key[2] is None)]
        actions.append(Action(*key, value, alike.index(key) + 1 if len(alike) > 1 else 0))
    return actions


def resistance(machine: Machine, load: Resistance, angles: Array, poses: Poses) -> Array:
    """The load along the link's coordinate."""
    sense, share = stroke_state(machine, machine.travels[load.link], angles, poses)
    return np.where(np.isin(sense, load.senses), -sense * load.value * load.profile(share), 0.0)


def stroke_state(
    machine: Machine, travel: Travel, angles: Array, poses: Poses
) -> tuple[Array, Array]:
    """Which way a link is about to move, and the share of that stroke already travelled."""
    if not travel.moves:
        return np.zeros(angles.shape), np.zeros(angles.shape)
    place, rate, second = travel.measure(angles, poses)
    rate = rate * (machine.linkage.sense / poses[machine.linkage.driver].omega)
    at_rest = np.abs(rate) < 1e-9 * travel.peak_rate
    sense = np.where(np.where(at_rest, second, rate) >= 0, 1, -1)
    if travel.extremes is None:
        # For a link that turns fully, the stroke is one turn from position 0.
        origin = travel.measure(np.array([machine.start])).position
        return sense, (sense * (place - origin) / TURN + 1e-11) % 1
    low, high = travel.extremes
    share = (place - low.value) / (high.value - low.value)
    return sense, np.where(sense > 0, share, 1 - share)


def load_corners(machine: Machine) -> Array:
    """The angles turned since position 0 at which some load jumps or bends."""
    angles = [np.zeros(0)]
    for load in machine.linkage.loads:
        if isinstance(load, Resistance):
            travel = machine.travels[load.link]
            shares = np.concatenate([load.profile.corners, 1 - load.profile.corners])
            if travel.extremes:
                low, high = travel.extremes
                levels = low.value + shares * (high.value - low.value)
            else:
                origin = travel.measure(np.array([machine.start])).position
                turns = np.arange(-2, 3) + np.round(-machine.start * travel.turns / TURN)
                levels = origin + TURN * (shares[:, None] + turns).ravel()
            angles += [travel.reversals, travel.passes(levels)]
    return machine.turned(np.concatenate(angles))
