"""What the templates print of a velocity or an acceleration plan."""

from typing import Literal

from drafter.formulas.lines import Line, Relation, Worked
from drafter.formulas.tree import Quantity
from drafter.notation import Rich, Symbol, Words
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts


class CrankPartsFacts(Facts):
    """The normal and the tangential acceleration of a pin of a driver that turns unsteadily."""

    equation: Relation
    epsilon: Words
    # Of the angular acceleration: +1 counter-clockwise, −1 clockwise, or 0.
    sense: int
    # The ends of the normal segment, and then the end of the tangential one.
    stops: list[Words]


class CrankImageFacts(Facts):
    """The image of a point of the crank."""

    kind: Literal["crank"]
    # False if the point has a tangential acceleration too.
    steady: bool
    # False if the driver does not turn fully.
    is_crank: bool
    point: Symbol
    pivot: Symbol
    arm: Rich
    lines: list[Line]
    # Whether the point is the one that lies under another link's.
    lies_under: bool
    # How the two parts of its acceleration are laid off, where the plan shows them.
    parts: CrankPartsFacts | None


class CarriedCrankImageFacts(CrankImageFacts):
    """The image of a point of the crank that a later stage needs."""

    link: int
    # The named point that it lies under, which may be itself.
    under: Symbol


class SliderImageFacts(Facts):
    """The image of the point at which a slider on the frame drives the linkage."""

    kind: Literal["slider"]
    point: Symbol
    image: Symbol
    link: int
    # +1 if the slider speeds up, −1 if it slows down, or 0.
    speeding: int
    lines: list[Line]
    lies_under: bool = False


class ImageFacts(Facts):
    """The image of a further point of a link."""

    point: Symbol
    image: Symbol
    link: int
    # The link by its name and number.
    called: str
    # The named point that it lies under, which may be itself.
    under: Symbol
    lies_under: bool
    # The link's points whose images are known already.
    bases: list[Symbol]
    base_images: list[Symbol]


class TwinImageFacts(ImageFacts):
    """An image that coincides with that of another point, its twin."""

    kind: Literal["same", "translating"]
    size: Worked
    twin: Symbol


class BuiltImageFacts(ImageFacts):
    """An image that is built from the link's rate, or by similarity."""

    kind: Literal["rigid", "in_line", "triangle"]
    size: Worked
    lines: list[Line]
    # Whether this is the chapter's first use of the similarity theorem, which states it.
    states_theorem: bool = False


class TabledImageFacts(ImageFacts):
    """An image by similarity that is left to the plan's table, as an earlier one is worked."""

    kind: Literal["tabled"] = "tabled"


AnyImageFacts = CarriedCrankImageFacts | TwinImageFacts | BuiltImageFacts | TabledImageFacts


class KnownTermFacts(Facts):
    """A normal or a Coriolis acceleration, which the velocities give; or a rod's given sliding."""

    is_coriolis: bool
    is_given: bool
    # Whether it points away from the equation's known point.
    is_outward: bool
    symbol: Words
    lines: list[Worked]
    omega: Words
    sliding: Words
    # Of `omega`: +1 counter-clockwise, −1 clockwise, or 0.
    sense: int
    # Which way the term and the `sliding` velocity point on paper, in eighths of a turn from the
    # right; None for a zero.
    heading: int | None
    sliding_heading: int | None
    # A normal acceleration points from the first to the second.
    ends: list[Symbol]


class JackRouteFacts(Facts):
    """What an equation adds where it leads from one half of a cylinder to the other."""

    # The sought point, and its link.
    point: Symbol
    far: int
    # The point of the equation's own link that lies under it, with its image.
    under: Symbol
    image: Symbol
    # Where on the plan the turning term is laid off to reach that image.
    start: Words
    # The sliding acceleration, if it is zero and so left out.
    absent: Symbol | None


class RouteFacts(Facts):
    """One vector equation, which leads from a known point to the one that is sought."""

    equation: Relation
    slides: bool
    link: int
    # The link that carries the guide, if the equation has one.
    guide: int | None
    # The link that carries the guide, or else the one that turns, by its name and number.
    called: str
    # The known point.
    base: Symbol
    base_size: Symbol
    base_fixed: bool
    # Whether its image is at the pole although it is not fixed.
    base_at_pole: bool
    # Where on the plan the known terms start, and where they end.
    start: Words
    joint: Words
    arm: Rich
    unknown: Symbol
    known: list[KnownTermFacts]
    jack: JackRouteFacts | None


class LinkRateFacts(Facts):
    """A link's angular velocity or acceleration, from a relative vector."""

    called: str
    vector: Words
    lines: list[Line]
    # +1 counter-clockwise, −1 clockwise, or 0.
    sense: int


class SlaveFacts(Facts):
    """A sliding link, which turns as the link that guides it does."""

    # Both links, by their names and numbers.
    pair: list[str]
    turns: bool


class PlainStageFacts(Facts):
    """A stage of a plan that needs no vector equation."""

    name: str
    # Its links, by their names and numbers.
    members: list[str]
    source: None
    images: list[AnyImageFacts]


class MeetingStageFacts(Facts):
    """A stage of a plan in which vector equations give the image of one point, the target."""

    name: str
    members: list[str]
    source: Literal["lines", "similarity", "solved"]
    # Of its group's stages.
    is_first: bool
    # An earlier group whose construction is the same.
    like: str | None
    # Empty for an Assur group.
    role: str
    # The leads whose lines cross at the target, if it is Assur's special point.
    rays: list[int]
    target: Symbol
    image: Symbol
    # The link that has the target, if that only lies `under` a named point.
    owner: int | None
    under: Symbol
    # The images that the equations need first.
    carried: list[AnyImageFacts]
    routes: list[RouteFacts]
    found: list[Worked]
    rates: list[LinkRateFacts]
    slaves: list[SlaveFacts]
    # Those that follow from the target's.
    images: list[AnyImageFacts]


StageFacts = PlainStageFacts | MeetingStageFacts


class PlanFacts(Drawn):
    """A velocity or an acceleration plan, and the stages in which it is built."""

    scale: Quantity
    pole: Symbol
    # The images that lie at the pole.
    fixed: list[Symbol]
    crank: list[CrankImageFacts | SliderImageFacts | AnyImageFacts]
    # The size of the driver's acceleration; +1 if it speeds up, −1 if it slows down, or 0.
    driver_acceleration: Quantity
    driver_speeding: int
    stages: list[StageFacts]
    # The images by similarity that are not worked, and whether any is off its link's line.
    similar: Tabular | None
    has_triangles: bool


class VelocityPlanFacts(PlanFacts):
    """The worked velocity plan, and the velocities in all positions; an instant has no table."""

    table: Tabular | None
    # The positions whose plans are drawn, and whether those are all that there are.
    shown: list[str]
    shows_all: bool
    # The sheet on which they are drawn from one pole, if they are.
    common_sheet: int | None
    # Whether a plan serves a position of each of two turns.
    has_twins: bool


class OwnScaleFacts(Facts):
    """A position whose acceleration plan has a scale factor of its own."""

    position: str
    scale: Quantity


class AccelerationPlanFacts(PlanFacts):
    """The worked acceleration plan, and the accelerations in all positions, likewise."""

    table: Tabular | None
    # The other positions that have such a plan on a sheet.
    others: list[str]
    own_scales: list[OwnScaleFacts]
