"""The torques of a train, worked from the equilibrium of its links, and its efficiency."""

from collections import defaultdict
from functools import partial

from drafter.formulas.lines import Line, Relation, Worked, equation, work
from drafter.formulas.tree import ONE, PI, ZERO, Expr, Quantity, absolute, quantity, signed, total
from drafter.language import Language
from drafter.mechanics.trains.solution import TrainSolution
from drafter.mechanics.trains.speeds import relative_speed
from drafter.mechanics.trains.torques import TrainLoads
from drafter.notation import Rich, Symbol, Words
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.tables import heads, table
from drafter.parts.train.chapter.elimination import (
    LinearEquation,
    Values,
    next_deduction,
    quotient,
    shortest_loop,
)
from drafter.parts.train.chapter.stages import teeth_of
from drafter.parts.train.figures import pair_index


class TrainLoadFacts(Facts):
    """A train's torques, powers and losses."""

    given: Quantity
    # The given torque with its sign, as it follows from a power.
    start: Worked | None
    torque: Quantity
    # For each mesh, the torque on the driven wheel over that on the driving one, with a minus.
    factors: list[Worked]
    balances: list[Relation]
    lines: list[Line]
    # Torques that the equations give only together, or that parallel meshes share.
    rest: list[Quantity]
    powers: list[Worked]
    efficiency: Worked
    meshes: Tabular
    # The sum of the meshes' losses, and the same from the powers outside.
    losses: Rich
    balance: Worked
    worst: str
    # Whether some mesh passes more power than the train takes in.
    circulates: bool
    has_backward_worm: bool


def load_facts(solution: TrainSolution, loads: TrainLoads, words: Language) -> TrainLoadFacts:
    """Work the torques out from the given one, and check them by the balance of power."""
    train, duty, speeds = solution.train, solution.train.duty, solution.motion.speeds
    assert duty
    torques = {name: quantity("M", name, each, "N·m") for name, each in loads.torques.items()}
    outer, factors = dict(torques), []
    terms: dict[str, dict[str, Expr]] = defaultdict(dict)
    for name in outer:
        terms[train.link[name]][name] = ONE
    for each in loads.meshes:
        mesh, driver, driven = each.mesh, each.driver, each.mesh.mate(each.driver)
        index = pair_index(driver, driven)
        torques[mesh.name] = quantity("M", pair_index(driven, driver), each.torques[driver], "N·m")
        ratio = teeth_of(train, driven) / teeth_of(train, driver)
        kept = quantity("η", index, each.efficiency)
        factors.append(factor := work(Symbol("K", index), signed(mesh.sign, ratio * kept)))
        for wheel, arm in ((driven, -factor), (driver, ONE)):
            for link, sign in train.relative(wheel, mesh).items():
                terms[link][mesh.name] = terms[link].get(mesh.name, ZERO) + signed(sign, arm)
    name = train.input if duty.is_input else train.output
    given = quantity("P", "", duty.value, "W") if duty.is_power else None
    turning = {a: quantity("n", a, speeds[a], "rpm") for a in outer if speeds[a]}
    start = None
    if given:
        formula = signed(loads.powers[name], 30 * given / (PI * turning[name]))
        start = work(torques[name].symbol, formula, "N·m", torques[name].value)
    balances = [terms[link] for link in train.links]
    lines, rest = _solved(balances, torques, name)
    powers = [
        work(Symbol("P", a), PI * outer[a] * each / 30, "W", loads.powers[a])
        for a, each in turning.items()
    ]
    put_in = total(each for each in powers if each.value > 0)
    taken = total(each for each in powers if each.value < 0)
    lost = sum(each.loss for each in loads.meshes)
    return TrainLoadFacts(
        given=given or torques[name],
        start=start,
        torque=torques[name],
        factors=factors,
        balances=[equation(_sum(each, torques), 0) for each in balances],
        lines=lines,
        rest=rest,
        powers=powers,
        efficiency=work("η", absolute(taken) / put_in, "", loads.efficiency),
        meshes=_mesh_table(solution, loads, words),
        losses=words.measure(lost, "W"),
        balance=work("ΔP", total(powers), "W", lost),
        worst=max(loads.meshes, key=lambda each: each.loss).mesh.name if lost else "",
        circulates=max(each.power for each in loads.meshes) > 1.0001 * put_in.evaluate(),
        has_backward_worm=any(
            each.mesh.kind == "worm" and each.driver == each.mesh.second for each in loads.meshes
        ),
    )


def _sum(terms: dict[str, Expr], values: Values) -> Expr:
    return total(factor * values[key] for key, factor in terms.items())


def _solved(
    balances: list[dict[str, Expr]], torques: dict[str, Quantity], given: str
) -> tuple[list[Line], list[Quantity]]:
    """The lines that give the torques one by one, and the torques that they do not reach."""

    def solve(terms: dict[str, Expr], key: str, values: Values) -> Expr:
        others = total(-(factor * values[a]) for a, factor in terms.items() if a != key)
        return quotient(others, terms[key])

    equations = [
        LinearEquation(
            tuple(each),
            {a: partial(solve, each, a) for a in each if each[a].evaluate()},
            partial(_sum, each),
        )
        for each in balances
    ]
    known: dict[str, Expr] = {given: torques[given]}
    lines: list[Line] = []
    while unknown := [key for key in torques if key not in known]:
        if step := next_deduction(equations, known):
            key, formula = step.key, step.equation.solved[step.key](known)
        elif loop := shortest_loop(equations, known, unknown):
            key, formula = loop.key, loop.formula(known)
        else:
            break
        lines.append(work(torques[key].symbol, formula, "N·m", torques[key].value))
        known[key] = torques[key]
    return lines, [torques[key] for key in unknown]


def _mesh_table(solution: TrainSolution, loads: TrainLoads, words: Language) -> Tabular:
    units = (("η", ""), ("M", "N·m"), ("ω", "rad/s"), ("P", "W"), ("ΔP", "W"))
    head = heads(words, "train_mesh", "train_driver")
    head += [words.heading(Symbol(letter), unit) for letter, unit in units]
    rows: list[list[Words]] = []
    for each in loads.meshes:
        omega = relative_speed(solution.train, each.driver, each.mesh, solution.omegas)
        values = each.efficiency, each.torques[each.driver], omega, each.power, each.loss
        rows.append([each.mesh.name, each.driver, *map(words.number, values)])
    return table(head, rows)
