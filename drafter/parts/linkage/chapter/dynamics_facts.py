"""What the template of the dynamics chapter prints."""

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Worked
from drafter.formulas.tree import Quantity
from drafter.notation import Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts
from drafter.parts.linkage.chapter.dynamic_model import ModelFacts
from drafter.parts.linkage.chapter.reduction import ReducedLoadFacts
from drafter.parts.linkage.chapter.wheel import FlywheelFacts
from drafter.parts.linkage.chapter.wittenbauer import OriginFacts, TangentsFacts


class DynamicsDiagramsFacts(Facts):
    """The diagrams of the dynamics sheet."""

    moments: Drawn
    works: Drawn
    energy: Drawn
    inertia: Drawn
    energy_mass: Drawn
    speed: Drawn


class ReducedMomentFacts(ReducedLoadFacts):
    """The reduced moment in the design position."""

    # The moment that is plotted: an engine's driving one, or else the resisting one.
    varying: Symbol


class ReducedInertiaFacts(Facts):
    """The reduced moment of inertia in the design position, and its two parts."""

    shafts: Worked | None
    line: Worked
    constant: Quantity
    variable: Worked
    # Whether it is the same in all positions.
    is_constant: bool
    scale: Quantity


class WorksFacts(Facts):
    """The works of the moments, and the change of kinetic energy."""

    # Of the moment and of the angle; `factor` is that of the work.
    scales: list[Quantity]
    pole: Quantity
    factor: Worked
    # The work of a cycle, and the constant moment that does as much.
    whole: Worked
    steady: Worked
    # The varying moment's work up to the design position, and the crank's turn to there.
    varying: Quantity
    turned: Quantity
    lines: list[Worked]
    energy_scale: Quantity
    # The mean power on the crank.
    power: Worked


class ReductionPointFacts(Facts):
    """The same model as one point of the crank, with a reduced force and a reduced mass."""

    name: Symbol
    radius: Quantity
    figure: Figure
    force: Worked
    mass: Worked


class TrueSpeedFacts(Facts):
    """The crank's true acceleration in the design position, and the extremes of its speed."""

    # The whole machine's moment and inertia.
    sums: list[Worked]
    epsilon: Worked
    extremes: list[Quantity]
    # The coefficient of fluctuation that the extremes give.
    achieved: Worked


class DynamicsFacts(Facts):
    """The chapter on dynamic analysis and the flywheel."""

    engine: bool
    diagrams: DynamicsDiagramsFacts
    # The numbers of the sheets that have the diagrams.
    sheets: list[str]
    fluctuation: Quantity
    mean_speed: Quantity
    # Whether the other chapters give the crank an acceleration, which this one does not use.
    is_accelerated: bool
    model: ModelFacts
    moment: ReducedMomentFacts
    inertia: ReducedInertiaFacts
    point: ReductionPointFacts
    works: WorksFacts
    tangents: TangentsFacts
    origin: OriginFacts
    wheel: FlywheelFacts | None
    speed: TrueSpeedFacts
    # All positions.
    reduced_table: Tabular
    motion_table: Tabular
