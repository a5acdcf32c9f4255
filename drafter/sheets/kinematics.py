"""The kinematics sheet."""

from functools import cache

from drafter.drawing.blocks import Block, fixed, series
from drafter.drawing.filling import Scales
from drafter.drawing.scales import Ladder, scale_ladder, size_ladder
from drafter.figures.captions import scale_factor
from drafter.figures.linkage.diagrams import diagram_scales, kinematic_diagrams
from drafter.figures.linkage.hodographs import draw_hodograph, velocity_hodograph
from drafter.figures.linkage.names import Names
from drafter.figures.linkage.plans import acceleration_plan, plan_size, velocity_plan
from drafter.figures.linkage.positions import plan_of_positions
from drafter.figures.linkage.scheme import swept_size
from drafter.figures.position_tables import velocity_columns
from drafter.mechanics.linkage.solution import Solution
from drafter.sheets.sheet import Topic, crowding, lay_out, spare_table


def _acceleration_ladder(solution: Solution, crowd: float) -> Ladder:
    """The design position's plan is the one that is measured, however large the others come out."""
    largest = plan_size(solution.accelerations, solution.accelerated)
    design = plan_size(solution.accelerations, [solution.design]) or largest or 1.0
    least = min(max(70, 60 * largest / design) * crowd, 250)
    suitable = max(150, 1.15 * least)
    return scale_ladder(largest, least, suitable, max(340, 2 * least))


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
        "acceleration": _acceleration_ladder(solution, crowd),
        across: scale_ladder(solution.diagrams.period * speed, 120, 175, 350),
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
    def velocities(scale: float) -> Block:
        plans = [
            velocity_plan(names, position, scale)
            for position in solution.in_order
            if position.number < solution.linkage.positions
        ]
        title, factor = words.say("sheet.velocity_plans"), scale_factor(words, "v", scale, "m/s")
        return series(plans, title, [factor])

    @cache
    def accelerations(scale: float) -> Block:
        return series([acceleration_plan(names, each, scale) for each in solution.accelerated])

    @cache
    def diagrams(time: float, height: float) -> Block:
        return fixed(kinematic_diagrams(names, diagram_scales(solution, time / speed, height)))

    def height(scales: Scales) -> float:
        """In proportion to the diagrams' length."""
        length = solution.diagrams.period * speed / scales[across]
        return min(max(scales["height"], 0.22 * length), 0.7 * length)

    def compose(scales: Scales) -> list[Block]:
        return [
            positions(scales["length"]),
            accelerations(scales["acceleration"]),
            velocities(scales["velocity"]),
            diagrams(scales[across], height(scales)),
            *hodographs(scales.get("hodograph", 1.0)),
            *table(scales["table"]),
        ]

    scales, pages = lay_out(ladders, compose)
    ordinates = diagram_scales(solution, scales[across] / speed, height(scales)).ordinates
    del scales["table"], scales["height"]
    keys = ("diagram_displacement", "diagram_velocity", "diagram_acceleration")
    return Topic("kinematics", scales | dict(zip(keys, ordinates, strict=True)), pages)
