"""Every quantity of a pass that is not periodic, as far as the driver gets."""

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.dynamics.transient import Transient
from drafter.mechanics.plane import Array, denoise


@frozen(eq=False)
class Trace:
    """A pass on its nodes, up to its end or its stall. Everything counts along the motion.

    `load` is that of the loads and weights, and `friction` what friction takes. `inertia` is the
    whole machine's, and `slope` its derivative by the way gone.
    """

    turned: Array
    drive: Array
    load: Array
    friction: Array
    drive_work: Array
    load_work: Array
    friction_work: Array
    inertia: Array
    slope: Array
    speed: Array
    time: Array

    @property
    def moves(self) -> bool:
        return bool(self.turned[-1])

    @property
    def net(self) -> Array:
        return _sum(self.drive, self.load, -self.friction)

    @property
    def work(self) -> Array:
        return _sum(self.drive_work, self.load_work, -self.friction_work)

    @property
    def energy(self) -> Array:
        return self.inertia * self.speed**2 / 2

    @property
    def acceleration(self) -> Array:
        return _sum(self.net, -(self.speed**2) / 2 * self.slope) / self.inertia

    def nodes(self, positions: Array) -> Array:
        """The indices of the nodes at those positions that the driver reaches."""
        found = np.searchsorted(self.turned, positions - 2e-9)
        return found[found < len(self.turned)]


def _sum(*parts: Array) -> Array:
    return denoise(np.sum(parts, axis=0), float(np.abs(parts).max()))


def trace_pass(transient: Transient) -> Trace:
    """Gather a solved pass on the nodes of its record."""
    cycle, run = transient.cycle, transient.record

    def along(values: Array) -> Array:
        return np.interp(run.turned, cycle.turned, values)

    load = cycle.moment.copy()
    # A whole cycle's last node is also the next one's first, whose jump is no part of this pass.
    if abs(cycle.moment_before[-1] - load[-1]) > 1e-3 * np.abs(load).max():
        load[-1] = cycle.moment_before[-1]
    slope = denoise(cycle.inertia_slope, transient.inertia.max() / transient.machine.driving.unit)
    return Trace(
        turned=run.turned,
        drive=along(transient.drive),
        load=along(load),
        friction=along(transient.friction),
        drive_work=along(transient.drive_work),
        load_work=along(cycle.work),
        friction_work=along(transient.friction_work),
        inertia=along(transient.inertia),
        slope=along(slope),
        speed=run.omega,
        time=run.time,
    )
