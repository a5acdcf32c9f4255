"""How each control wants a program to begin and end."""

from drafter.frozen import frozen
from drafter.mechanics.outlines import Control


@frozen
class Dialect:
    """What one CNC control needs in a G-code program.

    Lines before the comments, up to the first plunge, and after the last retract. In `start`, {xy}
    is the place of the first plunge, {z} the safe height and {s} the spindle's speed. Arcs of more
    than `longest_radius` millimetres are cut as chords.
    """

    heading: tuple[str, ...]
    start: tuple[str, ...]
    end: tuple[str, ...] = ("M5", "M30", "%")
    longest_radius: float = 1e5
    cautions: tuple[str, ...] = ()
    compensation_cautions: tuple[str, ...] = ()


_MODES = "G17 G21 G40 G49 G80 G90 G94"
_CHANGE = ("G54", "T1 M6", "{s} M3", "G0 {xy}")
# Here G43 alone moves nothing, so the way down has a line to itself.
_NGC = (_MODES, *_CHANGE, "G43 H1", "G0 {z}")
# Here G43 or G49 without a Z may move the spindle by the tool's length. So G43 has its Z, and
# G49 waits until G28 has taken the spindle up and the offset off.
_ISO = ("G17 G21 G40 G80 G94", "G91 G28 Z0.", "G49 G90", *_CHANGE, "G0 G43 H1 {z}")
# Fanuc reads eight digits, and GRBL's floats hold seven: a far centre loses its micrometres.
_FAR = 2000.0
# Without a tool changer, M6 may leave the spindle where it is.
_CLEAR = ("START WITH THE TOOL ABOVE THE BLANK AND CLAMPS. X AND Y MOVE FIRST",)

DIALECTS: dict[Control, Dialect] = {
    "linuxcnc": Dialect(("%", "(CONTROL LINUXCNC)"), _NGC, cautions=_CLEAR),
    "mach3": Dialect(("%", "(CONTROL MACH3)"), ("G91.1", *_NGC), cautions=_CLEAR),
    "fanuc": Dialect(
        ("%", "O1001 (CONTROL FANUC)"),
        _ISO,
        longest_radius=_FAR,
        compensation_cautions=("D1 AND H1 MUST BE SEPARATE OFFSETS. IF THEY ARE ONE, RENUMBER D1",),
    ),
    "haas": Dialect(("%", "O01001 (CONTROL HAAS)"), _ISO, longest_radius=_FAR),
    # The tool starts where it was zeroed, on the blank. G49 would drop a probed tool length,
    # and GRBL does not wait for the spindle by itself.
    "grbl": Dialect(
        ("(CONTROL GRBL)",),
        ("G17 G21 G90 G94", "G54", "G0 {z}", "{s} M3", "G4 P3.", "G0 {xy}"),
        end=("M5", "M30"),
        longest_radius=_FAR,
    ),
}
