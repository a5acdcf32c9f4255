"""The gear pair's chapter. Lengths are in millimetres."""

import numpy as np

from drafter.figures.captions import scale_unit
from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Quantity, cos, quantity, sin
from drafter.language import Language
from drafter.mechanics.checks import Check
from drafter.mechanics.gears.mates import Ring
from drafter.mechanics.gears.mesh import InternalMesh, Mesh, RackMesh
from drafter.mechanics.gears.pair import SLIGHT, GearPair, PairSolution
from drafter.notation import Symbol, Words, fixed
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.margins import MarginFacts, nearest_check
from drafter.note.tables import checks_table, table
from drafter.parts.gears.figures.mesh import DIVISIONS
from drafter.parts.gears.figures.sizes import hands, pair_rows
from drafter.parts.gears.figures.stage import MeshStage
from drafter.parts.gears.worked import PairTerms, WheelLines, action, rack_sizes, tip_gap
from drafter.sheets.album import Album
from drafter.sheets.board import Board

# Slidings within this ratio of each other count as even.
EVEN_SLIDING = 1.2
# The equal steps of the active line at which the sliding is tabled.
SLIDING_STEPS = 6


class HelixFacts(Facts):
    """What a helical pair adds."""

    # The module and the profile angle of the transverse section.
    transverse: list[Quantity]
    # "right" or "left", for wheel 1 and for wheel 2.
    hands: list[str]
    overlap: Worked
    total: Worked
    unrolled: Drawn


class RingFacts(Facts):
    """What an internal pair adds."""

    # By how many modules the ring's teeth are cut short, unless its addendum is given.
    relief: float | None
    rounding: Quantity
    # The lines that lead to the gap between passing tips, and that gap.
    passing: list[Worked]
    gap: Worked
    assembles_radially: bool


class GaugeFacts(Facts):
    """The sizes by which one wheel's teeth are gauged, where a gauge can reach them."""

    number: str
    span_teeth: Quantity | None
    span: Worked | None
    chord: list[Worked]


class GearPairFacts(Facts):
    """A gear pair's shifts, its sizes and the quality of its mesh."""

    # "external", "internal" or "rack".
    kind: str
    helix: HelixFacts | None
    ring: RingFacts | None
    # Each wheel's addendum, if they are given.
    addenda: list[Quantity]
    given: list[Quantity]
    rack: list[Quantity]
    # The height of the rack's straight flank.
    straight: Worked
    # The least shifts that avoid undercut: the pinion's, then an external mate's.
    least_shifts: list[Worked]
    # The shortfall of a shift that is still allowed, if a wheel makes use of it.
    slight: float | None
    # What decided the shifts: "given", "distance", or the aim that the file names.
    aim: str
    shifts: list[Quantity]
    # None for a rack, whose working angle is its profile's.
    involute: Worked | None
    # The working pressure angle.
    working: Quantity
    distance: Worked
    # The pinion's reference, base and working diameters; its root and tip ones; its thicknesses.
    # The mate's reference and root diameters are among them if the pinion's tip needs those.
    pinion_circles: list[Worked]
    pinion_heights: list[Worked]
    pinion_thicknesses: list[Worked]
    # The sizes of a ring or a rack, which have formulas of their own.
    mate_sizes: list[Worked]
    gauges: list[GaugeFacts]
    backlash: Quantity | None
    # The line of action, the base pitch, and the radii of curvature where contact begins.
    line: list[Quantity]
    # Those radii for undercut wheels, which have no formula.
    undercut: list[Quantity]
    # The path of contact, and the contact ratio.
    path: Worked
    contact: Worked
    # For how many per cent of the time two pairs of teeth mesh; None if two always do, and
    # for helical teeth.
    doubled: int | None
    sliding: list[Worked]
    # Both flanks' sliding along the active line.
    sliding_table: Tabular
    # The number of the wheel whose root slides clearly more than the other's.
    worn: str | None
    sizes: Tabular
    checks: Tabular
    passed: bool
    nearest: MarginFacts | None
    # Whether that leaves out a shift which was chosen just to escape undercut.
    is_at_undercut: bool
    mesh: Drawn
    # The sizes of its construction: its scale factor, and the steps in which an involute is drawn.
    scale: Quantity
    divisions: int
    # The number of the wheel whose sizes are worked out, and whose involute is constructed.
    pinion: str
    # Whether an end of the line of action is too far to be drawn in its place.
    is_line_broken: bool
    pitch: Worked
    # The arc of action on the working circles.
    arc: Worked
    # The side studies, unless the user leaves them out.
    shift_region: Drawn | None
    gear_four_bar: Drawn | None
    # The diagram of specific sliding.
    diagram: Drawn
    sliding_scale: Quantity


