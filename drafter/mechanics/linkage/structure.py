"""Pairs, mobility and Assur groups, found from the links alone."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, islice

from drafter.frozen import frozen
from drafter.mechanics import topology
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.groups.led import Led
from drafter.mechanics.linkage.groups.making import make_group, make_jack_group, make_pair
from drafter.mechanics.linkage.groups.singles import Passive, Roller
from drafter.mechanics.linkage.model import FRAME, Linkage, Pair, Pin, Slide
from drafter.mechanics.topology import Bond, Cut, Joining
from drafter.problems import Refusal, refusal

MOST_CANDIDATES = 200


@frozen
class Structure:
    """The driver's own pair, and the groups in their order of attachment.

    A pair that joins the driver to a moving link makes the two a jack, which lies within a group.
    """

    bearing: Pin | Slide
    groups: tuple[Group, ...]

    @property
    def jack(self) -> Slide | None:
        return self.bearing if isinstance(self.bearing, Slide) and self.bearing.by else None

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        own = () if self.jack else (self.bearing,)
        return (*own, *(pair for group in self.groups for pair in group.pairs))

    @property
    def assur_groups(self) -> list[Group]:
        return [group for group in self.groups if not group.role]

    def links_that_are(self, role: str) -> list[int]:
        return [group.numbers[0] for group in self.groups if group.role == role]

    @property
    def mechanism_class(self) -> int:
        return max((group.group_class for group in self.groups), default=1)

    def frame_pair(self, link: int) -> Pin | Slide | None:
        return next(
            (pair for pair in self.lower_pairs if pair.joins(FRAME) and pair.joins(link)), None
        )

    @property
    def lower_pairs(self) -> list[Pin | Slide]:
        return [pair for pair in self.pairs if isinstance(pair, Pin | Slide)]


def joinings_of(linkage: Linkage) -> list[Joining]:
    """A linkage's pins and slides, as connections with no sizes."""
    pins = [Joining(name, links) for name, links in linkage.carriers.items() if len(links) > 1]
    return pins + [
        Joining(slide, (slide.by, slide.on)) for link in linkage.moving if (slide := link.slide)
    ]


def wrong_mobility(linkage: Linkage) -> Refusal:
    """The refusal of a linkage that is too free or too stiff, with Chebyshev's count."""
    count = topology.pair_count(joinings_of(linkage))
    mobility = 3 * len(linkage.moving) - 2 * count - len(linkage.leads)
    pins = [name for name, carriers in linkage.carriers.items() if len(carriers) > 1]
    code = "mobility_high" if mobility > 1 else "mobility_low"
    return refusal(code, n=len(linkage.moving), p=count, w=mobility, pins=pins or "—")


def possible_structures(linkage: Linkage) -> Iterator[Structure]:
    """The ways in which a linkage splits into groups.

    Just one, unless links must be passive: only the sizes can tell which of them are.
    """
    joinings = joinings_of(linkage)
    rollers = _rollers(linkage, joinings)
    links = [link.number for link in linkage.moving if link.number not in rollers]
    joinings = topology.without(joinings, rollers)
    missing = 1 - (3 * len(links) - 2 * topology.pair_count(joinings) - len(linkage.leads))
    if missing < 0:
        raise wrong_mobility(linkage)
    if not missing:
        yield _structure(linkage, joinings, links, [], rollers)
        return
    barrel = slide.by if (slide := linkage.links[linkage.driver].slide) else FRAME
    spare = [
        link
        for link in reversed(links)
        if link not in (linkage.driver, barrel, *(each.link for each in linkage.leads))
        and sum(link in each.links for each in joinings) == 2
    ]
    # The output should be a working link, so it is the last to be taken for passive.
    spare.sort(key=lambda link: bool(linkage.output and link == linkage.output.link))
    for passive in islice(combinations(spare, missing), MOST_CANDIDATES):
        try:
            working = [link for link in links if link not in passive]
            yield _structure(
                linkage, topology.without(joinings, passive), working, passive, rollers
            )
        except Refusal:
            continue


