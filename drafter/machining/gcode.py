"""G-code for a three-axis mill. Z = 0 is the top of the blank, and the spindle turns M3."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from drafter.machining.arcs import Contour, Segment
from drafter.mechanics.outlines import Machining


@dataclass(frozen=True)
class Cut:
    """A closed path with the wall on its right, which makes it climb milling.

    The cutter comes in and goes out on arcs of radius `lead` through `lead_sweep`.
    """

    path: Contour
    lead: float
    lead_sweep: float = math.pi / 2

    @property
    def moves(self) -> Contour:
        if not self.lead:
            return self.path
        start = self.path[0].start
        center = start + 1j * self.lead * self.path[0].tangent(0)
        turn = complex(math.cos(self.lead_sweep), math.sin(self.lead_sweep))
        entry, leave = (center + (start - center) * way for way in (turn.conjugate(), turn))
        return [
            Segment(entry, start, self.lead_sweep),
            *self.path,
            Segment(start, leave, self.lead_sweep),
        ]


def write_gcode(
    cuts: Sequence[Cut], machining: Machining, tool: float, title: str, remarks: Sequence[str] = ()
) -> bytes:
    """With `machining.compensation` the cuts are the walls themselves, and G41 keeps off them."""
    decimals = max(4, math.ceil(-math.log10(1000 * machining.tolerance)) + 1)

    def number(value: float) -> str:
        text = f"{value:.{decimals}f}".rstrip("0")
        return "0." if float(text) == 0 else text

    def xy(point: complex, x: str = "X", y: str = "Y") -> str:
        return f"{x}{number(point.real)} {y}{number(point.imag)}"

    def on_grid(point: complex) -> complex:
        return complex(round(point.real, decimals), round(point.imag, decimals))

    def motions(moves: Contour) -> list[str]:
        lines, here = [], on_grid(moves[0].start)
        for move in moves:
            length, end = abs(move.end - move.start), on_grid(move.end)
            # An arc whose ends round together would be run as a whole circle.
            if length * abs(move.bulge) / 2 > 0.2 * 10**-decimals:
                code = "G3" if move.sweep > 0 else "G2"
                lines.append(f"{code} {xy(end)} {xy(move.center - here, 'I', 'J')}")
            elif end != here:
                lines.append(f"G1 {xy(end)}")
            here = end
        return lines

    depth, safe = 1000 * machining.thickness, f"G0 Z{number(1000 * machining.safe_height)}"
    passes = math.ceil(machining.thickness / machining.depth_of_cut - 1e-9)
    feed, plunge = (
        f"F{number(60000 * value)}" for value in (machining.feed, machining.plunge_feed)
    )
    radius = "BY G41 FROM THE TOOL TABLE" if machining.compensation else "ALLOWED FOR IN THE PATH"
    comments = [
        f"PART {title}",
        f"END MILL D{number(tool)} MM, RADIUS {radius}",
        "X0 Y0 ON THE AXIS, Z0 ON TOP OF THE BLANK",
        *remarks,
    ]
    lines = ["%", *(f"({_comment(text)})" for text in comments)]
    lines += [
        "G17 G21 G40 G49 G80 G90 G94",
        "G54",
        "T1 M6",
        f"G43 H1 {safe}",
        f"S{machining.spindle_speed:.0f} M3",
    ]
    for level in range(1, passes + 1):
        for cut in cuts:
            moves = cut.moves
            down, body = f"G1 Z{number(-depth * level / passes)} {plunge}", motions(moves)
            if machining.compensation:
                # Compensation is switched on a straight move, well clear of the wall.
                clear = moves[0].start + 1j * cut.lead * moves[0].tangent(0)
                lines += [
                    f"G0 {xy(clear)}",
                    down,
                    f"G41 D1 G1 {xy(moves[0].start)} {feed}",
                    *body,
                    f"G40 G1 {xy(clear)}",
                ]
            else:
                lines += [f"G0 {xy(moves[0].start)}", down, f"{body[0]} {feed}", *body[1:]]
            lines.append(safe)
    return "\n".join([*lines, "M5", "M30", "%", ""]).encode("ascii")


_CYRILLIC = dict(
    zip(
        "абвгґдеєжзиіїйклмнопрстуфхцчшщюяыэё",
        "a b v h g d e ie zh z y i i i k l m n o p r s t u f kh ts ch sh shch iu ia y e e".split(),  # noqa: SIM905
        strict=True,
    )
)


def _comment(text: str) -> str:
    """Plain ASCII with nothing that ends a comment or that a control would act on."""
    latin = unicodedata.normalize("NFKD", "".join(_CYRILLIC.get(c, c) for c in text.lower()))
    return " ".join(re.sub(r"[^A-Z0-9 .,+=-]", "", latin.upper()).split())[:76]
