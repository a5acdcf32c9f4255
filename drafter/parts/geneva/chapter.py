"""The Geneva drive's chapter."""

import math

import numpy as np

from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import (
    PI,
    Expr,
    Name,
    Quantity,
    acos,
    cos,
    degrees,
    quantity,
    sin,
    sqrt,
    tan,
)
from drafter.language import Language
from drafter.mechanics.cyclic.combined import Combination
from drafter.mechanics.cyclic.geneva import Geneva, Leading
from drafter.mechanics.cyclic.geneva_parts import GenevaParts
from drafter.mechanics.cyclic.indexing import indexing_in
from drafter.mechanics.plane import rpm
from drafter.notation import Rich, Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.grooves import GrooveFacts, groove_facts
from drafter.note.tables import Column, heads, series_table
from drafter.parts.geneva.balancer_chapter import BalancerFacts, balancer_facts
from drafter.parts.geneva.comparison import SchemesFacts, comparison_facts
from drafter.parts.geneva.figures import index_times, wheel_peaks
from drafter.sheets.album import Album

CRANK, SLOT, LENGTH = (Name(Symbol(letter)) for letter in "φγr")
SPEED, ACCELERATION = (Name(Symbol(letter, "2")) for letter in "ωε")


class GenevaPlainFacts(Facts):
    """The plain drive, whose crank has a constant length."""

    sizes: list[Worked]
    # The slot's angle, for a crank of any length; then the wheel's ω and ε.
    angle: Relation
    rates: list[Relation]
    ratio: Worked
    fastest: Worked
    # The jump in ε as the pin enters.
    jump: Worked
    # The crank's angle at the greatest ε, and that ε.
    hardest: list[Worked]


class GenevaLedFacts(Facts):
    """The wheel's law, and the path of the pin that a fixed cam leads."""

    law: str
    given: list[Quantity]
    # The wheel's angle, ω and ε by its law.
    motion: list[Relation]
    # The law's velocity factor at the middle of the index, and its greatest acceleration factor.
    constants: list[Quantity]
    # The index time, the velocity at the middle, and the greatest ε.
    extremes: list[Worked]
    length: Relation
    middle_crank: Worked
    # Whether the pin runs along the slot before the index.
    has_run: bool
    # The pin's distances from both axes, as it enters the slot and as the index begins.
    slot: list[Worked]
    # The arc that joins the pin's circle of rest to the slot.
    blend: list[Worked]


class GenevaFacts(Facts):
    """A Geneva drive's sizes and its wheel's motion.

    `time`, `times`, `peaks` and `true_torque` are the wheel's true ones. The worked lines are for
    a steady crank.
    """

    given: list[Quantity]
    sense: int
    usual: GenevaPlainFacts
    led: GenevaLedFacts | None
    groove: GrooveFacts | None
    comparison: SchemesFacts | None
    balancer: BalancerFacts | None
    # The wheel's moment of inertia and its resisting moment.
    loads: list[Quantity]
    torque: Worked | None
    crank_torque: Quantity
    # Whether the machine turns the crank unevenly.
    is_uneven: bool
    time: Quantity
    # The one time of all indexes, or else the shortest and the longest.
    times: list[Quantity]
    peaks: list[Quantity]
    steady_peaks: list[Quantity]
    true_torque: Quantity | None
    # The share of a steady crank's turn for which the wheel stands.
    dwell_share: Rich
    pin: Quantity
    # The locking disc's radius, if there is room for one.
    lock: Quantity | None
    table: Tabular
    scheme: Drawn
    diagrams: Drawn


def geneva_facts(
    parts: GenevaParts, machine: Combination | None, album: Album, words: Language
) -> GenevaFacts:
    """Work out the drive at a steady speed, and add how it truly moves within a machine."""
    drive, led = parts.drive, parts.drive.leading
    indexing = indexing_in(machine, drive)
    times = index_times(indexing) if indexing else [quantity("T", "", drive.index_time, "s")]
    slots, apart = quantity("z", "", drive.slots), quantity("A", "", drive.distance, "m")
    speed = quantity("n", "", rpm(drive.omega), "rpm")
    omega = work(Symbol("ω", "1"), PI * speed / 30, "rad/s", abs(drive.omega))
    step = work(Symbol("γ", "0"), degrees(180) / slots, "°")
    inertia = quantity("J", "2", drive.inertia, "kg·m²")
    load = quantity("M", words.index("resistance"), drive.load, "N·m")
    torque = None
    if drive.inertia or drive.load:
        torque = work(
            Symbol("M", "2max"), inertia * quantity("ε", "2max", drive.max_epsilon) + load, "N·m"
        )
    return GenevaFacts(
        given=[slots, apart, speed],
        sense=drive.sense,
        usual=_plain(drive.plain, apart, step, omega, speed, words.index("plain")),
        led=_led(drive, led, apart, step, omega, speed, words) if led else None,
        groove=groove_facts("geneva", drive.groove, parts.roller, album, words) if led else None,
        comparison=comparison_facts(drive, step, words) if led else None,
        balancer=balancer_facts(parts.balancing, album, words) if parts.balancing else None,
        loads=[inertia, load],
        torque=torque,
        crank_torque=quantity("M", "1max", drive.peak(drive.crank_torque), "N·m"),
        is_uneven=indexing is not None,
        time=times[0],
        times=times,
        peaks=wheel_peaks(indexing or drive),
        steady_peaks=wheel_peaks(drive),
        true_torque=quantity("M", "2max", indexing.max_torque, "N·m")
        if torque and indexing
        else None,
        dwell_share=words.measure(100 * (1 - drive.index / math.pi), "%", 3),
        pin=quantity("r", words.index("pin"), parts.pin, "m"),
        lock=quantity("r", words.index("lock"), parts.lock, "m") if parts.disc else None,
        table=_motion_table(drive, words),
        scheme=drawn(album, "geneva-scheme"),
        diagrams=drawn(album, "wheel-diagrams"),
    )


