"""A mechanism at work: its output, strokes and cycle."""

from collections.abc import Callable

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.linkage.assembly import assemble
from drafter.mechanics.linkage.cylinders import Cylinder, head_of, time_cylinders
from drafter.mechanics.linkage.driving import Driving
from drafter.mechanics.linkage.mechanism import Mechanism, at_speed
from drafter.mechanics.linkage.model import Coordinate, Gas, Linkage, Resistance
from drafter.mechanics.linkage.pose import Pose
from drafter.mechanics.linkage.travel import Extreme, Travel
from drafter.mechanics.plane import TURN, Array
from drafter.problems import Problem, problem, refusal


@frozen
class Strokes:
    """The output's two dead positions, and the strokes between them.

    The working stroke runs from `begin` to `end`, in the crank angle `working`.
    """

    begin: Extreme
    end: Extreme
    working: float
    repeats: bool = True

    @property
    def sense(self) -> int:
        return 1 if self.end.value > self.begin.value else -1

    @property
    def is_fast(self) -> bool:
        """Whether the working stroke is the quicker one, by enough to matter."""
        return self.working < TURN / 2 and (self.time_ratio or 1) > 1.005

    @property
    def time_ratio(self) -> float | None:
        """The longer stroke's time over the shorter one's; None for a single pass."""
        if not self.repeats:
            return None
        return max(self.working, TURN - self.working) / min(self.working, TURN - self.working)


@frozen(eq=False)
class Machine:
    """A mechanism with its loads, its output and its working cycle.

    It runs at its mean speed, unless `rates` gives the crank's true ω and ε for the angle turned.
    `flywheel` is then the inertia that is added on the crank.
    """

    mechanism: Mechanism
    output: Travel
    travels: dict[Coordinate, Travel]
    strokes: Strokes | None
    start: float
    warnings: tuple[Problem, ...]
    cylinders: tuple[Cylinder, ...] = ()
    rates: Callable[[Array], tuple[Array, Array]] | None = None
    flywheel: float = 0.0

    @property
    def linkage(self) -> Linkage:
        return self.mechanism.linkage

    @property
    def driving(self) -> Driving:
        return self.linkage.driving

    @property
    def cycle(self) -> float:
        """How far the driver goes in one cycle, or in its pass."""
        return self.driving.length * self.linkage.turns

    @property
    def output_sense(self) -> int:
        """+1 if the output's coordinate grows in its working stroke, or as it moves."""
        if self.strokes:
            return self.strokes.sense
        way = self.output.turns or self.output.measure(np.array([self.start])).velocity[0]
        return self.linkage.sense * (-1 if way < 0 else 1)

    def angles(self, turned: Array) -> Array:
        """Crank angles, from the angle turned since position 0."""
        return self.start + self.linkage.sense * turned

    def turned(self, angles: Array) -> Array:
        """The angle turned since position 0, within one cycle."""
        if not self.driving.is_cyclic:
            return self.linkage.sense * (angles - self.start)
        return (self.linkage.sense * (angles - self.start) + 1e-11) % self.cycle - 1e-11

    def move(self, angles: Array) -> dict[int, Pose]:
        """The poses at these crank angles, at the speed that the machine has there."""
        if self.rates is None:
            return self.move_as_given(angles)
        omega, epsilon = self.rates(self.turned(angles))
        sense = self.linkage.sense
        return at_speed(self.mechanism.move(angles), sense * omega, sense * epsilon)

    def move_as_given(self, angles: Array) -> dict[int, Pose]:
        """The poses at the driver's given speed and acceleration, whatever its true ones are."""
        driving = self.driving
        if not driving.acceleration:
            return self.mechanism.move(angles, driving.speed)
        rates = np.array([[driving.speed], [driving.sense * driving.acceleration]])
        return at_speed(self.mechanism.move(angles), *rates)


def set_up(linkage: Linkage) -> Machine:
    """Make a Machine of a linkage: assemble it, and find its output, strokes and cycle."""
    return put_to_work(*assemble(linkage))


