"""The torques in a train that runs steadily, and its losses.

A mesh loses a share of the power that passes through it in the motion against its carrier.
"""

import math

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import from_rpm
from drafter.mechanics.trains.model import GearTrain, TrainMesh
from drafter.mechanics.trains.speeds import TrainMotion, relative_speed
from drafter.problems import refusal


@frozen
class MeshLoad:
    """What a mesh passes against its carrier: the wheel that drives, and the torque on each."""

    mesh: TrainMesh
    driver: str
    torques: dict[str, float]
    power: float
    efficiency: float

    @property
    def loss(self) -> float:
        return self.power * (1 - self.efficiency)


@frozen
class TrainLoads:
    """The torques and powers that come from outside, by member, and the load of each mesh."""

    torques: dict[str, float]
    powers: dict[str, float]
    meshes: tuple[MeshLoad, ...]

    @property
    def efficiency(self) -> float:
        given = sum(each for each in self.powers.values() if each > 0)
        return -sum(each for each in self.powers.values() if each < 0) / given


def solve_torques(train: GearTrain, motion: TrainMotion) -> TrainLoads | None:
    """The loads with the output resisting; None if friction locks the train against its drive."""
    assert train.duty
    loaded = [*motion.governing, train.output]
    if len({train.link[name] for name in loaded}) < len(loaded) or not motion.speeds[train.output]:
        raise refusal("train_no_work", name=train.output)
    # Which wheel of a mesh drives is first taken from the train without losses.
    loads, tried = _balance(train, motion, None), []
    while (drivers := [each.driver for each in loads.meshes]) not in tried:
        tried.append(drivers)
        loads = _balance(train, motion, drivers)
    if drivers != tried[-1] or any(each.efficiency <= 0 < each.power for each in loads.meshes):
        return None
    name = train.input if train.duty.is_input else train.output
    unit = abs((loads.powers if train.duty.is_power else loads.torques).get(name, 0.0))
    if not unit:
        raise refusal("train_input_idle", name=name)
    return _balance(train, motion, drivers, train.duty.value / unit)


def _efficiency(mesh: TrainMesh, driver: str) -> float:
    """A worm that is driven by its wheel loses more, and under one half it cannot be."""
    is_backward = mesh.kind == "worm" and driver == mesh.second
    return 2 - 1 / mesh.efficiency if is_backward else mesh.efficiency


def _balance(
    train: GearTrain, motion: TrainMotion, drivers: list[str] | None, size: float = 1.0
) -> TrainLoads:
    """Every link in equilibrium under an output torque of this size, if these wheels drive."""
    row = {link: k for k, link in enumerate(train.links)}
    omegas = {name: from_rpm(speed) for name, speed in motion.speeds.items()}
    matrix = np.zeros((len(row), len(train.meshes) + len(motion.governing)))
    arms = []
    for k, mesh in enumerate(train.meshes):
        ratio = mesh.sign * train.teeth[mesh.second] / train.teeth[mesh.first]
        arms.append(own := {mesh.first: 1.0, mesh.second: -ratio})
        # Wheels that stand still against their carrier lose nothing.
        if drivers and relative_speed(train, mesh.first, mesh, motion.speeds):
            own[mesh.mate(drivers[k])] *= _efficiency(mesh, drivers[k])
        for wheel, arm in own.items():
            for link, factor in train.relative(wheel, mesh).items():
                matrix[row[link], k] += factor * arm
    for k, name in enumerate(motion.governing, start=len(train.meshes)):
        matrix[row[train.link[name]], k] = 1
    resisting, right = -math.copysign(size, omegas[train.output]), np.zeros(len(row))
    right[row[train.link[train.output]]] = -resisting
    # Meshes in parallel are statically indeterminate; the least solution shares their load.
    found = np.linalg.lstsq(matrix, right, rcond=1e-15)[0]
    found[abs(found) < 1e-13 * abs(found).max()] = 0
    meshes = []
    for mesh, own, force in zip(train.meshes, arms, found.tolist(), strict=False):
        torques = {wheel: force * arm for wheel, arm in own.items()}
        powers = {
            wheel: torque * relative_speed(train, wheel, mesh, omegas)
            for wheel, torque in torques.items()
        }
        driver = min(powers, key=powers.__getitem__)
        kept = _efficiency(mesh, driver) if powers[driver] else 1.0
        meshes.append(MeshLoad(mesh, driver, torques, -powers[driver], kept))
    outer = dict(zip(motion.governing, found[len(arms) :].tolist(), strict=True))
    outer = {name: outer[name] for name in train.speeds if name in outer}
    outer[train.output] = resisting
    return TrainLoads(outer, {a: b * omegas[a] for a, b in outer.items()}, tuple(meshes))
