"""The kinematics sheet."""

from functools import cache

from drafter.drawing.blocks import Block, fixed, grid
from drafter.drawing.filling import Scales
from drafter.drawing.scales import scale_ladder, size_ladder
from drafter.figures.captions import scale_factor
from drafter.figures.linkage.diagrams import diagram_scales, kinematic_diagrams
from drafter.figures.linkage.hodographs import draw_hodograph, velocity_hodograph
from drafter.figures.linkage.names import Names
from drafter.figures.linkage.plans import acceleration_plan, plan_size, velocity_plan
from drafter.figures.linkage.positions import plan_of_positions
from drafter.figures.linkage.scheme import swept_size
from drafter.figures.position_tables import velocity_columns
from drafter.sheets.sheet import Topic, crowding, lay_out, spare_table

PLANS_IN_A_BLOCK = 14


def kinematics_topic(names: Names) -> Topic:
    solution, words = names.solution, names.words
    style = solution.linkage.diagrams
    across, speed = ("angle", abs(solution.linkage.omega)) if style.against_angle else ("time", 1.0)
    crowd = crowding(len(solution.linkage.moving))
    ladders = {
        "length": scale_ladder(swept_size(solution), 110 * crowd, 290, 480),
        "velocity": scale_ladder(
            plan_size(solution.velocities, solution.positions), 50 * crowd, 115, 260
        ),
        "acceleration": scale_ladder(
            plan_size(solution.accelerations, solution.accelerated), 70 * crowd, 150, 340
        ),
        across: scale_ladder(solution.diagrams.period * speed, 120, 175, 420),
        "height": size_ladder((40, 50, 65, 85, 110, 135, 165), 70),
    }

    ladders["table"], table = spare_table("velocity-table", velocity_columns(names), words)
    asked = [velocity_hodograph(names, style.center)] if style.center else []
    if asked:
        ladders["hodograph"] = scale_ladder(asked[0].size, 60, 110, 220)
    hodographs = cache(lambda scale: [fixed(draw_hodograph(names, each, scale)) for each in asked])

    @cache
    def positions(scale: float) -> Block:
        return fixed(plan_of_positions(names, scale))

    @cache
    def velocities(scale: float) -> list[Block]:
        plans = [
            velocity_plan(names, position, scale)
            for position in solution.in_order
            if position.number < solution.linkage.positions
        ]
        most = PLANS_IN_A_BLOCK if crowd < 1.5 else PLANS_IN_A_BLOCK // 2
        size = -(-len(plans) // -(-len(plans) // most))
        title, factor = words.say("sheet.velocity_plans"), scale_factor(words, "v", scale, "m/s")
        return [grid(plans[k : k + size], title, [factor]) for k in range(0, len(plans), size)]

    @cache
    def accelerations(scale: float) -> list[Block]:
        return [fixed(acceleration_plan(names, each, scale)) for each in solution.accelerated]

    @cache
    def diagrams(time: float, height: float) -> Block:
        return fixed(kinematic_diagrams(names, diagram_scales(solution, time / speed, height)))

    def compose(scales: Scales) -> list[Block]:
        return [
            positions(scales["length"]),
            *accelerations(scales["acceleration"]),
            *velocities(scales["velocity"]),
            diagrams(scales[across], scales["height"]),
            *hodographs(scales.get("hodograph", 1.0)),
            *table(scales["table"]),
        ]

    scales, pages = lay_out(ladders, compose)
    del scales["table"]
    ordinates = diagram_scales(solution, scales[across] / speed, scales.pop("height")).ordinates
    keys = ("diagram_displacement", "diagram_velocity", "diagram_acceleration")
    return Topic("kinematics", scales | dict(zip(keys, ordinates, strict=True)), pages)
