"""The equilibrium of one group, or of the driver, worked step by step."""

from typing import Literal

from drafter.formulas.lines import Line, Relation, Worked, equation, work
from drafter.formulas.tree import Expr, Name, Quantity, Reading, quantity, signed, sqrt, total
from drafter.mechanics.linkage.analysis import pick
from drafter.mechanics.linkage.free_bodies import Balance, FreeBody, Push
from drafter.mechanics.linkage.loads import Action
from drafter.mechanics.linkage.model import Gearing, Slide
from drafter.mechanics.linkage.recipes import Closure, Component, Moments
from drafter.notation import Symbol, Words, rich
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import segment
from drafter.parts.linkage.chapter.context import Context
from drafter.parts.linkage.figures.arms import Arms
from drafter.parts.linkage.figures.free_bodies import body_key
from drafter.parts.linkage.figures.names import group_name, reaction
from drafter.parts.linkage.sheets.forces import force_key, length_key


class SystemStepFacts(Facts):
    """Equations of equilibrium that are solved together."""

    kind: Literal["system"]
    links: list[int]
    count: int
    answers: list[Quantity]


class MomentsStepFacts(Facts):
    """A sum of moments about a point, which gives one unknown."""

    kind: Literal["moments"]
    links: list[int]
    about: Symbol
    unknown: Words
    is_couple: bool
    # Whether nothing but the unknown has a moment.
    is_empty: bool
    equation: Relation
    # The other unknowns on these links, whose lines pass through the centre.
    dropped: list[Symbol]
    answer: Worked
    # How far a guide's force must move to take the place of its couple.
    shift: Worked | None


class ClosureStepFacts(Facts):
    """A force polygon, which one or two unknowns close."""

    kind: Literal["closure"]
    links: list[int]
    unknown: list[Words]
    # Whether these are all the body's links, so that its inner reactions cancel.
    is_whole: bool
    equation: Relation
    answers: list[Worked]


BalanceFacts = SystemStepFacts | MomentsStepFacts | ClosureStepFacts


class FreeBodyFacts(Drawn):
    """A group or a link that is drawn apart, and the steps that give its reactions."""

    # The driver goes by its number.
    name: str | int
    links: list[int]
    has_slides: bool
    # Whether a cylinder's barrel and rod are in it, as one link.
    has_cylinder: bool
    force_polygon: Drawn
    length_scale: Quantity
    force_scale: Quantity
    # Its own loads.
    given: list[Symbol]
    # The reactions from the bodies solved before it.
    passed: list[Quantity]
    unknown: list[Symbol]
    # The force and the moment in each prismatic pair between its own links.
    inner_sliding: list[Symbol]
    # How many outer reactions are resolved into a normal and a tangential part.
    splits: int
    # Empty for an Assur group, and None for the driver.
    role: str | None
    is_geared: bool
    steps: list[BalanceFacts]
    # The whole reactions in the outer pins.
    totals: list[Line]


def body_facts(context: Context, body: FreeBody, arms: Arms) -> FreeBodyFacts:
    """Find the reactions on a free body, one equation at a time."""
    return _Body(context, body, arms).facts()


