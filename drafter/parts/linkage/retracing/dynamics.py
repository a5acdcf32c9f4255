"""The lever, the reduced values and the flywheel, from the numbers that a student took."""

import numpy as np

from drafter.answerable import answerable
from drafter.frozen import frozen
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.mechanics.linkage.loads import Action, actions_power, applied_loads, weights
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.plane import Array
from drafter.parts.linkage.retracing.forces import is_reversed
from drafter.parts.linkage.retracing.plans import RetracedPlan
from drafter.parts.linkage.retracing.walk import Walk


def _power(plan: RetracedPlan, actions: list[Action]) -> float:
    return sum(
        (complex(each.value[0]).conjugate() * plan.image(each.point)).real
        if each.point
        else float(each.value[0]) * plan.rate(each.link)
        for each in actions
    )


def retrace_reduction(walk: Walk, plan: RetracedPlan, actions: list[Action]) -> None:
    """The balancing load by the lever, and the reduced load and inertia in this position."""
    terms, linkage, mechanism = walk.names.driver, walk.linkage, walk.stance.analysis.mechanism
    speed = abs(walk.here(plan.plan.speed)) * walk.pace
    if not speed:
        return
    pin = None if linkage.driving.slides else mechanism.crank_pin
    points = mechanism.crank.points
    radius = abs(points[pin] - points[mechanism.pivot]) * walk.stretch if pin else 0.0

    def load(way: str, value: float, topic: str) -> None:
        """The load on the driver; and the force that it is at a crank's pin."""
        for base, arm in [(terms.load, 1.0), *[("F", radius)] * bool(pin)]:
            word, is_lever = "force" if base == "F" else "moment", way == "lever"
            step = answerable(
                f"{base}_{way}",
                walk.index("balancing", base, walk.names.words.index(way))
                if is_lever
                else walk.index(way, base),
                value / arm,
                "N" if base == "F" else "N·m",
                f"{way}_{word}",
                kind=f"driver's {word}",
                is_minor=base != terms.load,
                is_listed=base == terms.load,
                topic=topic,
                aliases=(f"{'zhukovsky' if is_lever else way}_{word}",),
            )
            value = walk.take(step).real * arm

    load("lever", _power(plan, actions) / speed, "lever")
    given = [each for each in actions if each.kind != "inertia"]
    reduced = _power(plan, given) / speed
    # The weights may be left out of the force analysis alone, or of the dynamic one alone.
    restored = ("weights" in walk.changes) - ("weights in cycle" in walk.changes)
    reduced += restored * _power(plan, weights(walk.stance.analysis.machine)) / speed
    load("reduced", reduced, "reduction")

    energy = sum(
        sum(mass * abs(plan.image(mark)) ** 2 for mark, mass in link.all_masses)
        + link.whole_inertia * plan.rate(link.number) ** 2
        for link in linkage.moving
    )
    value = energy / speed**2
    for base, arm in [(terms.inertia, 1.0), *[("m", radius)] * bool(pin)]:
        word = "mass" if base == "m" else "inertia"
        step = answerable(
            f"{base}_reduced",
            walk.index("reduced", base),
            value / arm**2,
            "kg" if base == "m" else "kg·m²",
            f"reduced_{word}",
            is_listed=base == terms.inertia,
            topic="reduction",
            aliases=(f"reduced_{word}",),
        )
        value = walk.take(step).real * arm**2


@frozen
class CycleShares:
    """A cycle's work and reduced inertia, in the shares that slips change differently."""

    turned: Array
    works: list[tuple[Action, Array]]
    of_masses: Array
    of_turning: Array


def cycle_shares(machine: Machine, turned: Array) -> CycleShares:
    """Each load's work up to these nodes, and the inertia at them."""
    linkage, middles = machine.linkage, machine.angles((turned[1:] + turned[:-1]) / 2)
    poses, steps = machine.mechanism.move(middles), linkage.sense * np.diff(turned)
    works = [
        (each, np.append(0, np.cumsum(actions_power(linkage, poses, [each]) * steps)))
        for each in weights(machine) + applied_loads(machine, middles, poses)
    ]
    poses, zeros = machine.mechanism.move(machine.angles(turned)), np.zeros(turned.shape)
    masses = (
        mass * np.abs(mark_motion(linkage, poses, mark).velocity) ** 2
        for link in linkage.moving
        for mark, mass in link.all_masses
    )
    turning = (link.whole_inertia * poses[link.number].omega ** 2 for link in linkage.moving)
    return CycleShares(turned, works, sum(masses, zeros), sum(turning, zeros))


def _flywheel(dynamics: Dynamics, shares: CycleShares, walk: Walk | None) -> tuple[float, float]:
    """The cycle's work and the inertia to add; with no walk, as they are without any slip."""
    changes, stretch, pace = (walk.changes, walk.stretch, walk.pace) if walk else ({}, 1.0, 1.0)
    work = np.zeros(shares.turned.shape)
    for action, own in shares.works:
        factor = stretch if action.point else 1.0
        if action.kind == "weight":
            factor *= changes.get("weights in cycle", 1)
        elif is_reversed(action, changes):
            factor *= -1
        work += factor * own
    energy = work - work[-1] * shares.turned / shares.turned[-1]
    inertia = shares.of_masses * stretch**2 + shares.of_turning
    slow, fast = (pace * each for each in dynamics.limits)
    span = (energy - inertia * fast**2 / 2).max() - (energy - inertia * slow**2 / 2).min()
    return float(work[-1]), float(2 * span / (fast**2 - slow**2) - dynamics.rotor_inertia)


def retrace_flywheel(walk: Walk, dynamics: Dynamics, true: CycleShares, own: CycleShares) -> None:
    """The work of a cycle, the driving moment and the flywheel."""
    cycle = dynamics.cycle
    # The shares are summed more roughly than the solver does it, so only their ratio is used.
    work, inertia = (
        exact * slipped / rough if rough and exact else slipped - rough
        for exact, slipped, rough in zip(
            (float(cycle.work[-1]), dynamics.needed),
            _flywheel(dynamics, own, walk),
            _flywheel(dynamics, true, None),
            strict=True,
        )
    )
    step = answerable("A_cycle", walk.index("cycle", "A"), work, "J", "cycle_work", topic="work")
    moment = walk.take(step).real / float(cycle.turned[-1])
    walk.take(
        answerable(
            "M_driving",
            walk.index("resisting" if cycle.is_engine else "driving", "M"),
            moment,
            "N·m",
            "steady_moment",
            kind="driver's moment",
            is_minor=True,
            topic="work",
            aliases=("driving_moment",),
        )
    )
    is_given = walk.linkage.flywheel.inertia is not None
    walk.take(
        answerable(
            "J_flywheel",
            walk.index("flywheel", "J"),
            dynamics.inertia if is_given else max(inertia, 0.0),
            "kg·m²",
            "flywheel",
            is_listed=not is_given,
            topic="flywheel",
        )
    )
