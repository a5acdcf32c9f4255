"""The output's diagrams, differentiated by chords or by tangents."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.pose import Motion, Poses
from drafter.mechanics.plane import TURN, Array, denoise

# A reading may miss by this share of its value. Values under a share of the peak are not judged.
TOLERANCE, LEAST_JUDGED = 0.05, 0.2
# More chords than these could not be told apart on paper: between two positions, and in all.
MOST_PARTS, MOST_STEPS = 4, 48


@frozen
class Diagrams:
    """The output's displacement, with the derivatives that graphical differentiation gives.

    Over one turn or pass of time `period`, in equal steps of which `parts` lead from one position
    to the next: the displacement at each step's ends, the velocity `lag` steps later, and the
    acceleration at the ends again. `rests` are the dead positions, in steps. One pass `is_open`:
    its curves do not close, and chords give no acceleration at its two ends. The driver's speed
    is steady, whatever its given acceleration.
    """

    period: float
    displacement: Array
    velocity: Array
    acceleration: Array
    lag: float
    rests: tuple[float, ...] = ()
    is_open: bool = False
    parts: int = 1

    @property
    def steps(self) -> int:
        return len(self.displacement) - 1

    @property
    def position_steps(self) -> Array:
        """Where the numbered positions are, up to the end of the turn or the pass."""
        return np.arange(0, self.steps + 1, self.parts)

    def readings(self, numbers: Array) -> tuple[Array, Array]:
        """The velocity and the acceleration that are read off at the positions of these numbers."""
        steps = numbers * self.parts if self.is_open else numbers * self.parts % self.steps
        return self.velocity_at(steps), denoise(self.acceleration_at(steps))

    @property
    def velocity_steps(self) -> Array:
        """Where the velocities are plotted."""
        return np.arange(len(self.velocity)) + self.lag

    @property
    def acceleration_steps(self) -> Array:
        """Where the accelerations are plotted."""
        return np.arange(len(self.acceleration)) + 2 * self.lag * self.is_open

    def acceleration_at(self, steps: Array) -> Array:
        """The curve through the plotted points."""
        if self.is_open:
            return denoise(smooth_open(self.acceleration, steps - 2 * self.lag))
        return smooth(self.acceleration, steps)

    def velocity_at(self, steps: Array) -> Array:
        """The curve through the plotted points and, between them, through the known zeros."""
        if self.is_open:
            return denoise(smooth_open(self.velocity, steps - self.lag))
        count, values = len(self.velocity), smooth(self.velocity, steps - self.lag)
        for rest in self.rests:
            before = (rest - self.lag) % 1
            if 0.25 < before < 0.75:
                gap = (steps - rest + count / 2) % count - count / 2
                share = np.minimum(np.where(gap < 0, -gap / before, gap / (1 - before)), 1)
                missed = smooth(self.velocity, np.array([rest - self.lag]))
                values = values - missed * np.cos(np.pi / 2 * share) ** 2
        return denoise(values)


def output_motion(machine: Machine, angles: Array, poses: Poses | None = None) -> Motion:
    """The output's motion from the start of the working stroke, positive along that stroke."""
    travel, strokes, sense = machine.output, machine.strokes, machine.output_sense
    if strokes:
        origin = strokes.begin.value
    else:
        origin = float(travel.measure(np.array([machine.start])).position[0])
    found = travel.measure(angles, poses or machine.mechanism.move(angles, machine.linkage.speed))
    rate = travel.peak_rate
    speed = abs(machine.linkage.speed)
    return Motion(
        denoise(sense * (found.position - origin), rate * machine.driving.unit),
        denoise(sense * found.velocity, rate * speed),
        denoise(sense * found.acceleration, rate * speed**2 / machine.driving.unit),
    )


def motion_over(machine: Machine, steps: int) -> Motion:
    """The output's exact motion at the ends of so many equal steps of one turn, or of the pass."""
    turned = np.linspace(0, machine.cycle / machine.linkage.turns, steps + 1)
    return output_motion(machine, machine.angles(turned))


