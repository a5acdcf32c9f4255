"""The description of a linkage, in SI units with angles in radians."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import Literal

from drafter.frozen import frozen
from drafter.mechanics.curves import CONSTANT, Curve
from drafter.mechanics.laws import Law
from drafter.mechanics.linkage.driving import Driving
from drafter.mechanics.linkage.equipment import FlywheelDesign, Friction, Launch, Motor
from drafter.mechanics.outlines import Machining
from drafter.mechanics.programs import Phase, Program
from drafter.mechanics.transfer import Transfer

FRAME = 0
GRAVITY = 9.81


@frozen
class GuideLine:
    """A directed line in some link's own axes."""

    through: complex = 0j
    direction: complex = 1 + 0j


@frozen
class Joint:
    """What the two kinds of pair share. A reaction is the force that `by` puts on `on`."""

    by: int
    on: int

    def other(self, link: int) -> int:
        return self.on if link == self.by else self.by

    def joins(self, link: int) -> bool:
        return link in (self.by, self.on)


@frozen
class Pin(Joint):
    """A revolute pair at a named point."""

    point: str


@frozen
class Slide(Joint):
    """A prismatic pair: the x axis of `on` lies on a guide that `by` owns."""

    guide: GuideLine

    def line(self, link: int) -> GuideLine:
        """The pair's line in the axes of either of its links."""
        return self.guide if link == self.by else GuideLine()

    def twist(self, link: int) -> complex:
        """The constant turn from the other link's axes to this link's."""
        return self.line(self.other(link)).direction / self.line(link).direction


@frozen
class Touch(Joint):
    """A higher pair: a named point of `on` runs along a cam's pitch curve on `by`."""

    point: str


@frozen
class Gearing(Joint):
    """A transmission that turns `on` about `point`, `ratio` times as fast as `by`, by a couple."""

    point: str
    ratio: int


LowerPair = Pin | Slide
Pair = LowerPair | Touch | Gearing


@frozen
class Lead:
    """A link's motion as a cam or a gear imposes it.

    `law` gives a link's angle or travel from the crank's angle, as `pair` makes it move. `corners`
    are crank angles that show each piece of the law, however short.
    """

    pair: Touch | Gearing
    law: Transfer
    corners: tuple[float, ...] = ()

    @property
    def link(self) -> int:
        return self.pair.on


@frozen
class Wanted:
    """The motion that a variable crank is to give the output.

    It is a law over `angle` from the crank angle `start`; what is None is to be chosen.
    """

    law: Law
    start: float | None
    angle: float | None
    travel: float | None
    tolerance: float
    blend: float


@frozen
class VariableCrank:
    """The description of a crank whose pin sits on a block that a fixed groove moves.

    `change` is δr against the angle since the crank angle `origin`: as the crank turns, or else
    counter-clockwise. `bearing` is the pin's angle from the crank's x axis.
    """

    block: int
    pin: str
    length: float
    bearing: float
    roller_radius: float | None
    machining: Machining
    change: Program | None = None
    origin: float = 0.0
    runs_with_crank: bool = True
    is_polynomial: bool = False
    phases: tuple[Phase, ...] = ()
    wanted: Wanted | None = None


@frozen
class PointMass:
    """A further mass that is fixed to a link at a named point, with its own inertia about that."""

    point: str
    mass: float
    inertia: float = 0.0


@frozen
class Counterweight:
    """A place for a counterweight: on a link, `radius` away from its point `about`.

    A `share` asks for that part of the pistons' masses to be balanced.
    """

    link: int
    about: str
    radius: float
    share: float | None = None


@frozen
class Rotor:
    """A rotor or a wheel that turns `ratio` times as fast as the driver."""

    name: str
    inertia: float
    ratio: float


