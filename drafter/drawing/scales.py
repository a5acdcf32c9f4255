"""Scale factors from the series 1, 2, 2.5, 4, 5 × 10ⁿ."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache

from drafter.frozen import frozen

SERIES = (1, 2, 2.5, 4, 5)


def _factors(near: float, series: tuple[float, ...] = SERIES) -> list[float]:
    return _decades(math.floor(math.log10(near)), series)


@cache
def _decades(power: int, series: tuple[float, ...]) -> list[float]:
    return [float(f"{step}e{power + shift}") for shift in range(-2, 3) for step in series]


def scale_for(extent: float, room: float) -> float:
    """The factor that draws `extent` as large as `room` millimetres allow."""
    least = (extent or 1.0) / room
    return next(factor for factor in _factors(least) if factor >= least * (1 - 1e-9))


def tick_step(least: float) -> float:
    """The smallest step of 1, 2 or 5 × 10ⁿ that is not under `least`."""
    return next(step for step in _factors(least, (1, 2, 5)) if step >= least * (1 - 1e-9))


@lru_cache(maxsize=256)
def nearest_scale(extent: float, suitable: float, least: float = 0.0) -> float:
    """The factor that draws `extent` most nearly `suitable` mm long, and never under `least`."""
    extent = extent or 1.0
    factors = _factors(extent / max(suitable, least))
    return min(
        (each for each in factors if extent / each >= least * (1 - 1e-9)),
        key=lambda each: round(abs(math.log(extent / each / suitable)), 9),
    )


def coarsest_scale(extent: float, least: float) -> float:
    """The factor that draws `extent` as small as it may be, but `least` millimetres long."""
    return nearest_scale(extent, least, least)


def alike_scales(extents: Sequence[float], suitable: float, least: float) -> list[float]:
    """Factors that draw these extents about `suitable` mm long, and as alike as can be."""

    def unlikeness(factors: list[float]) -> float:
        sizes = [math.log(a / b / suitable) for a, b in zip(extents, factors, strict=True) if a]
        return round(max(sizes) - min(sizes) + abs(sum(sizes)) / len(sizes), 9) if sizes else 0.0

    lengths = (suitable * share for share in (1, 0.85, 1.2, 0.7, 1.4))
    return min(
        ([nearest_scale(a, each, least) for a in extents] for each in lengths), key=unlikeness
    )


def coarser(factor: float) -> float:
    """The next factor of the series, which draws smaller."""
    return next(each for each in _factors(factor) if each > factor * (1 + 1e-9))


@frozen(eq=False)
class Scale:
    """A scale factor still to be chosen.

    It draws `extent` at least `least` millimetres long, and about `suitable` where there is
    room. With no `extent` it is that length itself, such as the height of a diagram.
    Its `weight` says how much its suitable size matters beside those of others.
    """

    extent: float | None
    least: float
    suitable: float
    fixed: float | None = None
    weight: float = 1.0

    def choices(self, share: float) -> tuple[float, ...]:
        """Its values from the least drawing to the suitable one, both taken `share` as large."""
        least, suitable = share * self.least, share * max(self.suitable, self.least)
        if self.fixed is not None:
            return (self.fixed,)
        if self.extent is None:
            return tuple(dict.fromkeys((least, (least + suitable) / 2, suitable)))
        values, last = [nearest_scale(self.extent, suitable, least)], self.coarsest(share)
        while values[0] < last:
            values.insert(0, coarser(values[0]))
        return tuple(values)

    def coarsest(self, share: float) -> float:
        return coarsest_scale(self.extent or 1.0, share * self.least)

    def smaller(self, value: float) -> float:
        """The next value that draws smaller, for a figure that no sheet can hold."""
        if self.fixed is not None:
            return value
        return 0.8 * value if self.extent is None else coarser(value)
