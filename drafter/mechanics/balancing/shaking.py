"""What a linkage's inertia does to its frame, and how its common centre of mass moves."""

from functools import cached_property

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.dynamics.reduction import GAUSS
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.model import FRAME, Link, Mark
from drafter.mechanics.linkage.pose import Motion, Poses
from drafter.mechanics.plane import Array, cross
from drafter.mechanics.search import summit

# A sum that is this share of its terms is only their error.
CANCELLED = 1e-6


@frozen
class Lump:
    """A mass at a place in a link's own axes. A counterweight has no `mark`."""

    link: int
    place: complex
    mass: float
    mark: Mark | None = None

    def motion(self, poses: Poses) -> Motion:
        return poses[self.link].at(self.place)


def lumps_of(link: Link) -> list[Lump]:
    """A link's own mass and its further ones."""
    return [
        Lump(link.number, link.center if mark.center else link.points[mark.name], mass, mark)
        for mark, mass in link.all_masses
    ]


def spin_inertia(link: Link) -> float:
    """A link's angular momentum about its masses' centres, for each rad/s.

    A geared shaft counts by its ratio, and not by the square as it does in the energy.
    """
    shafts = sum(each.inertia * each.ratio for each in link.rotors)
    return link.inertia + sum(each.inertia for each in link.masses) + shafts


def averaging(machine: Machine) -> tuple[Array, Array]:
    """Places of the driver over its turn or its pass, and their shares in a mean."""
    nodes = machine.mechanism.nodes
    widths = np.diff(nodes)
    angles = nodes[:-1, None] + widths[:, None] * GAUSS
    return angles.ravel(), np.repeat(widths, 2) / (2 * widths.sum())


@frozen(eq=False)
class Shaking:
    """The main vector and moment of these masses' inertia forces, at the driver's given speed."""

    machine: Machine
    lumps: tuple[Lump, ...]

    @property
    def mass(self) -> float:
        return sum(each.mass for each in self.lumps)

    @property
    def pole(self) -> complex:
        """The point about which moments are taken: a turning driver's axis, or the origin."""
        if self.machine.driving.slides:
            return 0j
        return self.machine.linkage.links[FRAME].points[self.machine.mechanism.pivot]

    def center(self, angles: Array) -> Array:
        """The common centre of mass of the moving links."""
        poses = self.machine.mechanism.move(angles)
        moments = (each.mass * each.motion(poses).position for each in self.lumps)
        return sum(moments, np.zeros(angles.shape, complex)) / self.mass

    def force(self, angles: Array) -> Array:
        """−Σ m·a."""
        return self._forces(angles).sum(axis=0) * (self.rms > 0)

    def moment(self, angles: Array) -> Array:
        """−Σ (r × m·a + J·ε), counter-clockwise."""
        return self._moments(angles).sum(axis=0) * (self.peak_moment > 0)

    def _forces(self, angles: Array) -> Array:
        poses, zero = self.machine.move_as_given(angles), np.zeros(angles.shape)
        return np.array([zero - a.mass * a.motion(poses).acceleration for a in self.lumps])

    def _moments(self, angles: Array) -> Array:
        poses, zero = self.machine.move_as_given(angles), np.zeros(angles.shape)
        terms = [spin_inertia(a) * poses[a.number].epsilon for a in self.machine.linkage.moving]
        for each in self.lumps:
            position, _, acceleration = each.motion(poses)
            terms.append(each.mass * cross(position - self.pole, acceleration))
        return np.array([zero - each for each in terms])

    @cached_property
    def _sizes(self) -> tuple[float, float]:
        """The root mean square of the force, and that of its terms' sizes added up."""
        angles, shares = averaging(self.machine)
        forces = self._forces(angles)
        whole, terms = np.abs(forces.sum(axis=0)), np.abs(forces).sum(axis=0)
        return float(np.sqrt(shares @ whole**2)), float(np.sqrt(shares @ terms**2))

    @property
    def rms(self) -> float:
        """The force's root mean square: exactly zero where the masses balance."""
        whole, terms = self._sizes
        return whole if whole > CANCELLED * terms else 0.0

    @cached_property
    def peak(self) -> float:
        nodes = self.machine.mechanism.nodes
        return summit(lambda x: np.abs(self.force(x)), nodes)[1] if self.rms else 0.0

    @cached_property
    def peak_moment(self) -> float:
        nodes = self.machine.mechanism.nodes
        peak = summit(lambda x: np.abs(self._moments(x).sum(axis=0)), nodes)[1]
        return peak if peak > 1e-9 * self._sizes[1] * self.machine.linkage.size else 0.0

    @cached_property
    def travel(self) -> complex:
        """The width and the height of the common centre's path."""
        path, least = self.center(self.machine.mechanism.nodes), 1e-8 * self.machine.linkage.size
        width, height = (float(a) * (a > least) for a in (np.ptp(path.real), np.ptp(path.imag)))
        return complex(width, height)
