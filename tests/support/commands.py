"""Running the program as a user does."""

import io
import os
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from unittest.mock import patch

from drafter.cli import main
from tests.support import ROOT


def drafter(*arguments, cwd, **environment):
    return subprocess.run(
        [sys.executable, "-m", "drafter", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"} | environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )


def drafter_here(*arguments, cwd):
    """The same in this process, which spares a second of imports."""
    out, err, line = io.StringIO(), io.StringIO(), ["drafter", *map(str, arguments)]
    with chdir(cwd), redirect_stdout(out), redirect_stderr(err), patch("sys.argv", line):
        try:
            # A fork of the test runner would cost more than it saves, and its collector is its own.
            with patch("drafter.cli.tune_process"), patch("drafter.aside.cores", lambda: 1):
                main()
        except SystemExit as stop:
            return subprocess.CompletedProcess(line, stop.code, out.getvalue(), err.getvalue())
    raise AssertionError("the command did not exit")


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
