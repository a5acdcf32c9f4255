"""Each dyad's closed loop, traced from the frame along the links that are placed before it."""

from dataclasses import replace

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import ZERO, Expr, Quantity, quantity, signed
from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.groups.led import Led
from drafter.mechanics.linkage.model import FRAME, Slide, drive_point
from drafter.mechanics.linkage.pose import guide_direction
from drafter.mechanics.linkage.recipes import Leg, Loop, Station
from drafter.mechanics.plane import cross, dot, resolve
from drafter.notation import Symbol
from drafter.parts.linkage.chapter.loop_chains import (
    UNITS,
    Chains,
    LoopChain,
    Preface,
    coordinate_symbols,
    index_of,
)
from drafter.parts.linkage.chapter.loop_sides import Bearing, LoopSide, LoopTerm, Spot
from drafter.parts.linkage.figures.names import Names

# A cylinder's length at zero travel.
JACK_START = Symbol("l", "0")


@frozen
class Contour:
    """A group's loop: the sides on the `left` add up to those on the `right`.

    It has two unknowns: the angles of the sides in `turns`, and the lengths of those in `travels`.
    """

    group: Group
    left: tuple[LoopSide, ...]
    right: tuple[LoopSide, ...]
    turns: tuple[LoopSide, ...]
    travels: tuple[LoopSide, ...]
    preface: Preface
    # A cylinder's length at this travel, if the group has one.
    jack: Worked | None

    @property
    def sides(self) -> tuple[LoopSide, ...]:
        return *self.left, *self.right

    def terms(self, order: int, but: tuple[LoopSide, ...] = ()) -> list[LoopTerm]:
        """The left less the right, or a derivative of that."""
        return [
            term if side in self.left else -term
            for side in self.sides
            if side not in but
            for term in side.terms(order)
        ]


def trace_loops(names: Names) -> list[Contour]:
    """The loop of every group that has just one, in the order in which they are solved."""
    tracer, found = _Tracer(names), []
    for group in names.analysis.mechanism.structure.groups:
        if isinstance(group, Led) and isinstance(group.holder, Slide):
            tracer.place_led(group, group.holder)
        elif isinstance(group, Led):
            tracer.anchor(group.lead.link)
        elif loop := group.loop():
            found.append(tracer.close(group, loop))
    return found


