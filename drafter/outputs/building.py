"""From a solved project to its files."""

import io
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from operator import call
from pathlib import Path
from typing import Any

from drafter import fonts
from drafter.drawing import dxf, pdf
from drafter.drawing.cad_fonts import cad_font
from drafter.drawing.figure import Placed
from drafter.frozen import frozen
from drafter.language import Language, system_language
from drafter.machining.plates import Cutting
from drafter.note.document import Document
from drafter.note.docx.writer import start_pictures, write_docx
from drafter.note.facts import Setting
from drafter.note.pdf.filling import Page
from drafter.note.pdf.pages import paginate
from drafter.note.pdf.writer import write_pdf
from drafter.office.workbook import write_workbook
from drafter.outputs.album import draw_album
from drafter.outputs.defence import defence_files
from drafter.outputs.folder import KINDS, MANIFEST, check_folder, write_folder
from drafter.outputs.note import compose_note
from drafter.part import AnyPart, Others
from drafter.problems import Problem, Refusal, problem
from drafter.project.model import Project
from drafter.project.report import report
from drafter.project.solving import Solutions, solve_project
from drafter.reading.wording import project_words
from drafter.reporting import to_json
from drafter.reuse import Memory, ahead, asking, canonical, once
from drafter.sheets.album import Album
from drafter.viewer.page import Overview, sheet_elements, write_page
from drafter.viewer.scenes import Player

# A function that makes a file, and its arguments.
Step = tuple[Any, ...]

PICTURE_MANIFEST = ".drafter-problem.json"
# The files whose names are known before anything is drawn, by their kinds.
FIXED_NAMES = {
    "sheets": "sheets.pdf",
    "note": "note.pdf",
    "docx": "note.docx",
    "xlsx": "positions.xlsx",
    "html": "index.html",
}


@frozen
class Built:
    """What a build wrote. `moved` are those of its warnings that tell of files set aside."""

    results: dict[str, Any]
    files: tuple[str, ...]
    warnings: tuple[Problem, ...]
    moved: tuple[Problem, ...]


@frozen
class Options:
    """Which kinds of file a build writes, and how it may run.

    `watch_file` is what the viewer polls in watch mode. Builds that share a `memory` reuse
    one another's work, and have the help of its second process.
    `begins` hears of each step after the solving: "sheets", "note" and "files".
    """

    kinds: Collection[str] = KINDS
    watch_file: str = ""
    memory: Memory | None = None
    begins: Callable[[str], None] = lambda _: None


EVERYTHING = Options()


def check_outputs(folder: Path, kinds: Collection[str] = KINDS) -> None:
    """Refuses at once a build that a locked file would stop at its end."""
    names = [name for kind, name in FIXED_NAMES.items() if kind in kinds]
    check_folder(folder, ["results.json", *names], (MANIFEST, PICTURE_MANIFEST))


def build_project(project: Project, folder: Path, options: Options = EVERYTHING) -> Built:
    """Solve a project, and write its files into a folder.

    A linkage that cannot turn leaves a drawing of where it jams, and the rest as it was.
    """
    check_outputs(folder, options.kinds)
    with (options.memory or Memory()).building():
        return _build(project, folder, options)


def _build(project: Project, folder: Path, options: Options) -> Built:
    if options.memory and not options.memory.kept:
        # A second process will draw the later parts, and needs their solutions for that.
        ahead(_solve_later_parts, project)
    try:
        solutions = solve_project(project)
    except Refusal as refused:
        problems, pictures = _illustrated(project, refused.problems, system_language())
        if not pictures:
            raise
        try:
            notices = write_folder(folder, pictures, PICTURE_MANIFEST)
        except Refusal:
            raise refused from None
        raise Refusal(*_in_folder(problems, folder), *notices) from None
    built = build_outputs(solutions, folder, options)
    if (folder / PICTURE_MANIFEST).exists():
        # The build is done. A picture that will not go now goes with the next one.
        with suppress(Refusal, OSError):
            notices = write_folder(folder, {}, PICTURE_MANIFEST)
            built = replace(built, warnings=(*built.warnings, *notices))
            (folder / PICTURE_MANIFEST).unlink()
    return built


def _solve_later_parts(project: Project) -> None:
    for part in project.present[1:]:
        Solutions(project).of(part)


