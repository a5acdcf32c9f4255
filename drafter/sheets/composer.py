"""Stating a topic's sheet: its scales, and where its figures stand."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.layouts import Chosen, Drawing, Piece, drawing
from drafter.drawing.scales import Scale, alike_scales
from drafter.figures.plots import Plot, draw_plot
from drafter.sheets.board import Board

DIAGRAM_HEIGHT = 50.0


class Composer:
    """One topic's scales and layouts. Sizes are stated for A1, and shrink with the paper.

    With no `title` of its own, it has the phrase of its name in [sheet].
    """

    def __init__(self, name: str, board: Board, title: str = "") -> None:
        self.name, self.board, self.words, self.title = name, board, board.words, title
        # In the order in which they grow, where not all can have their suitable sizes.
        self.scales: list[Scale] = []
        self.named: dict[str, Scale] = {}
        self.aliases: dict[str, str] = {}
        self.layouts: list[Piece] = []
        self.optional: list[str] = []
        self.for_note: list[Piece] = []
        # The layouts of a sheet that it shares with the topic before it, if it states them.
        self.joint_layouts: list[Piece] = []
        # Whether it shares that sheet even if the user does not ask.
        self.is_joined = False
        # Where choosing among ways to state the topic takes drawing: what gives the one chosen.
        self.stands_for: Callable[[], Composer] | None = None
        self._reports: list[Callable[[Chosen], Mapping[str, float]]] = []

    def fixed(self, key: str) -> float | None:
        """The value that the user gives to this scale factor, in its unit in the results."""
        return self.board.style.scales.get(self.name, {}).get(key)

    def scale(
        self,
        key: str,
        extent: float,
        least: float,
        suitable: float,
        unit: float = 1.0,
        weight: float = 1.0,
    ) -> Scale:
        """The factor `key` of the results, which draws `extent` at least `least` mm long.

        `unit` is the size in SI of the extent's unit. A key that is taken gives the same scale.
        """
        if key not in self.named:
            given = self.fixed(key)
            scale = Scale(float(extent), least, suitable, given and _rounded(given / unit), weight)
            self.scales.append(scale)
            self.named[key] = scale
            self.derive(lambda value: {key: value * unit}, scale)
        return self.named[key]

    def size(self, least: float, suitable: float) -> Scale:
        """A length on paper that is chosen as a scale is, but is no part of the results."""
        self.scales.append(Scale(None, least, suitable))
        return self.scales[-1]

    def derive(self, factors: Callable[..., Mapping[str, float]], *scales: Scale) -> None:
        """Put into the results factors that follow from these scales.

        Each must take its `fixed` value if it has one, or else that value is refused.
        """
        self._reports.append(lambda chosen: factors(*(chosen[each] for each in scales)))

    def alias(self, key: str, same_as: str) -> None:
        """A second name in the results for one factor."""
        self.aliases[key] = same_as

    def scaled(
        self,
        key: str,
        draw: Callable[[float], Piece],
        extent: float,
        least: float,
        suitable: float,
    ) -> Drawing:
        """A drawing with one scale."""
        return drawing(draw, self.scale(key, extent, least, suitable))

    def plot(self, key: str, plot: Plot, width: float = 200, height: float = 65) -> Drawing:
        """A plot about `width` mm wide, whose diagrams are each about `height` high."""
        across = plot.abscissa
        along = self.scale(key, across.length, 0.6 * width, width, _in_si(across.unit))
        return drawing(partial(self._draw_plot, plot), along, *self.ordinates(plot, height))

    def ordinates(self, plot: Plot, height: float) -> list[Scale]:
        """The scales of a plot's diagrams, which make them alike and about `height` mm high."""
        share, extents = self.board.paper.share, [float(np.ptp(a.span)) for a in plot.panels]
        factors = alike_scales(extents, share * height, share * DIAGRAM_HEIGHT)
        return [
            self.scale(a.key, extent, DIAGRAM_HEIGHT, extent / factor / share, _in_si(a.unit))
            for a, extent, factor in zip(plot.panels, extents, factors, strict=True)
        ]

    def _draw_plot(self, plot: Plot, across: float, *ordinates: float) -> Figure:
        return draw_plot(plot, across, ordinates, self.words)

    def on_request(self, name: str, make: Callable[[], Piece], in_note: bool = False) -> Piece:
        """The figure `name` if `sheets.add` asks for it. One that is `in_note` is drawn anyway."""
        self.optional.append(name)
        if self.board.adds(name):
            return make()
        self.for_note += [make()] if in_note else []
        return None

    def lay(self, *layouts: Piece) -> "Composer":
        """State the layouts, the best first. The first has the figures in their reading order."""
        self.layouts = list(layouts)
        return self

    def factors(self, chosen: Chosen) -> dict[str, float]:
        """Its scale factors as the results give them."""
        found = {key: _rounded(a) for each in self._reports for key, a in each(chosen).items()}
        return found | {key: found[same] for key, same in self.aliases.items() if same in found}


def _in_si(unit: str) -> float:
    return 1e-3 if unit == "mm" else 1.0


def _rounded(value: float) -> float:
    return float(f"{value:.12g}")
