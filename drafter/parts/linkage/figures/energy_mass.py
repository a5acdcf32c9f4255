"""The energy–mass diagram, with Wittenbauer's tangents and the segment kl that they cut."""

import cmath
import math

import numpy as np

from drafter.drawing import dimensions
from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.lettering import LARGE, SMALL, letter
from drafter.drawing.shapes import Box, Path, Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import equality
from drafter.frozen import frozen
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.plane import Array
from drafter.notation import Symbol, Words, plain, rich
from drafter.parts.linkage.figures.energy import CLEAR, EnergyScales, SteadyCycle

# The ΔT axis is prolonged below the loop by up to this share of its size, to reach k and l.
DEEPEST_CUT = 0.35
# The auxiliary axis lies this far under the loop.
UNDER_LOOP = 16.0
ANGLE_RADIUS, PAST_TOUCH, DIMENSION_PITCH = 20.0, 8.0, 9.0
SHORTEST_AXIS, MOST_NUMBERS = 50.0, 48
# The origins of the full diagram and of the auxiliary axis.
ORIGIN, CORNER = Symbol("O", "1"), Symbol("O", "2")
# O₁ is drawn if it is this near the drawn axes; or else arrows of this length point to it.
NEAR_ORIGIN, POINTER = 60.0, 11.0


@frozen
class Tangent:
    """A tangent to the loop, in millimetres from the diagram's origin.

    It cuts the ΔT axis at the height `cut`, in the point `name`. If that is too far down to draw,
    it cuts the auxiliary axis `reach` to the right of O₂, in the point `mark`.
    """

    name: str
    mark: str
    index: str
    slope: float
    cut: float
    reach: float | None

    @property
    def along(self) -> complex:
        return cmath.rect(1, math.atan(self.slope))


@frozen
class Tangents:
    """Both tangents. `floor` is the height of the auxiliary axis, if either needs one."""

    upper: Tangent
    lower: Tangent
    floor: float | None

    @property
    def kl(self) -> float:
        return self.upper.cut - self.lower.cut


def tangents_of(dynamics: Dynamics, scales: EnergyScales) -> Tangents:
    """Where the tangents for the greatest and the least speed are drawn at these scales."""
    loop = loop_of(dynamics, scales)
    cuts = dynamics.upper / scales.energy, dynamics.lower / scales.energy
    bottom, size = loop.imag.min(), max(np.ptp(loop.real), np.ptp(loop.imag))
    is_far = min(cuts) < bottom - max(DEEPEST_CUT * size, UNDER_LOOP)
    floor = float(math.floor(bottom - UNDER_LOOP)) if is_far else None

    def tangent(name: str, mark: str, index: str, speed: float, cut: float) -> Tangent:
        slope = scales.slope(speed)
        reach = (floor - cut) / slope if floor is not None and cut < floor else None
        return Tangent(name, mark, index, slope, cut, reach)

    slow, fast = dynamics.limits
    return Tangents(
        tangent("k", "a", "max", fast, cuts[0]), tangent("l", "b", "min", slow, cuts[1]), floor
    )


def loop_of(dynamics: Dynamics, scales: EnergyScales) -> Array:
    """The loop's point for each node of the cycle, in millimetres from the diagram's origin."""
    return dynamics.variable_inertia / scales.inertia + 1j * dynamics.cycle.energy / scales.energy


def origin_of(dynamics: Dynamics, scales: EnergyScales) -> complex:
    """O₁, where the whole inertia and energy are zero, in millimetres from the diagram's origin."""
    unplotted = dynamics.inertia + dynamics.constant_inertia + dynamics.rotor_inertia
    return -complex(unplotted / scales.inertia, dynamics.start_energy / scales.energy)


