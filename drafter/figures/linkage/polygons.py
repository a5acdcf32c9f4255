"""The force polygon of a group or of the crank."""

from itertools import accumulate

from drafter.drawing.figure import Figure
from drafter.drawing.lettering import LARGE
from drafter.drawing.shapes import Box, Role
from drafter.drawing.sketch import SHORTEST_VECTOR, Sketch
from drafter.figures.captions import scale_factor, short_vectors
from drafter.figures.linkage.free_bodies import body_key
from drafter.figures.linkage.names import Names, group_name, reaction
from drafter.mechanics.linkage.free_bodies import FreeBody, Push

PARTS = ("normal", "tangential", "whole", "guide")


def polygon_sides(body: FreeBody) -> list[list[Push]]:
    """The forces on each link in turn, from one outer reaction round to the other."""
    given = [[push for push in body.given if push.link == k and push.point] for k in body.links]
    if body.group is None:
        return [[*given[0], *(push for push in body.found if push.point)]]
    first = body.found_in(body.group.first, *PARTS)
    last = body.found_in(body.group.second, *reversed(PARTS))
    return [[*first, *given[0]], [*given[1], *last]]


def polygon_size(body: FreeBody) -> float:
    box = Box.around([0j, *accumulate(push.value for side in polygon_sides(body) for push in side)])
    return max(box.width / 1.25, box.height)


def force_polygon(names: Names, body: FreeBody, scale: float) -> Figure:
    words, group, sketch = names.words, body.group, Sketch()
    sides = polygon_sides(body)
    pushes = [push for side in sides for push in side]
    corners = [0j, *accumulate(push.value / scale for push in pushes)]
    vectors = [
        (tail, tip, names.push(push), Role.VECTOR)
        for tail, tip, push in zip(corners, corners[1:], pushes, strict=False)
    ]
    if group:
        # The inner reaction closes the first link's forces; each pin's parts add up to its whole.
        vectors.append((corners[len(sides[0])], 0j, reaction(group.inner, group.a), Role.THIN))
        if body.found_in(group.first, "normal"):
            vectors.append((0j, corners[2], reaction(group.first, group.a), Role.THIN))
        if body.found_in(group.second, "normal"):
            vectors.append((corners[-3], 0j, reaction(group.second, group.b), Role.THIN))

    middle, short = sum(corners[1:], 0j) / max(len(pushes), 1), []
    sketch.dot(0j)
    for tail, tip, symbol, role in sorted(vectors, key=lambda each: abs(each[1] - each[0])):
        sketch.vector(tail, tip, str(symbol), role)
        if abs(tip - tail) >= SHORTEST_VECTOR:
            sketch.label_line(tail, tip, symbol.vector, LARGE, (tail + tip) / 2 - middle)
        else:
            short.append(symbol.vector)
    if group:
        title = words.say("sheet.group_polygon", links=group_name(group))
    else:
        title = words.say("sheet.crank_polygon")
    scales = [scale_factor(words, "F", scale, "N")]
    return sketch.finish(
        f"force-polygon-{body_key(body)}", title, scales, short_vectors(words, short)
    )
