"""A part from outside the list gets everything, and every step is a function of values."""

import json
import math
import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import ezdxf
import pypdf
import pytest

import drafter
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, quantity, sqrt
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.gears.planetary import Train
from drafter.note.facts import Drawn
from drafter.part import Part, headline
from drafter.parts import PARTS
from drafter.parts.cam import part as cam_part
from drafter.parts.linkage.part import LinkagePart
from drafter.problems import refusal
from drafter.project.draft import Draft
from drafter.project.solving import Solutions
from drafter.reading.fields import Length
from drafter.reading.schema import Table
from drafter.resources import starters
from drafter.sheets.composer import Composer


class PendulumTable(Table):
    length: Length


@dataclass(frozen=True)
class Pendulum:
    length: float


@dataclass(frozen=True)
class Swing:
    length: float
    period: float


class PendulumFacts(Drawn):
    period: Worked


class PendulumPart(Part):
    name = "pendulum"
    table, description, solution = PendulumTable, Pendulum, Swing
    keys: ClassVar = {"out_of_range": ("length",)}

    def describe(self, table, scope):
        return Pendulum(table.length)

    def solve(self, description, others):
        if description.length <= 0:
            raise refusal("out_of_range", sign=">", limit=0, value=description.length)
        return Swing(description.length, math.tau * math.sqrt(description.length / 9.81))

    def results(self, solution):
        return {"period": solution.period}

    def headlines(self, solution, others):
        return {"index_time": headline(solution.period, "s")}

    def topics(self, solution, others, board):
        def draw(scale):
            sketch = Sketch()
            sketch.line(0j, -1j * solution.length / scale, Role.MAIN)
            return sketch.finish("pendulum", "The rod")

        sheet = Composer("pendulum", board, "A pendulum")
        return [sheet.lay(sheet.scaled("length", draw, solution.length, 100, 200))]

    def chapter(self, solution, others, setting):
        figure, sheet = setting.album.find("pendulum")
        formula = 2 * PI * sqrt(quantity("l", "", solution.length) / quantity("g", "", 9.81))
        return PendulumFacts(figure=figure, sheet=sheet, period=work("T", formula, "s"))


TEXT = """format = 1
language = "en"
templates = "own"
[given]
l = "500 mm"
[drive]
stages = [0.9]
[pendulum]
length = "2 * l"
"""
CHAPTER = """# Free swing

It is on sheet~{{ pendulum.sheet }} and in Figure~{{ ref(pendulum.figure) }}:

{{ pendulum.period }}

{{ pendulum.figure }} The rod
"""


def with_pendulum(folder, text=TEXT):
    (folder / "own/note/en").mkdir(parents=True)
    (folder / "own/note/en/pendulum.j2").write_text(CHAPTER)
    return Draft(text, folder / "p.toml", (*PARTS, PendulumPart())).project()


def test_a_part_from_outside_the_list_gets_its_results_sheet_and_chapter(tmp_path):
    drafter.build(with_pendulum(tmp_path), out := tmp_path / "out")
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    assert results["pendulum"] == {"period": pytest.approx(2.006, abs=1e-3)}
    assert results["drive"]["efficiency"] == 0.9

    (sheet,) = results["sheets"]
    assert sheet["file"] == "sheet-1-pendulum.dxf"
    figure = ezdxf.readfile(out / sheet["file"]).groups.get("pendulum")
    (rod,) = (each for each in figure if each.dxftype() == "LINE")
    assert rod.dxf.start.distance(rod.dxf.end) * sheet["scales"]["length"] == pytest.approx(1)

    text = " ".join(page.extract_text() for page in pypdf.PdfReader(out / "note.pdf").pages)
    assert "FREE SWING" in text and "2.006" in text and "A pendulum" in text
    assert "2.006" in (out / "index.html").read_text(encoding="utf-8")


def test_its_problems_get_its_key_and_line(tmp_path):
    project = with_pendulum(tmp_path, TEXT.replace("2 * l", "-l"))
    with pytest.raises(drafter.ProjectError, match=r"p\.toml:9: pendulum\.length") as caught:
        drafter.solve(project)
    (problem,) = pickle.loads(pickle.dumps(caught.value)).problems
    assert (problem.code, problem.key, problem.line) == ("out_of_range", ("pendulum", "length"), 9)
    assert problem.values["value"] == -0.5


def shaper():
    return Draft(starters()["shaper"].read_text(encoding="utf-8"), Path("no such.toml")).project()


def test_a_project_is_read_from_text():
    assert drafter.solve(shaper()) == drafter.solve(drafter.load(starters()["shaper"]))


def test_one_part_is_solved_without_the_others_and_once(monkeypatch):
    designs, design = [], cam_part.design_cam
    monkeypatch.setattr(cam_part, "design_cam", lambda cam: designs.append(cam) or design(cam))
    project = shaper()
    with monkeypatch.context() as patch:
        patch.setattr(LinkagePart, "solve", lambda *_: pytest.fail("the linkage was solved"))
        assert Solutions(project).solved(Train).teeth and not designs
        assert Solutions(project).solved(CamSolution).stroke > 0
    assert drafter.solve(project) == drafter.solve(project)
    assert len(designs) == 1
