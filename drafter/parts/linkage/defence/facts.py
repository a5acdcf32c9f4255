"""All that the linkage's questions print beyond the facts of its chapters."""

from drafter.language import Language
from drafter.mechanics.linkage.solution import LinkageSolution
from drafter.note.facts import Facts
from drafter.parts.linkage.chapter.facts import LinkageFacts
from drafter.parts.linkage.defence.loads import (
    FlywheelChangesFacts,
    InertiaShareFacts,
    flywheel_changes,
    inertia_share,
)
from drafter.parts.linkage.defence.motion import MotionAskedFacts, motion_facts
from drafter.parts.linkage.figures.names import Names


class LinkageDefenceFacts(Facts):
    """The examples that the questions take from the linkage, and their what-ifs."""

    motion: MotionAskedFacts
    inertia: InertiaShareFacts | None
    flywheel: FlywheelChangesFacts | None


def defence_facts(
    solution: LinkageSolution, chapter: LinkageFacts, words: Language
) -> LinkageDefenceFacts:
    """Pick the examples, and solve again for the what-ifs."""
    return LinkageDefenceFacts(
        motion=motion_facts(Names(solution.analysis, words), chapter.kinematics),
        inertia=inertia_share(Names(solution.forced, words)) if chapter.forces else None,
        flywheel=flywheel_changes(solution, solution.dynamics, words)
        if solution.dynamics
        else None,
    )
