"""The analytic method: one closed vector loop a group, projected and differentiated twice."""

import cmath
import math
from dataclasses import dataclass, replace

from drafter.figures.linkage.names import group_name
from drafter.formulas.lines import Line, Worked, equation, work
from drafter.formulas.tree import (
    ONE,
    ZERO,
    Expr,
    Name,
    Quantity,
    acos,
    atan,
    cos,
    degrees,
    quantity,
    signed,
    sin,
    sqrt,
    total,
)
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.model import FRAME, Mark
from drafter.mechanics.linkage.recipes import Leg, Station
from drafter.mechanics.linkage.solution import pick
from drafter.mechanics.plane import resolve
from drafter.notation import Symbol, named
from drafter.note.chapters.common import Facts
from drafter.note.chapters.linkage import Context

Pair = tuple[Expr, Expr]
UNITS = ("m", "m/s", "m/s²")
LETTERS = (("x", "y"), ("v", "v"), ("a", "a"))


@dataclass(frozen=True)
class Side:
    """A leg with its quantities: length and angle, and the two derivatives of each."""

    leg: Leg
    length: Quantity
    angle: Quantity
    omega: Expr
    epsilon: Expr
    speed: Expr = ZERO
    acceleration: Expr = ZERO

    def project(self, along: Expr, across: Expr = ZERO) -> Pair:
        c, s, sign = cos(self.angle), sin(self.angle), self.leg.sign
        return (
            total([signed(sign, along * c), signed(-sign, across * s)]),
            total([signed(sign, along * s), signed(sign, across * c)]),
        )

    def terms(self, order: int) -> list[tuple[Expr, Pair]]:
        """The side's share in an equation, each term with the rate that it is linear in."""
        if order == 1:
            return [
                (self.speed, self.project(self.speed)),
                (self.omega, self.project(ZERO, self.length * self.omega)),
            ]
        squared = self.omega if self.omega is ZERO else self.omega**2
        return [
            (self.acceleration, self.project(self.acceleration)),
            (self.epsilon, self.project(ZERO, self.length * self.epsilon)),
            (ZERO, self.project(-(self.length * squared))),
            (ZERO, self.project(ZERO, 2 * self.speed * self.omega)),
        ]


def crank_facts(context: Context) -> Facts:
    """The crank's points, from which the loops start."""
    solution, crank = context.solution, str(context.linkage.driver)
    pivot = Mark(solution.mechanism.structure.bearing.point)
    omega, origin = (
        quantity("ω", crank, context.linkage.omega, "rad/s"),
        solution.place(pivot, context.index),
    )
    lines: list[Line] = []
    angles = []
    for mark in solution.velocities.marks[context.linkage.driver]:
        radius, index = context.distance(pivot, mark), context.names.index(mark)
        if mark.link is None and radius.value and len(context.linkage.carriers[mark.name]) > 1:
            phase = _degrees(solution.place(mark, context.index) - origin)
            angles.append(angle := quantity("φ", context.names.index(pivot, mark), phase, "°"))
            centre = [
                quantity(axis, context.names.index(pivot), v) if v else ZERO
                for axis, v in (("x", origin.real), ("y", origin.imag))
            ]
            formulas = (
                (centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)),
                (-(omega * radius * sin(angle)), omega * radius * cos(angle)),
                (-(omega**2 * radius * cos(angle)), -(omega**2 * radius * sin(angle))),
            )
            for order, pair in enumerate(formulas):
                lines += [work(_symbol(order, k, index), pair[k], UNITS[order]) for k in (0, 1)]
    return {"given": [*angles, omega], "lines": lines}


def loop_facts(context: Context, group: Group) -> Facts:
    return _Loop(context, group).facts()


def _symbol(order: int, axis: int, point: str) -> Symbol:
    return Symbol(LETTERS[order][axis], point + "xy"[axis] * bool(order))


def _degrees(vector: complex) -> float:
    return round(math.degrees(cmath.phase(vector)), 11) % 360


