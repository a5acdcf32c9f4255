"""Counterweights by substitute masses: each link hands its masses on to its pins.

A mass that lies off the line of two pins is the same as two complex masses at them: a real part,
and a crosswise one, whose static moment is turned by a right angle.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Literal

from drafter.frozen import frozen
from drafter.mechanics.balancing.shaking import lumps_of
from drafter.mechanics.linkage.model import FRAME, Counterweight, Link, Linkage
from drafter.mechanics.plane import resultant


@frozen
class Substitution:
    """One link's masses, with those at the pins that it has `taken`, put at its `pins`.

    They are split between two; or moved to one as they are; or brought there by the `weight` of
    this number. A share is the step that takes part of a piston's mass to its crank pin.
    """

    kind: Literal["split", "move", "weigh", "share"]
    link: int
    pins: tuple[str, ...]
    taken: tuple[str, ...] = ()
    weight: int = 0


def pins_of(linkage: Linkage, link: Link) -> list[str]:
    """The points that a link shares with others."""
    return [name for name in link.points if len(linkage.carriers[name]) > 1]


def full_balance(linkage: Linkage, used: Collection[int]) -> list[Substitution] | None:
    """The steps that take every mass to the frame with these weights; None if there are none.

    They are found from the frame outwards, and so are made in the opposite order.
    """
    weights = {linkage.counterweights[k].link: k for k in used}
    held, waiting, steps = set(linkage.links[FRAME].points), list(linkage.moving), []
    while waiting:
        ready = (_step(linkage, link, weights.get(link.number), held) for link in waiting)
        # A link that can hold no further pin waits, as it may yet get a second one to lean on.
        step = max(filter(None, ready), key=lambda each: bool(each.taken), default=None)
        if step is None:
            break
        steps.append(step)
        held |= set(step.taken)
        waiting = [link for link in waiting if link.number != step.link]
    if any(link.all_masses or link.number in weights for link in waiting):
        return None
    return steps[::-1]


def _step(linkage: Linkage, link: Link, weight: int | None, held: set[str]) -> Substitution | None:
    pins = pins_of(linkage, link)
    firm, free = [a for a in pins if a in held], tuple(a for a in pins if a not in held)
    if weight is not None:
        about = linkage.counterweights[weight].about
        return Substitution("weigh", link.number, (about,), free, weight) if about in held else None
    if not firm:
        return None
    if apart := [name for name in firm if link.points[name] != link.points[firm[0]]]:
        return Substitution("split", link.number, (firm[0], apart[0]), free)
    if _is_ram(link):
        return Substitution("move", link.number, (firm[0],), free)
    moment = resultant(a.mass * (a.place - link.points[firm[0]]) for a in lumps_of(link))
    # One with a free pin may still be split, once another link holds that pin.
    return None if moment or free else Substitution("move", link.number, (firm[0],))


def _is_ram(link: Link) -> bool:
    return link.slide is not None and link.slide.by == FRAME


def partial_balance(linkage: Linkage) -> list[Substitution] | None:
    """The steps for one weight on a crank whose rods all drive pistons; None for other linkages."""
    weight, *others = linkage.counterweights
    crank, frame = linkage.links[linkage.driver], linkage.links[FRAME].points
    if others or weight.link != crank.number or weight.about not in frame or linkage.leads:
        return None
    steps, throws = [], []
    for rod in (each for each in linkage.moving if each is not crank and not each.slide):
        pins = sorted(pins_of(linkage, rod), key=lambda name: name not in crank.points)
        if len(pins) != 2 or pins[0] not in crank.points or set(pins) & set(frame):
            return None
        rams = [linkage.links[k] for k in linkage.carriers[pins[1]] if k != rod.number]
        if len(rams) != 1 or not _is_ram(rams[0]):
            return None
        throws.append(pins[0])
        steps += [
            Substitution("split", rod.number, tuple(pins)),
            Substitution("move", rams[0].number, (pins[1],)),
            Substitution("share", rams[0].number, (pins[0],), (pins[1],)),
        ]
    if not throws or len(linkage.moving) != 1 + 2 * len(throws):
        return None
    return [*steps, Substitution("weigh", crank.number, (weight.about,), (*dict.fromkeys(throws),))]


def substituted(linkage: Linkage, steps: Sequence[Substitution], share: float) -> list[complex]:
    """Each counterweight's mass times its direction in its link's axes, as these steps give it."""
    found = [0j] * len(linkage.counterweights)
    at_pins: dict[str, complex] = defaultdict(complex)
    for step in steps:
        link, pin = linkage.links[step.link], step.pins[0]
        if step.kind == "share":
            at_pins[pin] += share * at_pins[step.taken[0]].real
            continue
        masses = [(complex(each.mass), each.place) for each in lumps_of(link)]
        masses += [(at_pins[name], link.points[name]) for name in step.taken]
        moment = resultant(mass * (place - link.points[pin]) for mass, place in masses)
        at_pins[pin] += sum(mass for mass, _ in masses)
        if step.kind == "split":
            far = moment / (link.points[step.pins[1]] - link.points[pin])
            at_pins[step.pins[1]] += far
            at_pins[pin] -= far
        elif step.kind == "weigh":
            found[step.weight] = -moment / linkage.counterweights[step.weight].radius
            at_pins[pin] += abs(found[step.weight])
    return found


def datum_of(linkage: Linkage, weight: Counterweight) -> tuple[str | None, complex]:
    """What a weight's angle is told from: its link's farthest pin or point, and the way there.

    A link that has none gives its x axis.
    """
    points = linkage.links[weight.link].points
    arms = {name: at - points[weight.about] for name, at in points.items()}
    name = max(
        (name for name, arm in arms.items() if arm),
        key=lambda name: (len(linkage.carriers[name]) > 1, round(abs(arms[name]), 9)),
        default=None,
    )
    return name, arms[name] / abs(arms[name]) if name else 1 + 0j
