"""The cam chapter's comparison of a flat follower's cam with the eccentric circle."""

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, asin, quantity, sin, sqrt
from drafter.language import Language
from drafter.mechanics.cams.eccentric import eccentric_of
from drafter.mechanics.cams.solution import CamSolution
from drafter.notation import Rich, Symbol
from drafter.note.facts import Facts
from drafter.parts.cam.chapter.symbols import Sizes, lift_columns
from drafter.parts.cam.figures.eccentric import cam_and_eccentric

# A measured outline whose lift is less than this is a circle about the axis.
LEAST_ECCENTRICITY = 1e-6


class CamEccentricFacts(Facts):
    """The greatest least radius of curvature that the lift allows, and the cam's own."""

    # The support function's upper bound, the circle's radius and its eccentricity.
    lines: list[Worked]
    radius: Worked
    least: Quantity
    # The cam's least radius in per cent of the circle's.
    share: Rich
    # By Hertz, how many per cent more contact stress the cam has under an equal force.
    more_stress: int
    figures: list[Figure]


def eccentric_facts(
    solution: CamSolution, sizes: Sizes, words: Language
) -> CamEccentricFacts | None:
    """Compare a flat follower's cam; None for any other, or if there is nothing to compare."""
    cam = solution.cam
    if not cam.is_flat or solution.least_radius <= 0:
        return None
    circle = eccentric_of(solution)
    if circle.eccentricity < LEAST_ECCENTRICITY:
        return None
    stroke = lift_columns(cam)[0][2] * solution.stroke
    reach = sizes.base + quantity("h", "", stroke, "mm")
    if cam.oscillates:
        a, face = sizes.pivot_distance, sizes.face_offset
        reach = a * sin(asin((sizes.base + face) / a) + quantity("ψ", "max", stroke, "°")) - face
    far = work(Symbol("p", "max"), reach, "mm", 1000 * circle.far)
    radius = work("R", (far + sizes.base) / 2, "mm", 1000 * circle.radius)
    least = quantity("ρ", "min", 1000 * solution.least_radius, "mm")
    return CamEccentricFacts(
        lines=[far, radius, work("Δ", far - radius, "mm", 1000 * circle.eccentricity)],
        radius=radius,
        least=least,
        share=words.number(100 * least.value / radius.value, 3),
        more_stress=max(round(100 * (sqrt(radius / least).evaluate() - 1)), 0),
        figures=cam_and_eccentric(solution, circle),
    )
