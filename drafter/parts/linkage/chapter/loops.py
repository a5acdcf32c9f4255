"""The analytic method: one closed vector loop a group, projected and differentiated twice."""

from drafter.drawing.figure import Figure
from drafter.drawing.shapes import Box
from drafter.formulas.lines import Relation, Worked, equation
from drafter.formulas.tree import ZERO, Expr, Name, Quantity, total
from drafter.mechanics.linkage.analysis import PositionAnalysis, pick
from drafter.mechanics.linkage.diagrams import output_motion
from drafter.mechanics.linkage.model import FRAME
from drafter.notation import Symbol, Words
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.loop_sides import AXES, LoopSide, projection
from drafter.parts.linkage.chapter.loop_solving import axes_of, solve_position, solve_rates
from drafter.parts.linkage.chapter.loop_tracing import JACK_START, Contour, trace_loops
from drafter.parts.linkage.figures.loops import LoopArrow, loop_scheme
from drafter.parts.linkage.figures.names import Names, group_name

MOST_ABREAST = 2
# Loops that are all so many times as wide as high get the page's width each.
FLAT = 3.0


class TravelFacts(Facts):
    """A side along which a link slides: the symbols of its length and of that length's rates."""

    length: Words
    rates: list[Words]
    link: int
    # The link that it slides on.
    guide: int
    # The point whose own coordinate it is, if it is one.
    point: Symbol | None


class AxisFacts(Facts):
    """The axis on which a loop is projected for one unknown: x or y, turned by any angle."""

    name: Symbol
    turn: Words | None


class LoopRatesFacts(Facts):
    """A loop's projections, differentiated once or twice, and the two rates that they give."""

    equations: list[Relation]
    answers: list[Worked]


class LoopFacts(Facts):
    """One group's closed vector loop, and its solution."""

    name: str
    links: list[int]
    figure: Figure
    closure: Relation
    projections: list[Relation]
    # What no earlier loop has stated.
    travels: list[TravelFacts]
    offsets: list[Words]
    given: list[Quantity]
    # Links whose given motion comes from their law, and from the numerical solution.
    led: list[int]
    numeric: list[int]
    # Angles that differ by a constant from a known one.
    angles: list[Worked]
    # A cylinder's length at this travel, and the distance between its pins if that is another.
    jack: Worked | None
    jack_start: Words | None
    has_chord: bool
    # Whether the line between the outer pins has to be worked out, not being a side itself.
    has_diagonal: bool
    # "triangle", "rod", "lever" or "guides".
    method: str
    positions: list[Worked]
    # The two angles or travels among those lines.
    unknowns: list[Quantity]
    axes: list[AxisFacts]
    velocities: LoopRatesFacts
    accelerations: LoopRatesFacts
    has_coriolis: bool
    # The earlier group whose formulas serve for this one too, as in an engine's other cylinders.
    repeats: str | None


class AnalyticFacts(Facts):
    """The loops of all the groups that have a closed form."""

    loops: list[LoopFacts]
    # Their figures, in the rows in which they are printed.
    rows: list[list[Figure]]
    # Whether the output's rates have the opposite signs on its diagrams and in the comparison.
    is_reversed: bool


def analytic_facts(names: Names) -> AnalyticFacts:
    """Draw each dyad's loop, and solve it for its positions, velocities and accelerations."""
    contours = trace_loops(names)
    boxes = [Box.around([k.at for s in each.sides for k in (s.tail, s.tip)]) for each in contours]
    are_flat = all(box.width > FLAT * box.height for box in boxes)
    abreast = 1 if are_flat and len(contours) <= 2 else min(len(contours), MOST_ABREAST)
    figures = [
        loop_scheme(
            names,
            {*contour.group.members, *(side.link for side in contour.sides)},
            [_arrow(side) for side in contour.sides],
            abreast,
            has_axes=k % abreast == 0,
        )
        for k, contour in enumerate(contours)
    ]
    patterns = [_pattern(contour) for contour in contours]
    loops = [
        _loop_facts(names, contour, figure, contours[patterns.index(pattern)])
        for contour, figure, pattern in zip(contours, figures, patterns, strict=True)
    ]
    rows = [figures[k : k + abreast] for k in range(0, len(figures), abreast)]
    return AnalyticFacts(loops=loops, rows=rows, is_reversed=_is_reversed(names.analysis, contours))


