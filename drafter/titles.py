"""Who made a project, and how its note and sheets are set."""

from collections.abc import Mapping
from dataclasses import field

from drafter.frozen import frozen


@frozen
class TitleBlock:
    """Who made the project and where, as title blocks and the title page print it."""

    designation: str = ""
    organization: str = ""
    department: str = ""
    group: str = ""
    student: str = ""
    teacher: str = ""
    variant: str = ""
    city: str = ""
    year: str = ""


@frozen
class NoteStyle:
    """Whether the note's pages are framed, the user's list of sources, and how much it says.

    `defence` asks for the questions of the defence beside it.
    """

    framed: bool = False
    sources: tuple[str, ...] = ()
    detail: str = "full"
    defence: bool = False


@frozen
class SheetStyle:
    """What the user decides about the sheets.

    `scales` are by topic. `omit` and `add` name figures, and `join` topics that share a sheet.
    `plans` are the positions that get a velocity plan; None stands for all.
    """

    cad: str | None = None
    font: str = ""
    lettering: str = "text"
    paper: str = "A1"
    scales: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    omit: tuple[str, ...] = ()
    add: tuple[str, ...] = ()
    join: tuple[tuple[str, ...], ...] = ()
    common_pole: bool = False
    single_inertia_force: bool = False
    plans: tuple[int, ...] | None = None
