"""Keeping apart the lines of links that lie almost on one line."""

from collections.abc import Sequence
from itertools import pairwise

from drafter.drawing.shapes import unit
from drafter.frozen import frozen
from drafter.mechanics.plane import dot
from drafter.parts.linkage.figures.bodies import Segment

# Two lines merge if they run together so far, come so near, and have no more than this slope.
SHORTEST_OVERLAP, NEAREST, STEEPEST = 8.0, 2.0, 0.1
# A joggle stands this far off the other line, and reaches so far past its ends.
JOGGLE, PAST_END = 5.0, 7.0
# A ram's bar is raised whole, so far over its rod, as the real one stands over its guide.
RAM_JOGGLE = 10.0


@frozen
class Bar:
    """A straight line of a link, on paper. It must still pass through the link's `points`.

    A guide or a plate's edge `is_firm`, and cannot be bent. A ram has hatching under it.
    """

    link: int
    line: Segment
    points: tuple[complex, ...]
    is_firm: bool
    is_ram: bool

    @property
    def rank(self) -> tuple[bool, bool, float, int]:
        """Of two bars that merge, the higher in rank gives way."""
        length = round(abs(self.line[1] - self.line[0]), 6)
        return not self.is_firm, self.is_ram, length, self.link


def joggled(bars: Sequence[Bar]) -> dict[int, list[Segment]]:
    """Each link's lines, bent round those of other links that they would merge with."""
    found: dict[int, list[Segment]] = {}
    for bar in bars:
        others = [each.line for each in bars if each.link != bar.link and each.rank < bar.rank]
        lines = [bar.line]
        if not bar.is_firm:
            pieces = [_bent(piece, others, bar.is_ram) for piece in _between_points(bar)]
            if any(len(piece) > 2 for piece in pieces):
                lines = [line for piece in pieces for line in pairwise(piece)]
        found.setdefault(bar.link, []).extend(a for a in lines if abs(a[1] - a[0]) > 1e-6)
    return found


def _between_points(bar: Bar) -> list[Segment]:
    start, end = bar.line
    shares = [(point - start) / (end - start) for point in bar.points]
    inner = {a.real for a in shares if abs(a.imag) < 1e-7 and 1e-6 < a.real < 1 - 1e-6}
    return list(pairwise(start + share * (end - start) for share in (0, *sorted(inner), 1)))


def _bent(line: Segment, others: Sequence[Segment], is_ram: bool) -> list[complex]:
    """The corners of a line with one joggle over all that it merges with; or just its ends."""
    start, end = line if dot(line[1] - line[0], 1 + 0.01j) > 0 else line[::-1]
    along, length = unit(end - start), abs(end - start)
    met = [
        place
        for a, b in others
        for place in _overlap((a - start) / along, (b - start) / along, length)
    ]
    if not met:
        return [start, end]
    if is_ram:
        top = 1j * along * (RAM_JOGGLE + max(0, *(place.imag for place in met)))
        return [start, start + top, end + top, end]
    side = 1 if sum(place.imag for place in met) < 1e-6 else -1
    height = JOGGLE + max(0, *(side * place.imag for place in met))
    first = max(min(place.real for place in met) - PAST_END, 0)
    last = min(max(place.real for place in met) + PAST_END, length)
    slant, top = min(height, (last - first) / 3), 1j * side * height
    corners = 0, first, first + slant + top, last - slant + top, last, length
    return [start + along * corner for corner in corners]


def _overlap(a: complex, b: complex, length: float) -> list[complex]:
    """The ends of the stretch of a–b that merges with the real axis from 0 to `length`, if any."""
    first, last = max(min(a.real, b.real), 0), min(max(a.real, b.real), length)
    if last - first < SHORTEST_OVERLAP or abs(slope := (b - a).imag / (b - a).real) > STEEPEST:
        return []
    near, far = (a.imag + slope * (x - a.real) for x in (first, last))
    is_apart = near * far > 0 and min(abs(near), abs(far)) > NEAREST
    # Lines that open out by more than a joggle are told apart without one.
    is_apart |= abs(slope) > STEEPEST / 2 and max(abs(near), abs(far)) > JOGGLE
    return [] if is_apart else [complex(first, near), complex(last, far)]


def merged(lines: list[Segment]) -> list[Segment]:
    """Overlapping stretches of one straight line as one segment."""
    found: list[Segment] = []
    for line in lines:
        for other in list(found):
            a, b = other
            ends = [(end - a) / (b - a) for end in line]
            shares = sorted(end.real for end in ends)
            if (
                max(abs(end.imag) for end in ends) < 1e-7
                and shares[0] < 1 + 1e-7
                and shares[1] > -1e-7
            ):
                found.remove(other)
                line = a + (b - a) * min(shares[0], 0), a + (b - a) * max(shares[1], 1)
        found.append(line)
    return found
