"""The external Geneva drive, plain or with a cam-led pin.

The crank turns about the origin and the wheel about (A, 0). Angles count from the line of
centres in the sense of the motion, so the middle of the index is at 0.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import field, replace
from functools import cached_property, partial

import numpy as np
from numpy.polynomial import Polynomial

from drafter.frozen import frozen
from drafter.mechanics.cyclic.grooves import Groove
from drafter.mechanics.laws import Law, Piece
from drafter.mechanics.outlines import Machining
from drafter.mechanics.plane import TURN, Array
from drafter.mechanics.programs import (
    Lift,
    Phase,
    Program,
    Stretch,
    greatest,
    greatest_between,
    program_of,
)

Rates = tuple[Array, Array, Array]
# Nearer to the middle than this, the crank's length comes from its series.
NEAR_MIDDLE, SERIES_TERMS = 0.02, 10


@frozen
class Leading:
    """What is asked of a cam-led pin: the angles φ₃ and φ₂, the radius ρ and the wheel's law."""

    index: float
    entry: float
    blend_radius: float
    law: Law


@frozen
class Balancer:
    """What is asked of the cam and spring that cancel the wheel's inertia torque.

    A size that is None is to be chosen. `preload` is the spring's least compression.
    """

    stiffness: float | None
    stroke: float | None
    preload: float | None
    roller_radius: float | None
    base_radius: float | None
    pressure_limit: float
    machining: Machining


@frozen
class Formula(Piece):
    """A piece given by a function of the angle since its start, with its derivatives."""

    rates: Callable[[Array], tuple[Array, ...]] = field(kw_only=True)

    def __call__(self, t: Array | float, order: int = 0) -> Array:
        return self.rates(np.asarray(t, float))[order]


