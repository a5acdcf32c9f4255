"""What the five kinds of class II group have in common."""

from abc import abstractmethod
from functools import cached_property
from typing import ClassVar, Generic, TypeVar

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.model import Mark, Pair, Pin, Slide
from drafter.mechanics.linkage.pose import Poses, track_origin
from drafter.mechanics.linkage.recipes import Component, Leg, Meeting, Route, Station, Step

First = TypeVar("First", bound=Pair, covariant=True)
Inner = TypeVar("Inner", bound=Pair, covariant=True)
Second = TypeVar("Second", bound=Pair, covariant=True)


@frozen(eq=False)
class Dyad(Group, Generic[First, Inner, Second]):
    """A class II group: links `a` and `b`, joined by `inner`.

    They hang on placed links by `first` and `second`.
    """

    branches: ClassVar[tuple[int, ...]] = (1, -1)

    a: int
    b: int
    first: First
    inner: Inner
    second: Second

    @property
    def members(self) -> tuple[int, ...]:
        return self.a, self.b

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.first, self.inner, self.second

    @property
    def group_class(self) -> int:
        return 2

    @abstractmethod
    def meeting(self) -> Meeting:
        """The two vector equations of the plans."""

    def meetings(self, poses: Poses) -> tuple[Meeting, ...]:
        return (self.meeting(),)

    def steps(self, poses: Poses) -> tuple[Step, ...]:
        return self._steps

    @cached_property
    def _steps(self) -> tuple[Step, ...]:
        """A dyad's order of equilibrium is the same in every position."""
        return self.equilibrium({})

    def arm(self, link: int, start: Pin, end: Pin) -> complex:
        return self.place(link, end) - self.place(link, start)

    def bar(self, link: int, start: Pin, end: Pin, sign: int = 1) -> Leg:
        arm = self.arm(link, start, end)
        return Leg(link, arm / abs(arm), abs(arm), sign)

    def pin_station(self, link: int, pin: Pin) -> Station:
        return Station(pin.other(link), self.place(pin.other(link), pin), pin.point)


def track_station(slide: Slide, link: int, place: complex) -> Station:
    """The station on the other link from which a sliding link's point at `place` runs."""
    return Station(slide.other(link), track_origin(slide, link, place))


def run(slide: Slide, link: int, sign: int = 1) -> Leg:
    """The leg along which `link` slides."""
    return Leg(slide.other(link), slide.line(slide.other(link)).direction, None, sign, link)


def turning_route(link: int, pin: Pin) -> Route:
    """The route of a point that turns with `link` about a pin."""
    return Route(Mark(pin.point), link)


def sliding_route(link: int, slide: Slide, point: str) -> Route:
    """The route of a point that slides over the coincident point of the pair's other link."""
    return Route(Mark(point, slide.other(link)), link, slide)


def pin_parts(link: int, pin: Pin, toward: Pin) -> tuple[Component, Component]:
    """The normal and tangential parts of an outer pin's force."""
    return (
        Component(pin, link, "normal", pin.point, toward.point),
        Component(pin, link, "tangential", pin.point, toward.point),
    )


def slide_parts(link: int, slide: Slide, at: str) -> tuple[Component, Component]:
    """The force and the couple of a prismatic pair."""
    return Component(slide, link, "guide", at), Component(slide, link, "couple", at)


def whole(link: int, pin: Pin) -> tuple[Component]:
    """A pin's force on `link` as one unknown, not split into parts."""
    return (Component(pin, link, "whole", pin.point),)
