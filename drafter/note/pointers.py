"""Where a thing is: on which sheet and in which figure, and where in the note."""

from collections.abc import Iterable, Iterator, Mapping

from drafter.drawing.figure import Figure
from drafter.drawing.shapes import Role, Text
from drafter.formulas.lines import Relation
from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.notation import Rich, Words, joined, rich
from drafter.note import document as doc
from drafter.note.markup import Listing, Reference
from drafter.note.pdf.filling import Page
from drafter.sheets.album import Album, Sheet


@frozen
class Pointers:
    """Finds things in an album and its note, as both came out.

    `places` has the note's words for where each fact is printed, by the fact's identity.
    """

    album: Album
    places: Mapping[int, Rich]
    words: Language

    def where(self, *things: object) -> Rich:
        """Every figure among these that a sheet has, and the first fact that the note prints.

        A figure is given by its name or as a `Drawn`. One that only the note has is found there.
        """
        words, titles = self.words, dict[int, list[Rich]]()
        in_note: list[Rich | None] = []
        facts = []
        for thing in _flat(things):
            if found := self._on_sheet(thing):
                title = words.say("defence.titled", title=_title(*found))
                titles.setdefault(found[0].number, []).append(title)
            elif isinstance(thing, dict):
                in_note.append(self.places.get(id(thing["figure"])))
            else:
                facts.append(self.places.get(id(_identity(thing))))
        in_note.insert(0, next(filter(None, facts), None))
        parts = [
            words.say("defence.on_sheet", number=number, figures=joined(", ", dict.fromkeys(own)))
            for number, own in sorted(titles.items())
        ]
        if places := dict.fromkeys(filter(None, in_note)):
            parts.append(words.say("defence.in_note", places=joined(", ", places)))
        return joined(" ", parts)

    def _on_sheet(self, thing: object) -> tuple[Sheet, Figure] | None:
        name, number = thing, None
        if isinstance(thing, dict):
            # Some figures stand on two sheets, and the chapter has chosen between them.
            name, number = thing["figure"].name, thing["sheet"] or 0
        for sheet in self.album.sheets if isinstance(name, str) else ():
            for placed in sheet.figures if number in (None, sheet.number) else ():
                if placed.figure.name == name:
                    return sheet, placed.figure
        return None


def note_places(note: doc.Document, pages: list[Page]) -> dict[int, Rich]:
    """Where each fact stands in the note: best as a formula, a figure or a table."""
    words, section = note.words, ""
    page_of: dict[doc.Block | None, int] = {}
    for number, page in enumerate(pages, start=1):
        for _, strip in page.strips:
            page_of.setdefault(strip.block, number)
    shown: dict[int, Rich] = {}
    mentioned: dict[int, Rich] = {}
    for block in note.blocks:
        things: Iterable[object] = ()
        kind, label, found = "section" if "." in section else "chapter", section, shown
        match block:
            case doc.Heading():
                section = block.number if block.kind in ("chapter", "section") else ""
            case doc.Picture():
                things, kind, label = block.figures, "figure", block.number
            case doc.NumberedTable():
                things, kind, label = block.grids[:1], "table", block.number
            case doc.Display():
                things = block.lines
            case doc.Paragraph():
                things, found = _flat(block.values), mentioned
        for thing in map(_identity, things if label else ()):
            if isinstance(thing, Quantity | Relation | Figure | doc.Grid):
                place = words.say(f"defence.{kind}", number=label, page=page_of[block])
                found.setdefault(id(thing), place)
    return mentioned | shown


def _flat(things: Iterable[object]) -> Iterator[object]:
    for thing in things:
        if isinstance(thing, Listing):
            yield from _flat(thing.values)
        elif isinstance(thing, list | tuple):
            yield from _flat(thing)
        else:
            yield thing


def _identity(thing: object) -> object:
    """What stands for a fact in the note's blocks."""
    thing = thing.target if isinstance(thing, Reference) else thing
    return thing.grids[0] if isinstance(thing, doc.Tabular) else thing


def _title(sheet: Sheet, figure: Figure) -> Rich:
    """A figure's title as its sheet has it, after that of the series to which it belongs."""
    stem = figure.name.rstrip("0123456789")
    series = [
        each.figure
        for each in sheet.figures
        if stem != figure.name
        and each.figure.name.startswith(stem)
        and each.figure.name.endswith("-heading")
    ]
    return joined(". ", filter(None, map(_heading, (*series, figure))))


def _heading(figure: Figure) -> Rich:
    texts = (each for each in figure.heading if isinstance(each, Text) and each.role is Role.TEXT)
    lines = {id(each.inscription): each.inscription.words for each in texts if each.inscription}
    return joined(" ", (_trimmed(line) for line in lines.values()))


def _trimmed(line: Words) -> Rich:
    *first, last = rich(line)
    return rich(*first, last.rstrip() if isinstance(last, str) else last)
