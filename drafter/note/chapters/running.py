"""The chapters on friction, the drive, and the machine's run with its motor."""

import math
from itertools import count

import numpy as np

from drafter.figures.dynamics.running import friction_sizes, run_plots, running_sizes
from drafter.figures.linkage.names import pair_index, reaction
from drafter.figures.schemas import drive_scheme
from drafter.formulas.lines import Line, equation, work
from drafter.formulas.tree import Expr, Name, Quantity, product, quantity, total
from drafter.language import Language
from drafter.mechanics.dynamics.drive import Drive, Stage
from drafter.mechanics.dynamics.efficiency import Efficiency
from drafter.mechanics.dynamics.running import UP_TO_SPEED, Running, motor_torque
from drafter.mechanics.linkage.model import Motor, Pin
from drafter.mechanics.linkage.solution import pick
from drafter.mechanics.plane import denoise
from drafter.notation import Symbol, Words
from drafter.note.chapters.common import Facts, data_table, drawn, heads, table
from drafter.note.chapters.linkage import Context
from drafter.sheets.album import Album


def friction_facts(context: Context, efficiency: Efficiency) -> Facts:
    friction, losses, words, at = (
        context.linkage.friction,
        efficiency.positions,
        context.words,
        context.index,
    )
    assert friction
    index, rows, powers = words.index("friction"), list[list[Words]](), []
    sliding, turning = (
        quantity("f", "", friction.sliding),
        quantity("f", "", friction.turning, sup="′"),
    )
    for pair, found in losses.statics.reactions.items():
        rubbing, name = losses.rubbing[pair], pair_index(pair.by, pair.on)
        force, speed = (
            Quantity(reaction(pair, pair.on), abs(pick(found.force, at))),
            abs(pick(denoise(rubbing.speed), at)),
        )
        if isinstance(pair, Pin):
            formula = (
                turning
                * force
                * quantity("r", name, friction.radius(pair.point))
                * quantity("ω", name, speed)
            )
        else:
            couple = abs(pick(found.couple, at))
            is_tilted = friction.slider_length and 2 * couple > force.value * friction.slider_length
            pressing = (
                2 * quantity("M", name, couple) / quantity("l", "", friction.slider_length or 0)
                if is_tilted
                else force
            )
            formula = sliding * pressing * quantity("v", name, speed)
        powers.append(work(Symbol("P", name), formula, "W", abs(pick(rubbing.power, at))))
        ideal = abs(pick(context.solution.statics.reactions[pair].force, at))
        rows.append(
            [
                force.symbol,
                *(words.number(value * (value > 1e-9)) for value in (ideal, force.value)),
            ]
        )
    lost = work(Symbol("P", index), total(powers), "W")
    ideal_power = quantity("P", "0", denoise(losses.ideal_power)[at], "W")
    given = work("P", ideal_power + lost, "W", denoise(losses.power)[at])
    useful, wasted = (
        quantity("A", "0", abs(efficiency.useful), "J"),
        quantity("A", index, efficiency.total_lost, "J"),
    )
    overall = (useful - wasted) / useful if efficiency.useful < 0 else useful / (useful + wasted)
    return {
        "coefficients": [sliding, turning],
        "rounds": losses.rounds,
        "reactions": table(heads(words, "force", "without_friction", "with_friction"), rows),
        "powers": [*powers, lost],
        "ideal": ideal_power,
        "given": given,
        "instant": work(
            "η",
            ideal_power / given if given.value > 0 else given / ideal_power,
            "",
            losses.efficiency[at],
        )
        if losses.efficiency[at]
        else None,
        "works": [useful, wasted],
        "overall": work(Symbol("η", words.index("cycle")), overall) if efficiency.overall else None,
        "holding": [
            [words.measure(round(math.degrees(end)), "°") for end in ends]
            for ends in efficiency.holding
        ],
        "table": context.positions_table(
            [
                (Symbol("P", "0"), "W", losses.ideal_power),
                (Symbol("P", index), "W", losses.lost),
                (Symbol("P"), "W", losses.power),
                (context.names.balancing("M"), "N·m", losses.statics.balancing_moment),
                (Symbol("η"), "", losses.efficiency),
            ]
        ),
        "means": data_table(words, friction_sizes(efficiency, words)),
        "curves": drawn(context.album, "efficiency"),
        "losses": drawn(context.album, "friction-losses"),
    }


def drive_facts(drive: Drive, words: Language) -> Facts:
    rows: list[list[Words]] = []
    lines: list[Line] = []
    numbers = count(1)

    def series(stages: tuple[Stage, ...]) -> Expr:
        return product(*map(stage, stages))

    def stage(each: Stage) -> Expr:
        if not each.branches:
            own = quantity("η", str(next(numbers)), each.single)
            rows.append([each.name or "—", own.symbol, words.number(own.value), str(each.count)])
            return own**each.count if each.count > 1 else own
        shares = [
            quantity("β", str(k), share) for k, (share, _) in enumerate(each.branches, start=1)
        ]
        mean = total(
            share * series(branch) for share, (_, branch) in zip(shares, each.branches, strict=True)
        ) / total(shares)
        lines.append(line := work(Symbol("η", "I" * (len(lines) + 1)), mean, "", each.efficiency))
        return line

    overall, motor = work("η", series(drive.stages), "", drive.efficiency), None
    if drive.power:
        needed = quantity("k", "", drive.reserve) * quantity("P", "", drive.power / 1000) / overall
        motor = work(
            Symbol("P", words.index("motor")), needed, "kW", (drive.motor_power or 0) / 1000
        )
    return {
        "figure": drive_scheme(drive.stages, words),
        "table": table(heads(words, "stage", "symbol", "efficiency", "count"), rows, worded=(0,)),
        "parallel": lines,
        "overall": overall,
        "motor": motor,
    }


def running_facts(
    motor: Motor, running: Running, load: float, album: Album, words: Language
) -> Facts:
    """`load` is the loads' reduced moment in position 0."""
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
    inertia, reduced = (
        quantity("J", "", running.inertia[0], "kg·m²"),
        quantity("M", words.index("reduced"), load, "N·m"),
    )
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
    return {
        "kloss": motor.curve is None,
        "curve": drawn(album, "motor-curve"),
        "equation": equation(energy / angle, Name(starting.symbol) * ratio * efficiency + reduced),
        "start": [*lines, driving, work(Symbol("ε", "0"), (driving + reduced) / inertia, "rad/s²")],
        "share": round(100 * UP_TO_SPEED),
        "plots": {
            plot.name.replace("-", "_"): drawn(album, plot.name)
            for plot in run_plots(running, words)
        },
        "stall": None if steady else words.measure(float(running.up.time[-1]), "s"),
        "stalls": not steady and not running.up.omega[-1],
        "up": steady and quantity("t", words.index("run_up"), running.run_up_time or 0, "s"),
        "extremes": extremes,
        "fluctuation": steady
        and work("δ", 2 * (extremes[0] - extremes[1]) / total(extremes), "", steady.fluctuation),
        "brake": motor.brake
        and work(
            Symbol("M", words.index("brake"), "′"),
            quantity("M", words.index("brake"), motor.brake) * ratio,
            "N·m",
        ),
        "down": running.down and quantity("t", words.index("run_down"), running.down.time[-1], "s"),
        "table": data_table(words, running_sizes(motor, running, words)),
    }
