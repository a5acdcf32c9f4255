"""The chapter of the crank of variable length."""

import math

import numpy as np

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import ZERO, Name, Quantity, atan, degrees, quantity, sqrt
from drafter.language import Language
from drafter.mechanics.cyclic.crank import CrankSolution, pin_invariants
from drafter.mechanics.laws import Piece
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.model import Mark
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.plane import Array
from drafter.notation import Rich, Symbol, named
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.grooves import GrooveFacts, groove_facts
from drafter.note.laws import phase_facts
from drafter.note.tables import Column, heads, series_table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.crank import ANGLES, crank_sizes, pin_figures, pin_plot

ALLOWED_DIFFERENCE = 0.05
ALONG, ACROSS = Symbol("e").vector, Symbol("n").vector


class PolynomialFacts(Facts):
    """The change of the crank's length as a polynomial in its angle."""

    span: Rich
    # From the constant term up.
    coefficients: list[Quantity]


class WantedLawFacts(Facts):
    """The law that the output is to follow."""

    law: str
    # The velocity's greatest departure from it, in per cent of the peak.
    deviation: Rich


class PinFacts(Facts):
    """The pin's velocity and acceleration, and their invariants."""

    # The unit vectors along the crank and across it, and the velocity and acceleration in them.
    along: Symbol
    across: Symbol
    vectors: list[Relation]
    # The worked position, and there ω, r, r′ and r″, by the angle that the crank has turned.
    position: int
    given: list[Quantity]
    invariants: list[Worked]
    directions: list[Worked]
    sizes: list[Worked]
    # Pasika's invariants, their greatest differences in the table, and whether both are in 5 %.
    simplified: list[Worked]
    errors: list[Rich]
    is_close: bool
    # Over a turn: the range of the velocity's invariant, and the peak of the acceleration's.
    speeds: list[Rich]
    peak: Rich
    table: Tabular


class VariableCrankFacts(Facts):
    """The chapter on the crank of variable length."""

    pin: Symbol
    block: int
    nominal: Quantity
    # The crank angle from which the law of the length is counted.
    origin: Rich
    phases: Tabular | None
    polynomial: PolynomialFacts | None
    wanted: WantedLawFacts | None
    # The least and the greatest length.
    lengths: list[Quantity]
    motion: PinFacts
    pin_diagrams: Drawn
    # The same diagrams for the page: the velocity's, and the acceleration's.
    figures: list[Figure]
    output: Drawn
    groove: GrooveFacts


def crank_facts(context: Context, found: CrankSolution) -> VariableCrankFacts:
    """Work out the pin's motion, exact and simplified, and the groove that leads it."""
    crank, words = found.crank, context.words
    nominal, shortest, longest = (each for _, each in crank_sizes(found, words)[:3])
    return VariableCrankFacts(
        pin=named(crank.pin),
        block=crank.block,
        nominal=nominal,
        origin=words.measure(round(math.degrees(crank.origin), 9) % 360, "°"),
        phases=phase_facts(crank.phases, "r", False, words).table if crank.phases else None,
        polynomial=_polynomial(crank.change.stretches[0].piece, words)
        if crank.change and (crank.is_polynomial or crank.wanted)
        else None,
        wanted=WantedLawFacts(
            law=words.law(crank.wanted.law.name),
            deviation=words.number(100 * (found.deviation or 0), 2),
        )
        if crank.wanted
        else None,
        lengths=[shortest, longest],
        motion=_pin(context, crank.pin, nominal),
        pin_diagrams=drawn(context.album, "pin-diagrams"),
        figures=pin_figures(pin_plot(found, context.linkage, words), words),
        output=drawn(context.album, "output-speed"),
        groove=groove_facts("variable-crank", found.groove, found.roller, context.album, words),
    )


