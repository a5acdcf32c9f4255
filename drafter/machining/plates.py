"""The DXF, G-code and solids of a flat part, such as a cam, or of a groove in a plate."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import field
from functools import partial
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.language import Language
from drafter.machining.arcs import Contour, circle, fit_contour, flatten, joint_turns, reverse
from drafter.machining.contour_dxf import bore_contour, write_contours
from drafter.machining.gcode import ON_AXIS, ToolPass, write_gcode
from drafter.machining.offsets import SMOOTH, TooTight, parallel
from drafter.machining.step import write_step
from drafter.machining.stl import write_stl
from drafter.mechanics.checks import a_length, an_angle
from drafter.mechanics.outlines import Machining, Side
from drafter.problems import Key, Problem, problem, refusal

END_MILLS = (25, 20, 16, 12, 10, 8, 6, 5, 4, 3, 2.5, 2, 1.5, 1, 0.8, 0.5, 0.3, 0.2, 0.1)
USUAL_END_MILL = 10
# How far an STL's facets may be from the arcs, in millimetres: at least, and on a plate's rim.
FINEST_FACETS, RIM_FACETS = 5e-4, 0.01

Writer = Callable[[], bytes]


@frozen
class Plate:
    """One piece to cut: its files, its count of arcs, its cutter and its warnings.

    `files` are by their extensions, and are written only when called.
    """

    files: dict[str, Writer]
    arcs: int
    tool_diameter: float
    warnings: tuple[Problem, ...]


@frozen
class Cutting:
    """A part's files for CAM: `plates` by the stems of their files, and `tables` by their names.

    A table is written in a language. `results` are added to the part's own in results.json.
    """

    plates: dict[str, Plate]
    tables: dict[str, Callable[[Language], bytes]] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)

    def files(self, words: Language) -> dict[str, Writer]:
        plates = self.plates.items()
        files = {
            f"{stem}.{end}": write for stem, each in plates for end, write in each.files.items()
        }
        return files | {name: partial(write, words) for name, write in self.tables.items()}


def machine_plate(
    sides: Sequence[Side],
    groove: float,
    machining: Machining,
    title: str,
    key: Key,
    is_pitch: bool = False,
    origin: str = ON_AXIS,
) -> Plate:
    """Fit arcs to an outline, choose the cutter, and prepare the DXF, G-code, STL and STEP.

    `sides` run counter-clockwise: the cam, or a groove's inner wall or its pitch curve. `groove` is
    its width. `origin` tells the operator where X0 Y0 is.
    """
    tolerance, width = 1000 * machining.tolerance, 1000 * groove
    profile = fit_contour(sides, tolerance)
    layers = {"PROFILE": profile}
    try:
        if is_pitch:
            layers = {"PROFILE": parallel(profile, width / 2), "PITCH": profile}
        if width:
            layers["GROOVE_OUTER"] = parallel(profile, -width / 2 if is_pitch else -width)
    except TooTight as tight:
        raise refusal("groove_too_tight", key, angle=_polar(tight.place)) from None
    if machining.bore:
        keyway = machining.keyway and (1000 * machining.keyway[0], 1000 * machining.keyway[1])
        layers["BORE"] = bore_contour(1000 * machining.bore, keyway, machining.keyway_angle)

    tool, cuts = _choose_tool(layers, width, machining, (*key, "tool_diameter"))
    left = _left_in_corners(layers["PROFILE"], tool) or (
        is_pitch and _left_in_corners(reverse(layers["GROOVE_OUTER"]), tool)
    )
    warnings, remarks = _corner_notes(left, key)
    files: dict[str, Writer] = {
        "dxf": partial(write_contours, layers, machining.separate_arcs),
        "nc": partial(write_gcode, cuts, machining, tool, title, remarks, origin),
        "stl": partial(_stl, layers, width, machining),
        "step": partial(_step, layers, width, machining, title or str(key[0])),
    }
    return Plate(files, len(profile), tool / 1000, warnings)


def machine_ring(
    sides: Sequence[Side], radius: float, machining: Machining, title: str, key: Key
) -> Plate:
    """The same files for a ring whose outline is its hole; `sides` run counter-clockwise.

    Only the hole is milled: the blank is taken to be turned to `radius`.
    """
    profile, rim = fit_contour(sides, 1000 * machining.tolerance), circle(1000 * radius)
    layers, solid = {"PROFILE": profile, "RIM": rim}, {"PROFILE": rim, "BORE": profile}
    tool, cuts = _choose_tool(layers, 0, machining, (*key, "tool_diameter"))
    warnings, remarks = _corner_notes(_left_in_corners(reverse(profile), tool), key)
    remarks.append("INSIDE CUT. CLAMP THE CORE OR BORE IT OUT FIRST")
    files: dict[str, Writer] = {
        "dxf": partial(write_contours, layers, machining.separate_arcs),
        "nc": partial(write_gcode, cuts, machining, tool, title, remarks),
        "stl": partial(_stl, solid, 0, machining),
        "step": partial(_step, solid, 0, machining, title or str(key[0])),
    }
    return Plate(files, len(profile), tool / 1000, warnings)


def _corner_notes(left: float, key: Key) -> tuple[tuple[Problem, ...], list[str]]:
    """The warning and the program's remark, if metal is left in inner corners."""
    if not left:
        return (), []
    warning = problem("corners_left", (*key, "tool_diameter"), depth=a_length(left / 1000))
    return (warning,), [f"INNER CORNERS KEEP UP TO {left:.3f} MM OF METAL"]


