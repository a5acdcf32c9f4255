"""The symbols of a linkage's quantities: the same on the sheets and in the note."""

from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.linkage.analysis import Position, PositionAnalysis
from drafter.mechanics.linkage.free_bodies import Push
from drafter.mechanics.linkage.groups.group import Group
from drafter.mechanics.linkage.lever import LeverForce
from drafter.mechanics.linkage.loads import Action
from drafter.mechanics.linkage.model import Mark, Pair
from drafter.mechanics.linkage.plans import Equation, Term
from drafter.mechanics.linkage.recipes import Component
from drafter.notation import Symbol, named

TERM_MARKS = {"relative": "", "normal": "n", "tangential": "τ", "coriolis": "k", "sliding": "r"}
PART_MARKS = {"normal": "n", "tangential": "τ"}
POLES = {"v": "p", "a": "π"}


@frozen
class DriverTerms:
    """The letters and units of what is measured at the driver, or reduced to it."""

    place: str
    place_unit: str
    speed: str
    speed_unit: str
    acceleration: str
    acceleration_unit: str
    load: str
    load_unit: str
    inertia: str
    inertia_unit: str


TURNING = DriverTerms("φ", "°", "ω", "rad/s", "ε", "rad/s²", "M", "N·m", "J", "kg·m²")
SLIDING = DriverTerms("s", "m", "v", "m/s", "a", "m/s²", "F", "N", "m", "kg")


def position_name(position: Position) -> str:
    """A position's number as it is printed, with primes for an extreme one between two: 7′."""
    return f"{position.number}{('', '′', '″')[position.primes]}"


def group_name(group: Group) -> str:
    """A group's links as they are printed: 2–3."""
    return "–".join(map(str, group.numbers))


def pair_index(by: int, on: int) -> str:
    """Two links as an index: 12, or 9,10 where a number has two digits."""
    return f"{by}{on}" if max(by, on) < 10 else f"{by},{on}"


def reaction(pair: Pair, link: int, base: str = "R", mark: str = "") -> Symbol:
    """The symbol of a pair's reaction on `link`: R₁₂ is what link 1 puts on link 2."""
    return Symbol(base, pair_index(pair.other(link), link), mark)


@frozen
class Names:
    """Gives the symbols of one analysis's points, vectors and forces, in one language."""

    analysis: PositionAnalysis
    words: Language

    @property
    def driver(self) -> DriverTerms:
        return SLIDING if self.analysis.linkage.driving.slides else TURNING

    def point(self, mark: Mark) -> Symbol:
        symbol = named(mark.name)
        if mark.link is None:
            return symbol
        if mark.rays:
            return Symbol(f"{mark.name}*")
        if symbol.sub:
            return Symbol(symbol.base, f"{symbol.sub}({mark.link})")
        # The user may have given this very name to another point.
        linkage, own = self.analysis.linkage, Symbol(symbol.base, str(mark.link))
        link = linkage.links[mark.link]
        is_taken = any(
            named(name) == own and not (mark.center and link.points.get(name) == link.center)
            for name in linkage.carriers
        )
        return Symbol(symbol.base + "′" * is_taken, own.sub)

    def index(self, *marks: Mark) -> str:
        """Points as they stand in an index: BA, A3A, S2."""
        return "".join(symbol.base + symbol.sub for symbol in map(self.point, marks))

    def length(self, first: Mark, second: Mark) -> Symbol:
        return Symbol("l", self.index(first, second))

    def image(self, mark: Mark) -> Symbol:
        """A point on a plan. The image of a point P takes its link's number, as p is the pole."""
        symbol = self.point(mark)
        if symbol.base.lower() == POLES["v"] and not symbol.sub:
            return Symbol("p", str(self.analysis.linkage.carriers[mark.name][0]))
        return Symbol(symbol.base.lower(), symbol.sub)

    def absolute(self, letter: str, mark: Mark) -> Symbol:
        return Symbol(letter, self.index(mark))

    def term(self, letter: str, term: Term) -> Symbol:
        mark = TERM_MARKS[term.kind] if letter == "a" else ""
        return Symbol(letter, self.index(term.target, term.base), mark)

    def joint(self, equation: Equation, number: int) -> Symbol:
        """The end of a normal or a Coriolis term."""
        term, slide = equation.terms[number], equation.route.slide
        owner = slide.on if slide and term.kind == "coriolis" else term.link
        # A base link has a normal term from each of several points.
        is_one_of_many = term.target.rays or term.base.rays
        other = self.index(term.base if term.target.rays else term.target) * bool(is_one_of_many)
        return Symbol(TERM_MARKS[term.kind], f"{owner}{other}")

    def action(self, action: Action) -> Symbol:
        base, link = "F" if action.point else "M", str(action.link)
        primes = "′" * action.serial if action.serial < 4 else f"({action.serial})"
        if action.kind == "weight":
            return Symbol("G", link, primes)
        if action.kind == "load":
            return Symbol(base, link, primes)
        alike = {each.link for each in self.analysis.actions if each.kind == action.kind}
        is_numbered = action.kind == "inertia" or len(alike) > 1
        return Symbol(base, self.words.index(action.kind) + link * is_numbered, primes)

    def push(self, push: Push) -> Symbol:
        if not isinstance(part := push.source, Component):
            return self.action(part)
        if part.kind == "drive":
            return self.balancing("F")
        base = "M" if part.kind == "couple" else "R"
        return reaction(part.pair, push.link, base, PART_MARKS.get(part.kind, ""))

    def lever_force(self, force: LeverForce) -> Symbol:
        """The two forces of a moment M_i2 are F′_Mi2 and F″_Mi2."""
        symbol = self.action(force.action)
        if not force.side:
            return symbol
        return Symbol("F", f"M{symbol.sub}{symbol.sup}", ("′", "″")[force.side - 1])

    def balancing(self, base: str, mark: str = "") -> Symbol:
        return Symbol(base, self.words.index("balancing"), mark)
