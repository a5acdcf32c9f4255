"""The chapter on balancing a rotor."""

from dataclasses import astuple
from typing import Literal

from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import (
    PI,
    Expr,
    Name,
    Quantity,
    Reading,
    absolute,
    cos,
    quantity,
    sin,
    total,
)
from drafter.formulas.vectors import direction_of, size_of
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.balancing.rotor import RigidRotor
from drafter.mechanics.plane import bearing_of, resultant
from drafter.notation import Rich, Symbol, Words, rich
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import segment, table
from drafter.parts.rotor.polygons import UNITS, rotor_polygons
from drafter.parts.rotor.tables import COLUMNS, mass_rows
from drafter.parts.rotor.views import BEARINGS, PLANES, stations
from drafter.sheets.album import Album

# Each vector's size and its angle.
Terms = list[tuple[Quantity, Quantity]]


class VectorSumFacts(Facts):
    """A sum of vectors: read from its polygon, and worked by components."""

    polygon: Drawn
    # Whether its last vector closes it, and is not the sum.
    is_closed: bool
    equation: Relation
    scale: Quantity
    # The sides' lengths on paper, in millimetres.
    sides: list[Quantity]
    reading: Worked
    components: list[Worked]
    size: Worked
    # That of the last vector on the polygon; None if this is zero.
    angle: Worked | None


class CorrectionFacts(Facts):
    """One correction plane's mass. Either that or its radius is `chosen`, and the other `found`."""

    plane: str
    is_needed: bool
    by_mass: bool
    unbalance: Quantity
    chosen: Quantity
    found: Worked
    mass: Quantity
    radius: Quantity
    angle: Quantity


class BearingFacts(Facts):
    """The loads on the bearings before the correction, and what is left of them."""

    planes: list[Quantity]
    span: Worked
    # The moments about bearing A; None if all masses lie in its plane.
    moments: VectorSumFacts | None
    # The load on B with its components, then that on A.
    far: list[Worked]
    near: list[Worked]
    loads: list[Quantity]
    after: Worked | None


class RotorFacts(Facts):
    """A rotor's unbalance, its correction in one or two planes, and its bearings' loads."""

    is_dynamic: bool
    is_disc: bool
    # What the given unbalances come down to.
    kind: Literal["none", "single", "couple", "dynamic"]
    given: Tabular
    planes: list[Quantity]
    side: Drawn | None
    end: Drawn
    # The first mass's unbalance, arm and moment; all are in the table.
    first: list[Worked]
    masses: Tabular
    conditions: list[Relation]
    # The given unbalances; with one plane, closed by the correction.
    static: VectorSumFacts
    # The moments about plane I; None if every mass lies in it.
    moments: VectorSumFacts | None
    # The distance from plane I to II, and the unbalance in II.
    far: list[Worked]
    closing: VectorSumFacts | None
    corrections: list[CorrectionFacts]
    speed: Quantity | None
    # The angular velocity and the main vector of the inertia forces.
    force: list[Worked]
    bearings: BearingFacts | None


@frozen
class _RotorPaper:
    """Works the sums that the rotor's sheet draws."""

    rotor: RigidRotor
    album: Album

    def sum(self, name: str, terms: Terms, angle: Symbol, is_opposite: bool) -> VectorSumFacts:
        """`angle` is that of the sum, or of its opposite."""
        polygon = rotor_polygons(self.rotor)[name]
        last, exact, unit = (
            polygon.last,
            resultant(polygon.sides.values()),
            UNITS[polygon.last.base],
        )
        factor = self.album.scales("rotor")[polygon.key]
        scale = quantity("μ", last.base, factor, f"{unit}/mm")
        sides = total(Name(each.vector) for each in polygon.sides)
        mark, acting = last.sup or "′" * (len(terms) > len(self.rotor.masses)), _acting(terms)
        x, y = (
            work(Symbol(last.base, axis, mark), total(a * part(b) for a, b in acting), unit, value)
            for axis, part, value in (("x", cos, exact.real), ("y", sin, exact.imag))
        )
        bearing = bearing_of(-exact if is_opposite else exact)
        return VectorSumFacts(
            polygon=drawn(self.album, name),
            is_closed=polygon.is_closed,
            equation=equation(sides + Name(last.vector), 0)
            if polygon.is_closed
            else equation(Name(last.vector), sides),
            scale=scale,
            sides=[
                Quantity(segment(size.symbol), round(abs(size.value) / factor, 2), "mm")
                for size, _ in acting
            ],
            reading=work(last, Reading(segment(last), abs(exact) / factor, "mm") * scale, unit),
            components=[x, y],
            size=work(last, size_of(x, y), unit, abs(exact)),
            angle=direction_of(angle, x, y, is_opposite, bearing) if exact else None,
        )


