"""Closed outlines made of smooth sides, and the settings for cutting them."""

from collections.abc import Callable, Sequence
from typing import Literal

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.plane import Array

Trace = Callable[[Array], tuple[Array, Array]]
Control = Literal["linuxcnc", "grbl", "fanuc", "haas", "mach3"]
# In metres: these controls hold no finer tolerance.
FINEST_TOLERANCE: dict[Control, float] = {"grbl": 1e-6, "fanuc": 1e-6, "haas": 1e-6}


@frozen
class Side:
    """One smooth side of an outline.

    `trace` gives points and unit tangents, both in the direction from `start` to `end`. A side that
    is circular or straight says so, and is exported as it is, not fitted.
    """

    trace: Trace
    start: float
    end: float
    is_arc: bool = False

    def points(self, count: int) -> Array:
        return self.trace(np.linspace(self.start, self.end, count))[0]

    def reversed(self) -> "Side":
        def backwards(parameters: Array) -> tuple[Array, Array]:
            points, tangents = self.trace(parameters)
            return points, -tangents

        return Side(backwards, self.end, self.start, self.is_arc)

    def turned(self, turn: complex, mirrored: bool = False) -> "Side":
        """Mirrored in the x axis if asked, then turned about the origin."""

        def moved(parameters: Array) -> tuple[Array, Array]:
            points, tangents = (
                each.conj() if mirrored else each for each in self.trace(parameters)
            )
            return turn * points, turn * tangents

        return Side(moved, self.start, self.end, self.is_arc)

    def moved(self, shift: complex) -> "Side":
        def shifted(parameters: Array) -> tuple[Array, Array]:
            points, tangents = self.trace(parameters)
            return points + shift, tangents

        return Side(shifted, self.start, self.end, self.is_arc)


def arc_side(center: complex, radius: float, start: float, end: float) -> Side:
    """A circular side between two polar angles, counter-clockwise if `end` is the greater."""

    def trace(angles: Array) -> tuple[Array, Array]:
        rays = np.exp(1j * angles)
        return center + radius * rays, 1j * np.sign(end - start) * rays

    return Side(trace, start, end, is_arc=True)


def line_side(start: complex, end: complex) -> Side:
    """A straight side between two points."""

    def trace(shares: Array) -> tuple[Array, Array]:
        direction = (end - start) / abs(end - start)
        return start + shares * (end - start), np.full(shares.shape, direction)

    return Side(trace, 0, 1, is_arc=True)


def backwards(sides: Sequence[Side]) -> list[Side]:
    """The same outline, run the other way."""
    return [side.reversed() for side in reversed(sides)]


def outline_points(sides: Sequence[Side], count: int) -> Array:
    """Points round an outline: `count` on each side, without the repeated corners."""
    return np.concatenate([side.points(count)[:-1] for side in sides])


@frozen
class Machining:
    """The settings for cutting a part: its blank, bore, cutter, feeds and control.

    Lengths in metres, feeds in m/s, `spindle_speed` in rpm and `step` in radians.
    """

    tolerance: float = 1e-6
    tool_diameter: float | None = None
    thickness: float = 0.01
    bore: float | None = None
    keyway: tuple[float, float] | None = None
    keyway_angle: float = np.pi / 2
    groove: bool = False
    separate_arcs: bool = False
    compensation: bool = False
    feed: float = 0.2 / 60
    plunge_feed: float = 0.06 / 60
    spindle_speed: float = 1500.0
    depth_of_cut: float = 0.002
    safe_height: float = 0.005
    step: float = np.pi / 360
    control: Control = "linuxcnc"

    @property
    def hub_radius(self) -> float:
        """How far from the axis the bore and its keyway reach."""
        width, depth = self.keyway or (0, 0)
        return float(np.hypot((self.bore or 0) / 2 + depth, width / 2))
