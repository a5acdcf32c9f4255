"""Writing a build's files so that nothing of the user's is lost.

A manifest in the folder remembers what the last build wrote. By it, a file that is still as we
wrote it may be replaced or removed; any other is the user's work.
"""

import hashlib
import json
import os
import secrets
import shutil
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath

from drafter.problems import Problem, Refusal

# The kinds of file that a build may be limited to; results.json is always written.
KINDS = ("dxf", "sheets", "note", "docx", "html", "cam")


def write_folder(
    folder: Path, files: Mapping[str, bytes], manifest: str = ".drafter.json"
) -> list[Problem]:
    """All of the files or none. Returns a notice for each edited file that was set aside."""
    ours = _read_manifest(folder, manifest)
    listing = json.dumps({name: _digest(data) for name, data in files.items()}, indent=1)
    moves: list[tuple[Path, Path]] = []
    notices, target, staging = [], folder, None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not mkdtemp: on Windows its files would keep rights that shut other users out.
        staging = folder / f".drafter-{secrets.token_hex(6)}"
        staging.mkdir()
        plan: list[tuple[Path, Path]] = []
        for number, name in enumerate(dict.fromkeys([*files, *ours, manifest])):
            target = folder / name
            data = listing.encode() if name == manifest else files.get(name)
            present = target.read_bytes() if target.exists() else None
            if present == data:
                continue
            if present is not None:
                if name == manifest or _digest(present) == ours.get(name):
                    plan.append((target, staging / f"old{number}"))
                else:
                    plan.append((target, kept := _free_name(target)))
                    code = "edited_file_stale" if data is None else "edited_file_kept"
                    notices.append(Problem(code, (), {"name": kept.name}, str(target)))
            if data is not None:
                (staging / f"new{number}").write_bytes(data)
                plan.append((staging / f"new{number}", target))
        for source, destination in plan:
            target = destination if source.parent == staging else source
            destination.parent.mkdir(parents=True, exist_ok=True)
            source.replace(destination)
            moves.append((source, destination))
    except BaseException as error:
        for source, destination in reversed(moves):
            destination.replace(source)
        if staging:
            shutil.rmtree(staging, ignore_errors=True)
        if not isinstance(error, OSError):
            raise
        code = (
            "file_locked"
            if isinstance(error, PermissionError) and target.is_file()
            else "cannot_write"
        )
        raise Refusal(
            Problem(code, (), {"cause": error.strerror or str(error)}, str(target))
        ) from None
    shutil.rmtree(staging, ignore_errors=True)
    for name in ours.keys() - files.keys():
        if "/" in name:
            with suppress(OSError):
                (folder / name).parent.rmdir()
    return notices


def write_new(file: Path, data: bytes) -> None:
    """Never over a file that is there."""
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("xb") as stream:
            stream.write(data)
    except OSError as error:
        code = "file_exists" if file.exists() else "cannot_write"
        raise Refusal(Problem(code, (), {"cause": error.strerror}, str(file))) from None


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _read_manifest(folder: Path, manifest: str) -> dict[str, str]:
    """Only names inside the folder are believed."""
    try:
        listed = json.loads((folder / manifest).read_bytes())
        return {
            name: digest
            for name, digest in listed.items()
            if not set(name) & set("\\:\0")
            and not name.startswith("/")
            and ".." not in PurePosixPath(name).parts
            and (folder / name).is_file()
        }
    except (OSError, ValueError, AttributeError):
        return {}


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.edited-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
