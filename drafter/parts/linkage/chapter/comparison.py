"""The plans and the diagrams, held against the analysis."""

import numpy as np

from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.linkage.diagrams import are_judged, misses, motion_over, output_motion
from drafter.mechanics.linkage.model import FRAME, Mark
from drafter.mechanics.linkage.peaks import peak_rate
from drafter.mechanics.linkage.plans import Plan
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.plane import Array, denoise, dot
from drafter.notation import Rich, Symbol, Words, rich
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.tables import heads, percent, table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.diagrams import diagram_readings
from drafter.parts.linkage.figures.diagrams import (
    DIAGRAMS,
    FINE_STEPS,
    output_direction,
    output_quantities,
)
from drafter.parts.linkage.figures.names import position_name


class AccuracyFacts(Facts):
    """How far one diagram is from the analysis in the numbered positions."""

    # The largest difference in per cent of the value compared, and its position; None if the
    # quantity is zero throughout.
    largest: str | None
    position: str | None
    # The positions in which it is over 5 %, and whether an end of a range is among them.
    misses: list[str]
    misses_an_end: bool
    # The largest difference among the values under a fifth of the peak, if there is any.
    small: Rich | None


class ComparisonFacts(Facts):
    """The output's velocity and acceleration by the three methods, or two if it has no diagrams.

    An instant has only `at_design`, with every point and link by the plans and by the analysis.
    """

    at_design: Tabular
    cycle: Tabular | None = None
    # Of the velocity diagram and the acceleration diagram, and whether both keep within 5 %.
    accuracy: list[AccuracyFacts] | None = None
    holds: bool = True
    # Each diagram's largest error in per cent of the quantity's peak.
    worst: list[str] | None = None
    peaks: list[Rich] | None = None
    # The numbered position with the largest acceleration, unless the output moves steadily.
    hardest: str | None = None
    # The working stroke's greatest velocity over its mean one, if there is such a stroke.
    unevenness: Rich | None = None
    # The output's velocity and acceleration at an instant: their sizes, or a point's projections.
    output: list[Quantity] | None = None


@frozen
class _Compared:
    """The output's velocity or acceleration in the numbered positions, by each method."""

    symbol: Symbol
    unit: str
    exact: Array
    planned: Array
    read: Array

    def difference(self, words: Language, found: Array, index: int) -> Words:
        """In per cent of the exact value or, if that is small, in its own unit."""
        exact = self.exact[index]
        if are_judged(self.exact)[index]:
            return rich(percent(words, found[index], exact), "\u00a0%")
        gap = abs(found[index] - exact)
        return words.measure(gap * (gap > 1e-9 * np.abs(self.exact).max()), self.unit, 2)


