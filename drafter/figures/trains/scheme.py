"""A train's scheme from the side: its wheels, shafts and bearings, and the arrows of their senses.

A positive speed is counter-clockwise as seen from the right, from above, or from the front.
"""

import cmath

from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Box, Role, bounds, unit
from drafter.drawing.sketch import Sketch
from drafter.figures import symbols
from drafter.figures.trains.ordering import best_ordering
from drafter.figures.trains.routing import (
    BUSH,
    DRUM,
    OVERHANG,
    WALL,
    Hub,
    Routing,
    is_grounded,
)
from drafter.figures.trains.views import Crossing, TrainView
from drafter.frozen import frozen
from drafter.mechanics.trains.model import TrainMesh
from drafter.mechanics.trains.solution import TrainSolution
from drafter.notation import named

TICK, BEARING, ARROW, WORM_LENGTH = 2.5, 3.5, 12.0, 11.0


@frozen
class _ViewPaper:
    """A view's own axes on a sketch. One that hangs on a bevel pair has x and y exchanged."""

    sketch: Sketch
    origin: complex = 0j
    hand: int = 1

    def at(self, point: complex) -> complex:
        return self.origin + (point if self.hand > 0 else 1j * complex(point).conjugate())

    def line(self, start: complex, end: complex, role: Role = Role.MAIN) -> None:
        self.sketch.line(self.at(start), self.at(end), role)

    def ground(self, middle: complex, half: float, away: complex) -> None:
        """A fixed surface, hatched on the side `away`."""
        ends = self.at(middle - 1j * away * half), self.at(middle + 1j * away * half)
        symbols.ground(self.sketch, *ends[:: self.hand])

    def name(self, start: complex, end: complex, name: str, prefer: complex = -1) -> None:
        side = self.at(prefer) - self.origin
        self.sketch.label_line(self.at(start), self.at(end), named(name), LARGE, side, True)

    def arrow(self, middle: complex, axis: complex, speed: float, room: float) -> None:
        """How the near side of a wheel moves, if it turns about this direction."""
        if speed:
            along = -1j * unit(speed * (self.at(axis) - self.origin)) * min(ARROW, max(room, 7)) / 2
            self.sketch.vector(self.at(middle) - along, self.at(middle) + along)


def draw_scheme(sketch: Sketch, solution: TrainSolution, view: TrainView, scale: float) -> Routing:
    """Draw a view, and those that hang on it, with each axis at its height."""
    _draw(_ViewPaper(sketch), solution, routing := _routed(view, scale, 0, 1))
    return routing


def _routed(view: TrainView, scale: float, entry_side: int, hand: int) -> Routing:
    return Routing(view, *best_ordering(view, entry_side, hand), scale, hand)


def _draw(paper: _ViewPaper, solution: TrainSolution, routing: Routing) -> None:
    view, train = routing.view, routing.train
    for level in routing.levels:
        for low, high in routing.pieces(level):
            paper.line(complex(low, level.at), complex(high, level.at))
    for _, x, low, high, is_drawn in dict.fromkeys(routing.uprights):
        if is_drawn:
            paper.line(complex(x, low), complex(x, high))
    for wheel in (each for plane in view.planes for each in plane):
        _wheel(paper, solution, routing, wheel)
    for carrier in view.carriers:
        _carrier(paper, routing, carrier)
    taken: list[Box] = []
    for hub in routing.hubs.values():
        if is_grounded(view, hub.body):
            _wall(paper, hub, routing.sides.get(hub.body, 1))
        elif not train.holder[hub.body]:
            _bearings(paper, routing, hub, taken)
    for crossing in view.crossings:
        (_worm if crossing.is_worm else _bevel)(paper, solution, routing, crossing)
    for crossing, branch in view.branches.items():
        _hang(paper, solution, routing, crossing, branch)


def _wheel(
    paper: _ViewPaper,
    solution: TrainSolution,
    routing: Routing,
    wheel: str,
    apex: float | None = None,
) -> None:
    """The teeth, the name and the arrow of a wheel that is seen edge-on; a bevel one's lean."""
    train, center = routing.train, complex(routing.x[wheel], routing.y[wheel])
    is_held = is_grounded(routing.view, wheel)
    for side in (1, -1):
        rim = center + 1j * side * routing.rim(wheel, side)
        tick = TICK * (1 if apex is None else _lean(rim - complex(apex, center.imag)))
        paper.line(rim - tick, rim + tick)
        if is_held and wheel in train.rings:
            paper.ground(center + 1j * side * (routing.rim(wheel, 1) + DRUM), WALL, 1j * side)
    radius, outward = routing.rim(wheel, 1), -1 if apex is None or center.real < apex else 1
    if wheel in train.rings:
        paper.name(center + 1j * (radius + 2), center + 1j * (radius + DRUM - 1), wheel)
    else:
        paper.name(center + 0.45j * radius, center + 0.85j * radius, wheel, outward)
    if any(mesh.kind != "spur" for mesh in train.meshes) and not train.holder[wheel]:
        depth = radius if wheel in train.rings else max(0.6 * radius, 11)
        paper.arrow(
            center + 5 * outward - 1j * depth, 1, solution.motion.speeds[wheel], 0.6 * radius
        )


