"""The diagrams against the crank's angle that lead to the energy–mass diagram.

Each is drawn about its own origin, and without its heading, which the sheet sets.
"""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Path, Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import position_axis
from drafter.figures.chords import draw_chords, draw_rays, pole_distance
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.plane import Array
from drafter.notation import Symbol, Words

# Labels keep clear of the projection lines this far beyond a diagram.
CLEAR = 60.0
# Ordinates closer than this cannot all be numbered.
CROWDED = 4.0


@frozen
class EnergyScales:
    """The scale factors of the chain of energy diagrams, in SI units a millimetre."""

    angle: float
    moment: float
    work: float
    energy: float
    inertia: float

    @property
    def pole(self) -> float:
        return pole_distance(self.work, self.angle, self.moment)

    def slope(self, speed: float) -> float:
        """tan ψ of the line along which the crank has this speed."""
        return self.inertia * speed**2 / (2 * self.energy)


@frozen(eq=False)
class SteadyCycle:
    """A machine's steady motion, with the crank's turn to each of its numbered positions."""

    dynamics: Dynamics
    positions: Array
    words: Language

    @property
    def period(self) -> float:
        return float(self.dynamics.cycle.turned[-1])

    @cached_property
    def stations(self) -> Array:
        """The numbered positions, and the cycle's end."""
        return np.append(self.positions, self.period)

    @cached_property
    def nodes(self) -> Array:
        return self.dynamics.cycle.nodes(self.stations)

    def numbers(self, angle: float) -> list[str]:
        """The stations' numbers; only some of them where this factor crowds the ordinates."""
        count = len(self.positions)
        pitch = self.period / angle / count
        every = 1 if pitch >= CROWDED else math.ceil(2 * CROWDED / pitch)
        return ["" if k % every else str(k % count) for k in range(count + 1)]

    @property
    def moments(self) -> Array:
        """The varying moment as it is plotted: before and after each node, where it may jump."""
        cycle = self.dynamics.cycle
        both = np.column_stack([cycle.moment_before, cycle.moment]).ravel()[1:-1]
        return load_sign(self.dynamics) * both

    @property
    def works(self) -> Array:
        return load_sign(self.dynamics) * self.dynamics.cycle.work

    @property
    def angle_axis(self) -> Words:
        return position_axis(self.words, Symbol("φ"))

    @property
    def inertia_axis(self) -> Words:
        return self.words.heading(Symbol("J", self.words.index("variable")), "kg·m²")

    def graph(self, angle: float, scale: float, values: Array, turn: complex = 1) -> Graph:
        return Graph(0j, angle, scale, self.period, *span(values), turn)

    def on_axes(self, graph: Graph, name: Words, values: Array) -> Sketch:
        """A sketch with the axes, and with the numbered ordinates of values at the nodes."""
        sketch = Sketch()
        graph.draw_axes(sketch, self.angle_axis, name)
        graph.draw_ordinates(sketch, self.stations, values[self.nodes], self.numbers(graph.x_scale))
        return sketch


def load_sign(dynamics: Dynamics) -> int:
    """The sign with which the loads' moment is plotted: +1 for an engine, and else −1.

    A machine's resistance is plotted upwards, and so is an engine's drive.
    """
    return 1 if dynamics.cycle.is_engine else -1


def moment_indices(dynamics: Dynamics, words: Language) -> tuple[str, str]:
    """The indices of the varying moment and of the constant one."""
    driving, resisting = words.index("driving"), words.index("resisting")
    return (driving, resisting) if dynamics.cycle.is_engine else (resisting, driving)


