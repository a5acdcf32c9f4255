"""The planetary train's chapter."""

from drafter.figures.captions import scale_unit
from drafter.formulas.lines import Relation, Worked, comparison, equation, work
from drafter.formulas.tree import Name, Quantity, degrees, quantity, signed, sin
from drafter.language import Language
from drafter.mechanics.gears.planetary import Train
from drafter.mechanics.gears.tooth_numbers import broken_rules, unmet_by_usual
from drafter.notation import Rich, Symbol
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import percent, segment
from drafter.sheets.album import Album


class TrainSplitFacts(Facts):
    """The ratio from the motor to the crank, split between the train and a spur pair."""

    speeds: list[Quantity]
    pair: Quantity | None
    lines: list[Worked]


class TrainReadingFacts(Facts):
    """The ratio as it is read from the plan of angular velocities, and its error in percent."""

    line: Worked
    error: str


class TrainFacts(Facts):
    """A planetary train's teeth, the conditions that they meet, and its efficiency."""

    scheme: str
    carrier_drives: bool
    # The number of the fixed wheel.
    fixed: int
    split: TrainSplitFacts | None
    # The ratio asked for. `tolerance` and `error` are percentages of it.
    wanted: Quantity | None
    tolerance: Rich | None
    error: str | None
    # Whether the teeth were given, and not searched for.
    is_given: bool
    teeth: list[Quantity]
    planets: Quantity
    # Willis's equation in symbols, and the ratios that follow from it.
    held_ratio: Relation
    willis: list[Worked]
    ratio: Worked
    module: Quantity
    coaxiality: list[Worked]
    neighbours: Relation | None
    # The gap between the tips of neighbouring planets.
    gap: Rich | None
    # The carrier's extra whole turns between putting in one planet and the next.
    turns: Quantity
    assembly: Worked
    has_ring: bool
    # The least tooth numbers that given teeth fall short of.
    broken: list[str]
    # The condition that three planets failed, if their number was changed for it.
    unmet: str
    diameters: list[Worked]
    # The efficiency with the carrier held still.
    held_efficiency: Quantity
    # Whether wheel 1 gives power to the planets in the motion relative to the carrier.
    first_gives: bool
    efficiency: Worked
    # The share of the power that is lost, in per cent.
    loss: Rich
    # The driving link's angular velocity.
    driver: Quantity
    # The factors of the train's lengths and velocities, and the plan's.
    scales: list[Quantity]
    omega_scale: Quantity
    # The distance of the plan's pole.
    pole: Worked
    read: TrainReadingFacts | None
    train: Drawn
    plan: Drawn


