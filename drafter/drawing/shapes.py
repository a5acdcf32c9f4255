"""Plain shapes in millimetres of paper, with points as complex numbers."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import lru_cache
from typing import Literal

from drafter.frozen import frozen
from drafter.notation import Words


class Role(Enum):
    """What a shape is for. It names the DXF layer and decides the pen."""

    # Enum's own hash is written in Python, and every shape's role is looked up many times.
    __hash__ = object.__hash__

    FRAME = "FRAME"
    FRAME_THIN = "FRAME_THIN"
    MAIN = "MAIN"
    THIN = "THIN"
    VECTOR = "VECTORS"
    AXIS = "AXES"
    EXTREME = "EXTREME_POSITIONS"
    DASHED = "DASHED"
    HATCH = "HATCHING"
    DIMENSION = "DIMENSIONS"
    LEADER = "LEADERS"
    TEXT = "TEXT"
    SCALE = "SCALE_FACTORS"


@frozen
class Pen:
    """A line's width in millimetres, with its DXF linetype and its pattern of dashes."""

    width: float
    linetype: str = "CONTINUOUS"
    dashes: tuple[float, ...] = ()


PENS = dict.fromkeys(Role, Pen(0.25)) | {
    Role.FRAME: Pen(0.7),
    Role.MAIN: Pen(0.7),
    Role.VECTOR: Pen(0.5),
    Role.AXIS: Pen(0.25, "CENTER", (12, 1.5, 1, 1.5)),
    Role.EXTREME: Pen(0.35, "PHANTOM", (12, 1.5, 1, 1.5, 1, 1.5)),
    Role.DASHED: Pen(0.25, "DASHED", (4, 1.5)),
    Role.TEXT: Pen(0.35),
    Role.SCALE: Pen(0.35),
}


@dataclass(frozen=True, slots=True)
class Box:
    """An upright rectangle on the paper, with y up."""

    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        found = list(points)
        xs, ys = [point.real for point in found], [point.imag for point in found]
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def center(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def half(self) -> complex:
        """From its middle to its upper right corner."""
        return complex(self.right - self.left, self.top - self.bottom) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        """Counter-clockwise from the lower left."""
        low, high = self.bottom * 1j, self.top * 1j
        return self.left + low, self.right + low, self.right + high, self.left + high

    def moved(self, by: complex) -> "Box":
        x, y = by.real, by.imag
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)


@dataclass(frozen=True, eq=False, slots=True)
class Inscription:
    """What a piece of lettering says and belongs to, so that it can be set again.

    `anchor` leads from its first piece to its point. A label has no `align`, and for one of a
    line, `reach` leads on to the line's other end. A line of a remark belongs under its figure.
    """

    words: Words
    height: float
    anchor: complex
    align: Literal["left", "center", "right"] | None
    reach: complex | None = None
    prefer: complex = 0j
    clearance: float = 0.0
    on_leader: bool = False
    is_remark: bool = False


@dataclass(frozen=True, slots=True)
class Path:
    """A line or a polyline. A `name` lets a vector be found again in CAD."""

    points: tuple[complex, ...]
    role: Role
    closed: bool = False
    name: str = ""
    inscription: Inscription | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Arc:
    """A circular arc, counter-clockwise from `start` in radians; a whole circle by default."""

    center: complex
    radius: float
    role: Role
    start: float = 0.0
    sweep: float = math.tau

    def at(self, share: float) -> complex:
        return self.center + cmath.rect(self.radius, self.start + share * self.sweep)


@dataclass(frozen=True, slots=True)
class Solid:
    """A filled triangle: an arrow's head."""

    points: tuple[complex, complex, complex]
    role: Role


@dataclass(frozen=True, slots=True)
class Text:
    """One piece of lettering, from the left end of its baseline; `height` is a capital's."""

    at: complex
    text: str
    height: float
    role: Role
    box: Box
    angle: float = 0.0
    inscription: Inscription | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Hatch:
    """An area, with any holes, shaded at 45° (or 135° if `mirrored`)."""

    rings: tuple[tuple[complex, ...], ...]
    spacing: float
    mirrored: bool = False
    role: Role = Role.HATCH


