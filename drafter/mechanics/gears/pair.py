"""Designing a gear pair: its shifts, and its checks."""

import math
from dataclasses import field
from typing import Any, Literal

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.checks import Check, a_length, whole_millimetres
from drafter.mechanics.gears.mates import Ring, ToothedRack
from drafter.mechanics.gears.mesh import InternalMesh, Mesh, MeshKind, RackMesh
from drafter.mechanics.gears.teeth import Rack, Wheel, involute
from drafter.mechanics.outlines import Machining
from drafter.mechanics.plane import Array
from drafter.mechanics.search import refine_edges
from drafter.problems import Problem, Refusal, problem, refusal

# In modules: the least usual tip and clearance, and the gap between the tips in a ring.
USUAL_TIP, USUAL_CLEARANCE, USUAL_GAP = 0.25, 0.1, 0.05
USUAL_RATIO, USUAL_HELICAL_RATIO, USUAL_OVERLAP = 1.1, 1.0, 1.0
# The course's 17 teeth are undercut by this little, which no drawing or cutter could show.
SLIGHT = 0.01
SHIFTS = np.arange(-150, 201) / 100
# How many of the allowed shifts are tried, from the nearest to the farthest.
TRIED = 12
KINDS: dict[MeshKind, tuple[type[Mesh], type[Wheel]]] = {
    "external": (Mesh, Wheel),
    "internal": (InternalMesh, Ring),
    "rack": (RackMesh, ToothedRack),
}
WARNINGS = {
    "undercut": "tooth_undercut",
    "pointed": "tip_thin",
    "contact": "contact_low",
    "overlap": "overlap_low",
    "clearance": "clearance_small",
    "tip": "tips_close",
}


@frozen
class GearPair:
    """The description of a pinion with a wheel, a ring or a rack.

    `shifts` are given, or name the aim by which they are chosen. `helix` is positive if wheel 1 is
    right-handed. `rim` is the metal behind the roots of a ring or a rack.
    """

    module: float
    teeth: tuple[int, int]
    shifts: tuple[float, float] | Literal["undercut", "sliding"] = "undercut"
    distance: float | None = None
    rack: Rack = field(default_factory=Rack)
    backlash: float = 0.0
    machining: Machining | None = None
    kind: MeshKind = "external"
    helix: float = 0.0
    width: float | None = None
    addenda: tuple[float, float] | None = None
    rim: float = 0.0

    def mesh(self, first: Any, second: Any) -> Mesh:
        meshing, mate = KINDS[self.kind]
        one = Wheel(self.rack, self.module, self.teeth[0], first, self.backlash / 2, self.helix)
        two = mate(self.rack, self.module, self.teeth[1], second, self.backlash / 2, self.helix)
        return meshing((one, two), self.addenda, self.width)

    @property
    def mate_shifts(self) -> Array:
        """Those that are tried for wheel 2."""
        return np.zeros(1) if self.kind == "rack" else SHIFTS

    def mate_shift(self, first: Any, total: float) -> Any:
        """Wheel 2's, where the shifts' sum is `total`; or in a ring, their difference."""
        if self.kind == "rack":
            return 0 * first
        return total + first if self.kind == "internal" else total - first


