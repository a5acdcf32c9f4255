import random
from itertools import combinations

import pytest
import shapely

from drafter.drawing.arranging import TooLarge, arrange
from drafter.drawing.blocks import fixed, series
from drafter.drawing.cells import DrawingArea
from drafter.drawing.figure import Figure
from drafter.drawing.layouts import column, drawing, nest, row, sheets
from drafter.drawing.scales import Scale, scale_for
from drafter.drawing.shapes import Box, Path, Role, Text
from drafter.drawing.sketch import Sketch


def polygon(box):
    return shapely.box(box.left, box.bottom, box.right, box.top)


def rectangle(width, height, name="r"):
    return Figure(name, (Path(Box(0, 0, width, height).corners, Role.MAIN, True),))


def square(scale, name="r"):
    return drawing(lambda factor: rectangle(*[scale.extent / factor] * 2, name), scale)


def arranged(*layouts, scales=(), omit=()):
    choices = {scale: scale.choices(1.0) for scale in scales}
    page = DrawingArea(Box(0, 0, 800, 560), 185 + 55j)
    found = arrange(layouts, choices, page, lambda name: name not in omit)
    for placed in found.pages:
        taken = [*(polygon(each.box) for each in placed), shapely.box(615, 0, 800, 55)]
        assert all(shapely.box(0, 0, 800, 560).contains(each) for each in taken)
        assert not any(a.intersects(b) for a, b in combinations(taken, 2))
    return found


def boxes_of(page):
    return {each.figure.name: each.box for each in page}


@pytest.mark.parametrize(
    ("extent", "factor"), [(0.396, 0.004), (0.4, 0.004), (0.41, 0.005), (210, 2.5)]
)
def test_scale_factors_come_from_the_series(extent, factor):
    assert scale_for(extent, 100) == factor


@pytest.mark.parametrize(
    ("extent", "choices"),
    [(1, (0.005, 0.004)), (0.59, (0.004, 0.0025)), (0.11, (0.0005,)), (0.12, (0.001, 0.0005))],
)
def test_a_scale_runs_from_the_least_size_to_the_suitable_one(extent, choices):
    assert Scale(extent, 120, 240).choices(1.0) == choices


def random_layout(rng, depth, names):
    if not depth or rng.random() < 0.2:
        names.append(str(len(names)))
        return rectangle(rng.uniform(20, 260), rng.uniform(20, 200), names[-1])
    members = [random_layout(rng, depth - 1, names) for _ in range(rng.randint(2, 3))]
    return (row, column)[depth % 2](*members)


@pytest.mark.parametrize("seed", range(60))
def test_any_layout_keeps_every_figure_and_their_order(seed):
    names = []
    found = arranged(random_layout(random.Random(seed), 2 + seed % 3, names))
    assert [each.figure.name for page in found.pages for each in page] == names
    for page in found.pages:
        for first, second in combinations(page, 2):
            assert first.box.right < second.box.left or first.box.bottom > second.box.top


def test_figures_stand_where_the_layout_says():
    a, b, c, d = (rectangle(200, 150 + 20 * k, name) for k, name in enumerate("abcd"))
    found = arranged(row(a, column(b, None, c), d))
    at = boxes_of(*found.pages)
    assert at["a"].right < at["b"].left and at["b"].right < at["d"].left
    assert at["b"].left == pytest.approx(at["c"].left) and at["c"].top < at["b"].bottom
    assert at["a"].top == pytest.approx(at["b"].top) == pytest.approx(at["d"].top)
    assert not found.is_packed


def test_another_layout_comes_before_packing_and_packing_before_another_sheet():
    a, b = rectangle(500, 200, "a"), rectangle(500, 200, "b")
    assert not arranged(row(a, b), column(a, b)).is_packed
    found = arranged(row(a, b), sheets(a, b))
    assert found.is_packed and len(found.pages) == 1
    a, b = rectangle(500, 400, "a"), rectangle(500, 400, "b")
    assert [list(boxes_of(page)) for page in arranged(row(a, b), sheets(b, a)).pages] == [
        ["b"],
        ["a"],
    ]


@pytest.mark.parametrize("seed", range(5))
def test_a_series_runs_over_pages_in_its_order(seed):
    rng = random.Random(seed)
    figures = [rectangle(rng.uniform(40, 160), rng.uniform(40, 130), str(k)) for k in range(70)]
    pages = arranged(row(rectangle(400, 300), series(figures, "Plans"), rectangle(200, 200))).pages
    read = []
    for page in pages:
        own = [each for each in page if each.figure.name.isdigit()]
        read += sorted(own, key=lambda each: (-round(each.box.top), each.box.left))
        assert sum(each.figure.name.endswith("heading") for each in page) == bool(own)
    assert len(pages) > 1 and [each.figure for each in read] == figures


