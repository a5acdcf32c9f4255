"""Finding the crowded corners of a construction, and the enlargement that opens each."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from drafter.frozen import frozen

# GOST 2.302.
ENLARGEMENTS = (2, 2.5, 4, 5, 10, 20, 50, 100)
# A detail view's radius on paper; what it is drawn for keeps a margin from its rim.
RADII, RIM = (20.0, 27.0, 34.0, 42.0), 9.0
# A gap is hardly seen, and is quite clear, at these lengths on paper.
SEEN, CLEAR = 2.0, 7.0
# What a view must gain: as much as one vector that had no head, or several crowded points.
WORTH = 1.3
# Of two views that show as much, the smaller and the less enlarged is taken.
COST_OF_RADIUS, COST_OF_ENLARGEMENT = 0.018, 0.03


@frozen
class Gap:
    """Two places that the reader must tell apart, and how much that matters."""

    start: complex
    end: complex
    weight: float


@frozen
class Corner:
    """A circle on a construction that is drawn again, `times` as large."""

    center: complex
    radius: float
    times: float

    def holds(self, *points: complex) -> bool:
        return all(abs(point - self.center) <= self.radius for point in points)

    def enlarged(self, point: complex) -> complex:
        """Where a point stands in the view, whose centre is the origin."""
        return (point - self.center) * self.times

    def chord(self, start: complex, end: complex) -> tuple[complex, complex] | None:
        """The part of a segment that lies within the circle."""
        if not (length := abs(end - start)):
            return None
        along = (end - start) / length
        foot = (self.center - start) / along
        half = max(self.radius**2 - foot.imag**2, 0) ** 0.5
        first, last = max(foot.real - half, 0), min(foot.real + half, length)
        return (start + first * along, start + last * along) if last > first else None


def crowded_corners(gaps: Sequence[Gap], most: int) -> list[Corner]:
    """The corners that are worth a view of their own, from left to right. They do not overlap."""
    gaps = [gap for gap in gaps if abs(gap.end - gap.start) < CLEAR]
    found: list[Corner] = []
    while gaps and len(found) < most and (corner := _best_corner(gaps, found)):
        found.append(corner)
        gaps = [gap for gap in gaps if not (corner.holds(gap.start) or corner.holds(gap.end))]
    return sorted(found, key=lambda each: each.center.real)


def _clearness(lengths: np.ndarray) -> np.ndarray:
    return np.interp(lengths, (0.9 * SEEN, 1.3 * SEEN, CLEAR, 2 * CLEAR), (0, 0.5, 0.95, 1))


def _best_corner(gaps: Sequence[Gap], taken: Sequence[Corner]) -> Corner | None:
    ends = np.array([(gap.start, gap.end) for gap in gaps])
    weights, lengths = np.array([gap.weight for gap in gaps]), np.abs(ends[:, 1] - ends[:, 0])
    points = np.unique(np.round(ends.ravel(), 6))
    first, second = np.triu_indices(len(points))
    is_near = np.abs(points[first] - points[second]) < RADII[-1]
    centers = (points[first] + points[second])[is_near] / 2
    reach = np.abs(ends - centers[:, None, None]).max(axis=2)
    room = np.full(len(centers), np.inf)
    for other in taken:
        room = np.minimum(room, np.abs(centers - other.center) - other.radius)

    best, most = None, 0.0
    for times, radius in product(ENLARGEMENTS, RADII):
        is_shown = reach <= (radius - RIM) / times
        gains = is_shown @ (weights * (_clearness(times * lengths) - _clearness(lengths)))
        gains[room < radius / times] = 0
        # Among equals, the circle that has its gaps nearest to the middle.
        spread = (reach * is_shown).max(axis=1) * times / radius
        place = int(np.round(gains - 0.01 * spread, 6).argmax())
        merit = gains[place] - COST_OF_RADIUS * radius - COST_OF_ENLARGEMENT * np.log(times)
        if gains[place] >= WORTH and merit > most:
            best, most = Corner(complex(centers[place]), radius / times, times), merit
    return best
