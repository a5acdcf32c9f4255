"""Shapes into a DXF drawing that CAD programs agree on."""

from __future__ import annotations

import cmath
import io
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import field, replace
from typing import TYPE_CHECKING, Any

from drafter.drawing import dimensions, glyphs
from drafter.drawing import dxf_entities as plain
from drafter.drawing.cad_anchors import ALIGNS, choose_aligns, reach
from drafter.drawing.cad_fonts import LIBRECAD_STYLE, CadFont, cut, dimension_text
from drafter.drawing.dxf_entities import APPLICATION, Plain, PlainRuns
from drafter.drawing.dxf_pages import set_paper
from drafter.drawing.figure import Placed
from drafter.drawing.lettering import SMALL, Align
from drafter.drawing.shapes import PENS, Arc, Dimension, Hatch, Path, Shape, Solid, Text
from drafter.frozen import frozen

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.entities.dxfgfx import DXFGraphic
    from ezdxf.graphicsfactory import CreatorInterface

DIMENSION_STYLE = "GOST"
ANSI31_SPACING = 3.175
# A DIMENSION's types, each with the flag that its picture's block is its own.
LINEAR, TWO_LINE_ANGLE, RADIUS, THREE_POINT_ANGLE = 32, 34, 36, 37
NEARLY_STRAIGHT = 1e-6
DIMENSION_SETTINGS = {
    "dimtxt": SMALL,
    "dimasz": dimensions.HEAD,
    "dimexe": dimensions.OVERSHOOT,
    "dimexo": 0,
    "dimgap": dimensions.TEXT_GAP,
    "dimtad": 1,
    "dimtih": 0,
    "dimtoh": 0,
    "dimscale": 1,
    "dimlfac": 1,
}


@contextmanager
def drawing(output: io.BytesIO) -> Iterator[tuple[Drawing, PlainRuns]]:
    """An empty R2007 drawing in millimetres, saved on leaving with no date or random id."""
    # A tenth of a build's time, which only the process that writes drawings need spend.
    import ezdxf
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    options: Any = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        document = new("R2007", units=MM)
        yield document, (runs := PlainRuns(document))
        # ezdxf would add these in the order of a set, which differs from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        text = io.StringIO()
        document.write(text)
        output.write(runs.set_into(text.getvalue()).encode("utf-8"))
    finally:
        options.write_fixed_meta_data_for_testing = before


def write_sheet(figures: Sequence[Placed], paper: str, size: complex, font: CadFont) -> bytes:
    """One sheet as a DXF file, in which each figure is a named group."""
    output = io.BytesIO()
    texts = [
        (placed.offset, part)
        for placed in figures
        for shape in placed.figure.shapes
        for part in (shape.parts if isinstance(shape, Dimension) else [shape])
        if isinstance(part, Text)
    ]
    pieces = [_pieces(text, offset, font) for offset, text in texts]
    aligns = iter(choose_aligns([each for own in pieces for each in own], font))
    lettering = {
        (offset, id(text)): [(each, next(aligns)) for each in own]
        for (offset, text), own in zip(texts, pieces, strict=True)
    }
    with drawing(output) as (document, runs):
        _add_styles(document, font)
        set_paper(document, paper, size)
        for placed in figures:
            writer = _DxfWriter(
                document, runs, document.modelspace(), placed.offset, font, lettering
            )
            entities = writer.add_all(placed.figure.shapes)
            document.groups.new(placed.figure.name).extend(entities)
    return output.getvalue()


def _pieces(text: Text, offset: complex, font: CadFont) -> list[Text]:
    """A text's pieces at their places on the sheet."""
    at, box = text.at + offset, text.box.moved(offset)
    return cut(Text(at, text.text, text.height, text.role, box, text.angle, text.inscription), font)


