"""The chapter on the structure of a chain that has no sizes."""

from drafter.drawing.figure import Figure
from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import Name, Quantity, quantity, total
from drafter.language import Language
from drafter.mechanics.chains import ChainStructure, dyad_kind
from drafter.note.document import Tabular
from drafter.note.facts import Facts
from drafter.note.structure import ROMAN, drivers_table, formula_of, highest_class
from drafter.note.tables import heads, table
from drafter.parts.chain.figures import chain_graph


class ChainReplacementFacts(Facts):
    """A higher pair, and the link that stands for it."""

    pair: str
    link: int


class ChainFacts(Facts):
    """A chain's pairs, its mobility and its Assur groups."""

    spatial: bool
    open: bool
    # Whether it is closed and has sliding pairs only.
    wedge: bool
    # Whether it is split into Assur groups.
    split: bool
    figure: Figure
    pairs: Tabular
    # The numbers of moving links and of the pairs of each class.
    counts: list[Quantity]
    # The mobility by the structural formula.
    counted: Worked
    drivers: tuple[int, ...]
    # The true mobility, without the local freedoms.
    real: Quantity
    local: Quantity
    rollers: tuple[int, ...]
    redundant: Worked
    # The links that add only redundant constraints.
    passive: tuple[int, ...]
    replaced: list[ChainReplacementFacts]
    groups: Tabular | None
    formula: Relation
    # The mechanism's class, as a Roman numeral.
    class_: str
    # The structure with each other link as the driver.
    others: Tabular | None


def chain_facts(structure: ChainStructure, words: Language) -> ChainFacts:
    """Work out the chain's mobility and tabulate its pairs and groups."""
    chain, common = structure.chain, 0 if structure.chain.spatial else 3
    n = quantity("n", "", len(chain.moving))
    counts = [quantity("p", str(k), chain.counts[k]) for k in range(5, common, -1)]
    constraints = (
        -(p if k - common == 1 else (k - common) * p)
        for k, p in zip(range(5, 0, -1), counts, strict=False)
    )
    counted = work("W", total([(6 - common) * n, *constraints]), "", chain.counted_mobility)
    real = quantity("W", "0", structure.mobility)
    local = quantity("W", words.index("local"), structure.local_freedoms)
    rows = [
        (
            pair.name,
            "–".join(map(str, pair.links)),
            words.say(f"pairs.{pair.kind}") if pair.kind else "—",
            str(pair.pair_class),
        )
        for pair in chain.pairs
    ]
    groups = [
        (
            ", ".join(map(str, cut.links)),
            ROMAN[cut.assur_class],
            str(len(cut.outer)),
            str(dyad_kind(cut) or "—"),
        )
        for cut in structure.groups
    ]
    return ChainFacts(
        spatial=chain.spatial,
        open=chain.is_open and not structure.is_split,
        wedge=chain.is_wedge and not chain.is_open,
        split=structure.is_split,
        figure=chain_graph(chain),
        pairs=table(heads(words, "pair", "links", "pair_kind", "class"), rows),
        counts=[n, *counts],
        counted=counted,
        drivers=chain.drivers,
        real=real,
        local=local,
        rollers=structure.rollers,
        redundant=work("q", real + local - counted, "", structure.redundant),
        passive=structure.passive,
        replaced=[ChainReplacementFacts(pair=name, link=link) for name, link in structure.replaced],
        groups=table(heads(words, "links", "class", "order", "kind"), groups) if groups else None,
        formula=equation(Name(formula_of(chain.drivers, structure.groups))),
        class_=highest_class(structure.groups),
        others=drivers_table(structure.others, words),
    )
