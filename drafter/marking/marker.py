"""Marking against one project, for any number of students."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from drafter.frozen import frozen
from drafter.language import Language
from drafter.marking.causes import Workings
from drafter.marking.key import AnswerKey
from drafter.marking.lines import add_note
from drafter.marking.numbers import is_scale_name, read_answers
from drafter.marking.tables import StudentWork
from drafter.marking.verdicts import Marked, give_verdicts, is_right
from drafter.problems import Problem, Refusal, problem, refusal
from drafter.project.draft import Draft
from drafter.project.solving import Solutions, solve_project
from drafter.project.variants import Variant
from drafter.reading.cells import plain_number
from drafter.reading.spelling import folded, suggestion
from drafter.reading.wording import project_words

TOLERANCE = 0.05


def read_tolerance(text: str | None) -> float:
    """A tolerance in per cent, with the sign or without, as a share."""
    if text is None:
        return TOLERANCE
    percent = plain_number(text.strip(" %"))
    if percent is None or not 0 < percent < 100:
        raise refusal("marking.bad_tolerance", ("--tolerance",), value=text[:40])
    # 0.05 could be five per cent, or the twentieth part of one.
    if percent < 0.5 and "%" not in text:
        raise refusal(
            "marking.tolerance_unclear", ("--tolerance",), value=percent, share=100 * percent
        )
    return percent / 100


class Marker:
    """The key and the slips of one project, or of one variant of it."""

    def __init__(self, draft: Draft, settings: Mapping[str, str]) -> None:
        self.draft, self.settings = draft, dict(settings)
        solutions = self.solve_with({})
        project = solutions.project
        self.key = AnswerKey(solutions, project_words(project.language, project.templates))

    def solve_with(self, sizes: Mapping[str, str]) -> Solutions:
        try:
            return solve_project(self.draft.project(self.settings | dict(sizes)))
        except Refusal as refused:
            raise Refusal(*map(self.draft.source.locate, refused.problems)) from None

    @cached_property
    def whole_key(self) -> AnswerKey:
        """With the note's lines. If the sheets cannot be drawn, marking does without them."""
        with suppress(Refusal):
            add_note(self.key)
        return self.key

    @cached_property
    def workings(self) -> Workings:
        return Workings(self.key, self.key.solutions)

    def subjects(self, words: Language) -> list[str]:
        """What the answers belong to, in sentences."""
        return [words.message(each.subject) for each in self.workings.retracings.values()]

    def mark(
        self, work: StudentWork, tolerance: float, warn: Callable[[Problem], None]
    ) -> list[Marked]:
        """The verdicts. The note takes long to compose, so it is asked only where it is needed."""
        names = (each.name.text for each in work.answers if not is_scale_name(each.name.text))
        key = self.key if all(map(self.key.knows, names)) else self.whole_key
        answers = read_answers(key, work, warn)
        if not all(is_right(each, tolerance) for each in answers):
            key = self.whole_key
        return give_verdicts(key, self.workings, answers, tolerance, self.solve_with)


@frozen
class MarkedWork:
    """One student's marks; or the `problems` that kept the work from being marked."""

    student: str
    variant: str
    marks: Sequence[Marked] = ()
    problems: tuple[Problem, ...] = ()

    @property
    def is_right(self) -> bool:
        return not self.problems and all(each.verdict == "right" for each in self.marks)


def mark_group(
    draft: Draft,
    settings: Mapping[str, str],
    works: Sequence[StudentWork],
    variants: Sequence[Variant] | None,
    tolerance: float,
    warn: Callable[[Problem], None],
) -> Iterator[MarkedWork]:
    """Every student's work, each against the own variant. One's faults do not stop the others."""
    markers: dict[str, Marker] = {} if variants else {"": Marker(draft, settings)}
    for work in works:
        done = MarkedWork(work.student, work.variant.text)
        try:
            name = ""
            if variants:
                variant = _variant_of(work, variants)
                name = variant.name
                done = MarkedWork(work.student or variant.fields.get("student", ""), name)
                if variant.problems:
                    raise Refusal(*variant.problems)
                if name not in markers:
                    markers[name] = Marker(draft, variant.settings | dict(settings))
            marks = markers[name].mark(work, tolerance, warn)
            if not marks:
                raise Refusal(problem("marking.nothing_answered"))
            yield replace(done, marks=marks)
        except Refusal as refused:
            yield replace(done, problems=refused.problems)


def _variant_of(work: StudentWork, variants: Sequence[Variant]) -> Variant:
    """By its name; or else by the student, if the table of variants names its students."""

    def same(first: str, second: str) -> bool:
        if "" in (first, second):
            return False
        numbers = [plain_number(each) for each in (first, second)]
        is_whole = numbers[0] is not None and numbers[0].is_integer()
        return folded(first) == folded(second) or (is_whole and numbers[0] == numbers[1])

    if cell := work.variant:
        exact = [each for each in variants if each.name == cell.text]
        if found := exact or [each for each in variants if same(each.name, cell.text)]:
            return found[0]
        hint = suggestion(cell.text, [each.name for each in variants])
        raise Refusal(
            cell.blame(
                work.path, problem("marking.no_such_variant", name=cell.text[:40], hint=hint)
            )
        )
    found = [
        each
        for each in variants
        if same(each.fields.get("student", ""), work.student) or same(each.name, work.student)
    ]
    if len(found) != 1:
        raise Refusal(Problem("marking.variant_unknown", file=str(work.path)))
    return found[0]
