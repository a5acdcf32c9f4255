"""The body of a flywheel: a rim on a web or on spokes round a hub, or a plain disc."""

import math
from dataclasses import replace
from typing import NamedTuple

from drafter.frozen import frozen
from drafter.mechanics.linkage.equipment import FlywheelDesign
from drafter.problems import Problem, problem

# The textbook's first estimate: the rim's share of the mass, and its usual proportions.
RIM_SHARE = 0.9
THICKNESS_TO_WIDTH = 0.4
WIDTH_TO_DIAMETER = 0.15
BORE_TO_DIAMETER = 0.08
HUB_TO_WIDTH = 1.2
WEB_TO_WIDTH = {"rim": 0.15, "spoked": 0.3}
SPOKES, SPOKE_TO_HUB = 6, 0.4
# Any thicker, and the rim would close over the hub.
THICKEST_TO_DIAMETER = 0.7
# How much more inertia than is needed the rounded body may have.
SURPLUS = 0.03


@frozen
class Material:
    """A flywheel's material: its density in kg/m³, and the rim speed that it allows in m/s."""

    density: float
    rim_speed: float


MATERIALS = {"cast-iron": Material(7200, 30), "steel": Material(7850, 70)}


class BodyPiece(NamedTuple):
    """The mass of one piece of the body, and its inertia about the axis."""

    mass: float
    inertia: float


@frozen
class Flywheel:
    """A flywheel as it is drawn. It must have the inertia `needed` on its own shaft.

    `diameter` is a rim's mean one, or a disc's outer one. `web` is the web's or a spoke's size
    along the axis. A disc is all web: its rim has no thickness, and its hub no wall.
    """

    form: str
    material: str
    needed: float
    rim_speed: float
    diameter: float
    width: float
    thickness: float
    bore: float
    hub_diameter: float
    hub_length: float
    web: float
    spoke_width: float | None = None

    @property
    def outer_diameter(self) -> float:
        return self.diameter + self.thickness

    @property
    def inner_diameter(self) -> float:
        return self.diameter - self.thickness

    @property
    def pieces(self) -> tuple[BodyPiece, BodyPiece, BodyPiece]:
        """The rim, the web or all the spokes, and the hub."""
        density = MATERIALS[self.material].density

        def ring(outer: float, inner: float, length: float) -> BodyPiece:
            mass = density * math.pi / 4 * (outer**2 - inner**2) * length
            return BodyPiece(mass, mass * (outer**2 + inner**2) / 8)

        far, near = self.inner_diameter, self.hub_diameter
        middle = ring(far, near, self.web)
        if self.spoke_width:
            mass = density * SPOKES * self.spoke_width * self.web * (far - near) / 2
            middle = BodyPiece(
                mass, mass * (far**2 + far * near + near**2 + self.spoke_width**2) / 12
            )
        rim = ring(self.outer_diameter, far, self.width)
        return rim, middle, ring(near, self.bore, self.hub_length)

    @property
    def mass(self) -> float:
        return sum(each.mass for each in self.pieces)

    @property
    def inertia(self) -> float:
        return sum(each.inertia for each in self.pieces)

    def widened(self, width: float) -> "Flywheel":
        """The same wheel with another width of its rim, or of the whole disc."""
        if self.form == "disc":
            return replace(self, width=width, hub_length=width, web=width)
        return replace(self, width=width)

    @property
    def warnings(self) -> tuple[Problem, ...]:
        limit = MATERIALS[self.material].rim_speed
        if self.rim_speed > limit:
            code = "no_rim_fits" if self.width > 0.85 * self.diameter else "rim_too_fast"
            return (problem(code, speed=self.rim_speed, limit=limit),)
        if self.width > self.diameter:
            return (problem("rim_too_wide", width=self.width, diameter=self.diameter),)
        return ()


def size_wheel(inertia: float, speed: float, design: FlywheelDesign) -> Flywheel:
    """The body of usual proportions that has this inertia, or up to `SURPLUS` more.

    All other sizes are rounded down first, and the width then makes up the inertia.
    """
    diameter = design.diameter or _diameter(inertia, speed, design)
    bore = _two_digits(BORE_TO_DIAMETER * diameter)
    rim_speed = speed * diameter / 2
    wheel = Flywheel(
        design.form, design.material, inertia, rim_speed, diameter, 0, 0, bore, bore, 0, 0
    )
    if design.form != "disc":
        spoke = _two_digits(SPOKE_TO_HUB * 2 * bore) if design.form == "spoked" else None
        wheel = _proportioned(replace(wheel, hub_diameter=2 * bore, spoke_width=spoke))
    rest = wheel.widened(0).inertia
    width = (inertia - rest) / (wheel.widened(1).inertia - rest)
    step = 1e-3
    while True:
        rounded = wheel.widened(float(f"{math.ceil(width / step) * step:.12g}"))
        if rounded.inertia <= (1 + SURPLUS) * inertia:
            return rounded
        step /= 10


def _diameter(inertia: float, speed: float, design: FlywheelDesign) -> float:
    """A diameter for a flywheel whose design gives none.

    From J = mD²/4 and 0.9m = π·D·b·c·ρ, with c = 0.4b; a disc has J = mD²/8.
    """
    material = MATERIALS[design.material]
    section = math.pi * THICKNESS_TO_WIDTH * material.density / RIM_SHARE
    # J = factor·D⁵·(b/D)ⁿ
    factor, power = (
        (math.pi * material.density / 32, 1) if design.form == "disc" else (section / 4, 2)
    )
    slender = (inertia / (factor * WIDTH_TO_DIAMETER**power)) ** 0.2
    # The rim may be slow, but not so small that it closes over the hub.
    stoutest = (inertia / factor) ** 0.2
    safe = max(2 * material.rim_speed / speed, stoutest)
    step = 10 ** math.floor(math.log10(min(slender, safe)) - 1) / 2
    return round(math.floor(min(slender, safe) / step) * step, 12)


def _proportioned(wheel: Flywheel) -> Flywheel:
    """The wheel with the rim's thickness, hub's length and web that suit the needed inertia."""

    def of_width(width: float) -> Flywheel:
        return replace(
            wheel,
            width=width,
            thickness=min(THICKNESS_TO_WIDTH * width, THICKEST_TO_DIAMETER * wheel.diameter),
            hub_length=HUB_TO_WIDTH * width,
            web=WEB_TO_WIDTH[wheel.form] * width,
        )

    low, high = 1e-30, 1e30
    for _ in range(50):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if of_width(middle).inertia < wheel.needed else (low, middle)
    exact = of_width(low)
    thickness, hub_length, web = map(_rounded_down, (exact.thickness, exact.hub_length, exact.web))
    return replace(exact, thickness=thickness, hub_length=hub_length, web=web)


def _rounded_down(length: float) -> float:
    """A length rounded down to whole millimetres, or to two digits under 10 mm."""
    step = min(10.0 ** (math.floor(math.log10(length)) - 1), 1e-3)
    return float(f"{math.floor(length / step) * step:.12g}")


def _two_digits(length: float) -> float:
    return float(f"{length:.2g}")
