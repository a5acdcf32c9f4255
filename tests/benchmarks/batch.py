"""Thirty variants of the shaper, seven times; with --long, the memory at 300 too.

With --spawn its processes are started as Windows starts them.
"""

import sys
import tempfile
from pathlib import Path

from drafter.resources import starters
from tests.benchmarks.timing import command, floor, report, run

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        project, table = starters()["shaper"], Path(folder, "table.csv")
        run(command("build", project, "-o", f"{folder}/first"))
        for count, rounds in ((30, 7), (300, 1))[: 1 + ("--long" in sys.argv)]:
            table.write_text(
                "v;H, mm;K\n" + "".join(f"{k};{300 + k};{1.3 + k % 7 / 10}\n" for k in range(count))
            )
            lines = (
                command("batch", project, table, "-o", out, spawns="--spawn" in sys.argv)
                for out in (f"{folder}/{count}-{k}" for k in range(rounds))
            )
            floors, seconds, megabytes = zip(*((floor(), *run(a)) for a in lines), strict=True)
            report(f"{count} variants", seconds, floors, max(megabytes))
