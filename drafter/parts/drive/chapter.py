"""The chapter on the drive's efficiency."""

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Line, Worked, work
from drafter.formulas.tree import Expr, Quantity, product, quantity, total
from drafter.language import Language
from drafter.mechanics.dynamics.drive import Drive, DriveStage, in_series, without_losses
from drafter.notation import Rich, Symbol, Words
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.tables import heads, table
from drafter.parts.drive.figures import drive_scheme


class WeakestStageFacts(Facts):
    """Of several stages, the one whose losses cost the drive most."""

    name: str
    efficiency: Quantity
    # The drive's efficiency if that stage lost nothing.
    ideal: Rich


class DriveFacts(Facts):
    """A drive's scheme, its stages and its overall efficiency."""

    figure: Figure
    table: Tabular
    # The efficiency of each set of parallel branches.
    parallel: list[Line]
    overall: Worked
    loss: Worked
    # The power taken and the reserve factor, the motor's power, and the power that is lost, if
    # the first is known.
    given: list[Quantity]
    motor: Worked | None
    lost: Worked | None
    weakest: WeakestStageFacts | None


def drive_facts(drive: Drive, words: Language) -> DriveFacts:
    """Work out the drive's efficiency, stage by stage, and the motor's power."""
    lines: list[Line] = []
    singles: list[tuple[DriveStage, Quantity]] = []

    def series(stages: tuple[DriveStage, ...]) -> Expr:
        return product(*map(stage, stages))

    def stage(each: DriveStage) -> Expr:
        if not each.branches:
            own = quantity("η", str(len(singles) + 1), each.single)
            singles.append((each, own))
            return own**each.count if each.count > 1 else own
        shares = [
            quantity("β", str(k), share) for k, (share, _) in enumerate(each.branches, start=1)
        ]
        mean = total(
            share * series(branch) for share, (_, branch) in zip(shares, each.branches, strict=True)
        ) / total(shares)
        lines.append(line := work(Symbol("η", "I" * (len(lines) + 1)), mean, "", each.efficiency))
        return line

    overall = work("η", series(drive.stages), "", drive.efficiency)
    given, motor, lost = [], None, None
    if drive.power:
        given = [quantity("P", "", drive.power / 1000, "kW"), quantity("k", "", drive.reserve)]
        power, reserve = given
        needed = (drive.motor_power or 0) / 1000
        motor = work(Symbol("P", words.index("motor")), reserve * power / overall, "kW", needed)
        lost = work("ΔP", power / overall - power, "kW")
    rows: list[list[Words]] = [
        [
            each.name or "—",
            own.symbol,
            words.number(own.value),
            words.number(1 - own.value),
            str(each.count),
        ]
        for each, own in singles
    ]
    head = [*heads(words, "stage", "symbol", "efficiency"), Symbol("ψ"), *heads(words, "count")]
    gains = [in_series(without_losses(drive.stages, each)) for each, _ in singles]
    worst, own = singles[gains.index(max(gains))]
    return DriveFacts(
        figure=drive_scheme(drive.stages, words),
        table=table(head, rows, worded=(0,)),
        parallel=lines,
        overall=overall,
        loss=work("ψ", 1 - overall),
        given=given,
        motor=motor,
        lost=lost,
        weakest=WeakestStageFacts(name=worst.name, efficiency=own, ideal=words.number(max(gains)))
        if len(singles) > 1 and drive.efficiency < 1
        else None,
    )
