"""The spring unloader: two bands on a disc, which cancel a rocking mass's inertia moment."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.checks import Check, a_length, whole_millimetres
from drafter.mechanics.cyclic.springs import FEWEST_COILS, Spring, strong_springs
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import greatest_between
from drafter.mechanics.search import refine_edges
from drafter.problems import Problem, problem, refusal


@frozen
class Unloader:
    """The description of a spring unloader, with the sizes and moments that follow from it.

    Speeds are double strokes a minute. `coil` is a chosen spring's wire and mean diameter.
    """

    inertia: float
    swing: float
    stroke_time: float
    radius: float
    base: float
    eccentricity: float
    preload: float
    stress: float
    coil: tuple[float, float] | None = None
    speed_range: tuple[float, float] | None = None
    retune_speed: float | None = None

    @property
    def speed(self) -> float:
        return 30 / self.stroke_time

    @property
    def alpha(self) -> float:
        return self.base / self.radius

    @property
    def beta(self) -> float:
        return self.eccentricity / self.radius

    @property
    def angles(self) -> Array:
        return np.linspace(-self.swing / 2, self.swing / 2, 241)

    def peak(self, function: Callable[[Array], Array]) -> float:
        """Over the swing. Whatever is narrow lies about its middle, where the pin is nearest."""
        ends = self.swing / 2 * np.append(0, np.geomspace(1 / 256, 1, 9))
        rows = np.linspace(ends[:-1], ends[1:], 33, axis=1)
        rows = np.vstack([-rows[:, ::-1], rows])
        return greatest_between(function, function(rows), rows)[0]

    def distance(self, angle: Any) -> Any:
        """l: from the disc's centre to the pin, in radii."""
        return np.sqrt(self.alpha**2 + self.beta**2 - 2 * self.alpha * self.beta * np.cos(angle))

    def tangent(self, angle: Any) -> Any:
        """λ."""
        return np.sqrt(self.distance(angle) ** 2 - 1)

    def winding(self, angle: Any) -> Any:
        """D: what one band winds on, and the other off."""
        return angle + np.arcsin(self.beta * np.sin(angle) / self.distance(angle))

    def receding(self, angle: Any) -> Any:
        """S: what both bands gain as the disc moves away from the pin."""
        now, middle = (
            self.tangent(each) - np.arccos(1 / self.distance(each)) for each in (angle, 0)
        )
        return now - middle

    @cached_property
    def chi(self) -> float:
        end = self.swing / 2
        return float(self.preload / self.radius + self.winding(end) - self.receding(end))

    def extension(self, angle: Any) -> Any:
        """Of the spring that a positive angle stretches; the other's is that at −angle."""
        return self.radius * (self.chi + self.receding(angle) + self.winding(angle))

    @property
    def gain(self) -> float:
        """k/c: the slope of the moment for springs of unit stiffness."""
        top = self.alpha * (self.alpha + self.beta * self.chi * self.tangent(0))
        return float(2 * self.radius**2 * top / self.distance(0) ** 2)

    @property
    def slope(self) -> float:
        return math.pi**2 * self.inertia / self.stroke_time**2

    @property
    def stiffness(self) -> float:
        return self.slope / self.gain

    @property
    def travels(self) -> tuple[float, float]:
        """How far one spring lengthens and the other shortens in half the swing, in radii."""
        winding, receding = self.winding(self.swing / 2), self.receding(self.swing / 2)
        return float(winding + receding), float(winding - receding)

    @property
    def relative_moment(self) -> float:
        """M/(c·r²) at the end of the swing."""
        return float(self._relative(self.swing / 2))

    def moment(self, angle: Any) -> Any:
        return self.stiffness * self.radius**2 * self._relative(angle)

    def _relative(self, angle: Any) -> Any:
        pull = (self.chi + self.receding(angle)) * self.tangent(angle) * self.beta * np.sin(angle)
        wind = self.winding(angle) * (self.alpha - self.beta * np.cos(angle))
        return 2 * self.alpha * (pull + wind) / self.distance(angle) ** 2

    @property
    def end_moment(self) -> float:
        return float(self.moment(self.swing / 2))

    @property
    def peak_moment(self) -> float:
        """At the end of the swing, unless a far-shifted disc makes the moment fall before it."""
        return self.peak(lambda angle: np.abs(self.moment(angle)))

    @property
    def peaks_at_end(self) -> bool:
        return math.isclose(self.peak_moment, self.end_moment, rel_tol=1e-6)

    @property
    def nonlinearity(self) -> float:
        return self.end_moment / (self.slope * self.swing / 2) - 1

    def residual(self, speed: float) -> float:
        """The most of the inertia moment that the springs leave, at this speed."""
        slope = self.slope * (speed / self.speed) ** 2
        return self.peak(lambda angle: np.abs(slope * angle - self.moment(angle)))

    @property
    def best_speed(self) -> float | None:
        if self.speed_range is None:
            return None
        low, high = self.speed_range
        return low * high / math.sqrt((low**2 + high**2) / 2)

    @property
    def stretched(self) -> float:
        return float(self.extension(self.angles).max())

    @property
    def max_force(self) -> float:
        return self.stiffness * self.stretched

    @property
    def room(self) -> float:
        """The shortest free tangent."""
        return float(self.radius * self.tangent(self.angles).min())

    def clearances(self, spring: Spring) -> tuple[float, float]:
        """The lengths of band that keep the coils off the disc, and off the other spring."""
        half = min(spring.outside / 2, self.radius)
        return (
            math.sqrt(half * (2 * self.radius - half)),
            spring.outside / 2 * self.room / self.radius,
        )

    def needed(self, spring: Spring) -> float:
        return spring.free_length + self.stretched + sum(self.clearances(spring))

    @cached_property
    def spring(self) -> Spring | None:
        """The user's, or else the strong enough one that needs least room."""
        if self.coil:
            return Spring(*self.coil, self.stiffness)
        springs = list(strong_springs(self.stiffness, self.max_force, self.stress))
        return min(springs, key=self.needed, default=None)

    @property
    def fits(self) -> bool:
        return self.spring is not None and self.needed(self.spring) <= self.room

    @property
    def checks(self) -> list[Check]:
        found = [Check("band_taut", 1000 * float(self.extension(self.angles).min()), "≥", 0, "mm")]
        if spring := self.spring:
            found += [
                Check(
                    "spring_stress",
                    spring.stress(self.max_force) / 1e6,
                    "≤",
                    self.stress / 1e6,
                    "MPa",
                ),
                Check("spring_fits", 1000 * self.needed(spring), "≤", 1000 * self.room, "mm"),
            ]
        return found

    def tuned_speed(self, beta: float) -> float:
        """At which the same springs, with the same preload, balance with the disc moved."""
        gain = replace(self, eccentricity=beta * self.radius).gain
        return self.speed * math.sqrt(max(gain, 0) / self.gain)

    @cached_property
    def tuning(self) -> tuple[Array, Array]:
        """β and its speed, on the rising stretch through this design."""
        reach = max(min(0.9, 0.9 * (self.alpha - 1)), abs(self.beta))
        betas = np.linspace(-reach, reach, 91)
        speeds = np.array([self.tuned_speed(beta) for beta in betas])
        falls = np.flatnonzero(np.diff(speeds) <= 0)
        first = falls[-1] + 1 if len(falls) and falls[-1] < 88 else 0
        return betas[first:], speeds[first:]

    @cached_property
    def retuned(self) -> float | None:
        """The eccentricity for `retune_speed`."""
        if (wanted := self.retune_speed) is None:
            return None
        betas, speeds = self.tuning
        if not speeds[0] <= wanted <= speeds[-1]:
            raise refusal("cannot_retune", least=speeds[0], most=speeds[-1])
        found = refine_edges(
            lambda x: np.vectorize(self.tuned_speed)(x) >= wanted, betas[:1], betas[-1:]
        )
        return float(found[0]) * self.radius


