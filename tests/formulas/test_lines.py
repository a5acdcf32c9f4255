from itertools import pairwise

import pytest

from drafter.formulas.layout import break_lines, row_box
from drafter.formulas.lines import work
from drafter.formulas.spelling import Sign, spell
from drafter.formulas.tree import quantity, sqrt, total
from drafter.language import language
from drafter.notation import plain
from tests.support.notes import keystrokes

UK = language("uk")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (7.53982, "7,54"),
        (-0.0, "0"),
        (-12345.6, "−12350"),
        (1.5e-7, "1,5·10^−7"),
        (9.99996e6, "1·10^7"),
    ],
)
def test_numbers(value, text):
    assert plain(UK.number(value)) == text


def test_a_negative_factor_gets_brackets():
    a, b = quantity("a", "", -2), quantity("b", "", -3)
    assert keystrokes(spell(work("c", a * b - a**2, "m"), UK)).endswith(
        "=(−2)·(−3)−((−2))**(2)=2\u00a0м"
    )


def test_a_difference_of_close_numbers_gets_more_digits():
    line = work("d", quantity("a", "", 100.01234) - quantity("b", "", 100.00111))
    assert keystrokes(spell(line, UK)).endswith("=100,01234−100,00111=0,01123")


def test_a_long_line_breaks_at_a_sign_and_repeats_it():
    terms = total(quantity("x", str(k), 1.234 * k) ** 2 for k in range(1, 30))
    lines = break_lines(spell(work("r", sqrt(terms) / quantity("n", "", 3)), UK), 14, 400)
    assert len(lines) > 4
    assert all(row_box(line, 14).width <= 400 for line in lines)
    for first, second in pairwise(lines):
        assert isinstance(first[-1], Sign) and first[-1] == second[0]
