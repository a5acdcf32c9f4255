"""The `linkage` part of results.json."""

from typing import Any

import numpy as np

from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.dynamics.reduction import reduce_to_crank
from drafter.mechanics.linkage.model import Mark, Slide, center_of
from drafter.mechanics.linkage.pose import Motion, mark_motion
from drafter.mechanics.linkage.solution import Solution
from drafter.mechanics.linkage.statics import Reaction
from drafter.mechanics.linkage.structure import Structure
from drafter.mechanics.plane import Array


def linkage_results(solution: Solution, dynamics: Dynamics | None) -> dict[str, Any]:
    machine = solution.machine
    strokes, stroke = machine.strokes, machine.output.stroke
    if stroke is not None and machine.output.guide is None:
        stroke = np.degrees(stroke)
    columns = _columns(solution, dynamics)
    return {
        "structure": _structure(machine.mechanism.structure),
        "output": machine.output.link,
        "start": degrees(machine.start),
        "cycle": 360 * machine.linkage.turns,
        "stroke": stroke,
        "time_ratio": strokes and strokes.time_ratio,
        "dead_positions": strokes and [degrees(strokes.begin.angle), degrees(strokes.end.angle)],
        "design_position": solution.design.number,
        "positions": [_row(columns, position.index) for position in solution.numbered],
        "flywheel": dynamics and _flywheel(dynamics, machine.linkage.sense),
    }


def degrees(angle: Any) -> Any:
    """From 0 up to 360, without the noise of radians."""
    return np.round(np.degrees(angle), 10) % 360


def _structure(structure: Structure) -> dict[str, Any]:
    return {
        "mobility": structure.mobility,
        "class": structure.mechanism_class,
        "groups": [
            {
                "links": group.numbers,
                "class": group.group_class,
                "order": len(group.outer),
                "kind": group.kind,
            }
            for group in structure.groups
        ],
    }


def _columns(solution: Solution, dynamics: Dynamics | None) -> dict[str, Any]:
    """A position's entry, with an array over all positions in place of each value."""
    linkage, poses = solution.linkage, solution.poses
    reduced = reduce_to_crank(solution.machine, solution.angles)
    columns = {
        "angle": degrees(solution.angles),
        "cycle_angle": np.degrees([position.turned for position in solution.positions]),
        "points": {
            name: _motion(mark_motion(linkage, poses, Mark(name))) for name in linkage.carriers
        },
        "links": {
            str(link.number): {
                "angle": degrees(np.angle(poses[link.number].axis)),
                "omega": poses[link.number].omega,
                "epsilon": poses[link.number].epsilon,
                "center": _motion(mark_motion(linkage, poses, center_of(link.number))),
            }
            for link in linkage.moving
        },
        "reactions": [_reaction(each) for each in solution.statics.reactions.values()],
        "balancing_moment": solution.statics.balancing_moment,
        "zhukovsky_moment": solution.lever.balancing_moment,
        "reduced_moment": reduced.moment,
        "reduced_inertia": reduced.inertia,
    }
    if solution.statics.balancing_force is not None:
        columns["balancing_force"] = solution.statics.balancing_force
    if dynamics:
        nodes = dynamics.cycle.nodes(np.array([each.turned for each in solution.positions]))
        columns["excess_work"] = dynamics.cycle.energy[nodes]
        columns["true_omega"] = linkage.sense * dynamics.omega[nodes]
        columns["true_epsilon"] = linkage.sense * dynamics.epsilon[nodes]
    return columns


def _motion(motion: Motion) -> dict[str, Array]:
    return motion._asdict()


def _reaction(reaction: Reaction) -> dict[str, Any]:
    pair = reaction.pair
    entry = {"by": pair.by, "on": pair.on, "point": reaction.point, "force": reaction.force}
    return entry | {"couple": reaction.couple} if isinstance(pair, Slide) else entry


def _row(columns: Any, index: int) -> Any:
    if isinstance(columns, dict):
        return {key: _row(value, index) for key, value in columns.items()}
    if isinstance(columns, list):
        return [_row(value, index) for value in columns]
    if isinstance(columns, np.ndarray):
        return columns[index if len(columns) > 1 else 0]
    return columns


def _flywheel(dynamics: Dynamics, sense: int) -> dict[str, Any]:
    wheel = dynamics.wheel
    sizes = ("material", "diameter", "width", "thickness", "mass", "rim_speed")
    return {
        "inertia": dynamics.inertia,
        "driving_moment": sense * dynamics.cycle.steady_moment,
        "power": abs(dynamics.cycle.steady_moment) * dynamics.mean_speed,
        "fluctuation": dynamics.fluctuation,
        "sizes": wheel and {name: getattr(wheel, name) for name in sizes},
    }