def _body(
    layers: dict[str, Contour], width: float, machining: Machining
) -> tuple[list[Contour], list[float], float]:
    """The solid's nested contours, the level inside each, and its bottom's level.

    A groove is sunk into a round plate.
    """
    thickness = 1000 * machining.thickness
    if not width:
        return [layers["PROFILE"]], [0], -thickness
    reach = np.abs(flatten(layers["GROOVE_OUTER"], FINEST_FACETS)).max()
    rings = [circle(math.ceil(reach + width / 2)), layers["GROOVE_OUTER"], layers["PROFILE"]]
    return rings, [0, -thickness, 0], -1.5 * thickness


def _stl(layers: dict[str, Contour], width: float, machining: Machining) -> bytes:
    rings, tops, bottom = _body(layers, width, machining)
    tolerance = max(1000 * machining.tolerance, FINEST_FACETS)
    polygons = [
        flatten(each, RIM_FACETS if width and not k else tolerance) for k, each in enumerate(rings)
    ]
    hole = flatten(layers["BORE"], tolerance) if "BORE" in layers else None
    return write_stl(polygons, tops, bottom, hole)


def _step(layers: dict[str, Contour], width: float, machining: Machining, name: str) -> bytes:
    return write_step(*_body(layers, width, machining), layers.get("BORE"), name)


def _polar(place: complex) -> Problem:
    return an_angle(cmath.phase(place) % math.tau)


def _choose_tool(
    layers: dict[str, Contour], width: float, machining: Machining, key: Key
) -> tuple[float, list[ToolPass]]:
    """The user's cutter, or else the largest usual one that fits with room to spare."""
    asked, tight = 1000 * (machining.tool_diameter or 0), None
    if asked and width and not width / 3 <= asked <= width + 1e-9:
        raise refusal(
            "cutter_for_groove", key, least=a_length(width / 3000), most=a_length(width / 1000)
        )
    if asked:
        try:
            return asked, _cuts(layers, width, asked, machining)
        except TooTight as error:
            tight = error
    for tool in END_MILLS if not width else (*END_MILLS, width / 2):
        if tool < (asked or math.inf) and (
            width / 3 <= tool < width if width else tool <= USUAL_END_MILL
        ):
            try:
                _cuts(layers, width, tool * (1 if width else 1.1), machining)
            except TooTight as error:
                tight = tight or error
                continue
            if asked and tight:
                raise refusal(
                    "cutter_gouges", key, angle=_polar(tight.place), diameter=a_length(tool / 1000)
                )
            return tool, _cuts(layers, width, tool, machining)
    raise refusal("no_cutter_fits", key, angle=_polar(tight.place if tight else 1))


def _cuts(
    layers: dict[str, Contour], width: float, tool: float, machining: Machining
) -> list[ToolPass]:
    if "RIM" in layers:
        # In a hole the lead arcs leave the nearest point inwards.
        inside = _from_the_top(layers["PROFILE"], -1)
        path = parallel(inside, tool / 2)
        lead = min(tool, abs(path[0].start) / 4)
        return [ToolPass(inside if machining.compensation else path, lead)]
    outside = _from_the_top(reverse(layers.get("PITCH", layers["PROFILE"])))
    shift = width / 2 if "PITCH" in layers else 0.0
    path = parallel(outside, tool / 2 - shift)
    if not width:
        # The lead arcs leave the furthest point outwards, so they cannot touch the cam.
        return [ToolPass(outside if machining.compensation else path, tool)]
    middle, lead = (
        ToolPass(outside if shift else parallel(outside, width / 2), 0),
        (width - tool) / 4,
    )
    if lead < 1e-3:
        return [middle]
    # In a groove the cutter plunges on the centre line, and reaches each wall by a half circle.
    outer = reverse(parallel(outside, width - tool / 2 - shift))
    return [middle, ToolPass(path, lead, math.pi), ToolPass(outer, lead, math.pi)]


def _from_the_top(contour: Contour, sense: int = 1) -> Contour:
    """The same contour, starting at the smooth joint that is furthest from the axis.

    With a `sense` of −1 it is the nearest.
    """
    turns = joint_turns(contour)
    is_smooth = [abs(turns[k - 1]) < SMOOTH for k in range(len(contour))]
    first = max(
        range(len(contour)), key=lambda k: (is_smooth[k], sense * round(abs(contour[k].start), 6))
    )
    return contour[first:] + contour[:first]


def _left_in_corners(profile: Contour, tool: float) -> float:
    """How deep the fillet is that a round cutter must leave in the sharpest inner corner."""
    sharpest = min(joint_turns(profile))
    return tool / 2 * (1 / math.cos(sharpest / 2) - 1) if sharpest < -1e-3 else 0.0
