"""The given forces and moments on the links: loads, weights and inertia."""

from dataclasses import replace
from typing import Literal

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.cylinders import Cylinder
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.model import (
    GRAVITY,
    Coordinate,
    FixedLoad,
    Gas,
    Link,
    Linkage,
    Mark,
    Resistance,
    Timing,
)
from drafter.mechanics.linkage.pose import Poses, mark_motion
from drafter.mechanics.linkage.travel import Travel
from drafter.mechanics.plane import TURN, Array, dot

Kind = Literal["weight", "inertia", "load", "resistance", "gas", "friction", "balancing"]


@frozen(eq=False)
class Action:
    """A force at `point` (a complex array), or a moment (a real one) where `point` is None.

    `serial` tells apart the loads of one kind on one link; it is 0 where there is only one.
    """

    kind: Kind
    link: int
    point: Mark | None
    value: Array
    serial: int = 0
    # What a resistance or gas acts along, and whether this is its opposite on the guiding link.
    coordinate: Coordinate | None = None
    is_opposite: bool = False


def actions_power(linkage: Linkage, poses: Poses, actions: list[Action]) -> Array:
    """The total power of these loads at each pose, positive where they drive."""
    powers = (
        dot(each.value, mark_motion(linkage, poses, each.point).velocity)
        if each.point
        else each.value * poses[each.link].omega
        for each in actions
    )
    return sum(powers, np.zeros(1))


def weights(machine: Machine) -> list[Action]:
    """The weight of every mass, unless gravity is off."""
    return [
        Action("weight", link.number, point, np.array([-1j * GRAVITY * mass]), serial)
        for link in machine.linkage.moving
        for point, mass, serial in _masses(link)
        if machine.linkage.gravity
    ]


def _masses(link: Link) -> list[tuple[Mark, float, int]]:
    """Each with its serial number: 0 for the link's own."""
    first = 0 if link.mass else 1
    return [(*each, serial) for serial, each in enumerate(link.all_masses, first)]


def inertia_loads(machine: Machine, poses: Poses) -> list[Action]:
    """The links' inertia forces and moments, by d'Alembert: F = −m·a and M = −J·ε."""
    actions = []
    for link in machine.linkage.moving:
        pose = poses[link.number]
        for point, mass, serial in _masses(link):
            place = link.center if point.center else link.points[point.name]
            force = -mass * pose.at(place).acceleration
            actions.append(Action("inertia", link.number, point, force, serial))
        inertia = link.whole_inertia + machine.flywheel * (link.number == machine.linkage.driver)
        if inertia and pose.turns:
            actions.append(Action("inertia", link.number, None, -inertia * pose.epsilon))
    return actions


def applied_loads(machine: Machine, angles: Array, poses: Poses) -> list[Action]:
    """The user's loads, with those of one kind at one point summed into one."""
    found: list[Action] = []
    ending = machine.driving.is_last(angles)

    def add(kind: Kind, load: Resistance | Gas, size: Array) -> None:
        travel = machine.travels[load.coordinate]
        point, value = load.point if travel.is_length else None, size * travel.direction(poses)
        found.append(Action(kind, load.link, point, value, coordinate=load.coordinate))
        if load.slide:
            other = load.slide.other(load.link)
            mark = Mark(load.point.name, other)
            found.append(Action(kind, other, mark, -value, 0, load.coordinate, is_opposite=True))

    for load in machine.linkage.loads:
        if isinstance(load, FixedLoad):
            value = (load.force or load.moment) * timed_share(machine, load.timing, angles)
            found.append(Action("load", load.link, load.point if load.force else None, value))
        elif isinstance(load, Resistance):
            sense, share = stroke_state(machine, machine.travels[load.coordinate], angles, poses)
            share = load.profile(share, backwards=ending)
            size = load.value * share * timed_share(machine, load.timing, angles)
            acts = True if len(load.senses) == 2 else sense == load.senses[0]
            add("resistance", load, np.where(acts, -sense * size, 0.0))
    for cylinder in machine.cylinders:
        add("gas", cylinder.gas, cylinder.force(*piston_state(machine, cylinder, angles, poses)))

    sums: dict[tuple[Kind, int, Mark | None, Coordinate | None], Action] = {}
    for action in found:
        key = action.kind, action.link, action.point, action.coordinate
        sums[key] = replace(action, value=sums[key].value + action.value) if key in sums else action
    actions = []
    for key, action in sums.items():
        alike = [k for k in sums if k[:2] == key[:2] and (k[2] is None) == (key[2] is None)]
        actions.append(replace(action, serial=alike.index(key) + 1) if len(alike) > 1 else action)
    return actions


