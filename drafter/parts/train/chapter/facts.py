"""What the gear train's chapter prints."""

import math

from drafter.drawing.figure import Figure
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import scale_unit
from drafter.figures.trains.scheme import draw_scheme
from drafter.figures.trains.velocities import VelocityPicture
from drafter.figures.trains.views import TrainView
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import PI, ZERO, Name, Quantity, Reading, quantity
from drafter.language import Language
from drafter.mechanics.trains.model import GearTrain
from drafter.mechanics.trains.solution import TrainSolution
from drafter.notation import Rich, Symbol, Words, fixed, teeth_symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import heads, percent, segment, table
from drafter.parts.train.chapter.conditions import (
    CoaxialFacts,
    PlanetCountFacts,
    coaxial_facts,
    planet_facts,
)
from drafter.parts.train.chapter.stages import TrainStepFacts, teeth_of, worked_steps
from drafter.parts.train.chapter.torques import TrainLoadFacts, load_facts
from drafter.parts.train.figures import pair_index, plan_readings, schemes_of, speed_rows
from drafter.sheets.album import Album
from drafter.sheets.trains import SchemeNames

# The height of a scheme in the note, before the page reduces it.
SCHEME_HEIGHT = 100.0


class CarrierFacts(Facts):
    """A carrier, and the wheels whose axes it bears."""

    name: str
    planets: list[str]


class TrainPictureFacts(Facts):
    """One view's velocity picture and plan of angular velocities."""

    scheme: Drawn
    plan: Drawn
    # The factors of lengths, of velocities and of angular velocities.
    scales: list[Quantity]
    # Each pitch point's letter with its mesh.
    points: list[Rich]
    has_planets: bool
    # Meshes that are drawn with working circles, as their reference ones would not touch.
    stretched: list[str]
    # The velocity of one pitch point and its segment, with which the picture starts.
    start: list[Worked]
    pole: Worked


class GearTrainFacts(Facts):
    """A gear train's structure, teeth, speeds and loads."""

    schemes: list[Figure]
    teeth: list[Quantity]
    missing: list[Symbol]
    meshes: Tabular
    carriers: list[CarrierFacts]
    # That the members of each shaft have one speed.
    shafts: list[Relation]
    fixed: list[str]
    input: str
    output: str
    given: list[Quantity]
    # Whether it has bevel or worm meshes, and of which kinds.
    is_spatial: bool
    has_worm: bool
    has_bevel_planets: bool
    # The bevel wheels that are drawn larger than they are.
    enlarged: list[str]
    # The numbers of moving links, turning pairs and meshes, and of any redundant meshes.
    counts: list[Quantity]
    redundant: Quantity | None
    mobility: Worked
    coaxial: list[CoaxialFacts]
    planets: list[PlanetCountFacts]
    steps: list[TrainStepFacts]
    by_stages: list[Worked]
    result: Quantity
    ratio: Worked | None
    # How the output turns against the input: "same", "opposite", or "across" on another axis.
    sense: str
    is_reducer: bool
    pictures: list[TrainPictureFacts]
    speeds: Tabular
    # The ratio by the plan and its difference, and a bound on that of any link, in per cent.
    read: Worked | None
    read_error: str
    worst_error: str
    is_self_locking: bool
    loads: TrainLoadFacts | None


def gear_train_facts(solution: TrainSolution, album: Album, words: Language) -> GearTrainFacts:
    """Work out the train's mobility, teeth, speeds and loads, and read its plan."""
    train, speeds, named = solution.train, solution.motion.speeds, schemes_of(solution, words)
    factors = album.scales("train")
    readings = plan_readings(named, factors)
    first, last = (quantity("n", a, speeds[a], "rpm") for a in (train.input, train.output))
    symbol = Symbol("u", pair_index(train.input, train.output))
    ratio = work(symbol, first / last, "", solution.ratio) if solution.ratio else None
    ends = [readings.get(train.link[name]) for name in (train.input, train.output)]
    read = None
    if ends[0] and ends[1] and ends[0].scale == ends[1].scale:
        top = Reading(segment("o", train.input), ends[0].length, "mm")
        read = work(symbol, top / Reading(segment("o", train.output), ends[1].length, "mm"))
    misses = [abs(each.omega / solution.omegas[link] - 1) for link, each in readings.items()]
    # In hundredths of a per cent, rounded up, as the text gives it as a bound.
    bound = max(math.ceil(1e4 * max(misses, default=0)), 1)
    counts, redundant, mobility = _mobility(solution)
    steps, by_stages = worked_steps(solution)
    head, *rows = speed_rows(solution, readings, words)
    return GearTrainFacts(
        schemes=[_scheme(solution, picture.view) for _, picture in named],
        teeth=[teeth_of(train, wheel) for wheel in train.teeth if wheel not in solution.found],
        missing=[teeth_symbol(wheel) for wheel in solution.found],
        meshes=_mesh_table(train, words),
        carriers=[
            CarrierFacts(name=each, planets=[a for a in train.teeth if train.holder[a] == each])
            for each in solution.planets
        ],
        shafts=[
            equation(*(Name(Symbol("n", name)) for name in members))
            for members in train.links.values()
            if members[1:]
        ],
        fixed=[name for name, speed in train.speeds.items() if not speed],
        input=train.input,
        output=train.output,
        given=[quantity("n", name, speed, "rpm") for name, speed in train.speeds.items() if speed],
        is_spatial=any(mesh.kind != "spur" for mesh in train.meshes),
        has_worm=any(mesh.kind == "worm" for mesh in train.meshes),
        has_bevel_planets=bool(train.crossed),
        enlarged=[
            wheel
            for mesh in train.meshes
            for wheel in mesh.wheels
            if mesh.kind == "bevel"
            and named[0][1].view.reference(wheel) > mesh.module * (train.teeth[wheel] + 0.5) / 2
        ],
        counts=counts,
        redundant=redundant,
        mobility=mobility,
        coaxial=coaxial_facts(solution),
        planets=planet_facts(solution),
        steps=steps,
        by_stages=by_stages,
        result=last,
        ratio=ratio,
        sense=_sense(solution),
        is_reducer=abs(last.value) < abs(first.value),
        pictures=[_picture(solution, *each, album, words) for each in named if each[1].omegas],
        speeds=table(head, rows),
        read=read,
        read_error=percent(words, read.value, ratio.value) if read and ratio else "",
        worst_error=fixed(bound / 100, words.separator, 2) if misses else "",
        is_self_locking=solution.is_self_locking,
        loads=load_facts(solution, solution.loads, words) if solution.loads else None,
    )


