"""The kinematics sheet."""

from functools import partial

from drafter.drawing.blocks import series
from drafter.drawing.layouts import (
    Drawing,
    Piece,
    column,
    drawing,
    figures_in,
    flow,
    nest,
    row,
    sheets,
)
from drafter.drawing.scales import Scale
from drafter.figures.position_tables import position_table
from drafter.frozen import frozen
from drafter.parts.linkage.figures.columns import velocity_columns
from drafter.parts.linkage.figures.diagrams import (
    ORDINATES,
    DiagramScales,
    abscissa_of,
    diagram_scales,
    kinematic_diagrams,
)
from drafter.parts.linkage.figures.hodographs import draw_hodograph, velocity_hodograph
from drafter.parts.linkage.figures.integrated import INTEGRATED, integrated_diagrams
from drafter.parts.linkage.figures.names import Names
from drafter.parts.linkage.figures.positions import given_position, plan_of_positions
from drafter.parts.linkage.figures.stroke_loads import stroke_loads
from drafter.parts.linkage.figures.sweep import swept_sides
from drafter.parts.linkage.sheets.plans import acceleration_plans, instant_plans, velocity_plans
from drafter.sheets.board import Board
from drafter.sheets.composer import DIAGRAM_HEIGHT, Composer

# Sizes on A1: at least, and where there is room. The points sweep a little less than the 250 mm
# that the mechanism takes with its supports and letters.
MECHANISM, SHARED_MECHANISM = (240.0, 280.0), (150.0, 220.0)
ABSCISSA, ORDINATE = (96.0, 190.0), (DIAGRAM_HEIGHT, 75.0)
# A pass's curves have gentle slopes: the longer they are drawn, the farther off their poles.
PASS_ABSCISSA = 90.0, 120.0
LOAD, HODOGRAPH = (DIAGRAM_HEIGHT, 55.0), (70.0, 120.0)
SHORTEST_CHORD = 3.0
# The radius of a circle with room for the positions, and the most that a mechanism takes for it.
NUMBERED_CRANK, LARGEST_MECHANISM = 24.0, 400.0


@frozen
class KinematicsPieces:
    """The figures of the kinematics topic, for a layout that shares its sheet with another."""

    sheet: Composer
    positions: Piece
    velocities: Piece
    accelerations: Piece
    # An instant has neither the diagrams nor the extras: a hodograph and a table.
    diagrams: Piece = None
    extras: Piece = None


def kinematics_topic(names: Names, board: Board) -> KinematicsPieces:
    """The plan of positions; the velocity plans over the acceleration plans; the diagrams."""
    sheet = Composer("kinematics", board)
    if names.analysis.diagrams is None:
        return _instant(sheet, names)
    positions, velocities = _positions(sheet, names), velocity_plans(sheet, names)
    worked, *further = acceleration_plans(sheet, names)
    pieces = KinematicsPieces(
        sheet,
        positions,
        velocities,
        _together(worked, *further),
        _diagrams(sheet, names),
        _extras(sheet, names),
    )
    parted = _parted(pieces, worked, _together(*further))
    low = row(worked, *further, pieces.extras)
    flowing = (
        flow(velocities, positions, pieces.diagrams, low),
        flow(velocities, positions, None, row(pieces.diagrams, low)),
        nest([positions, velocities, worked], [pieces.diagrams, *further, pieces.extras]),
    )
    sheet.lay(*_one_sheet(pieces), *parted, *flowing, *_two_sheets(pieces))
    return pieces


def _instant(sheet: Composer, names: Names) -> KinematicsPieces:
    """One instant's position and its two plans. Its forces, if it has any, share the sheet."""
    sizes = SHARED_MECHANISM if names.analysis.linkage.is_loaded else MECHANISM
    plan = sheet.scaled("length", partial(given_position, names), _longer_side(names), *sizes)
    v, a = instant_plans(sheet, names)
    sheet.lay(row(plan, v, a), row(plan, column(v, a)), column(plan, row(v, a)))
    return KinematicsPieces(sheet, plan, v, a)


def _one_sheet(pieces: KinematicsPieces) -> list[Piece]:
    plan, v, a = pieces.positions, pieces.velocities, pieces.accelerations
    right = column(pieces.diagrams, pieces.extras)
    return [
        row(plan, column(v, a), right),
        # A tall and narrow mechanism leaves the plans room for a wide row.
        row(column(row(plan, v), a), right),
        row(plan, column(v, row(a, right))),
        # A wide and low one, as most that make a single pass are, stands over its plans.
        row(column(plan, v, a), right),
        row(column(plan, row(v, a)), right),
        row(column(plan, v), a, right),
        row(column(plan, v), column(right, a)),
        row(column(plan, a), v, right),
        row(column(plan, a), column(v, right)),
        column(row(plan, v), row(a, right)),
        row(column(plan, right), column(v, a)),
        column(row(plan, right), row(v, a)),
    ]


