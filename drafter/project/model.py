"""A whole project, as read from its file."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, field, replace
from pathlib import Path
from typing import Any

from drafter.frozen import frozen
from drafter.part import AnyPart, Kind
from drafter.problems import Key, Problem
from drafter.reading.data import Datum
from drafter.reading.lines import line_key
from drafter.reading.prose import Prose
from drafter.titles import NoteStyle, SheetStyle, TitleBlock


@frozen
class Source:
    """The file's name, and the line on which each key stands."""

    name: str
    lines: Mapping[Key, int] = field(default_factory=dict)

    def locate(self, problem: Problem) -> Problem:
        """Add the file, and the line of the key or of its nearest parent."""
        if problem.file:
            return problem
        parents = (line_key(problem.key[:depth]) for depth in range(len(problem.key), 0, -1))
        line = next((self.lines[key] for key in parents if key in self.lines), None)
        return replace(problem, file=self.name, line=problem.line or line)


@dataclass(frozen=True, eq=False)
class Project:
    """A checked project with its parts' descriptions, as `drafter.load` returns it.

    Only `title` and `language` are public.
    """

    source: Source
    title: str
    language: str
    # The user's description of the machine.
    prose: Prose
    title_block: TitleBlock
    note: NoteStyle
    sheets: SheetStyle
    templates: Path | None
    given: tuple[Datum, ...]
    files: tuple[Path, ...]
    warnings: tuple[Problem, ...]
    parts: tuple[AnyPart, ...]
    descriptions: Mapping[str, Any]

    @property
    def present(self) -> list[AnyPart]:
        """The parts that its file has, of all the `parts` that it could have had."""
        return [part for part in self.parts if part.name in self.descriptions]

    def described(self, kind: type[Kind]) -> Kind | None:
        """One part's description, by its type."""
        names = (part.name for part in self.present if part.description is kind)
        return next((self.descriptions[name] for name in names), None)

    @property
    def texts(self) -> list[str]:
        """All of the user's own words that get printed."""
        return [
            self.title,
            *astuple(self.title_block),
            *self.note.sources,
            *(text for part in self.present for text in part.texts(self.descriptions[part.name])),
            *(each.name + each.description.line(self.language) for each in self.given),
            *self.prose.paragraphs(self.language),
        ]
