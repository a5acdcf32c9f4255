"""Reactions with friction, the power that each pair loses, and the efficiency."""

from dataclasses import dataclass

import numpy as np

from drafter.mechanics.checks import angle_ranges
from drafter.mechanics.linkage.loads import Action, actions_power
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import Friction, Mark, Pair, Pin, Slide
from drafter.mechanics.linkage.pose import Poses, guide_direction, mark_motion
from drafter.mechanics.linkage.statics import Reaction, Statics, find_reactions
from drafter.mechanics.plane import TURN, Array, cross, dot
from drafter.mechanics.programs import ranges
from drafter.problems import refusal

MOST_ROUNDS = 400


@dataclass(frozen=True)
class Rubbing:
    """One pair's friction: its force or moment, and the relative speed that it opposes."""

    load: Array
    speed: Array

    @property
    def power(self) -> Array:
        return np.abs(self.load * self.speed)


@dataclass(frozen=True)
class Losses:
    """`statics` holds reactions without their friction, which is in `rubbing`. The powers are
    what the crank is given, without friction and with it."""

    statics: Statics
    rubbing: dict[Pair, Rubbing]
    ideal_power: Array
    power: Array
    rounds: int

    @property
    def lost(self) -> Array:
        return np.sum(
            np.broadcast_arrays(self.power * 0, *(each.power for each in self.rubbing.values())),
            axis=0,
        )

    @property
    def efficiency(self) -> Array:
        """Whichever way the power flows; 0 where both the crank and the loads feed the friction."""
        low, high = (
            pick(np.abs(self.ideal_power), np.abs(self.power)) for pick in (np.minimum, np.maximum)
        )
        return np.where(self.ideal_power * self.power > 0, low / np.maximum(high, 1e-300), 0.0)


def with_friction(
    mechanism: Mechanism, angles: Array, poses: Poses, actions: list[Action]
) -> Losses:
    """Friction from the last reactions is added to the loads, until the reactions settle."""
    friction = mechanism.linkage.friction
    assert friction
    statics = find_reactions(mechanism, poses, actions)
    speeds, signs = {}, {}
    for pair, each in statics.reactions.items():
        speeds[pair], signs[pair] = _relative_speed(mechanism, poses, each)
    peak = max(float(np.abs(each.force).max()) for each in statics.reactions.values()) or 1.0
    sizes = dict.fromkeys(speeds, np.zeros(angles.shape))
    before = np.zeros(angles.shape)
    for count in range(1, MOST_ROUNDS + 1):
        wanted = {pair: _friction_size(friction, each) for pair, each in statics.reactions.items()}
        changes = np.array(
            [
                np.abs(wanted[p] - sizes[p]) / (mechanism.linkage.size if isinstance(p, Pin) else 1)
                for p in sizes
            ]
        )
        if changes.max() < 1e-12 * peak and count > 1:
            break
        if changes.max() > 1e12 * peak or count == MOST_ROUNDS:
            # Where the changes are still dying away, the friction would have settled.
            growing = changes.max(axis=0) > (0.97 if count == MOST_ROUNDS else 1) * before
            _refuse_locking(
                mechanism,
                angles,
                list(sizes),
                changes * growing if growing.any() else changes,
                peak,
            )
        before = changes.max(axis=0)
        # Half steps settle friction that would overshoot, but not friction that feeds itself.
        share = 1.0 if count < 30 else 0.5
        sizes = {pair: size + share * (wanted[pair] - size) for pair, size in sizes.items()}
        rubbing = {pair: Rubbing(-signs[pair] * size, speeds[pair]) for pair, size in sizes.items()}
        loads = [
            a
            for pair, each in statics.reactions.items()
            for a in _actions(mechanism, poses, each, rubbing[pair].load)
        ]
        statics = find_reactions(mechanism, poses, actions + loads)
    omega = poses[mechanism.linkage.driver].omega
    ideal = -actions_power(mechanism.linkage, poses, actions) + np.zeros(angles.shape)
    return Losses(statics, rubbing, ideal, statics.balancing_moment * omega + 0 * ideal, count - 1)


def _relative_speed(mechanism: Mechanism, poses: Poses, reaction: Reaction) -> tuple[Array, Array]:
    """Of `on` over `by`, and its sign just afterwards."""
    by, on = poses[reaction.pair.by], poses[reaction.pair.on]
    scale = float(np.abs(poses[mechanism.linkage.driver].omega).max())
    speed, change = on.omega - by.omega, on.epsilon - by.epsilon
    if isinstance(reaction.pair, Slide):
        under = by.carry(by.motion, on.motion.position - by.motion.position)
        direction = guide_direction(poses, reaction.pair) / mechanism.linkage.size
        speed, change = (dot(on.motion[k] - under[k], direction) for k in (1, 2))
    sign = np.sign(
        np.where(np.abs(speed) > 1e-9 * scale, speed, change * (np.abs(change) > 1e-9 * scale**2))
    )
    return speed * (mechanism.linkage.size if isinstance(reaction.pair, Slide) else 1), sign


def _friction_size(friction: Friction, reaction: Reaction) -> Array:
    if isinstance(pair := reaction.pair, Pin):
        return friction.turning * friction.radius(pair.point) * np.abs(reaction.force)
    pressing = np.abs(reaction.force)
    if friction.slider_length:
        # A couple presses the slider's two ends on opposite sides of its guide.
        pressing = np.maximum(pressing, 2 * np.abs(reaction.couple) / friction.slider_length)
    return friction.sliding * pressing


def _actions(mechanism: Mechanism, poses: Poses, reaction: Reaction, load: Array) -> list[Action]:
    pair, point = reaction.pair, Mark(reaction.point)
    loads: list[tuple[Mark | None, Array]] = [(None, load)]
    if isinstance(pair, Slide):
        # The force acts on the guide's own line, which the named point may be off.
        force = load * guide_direction(poses, pair)
        arm = poses[pair.on].at(0j).position - mark_motion(mechanism.linkage, poses, point).position
        loads = [(point, force), (None, cross(arm, force))]
    return [
        Action("friction", link, at, sign * value)
        for at, value in loads
        for link, sign in ((pair.on, 1), (pair.by, -1))
    ]


def _refuse_locking(
    mechanism: Mechanism, angles: Array, pairs: list[Pair], changes: Array, peak: float
) -> None:
    locked = changes.max(axis=0) > 1e-6 * peak
    worst = changes[:, locked].max(axis=1)
    groups = [
        g
        for g in mechanism.structure.groups
        if any(worst[pairs.index(p)] > 1e-6 * peak for p in g.pairs)
    ]
    order = np.argsort(angles % TURN)
    links = groups[-1].numbers if groups else [mechanism.linkage.driver]
    raise refusal(
        "self_locking",
        ("linkage", "friction"),
        links=links,
        ranges=angle_ranges(ranges(locked[order], (angles % TURN)[order]))[:6],
    )
