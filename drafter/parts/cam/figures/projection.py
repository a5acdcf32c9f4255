"""The least radius's construction set level with the diagram of s, from which it is projected."""

import numpy as np

from drafter.drawing.figure import Figure, Placed
from drafter.drawing.graphs import OVERRUN, Graph
from drafter.drawing.masks import hide_behind
from drafter.drawing.shapes import Box, Text, primitives
from drafter.drawing.sketch import Sketch
from drafter.figures.plots import Abscissa
from drafter.mechanics.cams.solution import CamSolution
from drafter.parts.cam.figures.least_radius import segments

PROJECTION_LINES = "cam-projection-lines"
CLEAR_OF_TEXT = 0.8 + 0.8j


def level_of(solution: CamSolution, graph: Graph) -> float:
    """The height on paper of the cam's centre, where zero lift is level with the graph's axis."""
    return graph.origin.imag - solution.follower.start / graph.y_scale


def projection_lines(
    solution: CamSolution, across: Abscissa, graph: Graph, diagrams: Figure, construction: Placed
) -> Figure:
    """A level line from each position on the graph of s to its segment on the construction."""
    lift, sketch = solution.motion(solution.stations), Sketch()
    starts = graph.at(across.along(solution.stations), lift.value)
    points, ends, _ = (a / graph.y_scale + construction.offset for a in segments(solution, lift))
    # Positions at one height share a line.
    heights = np.round(starts.imag, 2)
    for height in np.unique(heights):
        level = heights == height
        start = complex(starts[level][0])
        if abs(height - graph.origin.imag) < 0.01:
            start = graph.at(graph.length, 0) + OVERRUN
        nearest = min(points[level].real.min(), ends[level].real.min())
        sketch.line(start, complex(nearest, start.imag))
    texts = [
        shape.box.moved(placed.offset)
        for placed in (Placed(diagrams), construction)
        for shape in primitives(placed.figure.shapes)
        if isinstance(shape, Text)
    ]
    lines = hide_behind(sketch.shapes, [_widened(box).corners for box in texts])
    return Figure(PROJECTION_LINES, tuple(lines), is_overlay=True)


def _widened(box: Box) -> Box:
    half = box.half + CLEAR_OF_TEXT
    return Box.around((box.center - half, box.center + half))
