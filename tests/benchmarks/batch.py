"""Thirty variants beside one build; with --long, the memory at 300 too."""

import sys
import tempfile
from pathlib import Path

from drafter.resources import starters
from tests.benchmarks.timing import command, run, side_by_side

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        project = starters()["shaper"]
        ((one, _),) = side_by_side(
            {"one": command("build", project, "-o", f"{folder}/one")}, 3
        ).values()
        for count in (30, 300) if "--long" in sys.argv else (30,):
            table = Path(folder, "table.csv")
            table.write_text(
                "v;H, mm;K\n" + "".join(f"{k};{300 + k};{1.3 + k % 7 / 10}\n" for k in range(count))
            )
            seconds, megabytes = run(command("batch", project, table, "-o", f"{folder}/{count}"))
            print(f"{count} variants: {seconds:.1f} s, {seconds / one:.1f}×, {megabytes:.0f} MB")
