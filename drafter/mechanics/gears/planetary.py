"""The four planetary trains of the course: their ratios, conditions and efficiency.

Wheel 1 meshes with planet 2, and planet 3 with the fixed wheel 4. The simple train is the
external–internal one with a single planet, so that z₃ = z₂ here and its ring is z₄.
"""

import math
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import Array, rpm
from drafter.mechanics.trains.model import GearTrain, TrainMesh
from drafter.mechanics.trains.solution import TrainSolution, solve_train

FEWEST, FEWEST_INSIDE, FEWEST_RING, RING_GAP = 17, 20, 85, 8


class TrainKind(NamedTuple):
    """The scheme of a planetary train, by its two meshes.

    Each mesh is +1 if it is external and −1 if it is internal.
    """

    first: int
    second: int
    is_simple: bool = False

    @property
    def carrier_drives(self) -> bool:
        return self.first == self.second


SCHEMES = {
    "simple": TrainKind(1, -1, is_simple=True),
    "external-internal": TrainKind(1, -1),
    "external-external": TrainKind(1, 1),
    "internal-internal": TrainKind(-1, -1),
}


@frozen
class Planetary:
    """The description of a planetary train: its scheme, and the ratio or the teeth asked for.

    `efficiency` is that with the carrier held. Speeds are in rpm. `pair_ratio` is that of a spur
    pair between the train and the crank.
    """

    scheme: str
    planets: int
    ratio: float | None = None
    tolerance: float = 0.0
    teeth: tuple[int, ...] = ()
    module: float | None = None
    efficiency: float = 0.96
    motor_speed: float | None = None
    crank_speed: float | None = None
    pair_ratio: float = 1.0
    # Whether `planets` is only the usual number, which given teeth may change.
    is_count_open: bool = False


@frozen(eq=False)
class Train:
    """A planetary train with its tooth numbers, and the ratio and conditions that follow.

    `z` holds the four tooth numbers, or four arrays of them.
    """

    design: Planetary
    z: tuple[Any, Any, Any, Any]

    @property
    def scheme(self) -> TrainKind:
        return SCHEMES[self.design.scheme]

    @property
    def module(self) -> float:
        return self.design.module or 0.002

    @property
    def teeth(self) -> tuple[int, ...]:
        return (*self.z[:2], self.z[3]) if self.scheme.is_simple else self.z

    @property
    def spans(self) -> tuple[Any, Any]:
        """The carrier's diameter in modules, from each mesh."""
        return self.z[0] + self.scheme.first * self.z[1], self.z[3] + self.scheme.second * self.z[2]

    @property
    def _held(self) -> tuple[Any, Any]:
        """u₀, the ratio with the carrier held, as a fraction."""
        return self.scheme.first * self.scheme.second * self.z[1] * self.z[3], self.z[0] * self.z[2]

    @property
    def u(self) -> Any:
        """ω₁/ω_H."""
        top, bottom = self._held
        return (bottom - top) / bottom

    @property
    def ratio(self) -> Any:
        with np.errstate(divide="ignore"):
            return np.divide(1, self.u) if self.scheme.carrier_drives else self.u

    @property
    def size(self) -> Any:
        """The overall diameter over the reference circles, in modules."""
        span = self.spans[0]
        return np.maximum(span + self.z[1], span + self.z[2])

    @property
    def crowding(self) -> Any:
        return (np.maximum(self.z[1], self.z[2]) + 2) / np.maximum(self.spans[0], 1e-9)

    def conditions(self) -> dict[str, Any]:
        z, planets = self.z, self.design.planets
        top, bottom = self._held
        meshes = ((self.scheme.first, z[0], z[1]), (self.scheme.second, z[3], z[2]))
        free = [
            np.minimum(wheel, planet) >= FEWEST
            if kind > 0
            else (planet >= FEWEST_INSIDE) & (wheel >= FEWEST_RING) & (wheel - planet >= RING_GAP)
            for kind, wheel, planet in meshes
        ]
        return {
            "coaxiality": self.spans[0] == self.spans[1],
            "interference": free[0] & free[1],
            "neighbours": (self.crowding < math.sin(math.pi / planets) - 1e-12) | (planets == 1),
            # With z₁u = a/b in lowest terms, a(1 + kp)/(bk) can be whole just if k divides a.
            "assembly": (bottom - top) // np.gcd(bottom - top, z[2]) % planets == 0,
        }

    @property
    def assembly_turns(self) -> int:
        """The least p."""
        top, bottom = self._held
        denominator = Fraction(bottom - top, self.z[2]).denominator
        return next(
            p for p in range(denominator) if (1 + self.design.planets * p) % denominator == 0
        )

    @property
    def power_sign(self) -> int:
        """x: the way in which power flows with the carrier held."""
        return 1 if (1 - self.u) / -self.u > 0 else -1

    @property
    def efficiency(self) -> float:
        held, loss = 1 - self.u, self.design.efficiency**self.power_sign
        if self.scheme.carrier_drives:
            return float(self.u / (1 - held / loss))
        return float((1 - held * loss) / self.u)

    @cached_property
    def solution(self) -> TrainSolution:
        """The same train as any other is solved. With no speed known, the driver has 1 rad/s."""
        design, scheme = self.design, self.scheme
        names = [str(k) for k in range(1, len(self.teeth) + 1)]
        pairs = ((scheme.first, "1", "2"), (scheme.second, names[-1], names[-2]))
        wanted = (design.crank_speed or 0) * design.pair_ratio * abs(float(self.ratio))
        driver, output = ("H", "1") if scheme.carrier_drives else ("1", "H")
        train = GearTrain(
            teeth=dict(zip(names, self.teeth, strict=True)),
            meshes=tuple(TrainMesh(a, b, -kind, self.module) for kind, a, b in pairs),
            speeds={driver: design.motor_speed or wanted or rpm(1.0), names[-1]: 0.0},
            output=output,
            rings=frozenset(central for kind, central, _ in pairs if kind < 0),
            shafts=(tuple(names[1:-1]),),
            carriers={"H": ("2",)},
            planets={"H": design.planets},
        )
        return solve_train(train)

    @property
    def omegas(self) -> dict[str, float]:
        """Of wheel 1, the planet and the carrier."""
        return {name: self.solution.omegas[name] for name in "12H"}

    @property
    def error(self) -> Any:
        return abs(self.ratio / self.design.ratio - 1) if self.design.ratio else 0 * self.u

    def only(self, kept: Array) -> "Train":
        z1, z2, z3, z4 = (each[kept] for each in self.z)
        return Train(self.design, (z1, z2, z3, z4))

    def at(self, index: int) -> "Train":
        z1, z2, z3, z4 = (int(each[index]) for each in self.z)
        return Train(self.design, (z1, z2, z3, z4))
