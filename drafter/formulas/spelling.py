"""How a line is written: a row of signs, fractions and roots that any typesetter can set."""

from drafter.formulas import tree
from drafter.formulas.extremes import Extremum
from drafter.formulas.lines import Line, Worked
from drafter.formulas.tree import Expr
from drafter.frozen import frozen
from drafter.language import Language
from drafter.notation import DIGITS, Symbol, Words, as_symbol, rich


@frozen
class Sign:
    """An operator with space round it, at which a line may break."""

    text: str


@frozen
class Stacked:
    """A fraction, written with one row over another."""

    numerator: "Row"
    denominator: "Row"


@frozen
class Radical:
    """A row under a square root sign."""

    body: "Row"


@frozen
class Fenced:
    """A row between two brackets or bars."""

    body: "Row"
    fences: str = "()"


@frozen
class Raised:
    """A row with an exponent."""

    base: "Row"
    exponent: "Row"


@frozen
class Underlined:
    """A row with lines under it, which tell how much of a vector is known."""

    body: "Row"
    times: int


# A plain string is upright: a number, a unit or a function's name.
Piece = str | Symbol | Sign | Stacked | Radical | Fenced | Raised | Underlined
Row = tuple[Piece, ...]

THIN_SPACE = "\u2009"


def spell(line: Line, words: Language) -> Row:
    """Write a worked line or a relation as a row, with numbers in this language."""
    if isinstance(line, Worked):
        stages = [_symbol(line.symbol), _Speller(words, None).row(line.formula)]
        result = tuple(words.number(line.value))
        numbers, remark = _Speller(words, line.digits).row(line.shown), ""
        if line.shown is not line.formula:
            # In a product the reading is too short; elsewhere a difference needs more digits.
            is_short = isinstance(line.formula, tree.Product)
            numbers = stages[1] if is_short else numbers
            remark = words.text("note.calculated" if is_short else "note.calculated_lengths")
        # A negation spells its minus apart from the number.
        is_result = "".join(map(str, numbers)) == "".join(map(str, result))
        if isinstance(line.formula, tree.Quantity) or is_result:
            numbers = stages[1]
        stages = [stage for stage in dict.fromkeys([*stages, numbers]) if stage and stage != result]
        answer = rich(words.measure(line.value, line.unit), remark and f" {remark}")
        return _between([*stages, tuple(answer)], "=")
    sides = [_Speller(words, None).row(side) for side in line.sides]
    for k, side in enumerate(line.sides if line.numbers else ()):
        if not isinstance(side, tree.Constant):
            unit = side.unit if isinstance(side, tree.Quantity) else ""
            sides[k] += (Sign("="), *words.measure(side.evaluate(), unit))
    return _between(sides, line.sign)


def _between(rows: list[Row], sign: str) -> Row:
    return tuple(piece for row in rows for piece in (Sign(sign), *row))[1:]


@frozen
class _Speller:
    """Writes symbols if `digits` is None, and numbers otherwise."""

    words: Language
    digits: int | None

    def row(self, expression: Expr) -> Row:
        match expression:
            case tree.Quantity() if self.digits is None:
                return _symbol(expression.symbol)
            case tree.Quantity():
                digits = self.digits or DIGITS
                return self.number(expression.evaluate(digits), expression.unit, digits)
            case tree.Constant():
                return (
                    (expression.name,)
                    if expression.name
                    else self.number(expression.value, expression.unit, 12)
                )
            case tree.Name():
                body = _symbol(expression.symbol)
                return (Underlined(body, expression.underlines),) if expression.underlines else body
            case tree.Negation():
                return "−", *self.operand(expression.operand, tree.Sum)
            case tree.Sum():
                return self.sum(expression)
            case tree.Product():
                factors = [self.operand(factor, tree.Sum) for factor in expression.factors]
                return tuple(piece for factor in factors for piece in ("·", *factor))[1:]
            case tree.Fraction():
                return (Stacked(self.row(expression.numerator), self.row(expression.denominator)),)
            case tree.Power():
                return self.power(expression)
            case tree.Call():
                return self.call(expression)
            case Extremum():
                first, second = map(self.row, expression.arguments)
                return expression.function, Fenced((*first, "; ", *second))
        raise TypeError(expression)

    def number(self, value: float, unit: str, digits: int) -> Row:
        return tuple(rich(self.words.number(value, digits), "°" * (unit == "°")))

    def operand(self, expression: Expr, *loose: type) -> Row:
        """In brackets if it is of a looser kind, or begins with a minus."""
        row = self.row(expression)
        is_negative = isinstance(row[0], str) and row[0].startswith("−")
        return (Fenced(row),) if is_negative or isinstance(expression, loose) else row

    def sum(self, expression: tree.Sum) -> Row:
        row = self.row(expression.terms[0])
        for term in expression.terms[1:]:
            if isinstance(term, tree.Negation):
                row += (Sign("−"), *self.operand(term.operand, tree.Sum))
            else:
                row += (Sign("+"), *self.operand(term))
        return row

    def power(self, expression: tree.Power) -> Row:
        base, exponent = self.operand(expression.base), self.row(expression.exponent)
        match base, exponent:
            case (Symbol(sup="") as symbol,), (str() as text,):
                return (Symbol(symbol.base, symbol.sub, text, symbol.bar),)
            case (Fenced(),), _:
                pass
            case (str() as text,), _ if not text.endswith("°"):
                pass
            case ("(", *_, ")"), _ if isinstance(expression.base, tree.Quantity):
                pass
            case _:
                base = (Fenced(base),)
        return (Raised(base, exponent),)

    def call(self, expression: tree.Call) -> Row:
        argument = expression.argument
        if expression.function == "sqrt":
            return (Radical(self.row(argument)),)
        if expression.function == "abs":
            return (Fenced(self.row(argument), "||"),)
        name = self.words.catalog["functions"].get(expression.function, expression.function)
        row = self.operand(argument, tree.Sum, tree.Product, tree.Power, tree.Call)
        if self.digits and len(row) > 1:
            row = (Fenced(row),)
        return name + THIN_SPACE * (not isinstance(row[0], Fenced)), *row


def _symbol(symbol: Words) -> Row:
    return tuple(rich(as_symbol(symbol)))
