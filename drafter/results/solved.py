"""Solving every part that a project has."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from drafter.mechanics.cams.analysis import analyse_cam
from drafter.mechanics.cams.model import Cam
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.cams.synthesis import design_cam
from drafter.mechanics.dynamics.flywheel import Dynamics, steady_motion
from drafter.mechanics.linkage.machine import Machine, set_up
from drafter.mechanics.linkage.solution import Solution, solve_linkage
from drafter.problems import Problem, refusal
from drafter.project.model import Project

_MACHINES: WeakKeyDictionary[Project, Machine] = WeakKeyDictionary()


@dataclass(frozen=True)
class Solved:
    project: Project
    linkage: Solution | None
    dynamics: Dynamics | None
    cam: CamSolution | None
    warnings: tuple[Problem, ...]


def machine_of(project: Project) -> Machine:
    """Assembled once, however often the API asks for its motion."""
    if project.linkage is None:
        raise refusal("no_linkage")
    if project not in _MACHINES:
        _MACHINES[project] = set_up(project.linkage)
    return _MACHINES[project]


def solve_project(project: Project) -> Solved:
    warnings = list(project.warnings)
    linkage = dynamics = None
    if project.linkage:
        machine = machine_of(project)
        linkage = solve_linkage(machine)
        warnings += machine.warnings
        if project.linkage.fluctuation and project.linkage.is_loaded:
            turned = np.array([position.turned for position in linkage.positions])
            dynamics = steady_motion(machine, turned, project.linkage.fluctuation)
            warnings += dynamics.wheel.warnings if dynamics.wheel else ()
    cam = None
    if project.cam:
        cam = _solve_cam(project.cam)
        warnings += cam.warnings
    return Solved(project, linkage, dynamics, cam, tuple(warnings))


def _solve_cam(cam: Cam) -> CamSolution:
    return design_cam(cam) if cam.phases else analyse_cam(cam)
