"""A smooth closed curve r(θ) through measured points, and how far its curvature can be trusted."""

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cams.arcs import curvature_bounds
from drafter.mechanics.cams.followers import Surface
from drafter.mechanics.cams.scatter import Harmonics, likeliest, rounding_scatter
from drafter.mechanics.plane import TURN, Array
from drafter.problems import refusal

DEGREE, KNOTS, FEWEST_POINTS = 5, 480, 12
# The k-th harmonic of an outline falls off as 1/k³ if its curvature jumps, and faster if not.
DECAYS = (3, 4, 6, 9)


@frozen
class Fit:
    """A smooth outline fitted to measured points, with their errors and scatter.

    `flatter` and `sharper` are the curvature with its standard error taken off and added.
    """

    surface: Surface
    points: Array
    errors: Array
    scatter: float
    flatter: Array
    sharper: Array


def fit_outline(points: Array, noise: float | None, ripple: float, count: int = 7200) -> Fit:
    """Fit a smooth closed curve to measured points.

    It is a periodic quintic spline, whose harmonics are damped as far as they drown in the scatter.
    The scatter is the likeliest one, or else `noise`. The curvature alone ignores waves that are
    smaller than `ripple`.
    """
    from scipy.interpolate import BSpline
    from scipy.sparse import csr_array

    points = _checked(points)
    angles, radii = np.angle(points) % TURN, np.abs(points)
    knots = np.arange(-DEGREE, KNOTS + DEGREE + 1) * TURN / KNOTS
    wrap = np.arange(KNOTS + DEGREE) % KNOTS
    basis = BSpline.design_matrix(np.minimum(angles, knots[-DEGREE - 1]), knots, DEGREE)
    basis = basis @ csr_array(np.eye(KNOTS)[wrap])
    mean, rounding = radii.mean(), rounding_scatter(points)
    model, weight = likeliest(Harmonics.each(basis, radii - mean, DECAYS), noise, rounding)

    def spline(weight: float) -> BSpline:
        return BSpline(knots, model.coefficients(weight)[wrap] + mean, DEGREE)

    curve, fine = spline(weight), np.arange(count) * TURN / count
    errors = curve(angles) - radii
    scatter = model.scatter(weight) if noise is None else float(errors.std())
    r, dr = curve(fine), curve(fine, 1)
    ddr = spline(max(weight, model.leaving(ripple)))(fine, 2)
    rays, speed = np.exp(1j * fine), np.hypot(r, dr)
    curvature = (r * r + 2 * dr * dr - r * ddr) / speed**3

    # A coefficient belongs to the middle of the six cells that its basis function spans.
    middles = knots[(DEGREE + 1) // 2 :][:KNOTS]
    doubt = model.bend_error(weight, noise, rounding)
    doubt = np.interp(fine, middles, doubt, period=TURN) * r / speed**3
    low, high, slack = curvature_bounds(points, fine, scatter, max(rounding, noise or 0))
    return Fit(
        Surface(r * rays, (r - 1j * dr) / speed * rays, np.clip(curvature, low, high)),
        points,
        errors,
        scatter,
        np.clip(curvature - doubt, low - slack, high),
        np.clip(curvature + doubt, low, high + slack),
    )


def _checked(points: Array) -> Array:
    """The distinct points. Their order does not matter, if each ray meets the outline once."""
    distinct = np.unique(np.round(points, 10))
    if len(distinct) < FEWEST_POINTS:
        raise refusal("outline_few_points", count=len(distinct), least=FEWEST_POINTS)
    angles = np.sort(np.angle(distinct))
    gaps = np.diff(angles, append=angles[0] + TURN)
    if gaps.max() > np.pi / 4 or not np.abs(distinct).all():
        start = float(np.degrees(angles[gaps.argmax()]))
        raise refusal(
            "outline_gap",
            start=round(start % 360, 1),
            end=round((start + np.degrees(gaps.max())) % 360, 1),
        )
    in_order = np.abs(distinct[np.argsort(np.angle(distinct))])
    if (
        np.abs(np.diff(in_order)).sum()
        > 6 * np.ptp(in_order) + 0.02 * len(in_order) * in_order.mean()
    ):
        raise refusal("outline_not_radial")
    return distinct
