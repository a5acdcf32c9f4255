"""Willis's equations of a train, worked stage by stage."""

from collections.abc import Callable, Iterator
from dataclasses import field

from drafter.formulas.lines import Line, Relation, Worked, equation, work
from drafter.formulas.tree import ONE, ZERO, Expr, Name, Quantity, product, quantity, signed
from drafter.frozen import frozen
from drafter.mechanics.trains.model import FRAME, GearTrain, TrainMesh, classes, grouped
from drafter.mechanics.trains.solution import TrainSolution
from drafter.notation import Symbol, teeth_symbol
from drafter.note.facts import Facts
from drafter.parts.train.chapter.elimination import (
    ClosedLoop,
    Deduction,
    LinearEquation,
    Values,
    next_deduction,
    quotient,
    shortest_loop,
)
from drafter.parts.train.figures import pair_index


class TrainStepFacts(Facts):
    """One paragraph of the solution.

    `kind` is a stage's own: "fixed", "planetary" or "differential". Or it is "planets" for their
    speeds, "again" for a return to a stage, "loop" for equations that are solved together, or
    "system" where only the results of that are given.
    """

    kind: str
    number: int = 0
    carrier: str = ""
    meshes: list[str] = field(default_factory=list)
    # The stage's fixed wheels, and whether it has bevel or worm meshes.
    held: list[str] = field(default_factory=list)
    is_spatial: bool = False
    # What each ratio means, and its value from the teeth; for a loop, its equations rewritten.
    equations: list[Line] = field(default_factory=list)
    # Of a loop: the speed in whose terms the others are put, and the line that gives it.
    unknown: Symbol | None = None
    closing: Worked | None = None
    speeds: list[Line] = field(default_factory=list)
    results: list[Quantity] = field(default_factory=list)


@frozen(eq=False)
class _Willis:
    """(n_a − n_H) = u·(n_b − n_H), along a path of meshes from wheel a to wheel b."""

    stage: int
    first: str
    last: str
    carrier: str
    ratio: Worked
    is_planet: bool


def teeth_of(train: GearTrain, wheel: str) -> Quantity:
    """A wheel's tooth number with its symbol."""
    return quantity("z", teeth_symbol(wheel).sub, train.teeth[wheel])


def stages_of(train: GearTrain) -> list[list[TrainMesh]]:
    """The meshes of each carrier, and each run of meshes with fixed axes, in the given order."""
    fixed = [mesh for mesh in train.meshes if not train.carrier_of(mesh)]
    run = grouped(train.links, ([train.link[a] for a in mesh.wheels] for mesh in fixed))
    found: dict[tuple[str, str], list[TrainMesh]] = {}
    for mesh in train.meshes:
        carrier = train.carrier_of(mesh)
        found.setdefault((carrier, "" if carrier else run[train.link[mesh.first]]), []).append(mesh)
    return list(found.values())


def _equations(train: GearTrain, stage: int, meshes: list[TrainMesh]) -> Iterator[_Willis]:
    """Those between a carrier's central wheels, and then one for each single mesh."""
    carrier = train.carrier_of(meshes[0])

    def along(path: list[tuple[TrainMesh, str]], is_planet: bool) -> _Willis:
        first, last = path[0][1], path[-1][0].mate(path[-1][1])
        top = product(*(teeth_of(train, mesh.mate(own)) for mesh, own in path))
        bottom = product(*(teeth_of(train, own) for _, own in path))
        sign = -1 if sum(mesh.sign < 0 for mesh, _ in path) % 2 else 1
        ratio = work(Symbol("u", pair_index(first, last), carrier), signed(sign, top / bottom))
        return _Willis(stage, first, last, carrier, ratio, is_planet)

    central = list(dict.fromkeys(filter(None, map(train.central_in, meshes))))
    # Every equation leads to a fixed wheel if there is one, and else to the last.
    ends = [a for a in central if train.link[a] in train.fixed] + central[::-1]
    for start in central:
        paths = [[(mesh, start)] for mesh in meshes if start in mesh.wheels]
        reached: dict[str, list[tuple[TrainMesh, str]]] = {}
        seen = set()
        for path in paths:
            end = path[-1][0].mate(path[-1][1])
            if end in central:
                reached.setdefault(end, path)
            elif (link := train.link[end]) not in seen:
                seen.add(link)
                paths += [
                    [*path, (a, b)] for a in meshes for b in a.wheels if train.link[b] == link
                ]
        if (end := next((a for a in ends if a in reached), start)) != start:
            yield along(reached[end], False)
    for mesh in meshes:
        if wheel := train.central_in(mesh):
            yield along([(mesh, mesh.mate(wheel))], True)
        else:
            yield along([(mesh, mesh.first)], bool(carrier))