class _Loop:
    def __init__(self, context: Context, group: Group) -> None:
        loop = group.loop()
        assert loop
        self.context, self.group, self.loop = context, group, loop
        self.poses, self.index = context.solution.poses, context.index
        stations = self.loop.start, self.loop.end
        self.points = [self.point_name(each, k) for k, each in enumerate(stations)]
        self.states = [
            self.state(each, name) for each, name in zip(stations, self.points, strict=True)
        ]
        self.gaps = [
            [
                work(
                    Symbol(f"Δ{LETTERS[n][k]}", "xy"[k] * bool(n)),
                    self.states[1][n][k] - self.states[0][n][k],
                    UNITS[n],
                )
                for k in (0, 1)
            ]
            for n in range(3)
        ]
        self.sides = self.measure_sides()

    def point_name(self, station: Station, number: int) -> Symbol:
        """A guide's fixed point, which the user has not named, is a Q."""
        return named(station.name) if station.name else Symbol("Q", str(self.group.members[number]))

    def state(self, station: Station, name: Symbol) -> list[list[Quantity]]:
        linkage, found = self.context.linkage, []
        for order, values in enumerate(self.poses[station.link].at(station.place)):
            value, noise = (
                pick(values, self.index),
                1e-12 * linkage.size * abs(linkage.omega) ** order,
            )
            parts = [part if abs(part) > noise else 0.0 for part in (value.real, value.imag)]
            found.append(
                [
                    Quantity(_symbol(order, k, name.base + name.sub), parts[k], UNITS[order])
                    for k in (0, 1)
                ]
            )
        return found

    def measure_sides(self) -> list[Side]:
        """The solver's angles and the lengths that go with them; the lines must arrive at these."""
        legs = self.loop.legs
        units = [pick(self.poses[leg.link].axis, self.index) * leg.direction for leg in legs]
        rest = complex(*(gap.value for gap in self.gaps[0]))
        rest -= sum(leg.sign * (leg.length or 0) * u for leg, u in zip(legs, units, strict=True))
        free = [leg.sign * u for leg, u in zip(legs, units, strict=True) if leg.length is None]
        travels = iter(
            resolve(rest, free[0], free[1] if len(free) > 1 else 1j * free[0]) if free else ()
        )
        sides = []
        for leg, u in zip(legs, units, strict=True):
            pose, link, slider = self.poses[leg.link], str(leg.link), str(leg.slider)
            rates: list[Expr] = [ZERO, ZERO]
            if pose.turns:
                rates = [
                    quantity(
                        "ω",
                        link,
                        self.context.solution.velocities.rate(leg.link)[self.index],
                        "rad/s",
                    ),
                    quantity(
                        "ε",
                        link,
                        self.context.solution.accelerations.rate(leg.link)[self.index],
                        "rad/s²",
                    ),
                ]
            if leg.length is None:
                travel = next(travels)
                length = quantity(
                    "s", slider, travel * (abs(travel) > 1e-12 * self.context.linkage.size), "m"
                )
                angle = (
                    quantity("φ", link, _degrees(u), "°")
                    if leg.link in self.loop.turning
                    else quantity("γ", slider, _degrees(u), "°")
                )
                sliding = [
                    quantity(letter, slider, 0, unit, "r")
                    for letter, unit in (("v", "m/s"), ("a", "m/s²"))
                ]
                sides.append(Side(leg, length, angle, rates[0], rates[1], *sliding))
            elif leg.is_offset:
                sides.append(
                    replace(
                        sides[0],
                        leg=leg,
                        length=quantity("e", link, leg.length, "m"),
                        angle=quantity("φ", link, _degrees(u), "°", "′"),
                        speed=ZERO,
                        acceleration=ZERO,
                    )
                )
            else:
                sides.append(
                    Side(
                        leg,
                        quantity("l", link, leg.length, "m"),
                        quantity("φ", link, _degrees(u), "°"),
                        *rates,
                    )
                )
        return sides

    def facts(self) -> Facts:
        start, end = (Name(Symbol("r", name.base + name.sub, bar=True)) for name in self.points)
        vectors = [
            signed(s.leg.sign, Name(s.length.symbol.vector))
            for s in self.sides
            if isinstance(s.length.symbol, Symbol)
        ]
        projections = [side.project(side.length) for side in self.sides]
        stations = self.loop.start, self.loop.end
        return {
            "name": group_name(self.group),
            "loop": equation(total([start, *vectors]), end),
            "ends": self.points,
            "guide_points": [
                {"name": name, "link": station.link}
                for name, station in zip(self.points, stations, strict=True)
                if not station.name
            ],
            "travels": [
                {"symbol": s.length.symbol, "link": s.leg.slider}
                for s in self.sides
                if s.leg.length is None
            ],
            "given": [s.length for s in self.sides if s.leg.length]
            + [s.angle for s in self.sides if s.leg.link not in self.loop.turning],
            "fixed": [
                name
                for name, station in zip(self.points, stations, strict=True)
                if station.link == FRAME
            ],
            "projections": [
                equation(total(pair[k] for pair in projections), Name(self.gaps[0][k].symbol))
                for k in (0, 1)
            ],
            "gaps": self.gaps,
            "positions": self.positions(),
            "velocities": self.derivatives(1),
            "accelerations": self.derivatives(2),
        }

    def positions(self) -> list[Line]:
        dx, dy = self.gaps[0]
        first, second = self.sides[0], self.sides[-1]
        if not self.loop.turning:
            turn = sin(second.angle - first.angle)
            return [
                self.solved(first.length, (dx * sin(second.angle) - dy * cos(second.angle)) / turn),
                self.solved(
                    second.length,
                    signed(second.leg.sign, (dy * cos(first.angle) - dx * sin(first.angle)) / turn),
                ),
            ]
        if first.leg.length and second.leg.length is None:
            along = work("t", dx * cos(second.angle) + dy * sin(second.angle), "m")
            across = work("h", dy * cos(second.angle) - dx * sin(second.angle), "m")
            reach = signed(second.length.value + along.value, sqrt(first.length**2 - across**2))
            travel = self.solved(second.length, reach - along)
            ends = dx + travel * cos(second.angle), dy + travel * sin(second.angle)
            return [along, across, travel, _direction(first.angle, *ends, first.length)]

        span = work("d", sqrt(dx**2 + dy**2), "m")
        slope = _direction(
            quantity("θ", "", _degrees(complex(dx.value, dy.value)), "°"), dx, dy, span
        )
        side = math.sin(math.radians(first.angle.value - slope.value))
        if first.leg.length:
            cosine = (first.length**2 + span**2 - second.length**2) / (2 * first.length * span)
            angle = _turned(first.angle, slope + signed(side, acos(cosine)))
            ends = first.length * cos(angle) - dx, first.length * sin(angle) - dy
            return [span, slope, angle, _direction(second.angle, *ends, second.length)]
        if second is first:
            return [
                span,
                slope,
                self.solved(first.length, signed(first.length.value, span)),
                _turned(first.angle, slope),
            ]
        travel = self.solved(
            first.length, signed(first.length.value, sqrt(span**2 - second.length**2))
        )
        angle = _turned(first.angle, slope + signed(side, acos(travel / span)))
        return [span, slope, travel, angle, _turned(second.angle, angle)]

    @staticmethod
    def solved(unknown: Quantity, formula: Expr) -> Worked:
        return work(unknown.symbol, formula, unknown.unit, unknown.value)

    def derivatives(self, order: int) -> Facts:
        """Two linear equations, solved by Cramer's rule. Their matrix is the same both times."""
        unknowns: dict[Quantity, list[Pair]] = {}
        for side in self.sides:
            sliding, turning = ((side.speed, side.omega), (side.acceleration, side.epsilon))[
                order - 1
            ]
            if isinstance(sliding, Quantity):
                unknowns.setdefault(sliding, []).append(side.project(ONE))
            if isinstance(turning, Quantity) and side.leg.link in self.loop.turning:
                unknowns.setdefault(turning, []).append(side.project(ZERO, side.length))
        terms = [term for side in self.sides for term in side.terms(order)]
        known = [pair for rate, pair in terms if rate not in unknowns]
        gaps, letter = self.gaps[order], "bc"[order - 1]
        matrix = [
            [
                work(
                    Symbol("k", f"{k + 1}{n + 1}"),
                    total(pair[k] for pair in pairs),
                    "m" * (u.unit[0] == "r"),
                )
                for n, (u, pairs) in enumerate(unknowns.items())
            ]
            for k in (0, 1)
        ]
        rests = [
            work(
                Symbol(letter, str(k + 1)),
                total([gaps[k], *(_negated(pair[k]) for pair in known)]),
                UNITS[order],
            )
            for k in (0, 1)
        ]
        (k11, k12), (k21, k22) = matrix
        determinant = work(
            "D", k11 * k22 - k12 * k21, ("", "m", "m²")[sum(bool(each.unit) for each in matrix[0])]
        )
        formulas = (
            (rests[0] * k22 - rests[1] * k12) / determinant,
            (rests[1] * k11 - rests[0] * k21) / determinant,
        )
        answers = [
            work(u.symbol, formula, u.unit, u.value if u.unit[0] == "r" else None)
            for u, formula in zip(unknowns, formulas, strict=True)
        ]
        found = dict(zip(unknowns, answers, strict=True))
        self.sides = [
            replace(s, speed=found[s.speed])
            if isinstance(s.speed, Quantity) and s.speed in found
            else s
            for s in self.sides
        ]
        return {
            "equations": [
                equation(total(pair[k] for _, pair in terms), Name(gaps[k].symbol)) for k in (0, 1)
            ],
            "unknowns": [each.symbol for each in answers],
            "matrix": [k11, k12, k21, k22, determinant],
            "rests": rests,
            "answers": answers,
        }


def _negated(expression: Expr) -> Expr:
    return total(-term for term in getattr(expression, "terms", (expression,)))


def _turned(angle: Quantity, formula: Expr) -> Worked:
    """The formula, with the quarter turns that bring it to the angle's own value."""
    quarters = round((angle.value - formula.evaluate()) / 90)
    return work(
        angle.symbol, formula + degrees(90 * quarters) if quarters else formula, "°", angle.value
    )


def _direction(angle: Quantity, x: Expr, y: Expr, length: Expr) -> Worked:
    """By whichever function is the better conditioned."""
    if abs(x.evaluate()) >= abs(y.evaluate()):
        return _turned(angle, atan(y / x))
    return _turned(angle, signed(y.evaluate(), acos(x / length)))
