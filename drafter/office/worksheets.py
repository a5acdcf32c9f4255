"""Tables for a workbook, and their heads."""

from collections.abc import Mapping, Sequence

from drafter.frozen import frozen
from drafter.language import Language
from drafter.notation import plain


@frozen
class Tinted:
    """Text in a cell of one of TINTS."""

    text: str
    tint: str


TINTS = {"green": "C6EFCE", "yellow": "FFEB9C", "red": "FFC7CE"}
Entry = float | int | str | Tinted | None
Headed = tuple[str, Sequence[Entry]]

# Less than this is what rounding leaves of a zero.
NOISE = 1e-12


@frozen
class HeadedTable:
    """One table, as columns of one length under their heads."""

    name: str
    columns: Sequence[Headed]


def head(words: Language, name: str, unit: str = "", /, **fields: object) -> str:
    """A column's head: a phrase of [workbook], and its unit."""
    return plain(words.heading(words.text(f"workbook.{name}", **fields), unit))


def motion_sheet(
    words: Language,
    name: str,
    motion: Mapping[str, Sequence[Entry] | None],
    heads: Mapping[str, tuple[str, str]],
) -> HeadedTable:
    """A worksheet of lists of results. `heads` has the phrase and the unit for each key."""
    columns = [(head(words, *heads[key]), values) for key in heads if (values := motion[key])]
    return HeadedTable(words.text(f"workbook.{name}"), columns)
