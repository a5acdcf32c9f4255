"""Running the note's templates over a solved project."""

import re
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined, Undefined, pass_context
from jinja2.ext import Extension
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from drafter.formulas.tree import Quantity
from drafter.language import Language
from drafter.notation import Rich, Symbol, Words, joined, rich
from drafter.note.chapters.facts import project_facts
from drafter.note.document import Document, PageCount
from drafter.note.markup import BREAK, Count, Reference, Slots, parse
from drafter.resources import TEMPLATES
from drafter.results.solved import Solved
from drafter.sheets.album import Album


class _Layout(Extension):
    """Only a blank line in the template itself ends a block, not one that a false condition
    leaves behind. Jinja's own line statements would swallow the blank lines after them."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        source = re.sub(r"(?m)^[ \t]*$", BREAK, source.rstrip("\n"))
        return re.sub(r"(?m)^[ \t]*% (.*)\n", r"{% \1\n%}", source + "\n")


def compose_note(solved: Solved, album: Album, words: Language) -> Document:
    slots = Slots()

    @pass_context
    def keep_aside(_: object, value: Any) -> Markup:
        if isinstance(value, Undefined):
            str(value)  # a strict undefined raises here, with its name
        # Markup is what a macro has rendered: the template's own text.
        return value if isinstance(value, Markup) else Markup(slots.keep(value))

    def listing(values: list[Any]) -> Rich:
        """a, b and c"""
        *first, last = (
            value if isinstance(value, Symbol | tuple) else str(value) for value in values
        )
        return (
            words.say("note.and", first=joined(", ", first), last=rich(last))
            if first
            else rich(last)
        )

    def symbol(quantity: Quantity) -> Words:
        return (
            Symbol(quantity.symbol) if isinstance(quantity.symbol, str) else rich(quantity.symbol)
        )

    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES / "note" / words.code),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=keep_aside,
        extensions=[_Layout],
        keep_trailing_newline=True,
        optimized=False,
    )
    environment.filters.update(
        listing=listing,
        symbol=symbol,
        value=lambda quantity: words.measure(quantity.value, quantity.unit),
    )
    environment.globals.update(ref=Reference, count=Count, pages=PageCount(), sym=Symbol)
    text = environment.get_template("note.j2").render(project_facts(solved, album, words))
    return Document(solved.project, words, parse(text, slots, words))
