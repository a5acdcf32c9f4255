"""The check that is nearest its limit, by which a chapter judges its design."""

import math
from collections.abc import Sequence

from drafter.language import Language
from drafter.mechanics.checks import Check
from drafter.notation import Rich
from drafter.note.facts import Facts


class MarginFacts(Facts):
    """One check: its key in [checks], its wording, and how far it is from its limit."""

    key: str
    name: str
    passed: bool
    # Its size alone: a shortfall, if the check fails. A yes-or-no check has none.
    margin: Rich | None


def nearest_check(checks: Sequence[Check], words: Language) -> MarginFacts | None:
    """The check with the least margin for its size, of those that have a limit or fail."""

    def share(check: Check) -> float:
        if not check.sign:
            return -math.inf
        # A pure number, such as a shift, may have its limit at about zero.
        size = max(abs(check.limit), abs(check.value), 0 if check.unit else 1)
        return check.margin / (size or 1)

    nearest = min(
        (each for each in checks if each.sign or not each.passed), key=share, default=None
    )
    if nearest is None:
        return None
    return MarginFacts(
        key=nearest.name,
        name=words.text(f"checks.{nearest.name}"),
        passed=nearest.passed,
        margin=words.measure(abs(nearest.margin), nearest.unit, 2) if nearest.sign else None,
    )
