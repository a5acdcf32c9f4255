"""The dynamics chapter's section on the flywheel's sizes."""

from drafter.formulas.lines import Worked, work
from drafter.formulas.tree import PI, Expr, Quantity, quantity, sqrt, total
from drafter.language import Language
from drafter.mechanics.dynamics import wheel as rim
from drafter.mechanics.dynamics.flywheel import Dynamics
from drafter.notation import Rich, Symbol, fixed
from drafter.note.facts import Drawn, Facts
from drafter.parts.linkage.chapter.context import Context

# A rim has speed to spare if it could turn this many times as fast.
FASTER_SHAFT = 2


class FasterShaftFacts(Facts):
    """A flywheel's shaft that is geared to the crank, and the inertia that is needed on it."""

    ratio: Quantity
    inertia: Quantity


class FlywheelSizesFacts(Facts):
    """The flywheel's sizes, in millimetres."""

    # The rim's width, thickness and two diameters.
    b: Rich
    c: Rich
    outer: Rich
    inner: Rich
    # The hub's diameter, length and bore.
    hub: Rich
    length: Rich
    bore: Rich
    # The thickness of the web or the spokes, and a spoke's width.
    web: Rich
    spoke: Rich


class FlywheelFacts(Drawn):
    """The section on the flywheel's sizes."""

    material: Rich
    density: Quantity
    diameter: Quantity
    # The flywheel moment mD².
    moment: Worked
    # The first estimate of the mass, and the width that it gives.
    estimate: Worked
    section: list[Worked]
    # The mass and the inertia of the rim and of any spokes, and those of the other rings, which
    # repeat the rim's formulas. A disc has neither.
    worked: list[Worked]
    repeated: list[Worked]
    mass: Worked
    # The body's inertia, that which is needed, and the excess in per cent.
    actual: Worked
    needed: Quantity
    surplus: str
    form: str
    spokes: int
    faster: FasterShaftFacts | None
    sizes: FlywheelSizesFacts
    rim_speed: Worked
    # The rim speed that the material allows.
    limit: Rich
    is_safe: bool
    # That speed in per cent of the limit, and whether a faster shaft would still be safe.
    speed_share: Rich
    has_reserve: bool
    # The flywheel's part of the machine's mean reduced inertia, in per cent.
    inertia_share: Rich


def wheel_facts(context: Context, dynamics: Dynamics, wheel: rim.Flywheel) -> FlywheelFacts:
    """The first estimate of the flywheel, its sizes, and the mass and inertia of that body."""
    material, words = rim.MATERIALS[wheel.material], context.words
    diameter = quantity("D", "", wheel.diameter, "m")
    density = quantity("ρ", "", material.density, "kg/m³")
    ratio = quantity("u", "", context.linkage.flywheel.ratio)
    is_disc = wheel.form == "disc"
    own = inertia = quantity("J", words.index("flywheel"), dynamics.inertia, "kg·m²")
    others = dynamics.rotor_inertia + float(dynamics.cycle.inertia.mean())
    if ratio.value != 1:
        own = work(
            Symbol("J", words.index("flywheel"), "′"),
            inertia / ratio**2,
            "kg·m²",
            wheel.needed,
        )
    estimate = work(Symbol("m", "0"), (8 if is_disc else 4) * own / diameter**2, "kg")
    if is_disc:
        section = [work(Symbol("b", "0"), 4 * estimate / (PI * diameter**2 * density), "m")]
    else:
        area = rim.RIM_SHARE * estimate / (rim.THICKNESS_TO_WIDTH * PI * diameter * density)
        section = [work(Symbol("b", "0"), sqrt(area), "m")]
    pieces, mass, actual = _body(wheel, density, words)
    fastest: Expr = quantity("ω", "max", dynamics.limits[1])
    fastest = fastest if ratio.value == 1 else ratio * fastest
    in_full = 4 if wheel.spoke_width else 2
    figure, sheet = context.album.find("flywheel")
    return FlywheelFacts(
        figure=figure,
        sheet=sheet,
        material=words.say(f"materials.{wheel.material}"),
        density=density,
        diameter=diameter,
        estimate=estimate,
        moment=work(Symbol("mD", "", "2"), 4 * own, "kg·m²"),
        worked=pieces[:in_full],
        repeated=pieces[in_full:],
        mass=mass,
        actual=actual,
        needed=own,
        surplus=fixed(100 * (wheel.inertia / wheel.needed - 1), words.separator, 2),
        section=section,
        form=wheel.form,
        spokes=rim.SPOKES,
        faster=FasterShaftFacts(ratio=ratio, inertia=own) if ratio.value != 1 else None,
        sizes=_sizes(wheel, words),
        rim_speed=work("v", fastest * diameter / 2, "m/s", wheel.rim_speed),
        limit=words.measure(material.rim_speed, "m/s"),
        is_safe=wheel.rim_speed <= material.rim_speed,
        speed_share=words.number(100 * wheel.rim_speed / material.rim_speed, 3),
        has_reserve=FASTER_SHAFT * wheel.rim_speed <= material.rim_speed,
        inertia_share=words.number(100 * inertia.value / (inertia.value + others), 3),
    )


