"""The crank's true speed in its allowed band, and its acceleration."""

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.graphs import Graph, span
from drafter.drawing.lettering import SMALL
from drafter.drawing.scales import scale_for
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import equality, scale_factor
from drafter.language import Language
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.plane import Array
from drafter.notation import Symbol


def speed_scales(dynamics: Dynamics, height: float) -> tuple[float, float]:
    slow, fast = dynamics.limits
    return scale_for(fast - slow, height), scale_for(float(np.ptp(span(dynamics.epsilon))), height)


def true_speed(
    dynamics: Dynamics, positions: Array, angle: float, scale: float, words: Language
) -> Figure:
    """The axis is drawn at the mean speed, so that the band fills the diagram."""
    mean, (slow, fast) = dynamics.mean_speed, dynamics.limits
    graph = Graph(0j, angle, scale, float(dynamics.cycle.turned[-1]), slow - mean, fast - mean)
    sketch = _plot(graph, dynamics, positions, dynamics.omega - mean)
    graph.draw_axes(sketch, words.heading("φ", "rad"), words.heading("ω", "rad/s"))
    graph.draw_ticks(sketch, words, base=mean)
    for speed, index in ((fast, "max"), (mean, words.index("mean")), (slow, "min")):
        ends = graph.at(0, speed - mean), graph.at(graph.length, speed - mean)
        if speed != mean:
            sketch.line(*ends, Role.DASHED)
        text = equality(words, Symbol("ω", index), speed, "rad/s")
        sketch.label_line(*ends, text, SMALL, -1j if speed == slow else 1j)
    scales = [scale_factor(words, "ω", scale, "rad/s"), scale_factor(words, "φ", angle, "rad")]
    return sketch.finish("true-speed", words.say("sheet.true_speed"), scales)


def true_acceleration(
    dynamics: Dynamics, positions: Array, angle: float, scale: float, words: Language
) -> Figure:
    graph = Graph(0j, angle, scale, float(dynamics.cycle.turned[-1]), *span(dynamics.epsilon))
    sketch = _plot(graph, dynamics, positions, dynamics.epsilon)
    graph.draw_axes(sketch, words.heading("φ", "rad"), words.heading("ε", "rad/s²"))
    graph.draw_ticks(sketch, words)
    scales = [scale_factor(words, "ε", scale, "rad/s²"), scale_factor(words, "φ", angle, "rad")]
    return sketch.finish("true-acceleration", words.say("sheet.true_acceleration"), scales)


def _plot(graph: Graph, dynamics: Dynamics, positions: Array, values: Array) -> Sketch:
    sketch, xs = Sketch(), np.append(positions, graph.length)
    numbers = [str(k % len(positions)) for k in range(len(xs))]
    graph.draw_ordinates(sketch, xs, values[dynamics.cycle.nodes(xs)], numbers)
    sketch.curve(graph.at(dynamics.cycle.turned, values))
    return sketch
