"""Rough scores for a whole population at once, with no reading of the file for each design.

The [given] formulas and the goals are read once with the variables left open, and then evaluated
over arrays. A linkage's sizes are linear in the values of the file's formulas, and in the sines and
cosines of its angles. That map is found from a few true readings, and checked on as many more.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from drafter.formulas.tree import Expr, Name
from drafter.frozen import frozen
from drafter.mechanics.linkage.machine import Machine
from drafter.mechanics.linkage.model import Linkage
from drafter.mechanics.linkage.population import Population, is_plain, sizes_of
from drafter.mechanics.plane import TURN, Array
from drafter.optimizing.goals import Goals
from drafter.optimizing.measures import Measures
from drafter.optimizing.scoring import Score, Terms, terms_of
from drafter.problems import Refusal
from drafter.project.draft import Draft
from drafter.project.model import Project
from drafter.reading import units
from drafter.reading.given import Memo, Scope
from drafter.reading.sampling import values_over
from drafter.reading.values import Invalid, Value

Known = dict[object, Array]
# Of the largest size: how closely the linear map must give the true readings.
FIT = 1e-9


def _coordinate(designs: Population, values: Array, wraps: bool = True) -> Array:
    if designs.model.output.is_length:
        return values
    return np.degrees(values % TURN if wraps else values)


# The measures that a population has, in the units of `Measures`.
MEASURES: dict[str, Callable[[Population], Array]] = {
    "stroke": lambda each: _coordinate(each, each.extremes[1] - each.extremes[0], wraps=False),
    "lowest": lambda each: _coordinate(each, each.extremes[0]),
    "highest": lambda each: _coordinate(each, each.extremes[1]),
    "time_ratio": lambda each: each.time_ratio,
    "transmission_angle": lambda each: np.degrees(each.transmission_angle),
    "pressure_angle": lambda each: 90 - np.degrees(each.transmission_angle),
    "peak_velocity": lambda each: each.peak_rate(1),
    "peak_acceleration": lambda each: each.peak_rate(2),
}


class _OneByOne(Exception):
    """The goals or the sizes are such that each design must be read and solved by itself."""


def _values(formula: Expr, known: Known) -> Array:
    return values_over(formula, lambda name: known[name.symbol])


def _open(value: Value, name: str) -> Value:
    """A value of the same dimension, to be looked up by this name."""
    return replace(value, number=math.nan, formula=Name(name))


class _OpenMeasures(Measures):
    """Leaves each measure open, and notes in `asked` how a population gives it."""

    def __init__(self, project: Project) -> None:
        super().__init__(project)
        self.asked: dict[str, Callable[[Population, Known], Array]] = {}

    def _asking(self, like: Value, how: Callable[[Population, Known], Array]) -> Value:
        # No [given] name begins with a digit.
        self.asked[name := str(len(self.asked))] = how
        return _open(like, name)

    def named(self, name: str) -> Value:
        if name not in MEASURES:
            raise _OneByOne
        return self._asking(
            Measures(self.project).named(name), lambda each, _: MEASURES[name](each)
        )

    def output_at(self, place: Value) -> Value:
        def output(designs: Population, known: Known) -> Array:
            angles = _values(place.as_a(units.ANGLE).formula, known) + np.zeros(len(designs.sizes))
            return _coordinate(designs, designs.output_at(np.radians(angles)))

        return self._asking(self._coordinate(0.0), output)

    def result(self, path: str) -> Value:
        raise _OneByOne


@frozen(eq=False)
class Formulas:
    """The file's formulas that depend on the variables. Designs are the columns of an array."""

    goals: Goals
    scope: Scope
    used: list[Value]

    def given(self, designs: Array) -> Known:
        """The values of the names in [given] that vary."""
        variables = zip(self.goals.variables, designs, strict=True)
        known: Known = {each.name: each.number(x) * each.dimension.bare for each, x in variables}
        for name, formula in self.scope.varying.items():
            if name not in known:
                known[name] = _values(formula, known)
        return known

    def basis(self, designs: Array, known: Known) -> Array:
        """A row for each design, in which its sizes are linear."""
        columns = [np.ones(designs.shape[1])]
        for each in self.used:
            columns.append(values := _values(each.formula, known))
            if each.powers in (units.NONE, units.ANGLE.powers):
                radians = values if each.pi > 0 else np.radians(values)
                columns += [np.cos(radians), np.sin(radians)]
        return np.column_stack(columns)


