"""The counterweights worked by substitute masses, a link at a time."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import ZERO, Expr, Quantity, absolute, quantity, signed, total
from drafter.formulas.vectors import direction_of, size_of
from drafter.mechanics.balancing.shaking import lumps_of
from drafter.mechanics.balancing.substitutes import Substitution
from drafter.mechanics.linkage.model import FRAME, Mark
from drafter.mechanics.plane import resultant
from drafter.notation import Symbol, named
from drafter.note.facts import Facts
from drafter.parts.linkage.counterweights.study import BalanceStudy, LetteredWeight

# A mass, and its crosswise part. Either may be ZERO.
Substitute = tuple[Expr, Expr]


class SubstitutionFacts(Facts):
    """One step: a link's masses are split, moved or weighed, or a share of a piston's is taken."""

    kind: Literal["split", "move", "weigh", "share"]
    link: int
    # Where the masses go; and the pins whose substitute masses the link carries.
    pins: list[Symbol]
    taken: list[Symbol]
    # Whether the first pin is on the frame, and whether the link only slides.
    is_fixed: bool
    is_ram: bool
    # The masses at the taken pins, added up.
    sums: list[Worked]
    # The point to which the axis ξ leads, and the coordinates of what lies off that axis.
    toward: Symbol | None
    coordinates: list[Quantity]
    # The chosen radius, or the share.
    chosen: Quantity | None
    lines: list[Worked]
    # What a weighed link hands on to a moving pin.
    gathered: list[Worked]


def substitution_facts(study: BalanceStudy) -> list[SubstitutionFacts]:
    """The steps that have any mass to deal with."""
    masses = _PinMasses(study)
    return [facts for step in study.balance.steps if (facts := masses.step(step))]


def mass_of(study: BalanceStudy, mark: Mark, mass: float) -> Quantity:
    """A link's own mass by its number, or a further one by its point."""
    return quantity("m", str(mark.link) if mark.center else study.names.index(mark), mass, "kg")


def weight_lines(weight: LetteredWeight, x: Quantity, y: Quantity, size: Expr) -> list[Worked]:
    """A weight's mass from the static moment of this `size`, and its angle opposite (x, y)."""
    lines = [work(weight.mass.symbol, size / weight.radius, "kg", weight.mass.value)]
    if weight.mass.value:
        lines.append(direction_of(weight.angle.symbol, x, y, True, weight.angle.value))
    return lines


