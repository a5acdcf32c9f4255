"""results.json."""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from drafter.language import language
from drafter.results.cam import cam_results
from drafter.results.chain import chain_results
from drafter.results.cyclic import combined_results, geneva_results, unloader_results
from drafter.results.gears import pair_results, train_results
from drafter.results.linkage import linkage_results
from drafter.results.running import drive_results
from drafter.results.solved import Solved


def report(solved: Solved) -> dict[str, Any]:
    """Every result, as plain lists, numbers and strings."""
    project = solved.project
    results: dict[str, Any] = {"title": project.title}
    if project.given:
        results["given"] = {each.name: each.quantity.value for each in project.given}
    if solved.linkage:
        results["linkage"] = linkage_results(solved.linkage)
    if solved.cam:
        results["cam"] = cam_results(solved.cam)
    if solved.gears:
        results["gears"] = pair_results(solved.gears)
    if solved.planetary:
        results["planetary"] = train_results(solved.planetary)
    if solved.geneva:
        results["geneva"] = geneva_results(solved.geneva)
    if solved.unloader:
        results["unloader"] = unloader_results(solved.unloader)
    if solved.combined:
        results["combined"] = combined_results(solved.combined)
    if solved.chain:
        results["chain"] = chain_results(solved.chain)
    if solved.drive:
        results["drive"] = drive_results(solved.drive)
    # Without the file's path, so that the bytes do not depend on where the project is.
    words = language(project.language)
    results["warnings"] = [
        words.message(replace(warning, file="", line=None)) for warning in solved.warnings
    ]
    return _plain(results)


def to_json(results: dict[str, Any], ascii_only: bool = False) -> str:
    text = json.dumps(results, indent=1, allow_nan=False, ensure_ascii=ascii_only)
    # A list of numbers reads better on one line.
    return re.sub(r"\[\n[-+.,\de\s]+\]", lambda m: f"[{' '.join(m[0][1:-1].split())}]", text) + "\n"


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(each) for each in value]
    if isinstance(value, complex):
        return [_plain(value.real), _plain(value.imag)]
    if isinstance(value, float):
        return float(f"{value:.13g}") + 0.0
    return value.item() if isinstance(value, np.generic) else value