def differentiate(machine: Machine) -> Diagrams | None:
    """The output's diagrams, by chords or by tangents as the linkage asks.

    Chords that miss the exact values at the positions are made shorter, as far as they can be.
    """
    if machine.driving.is_instant:
        return None
    count, by_tangents = machine.linkage.positions, machine.linkage.diagrams.by_tangents
    most = 1 if by_tangents else min(max(MOST_STEPS // count, 1), MOST_PARTS)
    for parts in range(1, most + 1):
        exact = motion_over(machine, count * parts)
        found = replace(_differentiated(machine, exact.position), parts=parts)
        pairs = zip(found.readings(np.arange(count + 1)), exact[1:], strict=True)
        if not any(misses(read, true[::parts]).any() for read, true in pairs):
            break
    return found


def are_judged(exact: Array) -> Array:
    """Which values are large enough for a difference to be taken as a share of them."""
    size = np.abs(exact)
    return np.asarray((size >= LEAST_JUDGED * size.max()) & (size > 0))


def misses(read: Array, exact: Array) -> Array:
    """Which readings are judged, and are too far from the exact values."""
    return np.asarray(are_judged(exact) & (np.abs(read - exact) > TOLERANCE * np.abs(exact)))


def _differentiated(machine: Machine, displacement: Array) -> Diagrams:
    linkage, steps = machine.linkage, len(displacement) - 1
    period = machine.cycle / linkage.turns / abs(linkage.speed)
    step = period / steps
    if machine.driving.is_range:
        return _differentiate_pass(period, displacement, linkage.diagrams.by_tangents)
    if linkage.diagrams.by_tangents:
        drift = (displacement[-1] - displacement[0]) / steps
        velocity = (_tangents(displacement[:-1] - drift * np.arange(steps), smooth) + drift) / step
        change = denoise(_tangents(velocity, smooth), float(np.abs(velocity).max()))
        return Diagrams(period, displacement, denoise(velocity), change / step, 0.0)
    velocity = np.diff(displacement) / step
    change = denoise(velocity - np.roll(velocity, 1), float(np.abs(velocity).max()))
    rests = tuple(
        linkage.sense * (each.angle - machine.start) % TURN / TURN * steps
        for each in machine.output.extremes or ()
    )
    return Diagrams(period, displacement, denoise(velocity), change / step, 0.5, rests)


def _differentiate_pass(period: float, displacement: Array, by_tangents: bool) -> Diagrams:
    step = period / (len(displacement) - 1)

    def slopes(values: Array) -> Array:
        found = _tangents(values, smooth_open) if by_tangents else np.diff(values)
        return denoise(found, float(np.abs(values).max())) / step

    velocity = slopes(displacement)
    lag = 0.0 if by_tangents else 0.5
    return Diagrams(period, displacement, velocity, slopes(velocity), lag, is_open=True)


def _tangents(values: Array, curve: Callable[[Array, Array], Array]) -> Array:
    """The slopes, for one step, of the smooth curve that is drawn through plotted points."""
    nodes = np.arange(len(values))
    return (curve(values, nodes + 1e-4) - curve(values, nodes - 1e-4)) / 2e-4


def smooth(values: Array, at: Array) -> Array:
    """The closed cubic spline through equally spaced values, read at fractional indices."""
    count = len(values)
    weights = (4 + 2 * np.cos(2 * np.pi * np.arange(count) / count)) / 6
    control = np.fft.ifft(np.fft.fft(values) / weights).real
    cell, t = np.floor(at).astype(int), at % 1
    basis = (1 - t) ** 3, 3 * t**3 - 6 * t**2 + 4, 1 + 3 * t * (1 + t - t**2), t**3
    return np.sum([control[(cell + k - 1) % count] * basis[k] for k in range(4)], axis=0) / 6


def smooth_open(values: Array, at: Array) -> Array:
    """The cubic spline through equally spaced values, which runs on past both ends.

    One cubic spans the first two cells, and one the last two, so nothing is assumed of the ends.
    """
    count = len(values)
    if not count:
        return np.zeros(at.shape)
    if count < 4:
        return np.polyval(np.polyfit(np.arange(count), values, count - 1), at)
    # The second derivatives. That end condition gives those next to the ends outright, and the
    # rest follow by elimination along the band.
    bends = np.pad(np.diff(values, 2), 1)
    sides, pivots = 6 * bends, np.full(count, 4.0)
    sides[2] -= bends[1]
    for k in range(3, count - 2):
        pivots[k] -= 1 / pivots[k - 1]
        sides[k] -= sides[k - 1] / pivots[k - 1]
    for k in range(count - 3, 1, -1):
        bends[k] = (sides[k] - bends[k + 1]) / pivots[k]
    bends[0], bends[-1] = 2 * bends[1] - bends[2], 2 * bends[-2] - bends[-3]
    cell = np.clip(np.floor(at).astype(int), 0, count - 2)
    t = at - cell
    sag = t * (1 - t) * ((2 - t) * bends[cell] + (1 + t) * bends[cell + 1]) / 6
    return np.asarray((1 - t) * values[cell] + t * values[cell + 1] - sag)
