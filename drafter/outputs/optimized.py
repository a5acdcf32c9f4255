"""`drafter optimize`: the search, and the new project file."""

import os
from collections.abc import Callable, Collection
from itertools import count
from pathlib import Path
from typing import Any

import tomlkit

from drafter.frozen import frozen
from drafter.optimizing.goals import Goals, describe_goals
from drafter.optimizing.search import Search
from drafter.outputs.folder import write_new
from drafter.problems import Problem, Refusal, refusal
from drafter.project.draft import Draft
from drafter.reading.data import value_key
from drafter.reading.spelling import folded


@frozen
class Optimized:
    """What an optimisation gave: the new file, and how many designs were tried.

    `found` holds the new values, and then what they give.
    """

    file: Path
    found: dict[str, str | float]
    designs: int


def read_goals(draft: Draft, settings: dict[str, str]) -> Goals:
    """The goals of a draft's [optimize] table, with `settings` laid over its [given] values."""
    if draft.entry("optimize") is None:
        raise refusal("missing_key", ("optimize",))
    scope = draft.scope(settings)
    if scope.problems:
        raise Refusal(*scope.problems)
    return describe_goals(draft.entry("optimize"), scope)


def optimize_file(
    draft: Draft,
    settings: dict[str, str],
    goals: Goals,
    file: Path | None,
    advance: Callable[[], None],
) -> Optimized:
    """Run the search, and write a copy of the project file with the values found.

    With no `file`, the copy gets a free name beside the original. Nothing is overwritten.
    """
    names = (
        draft.path.with_stem(f"{draft.path.stem}-optimized{f'-{n}' * (n > 1)}") for n in count(1)
    )
    file = file or next(name for name in names if not name.exists())
    if file.exists():
        raise Refusal(Problem("file_exists", (), {}, str(file)))
    search = Search(draft, settings, goals, advance)
    design, score = search.run()
    values = {
        each.name: each.typed(share)
        for each, share in zip(goals.variables, design.tolist(), strict=True)
    }

    document, find = tomlkit.parse(draft.text), draft.scope({}).names.find
    given = document[next(key for key in document if folded(key) == "given")]
    for name, value in (settings | values).items():
        entry = given[find(name)]
        table, key = (entry, own) if (own := value_key(entry)) else (given, find(name))
        table[key] = value
    if file.parent.resolve() != draft.path.parent.resolve():
        project = draft.project(settings | values)
        used = {*project.files, project.templates} - {None}
        _move_paths(document, draft.path.parent, used, file.parent)
    write_new(file, tomlkit.dumps(document).encode("utf-8"))
    reached = {
        name: f"{value:.7g} {search.units[name]}".strip()
        for name, value in zip(goals.table.targets, score.reached, strict=True)
    }
    if goals.table.minimize:
        reached[goals.table.minimize] = f"{score.objective:.7g} {search.units['minimize']}".strip()
    return Optimized(
        file,
        values | reached,
        search.count,
    )


def _move_paths(table: Any, old: Path, used: Collection[Path | None], new: Path) -> None:
    """Rewrite a project's paths for a new folder, as the files that it reads stay in place."""
    for key, value in list(table.items() if isinstance(table, dict) else enumerate(table)):
        if isinstance(value, dict | list):
            _move_paths(value, old, used, new)
        elif isinstance(value, str) and (path := old / value.strip().replace("\\", "/")) in used:
            is_near = path.resolve().drive == new.resolve().drive
            table[key] = Path(os.path.relpath(path, new) if is_near else path.resolve()).as_posix()
