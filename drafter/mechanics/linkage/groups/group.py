"""What every part that is attached to a mechanism must be able to say of itself."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple

from drafter.frozen import frozen
from drafter.mechanics.linkage.model import Link, Pair, Pin
from drafter.mechanics.linkage.pose import Pose, Poses
from drafter.mechanics.linkage.recipes import Loop, Meeting, Step
from drafter.mechanics.plane import Array


class Shaft(NamedTuple):
    """The driver's coordinates, and its steady speed."""

    angles: Array
    omega: float = 1.0


class Closed(NamedTuple):
    """A group's poses, and a margin that is negative where it jams and zero where singular."""

    poses: dict[int, Pose]
    margin: Array


@frozen(eq=False)
class Group(ABC):
    """An Assur group; or a single link that adds no freedom, which then has a `role`."""

    kind: ClassVar[int | None] = None
    role: ClassVar[str] = ""
    branches: ClassVar[tuple[int, ...]] = (1,)

    links: Mapping[int, Link]
    size: float

    @property
    @abstractmethod
    def members(self) -> tuple[int, ...]:
        """Its links, in the order of its force polygon."""

    @property
    @abstractmethod
    def pairs(self) -> tuple[Pair, ...]: ...

    @property
    def group_class(self) -> int:
        return 1

    @property
    def assur_kind(self) -> int | None:
        """A class II group's kind, even where it has no closed form here."""
        return self.kind

    @property
    def numbers(self) -> tuple[int, ...]:
        return tuple(sorted(self.members))

    @property
    def outer(self) -> tuple[Pair, ...]:
        return tuple(pair for pair in self.pairs if not {pair.by, pair.on} <= set(self.members))

    @property
    def inners(self) -> tuple[Pair, ...]:
        return tuple(pair for pair in self.pairs if pair not in self.outer)

    def steps(self, poses: Poses) -> tuple[Step, ...]:
        """Its `equilibrium`, which a group may keep if that does not depend on the poses."""
        return self.equilibrium(poses)

    def place(self, link: int, pin: Pin) -> complex:
        return self.links[link].points[pin.point]

    @abstractmethod
    def close(self, poses: Poses, branch: Any, shaft: Shaft) -> Closed:
        """Place the links, with exact derivatives. `branch` says in which assembly."""

    @abstractmethod
    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        """The vector equations of the plans."""

    @abstractmethod
    def equilibrium(self, poses: Poses) -> tuple[Step, ...]:
        """The order in which the reactions are found."""

    def loop(self) -> Loop | None:
        """The closed vector loop of the analytic method, if one is enough."""
        return None
