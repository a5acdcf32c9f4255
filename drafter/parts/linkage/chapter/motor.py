"""A motor's characteristic, worked out at one speed of the driver."""

from typing import Literal

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Quantity, quantity
from drafter.language import Language
from drafter.mechanics.dynamics.running import motor_torque
from drafter.mechanics.linkage.equipment import Motor
from drafter.mechanics.plane import rpm
from drafter.notation import Symbol
from drafter.note.facts import Facts


class MotorPointFacts(Facts):
    """A motor's torque at one speed of the driver."""

    kind: Literal["kloss", "line", "table"]
    # The ratio and the efficiency of the drive.
    gearing: list[Quantity]
    # What settles a curve that has a formula, and what follows from that.
    given: list[Quantity]
    constants: list[Worked]
    speed: Quantity
    # The motor's own speed, and its torque where a formula gives that.
    lines: list[Worked]
    torque: Quantity
    driving: Worked


def _speeds(motor: Motor, words: Language) -> tuple[Quantity, Quantity]:
    """The motor's speed with no load, and at the peak of Kloss's curve."""
    idle = rpm(motor.idle_speed)
    return (
        quantity("n", words.index("no_load"), idle, "rpm"),
        quantity("n", words.index("critical"), idle * (1 - motor.peak_slip), "rpm"),
    )


def critical_slip(motor: Motor, words: Language) -> Worked:
    """The slip at the peak of Kloss's curve."""
    turns, there = _speeds(motor, words)
    return work(Symbol("s", "max"), 1 - there / turns, "", motor.peak_slip)


def motor_point(motor: Motor, speed: Quantity, words: Language) -> MotorPointFacts:
    """Work out the driving moment that the motor gives at this speed of the driver."""
    index, curve, at = words.index("motor"), motor.curve, motor_torque(motor)
    ratio, efficiency = quantity("u", "", motor.ratio), quantity("η", "", motor.efficiency)
    own = work(Symbol("ω", index), ratio * speed, "rad/s")
    torque = quantity("M", index, at(own.value), "N·m")
    turns, there = _speeds(motor, words)
    idle = work(Symbol("ω", words.index("no_load")), PI * turns / 30, "rad/s", motor.idle_speed)
    kind: Literal["kloss", "line", "table"] = "table"
    given: list[Quantity] = []
    constants, lines = [], [own]
    if curve is None:
        peak = quantity("M", "max", motor.peak_torque, "N·m")
        critical = critical_slip(motor, words)
        slip = work("s", 1 - own / idle)
        formula = 2 * peak * slip * critical / (slip**2 + critical**2)
        torque = work(torque.symbol, formula, "N·m", torque.value)
        kind, given, constants = "kloss", [turns, peak, there], [idle, critical]
        lines += [slip, torque]
    elif len(curve.x) == 2 and not curve.y[-1]:
        first = quantity("M", "0", at(0), "N·m")
        torque = work(torque.symbol, first * (1 - own / idle), "N·m", torque.value)
        kind, given, constants = "line", [turns, first], [idle]
        lines.append(torque)
    return MotorPointFacts(
        kind=kind,
        gearing=[ratio, efficiency],
        given=given,
        constants=constants,
        speed=speed,
        lines=lines,
        torque=torque,
        driving=work(Symbol("M", words.index("driving")), torque * ratio * efficiency, "N·m"),
    )