def _is_reversed(analysis: PositionAnalysis, contours: list[Contour]) -> bool:
    machine, output = analysis.machine, analysis.machine.output
    if machine.driving.is_instant or output.coordinate.point:
        return False
    if output.is_length:
        travels = (each for contour in contours for each in contour.preface.travels)
        rates = [(k.speed, k.acceleration) for k, link in travels if link == output.link]
    else:
        turns = (side for contour in contours for side in contour.turns)
        rates = [(k.omega, k.epsilon) for k in turns if k.link == output.link]
    motion = output_motion(machine, analysis.angles, analysis.poses)
    counted = [pick(each, analysis.design.index).real for each in motion[1:]]
    return any(sum(a.evaluate() * b for a, b in zip(k, counted, strict=True)) < 0 for k in rates)


def _pattern(contour: Contour) -> list[tuple[bool | int, ...]]:
    """What decides the form of a loop's formulas."""
    return [
        (
            *(side in each for each in (contour.left, contour.turns, contour.travels)),
            *(k is ZERO for k in (side.omega, side.epsilon, side.speed, side.acceleration)),
            side.heading.angle is None,
            side.heading.quarters,
        )
        for side in contour.sides
    ]


def _loop_facts(names: Names, contour: Contour, figure: Figure, first_alike: Contour) -> LoopFacts:
    preface, (method, positions) = contour.preface, solve_position(contour)
    led = {lead.link for lead in names.analysis.linkage.leads}
    return LoopFacts(
        name=group_name(contour.group),
        links=list(contour.group.numbers),
        figure=figure,
        closure=equation(_vector_sum(contour.left), _vector_sum(contour.right)),
        projections=_projections(contour, 0),
        travels=[_travel(side, link) for side, link in preface.travels],
        offsets=[side.length.symbol for side in preface.offsets],
        given=sorted(preface.given, key=lambda each: (each.unit != "m", each.unit != "°")),
        led=[link for link in preface.borrowed if link in led],
        numeric=[link for link in preface.borrowed if link not in led],
        angles=preface.angles,
        jack=contour.jack,
        jack_start=next((k.symbol for k in preface.given if k.symbol == JACK_START), None),
        has_chord=any(line.symbol == "ρ" for line in positions),
        has_diagonal=any(line.symbol == "d" for line in positions),
        method=method,
        positions=positions,
        unknowns=list(positions[-2:]),
        axes=[
            AxisFacts(
                name=Symbol("xy"[axis.quarters % 2]), turn=axis.angle.symbol if axis.angle else None
            )
            for axis in axes_of(contour)
        ],
        velocities=_rates(contour, 1),
        accelerations=_rates(contour, 2),
        has_coriolis=any(ZERO not in (side.speed, side.omega) for side in contour.sides),
        repeats=None if first_alike is contour else group_name(first_alike.group),
    )


def _vector(side: LoopSide) -> Symbol:
    assert isinstance(side.length.symbol, Symbol)
    return side.length.symbol.vector


def _vector_sum(sides: tuple[LoopSide, ...]) -> Expr:
    return total(Name(_vector(side)) for side in sides)


def _arrow(side: LoopSide) -> LoopArrow:
    """An offset is square to its guide, and needs no angle of its own."""
    angle = None if side.heading.quarters else side.heading.angle
    return LoopArrow(
        side.tail.at, side.tip.at, _vector(side), angle, (side.tail.name, side.tip.name)
    )


def _travel(side: LoopSide, link: int) -> TravelFacts:
    return TravelFacts(
        length=side.length.symbol,
        rates=[k.symbol for k in (side.speed, side.acceleration) if isinstance(k, Quantity)],
        link=link,
        guide=FRAME if side.link == link else side.link,
        point=side.tip.name if _vector(side).base in "xy" else None,
    )


def _projections(contour: Contour, order: int) -> list[Relation]:
    halves = [
        [term for side in sides for term in side.terms(order)]
        for sides in (contour.left, contour.right)
    ]
    return [equation(*(projection(terms, axis) for terms in halves)) for axis in AXES]


def _rates(contour: Contour, order: int) -> LoopRatesFacts:
    return LoopRatesFacts(
        equations=_projections(contour, order), answers=solve_rates(contour, order)
    )
