"""From stated topics to their pages."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product

from drafter.drawing.arranging import Arranged, arrange
from drafter.drawing.details import lettered_in_turn
from drafter.drawing.figure import Figure, Placed
from drafter.drawing.layouts import Chosen, Grouping, Piece, column, figures_in, row, sheets
from drafter.drawing.scales import Scale
from drafter.frozen import frozen
from drafter.sheets.board import Board
from drafter.sheets.composer import Composer

# Topics that must share a sheet go down to these shares of their sizes, as on smaller paper.
JOINED_SHARES = (1.0, 0.7, 0.5)


@frozen
class Topic:
    """The pages of one topic, or of several that share them under the first one's name.

    `scales` are in SI units a millimetre, by topic. `aside` are the figures that no page has,
    `optional` the names that may be asked for, and `aliases` the factors' second names by topic.
    """

    name: str
    title: str
    scales: dict[str, dict[str, float]]
    pages: list[list[Placed]]
    aside: tuple[Figure, ...]
    optional: tuple[str, ...]
    aliases: dict[str, dict[str, str]]
    is_packed: bool

    @property
    def keys(self) -> dict[str, tuple[str, str]]:
        """Each factor's name in the results, with its topic and its own name there.

        A later topic's name that is already taken gets that topic's name before it.
        """
        keys: dict[str, tuple[str, str]] = {}
        for topic, own in self.scales.items():
            for key in own:
                keys[f"{topic}_{key}" if key in keys else key] = topic, key
        return keys

    @property
    def factors(self) -> dict[str, float]:
        return {name: self.scales[topic][key] for name, (topic, key) in self.keys.items()}


def composed(composers: Sequence[Composer], board: Board) -> list[Topic]:
    """The finished topics. A later one may use the scales of those before it."""
    topics = []
    settled: Chosen = {}
    for group in _groups([a.stands_for() if a.stands_for else a for a in composers], board):
        arranged = _arranged(group, settled, board)
        settled = arranged.chosen
        topics.append(_topic(group, arranged, board))
    return topics


def independent_runs(
    stated: Mapping[str, Sequence[Composer]], board: Board
) -> list[tuple[str, ...]]:
    """The parts that state topics, in the shortest runs that share no sheet with one another."""
    names = [name for name, own in stated.items() if own]
    places = {each: place for place, name in enumerate(names) for each in stated[name]}
    tied = {
        place
        for group in _groups(list(places), board)
        for place in range(places[group[0]] + 1, places[group[-1]] + 1)
    }
    starts = [place for place in range(len(names) + 1) if place not in tied]
    return [tuple(names[start:end]) for start, end in pairwise(starts)]


def _groups(composers: Sequence[Composer], board: Board) -> list[list[Composer]]:
    """Composers share their sheets if they have one name, or are joined."""
    groups: list[list[Composer]] = []
    for each in composers:
        hosts = (
            group
            for group in groups
            if any(a.name == each.name or board.joins(a.name, each.name) for a in group)
        )
        if host := groups[-1] if each.is_joined else next(hosts, None):
            host.append(each)
        else:
            groups.append([each])
    return groups


def _arranged(group: list[Composer], settled: Chosen, board: Board) -> Arranged:
    layouts, asked = _layouts(group), [each for each in group if not each.is_joined]
    left_out = {each.name for each in group if board.omits(each.name)}
    attempts = []
    shares = JOINED_SHARES if len({each.name for each in asked}) > 1 else (1.0,)
    for count in range(1, len(shares) + 1):
        choices: dict[Scale, tuple[float, ...]] = {
            scale: (value,) for scale, value in settled.items()
        }
        for each in group:
            choices |= {a: _choices(a, shares[:count], board) for a in each.scales}
        least = {scale: values[0] for scale, values in choices.items()}
        hidden = {
            figure.name
            for each in group
            if each.name in left_out
            for layout in each.layouts
            for figure in figures_in(layout, least)
        }

        def shows(name: str, hidden: set[str] = hidden) -> bool:
            return name not in hidden and not board.omits(name)

        attempts.append(arrange(layouts, choices, board.paper.page, shows))
        if len(attempts[-1].pages) <= 1 and not attempts[-1].is_packed:
            break
    return min(attempts, key=lambda each: (len(each.pages), each.is_packed))


def _choices(scale: Scale, shares: Sequence[float], board: Board) -> tuple[float, ...]:
    """From the least size at the smallest share, so that what has room can still be full size."""
    values = {value for share in shares for value in scale.choices(share * board.paper.share)}
    return tuple(sorted(values, reverse=scale.extent is not None))


def _layouts(group: list[Composer]) -> list[Piece]:
    layouts = group[0].layouts
    for each in group[1:]:
        pairs = list(product(_on_one_sheet(layouts), _on_one_sheet(each.layouts)))
        own = each.joint_layouts if len(group) == 2 else []
        # The parts of one topic may also take a sheet each.
        joins = (row, column, sheets) if each.name == group[0].name else (row, column)
        layouts = own or [join(*pair) for join in joins for pair in pairs]
    return layouts


def _on_one_sheet(layouts: list[Piece]) -> Iterator[Piece]:
    """Those that can be a part of another layout."""
    return (
        each
        for each in layouts
        if not (isinstance(each, Grouping) and each.way in ("sheets", "flow", "nest"))
    )


def _topic(group: list[Composer], arranged: Arranged, board: Board) -> Topic:
    scales: dict[str, dict[str, float]] = {each.name: {} for each in group}
    aliases: dict[str, dict[str, str]] = {each.name: {} for each in group}
    titles: dict[str, str] = {}
    for each in group:
        scales[each.name] |= each.factors(arranged.chosen)
        aliases[each.name] |= each.aliases
        titles.setdefault(each.name, each.title or board.words.text(f"sheet.{each.name}"))
    shown = {placed.figure for page in arranged.pages for placed in page}
    everything = row(arranged.layout, *(piece for each in group for piece in each.for_note))
    return Topic(
        group[0].name,
        group[-1].title if group[-1].joint_layouts and group[-1].title else _title(titles),
        scales,
        [lettered_in_turn(a, board.words.text("sheet.detail_letters")) for a in arranged.pages],
        tuple(each for each in figures_in(everything, arranged.chosen) if each not in shown),
        tuple(name for each in group for name in each.optional),
        aliases,
        arranged.is_packed,
    )


def _title(titles: dict[str, str]) -> str:
    return ". ".join(titles.values())
