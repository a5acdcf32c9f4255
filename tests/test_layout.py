"""Rules of the source tree that the import layers cannot state."""

import ast
from collections import Counter
from unittest.mock import Mock

from drafter.parts import PARTS
from drafter.problems import Problem
from tests.support import ROOT

TREES = {
    path.relative_to(ROOT): ast.parse(path.read_text(encoding="utf-8"))
    for path in (ROOT / "drafter").rglob("*.py")
}


def test_no_class_name_is_used_twice():
    nodes = (node for tree in TREES.values() for node in ast.walk(tree))
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_every_part_is_one_folder_and_is_listed():
    folders = {path.parts[2] for path in TREES if path.parts[1] == "parts" and len(path.parts) > 3}
    assert folders == {part.name for part in PARTS}


def mechanics_calls():
    for path, tree in TREES.items():
        for node in ast.walk(tree) if path.parts[1] == "mechanics" else ():
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in (
                "problem",
                "refusal",
            ):
                yield path, node


def test_mechanics_names_no_key_of_the_project_file():
    assert [path for path, call in mechanics_calls() if len(call.args) > 1] == []


def test_every_refusal_of_mechanics_is_placed_by_some_part():
    calls = (call for _, call in mechanics_calls() if call.func.id == "refusal")
    codes = {call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)}
    assert len(codes) > 40
    for code in codes:
        assert any(part.key_of(Problem(code), Mock()) is not None for part in PARTS), code


def test_what_another_package_imports_has_a_docstring():
    wanted = {
        (node.module, alias.name)
        for path, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom)
        and node.module.rpartition(".")[0] != ".".join(path.parent.parts)
        for alias in node.names
    }
    bare = [
        f"{path}: {node.name}"
        for path, tree in TREES.items()
        for node in tree.body
        if isinstance(node, ast.FunctionDef | ast.ClassDef)
        and (".".join(path.with_suffix("").parts), node.name) in wanted
        and not ast.get_docstring(node)
        and "overload" not in map(ast.unparse, node.decorator_list)
    ]
    assert bare == []
