"""Exported contours, as ezdxf and shapely see them."""

import ezdxf
import numpy as np
import shapely


def contour_polygon(path, layer="PROFILE"):
    (polyline,) = ezdxf.readfile(path).modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')
    assert polyline.closed
    points = []
    for x, y, bulge in polyline.get_points("xyb"):
        points.append((complex(x, y), bulge))
    ring = []
    for (start, bulge), (end, _) in zip(points, points[1:] + points[:1], strict=True):
        sweep = 4 * np.arctan(bulge) or 1e-7
        count = int(np.sqrt(abs(end - start) * abs(sweep) / 0.002)) + 1
        shares = np.arange(count) / count
        ring.append(start + (end - start) * np.expm1(1j * sweep * shares) / np.expm1(1j * sweep))
    ring = np.concatenate(ring)
    polygon = shapely.Polygon(np.column_stack([ring.real, ring.imag]))
    assert polygon.is_valid
    return polygon
