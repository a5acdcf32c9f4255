"""The sizes of a flywheel: a rim on a web or on spokes, or a plain disc."""

import math
from dataclasses import dataclass

from drafter.mechanics.linkage.model import FlywheelDesign
from drafter.problems import Problem, problem

RIM_SHARE = 0.9
THICKNESS_TO_WIDTH = 0.4
WIDTH_TO_DIAMETER = 0.15
SPOKES = 6


@dataclass(frozen=True)
class Material:
    density: float
    rim_speed: float


MATERIALS = {"cast-iron": Material(7200, 30), "steel": Material(7850, 70)}


@dataclass(frozen=True)
class Wheel:
    """`diameter` is a rim's mean one, or a disc's outer one. The hub and the web follow usual
    proportions, and `inertia` is on the flywheel's own shaft."""

    form: str
    inertia: float
    material: str
    diameter: float
    mass: float
    width: float
    thickness: float
    rim_speed: float

    @property
    def bore(self) -> float:
        return _round(0.08 * self.diameter)

    @property
    def hub_diameter(self) -> float:
        return 2 * self.bore

    @property
    def hub_length(self) -> float:
        return _round(1.2 * self.width)

    @property
    def web(self) -> float:
        return _round((0.35 if self.form == "spoked" else 0.15) * self.width)

    @property
    def warnings(self) -> tuple[Problem, ...]:
        key, limit = ("linkage", "flywheel"), MATERIALS[self.material].rim_speed
        if self.rim_speed > limit:
            code = "no_rim_fits" if self.width > 0.9 * self.diameter else "rim_too_fast"
            return (problem(code, key, speed=self.rim_speed, limit=limit),)
        if self.width > self.diameter:
            return (problem("rim_too_wide", key, width=self.width, diameter=self.diameter),)
        return ()


def size_wheel(inertia: float, speed: float, design: FlywheelDesign) -> Wheel:
    """J = mD²/4 and 0.9m = π·D·b·c·ρ, with c = 0.4b. A disc has J = mD²/8."""
    material = MATERIALS[design.material]
    section = math.pi * THICKNESS_TO_WIDTH * material.density / RIM_SHARE
    is_disc = design.form == "disc"
    # J = factor·D⁵·(b/D)ⁿ
    factor, power = (math.pi * material.density / 32, 1) if is_disc else (section / 4, 2)
    diameter = design.diameter
    if diameter is None:
        slender = (inertia / (factor * WIDTH_TO_DIAMETER**power)) ** 0.2
        # The rim may be slow, but not so small that it closes over the hub.
        stoutest = (inertia / factor) ** 0.2
        safe = max(2 * material.rim_speed / speed, stoutest)
        step = 10 ** math.floor(math.log10(min(slender, safe)) - 1) / 2
        diameter = round(math.floor(min(slender, safe) / step) * step, 12)
    mass = (8 if is_disc else 4) * inertia / diameter**2
    width = diameter * (inertia / factor / diameter**5) ** (1 / power)
    rim_speed = speed * diameter / 2
    sizes = _round_up(width), 0.0 if is_disc else _round_up(THICKNESS_TO_WIDTH * width)
    return Wheel(design.form, inertia, design.material, diameter, mass, *sizes, rim_speed)


def _round_up(length: float) -> float:
    """To a whole millimetre, or to a tenth under 10 mm."""
    steps = 1000 if length > 0.01 else 10000
    return math.ceil(length * steps - 1e-9) / steps


def _round(length: float) -> float:
    """To two significant digits."""
    return float(f"{length:.2g}")
