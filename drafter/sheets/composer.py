"""Laying out a topic whose figures each have scales of their own."""

from collections.abc import Callable
from functools import cache

from drafter.drawing.blocks import Block, fixed
from drafter.drawing.figure import Figure
from drafter.drawing.filling import Scales
from drafter.drawing.scales import Ladder, scale_ladder, size_ladder
from drafter.figures.plots import Plot, draw_plot
from drafter.language import Language
from drafter.sheets.sheet import Topic, lay_out

HEIGHTS = (40.0, 55.0, 70.0, 90.0, 115.0, 145.0, 180.0, 220.0, 280.0, 360.0)


class Composer:
    """Collects figures in reading order; `topic` then finds the scales that fill the sheet."""

    def __init__(self, name: str, words: Language) -> None:
        self.name, self.words = name, words
        self.ladders: dict[str, Ladder] = {}
        self.blocks: list[Callable[[Scales], Block]] = []
        self.plots: list[Plot] = []
        self.in_millimetres: set[str] = set()

    def add(self, figure: Figure) -> None:
        block = fixed(figure)
        self.blocks.append(lambda _: block)

    def add_scaled(
        self, key: str, draw: Callable[[float], Figure], extent: float, suitable: float
    ) -> None:
        """`draw` takes the scale factor `key`; `extent` should be about `suitable` mm long."""
        self.ladders[key] = scale_ladder(extent, 0.45 * suitable, suitable, min(2 * suitable, 480))
        block = cache(lambda scale: fixed(draw(scale)))
        self.blocks.append(lambda scales: block(scales[key]))

    def add_plot(self, key: str, plot: Plot, width: float = 200, height: float = 65) -> None:
        self.ladders[key] = scale_ladder(
            plot.abscissa.length, 0.6 * width, width, max(330, 1.5 * width)
        )
        self.ladders[plot.name] = size_ladder(HEIGHTS, height)
        self.plots.append(plot)
        if plot.abscissa.unit == "mm":
            self.in_millimetres.add(key)
        block = cache(lambda across, tall: fixed(draw_plot(plot, across, tall, self.words)))
        self.blocks.append(lambda scales: block(scales[key], scales[plot.name]))

    def topic(self) -> Topic:
        scales, pages = lay_out(
            self.ladders, lambda chosen: [block(chosen) for block in self.blocks]
        )
        scales |= {key: scales[key] / 1000 for key in self.in_millimetres}
        for plot in self.plots:
            scales |= plot.scales(scales.pop(plot.name))
        return Topic(self.name, scales, pages)
