"""From a solved project to its files."""

import io
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from drafter import fonts
from drafter.drawing import dxf, pdf
from drafter.machining.cam_files import cam_files
from drafter.machining.drive_files import geneva_plates, groove_plate
from drafter.machining.gear_files import gear_plates
from drafter.machining.plates import Plate
from drafter.note.composing import compose_note
from drafter.note.pdf.writer import write_pdf
from drafter.outputs.folder import write_folder
from drafter.problems import Problem, problem
from drafter.project.wording import project_words
from drafter.results.report import report, to_json
from drafter.results.solved import Solved
from drafter.sheets.album import Album, draw_album
from drafter.sheets.sheet import A1


@dataclass(frozen=True)
class Built:
    results: dict[str, Any]
    files: tuple[str, ...]
    warnings: tuple[Problem, ...]


def build_outputs(solved: Solved, folder: Path) -> Built:
    """Nothing is written until everything is made, so a failure leaves the folder as it was."""
    project, words = (
        solved.project,
        project_words(solved.project.language, solved.project.templates),
    )
    if absent := fonts.missing("".join(project.texts)):
        solved = replace(
            solved, warnings=(*solved.warnings, problem("missing_glyphs", characters=absent))
        )
    made: dict[str, bytes] = {}
    plates: dict[str, Plate] = {}
    if solved.cam:
        made, plate = cam_files(solved.cam, project.title)
        plates |= {"cam": plate} if plate else {}
    for stem, each in _drive_plates(solved).items():
        plates[stem] = each
        made |= {f"{stem}.{extension}": data for extension, data in each.files.items()}
    solved = replace(
        solved, warnings=(*solved.warnings, *(w for each in plates.values() for w in each.warnings))
    )
    album = draw_album(solved, words)
    files = {
        sheet.file: dxf.write_sheet(sheet.figures, A1, project.dxf_font) for sheet in album.sheets
    }
    if album.sheets:
        files["sheets.pdf"] = _sheets_pdf(solved, album)
    files["note.pdf"] = write_pdf(compose_note(solved, album, plates, words))
    files |= made
    results = report(solved)
    results["sheets"] = [{"file": sheet.file, "scales": sheet.scales} for sheet in album.sheets]
    if plate := plates.get("cam"):
        results["cam"]["machining"] = {"arcs": plate.arcs, "tool_diameter": plate.tool_diameter}
    files["results.json"] = to_json(results).encode("utf-8")
    notices = write_folder(folder, files)
    return Built(results, tuple(files), (*solved.warnings, *notices))


def _drive_plates(solved: Solved) -> dict[str, Plate]:
    """By the stems of their files."""
    title, plates = solved.project.title, {}
    if solved.linkage and (found := solved.linkage.crank):
        key = ("linkage", "variable_crank", "machining")
        plates["crank/groove"] = groove_plate(
            found.groove, found.roller, found.crank.machining, title, key
        )
    if solved.gears:
        plates |= gear_plates(solved.gears, title)
    if solved.geneva:
        plates |= geneva_plates(solved.geneva, title)
    return plates


def _sheets_pdf(solved: Solved, album: Album) -> bytes:
    project, output = solved.project, io.BytesIO()
    canvas = pdf.new_canvas(
        output, A1, project.title, project.title_block.student, project.language
    )
    pdf.write_sheets(canvas, [(sheet.title, sheet.figures) for sheet in album.sheets])
    canvas.save()
    return output.getvalue()