@dataclass(frozen=True, slots=True)
class Dimension:
    """A dimension of a length or an angle: what CAD needs of it, and the `parts` that show it.

    The dimension line passes `through` a point. An angle is measured about `center`,
    counter-clockwise from `start` to `end`. A radius runs from `center` to `end`.
    """

    kind: Literal["length", "angle", "radius"]
    start: complex
    end: complex
    through: complex
    text: str
    text_at: complex
    parts: "tuple[Shape, ...]"
    center: complex = 0j
    role: Role = Role.DIMENSION


Shape = Path | Arc | Solid | Text | Hatch | Dimension


def outline(shape: Shape) -> Sequence[complex]:
    """Points along a shape, close enough to stand for it in bounds and collisions."""
    match shape:
        case Path():
            return (*shape.points, shape.points[0]) if shape.closed else shape.points
        case Solid():
            return (*shape.points, shape.points[0])
        case Arc():
            center = shape.center
            return [center + each for each in _spokes(shape.radius, shape.start, shape.sweep)]
        case Text():
            return shape.box.corners
        case Hatch():
            return (*shape.rings[0], shape.rings[0][0])
        case Dimension():
            return [point for part in shape.parts for point in outline(part)]


@lru_cache(maxsize=256)
def _spokes(radius: float, start: float, sweep: float) -> list[complex]:
    count = max(2, math.ceil(sweep * math.sqrt(radius + 0.5) * 1.3))
    return [cmath.rect(radius, start + k / count * sweep) for k in range(count + 1)]


def bounds(shapes: Iterable[Shape]) -> Box:
    """The smallest box that holds all these shapes."""
    points: list[complex] = []
    for shape in shapes:
        if isinstance(shape, Text):
            box = shape.box
            points += complex(box.left, box.bottom), complex(box.right, box.top)
        else:
            points += shape.points if isinstance(shape, Path) else outline(shape)
    return Box.around(points)


def moved(shape: Shape, by: complex) -> Shape:
    """A line, an arc, a head or a text in another place."""
    match shape:
        case Path():
            return replace(shape, points=tuple(point + by for point in shape.points))
        case Solid(points=(a, b, c)):
            return replace(shape, points=(a + by, b + by, c + by))
        case Arc():
            return replace(shape, center=shape.center + by)
        case Text():
            return replace(shape, at=shape.at + by, box=shape.box.moved(by))
    raise TypeError(shape)


def diameter(points: Sequence[complex]) -> float:
    """The distance between the farthest two of these points."""
    return max(abs(first - second) for first in points for second in points)


def primitives(shapes: Iterable[Shape]) -> list[Path | Arc | Solid | Text]:
    """The shapes with dimensions and hatching broken into what any back end can draw."""
    found: list[Path | Arc | Solid | Text] = []
    for shape in shapes:
        if isinstance(shape, Dimension):
            found += primitives(shape.parts)
        elif isinstance(shape, Hatch):
            found += _hatch_lines(shape)
        else:
            found.append(shape)
    return found


def _hatch_lines(hatch: Hatch) -> list[Path]:
    turn = cmath.rect(1, math.radians(135 if hatch.mirrored else 45))
    cuts: dict[int, list[float]] = {}
    for ring in hatch.rings:
        points = [point / turn / hatch.spacing for point in ring]
        for a, b in zip(points, points[1:] + points[:1], strict=True):
            for row in range(math.ceil(min(a.imag, b.imag)), math.ceil(max(a.imag, b.imag))):
                share = (row - a.imag) / (b.imag - a.imag)
                cuts.setdefault(row, []).append(a.real + share * (b.real - a.real))
    return [
        Path(tuple(complex(x, row) * turn * hatch.spacing for x in pair), hatch.role)
        for row, xs in sorted(cuts.items())
        for pair in zip(sorted(xs)[::2], sorted(xs)[1::2], strict=True)
    ]


def unit(vector: complex) -> complex:
    """The vector scaled to length 1; a zero vector gives +x."""
    return vector / abs(vector) if vector else 1 + 0j
