"""summary.csv: the teacher's answer key."""

import csv
import io
from collections.abc import Mapping, Sequence
from typing import Any

from drafter.language import Language

Answers = dict[str, float | int | str]

# Long tables and bookkeeping stay in each variant's results.json.
SKIPPED = (
    "title",
    "warnings",
    "sheets",
    "positions",
    "motion",
    "checks",
    "impacts",
    "phases",
    "groups",
)


def answer_key(results: Mapping[str, Any]) -> Answers:
    """Every single result, and the linkage's design position, by their keys in results.json."""
    answers = _flat("", results)
    if linkage := results.get("linkage"):
        state = linkage["positions"][linkage["design_position"]]
        for name, point in state["points"].items():
            answers |= {
                f"{letter}_{name}": abs(complex(*point[key]))
                for letter, key in (("v", "velocity"), ("a", "acceleration"))
            }
        for number, link in state["links"].items():
            answers |= {f"{key}_{number}": link[key] for key in ("omega", "epsilon")}
        for each in state["reactions"]:
            answers[f"R_{each['by']}_{each['on']}"] = (
                abs(complex(*each["force"])) if each["force"] else ""
            )
        answers |= {
            key: state[key] for key in ("balancing_moment", "reduced_moment", "reduced_inertia")
        }
    return answers


def _flat(prefix: str, value: Any) -> Answers:
    if isinstance(value, Mapping):
        return {
            k: v
            for key, each in value.items()
            if key not in SKIPPED or prefix == "given."
            for k, v in _flat(f"{prefix}{key}.", each).items()
        }
    if isinstance(value, list) and len(value) <= 4:
        return {
            k: v
            for n, each in enumerate(value, start=1)
            for k, v in _flat(f"{prefix}{n}.", each).items()
        }
    return {prefix[:-1]: value} if isinstance(value, int | float | str) else {}


def write_summary(rows: Sequence[Answers], words: Language) -> bytes:
    """Excel needs the byte-order mark, and semicolons where the comma is decimal."""
    columns = list(dict.fromkeys(key for row in rows for key in row))
    columns.sort(key=lambda key: key == "message")
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if words.separator == "," else ",")
    writer.writerow(_cell(key, words) for key in columns)
    writer.writerows([_cell(row.get(key, ""), words) for key in columns] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _cell(value: float | int | str | None, words: Language) -> str:
    if isinstance(value, float):
        return f"{value if abs(value) > 1e-12 else 0:.7g}".replace(".", words.separator)
    text = "" if value is None else str(value)
    # A spreadsheet would run such a text as a formula.
    return f"'{text}" if isinstance(value, str) and text.lstrip()[:1] in tuple("=+-@") else text
