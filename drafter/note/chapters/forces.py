"""The forces chapter: loads, each group's equilibrium, the crank and the lever."""

import numpy as np

from drafter.figures.linkage.arms import Arms, lever_arms, name_arms
from drafter.figures.linkage.free_bodies import body_key
from drafter.figures.linkage.lever import balancing_point
from drafter.figures.linkage.loads import load_curves
from drafter.figures.linkage.names import POLES, group_name, position_name, reaction
from drafter.figures.linkage.polygons import polygon_sides
from drafter.formulas.lines import Line, Worked, equation, work
from drafter.formulas.tree import PI, Expr, Name, Quantity, absolute, quantity, signed, sqrt, total
from drafter.mechanics.linkage.cylinders import Cylinder
from drafter.mechanics.linkage.free_bodies import Balance, FreeBody, Push, free_bodies
from drafter.mechanics.linkage.loads import Action, piston_state
from drafter.mechanics.linkage.model import GRAVITY, Gearing, Mark, Slide, center_of
from drafter.mechanics.linkage.recipes import Closure, Moments, Part
from drafter.mechanics.linkage.solution import pick
from drafter.mechanics.plane import denoise
from drafter.notation import Symbol, rich
from drafter.note.chapters.common import Facts, drawn, heads, segment, sideways_table
from drafter.note.chapters.linkage import Context
from drafter.note.chapters.plans import plan_facts
from drafter.sheets.forces import force_key, length_key


def forces_facts(context: Context) -> Facts:
    solution = context.solution
    bodies = free_bodies(solution, context.index)
    arms = name_arms(context.names, bodies)
    *groups, crank = (_Body(context, body, arms).facts() for body in bodies)
    return {
        "sheet": context.album.find("mechanism")[1],
        "loads": _loads(context),
        "groups": groups,
        "true_speed": None if context.is_steady else _true_speed(context),
        "hodograph": context.linkage.diagrams.reaction
        and drawn(context.album, "reaction-hodograph"),
        "crank": crank,
        "lever": _lever(context, arms) | drawn(context.album, "zhukovsky-lever"),
        "cycle": _cycle(context),
    }


def _true_speed(context: Context) -> Facts:
    crank = context.linkage.driver
    speeding = context.solution.accelerations.rate(crank)[context.index] * context.linkage.sense
    given = {"rates": [context.omega(crank), context.epsilon(crank)], "speeding": speeding > 0}
    added = quantity("J", context.words.index("flywheel"), context.solution.flywheel, "kg·m²")
    return (
        plan_facts(context, "a")
        | drawn(context.album, "true-acceleration-plan")
        | given
        | {"added": added}
    )


def action_size(context: Context, action: Action) -> Quantity:
    value = abs(pick(action.value, context.index))
    return Quantity(context.names.action(action), value, "N" if action.point else "N·m")


def _loads(context: Context) -> Facts:
    solution, gravity = context.solution, quantity("g", "", GRAVITY, "m/s²")
    weights, forces, moments, applied = [], [], [], []
    for action in solution.actions:
        size, link = action_size(context, action), action.link
        if action.kind == "weight":
            weights.append(work(size.symbol, context.mass(link) * gravity, "N", size.value))
        elif action.kind != "inertia":
            applied.append(size)
        elif not solution.spread(action.value).any():
            continue
        elif action.point:
            value = abs(solution.accelerations.images[center_of(link)][context.index])
            acceleration = Quantity(context.names.absolute("a", center_of(link)), value)
            forces.append(work(size.symbol, context.mass(link) * acceleration, "N", size.value))
        else:
            moments.append(
                work(size.symbol, context.inertia(link) * context.epsilon(link), "N·m", size.value)
            )
    diagrams = [
        {"link": curve.link, "title": context.words.say(f"sheet.{curve.title}", link=curve.link)}
        | drawn(context.album, f"load-diagram-{curve.key}")
        for curve in load_curves(context.names)
    ]
    return {
        "weights": weights,
        "forces": forces,
        "moments": moments,
        "applied": applied,
        "gas": [_gas_force(context, cylinder) for cylinder in solution.machine.cylinders],
        "diagrams": diagrams,
    }


def _gas_force(context: Context, cylinder: Cylinder) -> Worked:
    """Positive away from the head."""
    solution, gas, link = context.solution, cylinder.gas, str(cylinder.gas.link)
    state = piston_state(solution.machine, cylinder, solution.angles, solution.poses)
    front, back = (denoise(each)[context.index] for each in cylinder.pressures(*state))
    bore = quantity("d", "", gas.bore)
    force = quantity("p", link, front) * (PI * bore**2 / 4)
    if gas.rod is not None:
        force -= quantity("p", link, back, sup="′") * (
            PI * (bore**2 - quantity("d", "1", gas.rod) ** 2) / 4
        )
    exact = -cylinder.head * cylinder.force(*state)[context.index]
    own = (each for each in solution.actions if (each.kind, each.link) == ("gas", gas.link))
    return work(context.names.action(next(own)), force, "N", exact)


