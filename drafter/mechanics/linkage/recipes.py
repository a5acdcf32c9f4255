"""The words in which a group states how the course's methods apply to it.

Plans, statics and the note each follow these recipes, and know nothing of kinds of group.
"""

from typing import Literal

from drafter.frozen import frozen
from drafter.mechanics.linkage.model import Mark, Pair, Slide


@frozen
class Route:
    """One vector equation: from `base`, the target turns with `link`, or runs along `slide`.

    For a special point, this leads to the point `via`, about which the target then turns.
    """

    base: Mark
    link: int
    slide: Slide | None = None
    via: Mark | None = None
    # The target is on the other half of this jack, and so also slides at the driver's own rate.
    jack: Slide | None = None


@frozen
class Meeting:
    """Two vector equations for one point, whose lines of unknown terms meet on the plan.

    Or one equation that only shows the terms of a point found otherwise: by similarity on
    `link`, or from the solved motion.
    """

    target: Mark
    routes: tuple[Route, ...]
    source: Literal["lines", "similarity", "solved"] = "lines"
    link: int = 0


@frozen
class Component:
    """One unknown of a pair's reaction on `link`, applied at the named point `at`.

    A pin's force is found `whole`, or as a `normal` part, directed to the point `toward`, and
    a `tangential` one. A prismatic pair has a force square to its `guide`, and a `couple`.
    A sliding driver's pair also passes the `drive` along its guide, which is no reaction.
    """

    pair: Pair
    link: int
    kind: Literal["whole", "normal", "tangential", "guide", "couple", "drive"]
    at: str
    toward: str = ""


@frozen
class Moments:
    """A step of equilibrium: the moments on some links about a point sum to zero."""

    links: tuple[int, ...]
    about: Mark
    finds: Component


@frozen
class Closure:
    """A step of equilibrium: the forces on some links close a polygon.

    It finds one whole force, or two of known direction.
    """

    links: tuple[int, ...]
    finds: tuple[Component, ...]


@frozen
class System:
    """Three equations for each link, solved together, where no order finds them one by one."""

    links: tuple[int, ...]
    finds: tuple[Component, ...]


Step = Moments | Closure | System


@frozen
class Leg:
    """A side of a vector loop, whose `direction` is fixed in the axes of `link`.

    Its `length` is constant, or None where it is the unknown travel of the link `slider`.
    """

    link: int
    direction: complex
    length: float | None = None
    sign: int = 1
    slider: int = 0
    is_offset: bool = False
    # The sliding driver's travel is added to its `length`.
    is_driven: bool = False


@frozen
class Station:
    """A point of a placed link at which a vector loop starts or ends; it may have no name."""

    link: int
    place: complex
    name: str = ""


@frozen
class Loop:
    """A closed vector loop: start + the signed legs = end.

    The angles of the links in `turning` are unknown.
    """

    start: Station
    end: Station
    legs: tuple[Leg, ...]
    turning: tuple[int, ...]
