"""A bare chain, and any split into groups, in results.json."""

from collections.abc import Sequence
from typing import Any

from drafter.mechanics.chains import ChainStructure, dyad_kind
from drafter.mechanics.topology import Cut


def cut_results(cuts: Sequence[Cut]) -> dict[str, Any]:
    groups = [
        {"links": cut.links, "class": cut.assur_class, "order": len(cut.outer)}
        | ({"kind": kind} if (kind := dyad_kind(cut)) else {})
        for cut in cuts
    ]
    return {"class": max((cut.assur_class for cut in cuts), default=1), "groups": groups}


def chain_results(structure: ChainStructure) -> dict[str, Any]:
    chain = structure.chain
    results = {
        "links": len(chain.moving),
        "pairs": {str(k): count for k, count in sorted(chain.counts.items())},
        "counted_mobility": chain.counted_mobility,
        "mobility": structure.mobility,
        "passive_constraints": structure.redundant,
        "local_freedoms": structure.local_freedoms,
    }
    if not structure.is_split:
        return results
    others = [{"driver": link, **cut_results(cuts)} for link, cuts in structure.others]
    return (
        results
        | cut_results(structure.groups)
        | {"passive_links": structure.passive, "other_drivers": others}
    )
