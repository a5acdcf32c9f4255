"""The questions of a defence: from their templates' markup to the two forms.

Beside the note's markup, `?1 text` on a line starts a question of rank 1, and `@where` starts its
pointer. Between the two stands the answer.
"""

import re
from collections import Counter
from dataclasses import replace
from itertools import groupby

from drafter.frozen import frozen
from drafter.language import Language
from drafter.note import document as doc
from drafter.note.markup import Slots, parse

MOST_QUESTIONS = 40


@frozen
class Question:
    """A question under its topic's heading, all still in markup. Rank 1 is asked most often."""

    topic: str
    rank: int
    text: str
    answer: str
    pointer: str


def questions_in(text: str) -> list[Question]:
    """All the questions that the templates offer, in their order."""
    found = []
    pieces = re.split(r"(?m)^## (.*)$", text)
    for topic, body in zip(pieces[1::2], pieces[2::2], strict=True):
        for rank, asked, rest in re.findall(r"(?ms)^\?([1-9]) (.*?)$(.*?)(?=^\?[1-9] |\Z)", body):
            answer, _, pointer = rest.partition("@where")
            found.append(Question(topic, int(rank), asked, answer, pointer))
    return found


def chosen(questions: list[Question], most: int = MOST_QUESTIONS) -> list[Question]:
    """The best ranked, in their own order. Of the last rank taken, each topic gets its share."""
    sizes = Counter((each.topic, each.rank) for each in questions)
    seen: Counter[tuple[str, int]] = Counter()
    turns = []
    for place, each in enumerate(questions):
        key = each.topic, each.rank
        turns.append((each.rank, seen[key] / sizes[key], place))
        seen[key] += 1
    return [questions[place] for place in sorted(turn[-1] for turn in sorted(turns)[:most])]


def question_blocks(
    questions: list[Question], slots: Slots, words: Language, with_answers: bool
) -> list[doc.Block]:
    """The numbered questions under their topics."""

    def styled(text: str, style: doc.Style) -> list[doc.Block]:
        return [
            replace(block, style=style) if isinstance(block, doc.Paragraph) else block
            for block in parse(text, slots, words)
            if not isinstance(block, doc.Paragraph) or block.text
        ]

    blocks: list[doc.Block] = []
    for topic, own in groupby(enumerate(questions, start=1), key=lambda each: each[1].topic):
        titles = (a for a in parse(f"## {topic}", slots, words) if isinstance(a, doc.Heading))
        blocks += [replace(title, number="") for title in titles]
        for number, each in own:
            text = f"{number}.~{each.text}"
            if with_answers:
                blocks += styled(text, "question")
                blocks += styled(each.answer, "answer") + styled(each.pointer, "pointer")
            else:
                blocks += styled(text, "listed")
    return blocks
