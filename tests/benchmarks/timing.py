"""Timing calls and whole processes."""

import os
import statistics
import subprocess
import sys
import time

IMPORTS = [sys.executable, "-c", "import numpy, ezdxf, shapely, jinja2, reportlab.platypus"]
# An installed program has its bytecode, so the first round is let write it.
INSTALLED = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
# The command with its processes started as Windows starts them.
SPAWNING = (
    "import multiprocessing; multiprocessing.set_start_method('spawn');"
    "from drafter.cli import run; run()"
)


def command(*arguments, spawns=False):
    program = ["-c", SPAWNING] if spawns else ["-m", "drafter"]
    return [sys.executable, *program, *map(str, arguments)]


def run(arguments):
    """The seconds and the peak megabytes of a cold process. Linux only."""
    start = time.perf_counter()
    process = subprocess.Popen(
        arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=INSTALLED
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, arguments
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def side_by_side(commands, rounds=9):
    """Median seconds and peak megabytes. The commands take turns, and so share any noise."""
    runs = [[run(arguments) for arguments in commands.values()] for _ in range(rounds + 1)][1:]
    return {
        name: (statistics.median(t for t, _ in own), max(m for _, m in own))
        for name, own in zip(commands, zip(*runs, strict=True), strict=True)
    }


def floor(rounds=3):
    """The median seconds of importing the libraries, which every ratio is to."""
    return statistics.median(run(IMPORTS)[0] for _ in range(rounds))


def report(name, seconds, floors, megabytes=None):
    """Print the median time, and its ratios to the floors taken beside it: median, least, most."""
    ratios = [a / b for a, b in zip(seconds, floors, strict=True)]
    spread = f"({min(ratios):.1f} to {max(ratios):.1f})"
    memory = f"{megabytes:4.0f} MB" if megabytes else ""
    middle, ratio = statistics.median(seconds), statistics.median(ratios)
    print(f"{name:32}{middle:6.2f} s{ratio:6.1f}× {spread:16}{memory}", flush=True)


def best(call, rounds=7):
    """The seconds of the quickest of several warm calls."""
    times = []
    for _ in range(rounds + 1):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times[1:])
