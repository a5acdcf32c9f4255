"""A gear pair's worked lines. Lengths are in millimetres, and all sizes are positive."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import (
    ONE,
    PI,
    ZERO,
    Expr,
    Quantity,
    acos,
    atan,
    cos,
    degrees,
    inv,
    quantity,
    signed,
    sin,
    sqrt,
    tan,
)
from drafter.frozen import frozen
from drafter.mechanics.gears.gauging import chord_of, span_of
from drafter.mechanics.gears.mesh import InternalMesh, Mesh, RackMesh
from drafter.mechanics.gears.pair import GearPair
from drafter.notation import Symbol, rich
from drafter.parts.gears.figures.sizes import CHORD, CHORD_HEIGHT


def _length(symbol: Symbol, formula: Expr, metres: Any) -> Worked:
    return work(symbol, formula, "mm", 1000 * abs(float(metres)))


class PairTerms:
    """What is given of a pair, and what follows for both wheels alike."""

    def __init__(self, pair: GearPair, mesh: Mesh) -> None:
        self.mesh, rack, pinion = mesh, pair.rack, mesh.wheels[0]
        # The index of the transverse section, which a spur pair does without.
        self.t = "t" if mesh.helix else ""
        self.m = quantity("m", "n" if mesh.helix else "", 1000 * mesh.module, "mm")
        self.alpha = quantity("α", "", math.degrees(rack.angle), "°")
        self.beta = quantity("β", "", abs(math.degrees(mesh.helix)), "°")
        self.width = quantity("b", "", 1000 * (mesh.width or 0), "mm")
        self.addendum = quantity("h", "a", rack.addendum, "", "*")
        self.clearance = quantity("c", "", rack.clearance, "", "*")
        self.rounding = quantity("ρ", "f", rack.tip_radius, "", "*")
        self.backlash = quantity("j", "", 1000 * pair.backlash, "mm")
        self.z = [quantity("z", str(k), a.teeth) for k, a in enumerate(mesh.wheels, start=1)]
        self.x = [quantity("x", str(k), a.shift) for k, a in enumerate(mesh.wheels, start=1)]
        self.addenda = [
            quantity("h", f"a{k}", each, "", "*") for k, each in enumerate(mesh.addenda or (), 1)
        ]
        self.lean = cos(self.beta) if mesh.helix else ONE
        self.m_t, self.alpha_t = self.m, self.alpha
        if mesh.helix:
            self.m_t = _length(Symbol("m", "t"), self.m / self.lean, pinion.transverse_module)
            self.alpha_t = work(
                Symbol("α", "t"), atan(tan(self.alpha) / self.lean), "°", math.degrees(pinion.angle)
            )
        self.working = quantity("α", self.t + "w", math.degrees(mesh.working_angle), "°")
        self.thinning = self.backlash / 2 if pair.backlash else ZERO
        self.straight = work(
            Symbol("h", "l", "*"),
            self.addendum + self.clearance - self.rounding * (1 - sin(self.alpha)),
            "",
            rack.straight,
        )
        self.pitch = work(Symbol("p", self.t), PI * self.m_t, "mm")
        self.wheels = [WheelLines(self, k) for k in (0, 1)]

    def joined(self, both: list[Quantity]) -> Expr:
        """The sum of both wheels' values; in a ring, their difference."""
        return both[1] - both[0] if self.mesh.kind == "internal" else both[0] + both[1]

    def tip_height(self, k: int) -> Quantity:
        return self.addenda[k] if self.addenda else self.addendum

    @property
    def involute(self) -> Worked:
        gain = 2 * self.joined(self.x) * tan(self.alpha) / self.joined(self.z)
        name = rich("inv\u00a0", self.working.symbol)
        return work(name, inv(self.alpha_t) + gain, "", inv(self.working).evaluate())

    @cached_property
    def distance(self) -> Worked:
        if self.mesh.kind == "rack":
            formula = self.wheels[0].reference / 2 + self.x[0] * self.m
        else:
            formula = self.m_t * self.joined(self.z) * cos(self.alpha_t) / (2 * cos(self.working))
        return _length(Symbol("a", "w"), formula, self.mesh.distance)


