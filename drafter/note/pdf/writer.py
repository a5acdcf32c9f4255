"""Pages onto a reportlab canvas, with links and bookmarks."""

import io

from reportlab.pdfgen.canvas import Canvas

from drafter.drawing.pdf import draw_shapes, end_page, new_canvas
from drafter.drawing.pdf_text import PlacedRun, showing
from drafter.formulas.layout import TypeBox, text_box
from drafter.note import page_rules as rules
from drafter.note.document import Document, Heading
from drafter.note.page_rules import LEFT, MM, WIDTH
from drafter.note.pdf.filling import Page
from drafter.note.pictures import Print
from drafter.reuse import once
from drafter.sheets.forms import Entries, form_2, form_2a, framed

RULE = 0.6


def write_pdf(document: Document, pages: list[Page]) -> bytes:
    """The note's pages as a PDF file."""
    words, output = document.words, io.BytesIO()
    canvas = new_canvas(output, rules.PAPER, document.title, document.people.student, words.code)
    anchors = {b: f"h{k}" for k, b in enumerate(document.blocks) if isinstance(b, Heading)}
    for number, page in enumerate(pages, start=1):
        boxes = [(complex(LEFT, y), strip.box) for y, strip in page.strips]
        if document.is_framed:
            _draw_frame(canvas, document, page, number, len(pages))
        elif number > 1:
            folio = text_box(str(number), rules.SIZE)
            corner = complex(LEFT + WIDTH - folio.width, rules.PAPER.imag * MM - 0.7 * rules.TOP)
            boxes.insert(0, (corner, folio))
        _draw_boxes(canvas, boxes)
        for y, strip in page.strips:
            if strip.picture:
                _draw_picture(canvas, strip.picture, y)
            if heading := strip.heading:
                canvas.bookmarkPage(anchors[heading], fit="XYZ", top=y + 10, left=0)
                canvas.addOutlineEntry(
                    document.entry(heading), anchors[heading], heading.kind == "section"
                )
            if strip.link:
                canvas.linkAbsolute(
                    "", anchors[strip.link], (LEFT, y - strip.height, LEFT + WIDTH, y)
                )
        end_page(canvas)
    canvas.save()
    return output.getvalue()


def _draw_frame(canvas: Canvas, document: Document, page: Page, number: int, total: int) -> None:
    words = document.words
    entries = Entries(
        words, document.people, document.title, words.text("note.name"), number, total
    )
    block = {"2": form_2, "2a": form_2a}[page.form](entries) if page.form else []
    for placed in framed(rules.PAPER, block):
        draw_shapes(canvas, placed.figure, placed.offset)


def _draw_picture(canvas: Canvas, picture: Print, top: float) -> None:
    box, zoom = picture.box, picture.zoom
    offset = complex(LEFT + WIDTH / 2, top) / MM - zoom * complex(box.center.real, box.top)
    draw_shapes(canvas, picture, offset, zoom)


def _draw_boxes(canvas: Canvas, boxes: list[tuple[complex, TypeBox]]) -> None:
    """Each box is drawn in its own axes, so that one which has only moved is not laid anew."""
    operators = [f"{RULE} w 2 J 1 j"]
    for at, box in boxes:
        runs, lines = once(_laid, box)
        text = showing(canvas, runs) if runs else ""
        operators.append(f"q 1 0 0 1 {at.real:.2f} {at.imag:.2f} cm {text} {lines} Q")
    canvas.addLiteral("\n".join(operators))


def _laid(whole: TypeBox) -> tuple[list[PlacedRun], str]:
    """A box's runs of text, and the operators of its rules."""
    runs: list[PlacedRun] = []
    lines: list[str] = []
    _lay(0j, whole, runs, lines)
    return runs, " ".join(lines)


def _lay(origin: complex, box: TypeBox, runs: list[PlacedRun], lines: list[str]) -> None:
    for offset, text, font, size, stretch in box.glyphs:
        at, upright = origin + offset, "1" if stretch == 1 else f"{stretch:.4f}"
        runs.append((f"1 0 0 {upright} {at.real:.2f} {at.imag:.2f} Tm", font, size, text))
    for rule in box.rules:
        points = [f"{(origin + z).real:.2f} {(origin + z).imag:.2f}" for z in rule]
        lines.append(f"{points[0]} m {' l '.join(points[1:])} l S")
    for offset, child in box.children:
        _lay(origin + offset, child, runs, lines)