def _acting(terms: Terms) -> Terms:
    return [each for each in terms if each[0].value]


def rotor_facts(rotor: RigidRotor, album: Album, words: Language) -> RotorFacts:
    """Work out the unbalances, the corrections and the bearings' loads."""
    paper, polygons = _RotorPaper(rotor, album), rotor_polygons(rotor)
    planes = [quantity("z", k, a.plane, "m") for k, a in zip(PLANES, rotor.planes, strict=False)]
    given, moments, first = _terms(rotor, planes[0], "")
    name = "static-polygon" if rotor.is_dynamic else "unbalance-polygon"
    index = "Σ" if rotor.is_dynamic else "I"
    static = paper.sum(name, given, Symbol("α", index), not rotor.is_dynamic)
    turning, far, closing, sizes = None, [], None, [static.size]
    if "moment-polygon" in polygons:
        # Where plane II is left of plane I, its unbalance points along the sum of the moments.
        is_opposite = rotor.is_dynamic and planes[1].value > planes[0].value
        angle = Symbol("α", "II" if rotor.is_dynamic else "M")
        turning = paper.sum("moment-polygon", moments, angle, is_opposite)
    if rotor.is_dynamic:
        second, span = rotor.corrections[1], work(Symbol("l", "II"), planes[1] - planes[0], "m")
        moment = turning.size if turning else quantity("M", "II", 0.0, "kg·m²")
        size = work(Symbol("D", "II"), moment / _size(span), "kg·m", abs(second.unbalance))
        far, last = [span, size], (size, quantity("α", "II", second.angle, "°"))
        closing = paper.sum("unbalance-polygon", [*given, last], Symbol("α", "I"), True)
        sizes = [closing.size, size]
    head, *rows = mass_rows(rotor, words)
    speed, force, bearings = None, [], None
    if rotor.speed:
        speed = quantity("n", "", rotor.speed, "rpm")
        omega = work("ω", PI * speed / 30, "rad/s", rotor.omega)
        force = [omega, work(Symbol("F", words.index("inertia")), omega**2 * static.size, "N")]
        bearings = _bearings(paper, omega, static, turning) if rotor.bearings else None
    return RotorFacts(
        is_dynamic=rotor.is_dynamic,
        is_disc=rotor.is_disc,
        kind=rotor.kind,
        given=_given(rotor, words),
        planes=planes,
        side=drawn(album, "rotor-side") if stations(rotor)[1:] else None,
        end=drawn(album, "rotor-end"),
        first=first[:1] if rotor.is_disc else first,
        masses=table(head, rows),
        conditions=[equation(Name(_summed("D")), 0), equation(Name(_summed("M")), 0)],
        static=static,
        moments=turning,
        far=far,
        closing=closing,
        corrections=[_correction(rotor, k, size) for k, size in enumerate(sizes)],
        speed=speed,
        force=force,
        bearings=bearings,
    )


def _summed(letter: str) -> Rich:
    return rich("Σ", Symbol(letter, "i").vector)


def _size(length: Quantity) -> Expr:
    return absolute(length) if length.value < 0 else length


