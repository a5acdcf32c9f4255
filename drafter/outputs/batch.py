"""One build for each variant, on all cores."""

import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from drafter.aside import cores, tune_process
from drafter.frozen import frozen
from drafter.language import Language
from drafter.outputs.folder import check_folder, write_folder, write_new
from drafter.outputs.summary import SUMMARIES, Answers, answer_key
from drafter.problems import Problem, Refusal, problem
from drafter.project.draft import Draft
from drafter.project.report import report
from drafter.project.solving import solve_project
from drafter.project.variant_cells import traced
from drafter.project.variants import Variant
from drafter.reuse import Memory

SUMMARY_MANIFEST = ".drafter-batch.json"
# In each process of a pool, what one variant leaves for the next.
_WORKERS_MEMORY = Memory()


@frozen
class Outcome:
    """What came of one variant.

    `notes` are its warnings, or the problems that stopped it if it has no `answers`.
    """

    variant: Variant
    answers: Answers | None
    notes: tuple[Problem, ...]

    def row(self, words: Language) -> Answers:
        notes = (replace(note, file=Path(note.file).name) for note in self.notes)
        status = "failed" if self.answers is None else "ok"
        fields = {key: text for key, text in self.variant.fields.items() if key != "variant"}
        return {
            "variant": self.variant.name,
            "status": status,
            **fields,
            **(self.answers or {}),
            "message": " ".join(map(words.message, notes)),
        }


def check_batch(folder: Path, variants: Sequence[Variant]) -> None:
    """Refuse a batch before any variant is built, naming every locked file in its way."""
    problems: list[Problem] = []
    try:
        check_folder(folder, SUMMARIES, [SUMMARY_MANIFEST])
    except Refusal as refused:
        problems += refused.problems
    for variant in variants:
        if not variant.problems:
            from drafter.outputs.building import check_outputs

            try:
                check_outputs(folder / variant.folder)
            except Refusal as refused:
                # Any other trouble with one variant's folder fails only its row.
                problems += (each for each in refused.problems if each.code == "file_locked")
    if problems:
        raise Refusal(*problems)


def save_summary(folder: Path, summary: Mapping[str, bytes]) -> list[Problem]:
    """Write the answer key into the batch's folder, and return any notices.

    If the old one was opened while the batch ran, the new one is saved beside it.
    """
    try:
        return write_folder(folder, summary, SUMMARY_MANIFEST)
    except Refusal as refused:
        if refused.problems[0].code != "file_locked":
            raise
        spares = ({name: name.replace(".", f".new-{k}.") for name in summary} for k in count(1))
        free = next(s for s in spares if not any(os.path.lexists(folder / n) for n in s.values()))
        for name, spare in free.items():
            write_new(folder / spare, summary[name])
        late = replace(
            refused.problems[0], code="summary_locked", values={"name": [*free.values()]}
        )
        raise Refusal(late) from None


def run_batch(
    draft: Draft, variants: Sequence[Variant], settings: Mapping[str, str], folder: Path | None
) -> Iterator[Outcome]:
    """Build the variants, and yield their outcomes in the table's order.

    With no folder, nothing is drawn.
    """
    job = partial(_run, draft, dict(settings), folder)
    # Windows allows a pool no more than 61 processes.
    workers = min(cores(), len(variants) if folder else len(variants) // 20, 61)
    if workers < 2:
        yield from map(partial(job, memory=Memory()), variants)
        return
    pool = ProcessPoolExecutor(workers, initializer=tune_process, initargs=(bool(folder),))
    try:
        yield from pool.map(job, variants)
    finally:
        pool.shutdown(cancel_futures=True)


def _run(
    draft: Draft,
    settings: dict[str, str],
    folder: Path | None,
    variant: Variant,
    memory: Memory = _WORKERS_MEMORY,
) -> Outcome:
    if variant.problems:
        return Outcome(variant, None, variant.problems)

    def located(problems: tuple[Problem, ...]) -> tuple[Problem, ...]:
        # Views cannot pass between processes.
        plain = tuple(draft.source.locate(replace(each, views=())) for each in problems)
        return traced(draft, variant, settings, plain)

    try:
        with memory.building():
            solutions = solve_project(draft.project(variant.settings | settings, variant.fields))
            results, warnings = report(solutions), solutions.warnings
            if folder:
                from drafter.outputs.building import build_outputs

                warnings = build_outputs(solutions, folder / variant.folder).warnings
        return Outcome(
            variant,
            answer_key(results, solutions.project.present),
            (*variant.warnings, *located(warnings)),
        )
    except Refusal as refused:
        return Outcome(variant, None, located(refused.problems))
    except Exception as error:  # one variant must never stop the others
        return Outcome(variant, None, (problem("internal", cause=repr(error)[:200]),))
    finally:
        if folder:
            memory.sweep()
