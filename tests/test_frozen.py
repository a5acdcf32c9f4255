"""`frozen` beside the standard library's frozen dataclass."""

import copy
import dataclasses
import pickle
from dataclasses import FrozenInstanceError, dataclass, field, replace
from functools import cached_property, partial

import pytest

from drafter.frozen import frozen


def classes(decorate):
    @decorate
    class Pin:
        name: str
        links: tuple = ()
        notes: list = field(default_factory=list, compare=False, repr=False)
        radius: float = field(default=1.0, kw_only=True)

        def __post_init__(self):
            if self.radius < 0:
                raise ValueError(self.radius)

        @cached_property
        def diameter(self):
            return 2 * self.radius

    @decorate
    class Pivot(Pin):
        at: complex = 0j

    @decorate
    class Mark:
        size: float

    return Pin, Pivot, Mark


USES = {
    "repr": lambda pin, pivot, _: (repr(pin("A", (1, 2))), repr(pivot("O", (), [], 1j))),
    "fields": lambda _, pivot, __: dataclasses.asdict(pivot("O", at=2j, radius=3)),
    "equality": lambda pin, pivot, _: [pin("A") == a for a in (pin("A", (), [1]), pivot("A"), "A")],
    "one field": lambda _, __, mark: (mark(1) == mark(1), mark(1) == mark(2)),
    "hash": lambda pin, _, __: len({pin("A"), pin("A", (), [1]), pin("A", radius=2)}),
    "factory": lambda pin, _, __: pin("A").notes is pin("A").notes,
    "replace": lambda pin, _, __: replace(pin("A"), radius=4).diameter,
    "copy": lambda pin, _, __: vars(copy.deepcopy(pin("A", (1,)))),
    "pattern": lambda _, pivot, __: pivot.__match_args__,
    "missing": lambda pin, _, __: pin(),
    "unknown": lambda pin, _, __: pin("A", size=1),
    "twice": lambda pin, _, __: pin("A", name="B"),
    "too many": lambda pin, _, __: pin("A", (), [], 2.0),
    "checked": lambda _, pivot, __: pivot("A", radius=-1),
    "set": lambda pin, _, __: setattr(pin("A"), "name", "B"),
    "delete": lambda pin, _, __: delattr(pin("A"), "name"),
}


def outcome(use, decorate):
    try:
        return use(*classes(decorate))
    except (TypeError, ValueError, FrozenInstanceError) as error:
        return type(error)


@pytest.mark.parametrize("eq", [True, False])
@pytest.mark.parametrize("name", USES)
def test_it_acts_as_a_frozen_dataclass(name, eq):
    standard = partial(dataclass, frozen=True, eq=eq)
    assert outcome(USES[name], frozen(eq=eq)) == outcome(USES[name], standard)


@frozen
class Mass:
    value: float


def test_a_lone_field_compares_as_in_a_tuple_and_survives_pickling():
    nan = float("nan")
    assert Mass(nan) == Mass(nan)
    assert pickle.loads(pickle.dumps(Mass(2.5))) == Mass(2.5) != Mass(2.0)
