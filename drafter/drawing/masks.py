"""Cutting shapes back where a symbol covers them, since DXF has no portable white fill."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from drafter.drawing.shapes import Box, Hatch, Path, Shape

Ring = Sequence[complex]
# Millimetres. A shorter rest of a line is dropped.
SHORTEST = 0.05


def hide_behind(shapes: Iterable[Shape], covers: Sequence[Ring]) -> list[Shape]:
    """Lines and hatching without what lies inside the polygons `covers`."""
    if not covers:
        return list(shapes)
    # A ring that repeats its first point would seem to have a corner that does not turn.
    boxed = [(Box.around(a), tuple(a[:-1] if a[0] == a[-1] and a[3:] else a)) for a in covers]
    found: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Hatch):
            found += _hatch_rests(shape, _near(shape.rings[0], boxed))
        elif not isinstance(shape, Path) or not (near := _near(shape.points, boxed)):
            found.append(shape)
        elif len(shape.points) == 2 and all(map(_sense, near)):
            found += _segment_rests(shape, near)
        else:
            found += _path_rests(shape, near)
    return found


def _hatch_rests(hatch: Hatch, covers: Sequence[Ring]) -> list[Hatch]:
    if not covers:
        return [hatch]
    whole = shapely.Polygon(_xy(hatch.rings[0]), [_xy(ring) for ring in hatch.rings[1:]])
    if not shapely.intersects(whole, polygons := _polygons(covers)).any():
        return [hatch]
    rest = shapely.make_valid(whole).difference(shapely.union_all(polygons))
    return [
        replace(hatch, rings=tuple(_points(ring)[:-1] for ring in shapely.get_rings(part)))
        for part in shapely.get_parts(rest)
        if isinstance(part, shapely.Polygon) and part.area > 0.01
    ]


def _path_rests(path: Path, covers: Sequence[Ring]) -> list[Path]:
    line = shapely.LineString(_xy(path.points + path.points[:1] * path.closed))
    polygons = _polygons(covers)
    if not len(met := polygons[shapely.intersects(line, polygons)]):
        return [path]
    rest = line.difference(shapely.union_all(met))
    parts = shapely.get_parts(shapely.line_merge(rest) if len(path.points) > 2 else rest)
    return [_rest(path, _points(part)) for part in parts if part.length > SHORTEST]


def _segment_rests(path: Path, covers: Sequence[Ring]) -> list[Path]:
    """The usual case, for which shapely takes ten times as long."""
    start, end = path.points
    hidden = sorted(filter(None, (_span_inside(start, end, each) for each in covers)))
    if not hidden:
        return [path]
    found, shown, run = [], 0.0, end - start
    for low, high in [*hidden, (1.0, 1.0)]:
        if (low - shown) * abs(run) > SHORTEST:
            found.append(_rest(path, (start + shown * run, start + low * run if low < 1 else end)))
        shown = max(shown, high)
    return found


def _rest(path: Path, points: tuple[complex, ...]) -> Path:
    return Path(points, path.role, inscription=path.inscription)


def _span_inside(start: complex, end: complex, ring: Ring) -> tuple[float, float] | None:
    """Between which shares of its length a segment is in a convex polygon, or on its edge."""
    low, high, sense = 0.0, 1.0, _sense(ring)
    for before, corner in zip((ring[-1], *ring), ring, strict=False):
        side = sense * (corner - before).conjugate()
        # How far inside this side the two ends are, times its length.
        first, last = (side * (start - before)).imag, (side * (end - before)).imag
        if first < 0 and last < 0:
            return None
        if first < 0:
            low = max(low, first / (first - last))
        elif last < 0:
            high = min(high, first / (first - last))
    return (low, high) if low <= high else None


@lru_cache(maxsize=256)
def _sense(ring: Ring) -> int:
    """1 for a convex polygon that runs counter-clockwise, −1 clockwise, and 0 for any other."""
    sides = [ring[k] - ring[k - 1] for k in range(len(ring))]
    turns = [cmath.phase(sides[k - 1].conjugate() * sides[k]) for k in range(len(ring))]
    is_once_round = abs(sum(turns)) < 1.5 * math.tau
    return is_once_round * ((min(turns) > 0) - (max(turns) < 0))


def _polygons(rings: Sequence[Ring]) -> Any:
    points = np.array([point for ring in rings for point in ring], complex)
    owners = np.repeat(np.arange(len(rings)), list(map(len, rings)))
    return shapely.polygons(shapely.linearrings(points[:, None].view(float), indices=owners))


def _near(points: Sequence[complex], covers: Sequence[tuple[Box, Ring]]) -> list[Ring]:
    """The covers whose boxes overlap the box around these points."""
    if len(points) == 2:
        a, b = points
        left, right = (a.real, b.real) if a.real < b.real else (b.real, a.real)
        bottom, top = (a.imag, b.imag) if a.imag < b.imag else (b.imag, a.imag)
    else:
        own = Box.around(points)
        left, bottom, right, top = own.left, own.bottom, own.right, own.top
    return [
        ring
        for box, ring in covers
        if left < box.right and box.left < right and bottom < box.top and box.bottom < top
    ]


def _xy(points: Sequence[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


def _points(line: shapely.Geometry) -> tuple[complex, ...]:
    return tuple((shapely.get_coordinates(line) @ np.array([1, 1j])).tolist())


def convex_hull(points: Sequence[complex]) -> tuple[complex, ...]:
    """The corners of the hull; fewer than three if the points are in line."""
    hull = shapely.convex_hull(shapely.linestrings(_xy([*points, points[0]])))
    if isinstance(hull, shapely.Polygon) and hull.area > 1e-9 * hull.length**2:
        return _points(hull)[:-1]
    ends = max(((a, b) for a in points for b in points), key=lambda pair: abs(pair[0] - pair[1]))
    return tuple(dict.fromkeys(ends))


def simplified(points: Iterable[complex], tolerance: float = 0.02) -> tuple[complex, ...]:
    """A finely sampled curve with only the points that the eye needs."""
    xy = np.asarray(points if isinstance(points, np.ndarray) else list(points), complex)
    line = shapely.LineString(np.column_stack([xy.real, xy.imag]))
    return _points(line.simplify(tolerance, preserve_topology=False))
