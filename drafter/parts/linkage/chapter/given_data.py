"""The linkage's data as rows of the assignment's table, merged with the [given] values."""

import cmath
import math
from collections.abc import Sequence
from itertools import combinations

from drafter.formulas.tree import Quantity, quantity
from drafter.frozen import frozen
from drafter.mechanics.linkage.model import FRAME, Link, Mark, center_of
from drafter.mechanics.plane import rpm
from drafter.notation import Words, as_symbol, joined, named, plain
from drafter.note.given import given_rows
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.chapter.given_aims import recognised
from drafter.parts.linkage.chapter.positions import jack_pins
from drafter.problems import Key
from drafter.reading.data import Datum


@frozen
class Row:
    """One datum of the linkage, with the key of [linkage] at or under which it is set."""

    meaning: Words
    quantity: Quantity
    key: Key = ("",)

    def source(self, given: Sequence[Datum]) -> Datum | None:
        """The given value that this row would repeat. A speed may be in another unit there."""
        value = None if self.key == ("speed",) else self.quantity.value
        return next((each for each in given if each.sets(("linkage", *self.key), value)), None)

    def weight(self, given: Sequence[Datum]) -> Datum | None:
        """The given weight from which this mass follows, if a chapter can work that out."""
        if self.key[-1] != "mass" or not any(each.is_derived for each in given):
            return None
        key = "linkage", *self.key[:-1], "weight"
        return next((each for each in given if each.sets(key)), None)

    def renames(self, source: Datum) -> bool:
        """Whether it is that very value under another symbol."""
        own, other = self.quantity, source.quantity
        return plain(own.symbol) != plain(other.symbol) and math.isclose(own.value, other.value)


def data_rows(context: Context) -> list[Row]:
    """All that the linkage is described by; its driver's speed comes first."""
    linkage, words = context.linkage, context.words
    rows = _driver_rows(context) + _frame_rows(context)
    for link in linkage.moving:
        rows += _size_rows(context, link)
    for link in linkage.moving:
        rows += _mass_rows(context, link)
    delta = quantity("δ", "", linkage.fluctuation or 0)
    rows += [Row(words.say("data.fluctuation"), delta, ("fluctuation",))]
    rows += _launch_rows(context) + _motor_rows(context) + _friction_rows(context)
    return rows[:1] + [row for row in rows[1:] if row.quantity.value]


def merged_rows(context: Context, given: Sequence[Datum]) -> list[tuple[Words, Quantity]]:
    """The plain given values, and then the linkage's data that do not follow from any.

    A value that the chapters know by another symbol has both. Halfway centres are left to the text.
    """
    merged, rest = given_rows(given, context.words), []
    halfway = [("links", str(number), "center") for number in centered_links(context)]
    following = [row.quantity.symbol for row in following_rows(context, given)]
    for row in (each for each in data_rows(context) if each.quantity.symbol not in following):
        if (source := row.source(given)) and source.name in merged:
            meaning, own = merged[source.name]
            symbol = own.symbol
            if row.renames(source) and own.value == source.quantity.value:
                symbol = joined(" = ", map(as_symbol, (symbol, row.quantity.symbol)))
            is_unknown = meaning == context.words.say("uses.unknown")
            # A bare number has the unit of the place where it is used.
            unit = own.unit or row.quantity.unit * math.isclose(
                abs(own.value), abs(row.quantity.value)
            )
            merged[source.name] = (
                row.meaning if is_unknown else meaning,
                Quantity(symbol, own.value, unit),
            )
        elif not source and not row.weight(given) and row.key not in halfway:
            rest.append((row.meaning, row.quantity))
    unknown = context.words.say("uses.unknown")
    return [
        *(
            (recognised(context, own) or name if name == unknown else name, own)
            for name, own in merged.values()
        ),
        *rest,
    ]


def following_rows(context: Context, given: Sequence[Datum]) -> list[Row]:
    """The last size of each link whose other sizes are all derived: it is no given datum."""
    rows = [row for row in data_rows(context) if row.key[-1] == "points"]
    derived = [each for each in given if each.is_derived]

    def follows(row: Row) -> bool:
        others = [each for each in rows if each.key == row.key and each is not row]
        return len(others) > 1 and all(each.source(derived) for each in others)

    return [row for row in rows if not row.source(given) and follows(row)]


