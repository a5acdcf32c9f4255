"""The efficiency of a drive of several stages, and the power of its motor."""

import math
from dataclasses import replace

from drafter.frozen import frozen


@frozen
class DriveStage:
    """One stage of a drive, with its efficiency.

    `count` like stages in series; or `branches` in parallel, each with the share of the work that
    it takes in and its own stages.
    """

    name: str
    single: float = 1.0
    count: int = 1
    branches: "tuple[tuple[float, tuple[DriveStage, ...]], ...]" = ()

    @property
    def efficiency(self) -> float:
        if not self.branches:
            return self.single**self.count
        return sum(share * in_series(stages) for share, stages in self.branches) / sum(
            share for share, _ in self.branches
        )


def in_series(stages: tuple[DriveStage, ...]) -> float:
    """The efficiency of stages that follow one another: the product of theirs."""
    return math.prod(stage.efficiency for stage in stages)


def without_losses(stages: tuple[DriveStage, ...], ideal: DriveStage) -> tuple[DriveStage, ...]:
    """The same stages, in which that very one loses nothing."""
    return tuple(
        replace(
            stage,
            single=1.0 if stage is ideal else stage.single,
            branches=tuple((share, without_losses(own, ideal)) for share, own in stage.branches),
        )
        for stage in stages
    )


@frozen
class Drive:
    """The description of the stages between a motor and its load.

    `power` is what its output must give; None takes the linkage's.
    """

    stages: tuple[DriveStage, ...]
    power: float | None = None
    reserve: float = 1.0

    @property
    def efficiency(self) -> float:
        return in_series(self.stages)

    @property
    def motor_power(self) -> float | None:
        return None if self.power is None else self.reserve * self.power / self.efficiency
