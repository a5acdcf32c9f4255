"""The cam chapter: laws, sizing, the profile, checks and machining."""

import math

import numpy as np

from drafter.figures.cams.quantities import cam_sizes, lift_quantities
from drafter.figures.checks import check_rows
from drafter.formulas.lines import Line, Worked, work
from drafter.formulas.tree import (
    PI,
    ZERO,
    Expr,
    Quantity,
    absolute,
    acos,
    asin,
    atan,
    cos,
    quantity,
    signed,
    sin,
    sqrt,
    tan,
)
from drafter.language import Language
from drafter.machining.plates import Plate
from drafter.mechanics.cams.sizing import ROLLER_TO_BASE, ROLLER_TO_CURVATURE
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.plane import Array, denoise
from drafter.mechanics.programs import greatest
from drafter.notation import Symbol
from drafter.note.chapters.cam_closing import closing_facts
from drafter.note.chapters.common import Column, Facts, data_table, drawn, series_table, table
from drafter.note.chapters.laws import impact_facts, phase_facts
from drafter.note.document import Tabular
from drafter.sheets.album import Album


def cam_facts(solution: CamSolution, plate: Plate | None, album: Album, words: Language) -> Facts:
    cam, chapter = solution.cam, _Chapter(solution, words)
    head, *rows = check_rows(solution.checks, words)
    facts: Facts = {
        "follower": cam.follower,
        "oscillates": cam.oscillates,
        "sense": cam.sense,
        "groove": cam.machining.groove,
        "sizes": data_table(words, cam_sizes(solution, words)),
        "omega": chapter.omega,
        "base": chapter.base,
        "pressure": words.measure(math.degrees(solution.max_pressure_angle), "°"),
        "diagrams": drawn(album, "follower-diagrams"),
        "profile": drawn(album, "cam-profile")
        | {"scale": quantity("μ", "l", album.scales("cam")["length"], "m/mm")},
        "quality": drawn(album, "cam-quality"),
        "replacing": drawn(album, "replacing-mechanism"),
        "design": solution.design,
        "worked": chapter.worked_position(),
        "table": chapter.coordinates(),
        "checks": table(head, rows, worded=(0,)) if rows else None,
        "passed": all(check.passed for check in solution.checks),
        "convex": solution.is_convex,
        "face": cam.is_flat and words.measure(1000 * solution.face_width, "mm"),
        "closing": solution.closing
        and closing_facts(solution, chapter.omega, words) | drawn(album, "cam-loads"),
        "mobility": _mobility(cam.follower == "roller"),
        "measured": None,
    }
    if measured := solution.measured:
        bridges = [
            {
                "angles": [
                    words.measure(math.degrees(a), "°") for a in (each.angle, each.start, each.end)
                ],
                "depth": words.measure(1000 * each.depth, "mm"),
            }
            for each in measured.bridges
        ]
        return facts | {
            "measured": {
                "count": measured.count,
                "scatter": words.measure(round(1e6 * measured.scatter, 2), "µm"),
                "bridges": bridges,
            }
        }
    return facts | {
        "phases": phase_facts(cam.phases, lift_quantities(cam)[0][0].base, cam.oscillates, words),
        "impacts": impact_facts(solution.impacts, words),
        "sizing": chapter.sizing() | drawn(album, "least-radius"),
        "machining": plate
        and {
            "arcs": plate.arcs,
            "tolerance": words.measure(1e6 * cam.machining.tolerance, "µm"),
            "tool": words.measure(1000 * plate.tool_diameter, "mm"),
            "thickness": words.measure(1000 * cam.machining.thickness, "mm"),
        },
    }


def _mobility(has_roller: bool) -> Worked:
    n, lower, higher = (
        quantity("n", "", 2 + has_roller),
        quantity("p", "5", 2 + has_roller),
        quantity("p", "4", 1),
    )
    return work("W", 3 * n - 2 * lower - higher)