def centered_links(context: Context) -> list[int]:
    """The links with two points and a centre of mass halfway between them."""
    return [
        link.number
        for link in context.linkage.moving
        if link.mass
        and len(link.points) == 2
        and abs(sum(link.points.values()) / 2 - link.center) < 1e-9 * context.linkage.size
    ]


def _driver_rows(context: Context) -> list[Row]:
    linkage, terms, words = context.linkage, context.names.driver, context.words
    driving, link = linkage.driving, str(linkage.driver)
    name, speed = "driver_speed", quantity("n", link, rpm(linkage.speed), "rpm")
    if context.is_given_by_omega:
        name, speed = "driver_omega", context.crank_speed
    elif driving.is_cyclic and not driving.is_instant:
        name = "crank_speed"
    elif driving.slides:
        name, speed = "driver_velocity", quantity("v", link, abs(linkage.speed), "m/s")
    rate = quantity(terms.acceleration, link, abs(driving.acceleration), terms.acceleration_unit)
    change = "speeding_up" if driving.acceleration > 0 else "slowing_down"
    rows = [
        Row(words.say(f"data.{name}"), speed, ("speed",)),
        Row(words.say(f"data.{change}"), rate, ("acceleration",)),
    ]
    if pins := jack_pins(context):
        # A cylinder's length between its pins ties the rod's travel to the scheme.
        length = abs(context.analysis.place(pins[0], 0) - context.analysis.place(pins[1], 0))
        jack = Quantity(context.names.length(*pins), length, "m")
        rows.append(Row(words.say("data.jack_length"), jack))
    return rows


def _frame_rows(context: Context) -> list[Row]:
    linkage, words = context.linkage, context.words
    rows = []
    for name, place in linkage.links[FRAME].points.items():
        meaning = words.say("data.coordinate", point=named(name))
        for axis, value in (("x", place.real), ("y", place.imag)):
            own = quantity(axis, context.names.index(Mark(name)), value, "m")
            rows.append(Row(meaning, own, ("frame", "points", name)))
    for slide in (link.slide for link in linkage.moving if link.slide):
        guide, number, is_fixed = slide.guide, str(slide.on), slide.by == FRAME
        owner = "data.fixed_guide" if is_fixed else "data.moving_guide"
        key = ("frame", "guides") if is_fixed else ("links", str(slide.by), "guides")
        offset = abs((guide.through / guide.direction).imag)
        sizes = {
            "offset": quantity("e", number, offset * (offset > 1e-12), "m"),
            "angle": quantity("γ", number, math.degrees(cmath.phase(guide.direction)), "°"),
        }
        for kind, size in sizes.items():
            rows.append(Row(words.say(f"{owner}_{kind}", link=slide.on, owner=slide.by), size, key))
    return rows


def _size_rows(context: Context, link: Link) -> list[Row]:
    """Each point's distance from the link's first two: enough to draw the link."""
    marks, key = [Mark(name) for name in link.points], ("links", str(link.number))
    meaning = context.words.say("data.length", link=link.number)
    rows = [
        Row(meaning, context.distance(first, second), (*key, "points"))
        for first, second in combinations(marks, 2)
        if first in marks[:2]
    ]
    for name, place in link.points.items() if link.slide and link.slide.by == FRAME else ():
        # Distances between the points do not tell how they stand to the guide.
        meaning = context.words.say("data.point_offset", point=named(name), link=link.number)
        offset = quantity("e", context.names.index(Mark(name)), abs(place.imag), "m")
        rows.append(Row(meaning, offset, (*key, "points", name)))
    if link.mass and marks:
        meaning = context.words.say("data.center", link=link.number)
        rows.append(
            Row(meaning, context.distance(marks[0], center_of(link.number)), (*key, "center"))
        )
    # A point that is named as the centre of mass has its distance listed once.
    return list({row.quantity.symbol: row for row in rows}.values())


