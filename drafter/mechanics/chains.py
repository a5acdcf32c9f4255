"""The structure of a chain that is given only as a list of pairs."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, islice

from drafter.frozen import frozen
from drafter.mechanics import topology
from drafter.mechanics.topology import Cut, Joining
from drafter.problems import Refusal, refusal

# A dyad's kind, by how many of its outer pairs and of its inner pair are prismatic.
DYAD_KINDS = {(0, 0): 1, (1, 0): 2, (0, 1): 3, (2, 0): 4, (1, 1): 5}


@frozen
class ChainPair:
    """A kinematic pair of a chain, with the links that it joins.

    Its class is the number of constraints that it would impose in space.
    """

    name: str
    links: tuple[int, ...]
    pair_class: int
    kind: str = ""


@frozen
class Chain:
    """The description of a kinematic chain: its pairs and drivers, with no sizes.

    It moves as many ways as it has `drivers`. With none, link 1 drives a closed chain.
    """

    pairs: tuple[ChainPair, ...]
    spatial: bool
    drivers: tuple[int, ...]
    local_freedoms: int | None = None

    @property
    def moving(self) -> list[int]:
        return sorted({link for pair in self.pairs for link in pair.links} - {0})

    @property
    def counts(self) -> Counter[int]:
        """How many pairs there are of each class."""
        return Counter(pair.pair_class for pair in self.pairs for _ in pair.links[1:])

    @property
    def is_open(self) -> bool:
        """With no closed loop, as a manipulator's arm."""
        return self.counts.total() == len(self.moving)

    @property
    def is_wedge(self) -> bool:
        """A planar chain of sliders alone, in which nothing can turn."""
        return not self.spatial and all(pair.kind == "prismatic" for pair in self.pairs)

    @property
    def counted_mobility(self) -> int:
        """By Chebyshev's formula, or in space by Somov and Malyshev's."""
        common = 0 if self.spatial else 3
        return (6 - common) * len(self.moving) - sum(
            (k - common) * p for k, p in self.counts.items()
        )


@frozen
class ChainStructure:
    """A chain's mobility, local freedoms, redundant constraints and Assur groups.

    `replaced` gives the link that stands for each higher pair. Only a closed planar chain with pins
    `is_split` into groups.
    """

    chain: Chain
    mobility: int
    local_freedoms: int
    redundant: int
    is_split: bool = False
    rollers: tuple[int, ...] = ()
    passive: tuple[int, ...] = ()
    replaced: tuple[tuple[str, int], ...] = ()
    groups: tuple[Cut, ...] = ()
    others: tuple[tuple[int, tuple[Cut, ...]], ...] = ()


def analyse_chain(chain: Chain) -> ChainStructure:
    """Work out a chain's structure. One that is too stiff or too free is refused."""
    counted = chain.counted_mobility
    if chain.is_open and (chain.spatial or counted > 1):
        return ChainStructure(chain, counted, 0, 0)
    if chain.is_wedge and not chain.is_open:
        # Dobrovolsky's formula, with no turning to take away.
        mobility = 2 * len(chain.moving) - chain.counts.total()
        if mobility < max(len(chain.drivers), 1):
            raise _too_stiff(chain, mobility)
        return ChainStructure(chain, mobility, 0, mobility - counted)
    chain = replace(chain, drivers=chain.drivers or (1,))
    if not chain.spatial:
        return _split(chain)

    mobility, local = len(chain.drivers), chain.local_freedoms
    if local is None:
        # What the drivers leave free in a closed chain is local.
        local = max(counted - mobility, _spinners(chain))
    if mobility + local < counted:
        raise _too_free(chain, local)
    return ChainStructure(chain, mobility, local, mobility + local - counted)


def _spinners(chain: Chain) -> int:
    """Links that may spin in space: on a ball joint and a ball or a plane, or as rollers."""
    count = 0
    for link in set(chain.moving) - set(chain.drivers):
        own = [pair for pair in chain.pairs if link in pair.links]
        classes, kinds = sorted(each.pair_class for each in own), {each.kind for each in own}
        is_carried = not any(0 in pair.links for pair in own if pair.pair_class == 5)
        count += classes == [3, 3] or (
            len(own) == 2 and kinds == {"revolute", "higher"} and is_carried
        )
    return count


