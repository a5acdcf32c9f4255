"""The cam chapter's section on the least base radius and the roller."""

import math

import numpy as np

from drafter.formulas.lines import Relation, Worked, comparison, work
from drafter.formulas.tree import (
    ZERO,
    Expr,
    Quantity,
    absolute,
    acos,
    cos,
    quantity,
    signed,
    sqrt,
    tan,
)
from drafter.language import Language
from drafter.mechanics.cams.sizing import ROLLER_TO_BASE, ROLLER_TO_CURVATURE
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.checks import Check
from drafter.mechanics.plane import Array, denoise
from drafter.mechanics.programs import greatest
from drafter.notation import Rich, Symbol, rich
from drafter.note.facts import Drawn, Facts
from drafter.parts.cam.chapter.symbols import Sizes, State, state_at, state_of
from drafter.parts.cam.figures.projection import PROJECTION_LINES
from drafter.sheets.album import Album


class CamRollerFacts(Facts):
    """The roller's radius, and the two bounds on it."""

    radius: Expr
    given: bool
    # The pitch curve's least radius of curvature.
    tightest: Quantity
    # The pitch curve's base radius.
    pitch: Quantity
    bounds: list[Relation]


class CamSizingFacts(Drawn):
    """The least base radius of any cam, with the figure that finds it."""

    least: Quantity | None
    # Whether the construction is projected from the diagram of s.
    projected: bool
    # Whether the base radius was given.
    given: bool
    # The follower's state at the critical angle. Like `lines`, it is empty if no formula holds.
    state: list[Quantity]
    lines: list[Worked]
    # Whether the curvature or the bore asks for more than the worked lines do.
    other_bound: bool
    # The offset or the pivot's distance, if the program chose it.
    best: Quantity | None
    roller: CamRollerFacts | None


class CamConvexityFacts(CamSizingFacts):
    """The sizing of a flat face's cam, by the least radius of curvature allowed."""

    limit: Quantity


class CamPressureFacts(CamSizingFacts):
    """The sizing of a cam by the pressure angles allowed on the rise and on the return."""

    limits: list[Rich]


def sizing_facts(
    solution: CamSolution, sizes: Sizes, album: Album, words: Language
) -> CamConvexityFacts | CamPressureFacts:
    """Work out the least base radius, by the condition that bounds it for this follower."""
    cam = solution.cam
    if cam.is_flat:
        limit = quantity("[ρ]", "", 1000 * cam.min_curvature_radius, "mm")
        shared = _sizing(solution, sizes, album, words, *_by_convexity(solution, limit))
        return CamConvexityFacts(**vars(shared), limit=limit)
    limits = [words.measure(math.degrees(each), "°") for each in cam.pressure_limits or ()]
    shared = _sizing(solution, sizes, album, words, *_by_pressure_angle(solution, sizes))
    return CamPressureFacts(**vars(shared), limits=limits)


def _sizing(
    solution: CamSolution,
    sizes: Sizes,
    album: Album,
    words: Language,
    state: list[Quantity],
    lines: list[Worked],
) -> CamSizingFacts:
    least = None
    if solution.least_base is not None:
        least = quantity("r", "0min", 1000 * solution.least_base, "mm")
    figure, sheet = album.find("least-radius")
    return CamSizingFacts(
        figure=figure,
        sheet=sheet,
        projected=album.shows(PROJECTION_LINES),
        least=least,
        given=solution.cam.base_radius is not None,
        state=state,
        lines=lines,
        other_bound=bool(least and lines and least.value > lines[-1].value + 1e-3),
        best=_best_place(solution, sizes),
        roller=None if sizes.roller is ZERO else _roller(solution, sizes, words),
    )


def _best_place(solution: CamSolution, sizes: Sizes) -> Quantity | None:
    cam = solution.cam
    if cam.is_flat:
        return None
    if cam.oscillates:
        return sizes.pivot_distance if cam.pivot_distance is None else None
    return quantity("e", "", 1000 * solution.follower.offset, "mm") if cam.offset is None else None


