"""Dragging a point: which typed sizes place it, and what they become."""

import cmath
import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from drafter.editor.edits import Edit
from drafter.editor.linkage.reading import body_key, entries, latin, mechanism_of
from drafter.editor.values import plain_unit
from drafter.editor.version import Version
from drafter.frozen import frozen
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME
from drafter.problems import Key, refusal
from drafter.reading.fields import listed
from drafter.reading.units import UNITS

# A drag moves a size in round steps of at most this share of the mechanism.
STEP = 0.02


@frozen
class TypedSize:
    """One typed number that places a point, and its value for a place in its link's axes."""

    link: int
    label: str
    key: Key
    typed: Any
    measure: Callable[[complex], float]
    is_angle: bool = False


def sizes_of(version: Version, point: str) -> list[dict[str, Any]]:
    """The fields in which a point's exact sizes are typed, and whether each is a formula."""
    found = []
    for size in _sizes(version, mechanism_of(version), point):
        key, typed, _ = _source(version, size)
        found.append(
            {
                "key": key,
                "label": key[1] if key[0] == "given" else size.label,
                "unit": "°" if size.is_angle else "m",
                "is_formula": plain_unit(typed) is None,
            }
        )
    return found


def drag_point(version: Version, point: str, to: tuple[float, float], place: float) -> Version:
    """Move a point towards a spot, with the driver at `place`. Formulas are left as they are."""
    mechanism = mechanism_of(version)
    poses = mechanism.move(mechanism.driving.from_bare(np.array([place])))
    edits = []
    for size in _sizes(version, mechanism, point):
        key, typed, sign = _source(version, size)
        if (unit := plain_unit(typed)) is None or size.link not in poses:
            continue
        pose = poses[size.link]
        old = size.measure(mechanism.linkage.links[size.link].points[point])
        new = size.measure(complex((complex(*to) - pose.at(0j).position[0]) / pose.axis[0]))
        step = 1 if size.is_angle else 10 ** math.floor(math.log10(STEP * mechanism.linkage.size))
        # A point on an axis stays there while the hand only wavers.
        is_held = not old and abs(new) < (2 if size.is_angle else STEP * mechanism.linkage.size)
        if is_held or not math.isfinite(new) or abs(new - old) < step / 2:
            continue
        unit = unit or ("mm" if not (typed or size.is_angle) else "")
        value = sign * round(new / step) * step / (UNITS[unit][0] if unit else 1)
        number = float(f"{value:.6g}") + 0.0
        edits.append(Edit(key, f"{number:g}{' ' * (unit != '°')}{unit}" if unit else number))
    return version.changed(edits) if edits else version


def _source(version: Version, size: TypedSize) -> tuple[Key, Any, int]:
    """Where a size's number is typed: in [given], if the size is only that name or its negative."""
    key, typed, sign = size.key, size.typed, 1
    for _ in range(len(given := entries(version.data, "given"))):
        text = typed.strip() if isinstance(typed, str) else ""
        is_negative = text.startswith(("-", "−"))
        if (name := text[is_negative:].strip()) not in given:
            break
        key, typed, sign = ("given", name), given[name], -sign if is_negative else sign
        if isinstance(typed, dict):
            key, typed = (*key, "value"), typed.get("value")
    return key, typed, sign


def _sizes(version: Version, mechanism: Mechanism, point: str) -> list[TypedSize]:
    """Those on the frame, or else on the first attached links that carry it."""
    linkage = mechanism.linkage
    if not (carriers := linkage.carriers.get(point)):
        raise refusal("refusals.mend_first")
    groups = [group.numbers for group in mechanism.structure.groups]
    order = [(FRAME,), *[(linkage.driver,)] * (not mechanism.structure.jack), *groups]
    links = next((own for each in order if (own := [k for k in each if k in carriers])), [])
    return [size for link in links for size in _sizes_on(version, mechanism, link, point)]


def _sizes_on(version: Version, mechanism: Mechanism, link: int, point: str) -> Iterator[TypedSize]:
    places, table = mechanism.linkage.links[link].points, (*body_key(link), "points")
    name = next((each for each in entries(version.data, *table) if latin(each) == point), None)
    if name is None or (link != FRAME and not places[point]):
        # A link's origin goes where the rest of the mechanism takes it.
        return
    key, typed = (*table, name), entries(version.data, *table)[name]
    origin = next((each for each, place in places.items() if not place), "")
    if isinstance(typed, list):
        yield TypedSize(link, f"x_{point}", (*key, 0), typed[0], lambda at: at.real)
        yield TypedSize(link, f"y_{point}", (*key, 1), typed[1], lambda at: at.imag)
    elif isinstance(typed, dict):
        bases = [latin(each) for each in listed(typed.get("from", []))] or [origin]
        for k, (base, distance) in enumerate(zip(bases, listed(typed["distance"]), strict=True)):
            own = (*key, "distance", *[k] * isinstance(typed["distance"], list))
            yield TypedSize(
                link, f"l_{base}{point}", own, distance, _distance(places.get(base, 0j))
            )
        if len(bases) == 1:
            start, angle = places.get(bases[0], 0j), typed.get("angle", 0)
            yield TypedSize(
                link,
                f"α_{point}",
                (*key, "angle"),
                angle,
                lambda at: math.degrees(cmath.phase(at - start)),
                True,
            )
    elif link == FRAME:
        yield TypedSize(link, f"x_{point}", key, typed, lambda at: at.real)
    else:
        way = places[point].real
        yield TypedSize(
            link, f"l_{origin}{point}", key, typed, lambda at: math.copysign(abs(at), way)
        )


def _distance(start: complex) -> Callable[[complex], float]:
    return lambda at: abs(at - start)