def _add_styles(document: Drawing, font: CadFont) -> None:
    style = document.styles.add(font.style, font=font.file)
    if font.family:
        style.set_extended_font_data(font.family)
    document.appids.add(APPLICATION)
    for role, pen in PENS.items():
        if pen.linetype not in document.linetypes:
            pattern = [length * (-1) ** k for k, length in enumerate(pen.dashes)]
            document.linetypes.add(pen.linetype, [sum(pen.dashes), *pattern])
        document.layers.add(role.value, linetype=pen.linetype, lineweight=round(100 * pen.width))
    document.dimstyles.new(DIMENSION_STYLE, {**DIMENSION_SETTINGS, "dimtxsty": font.style})
    # LibreCAD draws dimensions anew, from the header.
    settings = {**DIMENSION_SETTINGS, "dimtxsty": font.style, "dimstyle": DIMENSION_STYLE}
    for name, value in {**settings, "textstyle": font.style, "lwdisplay": 1}.items():
        document.header[f"${name.upper()}"] = value


def _xy(point: complex) -> tuple[float, float]:
    # Several times as fast as rounding to five places.
    return round(point.real * 1e5) / 1e5, round(point.imag * 1e5) / 1e5


@frozen
class _DxfWriter:
    document: Drawing
    runs: PlainRuns
    space: CreatorInterface
    offset: complex
    font: CadFont
    # Each text's pieces with their alignments, by its figure's offset and its own id.
    lettering: Mapping[tuple[complex, int], list[tuple[Text, Align]]]
    entities: list[DXFGraphic] = field(default_factory=list)
    run: list[Plain] = field(default_factory=list)

    def xy(self, point: complex) -> tuple[float, float]:
        return _xy(complex(point + self.offset))

    def add_all(self, shapes: Iterable[Shape]) -> list[DXFGraphic]:
        for shape in shapes:
            self.add(shape)
        self.end_run()
        return self.entities

    def end_run(self) -> None:
        """Entities keep their order, so the plain ones go in before ezdxf makes another."""
        self.entities.extend(self.runs.add(self.space, self.run))
        self.run.clear()

    def add(self, shape: Shape) -> None:
        put, layer = self.run.append, shape.role.value
        match shape:
            case Path(points=(start, end)):
                put(plain.line(layer, self.xy(start), self.xy(end), shape.name))
            case Path():
                put(plain.polyline(layer, list(map(self.xy, shape.points)), shape.closed))
            case Text():
                for piece, align in self.lettering[self.offset, id(shape)]:
                    if self.font.has(piece.text):
                        self.write(piece, align)
                    else:
                        self.draw(piece)
            case Arc(sweep=math.tau):
                put(plain.circle(layer, self.xy(shape.center), shape.radius))
            case Arc():
                start_angle = math.degrees(shape.start) % 360
                angles = start_angle, (start_angle + math.degrees(shape.sweep)) % 360
                put(plain.arc(layer, self.xy(shape.center), shape.radius, *angles))
            case Solid():
                put(plain.triangle(layer, list(map(self.xy, shape.points))))
            case Hatch():
                self.end_run()
                self.entities.append(self.add_hatch(shape))
            case Dimension() if self.must_explode(shape):
                for part in shape.parts:
                    self.add(part)
            case Dimension():
                self.end_run()
                self.entities.append(self.add_dimension(shape))
                if _is_reflex(shape) and self.font.style == LIBRECAD_STYLE:
                    self.entities.append(self.add_picture(shape))

    def must_explode(self, shape: Dimension) -> bool:
        """Whether a program that draws dimensions anew would spoil this one.

        Any such program would set its text in a font. LibreCAD also runs a radius all the way
        from its centre, across other figures, and shows no three-point angle.
        """
        is_odd = shape.kind == "radius" or _is_reflex(shape)
        return self.font.is_outlined or (self.font.is_librecad and is_odd)

    def write(self, text: Text, align: Align) -> None:
        # Some programs go by the left end whatever the alignment, so both points are true.
        angle = math.degrees(text.angle) % 360
        point = text.at + cmath.rect(reach(text.text, text.height, align), text.angle)
        held = ALIGNS.index(align), _xy(point)
        at, height, style = _xy(text.at), round(text.height, 3), self.font.style
        self.run.append(plain.text(text.role.value, text.text, at, height, angle, style, held))

    def draw(self, character: Text) -> None:
        """A character that the font lacks: lines if it is straight, or else a block of its own."""
        layer, size = character.role.value, cmath.rect(character.height, character.angle)
        at = character.at
        if strokes := glyphs.strokes(character.text):
            self.run.extend(
                plain.line(layer, _xy(at + size * a), _xy(at + size * b)) for a, b in strokes
            )
            return
        self.end_run()
        scales = dict.fromkeys(("xscale", "yscale", "zscale"), round(character.height, 3))
        attributes = {"layer": layer, **scales, "rotation": math.degrees(character.angle) % 360}
        name = _letter_block(self.document, character.text)
        self.entities.append(self.space.add_blockref(name, _xy(at), attributes))

    def add_hatch(self, shape: Hatch) -> DXFGraphic:
        hatch = self.space.add_hatch(color=256, dxfattribs={"layer": shape.role.value})
        scale = shape.spacing / ANSI31_SPACING
        hatch.set_pattern_fill("ANSI31", color=256, angle=90 * shape.mirrored, scale=scale)
        for number, ring in enumerate(shape.rings):
            hatch.paths.add_polyline_path(map(self.xy, ring), flags=0 if number else 1)
        return hatch

    def fill(self, block: CreatorInterface, shape: Dimension) -> None:
        replace(self, space=block, entities=[], run=[]).add_all(shape.parts)

    def add_picture(self, shape: Dimension) -> DXFGraphic:
        """A copy of a dimension's picture, since LibreCAD shows no three-point angle."""
        block = self.document.blocks.new(f"ANGLE_{len(self.document.blocks)}")
        self.fill(block, shape)
        return self.space.add_blockref(block.name, (0, 0), {"layer": shape.role.value})

    def add_dimension(self, shape: Dimension) -> DXFGraphic:
        """A real DIMENSION, whose picture is the very shapes that the PDF shows."""
        block = self.document.blocks.new_anonymous_block("D")
        self.fill(block, shape)
        attributes: dict[str, Any] = {
            "layer": shape.role.value,
            "dimstyle": DIMENSION_STYLE,
            "geometry": block.name,
            "text": dimension_text(shape.text, self.font),
            "text_midpoint": self.xy(shape.text_at),
            "defpoint": self.xy(shape.through),
            "defpoint2": self.xy(shape.start),
            "defpoint3": self.xy(shape.end),
        }
        center = self.xy(shape.center)
        if shape.kind == "length":
            along = shape.end - shape.start
            attributes |= {"dimtype": LINEAR, "angle": math.degrees(cmath.phase(along))}
        elif shape.kind == "radius":
            attributes |= {"dimtype": RADIUS, "defpoint": center, "defpoint4": self.xy(shape.end)}
        elif _is_reflex(shape):
            attributes |= {"dimtype": THREE_POINT_ANGLE, "defpoint4": center}
        else:
            attributes |= {"dimtype": TWO_LINE_ANGLE, "defpoint5": self.xy(shape.through)}
            attributes |= {"defpoint2": center, "defpoint3": self.xy(shape.start)}
            attributes |= {"defpoint4": center, "defpoint": self.xy(shape.end)}
        return self.space.new_entity("DIMENSION", attributes)


def _is_reflex(shape: Dimension) -> bool:
    """Whether it is of an angle of 180° or more, which two lines cannot make."""
    if shape.kind != "angle":
        return False
    sweep = cmath.phase((shape.end - shape.center) / (shape.start - shape.center)) % math.tau
    return sweep > math.pi - NEARLY_STRAIGHT


def _letter_block(document: Drawing, character: str) -> str:
    """The name of the block of a character's filled outline, with capitals of height 1."""
    name = f"LETTER_{ord(character):04X}"
    if name not in document.blocks:
        block = document.blocks.new(name)
        for rings in glyphs.areas(character):
            hatch = block.add_hatch(color=256)
            for number, ring in enumerate(rings):
                points = list(map(_xy, ring))
                hatch.paths.add_polyline_path(points, flags=0 if number else 1)
                # A hairline keeps the letter where fills are turned off or not read.
                block.add_lwpolyline(points, "xy", close=True, dxfattribs={"lineweight": 0})
    return name
