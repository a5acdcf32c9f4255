"""Pairs, mobility and Assur groups, found from the links alone."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from drafter.mechanics.linkage.dyads import Group, make_dyad
from drafter.mechanics.linkage.model import FRAME, Linkage, Pair, Pin, Slide
from drafter.problems import refusal

LINKS = ("linkage", "links")


@dataclass(frozen=True)
class Structure:
    """The crank's bearing, and the groups in order of attachment."""

    bearing: Pin
    groups: tuple[Group, ...]
    mobility: int

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        return (self.bearing, *(pair for group in self.groups for pair in group.pairs))

    @property
    def mechanism_class(self) -> int:
        return max((group.group_class for group in self.groups), default=1)

    def frame_pair(self, link: int) -> Pair | None:
        return next((pair for pair in self.pairs if pair.joins(FRAME) and pair.joins(link)), None)


def analyse_structure(linkage: Linkage) -> Structure:
    slides = [link.slide for link in linkage.links.values() if link.slide]
    count = len(slides) + sum(len(carriers) - 1 for carriers in linkage.carriers.values())
    mobility = 3 * len(linkage.moving) - 2 * count
    if mobility != 1:
        code = "mobility_high" if mobility > 1 else "mobility_low"
        pins = [name for name, carriers in linkage.carriers.items() if len(carriers) > 1]
        raise refusal(code, LINKS, n=len(linkage.moving), p=count, w=mobility, pins=pins or "—")

    match _outer_pairs(linkage, slides, [FRAME], linkage.driver):
        case [Pin() as bearing]:
            placed = [FRAME, linkage.driver]
        case _:
            raise refusal("driver_not_crank", ("linkage", "driver"), link=linkage.driver)
    groups = []
    while len(placed) < len(linkage.links):
        groups.append(_next_group(linkage, slides, placed))
        placed += groups[-1].numbers
    return Structure(bearing, tuple(groups), mobility)


def _next_group(linkage: Linkage, slides: list[Slide], placed: list[int]) -> Group:
    free = sorted(set(linkage.links) - set(placed))
    outer = {link: _outer_pairs(linkage, slides, placed, link) for link in free}
    for a, b in combinations([link for link in free if len(outer[link]) == 1], 2):
        inner: list[Pair] = [slide for slide in slides if slide.joins(a) and slide.joins(b)]
        inner += [
            Pin(a, b, name)
            for name in linkage.links[a].points
            if b in linkage.carriers[name] and not set(linkage.carriers[name]) & set(placed)
        ]
        if len(inner) == 1:
            return make_dyad(linkage, a, b, outer[a][0], inner[0], outer[b][0])
    raise refusal("no_groups", LINKS, links=free)


def _outer_pairs(linkage: Linkage, slides: list[Slide], placed: list[int], link: int) -> list[Pair]:
    """A link's pairs with placed links. A pin belongs to the first placed link that has it."""
    pairs: list[Pair] = []
    for name in linkage.links[link].points:
        owner = next((other for other in placed if other in linkage.carriers[name]), None)
        if owner is not None:
            pairs.append(Pin(min(owner, link), max(owner, link), name))
    return pairs + [slide for slide in slides if slide.joins(link) and slide.other(link) in placed]
