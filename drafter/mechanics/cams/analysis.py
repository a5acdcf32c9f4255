"""From a given outline to its follower's motion."""

import math
from dataclasses import replace

import numpy as np
import shapely

from drafter.mechanics.cams.closing import close_follower
from drafter.mechanics.cams.followers import Surface
from drafter.mechanics.cams.model import Cam
from drafter.mechanics.cams.sizing import Sizer, bare_follower
from drafter.mechanics.cams.smoothing import KEY, fit_outline
from drafter.mechanics.cams.solution import (
    Bridge,
    CamSolution,
    Measured,
    pressure_checks,
    pressure_warnings,
)
from drafter.mechanics.checks import a_length, an_angle
from drafter.mechanics.plane import TURN, Array, cross, denoise
from drafter.mechanics.programs import Lift
from drafter.problems import problem, refusal


def analyse_cam(cam: Cam) -> CamSolution:
    assert cam.outline is not None
    fit = fit_outline(cam.outline, cam.noise, cam.ripple)
    surface, scatter, worst = fit.surface, float(fit.errors.std()), float(np.abs(fit.errors).max())
    touched = _touched(cam, surface)
    reached = Surface(*(each[touched] for each in surface))
    follower = bare_follower(cam)
    base = (
        np.abs(reached.point + follower.roller_radius * reached.normal).min()
        - follower.roller_radius
    )
    if cam.is_flat:
        base = (reached.point / reached.normal).real.min()
    follower = replace(follower, base_radius=float(base))
    with np.errstate(all="ignore"):
        found = follower.follow(reached)
    if not np.isfinite(found).all():
        raise refusal("follower_cannot_reach", KEY, hint="")

    def motion(angles: Array) -> Lift:
        rows = (np.interp(angles, found.angle, row, period=TURN) for row in found[1:])
        return Lift(angles, *(denoise(row, 1e3 * float(base)) for row in rows))

    lift = motion(np.linspace(0, TURN, 1441)[None, :])
    senses = np.sign(lift.slope) * (np.abs(lift.slope) > 0.01 * np.abs(lift.slope).max())
    sizer = Sizer(cam, lift, senses)
    bridges = _bridges(surface, touched, found.angle, max(4 * scatter, 2e-6))
    contact = follower.contact(lift)
    warnings = pressure_warnings(sizer, contact, None) + [
        problem(
            "hollow_bridged",
            KEY,
            angle=an_angle(each.angle),
            start=an_angle(each.start),
            end=an_angle(each.end),
            depth=a_length(each.depth),
        )
        for each in bridges
    ]
    if worst > max(6 * scatter, 1e-5) or scatter > 0.005 * base:
        warnings.append(problem("outline_rough", KEY, distance=a_length(worst)))
    hull = _touched(replace(cam, follower="flat"), surface)
    is_convex = not _bridges(surface, hull, np.zeros(len(hull)), max(4 * scatter, 2e-6))
    return CamSolution(
        sizer,
        follower,
        motion,
        surface.point,
        is_convex,
        checks=tuple(pressure_checks(sizer, contact)),
        closing=close_follower(cam, lift, senses) if cam.inertia else None,
        measured=Measured(len(fit.errors), scatter, worst, tuple(bridges)),
        warnings=tuple(warnings),
    )


def _touched(cam: Cam, surface: Surface) -> Array:
    """The indices of the points that the follower can reach: a flat face rides the hull."""
    xy = np.column_stack([surface.point.real, surface.point.imag])
    if cam.is_flat:
        hull = shapely.get_coordinates(shapely.MultiPoint(xy).convex_hull) @ np.array([1, 1j])
        return np.flatnonzero(np.isin(surface.point, hull) & (surface.curvature > 0))
    roller = cam.roller_radius or 0.0
    if (roller * surface.curvature).min() > -1:
        return np.arange(len(xy))
    centers, ring = surface.point + roller * surface.normal, shapely.LinearRing(xy)
    shapely.prepare(ring)
    is_blocked = shapely.dwithin(ring, shapely.points(centers.real, centers.imag), roller - 2e-7)
    return np.flatnonzero(~is_blocked & (roller * surface.curvature > -1))


def _bridges(surface: Surface, touched: Array, angles: Array, least: float) -> list[Bridge]:
    """Hollows shallower than `least` are noise."""
    count, bridges = len(surface.point), []
    gaps = np.diff(touched, append=touched[0] + count)
    for k in np.flatnonzero(gaps > 1):
        span = surface.point[(touched[k] + np.arange(gaps[k] + 1)) % count]
        chord = span[-1] - span[0]
        depth = float(cross(chord, span - span[0]).max() / abs(chord))
        if depth > least:
            start, end = (math.atan2(z.imag, z.real) % TURN for z in (span[0], span[-1]))
            bridges.append(Bridge(float(angles[k] % TURN), start, end, depth))
    return bridges
