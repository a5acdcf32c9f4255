"""The chapter of the machine as a whole."""

import math

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Quantity, quantity, total
from drafter.language import Language
from drafter.mechanics.cyclic.combined import Combination
from drafter.mechanics.plane import rpm
from drafter.notation import Rich, Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import heads, table
from drafter.sheets.album import Album


class ComposedFacts(Facts):
    """The chain rule, worked for the last member at one angle of the shaft."""

    number: int
    angle: Rich
    # Whether the linkage drives it, and not the shaft.
    is_behind: bool
    # The shaft's speed, and the derivatives of the member's input and of its position function.
    given: list[Quantity]
    # Its output's velocity and acceleration.
    lines: list[Worked]


class CombinedFacts(Facts):
    """A machine's members, and what they ask of its main shaft."""

    members: Tabular
    speed: Rich
    # The shaft's turns in one cycle.
    turns: Quantity
    composed: ComposedFacts
    # The shaft's angle at the greatest load, at which `reduced` is worked.
    angle: Rich
    reduced: list[Worked]
    # The number of the member with the greatest share of that load.
    heaviest: int
    # That load over the constant moment, unless either is zero.
    overload: Rich | None
    driving: Worked
    is_engine: bool
    # The constant moment on the shaft: resisting for an engine, or else driving.
    steady: Worked
    # The shaft's mean speed and its allowed fluctuation.
    evenness: list[Quantity]
    flywheel: Worked | None
    # Whether the speed is even enough with no flywheel.
    needs_none: bool
    cycle: Drawn
    loads: Drawn | None


def combined_facts(found: Combination, album: Album, words: Language) -> CombinedFacts:
    """Reduce the members to the main shaft, and work out its moment and flywheel."""
    combined, reduced = found.combined, words.index("reduced")
    busiest = int(
        np.lexsort((found.reduced.inertia.round(12), np.abs(found.reduced.moment).round(9)))[-1]
    )
    angle = found.angles[[busiest]]
    rows, moments, inertias = [], [], []
    for number, each in enumerate(found.members, start=1):
        coupling, drive = combined.couplings[each.name], found.drive(each.name)(angle)
        source = words.say("members.linkage" if coupling.after_linkage else "members.shaft")
        rows.append(
            (
                str(number),
                words.say(f"members.{each.name}"),
                source,
                words.number(coupling.ratio),
                words.measure(round(math.degrees(coupling.phase), 9) % 360, "°"),
            )
        )
        moment, inertia = (float(values[0]) for values in each.reduced(drive.value))
        rate = quantity("θ", str(number), float(drive.slope[0]), "", "′")
        moments.append(quantity("M", str(number), moment) * rate)
        inertias.append(quantity("J", str(number), inertia) * rate**2)
    is_loaded = any(each.any() for each in found.reduced)
    turns = quantity("k", "", found.turns)
    lost = Quantity("A", found.driving_moment * float(found.angles[-1]), "J")
    driving = work(
        Symbol("M", words.index("driving")), lost / (2 * PI * turns), "N·m", found.driving_moment
    )
    resisting = work(
        Symbol("M", words.index("resisting")),
        Quantity("A", -lost.value, "J") / (2 * PI * turns),
        "N·m",
        -found.driving_moment,
    )
    omega = quantity("ω", "", combined.omega, "rad/s")
    delta = quantity("δ", "", combined.fluctuation or 0)
    peak = abs(float(found.reduced.moment[busiest]))
    flywheel = None
    if found.flywheel and combined.fluctuation:
        upper, lower = (
            quantity("ΔT", name, value, "J")
            for name, value in zip("kl", found.tangents, strict=True)
        )
        formula = (upper - lower) / (omega**2 * delta)
        flywheel = work(Symbol("J", words.index("flywheel")), formula, "kg·m²", found.flywheel)
    return CombinedFacts(
        members=table(
            heads(words, "number", "mechanism", "driven_by", "ratio", "phase"), rows, worded=(1, 2)
        ),
        speed=words.measure(rpm(combined.omega), "rpm"),
        turns=turns,
        composed=_composed(found, omega, words),
        angle=words.measure(math.degrees(angle[0]), "°"),
        reduced=[
            work(Symbol("M", reduced), total(moments), "N·m", found.reduced.moment[busiest]),
            work(
                Symbol("J", reduced),
                total([quantity("J", "0", combined.inertia), *inertias]),
                "kg·m²",
                found.reduced.inertia[busiest],
            ),
        ],
        heaviest=1 + int(np.argmax([abs(each.evaluate()) for each in moments])),
        overload=words.number(peak / abs(driving.value), 3) if peak and driving.value else None,
        driving=driving,
        is_engine=found.driving_moment < 0,
        steady=resisting if found.driving_moment < 0 else driving,
        evenness=[omega, delta],
        flywheel=flywheel,
        needs_none=found.flywheel == 0,
        cycle=drawn(album, "cycle-diagram"),
        loads=drawn(album, "shaft-loads") if is_loaded else None,
    )


def _composed(found: Combination, omega: Quantity, words: Language) -> ComposedFacts:
    member, whole = found.members[-1], found.whole_degrees[:-1]
    output = found.outputs[member.name]
    # Where neither the velocity nor the acceleration is small.
    k = whole[np.abs(output.slope * output.curvature)[whole].round(9).argmax()]
    drive = found.drive(member.name)(found.angles[[k]])
    own = member.output(drive.value)
    rate, gain, slope, curvature = (
        quantity(letter, "", round(float(values[0]), 12), unit, mark)
        for letter, lift, unit in (("θ", drive, ""), ("Π", own, "" if member.is_angle else "m"))
        for values, mark in ((lift.slope, "′"), (lift.curvature, "″"))
    )
    number = len(found.members)
    letters, units = ("ωε", ("rad/s", "rad/s²")) if member.is_angle else ("va", ("m/s", "m/s²"))
    formulas = slope * rate * omega, (curvature * rate**2 + slope * gain) * omega**2
    exact = output.slope[k] * omega.value, output.curvature[k] * omega.value**2
    return ComposedFacts(
        number=number,
        angle=words.measure(math.degrees(found.angles[k]), "°"),
        is_behind=found.combined.couplings[member.name].after_linkage,
        given=[omega, rate, gain, slope, curvature],
        lines=[
            work(Symbol(letter, words.index("output")), formula, unit, float(value))
            for letter, formula, unit, value in zip(letters, formulas, units, exact, strict=True)
        ],
    )
