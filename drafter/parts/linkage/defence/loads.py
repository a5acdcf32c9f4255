"""What-ifs of the forces and of the flywheel, each solved again."""

import math
from dataclasses import replace

import numpy as np

from drafter.formulas.tree import Quantity, quantity
from drafter.language import Language
from drafter.mechanics.dynamics.flywheel import Dynamics, steady_motion
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.loads import Action
from drafter.mechanics.linkage.solution import LinkageSolution
from drafter.mechanics.linkage.statics import reactions_at
from drafter.mechanics.plane import denoise
from drafter.notation import Rich
from drafter.note.facts import Facts
from drafter.parts.linkage.figures.names import Names
from drafter.problems import Refusal


class LargestLoadFacts(Facts):
    """The largest inertia force or moment in the design position, and its link."""

    link: int
    size: Quantity
    # Of a moment: +1 counter-clockwise, or −1.
    sense: int


class InertiaShareFacts(Facts):
    """The inertia loads, and the balancing load with them, which is positive along the motion."""

    force: LargestLoadFacts | None
    moment: LargestLoadFacts | None
    whole: Rich
    without: Rich
    # At twice the speed; None if the driver has an acceleration, which would not scale with it.
    doubled: Rich | None


class SpeedExtremeFacts(Facts):
    """The crank's greatest or least speed, its turn from position 0, and the nearest position."""

    speed: Quantity
    turned: Rich
    position: int


class FlywheelChangesFacts(Facts):
    """The flywheel, reduced to the crank, for other data. It is None where none is needed."""

    half: Quantity
    for_half: Rich | None
    # How many times larger that is than the present one, if both are needed.
    times: Rich | None
    for_doubled_speed: Rich | None
    # The δ with no flywheel; None if the machine cannot then keep its mean speed.
    bare: Quantity | None
    # The flywheel on a shaft that turns twice as fast as its own does.
    on_faster_shaft: Rich
    # The fastest instant and then the slowest; empty if the speed is constant.
    extremes: list[SpeedExtremeFacts]


def inertia_share(names: Names) -> InertiaShareFacts | None:
    """Statics is linear in the loads, and inertia loads grow as the square of a steady speed."""
    analysis, words = names.analysis, names.words
    index, driving = analysis.design.index, analysis.linkage.driving
    inertial = [a for a in analysis.actions if a.kind == "inertia" and pick(a.value, index)]
    if not inertial:
        return None
    others = [each for each in analysis.actions if each.kind != "inertia"]
    statics = reactions_at(analysis.mechanism, analysis.angles, analysis.poses, others)
    whole, without = (
        driving.sense * pick(each.balancing, index).real for each in (analysis.statics, statics)
    )
    loads = np.array([whole, without, without + 4 * (whole - without)])
    reach = max(abs(pick(each.value, index)) for each in analysis.actions)
    shown = [words.measure(each, names.driver.load_unit) for each in denoise(loads, reach)]
    is_steady = analysis.machine.rates is None and not driving.acceleration
    return InertiaShareFacts(
        force=_largest(names, [each for each in inertial if each.point], "N"),
        moment=_largest(names, [each for each in inertial if not each.point], "N·m"),
        whole=shown[0],
        without=shown[1],
        doubled=shown[2] if is_steady else None,
    )


def _largest(names: Names, actions: list[Action], unit: str) -> LargestLoadFacts | None:
    values = [pick(each.value, names.analysis.design.index) for each in actions]
    if not values:
        return None
    best = int(np.argmax([float(f"{abs(each):.9g}") for each in values]))
    return LargestLoadFacts(
        link=actions[best].link,
        size=Quantity(names.action(actions[best]), abs(values[best]), unit),
        sense=1 if values[best].real > 0 else -1,
    )


def flywheel_changes(
    solution: LinkageSolution, dynamics: Dynamics, words: Language
) -> FlywheelChangesFacts:
    """Find the steady motion again with δ halved, at twice the speed, and with no flywheel."""
    machine, allowed = solution.machine, dynamics.allowed
    design, driving = machine.linkage.flywheel, machine.driving

    def solved(fluctuation: float | None, times: float = 1.0) -> Dynamics | None:
        linkage = replace(
            machine.linkage,
            fluctuation=fluctuation,
            driving=replace(driving, speed=times * driving.speed),
            # The wheel that is sized on the way must not be bound by the present one's diameter.
            flywheel=replace(design, inertia=None if fluctuation else 0.0, diameter=None),
        )
        changed = replace(machine, mechanism=replace(machine.mechanism, linkage=linkage))
        try:
            return steady_motion(changed, solution.cycle)
        except Refusal:
            return None

    def inertia(found: Dynamics | None) -> Rich | None:
        return words.measure(found.inertia, "kg·m²") if found and found.inertia else None

    half, bare = solved(allowed / 2), solved(None)
    return FlywheelChangesFacts(
        half=quantity("δ", "", allowed / 2),
        for_half=inertia(half),
        times=words.number(half.inertia / dynamics.inertia) if half and dynamics.inertia else None,
        for_doubled_speed=inertia(solved(allowed, 2.0)),
        bare=quantity("δ", "", bare.fluctuation) if bare else None,
        on_faster_shaft=words.measure(dynamics.inertia / (2 * design.ratio) ** 2, "kg·m²"),
        extremes=_extremes(solution, dynamics, words) if dynamics.fluctuation else [],
    )


def _extremes(
    solution: LinkageSolution, dynamics: Dynamics, words: Language
) -> list[SpeedExtremeFacts]:
    count, cycle = len(solution.whole_turn.numbered), solution.machine.cycle
    # Of an engine's equal extremes the first is named, whatever rounding says.
    speeds, found = np.round(dynamics.omega / dynamics.mean_speed, 9), []
    for index, node in (("max", speeds.argmax()), ("min", speeds.argmin())):
        turned = float(dynamics.cycle.turned[node])
        found.append(
            SpeedExtremeFacts(
                speed=quantity("ω", index, float(dynamics.omega[node]), "rad/s"),
                turned=words.measure(round(math.degrees(turned)), "°"),
                position=round(turned / cycle * count) % count,
            )
        )
    return found
