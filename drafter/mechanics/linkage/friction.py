"""Reactions with friction, the power that each pair loses, and the efficiency."""

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.driving import Driving
from drafter.mechanics.linkage.equipment import Friction
from drafter.mechanics.linkage.loads import Action, actions_power
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.model import Mark, Pair, Pin, Slide
from drafter.mechanics.linkage.pose import Poses, guide_direction, mark_motion
from drafter.mechanics.linkage.statics import PairReaction, Statics, find_reactions
from drafter.mechanics.plane import TURN, Array, cross, dot
from drafter.mechanics.programs import ranges
from drafter.problems import Refusal, problem, refusal

NEWTON_ROUNDS = 12
# Where friction cannot be raised by this share of itself, the linkage is locked.
LEAST_STEP = 1e-4


@frozen
class Rubbing:
    """One pair's friction: its force or moment, and the relative speed that it opposes."""

    load: Array
    speed: Array

    @property
    def power(self) -> Array:
        return np.abs(self.load * self.speed)


@frozen
class Losses:
    """The reactions with friction, and the power that is lost, at some crank angles.

    `statics` holds reactions without their friction, which is in `rubbing`. The powers are what the
    crank is given, without friction and with it. `rounds` counts the approximations.
    """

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
    """Reactions and the friction that they cause, solved together group by group from the last."""
    linkage, structure = mechanism.linkage, mechanism.structure
    assert linkage.friction
    statics = find_reactions(mechanism, poses, actions)
    peak = max(float(np.abs(each.force).max()) for each in statics.reactions.values()) or 1.0
    blocks = [(group.numbers, group.pairs) for group in reversed(structure.groups)]
    rubbing, loads, rounds = {}, list(actions), 0
    blocks += [] if structure.jack else [((linkage.driver,), (structure.bearing,))]
    for links, pairs in blocks:
        found = [statics.reactions[pair] for pair in pairs]
        speeds, signs = zip(
            *(_relative_speed(mechanism, poses, each) for each in found), strict=True
        )
        responses = [
            find_reactions(mechanism, poses, _actions(mechanism, poses, each, -sign))
            for each, sign in zip(found, signs, strict=True)
        ]
        base, *columns = (
            np.stack(
                [_pressing(linkage.friction, each.reactions[pair], angles) for pair in pairs],
                axis=1,
            )
            for each in (statics, *responses)
        )
        # Friction is a force in a prismatic pair, and a moment in a revolute one.
        levels = peak * np.array([linkage.size if isinstance(p, Pin) else 1 for p in pairs])
        base = np.where(np.abs(base) > 1e-12 * levels[:, None], base, 0)
        sizes, locked, count = _settle(base, np.stack(columns, axis=-1))
        if locked.any():
            raise _locking(mechanism.driving, links, angles, locked)
        for each, size, speed, sign in zip(found, sizes.T, speeds, signs, strict=True):
            rubbing[each.pair] = Rubbing(-sign * size, speed)
            loads += _actions(mechanism, poses, each, -sign * size)
        statics, rounds = find_reactions(mechanism, poses, loads), max(rounds, count)
    omega = mechanism.driver_rates(poses)[0]
    ideal = -actions_power(linkage, poses, actions) + np.zeros(angles.shape)
    rubbing = {pair: rubbing[pair] for pair in structure.pairs}
    return Losses(statics, rubbing, ideal, statics.balancing * omega + 0 * ideal, rounds)


def _locking(driving: Driving, links: tuple[int, ...], angles: Array, locked: Array) -> Refusal:
    places = angles % TURN if driving.is_cyclic else angles
    order = np.argsort(places)
    ends = [map(driving.spoken, each) for each in ranges(locked[order], places[order])[:6]]
    where = [a if a == b else problem("angle_range", start=a, end=b) for a, b in ends]
    code = "self_locking_travel" if driving.slides else "self_locking"
    return refusal(code, links=links, ranges=where)


