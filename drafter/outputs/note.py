"""The note of a solved project: every part's facts, run through the templates."""

from dataclasses import asdict
from itertools import groupby
from typing import Any

from drafter.language import Language
from drafter.note.composing import compose_blocks
from drafter.note.document import Document
from drafter.note.facts import Facts, Setting, by_name
from drafter.note.given import GivenFacts, given_facts
from drafter.note.sources import sources_of
from drafter.part import AnyPart, Others
from drafter.project.solving import Solutions
from drafter.reuse import asking, canonical


class SheetFacts(Facts):
    """One entry in the list of drawings."""

    number: int
    title: str


class DrawingFacts(Facts):
    """One topic of the drawings, with all the sheets that it takes."""

    numbers: list[int]
    title: str


class NoteFacts(Facts):
    """What every template sees. Beside these, each part's facts stand under its name, or None."""

    title: str
    # The user's paragraphs on the machine.
    description: list[str]
    people: dict[str, str]
    brief: bool
    sources: tuple[str, ...]
    sheets: list[SheetFacts]
    drawings: list[DrawingFacts]
    paper: str
    # How many topics the sheets have; joined ones count as one.
    topics: int
    given: GivenFacts
    # The parts that have a chapter, in order.
    chapters: list[str]


def compose_note(solutions: Solutions, setting: Setting) -> Document:
    """The note as a list of blocks, ready for any format."""
    project, words = solutions.project, setting.words
    asked = solutions, setting.album, setting.plates, canonical(project.given)
    chapters = solutions.each(lambda part, own: asking(_chapter, asked, part, own, words))
    papers = solutions.gather(lambda part, own: part.papers(own))
    sources = sources_of(project.note.sources, papers, words)
    common = NoteFacts(
        title=project.title,
        description=list(project.prose.paragraphs(words.code)),
        people=asdict(project.title_block),
        brief=project.note.detail == "brief",
        sources=sources.entries,
        sheets=[SheetFacts(number=each.number, title=each.title) for each in setting.album.sheets],
        drawings=[
            DrawingFacts(numbers=[each.number for each in sheets], title=title)
            for title, sheets in groupby(setting.album.sheets, key=lambda each: each.title)
        ],
        topics=len(setting.album.topics),
        paper=setting.album.paper.name,
        given=given_facts(project.given, words),
        chapters=[name for name, own in chapters.items() if own is not None],
    )
    facts = by_name(common) | {part.name: chapters.get(part.name) for part in project.parts}
    blocks, warnings = compose_blocks(facts, project.templates, words, sources)
    people, is_framed = project.title_block, project.note.framed
    return Document(project.title, people, is_framed, words, blocks, warnings, facts)


def _chapter(
    part: AnyPart, solution: Any, words: Language, others: Others, *setting: Any
) -> Facts | None:
    return part.chapter(solution, others, Setting(words, *setting))
