"""The verdict on each of one student's answers."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from drafter.frozen import frozen
from drafter.marking.causes import LEAST_GAIN, Account, Explanation, Workings, explain
from drafter.marking.key import GIVEN, AnswerKey
from drafter.marking.replay import Answer
from drafter.problems import Problem, Refusal
from drafter.project.solving import Solutions

Verdict = Literal["right", "wrong", "follows"]
# Fitting a factor takes many replays, so it is tried for the first wrong answers only.
MOST_FITTED = 2


@frozen
class Marked:
    """An answer with its verdict. One that follows has the cause of the one slip before it."""

    answer: Answer
    verdict: Verdict
    cause: str | None = None
    remark: Problem | None = None

    @property
    def right(self) -> float:
        """In the unit of the answer: a segment's length is that to the student's own scale."""
        return self.answer.entry.right / self.answer.factor


def first_wrong(marks: Sequence[Marked]) -> Marked | None:
    """The earliest wrong answer in the order of solving."""
    return next((each for each in marks if each.verdict == "wrong"), None)


def is_right(answer: Answer, tolerance: float) -> bool:
    """Whether an answer is within the tolerance of its right value."""
    return answer.gap(answer.entry.right, tolerance) <= 1


def give_verdicts(
    key: AnswerKey,
    workings: Workings,
    answers: Sequence[Answer],
    tolerance: float,
    solve_with: Callable[[Mapping[str, str]], Solutions],
) -> list[Marked]:
    """The answers, marked in the order of solving.

    `solve_with` solves the project again with the student's own [given] values.
    """
    numbers = {entry: k for k, entry in enumerate(key.entries)}
    answers = sorted(
        answers, key=lambda a: (numbers[a.entry], a.is_segment != a.entry.step.is_read)
    )
    account = Account(key, workings, answers, tolerance)
    marks: list[Marked] = []
    causes: list[str | None] = []
    sizes: dict[str, str] = {}
    for answer in answers:
        if is_right(answer, tolerance):
            marks.append(Marked(answer, "right"))
        elif causes and account.explains(answer):
            marks.append(Marked(answer, "follows", causes[0] if len(set(causes)) == 1 else None))
        else:
            found: Explanation = explain(account, answer, len(causes) < MOST_FITTED)
            marks.append(Marked(answer, "wrong", found.cause, found.remark))
            causes.append(found.cause)
            if found.slip:
                account = account.having(found.slip)
            if answer.entry.part == GIVEN:
                own = sizes | {answer.entry.step.name: _as_given(answer)}
                # With the student's sizes the linkage may not even close.
                with suppress(Refusal):
                    other = replace(account, workings=Workings(key, solve_with(own)), replays={})
                    if other.cost(other.replay()) < account.cost(account.replay()) + LEAST_GAIN:
                        account, sizes = other, own
    return marks


def _as_given(answer: Answer) -> str:
    sign = "-" * (answer.entry.step.value.real < 0)
    return f"{sign}{answer.size:.12g} {answer.entry.step.unit}".strip()
