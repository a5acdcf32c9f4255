"""The chapter on a linkage's counterweights."""

from dataclasses import replace
from typing import Literal

import numpy as np

from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import ZERO, Expr, Name, Quantity, quantity, total
from drafter.formulas.vectors import size_of
from drafter.frozen import frozen
from drafter.mechanics.balancing.shaking import spin_inertia
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.plane import denoise, resultant
from drafter.notation import Rich, Symbol, Words, named, rich
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import Column, series_table, sideways_table, table
from drafter.parts.linkage.counterweights.figures import shaking_plot
from drafter.parts.linkage.counterweights.study import BalanceStudy
from drafter.parts.linkage.counterweights.substitutes import (
    SubstitutionFacts,
    mass_of,
    substitution_facts,
    weight_lines,
)
from drafter.parts.linkage.figures.names import position_name
from drafter.sheets.album import Album

MOTION = (("x", "m"), ("y", "m"), ("a_x", "m/s²"), ("a_y", "m/s²"))


class WeightFacts(Facts):
    """One counterweight: where it may go, and the mass that it gets."""

    link: int
    pin: Symbol
    radius: Quantity
    mass: Quantity


class TurningMeanFacts(Facts):
    """A crank's one weight, from the mean of the force in the crank's own axes."""

    toward: Symbol | None
    given: list[Quantity]
    # The force in those axes in each position, and the means of these few values.
    table: Tabular
    estimate: list[Rich]
    lines: list[Worked]


class ChangeFacts(Facts):
    """A peak without and with the weights. `sign` is 0 where it changes by under 0.5 %."""

    before: Rich
    after: Rich
    sign: int
    # The change in per cent; None if there was nothing before.
    percent: Rich | None


class CounterweightFacts(Facts):
    """The counterweights, how they are found, and the shaking without and with them."""

    # By substitute masses, fully or for a share; by the mean force; by a search; or not needed.
    method: Literal["full", "share", "mean", "search", "none"]
    is_full: bool
    share: Quantity | None
    is_share_given: bool
    # The point about which moments are taken; None for the origin.
    pole: Symbol | None
    # The common centre, the main vector and the main moment.
    definitions: list[Relation]
    force: Symbol
    weights: list[WeightFacts]
    steps: list[SubstitutionFacts]
    has_crosswise: bool
    mean: TurningMeanFacts | None
    sizes: Tabular
    scheme: Drawn
    # The position that is worked, its masses' motion, and its lines without and with the weights.
    position: str
    motion: Tabular
    spins: list[Quantity]
    before: list[Worked]
    after: list[Worked]
    cycle: Tabular
    # Each before and after, but for what is only a point.
    hodographs: list[Drawn]
    paths: list[Drawn]
    stands_still: bool
    diagrams: Drawn | None
    comparison: Tabular
    peak: ChangeFacts
    moment: ChangeFacts
    # The weights' mass, and that in per cent of the moving links' own.
    mass: Rich
    mass_ratio: Rich


def counterweight_facts(study: BalanceStudy, album: Album) -> CounterweightFacts:
    """Work out the weights, and then the shaking in one position and in all."""
    balance, words, states = study.balance, study.words, study.states
    steps = substitution_facts(study)
    mean = None if steps or not balance.mass else _mean(study)
    motion, spins, before, after = _position(study)
    (sizes_head, *sizes), (head, *rows) = study.weight_rows(), study.comparison_rows()
    by_steps: Literal["full", "share"] = "full" if balance.share is None else "share"
    return CounterweightFacts(
        method=by_steps if steps else "mean" if mean else "search" if balance.mass else "none",
        is_full=not balance.after.rms,
        share=None if balance.share is None else Quantity("k", balance.share),
        is_share_given=study.linkage.counterweights[0].share is not None,
        pole=None if study.linkage.driving.slides else named(balance.machine.mechanism.pivot),
        definitions=_definitions(study),
        force=study.symbol("F", "before"),
        weights=[
            WeightFacts(
                link=a.found.given.link,
                pin=named(a.found.given.about),
                radius=a.radius,
                mass=a.mass,
            )
            for a in study.weights
        ],
        steps=steps,
        has_crosswise=any(each.coordinates for each in steps if each.kind == "split"),
        mean=mean,
        sizes=table(sizes_head, sizes),
        scheme=drawn(album, "counterweight-scheme"),
        position=position_name(study.names.analysis.design),
        motion=motion,
        spins=spins,
        before=before,
        after=after,
        cycle=_cycle(study),
        hodographs=[drawn(album, f"shaking-{k}") for k, own in states.items() if own.rms],
        paths=[drawn(album, f"center-{k}") for k, own in states.items() if own.travel],
        stands_still=not balance.after.travel,
        diagrams=drawn(album, "shaking-diagrams") if shaking_plot(study) else None,
        comparison=table(head, rows, worded=(0,)),
        peak=_change(study, balance.before.peak, balance.after.peak, "N"),
        moment=_change(study, balance.before.peak_moment, balance.after.peak_moment, "N·m"),
        mass=words.measure(balance.mass, "kg"),
        mass_ratio=words.measure(100 * balance.mass / balance.before.mass, "%", 3),
    )


