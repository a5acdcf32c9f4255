"""The eccentric circle that gives a flat face the same extreme positions as its cam does."""

from drafter.frozen import frozen
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.plane import dot


@frozen
class Eccentric:
    """A circle whose support function runs from `near` to `far`.

    No cam with these bounds has a least radius of curvature above this circle's radius.
    """

    near: float
    far: float

    @property
    def radius(self) -> float:
        return (self.near + self.far) / 2

    @property
    def eccentricity(self) -> float:
        return (self.far - self.near) / 2


def eccentric_of(solution: CamSolution) -> Eccentric:
    """The eccentric with the bounds of a flat follower's cam."""
    support = dot(solution.contact.point, solution.contact.normal)
    return Eccentric(solution.follower.base_radius, solution.sizer.peak(support))
