"""Marks put into words, for the console, the editor and `--json`."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from drafter.frozen import frozen
from drafter.language import Language
from drafter.marking.key import KeyEntry
from drafter.marking.lines import formula_of
from drafter.marking.marker import MarkedWork
from drafter.marking.replay import Answer
from drafter.marking.verdicts import Marked, first_wrong
from drafter.notation import plain

VERDICTS = ("right", "follows", "wrong")
LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def meaning(entry: KeyEntry, words: Language) -> str:
    """What a quantity is. One that only the note has goes by its formula."""
    own = entry.step.meaning
    if isinstance(own, str):
        return own or formula_of(entry, words)
    return re.sub(r"_([0-9]+)", lambda found: found[1].translate(LOWERED), words.message(own))


def formula(answer: Answer, words: Language) -> str:
    """How an answer is found. A segment that is laid off comes from its quantity and the scale."""
    step, own = answer.entry.step, formula_of(answer.entry, words)
    if not answer.is_segment or not step.segments or f"μ_{step.scale}" in own:
        return own
    segment = f"{plain(step.segments[0])} = {plain(step.symbol)}/μ_{step.scale}"
    return "; ".join(filter(None, (own, segment)))


def remark(mark: Marked, words: Language, hints: bool) -> str:
    """The cause in words, or what else fits. A fitted factor would give the right value away."""
    if mark.remark is None:
        return ""
    if "factor" in mark.remark.values:
        own = words.message(mark.remark)
        return own if hints else words.text("marking.by_factor", slip=own, **mark.remark.values)
    if causes := mark.remark.values.get("causes"):
        assert isinstance(causes, list)
        texts = "; ".join(map(words.message, causes))
        return words.message(replace(mark.remark, values={"causes": texts}))
    return words.message(mark.remark)


def marks_data(marks: Sequence[Marked], words: Language, hints: bool) -> dict[str, Any]:
    """One student's marks, as `--json` prints them."""
    first, answers = first_wrong(marks), []
    for each in marks:
        answer, is_right = each.answer, each.verdict == "right"
        answers.append(
            {
                "name": answer.name,
                "given": float(f"{answer.given:.12g}"),
                "right": None if hints else float(f"{each.right:.12g}"),
                "unit": answer.unit,
                "verdict": each.verdict,
                "cause": each.cause,
                "meaning": meaning(answer.entry, words),
                "remark": remark(each, words, hints) or None,
                "formula": None if is_right else formula(answer, words) or None,
                "section": None if is_right else answer.entry.section or None,
            }
        )
    return {"first_wrong": first and first.answer.name, "answers": answers}


@frozen
class CommonSlip:
    """A cause, or else a wrong step with none, and the students who have it."""

    cause: str | None
    step: str | None
    students: tuple[str, ...]


def commonest(works: Sequence[MarkedWork], words: Language) -> list[CommonSlip]:
    """The group's slips, the commonest first. Each counts once for a student."""
    found: dict[tuple[str | None, str | None], list[str]] = {}
    for work in works:
        wrong = (each for each in work.marks if each.verdict == "wrong")
        for slip in dict.fromkeys((a.cause, None if a.cause else a.answer.name) for a in wrong):
            found.setdefault(slip, []).append(called(work, words))
    slips = (CommonSlip(*slip, tuple(students)) for slip, students in found.items())
    return sorted(slips, key=lambda each: (-len(each.students), each.cause is None))


def called(work: MarkedWork, words: Language) -> str:
    """A student's name, or else the variant's."""
    return work.student or words.text("messages.variant", name=work.variant or "?")


def group_data(works: Sequence[MarkedWork], words: Language, hints: bool) -> dict[str, Any]:
    """A group's marks, as `--json` prints them. A group of one has those of one student too."""
    students = [
        {
            "student": each.student or None,
            "variant": each.variant or None,
            **marks_data(each.marks, words, hints),
            "errors": [words.message(problem) for problem in each.problems],
        }
        for each in works
    ]
    slips = [
        {"cause": each.cause, "step": each.step, "count": len(each.students)}
        for each in commonest(works, words)
    ]
    single = marks_data(works[0].marks, words, hints) if len(works) == 1 else {}
    return {**single, "students": students, "commonest": slips}


def tally(marks: Sequence[Marked], words: Language) -> str:
    """How many answers have each verdict."""
    counts = Counter(str(each.verdict) for each in marks)
    return words.text("marking.tally", **{name: counts[name] for name in VERDICTS})


def marks_text(marks: Sequence[Marked], words: Language, hints: bool) -> list[str]:
    """A table of the answers, and then each wrong step with its cause, formula and section."""
    heads = ["quantity", "given", *["right_value"] * (not hints), "unit", "verdict"]
    rows = [[words.text(f"marking.{each}") for each in heads]]
    for each in marks:
        numbers = [each.answer.given, *[each.right] * (not hints)]
        rows.append(
            [
                each.answer.name,
                *(plain(words.number(number * (number > 1e-9))) for number in numbers),
                words.unit_name(each.answer.unit),
                words.text(f"marking.{each.verdict}"),
            ]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    for k, each in enumerate(each for each in marks if each.verdict == "wrong"):
        entry = each.answer.entry
        title = words.text("marking.next_wrong" if k else "marking.first_wrong")
        own = meaning(entry, words) if entry.step.meaning else ""
        lines += ["", f"{title}: {each.answer.name}" + f" — {own}" * bool(own)]
        details = {
            "cause": remark(each, words, hints) or words.text("marking.no_cause"),
            "formula": formula(each.answer, words),
            "section": entry.section,
        }
        lines += [f"  {words.text(f'marking.{a}')}: {b}" for a, b in details.items() if b]
    return [*lines, "", tally(marks, words)]
