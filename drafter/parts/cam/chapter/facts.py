"""The cam chapter. Its worked sections are in the modules beside this one."""

import math

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Quantity, quantity
from drafter.language import Language
from drafter.machining.plates import Plate
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.plane import denoise, rpm
from drafter.notation import Rich, Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.laws import ImpactFacts, PhaseFacts, impact_facts, phase_facts
from drafter.note.margins import MarginFacts, nearest_check
from drafter.note.tables import Column, checks_table, data_table, series_table
from drafter.parts.cam.chapter.closing import CamClosingFacts, closing_facts
from drafter.parts.cam.chapter.diagrams import CamDiagramFacts, diagram_facts
from drafter.parts.cam.chapter.eccentric import CamEccentricFacts, eccentric_facts
from drafter.parts.cam.chapter.position import CamPositionFacts, position_facts
from drafter.parts.cam.chapter.sizing import CamConvexityFacts, CamPressureFacts, sizing_facts
from drafter.parts.cam.chapter.symbols import lift_columns, sizes_of
from drafter.parts.cam.figures.quantities import cam_sizes, lift_quantities
from drafter.sheets.album import Album


class CamProfileFacts(Drawn):
    """The drawing of the profile, and its scale."""

    scale: Quantity


class CamBridgeFacts(Facts):
    """A hollow in a measured outline that the follower cannot reach into."""

    # The cam's angle at which the follower spans it, and the hollow's start and end.
    angles: list[Rich]
    depth: Rich


class CamOutlineFacts(Facts):
    """A measured outline: how many points it has, and how far they lie from the fitted curve."""

    count: int
    scatter: Rich
    bridges: list[CamBridgeFacts]


class CamMachiningFacts(Facts):
    """How the cam is cut: the number of arcs in its contour, the tool and the plate."""

    arcs: int
    tolerance: Rich
    tool: Rich
    thickness: Rich


class CamFacts(Facts):
    """What the chapter says of any cam, designed or measured."""

    follower: str
    oscillates: bool
    sense: int
    groove: bool
    sizes: Tabular
    omega: Worked
    base: Quantity
    # The greatest pressure angle.
    pressure: Rich
    diagrams: CamDiagramFacts
    profile: CamProfileFacts
    # The diagrams of the pressure angle and the curvature.
    quality: Drawn
    replacing: Drawn
    # The number of the position that is worked out.
    design: int
    position: CamPositionFacts
    table: Tabular
    checks: Tabular | None
    passed: bool
    nearest: MarginFacts | None
    convex: bool
    eccentric: CamEccentricFacts | None
    # The width of a flat face.
    face: Rich | None
    closing: CamClosingFacts | None
    mobility: Worked


class CamDesignFacts(CamFacts):
    """The chapter of a cam that is designed from its follower's motion."""

    phases: PhaseFacts
    impacts: ImpactFacts
    sizing: CamConvexityFacts | CamPressureFacts
    machining: CamMachiningFacts | None
    # Templates tell the two kinds of cam apart by this.
    measured: None = None


class CamAnalysisFacts(CamFacts):
    """The chapter of a cam whose motion is found from its measured outline."""

    measured: CamOutlineFacts


def cam_facts(
    solution: CamSolution, plate: Plate | None, album: Album, words: Language
) -> CamDesignFacts | CamAnalysisFacts:
    """Work out the chapter of a designed cam or of a measured one."""
    cam, sizes = solution.cam, sizes_of(solution.follower, words)
    omega = work("ω", PI * quantity("n", "", rpm(cam.omega)) / 30, "rad/s")
    figure, sheet = album.find("cam-profile")
    scale = quantity("μ", "l", album.scales("cam")["length"], "m/mm")
    shared = CamFacts(
        follower=cam.follower,
        oscillates=cam.oscillates,
        sense=cam.sense,
        groove=cam.machining.groove,
        sizes=data_table(words, cam_sizes(solution, words)),
        omega=omega,
        base=sizes.base,
        pressure=words.measure(math.degrees(solution.max_pressure_angle), "°"),
        diagrams=diagram_facts(solution, album, words),
        profile=CamProfileFacts(figure=figure, sheet=sheet, scale=scale),
        quality=drawn(album, "cam-quality"),
        replacing=drawn(album, "replacing-mechanism"),
        design=solution.design,
        position=position_facts(solution, sizes),
        table=_coordinates(solution, words),
        checks=checks_table(words, solution.checks) if solution.checks else None,
        passed=all(check.passed for check in solution.checks),
        nearest=nearest_check(solution.checks, words),
        eccentric=eccentric_facts(solution, sizes, words),
        convex=solution.is_convex,
        face=words.measure(1000 * solution.face_width, "mm") if cam.is_flat else None,
        closing=closing_facts(solution, omega, album, words) if solution.closing else None,
        mobility=_mobility(cam.follower == "roller"),
    )
    if measured := solution.measured:
        bridges = [
            CamBridgeFacts(
                angles=[
                    words.measure(math.degrees(a), "°") for a in (each.angle, each.start, each.end)
                ],
                depth=words.measure(1000 * each.depth, "mm"),
            )
            for each in measured.bridges
        ]
        scatter = words.measure(round(1e6 * measured.scatter, 2), "µm")
        outline = CamOutlineFacts(count=measured.count, scatter=scatter, bridges=bridges)
        return CamAnalysisFacts(**vars(shared), measured=outline)
    return CamDesignFacts(
        **vars(shared),
        phases=phase_facts(cam.phases, lift_quantities(cam)[0][0].base, cam.oscillates, words),
        impacts=impact_facts(solution.impacts, words),
        sizing=sizing_facts(solution, sizes, album, words),
        machining=_machining(solution, plate, words) if plate else None,
    )


def _machining(solution: CamSolution, plate: Plate, words: Language) -> CamMachiningFacts:
    machining = solution.cam.machining
    return CamMachiningFacts(
        arcs=plate.arcs,
        tolerance=words.measure(1e6 * machining.tolerance, "µm"),
        tool=words.measure(1000 * plate.tool_diameter, "mm"),
        thickness=words.measure(1000 * machining.thickness, "mm"),
    )


def _mobility(has_roller: bool) -> Worked:
    n = quantity("n", "", 2 + has_roller)
    lower = quantity("p", "5", 2 + has_roller)
    higher = quantity("p", "4", 1)
    return work("W", 3 * n - 2 * lower - higher)


def _coordinates(solution: CamSolution, words: Language) -> Tabular:
    lift = solution.motion(solution.stations)
    contact = solution.follower.contact(lift)
    points = denoise(1000 * contact.point * solution.follower.to_cam(lift.angle))
    columns: list[Column] = [(Symbol("φ"), "°", np.degrees(lift.angle))]
    for (symbol, unit, factor), values in zip(lift_columns(solution.cam), lift[1:], strict=True):
        columns.append((symbol, unit, factor * values))
    columns += [
        (Symbol("α"), "°", denoise(np.degrees(contact.pressure_angle), 90)),
        (Symbol("r"), "mm", np.abs(points)),
        (Symbol("X"), "mm", points.real),
        (Symbol("Y"), "mm", points.imag),
    ]
    numbers = [str(k) for k in range(len(points))]
    return series_table(words, words.say("heads.position_short"), numbers, columns)
