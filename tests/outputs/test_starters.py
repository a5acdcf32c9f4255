import pytest

import drafter
from drafter.resources import starters
from tests.support.builds import build
from tests.support.drawings import assert_legible


@pytest.mark.parametrize("name", starters())
def test_a_starter_builds_without_warnings(name):
    result = build(drafter.load(starters()[name]))
    assert result.results["warnings"] == []
    assert_legible(result)
    given, linkage = result.results.get("given", {}), result.results.get("linkage", {})
    for stated, found in (("H", "stroke"), ("K", "time_ratio")):
        if stated in given and found in linkage:
            assert linkage[found] == pytest.approx(given[stated], rel=1e-9)
