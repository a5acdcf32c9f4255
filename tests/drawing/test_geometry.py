"""Our own quick geometry beside shapely's."""

import cmath
import math
import random

import numpy as np
import pytest
import shapely

from drafter.drawing import obstacles
from drafter.drawing.masks import SHORTEST, hide_behind
from drafter.drawing.obstacles import Lines, Texts
from drafter.drawing.shapes import Box, Hatch, Path, Role, outline


def spots(chance, count, size=40):
    return [complex(chance.uniform(0, size), chance.uniform(0, size)) for _ in range(count)]


def line(*points):
    return shapely.LineString([(each.real, each.imag) for each in points])


def box(center, half):
    low, high = center - half, center + half
    return shapely.box(low.real, low.imag, high.real, high.imag)


def cover(chance):
    """A box, a regular polygon that runs either way, or a dart, which is not convex."""
    (center,), size, kind = spots(chance, 1), chance.uniform(1, 9), chance.randrange(4)
    if not kind:
        return Box.around([center, center + complex(size, 3)]).corners
    count, sense = chance.randint(3, 24), chance.choice([1, -1])
    ring = [cmath.rect(size, sense * math.tau * k / count + 1) for k in range(count)]
    return [center + each for each in (ring if kind < 3 else [size, 2j * size, -size, 1j * size])]


@pytest.mark.parametrize("seed", range(40))
def test_what_is_left_of_a_line_is_what_lies_outside_every_cover(seed):
    chance = random.Random(seed)
    covers = [cover(chance) for _ in range(chance.randint(1, 9))]
    mask = shapely.union_all([shapely.Polygon(line(*each)) for each in covers])
    for _ in range(10):
        path = Path(tuple(spots(chance, 2)), Role.THIN)
        parts = shapely.get_parts(line(*path.points).difference(mask))
        wanted = [each for each in parts if each.length > SHORTEST]
        found = [line(*each.points) for each in hide_behind([path], covers)]
        assert len(found) == len(wanted)
        for own, other in zip(found, wanted, strict=True):
            assert own.hausdorff_distance(other) < 1e-9


def test_a_line_that_no_cover_meets_keeps_its_name():
    vector = Path((0j, 10 + 10j), Role.VECTOR, name="v")
    assert hide_behind([vector], [Box(6, 0, 9, 3).corners]) == [vector]


def test_the_outline_of_hatching_has_all_its_sides():
    assert line(*outline(Hatch((Box(0, 0, 5, 3).corners,), 2))).length == 16


@pytest.mark.parametrize("seed", range(10))
def test_boxes_meet_the_lines_and_texts_that_they_intersect(seed, monkeypatch):
    # Small slices, so that a row's lines fall into several.
    monkeypatch.setattr(obstacles, "MOST_PAIRS", 64)
    chance = random.Random(seed)
    starts, ends, weights = spots(chance, 30), spots(chance, 30), np.arange(1, 31)
    segments = [line(*each) for each in zip(starts, ends, strict=True)]
    centers = np.array([spots(chance, 12, 15) for _ in range(5)]) + np.arange(5)[:, None] * 14
    halves = np.array(spots(chance, 5, 4))
    found = Lines.between(starts, ends, weights).weight_through(centers, halves)
    for (row, place), center in np.ndenumerate(centers):
        assert found[row, place] == weights @ shapely.intersects(segments, box(center, halves[row]))

    texts = Texts(len(starts))
    for each in starts:
        texts.add(Box.around([each - 2 - 1j, each + 2 + 1j]))
    taken = shapely.union_all([box(each, 2 + 1j) for each in starts])
    is_taken = [taken.intersects(box(each, halves[0])) for each in centers[0]]
    assert texts.overlapped(centers[0], halves[0]).tolist() == is_taken
    first = is_taken.index(False) if False in is_taken else None
    assert texts.first_clear(centers[0].tolist(), halves[0]) == first
