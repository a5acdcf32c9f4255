"""A train cut into views: sets of parallel axes, each unfolded onto one upright line."""

import math
from collections.abc import Iterator
from dataclasses import field
from functools import cached_property
from itertools import combinations, islice, product

from drafter.frozen import frozen
from drafter.mechanics.trains.conditions import center_distance
from drafter.mechanics.trains.model import GearTrain, TrainMesh, classes, grouped

# A worm's reference radius in modules: the usual diameter factor is 10.
WORM_RADIUS = 5
MOST_UNFOLDINGS = 256


@frozen(eq=False)
class Crossing:
    """The bevel meshes between an axis of a view and one across it, or one worm mesh.

    Each is given with the view's own wheel.
    """

    meshes: tuple[tuple[TrainMesh, str], ...]

    @property
    def mates(self) -> list[str]:
        return list(dict.fromkeys(mesh.mate(own) for mesh, own in self.meshes))

    @property
    def is_worm(self) -> bool:
        return self.meshes[0][0].kind == "worm"


@frozen(eq=False)
class TrainView:
    """Members with parallel axes. Heights and radii are in metres."""

    train: GearTrain
    members: tuple[str, ...]
    # The bevel wheel by which it hangs on another view, which draws that wheel.
    entry: str | None = None
    # The views that hang on it.
    branches: dict[Crossing, "TrainView"] = field(default_factory=dict)

    @cached_property
    def spur(self) -> list[TrainMesh]:
        return [mesh for mesh in self.train.meshes_of(*self.members) if mesh.kind == "spur"]

    @cached_property
    def planes(self) -> list[list[str]]:
        """The spur wheels that stand in one plane, as they mesh."""
        wheels = [a for a in self.members if any(a in mesh.wheels for mesh in self.spur)]
        return list(classes(grouped(wheels, (mesh.wheels for mesh in self.spur))).values())

    @cached_property
    def aside(self) -> dict[str, str]:
        """The wheels whose place in their plane another one has, each with its wide mate.

        So are the second sun of Ravigneaux's set, and the wheels of Ferguson's paradox.
        """
        train, found = self.train, {}
        for plane in self.planes:
            places = {a: (train.axis[a], a in train.rings) for a in plane}
            # The smallest sun and the largest ring leave the most room for planets.
            order = sorted(plane, key=lambda a: train.teeth[a] * (-1 if a in train.rings else 1))
            for k, wheel in enumerate(order):
                first, *others = train.meshes_of(wheel)
                if not others and places[wheel] in map(places.get, order[:k]):
                    found[wheel] = first.mate(wheel)
        return found

    @cached_property
    def carriers(self) -> list[str]:
        return [name for name in self.members if name in self.train.holder.values()]

    @cached_property
    def crossings(self) -> list[Crossing]:
        found: dict[object, list[tuple[TrainMesh, str]]] = {}
        for mesh in self.train.meshes:
            for own in mesh.wheels:
                if mesh.kind != "spur" and own in self.members and own != self.entry:
                    axes = self.train.axis[own], self.train.axis[mesh.mate(own)]
                    found.setdefault(axes if mesh.kind == "bevel" else mesh, []).append((mesh, own))
        return [Crossing(tuple(each)) for each in found.values()]

    @cached_property
    def height(self) -> dict[str, float]:
        """Of each member's axis. Planets stand above their carrier's, and other axes below it."""
        train = self.train
        steps: list[tuple[str, str, float]] = []
        root = train.axis[next((a for a in self.carriers if not train.holder[a]), self.members[0])]
        reached = [root]
        # Rings come last, as they close a row of planets best.
        meshes = sorted(self.spur, key=lambda mesh: mesh.sign)
        ends = [(mesh, *pair) for mesh in meshes for pair in (mesh.wheels, mesh.wheels[::-1])]
        while leading := [
            a for a in ends if train.axis[a[1]] in reached and train.axis[a[2]] not in reached
        ]:
            mesh, own, mate = leading[0]
            reached.append(train.axis[mate])
            usual = 1 if train.holder[mate] else -1
            steps.append((train.axis[own], reached[-1], usual * center_distance(train, mesh)))

        def unfolded(flips: tuple[int, ...]) -> dict[str, float]:
            found = {root: 0.0}
            for (start, end, step), flip in zip(steps, flips, strict=True):
                found[end] = found[start] + flip * step
            return {name: found.get(train.axis[name], 0.0) for name in self.members}

        ways = islice(product((1, -1), repeat=len(steps)), MOST_UNFOLDINGS)
        return unfolded(min(ways, key=lambda way: (*self._faults(unfolded(way)), way.count(-1))))

    def _faults(self, height: dict[str, float]) -> tuple[float, ...]:
        """What is wrong with an unfolding, the gravest first."""
        train = self.train
        apart = {mesh: abs(height[mesh.first] - height[mesh.second]) for mesh in self.spur}
        overlaps = sum(
            abs(height[a] - height[b]) < self.reference(a) + self.reference(b) - 1e-9
            for plane in self.planes
            for a, b in combinations([each for each in plane if each not in train.rings], 2)
        )
        hanging = sum(height[a] < height.get(train.holder[a], height[a]) for a in self.members)
        misfit = sum(abs(each - center_distance(train, mesh)) for mesh, each in apart.items())
        return sum(each < 1e-9 for each in apart.values()), overlaps, hanging, round(misfit, 9)

    def reference(self, wheel: str) -> float:
        """The reference radius of any wheel of the train.

        Bevel axes are drawn at right angles, so the mates of one wheel are drawn alike.
        """
        train = self.train
        mesh = train.meshes_of(wheel)[0]
        if mesh.kind == "worm" and wheel == mesh.first:
            return mesh.module * WORM_RADIUS
        mate = mesh.mate(wheel)
        alike = [a.mate(mate) for a in train.meshes_of(mate)] if mesh.kind == "bevel" else [wheel]
        return mesh.module * max(train.teeth[each] for each in alike) / 2

    def pitch_point(self, mesh: TrainMesh) -> float:
        """The height that divides the line of centres as the teeth do."""
        (a, b), teeth = mesh.wheels, self.train.teeth
        share = teeth[a] / (teeth[a] - mesh.sign * teeth[b])
        return self.height[a] + share * (self.height[b] - self.height[a])

    @cached_property
    def rims(self) -> dict[str, tuple[float, float]]:
        """How far each wheel reaches below its axis and above it: to its pitch points, if any."""
        found = {}
        for wheel in filter(self.train.teeth.__contains__, self.members):
            own = [self.pitch_point(a) - self.height[wheel] for a in self.spur if wheel in a.wheels]
            low, high = (min(own), max(own)) if own else (0, self.reference(wheel))
            found[wheel] = (-low, high) if low < 0 < high else (max(-low, high),) * 2
        return found

    @property
    def stretched(self) -> list[TrainMesh]:
        """The meshes that are drawn with other circles than their reference ones."""
        return [
            mesh
            for mesh in self.spur
            if not math.isclose(
                abs(self.height[mesh.first] - self.height[mesh.second]),
                center_distance(self.train, mesh),
            )
        ]

    @property
    def size(self) -> float:
        """About how high it is, with its planets all round and the views that hang on it."""
        levels = [0.0]
        for wheel, (below, above) in self.rims.items():
            levels += [self.height[wheel] - below, self.height[wheel] + above]
            if carrier := self.train.holder[wheel]:
                levels.append(2 * self.height.get(carrier, 0) - levels[-1])
        mates = [2 * self.reference(mate) for each in self.crossings for mate in each.mates]
        own = max(max(levels) - min(levels), *mates, 0)
        return own + sum(each.size for each in self.branches.values()) / 2


def train_views(train: GearTrain) -> list[TrainView]:
    """The views that stand apart. A bevel pair hangs one view on another; a worm parts them."""
    waiting = [TrainView(train, tuple(members)) for members in classes(train.parallel).values()]
    waiting.sort(key=lambda view: (-len(view.carriers), -len(view.spur), -len(view.members)))

    def settle(view: TrainView) -> TrainView:
        for crossing in view.crossings:
            mates = crossing.mates
            other = next((each for each in waiting if mates[0] in each.members), None)
            if other is None:
                continue
            is_plain = not crossing.is_worm and len(mates) == 1 and not train.holder[mates[0]]
            if len(other.crossings) == 1 and set(other.members) == set(mates):
                if len({train.link[each] for each in mates}) == 1:
                    waiting.remove(other)
            elif is_plain and train.link[mates[0]] not in train.fixed:
                waiting.remove(other)
                view.branches[crossing] = settle(TrainView(train, other.members, mates[0]))
        return view

    def roots() -> Iterator[TrainView]:
        while waiting:
            yield settle(waiting.pop(0))

    return sorted(roots(), key=lambda view: train.members.index(view.members[0]))
