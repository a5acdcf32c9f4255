"""The kinematic diagrams: differentiated, and then integrated back as a check."""

import numpy as np

from drafter.figures.captions import scale_unit
from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Quantity, Reading, quantity
from drafter.mechanics.linkage.diagrams import TOLERANCE, Diagrams
from drafter.mechanics.linkage.integrated import integrate
from drafter.mechanics.plane import Array
from drafter.notation import Symbol
from drafter.note.facts import Drawn
from drafter.note.tables import percent
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.diagrams import (
    DIAGRAMS,
    ORDINATES,
    DiagramScales,
    abscissa_of,
    output_quantities,
)
from drafter.parts.linkage.figures.integrated import INTEGRATED, integrated_diagrams

# In millimetres: diagrams under both of these fit a page at twice their width.
SHORT_ABSCISSA, NEAR_POLE = 130.0, 30.0


class IntegrationFacts(Drawn):
    """The acceleration diagram, integrated back to the displacement."""

    # The time's factor and the poles, if the note draws a short abscissa wider than the sheet does.
    widened: list[Quantity]
    # Of the velocity and the displacement.
    factors: list[Worked]
    # The velocity in position 0, from which the first curve starts.
    start: Quantity
    # The height of the displacement's curve, and the stroke or the whole turn that it should be.
    travel: Worked
    exact: Quantity
    # Their difference in per cent, None if the output stands still; and whether it is within 5 %.
    difference: str | None
    holds: bool


class DiagramsFacts(Drawn):
    """The output's kinematic diagrams, with their scale factors."""

    # How far the driver goes in one pass, in radians or metres; None for a cycle.
    span: Quantity | None
    period: Worked
    # The abscissa's scale factors. There is no `angle`, which is that of a sliding driver's travel
    # too, if it is drawn as time.
    angle: Quantity | None
    time: Quantity
    # Whether they are differentiated by tangents, and not by chords.
    tangents: bool
    # The chords between two positions: more than one where one would miss by over 5 %.
    parts: int
    length: Worked
    poles: list[Quantity]
    # Of the displacement, the velocity and the acceleration.
    factors: list[Quantity]
    # The velocity and the acceleration in the design position.
    readings: list[Worked]
    # The acceleration with the term that the driver's own adds, which the diagram lacks.
    corrected: Worked | None
    integration: IntegrationFacts


def diagrams_facts(context: Context) -> DiagramsFacts:
    """Work out the diagrams' scale factors, and read the design position off them."""
    analysis, chosen = context.analysis, context.album.scales("kinematics")
    across, driving, speed = abscissa_of(analysis), analysis.machine.driving, context.crank_speed
    scales = DiagramScales(
        chosen[across.key] / across.rate, tuple(chosen[key] for key in ORDINATES)
    )
    span = None
    if driving.is_range:
        letter, unit = f"Δ{context.names.driver.place}", "m" if driving.slides else "rad"
        span = quantity(letter, str(context.linkage.driver), driving.length, unit)
    way = span or 2 * PI
    period = work(
        Symbol("t", "Σ") if driving.is_range else "T", way / speed, "s", _diagrams(context).period
    )
    time: Quantity = quantity("μ", "t", scales.time, "s/mm")
    angle = None
    if across.key != "time":
        angle = quantity("μ", across.index, chosen[across.key], scale_unit(across.unit))
        time = work(time.symbol, angle / speed, time.unit, time.value)
    (s, s_unit), *derived = output_quantities(context.names)
    factors: list[Quantity] = [quantity("μ", s.base, scales.ordinates[0], scale_unit(s_unit))]
    poles = [quantity("H", str(k + 1), pole, "mm") for k, pole in enumerate(scales.poles)]
    for (symbol, unit), pole, expected in zip(derived, poles, scales.ordinates[1:], strict=True):
        factors.append(
            work(Symbol("μ", symbol.base), factors[-1] / (pole * time), scale_unit(unit), expected)
        )
    readings = diagram_readings(context)
    ordinates = [
        work(
            symbol,
            Reading(Symbol("y", symbol.base), values[context.index] / factor.value, "mm") * factor,
            unit,
        )
        for (symbol, unit), values, factor in zip(derived, readings, factors[1:], strict=True)
    ]
    corrected = None
    if driving.acceleration:
        (symbol, unit), (velocity, read) = derived[1], ordinates
        steady = ordinates[1] = work(Symbol(symbol.base, symbol.sub, "*"), read.formula, unit)
        term = velocity * context.crank_acceleration / speed
        corrected = work(symbol, steady + term if driving.acceleration > 0 else steady - term, unit)
    figure, sheet = context.album.find(DIAGRAMS)
    return DiagramsFacts(
        figure=figure,
        sheet=sheet,
        span=span,
        period=period,
        angle=angle,
        tangents=context.linkage.diagrams.by_tangents,
        parts=_diagrams(context).parts,
        time=time,
        length=work("L", period / time, "mm"),
        poles=poles,
        factors=factors,
        readings=ordinates,
        corrected=corrected,
        integration=_integration(context, scales, factors, time, poles),
    )


def _integration(
    context: Context,
    scales: DiagramScales,
    factors: list[Quantity],
    time: Quantity,
    poles: list[Quantity],
) -> IntegrationFacts:
    machine, album, diagrams = context.analysis.machine, context.album, _diagrams(context)
    velocity, displacement = integrate(machine, diagrams)
    (s, s_unit), (v, v_unit), _ = output_quantities(context.names)
    is_drawn = album.shows(INTEGRATED)
    is_short = diagrams.period / scales.time < SHORT_ABSCISSA and max(scales.poles) < NEAR_POLE
    if is_widened := is_short and not is_drawn:
        scales = DiagramScales(scales.time / 2, scales.ordinates)
        time = Quantity(time.symbol, scales.time, time.unit)
        poles = [Quantity(each.symbol, 2 * each.value, each.unit) for each in poles]
    lines = [
        work(factors[k].symbol, factors[k + 1] * time * poles[k], factors[k].unit, factors[k].value)
        for k in (1, 0)
    ]
    height = Reading(Symbol("Δy", s.base), displacement.extent / factors[0].value, "mm")
    exact = machine.output.stroke or float(np.ptp(diagrams.displacement))
    figure, sheet = (
        album.find(INTEGRATED) if is_drawn else (integrated_diagrams(context.names, scales), None)
    )
    symbol = Symbol(f"Δ{s.base}", s.sub)
    return IntegrationFacts(
        figure=figure,
        sheet=sheet,
        widened=[time, *poles] if is_widened else [],
        factors=lines,
        start=Quantity(v, float(velocity.values[0]), v_unit),
        travel=work(symbol, height * lines[1], s_unit),
        exact=Quantity(symbol, exact, s_unit),
        difference=percent(context.words, displacement.extent, exact) if exact else None,
        holds=abs(displacement.extent - exact) <= TOLERANCE * exact,
    )


def _diagrams(context: Context) -> Diagrams:
    assert context.analysis.diagrams is not None
    return context.analysis.diagrams


def diagram_readings(context: Context) -> tuple[Array, Array]:
    """The velocity and the acceleration that the diagrams give in the numbered positions."""
    return _diagrams(context).readings(np.arange(len(context.analysis.numbered)))
