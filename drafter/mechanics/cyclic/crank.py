"""A crank of variable length: its law from points, and from a wanted motion of the output."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from drafter.frozen import frozen
from drafter.mechanics.checks import a_length, an_angle
from drafter.mechanics.cyclic.grooves import Groove
from drafter.mechanics.laws import Piece
from drafter.mechanics.linkage.groups.led import Led
from drafter.mechanics.linkage.machine import Machine, set_up
from drafter.mechanics.linkage.model import Linkage, VariableCrank, Wanted
from drafter.mechanics.plane import TURN, Array
from drafter.mechanics.programs import Lift, Program, Stretch
from drafter.mechanics.transfer import Linear, chained, piece_marks
from drafter.problems import Refusal, problem, refusal

DEGREE, NODES, USUAL_SHARE = 8, 61, 0.6


@frozen(eq=False)
class CrankSolution:
    """A variable crank with its law settled, and the groove and roller that lead it.

    `deviation` is the output's worst departure from its wanted speed, as a share of the peak.
    """

    crank: VariableCrank
    groove: Groove
    roller: float
    span: float | None = None
    deviation: float | None = None


def in_turn(pieces: Sequence[Piece]) -> Program:
    """A program of these pieces one after another from angle 0, without the empty ones."""
    starts = np.cumsum([0, *(piece.length for piece in pieces)])
    return Program(
        tuple(
            Stretch(float(a), piece, 0)
            for a, piece in zip(starts, pieces, strict=False)
            if piece.length > 1e-9
        )
    )


def groove_of(crank: VariableCrank, sense: int) -> Groove:
    """The groove that leads a crank: its whole length l₁ + δr against the pin's polar angle."""
    assert crank.change
    longer = [
        replace(each, piece=each.piece.scaled(1, 1, crank.length))
        for each in crank.change.stretches
    ]
    return Groove(
        Program(tuple(longer)), crank.origin + crank.bearing, sense if crank.runs_with_crank else 1
    )


def lead_crank(linkage: Linkage) -> tuple[Linkage, CrankSolution]:
    """Solve the variable crank: the linkage with its block's law in place, and the solution."""
    crank, span, deviation = linkage.variable_crank, None, None
    assert crank
    if crank.wanted:
        crank, span, deviation = _synthesise(set_up(linkage), crank, crank.wanted)
    groove = groove_of(crank, linkage.sense)
    if (shortest := groove.length.least) < 0.05 * crank.length:
        raise refusal("crank_too_short", value=a_length(shortest))
    law = chained(Linear(groove.sense, -groove.sense * crank.origin), groove.length)
    roller = groove.roller(crank.roller_radius, 0.12 * crank.length)
    corners = crank.origin + groove.sense * piece_marks(groove.length.samples)
    return linkage.led(crank.block, law, corners), CrankSolution(
        crank, groove, roller, span, deviation
    )


def pin_invariants(linkage: Linkage, angles: Array, simplified: bool = False) -> Array:
    """The pin's v/(ω·l₁) and a/(ω²·l₁) at a steady speed, as two rows of complex numbers.

    The real part is along the crank, and the imaginary one across it, the way that it turns.
    Pasika's `simplified` form writes l₁ for r.
    """
    assert linkage.variable_crank
    nominal = linkage.variable_crank.length
    _, length, slope, curvature = linkage.leads[0].law(angles)
    r, slope = nominal if simplified else length, linkage.sense * slope
    return np.array([slope + 1j * r, curvature - r + 2j * slope]) / nominal


def constant_crank(machine: Machine, crank: VariableCrank) -> Machine | None:
    """The same machine with the block standing still, if it can turn so."""
    try:
        return set_up(machine.linkage.led(crank.block, Linear(0, crank.length)))
    except Refusal:
        return None