def _by_convexity(solution: CamSolution, limit: Quantity) -> tuple[list[Quantity], list[Worked]]:
    """A flat face's critical state and its line. A swinging one has neither."""
    if solution.cam.oscillates:
        return [], []
    state, _ = _critical(solution, -solution.lift.value - solution.lift.curvature)
    return list(state), [work(Symbol("r", "0min"), limit - state.lift - state.curvature, "mm")]


def _by_pressure_angle(solution: CamSolution, sizes: Sizes) -> tuple[list[Quantity], list[Worked]]:
    """A roller's or a knife edge's critical state and its lines."""
    cam = solution.cam
    if not math.isfinite(solution.sizer.pitch_range(solution.follower)[0]):
        return [], []
    state, lines, pitch = (_least_swing if cam.oscillates else _least_height)(solution, sizes)
    if sizes.roller is ZERO:
        lines.append(work(Symbol("r", "0min"), pitch, "mm"))
    else:
        radius = work(Symbol("R", "0min"), pitch, "mm")
        lines += [radius, work(Symbol("r", "0min"), radius - sizes.roller, "mm")]
    return [state.angle, state.lift, state.slope], lines


def _least_height(solution: CamSolution, sizes: Sizes) -> tuple[State, list[Worked], Expr]:
    """A translating follower's critical state, its lines, and the least pitch radius."""
    follower, limits, lift = solution.follower, solution.sizer.limits, solution.lift
    lean = np.abs(lift.slope - follower.sense * follower.offset)
    state, limit = _critical(solution, lean / np.tan(limits) - lift.value)
    height = work(
        Symbol("s", "0min"),
        absolute(state.slope - signed(follower.sense, sizes.offset)) / tan(limit) - state.lift,
        "mm",
    )
    return state, [height], height if sizes.offset is ZERO else sqrt(height**2 + sizes.offset**2)


def _least_swing(solution: CamSolution, sizes: Sizes) -> tuple[State, list[Worked], Expr]:
    """A rocker's critical state, its lines, and the least pitch radius."""
    follower, limits, lift = solution.follower, solution.sizer.limits, solution.lift
    thetas = np.arccos(
        follower.arm * (1 + follower.sense * lift.slope) * np.cos(limits) / follower.pivot_distance
    )
    state, limit = _critical(solution, np.abs(thetas - limits) - lift.value)
    a, arm = sizes.pivot_distance, sizes.arm
    theta = work("θ", acos(arm * (1 + signed(follower.sense, state.slope)) * cos(limit) / a), "°")
    swing = work(Symbol("ψ", "0min"), absolute(theta - limit) - state.lift, "°")
    return state, [theta, swing], sqrt(a**2 + arm**2 - 2 * a * arm * cos(swing))


def _critical(solution: CamSolution, values: Array) -> tuple[State, Quantity]:
    """The state at which sampled values are greatest, and the pressure angle allowed there."""
    lift = solution.lift
    row, k = np.unravel_index(values.argmax(), values.shape)
    _, angle = greatest(values, lift.angle)
    limit = quantity("[α]", "", math.degrees(solution.sizer.limits[row, k]), "°")
    if k in (0, values.shape[1] - 1):
        # At a stretch's end, only the sample is sure to be on the right side of a jump.
        sample = (float(denoise(each)[row, k]) for each in lift[1:])
        return state_of(solution.cam, angle, sample), limit
    return state_at(solution, angle), limit


def _roller(solution: CamSolution, sizes: Sizes, words: Language) -> CamRollerFacts:
    # The pitch curve is the path of B; a bare ρ is the working profile's.
    tightest = quantity("ρ", "Bmin", 1000 * solution.least_radius + sizes.roller.evaluate(), "mm")

    def bound(share: float, radius: Quantity) -> Relation:
        most = Quantity(rich(words.number(share), "·", radius.symbol), share * radius.value, "mm")
        holds = Check("", sizes.roller.evaluate(), "≤", most.value).passed
        return comparison(sizes.roller, "≤" if holds else ">", most)

    return CamRollerFacts(
        radius=sizes.roller,
        given=solution.cam.roller_radius is not None,
        tightest=tightest,
        pitch=sizes.pitch,
        bounds=[bound(ROLLER_TO_BASE, sizes.pitch), bound(ROLLER_TO_CURVATURE, tightest)],
    )
