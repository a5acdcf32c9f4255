"""From a project file to a Project."""

import re
import tomllib
from pathlib import Path
from typing import Any

from pydantic import Field

from drafter.language import CODES
from drafter.problems import Problem, Refusal, refusal
from drafter.project.lines import key_lines
from drafter.project.linkage import describe_linkage
from drafter.project.linkage_tables import LinkageTable
from drafter.project.model import NoteStyle, Project, Source, TitleBlock
from drafter.project.schema import Table, check, suggestion
from drafter.project.text import read_text
from drafter.project.values import Text

FORMAT = 1


class TitleBlockTable(Table):
    designation: Text = ""
    organization: Text = ""
    department: Text = ""
    group: Text = ""
    student: Text = ""
    teacher: Text = ""
    variant: Text = ""
    city: Text = ""
    year: Text = ""


class NoteTable(Table):
    framed: bool = False
    sources: list[Text] = Field(default=[], max_length=200)


class SheetsTable(Table):
    font: Text = "isocpeur.ttf"


class ProjectTable(Table):
    format: int
    title: Text = ""
    language: str = "uk"
    title_block: TitleBlockTable = Field(default_factory=TitleBlockTable)
    note: NoteTable = Field(default_factory=NoteTable)
    sheets: SheetsTable = Field(default_factory=SheetsTable)
    linkage: LinkageTable | None = None


def read_project(path: Path) -> Project:
    source = Source(str(path))
    try:
        text = read_text(path)
        data = _parse(text)
        source = Source(str(path), key_lines(text + "\n"))
        return _describe(data, source, path.stem)
    except Refusal as refused:
        raise Refusal(*map(source.locate, refused.problems)) from None


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"line (\d+)", str(error))
        line = int(found[1]) if found else None
        raise Refusal(Problem("bad_toml", (), {"cause": str(error)}, line=line)) from None


def _describe(data: dict[str, Any], source: Source, stem: str) -> Project:
    if data.get("format", FORMAT) != FORMAT:
        raise refusal("unknown_format", ("format",), value=data["format"], known=FORMAT)
    table = check(ProjectTable, data)
    if table.language not in CODES:
        hint = suggestion(table.language, CODES)
        raise refusal("unknown_word", ("language",), value=table.language, known=CODES, hint=hint)
    if table.linkage is None:
        raise refusal("nothing_to_do", known=["linkage"])
    return Project(
        source=source,
        title=table.title or stem,
        language=table.language,
        title_block=TitleBlock(**table.title_block.model_dump()),
        note=NoteStyle(table.note.framed, tuple(table.note.sources)),
        dxf_font=table.sheets.font,
        linkage=describe_linkage(table.linkage),
    )
