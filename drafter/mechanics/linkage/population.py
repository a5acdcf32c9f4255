"""Many designs of one crank-driven linkage of dyads, moved as one array.

A size is a column with a row for each design, and NumPy spreads it over the crank's angles. The
dyads close by their usual formulas. Extremes are read from samples, so they are not exact.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups.dyad import Dyad
from drafter.mechanics.linkage.groups.group import Shaft
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import GuideLine, Link, Linkage, Slide
from drafter.mechanics.linkage.pose import Motion, Poses
from drafter.mechanics.linkage.structure import Structure
from drafter.mechanics.linkage.travel import Travel
from drafter.mechanics.plane import TURN, Array

STEPS = 180
ANGLES = np.arange(STEPS) * TURN / STEPS


def is_plain(machine: Machine) -> bool:
    """Whether a population can be made of it: dyads alone, on a crank that turns steadily."""
    driving, groups = machine.driving, machine.mechanism.structure.groups
    is_steady = driving.is_cyclic and not driving.is_instant and not driving.acceleration
    has_dyads = all(isinstance(group, Dyad) for group in groups)
    return is_steady and has_dyads and not machine.linkage.leads


def sizes_of(linkage: Linkage) -> Array:
    """All that the motion depends on, as one row of complex numbers."""
    along = linkage.output and linkage.output.along
    sizes: list[complex] = [linkage.speed, along or 0]
    for link in linkage.links.values():
        sizes += [*link.points.values(), link.center]
        sizes += [link.slide.guide.through, link.slide.guide.direction] if link.slide else []
    return np.array(sizes, complex)


def _resized(link: Link, sizes: Iterator[Any]) -> Link:
    """A link with the next of the sizes, in the order of `sizes_of`."""
    points, center = {name: next(sizes) for name in link.points}, next(sizes)
    slide = link.slide and replace(link.slide, guide=GuideLine(next(sizes), next(sizes)))
    return replace(link, points=points, center=center, slide=slide)


@frozen(eq=False)
class Population:
    """Designs that are assembled as `model` is, each with its row of `sizes`.

    Every result has one value for each design, and has no meaning where that does not `assemble`.
    """

    model: Machine
    sizes: Array

    @cached_property
    def _output(self) -> Travel:
        # What all designs share stays a single number, which costs nothing to spread.
        is_shared = (self.sizes == self.sizes[0]).all(axis=0)
        columns = (
            complex(column[0]) if shared else column[:, None]
            for column, shared in zip(self.sizes.T, is_shared, strict=True)
        )
        _, along = next(columns), next(columns)
        model = self.model.mechanism
        links = {number: _resized(link, columns) for number, link in model.linkage.links.items()}

        def paired(pair: Any) -> Any:
            return links[pair.on].slide if isinstance(pair, Slide) else pair

        groups = tuple(
            replace(
                group,
                links=links,
                first=paired(group.first),
                inner=paired(group.inner),
                second=paired(group.second),
            )
            for group in model.structure.groups
            if isinstance(group, Dyad)
        )
        structure = Structure(model.structure.bearing, groups)
        output: Any = self.model.output.coordinate
        output = replace(output, along=output.along and along, slide=paired(output.slide))
        return Travel(
            Mechanism(replace(model.linkage, links=links), structure, model.branches), output
        )

    @cached_property
    def _closed(self) -> tuple[Poses, list[Array]]:
        """The poses at unit speed, and each dyad's least margin."""
        poses, margins = self._output.mechanism.closed(Shaft(ANGLES))
        return poses, [-self._peak(-margin)[0] for margin in margins]

    def _rows(self, values: Array) -> Array:
        return np.broadcast_to(values, (len(self.sizes), STEPS))

    def _peak(self, values: Array) -> tuple[Array, Array]:
        """Each design's greatest value and its crank angle, by a parabola through three samples."""
        values = self._rows(values)
        rows, best = np.arange(len(values)), values.argmax(axis=1)
        before, top, after = (
            values[rows, best - 1],
            values[rows, best],
            values[rows, best + 1 - STEPS],
        )
        shift = (before - after) / np.minimum(2 * (before + after - 2 * top), -1e-300)
        return top - shift * (before - after) / 4, (best + shift) * (TURN / STEPS)

    @property
    def assembles(self) -> Array:
        """Whether each design makes a whole turn."""
        return np.all([np.ones(len(self.sizes), bool), *(m > 0 for m in self._closed[1])], axis=0)

    @property
    def transmission_angle(self) -> Array:
        """The least over the turn and over dyads of kinds 1, 2 and 4, whose margin is its sin²."""
        groups = zip(self.model.mechanism.structure.groups, self._closed[1], strict=True)
        margins = [margin for group, margin in groups if group.kind in (1, 2, 4)]
        return np.arcsin(np.sqrt(np.min([np.ones(len(self.sizes)), *margins], axis=0)))

    @cached_property
    def _motion(self) -> Motion:
        output, poses = self._output, self._closed[0]
        if output.is_length:
            return output.measure(self._rows(ANGLES), poses)
        pose = poses[output.link]
        angle = np.unwrap(np.angle(self._rows(pose.axis)))
        # A link that turns fully has no extremes.
        angle[np.abs(angle[:, -1] - angle[:, 0]) > TURN / 2] = np.nan
        return Motion(angle, pose.omega, pose.epsilon)

    @cached_property
    def _ends(self) -> list[tuple[Array, Array]]:
        return [self._peak(sign * self._motion.position) for sign in (-1, 1)]

    @property
    def extremes(self) -> tuple[Array, Array]:
        """The output's least and greatest coordinate."""
        return -self._ends[0][0], self._ends[1][0]

    @property
    def time_ratio(self) -> Array:
        share = np.abs((self._ends[1][1] - self._ends[0][1]) % TURN / TURN - 0.5)
        return (0.5 + share) / (0.5 - share)

    def peak_rate(self, order: int) -> Array:
        """The output's greatest speed for an order of 1, and its greatest acceleration for 2."""
        return self._peak(np.abs(self._motion[order]))[0] * np.abs(self.sizes[:, 0]) ** order

    def output_at(self, angles: Array) -> Array:
        """The output's coordinate with each design's crank at its own angle."""
        output, angles = self._output, angles[:, None]
        poses = output.mechanism.move(angles)
        if output.is_length:
            return output.measure(angles, poses).position[:, 0]
        return np.angle(np.broadcast_to(poses[output.link].axis, angles.shape))[:, 0]
