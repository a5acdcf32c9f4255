"""Every speed of a train, from Willis's equation of each mesh, in exact fractions."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction

from drafter.frozen import frozen
from drafter.mechanics.trains.model import GearTrain, TrainMesh
from drafter.problems import Refusal, problem, refusal

# A speed that the others already fix may be typed to about three digits.
AGREEMENT = 1e-3

Source = TrainMesh | str


@frozen
class TrainMotion:
    """The speeds of all members in rpm, and the given members that were enough to fix them."""

    speeds: dict[str, float]
    mobility: int
    governing: tuple[str, ...]


@frozen
class _SpeedEquation:
    """Σ factor · speed = 0, as the sum of `sources`: meshes, and members of given speed."""

    factors: dict[str, Fraction]
    sources: dict[Source, Fraction]

    def without(self, link: str, other: "_SpeedEquation") -> "_SpeedEquation":
        if link not in self.factors:
            return self
        share = self.factors[link] / other.factors[link]
        factors = {
            a: self.factors.get(a, 0) - share * other.factors.get(a, 0)
            for a in self.factors | other.factors
        }
        sources = {
            a: self.sources.get(a, 0) - share * other.sources.get(a, 0)
            for a in self.sources | other.sources
        }
        return _SpeedEquation(
            {a: b for a, b in factors.items() if b}, {a: b for a, b in sources.items() if b}
        )

    def right_side(self, given: Mapping[str, float]) -> Fraction:
        terms = (b * Fraction(given[a]) for a, b in self.sources.items() if isinstance(a, str))
        return sum(terms, Fraction())


def willis_factors(train: GearTrain, mesh: TrainMesh) -> dict[str, Fraction]:
    """z_a(ω_a − ω_H) ± z_b(ω_b − ω_H) = 0, as the factors of the links' speeds."""
    factors: dict[str, Fraction] = defaultdict(Fraction)
    for wheel, sign in zip(mesh.wheels, (1, -mesh.sign), strict=True):
        for link, factor in train.relative(wheel, mesh).items():
            factors[link] += sign * factor * train.teeth[wheel]
    return {link: factor for link, factor in factors.items() if factor}


def relative_speed(
    train: GearTrain, wheel: str, mesh: TrainMesh, speeds: Mapping[str, float]
) -> float:
    """A wheel's speed against the carrier of one of its meshes."""
    return sum(factor * speeds[link] for link, factor in train.relative(wheel, mesh).items())


def solve_speeds(train: GearTrain) -> TrainMotion:
    """All speeds. Too few given ones, contradictory ones and a locked train are refused."""
    solved: dict[str, _SpeedEquation] = {}

    def add(factors: dict[str, Fraction], source: Source) -> _SpeedEquation:
        new = _SpeedEquation(factors, {source: Fraction(1)})
        for link, each in solved.items():
            new = new.without(link, each)
        if new.factors:
            pivot = next(iter(new.factors))
            solved.update({link: each.without(pivot, new) for link, each in solved.items()})
            solved[pivot] = new
        return new

    for mesh in train.meshes:
        add(willis_factors(train, mesh), mesh)
    governing = []
    for name in sorted(train.speeds, key=lambda each: bool(train.speeds[each])):
        if (left := add({train.link[name]: Fraction(1)}, name)).factors:
            governing.append(name)
        elif abs(left.right_side(train.speeds)) > AGREEMENT * abs(train.speeds[name]):
            raise _contradiction(train, name, left)
    moving = sum(bool(train.speeds[name]) for name in governing)
    if missing := len(train.links) - len(solved):
        known = {link for link, each in solved.items() if len(each.factors) == 1}
        free = [name for name in train.members if train.link[name] not in known]
        raise refusal("train_few_speeds", mobility=moving + missing, count=missing, names=free)
    speeds = {
        name: float(solved[link].right_side(train.speeds) / solved[link].factors[link])
        for name, link in train.link.items()
    }
    # Given speeds that cancel, such as 100/3 against its decimal, leave only rounding.
    noise = 1e-13 * max(map(abs, train.speeds.values()))
    speeds = {name: speed if abs(speed) > noise else 0.0 for name, speed in speeds.items()}
    return TrainMotion(speeds, moving, tuple(governing))


def _contradiction(train: GearTrain, name: str, left: _SpeedEquation) -> Refusal:
    """Why a member cannot have its given speed: the sources of the equation that is left over."""
    others = [each for each in train.speeds if each in left.sources and each != name]
    if any(train.speeds[each] for each in others):
        speed = train.speeds[name]
        follows = speed - float(left.right_side(train.speeds))
        return refusal("train_speeds_clash", name=name, names=others, value=follows, given=speed)
    meshes = [mesh.name for mesh in train.meshes if mesh in left.sources]
    if others:
        through = problem("train_through", meshes=meshes) if meshes else ""
        return refusal("train_held", name=name, names=others, through=through)
    return refusal("train_locks", name=name, meshes=meshes)
