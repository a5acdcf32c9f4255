import math

import numpy as np
import pytest

from drafter.mechanics.laws import LAWS, Knot, blended, from_acceleration
from drafter.mechanics.programs import Phase, program_of

CONSTANTS = {
    "uniform": (1, 0),
    "parabolic": (2, 4),
    "harmonic": (math.pi / 2, math.pi**2 / 2),
    "cycloidal": (2, 2 * math.pi),
    "cubic": (1.5, 6),
    "polynomial-345": (15 / 8, 10 / math.sqrt(3)),
    "polynomial-4567": (35 / 16, 84 / 5 / math.sqrt(5)),
    "modified-sine": (4 * math.pi / (4 + math.pi), 4 * math.pi**2 / (4 + math.pi)),
    "modified-trapezoid": (2, 8 * math.pi / (2 + math.pi)),
}


def program(law):
    return program_of(
        [
            Phase(0, 2, 0, 1, law),
            Phase(2, 1, 1, 1),
            Phase(3, 2, 1, 0, law),
            Phase(5, math.tau - 5, 0, 0),
        ]
    )


@pytest.mark.parametrize("name", CONSTANTS)
def test_peak_constants(name):
    assert (LAWS[name].peak_velocity, LAWS[name].peak_acceleration) == pytest.approx(
        CONSTANTS[name], rel=1e-10
    )


@pytest.mark.parametrize(
    "law", [*LAWS.values(), *(law.split(0.3) for law in LAWS.values()), blended(0.2)]
)
def test_a_law_lifts_by_one_with_exact_derivatives(law):
    motion, angles, step = program(law), np.linspace(0.013, 4.99, 83), 1e-6
    assert motion(np.array([0, 2 - 1e-9, 5 - 1e-9])).value == pytest.approx([0, 1, 0], abs=1e-8)
    before, now, after = (motion(angles + k * step) for k in (-1, 0, 1))
    assert (after.value - before.value) / (2 * step) == pytest.approx(now.slope, abs=1e-7)
    assert (after.slope - before.slope) / (2 * step) == pytest.approx(now.curvature, abs=1e-6)
    assert ({each.kind for each in motion.impacts} == {"hard"}) == (law.name == "uniform")


def test_impacts():
    assert [(each.kind, each.angle) for each in program(LAWS["parabolic"]).impacts[:3]] == [
        ("soft", 0),
        ("soft", 1),
        ("soft", 2),
    ]
    assert program(LAWS["cycloidal"]).impacts == program(LAWS["modified-trapezoid"]).impacts == []


def test_a_diagram_needs_no_scales():
    steps = from_acceleration("", [Knot(0, 7), Knot(50, 7), Knot(50, -1), Knot(70, -1)])
    angles = np.linspace(0, 2, 31)
    assert program(steps)(angles).value == pytest.approx(
        program(LAWS["parabolic"].split(5 / 7))(angles).value
    )
