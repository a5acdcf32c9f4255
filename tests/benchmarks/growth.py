"""Cold builds at ten times the usual positions, links and table rows."""

import tempfile
from pathlib import Path

from tests.benchmarks.timing import command, side_by_side
from tests.support.files import toml_text


def chain(dyads=2, positions=12, rows=100):
    """Rockers in a row, each led by the one before it."""
    frame, links, wishes = {"O": 0}, {1: {"points": {"O": 0, "B0": 0.05}, "inertia": 0.1}}, {}
    for k in range(1, dyads + 1):
        frame[f"C{k}"], wishes[f"B{k}"] = [0.3 * k, -0.2], [0.3 * k, 0]
        body = {"mass": 2, "inertia": 0.02}
        links[2 * k] = {"points": {f"B{k - 1}": 0, f"B{k}": 0.3}} | body
        links[2 * k + 1] = {"points": {f"C{k}": 0, f"B{k}": 0.2 + 0.002 * k}} | body
    profile = [[k / (rows - 1), 1 - (k / rows) ** 2] for k in range(rows)]
    linkage = {"speed": 60, "positions": positions, "fluctuation": 0.05, "assembly": wishes}
    loads = [{"link": len(links), "resistance": 50, "profile": profile}]
    return {"linkage": linkage | {"frame": {"points": frame}, "links": links, "loads": loads}}


if __name__ == "__main__":
    projects = {
        "usual": chain(),
        "120 positions": chain(positions=120),
        "51 links": chain(dyads=25),
        "1000 rows": chain(rows=1000),
    }
    with tempfile.TemporaryDirectory() as folder:
        commands = {}
        for k, (name, data) in enumerate(projects.items()):
            (file := Path(folder, f"{k}.toml")).write_text(toml_text(data))
            commands[name] = command("build", file, "-o", file.with_suffix(""))
        found = side_by_side(commands, rounds=1)
    for name, (seconds, megabytes) in found.items():
        time, memory = seconds / found["usual"][0], megabytes / found["usual"][1]
        print(f"{name:16}{seconds:6.2f} s{time:6.2f}×{megabytes:6.0f} MB{memory:6.2f}×")