def _pin(context: Context, pin: str, nominal: Quantity) -> PinFacts:
    words, linkage, analysis = context.words, context.linkage, context.analysis
    angles = analysis.angles[: len(analysis.numbered)]
    _, lengths, slopes, curvatures = linkage.leads[0].law(angles)
    # The worked position is the one in which the length changes fastest.
    k = int(np.abs(slopes).round(12).argmax())
    omega = quantity("ω", "", abs(linkage.speed), "rad/s")
    r, first, second = (
        quantity("r", "", each[k], "m", mark)
        for each, mark in ((lengths, ""), (linkage.sense * slopes, "′"), (curvatures, "″"))
    )
    exact, simple = (pin_invariants(linkage, angles, each) for each in (False, True))
    directions = np.angle(exact, deg=True).round(9) % 360

    def invariants(length: Quantity, mark: str, expected: Array) -> list[Worked]:
        sizes = sqrt(first**2 + length**2), sqrt((second - length) ** 2 + (2 * first) ** 2)
        return [
            work(Symbol(letter, "i", mark), size / nominal, "", abs(value))
            for letter, size, value in zip("va", sizes, expected[:, k], strict=True)
        ]

    v, a = invariants(r, "", exact)
    # The arctangent counts from the inward radius, unless the acceleration points outwards.
    start = 180 if r.value > second.value else 0 if first.value >= 0 else 360
    pull = (degrees(start) if start else ZERO) - atan(2 * first / (r - second))
    steady = analysis.mechanism.move(angles, linkage.speed)
    _, speed, acceleration = (abs(pick(a, k)) for a in mark_motion(linkage, steady, Mark(pin)))
    columns: list[Column] = [
        ("φ", "deg", np.degrees(angles).round(9) % 360),
        (r.symbol, "m", lengths),
        (first.symbol, "m", linkage.sense * slopes),
        (second.symbol, "m", curvatures),
    ]
    for row, (letter, angle) in enumerate((("v", "γ"), ("a", "β"))):
        columns += [
            (Symbol(letter, "i"), "", np.abs(exact[row])),
            (Symbol(letter, "i", "*"), "", np.abs(simple[row])),
            (angle, "deg", directions[row]),
        ]
    errors = [_difference(*pair) for pair in zip(np.abs(simple), np.abs(exact), strict=True)]
    turn = np.abs(pin_invariants(linkage, ANGLES))
    return PinFacts(
        along=ALONG,
        across=ACROSS,
        vectors=_vectors(omega, r, first, second),
        position=k,
        given=[omega, r, first, second],
        invariants=[v, a],
        directions=[
            work("γ", degrees(90) - atan(first / r), "°", directions[0, k]),
            work("β", pull, "°", directions[1, k]),
        ],
        sizes=[
            work("v", v * omega * nominal, "m/s", speed),
            work("a", a * omega**2 * nominal, "m/s²", acceleration),
        ],
        simplified=invariants(nominal, "*", simple),
        errors=[words.measure(round(100 * each, 1), "%") for each in errors],
        is_close=max(errors) <= ALLOWED_DIFFERENCE,
        speeds=[words.number(each, 3) for each in (turn[0].min(), turn[0].max())],
        peak=words.number(turn[1].max(), 3),
        table=series_table(
            words, heads(words, "position_short")[0], [str(n) for n in range(len(angles))], columns
        ),
    )


def _vectors(omega: Quantity, r: Quantity, first: Quantity, second: Quantity) -> list[Relation]:
    v, a, along, across = map(Name, (Symbol("v").vector, Symbol("a").vector, ALONG, ACROSS))
    epsilon = Name("ε")
    return [
        equation(v, omega * first * along + omega * r * across),
        equation(
            a,
            (omega**2 * (second - r) + epsilon * first) * along
            + (epsilon * r + 2 * omega**2 * first) * across,
        ),
    ]


def _difference(found: Array, exact: Array) -> float:
    """The greatest relative one, among values of at least a fifth of the peak."""
    large = exact >= exact.max() / 5
    return float(np.abs(found[large] / exact[large] - 1).max())


def _polynomial(piece: Piece, words: Language) -> PolynomialFacts:
    coefficients = [
        quantity("c", str(n), c * (abs(c) > 1e-13), "m") for n, c in enumerate(piece.polynomial)
    ]
    return PolynomialFacts(
        span=words.measure(math.degrees(piece.length), "°"), coefficients=coefficients
    )
