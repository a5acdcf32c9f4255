"""The diagram of a load over its link's stroke."""

from dataclasses import dataclass

import numpy as np

from drafter.drawing.dimensions import head
from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.lettering import SMALL
from drafter.drawing.scales import scale_for
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import scale_factor
from drafter.figures.linkage.names import Names, position_name
from drafter.mechanics.linkage.loads import applied_loads, load_corners
from drafter.mechanics.linkage.solution import Solution
from drafter.mechanics.plane import Array, dot
from drafter.notation import Words

HEIGHT_TO_WIDTH = 0.55


@dataclass(frozen=True)
class LoadCurve:
    """A link's load along its coordinate: over the cycle, and at the numbered positions."""

    link: int
    travel: Array
    load: Array
    marked: tuple[Array, Array]


def load_curves(solution: Solution) -> list[LoadCurve]:
    machine, curves = solution.machine, []
    corners = load_corners(machine)
    # Far enough from a reversal for the share of the stroke to tell the two sides apart.
    turned = np.concatenate(
        [np.linspace(0, machine.cycle, 721)[:-1], corners - 1e-4, corners + 1e-4]
    )
    turned = np.append(np.sort(turned % machine.cycle), machine.cycle - 1e-4)
    angles = np.concatenate([machine.angles(turned), solution.angles[: len(solution.numbered)]])
    poses = machine.mechanism.move(angles)
    actions = applied_loads(machine, angles, poses)
    for link, travel in machine.travels.items():
        own = [each for each in actions if each.link == link and each.kind != "load"]
        if own and travel.moves:
            load = np.sum([dot(each.value, travel.guide or 1) for each in own], axis=0)
            place = travel.measure(angles, poses).position
            # The larger part of the load is drawn upwards, whichever way the guide points.
            upwards = 1 if load.max() > -load.min() else -1
            place, load, split = place - place.min(), upwards * load + 0 * place, len(turned)
            curves.append(
                LoadCurve(link, place[:split], load[:split], (place[split:], load[split:]))
            )
    return curves


def load_diagram(names: Names, curve: LoadCurve, width: float) -> tuple[Figure, float, float]:
    """The figure, with the scale factors of the travel and of the load."""
    solution, words, sketch = names.solution, names.words, Sketch()
    slides = solution.machine.travels[curve.link].guide is not None
    action = next(
        a
        for a in solution.actions
        if a.link == curve.link and a.kind not in ("load", "weight", "inertia")
    )
    symbol, (low, high), length = names.action(action), span(curve.load), float(curve.travel.max())
    x_name, x_unit, y_unit = ("s", "m", "N") if slides else ("ψ", "rad", "N·m")
    x_scale, y_scale = scale_for(length, width), scale_for(high - low, HEIGHT_TO_WIDTH * width)
    graph = Graph(0j, x_scale, y_scale, length, low, high)
    graph.draw_axes(sketch, words.heading(x_name, x_unit), words.heading(symbol, y_unit))
    graph.draw_ticks(sketch, words)
    path = graph.at(curve.travel, curve.load)
    sketch.curve(path)
    for start in (len(path) // 5, 7 * len(path) // 10):
        sketch.add(
            head(complex(path[start + 1]), complex(path[start + 1] - path[start]), Role.MAIN, 5)
        )

    every = -(-len(solution.numbered) // 24)
    points: list[tuple[complex, Words]] = []
    for position, x, y in list(zip(solution.numbered, *curve.marked, strict=True))[::every]:
        sketch.line(graph.at(x, 0), graph.at(x, y))
        points.append((graph.at(x, y), position_name(position)))
    sketch.label_points(points, SMALL, graph.at(length / 2, (low + high) / 2))
    scales = [
        scale_factor(words, x_name, x_scale, x_unit),
        scale_factor(words, symbol.base, y_scale, y_unit),
    ]
    title = words.say("sheet.load_diagram", link=curve.link)
    return sketch.finish(f"load-diagram-{curve.link}", title, scales), x_scale, y_scale
