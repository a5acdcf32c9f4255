"""Which slip explains a wrong answer. Each is tried by solving again; none is guessed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import field, replace
from functools import cached_property
from typing import Any

from drafter.answerable import Retracing, Slip
from drafter.frozen import frozen
from drafter.marking.key import NOTE, AnswerKey
from drafter.marking.lines import add_note
from drafter.marking.replay import NOTHING, Answer, Replay
from drafter.problems import Problem, Refusal, problem
from drafter.project.solving import Solutions, solve_project
from drafter.reading.headings import read_unit

# An answer's cost is the square of its gap, in tolerances: but a miss is a miss, however wide.
MISS = 4.0
# A slip must lower the cost by this much, and by this much more than any other cause.
LEAST_GAIN, LEAST_LEAD = 0.4, 0.15
# With no other answer to bear it out, it must fit this closely. The more rivals it has, the
# likelier is a fit by chance: so its gap times their number is limited too.
LONE_GAP, MOST_CHANCE = 0.6, 2.1
# Of the first answers that a slip changes, three in four must fit. Later ones may have another.
FIRST_CHANGED = 6
# What a careful drawing may be out by.
DRAWING_ERROR = 0.02


@frozen
class Explanation:
    """Why an answer is wrong. Without a `cause`, the `remark` may still tell what fits."""

    cause: str | None = None
    remark: Problem | None = None
    # The slip that later answers are judged under, with its part's name.
    slip: tuple[str, Slip] | None = None


class Workings:
    """The retracings of one project, and their slips, which are found when first needed."""

    def __init__(self, key: AnswerKey, solutions: Solutions) -> None:
        self.retracings: dict[str, Retracing] = {}
        for part in solutions.project.present:
            if own := part.retracing(solutions.of(part), key.solutions.of(part), key.words):
                self.retracings[part.name] = own
        self._slips: list[tuple[str, Slip]] | None = None

    @property
    def slips(self) -> list[tuple[str, Slip]]:
        if self._slips is None:
            self._slips = [(name, a) for name, own in self.retracings.items() for a in own.slips()]
        return self._slips


@frozen(eq=False)
class Account:
    """How a student is taken to have worked: with these workings, and the slips found so far."""

    key: AnswerKey
    workings: Workings
    answers: Sequence[Answer]
    tolerance: float
    slips: tuple[tuple[str, Slip], ...] = ()
    replays: dict[object, Replay] = field(default_factory=dict)

    def having(self, slip: tuple[str, Slip]) -> "Account":
        return replace(self, slips=(*self.slips, slip), replays={})

    def replay(self, slip: tuple[str, Slip] | None = None, way: str = "") -> Replay:
        """With one more slip, if any. A "literal" one keeps all answers, a "pure" one none."""
        if (slip, way) not in self.replays:
            changes: dict[str, dict[str, Any]] = {}
            for part, each in (*self.slips, *filter(None, [slip])):
                changes.setdefault(part, {}).update(each.changes)
            replay = Replay(
                self.key, () if way == "pure" else self.answers, self.tolerance, way == "literal"
            )
            self.replays[slip, way] = replay.run(self.workings.retracings, changes)
        return self.replays[slip, way]

    def explains(self, answer: Answer) -> bool:
        if any(self.replay(way=way).gaps[answer] <= 1 for way in ("", "literal")):
            return True
        entry = answer.entry
        twin = (
            self.slipped_key.names.get(entry.name)
            if entry.part == NOTE and self.slipped_key
            else None
        )
        return twin is not None and answer.gap(twin.right, self.tolerance) <= 1

    @cached_property
    def slipped_key(self) -> AnswerKey | None:
        """The key of the project as the slips describe it, if they do."""
        project = self.key.solutions.project
        descriptions = dict(project.descriptions)
        slips = [(part, slip.described) for part, slip in self.slips if slip.described]
        for part, fields in slips:
            descriptions[part] = replace(descriptions[part], **fields)
        with suppress(Refusal):
            if slips:
                solutions = solve_project(replace(project, descriptions=descriptions))
                add_note(key := AnswerKey(solutions, self.key.words))
                return key
        return None

    def cost(self, replay: Replay, without: Answer | None = None) -> float:
        """The note's own lines cannot follow every slip, so they have no say."""
        counted = (a for a in self.answers if a.entry.is_retraced and a is not without)
        return sum(min(replay.gaps[each], MISS**0.5) ** 2 for each in counted)

    def gain(self, replay: Replay, answer: Answer) -> float:
        """How much better the other answers fit in this replay."""
        return self.cost(self.replay(), answer) - self.cost(replay, answer)

    def bears_out(self, replay: Replay, answer: Answer, is_strict: bool = True) -> bool:
        """Whether this answer fits a slip's replay, and the others do not speak against it.

        Unless `is_strict`, two answers that fit are enough, whatever else went wrong in a third.
        """
        if replay.gaps[answer] > 1:
            return False
        pure, usual = self.replay(way="pure"), self.replay()
        changed, against = [], 0
        for each in (each for each in self.answers if each.entry.is_retraced):
            before = abs(pure.value(each.entry))
            if (
                replace(each, given=replay.expected.get(each, 0), factor=1).gap(
                    before, self.tolerance
                )
                > 1
            ):
                changed.append(replay.gaps[each] <= 1.2)
                is_sound = usual.gaps[each] <= 1 and each.gap(before, self.tolerance) <= 1
                against += is_sound and replay.gaps[each] > 1.5
        first = changed[:FIRST_CHANGED]
        fits = 4 * sum(first) >= 3 * len(first) or (not is_strict and first == [True, True, False])
        return fits and 4 * against <= sum(changed) - against

    def are_alike(self, first: Explanation, second: Explanation) -> bool:
        """Whether two slips give answers so close that a drawing's error could swap them."""
        if not (first.slip and second.slip):
            return False
        one, other = (self.replay(each).expected for each in (first.slip, second.slip))
        return all(
            replace(each, given=value, factor=1).gap(other.get(each, 0), DRAWING_ERROR) <= 1
            for each, value in one.items()
        )

    def open_slips(self, answer: Answer, has_cause: bool) -> Iterator[tuple[str, Slip]]:
        made = {(part, key) for part, slip in self.slips for key in slip.changes}
        for part, slip in self.workings.slips if answer.entry.is_retraced else ():
            is_new = not any((part, key) in made for key in slip.changes)
            if part == answer.entry.part and is_new and bool(slip.cause) == has_cause:
                yield part, slip


