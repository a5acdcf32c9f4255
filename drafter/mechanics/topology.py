"""Splitting a planar chain of lower pairs into Assur groups, from its connections alone."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from drafter.frozen import frozen

LARGEST_GROUP, MOST_TRIED = 8, 20_000


@frozen
class Joining:
    """A pin through some links, or any other lower pair; `tag` is the caller's own."""

    tag: object
    links: tuple[int, ...]


@frozen
class Bond:
    """One pair of a joining. In an outer pair, `first` is the link that was there before."""

    tag: object
    first: int
    second: int


@frozen
class Cut:
    """An Assur group as connections alone: its links, and its outer and inner pairs."""

    links: tuple[int, ...]
    outer: tuple[Bond, ...]
    inner: tuple[Bond, ...]
    known_class: int | None = None

    @property
    def assur_class(self) -> int:
        """The most inner pairs in one closed contour; 3 if only a link has so many; else 2."""
        if self.known_class:
            return self.known_class
        contours = [self._contour(bond) for bond in self.inner]
        return max(2, min(len(self.links) - 1, 3), *contours)

    def _contour(self, bond: Bond) -> int:
        """The length of the shortest contour through a pair, or 0."""
        reached, length = {bond.first}, 1
        while bond.second not in reached:
            further = {
                link
                for each in self.inner
                if each is not bond and {each.first, each.second} & reached
                for link in (each.first, each.second)
            }
            if further <= reached:
                return 0
            reached, length = reached | further, length + 1
        return length


def pair_count(joinings: Sequence[Joining]) -> int:
    """The number of lower pairs: a pin through k links counts as k − 1."""
    return sum(len(each.links) - 1 for each in joinings)


def without(joinings: Sequence[Joining], links: Sequence[int]) -> list[Joining]:
    """The joinings that are left when these links are taken away."""
    kept = (Joining(each.tag, tuple(k for k in each.links if k not in links)) for each in joinings)
    return [each for each in kept if len(each.links) > 1]


def bonds(joinings: Sequence[Joining], placed: Sequence[int], links: Sequence[int]) -> Cut:
    """The pairs of some links. A pin belongs to the first placed link that has it."""
    outer, inner = [], []
    for each in joinings:
        if own := [link for link in links if link in each.links]:
            owner = next((link for link in placed if link in each.links), None)
            if owner is None:
                inner += [Bond(each.tag, own[0], link) for link in own[1:]]
            else:
                outer += [Bond(each.tag, owner, link) for link in own]
    return Cut(tuple(links), tuple(outer), tuple(inner))


def split(
    joinings: Sequence[Joining], links: Sequence[int], placed: Sequence[int]
) -> tuple[list[Cut], list[int]]:
    """The groups in order of attachment, and the links that are left over."""
    known = list(placed)
    groups: list[Cut] = []
    while free := [link for link in sorted(links) if link not in known]:
        near = [each for each in joinings if any(link in free for link in each.links)]
        found = next(
            (
                cut
                for part in _connected(near, free, known)
                if _is_group(near, known, cut := bonds(near, known, part))
            ),
            None,
        )
        if found is None:
            return groups, free
        groups.append(found)
        known += found.links
    return groups, []


def _connected(
    joinings: Sequence[Joining], free: list[int], placed: list[int]
) -> Iterator[tuple[int, ...]]:
    """Connected sets of an even number of links that touch placed ones, the smallest first."""
    neighbours: dict[int, set[int]] = {link: set() for link in free}
    touching = set()
    for each in joinings:
        if any(link in placed for link in each.links):
            touching |= set(each.links) & set(free)
        else:
            for link in each.links:
                neighbours[link] |= set(each.links)
    sets: set[tuple[int, ...]] = {(link,) for link in touching}
    for size in range(2, LARGEST_GROUP + 1):
        sets = {
            tuple(sorted((*part, new)))
            for part in sets
            for link in part
            for new in neighbours[link] - set(part)
        }
        if len(sets) > MOST_TRIED:
            return
        if size % 2 == 0:
            yield from sorted(sets)


def _is_group(joinings: Sequence[Joining], placed: list[int], cut: Cut) -> bool:
    """Whether a cut is an Assur group.

    It has no freedom as a whole, while every part of it has some, on the frame and in itself.
    """
    if 2 * (len(cut.outer) + len(cut.inner)) != 3 * len(cut.links) or len(cut.outer) < 2:
        return False
    for size in range(1, len(cut.links)):
        for part in (bonds(joinings, placed, links) for links in combinations(cut.links, size)):
            if 2 * (len(part.outer) + len(part.inner)) >= 3 * size or (
                size > 1 and 2 * len(part.inner) >= 3 * (size - 1)
            ):
                return False
    return True
