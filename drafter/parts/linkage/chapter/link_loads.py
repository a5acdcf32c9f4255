"""The loads on the links at the design position: given ones, weights and inertia."""

import math

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Expr, Product, Quantity, quantity, total
from drafter.mechanics.linkage.cylinders import Cylinder
from drafter.mechanics.linkage.inertia_shifts import Shifts
from drafter.mechanics.linkage.loads import Action, piston_state
from drafter.mechanics.linkage.model import GRAVITY, Link, Mark
from drafter.mechanics.plane import denoise
from drafter.notation import Rich, Symbol, Words
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import heads, table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.arms import shift_symbol
from drafter.parts.linkage.figures.loads import load_curves, load_factors


class GuidedLoadFacts(Facts):
    """A load along a moving guide, and its opposite on the pair's other link."""

    force: Symbol
    link: int
    opposite: Symbol
    other: int


class AimedLoadFacts(Facts):
    """A resistance at a point, along a direction of the frame."""

    force: Symbol
    point: Symbol
    angle: Rich


class FurtherMassFacts(Facts):
    """A mass that a link carries besides its own."""

    link: int
    mass: Quantity
    point: Symbol


class LoadDiagramFacts(Drawn):
    """The diagram of a load that changes."""

    link: int
    title: Rich
    is_indicator: bool
    scales: list[Rich]


class LinkLoadsFacts(Facts):
    """The loads on the links in the design position."""

    has_weights: bool
    has_inertia_forces: bool
    has_inertia_moments: bool
    # The weight and the inertia loads of one link; and those of all, if there are more.
    example: list[Worked]
    example_link: int | None
    table: Tabular | None
    # The points at which moved inertia forces act, and the links that keep their moments though
    # the user asks for single forces.
    moved_to: list[Symbol]
    unmoved: list[int]
    applied: list[Quantity]
    gas: list[Worked]
    diagrams: list[LoadDiagramFacts]
    guided: list[GuidedLoadFacts]
    aimed: list[AimedLoadFacts]
    further: list[FurtherMassFacts]
    # The moments of inertia that are sums; and whether geared shafts are in one.
    inertias: list[Worked]
    has_shafts: bool


# A mass's worked loads by their columns in the table: G, F, M and the arm h.
Row = dict[str, Worked]


def link_loads_facts(context: Context, shifts: Shifts) -> LinkLoadsFacts:
    """Work out the weights and the inertia loads, and list the given ones."""
    analysis, rows = context.analysis, _rows(context, shifts)
    given = [each for each in analysis.actions if each.kind not in ("weight", "inertia")]
    turning = [context.linkage.links[link] for (link, _), row in rows.items() if "M" in row]
    unmoved = [
        k for (k, _), row in rows.items() if "M" in row and row["M"].value and "h" not in row
    ]
    fullest = max(rows, key=lambda k: sum(bool(a.value) for a in rows[k].values()), default=None)
    scales = context.album.scales("forces")
    diagrams = [
        LoadDiagramFacts(
            **vars(drawn(context.album, f"load-diagram-{curve.key}")),
            link=curve.link,
            is_indicator=curve.title != "load_diagram",
            title=context.words.say(f"sheet.{curve.title}", link=curve.link),
            scales=load_factors(
                context.words, curve, scales[f"travel_{curve.key}"], scales[f"load_{curve.key}"]
            ),
        )
        for curve in load_curves(context.names)
    ]
    return LinkLoadsFacts(
        has_weights=any("G" in row for row in rows.values()),
        has_inertia_forces=any("F" in row for row in rows.values()),
        has_inertia_moments=bool(turning),
        example=list(rows[fullest].values()) if fullest else [],
        example_link=fullest[0] if fullest else None,
        table=_table(context, rows) if len(rows) > 1 else None,
        moved_to=[context.names.point(each.point) for each in shifts.values()],
        unmoved=unmoved if context.album.style.single_inertia_force else [],
        applied=[context.action_size(each) for each in given if not each.is_opposite],
        gas=[_gas_force(context, cylinder) for cylinder in analysis.machine.cylinders],
        diagrams=diagrams,
        guided=[_guided(context, each) for each in analysis.actions if each.is_opposite],
        aimed=_aimed(context),
        further=[
            FurtherMassFacts(
                link=link.number,
                mass=context.point_mass(each)[0],
                point=context.names.point(Mark(each.point)),
            )
            for link in context.linkage.moving
            for each in link.masses
            if each.mass
        ],
        inertias=[a for link in turning if isinstance(a := _inertia(context, link), Worked)],
        has_shafts=any(link.rotors for link in turning),
    )


def _rows(context: Context, shifts: Shifts) -> dict[tuple[int, int], Row]:
    """The weight and the inertia loads of each mass, by its link and its serial number."""
    analysis, rows = context.analysis, dict[tuple[int, int], Row]()
    for action in analysis.actions:
        if action.kind == "weight":
            column, formula = "G", _mass(context, action) * quantity("g", "", GRAVITY, "m/s²")
        elif action.kind != "inertia" or not analysis.spread(action.value).any():
            continue
        elif action.point:
            value = abs(analysis.accelerations.images[action.point][context.index])
            acceleration = Quantity(context.names.absolute("a", action.point), value)
            column, formula = "F", _mass(context, action) * acceleration
        else:
            inertia = _inertia(context, context.linkage.links[action.link])
            column, formula = "M", inertia * context.epsilon(action.link)
        size, row = context.action_size(action), rows.setdefault((action.link, action.serial), {})
        row[column] = work(size.symbol, formula, size.unit, size.value)
    for link, shift in shifts.items():
        own, force = rows[link, 0], rows[link, shift.force.serial]["F"]
        own["h"] = work(shift_symbol(context.names, link), own["M"] / force, "m", abs(shift.offset))
    return dict(sorted(rows.items()))