def comparison_facts(context: Context) -> ComparisonFacts:
    """Hold the output's motion from the plans and the diagrams against the analysis."""
    analysis, words, machine = context.analysis, context.words, context.analysis.machine
    if machine.driving.is_instant:
        return _instant_comparison(context)
    compared, has_diagrams = _compared(context), context.album.shows(DIAGRAMS)
    numbers = [position_name(position) for position in analysis.numbered]
    accuracy = [_accuracy(context, each, numbers) for each in compared] if has_diagrams else None
    velocity, acceleration = peak_rate(machine, 1), peak_rate(machine, 2)
    # A steady output's acceleration is only rounding.
    peaks = velocity, acceleration * (acceleration > 1e-9 * velocity * abs(machine.linkage.speed))
    sizes = np.abs(compared[1].exact)
    return ComparisonFacts(
        at_design=_design_table(context, compared, has_diagrams),
        cycle=_cycle_table(
            words, compared, numbers[: len(numbers) // context.linkage.turns], has_diagrams
        ),
        accuracy=accuracy,
        holds=not any(each.misses for each in accuracy or ()),
        worst=[_share_of_peak(words, each) for each in compared],
        peaks=[words.measure(peak, each.unit) for peak, each in zip(peaks, compared, strict=True)],
        hardest=numbers[_first_largest(sizes)] if sizes.any() else None,
        unevenness=_unevenness(context),
    )


def _compared(context: Context) -> list[_Compared]:
    analysis, machine = context.analysis, context.analysis.machine
    count, driving = len(analysis.numbered), machine.driving
    angles = analysis.angles[:count]
    exact = output_motion(machine, angles, machine.move_as_given(angles))
    velocities, steady = diagram_readings(context)
    readings = velocities, steady + velocities * driving.acceleration / abs(driving.speed)
    return [
        _Compared(*named, true, denoise(_planned(context, plan), np.abs(true).max())[:count], read)
        for named, plan, read, true in zip(
            output_quantities(context.names)[1:],
            (analysis.velocities, analysis.accelerations),
            readings,
            exact[1:],
            strict=True,
        )
    ]


def _first_largest(sizes: Array) -> int:
    """Of positions that differ only by rounding, as those of two turns do, the first."""
    return int(np.argmax(sizes >= sizes.max() * (1 - 1e-9)))


def _accuracy(context: Context, compared: _Compared, numbers: list[str]) -> AccuracyFacts:
    words, exact, read = context.words, compared.exact, compared.read
    judged, gaps, missed = are_judged(exact), np.abs(read - exact), misses(read, exact)
    worst = _first_largest(np.where(judged, gaps, 0) / np.where(judged, np.abs(exact), 1))
    worst = worst if judged[worst] else int(np.argmax(judged))
    small = float(denoise(gaps, np.abs(exact).max())[~judged].max(initial=0))
    one_turn = len(numbers) // context.linkage.turns
    return AccuracyFacts(
        largest=percent(words, read[worst], exact[worst]) if judged.any() else None,
        position=numbers[worst] if judged.any() else None,
        misses=[numbers[k] for k in np.flatnonzero(missed[:one_turn])],
        misses_an_end=context.linkage.driving.is_range and bool(missed[0] or missed[-1]),
        small=words.measure(small, compared.unit, 2) if small else None,
    )


def _share_of_peak(words: Language, compared: _Compared) -> str:
    peak, gap = np.abs(compared.exact).max(), np.abs(compared.read - compared.exact).max()
    return percent(words, float(gap), 0, float(peak)) if peak else "0"


def _unevenness(context: Context) -> Rich | None:
    machine = context.analysis.machine
    if not (machine.driving.is_cyclic and machine.strokes and machine.output.stroke):
        return None
    mean = machine.output.stroke * abs(machine.linkage.speed) / machine.strokes.working
    return context.words.number(motion_over(machine, FINE_STEPS).velocity.max() / mean, 3)


def _design_table(context: Context, compared: list[_Compared], has_diagrams: bool) -> Tabular:
    words, index = context.words, context.index
    rows: list[list[Words]] = []
    for each in compared:
        row: list[Words] = [words.heading(each.symbol, each.unit), words.number(each.exact[index])]
        for found in (each.planned, each.read)[: 1 + has_diagrams]:
            row += [words.number(found[index]), each.difference(words, found, index)]
        rows.append(row)
    graphic = ("plans", "discrepancy", "diagrams", "discrepancy")[: 2 + 2 * has_diagrams]
    return table(heads(words, "quantity", "analysis", *graphic), rows)


def _cycle_table(
    words: Language, compared: list[_Compared], numbers: list[str], has_diagrams: bool
) -> Tabular:
    head = heads(words, "position_short")
    columns: list[list[Words]] = [[*numbers]]
    for each in compared:
        methods = {"analysis": each.exact, "plans": each.planned, "diagram": each.read}
        for method, values in list(methods.items())[: 2 + has_diagrams]:
            name = words.say(f"heads.by_{method}", symbol=each.symbol)
            head.append(words.heading(name, each.unit))
            columns.append([*words.column(values[: len(numbers)])])
        if has_diagrams:
            head.append(Symbol(f"Δ{each.symbol.base}", each.symbol.sub))
            columns.append([each.difference(words, each.read, k) for k in range(len(numbers))])
    return table(head, list(zip(*columns, strict=True)))


def _planned(context: Context, plan: Plan) -> Array:
    """The output's velocity or acceleration on a plan, as its diagrams count it."""
    machine = context.analysis.machine
    output = machine.output
    if output.guide is None:
        return machine.output_sense * plan.rate(output.link)
    image = plan.images[output.coordinate.point or plan.bases[output.link][0]]
    return dot(image, output_direction(context.analysis))


def _instant_comparison(context: Context) -> ComparisonFacts:
    analysis, linkage, words = context.analysis, context.linkage, context.words
    marks = [Mark(name) for name, links in linkage.carriers.items() if FRAME not in links]
    turning = [
        link.number
        for link in linkage.moving
        if analysis.poses[link.number].turns and not link.slide and link.number != linkage.driver
    ]
    rows: list[list[Words]] = []
    output = []
    for order, plan, letter, spin, per in (
        (1, analysis.velocities, "v", "ω", "/s"),
        (2, analysis.accelerations, "a", "ε", "/s²"),
    ):
        found: list[tuple[Symbol, str, float, float]] = []
        for mark in marks:
            true = denoise(mark_motion(linkage, analysis.poses, mark)[order], _size(plan))
            symbol = context.names.absolute(letter, mark)
            found.append((symbol, "m" + per, abs(true[0]), abs(plan.images[mark][0])))
        for link in turning:
            true = denoise(analysis.poses[link].spin[order - 1].imag, _size(plan) / linkage.size)
            found.append((Symbol(spin, str(link)), "rad" + per, true[0], plan.rate(link)[0]))
        symbol, unit = output_quantities(context.names)[order]
        planned = float(denoise(_planned(context, plan), _size(plan))[0])
        is_point = analysis.machine.output.coordinate.point is not None
        output.append(Quantity(symbol, planned if is_point else abs(planned), unit))
        rows += [
            [words.heading(symbol, unit), *map(words.number, (a, b)), percent(words, b, a)]
            for symbol, unit, a, b in found
        ]
    head = heads(words, "quantity", "analysis", "plans", "plans_error")
    return ComparisonFacts(at_design=table(head, rows), output=output)


def _size(plan: Plan) -> float:
    return max(float(np.abs(image).max()) for image in plan.images.values())