class _Tracer(Chains):
    def __init__(self, names: Names) -> None:
        super().__init__(names)
        self.turns: list[LoopSide] = []
        self.travels: list[LoopSide] = []
        self.jack: Worked | None = None
        bearing = names.analysis.mechanism.structure.bearing
        if not isinstance(bearing, Slide):
            self.anchor(self.linkage.driver)
        elif bearing.by == FRAME:
            self.place_slider(bearing)

    def driver_state(self) -> tuple[Quantity, Quantity, Expr]:
        """A sliding driver's travel, speed and acceleration, which are given."""
        analysis, link = self.names.analysis, str(self.linkage.driver)
        series = analysis.angles, analysis.velocities.speed, analysis.accelerations.speed
        travel, speed, acceleration = (
            quantity(letter, link, values[self.index], unit)
            for letter, values, unit in zip("sva", series, UNITS, strict=True)
        )
        self.preface.given += [travel, speed, *[acceleration] * bool(acceleration.value)]
        return travel, speed, acceleration if acceleration.value else ZERO

    def place_slider(self, slide: Slide) -> None:
        """A driver on a fixed guide: its travel counts from where its pin is at zero."""
        link, unit = slide.on, slide.guide.direction
        points = self.linkage.links[link].points
        pins = (name for name in points if len(self.linkage.carriers[name]) > 1)
        tip = self.spot(next(pins, "") or drive_point(self.linkage.links, link))
        travel, *rates = self.driver_state()
        tail = self.fixed_spot(tip.at - travel.value * unit, link)
        heading = self.heading(FRAME, unit, Symbol("γ", str(link)))
        side = replace(self.side(FRAME, tail, tip, travel, heading, *rates), link=link)
        self.preface.travels.append((side, link))
        self.anchors[link] = LoopChain(tail, (side,))

    def place_led(self, group: Led, slide: Slide) -> None:
        """A cam's follower or a variable crank's block, whose travel follows from its law."""
        link, carrier = group.lead.link, slide.other(group.lead.link)
        base = (
            self.anchor(carrier) if carrier else LoopChain(self.anchor(self.linkage.driver).origin)
        )
        unit = pick(guide_direction(self.poses, slide), self.index)
        side = self.slide(base, carrier, link, unit, self.spot(group.lead.pair.point)).sides[-1]
        sizes = side.length, side.speed, side.acceleration
        self.preface.given += [each for each in sizes if isinstance(each, Quantity)]
        self.preface.borrowed.append(link)

    def close(self, group: Group, loop: Loop) -> Contour:
        """Two chains that meet at the point which the plans find too."""
        joint = self.spot(group.meetings(self.poses)[0].target.name)
        start, end = self.reach(loop.start), self.reach(loop.end)
        # A fixed guide has no point of its own: it is reached from the other chain's origin.
        known = start or end
        free = LoopChain(known.origin if known else self.fixed_spot(0j, FRAME))
        left, right = (
            self.branch(chain or free, station, [k for k in loop.legs if k.sign == sign], joint)
            for chain, station, sign in ((start, loop.start, 1), (end, loop.end, -1))
        )
        for link in group.members:
            if link not in self.anchors:
                # The far half of a cylinder.
                self.anchors[link] = left
                self.turnings[link] = self.turning(self.turns[0].link)
        frame = self.bar(FRAME, left.origin, right.origin)
        contour = Contour(
            group,
            tuple(side for side in left.sides if side not in right.sides),
            tuple(side for side in (*frame, *right.sides) if side not in left.sides),
            tuple(self.turns),
            tuple(self.travels),
            self.preface,
            self.jack,
        )
        self.turns, self.travels, self.preface, self.jack = [], [], Preface(), None
        return contour

    def reach(self, station: Station) -> LoopChain | None:
        """The chain to a group's outer pin, or to the moving link that has its guide."""
        if not station.name:
            return self.anchor(station.link) if station.link else None
        if chain := self.to_point(station.name):
            return chain
        self.anchor(station.link, station.name)
        return self.to_point(station.name)

    def branch(self, chain: LoopChain, station: Station, legs: list[Leg], joint: Spot) -> LoopChain:
        """A chain carried on through the group's own links, which it thereby places."""
        if not station.name:
            return self.along_guides(chain, legs, joint)
        if not legs:
            return chain
        leg, pin = legs[0], self.spot(station.name)
        self.anchors[leg.link] = chain
        if leg.length is None:
            unit = self.direction(leg.link, leg.direction)
            chain = self.slide(chain, leg.link, leg.slider, unit, joint, is_sought=True)
            self.turns.append(chain.sides[-1])
            self.travels.append(chain.sides[-1])
            return chain
        sides = self.cylinder(leg, pin, joint) if leg.is_driven else None
        sides = sides or self.bar(leg.link, pin, joint, is_sought=True)
        self.turns.append(sides[0])
        return chain.then(*sides)

    def along_guides(self, chain: LoopChain, legs: list[Leg], joint: Spot) -> LoopChain:
        units = [self.direction(leg.link, leg.direction) for leg in legs]
        tips = [joint]
        if len(legs) == 2:
            # A yoke is followed by that point of its slot which needs no offset.
            run = resolve(joint.at - chain.end.at, *units)[0] * units[0]
            tips.insert(0, self.new_spot(chain.end.at + run, legs[0].slider))
        for leg, unit, tip in zip(legs, units, tips, strict=True):
            chain = self.slide(chain, leg.link, leg.slider, unit, tip)
            self.travels.append(chain.sides[-1])
        return chain

    def slide(
        self,
        chain: LoopChain,
        carrier: int,
        slider: int,
        unit: complex,
        tip: Spot,
        is_sought: bool = False,
    ) -> LoopChain:
        """Square to a guide as far as the line on which `tip` runs, and then along that."""
        tail = chain.end
        unit, symbols = self.travel_symbols(carrier, slider, unit, tail, tip)
        heading = self.heading(carrier, unit, Symbol("γ", str(slider)), is_sought)
        own, under = (self.rates_at(link, tip.at) for link in (slider, carrier))
        motion = tip.at - tail.at, own[0] - under[0], own[1] - under[1]
        length, *rates = (
            Quantity(symbols[k], self.clean(dot(motion[k], unit), k), UNITS[k]) for k in range(3)
        )
        foot = Spot(tip.at - length.value * unit)
        offset = self.offset(carrier, slider, tail, foot, unit, heading)
        side = self.side(carrier, foot if offset else tail, tip, length, heading, *rates)
        self.preface.travels.append((side, slider))
        self.anchors[slider] = chain.then(*offset, side)
        self.turnings[slider] = self.turning(carrier)
        return self.anchors[slider]

    def travel_symbols(
        self, carrier: int, slider: int, unit: complex, tail: Spot, tip: Spot
    ) -> tuple[complex, list[Symbol]]:
        """The sense in which a travel is counted, and its symbol with those of its rates.

        It is the point's own coordinate where it can be, and is otherwise a positive length.
        """
        for axis, along in (("x", 1 + 0j), ("y", 1j)):
            is_along = abs(cross(unit, along)) < 1e-12 and not self.clean(dot(tail.at, along))
            if carrier == FRAME and is_along:
                return along, coordinate_symbols(axis, tip)
        unit *= -1 if self.clean(dot(tip.at - tail.at, unit)) < 0 else 1
        if carrier == FRAME:
            return unit, [Symbol(letter, index_of(tip)) for letter in "sva"]
        crank, link = self.linkage.variable_crank, str(slider)
        length = Symbol("r") if crank and crank.block == slider else Symbol("s", link)
        return unit, [length, Symbol("v", link, "r"), Symbol("a", link, "r")]

    def offset(
        self, link: int, number: int, tail: Spot, tip: Spot, unit: complex, heading: Bearing
    ) -> list[LoopSide]:
        """The constant side that is square to a line of sliding, unless it is zero."""
        if not (aside := self.clean(cross(unit, tip.at - tail.at))):
            return []
        # The assignment measures a guide's e from the origin; one from elsewhere gets a star.
        slide = self.linkage.links[number].slide
        stated = cross(slide.guide.direction, slide.guide.through) if slide else 0.0
        is_other = self.clean(stated) and self.clean(abs(stated) - abs(aside))
        length = quantity("e", str(number), abs(aside), "m", "*" if is_other else "")
        side = self.side(link, tail, tip, length, heading.turned(1 if aside > 0 else -1))
        self.preface.given.append(length)
        self.preface.offsets.append(side)
        return [side]

    def cylinder(self, leg: Leg, pin: Spot, joint: Spot) -> list[LoopSide]:
        """It points from the outer pin to the inner one, even where its guide points back."""
        travel, speed, acceleration = self.driver_state()
        initial = self.clean(leg.length or 0.0)
        sign = -1 if initial + travel.value < 0 else 1
        unit = sign * self.direction(leg.link, leg.direction)
        start = [Quantity(JACK_START, sign * initial, "m")] * bool(initial)
        self.preface.given += start
        is_straight = not self.clean(cross(unit, joint.at - pin.at))
        symbol = Symbol("l", index_of(pin, joint) if is_straight else str(leg.link))
        self.jack = work(symbol, (start[0] if start else ZERO) + signed(sign, travel), "m")
        tip = joint if is_straight else Spot(pin.at + self.jack.value * unit)
        heading = self.heading(leg.link, unit, Symbol("φ", index_of(pin, joint)), is_sought=True)
        rates = (each if each is ZERO else signed(sign, each) for each in (speed, acceleration))
        axis = self.side(leg.link, pin, tip, self.jack, heading, *rates)
        return [axis, *self.offset(leg.link, leg.link, tip, joint, unit, heading)]