def _settle(base: Array, columns: Array) -> tuple[Array, Array, int]:
    """Solve x = max |base + columns·x| at each angle: the sizes x, where it locks, and the rounds.

    Where Newton's method fails at once, friction is raised from zero in steps. The answer is thus
    the one that the frictionless linkage leads to, and a lock is where that one ceases to exist.
    """
    sizes, reached, step = np.zeros(base.shape[:2]), np.zeros(len(base)), np.ones(len(base))
    rounds = 0
    while len(rows := np.flatnonzero((reached < 1) & (step > LEAST_STEP))):
        share = np.minimum(reached[rows] + step[rows], 1)
        scale = share[:, None, None]
        trial, is_good, count = _newton(
            scale * base[rows], scale[..., None] * columns[rows], sizes[rows]
        )
        sizes[rows[is_good]], reached[rows[is_good]] = trial[is_good], share[is_good]
        step[rows[~is_good]] /= 2
        rounds += count
    return sizes, reached < 1, rounds


def _newton(base: Array, columns: Array, sizes: Array) -> tuple[Array, Array, int]:
    """The sizes, whether they have settled on the near side of locking, and the rounds taken."""
    identity, rounds = np.eye(sizes.shape[1]), 0
    while True:
        pressing = base + np.einsum("apkq,aq->apk", columns, sizes)
        larger = np.abs(pressing).argmax(axis=2)[..., None]
        pressing = np.take_along_axis(pressing, larger, 2)[..., 0]
        wanted = np.abs(pressing)
        heading = pressing.conj() / np.where(wanted > 0, wanted, 1)
        slopes = (
            heading[..., None] * np.take_along_axis(columns, larger[..., None], 2)[:, :, 0]
        ).real
        is_free = np.linalg.det(identity - slopes) > 1e-12
        is_settled = np.abs(wanted - sizes).max(axis=1) <= 1e-12 * wanted.max(axis=1)
        if rounds == NEWTON_ROUNDS or (is_settled | ~is_free).all():
            return wanted, is_settled & is_free, rounds
        matrix = np.where(is_free[:, None, None], identity - slopes, identity)
        change = np.linalg.solve(matrix, (wanted - sizes)[..., None])[..., 0]
        sizes, rounds = sizes + change * is_free[:, None], rounds + 1


def _relative_speed(
    mechanism: Mechanism, poses: Poses, reaction: PairReaction
) -> tuple[Array, Array]:
    """The speed of a pair's link `on` over its link `by`, and its sign just afterwards."""
    by, on = poses[reaction.pair.by], poses[reaction.pair.on]
    rate, second = (each / mechanism.driving.unit for each in mechanism.driver_rates(poses))
    scale = float(max(np.abs(rate).max(), np.abs(second).max() ** 0.5))
    speed, change = on.omega - by.omega, on.epsilon - by.epsilon
    if isinstance(reaction.pair, Slide):
        under = by.carry(by.motion, on.motion.position - by.motion.position)
        direction = guide_direction(poses, reaction.pair) / mechanism.linkage.size
        speed, change = (dot(on.motion[k] - under[k], direction) for k in (1, 2))
    sign = np.sign(
        np.where(np.abs(speed) > 1e-9 * scale, speed, change * (np.abs(change) > 1e-9 * scale**2))
    )
    return speed * (mechanism.linkage.size if isinstance(reaction.pair, Slide) else 1), sign


def _pressing(friction: Friction, reaction: PairReaction, angles: Array) -> Array:
    """Two vectors an angle, both linear in the reaction: the longer one is the pair's friction."""
    found = np.zeros((len(angles), 2), complex)
    if isinstance(pair := reaction.pair, Pin):
        found[:, 0] = friction.turning * friction.radius(pair.point) * reaction.force
        return found
    found[:, 0] = friction.sliding * reaction.force
    if friction.slider_length:
        # A couple presses the slider's two ends on opposite sides of its guide.
        found[:, 1] = friction.sliding * 2 * reaction.couple / friction.slider_length
    return found


def _actions(
    mechanism: Mechanism, poses: Poses, reaction: PairReaction, load: Array
) -> list[Action]:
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
