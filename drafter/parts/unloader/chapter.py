"""The spring unloader's chapter."""

import math

import numpy as np

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import PI, Name, Quantity, acos, asin, cos, degrees, quantity, sin, sqrt
from drafter.language import Language
from drafter.mechanics.cyclic.unloader import Unloader, fitting_base, harmonic_invariants
from drafter.notation import Rich, Symbol, rich, rounded
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import Column, series_table
from drafter.parts.unloader.bands import bands_sketch
from drafter.parts.unloader.nomograms import nomogram_reading
from drafter.parts.unloader.spring import UnloaderSpringFacts, spring_facts
from drafter.sheets.album import Album

RADIANS = PI / degrees(180)
MOST_NONLINEARITY = 0.05


class HarmonicFacts(Facts):
    """The harmonic law, and the inertia moment that it gives."""

    # The mass's inertia, its swing and the time of a stroke.
    given: list[Quantity]
    # The formulas of a_k, b_k and c_k.
    invariants: list[Relation]
    # The inertia moment by the invariant, and by the angle.
    law: Relation
    # That moment for each radian of swing, and at the swing's end.
    slope: Worked
    peak: Worked
    # The invariants and both moments over a stroke.
    table: Tabular


class BandFacts(Facts):
    """The springs' moment, derived from the bands' geometry and worked at the swing's end."""

    sketch: Figure
    # The disc's radius, the base, the eccentricity and the mounting extension.
    given: list[Quantity]
    end: Quantity
    # The moment of a centred disc's springs.
    centred: Relation
    # α and β; l, λ, ψ and θ at the swing's end; the first three at its middle.
    shares: list[Worked]
    triangle: list[Worked]
    middle: list[Quantity]
    # D, S and χ.
    travel: list[Worked]
    # The moment as the slope of the springs' energy, and the derivatives of S and D in it.
    energy: Relation
    rates: list[Worked]
    stiffness: Worked
    # M/(c·r²) and the moment at the swing's end.
    relative: Worked
    moment: Worked


class RetuningFacts(Facts):
    """Another speed, and the eccentricity that tunes the same springs to it."""

    speed: Quantity
    # M/(c·r²) at that speed, and the β that the nomogram gives for it, if it gives one.
    level: Worked
    read: Quantity | None
    beta: Quantity
    eccentricity: Quantity


class UnloaderFacts(Facts):
    """An unloader's geometry, its springs' stiffness and how well they balance the inertia."""

    harmonic: HarmonicFacts
    bands: BandFacts
    is_centred: bool
    stiffness: Worked
    # The springs' moment less the inertia's at the swing's end, in per cent of the latter.
    departure: Quantity
    # Whether that is within 5 %.
    is_linear: bool
    # The moment that is left unbalanced at the design speed, and its share of the inertia's peak.
    residual: Rich
    residual_share: Rich
    # The two springs' travels over the radius.
    travels: list[Rich]
    speed: Worked
    factor: Relation
    # The best speed to design for, within the range of speeds.
    best: Worked | None
    # The ends of that range, and the unbalanced moments there.
    speeds: list[Quantity]
    range: list[Rich]
    new_speed: RetuningFacts | None
    spring: UnloaderSpringFacts | None
    fits: bool
    # The base at which a spring that does not fit would.
    longer: Rich | None
    unloader_scheme: Drawn
    balancing_factor: Drawn
    spring_moment: Drawn
    travel_nomogram: Drawn
    moment_nomogram: Drawn
    retuning: Drawn


def unloader_facts(unloader: Unloader, album: Album, words: Language) -> UnloaderFacts:
    """Work out the springs' stiffness, their moment and what is left unbalanced."""
    harmonic = _harmonic(unloader, words)
    bands = _bands(unloader, harmonic.slope)
    speed = work(Symbol("n", "0"), 30 / harmonic.given[-1], "rpm")
    speeds = [
        quantity("n", name, value, "rpm")
        for name, value in zip(("min", "max"), unloader.speed_range or (), strict=False)
    ]
    best = None
    if speeds:
        low, high = speeds
        formula = low * high / sqrt((low**2 + high**2) / 2)
        best = work(Symbol("n", "0", "*"), formula, "rpm", unloader.best_speed)
    spring = unloader.spring
    longer = None if unloader.fits else fitting_base(unloader)
    residual, inertia = unloader.residual(unloader.speed), Name(harmonic.peak.symbol)
    return UnloaderFacts(
        harmonic=harmonic,
        bands=bands,
        is_centred=not unloader.beta,
        stiffness=bands.stiffness,
        departure=Quantity("ν", rounded(round(100 * unloader.nonlinearity, 7), 3), "%"),
        is_linear=abs(unloader.nonlinearity) <= MOST_NONLINEARITY,
        residual=words.measure(residual, "N·m"),
        residual_share=words.measure(round(100 * residual / harmonic.peak.value, 7), "%", 2),
        travels=[words.number(each) for each in unloader.travels],
        speed=speed,
        factor=equation(
            Name("K"), inertia / (inertia - Name("M")), 1 / (1 - speed**2 / Name("n") ** 2)
        ),
        best=best,
        speeds=speeds,
        range=[words.measure(unloader.residual(each.value), "N·m") for each in speeds],
        new_speed=_retuning(unloader, bands.relative, speed),
        spring=spring_facts(unloader, spring, bands.stiffness) if spring else None,
        fits=unloader.fits,
        longer=words.measure(1000 * longer, "mm") if longer else None,
        unloader_scheme=drawn(album, "unloader-scheme"),
        balancing_factor=drawn(album, "balancing-factor"),
        spring_moment=drawn(album, "spring-moment"),
        travel_nomogram=drawn(album, "travel-nomogram"),
        moment_nomogram=drawn(album, "moment-nomogram"),
        retuning=drawn(album, "retuning"),
    )


