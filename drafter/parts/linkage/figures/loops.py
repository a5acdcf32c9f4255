"""A vector loop of the analytic method, drawn over its links for the note."""

import cmath
import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import shapely

from drafter.drawing import dimensions
from drafter.drawing.figure import Figure
from drafter.drawing.shapes import Arc, Box, Path, Role, bounds, unit
from drafter.drawing.shrinking import TALLEST_LETTERING
from drafter.drawing.sketch import Sketch
from drafter.figures import symbols
from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.mechanics.linkage.model import FRAME
from drafter.mechanics.plane import dot
from drafter.notation import Symbol, joined
from drafter.parts.linkage.figures.names import Names
from drafter.parts.linkage.figures.scheme import Scheme

# The room for the loops of one row, and what each leaves round its corners for lettering.
ROW, MARGIN = 270 + 120j, 50 + 24j
ARC, ARC_STEP, ARC_HEAD, PAST_ARC = 10.0, 6.0, 2.5, 4.0
HEAD, AXIS, GUIDE = 7.5, 12.0, 11.0
# What a link may reach past the loop's corners.
OVERHANG = 14.0
# How near two vectors may run, and how far one is then moved.
NEAREST, ASIDE = 3.0, 16.0
# Loops side by side are lettered alike, even where the page reduces one of them.
LETTERING = TALLEST_LETTERING


@frozen
class LoopArrow:
    """A loop's vector in metres, with its angle from the x axis and the names of its ends."""

    tail: complex
    tip: complex
    name: Symbol
    angle: Quantity | None
    ends: tuple[Symbol | None, Symbol | None]


def loop_scheme(
    names: Names, links: Collection[int], arrows: Sequence[LoopArrow], abreast: int, has_axes: bool
) -> Figure:
    """One loop at the design position, sized for a row of so many."""
    box = Box.around([end for each in arrows for end in (each.tail, each.tip)])
    room = complex(ROW.real / abreast, ROW.imag) - MARGIN
    scale = max(box.width / room.real, box.height / room.imag) or 1.0

    arrows = [replace(each, tail=each.tail / scale, tip=each.tip / scale) for each in arrows]
    corners = shapely.MultiPoint([(k.real / scale, k.imag / scale) for k in box.corners])
    sketch, scheme = Sketch(), Scheme(names, scale, names.analysis.design.index)
    _draw_links(sketch, scheme, sorted(set(links) - {FRAME}), corners.envelope.buffer(OVERHANG))
    middle = sum(each.tail + each.tip for each in arrows) / (2 * len(arrows))
    for each in _parted(sketch, arrows, middle):
        sketch.line(each.tail, each.tip, Role.MAIN)
        if (length := abs(way := each.tip - each.tail)) > HEAD / 2:
            sketch.add(dimensions.head(each.tip, way, Role.MAIN, min(HEAD, 0.7 * length)))
        outward = (each.tail + each.tip) / 2 - middle
        if length > 1:
            sketch.label_line(each.tail, each.tip, each.name, LETTERING, outward)
        else:
            sketch.label(each.tail, each.name, LETTERING, outward, on_leader=True)
    _label_corners(sketch, arrows, middle)
    _draw_angles(sketch, arrows)
    if has_axes:
        _draw_axes(sketch)
    return sketch.finish("loop")


def _parted(sketch: Sketch, arrows: Sequence[LoopArrow], middle: complex) -> list[LoopArrow]:
    """The vectors; one that would run along another is moved out, on extension lines."""
    # A vector with an angle stays at that angle's arc.
    placed: dict[int, LoopArrow] = {}
    for k, each in sorted(enumerate(arrows), key=lambda pair: pair[1].angle is None):
        if any(_hides(each, other) for other in placed.values()):
            aside = 1j * unit(each.tip - each.tail)
            aside *= math.copysign(1, dot((each.tail + each.tip) / 2 - middle, aside))
            while any(_hides(each, other) for other in placed.values()):
                for end in (each.tail, each.tip):
                    sketch.line(end, end + (ASIDE + dimensions.OVERSHOOT) * aside)
                each = replace(each, tail=each.tail + ASIDE * aside, tip=each.tip + ASIDE * aside)
        placed[k] = each
    return [placed[k] for k in range(len(arrows))]


def _hides(a: LoopArrow, b: LoopArrow) -> bool:
    """Whether most of the shorter vector lies too close to the longer to be told from it."""
    short, long = sorted(
        (shapely.LineString([(k.real, k.imag) for k in (each.tail, each.tip)]) for each in (a, b)),
        key=lambda line: line.length,
    )
    hidden = (short & long.buffer(NEAREST, cap_style="flat")).length
    return bool(hidden > max(0.7 * short.length, 2 * HEAD))


