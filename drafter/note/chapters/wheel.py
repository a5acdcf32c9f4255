"""The dynamics chapter's section on the flywheel's sizes."""

from drafter.formulas.lines import work
from drafter.formulas.tree import PI, Expr, Quantity, quantity, sqrt
from drafter.mechanics.dynamics import wheel as rim
from drafter.notation import Symbol
from drafter.note.chapters.common import Facts, drawn
from drafter.note.chapters.linkage import Context


def wheel_facts(context: Context, wheel: rim.Wheel, inertia: Quantity, top_speed: float) -> Facts:
    """`inertia` and `top_speed` are at the crank; the wheel may be on a faster shaft."""
    material, words = rim.MATERIALS[wheel.material], context.words
    diameter = quantity("D", "", wheel.diameter, "m")
    density = quantity("ρ", "", material.density, "kg/m³")
    ratio = quantity("u", "", context.linkage.flywheel.ratio)
    is_disc = wheel.form == "disc"
    own: Quantity = inertia
    if ratio.value != 1:
        own = work(
            Symbol("J", words.index("flywheel"), "′"),
            inertia / ratio**2,
            "kg·m²",
            wheel.inertia,
        )
    mass = work(
        Symbol("m", words.index("flywheel")),
        (8 if is_disc else 4) * own / diameter**2,
        "kg",
        wheel.mass,
    )
    width = work(
        "b",
        sqrt(rim.RIM_SHARE * mass / (rim.THICKNESS_TO_WIDTH * PI * diameter * density)),
        "m",
    )
    section = [width, work("c", rim.THICKNESS_TO_WIDTH * width, "m")]
    if is_disc:
        section = [work("b", 4 * mass / (PI * diameter**2 * density), "m")]
    fastest: Expr = quantity("ω", "max", top_speed)
    fastest = fastest if ratio.value == 1 else ratio * fastest
    sizes = {
        "b": wheel.width,
        "c": wheel.thickness,
        "bore": wheel.bore,
        "hub": wheel.hub_diameter,
        "length": wheel.hub_length,
        "web": wheel.web,
    }
    return drawn(context.album, "flywheel") | {
        "material": words.say(f"materials.{wheel.material}"),
        "density": density,
        "diameter": diameter,
        "mass": mass,
        "section": section,
        "form": wheel.form,
        "spokes": rim.SPOKES,
        "faster": ratio.value != 1 and {"ratio": ratio, "inertia": own},
        "sizes": {key: words.measure(1000 * value, "mm") for key, value in sizes.items()},
        "rim_speed": work("v", fastest * diameter / 2, "m/s", wheel.rim_speed),
        "limit": words.measure(material.rim_speed, "m/s"),
        "is_safe": wheel.rim_speed <= material.rim_speed,
    }
