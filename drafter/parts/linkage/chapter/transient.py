"""The chapter on a pass that is not periodic: reduction, works, speed, time and acceleration."""

from dataclasses import replace
from typing import Literal

import numpy as np

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Expr, Quantity, Reading, quantity, sqrt, total
from drafter.mechanics.linkage.analysis import PositionAnalysis
from drafter.mechanics.plane import Array
from drafter.notation import Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn, sheets_with
from drafter.note.tables import Column, data_table, heads, series_table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.dynamic_model import ModelFacts, model_facts
from drafter.parts.linkage.chapter.motor import MotorPointFacts, motor_point
from drafter.parts.linkage.chapter.reduction import (
    ReducedLoadFacts,
    inertia_terms,
    reduced_load,
    shafts_inertia,
)
from drafter.parts.linkage.figures.transient import Pass, WorkScales, pass_sizes
from drafter.sheets.album import Album


class PassDriveFacts(Facts):
    """What drives a pass, and the sum of all that is reduced, in the worked position."""

    kind: Literal["constant", "table", "formula", "motor", "none"]
    # As it is given; and in the worked position, where its share is not constant.
    given: Quantity
    shared: Worked | None
    motor: MotorPointFacts | None
    curve: Drawn | None
    friction: Quantity | None
    total: Worked
    scales: list[Quantity]


class PassInertiaFacts(Facts):
    """The reduced inertia or mass in the worked position, link by link."""

    shafts: Worked | None
    parts: list[Worked]
    # Of the flywheel and of the motor's rotor, on the driver.
    flywheel: Quantity | None
    rotor: Worked | None
    total: Worked
    # Whether the diagram shows the variable part alone as well.
    is_flat: bool
    plot: Drawn


class PassMotionFacts(Facts):
    """The works, the speed and the time of a driver that does move."""

    pole: Quantity
    factor: Worked
    # The kinetic energy in position 0, unless it starts from rest.
    start: Worked | None
    # The way to the worked position, and there the work, the energy and the speed.
    way: Quantity
    ordinate: Quantity
    lines: list[Worked]
    speed: Worked
    # The time of the step that ends in the worked position: from its mean speed, and exactly.
    step: Worked | None
    exact_step: Worked | None
    mean_speed: Worked
    works: Tabular
    table: Tabular
    by_way: Drawn
    by_time: Drawn


class TransientFacts(Facts):
    """The chapter on unsteady motion."""

    # The numbers of the sheets that have the diagrams.
    sheets: list[str]
    # The worked position, and the last one that the driver reaches.
    position: int
    last: int
    # Of the whole pass, and the driver's given speed, at which the plans are drawn.
    length: Quantity
    plan_speed: Quantity
    initial_speed: Quantity
    from_rest: bool
    load: ReducedLoadFacts
    drive: PassDriveFacts
    inertia: PassInertiaFacts
    diagrams: Drawn
    reduced: Tabular
    # None if the driver cannot start.
    motion: PassMotionFacts | None
    model: ModelFacts
    acceleration: Worked
    # Until the end of the pass, or until the stall.
    time: Quantity
    final_speed: Quantity
    peak_speed: Quantity
    # At a stall: the driver's coordinate, and its way from position 0.
    stall: Quantity | None
    stall_way: Quantity | None
    results: Tabular


def transient_facts(run: Pass, album: Album, topic: str) -> TransientFacts:
    """Work one position of the pass in full, and gather the rest in tables."""
    chapter = _PassChapter(run, album, topic)
    trace, terms, words, node = run.trace, run.terms, run.words, chapter.node
    load = reduced_load(chapter.context, float(trace.load[node]))
    drive, inertia = chapter.drive(load.line), chapter.inertia()
    motion = chapter.motion(inertia.total) if trace.moves else None
    speed = motion.speed if motion else chapter.speed("", node)
    own = work(run.inertia("reduced"), total(inertia.parts), terms.inertia_unit)
    model = model_facts(chapter.context, own, trace.slope[node])
    stop, driving = run.transient.stops_at, run.transient.machine.driving
    return TransientFacts(
        sheets=sheets_with(album, "pass-works", "pass-inertia", "pass-by-way", "pass-by-time"),
        position=chapter.number,
        last=len(run.nodes) - 1,
        length=quantity(terms.place, words.index("end"), run.positions[-1], run.way_unit),
        plan_speed=chapter.context.crank_speed,
        initial_speed=chapter.speed("0", 0),
        from_rest=not trace.speed[0],
        load=load,
        drive=drive,
        inertia=inertia,
        diagrams=drawn(album, "pass-works"),
        reduced=chapter.reduced_table(),
        motion=motion,
        model=model,
        acceleration=work(
            terms.acceleration,
            (drive.total - speed**2 * model.slope / 2) / inertia.total,
            terms.acceleration_unit,
            trace.acceleration[node],
        ),
        time=chapter.time,
        final_speed=chapter.speed(words.index("end"), -1),
        peak_speed=chapter.speed("max", int(trace.speed.argmax())),
        stall=None
        if stop is None
        else quantity(
            terms.place, str(chapter.driver), float(driving.bare_place(stop)), terms.place_unit
        ),
        stall_way=None if stop is None else chapter.way(words.index("stall"), -1),
        results=data_table(words, pass_sizes(run)),
    )


