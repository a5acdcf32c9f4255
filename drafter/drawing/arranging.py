"""Fitting stated layouts to the paper, and so settling their scales."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce

from drafter.drawing.blocks import Block, fixed
from drafter.drawing.cells import Compartment, DrawingArea, set_out
from drafter.drawing.figure import Figure, Placed
from drafter.drawing.flowing import flowed
from drafter.drawing.layouts import (
    Chosen,
    Drawing,
    Grouping,
    Piece,
    aligned_rows,
    drawings_in,
    leaves,
)
from drafter.drawing.nesting import nested
from drafter.drawing.packing import Packer
from drafter.drawing.scales import Scale
from drafter.frozen import frozen

Choices = Mapping[Scale, Sequence[float]]
Pages = Callable[[Chosen], list[Compartment]]

# Figures that need more sheets than this keep their least sizes.
FEW_PAGES = 3
MOST_STEPS_DOWN = 40
# What leaving the first layout costs, and each further one that is passed over, beside the
# logarithm of a size that is lost. No more than so many layouts are compared.
UNUSUAL, LATER, MOST_COMPARED = 0.8, 0.02, 16


@frozen
class Arranged:
    """The layout that was taken, its scales, and each page's placed figures.

    It `is_packed` if it did not fit as stated, and only its order was kept.
    """

    layout: Piece
    chosen: Chosen
    pages: list[list[Placed]]
    is_packed: bool


class TooLarge(Exception):
    """These figures fit on no sheet."""

    def __init__(self, figures: Sequence[Figure]) -> None:
        super().__init__()
        self.names = [figure.name for figure in figures]


def arrange(
    layouts: Sequence[Piece], choices: Choices, page: DrawingArea, shows: Callable[[str], bool]
) -> Arranged:
    """Take the first layout that holds its figures, unless a later one holds them much larger.

    `choices` lists each scale's values from the least drawing to the suitable one, and the
    first scales grow first. Packing the first layout's figures in their order is the last
    resort, unless it saves a sheet. Only figures whose names it `shows` take room.
    """
    paper = _Paper(page, shows)
    usual = min(layouts, key=_sheet_count)
    # The least sizes need not be drawn where the usual layout holds larger ones.
    if not _fits_enlarged(choices, partial(paper.stated, usual)):
        choices = paper.held(layouts[0], choices)
    least = {scale: values[0] for scale, values in choices.items()}
    suitable = {scale: values[-1] for scale, values in choices.items()}

    def placed(layout: Piece, chosen: Chosen, pages: Pages, is_packed: bool = False) -> Arranged:
        return Arranged(layout, chosen, [set_out(a, page.area) for a in pages(chosen)], is_packed)

    packed = partial(paper.packed, layouts[0])
    # A nest is slow to make, and too full for any but the weighty scales to grow.
    weighty = {scale: own if scale.weight > 1 else own[:1] for scale, own in choices.items()}
    found: list[tuple[float, Piece, Chosen]] = []
    for layout in sorted(layouts, key=_sheet_count):
        count, stated = _sheet_count(layout), partial(paper.stated, layout)
        cost = UNUSUAL + LATER * len(found) if found else 0.0
        if found and (count > _sheet_count(found[0][1]) or min(a[0] for a in found) <= cost):
            break
        if count > 1 and len(packed(least)) < count:
            break
        way = layout.way if isinstance(layout, Grouping) else ""
        # Figures leave their rows and columns only to save a sheet, never to grow.
        if found and (way in ("flow", "nest") or len(found) == MOST_COMPARED):
            break
        if (chosen := _grown(weighty if way == "nest" else choices, stated)) is not None:
            found.append((cost + _shortfall(chosen, suitable), layout, chosen))
    if found:
        _, layout, chosen = min(found, key=lambda each: round(each[0], 9))
        return placed(layout, chosen, partial(paper.stated, layout))
    count = len(packed(least))
    chosen = _grown(choices, lambda a: 0 < len(packed(a)) <= count) if count <= FEW_PAGES else None
    return placed(layouts[0], chosen or least, packed, is_packed=count > 0)


def _shortfall(chosen: Chosen, suitable: Chosen) -> float:
    return sum(a.weight * abs(math.log(chosen[a] / value)) for a, value in suitable.items())


def _sheet_count(layout: Piece) -> int:
    return len(layout.pieces) if isinstance(layout, Grouping) and layout.way == "sheets" else 1


def _grown(choices: Choices, fits: Callable[[Chosen], object]) -> Chosen | None:
    """The suitable scales if they fit; or else each in turn a step nearer, while it can.

    A weightier scale takes all its steps before the others. None if not even the least fit.
    """
    if fits(suitable := {scale: values[-1] for scale, values in choices.items()}):
        return suitable
    chosen = {scale: values[0] for scale, values in choices.items()}
    waiting = [(scale, 1) for scale, values in choices.items() if len(values) > 1]
    if not waiting or not (_fits_enlarged(choices, fits) or fits(chosen)):
        return None
    while waiting:
        scale, step = waiting.pop(waiting.index(max(waiting, key=lambda each: each[0].weight)))
        if fits(larger := chosen | {scale: choices[scale][step]}):
            chosen = larger
            waiting += [(scale, step + 1)] * (step + 1 < len(choices[scale]))
        # With that one held back, the others may go all the way, and need no sizes between.
        elif waiting and fits(last := chosen | {each: suitable[each] for each, _ in waiting}):
            return last
    return chosen


def _fits_enlarged(choices: Choices, fits: Callable[[Chosen], object]) -> bool:
    """Whether the suitable scales fit, or the least ones after the first step of growing."""
    if fits({scale: values[-1] for scale, values in choices.items()}):
        return True
    growing = [scale for scale, values in choices.items() if len(values) > 1]
    first = max(growing, key=lambda scale: scale.weight, default=None)
    return bool(first and fits({scale: own[scale is first] for scale, own in choices.items()}))


def _whole_sheet(place: Callable[[], list[Placed]] | None) -> list[Compartment]:
    return [Compartment(0, 0, "set", place=place)] if place else []


class _Paper:
    def __init__(self, page: DrawingArea, shows: Callable[[str], bool]) -> None:
        self.page, self.shows, self.packer = page, shows, Packer(page)
        self.known: dict[Figure | Block, Block | None] = {}
        self.shapes: dict[Piece, list[Compartment]] = {}

    def block(self, leaf: Figure | Block) -> Block | None:
        """The block of those of its figures that are shown."""
        if leaf not in self.known:
            block = leaf if isinstance(leaf, Block) else fixed(leaf)
            kept = [each for each in block.figures if self.shows(each.name)]
            if len(kept) == len(block.figures):
                self.known[leaf] = block
            else:
                is_bare = all(each.is_overlay for each in kept)
                self.known[leaf] = None if is_bare else block.only(kept)
        return self.known[leaf]

    def blocks(self, piece: Piece, chosen: Chosen) -> list[Block]:
        return [block for block in map(self.block, leaves(piece, chosen)) if block]

    def held(self, layout: Piece, choices: Choices) -> Choices:
        """The choices, but that a drawing which no sheet can hold goes under its least size."""
        choices = dict(choices)
        least = {scale: values[0] for scale, values in choices.items()}
        for drawing in drawings_in(layout):
            for _ in range(MOST_STEPS_DOWN):
                if not (excess := self.excess(drawing, least)):
                    break
                trials = {
                    scale: self.excess(drawing, least | {scale: scale.smaller(least[scale])})
                    for scale in drawing.scales
                    if scale.fixed is None
                }
                # Where a step alone gains nothing, as with a size that is rounded, all take it.
                # Of steps that gain alike, a later scale's is taken: the first is the main one.
                best = sorted(trials, key=trials.__getitem__, reverse=True)[::-1]
                for scale in best[:1] if best and trials[best[0]] < excess else best:
                    least[scale] = scale.smaller(least[scale])
                    choices[scale] = (least[scale],)
        for block in self.blocks(layout, least):
            if self.page.excess(block):
                raise TooLarge(block.figures)
        return choices

    def excess(self, drawing: Drawing, chosen: Chosen) -> float:
        return sum(map(self.page.excess, self.blocks(drawing, chosen)))

    def packed(self, layout: Piece, chosen: Chosen) -> list[Compartment]:
        tied = {a for each in aligned_rows(layout) for a in self.blocks(each, chosen)[1:]}
        return self.packer.paginate(self.blocks(layout, chosen), tied)

    def stated(self, layout: Piece, chosen: Chosen) -> list[Compartment]:
        """The cells of its sheets; nothing if one of them cannot hold its figures."""
        if isinstance(layout, Grouping) and layout.way == "flow":
            return self.flowing(*(self.blocks(each, chosen) for each in layout.pieces))
        if isinstance(layout, Grouping) and layout.way == "nest":
            steps, loose = (self.shapes_of(each, chosen) for each in layout.pieces)
            return _whole_sheet(nested(steps, loose, self.page))
        pieces = (
            layout.pieces if isinstance(layout, Grouping) and layout.way == "sheets" else [layout]
        )
        trees = filter(None, (self.tree(piece, chosen) for piece in pieces))
        cells = [self.page.evenest(self.with_corner(tree)) for tree in trees]
        return [cell for cell in cells if cell] if all(cells) else []

    def flowing(
        self, left: list[Block], series: list[Block], low: list[Block], right: list[Block]
    ) -> list[Compartment]:
        sides = ([a for block in each for a in block.figures] for each in (left, right, low))
        if len(series) != 1 or not series[0].arrangements:
            return []
        return _whole_sheet(flowed(series[0], next(sides), next(sides), next(sides), self.page))

    def shapes_of(self, group: Piece, chosen: Chosen) -> list[list[Compartment]]:
        """The shapes that each of a group's pieces may take."""
        assert isinstance(group, Grouping)
        return [self.cells(tree) for each in group.pieces if (tree := self.tree(each, chosen))]

    def tree(self, piece: Piece, chosen: Chosen) -> Piece:
        """A piece as rows and columns of blocks, none of them empty."""
        if isinstance(piece, Drawing):
            return self.tree(piece.at(chosen), chosen)
        if not isinstance(piece, Grouping):
            return piece and self.block(piece)
        members = tuple(filter(None, (self.tree(each, chosen) for each in piece.pieces)))
        return replace(piece, pieces=members) if len(members) > 1 else next(iter(members), None)

    def cells(self, tree: Piece) -> list[Compartment]:
        if (found := self.shapes.get(tree)) is None:
            found = self.shapes[tree] = self._cells(tree)
        return found

    def _cells(self, tree: Piece) -> list[Compartment]:
        if isinstance(tree, Grouping) and tree.way == "either":
            return self.page.best([cell for each in tree.pieces for cell in self.cells(each)])
        if isinstance(tree, Grouping) and tree.is_aligned:
            rows = [a.pieces if isinstance(a, Grouping) else (a,) for a in tree.pieces]
            return self.page.in_columns([list(map(self.cells, each)) for each in rows])
        if isinstance(tree, Grouping):
            return reduce(partial(self.page.joined, tree.way), map(self.cells, tree.pieces))
        assert isinstance(tree, Block)
        return self.page.cells(tree)

    def with_corner(self, tree: Piece) -> list[Compartment]:
        """The title block stands under or beside the whole, its last members, or in the last."""
        if isinstance(tree, Grouping) and tree.way == "either":
            return self.page.best([cell for each in tree.pieces for cell in self.with_corner(each)])
        page, whole = self.page, self.cells(tree)
        found = [*page.joined("column", whole, page.taken), *page.joined("row", whole, page.taken)]
        if isinstance(tree, Grouping) and whole and not tree.is_aligned:
            first, *others = tree.pieces
            rest = Grouping(tree.way, tuple(others)) if len(others) > 1 else others[0]
            found += page.joined(tree.way, self.cells(first), self.with_corner(rest))
        return page.best(found)
