"""Figures as the note prints them: reduced to suit a page, with lettering that still reads."""

import math
from collections.abc import Sequence

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.lettering import LARGE, write
from drafter.drawing.shapes import Box, Role, Shape, Text, bounds, moved, primitives
from drafter.drawing.shrinking import shrunk
from drafter.frozen import frozen
from drafter.language import Language
from drafter.note.page_rules import MM, WIDTH

# At this zoom a sheet's lettering of 3.5 mm is 8.5 pt, and its indices 6.1 pt.
ZOOM, SMALL_FIGURE_ZOOM = 0.62, 0.8
# Millimetres of the page.
ROOM, USUAL_HEIGHT, TALLEST, APART = WIDTH / MM - 2, 72.0, 185.0, 6.0
# Lines are drawn no closer than this share of their distance on the sheet, if the page allows.
TIGHTEST = 0.55
# A figure with many labels is spread until each has so many mm², but no further than the loosest.
MANY_LABELS, LABEL_ROOM, LOOSEST = 18, 850.0, 1.5
# The share of that size under which it no longer stands beside another.
CROWDED = 0.75
MOST_TRIALS = 5


@frozen(eq=False)
class Print:
    """A picture's shapes, with the factor at which they go onto the page."""

    shapes: tuple[Shape, ...]
    box: Box
    zoom: float


def printed(figures: Sequence[Figure], words: Language, size: float = 1.0) -> Print:
    """A picture's figures side by side, at about `size` times their usual height.

    Scale factors are left out, as reducing would make them false.
    """
    parts = [
        _fitted(figure, width, size)
        for figure, width in zip(figures, _widths(figures, size), strict=True)
    ]
    shapes, left = list(parts[0]), 0.0
    if len(parts) > 1:
        shapes = []
        for letter, part in zip(words.text("note.part_letters"), parts, strict=False):
            box = bounds(part)
            shapes += [moved(each, complex(left - box.left, -box.bottom)) for each in part]
            shapes += write(complex(left + box.width / 2, -2 * LARGE), f"{letter})", LARGE)
            left += box.width + APART / ZOOM
    box = bounds(shapes)
    is_small = box.width + box.height < 130 * size
    zoom = min(SMALL_FIGURE_ZOOM if is_small else ZOOM, ROOM / max(box.width, 1))
    return Print(tuple(shapes), box, min(zoom, TALLEST / max(box.height, 1)))


def are_crowded(figures: Sequence[Figure]) -> bool:
    """Whether one of these figures would lack room for its labels, if they stood side by side."""
    return any(
        width < CROWDED * _roomy(figure) * figure.body_box.width
        for figure, width in zip(figures, _widths(figures, 1.0), strict=True)
    )


def _widths(figures: Sequence[Figure], size: float) -> list[float]:
    """Each figure's share of a row's width."""
    widths = [max(each.body_box.width, 1) * _tightness(each, size) for each in figures]
    room = (ROOM - APART * (len(figures) - 1)) / ZOOM
    return [room * width / sum(widths) for width in widths]


def _roomy(figure: Figure) -> float:
    """The share of its size at which a figure with many labels has room for them; else 0."""
    texts = (a for a in primitives(figure.body) if isinstance(a, Text) and a.role is not Role.SCALE)
    places = np.array(list({each.inscription: each.at for each in texts}.values()))
    if len(places) < MANY_LABELS:
        return 0.0
    # The rectangle that they would fill evenly: labels gather, and leave a figure's corners bare.
    area = 12 * float(places.real.std() * places.imag.std())
    return min(math.sqrt(LABEL_ROOM * len(places) / max(area, 1)), LOOSEST)


def _tightness(figure: Figure, size: float) -> float:
    usual = USUAL_HEIGHT / ZOOM / max(figure.body_box.height, 1)
    return max(min(max(usual, TIGHTEST) * size, 1.0), _roomy(figure) * math.sqrt(size))


def _fitted(figure: Figure, width: float, size: float) -> list[Shape]:
    """The figure drawn closer until it fits. Its lettering keeps its size, so it takes trials."""
    body: list[Shape] = list(primitives(a for a in figure.body if a.role is not Role.SCALE))
    box, share, height = figure.body_box, _tightness(figure, size), TALLEST / ZOOM - 3 * LARGE
    share = min(share, width / max(box.width, 1), height / max(box.height, 1))
    shapes = body
    for _ in range(MOST_TRIALS if abs(share - 1) > 0.1 or box.width > width else 0):
        box = bounds(shapes := shrunk(body, share))
        if (excess := max(box.width / width, box.height / height)) <= 1:
            break
        share /= 1.02 * excess**1.3
    return shapes
