"""The description of a cam, in SI units with angles in radians."""

from dataclasses import field
from typing import Literal

from drafter.frozen import frozen
from drafter.mechanics.outlines import Machining
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import Phase


@frozen
class FollowerSpring:
    """A spring that presses the follower to the cam with a force, or a rocker with a moment.

    `preload` is that at zero lift. It has a `compression` if it was given as one.
    """

    stiffness: float
    preload: float
    compression: float | None = None

    def force(self, lift: Array) -> Array:
        return self.preload + self.stiffness * lift


@frozen(eq=False)
class Cam:
    """The description of a disc cam and its follower.

    A size that is None is to be chosen. A cam to analyse has an `outline` and no phases.
    """

    follower: Literal["knife", "roller", "flat"]
    oscillates: bool
    omega: float
    phases: tuple[Phase, ...] = ()
    offset: float | None = 0.0
    pivot_distance: float | None = None
    arm: float = 0.0
    face_offset: float = 0.0
    base_radius: float | None = None
    roller_radius: float | None = None
    pressure_limits: tuple[float, float] | None = None
    min_curvature_radius: float = 0.0
    inertia: float = 0.0
    load: float = 0.0
    divisions: int = 8
    machining: Machining = field(default_factory=Machining)
    outline: Array | None = None
    noise: float | None = None
    ripple: float = 0.0
    spring: FollowerSpring | None = None

    @property
    def sense(self) -> int:
        return 1 if self.omega > 0 else -1

    @property
    def is_flat(self) -> bool:
        return self.follower == "flat"
