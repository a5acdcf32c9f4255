"""A smooth closed curve r(θ) through measured points."""

from dataclasses import dataclass

import numpy as np

from drafter.mechanics.cams.followers import Surface
from drafter.mechanics.plane import TURN, Array
from drafter.problems import refusal

KEY = ("cam", "outline")
DEGREE, MOST_KNOTS, FEWEST_POINTS = 5, 480, 12
# Cross-validation suits the curve itself; its second derivative needs more smoothing.
EXTRA_SMOOTHING = 8.0


@dataclass(frozen=True)
class Fit:
    surface: Surface
    errors: Array


def fit_outline(points: Array, noise: float | None, ripple: float, count: int = 7200) -> Fit:
    """A periodic quintic spline with a penalty on its third differences.

    Its weight is chosen by generalised cross-validation, or to leave a scatter of `noise`.
    The curvature alone ignores waves that are smaller than `ripple`.
    """
    from scipy.interpolate import BSpline
    from scipy.linalg import eigh

    points = _checked(points)
    angles, radii = np.angle(points) % TURN, np.abs(points)
    size = min(len(points), MOST_KNOTS)
    knots = np.arange(-DEGREE, size + DEGREE + 1) * TURN / size
    wrap = np.eye(size)[np.arange(size + DEGREE) % size]
    basis = BSpline.design_matrix(np.minimum(angles, knots[-DEGREE - 1]), knots, DEGREE)
    gram = wrap.T @ (basis.T @ basis).toarray() @ wrap
    difference = np.linalg.matrix_power(np.roll(np.eye(size), 1, axis=0) - np.eye(size), 3)
    penalty = difference.T @ difference
    # In this basis both matrices are diagonal, so each weight costs only a division.
    shares, modes = eigh(gram, gram + penalty)
    mean = radii.mean()
    projected = modes.T @ (wrap.T @ (basis.T @ (radii - mean)))

    def coefficients(weight: float) -> Array:
        return wrap @ (modes @ (projected / (shares + weight * (1 - shares)))) + mean

    weights = np.geomspace(1e-6, 1e10, 65)
    squares = np.array([np.mean((basis @ coefficients(weight) - radii) ** 2) for weight in weights])

    def leaving(scatter: float) -> float:
        return weights[max(int(np.searchsorted(squares, scatter**2)) - 1, 0)]

    if noise is None:
        freedom = (shares / (shares + weights[:, None] * (1 - shares))).sum(axis=1)
        score = squares / np.maximum(1 - freedom / len(points), 1e-3) ** 2
        weight = weights[score.argmin()] * EXTRA_SMOOTHING
    else:
        weight = leaving(noise)

    spline, fine = BSpline(knots, coefficients(weight), DEGREE), np.arange(count) * TURN / count
    r, dr = spline(fine), spline(fine, 1)
    ddr = BSpline(knots, coefficients(max(weight, leaving(ripple))), DEGREE)(fine, 2)
    rays, speed = np.exp(1j * fine), np.hypot(r, dr)
    curvature = (r * r + 2 * dr * dr - r * ddr) / speed**3
    return Fit(Surface(r * rays, (r - 1j * dr) / speed * rays, curvature), basis @ spline.c - radii)


def _checked(points: Array) -> Array:
    """The distinct points. Their order does not matter, if each ray meets the outline once."""
    distinct = np.unique(np.round(points, 10))
    if len(distinct) < FEWEST_POINTS:
        raise refusal("outline_few_points", KEY, count=len(distinct), least=FEWEST_POINTS)
    angles = np.sort(np.angle(distinct))
    gaps = np.diff(angles, append=angles[0] + TURN)
    if gaps.max() > np.pi / 4 or not np.abs(distinct).all():
        start = float(np.degrees(angles[gaps.argmax()]))
        raise refusal(
            "outline_gap",
            KEY,
            start=round(start % 360, 1),
            end=round((start + np.degrees(gaps.max())) % 360, 1),
        )
    in_order = np.abs(distinct[np.argsort(np.angle(distinct))])
    if (
        np.abs(np.diff(in_order)).sum()
        > 6 * np.ptp(in_order) + 0.02 * len(in_order) * in_order.mean()
    ):
        raise refusal("outline_not_radial", KEY)
    return distinct
