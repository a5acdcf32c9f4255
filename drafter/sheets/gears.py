"""The gear sheet: the spur pair, the planetary train, or both."""

from dataclasses import replace
from functools import partial

from drafter.figures.checks import warning_list
from drafter.figures.gears.mesh import draw_mesh, mesh_size, replacing_four_bar, sliding_plot
from drafter.figures.gears.shifts import pair_table, shift_bounds, shift_region
from drafter.figures.gears.train import draw_train, omega_plan, picture_of, train_table
from drafter.language import Language
from drafter.mechanics.gears.pair import PairSolution
from drafter.mechanics.gears.planetary import Train
from drafter.sheets.composer import Composer
from drafter.sheets.sheet import Topic


def gears_topic(pair: PairSolution | None, train: Train | None, words: Language) -> Topic:
    sheet = Composer("gears", words)
    if pair:
        mesh = pair.mesh
        sheet.add_scaled(
            "length", partial(draw_mesh, mesh, words), mesh_size(mesh), 300 if train else 400
        )
        sheet.add_plot("action", sliding_plot(mesh, words), 110, 75)
        reach = max(high - low for low, high in shift_bounds(pair))
        sheet.add_scaled("shift", partial(shift_region, pair, words), reach, 115 if train else 170)
        sheet.add_scaled(
            "four_bar_length", partial(replacing_four_bar, mesh, words), float(mesh.distance), 90
        )
        sheet.add(pair_table(pair, words))
        if pair.warnings:
            sheet.add(warning_list("gear-warnings", pair.warnings, words))
    if train is None:
        return sheet.topic()

    key = "train_length" if pair else "length"
    for draw in (draw_train, omega_plan):
        sheet.add_scaled(
            key, partial(draw, train, words), float(train.size) * train.module, 140 if pair else 300
        )
    sheet.add(train_table(train, words, large=not pair))
    topic, picture = sheet.topic(), picture_of(train)
    return replace(
        topic,
        scales=topic.scales | {"velocity": picture.velocity_scale, "omega": picture.omega_scale},
    )
