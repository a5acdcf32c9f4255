"""The whole solution gone through once more, with a student's numbers in it."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from drafter.answerable import Answerable, Retracing
from drafter.frozen import frozen
from drafter.marking.key import AnswerKey, KeyEntry
from drafter.marking.lines import reworked

# What rounding leaves of a zero.
NOTHING = 1e-9


@frozen(eq=False)
class Answer:
    """One number of a student's, in the `unit` in which it is shown.

    Times `factor` it is in its entry's unit: for a segment, that is the student's scale factor.
    """

    entry: KeyEntry
    name: str
    given: float
    unit: str
    factor: float = 1.0
    is_segment: bool = False

    @property
    def size(self) -> float:
        return self.given * self.factor

    def gap(self, expected: float, tolerance: float) -> float:
        """How far it is from a value, in tolerances."""
        entry = self.entry
        # A slip that makes everything small makes the largest of the kind small too.
        floor = entry.floor * min(1.0, expected / entry.right if entry.right > NOTHING else 1.0)
        allowed = tolerance * max(expected, floor) + NOTHING
        gap = abs(self.size - expected) / allowed
        return gap if math.isfinite(gap) else math.inf


class Replay:
    """What each answer is `expected` to be from those before it, and its `gaps` from that.

    An answer that fits is replaced by the exact value, lest its drawing error should grow, unless
    the replay `is_literal`. One that does not fit goes on as it is, in its vector's direction.
    """

    def __init__(
        self, key: AnswerKey, answers: Sequence[Answer], tolerance: float, is_literal: bool = False
    ) -> None:
        self.key, self.tolerance, self.is_literal = key, tolerance, is_literal
        self.answers: dict[KeyEntry, list[Answer]] = {}
        for each in answers:
            self.answers.setdefault(each.entry, []).append(each)
        self.values: dict[KeyEntry, complex] = {}
        self.expected: dict[Answer, float] = {}
        self.gaps = dict.fromkeys(answers, math.inf)
        # The entries that go on with the student's own numbers.
        self.own: set[KeyEntry] = set()
        self.is_changed = False

    def run(
        self, retracings: Mapping[str, Retracing], changes: Mapping[str, Mapping[str, Any]]
    ) -> "Replay":
        """`changes` are those of the slips, by the names of their parts."""
        self.is_changed = any(changes.values())
        for part, retracing in retracings.items():
            # A slip may lead into a singular position, where it explains nothing.
            try:
                with np.errstate(all="ignore"):
                    retracing.run(partial(self.take, part), changes.get(part, {}))
            except (ArithmeticError, np.linalg.LinAlgError):
                continue
        for entry in self.answers:
            self.value(entry)
        return self

    def take(self, part: str, step: Answerable) -> complex:
        entry = self.key.steps.get((part, step.name))
        if entry is None or entry in self.values:
            return step.value
        options = [step.value, *step.otherwise]
        # A wrong arm, say, is known only to the note's line.
        sources = [each for each in entry.inputs.values() if not each.is_retraced]
        if any(self.value(each) is not None and each in self.own for each in sources):
            options.append(self.by_line(entry))
        return self.settle(entry, options)

    def value(self, entry: KeyEntry) -> complex:
        if entry in self.values:
            return self.values[entry]
        return entry.step.value if entry.is_retraced else self.settle(entry, [self.by_line(entry)])

    def by_line(self, entry: KeyEntry) -> complex:
        """What the note's line gives from the numbers so far."""
        line, true = entry.line, entry.step.value
        shares = {
            leaf: abs(self.value(each)) / each.right
            for leaf, each in entry.inputs.items()
            if each.right > NOTHING
        }
        if line is None or all(math.isclose(each, 1) for each in shares.values()):
            return true
        value = reworked(line, shares)
        if value is None:
            return true
        return true * value / line.value if line.value else value

    def settle(self, entry: KeyEntry, options: list[complex]) -> complex:
        value, true = options[0], entry.step.value
        for answer in self.answers.get(entry, ()):
            best = min(options, key=lambda each: answer.gap(abs(each), self.tolerance))
            self.expected[answer] = abs(best)
            self.gaps[answer] = gap = answer.gap(abs(best), self.tolerance)
            if gap <= 1 and not self.is_literal:
                value = best
            elif gap > 1 and not self.is_changed and answer.gap(entry.right, self.tolerance) <= 1:
                value = true
            else:
                way = best if gap <= 1 else value or true
                value = answer.size * (way / abs(way) if way else 1)
                self.own.add(entry)
            options = [value]
        self.values[entry] = value
        return value