def _lean(from_apex: complex) -> complex:
    """A bevel wheel's teeth are drawn at 45°, as those of a flat one would not be seen."""
    return 1 + 1j if from_apex.real * from_apex.imag > 0 else 1 - 1j


def _carrier(paper: _ViewPaper, routing: Routing, carrier: str) -> None:
    x, y, pins = routing.x[carrier], routing.y[carrier], routing.arms[carrier]
    is_held = is_grounded(routing.view, carrier)
    for pin in (complex(x, each) for each in pins):
        paper.line(pin - BEARING - 1, pin + BEARING + 1)
        _bush(paper, pin, 1, BUSH, is_held)
    top = max(pins, default=y + 20)
    if is_held:
        paper.name(complex(x - 1, top + BUSH), complex(x + 1, top + BUSH), carrier, 1j)
    else:
        paper.name(complex(x, y + 0.4 * (top - y)), complex(x, y + 0.8 * (top - y)), carrier, 1)


def _bush(paper: _ViewPaper, middle: complex, along: complex, radius: float, is_held: bool) -> None:
    for away in (1j * along, -1j * along):
        if is_held:
            paper.ground(middle + radius * away, BEARING, away)
        else:
            side = middle + radius * away
            paper.line(side - BEARING * along, side + BEARING * along)


def _wall(paper: _ViewPaper, hub: Hub, side: int) -> None:
    """The frame at the end of a fixed wheel's hub."""
    if hub.end is not None:
        for half in (1, -1):
            middle = complex(hub.end, hub.height + half * (hub.radius + WALL / 2))
            paper.ground(middle, WALL / 2, side)


def _bearings(paper: _ViewPaper, routing: Routing, hub: Hub, taken: list[Box]) -> None:
    """The first and the last bearing for which there is room, with the shaft led on to them."""
    (low, high), seats, y = hub.span, sorted(hub.seats), hub.height
    worms = {
        routing.x[a.first]: _half_length(routing, a.first)
        for a in routing.train.meshes
        if a.kind == "worm" and a.first in routing.view.members
    }
    places = [a + side * (11 + worms.get(a, 0)) for a in seats for side in (-1, 1)]
    if hub.end is not None:
        places.append(hub.end - 8 * routing.sides[hub.body])
    others = [each for each in routing.hubs.values() if each.axis == hub.axis and each is not hub]
    inner = {hub.body, *(each.body for each in others if each.level < hub.level)}

    def box(x: float) -> Box:
        return Box(x - BEARING - 2, y - hub.radius - 6, x + BEARING + 2, y + hub.radius + 6)

    def is_free(x: float) -> bool:
        own = box(x)
        things = [Box(a.at, a.low, a.at, a.high) for a in routing.uprights]
        things += [Box(a.low, a.at, a.high, a.at) for a in routing.levels if a.body not in inner]
        things += [Box(a, y, b, y) for a, b, _ in routing.covers[hub.axis]]
        things += [Box(a - half, y, a + half, y) for a, half in worms.items() if a in seats]
        return not any(
            a.left < own.right and own.left < a.right and a.bottom < own.top and own.bottom < a.top
            for a in [*things, *taken]
        )

    for pick in (min, max):
        if free := [x for x in places if is_free(x)]:
            x = pick(free)
            places = [each for each in places if any(x < seat < each for seat in seats)]
            taken.append(box(x))
            _bush(paper, complex(x, y), 1, hub.radius + BUSH, is_held=True)
            for level in {y - hub.radius, y + hub.radius}:
                paper.line(complex(min(low, x - BEARING - 1.5), level), complex(low, level))
                paper.line(complex(high, level), complex(max(high, x + BEARING + 1.5), level))


