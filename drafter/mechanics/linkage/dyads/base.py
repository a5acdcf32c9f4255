"""What the five kinds of class II group have in common."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Generic, NamedTuple, TypeVar

from drafter.mechanics.linkage.model import Link, Mark, Pair, Pin, Slide
from drafter.mechanics.linkage.pose import Pose, Poses, track_origin
from drafter.mechanics.linkage.recipes import Leg, Loop, Meeting, Part, Route, Station, Step
from drafter.mechanics.plane import Array

First = TypeVar("First", bound=Pair, covariant=True)
Inner = TypeVar("Inner", bound=Pair, covariant=True)
Second = TypeVar("Second", bound=Pair, covariant=True)


class Closed(NamedTuple):
    """A group's poses, and a margin that is negative where it jams and zero where singular."""

    poses: dict[int, Pose]
    margin: Array


@dataclass(frozen=True, eq=False)
class Dyad(ABC, Generic[First, Inner, Second]):
    """Links `a` and `b`, joined by `inner`, and hung on placed links by `first` and `second`."""

    kind: ClassVar[int]
    branches: ClassVar[tuple[int, ...]] = (1, -1)
    group_class: ClassVar[int] = 2

    links: Mapping[int, Link]
    size: float
    a: int
    b: int
    first: First
    inner: Inner
    second: Second

    @property
    def numbers(self) -> tuple[int, ...]:
        return tuple(sorted((self.a, self.b)))

    @property
    def outer(self) -> tuple[Pair, ...]:
        return self.first, self.second

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.first, self.inner, self.second

    @abstractmethod
    def close(self, poses: Poses, branch: int) -> Closed:
        """Place both links, with exact derivatives."""

    @abstractmethod
    def meeting(self) -> Meeting:
        """The two vector equations of the plans."""

    @abstractmethod
    def equilibrium(self) -> tuple[Step, ...]:
        """The order in which the reactions are found."""

    @abstractmethod
    def loop(self) -> Loop:
        """The closed vector loop of the analytic method."""

    def place(self, link: int, pin: Pin) -> complex:
        return self.links[link].points[pin.point]

    def arm(self, link: int, start: Pin, end: Pin) -> complex:
        return self.place(link, end) - self.place(link, start)

    def bar(self, link: int, start: Pin, end: Pin, sign: int = 1) -> Leg:
        arm = self.arm(link, start, end)
        return Leg(link, arm / abs(arm), abs(arm), sign)

    def pin_station(self, link: int, pin: Pin) -> Station:
        return Station(pin.other(link), self.place(pin.other(link), pin), pin.point)


def track_station(slide: Slide, link: int, place: complex) -> Station:
    return Station(slide.other(link), track_origin(slide, link, place))


def run(slide: Slide, link: int, sign: int = 1) -> Leg:
    """The leg along which `link` slides."""
    return Leg(slide.other(link), slide.line(slide.other(link)).direction, None, sign, link)


def turning_route(link: int, pin: Pin) -> Route:
    return Route(Mark(pin.point), link)


def sliding_route(link: int, slide: Slide, point: str) -> Route:
    return Route(Mark(point, slide.other(link)), link, slide)


def pin_parts(link: int, pin: Pin, toward: Pin) -> tuple[Part, Part]:
    """The normal and tangential parts of an outer pin's force."""
    return (
        Part(pin, link, "normal", pin.point, toward.point),
        Part(pin, link, "tangential", pin.point, toward.point),
    )


def slide_parts(link: int, slide: Slide, at: str) -> tuple[Part, Part]:
    """The force and the couple of a prismatic pair."""
    return Part(slide, link, "guide", at), Part(slide, link, "couple", at)


def whole(link: int, pin: Pin) -> tuple[Part]:
    return (Part(pin, link, "whole", pin.point),)
