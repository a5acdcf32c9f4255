"""Coaxiality, with the teeth that it gives, and the planets' neighbour and assembly conditions."""

import math

from drafter.formulas.lines import Relation, Worked, comparison, equation, work
from drafter.formulas.tree import (
    ONE,
    Expr,
    Quantity,
    acos,
    cos,
    degrees,
    product,
    quantity,
    signed,
    sin,
    sqrt,
    total,
)
from drafter.mechanics.trains.conditions import (
    Coaxial,
    coaxial_meshes,
    is_coaxial,
    span_signs,
)
from drafter.mechanics.trains.model import GearTrain, TrainMesh
from drafter.mechanics.trains.planets import PlanetBlock, planet_block
from drafter.mechanics.trains.solution import TrainSolution
from drafter.notation import Symbol, teeth_symbol
from drafter.note.facts import Facts
from drafter.parts.train.chapter.elimination import quotient
from drafter.parts.train.chapter.stages import teeth_of
from drafter.parts.train.figures import pair_index


class CoaxialFacts(Facts):
    """Two meshes between the same axes, and the tooth number that they give if one is missing."""

    meshes: list[str]
    condition: Relation
    found: Worked | None
    distances: list[Worked]
    holds: bool


class TwinPlanetFacts(Facts):
    """Two planets that mesh with each other, and their distance from the next pair."""

    planets: list[str]
    lines: list[Worked]
    condition: Relation


class PlanetCountFacts(Facts):
    """The number of a carrier's planets, held against its conditions."""

    carrier: str
    count: Quantity
    is_given: bool
    is_stepped: bool
    # Of the teeth of two stepped planets, whose common divisor is g.
    products: list[str]
    neighbours: Relation
    has_room: bool
    assembly: list[Worked]
    assembles: bool
    twins: TwinPlanetFacts | None


def _module(mesh: TrainMesh) -> Quantity:
    return quantity("m", pair_index(*mesh.wheels), 1000 * mesh.module, "mm")


def _span(train: GearTrain, mesh: TrainMesh, but: str = "") -> Expr:
    """The centre distance in half modules."""
    signs = sorted(span_signs(train, mesh).items(), key=lambda each: -each[1])
    return total(signed(sign, teeth_of(train, wheel)) for wheel, sign in signs if wheel != but)


def coaxial_facts(solution: TrainSolution) -> list[CoaxialFacts]:
    """Each condition of coaxiality; first those that give teeth, in the order in which they do."""
    train, found = solution.train, {pair: wheel for wheel, pair in solution.found.items()}
    # Of three meshes between two axes, two conditions say all.
    later = {b: (a, b) for a, b in reversed(coaxial_meshes(train))}
    pairs = dict.fromkeys([*found, *reversed(later.values())])
    return [_coaxial(train, pair, found.get(pair, "")) for pair in pairs]


def _coaxial(train: GearTrain, pair: Coaxial, wheel: str) -> CoaxialFacts:
    sizes = {a: ONE if pair[0].module == pair[1].module else _module(a) for a in pair}
    found = None
    if wheel:
        signs = {a: span_signs(train, a).get(wheel, 0) for a in pair}
        own, other = sorted(pair, key=lambda a: -signs[a])
        sense = 1 if signs[own] > 0 else -1
        own, other = (own, other)[::sense]
        rest = _span(train, own, wheel)
        if signs[other]:
            formula = (_span(train, other, wheel) - rest) / 2
        else:
            whole = quotient(sizes[other] * _span(train, other), sizes[own])
            formula = whole - rest if sense > 0 else rest - whole
        found = work(teeth_symbol(wheel), formula, "", train.teeth[wheel])
    return CoaxialFacts(
        meshes=[mesh.name for mesh in pair],
        condition=equation(*(sizes[mesh] * _span(train, mesh) for mesh in pair)),
        found=found,
        distances=[_distance(train, mesh) for mesh in pair],
        holds=is_coaxial(train, pair),
    )


def planet_facts(solution: TrainSolution) -> list[PlanetCountFacts]:
    """For each carrier with more planets than one, if the course's conditions cover them."""
    blocks = {carrier: planet_block(solution.train, carrier) for carrier in solution.planets}
    return [
        _planets(block, carrier, solution.planets[carrier])
        for carrier, block in blocks.items()
        if block and solution.planets[carrier] > 1 and block.spread is not None
    ]


def _planets(block: PlanetBlock, carrier: str, number: int) -> PlanetCountFacts:
    train, count, (mesh, planet) = block.train, quantity("k", "", number), block.widest
    own = train.meshes_of(planet)[0]
    sizes = (ONE, ONE) if own.module == mesh.module else (_module(own), _module(mesh))
    crowding = sizes[0] * (teeth_of(train, planet) + 2) / (sizes[1] * _span(train, mesh))
    products: list[str] = []
    assembly, is_stepped, a = [], False, block.meshes[0][1]
    for other, b in block.meshes[1:]:
        sign, steps = block.path(other, b)
        steps = [(driven, driving) for driven, driving in steps if driven != driving]
        near, far = (product(*(teeth_of(train, step[k]) for step in steps)) for k in (0, 1))
        common = quantity("g", "", math.gcd(*block.products(steps))) if steps else ONE
        terms = [teeth_of(train, a) * far, teeth_of(train, b) * near]
        if sign > 0:
            terms.sort(key=lambda each: -each.evaluate())
        whole = terms[0] + signed(-sign, terms[1])
        assembly.append(work(Symbol("N", pair_index(a, b)), whole / (common * count)))
        is_stepped |= bool(steps)
        if len(steps) > 1:
            products = list(map(str, block.products(steps)))
    return PlanetCountFacts(
        carrier=carrier,
        count=count,
        is_given=carrier in train.planets,
        is_stepped=is_stepped,
        products=products,
        neighbours=comparison(
            sin(degrees(180) / count), ">" if block.likes_clear(number) else "≤", crowding
        ),
        has_room=block.has_room(number),
        assembly=assembly,
        assembles=block.assembles(number),
        twins=_twins(block, block.between, count) if block.between else None,
    )


def _distance(train: GearTrain, mesh: TrainMesh) -> Worked:
    symbol = Symbol("a", pair_index(*mesh.wheels))
    return work(symbol, _module(mesh) * _span(train, mesh) / 2, "mm")


def _twins(block: PlanetBlock, between: TrainMesh, count: Quantity) -> TwinPlanetFacts:
    train, number = block.train, round(count.value)
    a, b, c = (_distance(train, each) for each in (*map(block.orbit_mesh, between.wheels), between))
    spread = work(Symbol("δ"), acos((a**2 + b**2 - c**2) / (2 * a * b)), "°")
    angle = degrees(360 * block.nearest_pair(number)) / count - spread
    gap = work(Symbol("l"), sqrt(a**2 + b**2 - 2 * a * b * cos(angle)), "mm")
    teeth = total(teeth_of(train, each) for each in between.wheels)
    tips = work(Symbol("l", "min"), _module(between) * (teeth + 4) / 2, "mm")
    return TwinPlanetFacts(
        planets=list(between.wheels),
        lines=[a, b, c, spread, gap, tips],
        condition=comparison(gap, ">" if block.pairs_clear(number) else "≤", tips),
    )