@frozen(eq=False)
class PairSolution:
    """A gear pair with its shifts settled: its mesh, checks and warnings."""

    pair: GearPair
    mesh: Mesh

    @property
    def checks(self) -> list[Check]:
        mesh, found = self.mesh, []
        for k, wheel in enumerate(mesh.wheels, start=1):
            if not wheel.can_be_undercut:
                continue
            least = (
                wheel.least_shift
                if wheel.least_shift - wheel.shift > SLIGHT
                else min(wheel.least_shift, wheel.shift)
            )
            found.append(Check(f"undercut_{k}", wheel.shift, "≥", least))

        def length(name: str, value: Any, least: float) -> Check:
            return Check(name, 1000 * float(value), "≥", 1000 * least * mesh.module, "mm")

        for k, tip in enumerate(mesh.tip_thicknesses[: 1 if mesh.kind == "rack" else 2], start=1):
            found.append(length(f"pointed_{k}", tip, USUAL_TIP))
        found.append(Check("contact", float(mesh.contact_ratio), "≥", _usual_ratio(mesh)))
        if mesh.helix:
            found.append(Check("overlap", mesh.overlap_ratio, "≥", USUAL_OVERLAP))
        if mesh.addenda:
            least = min(USUAL_CLEARANCE, self.pair.rack.clearance)
            found.append(length("clearance", max(min(mesh.clearances), 0), least))
        if isinstance(mesh, InternalMesh):
            found.append(length("tip_gap", mesh.tip_gap, USUAL_GAP))
        return [*found, Check("interference", 1)]

    @property
    def warnings(self) -> list[Problem]:
        found = []
        for each in self.checks:
            if not each.passed:
                code = WARNINGS[each.name.split("_")[0]]
                values: dict[str, Any] = {"value": float(each.value), "limit": each.limit}
                if code == "overlap_low":
                    width = whole_millimetres((self.pair.width or 0) * each.limit / each.value)
                    values["width"] = a_length(width)
                found.append(problem(code, wheel=each.name[-1], **values))
        return found


def _usual_ratio(mesh: Mesh) -> float:
    return USUAL_HELICAL_RATIO if mesh.helix else USUAL_RATIO


def is_allowed(mesh: Mesh, usual: bool) -> Array:
    """Whether a mesh is within the hard limits and, if `usual`, the usual ones too."""
    margins = mesh.margins(USUAL_TIP * usual)
    holds = [each >= -SLIGHT * name.startswith("undercut") for name, each in margins.items()]
    holds += [mesh.reached[k] >= mesh.feet[k] for k in (0, 1)]
    if usual:
        holds.append(mesh.contact_ratio >= _usual_ratio(mesh))
        holds.append(margins.get("tip_gap", USUAL_GAP) >= USUAL_GAP)
    return np.all(np.broadcast_arrays(*holds), axis=0)


def nearest_allowed(pair: GearPair, first: float, second: float) -> tuple[float, float] | None:
    """The allowed shifts nearest to these, within the usual limits if any are; or None."""
    seconds = pair.mate_shifts
    mesh = pair.mesh(SHIFTS[:, None], seconds[None, :])
    for usual in (True, False):
        if (allowed := is_allowed(mesh, usual)).any():
            gaps = np.where(allowed, np.hypot(SHIFTS[:, None] - first, seconds - second), np.inf)
            # The limits do not follow a tip's corner through a fillet, so each choice is tried.
            ranks = np.unique(np.geomspace(1, allowed.sum(), TRIED).astype(int)) - 1
            nearest = np.argsort(gaps, axis=None, kind="stable")[ranks]
            for row, column in zip(*np.unravel_index(nearest, gaps.shape), strict=True):
                if not _faults(pair.mesh(SHIFTS[row], seconds[column])):
                    return float(SHIFTS[row]), float(seconds[column])
    return None


def design_pair(pair: GearPair) -> PairSolution:
    """Choose or take the shifts, and mesh the wheels. A pair that cannot work is refused."""
    with np.errstate(invalid="ignore"):
        shifts = _choose(pair) if isinstance(pair.shifts, str) else pair.shifts
        mesh = pair.mesh(*shifts)
        if faults := _faults(mesh):
            better = nearest_allowed(pair, *shifts)
            hint = (
                problem("shifts_would_do", shifts=f"[{better[0]}, {better[1]}]")
                if better
                else problem("no_shifts_for_addenda" if pair.addenda else "no_shifts_would_do")
            )
            raise Refusal(*(problem(code, hint=hint, **values) for code, values in faults))
    return PairSolution(pair, mesh)