def timed_share(machine: Machine, timing: Timing | None, angles: Array) -> Array:
    """The share of a load that acts at these crank angles; 1 if it has no timing."""
    if timing is None:
        return np.ones(1)
    sense = 1 if timing.from_start else machine.linkage.sense
    abscissas = machine.turned(angles) if timing.from_start else angles
    ahead = np.where(machine.driving.is_last(angles), -sense, sense)
    if timing.repeats:
        abscissas = (abscissas + ahead * 1e-11) % timing.curve.x[-1] - ahead * 1e-11
    return timing.curve(abscissas, backwards=ahead < 0)


def piston_state(
    machine: Machine, cylinder: Cylinder, angles: Array, poses: Poses
) -> tuple[Array, Array, Array, Array]:
    """The angle turned, the piston's way, its share of travel from the head, and where all ends."""
    sense, share = stroke_state(machine, machine.travels[cylinder.gas.coordinate], angles, poses)
    from_head = np.where(sense == cylinder.head, 1 - share, share)
    return machine.turned(angles), sense, from_head, machine.driving.is_last(angles)


def stroke_state(
    machine: Machine, travel: Travel, angles: Array, poses: Poses
) -> tuple[Array, Array]:
    """Which way a link is about to move, and the share of that stroke already travelled."""
    if not travel.moves:
        return np.zeros(angles.shape), np.zeros(angles.shape)
    speed = machine.mechanism.driver_rates(poses)[0]
    if not speed.all():
        # Poses at rest do not show where anything is about to go.
        poses, speed = machine.mechanism.move(angles), np.ones(1)
    place, rate, second = travel.measure(angles, poses)
    rate = rate * (machine.linkage.sense / speed)
    second = np.where(machine.driving.is_last(angles), -second, second)
    at_rest = np.abs(rate) < 1e-9 * travel.peak_rate
    sense = np.where(np.where(at_rest, second, rate) >= 0, 1, -1)
    if machine.driving.is_fixed:
        return sense, np.zeros(angles.shape)
    if travel.extremes is None:
        # For a link that turns fully, the stroke is one turn from position 0.
        origin = travel.measure(np.array([machine.start])).position
        return sense, (sense * (place - origin) / TURN + 1e-11) % 1
    low, high = travel.extremes
    share = (place - low.value) / (high.value - low.value)
    return sense, np.where(sense > 0, share, 1 - share)


def idle_loads(machine: Machine) -> list[int]:
    """The entries of the resistances that never act: their stroke is not made."""
    if machine.driving.is_fixed:
        return []
    found = []
    for load in machine.linkage.loads:
        if isinstance(load, Resistance) and load.value:
            travel = machine.travels[load.coordinate]
            if not travel.moves:
                found.append(load.entry)
            elif machine.driving.is_range and not len(travel.reversals):
                first, last = travel.measure(np.array(machine.driving.ends)).position
                found += [load.entry] * (np.sign(last - first) not in load.senses)
    return list(dict.fromkeys(found))


def load_corners(machine: Machine) -> Array:
    """The angles turned since position 0 at which some load jumps or bends."""
    if machine.driving.is_fixed:
        return np.zeros(0)
    each_turn, turned, by_angle = [np.zeros(0)], [np.zeros(0)], [np.zeros(0)]
    for load in machine.linkage.loads:
        if not isinstance(load, FixedLoad):
            curves = load.branches.values() if isinstance(load, Gas) else [load.profile]
            shares = np.concatenate([curve.corners for curve in curves])
            each_turn.append(
                _passing(machine, machine.travels[load.coordinate], np.append(shares, 1 - shares))
            )
        if not isinstance(load, Gas) and load.timing:
            corners = np.append(load.timing.curve.corners, 0)
            if load.timing.from_start:
                turned += [corners, corners + TURN]
            else:
                (each_turn if machine.driving.is_cyclic else by_angle).append(corners)
    angles = machine.turned(np.concatenate(each_turn))
    if not machine.driving.is_cyclic:
        # A table against the angle may repeat within the pass.
        laps = TURN * np.arange(-12, 13)[:, None] * (not machine.driving.slides)
        tables = (
            np.concatenate([*turned, machine.turned(np.concatenate(by_angle))]) + laps
        ).ravel()
        found = np.append(angles, tables)
        return found[(found > 0) & (found < machine.cycle)]
    return np.concatenate([*turned, angles, angles + TURN]) % machine.cycle


def _passing(machine: Machine, travel: Travel, shares: Array) -> Array:
    """The crank angles at which a link reverses, or has travelled these shares of its stroke."""
    if travel.extremes:
        low, high = travel.extremes
        levels = low.value + shares * (high.value - low.value)
    else:
        origin = travel.measure(np.array([machine.start])).position
        turns = np.arange(-2, 3) + np.round(-machine.start * travel.turns / TURN)
        levels = origin + TURN * (shares[:, None] + turns).ravel()
    return np.concatenate([travel.reversals, travel.passes(np.unique(levels))])


def all_actions(machine: Machine, angles: Array, poses: Poses) -> list[Action]:
    """The weights, the inertia loads and the user's loads."""
    return weights(machine) + inertia_loads(machine, poses) + applied_loads(machine, angles, poses)
