"""Constructions of vectors, with their crowded corners repeated in detail views (GOST 2.305)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from drafter.drawing.corners import Corner, Gap, crowded_corners
from drafter.drawing.figure import Detail, Figure, Placed
from drafter.drawing.lettering import LARGE, write
from drafter.drawing.shapes import Box, Path, Role, Shape, Text, bounds, moved, outline
from drafter.drawing.sketch import SHORTEST_VECTOR, Sketch
from drafter.frozen import frozen
from drafter.notation import Words, number, plain

MOST_DETAILS = 2
# How much it matters to see a lettered vector, and to tell a point from its neighbour.
VECTOR_WEIGHT, POINT_WEIGHT = 2.0, 0.5
# Nothing shorter is a length at all; and the least ring that the eye finds.
NOTHING, LEAST_RING = 1e-6, 3.5
# A vector that is cut at the rim is lettered if so much of it shows, unless the view is busy.
LETTERED_PART, MOST_LABELS = 12.0, 11
CLEARANCE, STEP = 5.0, 4.0
# So many of a view's places are tried together, from the best on.
AT_ONCE = 400


@frozen
class Arrow:
    """A vector, with its name for CAD and any label."""

    tail: complex
    tip: complex
    name: str
    role: Role = Role.VECTOR
    label: Words = ""

    @property
    def length(self) -> float:
        return abs(self.tip - self.tail)


@dataclass
class Construction:
    """Vectors, thin lines and points, in millimetres. The first point is where it starts.

    Labels are `height` high, and keep to the side away from `middle`.
    """

    height: float
    middle: complex
    arrows: list[Arrow] = field(default_factory=list)
    lines: list[tuple[complex, complex]] = field(default_factory=list)
    points: list[tuple[complex, Words]] = field(default_factory=list)

    def corners(self) -> list[Corner]:
        """Where it is too crowded to be read."""
        gaps = [
            Gap(each.tail, each.tip, VECTOR_WEIGHT)
            for each in self.arrows
            if each.label and each.length > NOTHING
        ]
        spots = list({complex(np.round(at, 5)): at for at, _ in self.points}.values())
        for at in spots:
            if others := [each for each in spots if abs(each - at) > 100 * NOTHING]:
                gaps.append(Gap(at, min(others, key=lambda each: abs(each - at)), POINT_WEIGHT))
        return crowded_corners(gaps, MOST_DETAILS)

    def unseen(self, corners: Sequence[Corner]) -> list[Arrow]:
        """The lettered vectors that are too short for a head, even in these corners' views."""
        return [
            each
            for each in self.arrows
            if each.label and each.length * _enlargement(each, corners) < SHORTEST_VECTOR
        ]

    def sketch(self, corners: Sequence[Corner] = ()) -> Sketch:
        """The whole at its own scale, without the lettering that these corners' views take."""
        sketch = Sketch()
        for start, end in self.lines:
            sketch.line(start, end)
        for each in _distinct(self.arrows):
            has_head = _enlargement(each, corners) == 1 or each.length > LETTERED_PART
            sketch.vector(each.tail, each.tip, each.name, each.role, has_head)
        for each in self.arrows:
            if each.label and each.length >= SHORTEST_VECTOR and _enlargement(each, corners) == 1:
                side = (each.tail + each.tip) / 2 - self.middle
                sketch.label_line(each.tail, each.tip, each.label, self.height, side)
        points = [
            (at, words if place == 0 or not any(each.holds(at) for each in corners) else "")
            for place, (at, words) in enumerate(self.points)
        ]
        sketch.label_points(points, self.height, self.middle)
        return sketch

    def view(self, corner: Corner) -> Sketch:
        """A corner enlarged about the origin. Its vectors are copies, and so have no names."""
        sketch, middle = Sketch(), corner.enlarged(self.middle)
        sketch.circle(0j, corner.radius * corner.times)
        for line in self.lines:
            if chord := corner.chord(*line):
                sketch.line(corner.enlarged(chord[0]), corner.enlarged(chord[1]))
        points = [(corner.enlarged(at), words) for at, words in self.points if corner.holds(at)]
        lettered = [a for a in self.arrows if a.label and any(map(corner.holds, (a.tail, a.tip)))]
        if len(lettered) + len({at for at, words in points if words}) > MOST_LABELS:
            lettered = [each for each in lettered if corner.holds(each.tail, each.tip)]
        distinct = _distinct(self.arrows)
        for each in self.arrows:
            if not (chord := corner.chord(each.tail, each.tip)):
                continue
            tail, tip = map(corner.enlarged, chord)
            if each in distinct:
                sketch.vector(tail, tip, "", each.role, corner.holds(each.tip))
            least = SHORTEST_VECTOR if corner.holds(each.tail, each.tip) else LETTERED_PART
            if each in lettered and abs(tip - tail) >= least:
                sketch.label_line(tail, tip, each.label, self.height, (tail + tip) / 2 - middle)
        sketch.label_points(points, self.height, middle)
        return sketch


def _enlargement(arrow: Arrow, corners: Sequence[Corner]) -> float:
    return next((each.times for each in corners if each.holds(arrow.tail, arrow.tip)), 1)