class _Body:
    def __init__(self, context: Context, body: FreeBody, arms: Arms) -> None:
        self.context, self.names, self.body, self.arms = context, context.names, body, arms
        scales = context.album.scales("forces")
        self.length_scale = quantity("μ", "l", scales[length_key(body)], "m/mm")
        self.force_scale = quantity("μ", "F", scales[force_key(body)], "N/mm")

    def size(self, push: Push) -> Quantity:
        return Quantity(self.names.push(push), abs(push.value), "N" if push.point else "N·m")

    def facts(self) -> FreeBodyFacts:
        body, album = self.body, self.context.album
        outer = [
            push
            for push in body.found
            if body.outer and (part := self.part(push)).pair in body.outer and part.kind != "drive"
        ]
        figure, sheet = album.find(body_key(body))
        return FreeBodyFacts(
            figure=figure,
            sheet=sheet,
            name=group_name(body.group) if body.group else body.links[0],
            links=sorted(body.links),
            has_slides=any(isinstance(pair, Slide) for pair in (*body.outer, *body.inners)),
            has_cylinder=bool(body.group and body.drive),
            force_polygon=drawn(album, f"force-polygon-{body_key(body)}"),
            length_scale=self.length_scale,
            force_scale=self.force_scale,
            given=[self.names.push(push) for push in body.given if isinstance(push.source, Action)],
            passed=[self.size(push) for push in body.given if isinstance(push.source, Component)],
            unknown=[self.names.push(push) for push in outer],
            inner_sliding=[
                self.names.push(push)
                for pair in body.inners
                if isinstance(pair, Slide)
                for push in body.found_in(pair, "guide", "couple")
            ],
            splits=sum(self.part(push).kind == "normal" for push in outer),
            role=body.group.role if body.group else None,
            is_geared=any(isinstance(pair, Gearing) for pair in body.outer),
            steps=[self.step(balance) for balance in body.balances],
            totals=self.totals(),
        )

    @staticmethod
    def part(push: Push) -> Component:
        assert isinstance(push.source, Component)
        return push.source

    def step(self, balance: Balance) -> BalanceFacts:
        if isinstance(balance.step, Moments):
            return self.moments(balance, balance.step)
        if isinstance(balance.step, Closure):
            return self.closure(balance)
        links = sorted(balance.step.links)
        return SystemStepFacts(
            kind="system",
            links=links,
            count=3 * sum(solid[0] in links for solid in self.body.solids),
            answers=list(map(self.size, balance.found)),
        )

    def moments(self, balance: Balance, step: Moments) -> MomentsStepFacts:
        (found,) = balance.found
        terms: list[tuple[float, Expr]] = []
        for push in (found, *balance.known):
            if push.point is None:
                terms.append((push.value.real, self.size(push)))
                continue
            arm = self.arms[balance, push]
            length = Quantity(arm.symbol, abs(arm.length), "m")
            terms.append((arm.length, self.size(push) * length))
        # Each term has the sign of its moment. Those that oppose the unknown come first.
        (own, _), *others = terms
        rest = total(
            signed(sign if own < 0 else -sign, term)
            for sign, term in sorted(others, key=lambda t: t[0] * own > 0)
        )
        if found.point:
            arm = self.arms[balance, found]
            rest = rest / Quantity(arm.symbol, abs(arm.length)) if others else rest
        size = self.size(found)
        about = self.names.point(step.about)
        sum_name = Name(rich("Σ", Symbol("M", about.base + about.sub)))
        return MomentsStepFacts(
            kind="moments",
            links=sorted(step.links),
            about=about,
            unknown=size.symbol,
            is_couple=found.point is None,
            is_empty=not others,
            equation=equation(sum_name, total(signed(*term) for term in terms), 0),
            dropped=[self.names.push(push) for push in self.body.still_unknown(balance)],
            answer=work(size.symbol, rest, size.unit, size.value),
            shift=self.shift(found),
        )

    def shift(self, couple: Push) -> Worked | None:
        """The arm by which a guide's force must move to take the place of its couple."""
        if (
            not isinstance(part := couple.source, Component)
            or part.kind != "couple"
            or not couple.value
        ):
            return None
        if isinstance(part.pair, Gearing):
            return None
        force = self.body.found_in(part.pair, "guide")[0].on(couple.link)
        if not force.value:
            return None
        return work(
            reaction(part.pair, couple.link, "h"), self.size(couple) / self.size(force), "m"
        )

    def closure(self, balance: Balance) -> ClosureStepFacts:
        first, *last = balance.found
        order = [*balance.known, first] if not last else [first, *balance.known, *last]
        terms = [
            Name(self.names.push(push).vector, 2 if push in balance.known else len(last))
            for push in order
        ]
        answers = []
        for size in map(self.size, balance.found):
            length = Reading(segment(size.symbol), size.value / self.force_scale.value, "mm")
            answers.append(work(size.symbol, length * self.force_scale, "N"))
        return ClosureStepFacts(
            kind="closure",
            links=sorted(balance.step.links),
            unknown=[answer.symbol for answer in answers],
            is_whole=set(balance.step.links) == set(self.body.links),
            equation=equation(total(terms), 0),
            answers=answers,
        )

    def totals(self) -> list[Line]:
        """Each outer pin's whole reaction, from its two parts."""
        lines: list[Line] = []
        for pair in self.body.outer:
            if len(parts := self.body.found_in(pair, "normal", "tangential")) == 2:
                exact = abs(
                    pick(self.context.analysis.statics.reactions[pair].force, self.context.index)
                )
                formula = sqrt(total(self.size(push) ** 2 for push in parts))
                lines.append(work(reaction(pair, parts[0].link), formula, "N", exact))
        return lines