class WheelLines:
    """The sizes of a wheel or a ring."""

    def __init__(self, terms: PairTerms, k: int) -> None:
        self.terms, self.k, self.n, self.wheel = terms, k, str(k + 1), terms.mesh.wheels[k]
        self.z, self.x, self.sense = terms.z[k], terms.x[k], self.wheel.sense

    @property
    def least_shift(self) -> Worked:
        terms = self.terms
        depth = self.z * sin(terms.alpha_t) ** 2 / (2 * terms.lean)
        return work(Symbol("x", f"{self.n}min"), terms.straight - depth, "", self.wheel.least_shift)

    @cached_property
    def reference(self) -> Worked:
        return work(Symbol("d", self.n), self.terms.m_t * self.z, "mm")

    @cached_property
    def base(self) -> Worked:
        return work(Symbol("d", "b" + self.n), self.reference * cos(self.terms.alpha_t), "mm")

    @property
    def circles(self) -> list[Worked]:
        """The reference, base and working diameters. On a rack the first is the last too."""
        working = work(Symbol("d", "w" + self.n), self.base / cos(self.terms.working), "mm")
        return [self.reference, self.base, working][: 2 if self.terms.mesh.kind == "rack" else 3]

    @cached_property
    def root(self) -> Worked:
        terms = self.terms
        depth = 2 * terms.m * (terms.addendum + terms.clearance - signed(self.sense, self.x))
        formula = self.reference - signed(self.sense, depth)
        return _length(Symbol("d", "f" + self.n), formula, 2 * self.wheel.root_radius)

    @cached_property
    def tip(self) -> Worked:
        terms, mesh = self.terms, self.terms.mesh
        if mesh.kind == "external" and not mesh.addenda:
            other = terms.wheels[1 - self.k].root
            formula = 2 * terms.distance - other - 2 * terms.clearance * terms.m
        else:
            height = terms.tip_height(self.k) + signed(self.sense, self.x)
            if self.k and isinstance(mesh, InternalMesh) and not mesh.addenda:
                height -= float(mesh.relief)
            formula = self.reference + signed(self.sense, 2 * terms.m * height)
        return _length(Symbol("d", "a" + self.n), formula, 2 * mesh.tip_radii[self.k])

    @cached_property
    def thickness(self) -> Worked:
        terms = self.terms
        nominal = terms.m_t * (PI / 2 + signed(self.sense, 2 * self.x * tan(terms.alpha)))
        name = Symbol("s", terms.t + self.n)
        return _length(name, nominal - terms.thinning, self.wheel.thickness)

    @cached_property
    def tip_angle(self) -> Worked:
        return work(Symbol("α", "a" + self.n), acos(self.base / self.tip), "°")

    @property
    def thicknesses(self) -> list[Worked]:
        terms = self.terms
        narrowing = signed(self.sense, inv(terms.alpha_t)) - signed(self.sense, inv(self.tip_angle))
        land = _length(
            Symbol("s", f"{terms.t}a{self.n}"),
            self.tip * (self.thickness / self.reference + narrowing),
            terms.mesh.tip_thicknesses[self.k],
        )
        return [self.thickness, self.tip_angle, land]

    @property
    def tip_curvature(self) -> Expr:
        return sqrt(self.tip**2 - self.base**2) / 2

    @property
    def span(self) -> tuple[Quantity, Worked] | None:
        """The number of teeth in the span, and its length."""
        if (span := span_of(self.terms.mesh, self.k)) is None:
            return None
        terms, count = self.terms, quantity("z", "W" + self.n, span.count)
        along = PI * (count - 0.5) + 2 * self.x * tan(terms.alpha) + self.z * inv(terms.alpha_t)
        lost = signed(self.sense, terms.thinning * terms.lean * cos(terms.alpha))
        formula = terms.m * cos(terms.alpha) * along - lost
        return count, _length(Symbol("W", self.n), formula, span.length)

    @property
    def chord(self) -> list[Worked]:
        """The constant chord and its height, if it has them."""
        if (chord := chord_of(self.terms.mesh, self.k)) is None:
            return []
        terms, names = self.terms, [replace(a, sub=a.sub + self.n) for a in (CHORD, CHORD_HEIGHT)]
        length = _length(
            names[0], self.thickness * terms.lean * cos(terms.alpha) ** 2, chord.length
        )
        outer, inner = [self.tip, self.reference][:: self.sense]
        height = (outer - inner - length * tan(terms.alpha)) / 2
        return [length, _length(names[1], height, chord.height)]


