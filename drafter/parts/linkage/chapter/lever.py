"""Zhukovsky's lever, and its balancing load against that from the groups."""

from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import Name, Quantity, Reading, absolute, quantity, signed, total
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.inertia_shifts import Shift, Shifts
from drafter.mechanics.linkage.model import Mark
from drafter.notation import DIGITS, Rich, Symbol, rich, rounded
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts
from drafter.note.tables import heads, segment, sideways_table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.arms import Arms, lever_arms, shift_symbol
from drafter.parts.linkage.figures.lever import balancing_point, barrel_point
from drafter.parts.linkage.figures.names import POLES

# In per cent.
ALLOWED_DIFFERENCE = 5.0


class LeverRoundingFacts(Facts):
    """The balancing force that a calculator gets from the lever's printed forces and arms."""

    force: Quantity
    printed: Rich
    # From the force that the free bodies give.
    difference: Worked


class LeverFacts(Drawn):
    """Zhukovsky's lever, and the balancing load that it gives."""

    scale: Quantity
    # The forces that stand for each moment.
    couples: list[Worked]
    # How far each moved inertia force stands from the image of its centre of mass.
    shifts: list[Worked]
    # The image at which the balancing force acts, and its distance from the pole.
    point: Symbol
    reach: Quantity
    # For a cylinder: the image at which the opposite force acts, from which `reach` then runs.
    barrel_point: Symbol | None
    balancing: Symbol
    opposite: Symbol | None
    table: Tabular | None
    # Whether any arm is a segment of the plan itself.
    has_segments: bool
    equation: Relation
    # The balancing force, and its moment if the driver turns.
    lines: list[Worked]
    # The balancing load from the free bodies; and a moment again, from their balancing force.
    by_groups: Quantity
    from_force: Worked | None
    difference: Worked | None
    # All that parts the two methods where that difference is nil.
    rounding: LeverRoundingFacts | None
    # Whether the two methods differ by no more than is allowed.
    agrees: bool
    # +1 if the balancing load acts along the driver's motion, −1 if against it, 0 if it is nil.
    drives: int


def lever_facts(context: Context, arms: Arms, shifts: Shifts) -> LeverFacts:
    """Find the balancing load from the moments about the lever's pole."""
    analysis, names, words, index = context.analysis, context.names, context.words, context.index
    scale = quantity("μ", "v", context.album.scales("forces")["velocity"], "(m/s)/mm")
    couples = []
    for each in analysis.lever.forces:
        size = context.action_size(each.action)
        is_moved = any(each.action is shift.moment for shift in shifts.values())
        if each.side == 2 and each.span is not None and size.value and not is_moved:
            symbol = names.length(*each.ends) if each.ends else Symbol("l")
            span = Quantity(symbol, float(each.span[index]), "m")
            couples.append(work(Symbol("F", names.lever_force(each).sub), size / span, "N"))

    plan, terms_of, slides = analysis.velocities, names.driver, context.linkage.driving.slides
    point, under = balancing_point(analysis), barrel_point(analysis)
    # A slider is pushed along its own velocity, or along that relative to its barrel.
    speed = abs(plan.speed[index] if slides else plan.images[point][index])
    start = names.image(under) if under else POLES["v"]
    reach = Reading(segment(start, names.image(point)), speed / scale.value, "mm")
    radius = None if slides else context.distance(Mark(analysis.mechanism.pivot), point)
    by_lever = float(analysis.lever.balancing[index])
    # The sense of the balancing force's moment on the lever.
    own = -1 if by_lever * context.linkage.speed > 0 else 1
    terms, rows, forces = [], [], lever_arms(names, arms, shifts)
    for force in forces:
        if name := force.arm.symbol if force.arm else force.segment and segment(*force.segment):
            size = Quantity(force.symbol, abs(force.force))
            arm = Reading(name, abs(force.length) / scale.value)
            terms.append((force.length, size * arm))
            rows.append(
                (force.symbol, words.number(size.value), name, words.number(arm.evaluate(DIGITS)))
            )
    mark, lines = words.index("lever"), []
    rest = total(
        signed(-own * sign, term) for sign, term in sorted(terms, key=lambda t: t[0] * own > 0)
    )
    if radius is None:
        lines = [work(names.balancing("F", mark), rest / reach, "N", abs(by_lever))]
    elif radius.value:
        lines = [work(names.balancing("F", mark), rest / reach, "N", abs(by_lever) / radius.value)]
        lines.append(work(names.balancing("M", mark), lines[0] * radius, "N·m", abs(by_lever)))
    by_groups = Quantity(
        names.balancing(terms_of.load),
        abs(pick(analysis.statics.balancing, index)),
        terms_of.load_unit,
    )
    difference = None
    if lines and lines[-1].value and by_groups.value:
        difference = work("Δ", absolute(by_groups - lines[-1]) / by_groups * 100, "%")
    balancing = signed(own, Name(names.balancing("F", mark)) * reach)
    figure, sheet = context.album.find("zhukovsky-lever")
    return LeverFacts(
        figure=figure,
        sheet=sheet,
        scale=scale,
        couples=couples,
        shifts=[_on_lever(context, each, scale) for each in shifts.values()],
        point=names.image(point),
        reach=reach,
        barrel_point=names.image(under) if under else None,
        balancing=names.balancing("F"),
        opposite=names.balancing("F", "′") if under else None,
        table=sideways_table(heads(words, "force", "newtons", "arm", "arm_length"), rows)
        if rows
        else None,
        has_segments=any(each.segment for each in forces),
        equation=equation(
            Name(rich("Σ", Symbol("M", "p"))), total([balancing, *(signed(*t) for t in terms)]), 0
        ),
        lines=lines,
        by_groups=by_groups,
        from_force=work(
            by_groups.symbol,
            Quantity(names.balancing("F"), by_groups.value / radius.value) * radius,
            "N·m",
        )
        if radius is not None and radius.value
        else None,
        difference=difference,
        rounding=_rounding(context, lines[0]) if difference and difference.value < 1e-6 else None,
        agrees=difference is None or difference.value <= ALLOWED_DIFFERENCE,
        drives=-own if difference else 0,
    )


def _rounding(context: Context, line: Worked) -> LeverRoundingFacts | None:
    """Both forces, to the fewest digits that tell them apart; None if seven do not."""
    for digits in range(DIGITS + 1, DIGITS + 4):
        values = line.value, line.shown.evaluate(line.digits)
        exact, found = (rounded(each, digits) for each in values)
        if exact != found:
            own = Quantity(context.names.balancing("F"), exact, "N")
            force = Quantity(line.symbol, found, "N")
            gap = absolute(own - force) / own * 100
            return LeverRoundingFacts(
                force=force,
                printed=context.words.measure(found, "N", digits),
                difference=work("Δ", gap, "%"),
            )
    return None


def _on_lever(context: Context, shift: Shift, scale: Quantity) -> Worked:
    """The segment between the images of a centre of mass and of its moved force's point."""
    names, link = context.names, shift.force.link
    assert shift.force.point
    ends = segment(names.image(shift.force.point), names.image(shift.point))
    arm = Quantity(shift_symbol(names, link), abs(shift.offset), "m")
    return work(ends, context.omega(link) * arm / scale, "mm")