def _bevel(
    paper: _ViewPaper, solution: TrainSolution, routing: Routing, crossing: Crossing
) -> None:
    """Bevel wheels, with their mates on a short shaft across the view."""
    side, x, train = routing.sides.get(crossing, 1), routing.apexes[crossing], routing.train
    apex, out = complex(x, routing.y[crossing.meshes[0][1]]), 1j * side
    for own in dict.fromkeys(own for _, own in crossing.meshes):
        _wheel(paper, solution, routing, own, x)
    depths = {mesh.mate(own): routing.reach(own) for mesh, own in crossing.meshes}
    for mate, depth in depths.items():
        center, radius = apex + out * depth, routing.reach(mate)
        paper.line(center - radius, center + radius)
        for rim in (center - radius, center + radius):
            paper.line(rim - TICK * _lean(rim - apex), rim + TICK * _lean(rim - apex))
        paper.name(center - 0.8 * radius, center - 0.4 * radius, mate, -out)
        middle = center + 4 * out + max(0.55 * radius, 8)
        paper.arrow(middle, 1j, solution.motion.speeds[mate], 0.6 * radius)
    near, far, carrier = min(depths.values()), max(depths.values()), train.holder[crossing.mates[0]]
    paper.line(apex + out * near, apex + out * (far + OVERHANG + 2))
    if is_grounded(routing.view, crossing.mates[0]):
        paper.ground(apex + out * (far + OVERHANG + 2), WALL, out)
    elif crossing not in routing.view.branches:
        is_held = not carrier or is_grounded(routing.view, carrier)
        _bush(paper, apex + out * (far + 2 * DRUM), 1j, BUSH, is_held)


def _hang(
    paper: _ViewPaper,
    solution: TrainSolution,
    routing: Routing,
    crossing: Crossing,
    branch: TrainView,
) -> None:
    """Lead a bevel mate's shaft on past all that is drawn, to the view that it belongs to."""
    side, own = routing.sides.get(crossing, 1), crossing.meshes[0][1]
    start = complex(
        routing.apexes[crossing], routing.y[own] + side * (routing.reach(own) + OVERHANG)
    )
    out, tail = paper.at(1j * side) - paper.origin, paper.at(start)
    clear = max(((corner - tail) / out).real for corner in bounds(paper.sketch.shapes).corners)
    paper.sketch.line(tail, tail + out * clear, Role.MAIN)
    routed = _routed(branch, routing.scale, -side, -paper.hand)
    hub = routed.hub(crossing.mates[0])
    entry = _ViewPaper(paper.sketch, 0j, -paper.hand).at(complex(hub.end or 0, hub.height))
    _draw(_ViewPaper(paper.sketch, tail + out * clear - entry, -paper.hand), solution, routed)


def _worm(paper: _ViewPaper, solution: TrainSolution, routing: Routing, crossing: Crossing) -> None:
    """A worm or its wheel, with the other seen along its axis as a circle."""
    ((mesh, own),) = crossing.meshes
    mate, out = mesh.mate(own), -1j * paper.hand
    middle = complex(routing.x[own], routing.y[own])
    if own == mesh.first:
        _thread(paper, routing, mesh, middle)
        at = middle - out * (routing.reach(own) + 9) - WORM_LENGTH / 2
        paper.arrow(at, 1, solution.motion.speeds[own], ARROW)
    else:
        _wheel(paper, solution, routing, own)
    radius = routing.reach(mate)
    center = paper.at(middle + out * (routing.reach(own) + radius))
    paper.sketch.circle(center, radius, Role.MAIN)
    for along in (1, 1j):
        paper.sketch.line(center - along * (radius + 2), center + along * (radius + 2), Role.AXIS)
    spot = center + cmath.rect(radius, -0.7)
    paper.sketch.label_line(spot, spot + 0.01, named(mate), LARGE, on_leader=True)
    if speed := solution.motion.speeds[mate]:
        arc = center + cmath.rect(radius + 4, -2.4)
        paper.sketch.turning_arrow(center, arc, ARROW + radius / 4, speed)


def _half_length(routing: Routing, worm: str) -> float:
    """Of a worm: it is longer than it is thick, and stays over its wheel."""
    wheel = routing.train.meshes_of(worm)[0].second
    return max(WORM_LENGTH, min(1.5 * routing.reach(worm), routing.reach(wheel) / 2))


def _thread(paper: _ViewPaper, routing: Routing, mesh: TrainMesh, middle: complex) -> None:
    radius, half = routing.reach(mesh.first), _half_length(routing, mesh.first)
    corners = Box(-half, -radius, half, radius).corners
    paper.sketch.polyline((paper.at(middle + each) for each in corners), Role.MAIN, closed=True)
    lean = complex(-0.18 * half * mesh.sign * paper.hand, radius)
    for shift in (-0.55 * half, 0, 0.55 * half):
        paper.line(middle + shift - lean, middle + shift + lean, Role.THIN)
    top = middle + 1j * paper.hand * radius
    paper.name(top + half / 2, top + half, mesh.first, 1j * paper.hand)