def _split(chain: Chain) -> ChainStructure:
    spare = chain.counted_mobility - len(chain.drivers)
    local = max(spare, 0) if chain.local_freedoms is None else chain.local_freedoms
    rollers = _rollers(chain)[:local]
    if len(rollers) < max(spare, chain.local_freedoms or 0):
        raise _too_free(chain, len(rollers))
    joinings, replaced = _lower_pairs(chain, rollers)
    links = [
        link for link in (*chain.moving, *(link for _, link in replaced)) if link not in rollers
    ]
    redundant = len(rollers) - spare
    binary = [
        k
        for k in reversed(links)
        if k not in chain.drivers and sum(k in each.links for each in joinings) == 2
    ]
    left = links
    for passive in islice(combinations(binary, redundant), 2000):
        kept = topology.without(joinings, passive)
        working = [link for link in links if link not in passive]
        groups, left = topology.split(kept, working, [0, *chain.drivers])
        if not left:
            break
    else:
        raise refusal("no_groups", links=left)
    if passive and not groups:
        # What was taken for passive held the driver to the frame.
        raise _too_stiff(chain, chain.counted_mobility)
    others = []
    for link in working if len(chain.drivers) == 1 and len(working) < 20 else ():
        if (
            link in chain.moving
            and link not in chain.drivers
            and any({0, link} <= set(each.links) for each in kept)
        ):
            cuts, left = topology.split(kept, working, [0, link])
            others += [] if left else [(link, tuple(cuts))]
    return ChainStructure(
        chain,
        len(chain.drivers),
        len(rollers),
        redundant,
        True,
        tuple(rollers),
        passive,
        tuple(replaced),
        tuple(groups),
        tuple(others),
    )


def _too_stiff(chain: Chain, mobility: int) -> Refusal:
    if mobility < 1:
        return refusal("chain_rigid", w=mobility)
    return refusal("chain_overdriven", w=mobility, count=len(chain.drivers))


def _too_free(chain: Chain, local_freedoms: int) -> Refusal:
    count = len(chain.drivers) + local_freedoms
    return refusal("chain_too_free", w=chain.counted_mobility, count=count)


def _rollers(chain: Chain) -> list[int]:
    """Links with one pin on a moving link and one higher pair: they may spin freely."""
    found = []
    for link in chain.moving:
        own = sorted(
            (pair for pair in chain.pairs if link in pair.links), key=lambda pair: pair.pair_class
        )
        is_pinned = [pair.pair_class for pair in own] == [4, 5] and own[1].kind != "prismatic"
        if is_pinned and link not in chain.drivers and 0 not in own[1].links:
            found.append(link)
    return found


def _lower_pairs(chain: Chain, rollers: list[int]) -> tuple[list[Joining], list[tuple[str, int]]]:
    """The chain with lower pairs only, and the link that stands for each higher pair.

    Each roller is fixed to its carrier, and each higher pair becomes a link with two pins.
    """
    carriers = {
        roller: next(
            k
            for pair in chain.pairs
            if pair.pair_class == 5 and roller in pair.links
            for k in pair.links
            if k != roller
        )
        for roller in rollers
    }
    joinings = []
    replaced: list[tuple[str, int]] = []
    for pair in chain.pairs:
        links = tuple(dict.fromkeys(carriers.get(link, link) for link in pair.links))
        if pair.pair_class == 4:
            replaced.append((pair.name, extra := max(chain.moving) + len(replaced) + 1))
            joinings += [Joining(pair, (link, extra)) for link in links]
        elif len(links) > 1:
            joinings.append(Joining(pair, links))
    return joinings, replaced


def _kind(tag: object) -> str:
    """The kind of the pair that has this tag.

    A linkage tags a pin by its name, and a prismatic pair by its Slide.
    """
    if isinstance(tag, ChainPair):
        return tag.kind
    return "revolute" if isinstance(tag, str) else "prismatic"


def dyad_kind(cut: Cut) -> int | None:
    """A dyad's kind, 1 to 5; None for another group, or if a pair's kind is not known."""
    kinds = [_kind(bond.tag) for bond in (*cut.outer, *cut.inner)]
    if len(cut.links) != 2 or not set(kinds) <= {"revolute", "prismatic"}:
        return None
    return DYAD_KINDS.get((kinds[:2].count("prismatic"), kinds[2:].count("prismatic")))
