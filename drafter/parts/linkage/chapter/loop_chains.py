"""Chains of vectors from the frame to any placed point, and the names of their sizes."""

import cmath
import math
from dataclasses import dataclass, field

from drafter.formulas.lines import Worked
from drafter.formulas.tree import ZERO, Expr, Quantity, degrees, quantity
from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.model import FRAME, Mark
from drafter.mechanics.plane import dot
from drafter.notation import Symbol, named
from drafter.parts.linkage.chapter.loop_sides import (
    AXES,
    Bearing,
    LoopSide,
    Spot,
    angle_of,
    solved_angle,
)
from drafter.parts.linkage.figures.names import Names

# What is less than this share of its usual size is rounding.
NOISE = 1e-10
UNITS = ("m", "m/s", "m/s²")


@frozen
class LoopChain:
    """Vectors laid tip to tail from a point of the frame."""

    origin: Spot
    sides: tuple[LoopSide, ...] = ()

    @property
    def end(self) -> Spot:
        return self.sides[-1].tip if self.sides else self.origin

    def then(self, *sides: LoopSide) -> "LoopChain":
        return LoopChain(self.origin, (*self.sides, *sides))


@dataclass
class Turning:
    """What the links that turn as one share: their rates, and the angles named so far."""

    link: int
    omega: Expr = ZERO
    epsilon: Expr = ZERO
    angles: list[Quantity] = field(default_factory=list)


@dataclass
class Preface:
    """What a loop is the first to use, and so must state before it is solved."""

    given: list[Quantity] = field(default_factory=list)
    # Angles that differ by a constant from one that is known.
    angles: list[Worked] = field(default_factory=list)
    # Sides that change their length, each with the link that slides along it.
    travels: list[tuple[LoopSide, int]] = field(default_factory=list)
    offsets: list[LoopSide] = field(default_factory=list)
    # Links whose motion comes from their law, or from Newton's method.
    borrowed: list[int] = field(default_factory=list)