def _scheme(solution: TrainSolution, view: TrainView) -> Figure:
    sketch = Sketch()
    draw_scheme(sketch, solution, view, view.size / SCHEME_HEIGHT)
    return sketch.finish("train-sketch")


def _sense(solution: TrainSolution) -> str:
    train = solution.train
    if train.parallel[train.input] != train.parallel[train.output]:
        return "across"
    return "same" if (solution.ratio or 0) > 0 else "opposite"


def _mobility(solution: TrainSolution) -> tuple[list[Quantity], Quantity | None, Worked]:
    train, mobility = solution.train, solution.motion.mobility
    moving = len(train.links) - len(train.fixed)
    links, lower = quantity("n", "", moving), quantity("p", "5", moving)
    higher = quantity("p", "4", len(train.meshes))
    extra = mobility - moving + len(train.meshes)
    redundant = quantity("q", "", extra) if extra else None
    formula = 3 * links - 2 * lower - higher + (redundant or ZERO)
    return [links, lower, higher], redundant, work("W", formula, "", mobility)


def _mesh_table(train: GearTrain, words: Language) -> Tabular:
    rows: list[list[Words]] = []
    for mesh in train.meshes:
        kind = mesh.kind if mesh.kind != "spur" else "internal" if mesh.sign > 0 else "external"
        carrier = train.carrier_of(mesh)
        rows.append(
            [
                mesh.name,
                words.say(f"gears.train_{kind}"),
                words.say("gears.train_carrier", name=carrier)
                if carrier
                else words.say("gears.train_frame"),
                "+" if mesh.sign > 0 else "−",
                words.number(1000 * mesh.module),
            ]
        )
    head = heads(words, "train_mesh", "train_kind", "train_axes", "train_sign")
    return table([*head, words.heading(Symbol("m"), "mm")], rows, worded=(1, 2))


def _picture(
    solution: TrainSolution,
    names: SchemeNames,
    picture: VelocityPicture,
    album: Album,
    words: Language,
) -> TrainPictureFacts:
    train, view, factors = solution.train, picture.view, album.scales("train")
    length, velocity, omega = (
        quantity("μ", index, factors[key], scale_unit(unit))
        for index, key, unit in (
            ("l", "length", "m"),
            ("v", "velocity" + names.suffix, "m/s"),
            ("ω", "omega" + names.suffix, "rad/s"),
        )
    )
    pitched = [(point, point.mesh) for point in picture.points if point.mesh]
    turning = [
        (point, wheel)
        for point, mesh in pitched
        for wheel in mesh.wheels
        if point.velocity and not train.holder[wheel]
    ]
    start = []
    if turning:
        point, wheel = min(turning, key=lambda a: train.link[a[1]] != train.link[train.input])
        speed = quantity("n", wheel, abs(solution.motion.speeds[wheel]), "rpm")
        radius = quantity("r", wheel, abs(point.height - view.height[wheel]), "m")
        letter = point.name.base
        found = work(Symbol("v", letter), PI * speed * radius / 30, "m/s", abs(point.velocity))
        start = [found, work(segment(letter, letter.lower()), found / velocity, "mm")]
    return TrainPictureFacts(
        scheme=drawn(album, names.scheme),
        plan=drawn(album, names.plan),
        scales=[length, velocity, omega],
        points=[words.say("gears.train_point", point=a.name, mesh=b.name) for a, b in pitched],
        has_planets=bool(view.carriers),
        stretched=[mesh.name for mesh in view.stretched],
        start=start,
        pole=work(segment("o", "p"), velocity / (length * omega), "mm"),
    )
