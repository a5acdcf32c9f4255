"""A linkage's balance with the symbols and the positions that its sheet and chapter share."""

from functools import cached_property

import numpy as np

from drafter.formulas.tree import Quantity, quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.balancing.counterweights import FoundWeight, LinkageBalance
from drafter.mechanics.balancing.shaking import Shaking
from drafter.mechanics.balancing.substitutes import datum_of
from drafter.mechanics.linkage.analysis import Position
from drafter.mechanics.linkage.model import Linkage
from drafter.mechanics.linkage.solution import LinkageSolution
from drafter.mechanics.plane import Array, bearing_of
from drafter.mechanics.search import merged
from drafter.notation import Symbol, Words, named, rich
from drafter.parts.linkage.figures.names import Names


@frozen
class LetteredWeight:
    """A counterweight's quantities. Its angle is counted from the ray to `datum`."""

    found: FoundWeight
    index: str
    mass: Quantity
    radius: Quantity
    angle: Quantity
    datum: str | None
    way: complex


@frozen
class BalanceStudy:
    """What is drawn and printed of a balance. A prime marks what holds with the weights."""

    balance: LinkageBalance
    names: Names

    @property
    def words(self) -> Language:
        return self.names.words

    @property
    def linkage(self) -> Linkage:
        return self.balance.machine.linkage

    @property
    def states(self) -> dict[str, Shaking]:
        """Without the weights and with them; the first alone if none is needed."""
        found = {"before": self.balance.before, "after": self.balance.after}
        return found if self.balance.mass else {"before": self.balance.before}

    def symbol(self, letter: str, state: str, part: str = "") -> Symbol:
        """Of the main vector F, the main moment M, or else the common centre S."""
        index = "" if letter == "S" else self.words.index("inertia")
        return Symbol(letter, f"{index} {part}".strip(), "′" * (state == "after"))

    @cached_property
    def weights(self) -> list[LetteredWeight]:
        """Each is known by its link's number, and by its own where a link has several."""
        found, links = [], [each.given.link for each in self.balance.weights]
        for k, each in enumerate(self.balance.weights):
            link, (datum, way) = each.given.link, datum_of(self.linkage, each.given)
            serial = f".{links[: k + 1].count(link)}" * (links.count(link) > 1)
            index = f"{self.words.index('counterweight')}{link}{serial}"
            mass, radius = quantity("m", index, each.mass, "kg"), each.given.radius
            angle = round(bearing_of(each.direction / way), 6) % 360
            sizes = mass, quantity("r", index, radius, "m"), quantity("β", index, angle, "°")
            found.append(LetteredWeight(each, index, *sizes, datum, way))
        return found

    @cached_property
    def positions(self) -> list[Position]:
        """The numbered ones of one turn: inertia repeats, though the loads may not."""
        count = self.linkage.positions + self.linkage.driving.is_range
        return list(self.names.analysis.numbered[:count])

    @property
    def angles(self) -> Array:
        return self.names.analysis.angles[: len(self.positions)]

    @cached_property
    def turned(self) -> Array:
        """Fine steps from position 0 over the turn or the pass."""
        machine, length = self.balance.machine, self.linkage.driving.length
        close = machine.turned(machine.mechanism.close_nodes) % length
        return merged(np.linspace(0, length, 721), close)

    @property
    def fine(self) -> Array:
        return self.balance.machine.angles(self.turned)

    def weight_rows(self) -> list[list[Words]]:
        """A table of the counterweights, the head row first."""
        words = self.words
        head = [words.say(f"heads.{key}") for key in ("counterweight", "link", "about", "datum")]
        sizes = (("m", "kg"), ("r", "m"), ("β", "deg"))
        rows: list[list[Words]] = [[*head, *(words.heading(Symbol(a), b) for a, b in sizes)]]
        for each in self.weights:
            pin, link = named(each.found.given.about), str(each.found.given.link)
            datum = rich(pin, named(each.datum)) if each.datum else Symbol("x", link)
            angle = words.number(each.angle.value) if each.mass.value else "—"
            numbers = words.number(each.mass.value), words.number(each.radius.value), angle
            rows.append([each.mass.symbol, link, pin, datum, *numbers])
        return rows

    def comparison_rows(self) -> list[list[Words]]:
        """A table of the main figures without and with the weights, the head row first."""
        words, both = self.words, (self.balance.before, self.balance.after)
        rows: list[list[Words]] = [
            [words.say(f"heads.{key}") for key in ("quantity", "unbalanced", "balanced")]
        ]
        for key, unit, values in (
            ("moving_mass", "kg", [each.mass for each in both]),
            ("shaking_peak", "N", [each.peak for each in both]),
            ("shaking_rms", "N", [each.rms for each in both]),
            ("shaking_moment", "N·m", [each.peak_moment for each in both]),
            ("center_width", "mm", [1000 * each.travel.real for each in both]),
            ("center_height", "mm", [1000 * each.travel.imag for each in both]),
        ):
            rows.append([words.heading(words.say(f"data.{key}"), unit), *map(words.number, values)])
        return rows


def study_of(solution: LinkageSolution, words: Language) -> BalanceStudy | None:
    """The study of a linkage's counterweights, if it has any."""
    balance = solution.balance
    return BalanceStudy(balance, Names(solution.whole_turn, words)) if balance else None