class Chains:
    """The chains to the links placed so far, at the design position."""

    def __init__(self, names: Names) -> None:
        self.names, self.linkage = names, names.analysis.linkage
        self.poses, self.index = names.analysis.poses, names.analysis.design.index
        self.anchors: dict[int, LoopChain] = {}
        self.turnings = {FRAME: Turning(FRAME)}
        self.preface = Preface()
        self._bars: dict[tuple[Symbol | None, Symbol | None], LoopSide] = {}

    def clean(self, value: float, order: int = 0, is_length: bool = True) -> float:
        """A length or an angle, or its derivative of this order, with noise made zero."""
        usual = abs(self.linkage.speed / self.linkage.driving.unit) ** order
        return value if abs(value) > NOISE * usual * self.linkage.size**is_length else 0.0

    def spot(self, name: str) -> Spot:
        return Spot(self.names.analysis.place(Mark(name), self.index), named(name))

    def new_spot(self, at: complex, link: int) -> Spot:
        """A corner that the user has not named is a Q."""
        is_taken = Symbol("Q", str(link)) in map(named, self.linkage.carriers)
        return Spot(at, Symbol("Q" + "′" * is_taken, str(link)))

    def fixed_spot(self, at: complex, link: int) -> Spot:
        own = map(self.spot, self.linkage.links[FRAME].points)
        return next((k for k in own if not self.clean(abs(k.at - at))), self.new_spot(at, link))

    def direction(self, link: int, own: complex) -> complex:
        return pick(self.poses[link].axis, self.index) * own

    def rates_at(self, link: int, at: complex) -> list[complex]:
        """The velocity and the acceleration of a link's point that is now at this place."""
        pose = self.poses[link]
        motion = pose.carry(pose.motion, at - pose.motion.position)
        return [pick(each, self.index) for each in motion[1:]]

    def to_point(self, name: str) -> LoopChain | None:
        """The shortest chain to a named point, if a link that has it is placed."""
        spot, carriers = self.spot(name), self.linkage.carriers[name]
        if FRAME in carriers:
            return LoopChain(spot)

        def count(link: int) -> int:
            return len(self.anchors[link].sides) + (self.anchors[link].end != spot)

        link = min((each for each in carriers if each in self.anchors), key=count, default=None)
        if link is None:
            return None
        chain = self.anchors[link]
        return chain.then(*self.bar(link, chain.end, spot))

    def anchor(self, link: int, wanted: str = "") -> LoopChain:
        """The chain to a link. One that no loop has placed brings its motion with it."""
        if link not in self.anchors:
            points = self.linkage.links[link].points
            chain = next(filter(None, map(self.to_point, points)), None)
            name = wanted or next(iter(points), "")
            place = pick(self.poses[link].at(0j).position, self.index)
            spot = self.spot(name) if name else self.new_spot(place, link)
            self.anchors[link] = chain or self._by_coordinates(link, spot)
            self.preface.borrowed += [link] * (link != self.linkage.driver)
        return self.anchors[link]

    def _by_coordinates(self, link: int, spot: Spot) -> LoopChain:
        corners = self.fixed_spot(0j, FRAME), Spot(spot.at.real), spot
        motion, sides = [spot.at, *self.rates_at(link, spot.at)], []
        for k, (axis, unit) in enumerate((("x", 1), ("y", 1j))):
            sizes = [
                Quantity(symbol, self.clean(dot(motion[n], unit), n), UNITS[n])
                for n, symbol in enumerate(coordinate_symbols(axis, spot))
            ]
            self.preface.given += sizes
            sides.append(
                LoopSide(
                    link, corners[k], corners[k + 1], sizes[0], AXES[k], ZERO, ZERO, *sizes[1:]
                )
            )
        return LoopChain(corners[0], tuple(sides))

    def turning(self, link: int, is_sought: bool = False) -> Turning:
        """A link's turning; it is given, unless the loop in hand is to find it."""
        if not self.poses[link].turns:
            return self.turnings[FRAME]
        if link not in self.turnings:
            pose, number = self.poses[link], str(link)
            omega, epsilon = (
                self.clean(pick(rate, self.index).real, order, False)
                for order, rate in ((1, pose.omega), (2, pose.epsilon))
            )
            epsilon = epsilon if abs(epsilon) > NOISE * omega**2 else 0.0
            rates = [quantity("ω", number, omega, "rad/s")]
            rates += [quantity("ε", number, epsilon, "rad/s²")] * bool(epsilon or is_sought)
            self.turnings[link] = Turning(link, rates[0], rates[1] if rates[1:] else ZERO)
            self.preface.given += [] if is_sought else rates
        return self.turnings[link]

    def heading(self, link: int, unit: complex, spare: Symbol, is_sought: bool = False) -> Bearing:
        """A direction on a link. The first is its φ, and any other takes the `spare` symbol."""
        turning = self.turning(link, is_sought)
        value = angle_of(unit, 0) if turning.link == self.linkage.driver else angle_of(unit)
        if turning.link == FRAME and abs(math.remainder(value, 90)) < 1e-9:
            return Bearing(None, round(value / 90) % 4)
        for angle in turning.angles:
            if abs(math.remainder(angle.value - value, 360)) < 1e-9:
                return Bearing(angle)
        # The driver's φ is that of its own x axis, all through the note.
        is_askew = abs(cmath.phase(unit / self.direction(turning.link, 1))) > 1e-9
        is_spare = turning.link == FRAME or (turning.link == self.linkage.driver and is_askew)
        symbol = spare if is_spare or turning.angles else Symbol("φ", str(turning.link))
        angle = Quantity(symbol, value, "°")
        if turning.angles and turning.link != FRAME:
            first = turning.angles[0]
            bend = round(math.remainder(value - first.value, 360), 10)
            step = quantity("β", spare.sub, bend, "°") if bend % 90 else degrees(bend)
            self.preface.angles.append(solved_angle(angle, first + step))
        elif not is_sought:
            self.preface.given.append(angle)
        turning.angles.append(angle)
        return Bearing(angle)

    def side(
        self, link: int, tail: Spot, tip: Spot, length: Quantity, heading: Bearing, *rates: Expr
    ) -> LoopSide:
        turning = self.turning(link)
        return LoopSide(link, tail, tip, length, heading, turning.omega, turning.epsilon, *rates)

    def bar(self, link: int, tail: Spot, tip: Spot, is_sought: bool = False) -> list[LoopSide]:
        """The side between two named points of one link; none, if they coincide."""
        if not self.clean(abs(arm := tip.at - tail.at)):
            return []
        if is_sought or (tail.name, tip.name) not in self._bars:
            index = index_of(tail, tip)
            self.preface.given.append(length := quantity("l", index, abs(arm), "m"))
            heading = self.heading(link, arm, Symbol("φ", index), is_sought)
            self._bars[tail.name, tip.name] = self.side(link, tail, tip, length, heading)
        return [self._bars[tail.name, tip.name]]


def index_of(*spots: Spot) -> str:
    """Corners as they stand in an index."""
    return "".join(spot.name.base + spot.name.sub for spot in spots if spot.name)


def coordinate_symbols(axis: str, spot: Spot) -> list[Symbol]:
    """A point's coordinate, and the projections of its velocity and acceleration on that axis."""
    index = index_of(spot)
    return [Symbol(axis, index), Symbol("v", index + axis), Symbol("a", index + axis)]