@frozen(eq=False)
class Rough:
    """Scores designs that are assembled as `model` is. What it finds is measured again exactly."""

    model: Machine
    formulas: Formulas
    weights: Array
    measures: _OpenMeasures
    terms: Terms

    def score(self, designs: Array) -> tuple[Score, Array]:
        """The score of the designs in these columns, and which of them work."""
        with np.errstate(all="ignore"):
            known = self.formulas.given(designs)
            basis = self.formulas.basis(designs, known)
            population = Population(self.model, (basis @ self.weights.view(float)).view(complex))
            known |= {name: how(population, known) for name, how in self.measures.asked.items()}
            zeros = np.zeros(designs.shape[1])
            score = self.terms.score(lambda value: _values(value.formula, known) + zeros)
            is_defined = np.isfinite(score.objective + score.errors.sum(axis=0) + basis.sum(axis=1))
            return score, population.assembles & is_defined


def rough_scoring(
    draft: Draft, settings: dict[str, str], goals: Goals, project: Project, memo: Memo
) -> Rough | None:
    """Made from a design that works, and the memo of its reading, which lists the formulas.

    None where designs must be solved one by one.
    """
    measures = _OpenMeasures(project)
    if project.described(Linkage) is None or not is_plain(measures.machine):
        return None
    read = partial(_read_sizes, draft, settings, goals, memo)
    try:
        variables = {each.name: _open(each.value(0), each.name) for each in goals.variables}
        scope = draft.scope(settings | variables, {})
        terms = terms_of(goals, scope, measures)
        used = (scope.value(text) for text in memo)
        formulas = Formulas(goals, scope, [each for each in used if each.varies])
        weights = _weights(formulas, read, sizes_of(measures.machine.linkage))
    except (_OneByOne, Invalid, Refusal):
        return None
    return Rough(measures.machine, formulas, weights, measures, terms)


def _read_sizes(
    draft: Draft, settings: dict[str, str], goals: Goals, memo: Memo, design: Array
) -> Array | None:
    with suppress(Refusal):
        scope = draft.scope(settings | goals.values(design.tolist()), memo)
        if linkage := draft.described(scope).described(Linkage):
            return sizes_of(linkage)
    return None


def _weights(formulas: Formulas, read: Callable[[Array], Array | None], model: Array) -> Array:
    """The matrix that turns a row of the basis into a design's sizes."""
    count = 2 * (3 * len(formulas.used) + 2)
    designs = np.random.default_rng(0).random((len(formulas.goals.variables), 4 * count))
    with np.errstate(all="ignore"):
        basis = formulas.basis(designs, formulas.given(designs))
    rows: dict[int, Array] = {}
    for k in np.flatnonzero(np.isfinite(basis).all(axis=1)).tolist():
        if (sizes := read(designs[:, k])) is not None and sizes.shape == model.shape:
            rows[k] = sizes
        if len(rows) == 2 * basis.shape[1] + 2:
            break
    else:
        raise _OneByOne
    basis, found = basis[list(rows)], np.array(list(rows.values()))
    scales = np.abs(basis).max(axis=0) + 1e-300
    weights = np.linalg.lstsq(basis / scales, found - found[0], rcond=1e-13)[0] / scales[:, None]
    # So a size that never changes comes out the same to the last bit.
    weights[0] += found[0]
    if np.abs(basis @ weights - found).max() > FIT * np.abs(found).max():
        raise _OneByOne
    return np.ascontiguousarray(weights)
