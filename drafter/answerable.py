"""What a part offers to be marked: its quantities, and the slips that students make in them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import field
from typing import Any, Protocol

from drafter.formulas.lines import Worked
from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.notation import Words, plain
from drafter.problems import Problem, problem


@frozen(eq=False)
class Answerable:
    """A quantity that a student may answer. Its size is marked, in the unit that the note prints.

    A vector's `value` is complex, so that a student's own size can go on in its direction.
    """

    name: str
    symbol: Words
    value: complex
    unit: str
    meaning: Problem | str
    # The largest quantity of a kind sets the least tolerance of all. A minor one does not set it.
    kind: str = ""
    is_minor: bool = False
    # One that is not listed is left off the blank form.
    is_listed: bool = True
    # Those of one topic stand in one section of the note.
    topic: str = ""
    # How it is found, where the note may not show that: in symbols, or as a line to work again.
    formula: str = ""
    line: Worked | None = None
    aliases: tuple[Words, ...] = ()
    # What other right ways of working give from the student's earlier numbers.
    otherwise: tuple[complex, ...] = ()
    # What it becomes by a slip in this step alone, by the slip's cause.
    mistaken: Mapping[str, float] = field(default_factory=dict)
    # The index of its drawing's scale factor μ, and its segment there, under each of its names.
    scale: str = ""
    segments: tuple[Words, ...] = ()
    # Whether it is read from that segment, and not laid off as it.
    is_read: bool = False


def answerable(
    name: str, symbol: Words, value: complex, unit: str, phrase: str, /, **more: Any
) -> Answerable:
    """An Answerable that means a phrase of [answerables]. `of` fills in that phrase's field."""
    meaning = problem(f"answerables.{phrase}", of=more.pop("of", ""))
    return Answerable(name, symbol, value, unit, meaning, **more)


def offered(quantity: Quantity, phrase: str, /, **more: Any) -> Answerable:
    """The Answerable of a quantity or a worked line, named by its symbol."""
    name = plain(quantity.symbol).replace("α", "alpha")
    line = quantity if isinstance(quantity, Worked) else None
    return answerable(
        name, quantity.symbol, quantity.value, quantity.unit, phrase, line=line, **more
    )


@frozen(eq=False)
class Slip:
    """One way of going wrong, with the `changes` that make its part's retracing go that way.

    A slip with no `cause` is one by any factor, which is fitted and put into all its changes.
    `is_one_of_many` marks a slip with so many variants that one may fit an answer by chance.
    """

    cause: str | None
    changes: Mapping[str, Any]
    remark: Problem
    is_one_of_many: bool = False
    # The fields of the part's description that give the note of one who makes this slip. It is
    # needed where the note's formulas alone do not follow, as their arms and angles change.
    described: Mapping[str, Any] = field(default_factory=dict)


# Is told each quantity as it follows from those before, and returns the value to go on with.
Take = Callable[[Answerable], complex]


class Retracing(Protocol):
    """A part's solution, worked again step by step as a student would."""

    @property
    def subject(self) -> Problem:
        """A sentence on what its quantities belong to, such as the design position."""

    def run(self, take: Take, changes: Mapping[str, Any]) -> None:
        """Pass every quantity through `take`, in the order of solving."""

    def slips(self) -> Iterable[Slip]:
        """The slips that could be made in it."""
