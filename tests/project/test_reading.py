import re

import pytest

from drafter.language import CODES, language
from drafter.project.lines import key_lines
from tests.support import case_text
from tests.support.files import refusal


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("mass = 21", "mas = 21", ":29: linkage.links.3.mas: unknown key. Did you mean “mass”?"),
        ("speed = 72\n", "", "linkage.speed: this key is required"),
        ("mass = 21", "mass = -21", "linkage.links.3.mass: must be ≥ 0"),
        ("mass = 21", "mass = nan", "not a finite number"),
        ("mass = 21", "mass = true", "must be a number"),
        ('"cw"', '"clockwise"', "“clockwise” is not one of: ccw, cw"),
        ('slides = "ram"', 'slides = "rum"', "no guide “rum”. Did you mean “ram”?"),
        ("slides = 3", "slides = 7", "there is no link 7"),
        ('point = "P"', 'point = "A"', "linkage.loads[1].point: there is no point “A”"),
        ('link = 5\npoint = "P"', "link = 4", "link 4 is neither"),
        ("resistance = 4200", "resistance = 1\nmoment = 2", "exactly one of"),
        ("[0.95, 0], [1, 0]", "[0.95, 0]", "from 0 to 1"),
        ("D = 0.17", "D = 0", "pins C, D of link 4 are in the same place"),
        ("output = 5", "output = 5\ndriver = 4", "link 4 cannot be the crank"),
        ("format = 1", "format = 2", "format 2"),
        ("speed = 72", "speed = ", ":6: this is not valid TOML"),
    ],
)
def test_a_mistake_is_named_with_its_place(old, new, message):
    assert message in refusal(case_text("shaper").replace(old, new))


def test_all_mistakes_come_at_once():
    text = (
        case_text("shaper")
        .replace("mass = 21", "mas = 21")
        .replace("inertia = 0.014", "inertia = -1")
    )
    assert len(refusal(text).splitlines()) == 2


def test_lines_of_keys_inside_arrays_and_inline_tables():
    text = 'a = """x\n[y]"""\n[cam] # c\nphases = [\n { angle = 1 },\n {"t o".b = [1, 2]},\n]\n'
    text += "[[l]]\n[[l]]\nk = 1\n"
    lines = key_lines(text)
    assert ("y",) not in lines
    assert lines["cam", "phases", 0, "angle"] == 5
    assert lines["cam", "phases", 1, "t o", "b"] == 6
    assert lines["l", 1, "k"] == 10


def test_every_language_has_every_phrase_with_the_same_fields():
    def phrases(code):
        sections = language(code).catalog.items()
        return {
            (section, key): sorted(set(re.findall(r"\{\w+\}", text)))
            for section, table in sections
            if isinstance(table, dict) and section not in ("units", "functions")
            for key, text in table.items()
        }

    assert all(phrases(code) == phrases("en") for code in CODES)
