"""Checking a table against its schema, with every error turned into a problem."""

import difflib
import typing
from collections.abc import Iterable
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from drafter.problems import Key, Problem, Refusal, problem
from drafter.project.values import Invalid


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, defer_build=True)


T = TypeVar("T", bound=Table)

_BOUNDS = {"greater_than": ">", "greater_than_equal": "≥", "less_than": "<", "less_than_equal": "≤"}
_TYPES = {
    "int_type": "not_whole",
    "bool_type": "not_boolean",
    "string_type": "not_text",
    "list_type": "not_a_list",
    "dict_type": "not_a_table",
    "model_type": "not_a_table",
}


def check(schema: type[T], data: Any, key: Key = ()) -> T:
    try:
        return schema.model_validate(data)
    except ValidationError as error:
        raise Refusal(*(_explain(schema, each, key) for each in error.errors())) from None


def suggestion(name: object, known: Iterable[str]) -> Problem | str:
    """ "Did you mean ...?" for a misspelt name, or nothing."""
    by_lower = {each.lower(): each for each in known}
    close = difflib.get_close_matches(str(name).lower(), by_lower, n=1)
    return problem("did_you_mean", name=by_lower[close[0]]) if close else ""


def _explain(schema: type[Table], error: ErrorDetails, parent: Key) -> Problem:
    place = tuple(part for part in error["loc"] if part != "[key]")
    key = parent + tuple(
        int(part) if before == "links" and str(part).isdecimal() else part
        for before, part in zip(("", *place), place, strict=False)
    )
    kind, context, value = error["type"], error.get("ctx", {}), error["input"]
    if isinstance(cause := context.get("error"), Invalid):
        return Problem(cause.problem.code, key + cause.problem.key, cause.problem.values)
    if kind == "extra_forbidden":
        known = _keys_at(schema, place[:-1])
        return problem("unknown_key", key, hint=suggestion(key[-1], known), known=known)
    if kind == "missing":
        return problem("missing_key", key)
    if kind == "literal_error":
        known = [word.strip(" '") for word in context["expected"].replace(" or ", ",").split(",")]
        return problem("unknown_word", key, value=value, known=known, hint=suggestion(value, known))
    if kind in _BOUNDS:
        (limit,) = context.values()
        return problem("out_of_range", key, value=value, sign=_BOUNDS[kind], limit=limit)
    if kind in ("too_long", "too_short"):
        limit = context.get("max_length", context.get("min_length"))
        return problem(kind, key, limit=limit)
    return problem(_TYPES.get(kind, "bad_value"), key, value=value)


def _keys_at(schema: type[Table], place: Key) -> list[str]:
    for part in place:
        if part in schema.model_fields:
            schema = _table_in(schema.model_fields[str(part)].annotation) or schema
    return [field.alias or name for name, field in schema.model_fields.items()]


def _table_in(annotation: Any) -> type[Table] | None:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return annotation
    return next(filter(None, map(_table_in, typing.get_args(annotation))), None)
