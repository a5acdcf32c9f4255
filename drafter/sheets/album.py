"""All the sheets of a project, numbered and framed."""

from collections.abc import Sequence

from drafter.drawing.figure import Figure, Placed
from drafter.frozen import frozen
from drafter.problems import Problem
from drafter.reuse import once
from drafter.sheets.board import Board, Paper
from drafter.sheets.forms import Entries, sheet_frame
from drafter.sheets.topics import Topic
from drafter.titles import SheetStyle, TitleBlock


@frozen
class Sheet:
    """One numbered sheet: its placed figures with the frame, and its topic's scales."""

    number: int
    topic: str
    title: str
    scales: dict[str, float]
    figures: tuple[Placed, ...]

    @property
    def file(self) -> str:
        return f"sheet-{self.number}-{self.topic}.dxf"


@frozen
class Album:
    """All of a project's sheets in order, in which the note looks up figures and scales.

    A chapter is reused while these methods answer alike. One that reads `sheets` never is.
    """

    sheets: tuple[Sheet, ...]
    topics: tuple[Topic, ...]
    paper: Paper
    style: SheetStyle
    warnings: tuple[Problem, ...] = ()

    def scales(self, topic: str) -> dict[str, float]:
        """A topic's factors by its own names, whichever sheets it shares."""
        return next(each.scales[topic] for each in self.topics if topic in each.scales)

    def find(self, name: str, topic: str = "") -> tuple[Figure, int | None]:
        """A figure, and the number of the first sheet that has it: None if it is left out.

        Of two figures of one name, `topic` chooses the one on its own sheets.
        """
        topics = sorted(self.topics, key=lambda each: topic not in each.scales)
        for each in topics:
            for sheet in (a for a in self.sheets if a.topic == each.name):
                for placed in sheet.figures:
                    if placed.figure.name == name:
                        return placed.figure, sheet.number
        return next((a, None) for each in topics for a in each.aside if a.name == name)

    def sheets_with(self, *names: str) -> list[int]:
        """The numbers of the sheets that have any of these figures."""
        return [a.number for a in self.sheets if any(b.figure.name in names for b in a.figures)]

    def names_on(self, topic: str) -> list[str]:
        """The names of the figures on a topic's sheets."""
        return [a.figure.name for each in self.sheets if each.topic == topic for a in each.figures]

    def shows(self, name: str) -> bool:
        """Whether some sheet has the figure of this name."""
        return any(a.figure.name == name for sheet in self.sheets for a in sheet.figures)


def bind_album(topics: Sequence[Topic], project: str, people: TitleBlock, board: Board) -> Album:
    """Number the topics' pages, and give each its frame and title block."""
    pages, paper = [(topic, page) for topic in topics for page in topic.pages], board.paper
    sheets = []
    for number, (topic, page) in enumerate(pages, start=1):
        entries = Entries(board.words, people, project, topic.title, number, len(pages))
        figures = (*once(sheet_frame, paper.size, paper.name, entries), *page)
        sheets.append(Sheet(number, topic.name, topic.title, topic.factors, figures))
    return Album(tuple(sheets), tuple(topics), paper, board.style)
