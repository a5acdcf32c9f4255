"""Project files made on the spot."""

import json
import tempfile
from pathlib import Path

import drafter


def toml_value(value):
    if isinstance(value, dict):
        pairs = (f"{json.dumps(str(key))} = {toml_value(each)}" for key, each in value.items())
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    if isinstance(value, complex):
        return toml_value([value.real, value.imag])
    return json.dumps(value, ensure_ascii=False)


def toml_text(data):
    data = {"format": 1, "language": "en", **data}
    return "".join(f"{key} = {toml_value(value)}\n" for key, value in data.items())


def load(source):
    """A project from TOML text, or from the data that it would hold."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "project.toml"
        path.write_text(source if isinstance(source, str) else toml_text(source), encoding="utf-8")
        return drafter.load(path)


def solve(source):
    return drafter.solve(load(source))


def refusal(source):
    """The message with which a project is refused."""
    try:
        solve(source)
    except drafter.ProjectError as error:
        return str(error)
    raise AssertionError("the project was accepted")
