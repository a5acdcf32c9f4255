"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles six methods for each class, and a build loads some 400 classes:
that was half of the time of importing. `frozen` makes the same dataclass, but only its `__init__`
is compiled, when it is first called.
"""

from collections.abc import Callable, Sequence
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

Kind = TypeVar("Kind", bound=type)


@overload
def frozen(kind: Kind, /, *, eq: bool = True, kw_only: bool = False) -> Kind: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[Kind], Kind]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(kind: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """Make a class a frozen dataclass. Without `eq`, each object equals only itself."""
    if kind is None:
        return lambda kind: frozen(kind, eq=eq, kw_only=kw_only)
    # For want of one, `dataclass` would work a docstring out from the signature.
    kind.__doc__ = kind.__doc__ or kind.__name__
    dataclass(kind, init=False, repr=False, eq=False, kw_only=kw_only)

    def start(self: Any, /, *arguments: Any, **named: Any) -> None:
        kind.__init__ = _compiled_init(kind)
        kind.__init__(self, *arguments, **named)

    methods = {"__init__": start, "__repr__": _repr, "__setattr__": _refuse, "__delattr__": _refuse}
    if eq:
        methods |= _comparing([each.name for each in fields(kind) if each.compare])
    for name, method in methods.items():
        if name not in vars(kind):
            setattr(kind, name, method)
    return kind


def _compiled_init(kind: Any) -> Callable[..., None]:
    own = fields(kind)
    names: dict[str, Any] = {"_set": object.__setattr__, "_missing": MISSING}
    for each in own:
        names |= {f"_usual_{each.name}": each.default, f"_new_{each.name}": each.default_factory}
    placed, named = ([_parameter(a) for a in own if a.kw_only == flag] for flag in (False, True))
    lines = [f"_set(_self, {each.name!r}, {_value(each)})" for each in own]
    lines.append("_self.__post_init__()" if hasattr(kind, "__post_init__") else "pass")
    parameters = ", ".join(["_self", *placed, *["*"] * bool(named), *named])
    exec(f"def __init__({parameters}): {'; '.join(lines)}", names)
    names["__init__"].__qualname__ = f"{kind.__qualname__}.__init__"
    return names["__init__"]


def _parameter(own: Field[Any]) -> str:
    is_needed = own.default is MISSING and own.default_factory is MISSING
    return own.name if is_needed else f"{own.name}=_usual_{own.name}"


def _value(own: Field[Any]) -> str:
    if own.default_factory is MISSING:
        return own.name
    return f"_new_{own.name}() if {own.name} is _missing else {own.name}"


def _comparing(names: Sequence[str]) -> dict[str, Any]:
    # A lone field is asked for twice, as only then does `attrgetter` give a tuple.
    values = attrgetter(*names, *names[: len(names) == 1]) if names else lambda _: ()

    def equals(self: object, other: object) -> Any:
        return values(self) == values(other) if type(other) is type(self) else NotImplemented

    return {"__eq__": equals, "__hash__": lambda self: hash(values(self))}


def _repr(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _refuse(self: object, name: str, *_: object) -> None:
    raise FrozenInstanceError(f"cannot change {name!r} of a {type(self).__name__}")