def _harmonic(unloader: Unloader, words: Language) -> HarmonicFacts:
    inertia = quantity("I", "", unloader.inertia, "kg·m²")
    swing = quantity("γ", "Σ", unloader.swing, "rad")
    time = quantity("T", "", unloader.stroke_time, "s")
    moment, phase = Symbol("M", words.index("inertia")), PI * Name("k")
    symbols = [Symbol(letter, "k") for letter in "abc"]
    formulas = (1 - cos(phase)) / 2, PI / 2 * sin(phase), PI**2 / 2 * cos(phase)
    slope = work(Symbol("c", "γ"), PI**2 * inertia / time**2, "N·m/rad", unloader.slope)

    shares = np.linspace(0, 1, 11)
    invariants = harmonic_invariants(shares)
    angles = unloader.swing * (invariants[0] - 0.5)
    columns: list[Column] = [
        *((symbol, "", values) for symbol, values in zip(symbols, invariants, strict=True)),
        ("γ", "deg", np.degrees(angles)),
        (moment, "N·m", -invariants[2] * inertia.value * swing.value / time.value**2),
        ("M", "N·m", unloader.moment(angles)),
    ]
    return HarmonicFacts(
        given=[inertia, swing, time],
        invariants=[equation(Name(a), b) for a, b in zip(symbols, formulas, strict=True)],
        law=equation(
            Name(moment),
            -(Name(symbols[2]) * inertia * swing / time**2),
            slope.formula * Name("γ"),
            slope * Name("γ"),
        ),
        slope=slope,
        peak=work(moment, slope * swing / 2, "N·m", unloader.slope * unloader.swing / 2),
        table=series_table(words, Symbol("k"), [words.number(k) for k in shares], columns),
    )


def _bands(unloader: Unloader, slope: Worked) -> BandFacts:
    r, base, offset, preload = (
        quantity(letter, index, size, "m")
        for letter, index, size in (
            ("r", "", unloader.radius),
            ("a", "", unloader.base),
            ("b", "", unloader.eccentricity),
            ("x", "0", unloader.preload),
        )
    )
    end = quantity("γ", "", math.degrees(unloader.swing / 2), "°")
    alpha, beta = work("α", base / r), work("β", offset / r)
    middle = quantity("l", "0", unloader.distance(0))
    first = quantity("λ", "0", unloader.tangent(0))
    first_wrap = quantity("ψ", "0", math.degrees(math.acos(1 / middle.value)), "°")
    distance = work("l", sqrt(alpha**2 + beta**2 - 2 * alpha * beta * cos(end)))
    tangent, wrap = work("λ", sqrt(distance**2 - 1)), work("ψ", acos(1 / distance), "°")
    tilt = work("θ", asin(beta * sin(end) / distance), "°")
    winding = work("D", RADIANS * (end + tilt), "", unloader.winding(unloader.swing / 2))
    receding = work("S", tangent - first - RADIANS * (wrap - first_wrap))
    chi = work("χ", preload / r + winding - receding, "", unloader.chi)
    stiffness = work(
        "c",
        slope * middle**2 / (2 * r**2 * alpha * (alpha + beta * chi * first))
        if beta.value
        else slope / (2 * r**2),
        "N/m",
        unloader.stiffness,
    )
    rates = (
        work(Symbol("S", "", "′"), alpha * beta * tangent * sin(end) / distance**2),
        work(Symbol("D", "", "′"), alpha * (alpha - beta * cos(end)) / distance**2),
    )
    half = (chi + receding) * rates[0] + winding * rates[1]
    relative = work("m", 2 * half, "", unloader.relative_moment)
    pull = Name(Symbol("x", "1")) - Name(Symbol("x", "2"))
    derivative = Name(rich("d", Symbol("U"))) / Name(rich("d", Symbol("γ")))
    return BandFacts(
        sketch=bands_sketch(),
        given=[r, base, offset, preload],
        end=end,
        centred=equation(Name("M"), stiffness * pull * r, 2 * stiffness * r**2 * Name("γ")),
        shares=[alpha, beta],
        triangle=[distance, tangent, wrap, tilt],
        middle=[middle, first, first_wrap],
        travel=[winding, receding, chi],
        energy=equation(Name("M"), derivative, 2 * stiffness * r**2 * half),
        rates=list(rates),
        stiffness=stiffness,
        relative=relative,
        moment=work("M", relative * stiffness * r**2, "N·m", unloader.end_moment),
    )


def _retuning(unloader: Unloader, relative: Worked, speed: Worked) -> RetuningFacts | None:
    if unloader.retune_speed is None or unloader.retuned is None:
        return None
    wanted, reading = quantity("n", "1", unloader.retune_speed, "rpm"), nomogram_reading(unloader)
    return RetuningFacts(
        speed=wanted,
        level=work(Symbol("m", "1"), relative * (wanted / speed) ** 2),
        read=quantity("β", "1", round(reading[0], 2)) if reading else None,
        beta=quantity("β", "1", unloader.retuned / unloader.radius),
        eccentricity=quantity("b", "1", 1000 * unloader.retuned, "mm"),
    )
