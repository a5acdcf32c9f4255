"""Solving every part that a project has."""

from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from drafter.mechanics.cams.analysis import analyse_cam
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.cams.synthesis import design_cam
from drafter.mechanics.chains import ChainStructure, analyse_chain
from drafter.mechanics.cyclic.cam_lead import lead_by_cam
from drafter.mechanics.cyclic.combined import (
    Combination,
    Combined,
    Coupling,
    cam_member,
    geneva_member,
    linkage_member,
)
from drafter.mechanics.cyclic.crank import lead_crank
from drafter.mechanics.cyclic.geneva import Geneva
from drafter.mechanics.cyclic.geneva_parts import GenevaParts, size_geneva
from drafter.mechanics.cyclic.unloader import Unloader, check_unloader
from drafter.mechanics.dynamics.efficiency import Drive, Efficiency, cycle_efficiency
from drafter.mechanics.dynamics.flywheel import Dynamics, steady_motion, true_pace
from drafter.mechanics.dynamics.reduction import Cycle, integrate_cycle
from drafter.mechanics.dynamics.running import Running, run_machine
from drafter.mechanics.gears.pair import PairSolution, design_pair
from drafter.mechanics.gears.planetary import Train, design_train, share_ratio
from drafter.mechanics.linkage.machine import Machine, Pace, set_up
from drafter.mechanics.linkage.model import Lead, Linkage, Touch
from drafter.mechanics.linkage.solution import Solution, solve_linkage
from drafter.problems import Problem, problem, refusal
from drafter.project.model import Project


class Study:
    """All that can be asked of a linkage; each answer is worked out when first needed."""

    def __init__(self, linkage: Linkage, cam: CamSolution | None = None) -> None:
        self.cam, self.crank = cam, None
        for lead in _cam_leads(linkage):
            linkage = lead_by_cam(linkage, lead, cam)
        if linkage.variable_crank:
            linkage, self.crank = lead_crank(linkage)
        self.linkage = linkage

    @cached_property
    def machine(self) -> Machine:
        return set_up(self.linkage)

    @cached_property
    def solution(self) -> Solution:
        """At the mean speed."""
        return solve_linkage(self.machine)

    @cached_property
    def cycle(self) -> Cycle:
        return integrate_cycle(
            self.machine, np.array([each.turned for each in self.solution.positions])
        )

    @cached_property
    def dynamics(self) -> Dynamics | None:
        is_asked = self.linkage.fluctuation or self.linkage.flywheel.inertia is not None
        return (
            steady_motion(self.machine, self.cycle) if is_asked and self.linkage.is_loaded else None
        )

    @cached_property
    def pace(self) -> Pace:
        """The speed at which forces are found."""
        if self.linkage.true_speed and self.dynamics:
            return true_pace(self.machine, self.dynamics)
        return Pace(self.machine)

    @cached_property
    def forced(self) -> Solution:
        if self.pace.rates is None:
            return self.solution
        return solve_linkage(self.machine, self.pace, self.solution.design.number)

    @cached_property
    def efficiency(self) -> Efficiency | None:
        return cycle_efficiency(self.forced, self.pace) if self.linkage.friction else None

    @cached_property
    def running(self) -> Running | None:
        if self.linkage.motor is None:
            return None
        added = self.linkage.rotor_inertia + (self.dynamics.inertia if self.dynamics else 0)
        return run_machine(self.cycle, added, self.linkage.motor)

    @property
    def power(self) -> float:
        """The mean power that the crank takes, with any friction."""
        if efficiency := self.efficiency:
            return (efficiency.useful + efficiency.total_lost) / efficiency.period
        return self.cycle.steady_moment * abs(self.linkage.omega)

    @property
    def warnings(self) -> list[Problem]:
        dynamics, allowed = self.dynamics, self.linkage.fluctuation
        found = [*self.machine.warnings, *(self.running.warnings if self.running else ())]
        found += dynamics.wheel.warnings if dynamics and dynamics.wheel else ()
        found += self.crank.groove.warnings(("linkage", "variable_crank")) if self.crank else ()
        if dynamics and allowed and dynamics.fluctuation > allowed * (1 + 1e-9):
            key = ("linkage", "flywheel", "inertia")
            found.append(
                problem("flywheel_too_light", key, value=dynamics.fluctuation, limit=allowed)
            )
        return found


@dataclass(frozen=True)
class Solved:
    project: Project
    warnings: tuple[Problem, ...]
    linkage: Study | None = None
    cam: CamSolution | None = None
    chain: ChainStructure | None = None
    drive: Drive | None = None
    geneva: GenevaParts | None = None
    unloader: Unloader | None = None
    combined: Combination | None = None
    gears: PairSolution | None = None
    planetary: Train | None = None


_STUDIES: WeakKeyDictionary[Project, Study] = WeakKeyDictionary()


def study_of(project: Project) -> Study:
    """Assembled once, however often the API asks for its motion."""
    if project.linkage is None:
        raise refusal("no_linkage")
    if project not in _STUDIES:
        _STUDIES[project] = Study(
            project.linkage, _solve_cam(project) if _cam_leads(project.linkage) else None
        )
    return _STUDIES[project]


def _cam_leads(linkage: Linkage) -> list[Lead]:
    return [each for each in linkage.leads if isinstance(each.pair, Touch) and each.pair.by]


def _solve_cam(project: Project) -> CamSolution | None:
    return (design_cam if project.cam.phases else analyse_cam)(project.cam) if project.cam else None


def _solve_train(project: Project, pair: PairSolution | None) -> Train | None:
    if project.planetary is None:
        return None
    shaft = project.combined or project.linkage
    speed = abs(shaft.omega) * 30 / np.pi if shaft else None
    module, ratio = (pair.mesh.module, pair.mesh.ratio) if pair else (None, None)
    return design_train(share_ratio(project.planetary, module, ratio, speed))


def _combine(
    combined: Combined, study: Study | None, cam: CamSolution | None, geneva: Geneva | None
) -> Combination:
    members = [
        *([linkage_member(study.machine)] if study else []),
        *([cam_member(cam)] if cam else []),
        *([geneva_member(geneva)] if geneva else []),
    ]
    couplings = {each.name: combined.couplings.get(each.name, Coupling()) for each in members}
    if study and study.cam:
        # A cam that leads a link is on the crank, and its angle 0 is the crank's.
        own = couplings["linkage"]
        couplings["cam"] = replace(own, phase=own.phase + study.linkage.sense * study.machine.start)
    return Combination(replace(combined, couplings=couplings), tuple(members))


def solve_project(project: Project) -> Solved:
    study = study_of(project) if project.linkage else None
    cam = study.cam if study and study.cam else _solve_cam(project)
    geneva = size_geneva(project.geneva) if project.geneva else None
    gears = design_pair(project.gears) if project.gears else None
    drive = project.drive
    if drive and drive.power is None and study and study.power > 0:
        drive = replace(drive, power=study.power)
    warnings = [
        *project.warnings,
        *(each for part in (study, cam, gears, geneva) if part for each in part.warnings),
        *(check_unloader(project.unloader) if project.unloader else ()),
    ]
    return Solved(
        project,
        tuple(warnings),
        study,
        cam,
        analyse_chain(project.chain) if project.chain else None,
        drive,
        geneva,
        project.unloader,
        _combine(project.combined, study, cam, project.geneva) if project.combined else None,
        gears,
        _solve_train(project, gears),
    )