def put_to_work(mechanism: Mechanism, warnings: tuple[Problem, ...]) -> Machine:
    """Make a Machine of a linkage that is already assembled."""
    linkage = mechanism.linkage
    outputs = [Travel(mechanism, each) for each in possible_outputs(mechanism)]
    output = next((each for each in outputs if each.moves), None)
    if output is None and linkage.driving.is_fixed:
        output = outputs[0]
    if output is None:
        code = "output_point_still" if outputs[0].coordinate.point else "output_still"
        raise refusal(code, link=outputs[0].link)
    if linkage.balancing == "force" and mechanism.crank_pin is None:
        raise refusal("no_crank_pin", link=linkage.driver)

    if passive := mechanism.structure.links_that_are("passive"):
        warnings += (problem("indeterminate", links=passive),)
        if linkage.friction:
            raise refusal("friction_indeterminate")
    if rollers := mechanism.structure.links_that_are("roller"):
        warnings += (problem("local_freedom", links=rollers),)
    wanted = linkage.diagrams.reaction
    if wanted and not any({pair.by, pair.on} == set(wanted) for pair in mechanism.structure.pairs):
        raise refusal("no_such_pair", links=wanted)

    travels = {output.coordinate: output}
    for load in linkage.loads:
        if isinstance(load, Resistance | Gas):
            travel = travels.setdefault(load.coordinate, Travel(mechanism, load.coordinate))
            if not travel.is_length and mechanism.structure.frame_pair(load.link) is None:
                code = "gas_needs_piston" if isinstance(load, Gas) else "load_needs_frame"
                raise refusal(code, load=load.entry, link=load.link)
            is_even = isinstance(load, Resistance) and len(set(load.profile.y)) == 1
            if linkage.driving.is_fixed and not is_even:
                raise refusal("load_needs_stroke", load=load.entry, link=load.link)

    cylinders = [
        Cylinder(gas, head_of(gas, travels[gas.coordinate]))
        for gas in linkage.loads
        if isinstance(gas, Gas)
    ]
    strokes = _strokes(output, travels, cylinders)
    if strokes and strokes.is_fast and not linkage.driving.is_instant:
        warnings += (problem("fast_stroke", link=output.link, value=strokes.time_ratio),)
    start = linkage.start
    if start is None:
        start = strokes.begin.angle if strokes else 0.0
    timed = time_cylinders(cylinders, travels, start, linkage.sense)
    return Machine(mechanism, output, travels, strokes, start, warnings, tuple(timed))


def possible_outputs(mechanism: Mechanism) -> list[Coordinate]:
    """The stated output; or else the links on the frame: the last attached first, a jack last."""
    linkage, structure = mechanism.linkage, mechanism.structure
    if linkage.output is not None:
        return [linkage.output]
    working = (group for group in structure.groups if group.role in ("", "led"))
    attached = [linkage.driver, *(link for group in working for link in group.numbers)]
    links = [link for link in reversed(attached) if structure.frame_pair(link)]
    links.sort(key=lambda link: bool(structure.jack and structure.jack.joins(link)))
    return [Coordinate(link) for link in links]


def _strokes(
    output: Travel, travels: dict[Coordinate, Travel], cylinders: list[Cylinder]
) -> Strokes | None:
    """The output's strokes; None if it has no extreme positions.

    The working stroke takes more work, or else more time, or else runs forward. In a single
    pass it is the one that is made.
    """
    if output.extremes is None:
        return None
    (low, high), linkage = output.extremes, output.mechanism.linkage
    forward = linkage.sense * (high.angle - low.angle)
    if not linkage.driving.is_cyclic:
        begin, end = (low, high) if forward > 0 else (high, low)
        return Strokes(begin, end, abs(forward), repeats=False)
    forward %= TURN
    works = [
        sense * load.value * load.profile.area * _following(travels[load.coordinate], output)
        for load in linkage.loads
        if isinstance(load, Resistance)
        for sense in load.senses
    ]
    works += [
        sense * each.stroke_work(sense) * _following(travels[each.gas.coordinate], output)
        for each in cylinders
        for sense in (1, -1)
    ]
    if abs(sum(works)) > 1e-9 * sum(map(abs, works)):
        runs_forward = sum(works) > 0
    else:
        runs_forward = forward > TURN / 2 - 1e-7
    return Strokes(low, high, forward) if runs_forward else Strokes(high, low, TURN - forward)


def _following(travel: Travel, output: Travel) -> float:
    """How far a load on the output's link or point goes in the output's forward stroke.

    It is 0 for any other load, and for one whose own strokes are not the output's.
    """
    point, linkage = output.coordinate.point, output.mechanism.linkage
    links = linkage.carriers[point.name] if point else (output.link,)
    if travel.link not in links or output.extremes is None or not travel.stroke:
        return 0.0
    start, end = travel.measure(np.array([each.angle for each in output.extremes])).position
    return float(end - start) if abs(end - start) > 0.9 * travel.stroke else 0.0
