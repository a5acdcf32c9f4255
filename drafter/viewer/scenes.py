"""What the page's script can play back: things with a place in every frame."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from markupsafe import Markup

from drafter.drawing import svg
from drafter.drawing.shapes import Box, Shape, bounds
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.plane import Array
from drafter.notation import Symbol, Words, rich

# Every scene is about this many units across, which suits symbols sized for paper.
SCENE = 170.0
CHART_HEIGHT = 70


def html(words: Words) -> Markup:
    """Rich text as escaped HTML, with symbols in italics and their indices set."""
    pieces = []
    for piece in rich(words):
        if isinstance(piece, Symbol):
            parts = (("i", piece.base), ("sub", piece.sub), ("sup", piece.sup))
            pieces += [f"<{tag}>{svg.escaped(text)}</{tag}>" for tag, text in parts if text]
        else:
            pieces.append(svg.escaped(piece))
    return Markup("".join(pieces))


def _label(words: Words, place: str) -> str:
    pieces = []
    for piece in rich(words):
        base, index = (piece.base, piece.sub) if isinstance(piece, Symbol) else (piece, "")
        pieces.append(svg.escaped(base))
        if index:
            pieces.append(f'<tspan dy="1.6" font-size="72%">{svg.escaped(index)}</tspan>')
            pieces.append('<tspan dy="-1.6">&#8203;</tspan>')
    return f"<text {place}>{''.join(pieces)}</text>"


def _hundredths(values: Any) -> list[int]:
    """Whole numbers, as JSON takes several times as long over fractions."""
    return np.rint(100 * np.clip(np.nan_to_num(values), -1e12, 1e12)).astype(np.int64).tolist()


@dataclass
class Scene:
    """One moving picture of the viewer, as SVG elements and their places in every frame.

    `scale` is the quantity in one unit of the picture. An element's `data-track` is the index of
    its columns in `tracks`: x, y and angle for what moves, and 1 or 0 if it comes and goes; or
    both ends of a line. All are in hundredths.
    """

    title: Words
    scale: float
    tracks: list[list[list[int]]] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)
    reach: list[Array] = field(default_factory=list)

    def still(self, shapes: Sequence[Shape], style: str = "frame") -> None:
        if shapes:
            self.parts.append(f'<g class="{style}">{svg.elements(shapes)}</g>')
            self.reach.append(np.array(bounds(shapes).corners))

    def body(
        self,
        shapes: Sequence[Shape],
        places: Array,
        axes: Array,
        style: str = "link",
        reach: Iterable[complex] = (),
        shown: Array | None = None,
    ) -> None:
        """Shapes in the body's own axes. Without `reach`, its box stands for it in the view."""
        if shapes:
            self._move(f'class="{style}"', svg.elements(shapes), places, axes, shown)
            self.reach += [
                places / self.scale + axes * point
                for point in list(reach) or bounds(shapes).corners
            ]

    def point(
        self, symbol: Words, places: Array, name: str = "", is_pin: bool = False, gap: float = 2.6
    ) -> None:
        letter = _label(symbol, f'x="{gap}" y="{-gap}"')
        mark = f'<circle r="{1.7 if is_pin else 0.8}"/>{letter}'
        self._move(
            f'class="point{" pin" * is_pin}" data-point="{svg.escaped(name)}"',
            mark,
            places,
            np.ones(1),
        )
        self.reach.append(places / self.scale)

    def label(self, words: Words, places: Array, style: str, shown: Array | None = None) -> None:
        """Upright words with their middle at `places`, in the frames in which they are `shown`."""
        text = _label(words, 'y="2" text-anchor="middle"')
        self._move(f'class="label {style}"', text, places, np.ones(1), shown)
        self.reach.append(places / self.scale)

    def line(self, tails: Array, tips: Array, style: str) -> None:
        ends = [np.atleast_1d(each) / self.scale for each in (tails, tips)]
        self.parts.append(f'<line class="{style}" data-track="{len(self.tracks)}"/>')
        self.tracks.append([_hundredths(each) for end in ends for each in (end.real, -end.imag)])
        self.reach += ends

    def _move(
        self, attributes: str, content: str, places: Array, axes: Array, shown: Array | None = None
    ) -> None:
        self.parts.append(f'<g {attributes} data-track="{len(self.tracks)}">{content}</g>')
        self.follow(places, axes, shown)

    def follow(self, places: Array, axes: Array, shown: Array | None = None) -> None:
        """Add the track of a body's axes."""
        self.tracks.append(
            [
                _hundredths(each)
                for each in (
                    places.real / self.scale,
                    -places.imag / self.scale,
                    -np.angle(axes, deg=True),
                    *([] if shown is None else [1.0 * shown]),
                )
            ]
        )

    @property
    def markup(self) -> Markup:
        return Markup("".join(self.parts))

    @property
    def view(self) -> str:
        points = np.nan_to_num(np.concatenate([each.ravel() for each in self.reach]))
        center = (
            complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max())
            / 2
        )
        half = complex(max(np.ptp(points.real), 0.7 * SCENE), np.ptp(points.imag)) / 2
        return svg.view_box(Box.around([center - half, center + half]), 13)


@frozen
class LateScene:
    """A scene that is drawn only if it is to be shown: the editor shows one at a time."""

    title: Words
    draw: Callable[[], Scene]


@frozen
class Gauge:
    """A value in every frame, shown as a number and, if `is_charted`, as a curve with a cursor."""

    symbol: Words
    unit: str
    values: Array
    is_charted: bool = True

    def texts(self, words: Language) -> list[str]:
        peak = float(np.nanmax(np.abs(self.values), initial=0)) or 1
        decimals = int(np.clip(3 - np.floor(np.log10(peak)), 0, 9))
        values = (np.round(self.values, decimals) + 0.0).tolist()
        shown = " ".join(map(f"{{:.{decimals}f}}".format, values))
        return shown.replace(".", words.separator).replace("-", "−").replace("nan", "—").split()

    @property
    def heights(self) -> list[float]:
        """In the chart, of each value and last of zero."""
        values = np.append(np.nan_to_num(self.values), 0)
        return ((values.max() - values) / (np.ptp(values) or 1) * CHART_HEIGHT).round(2).tolist()


@frozen
class Player:
    """Scenes and gauges that move with one slider, which runs over `cycle` degrees.

    `angles` are what the slider shows in each frame: degrees, or metres if it `slides`.
    `positions` are the frames of the numbered positions, by their names. The `late` scenes come
    after the others.
    """

    name: str
    angles: Array
    cycle: int
    scenes: list[Scene]
    readings: list[Gauge]
    slides: bool = False
    positions: Mapping[str, int] = field(default_factory=dict)
    late: Sequence[LateScene] = ()

    def playback(self, words: Language) -> dict[str, Any]:
        """What the script needs to run its slider."""
        unit = f"\u00a0{words.unit('m')}" if self.slides else "°"
        return {
            "angles": [
                f"{place + 0.0:.4g}{unit}".replace(".", words.separator).replace("-", "−")
                for place in self.angles.round(6).tolist()
            ],
            "turns": self.cycle // 360,
            "positions": list(self.positions.items()),
        }
