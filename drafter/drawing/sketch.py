"""A figure in the making: the draughtsman's instruments."""

import cmath
from collections.abc import Iterable, Sequence

import numpy as np

from drafter.drawing import dimensions
from drafter.drawing.figure import Figure, footnote, heading
from drafter.drawing.labels import Label, is_breakable, place_labels
from drafter.drawing.lettering import SMALL, TITLE, Align, write
from drafter.drawing.masks import hide_behind, simplified
from drafter.drawing.shapes import Arc, Hatch, Path, Role, Shape, bounds, outline
from drafter.notation import Words, joined

SHORTEST_VECTOR = 2.0
VECTOR_HEAD = 4.5
DOT = 0.6
SAME_POINT = 1.0


class Sketch:
    """A figure being drawn: it collects shapes and labels until `finish` makes the Figure."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.foreign: list[Shape] = []
        self._labels: list[Label] = []

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def line(self, start: complex, end: complex, role: Role = Role.THIN) -> None:
        if abs(end - start) > 1e-6:
            self.add(Path((complex(start), complex(end)), role))

    def polyline(self, points: Iterable[complex], role: Role, closed: bool = False) -> None:
        self.add(Path(tuple(map(complex, points)), role, closed))

    def curve(self, points: Iterable[complex], role: Role = Role.MAIN) -> None:
        """A NaN breaks it."""
        path = np.array(points if isinstance(points, np.ndarray) else list(points), complex)
        for run in np.split(path, np.flatnonzero(np.diff(np.isfinite(path))) + 1):
            if len(run) > 1 and np.isfinite(run[0]) and len(set(kept := simplified(run))) > 1:
                self.add(Path(kept, role))

    def circle(self, center: complex, radius: float, role: Role = Role.THIN) -> None:
        self.add(Arc(complex(center), radius, role))

    def dot(self, center: complex) -> None:
        self.circle(center, DOT, Role.VECTOR)

    def hatch(self, ring: Iterable[complex], spacing: float = 2.0, mirrored: bool = False) -> None:
        self.add(Hatch((tuple(map(complex, ring)),), spacing, mirrored))

    def vector(
        self,
        tail: complex,
        tip: complex,
        name: str = "",
        role: Role = Role.VECTOR,
        has_head: bool = True,
    ) -> None:
        """A line of true length; one that is too short for a head gets none."""
        tail, tip = complex(tail), complex(tip)
        if (length := abs(tip - tail)) > 1e-6:
            self.add(Path((tail, tip), role, name=name))
        if has_head and length >= SHORTEST_VECTOR:
            self.add(dimensions.head(tip, tip - tail, role, min(VECTOR_HEAD, 0.7 * length)))

    def turning_arrow(
        self, center: complex, middle: complex, length: float, sense: float
    ) -> complex:
        """An arc about `center` through `middle`, with a head in that sense; returns its tip."""
        radius, angle = cmath.polar(middle - center)
        sweep, sign = min(length / radius, 4.2), 1 if sense > 0 else -1
        arc = Arc(center, radius, Role.VECTOR, angle - sweep / 2, sweep)
        tip = arc.at((1 + sign) / 2)
        lean = cmath.rect(1, -sign * VECTOR_HEAD / 2 / radius)
        self.add(
            arc, dimensions.head(tip, 1j * sign * (tip - center) * lean, Role.VECTOR, VECTOR_HEAD)
        )
        return tip

    def cover(self, symbols: Sequence[Path | Arc]) -> None:
        """Draw closed symbols so that they hide what is under them."""
        rings = [
            [shape.at(k / 24) for k in range(24)] if isinstance(shape, Arc) else outline(shape)
            for shape in symbols
        ]
        self.shapes = [*hide_behind(self.shapes, rings), *symbols]

    def text(
        self,
        at: complex,
        words: Words,
        height: float = SMALL,
        align: Align = "center",
        role: Role = Role.TEXT,
    ) -> None:
        """Words at a fixed place; labels keep clear of them."""
        self.shapes += write(at, words, height, align, role)

    def label(
        self,
        at: complex,
        words: Words,
        height: float = SMALL,
        prefer: complex = 0j,
        clearance: float = 0.8,
        on_leader: bool = False,
    ) -> None:
        label = Label(words, height, complex(at), None, complex(prefer), clearance, on_leader)
        self._labels.append(label)

    def label_line(
        self,
        start: complex,
        end: complex,
        words: Words,
        height: float = SMALL,
        prefer: complex = 0j,
        on_leader: bool = False,
    ) -> None:
        ends = complex(start), complex(end)
        self._labels.append(Label(words, height, *ends, complex(prefer), on_leader=on_leader))

    def label_points(
        self, points: Iterable[tuple[complex, Words]], height: float, away_from: complex
    ) -> None:
        """Dots with any names; points that coincide on paper share both."""
        groups: list[tuple[complex, list[Words]]] = []
        for at, words in points:
            names = next((names for spot, names in groups if abs(spot - at) < SAME_POINT), None)
            if names is None:
                groups.append((at, [words]))
            elif words not in names:
                names.append(words)
        for at, names in groups:
            self.dot(at)
            if any(names):
                self.label(at, joined(", ", filter(None, names)), height, at - away_from)

    def finish(
        self,
        name: str,
        title: Words = "",
        scales: Sequence[Words] = (),
        remark: Words = "",
        title_height: float = TITLE,
        title_below: bool = False,
    ) -> Figure:
        """Place the labels, points before lines, and add the heading."""
        body = list(self.shapes)
        if self._labels:
            lettering, breaks = place_labels(self._labels, self.shapes, self.foreign)
            body += lettering
            thin = hide_behind(filter(is_breakable, body), [box.corners for box in breaks])
            body = [*thin, *(shape for shape in body if not is_breakable(shape))]
        if remark:
            body += footnote(remark, bounds(body))
        top = heading(title, scales, bounds(body), title_height, title_below) if title else ()
        return Figure(name, tuple(body), top)