def _synthesise(
    machine: Machine, crank: VariableCrank, wanted: Wanted
) -> tuple[VariableCrank, float, float]:
    if not machine.driving.is_cyclic:
        raise refusal("wanted_needs_turn")
    sense, strokes = machine.linkage.sense, machine.strokes
    if wanted.start is not None and wanted.angle is not None:
        start, span = wanted.start, wanted.angle
    else:
        working = strokes.working if strokes else math.pi
        span = wanted.angle or USUAL_SHARE * working
        start = (strokes.begin.angle if strokes else 0) + sense * (working - span) / 2

    change, deviation = _fit(machine, crank, wanted, start, span)
    if deviation > wanted.tolerance:
        hint = problem("no_narrower_range")
        for share in (0.9, 0.8, 0.7, 0.6, 0.5, 0.35, 0.2):
            later = start + sense * span * (1 - share) / 2
            if _fit(machine, crank, wanted, later, share * span)[1] <= wanted.tolerance:
                hint = problem(
                    "range_would_do", start=an_angle(later % TURN), angle=an_angle(share * span)
                )
                break
        raise refusal("law_out_of_reach", limit=100 * wanted.tolerance, hint=hint)

    blend, piece = min(wanted.blend, (TURN - span) / 2), Piece(span, tuple(change.coef))
    first, last = ([float(piece(t, order)) for order in range(3)] for t in (0, span))
    pieces = [
        piece,
        _quintic(last, [0, 0, 0], blend),
        Piece(TURN - span - 2 * blend, (0,)),
        _quintic([0, 0, 0], first, blend),
    ]
    return replace(crank, change=in_turn(pieces), origin=start), span, deviation


def _fit(
    machine: Machine, crank: VariableCrank, wanted: Wanted, start: float, span: float
) -> tuple[Polynomial, float]:
    """The polynomial δr that best gives the wanted motion, and its worst deviation.

    Least squares on the output's speed, which passes through the angles where the crank's length
    has no say in the output. Of equally good laws it takes the least change.
    """
    from scipy.optimize import least_squares

    mechanism, sense = machine.mechanism, machine.linkage.sense
    shares = (1 - np.cos(np.linspace(0, math.pi, NODES))) / 2
    shape = in_turn(wanted.law.pieces)(shares * (1 - 1e-9)).slope
    angles = start + sense * span * shares
    plain = sense * machine.output.measure(angles).velocity
    bases = [Legendre.basis(n, [0, span]) for n in range(DEGREE + 1)]
    tables = [
        crank.length * np.array([each.deriv(order)(span * shares) for each in bases])
        for order in range(3)
    ]

    def errors(weights: Array) -> Array:
        value, slope, curvature = (weights @ table for table in tables)

        def law(at: Array) -> Lift:
            return Lift(at, crank.length + value, sense * slope, curvature)

        groups = tuple(
            replace(g, lead=replace(g.lead, law=law))
            if isinstance(g, Led) and g.lead.link == crank.block
            else g
            for g in mechanism.structure.groups
        )
        trial = replace(mechanism, structure=replace(mechanism.structure, groups=groups))
        with np.errstate(all="ignore"):
            speed = sense * machine.output.measure(angles, trial.move(angles)).velocity
            peak = (
                np.sign(plain.mean()) * wanted.travel / span
                if wanted.travel
                else speed @ shape / (shape @ shape)
            )
            return np.nan_to_num((speed / peak - shape) / shape.max(), nan=10, posinf=10, neginf=10)

    def costs(weights: Array) -> Array:
        return np.append(errors(weights), 2e-3 * weights)

    weights = least_squares(costs, np.zeros(DEGREE + 1), max_nfev=60).x
    change = Legendre(crank.length * weights, [0, span]).convert(kind=Polynomial)
    is_sane = np.abs(weights @ tables[0]).max() < 0.8 * crank.length
    return change, float(np.abs(errors(weights)).max()) if is_sane else math.inf


def _quintic(first: Sequence[float], last: Sequence[float], length: float) -> Piece:
    """The piece of degree five that has these values and two derivatives at its ends."""
    rows = [
        [math.perm(n, order) * t ** max(n - order, 0) for n in range(6)]
        for t in (0, length)
        for order in range(3)
    ]
    return Piece(length, tuple(np.linalg.solve(np.array(rows, float), [*first, *last])))
