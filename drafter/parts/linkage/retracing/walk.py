"""What the steps of one retracing share: the position, the slips, and the numbers so far."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any

from drafter.answerable import Take
from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import PositionAnalysis, pick
from drafter.mechanics.linkage.model import Linkage, Mark
from drafter.mechanics.plane import Array
from drafter.notation import Symbol
from drafter.parts.linkage.figures.names import Names


@frozen
class KeptNames(Names):
    """Names that keeps the points' symbols, since every replay asks for all of them again."""

    kept: dict[Mark, Symbol] = field(default_factory=dict)

    def point(self, mark: Mark) -> Symbol:
        if (symbol := self.kept.get(mark)) is None:
            symbol = self.kept[mark] = super().point(mark)
        return symbol


@frozen(eq=False)
class Stance:
    """One position of one assembly: at the mean speed, and at the speed of the force analysis."""

    analysis: PositionAnalysis
    forced: PositionAnalysis
    index: int
    places: dict[Mark, complex] = field(default_factory=dict)


@dataclass(eq=False)
class Walk:
    """One pass through the steps. `pace` is the student's speed of the driver over the true one."""

    stance: Stance
    names: Names
    take: Take
    changes: Mapping[str, Any]
    pace: float = 1.0

    @property
    def linkage(self) -> Linkage:
        return self.stance.analysis.linkage

    @property
    def stretch(self) -> float:
        """How many times too long every length is taken."""
        return self.changes.get("lengths", 1.0)

    def here(self, values: Array) -> complex:
        return pick(values, self.stance.index)

    def place(self, mark: Mark) -> complex:
        if mark not in (places := self.stance.places):
            places[mark] = self.stance.analysis.place(mark, self.stance.index)
        return places[mark]

    def rate_names(self, name: str, link: int) -> tuple[str, ...]:
        """What else students call a link's omega or epsilon: by two of its points, and w for ω."""
        points = list(self.linkage.links[link].points)[:4]
        indices = [first + second for first, second in permutations(points, 2)]
        typed = [f"w_{each}" for each in (link, *indices)] * (name == "omega")
        return (*(f"{name}_{each}" for each in indices), *typed)

    def index(self, meaning: str, base: str, sup: str = "") -> Symbol:
        """A symbol whose index is a word of the note's language."""
        return Symbol(base, self.names.words.index(meaning), sup)


def share(taken: complex, true: complex, otherwise: float = 1.0) -> float:
    """How many times its true size a quantity is taken, with a minus if it is turned round."""
    return (taken / true).real if true else otherwise
