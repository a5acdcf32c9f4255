"""The [given] values: as data, and as the worked lines of the synthesis chapter."""

from collections.abc import Sequence

from drafter.formulas.lines import Worked
from drafter.formulas.tree import Quantity
from drafter.language import Language
from drafter.mechanics.plane import from_rpm
from drafter.notation import Symbol, Words
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.given_names import meaning_of
from drafter.note.tables import data_table
from drafter.reading.data import Datum
from drafter.reading.values import parts_of

# A given value is printed as it was typed.
GIVEN_DIGITS = 6


class StepFacts(Facts):
    """Worked lines under their meaning. Those that have none stand together."""

    meaning: Words
    lines: list[Worked]


class GivenFacts(Facts):
    """A table of the plain [given] values, and the lines of those that are worked out."""

    table: Tabular | None
    lines: list[Worked]
    steps: list[StepFacts]
    # Whether a formula holds a speed of rotation.
    takes_rpm: bool


def given_facts(given: Sequence[Datum], words: Language) -> GivenFacts:
    """Sort the values into data and formulas. The formulas come each after those that it uses."""
    rows = list(given_rows(given, words).values())
    steps: list[StepFacts] = []
    for each in given:
        if isinstance(line := each.quantity, Worked):
            meaning = meaning_of(each, line.unit, words)
            if not meaning and steps and not steps[-1].meaning:
                steps[-1].lines.append(line)
            else:
                # The template ends it with a colon.
                meaning = meaning.rstrip(".:") if isinstance(meaning, str) else meaning
                steps.append(StepFacts(meaning=meaning, lines=[line]))
    return GivenFacts(
        table=data_table(words, rows, GIVEN_DIGITS) if rows else None,
        lines=[line for step in steps for line in step.lines],
        steps=steps,
        takes_rpm=any(each.unit == "rpm" for each in _operands(given)),
    )


def given_rows(given: Sequence[Datum], words: Language) -> dict[str, tuple[Words, Quantity]]:
    """The meaning and the quantity of each plain value, by its name."""
    rows, used = {}, _operands(given)
    for each in (each for each in given if not each.is_derived):
        shown = each.quantity if each.quantity in used else _as_usual(each.quantity)
        meaning = meaning_of(each, shown.unit, words) or words.say("uses.unknown")
        rows[each.name] = meaning, shown
    return rows


def _operands(given: Sequence[Datum]) -> list[Quantity]:
    lines = (each.quantity for each in given if isinstance(each.quantity, Worked))
    return [part for line in lines for part in parts_of(line.formula) if isinstance(part, Quantity)]


def _as_usual(given: Quantity) -> Quantity:
    """An ω is in rad/s and a pressure in MPa, though formulas take rpm and Pa."""
    if given.unit == "Pa":
        return Quantity(given.symbol, given.value / 1e6, "MPa")
    if given.unit == "rpm" and isinstance(given.symbol, Symbol) and given.symbol.base == "ω":
        return Quantity(given.symbol, from_rpm(given.value), "rad/s")
    return given
