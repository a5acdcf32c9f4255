"""Load and indicator diagrams."""

from itertools import pairwise

import numpy as np

from drafter.drawing.dimensions import head
from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.lettering import SMALL
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import scale_factor
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.linkage.loads import applied_loads, load_corners, piston_state
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.plane import Array, dot
from drafter.notation import Rich, Symbol, Words, joined
from drafter.parts.linkage.figures.names import Names, position_name

# A symbol and its unit.
Axis = tuple[Symbol, str]


@frozen
class LoadCurve:
    """The data of one load or indicator diagram.

    Points over the cycle or the pass, then one for each numbered position. `key` is the link's
    number, with a suffix for a second curve of the same link.
    """

    key: str
    link: int
    title: str
    across: Axis
    up: Axis
    xs: Array
    ys: Array

    @property
    def printed(self) -> tuple[float, str]:
        """The size and the name of the unit in which its ordinates are printed."""
        return (1e6, "MPa") if self.up[1] == "Pa" else (1, self.up[1])

    @property
    def extents(self) -> tuple[float, float]:
        """The lengths of the abscissa and of the ordinate, in their units."""
        return float(self.xs.max()), float(np.ptp(span(self.ys)))


def _samples(machine: Machine) -> Array:
    """Rising distances from position 0, with one on either side of each corner of a load."""
    corners, even = load_corners(machine), np.linspace(0, machine.cycle, 721)
    # Far enough from a reversal for the share of the stroke to tell the two sides apart.
    gap = 1e-4 * min(machine.driving.unit, machine.cycle)
    near = np.concatenate([even[:-1], corners - gap, corners + gap])
    if machine.driving.is_cyclic:
        return np.append(np.sort(near % machine.cycle), machine.cycle - gap)
    # Samples that differ only by rounding would look like reversals.
    inside = np.unique(np.round(near / gap, 1)) * gap
    return np.concatenate(
        [[0], inside[(inside > 0) & (inside < machine.cycle - gap / 2)], even[-1:]]
    )


def load_curves(names: Names) -> list[LoadCurve]:
    """The curves for a machine's load and indicator diagrams; none if it is known at one place."""
    analysis, machine = names.analysis, names.analysis.machine
    if machine.driving.is_fixed:
        return []
    turned = np.append(_samples(machine), [position.turned for position in analysis.numbered])
    angles = machine.angles(turned)
    poses = machine.mechanism.move(angles)

    found: list[LoadCurve] = []

    def add(link: int, title: str, across: Axis, up: Axis, xs: Array, ys: Array) -> None:
        if not (machine.driving.is_cyclic or ys.any()):
            return
        # An instant needs a diagram only to read a changing load from.
        if machine.driving.is_instant and np.allclose(np.abs(ys[ys != 0]), np.abs(ys).max()):
            return
        before = sum(each.link == link for each in found)
        key = f"{link}_{before + 1}" if before else str(link)
        found.append(LoadCurve(key, link, title, across, up, xs, ys))

    for cylinder in machine.cylinders:
        state, link = piston_state(machine, cylinder, angles, poses), cylinder.gas.link
        travel = state[2] * (machine.travels[cylinder.gas.coordinate].stroke or 0)
        sides = zip(("indicator", "indicator_back"), cylinder.pressures(*state), strict=True)
        for title, pressure in sides:
            if pressure.any():
                add(link, title, (Symbol("s"), "m"), (Symbol("p"), "Pa"), travel, pressure)
    for action in applied_loads(machine, angles, poses):
        up = names.action(action), "N" if action.point else "N·m"
        if (
            action.coordinate
            and action.kind == "resistance"
            and not action.is_opposite
            and (coordinate := machine.travels[action.coordinate]).moves
        ):
            place = coordinate.measure(angles, poses).position
            if machine.driving.is_range and place[-1] < place[0]:
                # A single pass reads from left to right.
                place = -place
            load = dot(action.value, coordinate.direction(poses))
            # The larger part of the load is drawn upwards, whichever way the guide points.
            load = load if load.max() > -load.min() else -load
            across = (Symbol("s"), "m") if action.point else (Symbol("ψ"), "rad")
            add(action.link, "load_diagram", across, up, place - place.min(), load)
        elif action.kind == "load" and len(action.value) > 1:
            peak = action.value[np.abs(action.value).argmax()]
            along = peak / abs(peak) if action.point and peak else 1
            across = Symbol("φ"), "rad"
            add(action.link, "load_diagram", across, up, turned, dot(action.value, along))
    return found


def _arrow_places(names: Names, path: Array) -> list[int]:
    """The points of a curve at which arrows show the way: one for each stroke."""
    linkage = names.analysis.linkage
    if linkage.driving.is_cyclic:
        strokes = 2 * linkage.turns
        return [int((k + 0.42) * len(path) / strokes) for k in range(strokes)]
    turns = np.flatnonzero(np.diff(np.diff(path.real) > 0)) + 1
    return [
        first + int(0.42 * (last - first))
        for first, last in pairwise([0, *turns, len(path) - 1])
        if abs(path[last].real - path[first].real) > 8
    ]


def load_factors(words: Language, curve: LoadCurve, x_scale: float, y_scale: float) -> list[Rich]:
    """The captions of a load diagram's two scale factors."""
    shown, unit = curve.printed
    return [
        scale_factor(words, curve.across[0].base, x_scale, curve.across[1]),
        scale_factor(words, curve.up[0].base, y_scale / shown, unit),
    ]


def load_diagram(names: Names, curve: LoadCurve, x_scale: float, y_scale: float) -> Figure:
    """The figure of one load curve, with its positions marked."""
    numbered, words, sketch = names.analysis.numbered, names.words, Sketch()
    (low, high), length, count = span(curve.ys), float(curve.xs.max()), len(numbered)
    graph = Graph(0j, x_scale, y_scale, length, low, high)
    symbol, (shown, unit) = curve.up[0], curve.printed
    graph.draw_axes(sketch, words.heading(*curve.across), words.heading(symbol, unit))
    Graph(0j, x_scale, y_scale / shown, length, low / shown, high / shown).draw_ticks(sketch, words)
    path = graph.at(curve.xs[:-count], curve.ys[:-count])
    sketch.curve(path)
    for start in _arrow_places(names, path):
        # A formula's many corners may give the same point twice.
        ways = (complex(path[start + 1] - point) for point in path[start::-1])
        way = next((each for each in ways if abs(each) > 1e-9), 1 + 0j)
        sketch.add(head(complex(path[start + 1]), way, Role.MAIN, 5))

    points: list[tuple[complex, Words]] = []
    for position, x, y in list(zip(numbered, curve.xs[-count:], curve.ys[-count:], strict=True))[
        :: -(-count // 24)
    ]:
        sketch.line(graph.at(x, 0), graph.at(x, y))
        points.append((graph.at(x, y), position_name(position)))
    # Up and to the right, so that no number stands among the ticks of the axis.
    sketch.label_points(points, SMALL, -1e4 * (1 + 1j))
    scales = load_factors(words, curve, x_scale, y_scale)
    title = words.say(f"sheet.{curve.title}", link=curve.link)
    # A lone diagram must be low, to stand under the plan; several stand in a row, so are narrow.
    lines = [joined(";  ", scales)] if len(load_curves(names)) == 1 else scales
    return sketch.finish(f"load-diagram-{curve.key}", title, lines)