@frozen(eq=False)
class Geneva:
    """The description of a Geneva drive, with the motion that follows from it.

    `inertia` and the resisting moment `load` are on the wheel.
    """

    slots: int
    distance: float
    omega: float
    leading: Leading | None = None
    pin_radius: float | None = None
    roller_radius: float | None = None
    inertia: float = 0.0
    load: float = 0.0
    machining: Machining = field(default_factory=Machining)
    balancer: Balancer | None = None

    @property
    def sense(self) -> int:
        return 1 if self.omega > 0 else -1

    @property
    def half_step(self) -> float:
        """γ₀."""
        return math.pi / self.slots

    @property
    def plain_crank(self) -> float:
        return self.distance * math.sin(self.half_step)

    @cached_property
    def plain(self) -> "Geneva":
        return replace(self, leading=None, balancer=None)

    @property
    def index(self) -> float:
        """φ₃: half of the crank's angle in which the wheel turns."""
        return self.leading.index if self.leading else math.pi / 2 - self.half_step

    @property
    def entry(self) -> float:
        return self.leading.entry if self.leading else self.index

    @property
    def index_time(self) -> float:
        return 2 * self.index / abs(self.omega)

    def along_slot(self, angle: float) -> float:
        """The crank that reaches the slot of the standing wheel."""
        return self.plain_crank / math.sin(self.half_step + angle)

    def from_wheel(self, angle: float) -> float:
        """The same pin's distance from the wheel's axis."""
        return self.distance * math.sin(angle) / math.sin(self.half_step + angle)

    @property
    def blend_center(self) -> complex:
        """s·e^(iφ₁)."""
        radius = self.leading.blend_radius if self.leading else 0.0
        inwards = cmath.rect(radius, -math.pi / 2 - self.half_step)
        return cmath.rect(self.along_slot(self.entry), self.entry) + inwards

    @property
    def blend_start(self) -> float:
        """φ₁."""
        return max(cmath.phase(self.blend_center) % TURN, self.entry)

    @property
    def rest_crank(self) -> float:
        return abs(self.blend_center) + (self.leading.blend_radius if self.leading else 0.0)

    @property
    def middle_crank(self) -> float:
        return float(self.groove.length(np.zeros(1)).value[0])

    @cached_property
    def _stretches(self) -> tuple[Stretch, ...]:
        """The slot's angle γ over the index."""
        assert self.leading
        step = self.half_step
        return program_of(
            [Phase(-self.index, 2 * self.index, -step, step, self.leading.law)]
        ).stretches

    @cached_property
    def program(self) -> Program:
        """The wheel's angle, against the crank's since the index began."""
        if self.leading:
            moving = Phase(0, 2 * self.index, 0, 2 * self.half_step, self.leading.law)
            stretches = program_of([moving]).stretches
        else:
            stretches = (Stretch(0, Formula(2 * self.index, (), rates=self._plain_wheel), 1),)
        dwell = Piece(TURN - 2 * self.index, (2 * self.half_step,))
        return Program((*stretches, Stretch(2 * self.index, dwell, 0)))

    def _plain_wheel(self, turned: Array) -> tuple[Array, ...]:
        share, angle = math.sin(self.half_step), turned - self.index
        square = 1 - 2 * share * np.cos(angle) + share**2
        bending = square * np.cos(angle) - 4 * share * np.sin(angle) ** 2
        return (
            self.half_step + np.arctan2(share * np.sin(angle), 1 - share * np.cos(angle)),
            share * (np.cos(angle) - share) / square,
            share * (share**2 - 1) * np.sin(angle) / square**2,
            share * (share**2 - 1) * bending / square**3,
        )

    def wheel(self, turned: Array) -> Lift:
        """The wheel's whole rotation, over any number of turns since an index began."""
        found = self.program(turned)
        return found._replace(value=found.value + 2 * self.half_step * ((turned + 1e-12) // TURN))

    def peak(self, values: Callable[[Lift], Array]) -> float:
        lift = self.program.samples
        return greatest(np.abs(values(lift)), lift.angle)[0]

    @property
    def max_omega(self) -> float:
        return self.peak(lambda lift: lift.slope * self.omega)

    @cached_property
    def max_epsilon(self) -> float:
        """Searched between the samples, as the peak is sharp where the slots are few."""
        lift = self.program.samples
        most, _ = greatest_between(
            lambda at: np.abs(self.program(at).curvature), np.abs(lift.curvature), lift.angle
        )
        return most * self.omega**2

    def wheel_torque(self, lift: Lift) -> Array:
        return self.inertia * self.omega**2 * lift.curvature + self.load * (lift.slope > 0)

    def crank_torque(self, lift: Lift) -> Array:
        return self.wheel_torque(lift) * lift.slope

    def inertia_torque(self, lift: Lift) -> Array:
        """The part of the crank's torque that speeds the wheel up and slows it down."""
        return self.inertia * self.omega**2 * lift.curvature * lift.slope

    @cached_property
    def groove(self) -> Groove:
        """The pin's path from the middle of the index; its second half mirrors the first."""
        if self.leading is None:
            return Groove(
                Program((Stretch(0, Piece(TURN, (self.plain_crank,)), 0),)), 0, self.sense
            )
        half: list[tuple[float, float, Callable[[Array], Rates]]] = [
            (max(each.start, 0), each.end, partial(self._indexing, each))
            for each in self._stretches
        ]
        half += [
            (self.index, self.entry, self._sliding),
            (self.entry, self.blend_start, self._blending),
            (self.blend_start, math.pi, lambda t: (self.rest_crank + 0 * t, 0 * t, 0 * t)),
        ]
        half = [each for each in half if each[1] - each[0] > 1e-9]
        spans = [(a, b - a, partial(_read, rates, a, 1)) for a, b, rates in half]
        spans += [(TURN - b, b - a, partial(_read, rates, b, -1)) for a, b, rates in half[::-1]]
        stretches = (Stretch(a, Formula(length, (), rates=rates), 0) for a, length, rates in spans)
        return Groove(Program(tuple(stretches)), 0, self.sense)

    def _crank(self, angle: Array, slot: Array, first: Array, second: Array) -> Rates:
        """From r·sin(γ + φ) = A·sin γ."""
        sine, cosine, rate = np.sin(slot + angle), np.cos(slot + angle), first + 1
        r = self.distance * np.sin(slot) / sine
        slope = (self.distance * np.cos(slot) * first - r * cosine * rate) / sine
        top = self.distance * (np.cos(slot) * second - np.sin(slot) * first**2)
        return (
            r,
            slope,
            (top - 2 * slope * cosine * rate - r * (cosine * second - sine * rate**2)) / sine,
        )

    def _sliding(self, angle: Array) -> Rates:
        return self._crank(angle, self.half_step + 0 * angle, 0 * angle, 0 * angle)

    def _indexing(self, stretch: Stretch, angle: Array) -> Rates:
        with np.errstate(all="ignore"):
            found = self._crank(*stretch(angle))
        near = np.abs(angle) < min(NEAR_MIDDLE, stretch.piece.length / 4)
        if stretch.start > 1e-9 or not near.any():
            return found
        series = self.distance * _sine_ratio(stretch)
        r, slope, second = (np.where(near, series.deriv(k)(angle), found[k]) for k in range(3))
        return r, slope, second

    def _blending(self, angle: Array) -> Rates:
        assert self.leading
        center = self.blend_center * np.exp(-1j * angle)
        along, aside = center.real, center.imag
        chord = np.sqrt(self.leading.blend_radius**2 - aside**2)
        slope = aside * along / chord
        return along + chord, aside + slope, (aside**2 - along**2 - slope**2) / chord - along


def _read(rates: Callable[[Array], Rates], start: float, sense: int, t: Array) -> Rates:
    value, slope, second = rates(start + sense * t)
    return value, sense * slope, second


def _sine_ratio(stretch: Stretch) -> Polynomial:
    """The Taylor series of sin γ / sin(γ + φ) about the middle, with φ cancelled."""
    rates = [
        float(stretch.piece(-stretch.start, n)) / math.factorial(n) for n in range(1, SERIES_TERMS)
    ]
    slot = Polynomial([0, *rates])
    sine = Polynomial([(0, 1, 0, -1)[n % 4] / math.factorial(n) for n in range(SERIES_TERMS)])
    top, bottom = (
        np.pad(sine(each).coef[1:], (0, SERIES_TERMS)) for each in (slot, slot + Polynomial([0, 1]))
    )
    terms: list[float] = []
    for n in range(SERIES_TERMS - 1):
        terms.append(
            (top[n] - sum(term * bottom[n - k] for k, term in enumerate(terms))) / bottom[0]
        )
    return Polynomial(terms)