class _Chapter:
    """Lengths are in millimetres; a rocker's ψ is in degrees, and its derivatives in radians."""

    def __init__(self, solution: CamSolution, words: Language) -> None:
        self.solution, self.cam, self.words = solution, solution.cam, words
        self.follower = follower = solution.follower
        self.sense = follower.sense
        self.omega = work(
            "ω", PI * quantity("n", "", abs(self.cam.omega) * 30 / math.pi) / 30, "rad/s"
        )
        self.base = quantity("r", "0", 1000 * follower.base_radius, "mm")
        self.roller = quantity("r", words.index("roller"), 1000 * follower.roller_radius, "mm")
        self.a, self.arm = (
            quantity("a", "", 1000 * follower.pivot_distance, "mm"),
            quantity("l", "", 1000 * follower.arm, "mm"),
        )
        self.offset: Expr = (
            quantity("e", "", 1000 * follower.offset, "mm") if follower.offset else ZERO
        )
        self.face: Expr = (
            quantity("f", "", 1000 * follower.face_offset, "mm") if follower.face_offset else ZERO
        )

    def state(self, angle: float, values: tuple[float, ...] | None = None) -> list[Quantity]:
        """φ, the displacement, and its two derivatives."""
        s, first, second = values or (
            float(each[0]) for each in self.solution.motion(np.array([angle]))[1:]
        )
        symbols = [symbol for symbol, _ in lift_quantities(self.cam)]
        sizes = (
            [(math.degrees(s), "°"), (first, ""), (second, "")]
            if self.cam.oscillates
            else [(1000 * v, "mm") for v in (s, first, second)]
        )
        return [
            quantity("φ", "", math.degrees(angle), "°"),
            *(Quantity(symbol, *size) for symbol, size in zip(symbols, sizes, strict=True)),
        ]

    def critical(self, values: Array) -> tuple[list[Quantity], tuple[int, ...]]:
        """The state at which sampled values are greatest, on the right side of any jump."""
        lift = self.solution.lift
        row, k = (int(each) for each in np.unravel_index(values.argmax(), values.shape))
        angle = greatest(values, lift.angle)[1]
        at_end = k in (0, values.shape[1] - 1)
        own = tuple(float(denoise(each)[row, k]) for each in lift[1:]) if at_end else None
        return self.state(angle, own), (row, k)

    def sizing(self) -> Facts:
        solution, cam = self.solution, self.cam
        least = (
            None
            if solution.least_base is None
            else quantity("r", "0min", 1000 * solution.least_base, "mm")
        )
        facts: Facts = {
            "least": least,
            "given": cam.base_radius is not None,
            "lines": [],
            "state": [],
            "best": None,
            "roller": None,
        }
        if cam.is_flat:
            limit = quantity("[ρ]", "", 1000 * cam.min_curvature_radius, "mm")
            if not cam.oscillates:
                state, _ = self.critical(-solution.lift.value - solution.lift.curvature)
                facts |= {
                    "state": state,
                    "lines": [work(Symbol("r", "0min"), limit - state[1] - state[3], "mm")],
                }
            facts["limit"] = limit
        else:
            facts |= self.pressure_sizing()
            if (cam.pivot_distance if cam.oscillates else cam.offset) is None:
                facts["best"] = (
                    self.a
                    if cam.oscillates
                    else quantity("e", "", 1000 * self.follower.offset, "mm")
                )
        facts["other_bound"] = bool(
            least and facts["lines"] and least.value > facts["lines"][-1].value + 1e-3
        )
        if self.roller.value:
            pitch = work(Symbol("R", "0"), self.base + self.roller, "mm")
            tightest = quantity("ρ", "min", 1000 * solution.least_radius + self.roller.value, "mm")
            bounds = [
                work(Symbol("r", str(k + 1)), share * size, "mm")
                for k, (share, size) in enumerate(
                    ((ROLLER_TO_BASE, pitch), (ROLLER_TO_CURVATURE, tightest))
                )
            ]
            facts["roller"] = {
                "radius": self.roller,
                "given": cam.roller_radius is not None,
                "tightest": tightest,
                "lines": [pitch, *bounds],
            }
        return facts

    def pressure_sizing(self) -> Facts:
        sizer, follower = self.solution.sizer, self.follower
        _, s, slope, _ = sizer.lift
        limits = [
            self.words.measure(math.degrees(each), "°") for each in self.cam.pressure_limits or ()
        ]
        exact = 1000 * sizer.pitch_range(follower)[0]
        if not math.isfinite(exact):
            return {"limits": limits}
        if self.cam.oscillates:
            theta = np.arccos(
                follower.arm
                * (1 + self.sense * slope)
                * np.cos(sizer.limits)
                / follower.pivot_distance
            )
            state, where = self.critical(np.abs(theta - sizer.limits) - s)
        else:
            state, where = self.critical(
                np.abs(slope - self.sense * follower.offset) / np.tan(sizer.limits) - s
            )
        limit = quantity("[α]", "", math.degrees(sizer.limits[where]), "°")
        lines: list[Worked]
        if self.cam.oscillates:
            lines = [
                work(
                    "θ",
                    acos(self.arm * (1 + signed(self.sense, state[2])) * cos(limit) / self.a),
                    "°",
                )
            ]
            lines.append(work(Symbol("ψ", "0min"), absolute(lines[0] - limit) - state[1], "°"))
            radius = sqrt(self.a**2 + self.arm**2 - 2 * self.a * self.arm * cos(lines[1]))
        else:
            lines = [
                work(
                    Symbol("s", "0min"),
                    absolute(state[2] - signed(self.sense, self.offset)) / tan(limit) - state[1],
                    "mm",
                )
            ]
            radius = lines[0] if self.offset is ZERO else sqrt(lines[0] ** 2 + self.offset**2)
        lines.append(work(Symbol("R" if self.roller.value else "r", "0min"), radius, "mm"))
        if self.roller.value:
            lines.append(work(Symbol("r", "0min"), lines[-1] - self.roller, "mm"))
        return {"limits": limits, "state": state[:3], "lines": lines}

    def worked_position(self) -> Facts:
        """The contact in the fixed frame, then in the cam's axes."""
        solution, follower = self.solution, self.follower
        angle = float(solution.stations[solution.design])
        phi, s, first, second = state = self.state(angle)
        contact = follower.contact(solution.motion(np.array([angle])))
        point, pressure = 1000 * complex(contact.point[0]), math.degrees(contact.pressure_angle[0])
        lines: list[Line] = []

        def step(
            symbol: Symbol | str, formula: Expr, unit: str = "mm", expected: float | None = None
        ) -> Worked:
            lines.append(line := work(symbol, formula, unit, expected))
            return line

        radius = self.base + self.roller if self.roller.value else self.base
        x: Expr
        y: Expr
        if self.cam.is_flat and not self.cam.oscillates:
            x, y = signed(self.sense, first), self.base + s
            step("ρ", self.base + s + second, "mm", 1000 * contact.radius[0])
        elif self.cam.is_flat:
            beta = step("β", asin((self.base + self.face) / self.a) + s, "°")
            lever = step("t", self.a * cos(beta) / (1 + signed(self.sense, first)))
            step("α", atan(self.face / lever) if self.face is not ZERO else ZERO, "°", pressure)
            x, y = (
                self.a - lever * cos(beta) - self.face * sin(beta),
                lever * sin(beta) - self.face * cos(beta),
            )
        elif self.cam.oscillates:
            beta = step(
                "β", acos((self.a**2 + self.arm**2 - radius**2) / (2 * self.a * self.arm)) + s, "°"
            )
            lean = (self.arm * (1 + signed(self.sense, first)) - self.a * cos(beta)) / (
                self.a * sin(beta)
            )
            alpha = step("α", atan(signed(self.sense, lean)), "°", pressure)
            tilt = beta - signed(self.sense, alpha)
            roller = self.roller if self.roller.value else ZERO
            x, y = (
                self.a - self.arm * cos(beta) - roller * sin(tilt),
                self.arm * sin(beta) - roller * cos(tilt),
            )
        else:
            height = step(
                Symbol("y", "B"),
                (radius if self.offset is ZERO else sqrt(radius**2 - self.offset**2)) + s,
            )
            alpha = step(
                "α", atan((first - signed(self.sense, self.offset)) / height), "°", pressure
            )
            roller = self.roller if self.roller.value else ZERO
            x, y = (
                self.offset + signed(self.sense, roller * sin(alpha)),
                height - roller * cos(alpha),
            )
        x, y = (
            step(Symbol("x", "K"), x, "mm", point.real),
            step(Symbol("y", "K"), y, "mm", point.imag),
        )
        exact = point * complex(follower.to_cam(angle))
        turned = [
            work("X", x * cos(phi) + signed(self.sense, y * sin(phi)), "mm", exact.real),
            work("Y", y * cos(phi) - signed(self.sense, x * sin(phi)), "mm", exact.imag),
        ]
        return {"state": state, "lines": lines, "turned": turned}

    def coordinates(self) -> Tabular:
        solution, words = self.solution, self.words
        lift = solution.motion(solution.stations)
        contact = self.follower.contact(lift)
        points = denoise(1000 * contact.point * self.follower.to_cam(lift.angle))
        factors = (
            [(math.degrees(1), "°"), (1, ""), (1, "")]
            if self.cam.oscillates
            else [(1000, "mm")] * 3
        )
        columns: list[Column] = [(Symbol("φ"), "°", np.degrees(lift.angle))]
        columns += [
            (symbol, unit, factor * values)
            for (symbol, _), (factor, unit), values in zip(
                lift_quantities(self.cam), factors, lift[1:], strict=True
            )
        ]
        columns += [
            (Symbol("α"), "°", denoise(np.degrees(contact.pressure_angle), 90)),
            (Symbol("r"), "mm", np.abs(points)),
            (Symbol("X"), "mm", points.real),
            (Symbol("Y"), "mm", points.imag),
        ]
        return series_table(
            words, words.say("heads.position_short"), [str(k) for k in range(len(points))], columns
        )
