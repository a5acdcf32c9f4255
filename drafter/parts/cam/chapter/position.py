"""The cam chapter's worked position: the contact and its curvature, for each kind of follower."""

import math
from typing import NamedTuple

import numpy as np

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import (
    ZERO,
    Expr,
    Name,
    Quantity,
    acos,
    asin,
    atan,
    cos,
    signed,
    sin,
    sqrt,
    tan,
)
from drafter.mechanics.cams.followers import Contact
from drafter.mechanics.cams.solution import CamSolution
from drafter.notation import Symbol, rich
from drafter.note.facts import Facts
from drafter.parts.cam.chapter.symbols import Sizes, State, state_at
from drafter.parts.cam.figures.scheme import contact_scheme


class CamPositionFacts(Facts):
    """One point of the profile, worked out."""

    scheme: Figure
    # In symbols: the pressure angle's tangent, or a flat face's radius of curvature.
    rule: Relation
    # The cam's angle, the follower's displacement, and its two derivatives.
    state: list[Quantity]
    # The lines of the follower's place and its pressure angle.
    place: list[Worked]
    # The point in the fixed frame, and in the cam's own axes.
    point: list[Worked]
    turned: list[Worked]
    # The lines that end in the profile's radius of curvature.
    curvature: list[Worked]


class Working(NamedTuple):
    """What differs between followers. `center` is a roller's, and x and y are the contact's."""

    rule: Relation
    place: list[Worked]
    center: list[Worked]
    x: Expr
    y: Expr
    curvature: list[Worked]


def position_facts(solution: CamSolution, sizes: Sizes) -> CamPositionFacts:
    """Work out the point of contact in the fixed frame, then in the cam's axes."""
    cam, follower = solution.cam, solution.follower
    angle = float(solution.stations[solution.design])
    state = state_at(solution, angle)
    contact = follower.contact(solution.motion(np.array([angle])))
    if cam.is_flat:
        method = _flat_rocker if cam.oscillates else _flat_slider
    else:
        method = _point_rocker if cam.oscillates else _point_slider
    found = method(sizes, state, cam.sense, contact)

    point, name = 1000 * complex(contact.point[0]), "B" if cam.follower == "knife" else "K"
    x = work(Symbol("x", name), found.x, "mm", point.real)
    y = work(Symbol("y", name), found.y, "mm", point.imag)
    on_cam, phi = point * complex(follower.to_cam(angle)), state.angle
    return CamPositionFacts(
        scheme=contact_scheme(solution),
        rule=found.rule,
        state=list(state),
        place=found.place,
        point=[*found.center, x, y],
        turned=[
            work("X", x * cos(phi) + signed(cam.sense, y * sin(phi)), "mm", on_cam.real),
            work("Y", y * cos(phi) - signed(cam.sense, x * sin(phi)), "mm", on_cam.imag),
        ],
        curvature=found.curvature,
    )


def _flat_slider(sizes: Sizes, state: State, sense: int, contact: Contact) -> Working:
    support = work("p", sizes.base + state.lift, "mm")
    radius = _radius(sizes.base + state.lift + state.curvature, contact)
    return Working(
        _by_support(radius), [support], [], signed(sense, state.slope), support, [radius]
    )


def _flat_rocker(sizes: Sizes, state: State, sense: int, contact: Contact) -> Working:
    a, face, rate = sizes.pivot_distance, sizes.face_offset, 1 + signed(sense, state.slope)
    beta = work("β", asin((sizes.base + face) / a) + state.lift, "°")
    support = work("p", a * sin(beta) - face, "mm")
    lever = work(Symbol("l", "K"), a * cos(beta) / rate, "mm")
    alpha = [] if face is ZERO else [_pressure_angle(atan(face / lever), contact)]
    x = a - lever * cos(beta) - face * sin(beta)
    y = lever * sin(beta) - face * cos(beta)
    second = a * state.curvature * cos(beta) / rate**3 - a * state.slope**2 * sin(beta) / rate**2
    radius = _radius(support + second, contact)
    return Working(_by_support(radius), [beta, support, lever, *alpha], [], x, y, [radius])


def _by_support(radius: Worked) -> Relation:
    second = Name(rich(Symbol("d", "", "2"), Symbol("p"))) / Name(Symbol("dt", "", "2"))
    return equation(radius, Name(Symbol("p")) + second, radius.formula)


def _point_slider(sizes: Sizes, state: State, sense: int, contact: Contact) -> Working:
    pitch, offset = sizes.pitch, sizes.offset
    lowest = pitch if offset is ZERO else sqrt(pitch**2 - offset**2)
    height = work("OE", lowest + state.lift, "mm")
    lean = work("ED", state.slope - signed(sense, offset), "mm")
    alpha = _pressure_angle(atan(lean / height), contact)
    change = state.curvature - state.slope * tan(alpha)
    return Working(
        equation(tan(alpha), lean / height, lean.formula / height.formula),
        [height, lean, alpha],
        [],
        offset + signed(sense, sizes.roller * sin(alpha)),
        height - sizes.roller * cos(alpha),
        _curvature(sizes, height, alpha, change, ZERO, contact),
    )


def _point_rocker(sizes: Sizes, state: State, sense: int, contact: Contact) -> Working:
    pitch, a, arm = sizes.pitch, sizes.pivot_distance, sizes.arm
    beta = work("β", acos((a**2 + arm**2 - pitch**2) / (2 * a * arm)) + state.lift, "°")
    height = work("OE", a * sin(beta), "mm")
    to_end, to_foot = arm * (1 + signed(sense, state.slope)), a * cos(beta)
    lean = work("ED", to_end - to_foot if sense > 0 else to_foot - to_end, "mm")
    alpha = _pressure_angle(atan(lean / height), contact)
    x, y, center = a - arm * cos(beta), arm * sin(beta), []
    if sizes.roller is not ZERO:
        center = [work(Symbol("x", "B"), x, "mm"), work(Symbol("y", "B"), y, "mm")]
        tilt = beta - signed(sense, alpha)
        x, y = center[0] - sizes.roller * sin(tilt), center[1] - sizes.roller * cos(tilt)
    swing = signed(sense, state.slope)
    change = arm * state.curvature + swing * height - state.slope * to_foot * tan(alpha)
    return Working(
        equation(tan(alpha), lean / height, lean.formula / height.formula),
        [beta, height, lean, alpha],
        center,
        x,
        y,
        _curvature(sizes, height, alpha, change, swing, contact),
    )


def _curvature(
    sizes: Sizes, height: Worked, alpha: Worked, change: Expr, swing: Expr, contact: Contact
) -> list[Worked]:
    """The pitch curve's radius is B's speed along it over the rate at which its normal turns.

    `change` is ED′ − OE′·tan α, and `swing` what a rocker adds to that rate.
    """
    slope = work(Symbol("α", "", "′"), cos(alpha) ** 2 / height * change)
    formula = height / ((1 + swing - slope) * cos(alpha))
    if sizes.roller is ZERO:
        return [slope, _radius(formula, contact)]
    pitch = work(Symbol("ρ", "B"), formula, "mm")
    return [slope, pitch, _radius(pitch - sizes.roller, contact)]


def _radius(formula: Expr, contact: Contact) -> Worked:
    return work("ρ", formula, "mm", 1000 * float(contact.radius[0]))


def _pressure_angle(formula: Expr, contact: Contact) -> Worked:
    return work("α", formula, "°", math.degrees(contact.pressure_angle[0]))