def moments_diagram(steady: SteadyCycle, scales: EnergyScales) -> Figure:
    """The reduced moments, with the pole and the rays that integrate the varying one."""
    cycle, words, xs = steady.dynamics.cycle, steady.words, steady.stations
    graph = steady.graph(scales.angle, scales.moment, steady.moments)
    moment = load_sign(steady.dynamics) * cycle.moment
    sketch = Sketch()
    graph.draw_axes(sketch, steady.angle_axis, words.heading("M", "N·m"), scales.pole)
    # The numbers stand under the whole diagram, clear of the levels that the rays carry over.
    under = replace(graph, origin=graph.at(0, graph.low))
    under.draw_ordinates(
        sketch, xs, moment[steady.nodes].clip(0) - graph.low, steady.numbers(scales.angle)
    )
    graph.draw_ticks(sketch, words, far_side=True)
    # Each step's mean ordinate encloses the same area as the curve does.
    means = list(zip(xs[1:], np.diff(steady.works[steady.nodes]) / np.diff(xs), strict=True))
    draw_rays(sketch, graph, means, scales.pole, "", words)
    for x, mean in means:
        sketch.line(graph.at(x, 0), graph.at(x, mean))
    sketch.curve(graph.at(np.repeat(cycle.turned, 2)[1:-1], steady.moments))

    varying, constant = moment_indices(steady.dynamics, words)
    peak, level = int(np.abs(moment).argmax()), abs(cycle.steady_moment)
    at = graph.at(cycle.turned[peak], moment[peak])
    sketch.label(at, Symbol("M", varying), LARGE, 1j * np.sign(at.imag))
    end = graph.at(steady.period, level)
    sketch.line(graph.at(0, level), end, Role.MAIN)
    sketch.label_line(graph.at(0.6 * steady.period, level), end, Symbol("M", constant), LARGE)
    return sketch.finish("reduced-moments")


def works_diagram(steady: SteadyCycle, scales: EnergyScales) -> Figure:
    """The works of both moments, with the chords that are parallel to the rays."""
    cycle, words, work = steady.dynamics.cycle, steady.words, steady.works
    graph = steady.graph(scales.angle, scales.work, work)
    sketch = steady.on_axes(graph, words.heading("A", "J"), work)
    graph.draw_ticks(sketch, words)
    draw_chords(sketch, graph, steady.stations, work[steady.nodes])
    sketch.curve(graph.at(cycle.turned, work))
    sketch.line(graph.origin, graph.at(steady.period, work[-1]), Role.MAIN)
    # ΔT is measured between the two, so each ordinate reaches both.
    for x, y in zip(steady.stations, work[steady.nodes], strict=True):
        if (straight := work[-1] * x / steady.period) > max(y, 0):
            sketch.line(graph.at(x, max(y, 0)), graph.at(x, straight))

    varying, constant = moment_indices(steady.dynamics, words)
    widest = int(np.abs(cycle.energy).argmax())
    turned = cycle.turned[widest]
    curve = graph.at(turned, work[widest])
    line = graph.at(turned, work[-1] * turned / steady.period)
    sketch.label(curve, Symbol("A", varying), LARGE, curve - line)
    sketch.label(line, Symbol("A", constant), LARGE, line - curve)
    return sketch.finish("works")


def energy_diagram(steady: SteadyCycle, scales: EnergyScales) -> Figure:
    """The change of kinetic energy, whose points are projected to the right."""
    energy = steady.dynamics.cycle.energy
    graph = steady.graph(scales.angle, scales.energy, energy)
    return _projected(steady, graph, steady.words.heading("ΔT", "J"), energy, "kinetic-energy")


def inertia_diagram(steady: SteadyCycle, scales: EnergyScales) -> Figure:
    """The reduced inertia's variable part on turned axes, whose points are projected down."""
    inertia = steady.dynamics.variable_inertia
    graph = steady.graph(scales.angle, scales.inertia, inertia, turn=-1j)
    return _projected(steady, graph, steady.inertia_axis, inertia, "reduced-inertia")


def _projected(steady: SteadyCycle, graph: Graph, axis: Words, values: Array, name: str) -> Figure:
    sketch = steady.on_axes(graph, axis, values)
    graph.draw_ticks(sketch, steady.words)
    sketch.curve(graph.at(steady.dynamics.cycle.turned, values))
    for x, y in zip(steady.stations, values[steady.nodes], strict=True):
        sketch.dot(spot := complex(graph.at(x, y)))
        beyond = complex(graph.at(steady.period, y)) + CLEAR * graph.turn
        sketch.foreign.append(Path((spot, beyond), Role.THIN))
    return sketch.finish(name)
