"""The outline of each link in its own axes, worked out from its points and guides."""

from collections.abc import Iterable

import numpy as np

from drafter.drawing.masks import convex_hull
from drafter.drawing.shapes import unit
from drafter.figures.symbols import SLIDER
from drafter.frozen import frozen
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, GuideLine, Link, Linkage, Slide
from drafter.mechanics.linkage.pose import Poses, guide_direction, sliding
from drafter.mechanics.plane import dot

Segment = tuple[complex, complex]

RAIL_OVERRUN = SLIDER.real / 2 + 5
CLEAR_OF_SLOT = 24.0
# A cylinder on paper: half its bore, the room past the piston's middle, and that round a pin.
BORE, PAST_PISTON, PAST_PIN = SLIDER.imag / 2 + 1.2, SLIDER.real / 2 + 2.5, 7.0


@frozen
class Body:
    """The lines that draw one link, in its own axes.

    In metres. `block` is the middle of a slider's rectangle, and `rails` are its guides, which
    `brackets` join to the rest. A cylinder's barrel has `walls`, the first of which is its cap.
    """

    bars: tuple[Segment, ...]
    plate: tuple[complex, ...]
    block: complex | None
    rails: dict[Slide, Segment]
    brackets: tuple[Segment, ...]
    walls: tuple[Segment, ...] = ()

    @property
    def lines(self) -> list[Segment]:
        edges = zip(self.plate, self.plate[1:] + self.plate[:1], strict=True)
        return [*self.bars, *self.brackets, *edges, *self.rails.values(), *self.walls]


def shape_bodies(mechanism: Mechanism, turn: Poses, scale: float) -> dict[int, Body]:
    """The body of each link, by its number.

    `turn` holds poses over the driver's whole motion, from which the guides get their lengths.
    """
    links, jack = mechanism.linkage.links, mechanism.structure.jack
    # One instant gives a guide no length of its own.
    overrun = RAIL_OVERRUN * scale * (2 if mechanism.driving.is_instant else 1)
    blocks = {n: _block(mechanism, link, scale) for n, link in links.items() if link.slide}
    if jack:
        blocks[jack.on], bore = _cylinder(mechanism.linkage, turn, jack, scale)
    bodies = {}
    for number, link in links.items():
        slides = [each.slide for each in links.values() if each.slide and each.slide.by == number]
        rails = {
            slide: _rail(turn, slide, blocks[slide.on], overrun)
            for slide in slides
            if slide != jack
        }
        points, block = list(link.points.values()), blocks.get(number)
        walls: tuple[Segment, ...] = ()
        if jack and number == jack.by:
            walls = _walls(bore, scale)
            points = [each for each in points if distance_to([bore], each) > BORE * scale]
        bars: list[Segment] = []
        plate: tuple[complex, ...] = ()
        if block is not None:
            # A slider reaches its points along its axis, then square to it.
            stations = [block.real, *(point.real for point in points)]
            stations += [link.center.real] if link.mass else []
            bars = [(min(stations), max(stations)), *((point.real, point) for point in points)]
            points = [*points, *bars[0]]
        elif number != FRAME and (bent := _along_rail(mechanism.linkage, link, rails, scale)):
            bars, points = bent, list(bent[0])
        elif number != FRAME and points:
            hull = convex_hull(points)
            bars, plate = ([(hull[0], hull[-1])], ()) if len(hull) < 3 else ([], hull)
        carried = rails.values() if number != FRAME and points else ()
        brackets = [_bracket(points, bars, rail) for rail in carried]
        if walls and points:
            brackets.append(min((_bracket(points, bars, wall) for wall in walls), key=_length))
        bodies[number] = Body(
            _visible(bars, scale), plate, block, rails, _visible(brackets, scale), walls
        )
    return bodies


def _along_rail(
    linkage: Linkage, link: Link, rails: dict[Slide, Segment], scale: float
) -> list[Segment]:
    """A guide that runs through its link's only pin reaches a point beside it by a square bar."""
    pins = [at for name, at in link.points.items() if len(linkage.carriers[name]) > 1]
    if len(rails) != 1 or len(pins) != 1 or len(link.points) != 2:
        return []
    guide = next(iter(rails)).guide
    other = sum(link.points.values()) - pins[0]
    foot = pins[0] + guide.direction * float(dot(other - pins[0], guide.direction))
    is_through = abs(((pins[0] - guide.through) / guide.direction).imag) < 0.01 * scale
    return [(pins[0], foot), (foot, other)] if is_through and abs(other - foot) > scale else []