def _change(study: BalanceStudy, before: float, after: float, unit: str) -> ChangeFacts:
    words, is_same = study.words, abs(after - before) <= 0.005 * before
    return ChangeFacts(
        before=words.measure(before, unit),
        after=words.measure(after, unit),
        sign=0 if is_same else 1 if after > before else -1,
        percent=words.measure(100 * abs(after / before - 1), "%", 3) if before else None,
    )


def _definitions(study: BalanceStudy) -> list[Relation]:
    def name(base: str, index: str, is_vector: bool = False) -> Expr:
        return Name(Symbol(base, index, bar=is_vector))

    masses, whole = Name(rich("Σ", Symbol("m", "j"))), Name("m")
    turning = name("y", "Sj") * name("a", "Sjx") - name("x", "Sj") * name("a", "Sjy")
    spins = Name(rich("Σ", Symbol("J", "Sj"))) * name("ε", "j")
    force = Name(study.symbol("F", "before").vector)
    return [
        equation(name("r", "S", True), masses * name("r", "Sj", True) / whole),
        equation(force, -(masses * name("a", "Sj", True)), -(whole * name("a", "S", True))),
        equation(Name(study.symbol("M", "before")), masses * turning - spins),
    ]


def _mean(study: BalanceStudy) -> TurningMeanFacts | None:
    if (mean := study.balance.turning_mean) is None:
        return None
    (weight,), driver = study.weights, str(study.linkage.driver)
    mean, index = resultant([mean / weight.way]), study.words.index("mean")
    x, y = quantity("F", f"ξ {index}", mean.real, "N"), quantity("F", f"η {index}", mean.imag, "N")
    omega = quantity("ω", driver, abs(study.linkage.speed), "rad/s")
    moment = work(Symbol("D", driver), size_of(x, y) / omega**2, "kg·m")
    angles, words = study.angles, study.words
    turned = denoise(study.balance.before.force(angles) * np.exp(-1j * angles) / weight.way)
    parts = {"ξ": turned.real, "η": turned.imag}
    head = [words.say("heads.position_short"), *(words.heading(Symbol("F", a), "N") for a in parts)]
    columns = [position_name(each) for each in study.positions], *map(words.column, parts.values())
    rough = denoise(turned.mean(keepdims=True), study.balance.before.peak)[0]
    return TurningMeanFacts(
        table=sideways_table(head, list(zip(*columns, strict=True))),
        estimate=[words.measure(each, "N") for each in (rough.real, rough.imag)],
        toward=named(weight.datum) if weight.datum else None,
        given=[x, y, omega],
        lines=[moment, *weight_lines(weight, x, y, moment)],
    )


def _cycle(study: BalanceStudy) -> Tabular:
    columns: list[Column] = []
    for state, own in study.states.items():
        force = denoise(own.force(study.angles))
        if own.rms:
            parts = ("x", force.real), ("y", force.imag), ("", np.abs(force))
            columns += [(study.symbol("F", state, part), "N", values) for part, values in parts]
        moments = denoise(own.moment(study.angles), own.peak_moment)
        columns.append((study.symbol("M", state), "N·m", moments))
    names = [position_name(each) for each in study.positions]
    return series_table(study.words, study.words.say("heads.position_short"), names, columns)


@frozen
class _MovingMass:
    """A mass in the worked position: its coordinates from the pole, and its acceleration."""

    mass: Quantity
    x: Quantity
    y: Quantity
    ax: Quantity
    ay: Quantity


