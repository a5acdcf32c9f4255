"""What chapters are worked out from, and what they hand to the templates."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, dataclass_transform

from drafter.drawing.figure import Figure
from drafter.frozen import frozen
from drafter.language import Language
from drafter.machining.plates import Plate
from drafter.reading.data import Datum
from drafter.sheets.album import Album


@dataclass_transform(frozen_default=True, eq_default=False, kw_only_default=True)
@frozen(eq=False, kw_only=True)
class Facts:
    """What a template can print. It sees each field by its name, less any final underscore.

    Every subclass is a frozen dataclass, whose fields are given by name.
    """

    def __init_subclass__(cls) -> None:
        frozen(cls, eq=False, kw_only=True)


class Drawn(Facts):
    """A figure, and the number of the sheet that has it: None if the user leaves it out."""

    figure: Figure
    sheet: int | None


def drawn(album: Album, name: str) -> Drawn:
    """The figure of this name, for the note to repeat."""
    figure, sheet = album.find(name)
    return Drawn(figure=figure, sheet=sheet)


def sheets_with(album: Album, *names: str) -> list[str]:
    """The numbers of the sheets that have any of these figures."""
    return list(map(str, album.sheets_with(*names)))


def by_name(value: Any) -> Any:
    """Facts as the plain dictionaries that templates are given."""
    if isinstance(value, Facts):
        value = {each.name.rstrip("_"): getattr(value, each.name) for each in fields(value)}
    if type(value) is dict:
        return {name: by_name(each) for name, each in value.items()}
    return type(value)(map(by_name, value)) if type(value) in (list, tuple) else value


@frozen
class Setting:
    """What a chapter may refer to: the sheets, and the cut parts by the stems of their files."""

    words: Language
    album: Album
    plates: Mapping[str, Plate]
    given: tuple[Datum, ...] = ()
