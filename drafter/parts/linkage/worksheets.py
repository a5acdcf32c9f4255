"""A linkage's results in all positions, as worksheets."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from drafter.frozen import frozen
from drafter.language import Language
from drafter.office.worksheets import Headed, HeadedTable, head

# The unit of each single result of a position, by its key, which also names its phrase.
PLACES = {"angle": "°", "cycle_angle": "°", "travel": "m", "distance": "m"}
# By whether the driver slides.
BALANCING = {
    False: {"balancing_moment": "N·m", "zhukovsky_moment": "N·m"},
    True: {"balancing_force": "N", "zhukovsky_force": "N"},
}
DYNAMICS = {
    "reduced_moment": "N·m",
    "reduced_inertia": "kg·m²",
    "reduced_force": "N",
    "reduced_mass": "kg",
    "excess_work": "J",
    "true_omega": "rad/s",
    "true_epsilon": "rad/s²",
}
MOTION = {"position": "m", "velocity": "m/s", "acceleration": "m/s²"}
TURNING = {"angle": "°", "omega": "rad/s", "epsilon": "rad/s²"}


@frozen
class _Positions:
    """One entry of results.json in every position."""

    entries: Sequence[Any]
    words: Language

    def __getitem__(self, key: str | int) -> "_Positions":
        return _Positions([each[key] for each in self.entries], self.words)

    def children(self) -> Iterator[tuple[Any, "_Positions"]]:
        first = self.entries[0]
        for key in first if isinstance(first, Mapping) else range(len(first)):
            yield key, self[key]

    def scalars(self, units: Mapping[str, str], prefix: str = "", **fields: object) -> list[Headed]:
        """A column for each of these keys that the entry has."""
        return [
            (head(self.words, prefix + key, unit, **fields), self[key].entries)
            for key, unit in units.items()
            if key in self.entries[0]
        ]

    def vector(self, phrase: str, unit: str, is_sized: bool, **fields: object) -> list[Headed]:
        """The columns of a vector's x and y, and of its size if asked."""
        name, values = self.words.text(f"workbook.{phrase}", **fields), self.entries
        parts = {axis: [each and each[k] for each in values] for k, axis in enumerate("xy")}
        if is_sized:
            parts["size"] = [each and math.hypot(*each) for each in values]
        return [(head(self.words, part, unit, vector=name), each) for part, each in parts.items()]

    def motion(self, prefix: str, **fields: object) -> Iterator[Headed]:
        for key, unit in MOTION.items():
            yield from self[key].vector(prefix + key, unit, key != "position", **fields)

    def reactions(self, units: Mapping[str, str]) -> Iterator[Headed]:
        """Each pair's force, and these of its single results."""
        for _, pair in self["reactions"].children():
            links = {key: pair.entries[0][key] for key in ("by", "on")}
            yield from pair["force"].vector("pair_force", "N", True, **links)
            yield from pair.scalars(units, "pair_", **links)


def linkage_worksheets(results: Mapping[str, Any], words: Language) -> Iterator[HeadedTable]:
    """A worksheet for each topic, with a row for each position."""
    positions = _Positions(results["positions"], words)
    slides = "travel" in positions.entries[0]
    balancing = BALANCING[slides]
    topics: dict[str, list[Headed]] = {"points": [], "links": []}
    for name, point in positions["points"].children():
        topics["points"] += point.motion("point_", point=name)
    for number, link in positions["links"].children():
        topics["links"] += link.scalars(TURNING, "link_", link=number)
        topics["links"] += link["center"].motion("center_", link=number)
    topics["forces"] = positions.scalars(balancing)
    if not slides and "balancing_force" in positions.entries[0]:
        topics["forces"] += positions["balancing_force"].vector("balancing_force", "N", True)
    topics["forces"] += positions.reactions({"couple": "N·m"})
    topics["dynamics"] = positions.scalars(DYNAMICS)
    if "transient" in positions.entries[0]:
        way = "m" if slides else "rad"
        units = {"time": "s", "speed": f"{way}/s", "acceleration": f"{way}/s²"}
        topics["dynamics"] += positions["transient"].scalars(units, "transient_")
    if results["friction"]:
        rubbing = _Positions(results["friction"]["positions"], words)
        topics["friction"] = rubbing.scalars(balancing | {"loss": "W", "efficiency": ""})
        topics["friction"] += rubbing.reactions({"loss": "W"})
    numbers = (words.text("heads.position"), range(len(positions.entries)))
    for topic, columns in topics.items():
        yield HeadedTable(
            words.text(f"workbook.{topic}"), [numbers, *positions.scalars(PLACES), *columns]
        )
