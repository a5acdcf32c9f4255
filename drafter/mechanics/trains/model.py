"""A gear train as it is described, and its links, carriers and axes.

A member is a wheel or a carrier. A link is the members of one shaft, and has the name of the first.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from typing import Literal, NamedTuple

from drafter.frozen import frozen
from drafter.problems import refusal

FRAME = ""


@frozen
class TrainMesh:
    """Two wheels in mesh. In a worm mesh the first is the worm, whose teeth are its starts.

    `sign` is that of the ratio with both axes held: −1 for an external spur mesh.
    """

    first: str
    second: str
    sign: int
    module: float
    efficiency: float = 1.0
    kind: Literal["spur", "bevel", "worm"] = "spur"

    @property
    def wheels(self) -> tuple[str, str]:
        return self.first, self.second

    @property
    def name(self) -> str:
        return f"{self.first}–{self.second}"

    def mate(self, wheel: str) -> str:
        return self.second if wheel == self.first else self.first


class TrainDuty(NamedTuple):
    """The one load that is given: the size of a torque or a power, at the input or the output."""

    value: float
    is_power: bool
    is_input: bool


@frozen(eq=False)
class GearTrain:
    """The description of any gear train. Speeds are in rpm; 0 teeth are still to be found."""

    teeth: Mapping[str, int]
    meshes: tuple[TrainMesh, ...]
    speeds: Mapping[str, float]
    output: str
    rings: frozenset[str] = frozenset()
    shafts: tuple[tuple[str, ...], ...] = ()
    carriers: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    coaxial: tuple[tuple[str, ...], ...] = ()
    planets: Mapping[str, int] = field(default_factory=dict)
    duty: TrainDuty | None = None

    @property
    def members(self) -> list[str]:
        return [*self.teeth, *self.carriers]

    @property
    def input(self) -> str:
        """The first member that is given a speed other than 0."""
        return next(name for name, speed in self.speeds.items() if speed)

    @cached_property
    def link(self) -> dict[str, str]:
        """Each member's link."""
        link = grouped(self.members, self.shafts)
        # A carrier that bears another may have wheels off its axis, so it names its link itself.
        inner = {link[name] for name in self.carriers}
        outer = [a for a, b in self.carriers.items() if any(link[each] in inner for each in b)]
        link = grouped(dict.fromkeys([*outer, *self.members]), self.shafts)
        return {name: link[name] for name in self.members}

    @cached_property
    def links(self) -> dict[str, list[str]]:
        """Each link's members."""
        return classes(self.link)

    @cached_property
    def fixed(self) -> set[str]:
        """The links that are given the speed 0."""
        return {self.link[name] for name, speed in self.speeds.items() if not speed}

    @cached_property
    def holder(self) -> dict[str, str]:
        """For each member, the carrier that bears its axis, or the frame."""
        found: dict[str, str] = {}
        for carrier, carried in self.carriers.items():
            for name in carried:
                if self.link[found.setdefault(self.link[name], carrier)] != self.link[carrier]:
                    raise refusal("train_two_carriers", name=name)
        for carrier in self.carriers:
            outer = carrier
            for _ in self.carriers:
                outer = found.get(self.link.get(outer, FRAME), FRAME)
            if outer:
                raise refusal("train_carries_itself", name=carrier)
        # Carriers on one shaft are one body, and the first of them stands for all.
        first = {self.link[name]: name for name in reversed(list(self.carriers))}
        return {
            name: first[self.link[found[link]]] if link in found else FRAME
            for name, link in self.link.items()
        }

    def carrier_of(self, mesh: TrainMesh) -> str:
        """The member in which both axes of a mesh stand still: a carrier, or the frame."""
        if self.holder[mesh.first] == self.holder[mesh.second]:
            return self.holder[mesh.first]
        for planet in mesh.wheels:
            carrier, central = self.holder[planet], mesh.mate(planet)
            if carrier and (
                self.holder[central] == self.holder[carrier] or self._is_set_on(central, carrier)
            ):
                return carrier
        raise refusal("train_axes_part", mesh=mesh.name)

    def _is_set_on(self, wheel: str, carrier: str) -> bool:
        """Whether a wheel is one body with the outer carrier that bears this one."""
        return self.link[wheel] == self.link.get(self.holder[carrier])

    def central_in(self, mesh: TrainMesh) -> str | None:
        """The wheel of a mesh that is on the axis of its mate's carrier, if there is one."""
        carrier = self.carrier_of(mesh)
        return next((each for each in mesh.wheels if self.holder[each] != carrier), None)

    def meshes_of(self, *members: str) -> list[TrainMesh]:
        return [mesh for mesh in self.meshes if set(mesh.wheels) & set(members)]

    @cached_property
    def axis(self) -> dict[str, str]:
        """Each member's axis, by the name of the first member on it."""
        centred = [(a, self.carrier_of(b)) for b in self.meshes if (a := self.central_in(b))]
        aside = {wheel for wheel, carrier in centred if self._is_set_on(wheel, carrier)}
        shafts = [[a for a in members if a not in aside] for members in self.links.values()]
        # The two mates of one bevel wheel face each other across it.
        facing = [
            [mesh.mate(wheel) for mesh in self.meshes_of(wheel) if mesh.kind == "bevel"]
            for wheel in self.teeth
            if not any(map(self.central_in, self.meshes_of(wheel)))
        ]
        return grouped(self.members, [*shafts, *centred, *facing, *self.coaxial])

    def bearer(self, member: str) -> str:
        """The carrier that takes a member's axis round, be it the member's own shaft or another."""
        return max(
            self.holder[name] for name, axis in self.axis.items() if axis == self.axis[member]
        )

    @cached_property
    def parallel(self) -> dict[str, str]:
        """For each member, the first of those whose axes are parallel to its own."""
        spur = [mesh.wheels for mesh in self.meshes if mesh.kind == "spur"]
        return grouped(self.members, [*spur, *classes(self.axis).values()])

    @cached_property
    def crossed(self) -> set[str]:
        """The links of bevel planets. Their speeds are taken against their carriers."""
        return {
            self.link[name]
            for name, carrier in self.holder.items()
            if carrier and self.parallel[name] != self.parallel[carrier]
        }

    def relative(self, wheel: str, mesh: TrainMesh) -> dict[str, int]:
        """A wheel's speed against the carrier of its mesh, as factors of the links' speeds."""
        link, carrier = self.link[wheel], self.carrier_of(mesh)
        return {link: 1} | (
            {self.link[carrier]: -1} if carrier and link not in self.crossed else {}
        )


