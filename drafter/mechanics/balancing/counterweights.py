"""A linkage's counterweights, and its shaking without and with them."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.balancing.least_squares import lightest_weights
from drafter.mechanics.balancing.shaking import Lump, Shaking, averaging, lumps_of
from drafter.mechanics.balancing.substitutes import (
    Substitution,
    full_balance,
    partial_balance,
    substituted,
)
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.model import FRAME, Counterweight
from drafter.mechanics.plane import Array, resultant
from drafter.problems import Problem, problem, refusal

# Counterweights of more than so many times the moving links' mass are worth a warning.
HEAVY = 30.0
# The share of a piston's mass that leaves least on a guide through the crank's axis.
BEST_SHARE = 0.5


@frozen
class FoundWeight:
    """A counterweight with its mass, its direction from its pin, and its place on its link."""

    given: Counterweight
    mass: float
    direction: complex
    place: complex


@frozen(eq=False)
class LinkageBalance:
    """The counterweights that are found, and what they do.

    `steps` derive them by substitute masses, where that can be done; `share` is then the part of
    the pistons' masses that is balanced, or None for full balance.
    """

    before: Shaking
    weights: tuple[FoundWeight, ...]
    steps: tuple[Substitution, ...] = ()
    share: float | None = None

    @property
    def machine(self) -> Machine:
        return self.before.machine

    @cached_property
    def after(self) -> Shaking:
        added = (Lump(a.given.link, a.place, a.mass) for a in self.weights if a.mass)
        return Shaking(self.machine, (*self.before.lumps, *added))

    @property
    def mass(self) -> float:
        return sum(each.mass for each in self.weights)

    @cached_property
    def turning_mean(self) -> complex | None:
        """The mean force in the crank's own axes, if one weight on a steady crank must meet it."""
        machine, (weight, *others) = self.machine, self.machine.linkage.counterweights
        is_on_axis = weight.about in machine.linkage.links[FRAME].points
        if others or weight.link != machine.linkage.driver or not is_on_axis:
            return None
        if machine.driving.acceleration or weight.share is not None:
            return None
        angles, shares = averaging(machine)
        return complex(shares @ (self.before.force(angles) * np.exp(-1j * angles)))

    @property
    def warnings(self) -> list[Problem]:
        found = []
        if self.mass > HEAVY * self.before.mass:
            found.append(problem("weights_heavy", mass=self.mass, own=self.before.mass))
        if self.after.peak > self.before.peak * (1 + 1e-9):
            before, after = self.before.peak, self.after.peak
            found.append(problem("weights_raise_peak", before=before, after=after))
        return found


def balance_linkage(machine: Machine) -> LinkageBalance:
    """Find the counterweights: for a chosen share, or else for the least shaking force."""
    linkage = machine.linkage
    before = Shaking(machine, tuple(a for link in linkage.moving for a in lumps_of(link)))
    if (share := linkage.counterweights[0].share) is not None:
        if (steps := partial_balance(linkage)) is None:
            raise refusal("share_needs_pistons")
        return LinkageBalance(
            before, _placed(machine, substituted(linkage, steps, share)), (*steps,), share
        )
    least = _least_shaking(before)
    for steps, share in _derivations(machine, least):
        exact = substituted(linkage, steps, share or 0.0)
        if np.abs(exact - least).max() <= 1e-5 * np.abs(least).max():
            return LinkageBalance(before, _placed(machine, exact), (*steps,), share)
    return LinkageBalance(before, _placed(machine, list(least)))


def _least_shaking(before: Shaking) -> Array:
    machine, weights = before.machine, before.machine.linkage.counterweights
    angles, shares = averaging(machine)
    poses, root = machine.move_as_given(angles), np.sqrt(shares)
    pins, arms = [], []
    for each in weights:
        pose, pin = poses[each.link], machine.linkage.links[each.link].points[each.about]
        pins.append(root * pose.at(pin).acceleration)
        arms.append(root * each.radius * pose.spin[1] * pose.axis)
    return lightest_weights(-root * before.force(angles), np.array(pins), np.array(arms))


def _derivations(
    machine: Machine, least: Array
) -> Iterator[tuple[list[Substitution], float | None]]:
    """The course's ways to the weights, which stand only if they give the best ones."""
    linkage = machine.linkage
    if not least.any():
        return
    for used in (np.flatnonzero(least).tolist(), range(len(least))):
        if steps := full_balance(linkage, used):
            yield steps, None
    if steps := partial_balance(linkage):
        yield steps, BEST_SHARE


def _placed(machine: Machine, vectors: list[complex]) -> tuple[FoundWeight, ...]:
    found = []
    for given, vector in zip(machine.linkage.counterweights, vectors, strict=True):
        link = machine.linkage.links[given.link]
        is_ram = link.slide is not None and link.slide.by == FRAME
        # Where the direction does not matter, the weight goes behind its pin.
        direction = resultant([vector / abs(vector)]) if vector and not is_ram else -1 + 0j
        place = link.points[given.about] + given.radius * direction
        found.append(FoundWeight(given, float(abs(vector)), direction, place))
    return tuple(found)
