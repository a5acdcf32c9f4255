"""The quantities of a linkage at its design position, which several chapters share."""

from functools import cached_property

from drafter.formulas.lines import work
from drafter.formulas.tree import PI, Expr, Quantity, quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.linkage.analysis import PositionAnalysis, pick
from drafter.mechanics.linkage.loads import Action
from drafter.mechanics.linkage.model import Link, Linkage, Mark, PointMass, Rotor
from drafter.mechanics.plane import Array, denoise, rpm
from drafter.notation import Symbol
from drafter.note.document import Tabular
from drafter.note.tables import Column, series_table
from drafter.parts.linkage.figures.names import Names, position_name
from drafter.sheets.album import Album


@frozen
class Context:
    """A linkage's analysis and sheets, with its quantities at the design position."""

    names: Names
    album: Album

    @property
    def analysis(self) -> PositionAnalysis:
        return self.names.analysis

    @property
    def linkage(self) -> Linkage:
        return self.analysis.linkage

    @property
    def words(self) -> Language:
        return self.names.words

    @property
    def index(self) -> int:
        return self.analysis.design.index

    @property
    def is_steady(self) -> bool:
        """Whether all positions take the given speed and acceleration, and not the true ones."""
        return self.analysis.machine.rates is None

    @property
    def is_given_by_omega(self) -> bool:
        """Whether the driver's speed is a round number in rad/s, and so was not given in rpm."""
        omega = abs(self.linkage.speed)
        return not self.linkage.driving.slides and abs(float(f"{omega:.4g}") / omega - 1) < 1e-9

    @cached_property
    def crank_speed(self) -> Quantity:
        """The size of the driver's ω, or of its v along its guide."""
        if self.linkage.driving.slides or self.is_given_by_omega or not self.is_steady:
            terms, speed = self.names.driver, abs(self.analysis.velocities.speed[self.index])
            return quantity(terms.speed, str(self.linkage.driver), speed, terms.speed_unit)
        crank, omega = str(self.linkage.driver), abs(self.linkage.speed)
        speed = quantity("n", crank, rpm(omega), "rpm")
        return work(Symbol("ω", crank), PI * speed / 30, "rad/s", omega)

    @property
    def speeding(self) -> int:
        """+1 if the driver speeds up, −1 if it slows down, and 0 if it does neither."""
        rate = float(self.analysis.accelerations.speed[self.index]) * self.linkage.sense
        return (rate > 0) - (rate < 0)

    @property
    def crank_acceleration(self) -> Quantity:
        """The size of the driver's ε, or of its a along its guide."""
        terms, size = self.names.driver, abs(self.analysis.accelerations.speed[self.index])
        return quantity(terms.acceleration, str(self.linkage.driver), size, terms.acceleration_unit)

    def distance(self, first: Mark, second: Mark) -> Quantity:
        length = abs(
            self.analysis.place(first, self.index) - self.analysis.place(second, self.index)
        )
        return Quantity(
            self.names.length(first, second), length * (length > 1e-12 * self.linkage.size), "m"
        )

    def omega(self, link: int) -> Quantity:
        return quantity(
            "ω", str(link), abs(self.analysis.velocities.rate(link)[self.index]), "rad/s"
        )

    def epsilon(self, link: int) -> Quantity:
        return quantity(
            "ε", str(link), abs(self.analysis.accelerations.rate(link)[self.index]), "rad/s²"
        )

    def speed(self, mark: Mark) -> Quantity:
        value = abs(self.analysis.velocities.images[mark][self.index])
        return Quantity(self.names.absolute("v", mark), value, "m/s")

    def action_size(self, action: Action) -> Quantity:
        value = abs(pick(action.value, self.index))
        return Quantity(self.names.action(action), value, "N" if action.point else "N·m")

    def mass(self, link: int) -> Quantity:
        return quantity("m", str(link), self.linkage.links[link].mass, "kg")

    def point_mass(self, mass: PointMass) -> tuple[Quantity, Quantity]:
        """A further mass and its own inertia, named by its point."""
        index = self.names.index(Mark(mass.point))
        return quantity("m", index, mass.mass, "kg"), quantity("J", index, mass.inertia, "kg·m²")

    def shaft(self, number: int, rotor: Rotor) -> tuple[Quantity, Quantity]:
        """A geared shaft's inertia and its ratio."""
        index = f"{self.words.index('shaft')}{number}"
        return quantity("J", index, rotor.inertia, "kg·m²"), quantity("u", index, rotor.ratio)

    def shaft_terms(self, link: Link) -> list[Expr]:
        """J·u² of each shaft that turns with a link."""
        shafts = (self.shaft(number, each) for number, each in enumerate(link.rotors, 1))
        return [inertia * ratio**2 for inertia, ratio in shafts]

    def own_inertia(self, link: int) -> Quantity:
        return quantity("J", f"S{link}", self.linkage.links[link].inertia, "kg·m²")

    def inertia(self, link: int) -> Quantity:
        """All that resists a link's turning: with a Σ, if further masses or shafts add to it."""
        own = self.linkage.links[link]
        added = self.analysis.machine.flywheel * (link == self.linkage.driver)
        letter = "S" if own.whole_inertia == own.inertia else "Σ"
        return quantity("J", f"{letter}{link}", own.whole_inertia + added, "kg·m²")

    def positions_table(
        self, columns: list[tuple[Symbol, str, Array]], one_turn: bool = False
    ) -> Tabular:
        """A row for every position or for those of `one_turn`, the primed ones in their places."""
        order = self.analysis.in_order
        if one_turn and self.linkage.turns > 1:
            order = order[: order.index(self.analysis.numbered[self.linkage.positions])]
        rows = [position.index for position in order]
        picked: list[Column] = [
            (symbol, unit, denoise(self.analysis.spread(values))[rows])
            for symbol, unit, values in columns
        ]
        names = [position_name(position) for position in order]
        return series_table(self.words, self.words.say("heads.position_short"), names, picked)
