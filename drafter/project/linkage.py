"""From the checked [linkage] table to its description: names are looked up here."""

import math
from collections.abc import Iterable

from drafter.mechanics.linkage import model
from drafter.mechanics.linkage.assembly import DIRECTIONS
from drafter.mechanics.linkage.model import FRAME, Line, Link, Linkage, Load, Mark, Slide, Wish
from drafter.mechanics.plane import heading
from drafter.problems import Key, Problem, Refusal, problem
from drafter.project.linkage_tables import FrameTable, LinkageTable, LinkTable, LoadTable
from drafter.project.schema import suggestion

SENSES = {"forward": (1,), "backward": (-1,), "always": (1, -1)}


def describe_linkage(table: LinkageTable) -> Linkage:
    reader = _Reader(table)
    links = {FRAME: Link(FRAME, table.frame.points)}
    links |= {int(key): reader.link(int(key), link) for key, link in table.links.items()}
    loads = [reader.load(index, load) for index, load in enumerate(table.loads)]
    wishes, wish_angle = reader.wishes()
    reader.check_numbers()
    if reader.problems:
        raise Refusal(*reader.problems)
    return Linkage(
        links=dict(sorted(links.items())),
        omega=table.speed * math.pi / 30 * (1 if table.direction == "ccw" else -1),
        driver=table.driver,
        output=table.output,
        positions=table.positions,
        start=None if table.start is None else math.radians(table.start % 360),
        gravity=table.gravity,
        fluctuation=table.fluctuation,
        balancing=table.balancing,
        wishes=wishes,
        wish_angle=wish_angle,
        loads=tuple(load for load in loads if load),
        design_position=table.design_position,
        acceleration_plans=tuple(table.acceleration_plans),
        flywheel=model.FlywheelDesign(table.flywheel.material, table.flywheel.diameter),
    )


class _Reader:
    """Goes on past a problem, so that the user hears of all of them at once."""

    def __init__(self, table: LinkageTable) -> None:
        self.table = table
        self.problems: list[Problem] = []
        self.moving = {int(key): link for key, link in table.links.items()}
        self.bodies: dict[int, FrameTable] = {FRAME: table.frame, **self.moving}
        self.guides: dict[str, tuple[int, Line]] = {}
        for number, body in self.bodies.items():
            for name, guide in body.guides.items():
                if name in self.guides:
                    owners = self.guides[name][0], number
                    self.report("guide_twice", ("links", number, "guides", name), links=owners)
                self.guides[name] = number, Line(guide.through, heading(guide.angle))

    def report(self, code: str, key: Key, **values: object) -> None:
        self.problems.append(problem(code, ("linkage", *key), **values))

    def knows(self, code: str, key: Key, name: object, known: Iterable[object]) -> bool:
        if name not in (names := list(known)):
            hint = suggestion(name, (each for each in names if isinstance(each, str)))
            self.report(code, key, name=name, known=names or "—", hint=hint)
        return name in names

    def link(self, number: int, table: LinkTable) -> Link:
        center = table.center
        if center is None:
            center = sum(table.points.values(), 0j) / max(len(table.points), 1)
        slide = None if table.slides is None else self.slide(number, table.slides)
        return Link(number, table.points, slide, table.mass, table.inertia, center, table.name)

    def slide(self, number: int, target: int | str) -> Slide | None:
        key = ("links", number, "slides")
        if isinstance(target, str) and target not in self.guides and target.isdecimal():
            target = int(target)
        if isinstance(target, int):
            if not self.knows("unknown_link", key, target, self.bodies):
                return None
            owner, line = target, Line()
        elif self.knows("unknown_guide", key, target, self.guides):
            owner, line = self.guides[target]
        else:
            return None
        if owner == number:
            self.report("slides_on_itself", key)
        return Slide(owner, number, line)

    def load(self, index: int, table: LoadTable) -> Load | None:
        key = ("loads", index)
        if not self.knows("unknown_link", (*key, "link"), table.link, self.moving):
            return None
        point = model.center_of(table.link)
        if table.point is not None:
            self.knows(
                "unknown_point", (*key, "point"), table.point, self.moving[table.link].points
            )
            point = Mark(table.point)
        kinds = ("force", "moment", "resistance")
        if sum(getattr(table, kind) is not None for kind in kinds) != 1:
            self.report("one_of", key, known=kinds)
            return None
        if table.resistance is not None:
            senses = SENSES[table.during]
            return model.Resistance(table.link, point, table.resistance, senses, table.profile)
        for extra in sorted(table.model_fields_set & {"during", "profile"}):
            self.report("only_with", (*key, extra), other="resistance")
        if not table.force and not table.moment:
            return None
        return model.ConstantLoad(table.link, point, table.force or 0j, table.moment or 0.0)

    def wishes(self) -> tuple[tuple[Wish, ...], float]:
        points = dict.fromkeys(name for link in self.moving.values() for name in link.points)
        wishes, angle = [], 0.0
        for name, value in self.table.assembly.items():
            key = ("assembly", name)
            if name == "at":
                if isinstance(value, float):
                    angle = math.radians(value)
                else:
                    self.report("not_a_number", key, value=value)
            elif isinstance(value, float):
                self.report(
                    "unknown_word", key, value=value, known=[*DIRECTIONS, "[x, y]"], hint=""
                )
            elif self.knows("unknown_point", key, name, points):
                place = DIRECTIONS[value] if isinstance(value, str) else value
                wishes.append(Wish(name, place, isinstance(value, str)))
        return tuple(wishes), angle

    def check_numbers(self) -> None:
        table = self.table
        self.knows("unknown_link", ("driver",), table.driver, self.moving)
        if table.output is not None:
            self.knows("unknown_link", ("output",), table.output, self.moving)
        asked = [("acceleration_plans", number) for number in table.acceleration_plans]
        for key, number in [("design_position", table.design_position or 0), *asked]:
            if not 0 <= number < table.positions:
                self.report("no_such_position", (key,), number=number, last=table.positions - 1)
