"""The follower's diagrams in the note: their scale factors, poles and breaks."""

from drafter.figures.captions import scale_unit
from drafter.figures.chords import pole_distance
from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import Quantity, quantity
from drafter.language import Language
from drafter.mechanics.cams.solution import CamSolution
from drafter.notation import Symbol
from drafter.note.facts import Drawn, drawn
from drafter.parts.cam.figures.diagrams import motion_plot
from drafter.sheets.album import Album


class CamDiagramFacts(Drawn):
    """The diagrams of the follower's motion, and how their scale factors follow one another."""

    # The factors of the cam's angle, and of the first diagram that is integrated.
    angle: Quantity
    first: Quantity
    poles: list[Quantity]
    lines: list[Worked]
    # How many dwells are broken short.
    breaks: int


def diagram_facts(solution: CamSolution, album: Album, words: Language) -> CamDiagramFacts:
    """Work out each integral's factor from its derivative's and the pole distance."""
    plot, scales = motion_plot(solution, words), album.scales("cam")
    angle = quantity("μ", "φ", scales["angle"], "rad/mm")
    factors = [
        quantity("μ", a.symbol.base + a.symbol.sup, scales[a.key], scale_unit(a.unit))
        for a in plot.panels
    ]
    integrated = [number for number, panel in enumerate(plot.panels) if panel.rays]
    poles, lines = [], []
    for number in integrated:
        upper, lower = factors[number], plot.panels[number + 1]
        distance = pole_distance(scales[lower.key], angle.value, upper.value)
        poles.append(quantity("H", str(number + 1), distance, "mm"))
        symbol = Symbol("μ", lower.symbol.base + lower.symbol.sup)
        formula = upper * angle * poles[-1]
        lines.append(work(symbol, formula, scale_unit(lower.unit), scales[lower.key]))
    return CamDiagramFacts(
        **vars(drawn(album, plot.name)),
        angle=angle,
        first=factors[min(integrated, default=0)],
        poles=poles,
        lines=lines,
        breaks=len(plot.abscissa.breaks),
    )
