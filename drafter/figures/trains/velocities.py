"""A view's picture of linear velocities, and the plan of angular velocities that follows it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from drafter.drawing import dimensions
from drafter.drawing.figure import Figure
from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Role
from drafter.drawing.sketch import Sketch
from drafter.figures.captions import scale_factor
from drafter.figures.trains.views import TrainView
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.trains.model import TrainMesh
from drafter.mechanics.trains.solution import TrainSolution
from drafter.notation import Rich, Symbol, Words, joined, named, plain

# C is kept for the planets' axes, H for carriers, and O and P for fixed axes and the pole.
PITCH_LETTERS = "ABDEFGKLMNQRSTUVWXYZIJΓΔ"


@frozen
class TrainScales:
    """The factors of a train's lengths, velocities and angular velocities."""

    length: float
    velocity: float
    omega: float


class PicturePoint(NamedTuple):
    """An axis or a pitch point, its velocity, and the links whose lines pass through its tip."""

    name: Symbol
    height: float
    velocity: float
    links: tuple[str, ...]
    mesh: TrainMesh | None = None


@frozen(eq=False)
class VelocityPicture:
    """The points of a view, and the angular velocity of each link that has a line."""

    view: TrainView
    points: tuple[PicturePoint, ...]
    omegas: dict[str, float]


def picture_of(solution: TrainSolution, view: TrainView) -> VelocityPicture:
    """The velocities of a view's axes and pitch points. It has none without a spur mesh."""
    train, omegas = solution.train, solution.omegas
    is_plane = view.spur and not any(train.link[name] in train.crossed for name in view.members)

    def velocity(member: str, height: float) -> float:
        link = train.link[member]
        axis, carrier = view.height[link], train.holder[link]
        return omegas[link] * (height - axis) + (velocity(carrier, axis) if carrier else 0.0)

    def axes(letter: str, is_carried: bool) -> Iterator[PicturePoint]:
        found: dict[str, list[str]] = {}
        for link in (a for a in view.members if a in train.links):
            if bool(train.holder[link]) == is_carried:
                found.setdefault(train.axis[link], []).append(link)
        for first, *others in found.values():
            height, carrier = view.height[first], train.holder[first]
            links = (first, *others, *([train.link[carrier]] if carrier else []))
            is_alone = len(found) == 1 and (is_carried or len(view.members) == len(train.members))
            name = Symbol(letter, "" if is_alone else first)
            yield PicturePoint(name, height, velocity(first, height), links)

    points = [*axes("O", False), *axes("C", True)] if is_plane else []
    for mesh in view.spur if is_plane else ():
        height, links = view.pitch_point(mesh), tuple(train.link[a] for a in mesh.wheels)
        surest = min(links, key=lambda link: (bool(train.holder[link]), abs(omegas[link])))
        letter = PITCH_LETTERS[[a for a in train.meshes if a.kind == "spur"].index(mesh)]
        points.append(PicturePoint(Symbol(letter), height, velocity(surest, height), links, mesh))
    lined = [a for a in train.links if omegas[a] and sum(a in each.links for each in points) > 1]
    return VelocityPicture(view, tuple(points), {link: omegas[link] for link in lined})


def link_name(solution: TrainSolution, link: str) -> Rich:
    """A link by all its members, such as 2–3."""
    return joined("–", map(named, solution.train.links[link]))


def draw_picture(
    sketch: Sketch,
    solution: TrainSolution,
    picture: VelocityPicture,
    scales: TrainScales,
    starts: Sequence[float],
    left: float,
) -> None:
    """Draw the picture to the right of x = `left`, with each point projected from its start."""
    sizes = [each.velocity / scales.velocity for each in picture.points]
    origin = left + 16 - min(*sizes, 0)
    feet = [complex(origin, each.height / scales.length) for each in picture.points]
    tips = [foot + size for foot, size in zip(feet, sizes, strict=True)]
    heights = sorted({round(each.imag, 6) for each in feet})
    sketch.line(complex(origin, heights[0] - 8), complex(origin, heights[-1] + 8))
    for height in heights:
        level = [k for k, foot in enumerate(feet) if abs(foot.imag - height) < 1e-5]
        start, end = min(starts[k] for k in level), origin + min(0, *(sizes[k] for k in level))
        sketch.line(complex(start, height), complex(end, height), Role.DASHED)
    names = []
    for point, foot, tip in zip(picture.points, feet, tips, strict=True):
        names.append((foot, point.name))
        if point.velocity:
            sketch.vector(foot, tip, f"v_{point.name.base}{point.name.sub}")
            names.append((tip, Symbol(point.name.base.lower(), point.name.sub)))
    for link in picture.omegas:
        own = [tip for point, tip in zip(picture.points, tips, strict=True) if link in point.links]
        low, high = (pick(own, key=lambda z: z.imag) for pick in (min, max))
        sketch.line(low, high, Role.MAIN)
        ends = (low + share * (high - low) for share in (0.3, 0.7))
        sketch.label_line(next(ends), next(ends), link_name(solution, link), LARGE, on_leader=True)
    sketch.label_points(names, LARGE, sum(tips) / len(tips))


def omega_plan(
    name: str,
    title: Words,
    solution: TrainSolution,
    picture: VelocityPicture,
    words: Language,
    scales: TrainScales,
) -> Figure:
    """The plan of angular velocities: rays from the pole, parallel to the picture's lines."""
    sketch, pole = Sketch(), -1j * scales.velocity / scales.length / scales.omega
    ends = {link: complex(omega / scales.omega) for link, omega in picture.omegas.items()}
    left, right = (pick(0, *(z.real for z in ends.values())) for pick in (min, max))
    sketch.line(left - 8, right + 8)
    sketch.line(0j, pole)
    for end in ends.values():
        sketch.line(pole, end, Role.MAIN)
    points = [(end, link_name(solution, link)) for link, end in ends.items()]
    sketch.label_points([(0j, Symbol("o")), *points], LARGE, 40 * pole)
    sketch.label_points([(pole, Symbol("p"))], LARGE, 0j)
    sketch.add(dimensions.linear(0j, pole, left - 16, plain(words.number(abs(pole)))))
    factor = scale_factor(words, "ω", scales.omega, "rad/s")
    return sketch.finish(name, title, [factor])
