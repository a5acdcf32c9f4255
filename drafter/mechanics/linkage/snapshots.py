"""A linkage at the angle that shows what is wrong with it, or left open."""

from dataclasses import replace

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.groups.group import Group, Shaft
from drafter.mechanics.linkage.mechanism import Mechanism
from drafter.mechanics.linkage.pose import Poses
from drafter.mechanics.plane import TURN


@frozen(eq=False)
class Snapshot:
    """A partly assembled mechanism at one place of its driver, to be drawn for a message.

    `placed` has its assemblies up to `group`, or with it. With no angle, it is to be found. `last`
    holds a higher group's poses where its assembly ends.
    """

    placed: Mechanism
    group: Group
    angle: float | None = None
    last: Poses | None = None

    def take(self) -> tuple[float, Poses]:
        """A dyad is shown just before it jams; a group that cannot close is left out."""
        if self.angle is not None:
            return self.angle, {**self.placed.move(np.array([self.angle])), **(self.last or {})}
        driving = self.placed.driving
        angles = driving.sense * np.arange(36000) * TURN / 36000
        if driving.ends:
            angles = np.linspace(*driving.ends, 36000)
        branch = self.group.branches[0]
        with np.errstate(all="ignore"):
            margins = np.nan_to_num(
                self.group.close(self.placed.move(angles), branch, Shaft(angles)).margin
                + 0 * angles
            )
            if margins.max() <= 0:
                return replace(self, angle=float(angles[margins.argmax()])).take()
            closes = margins > 0
            last = np.flatnonzero(closes & ~np.roll(closes, -1))
            if driving.ends:
                # A pass does not wrap, and may begin where the group cannot close.
                edges = np.flatnonzero(np.diff(closes))
                last = edges + ~closes[edges]
            angle = float(angles[last[0] if len(last) else margins.argmin()])
            return (
                angle,
                replace(self.placed, branches=(*self.placed.branches, branch)).move(
                    np.array([angle])
                ),
            )