def _moving_masses(study: BalanceStudy) -> list[_MovingMass]:
    """The links' masses, and then the weights."""
    analysis, after = study.names.analysis, study.balance.after
    poses = after.machine.move_as_given(analysis.angles[[analysis.design.index]])
    motions = [each.motion(poses) for each in after.lumps]
    places = denoise(np.array([a.position[0] - after.pole for a in motions]), study.linkage.size)
    rates = denoise(np.array([each.acceleration[0] for each in motions], complex))
    weights, found = (each for each in study.weights if each.mass.value), []
    for lump, place, rate in zip(after.lumps, places, rates, strict=True):
        if lump.mark:
            mass, index = mass_of(study, lump.mark, lump.mass), study.names.index(lump.mark)
        else:
            mass, index = (weight := next(weights)).mass, weight.index
        x, y = quantity("x", index, place.real, "m"), quantity("y", index, place.imag, "m")
        ax, ay = (quantity("a", f"{index}{k}", a, "m/s²") for k, a in _parts(rate))
        found.append(_MovingMass(mass, x, y, ax, ay))
    return found


def _parts(vector: complex) -> tuple[tuple[str, float], ...]:
    return ("x", vector.real), ("y", vector.imag)


def _position(study: BalanceStudy) -> tuple[Tabular, list[Quantity], list[Worked], list[Worked]]:
    """The table of the masses' motion, the links' J and ε, and the lines before and after."""
    analysis, words, count = study.names.analysis, study.words, len(study.balance.before.lumps)
    angle, masses = analysis.angles[[analysis.design.index]], _moving_masses(study)
    poses, spins = study.balance.machine.move_as_given(angle), []
    for link in study.linkage.moving:
        epsilon, inertia = pick(poses[link.number].epsilon, 0).real, spin_inertia(link)
        if inertia and abs(epsilon) > 1e-9 * study.linkage.speed**2:
            index = f"{'S' if inertia == link.inertia else 'Σ'}{link.number}"
            rate = quantity("ε", str(link.number), epsilon, "rad/s²")
            spins.append((quantity("J", index, inertia, "kg·m²"), rate))
    before = _shaking_lines(
        study, "before", masses[:count], [ZERO, ZERO, -total(a * b for a, b in spins)]
    )
    after = []
    if masses[count:]:
        after = _shaking_lines(study, "after", masses[count:], [*before[:2], before[-1]])
    before = [*_center_lines(study, masses[:count]), *before]
    head = [words.say("heads.mass_number"), words.heading(Symbol("m"), "kg")]
    head += [words.heading(named(name), unit) for name, unit in MOTION]
    rows: list[list[Words]] = [
        [a.mass.symbol, *(words.number(k.value) for k in (a.mass, a.x, a.y, a.ax, a.ay))]
        for a in masses
    ]
    return table(head, rows), [each for pair in spins for each in pair], before, after


def _shaking_lines(
    study: BalanceStudy, state: str, masses: list[_MovingMass], starts: list[Expr]
) -> list[Worked]:
    """The force's components, its size and the moment: these masses' terms, added to `starts`."""

    def times(first: Quantity, second: Quantity) -> Expr:
        return first * second if first.value and second.value else ZERO

    analysis, own = study.names.analysis, study.states[state]
    angle = analysis.angles[[analysis.design.index]]
    force, lines = complex(own.force(angle)[0]), []
    for start, (axis, exact) in zip(starts, _parts(force), strict=False):
        terms = total(-times(a.mass, a.ax if axis == "x" else a.ay) for a in masses)
        line = work(study.symbol("F", state, axis), start + terms, "N", exact)
        # Weights from a search cancel the force only to its own accuracy.
        lines.append(line if own.rms else replace(line, value=0.0))
    turning = total(a.mass * (times(a.y, a.ax) - times(a.x, a.ay)) for a in masses)
    moment = turning + starts[2] if state == "before" else starts[2] + turning
    if all(each.value for each in lines):
        lines.append(work(study.symbol("F", state), size_of(*lines), "N", abs(force)))
    return [*lines, work(study.symbol("M", state), moment, "N·m", float(own.moment(angle)[0]))]


def _center_lines(study: BalanceStudy, masses: list[_MovingMass]) -> list[Worked]:
    """The whole mass of the links, and the coordinates of their common centre."""
    analysis, own = study.names.analysis, study.balance.before
    exact = complex(own.center(analysis.angles[[analysis.design.index]])[0]) - own.pole
    whole = work("m", total(each.mass for each in masses), "kg", own.mass)
    return [
        whole,
        work(Symbol("x", "S"), total(a.mass * a.x for a in masses) / whole, "m", exact.real),
        work(Symbol("y", "S"), total(a.mass * a.y for a in masses) / whole, "m", exact.imag),
    ]