def _faults(mesh: Mesh) -> list[tuple[str, dict[str, Any]]]:
    if np.isnan(mesh.working_angle):
        return [("no_internal_mesh" if mesh.kind == "internal" else "no_mesh", {})]
    faults: list[tuple[str, dict[str, Any]]] = []
    if isinstance(mesh, InternalMesh):
        if mesh.tip_radii[1] >= mesh.wheels[1].base_radius:
            return [("ring_tips_inside", {})]
        if not mesh.tip_gap >= 0:
            faults.append(("tips_collide", {}))
    for k, wheel in enumerate(mesh.wheels):
        if mesh.tip_thicknesses[k] <= 0:
            faults.append(("tooth_pointed", {"wheel": k + 1}))
        elif wheel.neck <= 0 or (wheel.can_be_undercut and wheel.root_radius <= 0):
            faults.append(("tooth_cut_off" if wheel.sense > 0 else "ring_closed", {"wheel": k + 1}))
        elif (gap := float(mesh.clearances[1 - k])) < -1e-9 * mesh.module:
            faults.append(("tips_hit_roots", {"wheel": 2 - k, "depth": a_length(-gap)}))
        elif mesh.fillet_margin(k) < -1e-9 * mesh.module or mesh.tip_digs_in(k):
            faults.append(("teeth_interfere", {"wheel": k + 1}))
    if mesh.total_ratio < 1:
        faults.append(("contact_lost", {"value": float(mesh.total_ratio)}))
    return faults


def _choose(pair: GearPair) -> tuple[float, float]:
    """The least shifts that avoid undercut; then, if asked, their sum is set or shared anew."""
    first, second = (
        math.ceil(100 * each.least_shift) / 100 if each.least_shift > SLIGHT else 0.0
        for each in pair.mesh(0, 0).wheels
    )
    if pair.kind == "internal":
        # Equal shifts keep the centre distance and the working angle.
        second = first
    least = pair.mesh(first, second)
    if pair.distance is None and (not is_allowed(least, True) or (pair.addenda and _faults(least))):
        first, second = nearest_allowed(pair, first, second) or (first, second)
    if pair.distance is None and pair.shifts == "undercut":
        return first, second

    if pair.kind == "rack" and pair.distance:
        return round((pair.distance - pair.mesh(0, 0).wheels[0].radius) / pair.module, 13), 0.0
    total = _sum_for(pair, pair.distance) if pair.distance else second - pair.mate_shift(first, 0)
    line = np.append(np.arange(-1500, 2001) / 1000, first)
    mesh = pair.mesh(line, pair.mate_shift(line, total))
    allowed = next(
        (each for usual in (True, False) if (each := is_allowed(mesh, usual)).any()), None
    )
    if allowed is None:
        if pair.distance is None:
            return first, second
        whole = pair.mesh(SHIFTS[:, None], SHIFTS[None, :])
        if not len(distances := whole.distance[is_allowed(whole, usual=False)]):
            return (first, total + first) if pair.kind == "internal" else (total / 2, total / 2)
        raise refusal(
            "distance_out_of_reach",
            least=a_length(distances.min()),
            most=a_length(distances.max()),
        )

    def imbalance(shifts: Array) -> Array:
        return np.asarray(
            np.subtract(*pair.mesh(shifts, pair.mate_shift(shifts, total)).worst_sliding)
        )

    line = np.unique(line[allowed])
    best = int(np.abs(imbalance(line)).argmin())
    found = line[[best]]
    if 0 < best < len(line) - 1:
        found = np.round(refine_edges(lambda x: imbalance(x) > 0, found - 0.001, found + 0.001), 4)
    return float(found[0]), pair.mate_shift(float(found[0]), total) + 0.0


def _sum_for(pair: GearPair, distance: float) -> float:
    pinion, mate = pair.mesh(0, 0).wheels
    teeth = mate.teeth + mate.sense * pinion.teeth
    working = math.acos(min(abs(pinion.base_radius + mate.base_radius) / distance, 1))
    gain = float(involute(working) - involute(pinion.angle))
    return round(gain * teeth / (2 * math.tan(pair.rack.angle)), 13)
