"""The command line."""

import atexit
import os
import sys
from contextlib import suppress

from drafter.aside import second_process, start_method, tune_process


def run() -> None:
    """The program `drafter`: `main`, and then an end that does not free each object in turn.

    That would take a twentieth of a build's time.
    """
    ended: list[SystemExit] = []
    # It is registered first, and so runs after every other handler.
    atexit.register(_leave, ended)
    try:
        main()
    except SystemExit as stop:
        ended.append(stop)
        raise


def _leave(ended: list[SystemExit]) -> None:
    # If a stream cannot be flushed, the interpreter's own ending deals with it.
    with suppress(OSError, ValueError, AttributeError):
        if ended and isinstance(status := ended[0].code, int):
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)


def main() -> None:
    """Run the command line. Any error becomes a message and exit code 2."""
    tune_process(sweeps=(is_build := sys.argv[1:2] == ["build"]))
    # Our matrices are too small for threads, and looking for plugins takes a thirtieth of a second.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Where a second process must load the program anew, it does so while this one does.
    is_early = is_build and start_method() != "fork"
    second = second_process() if is_early else None

    from drafter.api import ProjectError, explained
    from drafter.cli import console
    from drafter.cli.commands import commands
    from drafter.language import system_language

    console.tolerate_old_code_pages()
    try:
        with explained():
            commands(prog_name="drafter", obj=second)
    except ProjectError as error:
        console.warn(error.warnings)
        console.complain("error", str(error).split("\n"))
        sys.exit(2)
    except Exception as error:
        if os.environ.get("DRAFTER_TRACEBACK"):
            raise
        console.complain(
            "error", [system_language().text("messages.internal", cause=repr(error)[:200])]
        )
        sys.exit(2)
