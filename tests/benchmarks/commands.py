"""Whole commands in a cold process, beside the import of the libraries that they need."""

import tempfile

from drafter.resources import starters
from tests.benchmarks.timing import IMPORTS, command, side_by_side

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "imports": IMPORTS,
            "build shaper": command("build", "--example", "shaper", "-o", f"{folder}/a"),
            "build cam": command("build", "--example", "cam-roller", "-o", f"{folder}/b"),
            "solve shaper": command("solve", starters()["shaper"]),
        }
        found = side_by_side(commands)
    for name, (seconds, megabytes) in found.items():
        print(f"{name:16}{seconds:6.2f} s{seconds / found['imports'][0]:6.2f}×{megabytes:6.0f} MB")
