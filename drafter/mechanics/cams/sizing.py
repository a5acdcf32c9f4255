"""Choosing the sizes that the user left open."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cams.followers import Contact, FlatFollower, Follower, PointFollower
from drafter.mechanics.cams.model import Cam
from drafter.mechanics.checks import a_length, whole_millimetres
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import Lift, greatest
from drafter.mechanics.search import least_place
from drafter.problems import refusal

ROLLER_TO_BASE, ROLLER_TO_CURVATURE = 0.4, 0.8
HUB_WALL = 0.002
SPARE_PRESSURE = 1e-5
# How far a cam may reach towards its rocker's pivot: with room for a hub, or else barely.
PIVOT_ROOMS = (0.9, 0.99)


@frozen
class Sizer:
    """Judges followers against one sampled motion. `senses` tells rises from returns."""

    cam: Cam
    lift: Lift
    senses: Array

    @cached_property
    def limits(self) -> Array:
        rise, back = self.cam.pressure_limits or (np.pi / 2, np.pi / 2)
        return np.select([self.senses > 0, self.senses < 0], [rise, back], max(rise, back))

    @cached_property
    def _cosines(self) -> Array:
        return np.cos(self.limits)

    @cached_property
    def _tangents(self) -> Array:
        return np.tan(self.limits)

    def peak(self, values: Array) -> float:
        return greatest(values, self.lift.angle)[0]

    def least_convex_radius(self, follower: Follower, contact: Contact) -> tuple[float, float]:
        """The surface's, which is negative if it is undercut; and its cam angle."""
        if contact.bend is None:
            radius, angle = greatest(-contact.radius, self.lift.angle)
            return -radius, angle
        bend, angle = greatest(contact.bend, self.lift.angle)
        return 1 / bend - follower.roller_radius, angle

    def reaches(self, follower: Follower) -> bool:
        """Whether the follower can sit on the base circle and rise away from the cam."""
        with np.errstate(invalid="ignore"):
            top = follower.start + self.lift.value.max()
        if not follower.pivot_distance:
            return follower.start > 0 if math.isfinite(top) else False
        return bool(top < (np.pi / 2 if self.cam.is_flat else np.pi))

    def is_cuttable(self, follower: Follower) -> bool:
        if not self.reaches(follower):
            return False
        contact, cam = follower.contact(self.lift), self.cam
        bend = contact.bend if cam.machining.groove else None
        if bend is not None and self.peak(-bend) * follower.roller_radius >= 1:
            return False
        radius = self.least_convex_radius(follower, contact)[0]
        wall = cam.machining.hub_radius + HUB_WALL * bool(cam.machining.bore)
        return (
            radius > 0
            and radius >= cam.min_curvature_radius - 1e-13
            and follower.base_radius >= wall
        )

    def pressure_excess(self, follower: Follower) -> float:
        if not self.reaches(follower):
            return math.inf
        return self.peak(np.abs(follower.pressure_angle(self.lift)) - self.limits)

    def clears_pivot(self, follower: Follower, share: float = 1.0) -> bool:
        """Whether the cam keeps within this share of the way to a rocker's pivot."""
        if not (a := follower.pivot_distance) or not self.reaches(follower):
            return not a
        top = follower.start + self.lift.value.max()
        return bool(abs(a - follower.arm * np.exp(1j * top)) - follower.roller_radius < share * a)

    def passes(self, follower: Follower) -> bool:
        return self.is_cuttable(follower) and self.pressure_excess(follower) < 1e-7

    def pitch_range(self, follower: Follower) -> tuple[float, float]:
        """The pitch base radii between which the pressure angle keeps its limits, in both signs."""
        _, s, slope, _ = self.lift
        a, arm, limits = follower.pivot_distance, follower.arm, self.limits
        if not a:
            lean = slope - follower.sense * follower.offset
            height = max(self.peak(sign * lean / self._tangents - s) for sign in (1, -1))
            return math.hypot(max(height, 0), follower.offset), math.inf
        # With cos θ = arm·(1 + σψ′)·cos γ / a, the arm's angle ψ must lie from |θ − γ| to θ + γ.
        cosine = arm * (1 + follower.sense * slope) * self._cosines / a
        if np.abs(cosine).max() > 1:
            return math.inf, 0.0
        theta = np.arccos(cosine)
        low = max(self.peak(sign * (theta - limits) - s) for sign in (1, -1))
        high = -self.peak(s - np.minimum(theta + limits, 2 * np.pi - theta - limits))
        if low > high:
            return math.inf, 0.0
        return abs(a - arm * np.exp(1j * low)), abs(a - arm * np.exp(1j * high))

    def least_base(self, follower: Follower, only_cuttable: bool = False) -> float | None:
        """The exact least base radius that passes every check, or None if there is none."""
        test = self.is_cuttable if only_cuttable else self.passes
        low, high = 0.0, follower.pivot_distance + follower.arm or math.inf
        if not self.cam.is_flat and not only_cuttable:
            low, high = (radius - follower.roller_radius for radius in self.pitch_range(follower))
        low = max(low, 0.0)
        if low > high:
            return None
        if test(replace(follower, base_radius=max(low, 1e-12))):
            return low
        spread = (
            np.linspace(low, high, 200) if high < math.inf else low + np.geomspace(1e-5, 100, 120)
        )
        return _first(lambda base: test(replace(follower, base_radius=base)), low, spread)

    def placed(self, follower: Follower, place: float) -> Follower:
        """A rocker's place is its pivot distance, and a translating follower's is its offset."""
        if self.cam.oscillates:
            return replace(follower, pivot_distance=place)
        return replace(follower, offset=place)

    def best_place(self, follower: Follower) -> Follower:
        """The offset, or the pivot distance, that allows the least pitch base radius."""
        reach = float(np.abs(self.lift.slope).max())
        nodes = (
            follower.arm * np.geomspace(0.1, 4 + 2 * reach, 240)
            if self.cam.oscillates
            else np.linspace(-reach, reach, 41)
        )

        def radius(place: float, room: float | None) -> float:
            trial = self.placed(follower, place)
            least = self.pitch_range(trial)[0]
            if room is None or math.isinf(least):
                return least
            trial = replace(trial, base_radius=least - trial.roller_radius)
            return least if self.clears_pivot(trial, room) else math.inf

        for room in (*PIVOT_ROOMS, None) if self.cam.oscillates else (None,):
            if np.isfinite(found := np.array([radius(each, room) for each in nodes])).any():
                break
        best = int(found.argmin())
        around = nodes[max(best - 1, 0)], nodes[min(best + 1, len(nodes) - 1)]
        return self.placed(follower, round(least_place(lambda a: radius(a, room), *around), 9))

    def easiest_place(self, follower: Follower) -> Follower:
        """For a settled base radius, the place at which the pressure angle has most to spare."""
        radius, arm = follower.pitch_radius, follower.arm
        place = least_place(
            lambda place: self.pressure_excess(self.placed(follower, place or 1e-9)),
            abs(arm - radius) if arm else -radius,
            arm + radius,
        )
        return self.placed(follower, round(place, 6))

    def workable_place(self, follower: Follower) -> Follower:
        """The easiest place, or another if the cam cannot be cut there or would hit the pivot."""
        easiest = self.easiest_place(follower)
        if self.passes(easiest) and self.clears_pivot(easiest):
            return easiest
        radius, arm = follower.pitch_radius, follower.arm
        others = np.linspace(abs(arm - radius) if arm else -radius, arm + radius, 60)[1:-1].round(4)

        def merit(each: Follower) -> tuple[bool, bool, bool, float]:
            passes = self.passes(each)
            is_clear = passes and self.clears_pivot(each)
            return self.is_cuttable(each), passes, is_clear, -self.pressure_excess(each)

        return max(easiest, follower, *(self.placed(follower, float(k)) for k in others), key=merit)

    def roller_for(self, follower: Follower, keep_pitch: bool) -> float:
        """The largest roller within the usual limits, in whole millimetres unless it is tiny."""
        most = follower.pitch_radius * ROLLER_TO_BASE / (1 if keep_pitch else 1 - ROLLER_TO_BASE)
        step = 1e-3 if most > 3e-3 else 1e-4
        for count in np.unique(np.linspace(1, max(most / step + 1e-9, 1), 200).astype(int))[::-1]:
            roller = round(float(count * step), 6)
            trial = replace(
                follower,
                base_radius=follower.base_radius - roller * keep_pitch,
                roller_radius=roller,
            )
            if self.is_cuttable(trial):
                radius = self.least_convex_radius(trial, trial.contact(self.lift))[0] + roller
                if roller <= ROLLER_TO_CURVATURE * radius:
                    return roller
        return step


