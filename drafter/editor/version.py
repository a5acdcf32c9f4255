"""One version of the project's text, read as far as it can be."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from drafter.editor.edits import Edit, edited
from drafter.editor.keys import regular
from drafter.frozen import frozen
from drafter.problems import Problem, Refusal
from drafter.project.draft import Draft
from drafter.project.model import Project
from drafter.reading.given import Scope
from drafter.reading.spelling import folded


@frozen
class Version:
    """A text, with all that is read from it on demand. A text that is no TOML refuses `draft`."""

    text: str
    path: Path
    may_read: Callable[[Path], bool]

    def changed(self, edits: Iterable[Edit]) -> "Version":
        return replace(self, text=edited(self.text, edits))

    @cached_property
    def draft(self) -> Draft:
        return Draft(self.text, self.path, may_read=self.may_read)

    @cached_property
    def data(self) -> dict[str, Any]:
        return regular(self.draft.data)[0]

    @cached_property
    def scope(self) -> Scope:
        return self.draft.scope({})

    @cached_property
    def read(self) -> tuple[Project | None, tuple[Problem, ...]]:
        """The project and its errors. With errors, it has only the parts that are free of them."""
        try:
            return self.draft.described(self.scope), ()
        except Refusal as refused:
            found = refused.problems
        problems = tuple(each for k, each in enumerate(found) if each not in found[:k])
        faulty = {folded(str(each.key[0])) for each in problems if each.key} - {"given"}
        with suppress(Refusal):
            rest = copy(self.draft)
            rest.data = {name: own for name, own in rest.data.items() if folded(name) not in faulty}
            return rest.project(), problems
        return None, problems