def _given(rotor: RigidRotor, words: Language) -> Tabular:
    """The masses as they were typed; a disc's have no planes."""
    columns = COLUMNS[: 4 if stations(rotor)[1:] else 3]
    head = [words.say("heads.mass_number"), *(words.heading(Symbol(a), b) for a, b in columns)]
    rows: list[list[Words]] = [
        [str(number), *(words.number(value, 6) for value in astuple(each)[: len(columns)])]
        for number, each in enumerate(rotor.masses, start=1)
    ]
    return table(head, rows)


def _terms(rotor: RigidRotor, plane: Quantity, mark: str) -> tuple[Terms, Terms, list[Worked]]:
    """The unbalances and their moments about a plane; and the lines of one mass off that plane."""
    unbalances: Terms = []
    moments: Terms = []
    lines = []
    for number, each in enumerate(rotor.masses, start=1):
        k = str(number)
        product = quantity("m", k, each.mass, "kg") * quantity("r", k, each.radius, "m")
        size, angle = work(Symbol("D", k), product, "kg·m"), quantity("α", k, each.angle, "°")
        arm = work(Symbol("l", k), quantity("z", k, each.plane, "m") - plane, "m")
        moment = work(Symbol("M", k, mark), size * arm, "kg·m²")
        unbalances.append((size, angle))
        moments.append((moment, angle))
        lines.append([size, arm, moment])
    return unbalances, moments, max(lines, key=lambda own: (own[0].value > 0, own[2].value != 0))


def _correction(rotor: RigidRotor, number: int, size: Quantity) -> CorrectionFacts:
    name, own = PLANES[number], rotor.corrections[number]
    mass, radius = quantity("m", name, own.mass, "kg"), quantity("r", name, own.radius, "m")
    by_mass = rotor.planes[number].mass is not None
    chosen, found = (mass, radius) if by_mass else (radius, mass)
    return CorrectionFacts(
        plane=name,
        is_needed=bool(own.unbalance),
        by_mass=by_mass,
        unbalance=size,
        chosen=chosen,
        found=work(found.symbol, size / chosen, found.unit, found.value),
        mass=mass,
        radius=radius,
        angle=quantity("α", name, own.angle, "°"),
    )


def _bearings(
    paper: _RotorPaper, omega: Worked, static: VectorSumFacts, turning: VectorSumFacts | None
) -> BearingFacts:
    rotor, moments = paper.rotor, None
    planes = [quantity("z", k, z, "m") for k, z in zip(BEARINGS, rotor.bearings, strict=True)]
    span, (on_near, on_far) = work("L", planes[1] - planes[0], "m"), rotor.bearing_loads
    far: list[Worked] = []
    pulls: list[Expr] = [omega**2 * each for each in static.components]
    if "bearing-polygon" in rotor_polygons(rotor):
        terms = _terms(rotor, planes[0], "A")[1]
        moments = paper.sum("bearing-polygon", terms, Symbol("α", "M", "A"), False)
        far = _load("B", [omega**2 * each / span for each in moments.components], on_far)
        pulls = [pull - part for pull, part in zip(pulls, far, strict=False)]
    after = None
    if turning and rotor.residual_moment:
        formula = omega**2 * turning.size / _size(span)
        after = work(Symbol("F", "", "′"), formula, "N", rotor.residual_load)
    return BearingFacts(
        planes=planes,
        span=span,
        moments=moments,
        far=far,
        near=_load("A", pulls, on_near),
        loads=[quantity("F", "A", abs(on_near), "N"), quantity("F", "B", abs(on_far), "N")],
        after=after,
    )


def _load(name: str, parts: list[Expr], exact: complex) -> list[Worked]:
    """A bearing's load: its components, its size, and its angle if it has one."""
    x = work(Symbol("F", f"{name}x"), parts[0], "N")
    y = work(Symbol("F", f"{name}y"), parts[1], "N")
    lines = [x, y, work(Symbol("F", name), size_of(x, y), "N", abs(exact))]
    if exact:
        lines.append(direction_of(Symbol("α", name), x, y, False, bearing_of(exact)))
    return lines