def bare_follower(cam: Cam) -> Follower:
    """The cam's follower with the sizes that are given, and zeros for the others."""
    kind = FlatFollower if cam.is_flat else PointFollower
    sizes = (
        cam.base_radius,
        cam.roller_radius,
        cam.offset,
        cam.pivot_distance,
        cam.arm,
        cam.face_offset,
    )
    return kind(cam.sense, *(size or 0.0 for size in sizes))


def choose_sizes(sizer: Sizer) -> tuple[Follower, float | None]:
    """The follower to build, and the exact least base radius."""
    cam, bare = sizer.cam, bare_follower(sizer.cam)
    is_placed = (cam.pivot_distance if cam.oscillates else cam.offset) is not None
    follower = _with_roller(sizer, bare if is_placed else sizer.best_place(bare))
    least = sizer.least_base(follower)
    if least is None and not is_placed and cam.base_radius is None and cam.pressure_limits:
        # At a rocker's best place only one radius may pass, and rounding can lose that one.
        rise, back = (each - SPARE_PRESSURE for each in cam.pressure_limits)
        stricter = replace(sizer, cam=replace(cam, pressure_limits=(rise, back)))
        follower = _with_roller(sizer, stricter.best_place(bare))
        least = sizer.least_base(follower)

    if cam.base_radius is not None:
        if not is_placed:
            follower = sizer.workable_place(follower)
            # The least radius that is reported belongs to the place that is taken.
            least = sizer.least_base(follower) if sizer.passes(follower) else least
        return follower, least
    if least is not None:
        for extra in (0.0, 0.001):
            radius = round(max(whole_millimetres(least), 0.001) + extra, 6)
            sized = replace(follower, base_radius=radius)
            if sizer.passes(sized):
                return sized, least
            if not is_placed and sizer.passes(moved := sizer.workable_place(sized)):
                return moved, sizer.least_base(moved)
        if least > 0:
            # The radii that pass lie between two whole millimetres.
            return replace(follower, base_radius=least), least
    if cam.oscillates and not cam.is_flat and is_placed:
        best = sizer.best_place(follower)
        if sizer.least_base(best) is not None:
            raise refusal(
                "no_base_but_pivot",
                distance=a_length(best.pivot_distance),
            )
    raise refusal("no_base_radius")


def _with_roller(sizer: Sizer, follower: Follower) -> Follower:
    """The follower with a roller chosen for it, if it needs one and none is given."""
    cam = sizer.cam
    if cam.follower != "roller" or cam.roller_radius is not None:
        return follower
    if not math.isfinite(pitch := cam.base_radius or sizer.pitch_range(follower)[0]):
        return follower
    roller = sizer.roller_for(replace(follower, base_radius=pitch), not cam.base_radius)
    return replace(follower, roller_radius=roller)


def _first(test: Callable[[float], bool], low: float, candidates: Array) -> float | None:
    for high in candidates.tolist():
        if high > 0 and test(high):
            while high - low > 1e-13:
                middle = (low + high) / 2
                low, high = (low, middle) if test(middle) else (middle, high)
            return high
        low = high
    return None