def build_outputs(solutions: Solutions, folder: Path, options: Options = EVERYTHING) -> Built:
    """Make the files of a solved project, and write them into a folder.

    Nothing is written until everything is made, so a failure leaves the folder as it was.
    """
    project, kinds = solutions.project, options.kinds
    words = canonical(project_words(project.language, project.templates))
    title = canonical(project.title)
    made = solutions.each(lambda part, own: asking(type(part).cut, [], part, own, title))
    cuttings = {name: each for name, each in made.items() if each}
    plates = {stem: plate for each in cuttings.values() for stem, plate in each.plates.items()}
    warnings, pictures = _illustrated(project, solutions.warnings, words)
    if absent := fonts.missing("".join(project.texts)):
        warnings.append(problem("missing_glyphs", characters=absent))
    warnings += [warning for each in plates.values() for warning in each.warnings]
    options.begins("sheets")
    try:
        album = draw_album(solutions, words)
    except Refusal as refused:
        raise Refusal(*map(project.source.locate, refused.problems)) from None
    warnings += album.warnings
    solutions = replace(solutions, warnings=tuple(warnings))

    drawings = _sheet_files(solutions, album, kinds)
    for each in cuttings.values() if "cam" in kinds else ():
        writers = asking(Cutting.files, [], each, words)
        drawings |= {name: (call, write) for name, write in writers.items()}
    for name, step in drawings.items():
        # Where the last build's pages can be reused, that is quicker than sending every figure.
        if name != FIXED_NAMES["sheets"] or not (options.memory and options.memory.kept):
            ahead(*step)
    for sheet in album.sheets if "html" in kinds else ():
        ahead(sheet_elements, sheet.figures)
    files = dict(pictures)
    is_defended = project.note.defence and "defence" in kinds
    if "note" in kinds or "docx" in kinds or is_defended:
        options.begins("note")
        note = compose_note(solutions, Setting(words, album, plates))
        pages = paginate(note)
        defence = defence_files(solutions, album, note, pages) if is_defended else {}
        files = _note_files(note, pages, kinds) | defence | files
        warnings += note.warnings
        solutions = replace(solutions, warnings=tuple(warnings))

    options.begins("files")
    results = report(solutions)
    results["sheets"] = [{"file": sheet.file, "scales": sheet.scales} for sheet in album.sheets]
    for name, each in cuttings.items():
        results[name] |= each.results
    files["results.json"] = to_json(results).encode("utf-8")
    if "xlsx" in kinds and (
        tables := solutions.gather(lambda part, _: part.worksheets(results[part.name], words))
    ):
        files[FIXED_NAMES["xlsx"]] = asking(write_workbook, [], canonical(tables), title)
    if "html" in kinds:
        files["index.html"] = write_page(
            _overview(solutions, words), album, [*drawings, *files], words, options.watch_file
        )
    # From the end, to meet the second process that works from the beginning.
    drawn = {name: once(*step) for name, step in reversed(drawings.items())}
    files = {name: drawn[name] for name in drawings} | files
    notices = write_folder(folder, files)
    return Built(results, tuple(files), (*_in_folder(warnings, folder), *notices), tuple(notices))


def _sheet_files(solutions: Solutions, album: Album, kinds: Collection[str]) -> dict[str, Step]:
    project, paper = solutions.project, album.paper
    sheets, font = album.sheets if "dxf" in kinds else (), cad_font(project.sheets)
    files: dict[str, Step] = {
        each.file: (dxf.write_sheet, each.figures, paper.name, paper.size, font) for each in sheets
    }
    if album.sheets and "sheets" in kinds:
        pages = tuple((sheet.title, sheet.figures) for sheet in album.sheets)
        about = project.title, project.title_block.student, project.language
        files["sheets.pdf"] = _sheets_pdf, pages, paper.size, *about
    return files


def _note_files(note: Document, pages: list[Page], kinds: Collection[str]) -> dict[str, bytes]:
    if "docx" in kinds:
        start_pictures(pages)
    writers = {"note": write_pdf, "docx": write_docx}
    return {
        FIXED_NAMES[kind]: write(note, pages) for kind, write in writers.items() if kind in kinds
    }


def _in_folder(problems: list[Problem], folder: Path) -> list[Problem]:
    return [
        replace(each, picture=str(folder / each.picture)) if each.picture else each
        for each in problems
    ]


def _overview(solutions: Solutions, words: Language) -> Overview:
    return Overview(
        solutions.project.title,
        solutions.headlines(),
        solutions.gather(lambda part, own: part.checks(own)),
        solutions.warnings,
        solutions.gather(lambda part, own: asking(_players, [solutions], part, own, words)),
    )


def _players(part: AnyPart, solution: Any, words: Language, others: Others) -> list[Player]:
    return list(part.players(solution, others, words))


def _illustrated(
    project: Project, problems: Iterable[Problem], words: Language
) -> tuple[list[Problem], dict[str, bytes]]:
    """The problems, each with the name of its picture if it has one, and those files."""
    found, files = [], {}
    for each in problems:
        pictures = (part.picture(each, words) for part in project.present if each.views)
        if picture := next(filter(None, pictures), None):
            name, files[picture[0]] = picture
            each = replace(each, views=(), picture=name)
        found.append(each)
    return found, files


def _sheets_pdf(pages: Sequence[tuple[str, Sequence[Placed]]], size: complex, *about: str) -> bytes:
    canvas = pdf.new_canvas(output := io.BytesIO(), size, *about)
    pdf.write_sheets(canvas, pages)
    canvas.save()
    return output.getvalue()
