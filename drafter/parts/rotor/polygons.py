"""The rotor's polygons of unbalances and of their moments."""

from itertools import accumulate

from drafter.drawing.details import Arrow, Construction
from drafter.drawing.figure import Figure
from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Role, diameter
from drafter.figures.captions import scale_factor
from drafter.figures.constructions import worked_figure
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.balancing.rotor import RigidRotor
from drafter.notation import Symbol

UNITS = {"D": "kg·m", "M": "kg·m²"}


@frozen
class UnbalancePolygon:
    """Vectors laid end to end, and the `last` one: their sum, or else what closes them.

    `key` names its scale factor in the results.
    """

    name: str
    key: str
    sides: dict[Symbol, complex]
    last: Symbol
    is_closed: bool

    @property
    def size(self) -> float:
        return diameter([0j, *accumulate(self.sides.values())])


def rotor_polygons(rotor: RigidRotor) -> dict[str, UnbalancePolygon]:
    """Those of its polygons that have any sides, by their names, in the order of solving."""

    def numbered(letter: str, vectors: list[complex], mark: str = "") -> dict[Symbol, complex]:
        return {Symbol(letter, str(k), mark): each for k, each in enumerate(vectors, start=1)}

    given = numbered("D", [each.unbalance for each in rotor.masses])
    moments, is_dynamic = numbered("M", rotor.moments(rotor.planes[0].plane)), rotor.is_dynamic
    closing = given | ({Symbol("D", "II"): rotor.correcting[1]} if is_dynamic else {})
    last = Symbol("M", "II" if is_dynamic else "Σ")
    found = [
        UnbalancePolygon("moment-polygon", "moment", moments, last, is_dynamic),
        UnbalancePolygon("unbalance-polygon", "unbalance", closing, Symbol("D", "I"), True),
    ]
    if is_dynamic:
        found.insert(
            0, UnbalancePolygon("static-polygon", "static", given, Symbol("D", "Σ"), False)
        )
    else:
        found.reverse()
    if rotor.bearings:
        about = numbered("M", rotor.moments(rotor.bearings[0]), "A")
        found.append(
            UnbalancePolygon("bearing-polygon", "bearing", about, Symbol("M", "Σ", "A"), False)
        )
    return {each.name: each for each in found if each.size}


def draw_polygon(polygon: UnbalancePolygon, words: Language, scale: float) -> Figure:
    """The figure of a polygon. Every vector has its true length and the end view's direction."""
    corners = [0j, *accumulate(each / scale for each in polygon.sides.values())]
    arrows = [
        Arrow(tail, tip, str(symbol), Role.VECTOR, symbol.vector)
        for tail, tip, symbol in zip(corners, corners[1:], polygon.sides, strict=False)
    ]
    tail, tip = (corners[-1], 0j) if polygon.is_closed else (0j, corners[-1])
    arrows.append(Arrow(tail, tip, str(polygon.last), Role.MAIN, polygon.last.vector))
    arrows.sort(key=lambda each: each.length)
    construction = Construction(LARGE, sum(corners) / len(corners), arrows, points=[(0j, "")])
    title, letter = words.say(f"sheet.{polygon.key}_polygon"), polygon.last.base
    scales = [scale_factor(words, letter, scale, UNITS[letter])]
    return worked_figure(words, construction, polygon.name, title, scales)