@frozen
class Link:
    """A rigid link: its mass and inertia, and its named points and centre in its own axes.

    `inertia` is about the centre of mass. `slide` is the pair in which the link slides, if any.
    """

    number: int
    points: Mapping[str, complex]
    slide: Slide | None = None
    mass: float = 0.0
    inertia: float = 0.0
    center: complex = 0j
    name: str = ""
    masses: tuple[PointMass, ...] = ()
    rotors: tuple[Rotor, ...] = ()
    guides: Mapping[str, GuideLine] = field(default_factory=dict)

    @cached_property
    def whole_inertia(self) -> float:
        """All that resists its turning about the centres of its masses."""
        rotors = sum(each.inertia * each.ratio**2 for each in self.rotors)
        return self.inertia + sum(each.inertia for each in self.masses) + rotors

    @cached_property
    def all_masses(self) -> list[tuple["Mark", float]]:
        """Its own mass at its centre, and the further ones at their points."""
        further = [(Mark(each.point), each.mass) for each in self.masses]
        return [each for each in [(center_of(self.number), self.mass), *further] if each[1]]


@frozen
class Ray:
    """The line through a point of a link: to its other point, or square to a guide."""

    link: int
    through: str
    toward: str | Slide


@frozen
class Mark:
    """A point of the mechanism: a named one, a centre of mass, or one of Assur's special points.

    A named point needs no link, as all links that carry it agree on its motion. With a link, it is
    the point of that link which lies under the named one just now, or its centre of mass, or its
    special point, where two `rays` cross.
    """

    name: str
    link: int | None = None
    center: bool = False
    rays: tuple[Ray, Ray] | None = None


def center_of(link: int) -> Mark:
    """The mark of a link's centre of mass."""
    return Mark("S", link, center=True)


def drive_point(links: Mapping[int, Link], driver: int) -> str:
    """The point on a sliding driver's axis at which it is pushed: a pin, if it has one there."""
    names = [name for name, place in links[driver].points.items() if not place.imag]
    return max(names, key=lambda name: sum(name in each.points for each in links.values()) > 1)


@frozen
class Coordinate:
    """What is measured of a link's motion.

    It is the travel of its `point` in the frame's direction `along`; or else its travel relative
    to the other link of the moving `slide`; or else its travel on a fixed guide, or its angle.
    """

    link: int
    point: Mark | None = None
    along: complex | None = None
    slide: Slide | None = None


@frozen
class Timing:
    """The share of a load against the angle turned since position 0, or against the crank angle."""

    curve: Curve
    from_start: bool
    repeats: bool = True


@frozen
class FixedLoad:
    """A force or a moment whose direction is fixed in the frame."""

    link: int
    point: Mark
    force: complex = 0j
    moment: float = 0.0
    timing: Timing | None = None


@frozen
class Resistance:
    """A force against a point's travel, or a moment against a link's turning."""

    link: int
    point: Mark
    value: float
    senses: tuple[int, ...] = (1, -1)
    profile: Curve = CONSTANT
    timing: Timing | None = None
    entry: int = 0
    along: complex | None = None
    slide: Slide | None = None

    @property
    def coordinate(self) -> Coordinate:
        return Coordinate(self.link, self.point if self.along else None, self.along, self.slide)


# Whether the piston moves away from the head in each stroke.
STROKES = {"intake": True, "compression": False, "expansion": True, "exhaust": False}


@frozen(eq=False)
class Gas:
    """Gauge pressure on a piston: `branches` give its share against the travel from the head.

    The branches come in the cycle's order, beginning with one that leads away from the head.
    `head` is +1 if it is at the forward end of the guide. A cylinder that `follows` fires next
    after the one before it. A double-acting piston has a `rod`.
    """

    link: int
    point: Mark
    pressure: float
    bore: float
    branches: Mapping[str, Curve]
    head: int | None = None
    starts: str | None = None
    follows: bool = False
    rod: float | None = None
    entry: int = 0
    slide: Slide | None = None

    @property
    def coordinate(self) -> Coordinate:
        return Coordinate(self.link, slide=self.slide)

    @property
    def area(self) -> float:
        return math.pi * self.bore**2 / 4

    @property
    def back_area(self) -> float:
        return 0.0 if self.rod is None else math.pi * (self.bore**2 - self.rod**2) / 4