def grouped(names: Iterable[str], sets: Iterable[Sequence[str]]) -> dict[str, str]:
    """For each name, the first of all those that the sets join it with."""
    leader = {name: name for name in names}
    order = list(leader)
    for each in filter(None, sets):
        joined = {leader[name] for name in each}
        first = min(joined, key=order.index)
        leader = {name: first if own in joined else own for name, own in leader.items()}
    return leader


def classes(leaders: Mapping[str, str]) -> dict[str, list[str]]:
    """The names that each leader stands for."""
    found: dict[str, list[str]] = {}
    for name, leader in leaders.items():
        found.setdefault(leader, []).append(name)
    return found


def check_structure(train: GearTrain) -> None:
    """Refuse meshes that no axes could have, and a train that falls apart."""
    for mesh in train.meshes:
        bodies = [train.link[each] for each in mesh.wheels]
        if len({*bodies, train.link.get(train.carrier_of(mesh))}) < 3:
            raise refusal("train_one_body", mesh=mesh.name)
    for mesh in train.meshes:
        if train.axis[mesh.first] == train.axis[mesh.second]:
            raise refusal("train_one_axis", mesh=mesh.name)
        if train.carrier_of(mesh) and mesh.kind != "spur":
            is_crossed = any(train.link[each] in train.crossed for each in mesh.wheels)
            if mesh.kind == "worm" or not is_crossed:
                raise refusal("train_skew_planet", mesh=mesh.name)
    ties = [(*a.wheels, train.carrier_of(a) or a.first) for a in train.meshes]
    piece = grouped(train.members, [*ties, *train.links.values()])
    if apart := [name for name in train.members if piece[name] != piece[train.input]]:
        raise refusal("train_apart", names=apart, name=train.input)