def explain(account: Account, answer: Answer, may_fit: bool) -> Explanation:
    """The one cause that explains a wrong answer with the rest, if there is one.

    With `may_fit`, slips by an unknown factor are tried too.
    """
    usual = account.replay()
    missed = min(usual.gaps[answer], MISS**0.5) ** 2
    found: list[tuple[float, Explanation]] = []
    for cause, value in _mistakes(answer, usual.expected.get(answer, answer.entry.right)).items():
        if (gap := answer.gap(value, account.tolerance)) <= LONE_GAP:
            found.append((missed - gap**2, Explanation(cause, problem(f"causes.{cause}"))))
    slips = list(account.open_slips(answer, has_cause=True))
    for slip in slips:
        replay = account.replay(slip)
        if account.bears_out(replay, answer, slip[1].is_one_of_many):
            gain, gap = account.gain(replay, answer), replay.gaps[answer]
            is_borne_out = gain >= (1 if slip[1].is_one_of_many else LEAST_GAIN)
            is_lone = not slip[1].is_one_of_many and gap <= LONE_GAP
            if is_borne_out or (is_lone and _chance(account, slips, answer, gap) <= MOST_CHANCE):
                found.append(
                    (gain + missed - gap**2, Explanation(slip[1].cause, slip[1].remark, slip))
                )
    found = sorted((each for each in found if each[0] >= LEAST_GAIN), key=lambda each: -each[0])
    if not found:
        return _fitted(account, answer) if may_fit else Explanation()
    gain, best = found[0]
    close = {
        a.cause: a.remark
        for own, a in reversed(found)
        if own > gain - LEAST_LEAD or account.are_alike(a, best)
    }
    if len(close) > 1:
        return Explanation(
            None, problem("marking.either", causes=[*close.values()][::-1]), best.slip
        )
    return best


def _mistakes(answer: Answer, expected: float) -> dict[str, float]:
    """What an answer would be by a slip in its own step, by cause."""
    step, right = answer.entry.step, answer.entry.right
    if expected <= NOTHING or right <= NOTHING:
        return {}
    found = {cause: abs(value) * expected / right for cause, value in step.mistaken.items()}
    unit = read_unit(step.unit)
    if unit.is_known and (size := unit.size) and (power := size.powers[0]) > 0:
        # A force has metres in it too, but a thousand times one is more likely kilonewtons.
        is_force = bool(size.powers[1] and size.powers[2])
        factors = () if is_force else (1000.0, 1000.0**power, 1e-3)
        if factor := min(factors, key=lambda a: abs(answer.size / (a * expected) - 1), default=0):
            found["mm-as-m"] = factor * expected
    return found


def _chance(account: Account, slips: list[tuple[str, Slip]], answer: Answer, gap: float) -> float:
    """The gap, times how many values near this answer the slips could give and yet fit the rest."""
    values = set()
    for replay in map(account.replay, slips):
        value = replay.expected.get(answer, 0.0)
        is_changed = abs(value - account.replay().expected[answer]) > account.tolerance * value
        if is_changed and value / 2 < answer.size < 2 * value and account.gain(replay, answer) > -1:
            values.add(f"{value:.2g}")
    # A fit closer than a drawing can be is luck, and proves no more.
    return max(gap, LONE_GAP / 2) * len(values)


def _fitted(account: Account, answer: Answer) -> Explanation:
    """A slip by some factor, such as a vector drawn too short, that another answer bears out."""
    found = []
    for part, slip in account.open_slips(answer, has_cause=False):

        def by(factor: float, part: str = part, slip: Slip = slip) -> tuple[str, Slip]:
            remark = replace(slip.remark, values={"factor": float(f"{factor:.2g}")})
            return part, replace(slip, changes=dict.fromkeys(slip.changes, factor), remark=remark)

        # The secant method, on the value that this answer is expected to have.
        known = [(k, account.replay(by(k)).expected.get(answer, 0.0)) for k in (1.0, 0.9)]
        for _ in range(4):
            (first, at_first), (last, at_last) = known[-2:]
            if (
                abs(at_last - at_first) <= 1e-9 * abs(at_last)
                or abs(at_last - answer.size) < 2e-3 * answer.size
            ):
                break
            factor = last + (answer.size - at_last) * (last - first) / (at_last - at_first)
            factor = min(max(factor, last / 4), last * 4)
            known.append((factor, account.replay(by(factor)).expected.get(answer, 0.0)))
        if answer.gap(known[-1][1], account.tolerance) <= 1:
            # This answer has its own drawing error, which the others even out.
            for tried in (by(known[-1][0] * (1 + k / 100)) for k in (0, -1, 1, -2, 2)):
                if account.bears_out(replay := account.replay(tried), answer):
                    found.append((account.gain(replay, answer), tried))
    gain, best = max(found, key=lambda each: each[0], default=(0.0, None))
    # One other answer is enough if it was far out, and now fits closely.
    is_borne_out = gain > MISS - LONE_GAP**2
    return Explanation(None, best[1].remark, best) if best and is_borne_out else Explanation()
