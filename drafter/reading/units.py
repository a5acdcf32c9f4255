"""Units in Latin and Cyrillic, and the dimensions that keys expect.

Inside formulas everything is SI, except that an angle is in degrees and is a dimension of its
own. So turns a second can never be taken silently for radians a second.
"""

import math

from drafter.frozen import frozen

Powers = tuple[float, float, float, float]  # of metre, kilogram, second and degree

NONE: Powers = (0, 0, 0, 0)
# The kilogram-force is defined by it. Weights use the course's 9.81.
STANDARD_GRAVITY = 9.80665


@frozen
class PhysicalDimension:
    """A kind of quantity that a key expects, such as a length or a speed.

    `unit` is that of a bare number, which is `bare` inner units large.
    """

    name: str
    powers: Powers
    unit: str
    bare: float = 1.0


NUMBER = PhysicalDimension("number", NONE, "")
LENGTH = PhysicalDimension("length", (1, 0, 0, 0), "m")
MASS = PhysicalDimension("mass", (0, 1, 0, 0), "kg")
TIME = PhysicalDimension("time", (0, 0, 1, 0), "s")
ANGLE = PhysicalDimension("angle", (0, 0, 0, 1), "°")
SPEED = PhysicalDimension("speed", (0, 0, -1, 1), "rpm", 6.0)
VELOCITY = PhysicalDimension("velocity", (1, 0, -1, 0), "m/s")
ACCELERATION = PhysicalDimension("acceleration", (1, 0, -2, 0), "m/s²")
ANGULAR_ACCELERATION = PhysicalDimension(
    "angular_acceleration", (0, 0, -2, 1), "rad/s²", 180 / math.pi
)
PER_SECOND_SQUARED: Powers = (0, 0, -2, 0)
FORCE = PhysicalDimension("force", (1, 1, -2, 0), "N")
MOMENT = PhysicalDimension("moment", (2, 1, -2, 0), "N·m")
POWER = PhysicalDimension("power", (2, 1, -3, 0), "W")
PRESSURE = PhysicalDimension("pressure", (-1, 1, -2, 0), "Pa")
INERTIA = PhysicalDimension("inertia", (2, 1, 0, 0), "kg·m²")
AREA = PhysicalDimension("area", (2, 0, 0, 0), "m²")
LINE_MASS = PhysicalDimension("line_mass", (-1, 1, 0, 0), "kg/m")
STIFFNESS = PhysicalDimension("stiffness", (0, 1, -2, 0), "N/m")
TORSION_STIFFNESS = PhysicalDimension("torsion_stiffness", (2, 1, -2, -1), "N·m/rad", math.pi / 180)
DIMENSIONS = {
    each.powers: each
    for each in (
        NUMBER, LENGTH, MASS, TIME, ANGLE, SPEED, VELOCITY, ACCELERATION, ANGULAR_ACCELERATION,
        FORCE, MOMENT, POWER, PRESSURE, INERTIA, AREA, LINE_MASS, STIFFNESS, TORSION_STIFFNESS,
    )
}  # fmt: skip

_UNITS: list[tuple[str, float, PhysicalDimension]] = [
    ("m м", 1, LENGTH),
    ("mm мм", 1e-3, LENGTH),
    ("cm см", 1e-2, LENGTH),
    ("dm дм", 0.1, LENGTH),
    ("µm μm um мкм", 1e-6, LENGTH),
    ("in inch дюйм", 0.0254, LENGTH),
    ("kg кг", 1, MASS),
    ("g г", 1e-3, MASS),
    ("t т", 1e3, MASS),
    ("s sec с сек", 1, TIME),
    ("ms мс", 1e-3, TIME),
    ("min хв мин", 60, TIME),
    ("° º deg град", 1, ANGLE),
    ("rad рад", 180 / math.pi, ANGLE),
    ("rev об", 360, ANGLE),
    ("rpm", 6, SPEED),
    ("Hz Гц", 360, SPEED),
    ("N Н", 1, FORCE),
    ("kN кН", 1e3, FORCE),
    ("MN МН", 1e6, FORCE),
    ("kgf кгс кГ", STANDARD_GRAVITY, FORCE),
    ("tf тс", 1e3 * STANDARD_GRAVITY, FORCE),
    ("Nm Нм J Дж", 1, MOMENT),
    ("kNm кНм kJ кДж", 1e3, MOMENT),
    ("W Вт", 1, POWER),
    ("kW кВт", 1e3, POWER),
    ("Pa Па", 1, PRESSURE),
    ("kPa кПа", 1e3, PRESSURE),
    ("MPa МПа", 1e6, PRESSURE),
    ("GPa ГПа", 1e9, PRESSURE),
    ("bar бар", 1e5, PRESSURE),
    ("at ат", 1e4 * STANDARD_GRAVITY, PRESSURE),
    ("atm атм", 101325, PRESSURE),
    ("%", 0.01, NUMBER),
]
UNITS = {name: (size, kind.powers) for names, size, kind in _UNITS for name in names.split()}
MINUTES, SECONDS = ("min", "хв", "мин"), ("s", "sec", "с", "сек")

_CYRILLIC, _LATIN = "АВСЕНІКМОРТХасеіорху", "ABCEHIKMOPTXaceiopxy"
TO_LATIN, TO_CYRILLIC = str.maketrans(_CYRILLIC, _LATIN), str.maketrans(_LATIN, _CYRILLIC)
# In another case these would be other units: mN, Mm, mPa, and кГ against кг.
_CASE_MATTERS = ("mn", "мн")
_ANY_CASE = {name.lower(): name for name in reversed(UNITS) if name.lower() not in _CASE_MATTERS}


def find_unit(name: str, strictly: bool = False) -> str | None:
    """A unit's own spelling, from one typed in another case or with look-alike letters."""
    if name in UNITS:
        return name
    if strictly:
        return None
    if name.translate(TO_CYRILLIC) in UNITS:
        return name.translate(TO_CYRILLIC)
    return _ANY_CASE.get(name.lower()) if len(name) > 1 or name in "МНн" else None


def unit_of(powers: Powers) -> str:
    """The unit in which a value of these powers is shown."""
    if powers in DIMENSIONS:
        return DIMENSIONS[powers].unit
    names = zip(("m", "kg", "s", "°"), powers, strict=True)
    return "·".join(name + f"^{power:g}" * (power != 1) for name, power in names if power)
