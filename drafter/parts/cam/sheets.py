"""The cam sheet."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from drafter.drawing.arranging import TooLarge, arrange
from drafter.drawing.blocks import GAP, Block, fixed
from drafter.drawing.figure import Figure, Placed
from drafter.drawing.layouts import Chosen, Drawing, Piece, column, drawing, row, sheets
from drafter.figures.checks import check_table, size_table, warning_list
from drafter.figures.integration import chained_scales
from drafter.figures.plots import Plot, draw_plot, plot_graphs
from drafter.mechanics.cams.solution import CamSolution
from drafter.parts.cam.figures.diagrams import closing_plot, motion_plot, quality_plot
from drafter.parts.cam.figures.least_radius import (
    construction_size,
    least_radius,
    least_radius_plot,
)
from drafter.parts.cam.figures.profile import cam_profile, profile_reach
from drafter.parts.cam.figures.projection import level_of, projection_lines
from drafter.parts.cam.figures.quantities import cam_sizes
from drafter.parts.cam.figures.replacing import replacing_mechanism, replacing_size
from drafter.reuse import canonical, once
from drafter.sheets.board import Board
from drafter.sheets.composer import DIAGRAM_HEIGHT, Composer

# The least and the suitable sizes on A1.
PROFILE, CONSTRUCTION, REPLACING = (125, 260), (80, 135), (55, 95)
WIDTH, HEIGHT = (120, 220), 80
# For its pole's sake a derivative's diagram may be this high.
TALLEST = 170.0
# Room along the axis for a position's number, in two rows at the worst.
LEAST_STEP = 4.0
# The path of a rocker's end on the construction.
LEAST_SWING = 30.0
# The cam's outline across; and the profile across on any paper, to hold its numbers.
LEAST_CAM, LEAST_NUMBERED = 70.0, 100.0
BETWEEN = 7.0

# A piece that is one figure, or none.
Single = Drawing | Figure | None


def cam_topic(solution: CamSolution, board: Board) -> Composer:
    """The follower's diagrams, the least radius with the checks, and the profile."""
    sheet = Composer("cam", board)
    sheet.stands_for = partial(_best_sheet, solution, board)
    return sheet


def _best_sheet(solution: CamSolution, board: Board) -> Composer:
    """The cam's topic, with the best construction of the least radius that there is room for.

    A translating follower's construction is projected from s, and a rocker's is drawn large
    enough to part its positions or else given a detail view, unless that costs a sheet.
    """
    figures, cam = _Figures(solution, board), solution.cam
    plain = _Sheet(figures).apart(CONSTRUCTION[0])
    is_fixed = plain.fixed("construction") not in (None, plain.fixed("lift"))
    is_left_out = board.omits("follower-diagrams") or board.omits("least-radius")
    if not cam.phases or (cam.oscillates and cam.is_flat) or is_fixed or is_left_out:
        return plain
    for better in _better_sheets(figures):
        count = _sheets_taken(better)
        if count == 1 or (count < math.inf and count <= _sheets_taken(plain)):
            return better
    return plain


def _better_sheets(figures: "_Figures") -> Iterator[Composer]:
    """The ways to show the construction better, the best first."""
    solution = figures.solution
    if not solution.cam.oscillates:
        yield _Sheet(figures).level()
        return
    least = LEAST_SWING * construction_size(solution) / (solution.cam.arm * solution.stroke)
    yield _Sheet(figures).apart(max(least, CONSTRUCTION[0]))
    yield _Sheet(figures).apart(CONSTRUCTION[0], with_detail=True)


def _sheets_taken(sheet: Composer) -> float:
    """How many sheets hold its figures at their least sizes; infinity if none can."""
    board = sheet.board
    least = {scale: scale.choices(board.paper.share)[0] for scale in sheet.scales}
    choices = {scale: (value,) for scale, value in least.items()}
    try:
        found = arrange(sheet.layouts, choices, board.paper.page, lambda a: not board.omits(a))
    except TooLarge:
        return math.inf
    # A stated layout is worth more than a packed one.
    return len(found.pages) + found.is_packed / 2 if found.chosen == least else math.inf


