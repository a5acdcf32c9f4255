"""A project's answer key: every quantity that can be answered, and the names that find it."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from drafter.answerable import Answerable
from drafter.formulas.lines import Worked
from drafter.frozen import frozen
from drafter.language import CODES, Language, language
from drafter.notation import Symbol, Words, plain
from drafter.note.given_names import meaning_of
from drafter.project.solving import Solutions
from drafter.reading.names import candidates
from drafter.reading.spelling import suggestion
from drafter.reading.values import Invalid

GIVEN, NOTE = "given", "note"
# A value counts as no smaller than this share of the largest of its kind.
LEAST_SHARE = 0.1


@dataclass(eq=False)
class KeyEntry:
    """One quantity of the key. Its `name` has a prefix or a section if another took the plain one.

    `inputs` are the entries that its `line` is worked from, by the identities of their leaves.
    """

    name: str
    step: Answerable
    part: str
    is_retraced: bool = False
    symbols: list[Words] = field(default_factory=list)
    line: Worked | None = None
    inputs: dict[int, "KeyEntry"] = field(default_factory=dict)
    section: str = ""
    floor: float = 0.0

    @property
    def right(self) -> float:
        return abs(self.step.value)

    def is_same(self, value: float, unit: str, within: float = 2e-3) -> bool:
        is_close = math.isclose(self.right, abs(value), rel_tol=within, abs_tol=1e-9)
        return is_close and unit == self.step.unit


@frozen
class Meant:
    """What a typed name stands for: a quantity or its segment, and what to call it."""

    entry: KeyEntry
    name: str
    is_segment: bool = False


class AnswerKey:
    """The entries in the order of solving. `add_note` completes it from the note's worked lines."""

    def __init__(self, solutions: Solutions, words: Language) -> None:
        self.solutions, self.words = solutions, words
        self.entries: list[KeyEntry] = []
        self.names: dict[str, KeyEntry] = {}
        # Whoever claims a spelling first keeps it, but for the claims of one rank.
        self.spellings: dict[str, list[tuple[int, Meant]]] = {}
        self.has_note = False
        offered = list(_offered(solutions, words))
        for code in (code for code in CODES if code != words.code):
            for own, other in zip(offered, _offered(solutions, language(code)), strict=True):
                own.symbols += [each for each in other.symbols if each not in own.symbols]
        given = list(_given(solutions, words))
        parts = [part.name for part in solutions.project.present]

        def rank(entry: KeyEntry) -> int:
            # A link's length is best answered as its [given] value, which all else follows from.
            if entry.part == GIVEN:
                return len(parts) + 2 * (entry.line is None)
            is_size = entry.step.kind == "l" and not entry.step.is_listed
            return len(parts) + 1 if is_size else parts.index(entry.part)

        kept = [each for each in sorted(offered + given, key=rank) if self.claim(each, rank(each))]
        self.entries = [each for each in given + offered if each in kept]
        self.steps = {(each.part, each.step.name): each for each in self.entries}
        for entry in (each for each in offered if each.step.kind):
            kind = entry.part, entry.step.kind
            alike = (a for a in offered if (a.part, a.step.kind) == kind and not a.step.is_minor)
            entry.floor = LEAST_SHARE * max((each.right for each in alike), default=0.0)

    def claim(self, entry: KeyEntry, rank: int) -> bool:
        """Give an entry its names, unless it only repeats another."""
        step = entry.step
        owners = [meant.entry for _, meant in self.spellings.get(entry.name, ())]
        yields = entry.part in (GIVEN, NOTE) or (step.kind == "l" and not step.is_listed)
        if yields and any(each.is_same(entry.right, step.unit) for each in owners):
            return False
        long = f"{entry.part}.{step.name}"
        if entry.name in self.names or (entry.part == GIVEN and owners):
            if long in self.names:
                return False
            entry.name = long
        self.names[entry.name] = entry
        named = [entry.name, *(each for each in step.aliases if isinstance(each, str))]
        found = {each: Meant(entry, each) for each in named}
        for text in (long, *(text for each in entry.symbols for text in spellings_of(each))):
            found.setdefault(text, Meant(entry, entry.name))
        for text in map(plain, step.segments):
            own = Meant(entry, text, is_segment=True)
            found |= {text: own, f"{text}_{step.scale}": Meant(entry, f"{text}_{step.scale}", True)}
            if step.scale in ("v", "a"):
                found.setdefault(text.strip("()"), own)
        for text, meant in found.items():
            self.spellings.setdefault(text.replace("^", ""), []).append((rank, meant))
        return True

    def knows(self, typed: str) -> bool:
        """Whether this is, letter for letter, a name that no line of the note can take away."""
        return any(meant.name == typed for _, meant in self.spellings.get(typed, ()))

    def find(self, typed: str) -> Meant:
        """What a typed name means. Raises Invalid if it means nothing, or several things."""
        if typed in self.names:
            return Meant(self.names[typed], typed)
        text = re.sub(r"\^(?!\d)|\^(?=\d\D)", "", typed[:80]).replace("²", "2").replace("^", "")
        claims = [
            claim for each in candidates(text, self.spellings) for claim in self.spellings[each]
        ]
        if not claims:
            known = [each.name for each in self.entries]
            raise Invalid("marking.unknown", name=typed[:60], hint=suggestion(typed, known))
        first = min(rank for rank, _ in claims)
        best, *others = (meant for rank, meant in claims if rank == first)
        entry = best.entry
        if rivals := [a for a in others if not a.entry.is_same(entry.right, entry.step.unit)]:
            names = (
                f"{a.name}_{a.entry.step.scale}" if a.is_segment else a.entry.name
                for a in (best, *rivals)
            )
            raise Invalid("marking.ambiguous", name=typed[:60], names=list(dict.fromkeys(names)))
        return best


def spellings_of(symbol: Words) -> list[str]:
    """A symbol as it is typed: its upper index may come first, and τ may be a t."""
    if not isinstance(symbol, Symbol) or not symbol.sup:
        return [plain(symbol)]
    tops = dict.fromkeys([symbol.sup, {"τ": "t", "k": "cor"}.get(symbol.sup, symbol.sup)])
    found = [plain(symbol)]
    for top in tops:
        found += [f"{symbol.base}_{symbol.sub}_{top}", f"{symbol.base}_{top}_{symbol.sub}"]
    return found


def _offered(solutions: Solutions, words: Language) -> Iterator[KeyEntry]:
    for part in solutions.project.present:
        retraced: dict[str, Answerable] = {}

        def keep(step: Answerable, kept: dict[str, Answerable] = retraced) -> complex:
            kept.setdefault(step.name, step)
            return step.value

        with solutions.placing(part):
            solution = solutions.of(part)
            if retracing := part.retracing(solution, solution, words):
                retracing.run(keep, {})
            steps = [*retraced.values(), *part.answerables(solution, words)]
        for k, step in enumerate(steps):
            if math.isfinite(abs(step.value)):
                symbols = [step.symbol, *(a for a in step.aliases if not isinstance(a, str))]
                yield KeyEntry(step.name, step, part.name, k < len(retraced), symbols, step.line)


def _given(solutions: Solutions, words: Language) -> Iterator[KeyEntry]:
    for datum in solutions.project.given:
        own = datum.quantity
        meaning = plain(meaning_of(datum, own.unit, words))
        step = Answerable(
            datum.name, own.symbol, own.value, own.unit, meaning, is_listed=datum.is_derived
        )
        line = own if isinstance(own, Worked) else None
        yield KeyEntry(datum.name, step, GIVEN, symbols=[own.symbol], line=line)
