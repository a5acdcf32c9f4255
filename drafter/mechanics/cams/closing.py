"""The spring that holds the follower on the cam, and the torque that drives the cam."""

from collections.abc import Callable, Sequence

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cams.lift_off import Holding, hold_follower
from drafter.mechanics.cams.model import FollowerSpring
from drafter.mechanics.cams.sizing import Sizer
from drafter.mechanics.plane import Array
from drafter.mechanics.programs import Impact, Lift, greatest, greatest_between

SAFETY, PRELOAD_SHARE = 1.3, 0.25


@frozen
class Closing:
    """The spring that keeps a follower on its cam, with the loads and torque over a turn.

    Forces, or moments for a rocker. `lifting` is the inertia load that pulls the follower off. The
    chosen spring is `preload` + `stiffness`·s, and comes closest to its limit at `critical`. The
    torque is that with the `fitted` spring: the given one, which has a `holding`, or else this.
    """

    preload: float
    stiffness: float
    critical: float
    lifting: Array
    spring: Array
    torque: Array
    fitted: FollowerSpring
    holding: Holding | None


def close_follower(
    sizer: Sizer, motion: Callable[[Array], Lift], impacts: Sequence[Impact] = ()
) -> Closing:
    """Choose the follower's spring, check a given one, and find the torque on the cam.

    It is the softest spring that beats the inertia load with SAFETY to spare; a groove needs none.
    """
    cam, lift, senses = sizer.cam, sizer.lift, sizer.senses
    mass = cam.inertia * cam.omega**2
    lifting = -mass * lift.curvature
    preload = stiffness = critical = 0.0
    if not cam.machining.groove:
        preload = PRELOAD_SHARE * max(greatest(lifting, lift.angle)[0], 0)

        def needed(at: Lift) -> Array:
            excess = -SAFETY * mass * at.curvature - preload
            return excess / np.maximum(at.value, 1e-3 * lift.value.max())

        stiffness, critical = greatest_between(
            lambda at: needed(motion(at)), needed(lift), lift.angle
        )
    chosen = FollowerSpring(max(stiffness, 0), preload)
    fitted = cam.spring or chosen
    holding = hold_follower(sizer, motion, cam.spring, impacts) if cam.spring else None
    torque = (fitted.force(lift.value) - lifting + cam.load * (senses > 0)) * lift.slope
    return Closing(
        preload,
        chosen.stiffness,
        critical,
        lifting,
        chosen.force(lift.value),
        torque,
        fitted,
        holding,
    )
