"""A measured outline: points from a CSV file, or a closed contour from a DXF."""

import logging
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from drafter.mechanics.plane import Array
from drafter.problems import Refusal
from drafter.project import units
from drafter.project.columns import Column, read_columns
from drafter.project.given import Scope
from drafter.project.grids import fault
from drafter.project.spelling import folded
from drafter.project.text import read_bytes

DXF_UNITS = {1: 0.0254, 4: 0.001, 5: 0.01, 6: 1.0}
SUFFIXES = ("mm", "cm", "m", "in", "deg", "rad", "мм", "см", "м", "град")
POINTS_A_TURN = 1440
LARGEST_GAP = 2e-5


def read_outline(path: Path, unit: float | None, scope: Scope) -> Array:
    """Points in metres. `unit` overrules the file's own, and millimetres are the last resort."""
    if path.suffix.lower() == ".dxf":
        return _contour(path, unit)
    columns = read_columns(path, scope)
    columns = [_with_suffix_as_unit(column, scope) for column in columns]
    by_name = {folded(column.name): column for column in columns}

    def pick(*names: str) -> Column | None:
        return next((by_name[name] for name in names if name in by_name), None)

    def lengths(column: Column) -> Array:
        if column.unit and column.unit.powers != units.LENGTH.powers:
            raise fault(path, None, "outline_columns")
        return np.array(column.numbers, float) * (
            unit or (column.unit.number if column.unit else 0.001)
        )

    x, y = pick("x"), pick("y")
    angle = pick("polar_angle", "angle", "φ", "θ", "phi", "theta", folded("кут"), folded("угол"))
    radius = pick("radius", "r", "ρ", folded("радіус"), folded("радиус"))
    if x and y:
        points = lengths(x) + 1j * lengths(y)
    elif angle and radius:
        degrees = np.array(angle.numbers, float) * (angle.unit.number if angle.unit else 1)
        points = lengths(radius) * np.exp(1j * np.radians(degrees))
    elif len(columns) == 2 or (len(columns) == 3 and len(set(columns[2].numbers)) == 1):
        points = lengths(columns[0]) + 1j * lengths(columns[1])
    else:
        raise fault(path, None, "outline_columns")
    if np.isnan(points).any():
        raise fault(path, None, "outline_columns")
    return points


def _with_suffix_as_unit(column: Column, scope: Scope) -> Column:
    """x_cm is x, in centimetres."""
    name, _, suffix = column.name.rpartition("_")
    if not name or (unit := suffix.lower()) not in SUFFIXES:
        return column
    return replace(column, name=name, unit=column.unit or scope.value(f"1 {unit}"))


def _contour(path: Path, unit: float | None) -> Array:
    """The closed contour on the layer PROFILE, or else the largest one round the origin."""
    import io

    import shapely
    from ezdxf import recover

    data = read_bytes(path)
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        document, _ = recover.read(io.BytesIO(data))
        entities = list(
            document.modelspace().query("LINE ARC CIRCLE ELLIPSE SPLINE LWPOLYLINE POLYLINE")
        )
        entities = [each for each in entities if each.dxf.layer.upper() == "PROFILE"] or entities
        strokes = [stroke for each in entities for stroke in _strokes(each) if len(stroke) > 1]
    except Refusal:
        raise
    except Exception as error:  # ezdxf fails on a damaged file in many ways
        raise fault(path, None, "not_a_dxf", cause=str(error)) from None
    scale = unit or DXF_UNITS.get(document.units, 0.001)
    loops = [loop for loop in _chained([stroke * scale for stroke in strokes]) if len(loop) > 3]
    polygons = [shapely.Polygon(np.column_stack([loop.real, loop.imag])) for loop in loops]
    around = [
        (shape.area, k) for k, shape in enumerate(polygons) if shapely.contains_xy(shape, 0, 0)
    ]
    if not around:
        raise fault(path, None, "no_closed_contour")
    loop = loops[max(around)[1]]
    # A polygon's corners are samples of a curve, but a side much longer than the rest is a flat.
    lengths = np.abs(np.diff(loop))
    usual = np.median(lengths[lengths > 0])
    counts = np.where(lengths > 5 * usual, np.minimum(lengths / usual, 500), 1).astype(int)
    return np.concatenate(
        [
            np.linspace(a, b, n, endpoint=False)
            for a, b, n in zip(loop, loop[1:], counts, strict=False)
        ]
    )


def _strokes(entity: Any) -> list[Array]:
    """Arcs are sampled on their true circles; ezdxf's paths would approximate them."""
    kind = entity.dxftype()
    if kind in ("LWPOLYLINE", "POLYLINE"):
        return [stroke for part in entity.virtual_entities() for stroke in _strokes(part)]
    if kind == "LINE":
        points = [entity.dxf.start, entity.dxf.end]
    elif kind in ("ARC", "CIRCLE"):
        start, sweep = 0.0, 360.0
        if kind == "ARC":
            start = entity.dxf.start_angle
            sweep = (entity.dxf.end_angle - entity.dxf.start_angle) % 360
        reach = abs(next(entity.vertices([start]))) or 1
        count = min(sweep / 360 * POINTS_A_TURN * entity.dxf.radius / reach, 4 * POINTS_A_TURN)
        points = entity.vertices(np.linspace(start, start + sweep, int(count) + 2))
    else:
        curve = entity.construction_tool()
        points = (
            curve.approximate(POINTS_A_TURN)
            if kind == "SPLINE"
            else entity.vertices(entity.params(POINTS_A_TURN))
        )
    return [np.array([complex(point[0], point[1]) for point in points])]


def _chained(strokes: list[Array]) -> list[Array]:
    """The closed loops that strokes make end to end, whatever their order and direction."""
    ends = np.array([[stroke[0], stroke[-1]] for stroke in strokes]).reshape(-1, 2)
    loops = []
    for first, stroke in enumerate(strokes):
        if np.isinf(ends[first, 0]):
            continue
        chain, ends[first] = [stroke], np.inf
        while True:
            gaps, closing = np.abs(ends - chain[-1][-1]), abs(chain[-1][-1] - stroke[0])
            k, side = np.unravel_index(gaps.argmin(), gaps.shape)
            if gaps[k, side] > LARGEST_GAP or (
                closing <= gaps[k, side] and sum(map(len, chain)) > 3
            ):
                break
            chain.append(strokes[k][::-1][1:] if side else strokes[k][1:])
            ends[k] = np.inf
        if closing <= LARGEST_GAP:
            loops.append(np.concatenate(chain))
    return loops