def energy_mass_diagram(steady: SteadyCycle, scales: EnergyScales) -> Figure:
    """The loop with its numbered points, the tangents with their angles, and kl."""
    words, sketch = steady.words, Sketch()
    loop, tangents = loop_of(steady.dynamics, scales), tangents_of(steady.dynamics, scales)
    both, floor = (tangents.upper, tangents.lower), tangents.floor
    low, high = span(loop.imag, [each.cut for each in both] if floor is None else floor)
    graph = Graph(0j, 1, 1, max(loop.real.max(), SHORTEST_AXIS), low, high)
    # The lines projected from the inertia come down on the right of the axis.
    graph.draw_axes(sketch, steady.inertia_axis, words.heading("ΔT", "J"), outside=True)
    sketch.curve(loop)

    points = [complex(each) for each in loop[steady.nodes[:-1]]]
    for point in points:
        ends = complex(-CLEAR, point.imag), point, complex(point.real, high)
        sketch.foreign.append(Path(ends, Role.THIN))
    every = math.ceil(len(points) / MOST_NUMBERS)
    numbered = [(point, str(number)) for number, point in enumerate(points)][::every]
    sketch.label_points(numbered, SMALL, complex(loop.mean()))

    starts = [_draw_tangent(sketch, steady, each, loop, floor) for each in both]
    # Where the links alone are too heavy for δ, the tangents do not pass through O₁.
    if steady.dynamics.needed >= 0:
        origin = origin_of(steady.dynamics, scales)
        if floor is None and max(-origin.real, low - origin.imag) <= NEAR_ORIGIN:
            _draw_origin(sketch, origin, starts)
        else:
            for each, start in zip(both, starts, strict=True):
                # Under the auxiliary axis it stops short of the dimension lines.
                tip = start - (POINTER if each.reach is None else DIMENSION_PITCH - 2) * each.along
                sketch.vector(start, tip, role=Role.THIN)
                sketch.label(tip, words.say("sheet.towards", point=ORIGIN), SMALL, -each.along)
    kl = rich("kl = ", words.number(tangents.kl))
    if floor is None:
        k, l = (1j * each.cut for each in both)  # noqa: E741
        aside = POINTER + 2 * DIMENSION_PITCH
        fits = abs(tangents.kl) > letter(kl, SMALL).box.width + 2 * DIMENSION_PITCH
        if abs(tangents.kl) > 1:
            sketch.add(dimensions.linear(l, k, math.copysign(aside, tangents.kl), plain(kl) * fits))
        if not fits:
            sketch.label_line(l - aside, k - aside, kl, SMALL, prefer=-1)
        return sketch.finish("energy-mass")
    _draw_auxiliary_axis(sketch, steady, both, floor)
    return sketch.finish("energy-mass", remark=_formula(steady, tangents))


def _draw_origin(sketch: Sketch, origin: complex, starts: list[complex]) -> None:
    for start in starts:
        sketch.line(start, origin)
    sketch.dot(origin)
    sketch.label(origin, ORIGIN, LARGE, -1 - 1j)


def _draw_tangent(
    sketch: Sketch, steady: SteadyCycle, tangent: Tangent, loop: Array, floor: float | None
) -> complex:
    """Draw a tangent with its angle; returns the point where it cuts an axis."""
    along, is_upper = tangent.along, tangent.name == "k"
    across = (loop / along).imag
    touch = complex(loop[across.argmax() if is_upper else across.argmin()])
    if tangent.reach is None or floor is None:
        start, name, side = 1j * tangent.cut, tangent.name, -1 + (1j if is_upper else -1j)
    else:
        start, name, side = complex(tangent.reach, floor), tangent.mark, -1 + 1j
    if tangent.reach is None:
        # The angle is shown where the tangent has left the loop behind.
        box = Box.around(map(complex, loop))
        past = min((box.right - touch.real) / along.real, (box.top - touch.imag) / along.imag)
        vertex = touch + (past + PAST_TOUCH / 2) * along
        radius = max(ANGLE_RADIUS * along.real**2, ANGLE_RADIUS / 2)
        end = vertex + (radius + 3) * along
    else:
        vertex, radius, end = start, UNDER_LOOP - (3 if is_upper else 6), touch + PAST_TOUCH * along
    sketch.line(start - 4 * along, end, Role.VECTOR)
    sketch.dot(start)
    sketch.label(start, name, LARGE, side)

    if tangent.reach is None:
        sketch.line(vertex, vertex + radius + 3)
    sketch.add(dimensions.angular(vertex, vertex + radius, vertex + radius * along, radius, ""))
    angle = math.atan(tangent.slope)
    text = equality(steady.words, Symbol("ψ", tangent.index), math.degrees(angle), "°")
    sketch.label(vertex + cmath.rect(radius, angle / 2), text, SMALL, cmath.rect(1, angle / 2))
    return start


def _draw_auxiliary_axis(
    sketch: Sketch, steady: SteadyCycle, tangents: tuple[Tangent, Tangent], floor: float
) -> None:
    """The level line through O₂, and the segments from which kl is worked out."""
    corner, depth = 1j * floor, 0.0
    sketch.line(corner, corner + max(each.reach or 0 for each in tangents) + UNDER_LOOP)
    sketch.dot(corner)
    sketch.label(corner, CORNER, LARGE, -1 - 1j)
    for each in sorted(tangents, key=lambda each: each.reach or 0):
        if each.reach is None:
            end, offset = 1j * each.cut, 1.5 * DIMENSION_PITCH
        else:
            end, offset = corner + each.reach, (depth := depth - DIMENSION_PITCH)
        if (length := abs(end - corner)) > 0.05:
            text = plain(steady.words.number(round(length, 2)))
            sketch.add(dimensions.linear(corner, end, offset, text))


def _formula(steady: SteadyCycle, tangents: Tangents) -> Words:
    def term(each: Tangent) -> Words:
        if each.reach is None:
            return rich(CORNER, each.name)
        segment, angle = rich(CORNER, each.mark), Symbol("ψ", each.index)
        return words.say("sheet.times_tangent", segment=segment, angle=angle)

    words, upper, lower = steady.words, tangents.upper, tangents.lower
    if lower.reach is None:
        formula = rich("−", term(lower), " − ", term(upper))
    else:
        formula = rich(term(lower), " + " if upper.reach is None else " − ", term(upper))
    return equality(words, rich("kl = ", formula), tangents.kl, "mm")
