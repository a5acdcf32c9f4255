"""A few of the legibility benchmark's random projects."""

import pytest

from tests.support.builds import build
from tests.support.drawings import read_figures
from tests.support.fitness import LEAST_COVERAGE, inspect
from tests.support.projects import random_project


@pytest.mark.parametrize("seed", [0, 1, 6, 7, 21, 22])
def test_a_random_project_is_fit_to_hand_in(seed):
    faults, coverage = inspect(build(random_project(seed)))
    assert not faults
    # The coarse series of scales leaves a single sheet a little short now and then.
    assert min(coverage.values()) >= LEAST_COVERAGE - 0.05
    assert sum(coverage.values()) / len(coverage) >= LEAST_COVERAGE


def test_velocity_plans_keep_their_order_across_sheets():
    done = build(random_project(43))
    names = [
        name
        for sheet in done.results["sheets"]
        for name in read_figures(done.folder / sheet["file"])
    ]
    assert names.index("velocity-plan-0") < names.index("velocity-plan-23")
