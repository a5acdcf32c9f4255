"""Extremes and pressure angles against closed forms."""

import math

import numpy as np
import pytest

from drafter.mechanics.cams.followers import PointFollower
from drafter.mechanics.programs import Lift, greatest
from drafter.mechanics.search import least_place


@pytest.mark.parametrize(
    ("function", "place"),
    [
        (lambda x: abs(x - 1 / math.pi), 1 / math.pi),
        (lambda x: -x if x < 0.7071 else math.inf, 0.7071),
        (lambda x: min(abs(x - 0.2) + 0.1, 3 * abs(x - 0.83)), 0.83),
        (lambda x: x, 0),
        (lambda x: -x, 1),
    ],
)
def test_the_least_place_is_found_at_a_kink_a_wall_or_an_end(function, place):
    assert least_place(function, 0, 1) == pytest.approx(place, abs=5e-9)


def test_a_smooth_peak_is_found_between_samples_and_a_kink_is_not_overshot():
    angles = np.linspace(0, 1, 41) + np.arange(3)[:, None]
    assert greatest(2 - (angles - 1.4321) ** 2, angles) == pytest.approx((2, 1.4321))
    assert greatest(np.minimum(angles - 2.5, 9 * (2.5 - angles)), angles) == (0, 2.5)
    assert greatest(angles, angles) == (3, 3)


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("place", [{"offset": 0.02}, {"pivot_distance": 0.15, "arm": 0.12}])
def test_the_pressure_angle_alone_is_that_of_the_envelopes_normal(sense, place):
    follower = PointFollower(sense, 0.05, 0.01, **place)
    lift = Lift(*np.random.default_rng(1).uniform([0, 0, -0.4, -1], [6, 0.3, 0.4, 1], (50, 4)).T)
    assert follower.pressure_angle(lift) == pytest.approx(follower.contact(lift).pressure_angle)