Load = FixedLoad | Resistance | Gas


@frozen
class Wish:
    """Where a point should be: furthest in a direction on average, or nearest to a spot."""

    point: str
    place: complex
    is_direction: bool


@frozen
class DiagramStyle:
    """How the kinematic diagrams are drawn, and which hodographs go with them.

    `center` and `reaction` ask for hodographs: of a link's centre of mass, and of a pair.
    """

    by_tangents: bool = False
    against_angle: bool = False
    center: int | None = None
    reaction: tuple[int, ...] = ()


@frozen(eq=False)
class Linkage:
    """The description of a linkage: its links, crank speed and loads, with nothing solved.

    `omega` is in rad/s, positive counter-clockwise.
    """

    links: Mapping[int, Link]
    driving: Driving
    driver: int = 1
    output: Coordinate | None = None
    positions: int = 12
    start: float | None = None
    gravity: bool = True
    fluctuation: float | None = None
    balancing: Literal["moment", "force"] = "moment"
    wishes: tuple[Wish, ...] = ()
    wish_angle: float = 0.0
    loads: tuple[Load, ...] = ()
    design_position: int | None = None
    acceleration_plans: tuple[int, ...] = ()
    flywheel: FlywheelDesign = field(default_factory=FlywheelDesign)
    true_speed: bool = False
    friction: Friction | None = None
    motor: Motor | None = None
    diagrams: DiagramStyle = field(default_factory=DiagramStyle)
    leads: tuple[Lead, ...] = ()
    variable_crank: VariableCrank | None = None
    launch: Launch | None = None
    counterweights: tuple[Counterweight, ...] = ()

    def led(self, link: int, law: Transfer, corners: Iterable[float] = ()) -> "Linkage":
        """With another law for one led link."""
        return replace(
            self,
            leads=tuple(
                replace(each, law=law, corners=tuple(corners)) if each.link == link else each
                for each in self.leads
            ),
        )

    @property
    def speed(self) -> float:
        """The driver's, with its sign."""
        return self.driving.speed

    @property
    def sense(self) -> int:
        return self.driving.sense

    @cached_property
    def turns(self) -> int:
        """How many turns of the crank one cycle takes."""
        if not self.driving.is_cyclic:
            return 1
        return max(
            [1]
            + [len(load.branches) // 2 for load in self.loads if isinstance(load, Gas)]
            + [
                round(load.timing.curve.x[-1] / math.tau)
                for load in self.loads
                if not isinstance(load, Gas) and load.timing
            ]
        )

    @cached_property
    def moving(self) -> tuple[Link, ...]:
        return tuple(self.links[number] for number in sorted(self.links) if number != FRAME)

    @cached_property
    def carriers(self) -> dict[str, tuple[int, ...]]:
        """For each named point, the links that carry it, lowest number first."""
        found: dict[str, tuple[int, ...]] = {}
        for number in sorted(self.links):
            for name in self.links[number].points:
                found[name] = (*found.get(name, ()), number)
        return found

    @cached_property
    def size(self) -> float:
        """A typical length, against which small ones are judged."""
        spans = [
            abs(first - second)
            for link in self.links.values()
            for first in link.points.values()
            for second in link.points.values()
        ]
        return max(spans, default=0.0) or 1.0

    @property
    def rotor_inertia(self) -> float:
        """The motor's, reduced to the crank."""
        return self.motor.inertia * self.motor.ratio**2 if self.motor else 0.0

    @cached_property
    def bearing_marks(self) -> list[Mark]:
        """The points of guiding links on which loads along their guides press back."""
        guided = (load for load in self.loads if not isinstance(load, FixedLoad))
        return [Mark(k.point.name, k.slide.other(k.link)) for k in guided if k.slide]

    @property
    def starts_at_rest(self) -> bool:
        """Whether the forces in position 0 are found at no speed."""
        return self.true_speed and self.launch is not None and not self.launch.speed

    @property
    def is_loaded(self) -> bool:
        return bool(self.loads) or any(
            link.all_masses or link.whole_inertia for link in self.moving
        )
