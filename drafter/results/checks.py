"""Design checks in results.json."""

from collections.abc import Iterable
from typing import Any

from drafter.mechanics.checks import Check

TO_SI = {"mm": 1e-3, "µm": 1e-6, "MPa": 1e6}


def check_results(checks: Iterable[Check]) -> list[dict[str, Any]]:
    found = []
    for check in checks:
        entry: dict[str, Any] = {"name": check.name, "passed": bool(check.passed)}
        if check.sign:
            sizes = {"value": check.value, "limit": check.limit, "margin": check.margin}
            entry |= {key: size * TO_SI.get(check.unit, 1.0) for key, size in sizes.items()}
        found.append(entry)
    return found
