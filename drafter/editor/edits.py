"""Changing values in a project's text, with its comments, order and spelling kept."""

import re
from collections.abc import Iterable
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable, Item

from drafter.editor.keys import regular
from drafter.frozen import frozen
from drafter.problems import Key, Refusal, refusal
from drafter.reading.syntax import parse_toml

HEADER = re.compile(r"\s*\[\[?[^\[\]=,]+\]\]?\s*(#.*)?")
HELD = "#\ue000"


@frozen
class Edit:
    """Sets a key, and makes the tables that lead to it. With no value, it removes the key.

    In a list, one that `inserts` moves the later entries on. With a `name`, it renames the key.
    """

    key: Key
    value: Any = None
    inserts: bool = False
    name: str = ""


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The text with these edits made. One that would change anything else is refused."""
    data, understood = parse_toml(text)
    typed, made = regular(data)[1], []
    with suppress(LookupError, TypeError, ValueError):
        for each in edits:
            key = tuple(typed.get(each.key[: k + 1], part) for k, part in enumerate(each.key))
            if edit := _fitted(data, replace(each, key=key)):
                _change_data(data, edit)
                made.append(edit)
        if not made:
            return text
        # tomlkit is slow, so it first gets only the tables concerned. Last it gets the text with
        # the slips mended that Drafter forgives.
        for source, is_narrow in ((text, True), (text, False), (understood, False)):
            with suppress(TOMLKitError, Refusal, LookupError, TypeError, ValueError):
                changed = _rewritten(source, made, is_narrow)
                if _essence(parse_toml(changed)[0]) == _essence(data):
                    return changed
    raise refusal("refusals.cannot_edit")


def _rewritten(text: str, edits: list[Edit], is_narrow: bool) -> str:
    lines, held = _hold_headings(text)
    start, end = _span(lines, edits) if is_narrow else (0, len(lines))
    document = tomlkit.parse("\n".join(lines[start:end]) + "\n" * (end < len(lines)))
    for edit in edits:
        _change(document, edit, 0)
    written = "".join(f"{each}\n" for each in lines[:start]) + document.as_string()
    return _put_back(written + "\n".join(lines[end:]), held)


def _span(lines: list[str], edits: list[Edit]) -> tuple[int, int]:
    """The lines of the one top-level table that all the edits are within; or else all lines."""
    roots = {each.key[0] if len(each.key) > 1 else "" for each in edits}
    heads = [k for k, line in enumerate(lines) if HELD in line]
    own = [k for k in heads if {re.split(r"[.\]]", lines[k].lstrip(" \t["))[0]} == roots]
    if not own:
        return 0, len(lines)
    return own[0], next((k for k in heads if k > own[-1]), len(lines))


def _hold_headings(text: str) -> tuple[list[str], list[str]]:
    """The lines without the gaps and comments above its headers, and those, to be put back.

    To tomlkit they end the table before: they would go with it, or stand over its new keys.
    """
    lines: list[str] = []
    held: list[str] = []
    for line in text.split("\n"):
        if HEADER.fullmatch(line):
            start = len(lines)
            for k in reversed(range(len(lines))):
                if lines[k].strip()[:1] not in ("", "#"):
                    break
                start = start if lines[k].strip() else k
            line += f"{HELD}{len(held)}"
            held.append("".join(f"{each}\n" for each in lines[start:]))
            del lines[start:]
        lines.append(line)
    return lines, held


def _put_back(text: str, held: list[str]) -> str:
    lines: list[str] = []
    for line in text.split("\n"):
        header, mark, number = line.rpartition(HELD)
        while mark and lines and not lines[-1]:
            lines.pop()
        lines.append(held[int(number)] + header if mark else line)
    return "\n".join(lines)


def _fitted(data: Any, edit: Edit) -> Edit | None:
    """The same edit of a table or list that is there; None if there is nothing to do."""
    for depth, part in enumerate(edit.key):
        is_last = depth == len(edit.key) - 1
        if isinstance(data, dict) and not isinstance(part, str):
            raise TypeError(part)
        is_there = part in data if isinstance(data, dict) else int(part) < len(data)
        if edit.value is None and not is_there:
            return None
        if is_last and edit.value is None and isinstance(data, list) and len(data) == 1:
            # A list goes with its last entry.
            return Edit(edit.key[:-1])
        if not is_last and not (is_there and isinstance(data[part], dict | list)):
            value = edit.value
            for inner in reversed(edit.key[depth + 1 :]):
                value = {inner: value} if isinstance(inner, str) else [value]
            return Edit(edit.key[: depth + 1], value) if edit.value is not None else None
        data = None if is_last else data[part]
    return edit if edit.key else None


def _change_data(data: Any, edit: Edit) -> None:
    for part in edit.key[:-1]:
        data = data[part]
    last: Any = edit.key[-1]
    if edit.name:
        if edit.name in data:
            raise refusal("refusals.name_taken", name=edit.name)
        data[edit.name] = data.pop(last)
    elif edit.value is None:
        del data[last]
    elif isinstance(data, list) and (edit.inserts or last >= len(data)):
        data.insert(last, deepcopy(edit.value))
    else:
        data[last] = deepcopy(edit.value)


def _change(holder: Any, edit: Edit, depth: int) -> Item | None:
    """Make the edit within a table or a list; or return what is to stand in its place."""
    part: Any = edit.key[depth]
    if depth < len(edit.key) - 1:
        if (written := _change(holder[part], edit, depth + 1)) is not None:
            holder[part] = written
        return None
    is_new = part >= len(holder) or edit.inserts if isinstance(holder, list) else part not in holder
    if isinstance(holder, InlineTable) and (is_new or edit.value is None):
        # tomlkit would leave its commas and spaces ragged.
        entries = {
            edit.name if name == part and edit.name else name: holder[name] for name in holder
        }
        if not edit.name:
            entries[part] = edit.value
        return tomlkit.value(_written({k: v for k, v in entries.items() if v is not None}))
    if edit.name:
        holder[edit.name] = holder.pop(part)
    elif edit.value is None:
        del holder[part]
    else:
        if isinstance(holder, AoT):
            item = _table(edit.key, edit.value)
        elif isinstance(holder, InlineTable | Array):
            item = tomlkit.value(_written(edit.value))
        else:
            item = _item(edit.key, edit.value)
        if isinstance(holder, list) and is_new:
            holder.insert(part, item)
        else:
            holder[part] = item
    return None


def _item(key: Key, value: Any) -> Item:
    """A value as the starters write it: parts, links and loads under headers, the rest in line."""
    if key == ("linkage", "loads") and isinstance(value, list):
        return AoT([_table((*key, k), each) for k, each in enumerate(value)])
    is_section = len(key) == 1 or key[-1] == "indicator"
    is_body = key[:2] in (("linkage", "frame"), ("linkage", "links")) and len(key) <= 2 + (
        key[1] == "links"
    )
    if isinstance(value, dict) and (is_section or is_body):
        return _table(key, value)
    return tomlkit.value(_written(value))


def _table(key: Key, entries: dict[str, Any]) -> Any:
    table = tomlkit.table(is_super_table=key == ("linkage", "links"))
    for name, value in entries.items():
        table[name] = _item((*key, name), value)
    if not table.is_super_table():
        table.trivia.indent = "\n"
    return table


def _written(value: Any) -> str:
    if isinstance(value, Item) and (isinstance(value, InlineTable) or not isinstance(value, dict)):
        return value.as_string()
    if isinstance(value, dict):
        pairs = (
            f"{tomlkit.key(name).as_string()} = {_written(each)}" for name, each in value.items()
        )
        return f"{{ {', '.join(pairs)} }}" if value else "{}"
    if isinstance(value, list):
        if len(value) > 1 and all(isinstance(each, dict) for each in value):
            return "[\n" + "".join(f"  {_written(each)},\n" for each in value) + "]"
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, str) and "\n" in value:
        return tomlkit.string(value, multiline=True).as_string()
    return tomlkit.item(value).as_string()


def _essence(value: Any) -> Any:
    """What must agree: an empty table need not be written, and NaN is not equal to itself."""
    if isinstance(value, dict):
        return {name: own for name, each in value.items() if (own := _essence(each)) != {}}
    return [_essence(each) for each in value] if isinstance(value, list) else repr(value)