def _mass_rows(context: Context, link: Link) -> list[Row]:
    words, number, key = context.words, link.number, ("links", str(link.number))
    rows = [
        Row(words.say("data.mass", link=number), context.mass(number), (*key, "mass")),
        Row(words.say("data.inertia", link=number), context.own_inertia(number), (*key, "inertia")),
    ]
    for each in link.masses:
        for name, own in zip(
            ("point_mass", "point_inertia"), context.point_mass(each), strict=True
        ):
            meaning = words.say(f"data.{name}", link=number, point=named(each.point))
            rows.append(Row(meaning, own, (*key, "masses")))
    for count, rotor in enumerate(link.rotors, 1):
        shaft = rotor.name or words.say("data.shaft", number=count)
        for name, own in zip(("inertia", "ratio"), context.shaft(count, rotor), strict=True):
            meaning = words.say(f"data.shaft_{name}", name=shaft)
            rows.append(Row(meaning, own, ("shafts", str(count - 1), name)))
    return rows


def _launch_rows(context: Context) -> list[Row]:
    launch, terms, words = context.linkage.launch, context.names.driver, context.words
    if launch is None or context.linkage.driving.is_fixed:
        return []
    speed = quantity(terms.speed, "0", launch.speed, terms.speed_unit)
    drive = quantity(terms.load, words.index("driving"), launch.drive or 0, terms.load_unit)
    name = "driving_force" if context.linkage.driving.slides else "given_drive"
    return [
        Row(words.say("data.initial_speed"), speed, ("transient", "initial_speed")),
        Row(words.say(f"data.{name}"), drive, ("transient", "drive")),
    ]


def _friction_rows(context: Context) -> list[Row]:
    friction, say = context.linkage.friction, context.words.say
    if friction is None:
        return []
    values = (
        ("sliding_friction", quantity("f", "", friction.sliding), "sliding"),
        ("turning_friction", quantity("f", "", friction.turning, sup="′"), "turning"),
        ("journal", quantity("r", "", friction.journal_radius, "m"), "journal_radius"),
        ("slider_length", quantity("l", "", friction.slider_length or 0, "m"), "slider_length"),
    )
    rows = [Row(say(f"uses.{name}"), each, ("friction", key)) for name, each, key in values]
    for pin, radius in friction.radii.items():
        own = quantity("r", context.names.index(Mark(pin)), radius, "m")
        rows.append(Row(say("uses.own_journal", point=named(pin)), own, ("friction", "radii", pin)))
    return rows


def _motor_rows(context: Context) -> list[Row]:
    """A motor as its table gives it: by its rated point, its peak point or its curve."""
    motor, words = context.linkage.motor, context.words
    if motor is None:
        return []
    idle, own = rpm(motor.idle_speed), words.index("motor")
    values = {"idle_speed": quantity("n", words.index("no_load"), idle, "rpm")}
    if rating := motor.rating:
        values |= {
            "power": quantity("P", words.index("nameplate"), rating.power, "W"),
            "rated_speed": quantity("n", words.index("nameplate"), rpm(rating.speed), "rpm"),
            "overload": quantity("λ", own, motor.peak_torque * rating.speed / rating.power),
        }
    elif motor.curve is None:
        values |= {
            "peak_speed": quantity(
                "n", words.index("critical"), idle * (1 - motor.peak_slip), "rpm"
            ),
            "peak_torque": quantity("M", "max", motor.peak_torque, "N·m"),
        }
    rows = [
        Row(words.say(f"data.motor_{key}"), each, ("motor", key)) for key, each in values.items()
    ]
    shared = (
        ("rotor_inertia", quantity("J", own, motor.inertia, "kg·m²"), "inertia"),
        ("motor_ratio", quantity("u", "", motor.ratio), "ratio"),
        (
            "drive_efficiency",
            quantity("η", "", motor.efficiency * (motor.efficiency < 1)),
            "efficiency",
        ),
        ("brake", quantity("M", words.index("brake"), motor.brake, "N·m"), "brake"),
    )
    return rows + [
        Row(words.say(f"data.{name}"), each, ("motor", key)) for name, each, key in shared
    ]