def test_nothing_grows_past_its_suitable_size_and_the_first_scale_grows_first():
    first, second = Scale(1, 200, 400), Scale(1, 200, 400)
    assert arranged(square(first), scales=[first]).chosen == {first: 0.0025}
    found = arranged(row(square(second), square(first)), scales=[first, second])
    assert found.chosen == {first: 0.0025, second: 0.004}


def test_a_figure_is_not_drawn_smaller_than_a_size_that_fits():
    drawn, size = [], Scale(None, 100, 200)

    def draw(width):
        drawn.append(width)
        return Figure("a", (Path((0j, complex(width, 10)), Role.MAIN),))

    for room, wanted in ((300, [200]), (180, [200, 150]), (130, [200, 150, 100])):
        drawn.clear()
        page = DrawingArea(Box(0, 0, room, 300), 10 + 10j)
        found = arrange([drawing(draw, size)], {size: size.choices(1)}, page, bool)
        assert (drawn, found.chosen[size]) == (wanted, wanted[-1])


def test_a_later_layout_is_taken_only_if_it_holds_a_weighty_figure_much_larger():
    wide = rectangle(500, 60, "wide")
    for weight, factor in ((1, 0.005), (2, 0.0025)):
        scale = Scale(1, 200, 400, weight=weight)
        figure = square(scale)
        found = arranged(row(rectangle(560, 60), figure), column(wide, figure), scales=[scale])
        assert found.chosen == {scale: factor}


def test_a_series_leaves_no_figure_alone_between_rows():
    sizes = [(60, 90)] * 4 + [(200, 20)] + [(60, 90)] * 4
    figures = [rectangle(*each, str(k)) for k, each in enumerate(sizes)]
    (page,) = arranged(row(rectangle(480, 400), series(figures))).pages
    tops = [round(each.box.top) for each in page[1:]]
    assert all(tops.count(top) > 1 for top in tops if top != tops[-1])


def test_a_nest_holds_a_pinwheel_that_no_rows_and_columns_can():
    sizes = (500, 150), (250, 380), (270, 330), (330, 190)
    steps = [rectangle(*size, name) for size, name in zip(sizes, "abcd", strict=True)]
    hub = rectangle(200, 150, "hub")
    assert len(arranged(row(*steps, hub)).pages) == 2
    (page,) = arranged(row(*steps, hub), nest(steps, [hub])).pages
    assert list(boxes_of(page)) == [*"abcd", "hub"]
    for first, second in combinations(page[:-1], 2):
        assert first.box.right < second.box.left or first.box.bottom > second.box.top


def test_only_a_figure_that_no_sheet_holds_goes_under_its_least_size():
    large, usual = Scale(1, 900, 900), Scale(1, 400, 400)
    found = arranged(row(square(large), square(usual)), scales=[large, usual])
    assert found.chosen == {large: 0.002, usual: 0.0025} and len(found.pages) == 2
    given = Scale(1, 200, 200, fixed=0.001)
    with pytest.raises(TooLarge):
        arranged(square(given), scales=[given])


def test_a_figure_that_is_left_out_takes_no_room():
    a, b, c = rectangle(700, 450, "a"), rectangle(100, 100, "b"), rectangle(600, 400, "c")
    found = arranged(row(fixed(a, b), c), omit=["a"])
    assert [list(boxes_of(page)) for page in found.pages] == [["b", "c"]]
    assert arranged(row(a, b), omit=["a", "b"]).pages == []


def test_a_label_stands_clearly_nearer_to_its_own_point():
    sketch = Sketch()
    sketch.label(0j, "c", prefer=1 - 0.7j)
    sketch.label(-4.5j, "d", prefer=-1)
    own = next(each for each in sketch.finish("").body if isinstance(each, Text))
    near, far = (polygon(own.box).distance(shapely.Point(0, y)) for y in (0, -4.5))
    assert far > near + 0.5


def test_crowded_labels_get_leaders_and_never_overprint():
    rng, sketch = random.Random(1), Sketch()
    for number in range(60):
        sketch.label(complex(rng.uniform(0, 8), rng.uniform(0, 8)), f"label{number}")
    body = sketch.finish("crowd").body
    boxes = [polygon(shape.box) for shape in body if isinstance(shape, Text)]
    assert len(boxes) == 60 and any(shape.role is Role.LEADER for shape in body)
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    leaders = [[(z.real, z.imag) for z in each.points] for each in body if each.role is Role.LEADER]
    assert not shapely.MultiLineString(leaders).intersects(shapely.union_all(boxes))