def pair_facts(solution: PairSolution, album: Album, words: Language) -> GearPairFacts:
    """Work out the pair's sizes, its contact ratio and its sliding."""
    pair, mesh = solution.pair, solution.mesh
    terms, scales = PairTerms(pair, mesh), album.scales("gears")
    stage, line = MeshStage(mesh, scales["length"]), action(terms)
    pinion, mate = (terms.wheels[each.index] for each in (stage.pinion, stage.gear))
    base_pitch = work(Symbol("p", "b"), PI * terms.m_t * cos(terms.alpha_t), "mm")
    contact = work(Symbol("ε", "α"), line.path / base_pitch, "", float(mesh.contact_ratio))
    sizes = pair_rows(mesh, words, is_whole=False)
    slides = [abs(float(each)) for each in mesh.worst_sliding]
    is_rack, mate_sizes = mesh.kind == "rack", list[Worked]()
    keeps_clearance = mesh.kind == "external" and not mesh.addenda
    if isinstance(mesh, RackMesh):
        mate_sizes = rack_sizes(terms, mesh)
    elif isinstance(mesh, InternalMesh):
        mate_sizes = [*mate.circles, mate.root, mate.tip, *mate.thicknesses]

    def study(name: str) -> Drawn | None:
        return None if is_rack or Board(words, album.style).omits(name) else drawn(album, name)

    return GearPairFacts(
        kind=mesh.kind,
        helix=_helix(terms, contact, album) if mesh.helix else None,
        ring=_ring(terms, mesh) if isinstance(mesh, InternalMesh) else None,
        addenda=terms.addenda,
        given=[terms.m, *terms.z[: 2 - is_rack], *[terms.beta, terms.width] * bool(mesh.helix)],
        rack=[terms.alpha, terms.addendum, terms.clearance, terms.rounding],
        straight=terms.straight,
        least_shifts=[each.least_shift for each in (pinion, mate) if each.wheel.can_be_undercut],
        slight=SLIGHT
        if any(0 < each.least_shift - each.shift <= SLIGHT for each in mesh.wheels)
        else None,
        aim=_aim(pair),
        shifts=terms.x[: 2 - is_rack],
        involute=None if is_rack else terms.involute,
        working=terms.working,
        pinion_circles=[pinion.reference, *[mate.reference] * keeps_clearance, *pinion.circles[1:]],
        distance=terms.distance,
        pinion_heights=[pinion.root, *[mate.root] * keeps_clearance, pinion.tip],
        backlash=terms.backlash if pair.backlash else None,
        pinion_thicknesses=pinion.thicknesses,
        mate_sizes=mate_sizes,
        gauges=[_gauge(each) for each in ([pinion, mate] if mate.sense < 0 else [pinion])],
        line=[line.line, base_pitch, *(each for each in line.ends if isinstance(each, Worked))],
        undercut=[each for each in line.ends if not isinstance(each, Worked)],
        path=line.path,
        contact=contact,
        doubled=round(100 * (contact.value - 1)) if contact.value < 2 and not mesh.helix else None,
        worn=next((str(k + 1) for k in (0, 1) if slides[k] > EVEN_SLIDING * slides[1 - k]), None),
        nearest=nearest_check(
            [each for each in solution.checks if not _is_aimed_at(each, pair)], words
        ),
        is_at_undercut=any(_is_aimed_at(each, pair) for each in solution.checks),
        sliding=line.sliding,
        sliding_table=_sliding_table(mesh, words),
        sizes=table(sizes[0], sizes[1:], worded=(0,)),
        checks=checks_table(words, solution.checks),
        passed=all(each.passed for each in solution.checks),
        mesh=drawn(album, "mesh"),
        scale=quantity("μ", "l", scales["length"], scale_unit("m")),
        divisions=DIVISIONS,
        pinion=stage.pinion.number,
        is_line_broken=any(each.is_end_far for each in stage.wheels),
        pitch=terms.pitch,
        arc=work(Symbol("l", "CD"), line.path / cos(terms.working), "mm", 1000 * float(mesh.arc)),
        shift_region=study("shift-region"),
        gear_four_bar=study("gear-four-bar"),
        sliding_scale=quantity("μ", "λ", scales["sliding"], scale_unit("")),
        diagram=drawn(album, "sliding"),
    )


def _helix(terms: PairTerms, contact: Worked, album: Album) -> HelixFacts:
    mesh = terms.mesh
    overlap = work(
        Symbol("ε", "β"), terms.width * sin(terms.beta) / (PI * terms.m), "", mesh.overlap_ratio
    )
    return HelixFacts(
        transverse=[terms.m_t, terms.alpha_t],
        hands=list(hands(mesh)),
        overlap=overlap,
        total=work(Symbol("ε", "γ"), contact + overlap, "", float(mesh.total_ratio)),
        unrolled=drawn(album, "helix"),
    )


def _ring(terms: PairTerms, mesh: InternalMesh) -> RingFacts:
    *passing, gap = tip_gap(terms, mesh)
    ring = mesh.wheels[1]
    assert isinstance(ring, Ring)
    return RingFacts(
        relief=None if mesh.addenda else float(mesh.relief),
        rounding=quantity("ρ", "f2", 1000 * float(ring.rounding), "mm"),
        passing=passing,
        gap=gap,
        assembles_radially=mesh.assembles_radially,
    )


def _gauge(lines: WheelLines) -> GaugeFacts:
    count, span = lines.span or (None, None)
    return GaugeFacts(number=lines.n, span_teeth=count, span=span, chord=lines.chord)


def _sliding_table(mesh: Mesh, words: Language) -> Tabular:
    along = np.linspace(0, float(mesh.path), SLIDING_STEPS + 1)
    own = mesh.lowest[0] + along
    both = mesh.sliding(0, own), mesh.sliding(1, mesh.line_of_action - own)
    # At a base circle itself the sliding has no bound.
    cells = [
        [fixed(each, words.separator, 3) if each > -1e4 else "−∞" for each in row] for row in both
    ]
    places = [fixed(1000 * each, words.separator, 2) for each in along]
    rows: list[list[Words]] = [[Symbol("λ", str(k)), *row] for k, row in enumerate(cells, start=1)]
    return table([words.heading(Symbol("l"), "mm"), *places], rows)


def _is_aimed_at(check: Check, pair: GearPair) -> bool:
    """Whether a shift was chosen just to escape undercut, so that its margin is no weakness."""
    is_chosen = isinstance(pair.shifts, str)
    return is_chosen and check.name.startswith("undercut") and 0 <= check.margin <= SLIGHT


def _aim(pair: GearPair) -> str:
    """What decided the shifts."""
    if not isinstance(pair.shifts, str):
        return "given"
    return "distance" if pair.distance else pair.shifts
