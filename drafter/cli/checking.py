"""The command that marks students' own numbers."""

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

import click

from drafter.cli import console
from drafter.frozen import frozen
from drafter.language import CODES, language, system_language
from drafter.marking.marker import MarkedWork, Marker, mark_group, read_tolerance
from drafter.marking.reports import called, group_data, marks_data, marks_text, remark, tally
from drafter.marking.tables import StudentWork, read_works
from drafter.marking.verdicts import first_wrong
from drafter.marking.workbooks import blank_form, group_form, marks_workbook
from drafter.outputs.folder import write_folder, write_new
from drafter.problems import Problem, Refusal
from drafter.project.draft import Draft, project_name, read_draft
from drafter.project.variants import Variant, read_variants
from drafter.reporting import to_json


@frozen
class CheckOptions:
    """What the command line asks of a check."""

    settings: Mapping[str, str]
    output: Path | None
    variants: Path | None
    table: str | None
    skip_unknown: bool
    tolerance: str | None
    hints: bool
    as_json: bool


def _warn(note: Problem) -> None:
    console.warn([note])


def _variants(draft: Draft, options: CheckOptions) -> list[Variant] | None:
    if options.variants is None:
        return None
    return read_variants(options.variants, draft, _warn, options.skip_unknown, options.table)


def _workbook(path: Path) -> Path:
    if path.suffix.lower() != ".xlsx":
        raise Refusal(Problem("marking.not_xlsx", file=str(path)))
    return path


def write_blank(file: Path, target: Path | None, options: CheckOptions) -> None:
    """Write the form to fill in. It never replaces a file, which may be a filled one."""
    draft = read_draft(file)
    target = _workbook(target or options.output or Path(f"{project_name(file)}-answers.xlsx"))
    variants, marker = _variants(draft, options), Marker(draft, options.settings)
    write_new(target, group_form(marker.whole_key, variants) if variants else blank_form(marker))
    click.echo(target)


def check_answers(file: Path, answers: Path, options: CheckOptions) -> None:
    """Mark one student or a group, and exit with 0 if all is right."""
    tolerance, draft, words = read_tolerance(options.tolerance), read_draft(file), system_language()
    works, variants = read_works(answers, _warn), _variants(draft, options)
    is_group = bool(variants) or any(each.is_in_group for each in works)
    target = _workbook(options.output) if options.output else None
    if is_group:
        target = target or Path("output", project_name(file), f"{answers.stem}-marks.xlsx")
        marked = _mark_group(draft, works, variants, tolerance, options)
    else:
        marker = Marker(draft, options.settings)
        marks = marker.mark(works[0], tolerance, _warn)
        if not marks:
            raise Refusal(Problem("marking.no_answers", file=str(answers)))
        marked = [MarkedWork(works[0].student, "", marks)]
        for line in () if options.as_json else marker.subjects(words):
            click.echo(line)
    if target:
        _save(target, draft, marked, options, [answers, *filter(None, [options.variants])])
    if options.as_json:
        data = (
            group_data(marked, words, options.hints)
            if is_group
            else marks_data(marked[0].marks, words, options.hints)
        )
        click.echo(to_json(data, ascii_only=True), nl=False)
    else:
        lines = (
            marks_text(marked[0].marks, words, options.hints)
            if len(marked) == 1
            else _lines(marked, options.hints)
        )
        click.echo("\n".join(map(console.harmless, [*lines, *[str(target)] * bool(target)])))
    sys.exit(0 if all(each.is_right for each in marked) else 1)


def _mark_group(
    draft: Draft,
    works: Sequence[StudentWork],
    variants: Sequence[Variant] | None,
    tolerance: float,
    options: CheckOptions,
) -> list[MarkedWork]:
    words, marked = system_language(), []
    if not variants and len({each.variant.text for each in works}) > 1:
        raise Refusal(Problem("marking.needs_variants", file=str(works[0].path)))
    with console.progress(words.text("marking.progress"), len(works)) as advance:
        for each in mark_group(draft, options.settings, works, variants, tolerance, _warn):
            marked.append(each)
            advance()
    if not any(each.marks for each in marked):
        raise Refusal(*{repr(a): a for each in marked for a in each.problems}.values())
    for each in marked:
        console.complain(
            "error", (f"{called(each, words)}: {words.message(a)}" for a in each.problems)
        )
    return marked


def _lines(marked: Sequence[MarkedWork], hints: bool) -> list[str]:
    words, lines = system_language(), []
    for work in marked:
        text = tally(work.marks, words) if work.marks else words.text("marking.not_marked")
        if first := first_wrong(work.marks):
            why = remark(first, words, hints)
            text += (
                f" {words.text('marking.first_wrong')}: {first.answer.name}"
                + f" — {why}" * bool(why)
            )
        lines.append(f"{called(work, words)}: {text}")
    return lines


def _save(
    target: Path,
    draft: Draft,
    marked: Sequence[MarkedWork],
    options: CheckOptions,
    read: list[Path],
) -> None:
    if os.path.exists(target) and any(map(target.samefile, read)):  # noqa: PTH110
        raise Refusal(Problem("file_exists", file=str(target)))
    code = str(draft.entry("language")).strip().lower()
    words = language(code if code in CODES else "uk")
    book = marks_workbook(marked, words.text("marking.verdicts"), words, options.hints)
    console.warn(write_folder(target.parent, {target.name: book}, f".drafter-{target.stem}.json"))
