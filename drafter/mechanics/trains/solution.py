"""All that follows from a gear train's description."""

from collections.abc import Iterator

from drafter.frozen import frozen
from drafter.mechanics.checks import a_length
from drafter.mechanics.plane import from_rpm
from drafter.mechanics.trains.conditions import (
    MOST_PLANETS,
    Coaxial,
    center_distance,
    coaxial_meshes,
    find_teeth,
    forgotten_ring,
    is_coaxial,
)
from drafter.mechanics.trains.model import GearTrain, check_structure
from drafter.mechanics.trains.planets import planet_block, planet_count
from drafter.mechanics.trains.speeds import TrainMotion, solve_speeds
from drafter.mechanics.trains.torques import TrainLoads, solve_torques
from drafter.problems import Problem, problem


@frozen(eq=False)
class TrainSolution:
    """A train with all its teeth, its motion, and its loads if a torque or a power is given."""

    train: GearTrain
    # The wheels whose teeth were found, with the meshes whose coaxiality gave them.
    found: dict[str, Coaxial]
    motion: TrainMotion
    planets: dict[str, int]
    loads: TrainLoads | None

    @property
    def ratio(self) -> float | None:
        """The input's speed over the output's; None if the output stands still."""
        speeds = self.motion.speeds
        output = speeds[self.train.output]
        return speeds[self.train.input] / output if output else None

    @property
    def omegas(self) -> dict[str, float]:
        return {name: from_rpm(speed) for name, speed in self.motion.speeds.items()}

    @property
    def is_self_locking(self) -> bool:
        return bool(self.train.duty) and self.loads is None


def solve_train(described: GearTrain) -> TrainSolution:
    """Find the missing teeth, then the speeds, then the torques."""
    check_structure(described)
    train, found = find_teeth(described)
    motion = solve_speeds(train)
    bearing = [name for name in train.carriers if name in train.holder.values()]
    planets = {carrier: planet_count(train, carrier) for carrier in bearing}
    loads = solve_torques(train, motion) if train.duty else None
    return TrainSolution(train, found, motion, planets, loads)


def train_warnings(solution: TrainSolution) -> Iterator[Problem]:
    """What keeps a train from being built or driven as it is given. Its speeds hold anyway."""
    train, ratio = solution.train, solution.ratio or "∞"
    for pair in coaxial_meshes(train):
        if is_coaxial(train, pair):
            continue
        if ring := forgotten_ring(train, pair):
            yield problem("train_ring_forgotten", name=ring, meshes=[a.name for a in pair])
        else:
            first, second = (a_length(center_distance(train, mesh)) for mesh in pair)
            meshes = [mesh.name for mesh in pair]
            yield problem(
                "train_not_coaxial", meshes=meshes, first=first, second=second, ratio=ratio
            )
    for carrier, count in solution.planets.items():
        block = planet_block(train, carrier)
        if block and block.between and block.spread is None:
            first, second = (a_length(block.orbit(each)) for each in block.between.wheels)
            yield problem(
                "train_planets_apart",
                mesh=block.between.name,
                first=first,
                second=second,
                value=a_length(center_distance(train, block.between)),
            )
        elif block:
            held = {"neighbours": block.has_room(count), "assembly": block.assembles(count)}
            fitting = list(filter(block.takes, range(1, MOST_PLANETS + 1)))
            for name in (name for name, holds in held.items() if not holds):
                yield problem(
                    "train_planets_fail",
                    name=carrier,
                    count=count,
                    condition=problem(f"conditions.{name}"),
                    known=fitting,
                    ratio=ratio,
                )
    if solution.ratio is None:
        yield problem("train_output_still", name=train.output)
    if solution.is_self_locking:
        yield problem("train_self_locking", name=train.output)
