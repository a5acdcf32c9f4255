"""The [given] values as data of the assignment: what each is called, and where it is used."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from drafter.formulas.lines import Worked
from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.problems import Key, Refusal, problem
from drafter.reading.fields import (
    Accepts,
)
from drafter.reading.given import Scope
from drafter.reading.prose import Prose, ShortProse
from drafter.reading.schema import Table, check
from drafter.reading.spelling import folded, suggestion


class GivenTable(Table):
    """The keys of a [given] value that is written with its description."""

    value: Annotated[Any, Accepts(float, str)]
    description: ShortProse = Prose()


@frozen
class Use:
    """A key whose whole value is one given name, and how many entries its table has."""

    key: Key
    entries: int


@frozen
class Datum:
    """One named value of [given], worked out.

    `quantity` is in the unit of a bare number, and is Worked if it comes from a formula.
    """

    name: str
    quantity: Quantity
    description: Prose
    uses: tuple[Use, ...]

    @property
    def is_derived(self) -> bool:
        return isinstance(self.quantity, Worked)

    def sets(self, key: Key, size: float | None = None) -> bool:
        """Whether it is used at or under this key, and is of this size if one is stated."""
        is_equal = size is None or math.isclose(abs(size), abs(self.quantity.value))
        return is_equal and any(use.key[: len(key)] == key for use in self.uses)


def value_key(entry: Any) -> str | None:
    """The key `value` as it is typed in a [given] entry; None if the entry is a plain value."""
    keys = entry if isinstance(entry, dict) else ()
    return next((key for key in keys if folded(key) == "value"), None)


def read_data(
    entries: Mapping[str, Any], names: Mapping[str, Prose], parts: Mapping[str, Any], scope: Scope
) -> tuple[Datum, ...]:
    """The values that `scope` has worked out, each after those that its formula needs.

    A description in `entries`, the [given] table, comes before one in `names`.
    """
    descriptions: dict[str, Prose] = {}
    for typed, prose in names.items():
        if name := scope.names.find(typed):
            descriptions[name] = prose
        else:
            hint = suggestion(typed, entries)
            scope.warn(problem("name_unused", ("given_names", typed), name=typed[:40], hint=hint))
    for name in (name for name, entry in entries.items() if isinstance(entry, dict)):
        try:
            own = check(GivenTable, entries[name], scope, ("given", name)).description
        except Refusal as refused:
            scope.problems += refused.problems
        else:
            descriptions |= {name: own} if own.versions else {}
    uses: dict[str | None, list[Use]] = {}
    # A search keeps no quantities, and should not pay for the walk.
    for text, use in _texts(parts, ()) if scope.given else ():
        typed = text.strip().lstrip("-− ")
        # l - 1 is a difference and not l_1, and the point S2 is not the value S_2.
        is_name = not re.search(r"[-\s]", typed) and typed not in scope.points
        find = scope.names.find if is_name else scope.names.exactly
        uses.setdefault(find(typed), []).append(use)
    return tuple(
        Datum(name, quantity, descriptions.get(name, Prose()), tuple(uses.get(name, ())))
        for name, quantity in scope.given.items()
    )


def _texts(table: Any, key: Key) -> Iterator[tuple[str, Use]]:
    """Every string in a table or a list. Only the names of points keep their letter case."""
    for name, value in table.items() if isinstance(table, dict) else enumerate(table):
        own = (*key, str(name) if key[-1:] == ("points",) else folded(str(name)))
        if isinstance(value, str):
            yield value, Use(own, len(table))
        elif isinstance(value, dict | list):
            yield from _texts(value, own)