class _Figures:
    """A cam's figures, each drawn once at a scale whichever layouts are tried."""

    def __init__(self, solution: CamSolution, board: Board) -> None:
        self.solution, self.board, words = solution, board, board.words
        self.motion, self.quality = motion_plot(solution, words), quality_plot(solution, words)
        self.loads = closing_plot(solution, words)
        self.plots = {a.name: canonical(a) for a in (self.motion, self.quality, self.loads) if a}
        self.plot = cache(lambda name, x, *ys: once(draw_plot, self.plots[name], x, ys, words))
        self.profile, self.construction, self.replacing = (
            cache(partial(draw, solution, words=words))
            for draw in (cam_profile, least_radius, replacing_mechanism)
        )
        checks, warnings = solution.checks, solution.warnings
        self.sizes = size_table("cam-sizes", cam_sizes(solution, words), words)
        self.checks = check_table("cam-checks", checks, words) if checks else None
        self.warnings = warning_list("cam-warnings", warnings, words) if warnings else None


class _Sheet:
    """The scales of the sheet, and its two families of layouts."""

    def __init__(self, figures: _Figures) -> None:
        self.figures, self.solution = figures, figures.solution
        self.sheet = sheet = Composer("cam", figures.board)
        reach, across = profile_reach(self.solution), figures.motion.abscissa
        # A rocker's pivot circle may dwarf the cam itself.
        least = max(PROFILE[0], LEAST_CAM * reach / float(abs(self.solution.outline).max()))
        least = max(least, LEAST_NUMBERED / sheet.board.paper.share)
        sizes = self._sizes(min(least, PROFILE[1]), PROFILE[1])
        self.profile = sheet.scaled("length", figures.profile, 2 * reach, *sizes)
        least = max(WIDTH[0], LEAST_STEP * len(across.stations) / sheet.board.paper.share)
        self.angle = sheet.scale(
            "angle", across.length, *self._sizes(min(least, WIDTH[1]), WIDTH[1])
        )
        self.motion = self._motion()
        self.quality = self._plot(figures.quality)
        self.loads = self._plot(figures.loads) if figures.loads else None
        sheet.alias("quality_angle", "angle")
        if figures.loads:
            sheet.alias("load_angle", "angle")
        size = replacing_size(self.solution)
        self.replacing = sheet.scaled(
            "replacing", figures.replacing, size, *self._sizes(*REPLACING)
        )

    def _sizes(self, least: float, suitable: float) -> tuple[float, float]:
        """Lettering is as large on small paper, so a figure keeps its size while there is room."""
        return least, suitable / self.sheet.board.paper.share

    def _plot(self, plot: Plot) -> Drawing:
        draw = partial(self.figures.plot, plot.name)
        return drawing(draw, self.angle, *self.sheet.ordinates(plot, DIAGRAM_HEIGHT))

    def _motion(self) -> Drawing:
        """The follower's diagrams, whose heights grow together as their poles tie them."""
        sheet, plot = self.sheet, self.figures.motion
        scales = self.angle, sheet.size(DIAGRAM_HEIGHT, TALLEST)
        keys = [each.key for each in plot.panels]
        sheet.derive(lambda *a: dict(zip(keys, self._ordinates(*a), strict=True)), *scales)
        return drawing(lambda *a: self.figures.plot(plot.name, a[0], *self._ordinates(*a)), *scales)

    def _ordinates(self, angle: float, tallest: float) -> tuple[float, ...]:
        share, panels = self.sheet.board.paper.share, self.figures.motion.panels
        heights = min(share * DIAGRAM_HEIGHT, tallest), share * HEIGHT, tallest
        extents = [each.span[1] - each.span[0] for each in panels]
        return chained_scales(extents, [self.sheet.fixed(a.key) for a in panels], angle, heights)

    def _right(self, *tables: Piece) -> list[Piece]:
        """The ways to stand the small figures under the profile."""
        replacing, sizes, rest = self.replacing, self.figures.sizes, self.figures.warnings
        return [
            column(self.profile, row(replacing, sizes), *tables, rest),
            column(self.profile, row(replacing, column(sizes, *tables)), rest),
            column(self.profile, replacing, sizes, *tables, rest),
        ]

    def _lay(self, first: Sequence[Piece], *layouts: Piece) -> Composer:
        """These layouts for one sheet, or else the `first` pieces on a sheet before the profile.

        The loose row that leads is what is packed on small paper.
        """
        loose = row(*first, self.profile, *self._small)
        return self.sheet.lay(loose, *layouts, sheets(row(*first), self._second_sheet()))

    @property
    def _small(self) -> list[Piece]:
        return [self.replacing, self.figures.sizes, self.figures.checks, self.figures.warnings]

    def _second_sheet(self) -> Piece:
        return row(self.profile, column(*self._small))

    def apart(self, least_size: float, with_detail: bool = False) -> Composer:
        """The construction has a scale of its own, and heads the middle column if it can."""
        sheet, solution, figures = self.sheet, self.solution, self.figures
        motion, quality, loads, cam = self.motion, self.quality, self.loads, solution.cam
        least: Piece = None
        if cam.phases and cam.is_flat and cam.oscillates:
            least = sheet.plot("base_radius", least_radius_plot(solution, sheet.words), 140, 100)
        elif cam.phases:
            sizes = construction_size(solution), *self._sizes(least_size, CONSTRUCTION[1])
            draw = partial(figures.construction, with_detail=with_detail)
            least = sheet.scaled("construction", draw, *sizes)
        left, checks = _joined(_aligned, motion, loads), figures.checks
        swapped = _joined(_aligned, motion, quality)
        # The left and the middle columns, and the table that they leave to the right one.
        ways: list[tuple[Piece, Piece]] = [
            (row(left, column(least, quality, checks)), None),
            (row(column(left, checks), column(least, quality)), None),
            (row(left, column(least, quality)), checks),
            (row(motion, column(least, quality, loads, checks)), None),
            (column(row(motion, column(quality, checks)), row(least, loads)), None),
            (row(swapped, column(least, loads, checks)), None),
            (row(swapped, column(least, loads)), checks),
        ]
        return self._lay(
            [motion, column(least, quality), loads],
            *(row(first, right) for first, table in ways for right in self._right(table)),
        )

    def level(self) -> Composer:
        """The construction stands beside s, at its scale, under the diagrams of the checks."""
        self.sheet.derive(lambda *a: {"construction": self._ordinates(*a)[-1]}, *self.motion.scales)
        quality, loads, checks = self.quality, self.loads, self.figures.checks
        usual = self._columns(quality, checks, loads)
        moved, bare = (
            self._columns(quality, None, loads, checks),
            self._columns(quality, None, loads),
        )
        return self._lay(
            [self._columns(None, None), column(quality, loads)],
            *(row(left, right) for left in (usual, moved) for right in self._right()),
            *(row(bare, right) for right in self._right(checks)),
            sheets(row(self._columns(quality, None), loads), self._second_sheet()),
        )

    def _columns(self, over: Single, under: Single, *left: Single) -> Drawing:
        """The diagrams with the figures `left` under them, and the construction between two."""
        solution, plot = self.solution, self.figures.motion

        def block(chosen: Chosen, diagrams: Figure, *figures: Figure | None) -> Block:
            above, below, *others = figures
            angle, tallest = (chosen[each] for each in self.motion.scales)
            graph = plot_graphs(plot, angle, self._ordinates(angle, tallest))[-1]
            construction = self.figures.construction(graph.y_scale)
            first = _stacked([diagrams, *others], diagrams.box.top)
            width = max(each.box.width for each in (construction, above, below) if each)
            axis = max(each.box.right for each in first) + GAP + width / 2
            shift = complex(axis - construction.box.center.real, level_of(solution, graph))
            level = Placed(construction, shift)
            top = level.box.top + (above.box.height + BETWEEN if above else 0)
            return fixed(
                *first,
                *_stacked([above], max(top, diagrams.box.top), axis),
                level,
                *_stacked([below], level.box.bottom - BETWEEN, axis),
                projection_lines(solution, plot.abscissa, graph, diagrams, level),
            )

        return _joined(block, self.motion, over, under, *left)


def _joined(join: Callable[..., Block], *pieces: Single) -> Drawing:
    """The block that `join` makes of the chosen scales and of these pieces' figures."""
    own = (scale for each in pieces if isinstance(each, Drawing) for scale in each.scales)
    scales = tuple(dict.fromkeys(own))

    def draw(*values: float) -> Block:
        chosen = dict(zip(scales, values, strict=True))
        return join(chosen, *(a.at(chosen) if isinstance(a, Drawing) else a for a in pieces))

    return drawing(draw, *scales)


def _aligned(_: Chosen, *plots: Figure | None) -> Block:
    """Plots one under another, so that their ordinates are in line."""
    return fixed(*_stacked(plots, 0.0))


def _stacked(
    figures: Sequence[Figure | None], top: float, axis: float | None = None
) -> list[Placed]:
    """Figures from `top` down: centred on an axis, or else with the abscissas they have."""
    placed = []
    for figure in filter(None, figures):
        shift = 0.0 if axis is None else axis - figure.box.center.real
        placed.append(Placed(figure, complex(shift, top - figure.box.top)))
        top -= figure.box.height + BETWEEN
    return placed
