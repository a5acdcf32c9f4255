"""A build gives the same bytes whatever it reuses, and whichever process makes them."""

import math
import operator
import os
import subprocess
import time
from collections import Counter
from functools import partial

import pytest

from drafter import aside
from drafter.outputs.building import Options, build_project
from drafter.parts import PARTS
from drafter.parts.linkage.chapter import facts
from drafter.problems import Refusal
from drafter.project.draft import read_draft
from drafter.resources import TEMPLATES, starters
from drafter.reuse import Memory, ahead, asking, canonical, once
from drafter.viewer import page
from tests.benchmarks.timing import command
from tests.support import ROOT
from tests.support.commands import contents, drafter_here

ROTOR = """
[rotor]
masses = [{ mass = 2, radius = "80 mm", angle = 30 }]
corrections = [{ radius = "100 mm" }]
"""
CAM = """
[cam]
speed = 60
follower = "knife"
outline = "cam.csv"
"""
PROJECT = f"""
format = 1
title = "Drive"
language = "en"
templates = "department"
[title_block]
student = "Koval"
[sheets]
paper = "A1"
{ROTOR}
{CAM}
[gears]
module = "5 mm"
teeth = [20, 31]
shifts = [0, 0]
"""


def outline(eccentricity):
    radii = (40 + eccentricity * math.cos(math.radians(angle)) for angle in range(0, 360, 10))
    return "angle,radius\n" + "".join(f"{10 * k},{radius:.6f}\n" for k, radius in enumerate(radii))


class Desk:
    """A user's files, which are built with one memory and held against a build with none."""

    def __init__(self, folder):
        self.folder, self.memory, self.last = folder, Memory(), {}
        self.write("p.toml", PROJECT)
        self.write("cam.csv", outline(8))
        self.write(
            "department/note/en/gears.j2", (TEMPLATES / "note/en/gears.j2").read_text("utf-8")
        )
        self.write("department/locales/en.toml", '[sheet]\ncam = "A cam"\n')

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, "utf-8")

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def build(self, name, memory):
        project = read_draft(self.folder / "p.toml").project()
        build_project(project, self.folder / name, Options(memory=memory))
        return contents(self.folder / name)

    def check(self):
        reused, fresh = self.build("reused", self.memory), self.build("fresh", None)
        assert [name for name in fresh | reused if fresh.get(name) != reused.get(name)] == []
        assert fresh != self.last
        self.last = fresh


@pytest.fixture
def steps(monkeypatch):
    """How often each part has been asked for each of its steps."""
    counts = Counter()

    def counted(name, step):
        return lambda part, *own: counts.update([f"{part.name} {name}"]) or step(part, *own)

    for kind in map(type, PARTS):
        for name in ("solve", "cut", "topics", "chapter", "players"):
            monkeypatch.setattr(kind, name, counted(name, getattr(kind, name)))
    return counts


def test_no_edit_leaves_a_trace_of_the_build_before(tmp_path, steps):
    desk = Desk(tmp_path)
    desk.last = desk.build("reused", desk.memory)

    desk.write("cam.csv", outline(9))
    steps.clear()
    desk.check()
    assert len(steps) == 15
    assert steps == {name: 2 if name.startswith("cam") else 1 for name in steps}

    # The sheets, chapters and figures after it all get new numbers, though none is drawn again.
    desk.edit("p.toml", ROTOR, "")
    steps.clear()
    desk.check()
    assert (steps["gears topics"], steps["gears chapter"]) == (1, 2)

    desk.edit("p.toml", "Koval", "Melnyk")
    desk.edit("department/note/en/gears.j2", "Profile shifts and sizes", "Sizes")
    desk.check()

    desk.edit("p.toml", "[20, 31]", "[20, 31]\ncenter_distance = 1")
    with pytest.raises(Refusal):
        desk.build("reused", desk.memory)
    desk.edit("p.toml", "center_distance = 1", "")
    desk.edit("p.toml", CAM, ROTOR)
    desk.check()
    for change in (
        ("department/locales/en.toml", "cam = ", "gears = "),
        ("p.toml", 'paper = "A1"', 'cad = "kompas"\njoin = [["rotor", "gears"]]'),
        ("p.toml", '"en"', '"uk"'),
    ):
        desk.edit(*change)
        desk.check()


@pytest.fixture(scope="module")
def second():
    """A process that is started as Windows starts one, and has loaded the program."""
    process = aside.SecondProcess("spawn")
    assert process.offer(int).ended.wait(120)
    yield process
    process.close()


