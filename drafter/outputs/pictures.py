"""Drawings for the problems that a message alone explains badly."""

from collections.abc import Iterable
from dataclasses import replace

from drafter.drawing import svg
from drafter.drawing.shapes import Box
from drafter.figures.linkage.snapshots import draw_snapshot
from drafter.language import Language
from drafter.problems import Problem

GAP = 15


def illustrate(
    problems: Iterable[Problem], words: Language
) -> tuple[list[Problem], dict[str, bytes]]:
    """The problems, each with the name of its picture if it has one, and those files."""
    found, files = [], {}
    for each in problems:
        if each.views:
            links = "-".join(map(str, each.views[0].group.numbers))
            name = f"assemblies-{links}.svg" if len(each.views) > 1 else "jam.svg"
            files[name] = _side_by_side(each, words)
            each = replace(each, views=(), picture=name)
        found.append(each)
    return found, files


def _side_by_side(problem: Problem, words: Language) -> bytes:
    captions = [str(problem.values.get(key, "")) for key in ("taken", "other")]
    parts, x = [], 0.0
    corners: list[complex] = []
    for view, caption in zip(problem.views, captions, strict=False):
        figure, marked = draw_snapshot(view, caption, words)
        offset = complex(x - figure.box.left, -figure.box.top)
        parts += [
            svg.elements(figure.shapes, offset),
            f'<g color="#d2401e">{svg.elements(marked, offset)}</g>',
        ]
        corners += figure.box.moved(offset).corners
        x += figure.box.width + GAP
    return svg.write_svg("".join(parts), Box.around(corners))