class _Body:
    def __init__(self, context: Context, body: FreeBody, arms: Arms) -> None:
        self.context, self.names, self.body, self.arms = context, context.names, body, arms
        scales = context.album.scales("forces")
        self.length_scale = quantity("μ", "l", scales[length_key(body)], "m/mm")
        self.force_scale = quantity("μ", "F", scales[force_key(body)], "N/mm")

    def size(self, push: Push) -> Quantity:
        return Quantity(self.names.push(push), abs(push.value), "N" if push.point else "N·m")

    def facts(self) -> Facts:
        body, album, words = self.body, self.context.album, self.context.words
        sides = [self.size(push) for side in polygon_sides(body) for push in side]
        rows = [
            (s.symbol, words.number(s.value), words.number(s.value / self.force_scale.value))
            for s in sides
        ]
        outer = [
            push for push in body.found if body.group and self.part(push).pair in body.group.outer
        ]
        return drawn(album, body_key(body)) | {
            "name": group_name(body.group) if body.group else body.links[0],
            "is_group": body.group is not None and not body.group.role,
            "has_slides": any(
                isinstance(pair, Slide) for pair in (body.group.pairs if body.group else ())
            ),
            "polygon": album.find(f"force-polygon-{body_key(body)}")[0],
            "length_scale": self.length_scale,
            "force_scale": self.force_scale,
            "given": [
                self.names.push(push) for push in body.given if isinstance(push.source, Action)
            ],
            "passed": [self.size(push) for push in body.given if isinstance(push.source, Part)],
            "unknown": [self.names.push(push) for push in outer],
            "splits": any(self.part(push).kind == "normal" for push in outer),
            "role": body.group and body.group.role,
            "steps": [self.step(balance) for balance in body.balances],
            "segments": sideways_table(
                heads(words, "force", "newtons", "segment"), rows or [("—", "0", "0")]
            ),
            "totals": self.totals(),
        }

    @staticmethod
    def part(push: Push) -> Part:
        assert isinstance(push.source, Part)
        return push.source

    def step(self, balance: Balance) -> Facts:
        if isinstance(balance.step, Moments):
            return self.moments(balance, balance.step)
        if isinstance(balance.step, Closure):
            return self.closure(balance)
        links = sorted(balance.step.links)
        return {
            "kind": "system",
            "links": links,
            "count": 3 * len(links),
            "answers": list(map(self.size, balance.found)),
        }

    def moments(self, balance: Balance, step: Moments) -> Facts:
        (found,) = balance.found
        arms: list[Worked] = []
        terms: list[tuple[float, Expr]] = []
        for push in (found, *balance.known):
            if push.point is None:
                terms.append((push.value.real, self.size(push)))
                continue
            arm = self.arms[balance, push]
            length = Quantity(arm.symbol, abs(arm.length), "m")
            if not arm.is_distance:
                on_paper = Quantity(segment(arm.symbol), length.value / self.length_scale.value)
                arms.append(work(arm.symbol, on_paper * self.length_scale, "m"))
            terms.append((arm.length, self.size(push) * length))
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
        return {
            "kind": "moments",
            "links": sorted(step.links),
            "about": about,
            "unknown": size.symbol,
            "is_couple": found.point is None,
            "is_empty": not others,
            "equation": equation(sum_name, total(signed(*term) for term in terms), 0),
            "arms": arms,
            "answer": work(size.symbol, rest, size.unit, size.value),
            "sense": int(np.sign(own)) if found.value else 0,
            "shift": self.shift(found),
        }

    def shift(self, couple: Push) -> Worked | None:
        """The arm by which a guide's force must move to take the place of its couple."""
        if not isinstance(part := couple.source, Part) or part.kind != "couple" or not couple.value:
            return None
        if isinstance(part.pair, Gearing):
            return None
        force = self.body.found_in(part.pair, "guide")[0].on(couple.link)
        if not force.value:
            return None
        return work(
            reaction(part.pair, couple.link, "h"), self.size(couple) / self.size(force), "m"
        )

    def closure(self, balance: Balance) -> Facts:
        first, *last = balance.found
        order = [*balance.known, first] if not last else [first, *balance.known, *last]
        terms = [
            Name(self.names.push(push).vector, 2 if push in balance.known else len(last))
            for push in order
        ]
        answers = []
        for size in map(self.size, balance.found):
            length = Quantity(segment(size.symbol), size.value / self.force_scale.value, "mm")
            answers.append(work(size.symbol, length * self.force_scale, "N"))
        return {
            "kind": "closure",
            "links": sorted(balance.step.links),
            "unknown": [answer.symbol for answer in answers],
            "equation": equation(total(terms), 0),
            "answers": answers,
        }

    def totals(self) -> list[Line]:
        """Each outer pin's whole reaction, from its two parts."""
        lines: list[Line] = []
        for pair in self.body.group.outer if self.body.group else ():
            if len(parts := self.body.found_in(pair, "normal", "tangential")) == 2:
                exact = abs(
                    pick(self.context.solution.statics.reactions[pair].force, self.context.index)
                )
                formula = sqrt(total(self.size(push) ** 2 for push in parts))
                lines.append(work(reaction(pair, parts[0].link), formula, "N", exact))
        return lines


