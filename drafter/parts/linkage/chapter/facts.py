"""All that the linkage's chapters print."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeVar

from drafter.language import Language
from drafter.mechanics.linkage.analysis import PositionAnalysis
from drafter.mechanics.linkage.solution import LinkageSolution
from drafter.notation import Symbol
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.assignment import AssignmentFacts, assignment_facts
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.crank import VariableCrankFacts, crank_facts
from drafter.parts.linkage.chapter.dynamics import dynamics_facts
from drafter.parts.linkage.chapter.dynamics_facts import DynamicsFacts
from drafter.parts.linkage.chapter.forces import ForcesFacts, forces_facts
from drafter.parts.linkage.chapter.friction import FrictionFacts, friction_facts
from drafter.parts.linkage.chapter.kinematics import KinematicsFacts, kinematics_facts
from drafter.parts.linkage.chapter.machine import MachineFacts, machine_facts
from drafter.parts.linkage.chapter.running import RunningFacts, running_facts
from drafter.parts.linkage.chapter.structure import StructureFacts, link_name, structure_facts
from drafter.parts.linkage.chapter.transient import TransientFacts, transient_facts
from drafter.parts.linkage.counterweights.chapter import CounterweightFacts, counterweight_facts
from drafter.parts.linkage.counterweights.study import study_of
from drafter.parts.linkage.figures.names import Names, position_name
from drafter.parts.linkage.figures.transient import Pass
from drafter.parts.linkage.sheets.transient import transient_name
from drafter.reading.data import Datum
from drafter.reuse import asking
from drafter.sheets.album import Album

Made = TypeVar("Made")


class LinkageFacts(Facts):
    """The linkage's chapters, and what several of them mention."""

    # The numbers of the input and the output link.
    crank: int
    output: int
    # +1 for a driver that turns counter-clockwise or slides forward, −1 otherwise.
    sense: int
    # Whether the driver slides; and the link that guides it, if that moves as a barrel does.
    driver_slides: bool
    barrel: int | None
    # What is asked of the driver: whole turns, one pass over a range, or one instant.
    motion: Literal["turn", "range", "instant"]
    # Whether the linkage can make whole turns, as that of an instant may.
    is_cyclic: bool
    # Whether the output is measured by a length; and its point, if it is one.
    output_slides: bool
    output_point: Symbol | None
    names: dict[int, str]
    # The name of the position that is worked in full.
    design: str
    follows_cam: bool
    is_engine: bool
    # Whether a force at its pin balances the crank, and not a moment.
    by_force: bool
    assignment: AssignmentFacts
    machine: MachineFacts
    structure: StructureFacts
    kinematics: KinematicsFacts
    forces: ForcesFacts | None
    dynamics: DynamicsFacts | None
    transient: TransientFacts | None
    variable_crank: VariableCrankFacts | None
    friction: FrictionFacts | None
    running: RunningFacts | None
    counterweights: CounterweightFacts | None


def linkage_facts(
    solution: LinkageSolution, album: Album, words: Language, given: Sequence[Datum] = ()
) -> LinkageFacts:
    """Work out every chapter that this linkage has."""
    linkage, output, motor = solution.linkage, solution.machine.output, solution.linkage.motor
    context, forced, whole = (
        Context(Names(each, words), album)
        for each in (solution.analysis, solution.forced, solution.whole_turn)
    )
    driving, slide = solution.machine.driving, linkage.links[linkage.driver].slide
    point = output.coordinate.point
    study = study_of(solution, words)

    def reused(step: Callable[..., Made], own: Context, *arguments: Any) -> Made:
        """A chapter that no [given] value of another part can change."""
        return asking(_in_context, [album], step, own.analysis, words, *arguments)

    return LinkageFacts(
        crank=linkage.driver,
        sense=linkage.sense,
        driver_slides=driving.slides,
        barrel=(slide.by or None) if driving.slides and slide else None,
        motion="instant" if driving.is_instant else "range" if driving.is_range else "turn",
        is_cyclic=driving.is_cyclic,
        output=output.link,
        output_slides=output.is_length,
        output_point=context.names.point(point) if point else None,
        names={number: link_name(context, link) for number, link in linkage.links.items()},
        design=position_name(context.analysis.design),
        follows_cam=solution.cam is not None,
        is_engine=linkage.is_loaded and driving.is_cyclic and solution.cycle.is_engine,
        by_force=linkage.balancing == "force",
        assignment=assignment_facts(context, given),
        machine=machine_facts(context, given),
        structure=reused(structure_facts, context),
        kinematics=reused(kinematics_facts, context),
        forces=reused(forces_facts, forced) if linkage.is_loaded else None,
        dynamics=reused(dynamics_facts, whole, solution.dynamics, bool(driving.acceleration))
        if solution.dynamics
        else None,
        transient=transient_facts(
            Pass(solution.transient, whole.names), album, transient_name(solution)
        )
        if solution.transient
        else None,
        variable_crank=crank_facts(whole, solution.crank)
        if solution.crank and driving.is_cyclic
        else None,
        counterweights=counterweight_facts(study, album) if study else None,
        friction=friction_facts(forced, solution.efficiency) if solution.efficiency else None,
        running=running_facts(motor, solution.running, solution.motor_load.moment[0], album, words)
        if motor and solution.running
        else None,
    )


def _in_context(
    step: Callable[..., Made], analysis: PositionAnalysis, words: Language, *rest: Any
) -> Made:
    *arguments, album = rest
    return step(Context(Names(analysis, words), album), *arguments)
