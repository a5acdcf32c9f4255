"""Changing one build's files for another's, in a way that can be undone at any point.

The new files and a list of the changes go into a staging folder. Then all of the old files
leave, and only then do the new ones come in, so the two builds never stand side by side.
Removing the list makes the swap final. A user's file never enters the staging folder.
"""

import hashlib
import json
import os
import re
import secrets
import shutil
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import astuple
from pathlib import Path, PurePosixPath

from drafter.frozen import frozen
from drafter.problems import Problem, Refusal

JOURNAL = "changes.json"
# A virus scanner or an indexer holds a new file for a moment.
RETRY_PAUSES = (0.02, 0.1, 0.3)


@frozen
class Change:
    """What a swap does to one file.

    `digest` is the new file's, and empty if there is none. A file that is there `leaves`: for the
    name `kept` if it is the user's, and else for good.
    """

    name: str
    digest: str
    leaves: bool
    kept: str = ""


class Stuck(Exception):
    """A file that could not be read, written or moved."""

    def __init__(self, path: Path, error: OSError) -> None:
        self.path, self.error = path, error

    def problem(self, code: str = "") -> Problem:
        # Path.is_file would raise in a folder that cannot be read.
        is_held = isinstance(self.error, PermissionError) and os.path.isfile(self.path)  # noqa: PTH113
        values = {"cause": self.error.strerror or str(self.error)}
        usual = "file_locked" if is_held else "cannot_write"
        return Problem(code or usual, (), values, str(self.path))


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Turn an OSError raised inside into Stuck, which names this path."""
    try:
        yield
    except OSError as error:
        raise Stuck(path, error) from None


def digest(data: bytes) -> str:
    """The SHA-256 of a file's content, in hexadecimal."""
    return hashlib.sha256(data).hexdigest()


def is_inside(name: str) -> bool:
    """Whether a name read from a file stays within its folder."""
    return not (set(name) & set("\\:\0") or name[:1] == "/" or ".." in PurePosixPath(name).parts)


def swap(folder: Path, changes: Sequence[Change], files: Mapping[str, bytes]) -> None:
    """Make all of these changes in a folder, or none. The caller is its sole writer."""
    # Not mkdtemp: on Windows its files would keep rights that shut other users out.
    staging = _Staging(folder / f".drafter-{secrets.token_hex(6)}", changes)
    try:
        staging.fill(files)
        staging.take_old_out()
        staging.put_new_in()
        staging.close()
    except BaseException as error:
        if not _roll_back(staging) or not isinstance(error, Stuck):
            raise
    finally:
        staging.remove_empty_folders()


def recover(folder: Path) -> None:
    """Undoes what killed builds left half done. The caller is the folder's sole writer."""
    for path in sorted(folder.glob(".drafter-*")):
        if _is_staging(path):
            staging = _Staging(path, _read_journal(path))
            try:
                staging.take_new_out()
                staging.put_old_back()
                staging.close()
            except Stuck as stuck:
                raise Refusal(stuck.problem("swap_unfinished")) from None
            staging.remove_empty_folders()


@frozen
class _Staging:
    """A swap's staging folder, with the steps that do the swap and undo it.

    Each step tells from the files how far it had come, so it may be run again.
    """

    path: Path
    changes: Sequence[Change]

    def _places(self) -> Iterator[tuple[Change, Path, Path, Path]]:
        """Each change, its file, where the new one waits, and where the old one goes."""
        folder = self.path.parent
        for number, each in enumerate(self.changes):
            old = folder / each.kept if each.kept else self.path / f"old{number}"
            yield each, folder / each.name, self.path / f"new{number}", old

    def fill(self, files: Mapping[str, bytes]) -> None:
        with blaming(self.path.parent):
            self.path.mkdir()
            for change, _, new, _ in self._places():
                if change.digest:
                    new.write_bytes(files[change.name])
            (self.path / JOURNAL).write_bytes(json.dumps([*map(astuple, self.changes)]).encode())

    def take_old_out(self) -> None:
        for change, file, _, old in self._places():
            if change.leaves:
                with blaming(file):
                    _move(file, old)

    def put_new_in(self) -> None:
        for change, file, new, _ in self._places():
            with blaming(file):
                if change.digest and (new.exists() or not file.exists()):
                    file.parent.mkdir(parents=True, exist_ok=True)
                    _move(new, file)

    def take_new_out(self) -> None:
        """One that the user has changed meanwhile stays."""
        for change, file, new, _ in self._places():
            with blaming(file):
                is_in = change.digest and not new.exists() and file.is_file()
                if is_in and digest(file.read_bytes()) == change.digest:
                    try:
                        _move(file, new)
                    except OSError:
                        file.unlink()

    def put_old_back(self) -> None:
        for change, file, _, old in self._places():
            with blaming(file):
                if change.leaves and os.path.lexists(old) and not os.path.lexists(file):
                    file.parent.mkdir(parents=True, exist_ok=True)
                    try:
                        _move(old, file)
                    except OSError:
                        _copy_back(old, file)

    def close(self) -> None:
        with blaming(self.path / JOURNAL):
            (self.path / JOURNAL).unlink(missing_ok=True)
        shutil.rmtree(self.path, ignore_errors=True)

    def remove_empty_folders(self) -> None:
        for name in {each.name.rpartition("/")[0] for each in self.changes} - {""}:
            with suppress(OSError):
                (self.path.parent / name).rmdir()


def _roll_back(staging: _Staging) -> bool:
    """Undo a swap, and return whether the new build stands after all.

    It does if one of its files would not leave.
    """
    if not os.path.lexists(staging.path / JOURNAL):
        shutil.rmtree(staging.path, ignore_errors=True)
        return False
    try:
        try:
            staging.take_new_out()
        except Stuck:
            staging.put_new_in()
            staging.close()
            return True
        staging.put_old_back()
        staging.close()
    except Stuck as stuck:
        raise Refusal(stuck.problem("swap_unfinished")) from None
    return False


def _move(source: Path, destination: Path) -> None:
    for pause in RETRY_PAUSES:
        with suppress(PermissionError):
            source.replace(destination)
            return
        time.sleep(pause)
    source.replace(destination)


def _copy_back(old: Path, file: Path) -> None:
    """Put an old file back by copying it.

    A program that keeps a file from being moved mostly lets it be read.
    """
    try:
        shutil.copy2(old, file)
    except BaseException:
        file.unlink(missing_ok=True)
        raise
    with suppress(OSError):
        old.unlink()


def _is_staging(path: Path) -> bool:
    """Whether a folder is a swap's own, by its name and by all that it holds.

    A user's folder may have a like name.
    """
    if not re.fullmatch(r"\.drafter-[0-9a-f]{12}", path.name) or path.is_symlink():
        return False
    return path.is_dir() and all(
        each.is_file() and (each.name == JOURNAL or re.fullmatch(r"(new|old)\d+", each.name))
        for each in path.iterdir()
    )


def _read_journal(staging: Path) -> list[Change]:
    """The changes that a staging folder lists.

    If the list is missing or cut short, then no file had been moved, or all had.
    """
    try:
        changes = [Change(*row) for row in json.loads((staging / JOURNAL).read_bytes())]
        is_sound = all(is_inside(each.name) and is_inside(each.kept) for each in changes)
    except (FileNotFoundError, ValueError, TypeError):
        return []
    return changes if is_sound else []
