"""How a sheet is laid out: rows and columns of drawings whose scales are still to be chosen."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field

from drafter.drawing.blocks import Block
from drafter.drawing.figure import Figure
from drafter.drawing.scales import Scale
from drafter.frozen import frozen

Chosen = Mapping[Scale, float]


@frozen(eq=False)
class Drawing:
    """What `draw` makes, given a value for each of `scales`. It is drawn once for each."""

    draw: "Callable[..., Piece]"
    scales: tuple[Scale, ...]
    _drawn: "dict[tuple[float, ...], Piece]" = field(default_factory=dict)

    def at(self, chosen: Chosen) -> "Piece":
        values = tuple(chosen[scale] for scale in self.scales)
        if values not in self._drawn:
            self._drawn[values] = self.draw(*values)
        return self._drawn[values]


@frozen
class Grouping:
    """Pieces in reading order: side by side, one above another, or each on its own sheet."""

    way: str
    pieces: "tuple[Piece, ...]"
    is_aligned: bool = False

    @property
    def read(self) -> "tuple[Piece, ...]":
        """Its pieces in reading order. Of alternatives, the first stands for all."""
        return self.pieces[:1] if self.way == "either" else self.pieces


# None takes no room, so that a layout can name a figure that a project may lack.
Piece = Figure | Block | Drawing | Grouping | None


def drawing(draw: Callable[..., Piece], *scales: Scale) -> Drawing:
    """A piece that depends on these scales."""
    return Drawing(draw, scales)


def row(*pieces: Piece) -> Grouping:
    """Pieces from left to right, with their tops level."""
    return Grouping("row", pieces)


def column(*pieces: Piece) -> Grouping:
    """Pieces from the top down."""
    return Grouping("column", pieces)


def aligned(*rows: Grouping) -> Grouping:
    """Rows from the top down, whose pieces stand in true columns. Packing parts no such row."""
    return Grouping("column", rows, is_aligned=True)


def either(*ways: Piece) -> Grouping:
    """The same figures set in several ways, of which the paper takes whichever suits it."""
    return Grouping("either", ways)


def flow(series: Piece, left: Piece, right: Piece, low: Piece) -> Grouping:
    """A whole layout in which a series runs round pieces in the upper corners and at the foot."""
    return Grouping("flow", (left, series, low, right))


def nest(steps: Sequence[Piece], loose: Sequence[Piece]) -> Grouping:
    """A whole layout whose steps keep their order, while the loose pieces fill the gaps."""
    return Grouping("nest", (row(*steps), row(*loose)))


def sheets(*pieces: Piece) -> Grouping:
    """A whole layout that takes one sheet for each piece."""
    return Grouping("sheets", pieces)


def drawings_in(piece: Piece) -> Iterator[Drawing]:
    """The pieces of a layout that depend on scales, in reading order."""
    if isinstance(piece, Drawing):
        yield piece
    elif isinstance(piece, Grouping):
        for each in piece.read:
            yield from drawings_in(each)


def aligned_rows(piece: Piece) -> Iterator[Piece]:
    """The rows of a layout that stay on one sheet each."""
    if isinstance(piece, Grouping):
        for each in piece.read:
            yield from (each,) if piece.is_aligned else aligned_rows(each)


def leaves(piece: Piece, chosen: Chosen) -> Iterator[Figure | Block]:
    """A layout's figures and blocks at these scales, in reading order."""
    if isinstance(piece, Drawing):
        yield from leaves(piece.at(chosen), chosen)
    elif isinstance(piece, Grouping):
        for each in piece.read:
            yield from leaves(each, chosen)
    elif piece is not None:
        yield piece


def figures_in(piece: Piece, chosen: Chosen) -> Iterator[Figure]:
    """Every figure of a layout at these scales."""
    for leaf in leaves(piece, chosen):
        yield from leaf.figures if isinstance(leaf, Block) else (leaf,)