def _draw_links(sketch: Sketch, scheme: Scheme, links: list[int], window: shapely.Polygon) -> None:
    """What lies near the loop of the links, their supports and their guides, in thin lines."""

    def is_near(at: complex) -> bool:
        return bool(window.contains(shapely.Point(at.real, at.imag)))

    linkage = scheme.analysis.linkage
    pins: dict[str, complex] = {}
    for number in links:
        link, body = linkage.links[number], scheme.bodies[number]
        own = {name: at for name, at in link.points.items() if len(linkage.carriers[name]) > 1}
        pins |= {name: scheme.at(number, at) for name, at in own.items()}
        is_ram = link.slide is not None and link.slide.by == FRAME
        lines = body.lines
        if is_ram and body.block is not None and not body.rails:
            # Its body would only blot out the vector along its guide.
            lines = [(body.block, at) for at in own.values()]
        for line in lines:
            ends = (scheme.at(number, place) for place in line)
            seen = shapely.LineString([(at.real, at.imag) for at in ends]) & window
            if seen.length:
                sketch.polyline((complex(*each) for each in seen.coords), Role.THIN)
        if body.block is not None and is_near(center := scheme.at(number, body.block)):
            along = scheme.axis(number)
            sketch.cover([symbols.slider(center, along)])
            if is_ram:
                start, end = ((center + k * GUIDE * along) * scheme.scale for k in (-1, 1))
                scheme.draw_fixed_guide(sketch, (start, end))
    pins = {name: at for name, at in pins.items() if is_near(at)}
    for name, at in pins.items():
        if FRAME in linkage.carriers[name]:
            symbols.support(sketch, at)
    sketch.cover([symbols.pin(at) for at in pins.values()])
    sketch.shapes = [
        replace(each, role=Role.THIN)
        if isinstance(each, Path | Arc) and each.role is Role.MAIN
        else each
        for each in sketch.shapes
    ]


def _label_corners(sketch: Sketch, arrows: Sequence[LoopArrow], middle: complex) -> None:
    corners: dict[complex, dict[Symbol, None]] = {}
    for each in arrows:
        for at, name in zip((each.tail, each.tip), each.ends, strict=True):
            if name:
                same = next((spot for spot in corners if abs(spot - at) < 1), at)
                corners.setdefault(same, {})[name] = None
    for at, own in corners.items():
        sketch.label(at, joined(", ", own), LETTERING, at - middle, symbols.PIN_RADIUS + 0.3)


def _draw_angles(sketch: Sketch, arrows: Sequence[LoopArrow]) -> None:
    """Each angle once, at its vector's tail; the lesser of two at one point lies inside."""
    owners = {each.angle: each for each in reversed(arrows) if each.angle}
    drawn: list[tuple[complex, float]] = []
    for angle, arrow in sorted(owners.items(), key=lambda pair: abs(pair[0].value)):
        center, turn = arrow.tail, math.radians(angle.value)
        sweep, sense = abs(turn), math.copysign(1, turn)
        inner = [own for at, own in drawn if abs(center - at) < 1 and own * sense > 0]
        # A narrow angle is shown further out, where it has opened.
        opened = min(2 * ARC_HEAD / max(sweep, 0.01), 2.5 * ARC)
        radius = max(ARC + ARC_STEP * len(inner), opened)
        drawn.append((center, turn))
        along = cmath.rect(1, turn)
        for ray in (1, along):
            sketch.line(center, center + ray * (radius + PAST_ARC))
        if sweep:
            sketch.add(Arc(center, radius, Role.THIN, min(turn, 0.0), sweep))
        if sweep * radius > ARC_HEAD:
            way = 1j * sense * along * cmath.rect(1, -sense * ARC_HEAD / 2 / radius)
            sketch.add(dimensions.head(center + radius * along, way, Role.THIN, ARC_HEAD))
        # An outer arc is named where it has passed the inner ones, and no arc under a support.
        passed = inner[-1] if inner else 0.0
        outward = cmath.rect(1, min((passed + turn) / 2, passed + math.pi / 4))
        sketch.label(center + radius * outward, angle.symbol, LETTERING, outward)


def _draw_axes(sketch: Sketch) -> None:
    """The directions of x and y, to the left of all else."""
    box = bounds(sketch.shapes)
    corner = complex(box.left - AXIS - PAST_ARC, box.bottom)
    for name, way in (("x", 1), ("y", 1j)):
        sketch.line(corner, tip := corner + AXIS * way)
        sketch.add(dimensions.head(tip, way, Role.THIN, ARC_HEAD))
        sketch.label(tip, Symbol(name), LETTERING, 1j)
