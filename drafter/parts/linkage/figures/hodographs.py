"""Hodographs: the tips of one vector over the whole cycle."""

import numpy as np

from drafter.drawing.figure import Figure
from drafter.drawing.lettering import SMALL
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import scale_factor
from drafter.frozen import frozen
from drafter.mechanics.dynamics.reduction import cycle_nodes
from drafter.mechanics.linkage.loads import all_actions
from drafter.mechanics.linkage.model import center_of
from drafter.mechanics.linkage.pose import mark_motion
from drafter.mechanics.linkage.statics import reactions_at
from drafter.mechanics.plane import Array
from drafter.notation import Symbol
from drafter.parts.linkage.figures.names import Names, position_name, reaction


@frozen
class Hodograph:
    """One vector's values over the cycle, to be drawn from a common origin.

    `vectors` has one for each numbered position, and then many round the cycle.
    """

    name: str
    symbol: Symbol
    unit: str
    vectors: Array

    @property
    def size(self) -> float:
        known = np.append(self.vectors[np.isfinite(self.vectors)], 0)
        return float(max(np.ptp(known.real), np.ptp(known.imag)))


def _angles(names: Names) -> Array:
    analysis = names.analysis
    fine = analysis.machine.angles(cycle_nodes(analysis.machine, np.zeros(0)))
    return np.concatenate([analysis.angles[: len(analysis.numbered)], fine])


def velocity_hodograph(names: Names, link: int) -> Hodograph:
    """The hodograph of the velocity of a link's centre of mass."""
    linkage, angles = names.analysis.linkage, _angles(names)
    motion = mark_motion(
        linkage, names.analysis.mechanism.move(angles, linkage.speed), center_of(link)
    )
    symbol = names.absolute("v", center_of(link))
    return Hodograph("velocity-hodograph", symbol, "m/s", motion.velocity + np.zeros(angles.shape))


def reaction_hodograph(names: Names, links: tuple[int, ...]) -> Hodograph:
    """The hodograph of the force that the first of two links puts on the second."""
    machine, angles = names.analysis.machine, _angles(names)
    poses = machine.move(angles)
    statics = reactions_at(machine.mechanism, angles, poses, all_actions(machine, angles, poses))
    pair, found = next(
        item for item in statics.reactions.items() if {item[0].by, item[0].on} == set(links)
    )
    forces = found.force_on(links[1]) + np.zeros(angles.shape)
    # Near a change point it grows without bound.
    forces = np.where(machine.mechanism.is_changing(angles, 0.1), np.nan, forces)
    return Hodograph("reaction-hodograph", reaction(pair, links[1]), "N", forces)


def draw_hodograph(names: Names, hodograph: Hodograph, scale: float) -> Figure:
    """The figure of a hodograph: its curve, and the vectors of the numbered positions."""
    numbered, sketch, tips = names.analysis.numbered, Sketch(), hodograph.vectors / scale
    sketch.curve(tips[len(numbered) :])
    shown = [
        (complex(tip), position_name(each))
        for tip, each in zip(tips, numbered, strict=False)
        if np.isfinite(tip)
    ]
    shown = shown[:: -(-len(numbered) // 48)]
    for tip, name in shown:
        sketch.vector(0j, tip, f"{hodograph.symbol}:{name}", Role.THIN)
    sketch.label_points([(0j, "O"), *shown], SMALL, complex(np.nanmean(tips)))
    title = names.words.say("sheet.hodograph", symbol=hodograph.symbol.vector)
    factor = scale_factor(
        names.words, "v" if hodograph.unit == "m/s" else "F", scale, hodograph.unit
    )
    return sketch.finish(hodograph.name, title, [factor])