def _sizes(wheel: rim.Flywheel, words: Language) -> FlywheelSizesFacts:
    def millimetres(size: float) -> Rich:
        return words.measure(1000 * size, "mm")

    return FlywheelSizesFacts(
        b=millimetres(wheel.width),
        c=millimetres(wheel.thickness),
        bore=millimetres(wheel.bore),
        hub=millimetres(wheel.hub_diameter),
        length=millimetres(wheel.hub_length),
        web=millimetres(wheel.web),
        spoke=millimetres(wheel.spoke_width or 0),
        outer=millimetres(wheel.outer_diameter),
        inner=millimetres(wheel.inner_diameter),
    )


def _body(
    wheel: rim.Flywheel, density: Quantity, words: Language
) -> tuple[list[Worked], Worked, Worked]:
    """Each piece's mass and inertia, and the two sums."""
    whole = Symbol("m", words.index("flywheel")), Symbol("J", words.index("actual"))
    width, bore = quantity("b", "", wheel.width), quantity("d", "", wheel.bore)

    def ring(outer: Quantity, inner: Quantity, length: Quantity) -> tuple[Expr, Expr, int]:
        return density * PI * length * (outer**2 - inner**2) / 4, outer**2 + inner**2, 8

    def worked(
        symbols: tuple[Symbol, Symbol], formulas: tuple[Expr, Expr, int], exact: rim.BodyPiece
    ) -> list[Worked]:
        mass = work(symbols[0], formulas[0], "kg", exact.mass)
        return [mass, work(symbols[1], mass * formulas[1] / formulas[2], "kg·m²", exact.inertia)]

    if wheel.form == "disc":
        disc = ring(quantity("D", "", wheel.diameter), bore, width)
        mass, inertia = worked(whole, disc, wheel.pieces[1])
        return [], mass, inertia
    outer, far = quantity("D", "1", wheel.outer_diameter), quantity("D", "2", wheel.inner_diameter)
    near, web = quantity("d", "1", wheel.hub_diameter), quantity("s", "", wheel.web)
    middle = {"web": ring(far, near, web)}
    if wheel.spoke_width:
        spoke = quantity("a", "", wheel.spoke_width)
        bars = rim.SPOKES * density * spoke * web * (far - near) / 2
        middle = {"spokes": (bars, far**2 + far * near + near**2 + spoke**2, 12)}
    hub = ring(near, bore, quantity("l", "", wheel.hub_length))
    pieces = {"rim": ring(outer, far, width), **middle, "hub": hub}
    lines = [
        line
        for (name, formulas), exact in zip(pieces.items(), wheel.pieces, strict=True)
        for line in worked(
            (Symbol("m", words.index(name)), Symbol("J", words.index(name))), formulas, exact
        )
    ]
    mass = work(whole[0], total(lines[::2]), "kg", wheel.mass)
    return lines, mass, work(whole[1], total(lines[1::2]), "kg·m²", wheel.inertia)
