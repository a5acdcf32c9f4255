"""What a linkage runs with, as it is described: its flywheel, friction, motor and start."""

from collections.abc import Mapping
from typing import Literal

from drafter.frozen import frozen
from drafter.mechanics.curves import CONSTANT, Curve


@frozen
class FlywheelDesign:
    """What the user asks of the flywheel. Sizes that are None are to be found.

    `ratio` is its shaft's speed over the crank's.
    """

    material: Literal["cast-iron", "steel"] = "cast-iron"
    diameter: float | None = None
    form: Literal["rim", "spoked", "disc"] = "rim"
    ratio: float = 1.0
    inertia: float | None = None


@frozen
class Friction:
    """The coefficients of friction in slides and pins, and the sizes that they act on."""

    sliding: float
    turning: float
    journal_radius: float
    radii: Mapping[str, float]
    slider_length: float | None = None

    def radius(self, pin: str) -> float:
        return self.radii.get(pin, self.journal_radius)


@frozen
class Rating:
    """The power and the speed on a motor's nameplate."""

    power: float
    speed: float


@frozen
class Motor:
    """The description of the motor that drives the crank.

    Its torque against its own speed is a `curve`, or else Kloss's formula. `ratio` is its speed
    over the crank's, and `inertia` and `brake` are on its own shaft. `by_peak` says that Kloss's
    curve was given by its peak point, and not by its rated one.
    """

    ratio: float
    idle_speed: float
    curve: Curve | None = None
    peak_torque: float = 0.0
    peak_slip: float = 0.0
    inertia: float = 0.0
    efficiency: float = 1.0
    brake: float = 0.0
    by_peak: bool = False
    rating: Rating | None = None


@frozen
class Launch:
    """The start of one pass that is not periodic, and what drives it.

    `speed` and `drive` count along the motion. `profile` gives the share of the drive against the
    share of the pass. With no `drive`, the motor drives, if there is one.
    """

    speed: float = 0.0
    drive: float | None = None
    profile: Curve = CONSTANT