@dataclass
class _PinMasses:
    """The substitute masses that have come to each pin so far."""

    study: BalanceStudy
    at: dict[str, list[Substitute]] = field(default_factory=lambda: defaultdict(list))

    def step(self, step: Substitution) -> SubstitutionFacts | None:
        linkage, link = self.study.linkage, self.study.linkage.links[step.link]
        sums: list[Worked] = []
        taken = [name for name in step.taken if self.at[name]]
        masses = [(self._sum(name, sums), Mark(name), link.points[name]) for name in taken]
        if step.kind != "share":
            own = ((a.mark, a.mass, a.place) for a in lumps_of(link) if a.mark)
            masses[:0] = [((mass_of(self.study, a, m), ZERO), a, place) for a, m, place in own]
        if not masses:
            return None
        whole = total(a[0] for a, _, _ in masses), total(a[1] for a, _, _ in masses)
        pin, toward, chosen = step.pins[0], None, None
        coordinates: list[Quantity] = []
        lines: list[Worked] = []
        gathered: list[Worked] = []
        if step.kind == "move":
            self.at[pin] += [each for each, _, _ in masses]
        elif step.kind == "share":
            chosen = Quantity("k", self.study.balance.share or 0.0)
            self._hand(step, pin, (chosen * whole[0], ZERO), lines)
        elif step.kind == "split":
            toward = step.pins[1]
            arm = link.points[toward] - link.points[pin]
            length = Quantity(self.study.names.length(Mark(pin), Mark(toward)), abs(arm), "m")
            moments = self._moments(step, masses, arm / abs(arm), coordinates)
            x, y = (each if each is ZERO else each / length for each in moments)
            far = self._hand(step, toward, (x, y), lines)
            self._hand(step, pin, (whole[0] - far[0], whole[1] - far[1]), lines)
        else:
            weight = self.study.weights[step.weight]
            toward, chosen = weight.datum, weight.radius
            lines = _weighed(weight, step, self._moments(step, masses, weight.way, coordinates))
            if FRAME not in linkage.carriers[pin]:
                self._hand(step, pin, (whole[0] + weight.mass, whole[1]), gathered)
        return SubstitutionFacts(
            kind=step.kind,
            link=step.link,
            pins=[named(each) for each in step.pins],
            taken=[named(each) for each in taken],
            is_fixed=FRAME in linkage.carriers[pin],
            is_ram=link.slide is not None and link.slide.by == FRAME,
            sums=sums,
            toward=named(toward) if toward else None,
            coordinates=coordinates,
            chosen=chosen,
            lines=lines,
            gathered=gathered,
        )

    def _lettered(self, index: str, parts: Substitute, lines: list[Worked]) -> Substitute:
        """Give each part that is not ZERO its symbol and its line."""
        found: list[Expr] = []
        for mark, part in zip(("", "η"), parts, strict=True):
            if part is not ZERO:
                lines.append(part := work(Symbol("m", index, mark), part, "kg"))
            found.append(part)
        return found[0], found[1]

    def _hand(
        self, step: Substitution, pin: str, parts: Substitute, lines: list[Worked]
    ) -> Substitute:
        parts = self._lettered(f"{step.link}{self.study.names.index(Mark(pin))}", parts, lines)
        if any(each is not ZERO for each in parts):
            self.at[pin].append(parts)
        return parts

    def _sum(self, pin: str, lines: list[Worked]) -> Substitute:
        if len(own := self.at[pin]) == 1:
            return own[0]
        parts = total(each[0] for each in own), total(each[1] for each in own)
        return self._lettered(f"Σ{self.study.names.index(Mark(pin))}", parts, lines)

    def _moments(
        self,
        step: Substitution,
        masses: list[tuple[Substitute, Mark, complex]],
        way: complex,
        coordinates: list[Quantity],
    ) -> tuple[Expr, Expr]:
        """The static moment about the step's first pin, along `way` and square to it."""
        names, pin = self.study.names, step.pins[0]
        origin = self.study.linkage.links[step.link].points[pin]
        along: list[Expr] = []
        across: list[Expr] = []
        for (mass, crosswise), mark, place in masses:
            at = resultant([place / way, -origin / way])
            x: Expr = ZERO
            y: Expr = ZERO
            if at.imag:
                x, y = own = [
                    quantity(letter, names.index(mark), value, "m")
                    for letter, value in (("ξ", at.real), ("η", at.imag))
                ]
                coordinates += own
            elif at.real:
                x = signed(at.real, Quantity(names.length(Mark(pin), mark), abs(at.real), "m"))
            along.append(mass * x - crosswise * y)
            across.append(mass * y + crosswise * x)
        return total(along), total(across)


def _weighed(
    weight: LetteredWeight, step: Substitution, moments: tuple[Expr, Expr]
) -> list[Worked]:
    """The static moment that a weight must meet, and that weight."""
    link = str(step.link)
    if moments[1] is ZERO:
        x = work(Symbol("D", link), moments[0], "kg·m")
        size = absolute(x) if x.value < 0 else x
        return [x, *weight_lines(weight, x, Quantity("", 0.0), size)]
    x, y = (work(Symbol("D", link + a), b, "kg·m") for a, b in zip("ξη", moments, strict=True))
    whole = work(Symbol("D", link), size_of(x, y), "kg·m")
    return [x, y, whole, *weight_lines(weight, x, y, whole)]