def train_facts(train: Train, album: Album, words: Language) -> TrainFacts:
    """Work out the train's ratio, the conditions on its teeth, and its efficiency."""
    design, scheme = train.design, train.scheme
    teeth = [quantity("z", str(k), each) for k, each in enumerate(train.teeth, start=1)]
    z1, z2, z3, z4 = teeth[0], teeth[1], teeth[-2], teeth[-1]
    planets = quantity("k", "", design.planets)
    module = quantity("m", "", 1000 * train.module, "mm")
    driver = "H" if scheme.carrier_drives else "1"
    held = work(
        Symbol("u", "0"),
        signed(scheme.first * scheme.second, z4 / z1 if scheme.is_simple else z2 * z4 / (z1 * z3)),
    )
    u = work(Symbol("u", "1H"), 1 - held, "", train.u)
    ratio = work(Symbol("u", "H1"), 1 / u, "", float(train.ratio)) if scheme.carrier_drives else u
    span, larger = z1 + signed(scheme.first, z2), max(z2, z3, key=lambda each: each.value)
    turns = quantity("p", "", train.assembly_turns)
    held_efficiency = quantity("η", "0", design.efficiency)
    # z₁u in whole numbers, as a rounded u could not show that N is whole.
    product = (
        z1 + z4 if scheme.is_simple else z1 * z3 - signed(scheme.first * scheme.second, z2 * z4)
    )
    is_lessened = (train.power_sign > 0) != scheme.carrier_drives
    lossy = 1 - (held * held_efficiency if is_lessened else held / held_efficiency)
    factors = album.scales("gears")
    length, velocity, omega = (
        quantity("μ", index, value, scale_unit(unit))
        for index, value, unit in (
            ("l", factors.get("train_length") or factors["length"], "m"),
            ("v", factors["velocity"], "m/s"),
            ("ω", factors["omega"], "rad/s"),
        )
    )
    spacing = sin(degrees(180) / planets)
    gap = (module * (span * spacing - larger - 2)).evaluate()
    first, carrier = (Name(Symbol("ω", index)) for index in "1H")
    return TrainFacts(
        scheme=design.scheme,
        carrier_drives=scheme.carrier_drives,
        fixed=len(teeth),
        split=_split(train, words),
        wanted=quantity("u", "", design.ratio) if design.ratio else None,
        tolerance=words.number(100 * design.tolerance) if design.tolerance else None,
        error=percent(words, float(train.ratio), design.ratio) if design.ratio else None,
        is_given=bool(design.teeth),
        teeth=teeth,
        planets=planets,
        held_ratio=equation(held, (first - carrier) / (0 - carrier), 1 - u),
        willis=[held, u, *([ratio] if scheme.carrier_drives else [])],
        ratio=ratio,
        module=module,
        coaxiality=[
            work(Symbol("a", f"{k}{k + 1}"), module * each / 2, "mm")
            for k, each in ((1, span), (len(teeth) - 1, z4 + signed(scheme.second, z3)))
        ],
        neighbours=comparison(spacing, ">", (larger + 2) / span) if design.planets > 1 else None,
        gap=words.measure(gap, "mm", 3) if design.planets > 1 else None,
        turns=turns,
        assembly=work(
            "N", product * (1 + planets * turns) / (planets if scheme.is_simple else z3 * planets)
        ),
        has_ring=min(scheme.first, scheme.second) < 0,
        broken=[words.message(each) for each in broken_rules(train)],
        unmet=unmet_by_usual(train),
        diameters=[
            work(Symbol("d", str(k)), module * z, "mm") for k, z in enumerate(teeth, start=1)
        ],
        held_efficiency=held_efficiency,
        first_gives=is_lessened,
        loss=words.number(100 * (1 - train.efficiency), 2),
        efficiency=work(
            "η", u / lossy if scheme.carrier_drives else lossy / u, "", train.efficiency
        ),
        driver=quantity("ω", driver, train.omegas[driver], "rad/s"),
        scales=[length, velocity],
        omega_scale=omega,
        pole=work(segment("o", "p"), velocity / (length * omega), "mm"),
        read=_read(train, omega.value, words),
        train=drawn(album, "train"),
        plan=drawn(album, "omega-plan"),
    )


def _split(train: Train, words: Language) -> TrainSplitFacts | None:
    design = train.design
    if not (design.motor_speed and design.crank_speed):
        return None
    motor = quantity("n", words.index("motor"), design.motor_speed, "rpm")
    crank = quantity("n", "", design.crank_speed, "rpm")
    overall = work(Symbol("u", "Σ"), motor / crank)
    pair = quantity("u", words.index("pair"), design.pair_ratio)
    return TrainSplitFacts(
        speeds=[motor, crank],
        pair=pair if design.pair_ratio != 1 else None,
        lines=[overall, *([work("u", overall / pair)] if design.pair_ratio != 1 else [])],
    )


def _read(train: Train, scale: float, words: Language) -> TrainReadingFacts | None:
    """The ratio that the plan's segments give, read to 0.01 mm."""
    order = "H1" if train.scheme.carrier_drives else "1H"
    driver, output = (
        Quantity(segment("o", name), round(train.omegas[name] / scale, 2), "mm") for name in order
    )
    if min(abs(driver.value), abs(output.value)) < 1:
        return None
    found = work(Symbol("u", order), driver / output)
    return TrainReadingFacts(line=found, error=percent(words, found.value, float(train.ratio)))