class _SpeedWorking:
    """The steps so far, and the links whose speeds they have found."""

    def __init__(self, solution: TrainSolution) -> None:
        self.train, self.speeds = solution.train, solution.motion.speeds
        self.stages = stages_of(self.train)
        every = [a for k, each in enumerate(self.stages) for a in _equations(self.train, k, each)]
        self.willis = {self._linear(each): each for each in every}
        self.known = {
            self.train.link[name]: self.speed(name) if self.speeds[name] else ZERO
            for name in solution.motion.governing
        }
        self.steps: list[TrainStepFacts] = []
        self.numbers: dict[int, int] = {}
        # For a link that one other link drives: that link, and the ratio from it.
        self.sources: dict[str, tuple[str, Worked]] = {}

    def speed(self, member: str) -> Quantity:
        against = self.train.holder[member] * (self.train.link[member] in self.train.crossed)
        return quantity("n", member, self.speeds[member], "rpm", against)

    def _linear(self, willis: _Willis) -> LinearEquation:
        link, u = self.train.link, willis.ratio
        a, b, carrier = link[willis.first], link[willis.last], link.get(willis.carrier, FRAME)

        def base(own: str, values: Values) -> Expr:
            return values[carrier] if carrier and own not in self.train.crossed else ZERO

        solved: dict[str, Callable[[Values], Expr]] = {
            a: lambda n: base(a, n) + u * (n[b] - base(b, n)),
            b: lambda n: base(b, n) + quotient(n[a] - base(a, n), u),
        }
        if carrier and u.value != 1 and not {a, b} & self.train.crossed:
            solved[carrier] = lambda n: quotient(n[a] - u * n[b], 1 - u)
        keys = tuple(filter(None, (a, b, carrier)))
        return LinearEquation(keys, solved if len(set(keys)) == len(keys) else {})

    def _members(self, equation_: LinearEquation) -> dict[str, str]:
        """The member by which an equation knows each of its links."""
        willis = self.willis[equation_]
        return {self.train.link[a]: a for a in (willis.first, willis.last, willis.carrier) if a}

    def _formula(self, step: Deduction) -> tuple[Quantity, Expr]:
        members = self._members(step.equation)
        values = {
            a: ZERO if self.known.get(a) is ZERO else self.speed(b) for a, b in members.items()
        }
        return self.speed(members[step.key]), step.equation.solved[step.key](values)

    def _line(self, step: Deduction) -> Worked:
        own, formula = self._formula(step)
        self.known[step.key] = own
        return work(own.symbol, formula, "rpm", own.value)

    def _meaning(self, willis: _Willis) -> Relation:
        def relative(wheel: str) -> Expr:
            own = Name(self.speed(wheel).symbol)
            is_plain = not willis.carrier or self.train.link[wheel] in self.train.crossed
            return own if is_plain else own - Name(Symbol("n", willis.carrier))

        return equation(willis.ratio, relative(willis.first) / relative(willis.last))

    def introduce(self, stage: int) -> None:
        """State a stage's equations, unless that has been done."""
        if stage in self.numbers:
            return
        self.numbers[stage], train, meshes = len(self.numbers) + 1, self.train, self.stages[stage]
        own = [a for a in self.willis.values() if a.stage == stage and not a.is_planet]
        central = dict.fromkeys(filter(None, map(train.central_in, meshes)))
        held = [wheel for wheel in central if train.link[wheel] in train.fixed]
        carrier = train.carrier_of(meshes[0])
        facts = TrainStepFacts(
            kind="fixed" if not carrier else "planetary" if held else "differential",
            number=self.numbers[stage],
            carrier=carrier,
            meshes=[mesh.name for mesh in meshes],
            held=held,
            is_spatial=any(mesh.kind != "spur" for mesh in meshes),
            equations=[line for each in own for line in (self._meaning(each), each.ratio)],
        )
        self.steps.append(facts)

    def deduce(self, step: Deduction) -> None:
        willis = self.willis[step.equation]
        self.introduce(willis.stage)
        last, number = self.steps[-1], self.numbers[willis.stage]
        if last.number != number or (last.kind == "planets") != willis.is_planet:
            kind = "planets" if willis.is_planet else "again"
            self.steps.append(
                last := TrainStepFacts(kind=kind, number=number, carrier=willis.carrier)
            )
        if willis.is_planet:
            last.speeds.append(willis.ratio)
        last.speeds.append(self._line(step))
        self._note_source(step)

    def _note_source(self, step: Deduction) -> None:
        members, willis = self._members(step.equation), self.willis[step.equation]
        source, *others = [a for a in members if a != step.key and self.known[a] is not ZERO] or [
            ""
        ]
        if others or source not in step.equation.solved:
            return
        formula = step.equation.solved[source]({**dict.fromkeys(members, ZERO), step.key: ONE})
        symbol = Symbol("u", pair_index(members[source], members[step.key]))
        is_own = formula is willis.ratio
        self.sources[step.key] = source, willis.ratio if is_own else work(symbol, formula)

    def in_series(self) -> list[Worked]:
        """The ratios whose product is the train's, after the lines of those that are new."""
        link, ratios = self.train.link[self.train.output], list[Worked]()
        while link in self.sources:
            link, ratio = self.sources[link]
            ratios.insert(0, ratio)
        if link != self.train.link[self.train.input] or not ratios:
            return []
        stated = [each.ratio for each in self.willis.values()]
        symbol = Symbol("u", pair_index(self.train.input, self.train.output))
        whole = self.speeds[self.train.input] / self.speeds[self.train.output]
        overall = [work(symbol, product(*ratios), "", whole)] if ratios[1:] else []
        return [each for each in ratios if each not in stated] + overall

    def close(self, loop: ClosedLoop) -> None:
        used = [self.willis[step.equation] for step in (*loop.chain, loop.closing)]
        for stage in sorted({each.stage for each in used}):
            self.introduce(stage)
        is_output = self.train.link[self.train.output] == loop.key
        own = self.speed(self.train.output if is_output else loop.key)
        equations = [equation(*self._formula(step)) for step in (*loop.chain, loop.closing)]
        closing = work(own.symbol, loop.formula(self.known), "rpm", own.value)
        self.known[loop.key] = own
        facts = TrainStepFacts(
            kind="loop",
            equations=[*(each.ratio for each in used if each.is_planet), *equations],
            unknown=Symbol("n", self.train.output if is_output else loop.key),
            closing=closing,
            speeds=[self._line(step) for step in loop.chain],
        )
        self.steps.append(facts)


def worked_steps(solution: TrainSolution) -> tuple[list[TrainStepFacts], list[Worked]]:
    """Every link's speed, in the order in which the equations yield them.

    With these steps come the lines of the ratio by stages, if they are in series.
    """
    train, working = solution.train, _SpeedWorking(solution)
    every = list(working.willis)
    main = [each for each in every if not working.willis[each].is_planet]
    links = dict.fromkeys((train.link[train.output], *classes(train.link)))
    while unknown := [link for link in links if link not in working.known]:
        if step := next_deduction(every, working.known):
            working.deduce(step)
        elif loop := shortest_loop(main, working.known, unknown) or shortest_loop(
            every, working.known, unknown
        ):
            working.close(loop)
        else:
            break
    for stage in range(len(working.stages)):
        working.introduce(stage)
    rest = TrainStepFacts(kind="system", results=[working.speed(link) for link in unknown])
    return working.steps + [rest] * bool(unknown), working.in_series() if solution.ratio else []
