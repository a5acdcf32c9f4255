"""The sizes by which teeth are gauged: the span over teeth, and the constant chord.

Both are those of the normal section, and allow for backlash.
"""

import math

from drafter.frozen import frozen
from drafter.mechanics.gears.mates import ToothedRack
from drafter.mechanics.gears.mesh import Mesh


@frozen
class Span:
    """The base tangent's length over `count` teeth, or across so many of a ring's spaces."""

    count: int
    length: float


@frozen
class ConstantChord:
    """The chord between the points at which a rack touches a tooth, and its depth under the tip."""

    length: float
    height: float


def span_of(mesh: Mesh, k: int) -> Span | None:
    """The span that touches wheel k nearest the middle of its flanks; None if no gauge could."""
    wheel = mesh.wheels[k]
    if isinstance(wheel, ToothedRack) or (wheel.helix and wheel.sense < 0):
        return None
    first = 2 * wheel.base_radius * float(wheel.half_angle(0))
    if wheel.sense < 0:
        first = wheel.base_pitch - first
    lean = math.cos(wheel.base_helix)
    low, high = sorted(
        abs(float(each)) for each in (wheel.involute_start, wheel.curvature_at(mesh.tip_radii[k]))
    )
    middle = abs(float(wheel.curvature_at(abs(wheel.radius) + wheel.shift * wheel.module)))
    # Of two that are equally near, tables of spans take the shorter.
    nearest = math.ceil((2 * middle / lean**2 - first) / wheel.base_pitch + 0.5 - 1e-6)
    for count in (nearest, nearest + 1, nearest - 1, nearest - 2):
        length = (first + (count - 1) * wheel.base_pitch) * lean
        has_room = length * abs(math.sin(wheel.base_helix)) < (mesh.width or math.inf)
        if count > 1 and low < length * lean / 2 < high and has_room:
            return Span(count, length)
    return None


def chord_of(mesh: Mesh, k: int) -> ConstantChord | None:
    """Wheel k's constant chord; None if its ends miss the involutes."""
    wheel, tip = mesh.wheels[k], float(mesh.tip_radii[k])
    angle, thickness = wheel.rack.angle, float(wheel.thickness)
    length = thickness * math.cos(wheel.helix) * math.cos(angle) ** 2
    height = tip - wheel.radius - length * math.tan(angle) / 2
    lean = math.cos(wheel.base_helix) / math.cos(angle)
    touched = wheel.curvature_at(wheel.radius) + length * lean / 2
    is_on_flank = wheel.involute_start < touched < wheel.curvature_at(tip)
    return ConstantChord(length, height) if is_on_flank and height > 0 else None
