"""The forces sheet."""

from dataclasses import replace
from functools import cache

from drafter.drawing.blocks import Block, fixed, grid
from drafter.drawing.figure import Figure
from drafter.drawing.filling import Scales
from drafter.drawing.scales import scale_for, scale_ladder, size_ladder
from drafter.figures.linkage.arms import lever_arms, name_arms
from drafter.figures.linkage.free_bodies import body_key, free_body, links_size
from drafter.figures.linkage.hodographs import draw_hodograph, reaction_hodograph
from drafter.figures.linkage.lever import zhukovsky_lever
from drafter.figures.linkage.loads import load_curves, load_diagram
from drafter.figures.linkage.names import Names
from drafter.figures.linkage.plans import acceleration_plan, plan_size
from drafter.figures.linkage.polygons import force_polygon, polygon_size
from drafter.figures.linkage.positions import mechanism_at_design
from drafter.figures.linkage.reactions import reaction_table
from drafter.figures.linkage.scheme import swept_size
from drafter.figures.position_tables import reaction_columns
from drafter.mechanics.linkage.free_bodies import FreeBody, free_bodies
from drafter.mechanics.linkage.machine import Pace
from drafter.sheets.sheet import Topic, crowding, lay_out, spare_table


def length_key(body: FreeBody) -> str:
    return "length_" + body_key(body).replace("-", "_")


def force_key(body: FreeBody) -> str:
    return "force_" + body_key(body).replace("-", "_")


def forces_topic(names: Names, pace: Pace, acceleration_scale: float) -> Topic:
    solution = names.solution
    bodies = free_bodies(solution, solution.design.index)
    arms = name_arms(names, bodies)
    on_lever, curves = lever_arms(names, arms), load_curves(names)
    crowd = crowding(len(solution.linkage.moving))
    ladders = {
        "length": scale_ladder(swept_size(solution), 90 * crowd, 170, 400),
        "velocity": scale_ladder(
            plan_size(solution.velocities, [solution.design]),
            min(max(100, 14 * (len(on_lever) - 14)), 300),
            220,
            440,
        ),
        "load_width": size_ladder((105, 140, 200, 260), 140),
    }
    for body in bodies:
        size = max(links_size(names, body.links), swept_size(solution) / 8)
        # The sizes are a dyad's; the more links, the more there is to letter.
        share = (len(body.links) / 2) ** 0.6 if body.group else 0.45
        ladders[length_key(body)] = scale_ladder(size, 65 * share, 130 * share, 260 * share)
        share = share if body.group else 0.65
        ladders[force_key(body)] = scale_ladder(
            polygon_size(body), 65 * share, 135 * share, 280 * share
        )

    plan, wanted = solution.accelerations, solution.linkage.diagrams.reaction
    if pace.rates:
        # At the true speed the plan is another one, and may need a factor of its own.
        acceleration_scale = max(
            acceleration_scale, scale_for(plan_size(plan, [solution.design]), 280)
        )
    accelerations = acceleration_plan(names, solution.design, acceleration_scale)
    accelerations = (
        replace(accelerations, name="true-acceleration-plan") if pace.rates else accelerations
    )
    plan_block = fixed(accelerations)
    asked = [reaction_hodograph(names, pace, wanted)] if wanted else []
    if asked:
        ladders["hodograph"] = scale_ladder(asked[0].size, 60, 110, 220)
    hodographs = cache(lambda scale: [fixed(draw_hodograph(names, each, scale)) for each in asked])
    ladders["table"], values = spare_table("reaction-table", reaction_columns(names), names.words)
    table = fixed(reaction_table(names))
    mechanism = cache(lambda scale: fixed(mechanism_at_design(names, scale)))
    lever = cache(lambda scale: fixed(zhukovsky_lever(names, on_lever, scale)))
    loads = cache(lambda width: [load_diagram(names, curve, width) for curve in curves])
    load_blocks = cache(lambda width: [fixed(figure) for figure, _, _ in loads(width)])

    @cache
    def apart(number: int, scale: float) -> Figure:
        return free_body(names, bodies[number], arms, scale)

    @cache
    def polygon(number: int, scale: float) -> Figure:
        return force_polygon(names, bodies[number], scale)

    @cache
    def together(number: int, length: float, force: float) -> Block:
        return grid([apart(number, length), polygon(number, force)])

    def compose(scales: Scales) -> list[Block]:
        return [
            mechanism(scales["length"]),
            plan_block,
            *load_blocks(scales["load_width"]),
            *(
                together(k, scales[length_key(body)], scales[force_key(body)])
                for k, body in enumerate(bodies)
            ),
            lever(scales["velocity"]),
            *hodographs(scales.get("hodograph", 1.0)),
            *values(scales["table"]),
            table,
        ]

    scales, pages = lay_out(ladders, compose)
    del scales["table"]
    for curve, (_, travel, load) in zip(curves, loads(scales.pop("load_width")), strict=True):
        scales |= {f"travel_{curve.key}": travel, f"load_{curve.key}": load}
    return Topic("forces", scales | {"acceleration": acceleration_scale}, pages)
