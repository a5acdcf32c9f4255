"""What is read from the forces sheet: the free bodies' arms and the polygons' sides."""

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Reading, quantity
from drafter.mechanics.linkage.free_bodies import FreeBody
from drafter.notation import DIGITS, Words, rich
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.tables import heads, segment, sideways_table
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.arms import Arms
from drafter.parts.linkage.figures.names import group_name
from drafter.parts.linkage.figures.polygons import polygon_sides
from drafter.parts.linkage.sheets.forces import force_key, length_key


class ReadingsFacts(Facts):
    """The lengths on paper of all arms and of all forces, each in one table."""

    arms: Tabular | None
    # One arm, worked from its length on paper.
    arm: Worked | None
    # Whether some arm is too short for its reading to give four digits.
    has_short_arms: bool
    sides: Tabular | None


def readings_facts(context: Context, bodies: list[FreeBody], arms: Arms) -> ReadingsFacts:
    """Measure every arm h and every side of a force polygon."""
    words, scales = context.words, context.album.scales("forces")
    lines: list[Worked] = []
    arm_rows: list[tuple[Words, ...]] = []
    sides: list[tuple[Words, ...]] = []
    for body in bodies:
        name = group_name(body.group) if body.group else str(body.links[0])
        scale = quantity("μ", "l", scales[length_key(body)], "m/mm")
        own = (arm for (balance, _), arm in arms.items() if balance in body.balances)
        for symbol, length in {a.symbol: abs(a.length) for a in own if not a.is_distance}.items():
            on_paper = Reading(segment(symbol), length / scale.value)
            lines.append(work(symbol, on_paper * scale, "m"))
            read = words.number(on_paper.evaluate(DIGITS))
            arm_rows.append((symbol, name, read, words.number(length)))
        for push in (push for side in polygon_sides(body) for push in side):
            size, symbol = abs(push.value), context.names.push(push)
            read = words.number(Reading(symbol, size / scales[force_key(body)]).evaluate(DIGITS))
            if size and read == words.number(0):
                read = rich("<\u00a0", words.number(0.01))
            sides.append((symbol, name, words.number(size), read))
    arm_heads = heads(words, "arm", "free_body", "on_drawing", "true_length")
    side_heads = heads(words, "force", "free_body", "newtons", "segment")
    measured = [line for line in lines if line.shown is line.formula]
    return ReadingsFacts(
        arms=sideways_table(arm_heads, arm_rows) if arm_rows else None,
        arm=next(iter(measured), None),
        has_short_arms=len(measured) < len(lines),
        sides=sideways_table(side_heads, sides) if sides else None,
    )