def _parted(pieces: KinematicsPieces, worked: Piece, further: Piece) -> list[Piece]:
    """Layouts that keep to one sheet by setting the worked acceleration plan apart."""
    plan, v = pieces.positions, pieces.velocities
    right = column(pieces.diagrams, pieces.extras)
    return [
        row(plan, column(v, worked), column(right, further)),
        row(column(plan, further), column(v, worked), right),
        row(column(plan, worked), column(v, further), right),
        row(column(plan, worked), v, column(right, further)),
        row(column(plan, row(v, worked)), column(right, further)),
        row(column(row(plan, worked), v), column(right, further)),
    ]


def _two_sheets(pieces: KinematicsPieces) -> list[Piece]:
    plan, v, a = pieces.positions, pieces.velocities, pieces.accelerations
    right = column(pieces.diagrams, pieces.extras)
    return [
        sheets(row(plan, v), row(a, right)),
        sheets(column(plan, v), row(a, right)),
        sheets(row(plan, right), column(v, a)),
        sheets(row(plan, right), row(v, a)),
        sheets(plan, row(column(v, a), right)),
    ]


def _together(*plans: Drawing) -> Piece:
    """Acceleration plans as one series, if there are any."""
    scales = list(dict.fromkeys(scale for plan in plans for scale in plan.scales))

    def draw(*values: float) -> Piece:
        return series([*figures_in(row(*plans), dict(zip(scales, values, strict=True)))])

    return drawing(draw, *scales) if plans else None


def _longer_side(names: Names) -> float:
    sides = swept_sides(names.analysis, with_guides=True)
    return max(sides.real, sides.imag)


def _length(sheet: Composer, names: Names) -> Scale:
    """The mechanism's scale. It is drawn larger for a crank too short to hold its numbers."""
    analysis, side, (least, suitable) = names.analysis, _longer_side(names), MECHANISM
    mechanism = analysis.mechanism
    if not mechanism.driving.is_cyclic or mechanism.crank_pin is None:
        return sheet.scale("length", side, least, suitable)
    points = analysis.linkage.links[analysis.linkage.driver].points
    radius = abs(points[mechanism.crank_pin] - points[mechanism.pivot])
    wanted = min(NUMBERED_CRANK * side / (radius or side), LARGEST_MECHANISM)
    return sheet.scale("length", side, least, max(suitable, wanted), weight=1 + (wanted > suitable))


def _positions(sheet: Composer, names: Names) -> Piece:
    length, loads = _length(sheet, names), stroke_loads(names)
    extents = {a.key: max(b.extent for b in loads if b.key == a.key) for a in loads}
    factors = [sheet.scale(each.key, extents[each.key], *LOAD) for each in loads]

    def draw(scale: float, *chosen: float) -> Piece:
        return plan_of_positions(names, scale, list(zip(loads, chosen, strict=True)))

    return drawing(draw, length, *factors)


def _diagrams(sheet: Composer, names: Names) -> Piece:
    analysis = names.analysis
    assert analysis.diagrams is not None
    across, fixed = abscissa_of(analysis), [sheet.fixed(key) for key in ORDINATES]
    least, suitable = PASS_ABSCISSA if analysis.diagrams.is_open else ABSCISSA
    least = min(max(least, SHORTEST_CHORD * analysis.diagrams.steps), ABSCISSA[1])
    extent = analysis.diagrams.period * across.rate
    length = sheet.scale(across.key, extent, least, suitable, weight=2)
    scales = length, sheet.size(*ORDINATE)

    def factors(abscissa: float, height: float) -> DiagramScales:
        lowest = min(DIAGRAM_HEIGHT * sheet.board.paper.share, height)
        return diagram_scales(analysis, abscissa / across.rate, lowest, height, fixed)

    sheet.derive(lambda *a: dict(zip(ORDINATES, factors(*a).ordinates, strict=True)), *scales)
    integrated = sheet.on_request(
        INTEGRATED, lambda: drawing(lambda *a: integrated_diagrams(names, factors(*a)), *scales)
    )
    return row(drawing(lambda *a: kinematic_diagrams(names, factors(*a)), *scales), integrated)


def _extras(sheet: Composer, names: Names) -> Piece:
    hodograph = None
    if center := names.analysis.linkage.diagrams.center:
        found = velocity_hodograph(names, center)
        hodograph = sheet.scaled(
            "hodograph", partial(draw_hodograph, names, found), found.size, *HODOGRAPH
        )
    table = sheet.on_request(
        "velocity-table",
        lambda: position_table("velocity-table", velocity_columns(names), sheet.words),
    )
    return column(hodograph, table)
