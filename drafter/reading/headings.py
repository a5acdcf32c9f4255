"""What a table's heading says: a name, a unit, and a power of ten."""

import re
from dataclasses import replace
from pathlib import Path

from drafter.frozen import frozen
from drafter.problems import Problem, Refusal, problem
from drafter.reading import units
from drafter.reading.cells import DASHES, POWER_OF_TEN, TIMES, Cell, exponent
from drafter.reading.given import Scope
from drafter.reading.values import Invalid, Value

# Saved as CSV, 10⁻³ becomes 10-3.
_POWER = rf"{POWER_OF_TEN}|10[-−–][0-9]{{1,2}}"


@frozen
class ColumnHead:
    """What a column's heading says: a name, a unit and a power of ten.

    A cell under it is a number of `unit`s times ten to the `power`. It is `algebra` if a power
    stands by the name: F·10⁻³ = 9 gives F = 9000.
    """

    name: str = ""
    unit: str = ""
    power: int = 0
    algebra: bool = False

    @property
    def has_measure(self) -> bool:
        return bool(self.unit or self.power)

    def quantity(self, number: str) -> str:
        """The formula for a cell's bare number."""
        scaled = f"({number}) * 1e{self.power}" if self.power else number
        return f"({scaled}) {self.unit}" if self.unit else scaled

    @property
    def size(self) -> Value | None:
        """What a 1 under it stands for. Raises Invalid if the unit is unknown."""
        if re.match(r"[0-9.,](?!/)", self.unit):
            raise Invalid("unit_with_number", value=self.unit[:40])
        return Scope({}, Path()).value(self.quantity("1")) if self.has_measure else None

    @property
    def is_known(self) -> bool:
        try:
            return self.size is not None
        except Invalid:
            return False

    def checked(self, cell: Cell, path: Path) -> Value | None:
        try:
            return self.size
        except Invalid as error:
            raise Refusal(cell.blame(path, error.problem)) from None

    def warning(self, cell: Cell, path: Path) -> Problem:
        """Guides use a power by the name in both senses, so the user is told which was taken."""
        means = f"{10.0**self.power:.15g} {self.unit}".strip()
        return cell.blame(path, problem("heading_algebra", value=cell.text[:60], means=means))

    def measured_as(self, other: "ColumnHead") -> "ColumnHead":
        """With the unit and the power that another cell of the head gives, where it lacks them."""
        scaled = self if self.power else other
        return ColumnHead(self.name, self.unit or other.unit, scaled.power, scaled.algebra)


def read_unit(text: str) -> ColumnHead:
    """Read a unit's cell: `мм`, `(мм)`, `10³ Н`, `×10⁻³ м`, `Н·10³`, `тис. Н`, a dash."""
    if found := re.fullmatch(r"[(\[]([^()]*)[)\]]", text):
        text = found[1]
    text, power = text.strip(DASHES), 0
    if found := re.fullmatch(rf"[{TIMES}]? ?({_POWER})(?![0-9]),? ?[·⋅∙•×*]? ?(.*)", text):
        power, text = exponent(found[1]), found[2]
    elif found := re.fullmatch(rf"(.+?),? ?[{TIMES}] ?({_POWER})", text):
        power, text = exponent(found[2]), found[1]
    elif found := re.fullmatch(r"(?:тис|тыс)\.? (.+)", text):
        power, text = 3, found[1]
    text = {"⁰": "°", "n": "N", "N·M": "N·m", "N*M": "N·m"}.get(text, text.removesuffix("."))
    # In its own spelling a unit cannot be taken for a [given] name, as a Latin H for Н could.
    return ColumnHead("", units.find_unit(text) or text, power)


def read_heading(text: str, is_description: bool = False) -> ColumnHead:
    """Read a column's heading: `r, мм`, `r (mm)`, `r [mm]` or `F·10⁻³, Н`.

    A description may have commas of its own.
    """
    name = ".+" if is_description else ".+?"
    found = re.fullmatch(rf"({name})\s*(?:,\s*(.+)|(?<!\^)\((.+)\)|\[(.+)\])", text[:300])
    heading = read_unit(found[2] or found[3] or found[4]) if found else ColumnHead()
    name = found[1].strip() if found else text[:300]
    if found := re.fullmatch(rf"(.+?) ?([/{TIMES}]) ?({_POWER})", name):
        name, power = found[1], exponent(found[3]) * (1 if found[2] == "/" else -1)
    elif found := re.fullmatch(rf"({_POWER}) ?[·⋅∙•×*]? ?([^\W\d].*)", name):
        name, power = found[2], -exponent(found[1])
    else:
        return replace(heading, name=name)
    return ColumnHead(name, heading.unit, heading.power + power, algebra=True)


def with_trailing_unit(heading: ColumnHead) -> ColumnHead:
    """The heading with a unit split off the end of its name, if it has one there.

    `F кН`, `x/mm` and `x_cm` give a unit too, if it could hardly be a word or an index.
    """
    found = re.fullmatch(r"(.+?)(?: ?/ ?| (?:in|в|у) | |_(?=..)|(?=°$))([^\s/_]+)", heading.name)
    if heading.unit or not found or found[2] in ("in", "at", "J"):
        return heading
    unit = read_unit(found[2])
    is_exact = units.find_unit(re.split("[·*]", found[2])[0], strictly=True)
    if is_exact and unit.is_known and (size := unit.size) and (size.powers[0] or size.powers[3]):
        return replace(heading, name=found[1], unit=unit.unit)
    return heading