def harmonic_invariants(share: Array) -> tuple[Array, Array, Array]:
    """The harmonic law's travel, velocity and acceleration at these shares of a stroke's time."""
    phase = math.pi * share
    return (1 - np.cos(phase)) / 2, math.pi / 2 * np.sin(phase), math.pi**2 / 2 * np.cos(phase)


def check_unloader(unloader: Unloader) -> list[Problem]:
    """Refuse what cannot work, and return the warnings."""
    if unloader.gain <= 0:
        raise refusal("unloader_unstable")
    if (slack := -float(unloader.extension(unloader.angles).min())) > 1e-12:
        raise refusal("band_slack", least=a_length(unloader.preload + slack))
    if unloader.coil and (spring := unloader.spring):
        if spring.coils < FEWEST_COILS:
            most = spring.diameter * (spring.coils / FEWEST_COILS) ** (1 / 3)
            raise refusal("too_few_coils", count=spring.coils, most=a_length(most))
        if (stress := spring.stress(unloader.max_force)) > unloader.stress:
            least = a_length(spring.wire * (stress / unloader.stress) ** (1 / 3))
            raise refusal(
                "spring_too_weak", value=stress / 1e6, limit=unloader.stress / 1e6, least=least
            )
    if unloader.fits:
        return []
    base = fitting_base(unloader)
    hint = (
        problem("base_would_hold", base=a_length(base)) if base else problem("no_base_would_hold")
    )
    if unloader.coil:
        raise refusal("spring_too_long", hint=hint)
    return [problem("no_spring_fits", hint=hint)]


def fitting_base(unloader: Unloader) -> float | None:
    """A longer base, in metres, at which the spring just fits; None if none is found."""

    def fits(base: float) -> bool:
        longer = replace(unloader, base=base)
        return longer.gain > 0 and longer.fits

    low = unloader.base
    high = next((base for k in range(1, 16) if fits(base := low * 1.3**k)), None)
    while high and high - low > 2e-4:
        middle = (low + high) / 2
        low, high = (low, middle) if fits(middle) else (middle, high)
    return high and whole_millimetres(high)