def other_drivers(linkage: Linkage, structure: Structure) -> dict[int, list[Cut]]:
    """The groups into which the same chain splits with each other link of the frame as driver."""
    idle = structure.links_that_are("passive") + structure.links_that_are("roller")
    joinings = topology.without(joinings_of(linkage), idle)
    links = [link.number for link in linkage.moving if link.number not in idle]
    found = {}
    for link in links if len(links) < 20 and not linkage.leads else ():
        if link != linkage.driver and structure.frame_pair(link):
            groups, left = topology.split(joinings, links, [FRAME, link])
            if not left:
                found[link] = groups
    return found


def _rollers(linkage: Linkage, joinings: list[Joining]) -> list[int]:
    """The links that are nothing but one pin.

    With a second point, such a link is more likely a misspelling.
    """
    return [
        link.number
        for link in linkage.moving
        if link.number != linkage.driver
        and not link.slide
        and list(link.points.values()) == [link.center]
        and [each.tag for each in joinings if link.number in each.links] == list(link.points)
    ]


def _bearing(linkage: Linkage, joinings: list[Joining]) -> Pin | Slide:
    own = [make_pair(bond) for bond in topology.bonds(joinings, [FRAME], [linkage.driver]).outer]
    slide = linkage.links[linkage.driver].slide
    if linkage.driving.slides and slide and (slide.by != FRAME or own == [slide]):
        return slide
    if len(own) == 1 and isinstance(own[0], Pin):
        return own[0]
    raise refusal("driver_not_crank", link=linkage.driver)


def _split_with(
    jack: Slide, joinings: list[Joining], links: list[int]
) -> tuple[list[Cut], list[int]]:
    """Split the chain with the jack as one link under its rod's number. Bonds name real links."""
    real = {each.tag: each.links for each in joinings if each.tag != jack}
    if any(jack.by in each and jack.on in each for each in real.values()):
        return [], sorted((jack.by, jack.on))
    whole = [
        Joining(tag, tuple(jack.on if link == jack.by else link for link in own))
        for tag, own in real.items()
    ]
    cuts, left = topology.split(whole, [link for link in links if link != jack.by], [FRAME])

    def unfolded(bonds: tuple[Bond, ...]) -> tuple[Bond, ...]:
        return tuple(
            Bond(k.tag, *(end if end in real[k.tag] else jack.by for end in (k.first, k.second)))
            for k in bonds
        )

    # A group's class is that of the chain in which the jack is whole.
    return [
        Cut(cut.links, unfolded(cut.outer), unfolded(cut.inner), cut.assur_class) for cut in cuts
    ], left


def _structure(
    linkage: Linkage,
    joinings: list[Joining],
    links: list[int],
    passive: Sequence[int],
    rollers: list[int],
) -> Structure:
    bearing = _bearing(linkage, joinings)
    jack = bearing if isinstance(bearing, Slide) and bearing.by else None
    placed = [FRAME] if jack else [FRAME, linkage.driver]
    groups: list[Group] = []
    for lead in linkage.leads:
        match [make_pair(bond) for bond in topology.bonds(joinings, placed, [lead.link]).outer]:
            case [Pin() | Slide() as holder]:
                groups.append(Led(linkage.links, linkage.size, lead, holder))
            case _:
                raise refusal("led_link", link=lead.link)
        placed.append(lead.link)
    cuts, left = (
        _split_with(jack, joinings, links) if jack else topology.split(joinings, links, placed)
    )
    if left:
        raise refusal("no_groups", links=left)
    for cut in cuts:
        has_jack = jack and jack.on in cut.links
        groups.append(
            make_jack_group(linkage, cut, jack) if jack and has_jack else make_group(linkage, cut)
        )
        placed += groups[-1].numbers
    for link in (*passive, *rollers):
        pairs = [
            make_pair(bond) for bond in topology.bonds(joinings_of(linkage), placed, [link]).outer
        ]
        match sorted(pairs, key=lambda pair: not isinstance(pair, Pin)):
            case [Pin() as pin] if link in rollers:
                if any(load.link == link for load in linkage.loads if getattr(load, "moment", 0)):
                    raise refusal("roller_moment", link=link)
                groups.append(Roller(linkage.links, linkage.size, link, pin))
            case [Pin() as pin, Pin() | Slide() as other] if link in passive:
                groups.append(Passive(linkage.links, linkage.size, link, pin, other))
            case _:
                raise wrong_mobility(linkage)
        placed.append(link)
    return Structure(bearing, tuple(groups))
