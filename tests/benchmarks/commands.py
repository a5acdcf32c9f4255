"""Whole commands in a cold process, beside the import of the libraries that they need."""

import tempfile

from drafter.resources import starters
from tests.benchmarks.timing import IMPORTS, command, report, run

ROUNDS = 21

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:

        def commands(out):
            shaper = "build", "--example", "shaper", "-o"
            return {
                "imports": IMPORTS,
                "build shaper": command(*shaper, f"{out}a"),
                "build shaper, spawning": command(*shaper, f"{out}b", spawns=True),
                "build shaper, one core": ["taskset", "-c", "0", *command(*shaper, f"{out}c")],
                "build cam": command("build", "--example", "cam-roller", "-o", f"{out}d"),
                "solve shaper": command("solve", starters()["shaper"]),
            }

        # The commands take turns, and so share any noise. The first round writes the bytecode.
        rounds = [
            {name: run(line) for name, line in commands(f"{folder}/{k}").items()}
            for k in range(ROUNDS + 1)
        ][1:]
    floors = [each["imports"][0] for each in rounds]
    for name in rounds[0]:
        seconds, megabytes = zip(*(each[name] for each in rounds), strict=True)
        report(name, seconds, floors, max(megabytes))
