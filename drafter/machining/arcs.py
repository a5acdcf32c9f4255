"""Contours of circular arcs, and fitting them to exact curves."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.outlines import Side
from drafter.mechanics.plane import Array, dot

# The rest of the tolerance is left for rounding in the files.
FIT_SHARE = 0.8
LONGEST_SWEEP = 2.2
TRIALS = np.geomspace(0.02, 1, 24)
PROBES = np.linspace(0, 1, 25)


@frozen
class Segment:
    """An arc that turns by `sweep` radians, counter-clockwise if positive; a line if by none."""

    start: complex
    end: complex
    sweep: float = 0.0

    @property
    def bulge(self) -> float:
        return math.tan(self.sweep / 4)

    @property
    def curvature(self) -> float:
        return 2 * math.sin(self.sweep / 2) / abs(self.end - self.start)

    @property
    def center(self) -> complex:
        return self.start + 1j * self.tangent(0) / self.curvature

    def tangent(self, share: float) -> complex:
        return cmath.rect(1, cmath.phase(self.end - self.start) + (share - 0.5) * self.sweep)

    def at(self, shares: Array) -> Array:
        # sinc keeps this exact as the arc straightens.
        length = abs(self.end - self.start) / np.sinc(self.sweep / (2 * np.pi))
        chords = length * shares * np.sinc(shares * self.sweep / (2 * np.pi))
        return self.start + chords * self.tangent(0) * np.exp(0.5j * shares * self.sweep)

    def reversed(self) -> "Segment":
        return Segment(self.end, self.start, -self.sweep)

    def shifted(self, left: float) -> "Segment":
        return Segment(
            self.start + 1j * left * self.tangent(0),
            self.end + 1j * left * self.tangent(1),
            self.sweep,
        )


Contour = list[Segment]


def reverse(contour: Contour) -> Contour:
    """The same contour, run the other way."""
    return [segment.reversed() for segment in reversed(contour)]


def joint_turns(contour: Contour) -> list[float]:
    """The angle by which a closed contour turns at each segment's end."""
    following = contour[1:] + contour[:1]
    return [
        cmath.phase(b.tangent(0) / a.tangent(1)) for a, b in zip(contour, following, strict=True)
    ]


def circle(radius: float, center: complex = 0j) -> Contour:
    """A whole circle as two counter-clockwise halves."""
    return [Segment(center + sign * radius, center - sign * radius, math.pi) for sign in (1, -1)]


def flatten(contour: Contour, tolerance: float) -> Array:
    """The corners of a polygon that is within `tolerance` of a closed contour."""
    parts = []
    for segment in contour:
        sagitta = abs(segment.end - segment.start) / 2 * abs(segment.bulge)
        count = math.ceil(1.2 * math.sqrt(sagitta / tolerance)) or 1
        parts.append(segment.at(np.arange(count) / count))
    return np.concatenate(parts)


def fit_contour(sides: Sequence[Side], tolerance: float, is_closed: bool = True) -> Contour:
    """Fit arcs, in millimetres, within `tolerance` of an outline that is given in metres.

    They share the outline's tangent at the ends of every pair, and one another's in between.
    """
    fitted = [segment for side in sides for segment in _fit_side(side, FIT_SHARE * tolerance)]
    ends = [*(each.start for each in fitted[1:]), fitted[0].start if is_closed else fitted[-1].end]
    return [Segment(each.start, end, each.sweep) for each, end in zip(fitted, ends, strict=True)]


def _fit_side(side: Side, tolerance: float) -> Contour:
    if side.is_arc:
        _, tangents = side.trace(np.linspace(side.start, side.end, 9))
        sweep = float(np.angle(tangents[1:] / tangents[:-1]).sum())
        count = math.ceil(abs(sweep) / LONGEST_SWEEP) or 1
        points = (1000 * side.points(count + 1)).tolist()
        return [
            Segment(points[k], points[k + 1], sweep / count * (abs(sweep) > 1e-12))
            for k in range(count)
        ]

    nodes, reach = [side.start], side.end - side.start
    while nodes[-1] != side.end:
        rest = side.end - nodes[-1]
        reach = rest if abs(rest) <= abs(2 * reach) else 2 * reach
        while not (count := _passing(side, nodes[-1], reach * TRIALS, tolerance)):
            reach *= TRIALS[0]
            if abs(reach) < 1e-12 * abs(side.end - side.start):
                raise ArithmeticError("the outline is not smooth")
        if count < len(TRIALS):
            finer = reach * np.linspace(TRIALS[count - 1], TRIALS[count], 8)
            reach = float(finer[max(_passing(side, nodes[-1], finer, tolerance), 1) - 1])
            # Two even steps are better than a long one and a sliver.
            if abs(rest) < 1.5 * abs(reach) and _passing(
                side, nodes[-1], np.array([rest / 2]), tolerance
            ):
                reach = rest / 2
        nodes.append(side.end if reach == rest else nodes[-1] + reach)

    points, tangents = side.trace(np.array(nodes))
    points = 1000 * points
    joints, first, second = _biarcs(points[:-1], tangents[:-1], points[1:], tangents[1:])
    rows = zip(
        points.tolist(),
        joints.tolist(),
        points[1:].tolist(),
        first.tolist(),
        second.tolist(),
        strict=False,
    )
    return [
        arc
        for a, joint, b, one, two in rows
        for arc in (Segment(a, joint, one), Segment(joint, b, two))
    ]


def _biarcs(
    start: Array, leaving: Array, end: Array, arriving: Array
) -> tuple[Array, Array, Array]:
    """The joint and the two sweeps of the tangent pair of arcs that have equal chords."""
    chord = end - start
    alpha, beta = np.angle(leaving / chord), np.angle(arriving / chord)
    lean = (alpha - beta) / 4
    return start + chord / 2 * (1 + 1j * np.tan(lean)), 2 * (lean - alpha), 2 * (beta + lean)


def _passing(side: Side, start: float, steps: Array, tolerance: float) -> int:
    """How many of these growing steps, in a row, one pair of arcs can span."""
    points, tangents = side.trace(start + steps[:, None] * PROBES)
    points = 1000 * points
    ends = points[:, :1], tangents[:, :1], points[:, -1:], tangents[:, -1:]
    joint, first, second = _biarcs(*ends)
    local = (points - joint) / (ends[1] * np.exp(1j * first))
    curvature = 2 * np.sin(np.where(local.real < 0, first, second) / 2) / np.abs(joint - ends[0])
    errors = (curvature * dot(local, local) - 2 * local.imag) / (1 + np.abs(curvature * local - 1j))
    fits = (np.abs(errors).max(axis=1) <= tolerance) & (np.abs(first) + np.abs(second) < 2)[:, 0]
    return len(fits) if fits.all() else int(fits.argmin())
