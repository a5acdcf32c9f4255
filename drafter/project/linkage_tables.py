"""The keys of [linkage]."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, PlainValidator

from drafter.mechanics.curves import CONSTANT
from drafter.mechanics.linkage.assembly import DIRECTIONS
from drafter.project.schema import Table, suggestion
from drafter.project.values import (
    Invalid,
    Name,
    Number,
    Place,
    Profile,
    Text,
    Vector,
    read_number,
    read_vector,
)


def read_link_number(key: str) -> str:
    if not re.fullmatch(r"[1-9][0-9]{0,2}", key):
        raise Invalid("bad_link_number", name=key)
    return key


def read_slides(value: Any) -> int | str:
    if isinstance(value, bool) or not isinstance(value, int | str):
        raise Invalid("bad_slides", value=value)
    return value


def read_wish(value: Any) -> str | float | complex:
    if isinstance(value, list):
        return read_vector(value)
    if isinstance(value, str) and value not in DIRECTIONS:
        hint = suggestion(value, DIRECTIONS)
        raise Invalid("unknown_word", value=value, known=[*DIRECTIONS, "[x, y]"], hint=hint)
    return value if isinstance(value, str) else read_number(value)


class GuideTable(Table):
    through: Place = 0j
    angle: Number = 0.0


class FrameTable(Table):
    points: dict[Name, Place] = Field({}, max_length=100)
    guides: dict[str, GuideTable] = Field({}, max_length=100)


class LinkTable(FrameTable):
    name: Text = ""
    slides: Annotated[int | str, PlainValidator(read_slides)] | None = None
    mass: Number = Field(0.0, ge=0)
    inertia: Number = Field(0.0, ge=0)
    center: Place | None = None


class LoadTable(Table):
    link: int
    point: str | None = None
    force: Vector | None = None
    moment: Number | None = None
    resistance: Number | None = Field(None, ge=0)
    during: Literal["forward", "backward", "always"] = "always"
    profile: Profile = CONSTANT


class FlywheelTable(Table):
    material: Literal["cast-iron", "steel"] = "cast-iron"
    diameter: Number | None = Field(default=None, gt=0)


class LinkageTable(Table):
    speed: Number = Field(ge=1e-3, le=1e6)
    direction: Literal["ccw", "cw"] = "ccw"
    driver: int = 1
    output: int | None = None
    positions: int = Field(12, ge=4, le=360)
    start: Number | None = None
    gravity: bool = True
    fluctuation: Number | None = Field(None, ge=1e-5, lt=1)
    balancing: Literal["moment", "force"] = "moment"
    assembly: dict[str, Annotated[str | float | complex, PlainValidator(read_wish)]] = Field({})
    design_position: int | None = Field(None, ge=0)
    acceleration_plans: list[int] = Field([])
    frame: FrameTable
    links: dict[Annotated[str, AfterValidator(read_link_number)], LinkTable] = Field(
        min_length=1, max_length=101
    )
    loads: list[LoadTable] = Field([], max_length=200)
    flywheel: FlywheelTable = FlywheelTable()
