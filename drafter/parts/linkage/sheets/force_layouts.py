"""Where the figures of the force analysis stand: on their own sheets, or after the kinematics."""

from drafter.drawing.layouts import Grouping, Piece, aligned, column, either, nest, row, sheets
from drafter.frozen import frozen
from drafter.parts.linkage.sheets.kinematics import KinematicsPieces


@frozen
class ForcesPieces:
    """The figures of the forces topic. Bodies and polygons run from the last group to the crank."""

    mechanism: Piece
    plan: Piece
    loads: list[Piece]
    bodies: list[Piece]
    polygons: list[Piece]
    lever: Piece
    table: Piece
    extras: Piece

    @property
    def rows(self) -> list[Grouping]:
        """Each free body with its polygon beside it."""
        return [row(*pair) for pair in zip(self.bodies, self.polygons, strict=True)]


def forces_layouts(f: ForcesPieces) -> list[Piece]:
    """The usual three columns first, then others that keep the order of solving."""
    given = _given(f.mechanism, f.plan, either(column(*f.loads), row(*f.loads)))
    return [*_one_sheet(given, f), _nested([f.mechanism, f.plan], f), *_two_sheets(given, f)]


def joint_layouts(k: KinematicsPieces, f: ForcesPieces) -> list[Piece]:
    """The kinematics at the left or above, and the forces after it."""
    further = either(column(f.plan, *f.loads), row(f.plan, *f.loads))
    if k.diagrams is None:
        given = _given(k.positions, k.velocities, _together(k.accelerations, further))
        first = [k.positions, k.velocities, k.accelerations, f.plan]
        return [*_one_sheet(given, f), _nested(first, f), *_two_sheets(given, f)]
    plan, v, a = k.positions, k.velocities, k.accelerations
    diagrams = _together(k.diagrams, _together(k.extras, further))
    given = either(
        column(plan, v, a, diagrams),
        column(row(plan, diagrams), v, a),
        column(row(plan, v), row(a, diagrams)),
        column(plan, v, row(a, diagrams)),
        row(column(plan, a), v, diagrams),
        row(plan, _together(v, a), diagrams),
        row(column(plan, v), column(a, diagrams)),
    )
    forces = either(*_solving(f))
    return [
        row(given, aligned(*f.rows), _results(f)),
        column(given, row(*(column(*each.pieces) for each in f.rows), _results(f))),
        *_one_sheet(given, f),
        sheets(given, forces),
    ]


def _together(first: Piece, second: Piece) -> Grouping:
    return either(column(first, second), row(first, second))


def _given(first: Piece, second: Piece, third: Piece) -> Grouping:
    """What the analysis starts from: in a column, in two lines, or in a row."""
    return either(
        column(first, second, third),
        column(first, row(second, third)),
        column(row(first, third), second),
        column(row(first, second), third),
        row(first, column(second, third)),
        row(first, second, third),
    )


def _results(f: ForcesPieces) -> Grouping:
    return _together(f.lever, _together(f.table, f.extras))


def _pairs(f: ForcesPieces) -> list[Grouping]:
    """Each polygon beside its free body, or else under it."""
    return [either(each, column(*each.pieces)) for each in f.rows]


def _solving(f: ForcesPieces) -> list[Grouping]:
    """The rows and the results: in two columns, with the crank over the lever, or in bands."""
    (*groups, crank), pairs, results = f.rows, _pairs(f), _results(f)
    return [
        row(aligned(*f.rows), results),
        row(aligned(*groups), column(crank, results)),
        column(aligned(*f.rows), results),
        column(aligned(*groups), row(pairs[-1], results)),
        row(*pairs, results),
        column(row(*pairs[:-1]), row(pairs[-1], results)),
    ]


def _one_sheet(given: Grouping, f: ForcesPieces) -> list[Piece]:
    rows, pairs, results = f.rows, _pairs(f), _results(f)
    right = column(f.lever, f.table, f.extras)
    return [
        row(given.pieces[0], aligned(*rows), right),
        row(given, aligned(*rows), right),
        row(given, column(*rows), right),
        row(column(given, aligned(*rows)), results),
        row(column(given, either(row(*pairs), row(pairs[0], column(*pairs[1:])))), results),
        row(column(given, aligned(*rows[:-1])), column(rows[-1], results)),
        *(_together(given, each) for each in _solving(f)),
        # Where rows are too wide for that, the steps run down two columns, or along two bands.
        *(
            row(column(given, *pairs[:count]), column(*pairs[count:], results))
            for count in range(1, len(rows) + 1)
        ),
        *(
            column(row(given, *pairs[:count]), row(*pairs[count:], results))
            for count in range(1, len(rows) + 1)
        ),
        row(given, column(*pairs[:-1]), column(pairs[-1], results)),
        row(column(given, *rows[:-1], row(f.table, f.extras)), column(rows[-1], f.lever)),
    ]


def _nested(given: list[Piece], f: ForcesPieces) -> Piece:
    return nest([*given, *_pairs(f), f.lever], [f.table, f.extras, *f.loads])


def _two_sheets(given: Grouping, f: ForcesPieces) -> list[Piece]:
    """The second sheet takes the results, and about half of the rows."""
    rows = f.rows
    return [
        sheets(
            either(row(given, aligned(*rows[:count])), column(given, aligned(*rows[:count]))),
            row(aligned(*rows[count:]), _results(f)),
        )
        for count in sorted(range(len(rows)), key=lambda each: abs(2 * each - len(rows) - 0.5))
    ]