def _table(context: Context, rows: dict[tuple[int, int], Row]) -> Tabular:
    """A row for each mass: its loads, each after the values that it is found from."""
    words, inertia = context.words, context.words.index("inertia")
    # A column's head and unit, the load that it belongs to, and which factor of it, if it is one.
    columns: list[tuple[Symbol, str, str, int | None]] = [
        (Symbol("m"), "kg", "GF", 0),
        (Symbol("G"), "N", "G", None),
        (Symbol("a", "S"), "m/s²", "F", 1),
        (Symbol("F", inertia), "N", "F", None),
        (Symbol("J"), "kg·m²", "M", 0),
        (Symbol("ε"), "rad/s²", "M", 1),
        (Symbol("M", inertia), "N·m", "M", None),
        (Symbol("h", inertia), "m", "h", None),
    ]
    columns = [each for each in columns if any(set(each[2]) & set(row) for row in rows.values())]

    def cell(row: Row, loads: str, factor: int | None) -> Words:
        if (line := next((row[each] for each in loads if each in row), None)) is None:
            return "—"
        if factor is not None and isinstance(line.formula, Product):
            return words.number(line.formula.factors[factor].evaluate())
        return words.number(line.value)

    def name(link: int, serial: int) -> Words:
        if not serial:
            return str(link)
        point = context.names.point(_further(context, link, serial)[0])
        return words.say("note.further_mass", link=link, point=point)

    return table(
        [*heads(words, "link"), *(words.heading(*each[:2]) for each in columns)],
        [[name(*key), *(cell(row, *each[2:]) for each in columns)] for key, row in rows.items()],
    )


def _further(context: Context, number: int, serial: int) -> tuple[Mark, float]:
    """The point and the size of a mass that a link carries besides its own."""
    link = context.linkage.links[number]
    return link.all_masses[serial - (not link.mass)]


def _mass(context: Context, action: Action) -> Quantity:
    """A link's own mass, or a further one, which is named by its point."""
    if not action.serial:
        return context.mass(action.link)
    mark, mass = _further(context, action.link, action.serial)
    return quantity("m", context.names.index(mark), mass, "kg")


def _inertia(context: Context, link: Link) -> Quantity:
    """What an inertia moment is found from. Each mass has its own inertia force, so no m·r²."""
    added = context.analysis.machine.flywheel * (link.number == context.linkage.driver)
    own = quantity("J", f"S{link.number}", link.inertia + added, "kg·m²")
    terms: list[Expr] = [context.point_mass(each)[1] for each in link.masses if each.inertia]
    terms += context.shaft_terms(link)
    if not terms:
        return own
    formula = total([own, *terms] if own.value else terms)
    return work(Symbol("J", f"Σ{link.number}"), formula, "kg·m²", link.whole_inertia + added)


def _guided(context: Context, opposite: Action) -> GuidedLoadFacts:
    assert opposite.point
    twin = opposite.kind, opposite.coordinate, opposite.point.name
    own = next(
        each
        for each in context.analysis.actions
        if each.point
        and not each.is_opposite
        and (each.kind, each.coordinate, each.point.name) == twin
    )
    return GuidedLoadFacts(
        force=context.names.action(own),
        link=own.link,
        opposite=context.names.action(opposite),
        other=opposite.link,
    )


def _aimed(context: Context) -> list[AimedLoadFacts]:
    return [
        AimedLoadFacts(
            force=context.names.action(each),
            point=context.names.point(each.point),
            angle=context.words.measure(round(math.degrees(np.angle(along)), 6) % 360, "°"),
        )
        for each in context.analysis.actions
        if each.point and each.coordinate and (along := each.coordinate.along)
    ]


def _gas_force(context: Context, cylinder: Cylinder) -> Worked:
    """Positive away from the head."""
    analysis, gas, link = context.analysis, cylinder.gas, str(cylinder.gas.link)
    state = piston_state(analysis.machine, cylinder, analysis.angles, analysis.poses)
    front, back = (denoise(each)[context.index] for each in cylinder.pressures(*state))
    bore = quantity("d", "", gas.bore)
    force = quantity("p", link, front) * (PI * bore**2 / 4)
    if gas.rod is not None:
        force -= quantity("p", link, back, sup="′") * (
            PI * (bore**2 - quantity("d", "1", gas.rod) ** 2) / 4
        )
    exact = -cylinder.head * cylinder.force(*state)[context.index]
    own = (
        each
        for each in analysis.actions
        if (each.kind, each.coordinate) == ("gas", gas.coordinate) and not each.is_opposite
    )
    return work(context.names.action(next(own)), force, "N", exact)