def rack_sizes(terms: PairTerms, mesh: RackMesh) -> list[Worked]:
    """A rack's addendum, whole depth and thickness, and its travel in a turn of the pinion."""
    bar, tip = mesh.wheels[1], mesh.tip_radii[1]
    head = _length(Symbol("h", "a2"), terms.tip_height(1) * terms.m, tip)
    depth = head + terms.m * (terms.addendum + terms.clearance)
    return [
        head,
        _length(Symbol("h", "2"), depth, tip - bar.root_radius),
        _length(Symbol("s", terms.t + "2"), terms.pitch / 2 - terms.thinning, bar.thickness),
        _length(Symbol("S"), PI * terms.wheels[0].reference, mesh.travel),
    ]


def tip_gap(terms: PairTerms, mesh: InternalMesh) -> list[Worked]:
    """The angles to where the tip circles cross, each wheel's turn until then, and the gap."""
    (pinion, ring), distance = terms.wheels, terms.distance
    crossing, turns = [], []
    for each, angle in zip(terms.wheels, mesh.crossing, strict=True):
        top = ring.tip**2 - pinion.tip**2 - signed(each.sense, 4 * distance**2)
        formula = acos(top / (4 * distance * each.tip))
        crossing.append(work(Symbol("δ", each.n), formula, "°", math.degrees(angle)))
        turn = PI * crossing[-1] / degrees(180) + inv(each.tip_angle) - inv(terms.working)
        turns.append(work(Symbol("θ", each.n), turn, "rad"))
    gap = ring.tip / 2 * (turns[0] * pinion.z / ring.z - turns[1])
    return [*crossing, *turns, _length(Symbol("Δ"), gap, mesh.tip_gap)]


@frozen
class ActionLines:
    """The line of action: its length g, ρ at the ends of its active part, and what follows."""

    line: Worked
    # Those that undercut has set have no formula.
    ends: list[Quantity]
    path: Worked
    sliding: list[Worked]


def action(terms: PairTerms) -> ActionLines:
    """The path of contact and the worst sliding. On a rack g is N₁P, and each ρ the pinion's."""
    mesh, (first, second), (z1, z2) = terms.mesh, terms.wheels, terms.z

    def end(k: int, formula: Expr) -> Quantity:
        if mesh.lowest[k] > mesh.reached[k]:
            return quantity("ρ", str(k + 1), 1000 * abs(float(mesh.lowest[k])), "mm")
        return _length(Symbol("ρ", str(k + 1)), formula, mesh.lowest[k])

    if mesh.kind == "rack":
        g = work("g", first.reference * sin(terms.alpha_t) / 2, "mm")
        a = end(0, g - terms.m * (terms.tip_height(1) - first.x) / sin(terms.alpha_t))
        b: Quantity = work(Symbol("ρ", "a1"), first.tip_curvature, "mm")
        path, slips = b - a, (g / a, b / g)
    elif mesh.kind == "internal":
        g = work("g", terms.distance * sin(terms.working), "mm")
        a, b = end(0, second.tip_curvature - g), end(1, first.tip_curvature + g)
        path, slips = b - a - g, (z1 * (a + g) / (z2 * a), z2 * (b - g) / (z1 * b))
    else:
        g = work("g", terms.distance * sin(terms.working), "mm")
        a, b = end(0, g - second.tip_curvature), end(1, g - first.tip_curvature)
        path, slips = g - a - b, (z1 * (g - a) / (z2 * a), z2 * (g - b) / (z1 * b))
    sliding = [
        work(Symbol("λ", str(k + 1)), 1 - slips[k], "", float(mesh.worst_sliding[k]))
        for k, each in enumerate((a, b))
        if each.value > 1e-3
    ]
    return ActionLines(g, [a, b], _length(Symbol("g", "α"), path, mesh.path), sliding)