def _distinct(arrows: Sequence[Arrow]) -> list[Arrow]:
    """Of vectors that lie on one another, the first."""
    found: list[Arrow] = []
    for each in arrows:
        if all(abs(each.tail - a.tail) + abs(each.tip - a.tip) > NOTHING for a in found):
            found.append(each)
    return found


def with_details(
    construction: Construction, corners: Sequence[Corner], letters: str, separator: str
) -> tuple[Sketch, tuple[Detail, ...]]:
    """The lettered construction with its corners ringed, and the view of each beside it."""
    main, whole, details = construction.sketch(corners), Sketch(), []
    for letter, corner in zip(letters, corners, strict=False):
        apart = [abs(each.center - corner.center) / 2 for each in corners if each != corner]
        radius = max(corner.radius, min([LEAST_RING, *apart]))
        main.circle(corner.center, radius)
        outwards = corner.center - construction.middle
        main.label(corner.center, letter, LARGE, outwards, radius, on_leader=True)
    whole.add(*main.finish("").body)
    taken = _area(whole.shapes) if corners else []
    for letter, corner in zip(letters, corners, strict=False):
        detail = Detail(letter, f"{plain(number(corner.times, separator))}:1")
        view = list(construction.view(corner).finish("").body)
        view += write(1j * (bounds(view).top + 3.5), detail.title, LARGE)
        shift = _place_beside(bounds(view), bounds(whole.shapes), taken, corner.center)
        whole.add(*(moved(shape, shift) for shape in view))
        taken.append(shapely.box(*_sides(bounds(view).moved(shift))))
        details.append(detail)
    return whole, tuple(details)


def _sides(box: Box) -> tuple[float, float, float, float]:
    return box.left, box.bottom, box.right, box.top


def _area(shapes: Sequence[Shape]) -> list[shapely.Geometry]:
    """The paper that a drawing takes: all within its lines, and its lettering."""
    ends = [z for each in shapes if isinstance(each, Path) and each.name for z in each.points]
    others = [outline(each) for each in shapes if not (isinstance(each, Path) and each.name)]
    hull = shapely.MultiPoint([(z.real, z.imag) for z in ends]).convex_hull
    points = np.array([z for each in others for z in each], complex)[:, None].view(float)
    owners = np.arange(len(others)).repeat(list(map(len, others)))
    lines = np.asarray(shapely.linestrings(points, indices=owners))
    return [hull, shapely.MultiLineString(list(lines))]


def _place_beside(
    view: Box, drawing: Box, taken: Sequence[shapely.Geometry], ring: complex
) -> complex:
    """The shift that sets a view clear of what is taken: adding least paper, and near its ring."""
    wide, tall, margin = view.width, view.height, CLEARANCE + STEP
    x, y = np.meshgrid(
        np.arange(drawing.left - wide - margin, drawing.right + margin + STEP, STEP),
        np.arange(drawing.bottom - tall - margin, drawing.top + margin + STEP, STEP),
    )
    x, y = x.ravel(), y.ravel()
    width = np.maximum(x + wide, drawing.right) - np.minimum(x, drawing.left)
    height = np.maximum(y + tall, drawing.top) - np.minimum(y, drawing.bottom)
    distance = np.abs(x + wide / 2 + 1j * (y + tall / 2) - ring)
    # The sum of the sides keeps a long figure from growing longer still.
    costs = np.sqrt(width * height) + 0.7 * np.maximum(width, height) + 0.08 * distance
    corners = np.array([x, y, x + wide, y + tall]) + CLEARANCE * np.array([[-1], [-1], [1], [1]])
    order = costs.round(6).argsort(kind="stable")
    shapely.prepare(taken)
    for start in range(0, len(order), AT_ONCE):
        free = order[start : start + AT_ONCE]
        boxes = np.asarray(shapely.box(*corners[:, free]))
        for each in taken:
            is_clear = ~shapely.intersects(each, boxes)
            free, boxes = free[is_clear], boxes[is_clear]
        if len(free):
            break
    return complex(x[free[0]] - view.left, y[free[0]] - view.bottom)


def lettered_in_turn(page: Sequence[Placed], letters: str) -> list[Placed]:
    """A sheet's figures with their views lettered through, so that no letter names two."""
    supply = _endless(letters)
    return [
        Placed(_relettered(each.figure, supply), each.offset) if each.figure.details else each
        for each in page
    ]


def _endless(letters: str) -> Iterator[str]:
    yield from letters
    for turn in range(1, 1000):
        yield from (f"{letter}{turn}" for letter in letters)


def _relettered(figure: Figure, supply: Iterator[str]) -> Figure:
    details = []
    texts: dict[str, str] = {}
    for old in figure.details:
        details.append(new := replace(old, letter=next(supply)))
        texts |= {old.letter: new.letter, old.title: new.title}
    body = tuple(
        replace(each, text=texts[each.text])
        if isinstance(each, Text) and each.height == LARGE and each.text in texts
        else each
        for each in figure.body
    )
    return replace(figure, body=body, details=tuple(details))
