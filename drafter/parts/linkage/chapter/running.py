"""The chapter on the machine's run with its motor."""

import numpy as np

from drafter.formulas.lines import Line, Relation, Worked, equation, work
from drafter.formulas.tree import Name, Quantity, quantity, total
from drafter.language import Language
from drafter.mechanics.dynamics.running import UP_TO_SPEED, Running, motor_torque
from drafter.mechanics.linkage.equipment import Motor
from drafter.notation import Rich, Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import data_table
from drafter.parts.linkage.chapter.motor import critical_slip
from drafter.parts.linkage.figures.running import run_plots, running_sizes
from drafter.sheets.album import Album


class RunUpPlotsFacts(Facts):
    """The plot of a machine that starts to move."""

    run_up: Drawn


class SteadyPlotsFacts(RunUpPlotsFacts):
    """The plots of a machine that reaches steady motion."""

    steady: Drawn


class RunDownPlotsFacts(SteadyPlotsFacts):
    """The plots of a machine that also stops when it is switched off."""

    run_down: Drawn


# Templates ask whether a plot `is defined`, so one that is not drawn has no field.
RunPlotsFacts = RunDownPlotsFacts | SteadyPlotsFacts | RunUpPlotsFacts | Facts


class RunningFacts(Facts):
    """The chapter on the machine's run with its motor."""

    # Whether the motor's curve is Kloss's formula, and not a table.
    kloss: bool
    # The critical slip, if the curve is given by its synchronous speed and its peak point.
    slip: Worked | None
    curve: Drawn
    equation: Relation
    start: list[Line]
    # The per cent of the steady speed at which the run-up ends.
    share: int
    plots: RunPlotsFacts
    # How long the run lasted, if it never became steady.
    stall: Rich | None
    # Whether it ended at rest.
    stalls: bool
    # The times of the run-up and the run-down.
    up: Quantity | None
    down: Quantity | None
    extremes: list[Quantity]
    fluctuation: Worked | None
    brake: Worked | None
    table: Tabular


def running_facts(
    motor: Motor, running: Running, load: float, album: Album, words: Language
) -> RunningFacts:
    """Work out the start, and gather the results of the run.

    `load` is the loads' reduced moment in position 0.
    """
    index, torque = words.index("motor"), motor_torque(motor)
    ratio, efficiency = quantity("u", "", motor.ratio), quantity("η", "", motor.efficiency)
    starting: Quantity = quantity("M", index, torque(0), "N·m")
    lines: list[Line] = []
    if motor.curve is None:
        peak, slip = quantity("M", "max", motor.peak_torque), quantity("s", "max", motor.peak_slip)
        lines.append(
            starting := work(starting.symbol, 2 * peak / (1 / slip + slip), "N·m", starting.value)
        )
    driving = work(Symbol("M", words.index("driving")), starting * ratio * efficiency, "N·m")
    inertia = quantity("J", "", running.inertia[0], "kg·m²")
    reduced = quantity("M", words.index("reduced"), load, "N·m")
    energy, angle = Name(Symbol("dT")), Name(Symbol("dφ"))
    steady = running.steady
    extremes = (
        [
            quantity("ω", name, extreme(steady.omega), "rad/s")
            for name, extreme in (("max", np.max), ("min", np.min))
        ]
        if steady
        else []
    )
    return RunningFacts(
        kloss=motor.curve is None,
        slip=critical_slip(motor, words) if motor.by_peak else None,
        curve=drawn(album, "motor-curve"),
        equation=equation(energy / angle, Name(starting.symbol) * ratio * efficiency + reduced),
        start=[*lines, driving, work(Symbol("ε", "0"), (driving + reduced) / inertia, "rad/s²")],
        share=round(100 * UP_TO_SPEED),
        plots=_plots(running, album, words),
        stall=None if steady else words.measure(float(running.up.time[-1]), "s"),
        stalls=not steady and not running.up.omega[-1],
        up=quantity("t", words.index("run_up"), running.run_up_time or 0, "s") if steady else None,
        extremes=extremes,
        fluctuation=work(
            "δ", 2 * (extremes[0] - extremes[1]) / total(extremes), "", steady.fluctuation
        )
        if steady
        else None,
        brake=work(
            Symbol("M", words.index("brake"), "′"),
            quantity("M", words.index("brake"), motor.brake) * ratio,
            "N·m",
        )
        if motor.brake
        else None,
        down=quantity("t", words.index("run_down"), running.down.time[-1], "s")
        if running.down
        else None,
        table=data_table(words, running_sizes(motor, running, words)),
    )


def _plots(running: Running, album: Album, words: Language) -> RunPlotsFacts:
    match [drawn(album, plot.name) for plot in run_plots(running, words)]:
        case [up, steady, down]:
            return RunDownPlotsFacts(run_up=up, steady=steady, run_down=down)
        case [up, steady]:
            return SteadyPlotsFacts(run_up=up, steady=steady)
        case [up]:
            return RunUpPlotsFacts(run_up=up)
    return Facts()
