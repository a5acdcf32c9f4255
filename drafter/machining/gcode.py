"""G-code for a three-axis mill. Z = 0 is the top of the blank, and the spindle turns M3."""

import math
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from drafter.frozen import frozen
from drafter.machining.arcs import Contour, Segment
from drafter.machining.dialects import DIALECTS
from drafter.mechanics.outlines import FINEST_TOLERANCE, Machining

# In millimetres. A control may round the ends of a shorter arc together, or past each other,
# and then it cuts a whole circle.
SHORTEST_ARC = 0.01
ON_AXIS = "ON THE AXIS"


@frozen
class ToolPass:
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
    cuts: Sequence[ToolPass],
    machining: Machining,
    tool: float,
    title: str,
    remarks: Sequence[str] = (),
    origin: str = ON_AXIS,
) -> bytes:
    """The G-code program that mills these passes.

    With `machining.compensation` the cuts are the walls themselves, and G41 keeps off them.
    """
    dialect = DIALECTS[machining.control]
    tolerance = 1000 * max(machining.tolerance, FINEST_TOLERANCE.get(machining.control, 0))
    decimals = max(4, math.ceil(-math.log10(tolerance)) + 1)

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
            length = abs(move.end - move.start)
            sagitta = length * abs(move.bulge) / 2
            if (
                sagitta > 0.2 * 10**-decimals
                and length >= SHORTEST_ARC
                and abs(move.curvature) * dialect.longest_radius >= 1
            ):
                code, end = "G3" if move.sweep > 0 else "G2", on_grid(move.end)
                lines.append(f"{code} {xy(end)} {xy(move.center - here, 'I', 'J')}")
                here = end
                continue
            count = math.ceil(math.sqrt(sagitta / (0.1 * tolerance))) or 1
            for end in map(on_grid, [*move.at(np.arange(1, count) / count).tolist(), move.end]):
                if end != here:
                    lines.append(f"G1 {xy(end)}")
                here = end
        return lines

    depth, safe = 1000 * machining.thickness, f"Z{number(1000 * machining.safe_height)}"
    passes = math.ceil(machining.thickness / machining.depth_of_cut - 1e-9)
    feed, plunge = (
        f"F{number(60000 * value)}" for value in (machining.feed, machining.plunge_feed)
    )
    radius = "BY G41 FROM THE TOOL TABLE" if machining.compensation else "ALLOWED FOR IN THE PATH"
    # Each begins with a word of ours: a control obeys comments that begin with MSG and the like.
    comments = [
        f"PART {title}",
        f"END MILL D{number(tool)} MM, RADIUS {radius}",
        f"X0 Y0 {origin}, Z0 ON TOP OF THE BLANK",
        *dialect.cautions,
        *(dialect.compensation_cautions if machining.compensation else ()),
        *remarks,
    ]
    lines = [*dialect.heading, *(f"({_comment(text)})" for text in comments)]
    approach = dialect.start
    for level in range(1, passes + 1):
        for cut in cuts:
            moves = cut.moves
            entry, body = moves[0].start, motions(moves)
            if machining.compensation:
                # Compensation is switched on straight moves, tangent to the lead arcs: a control
                # may find no way for the cutter into a corner there.
                leave = moves[-1].end + cut.lead * moves[-1].tangent(1)
                body = [f"G41 D1 G1 {xy(entry)}", *body, f"G40 G1 {xy(leave)}"]
                entry -= cut.lead * moves[0].tangent(0)
            words = {"xy": xy(entry), "z": safe, "s": f"S{machining.spindle_speed:.0f}"}
            lines += [
                *(line.format_map(words) for line in approach),
                f"G1 Z{number(-depth * level / passes)} {plunge}",
                f"{body[0]} {feed}",
                *body[1:],
                f"G0 {safe}",
            ]
            approach = ("G0 {xy}",)
    return "\n".join([*lines, *dialect.end, ""]).encode("ascii")


_CYRILLIC = dict(
    zip(
        "абвгґдеєжзиіїйклмнопрстуфхцчшщюяыэё",
        "a b v h g d e ie zh z y i i i k l m n o p r s t u f kh ts ch sh shch iu ia y e e".split(),  # noqa: SIM905
        strict=True,
    )
)


def _comment(text: str) -> str:
    """Text for a comment: ASCII with nothing that ends one or that a control would act on."""
    latin = unicodedata.normalize("NFKD", "".join(_CYRILLIC.get(c, c) for c in text.lower()))
    return " ".join(re.sub(r"[^A-Z0-9 .,+=-]", "", latin.upper()).split())[:76]