def _cylinder(linkage: Linkage, turn: Poses, jack: Slide, scale: float) -> tuple[complex, Segment]:
    """The piston's middle on the rod, and the barrel's axis from its cap to its mouth.

    The piston never leaves the barrel, and the rod's pin never enters it. Where the stroke is too
    long for that between the pins, the barrel reaches back past its own, as on trunnions.
    """
    guide, barrel, rod = jack.guide, linkage.links[jack.by], linkage.links[jack.on]
    foot = ((barrel.points[first_pin(linkage, barrel)] - guide.through) / guide.direction).real
    eye = rod.points[first_pin(linkage, rod)].real
    spans = sliding(turn, jack).position + eye - foot
    way = 1 if spans.mean() >= 0 else -1
    least, most = float((way * spans).min()), float((way * spans).max())
    spare = (PAST_PISTON + PAST_PIN) * scale
    shortest, longest = most - least + spare, least - spare
    # The rod's origin is the piston, if it can be.
    length = way * eye if shortest <= way * eye <= longest else max(most / 2, shortest)
    cap = min(PAST_PIN * scale, least - length - PAST_PISTON * scale)
    mouth = most - length + PAST_PISTON * scale + (length - shortest) / 3
    start, end = (guide.through + (foot + way * each) * guide.direction for each in (cap, mouth))
    return complex(eye - way * length), (start, end)


def _walls(bore: Segment, scale: float) -> tuple[Segment, ...]:
    """A barrel's cap, its sides, and the lips between which the rod comes out."""
    (cap, mouth), half = bore, 1j * unit(bore[1] - bore[0]) * BORE * scale
    sides = [(cap + each, mouth + each) for each in (half, -half)]
    lips = [(mouth + each, mouth + each / 3) for each in (half, -half)]
    return (cap - half, cap + half), *sides, *lips


def _length(segment: Segment) -> float:
    return abs(segment[1] - segment[0])


def first_pin(linkage: Linkage, link: Link) -> str:
    """The name of a link's first pin, or else of its first point."""
    return min(link.points, key=lambda name: len(linkage.carriers[name]) == 1)


def _visible(bars: list[Segment], scale: float) -> tuple[Segment, ...]:
    return tuple((complex(a), complex(b)) for a, b in bars if abs(b - a) > 0.01 * scale)


def nearest_on(segment: Segment, point: complex) -> complex:
    """The point of a segment that is nearest to `point`."""
    start, along = segment[0], segment[1] - segment[0]
    return start + along * min(max(((point - start) / along).real, 0), 1) if along else start


def distance_to(segments: Iterable[Segment], point: complex) -> float:
    """The distance from a point to the nearest of these segments; infinite with none."""
    return min((abs(point - nearest_on(each, point)) for each in segments), default=np.inf)


def _block(mechanism: Mechanism, link: Link, scale: float) -> complex:
    """The middle of a slider's rectangle: its station, unless that would hide another slider."""
    linkage = mechanism.linkage
    at = station(linkage, link)
    is_shared = any(
        other.slide and _is_ram(link, other) and abs(link.points[name] - at) < SLIDER.real * scale
        for name in link.points
        for other in (linkage.links[number] for number in linkage.carriers[name])
    )
    if not is_shared and not _slots(linkage, link):
        return at
    aside = link.center.real - at.real
    return at + np.copysign(max(abs(aside) * 0.7, CLEAR_OF_SLOT * scale), aside)


def _is_ram(link: Link, other: Link) -> bool:
    """Whether `link` is the ram, of two sliders on one pin.

    That is the one on the frame, or else the one of the higher number.
    """
    first, second = (
        (each.slide is not None and each.slide.by == FRAME, each.number) for each in (link, other)
    )
    return first > second


def station(linkage: Linkage, link: Link) -> complex:
    """Where a slider is driven: the place on its axis of its slot, or else of its first pin."""
    if slots := _slots(linkage, link):
        through, direction = slots[0].through, slots[0].direction
        return complex(through.real - through.imag * direction.real / direction.imag)
    pins = [place for name, place in link.points.items() if len(linkage.carriers[name]) > 1]
    return complex(next(iter(pins or link.points.values()), 0j).real)


def _slots(linkage: Linkage, link: Link) -> list[GuideLine]:
    """The link's own guides that cross its axis. A shallow one would do so far from the link."""
    return [
        other.slide.guide
        for other in linkage.links.values()
        if other.slide
        and other.slide.by == link.number
        and abs(other.slide.guide.direction.imag) > 0.25
    ]


def _rail(turn: Poses, slide: Slide, block: complex, overrun: float) -> Segment:
    guide = slide.guide
    gap = turn[slide.on].at(block).position - turn[slide.by].at(guide.through).position
    along = dot(gap, guide_direction(turn, slide))
    ends = along.min() - overrun, along.max() + overrun
    return guide.through + ends[0] * guide.direction, guide.through + ends[1] * guide.direction


def _bracket(points: list[complex], bars: list[Segment], rail: Segment) -> Segment:
    """The shortest bar that joins a guide to the rest of its link."""
    starts = [*points, *(nearest_on(bar, end) for bar in bars for end in rail)]
    for a, b in bars:
        across = ((b - a) / (rail[1] - rail[0])).imag
        if abs(across) > 1e-9:
            share = ((rail[0] - a) / (rail[1] - rail[0])).imag / across
            starts.append(a + (b - a) * min(max(share, 0), 1))
    options = [(start, nearest_on(rail, start)) for start in starts]
    return min(options, key=_length)
