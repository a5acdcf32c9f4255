"""The shares of a build's processor time by stage: cold, and again after two kinds of change.

It is all in one process, and each figure is the median of five. A stage's time includes the
modules that it is the first to import.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from pkgutil import resolve_name

from drafter.aside import tune_process
from tests.benchmarks.timing import INSTALLED

BUILDING = "drafter.outputs.building"
STAGES = {
    "reading": ["drafter.project.draft:read_draft", "drafter.project.draft:Draft.project"],
    "solving": [f"{BUILDING}:solve_project"],
    "sheets' figures": [f"{BUILDING}:draw_album"],
    "labels": ["drafter.drawing.sketch:Sketch.finish"],
    "chapters": [f"{BUILDING}:compose_note"],
    "templates": ["drafter.outputs.note:compose_blocks"],
    "pages": [f"{BUILDING}:paginate"],
    "note.pdf": [f"{BUILDING}:write_pdf"],
    "note.docx": [f"{BUILDING}:write_docx"],
    "DXF sheets": ["drafter.drawing.dxf:write_sheet"],
    "sheets.pdf": [f"{BUILDING}:_sheets_pdf"],
    "CAM files": [
        f"{BUILDING}:call",
        "drafter.parts.cam.part:CamPart.cut",
        "drafter.parts.gears.part:GearsPart.cut",
    ],
    "viewer": [f"{BUILDING}:write_page", f"{BUILDING}:_overview"],
    "results": [f"{BUILDING}:{name}" for name in ("report", "to_json", "write_workbook")],
    "the rest": [f"{BUILDING}:build_project"],
}
CHANGES = {"cold": ("", ""), "cam": ("angle = 35", "angle = 36"), "linkage": ("400 mm", "410 mm")}


def one_round():
    tune_process(sweeps=True)
    from drafter.cli import commands  # noqa: F401
    from drafter.outputs import building
    from drafter.project import draft
    from drafter.resources import starters

    spent, within = Counter(imports=time.process_time()), []

    def timed(stage, step):
        def run(*arguments, **named):
            within.append(stage)
            start = time.process_time()
            made = step(*arguments, **named)
            seconds = time.process_time() - start
            spent[within.pop()] += seconds
            spent.subtract(dict.fromkeys(within[-1:], seconds))
            return made

        return run

    for stage, places in STAGES.items():
        for place in places:
            owner, name = place.rsplit("." if "." in place.partition(":")[2] else ":", 1)
            setattr(resolve_name(owner), name, timed(stage, resolve_name(place)))
    text, found = starters()["shaper"].read_text("utf-8"), {}
    options = building.Options(memory=building.Memory())
    with tempfile.TemporaryDirectory() as folder:
        for case, change in CHANGES.items():
            (file := Path(folder, "p.toml")).write_text(text := text.replace(*change), "utf-8")
            building.build_project(draft.read_draft(file).project(), Path(folder, "out"), options)
            found[case] = dict(spent)
            spent.clear()
    return found


if __name__ == "__main__":
    if "--round" in sys.argv:
        print(json.dumps(one_round()))
        sys.exit()
    line = [sys.executable, "-m", "tests.benchmarks.stages", "--round"]
    count = int(sys.argv[1]) if sys.argv[1:] else 5
    rounds = [json.loads(subprocess.check_output(line, env=INSTALLED)) for _ in range(count + 1)][
        1:
    ]
    table = {
        stage: [statistics.median(a[case].get(stage, 0) for a in rounds) for case in CHANGES]
        for stage in ("imports", *STAGES)
    }
    totals = list(map(sum, zip(*table.values(), strict=True)))
    print(" " * 16 + "".join(f"{case:>16}" for case in CHANGES))
    for stage, own in (table | {"all": totals}).items():
        cells = (f"{1000 * a:8.0f} ms{a / b:5.0%}" for a, b in zip(own, totals, strict=True))
        print(f"{stage:16}{''.join(cells)}")
