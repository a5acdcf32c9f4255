"""How many planets a carrier can bear: the neighbour and the assembly conditions."""

import cmath
import math

from drafter.frozen import frozen
from drafter.mechanics.trains.conditions import USUAL_PLANETS, center_distance
from drafter.mechanics.trains.model import GearTrain, TrainMesh


@frozen(eq=False)
class PlanetBlock:
    """A carrier's spur planet, or two that mesh with each other; each single or stepped."""

    train: GearTrain
    # Each mesh with a central wheel, and that wheel.
    meshes: tuple[tuple[TrainMesh, str], ...]
    between: TrainMesh | None = None

    def orbit_mesh(self, planet: str) -> TrainMesh:
        """The mesh whose centre distance is that of a planet's axis from the carrier's."""
        link = self.train.link
        own = [a for a, b in self.meshes if link[a.mate(b)] == link[planet]]
        return next((mesh for mesh in own if planet in mesh.wheels), own[0])

    def orbit(self, planet: str) -> float:
        return center_distance(self.train, self.orbit_mesh(planet))

    def _tip(self, planet: str) -> float:
        return self.train.meshes_of(planet)[0].module * (self.train.teeth[planet] + 2) / 2

    @property
    def widest(self) -> tuple[TrainMesh, str]:
        """The wheel that takes the largest angle about the carrier's axis, and its orbit's mesh."""
        own = [(mesh, mesh.mate(central)) for mesh, central in self.meshes]
        own += [(self.orbit_mesh(a), a) for a in (self.between.wheels if self.between else ())]
        return max(own, key=lambda each: self._crowding(*each))

    def _crowding(self, mesh: TrainMesh, planet: str) -> float:
        return self._tip(planet) / center_distance(self.train, mesh)

    @property
    def spread(self) -> float | None:
        """The angle between two planets at the carrier's axis; None if they cannot mesh."""
        if not self.between:
            return 0.0
        first, second = map(self.orbit, self.between.wheels)
        third = center_distance(self.train, self.between)
        cosine = (first**2 + second**2 - third**2) / (2 * first * second)
        return math.acos(max(-1, min(cosine, 1))) if abs(cosine) < 1 + 1e-9 else None

    def nearest_pair(self, count: int) -> int:
        """How many places round the carrier stands the pair that a meshing planet comes nearest."""
        return max(1, round((self.spread or 0) * count / math.tau))

    def pairs_clear(self, count: int) -> bool:
        """Whether each of two meshing planets clears the other one's copies."""
        if not self.between:
            return True
        first, second = map(self.orbit, self.between.wheels)
        angle = math.tau * self.nearest_pair(count) / count - (self.spread or 0)
        return abs(first - cmath.rect(second, angle)) > sum(map(self._tip, self.between.wheels))

    def likes_clear(self, count: int) -> bool:
        """Whether each planet clears its own copies."""
        return self._crowding(*self.widest) < math.sin(math.pi / count) - 1e-12

    def has_room(self, count: int) -> bool:
        return count == 1 or (self.likes_clear(count) and self.pairs_clear(count))

    def path(self, mesh: TrainMesh, central: str) -> tuple[int, list[tuple[str, str]]]:
        """From the first central wheel to another: the sign of the ratio with the carrier held,
        and for each planet on the way its wheel that is driven and its wheel that drives."""
        first, start = self.meshes[0]
        near, far, link = first.mate(start), mesh.mate(central), self.train.link
        if not self.between or link[near] == link[far]:
            return first.sign * mesh.sign, [(near, far)]
        own = next(each for each in self.between.wheels if link[each] == link[near])
        sign = first.sign * self.between.sign * mesh.sign
        return sign, [(near, own), (self.between.mate(own), far)]

    def products(self, steps: list[tuple[str, str]]) -> list[int]:
        """Their common divisor is what stepped planets gain by going in with any tooth forward."""
        counts = [[self.train.teeth[each] for each in step] for step in steps]
        return [
            math.prod(step[k >= turn] for k, step in enumerate(counts))
            for turn in range(len(steps) + 1)
        ]

    @property
    def pitches(self) -> list[int]:
        """What the number of equally spaced planets must divide, for each later central wheel."""
        z, found = self.train.teeth, []
        for mesh, central in self.meshes[1:]:
            sign, steps = self.path(mesh, central)
            driven, driving = (math.prod(z[step[k]] for step in steps) for k in (0, 1))
            whole = z[self.meshes[0][1]] * driving - sign * z[central] * driven
            found.append(whole // math.gcd(*self.products(steps)))
        return found

    def assembles(self, count: int) -> bool:
        return all(each % count == 0 for each in self.pitches)

    def takes(self, count: int) -> bool:
        return self.has_room(count) and self.assembles(count)


def planet_block(train: GearTrain, carrier: str) -> PlanetBlock | None:
    """A carrier's planets; None for bevel ones and longer rows, which these rules do not cover."""
    meshes = [mesh for mesh in train.meshes if train.carrier_of(mesh) == carrier]
    links = {link for link in train.links if train.holder[link] == carrier}
    central = tuple((a, b) for a in meshes if (b := train.central_in(a)))
    others = [mesh for mesh in meshes if not train.central_in(mesh)]
    is_plain = (
        all(mesh.kind == "spur" for mesh in meshes)
        and {train.link[mesh.mate(wheel)] for mesh, wheel in central} == links
        and len(others) == len(links) - 1 <= 1
    )
    return PlanetBlock(train, central, next(iter(others), None)) if is_plain else None


def planet_count(train: GearTrain, carrier: str) -> int:
    """The number of planets that is given, or else the most usual one that can be put in."""
    if carrier in train.planets:
        return train.planets[carrier]
    block = planet_block(train, carrier)
    # A planet with one mesh is itself what is driven, so it has no copies to share a load.
    if not block or len(block.meshes) == 1 or block.spread is None:
        return 1
    return next(filter(block.takes, USUAL_PLANETS))