def _motion_table(drive: Geneva, words: Language) -> Tabular:
    turned = np.linspace(0, 2 * drive.index - 1e-9, 13)
    wheel = drive.wheel(turned)
    columns: list[Column] = [
        ("φ", "deg", np.degrees(turned - drive.index).round(6)),
        ("r", "mm", 1000 * drive.groove.length(turned - drive.index).value),
        ("ψ", "deg", np.degrees(wheel.value)),
        (Symbol("ω", "2"), "rad/s", wheel.slope * abs(drive.omega)),
        (Symbol("ε", "2"), "rad/s²", wheel.curvature * drive.omega**2),
    ]
    if drive.inertia or drive.load:
        columns.append((Symbol("M", "1"), "N·m", drive.crank_torque(wheel)))
    numbers = [str(k) for k in range(len(turned))]
    return series_table(words, heads(words, "number")[0], numbers, columns)


def _plain(
    drive: Geneva, apart: Quantity, step: Worked, omega: Worked, speed: Quantity, index: str
) -> GenevaPlainFacts:
    ratio = work("λ", sin(step))

    def square(angle: Expr) -> Expr:
        return 1 - 2 * ratio * cos(angle) + ratio**2

    def acceleration(angle: Expr) -> Expr:
        return omega**2 * ratio * (ratio**2 - 1) * sin(angle) / square(angle) ** 2

    half = work("q", (1 + ratio**2) / (4 * ratio))
    worst = work(Symbol("φ", "m"), -acos(sqrt(half**2 + 2) - half), "°")
    time = (degrees(180) - 2 * step) / (6 * speed)
    start = float(drive.wheel(np.zeros(1)).curvature[0]) * drive.omega**2
    return GenevaPlainFacts(
        sizes=[
            omega,
            step,
            work(Symbol("r", index), apart * sin(step), "m", drive.plain_crank),
            work(Symbol("R", index), apart * cos(step), "m", drive.from_wheel(drive.index)),
            work(Symbol("T", index), time, "s", drive.index_time),
        ],
        angle=equation(tan(SLOT), LENGTH * sin(CRANK) / (apart - LENGTH * cos(CRANK))),
        rates=[
            equation(SPEED, omega * ratio * (cos(CRANK) - ratio) / square(CRANK)),
            equation(ACCELERATION, acceleration(CRANK)),
        ],
        ratio=ratio,
        fastest=work(Symbol("Ω", index), omega * ratio / (1 - ratio), "rad/s", drive.max_omega),
        jump=work(Symbol("Δε", "2"), omega**2 * tan(step), "rad/s²", start),
        hardest=[
            half,
            worst,
            work(Symbol("ε", index), acceleration(worst), "rad/s²", drive.max_epsilon),
        ],
    )


def _led(
    drive: Geneva,
    leading: Leading,
    apart: Quantity,
    step: Quantity,
    omega: Quantity,
    speed: Quantity,
    words: Language,
) -> GenevaLedFacts:
    index, entry = (
        quantity("φ", name, math.degrees(angle), "°")
        for name, angle in (("3", leading.index), ("2", leading.entry))
    )
    blend, slots = quantity("ρ", "", leading.blend_radius, "m"), quantity("z", "", drive.slots)
    cranks = [
        work(Symbol("r", name), apart * sin(step) / sin(step + angle), "m")
        for name, angle in (("2", entry), ("3", index))
    ]
    rim = apart * sin(entry) / sin(step + entry)
    kappa = work("κ", entry + step - degrees(90), "°")
    center = work(
        "s",
        sqrt(blend**2 + cranks[0] ** 2 - 2 * blend * cranks[0] * cos(kappa)),
        "m",
        abs(drive.blend_center),
    )
    # By the cosine, as the angle at the crank's axis may be obtuse.
    opening = (
        acos((cranks[0] - blend * cos(kappa)) / center)
        if kappa.value > 1e-6 and center.value
        else degrees(0)
    )
    time = work("T", 2 * index / (6 * speed), "s", drive.index_time)
    middle = float(drive.wheel(np.array([drive.index])).slope[0]) * drive.index / drive.half_step
    peak, sharpest = quantity("B", "", middle), quantity("C", "", leading.law.peak_acceleration)
    fastest = work("Ω", 2 * PI * peak / (slots * time), "rad/s")
    hardest = 2 * PI * sharpest / (slots * time**2)
    law, first, second = (Name(Symbol("a", "", mark)) for mark in ("", "′", "″"))
    return GenevaLedFacts(
        law=words.law(leading.law.name),
        given=[index, entry, blend],
        motion=[
            equation(Name(Symbol("ψ")), 2 * PI * law / slots),
            equation(SPEED, 2 * PI * first / (slots * time)),
            equation(ACCELERATION, 2 * PI * second / (slots * time**2)),
        ],
        constants=[peak, sharpest],
        extremes=[time, fastest, work(Symbol("ε", "2max"), hardest, "rad/s²", drive.max_epsilon)],
        length=equation(LENGTH, apart * sin(SLOT) / sin(SLOT + CRANK)),
        middle_crank=work(
            Symbol("r", "0"), apart * fastest / (fastest + omega), "m", drive.middle_crank
        ),
        has_run=leading.entry > leading.index + 1e-9,
        slot=[*cranks, work(Symbol("R"), rim, "m", drive.from_wheel(drive.entry))],
        blend=[
            kappa,
            center,
            work(Symbol("φ", "1"), entry + opening, "°"),
            work(Symbol("r", "1"), center + blend, "m", drive.rest_crank),
        ],
    )
