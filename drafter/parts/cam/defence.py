"""What the cam's questions for the defence need beyond its chapter."""

import math
from dataclasses import replace

import numpy as np

from drafter.formulas.tree import Quantity, quantity
from drafter.language import Language
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.programs import greatest
from drafter.notation import Rich
from drafter.note.facts import Facts

# The what-ifs: a base radius so many times as large, and limits so many degrees lower.
LARGER, STRICTER = 1.25, 5


class CamPhaseFacts(Facts):
    """A phase: +1 for a rise, −1 for a return, and 0 for a dwell, which has no law."""

    sense: int
    angle: Rich
    law: str | None


class LargerCamFacts(Facts):
    """The same motion from a cam with a larger base radius."""

    base: Rich
    pressure: Rich
    least_radius: Rich


class CamDefenceFacts(Facts):
    """The follower's peaks, and the cam solved again with other data."""

    stroke: Quantity
    phases: list[CamPhaseFacts]
    # The follower's greatest velocity and acceleration, and both at twice the cam's speed.
    peaks: list[Quantity]
    doubled: list[Rich]
    # The cam's angle at the greatest pressure angle; and the greatest on rise and on return.
    steepest: Rich
    pressures: list[Rich]
    # Whether the return's angle is within the rise's limit, as it must be if the cam is reversed.
    is_reversible: bool
    least_radius: Quantity
    roller: Quantity | None
    offset: Quantity | None
    # None if the follower could not work on it.
    larger: LargerCamFacts | None
    # The least base radius with lower limits of the pressure angle, and with no offset.
    stricter_by: Rich
    stricter: Rich | None
    centred: Rich | None


def defence_facts(solution: CamSolution, words: Language) -> CamDefenceFacts:
    """Find the peaks, and size the cam again for the what-ifs."""
    cam, follower, sizer = solution.cam, solution.follower, solution.sizer
    omega, angles = abs(cam.omega), np.abs(solution.contact.pressure_angle)
    letters, units = ("ωε", ("rad/s", "rad/s²")) if cam.oscillates else ("va", ("m/s", "m/s²"))
    peaks = [
        quantity(letter, "max", sizer.peak(np.abs(solution.lift[order + 1])) * omega**order, unit)
        for order, letter, unit in zip((1, 2), letters, units, strict=True)
    ]
    pressures = [
        sizer.peak(np.where(sizer.senses == sense, angles, -np.inf))
        for sense in (() if solution.measured else (1, -1))
    ]
    given = cam.pressure_limits or ()
    limits = [each - math.radians(STRICTER) for each in given]
    stricter = None
    if limits and min(limits) > 0 and not solution.measured:
        lower = replace(sizer, cam=replace(cam, pressure_limits=(limits[0], limits[1])))
        stricter = lower.least_base(follower)
    is_offset = bool(follower.offset) and not cam.is_flat and not solution.measured
    centred = sizer.least_base(replace(follower, offset=0.0)) if is_offset else None
    return CamDefenceFacts(
        stroke=quantity("ψ", "max", math.degrees(solution.stroke), "°")
        if cam.oscillates
        else quantity("h", "", 1000 * solution.stroke, "mm"),
        phases=[
            CamPhaseFacts(
                sense=each.sense,
                angle=_degrees(each.angle, words),
                law=words.law(each.law.name) if each.law else None,
            )
            for each in cam.phases
        ],
        peaks=peaks,
        doubled=[words.measure(k * a.value, a.unit) for k, a in zip((2, 4), peaks, strict=True)],
        steepest=words.measure(round(math.degrees(greatest(angles, solution.lift.angle)[1])), "°"),
        pressures=[_degrees(each, words) for each in pressures],
        is_reversible=all(a <= b + 1e-9 for a, b in zip(pressures[1:], given, strict=False)),
        least_radius=quantity("ρ", "min", 1000 * solution.least_radius, "mm"),
        roller=quantity("r", words.index("roller"), 1000 * follower.roller_radius, "mm")
        if follower.roller_radius
        else None,
        offset=quantity("e", "", 1000 * follower.offset, "mm") if follower.offset else None,
        larger=None if solution.measured else _larger(solution, words),
        stricter_by=words.measure(STRICTER, "°"),
        stricter=words.measure(1000 * stricter, "mm") if stricter else None,
        centred=words.measure(1000 * centred, "mm") if centred else None,
    )


def _degrees(angle: float, words: Language) -> Rich:
    return words.measure(round(math.degrees(angle), 9), "°")


def _larger(solution: CamSolution, words: Language) -> LargerCamFacts | None:
    sizer, base = solution.sizer, math.ceil(1000 * LARGER * solution.follower.base_radius - 1e-7)
    follower = replace(solution.follower, base_radius=base / 1000)
    if not (sizer.is_cuttable(follower) and sizer.clears_pivot(follower)):
        return None
    larger = replace(solution, follower=follower)
    return LargerCamFacts(
        base=words.measure(base, "mm"),
        pressure=_degrees(larger.max_pressure_angle, words),
        least_radius=words.measure(1000 * larger.least_radius, "mm"),
    )
