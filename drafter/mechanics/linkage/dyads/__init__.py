"""Class II Assur groups: one module for each of the five kinds."""

from drafter.mechanics.linkage.dyads.base import Dyad
from drafter.mechanics.linkage.dyads.prp import PRP
from drafter.mechanics.linkage.dyads.rpp import RPP
from drafter.mechanics.linkage.dyads.rpr import RPR
from drafter.mechanics.linkage.dyads.rrp import RRP
from drafter.mechanics.linkage.dyads.rrr import RRR
from drafter.mechanics.linkage.model import Linkage, Pair, Pin, Slide
from drafter.problems import refusal

Group = Dyad[Pair, Pair, Pair]


def make_dyad(linkage: Linkage, a: int, b: int, first: Pair, inner: Pair, second: Pair) -> Group:
    """The dyad of the right kind, with its links in the order that the kind expects."""
    for link, outer in ((a, first), (b, second)):
        points = linkage.links[link].points
        if isinstance(outer, Pin) and isinstance(inner, Pin):
            length = abs(points[outer.point] - points[inner.point])
            if length < 1e-9 * linkage.size:
                key = ("linkage", "links", link, "points")
                raise refusal("zero_length", key, link=link, points=(outer.point, inner.point))
    ends = linkage.links, linkage.size, a, b
    match first, inner, second:
        case Pin(), Pin(), Pin():
            return RRR(*ends, first, inner, second)
        case Pin(), Pin(), Slide():
            return RRP(*ends, first, inner, second)
        case Pin(), Slide(), Pin() if inner.on == a:
            return RPR(*ends, first, inner, second)
        case Slide(), Pin(), Slide():
            return PRP(*ends, first, inner, second)
        case Pin(), Slide(), Slide():
            return RPP(*ends, first, inner, second)
        case Slide(), Slide(), Slide():
            raise refusal("three_slides", ("linkage", "links"), links=(a, b))
    return make_dyad(linkage, b, a, second, inner, first)