def _worked_analysis(run: Pass) -> PositionAnalysis:
    """The design position, if the driver gets there; or else the nearest that it gets to."""
    analysis = run.names.analysis
    design, reached = analysis.design.number, min(len(run.nodes), len(analysis.numbered))
    is_changing = analysis.mechanism.is_changing(analysis.angles, np.radians(0.1))
    numbers = [k for k in range(1, reached) if not is_changing[k]] or [0]
    return replace(analysis, chosen=min(numbers, key=lambda k: abs(k - design)))


class _PassChapter:
    def __init__(self, run: Pass, album: Album, topic: str) -> None:
        self.run, self.album, self.words = run, album, run.words
        self.trace, self.terms = run.trace, run.terms
        self.context = Context(replace(run.names, analysis=_worked_analysis(run)), album)
        self.number, self.driver = self.context.index, self.context.linkage.driver
        self.node = int(run.nodes[self.number])
        chosen = album.scales(topic)
        self.scales = WorkScales(*(chosen[key] for key in ("way", "loads", "total", "work")))
        self.is_flat = "variable_inertia" in chosen
        self.time = quantity("t", self.words.index("end"), self.trace.time[-1], "s")
        self.way_scale = quantity("μ", self.terms.place, self.scales.way, f"{run.way_unit}/mm")

    def speed(self, index: str, node: int) -> Quantity:
        return quantity(self.terms.speed, index, self.trace.speed[node], self.terms.speed_unit)

    def way(self, index: str, node: int) -> Quantity:
        return quantity(self.terms.place, index, self.trace.turned[node], self.run.way_unit)

    def load_scale(self, value: float, mark: str = "") -> Quantity:
        return quantity("μ", self.terms.load + mark, value, f"{self.terms.load_unit}/mm")

    def drive(self, load: Worked) -> PassDriveFacts:
        run, trace, node, unit = self.run, self.trace, self.node, self.terms.load_unit
        launch, symbol = self.context.linkage.launch, run.load("driving")
        assert launch
        kind: Literal["constant", "table", "formula", "motor", "none"] = "constant"
        here = given = Quantity(symbol, float(trace.drive[node]), unit)
        shared = motor = None
        if run.motor:
            kind, motor = "motor", motor_point(run.motor, self.speed("", node), self.words)
            here = motor.driving
        elif not run.is_driven:
            kind = "none"
        elif np.ptp(run.transient.drive) and launch.drive:
            kind = "formula" if launch.profile.formula else "table"
            given = Quantity(replace(symbol, sup="0"), launch.drive, unit)
            share = quantity("f", self.words.index("driving"), here.value / given.value)
            here = shared = work(symbol, given * share, unit, here.value)
        parts: list[Expr] = [load] if kind == "none" else [here, load]
        friction = None
        if self.context.linkage.friction:
            friction = Quantity(run.load("friction"), float(trace.friction[node]), unit)
            parts.append(-friction)
        return PassDriveFacts(
            kind=kind,
            given=given,
            shared=shared,
            motor=motor,
            curve=drawn(self.album, "pass-motor") if motor else None,
            friction=friction,
            total=work(run.load("total"), total(parts), unit, trace.net[node]),
            scales=[self.way_scale, self.load_scale(self.scales.loads)],
        )

    def inertia(self) -> PassInertiaFacts:
        run, linkage, unit = self.run, self.context.linkage, self.terms.inertia_unit
        parts = [
            work(run.link_inertia(link.number), total(terms), unit)
            for link in linkage.moving
            if (terms := inertia_terms(self.context, link))
        ]
        rotor = flywheel = None
        if (motor := linkage.motor) and motor.inertia:
            own = Quantity(run.inertia("motor"), motor.inertia, unit)
            formula = own * quantity("u", "", motor.ratio) ** 2
            rotor = work(replace(run.inertia("motor"), sup="′"), formula, unit)
        if (rest := run.transient.added - linkage.rotor_inertia) > 1e-12 * run.transient.added:
            flywheel = Quantity(run.inertia("flywheel"), rest, unit)
        whole = total([*parts, *(each for each in (flywheel, rotor) if each)])
        return PassInertiaFacts(
            shafts=shafts_inertia(self.context),
            parts=parts,
            flywheel=flywheel,
            rotor=rotor,
            total=work(run.inertia("total"), whole, unit, self.trace.inertia[self.node]),
            is_flat=self.is_flat,
            plot=drawn(self.album, "pass-inertia"),
        )

    def motion(self, inertia: Worked) -> PassMotionFacts:
        run, trace, terms, node, scales = self.run, self.trace, self.terms, self.node, self.scales
        pole = quantity("H", "", scales.pole, "mm")
        formula = self.load_scale(scales.total, "Σ") * self.way_scale * pole
        factor = work(Symbol("μ", "A"), formula, "J/mm", scales.work)
        ordinate = Reading(Symbol("y", "A"), trace.work[node] / scales.work, "mm")
        lines, start = [work(run.work("total"), ordinate * factor, "J")], None
        if trace.speed[0]:
            first = quantity(terms.inertia, "Σ0", trace.inertia[0], terms.inertia_unit)
            start = work(Symbol("T", "0"), first * self.speed("0", 0) ** 2 / 2, "J")
        lines.append(work("T", start + lines[0] if start else lines[0], "J", trace.energy[node]))
        speed = work(terms.speed, sqrt(2 * lines[1] / inertia), terms.speed_unit, trace.speed[node])
        step, exact_step = self.step() if node else (None, None)
        gone = self.way(self.words.index("stall" if run.transient.stalls else "end"), -1)
        mean = Symbol(terms.speed, self.words.index("mean"))
        return PassMotionFacts(
            pole=pole,
            factor=factor,
            start=start,
            way=self.way("", node),
            ordinate=ordinate,
            lines=lines,
            speed=speed,
            step=step,
            exact_step=exact_step,
            mean_speed=work(mean, gone / self.time, terms.speed_unit),
            works=self.table(
                [
                    (run.load("driving"), terms.load_unit, trace.drive),
                    (run.load("friction"), terms.load_unit, trace.friction),
                    (run.load("total"), terms.load_unit, trace.net),
                    (run.work("driving"), "J", trace.drive_work),
                    (run.work("reduced"), "J", trace.load_work),
                    (run.work("friction"), "J", trace.friction_work),
                    (run.work("total"), "J", trace.work),
                    (Symbol("T"), "J", trace.energy),
                ]
            ),
            table=self.table(
                [
                    (Symbol(terms.place), run.way_unit, trace.turned),
                    (Symbol("t"), "s", trace.time),
                    (Symbol(terms.speed), terms.speed_unit, trace.speed),
                    (Symbol(terms.acceleration), terms.acceleration_unit, trace.acceleration),
                ]
            ),
            by_way=drawn(self.album, "pass-by-way"),
            by_time=drawn(self.album, "pass-by-time"),
        )

    def step(self) -> tuple[Worked, Worked]:
        # In brackets, so that a position's number is not taken for a link's.
        ends = [(f"({k})", int(self.run.nodes[k])) for k in (self.number - 1, self.number)]
        times = [quantity("t", index, self.trace.time[node], "s") for index, node in ends]
        way = quantity(f"Δ{self.terms.place}", "", self.run.positions[1], self.run.way_unit)
        speeds = total(self.speed(*each) for each in ends)
        return work(Symbol("Δt", "", "*"), 2 * way / speeds, "s"), work(
            "Δt", times[1] - times[0], "s"
        )

    def table(self, columns: list[tuple[Symbol, str, Array]]) -> Tabular:
        """A row for each position that is reached, and one for a stall."""
        nodes, names = list(self.run.nodes), [str(k) for k in range(len(self.run.nodes))]
        if self.run.transient.stalls:
            nodes, names = [*nodes, -1], [*names, self.words.text("heads.stall")]
        picked: list[Column] = [
            (symbol, unit, each[nodes]) for symbol, unit, each in columns if each.any()
        ]
        return series_table(self.words, heads(self.words, "position_short")[0], names, picked)

    def reduced_table(self) -> Tabular:
        run, terms, found = self.run, self.terms, self.run.transient
        nodes = found.cycle.nodes(run.positions)
        load = found.cycle.moment if found.stalls else self.trace.load
        columns: list[Column] = [
            (Symbol(terms.place), run.way_unit, run.positions),
            (run.load("reduced"), terms.load_unit, load[nodes]),
            *(
                (run.link_inertia(link), terms.inertia_unit, each[nodes])
                for link, each in run.inertia_parts.items()
            ),
            (run.inertia("total"), terms.inertia_unit, found.inertia[nodes]),
        ]
        names = [str(k) for k in range(len(nodes))]
        return series_table(self.words, heads(self.words, "position_short")[0], names, columns)
