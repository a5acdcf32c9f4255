"""Building again whenever a project's files are saved."""

import json
import time
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from pathlib import Path

from drafter.cli import console
from drafter.language import system_language
from drafter.outputs.locks import is_locked
from drafter.problems import Problem, Refusal
from drafter.project.model import Project

# A page opened from disk may load a script beside it, but may not read any other file.
STATUS_FILE = ".drafter-watch.js"
PAUSE = 0.05
# A file is taken as saved when it has not changed for so many milliseconds.
SETTLED = 15
# The system does not tell of a lock's end, nor always of a save on a network drive. So the files
# are also looked at this often, in milliseconds.
LOOK_EVERY = 500


def watch(
    file: Path,
    folder: Path,
    read: Callable[[], Project],
    build: Callable[[Project], None],
    rest: Callable[[], None] = lambda: None,
) -> None:
    """Until interrupted. A failed build leaves the last good one where it is.

    `rest` is called after each build, once the user has the result.
    """
    files, messages = {file}, system_language()
    try:
        while True:
            seen, errors, project = _stamps(files), [], None
            held: list[Path] = []
            try:
                project = read()
                files = {*project.files, *_template_files(project.templates)}
                seen = _stamps(files) | {
                    name: stamp for name, stamp in seen.items() if name in files
                }
                build(project)
            except Refusal as refused:
                problems = [
                    project.source.locate(each) if project else each for each in refused.problems
                ]
                errors = [messages.message(each) for each in problems]
                # Closing a file that stopped the build starts it again.
                held = [
                    Path(each.file)
                    for each in problems
                    if each.code == "file_locked" and is_locked(Path(each.file))
                ]
                # A table that is wrong, or not there yet, is watched too.
                named = {
                    Path(each.file)
                    for each in map(_cause, problems)
                    if each.file and folder not in Path(each.file).parents
                }
                named |= {
                    file.parent / str(each.values["name"])
                    for each in problems
                    if each.code == "no_folder"
                }
                files, seen = files | named, _stamps(named) | seen
            except Exception as error:  # the next save may well mend it
                errors = [messages.text("messages.internal", cause=repr(error)[:200])]
            console.complain("error", errors)
            changed, _ = _stamp(folder / "index.html")
            _tell_page(folder, {"stamp": changed // 1000, "errors": errors})
            console.say(messages.text("messages.watching"))
            rest()
            _wait(seen, held)
    except KeyboardInterrupt:
        _tell_page(folder, None)


def _cause(problem: Problem) -> Problem:
    """The problem of a file that a key names, or else the problem itself."""
    cause = problem.values.get("cause")
    return cause if problem.code == "named_file" and isinstance(cause, Problem) else problem


def _template_files(templates: Path | None) -> list[Path]:
    """A department's templates, and the folders whose stamps change when one is added."""
    folders = [templates / "note", templates / "locales"] if templates else []
    return [path for folder in folders for path in (folder, *folder.rglob("*"))]


def _wait(seen: dict[Path, tuple[int, int]], held: list[Path]) -> None:
    """Until a file differs from its stamp, or all the `held` files are closed.

    Stamps decide, since they also show a save during the build and never the build's own output.
    """
    with closing(_wakings(seen)) as wakings:
        while _stamps(seen) == seen and (not held or any(map(is_locked, held))):
            next(wakings)
    # An editor may write in several steps.
    while (stamps := _stamps(seen)) != seen:
        seen = stamps
        time.sleep(SETTLED / 1000)


def _wakings(files: Iterable[Path]) -> Generator[object, None, None]:
    """Yields whenever something happens beside these files, and every `LOOK_EVERY` anyway."""
    import watchfiles

    # Folders are watched, as a file may be absent yet, or be replaced by its editor.
    # One may be absent too, or be refused by the system: then the regular looks are enough.
    with suppress(OSError, RuntimeError, UnicodeError):
        yield from watchfiles.watch(
            *{file.parent for file in files if file.parent.is_dir()},
            watch_filter=None,
            recursive=False,
            debounce=LOOK_EVERY,
            step=SETTLED,
            rust_timeout=LOOK_EVERY,
            yield_on_timeout=True,
        )
    while True:
        time.sleep(LOOK_EVERY / 1000)
        yield None


def _stamps(files: Iterable[Path]) -> dict[Path, tuple[int, int]]:
    return {file: _stamp(file) for file in files}


def _stamp(file: Path) -> tuple[int, int]:
    """When it was last changed, and its size; zeros if it is not there."""
    try:
        status = file.stat()
    except OSError:
        return 0, 0
    return status.st_mtime_ns, status.st_size


def _tell_page(folder: Path, status: object) -> None:
    # On Windows the file cannot be replaced while a browser is reading it.
    for _ in range(10):
        with suppress(PermissionError):
            with suppress(FileNotFoundError, NotADirectoryError):
                draft = folder / f"{STATUS_FILE}.new"
                draft.write_text(f"drafterStatus({json.dumps(status)});\n", encoding="ascii")
                draft.replace(folder / STATUS_FILE)
            return
        time.sleep(PAUSE)