def _lever(context: Context, arms: Arms) -> Facts:
    solution, names, words, index = context.solution, context.names, context.words, context.index
    scale = quantity("μ", "v", context.album.scales("forces")["velocity"], "(m/s)/mm")
    couples = []
    for each in solution.lever.forces:
        size = action_size(context, each.action)
        if each.side == 2 and each.span is not None and size.value:
            symbol = names.length(*each.ends) if each.ends else Symbol("l")
            span = Quantity(symbol, float(each.span[index]), "m")
            couples.append(work(Symbol("F", names.lever_force(each).sub), size / span, "N"))

    point, pivot = balancing_point(solution), Mark(solution.mechanism.structure.bearing.point)
    radius = context.distance(pivot, point)
    reach = Quantity(
        segment(POLES["v"], names.image(point)), context.speed(point).value / scale.value, "mm"
    )
    by_lever = float(solution.lever.balancing_moment[index])
    # The sense of the balancing force's moment on the lever.
    own = -1 if by_lever * context.linkage.omega > 0 else 1
    terms, rows = [], []
    for force in lever_arms(names, arms):
        if force.arm:
            size, arm = (
                Quantity(force.symbol, abs(force.force)),
                Quantity(force.arm.symbol, abs(force.arm.length) / scale.value),
            )
            terms.append((force.arm.length, size * arm))
            rows.append(
                (force.symbol, words.number(size.value), arm.symbol, words.number(arm.value))
            )
    mark, lines = words.index("lever"), []
    if radius.value:
        rest = total(
            signed(-own * sign, term) for sign, term in sorted(terms, key=lambda t: t[0] * own > 0)
        )
        lines = [work(names.balancing("F", mark), rest / reach, "N", abs(by_lever) / radius.value)]
        lines.append(work(names.balancing("M", mark), lines[0] * radius, "N·m", abs(by_lever)))
    by_groups = Quantity(
        names.balancing("M"), abs(pick(solution.statics.balancing_moment, index)), "N·m"
    )
    comparable = lines and lines[-1].value and by_groups.value
    balancing = signed(own, Name(names.balancing("F", mark)) * reach)
    return {
        "scale": scale,
        "couples": couples,
        "point": names.image(point),
        "reach": reach,
        "table": sideways_table(heads(words, "force", "newtons", "arm", "arm_length"), rows)
        if rows
        else None,
        "equation": equation(
            Name(rich("Σ", Symbol("M", "p"))), total([balancing, *(signed(*t) for t in terms)]), 0
        ),
        "lines": lines,
        "by_groups": by_groups,
        "from_force": work(
            by_groups.symbol,
            Quantity(names.balancing("F"), by_groups.value / radius.value) * radius,
            "N·m",
        )
        if radius.value
        else None,
        "difference": work("Δ", absolute(by_groups - lines[-1]) / by_groups * 100, "%")
        if comparable
        else None,
    }


def _cycle(context: Context) -> Facts:
    solution, names = context.solution, context.names
    reactions = solution.statics.reactions
    columns = [
        (reaction(pair, pair.on), "N", np.abs(each.force)) for pair, each in reactions.items()
    ]
    symbol, _, values = max(columns, key=lambda column: float(f"{np.nanmax(column[2]):.9g}"))
    noise = 1e-10 * float(np.nanmax(values)) * context.linkage.size
    for pair, each in reactions.items():
        if isinstance(pair, Slide | Gearing) and np.nanmax(np.abs(each.couple)) > noise:
            columns.append((reaction(pair, pair.on, "M"), "N·m", each.couple))
    columns += [
        (names.balancing("M"), "N·m", solution.statics.balancing_moment),
        (
            names.balancing("M", context.words.index("lever")),
            "N·m",
            solution.lever.balancing_moment,
        ),
    ]
    return {
        "table": context.positions_table(columns),
        "largest": Quantity(symbol, float(np.nanmax(values)), "N"),
        "largest_at": position_name(solution.positions[int(np.nanargmax(values))]),
    }
