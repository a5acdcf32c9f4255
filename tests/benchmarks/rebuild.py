"""The shaper in the watch mode: from the saving of its file to the end of the build. Linux only.

Processes are started as Windows starts them, which is also how the editor does.
"""

import re
import subprocess
import tempfile
import time
from pathlib import Path

from drafter.resources import starters
from tests.benchmarks.timing import INSTALLED, command, floor, report

ROUNDS = 9
# A line of the file, and what it becomes in round k.
CHANGES = {
    "the cam's pressure angle": ("pressure_angle = 35", "pressure_angle = 35.{k}"),
    "the cam's swing, in [given]": ('psi = "18°"', 'psi = "18.{k}°"'),
    "the student's name": ('student = ""', 'student = "Koval {k}"'),
    "the linkage's stroke": ('H = "400 mm"', 'H = "4{k}0 mm"'),
}


def built(process):
    """Wait for the end of a build, and for the line that says that the watch goes on."""
    for line in process.stderr:
        assert not line.startswith("error"), line
        if line.startswith("Waiting for changes"):
            return
    raise AssertionError("the watch has ended")


def peak_megabytes(pid):
    """Of the process, or of the largest of its children."""
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    statuses = (Path(f"/proc/{each}/status").read_text() for each in (pid, *children))
    return max(int(re.search(r"VmHWM:\s*(\d+)", each)[1]) for each in statuses) / 1024


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        file, text = Path(folder, "shaper.toml"), starters()["shaper"].read_text("utf-8")
        file.write_text(text, "utf-8")
        process = subprocess.Popen(
            command("build", file, "-o", f"{folder}/out", "--watch", spawns=True),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            env=INSTALLED | {"DRAFTER_LANGUAGE": "en"},
            encoding="utf-8",
        )
        try:
            built(process)
            for name, (old, new) in CHANGES.items():
                assert old in text
                floors, seconds = [], []
                for k in range(1, ROUNDS + 1):
                    floors.append(floor(1))
                    start = time.perf_counter()
                    file.write_text(changed := text.replace(old, new.format(k=k)), "utf-8")
                    built(process)
                    seconds.append(time.perf_counter() - start)
                text = changed
                report(name, seconds, floors, peak_megabytes(process.pid))
        finally:
            process.terminate()
            process.wait()
