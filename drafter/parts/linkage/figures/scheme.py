"""The kinematic scheme of a linkage at any of its positions, whole or in part."""

from collections.abc import Collection, Mapping
from dataclasses import field
from functools import cached_property, lru_cache

import numpy as np

from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Box, Role, unit
from drafter.drawing.sketch import Sketch
from drafter.figures import symbols
from drafter.frozen import frozen
from drafter.mechanics.linkage.analysis import PositionAnalysis, pick
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import FRAME, Mark, Slide, Touch, center_of
from drafter.mechanics.plane import dot
from drafter.notation import Symbol, Words, joined
from drafter.parts.linkage.figures.bodies import (
    Body,
    Segment,
    distance_to,
    nearest_on,
    shape_bodies,
    station,
)
from drafter.parts.linkage.figures.joggles import Bar, joggled, merged
from drafter.parts.linkage.figures.names import Names
from drafter.parts.linkage.figures.sweep import pitch_curve, swept_poses

PLATE_HATCH = 3.5
TURN_ARROW = 16.0
MASS_RADIUS = 3.0
SHARES = (0.35, 0.25, 0.45, 0.65, 0.75, 0.55, 0.15, 0.85)


@frozen
class Scheme:
    """Draws the mechanism at the position `index`. `shifts` moves links aside, on paper."""

    names: Names
    scale: float
    index: int
    shifts: Mapping[int, complex] = field(default_factory=dict)

    @property
    def analysis(self) -> PositionAnalysis:
        return self.names.analysis

    @cached_property
    def bodies(self) -> dict[int, Body]:
        return _bodies(self.analysis.mechanism, self.scale)

    def at(self, link: int, place: complex) -> complex:
        position = self.analysis.poses[link].at(place).position
        return pick(position, self.index) / self.scale + self.shifts.get(link, 0)

    def mark(self, mark: Mark, link: int = FRAME) -> complex:
        return self.analysis.place(mark, self.index) / self.scale + self.shifts.get(link, 0)

    def axis(self, link: int) -> complex:
        return pick(self.analysis.poses[link].axis, self.index)

    def lines(self, link: int) -> list[Segment]:
        return [(self.at(link, a), self.at(link, b)) for a, b in self.bodies[link].lines]

    def drawn_lines(self, links: Collection[int]) -> dict[int, list[Segment]]:
        """The main lines of these links together, with joggles where they would merge."""
        linkage, jack = self.analysis.linkage, self.analysis.mechanism.structure.jack
        bars = []
        for number in (each for each in links if each != FRAME):
            link, body = linkage.links[number], self.bodies[number]
            firm = [a + b for a, b in body.lines if (a, b) not in (*body.bars, *body.brackets)]
            places = (*link.points.values(), body.block)
            points = tuple(self.at(number, place) for place in places if place is not None)
            is_jack = jack is not None and number in (jack.by, jack.on)
            is_ram = link.slide is not None and link.slide.by == FRAME
            for line in merged(self.lines(number)):
                is_firm = any(distance_to([line], self.at(number, a / 2)) < 0.01 for a in firm)
                bars.append(Bar(number, line, points, is_firm or is_jack, is_ram))
        return {number: [] for number in links} | joggled(bars)

    @cached_property
    def _all_lines(self) -> dict[int, list[Segment]]:
        return {link: self.lines(link) for link in self.bodies}

    def clearance(self, spot: complex, but: int | None = None) -> float:
        """The distance to the nearest line of any link but this one."""
        others = (lines for link, lines in self._all_lines.items() if link != but)
        return distance_to((line for lines in others for line in lines), spot)

    def draw_outline(self, sketch: Sketch, role: Role) -> None:
        """A position in thin lines. Sliders on the frame would only blot out their guides."""
        linkage, jack = self.analysis.linkage, self.analysis.mechanism.structure.jack
        for link in linkage.moving:
            body, number = self.bodies[link.number], link.number
            is_ram = link.slide is not None and link.slide.by == FRAME
            if role is Role.EXTREME and body.block is not None and not self._is_rod(number):
                sketch.add(
                    symbols.slider(self.at(number, body.block), self.axis(number), Role.THIN)
                )
            lines = [*body.rails.values(), *body.brackets] if is_ram else body.lines
            if is_ram and role is Role.EXTREME and body.block is not None:
                tie = station(linkage, link), body.block
                lines += [tie] if tie[0] != tie[1] else []
            if jack and body.walls:
                # A cylinder is shown by its axis.
                lines = [line for line in lines if line not in body.walls]
                piston = self.at(jack.on, self.bodies[jack.on].block or 0j)
                sketch.line(self.at(number, sum(body.walls[0]) / 2), piston, role)
            for start, end in merged(lines):
                sketch.line(self.at(number, start), self.at(number, end), role)
        for name, carriers in linkage.carriers.items():
            if len(carriers) > 1 and FRAME not in carriers:
                sketch.circle(self.mark(Mark(name)), symbols.THIN_PIN)

    def draw(self, sketch: Sketch, links: Collection[int], pivots: Collection[str] = ()) -> None:
        """These links in main lines with their symbols; the frame only if it is among them."""
        linkage, moving = self.analysis.linkage, [link for link in links if link != FRAME]
        lines = self.drawn_lines(links)
        for number in moving:
            if plate := self.bodies[number].plate:
                sketch.hatch((self.at(number, corner) for corner in plate), PLATE_HATCH)
            for start, end in lines[number]:
                sketch.line(start, end, Role.MAIN)
        if FRAME in links:
            if moving:
                self._draw_leads(sketch)
            pivots = [n for n in linkage.links[FRAME].points if len(linkage.carriers[n]) > 1]
            for rail in merged(list(self.bodies[FRAME].rails.values())):
                self.draw_fixed_guide(sketch, rail)
        for name in pivots:
            symbols.support(sketch, self.mark(Mark(name)), self._free_side(name))

        sliders = [(n, block) for n in moving if (block := self.bodies[n].block) is not None]
        for number, block in sliders:
            sketch.cover([symbols.slider(self.at(number, block), self.axis(number))])
        for number, block in sliders:
            for name, place in linkage.links[number].points.items():
                if abs(place.real - block.real) < 1e-9 and len(linkage.carriers[name]) > 1:
                    sketch.line(self.at(number, block), self.at(number, place), Role.MAIN)
        pins = {
            (name, self.shifts.get(number, 0)): self.mark(Mark(name), number)
            for number in moving
            for name in linkage.links[number].points
            if len(linkage.carriers[name]) > 1
        }
        sketch.cover([symbols.pin(at) for at in pins.values()])

    def label(self, sketch: Sketch, links: Collection[int], centers: bool = True) -> None:
        """Point letters and link numbers."""
        linkage, lines = self.analysis.linkage, self.drawn_lines(links)
        spots: list[tuple[complex, bool, list[Words]]] = []
        for number in links:
            link = linkage.links[number]
            marks = [Mark(name) for name in link.points]
            if centers and center_of(number) in self.analysis.velocities.images:
                marks.append(center_of(number))
                self._tie_center(sketch, number, lines[number])
            for mark in marks:
                at, symbol = self.mark(mark, number), self.names.point(mark)
                is_pin = not mark.center and len(linkage.carriers[mark.name]) > 1
                same = next((names for spot, _, names in spots if abs(spot - at) < 1), None)
                if same is None:
                    spots.append((at, is_pin, [symbol]))
                elif symbol not in same:
                    same.append(symbol)
        middle = Box.around([at for at, _, _ in spots] or [0j]).center
        for at, is_pin, names in spots:
            if not is_pin:
                sketch.dot(at)
            clearance = symbols.PIN_RADIUS + 0.3 if is_pin else 0.8
            sketch.label(at, joined(", ", names), LARGE, at - middle, clearance)
        for number in links:
            for each in linkage.links[number].masses if centers else ():
                at, index = self.mark(Mark(each.point), number), self.names.index(Mark(each.point))
                sketch.circle(at, MASS_RADIUS, Role.MAIN)
                sketch.label(at, Symbol("m", index), LARGE, -1j, MASS_RADIUS + 0.5)
            if number != FRAME:
                start, end = self._handle(number, lines[number])
                sketch.label_line(start, end, str(number), LARGE, start - middle, on_leader=True)

    def draw_turning(self, sketch: Sketch, only: Collection[int] = ()) -> None:
        """Arrows for ω and ε across each link that turns on its own, where it is least busy.

        A sliding driver gets its velocity and acceleration.
        """
        analysis = self.analysis
        busy = [self.mark(mark) for mark in analysis.velocities.images]
        # The links' numbers stand there.
        lines = self.drawn_lines([link.number for link in analysis.linkage.moving])
        busy += [sum(self._handle(number, own)) / 2 for number, own in lines.items()]
        if analysis.linkage.driving.slides and (not only or analysis.linkage.driver in only):
            busy.append(self._draw_sliding(sketch))
        plans = [("ω", analysis.velocities), ("ε", analysis.accelerations)]
        for number in only or [link.number for link in analysis.linkage.moving]:
            if self.bodies[number].block is not None or not analysis.poses[number].turns:
                continue
            base = self.mark(next(m for m in analysis.velocities.bases[number] if not m.rays))
            arm = max(
                (end - base for line in self.lines(number) for end in line), key=abs, default=20
            )
            spots = [base + unit(arm) * max(share * abs(arm), 12 + 8 * share) for share in SHARES]
            spots = [_on_link(lines[number], base, spot) for spot in spots]
            for letter, plan in plans:
                if rate := plan.rate(number)[self.index]:
                    middle = max(spots, key=lambda spot: self._room(spot, number, busy, 20))
                    busy.append(middle)
                    tip = sketch.turning_arrow(base, middle, TURN_ARROW, rate)
                    sketch.label(tip, Symbol(letter, str(number)), LARGE, tip - middle)

    def draw_special_points(self, sketch: Sketch, links: Collection[int]) -> None:
        for mark in self.analysis.velocities.images:
            if mark.rays and mark.link in links:
                for ray in mark.rays:
                    sketch.line(self.mark(Mark(ray.through)), self.mark(mark), Role.DASHED)
                sketch.dot(self.mark(mark))
                sketch.label(self.mark(mark), self.names.point(mark), LARGE)

    def draw_guide_axis(self, sketch: Sketch, slide: Slide, link: int) -> None:
        """What is left of a guide when its slider is drawn apart."""
        if link == slide.on and (block := self.bodies[link].block) is not None:
            center, reach = self.at(link, block), 18 * self.axis(link)
            sketch.line(center - reach, center + reach, Role.AXIS)

    def _draw_sliding(self, sketch: Sketch) -> complex:
        """Arrows beside a sliding driver, on the side that is freer; returns the slider's place."""
        analysis, number = self.analysis, self.analysis.linkage.driver
        along, center = self.axis(number), self.at(number, self.bodies[number].block or 0j)
        # A fixed guide's hatching is under it.
        up = 1j * along * (1 if dot(along, 1 + 0.01j) > 0 else -1)
        side = max((up, -up), key=lambda way: min(self.clearance(center + 14 * way, number), 8))
        plans = ("v", analysis.velocities), ("a", analysis.accelerations)
        for row, (letter, plan) in enumerate(plans):
            if rate := plan.speed[self.index]:
                middle = center + (10 + 11 * row) * side
                half = along * np.sign(rate) * TURN_ARROW / 2
                sketch.vector(middle - half, middle + half)
                symbol = Symbol(letter, str(number))
                sketch.label_line(middle - half, middle + half, symbol, LARGE, side)
        return center

    def _is_rod(self, number: int) -> bool:
        jack = self.analysis.mechanism.structure.jack
        return jack is not None and number == jack.on

    def _draw_leads(self, sketch: Sketch) -> None:
        """A cam by its pitch curve, and a transmission by its pitch circles."""
        for pair in (each.pair for each in self.analysis.linkage.leads):
            if isinstance(pair, Touch):
                origin, path = self.at(pair.by, 0j), pitch_curve(self.analysis.mechanism, pair)
                sketch.curve(
                    origin + path * self.axis(pair.by) / self.scale,
                    Role.MAIN if pair.by else Role.AXIS,
                )
                continue
            first, second = (
                self.mark(Mark(name)) for name in (self.analysis.mechanism.pivot, pair.point)
            )
            # Cranks that turn the same way have an idler between them.
            apart = abs(second - first) * (1 if pair.ratio < 0 else 0.6)
            radius = apart / (1 + abs(pair.ratio))
            if apart:
                sketch.circle(first, apart - radius, Role.AXIS)
                sketch.circle(second, radius, Role.AXIS)
            if apart and pair.ratio > 0:
                sketch.circle(
                    first + unit(second - first) * (apart * 4 / 3 - radius), apart / 3, Role.AXIS
                )

    def _handle(self, number: int, lines: list[Segment]) -> Segment:
        """The stretch of a link from which its number's leader may start."""
        body = self.bodies[number]
        if body.block is not None and self._is_rod(number):
            # Its piston is inside the barrel.
            eye = self.at(
                number, station(self.analysis.linkage, self.analysis.linkage.links[number])
            )
            back = self.at(number, body.block) - eye
            return eye + 0.1 * back, eye + 0.3 * back
        if body.block is not None:
            corners = symbols.slider(self.at(number, body.block), self.axis(number)).points
            upper = (corners[0], corners[1]), (corners[2], corners[3])
            return max(upper, key=lambda edge: round((edge[0] + edge[1]).imag, 6))
        point = self.at(number, self.analysis.linkage.links[number].center)
        a, b = max(lines, key=lambda ab: abs(ab[1] - ab[0]), default=(point, point + 1))
        spots = [a + share * (b - a) for share in (0.8, 0.65, 0.2, 0.35, 0.5, 0.92)]
        marks = [self.mark(mark, number) for mark in self.analysis.velocities.images]
        best = max(spots, key=lambda spot: self._room(spot, number, marks, 12))
        return best - 0.18 * (b - a), best + 0.18 * (b - a)

    def _room(self, spot: complex, number: int, marks: list[complex], enough: float) -> float:
        """How far a place on a link is from the marks, and from other links, which matter less."""
        gap = self.clearance(spot, but=number)
        return min(enough, *(abs(spot - mark) for mark in marks), 1.5 * gap + 4)

    def _tie_center(self, sketch: Sketch, number: int, lines: list[Segment]) -> None:
        """A thin line to a centre of mass that lies off its link."""
        center = self.mark(center_of(number), number)
        link, body = self.analysis.linkage.links[number], self.bodies[number]
        near = [nearest_on(line, center) for line in lines]
        near += [self.at(number, place) for place in link.points.values()]
        edges = zip(body.plate, body.plate[1:] + body.plate[:1], strict=True)
        is_inside = len({((link.center - a) / (b - a)).imag > 0 for a, b in edges}) == 1
        if near and not is_inside:
            sketch.line(min(near, key=lambda spot: abs(spot - center)), center)

    def draw_fixed_guide(self, sketch: Sketch, rail: Segment) -> None:
        start, end = (place / self.scale for place in rail)
        if dot(end - start, 1 + 0.01j) < 0:
            start, end = end, start
        under = -0.5j * symbols.SLIDER.imag * unit(end - start)
        sketch.line(start, end, Role.AXIS)
        symbols.ground(sketch, start + under, end + under)

    def _free_side(self, name: str) -> complex:
        """Down, unless the links hang that way from their pivot."""
        linkage, turn = self.analysis.linkage, swept_poses(self.analysis.mechanism)
        pivot, pull = linkage.links[FRAME].points[name], 0j
        for number in linkage.carriers[name][1:]:
            ends = [end for line in self.bodies[number].lines for end in line]
            arms = [turn[number].at(end).position.mean() - pivot for end in ends]
            longest = max(
                (abs(end - linkage.links[number].points[name]) for end in ends), default=1
            )
            pull += max(arms, key=abs, default=0j) / longest
        return 1j if pull.imag < -0.6 else -1j


def _on_link(lines: list[Segment], base: complex, spot: complex) -> complex:
    """The nearest place on a bent link, unless an arrow about `base` would be too tight there."""
    places = (nearest_on(line, spot) for line in lines)
    nearest = min(places, key=lambda place: abs(place - spot), default=spot)
    return nearest if abs(nearest - base) >= TURN_ARROW else spot


@lru_cache(maxsize=16)
def _bodies(mechanism: Mechanism, scale: float) -> dict[int, Body]:
    return shape_bodies(mechanism, swept_poses(mechanism), scale)