def test_a_spawned_process_makes_the_same_bytes(tmp_path, second, monkeypatch):
    desk, result, failed = Desk(tmp_path), aside.Job.result, []

    def left_to_it(job, here):
        assert job.ended.wait(120)
        return result(job, lambda: failed.append(job.work) or here())

    monkeypatch.setattr(aside.Job, "result", left_to_it)
    monkeypatch.setattr(second, "offer", partial(_noted, second.offer, offered := []))
    desk.memory = Memory(second)
    desk.check()
    assert len(offered) > 12
    assert failed == []


def _noted(offer, offered, work, is_urgent):
    offered.append(work)
    return offer(work, is_urgent)


def test_what_the_second_process_cannot_do_is_done_in_the_first(second):
    with Memory(second).building():
        for step in (lambda: 5, partial(operator.truediv, 1, 0), os.getpid):
            ahead(step)
        assert second.offer(int).ended.wait(120)
        assert once(os.getpid) == second.process.pid
        unpicklable, failing = second.offer(lambda: 5), second.offer(partial(divmod, 1, 0))
        assert failing.ended.wait(120)
        assert (unpicklable.result(lambda: 6), failing.result(lambda: 7)) == (6, 7)


def test_an_urgent_job_goes_before_those_that_wait(second, tmp_path):
    # The process is held in a job until both are offered.
    second.offer(partial(_wait_for, flag := tmp_path / "flag"), is_urgent=True)
    usual, urgent = second.offer(time.perf_counter), second.offer(time.perf_counter, is_urgent=True)
    flag.touch()
    assert usual.ended.wait(120)
    assert urgent.result(float) < usual.result(float)


def _wait_for(file):
    while not file.exists():
        time.sleep(0.01)


def test_a_second_process_that_dies_leaves_its_jobs_to_the_first(second):
    job = second.offer(partial(time.sleep, 60))
    second.process.kill()
    assert job.result(lambda: "here") == "here"
    assert second.offer(os.getpid).result(os.getpid) == os.getpid()


def test_a_memory_holds_only_the_last_build():
    memory = Memory()
    for number in range(5):
        with memory.building():
            once(str, number), once(str, "always")
    assert sorted(each.made for each in memory.kept.values()) == ["4", "always"]


def test_what_went_into_a_reused_step_is_kept_with_it():
    memory, runs = Memory(), []

    def outer(number):
        return number + len(once(runs.append, "inner") or "")

    for number in (1, 1, 1, 2):
        with memory.building():
            assert once(outer, number) == number
    assert runs == ["inner"]


def test_a_given_value_of_the_cam_leaves_the_linkages_chapters_and_frames(tmp_path, monkeypatch):
    runs = Counter()

    def counted(name, step):
        return lambda *own: runs.update([name]) or step(*own)

    for module, name in ((facts, "kinematics_facts"), (facts, "forces_facts"), (page, "_frames")):
        monkeypatch.setattr(module, name, counted(name, getattr(module, name)))
    draft, memory = read_draft(starters()["shaper"]), Memory()

    def built(swing, memory):
        folder = tmp_path / f"{swing}-{bool(memory)}"
        options = Options(("docx", "html"), memory=memory)
        build_project(draft.project({"psi": f"{swing}°"}), folder, options)
        return contents(folder)

    built(18, memory)
    runs.clear()
    reused = built(19, memory)
    assert runs == {"_frames": 1}
    assert reused == built(19, None)


def test_values_are_one_only_if_their_contents_are_just_the_same():
    with Memory().building():
        first = canonical([0.0, 1])
        assert canonical([0.0, 1]) is first
        assert canonical([-0.0, 1]) is not first
        assert canonical([0.0, 1.0]) is not first


def test_a_step_is_redone_only_if_something_that_it_asked_has_changed():
    memory, runs = Memory(), []

    def step(source):
        runs.append(source.get("a"))
        return "b" in source and source["b"]

    for source in ({"a": 1}, {"a": 1, "c": 2}, {"a": 1.0}, {"a": 1.0, "b": 3}, {"a": 1.0, "b": 3}):
        with memory.building():
            assert asking(step, [source]) == source.get("b", False)
    assert len(runs) == 3


def test_the_command_starts_its_processes_as_windows_does(tmp_path):
    (tmp_path / "p.toml").write_text(f"format = 1\n{ROTOR}")
    arguments = "build", "p.toml", "--only", "dxf", "-o"
    done = subprocess.run(
        command(*arguments, "spawned", spawns=True),
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
    )
    here = drafter_here(*arguments, "here", cwd=tmp_path)
    assert (done.returncode, done.stderr.count(b"\n")) == (0, here.stderr.count("\n"))
    assert contents(tmp_path / "spawned") == contents(tmp_path / "here")
