"""The section of the Geneva drive's chapter that compares its three schemes."""

import math
from collections.abc import Callable

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.shapes import Role
from drafter.figures.plots import Abscissa, Panel, Plot, Series, draw_plot
from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, absolute, degrees, quantity, sin, tan
from drafter.language import Language
from drafter.mechanics.cyclic.geneva import Geneva
from drafter.mechanics.cyclic.geneva_schemes import IndexScheme, three_schemes
from drafter.mechanics.plane import TURN
from drafter.notation import Rich, Symbol, Words, rich
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.tables import heads, table

# The graph's width, and the height of each of its two diagrams, in millimetres.
WIDTH, HEIGHT = 250.0, 40.0
# How far the graph runs past the pin's path, as a share of it.
MARGIN = 1.1
NUMERALS = ("I", "II", "III")
# Peaks that differ by less than this share are called alike.
ALIKE = 0.005


class SchemeChange(Facts):
    """How a figure of the cam-led drive differs from the plain one's: `sign` is −1, 0 or +1."""

    sign: int
    percent: Rich


class SchemesFacts(Facts):
    """The plain drive beside the cam-led one, with and without its way into the slot."""

    # The corner of scheme II and both jumps in velocity there; empty if it has no corner.
    blow: list[Worked]
    table: Tabular
    graph: Figure
    time: SchemeChange
    speed: SchemeChange
    acceleration: SchemeChange
    # Whether the chosen law starts the wheel with no jump in acceleration.
    starts_softly: bool


def comparison_facts(drive: Geneva, step: Quantity, words: Language) -> SchemesFacts:
    """Work out the blow of scheme II, and set the three side by side. `step` is γ₀."""
    schemes = list(three_schemes(drive).values())
    plain, abrupt, _ = schemes
    index = quantity("φ", "3", math.degrees(drive.index), "°")
    excess = index + step - degrees(90)
    corner = work(
        "δ", excess if excess.evaluate() > 0 else absolute(excess), "°", math.degrees(abrupt.corner)
    )
    speed = quantity("ω", "1", abs(drive.omega)) * quantity("r", "3", abrupt.rest_crank)
    blow = [
        corner,
        work(Symbol("v", "n"), speed * sin(corner), "m/s", abrupt.blow),
        work(Symbol("Δv"), speed * tan(corner), "m/s", abrupt.block_jump),
    ]
    return SchemesFacts(
        blow=blow if abrupt.corner else [],
        table=_table(schemes, words),
        graph=_graph(schemes, words),
        time=_change(drive.index_time, plain.drive.index_time, words),
        speed=_change(drive.max_omega, plain.drive.max_omega, words),
        acceleration=_change(drive.max_epsilon, plain.drive.max_epsilon, words),
        starts_softly=abs(abrupt.entry_epsilon) < 1e-6 * drive.max_epsilon,
    )


def _change(led: float, plain: float, words: Language) -> SchemeChange:
    share = led / plain - 1
    sign = (share > ALIKE) - (share < -ALIKE)
    return SchemeChange(sign=sign, percent=words.measure(round(100 * abs(share), 1), "%"))


def _table(schemes: list[IndexScheme], words: Language) -> Tabular:
    def row(
        key: str, symbol: Symbol, unit: str, value: Callable[[IndexScheme], float]
    ) -> list[Words]:
        name = rich(words.say(f"data.{key}"), " ", words.heading(symbol, unit))
        return [name, *(words.number(value(each)) for each in schemes)]

    rows = [
        row("index_time", Symbol("T"), "s", lambda a: a.drive.index_time),
        row("wheel_radius", Symbol("R"), "mm", lambda a: 1000 * a.rim),
        row("wheel_speed", Symbol("ω", "2max"), "rad/s", lambda a: a.drive.max_omega),
        row("wheel_acceleration", Symbol("ε", "2max"), "rad/s²", lambda a: a.drive.max_epsilon),
        row("entry_jump", Symbol("Δε", "2"), "rad/s²", lambda a: a.entry_epsilon),
        row("path_corner", Symbol("δ"), "°", lambda a: math.degrees(a.corner)),
        row("pin_blow", Symbol("v", "n"), "m/s", lambda a: a.blow),
    ]
    if schemes[0].drive.inertia or schemes[0].drive.load:
        symbol = Symbol("M", "1max")
        rows.append(row("crank_peak", symbol, "N·m", lambda a: a.drive.peak(a.drive.crank_torque)))
    return table([*heads(words, "quantity"), *NUMERALS], rows, worded=(0,))


def _graph(schemes: list[IndexScheme], words: Language) -> Figure:
    """The wheel's acceleration and the block's velocity, while the pin is off its circle."""
    plain, abrupt, blended = schemes
    drive = blended.drive
    reach = min(MARGIN * drive.blend_start, TURN / 2)
    jumps = np.outer([drive.index, plain.drive.index], [1 - 1e-7, 1 + 1e-7]).ravel()
    angles = np.union1d(np.linspace(-reach, reach, 721), [*jumps, *-jumps])

    def acceleration(each: IndexScheme, label: str, role: Role) -> Series:
        wheel = each.drive.wheel(angles + each.drive.index)
        return Series(wheel.curvature * drive.omega**2, label, role)

    # Scheme II differs from III only outside the index, so only there is it drawn.
    outside = np.abs(angles) > drive.index - 1e-6
    sharp = np.where(outside, abrupt.block_speed(angles), np.nan)
    leaving = float(abrupt.block_speed(np.array([drive.index]))[0])
    first, second, third = NUMERALS
    panels = [
        Panel(
            "",
            Symbol("ε", "2"),
            "rad/s²",
            [
                acceleration(plain, first, Role.DASHED),
                acceleration(blended, f"{second}, {third}", Role.MAIN),
            ],
            words.say("sheet.wheel_acceleration"),
        ),
        Panel(
            "",
            Symbol("v"),
            "m/s",
            [Series(blended.block_speed(angles), third), Series(sharp, "", Role.DASHED)],
            words.say("sheet.block_speed"),
            marks=[(math.degrees(drive.index), leaving / 3, second)] if abrupt.corner else (),
        ),
    ]
    plot = Plot("geneva-schemes", "", Abscissa(Symbol("φ"), "deg", np.degrees(angles)), panels)
    scales = [float(np.ptp(each.span)) / HEIGHT for each in panels]
    return draw_plot(plot, plot.abscissa.length / WIDTH, scales, words)
