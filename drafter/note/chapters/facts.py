"""Everything that the note's templates can print."""

from collections.abc import Mapping
from dataclasses import asdict

from drafter.figures.linkage.names import Names, position_name
from drafter.language import Language
from drafter.machining.plates import Plate
from drafter.note.chapters.assignment import assignment_facts
from drafter.note.chapters.cam import cam_facts
from drafter.note.chapters.common import Facts
from drafter.note.chapters.dynamics import dynamics_facts
from drafter.note.chapters.forces import forces_facts
from drafter.note.chapters.given import given_facts
from drafter.note.chapters.kinematics import kinematics_facts
from drafter.note.chapters.linkage import Context
from drafter.note.chapters.structure import link_name, structure_facts
from drafter.results.solved import Solved
from drafter.sheets.album import Album


def project_facts(
    solved: Solved, album: Album, plates: Mapping[str, Plate], words: Language
) -> Facts:
    project = solved.project
    return {
        "title": project.title,
        "people": asdict(project.title_block),
        "sources": project.note.sources,
        "sheets": [{"number": sheet.number, "title": sheet.title} for sheet in album.sheets],
        "given": given_facts(project.given, words),
        "cam": solved.cam and cam_facts(solved.cam, plates.get("cam"), album, words),
        "linkage": solved.linkage
        and _linkage_facts(solved, Context(Names(solved.linkage, words), album)),
    }


def _linkage_facts(solved: Solved, context: Context) -> Facts:
    linkage, machine = context.linkage, context.solution.machine
    return {
        "crank": linkage.driver,
        "sense": linkage.sense,
        "output": machine.output.link,
        "output_slides": machine.output.guide is not None,
        "names": {number: link_name(context, link) for number, link in linkage.links.items()},
        "design": position_name(context.solution.design),
        "by_force": linkage.balancing == "force",
        "assignment": assignment_facts(context),
        "structure": structure_facts(context),
        "kinematics": kinematics_facts(context),
        "forces": forces_facts(context) if linkage.is_loaded else None,
        "dynamics": solved.dynamics and dynamics_facts(context, solved.dynamics),
    }
