"""The facts of phases, motion laws and impacts, for any chapter that has them."""

import math
from collections.abc import Sequence
from itertools import accumulate

from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import (
    PI,
    ZERO,
    Expr,
    Name,
    Quantity,
    cos,
    product,
    quantity,
    signed,
    sin,
    total,
)
from drafter.language import Language
from drafter.mechanics.laws import Law, Piece
from drafter.mechanics.programs import Impact, Phase
from drafter.notation import Rich, Symbol, Words, rich, rounded
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.tables import heads, table

SENSES = {1: "rise", 0: "dwell", -1: "return"}
# The equations of a law in more pieces would fill a page.
MOST_PIECES = 6


class LawFacts(Facts):
    """A motion law as the share f of the lift against the share k of the time."""

    # The numbers of the phases that follow it.
    phases: list[int]
    # Those of its pieces, and the values of k at which one gives way to the next.
    equations: list[Relation]
    joints: list[Quantity]


class PhaseFacts(Facts):
    """A table of the phases, alone and with their peak derivatives."""

    table: Tabular
    with_peaks: Tabular
    # The lines of those derivatives for the first moving phase.
    first_peaks: list[Worked]
    # Each law once, but for those in too many pieces.
    laws: list[LawFacts]


class ImpactFacts(Facts):
    """The angles at which the velocity jumps, and those at which only the acceleration does."""

    hard: list[Rich]
    soft: list[Rich]


def phase_facts(
    phases: Sequence[Phase], letter: str, is_angle: bool, words: Language
) -> PhaseFacts:
    """Tabulate the phases. `letter` is the displacement's symbol."""
    rows: list[list[Words]] = []
    peaks: list[list[Worked]] = []
    unit = "rad" if is_angle else "mm"
    for number, phase in enumerate(phases, start=1):
        cells: list[Words] = ["—"] * 4
        peaks.append([])
        if law := phase.law:
            index, lift = str(number), abs(phase.to - phase.origin)
            rise = quantity("h", index, lift if is_angle else 1000 * lift)
            angle = quantity("φ", index, phase.angle)
            b = quantity("B", index, law.peak_velocity)
            c = quantity("C", index, round(law.peak_acceleration, 10))
            peaks[-1] += [
                work(Symbol(letter, "max", "′"), b * rise / angle, unit),
                work(Symbol(letter, "max", "″"), c * rise / angle**2, unit),
            ]
            shown = (
                words.measure(math.degrees(lift), "°")
                if is_angle
                else words.measure(rise.value, "mm")
            )
            cells = [
                shown,
                words.law(law.name),
                words.number(b.value),
                words.number(c.value),
            ]
        name = f"{number} — {words.text(f'phases.{SENSES[phase.sense]}')}"
        rows.append([name, words.measure(math.degrees(phase.angle), "°"), *cells])
    head = [*heads(words, "phase", "angle", "lift", "law"), Symbol("B"), Symbol("C")]
    peak_heads = [words.heading(Symbol(letter, "max", primes), unit) for primes in "′″"]
    longer: list[list[Words]] = [
        [*row, *(words.number(each.value) for each in own)] if own else [*row, "—", "—"]
        for row, own in zip(rows, peaks, strict=True)
    ]
    return PhaseFacts(
        table=table(head, rows, worded=(0, 3)),
        with_peaks=table([*head, *peak_heads], longer, worded=(0, 3)),
        first_peaks=next(filter(None, peaks), []),
        laws=[
            _law_facts(law, [k for k, each in enumerate(phases, start=1) if each.law == law])
            for law in dict.fromkeys(each.law for each in phases)
            if law and len(law.pieces) <= MOST_PIECES
        ],
    )


def _law_facts(law: Law, phases: list[int]) -> LawFacts:
    starts = [0.0, *accumulate(each.length for each in law.pieces[:-1])]
    return LawFacts(
        phases=phases,
        equations=[
            equation(Name(rich(Symbol("f"), "(", Symbol("k"), ")")), _piece_formula(piece, start))
            for piece, start in zip(law.pieces, starts, strict=True)
        ],
        joints=[quantity("k", "", each) for each in starts[1:]],
    )


def _piece_formula(piece: Piece, start: float) -> Expr:
    """A piece that begins at k = `start`. Its angles are in radians."""

    def times(factor: float, *rest: Expr) -> Expr:
        size = rounded(round(abs(factor), 9))
        if not size:
            return ZERO
        return signed(factor, product(*rest) if size == 1 and rest else product(size, *rest))

    time = Name(Symbol("k")) - times(start)
    powers = [(), (time,), *((time**n,) for n in range(2, len(piece.polynomial)))]
    terms = [times(c, *power) for c, power in zip(piece.polynomial, powers, strict=False)]
    if piece.amplitude:
        rate, is_cosine = (
            times(piece.frequency / math.pi, PI),
            math.isclose(piece.phase, math.pi / 2),
        )
        wave = cos(rate * time) if is_cosine else sin(rate * time + times(piece.phase))
        if math.isclose(abs(piece.amplitude * piece.frequency), 1):
            terms.append(signed(piece.amplitude, wave / rate))
        else:
            terms.append(times(piece.amplitude, wave))
    return total(terms)


def impact_facts(impacts: Sequence[Impact], words: Language) -> ImpactFacts:
    """Sort the impacts by their kind."""

    def angles(kind: str) -> list[Rich]:
        found = (each.angle for each in impacts if each.kind == kind)
        return [words.measure(round(math.degrees(angle), 6), "°") for angle in found]

    return ImpactFacts(hard=angles("hard"), soft=angles("soft"))
