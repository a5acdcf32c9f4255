"""The document's blocks as a .docx. Its look is in the styles, so that a user can change it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, starmap

from drafter.drawing.emf import write_emf
from drafter.drawing.shapes import Box
from drafter.notation import Words, plain
from drafter.note import document as doc
from drafter.note import page_rules as rules
from drafter.note.docx.equations import office_math
from drafter.note.docx.package import Package
from drafter.note.docx.runs import (
    field,
    field_mark,
    field_start,
    paragraph,
    picture,
    run,
    runs,
    starting_page,
    twips,
)
from drafter.note.docx.sections import add_sections
from drafter.note.pdf.filling import Page
from drafter.note.pdf.pages import page_numbers
from drafter.note.pdf.strips import Strip, breakable, column_widths, contents_leading, title_strips
from drafter.note.pictures import Print
from drafter.resources import TEMPLATES
from drafter.reuse import ahead, once

HEADINGS = {"front": "FrontHeading", "section": "Heading2"}
PARAGRAPHS = {"body": "BodyText", "item": "BodyText", "flush": "Legend"}
TAB, BREAK, KEEP = "<w:r><w:tab/></w:r>", "<w:r><w:br/></w:r>", "<w:keepNext/>"
# Word puts its own wider margins into the style TableNormal, so each table states these.
CELL_MARGINS = (
    '<w:tblCellMar><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar>'
)
FONTS = "".join(
    f'<w:font w:name="{name}"><w:family w:val="roman"/><w:pitch w:val="variable"/></w:font>'
    for name in ("Times New Roman", "Cambria Math")
)
SETTINGS = (
    '<w:updateFields w:val="true"/>'
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/></m:mathPr>'
)


def write_docx(document: doc.Document, pages: list[Page]) -> bytes:
    """The note as a .docx file whose chapters start on the same pages as the PDF's.

    Its blocks stand in the PDF's order and take no more room. So a chapter cannot run longer,
    and a page break where its last page starts keeps it from running shorter.
    """
    writer = _DocxWriter(document, page_numbers(pages), len(pages))
    body = starmap(writer.block, _stretches(pages))
    package = writer.package
    styles = (TEMPLATES / "docx" / "styles.xml").read_text(encoding="utf-8")
    styles = styles.replace("{contents}", str(int(240 * contents_leading(document) / rules.SINGLE)))
    package.add_part(
        "styles", "styles", styles.replace("{language}", document.words.text("note.locale"))
    )
    package.add_part("fontTable", "fontTable", FONTS)
    package.add_part("settings", "settings", SETTINGS)
    package.add_part(
        "document", "document", chain(["<w:body>"], body, [writer.sections[1], "</w:body>"])
    )
    return package.archive(document.title, document.people.student)


def start_pictures(pages: list[Page]) -> None:
    """Offer the .docx's pictures to a second process. It starts from the last."""
    for page in reversed(pages):
        for _, strip in reversed(page.strips):
            if strip.picture:
                ahead(_metafile, strip.picture, is_urgent=True)


def _metafile(shown: Print) -> tuple[bytes, complex]:
    """A picture's file, and its size on the page."""
    own, zoom = shown.box, shown.zoom
    box = Box(own.left - 0.5, own.bottom - 0.5, own.right + 0.5, own.top + 0.5)
    return write_emf(shown.shapes, box, zoom), zoom * complex(box.width, box.height)


def _stretches(pages: list[Page]) -> Iterator[tuple[doc.Block, list[Strip], bool]]:
    """Each block as it stands on the pages, with its strips and whether it must start a page.

    A table that runs over pages comes once for each, as it goes on under a caption of its own.
    """
    found: list[tuple[doc.Block, list[Strip], bool]] = []
    for page, following in zip(pages, [*pages[1:], None], strict=True):
        is_last = following is None or _opens_chapter(following)
        for number, (_, strip) in enumerate(page.strips):
            assert strip.block
            goes_on = bool(found) and found[-1][0] is strip.block
            if goes_on and (number or not isinstance(strip.block, doc.NumberedTable)):
                found[-1][1].append(strip)
            else:
                is_forced = is_last and page is not pages[0] and not _opens_chapter(page)
                found.append((strip.block, [strip], not number and (goes_on or is_forced)))
    return iter(found)


def _opens_chapter(page: Page) -> bool:
    heading = page.strips[0][1].heading
    return heading is not None and heading.kind != "section"


class _DocxWriter:
    def __init__(
        self, document: doc.Document, numbers: Mapping[doc.Heading, int], pages: int
    ) -> None:
        self.document = document
        self.words = document.words
        self.numbers = numbers
        self.pages = pages
        self.package = Package()
        self.begun: set[doc.NumberedTable] = set()
        self.sections = add_sections(self.package, document, pages)
        self.anchors = {heading: k for k, heading in enumerate(document.listed, start=1)}

    def block(self, block: doc.Block, strips: list[Strip], starts_page: bool) -> str:
        xml = self.content(block, strips)
        return starting_page(xml) if starts_page else xml

    def content(self, block: doc.Block, strips: list[Strip]) -> str:
        match block:
            case doc.Heading():
                return self.heading(block)
            case doc.Paragraph():
                content = "".join(
                    field("NUMPAGES", self.pages)
                    if isinstance(part, doc.PageCount)
                    else runs([part])
                    for part in block.text
                )
                # LibreOffice moves a kept paragraph whole, which only a short one would do anyway.
                is_kept = strips[-1].keep_with_next and len(strips) <= 3
                return paragraph(PARAGRAPHS[block.style], content, KEEP * is_kept)
            case doc.Display():
                return self.equation(block, strips)
            case doc.Picture():
                return self.picture(block, strips[0].picture)
            case doc.NumberedTable():
                return self.tables(block, strips)
            case doc.Contents():
                return self.contents()
            case doc.TitlePage():
                return self.title_page(block)

    def heading(self, heading: doc.Heading) -> str:
        content = run(heading.numbered)
        if heading.kind == "appendix":
            label = self.words.text("note.appendix", letter=heading.number)
            content = run(label + " ") + BREAK + run(heading.text, '<w:caps w:val="0"/>')
        if k := self.anchors.get(heading):
            start = f'<w:bookmarkStart w:id="{k}" w:name="_Toc{k:06}"/>'
            content = f'{start}{content}<w:bookmarkEnd w:id="{k}"/>'
        return paragraph(HEADINGS.get(heading.kind, "Heading1"), content)

    def contents(self) -> str:
        entries, listed = [], self.document.listed
        for heading in listed:
            anchor = f"_Toc{self.anchors[heading]:06}"
            page = field(f"PAGEREF {anchor} \\h", self.numbers.get(heading, 0))
            entry = run(self.document.entry(heading)) + TAB + page
            link = f'<w:hyperlink w:anchor="{anchor}">{entry}</w:hyperlink>'
            start = field_start('TOC \\o "1-2" \\h \\z') * (heading is listed[0])
            end = field_mark("end") * (heading is listed[-1])
            entries.append(
                paragraph("TOC2" if heading.kind == "section" else "TOC1", start + link + end)
            )
        return "".join(entries)

    def equation(self, equation: doc.Display, strips: list[Strip]) -> str:
        """LibreOffice cannot break a formula, so each of its lines is one of its own."""
        lines = [
            paragraph(
                "Formula",
                f"<m:oMathPara>{once(office_math, each.row)}</m:oMathPara>",
                KEEP * each.keep_with_next + _at_least(each.height),
            )
            for each in strips
        ]
        if not equation.number:
            return "".join(lines)
        # Beside a tab Word would set it small, as in running text.
        widths = [rules.WIDTH - 45, 45]
        number = paragraph("FormulaNumber", run(f"({equation.number})"))
        return _table("TableNormal", widths, [_row(widths, ["".join(lines), number])])

    def picture(self, block: doc.Picture, shown: Print | None) -> str:
        assert shown
        emf, size = once(_metafile, shown)
        image = picture(self.package.add_image("document", emf), size, plain(block.caption))
        caption = self.words.say("note.figure", number=block.number, caption=block.caption)
        return paragraph("Figure", image) + paragraph("Caption", runs(caption))

    def tables(self, block: doc.NumberedTable, strips: list[Strip]) -> str:
        """A table for each head among the strips."""
        parts: list[tuple[doc.Grid, list[Strip]]] = []
        for strip in strips:
            if strip.grid:
                parts.append((strip.grid, []))
            elif strip.cells:
                parts[-1][1].append(strip)
        return "".join(self.table(block, *part) for part in parts)

    def table(self, block: doc.NumberedTable, grid: doc.Grid, body: list[Strip]) -> str:
        size, widths = once(column_widths, grid)
        smaller = f'<w:sz w:val="{int(2 * size)}"/>' * (size < rules.TABLE_SIZE)

        def row(cells: Sequence[Words], is_head: bool) -> str:
            return once(_table_row, tuple(cells), is_head, tuple(widths), grid.worded, smaller)

        key = "note.table_continued" if block in self.begun else "note.table"
        self.begun.add(block)
        caption = paragraph(
            "TableCaption", runs(self.words.say(key, number=block.number, caption=block.caption))
        )
        rows = [row(grid.head, True), *(row(each.cells, False) for each in body)]
        return caption + _table("TableGrid", widths, rows) + paragraph("AfterTable", "")

    def title_page(self, page: doc.TitlePage) -> str:
        """The groups of lines are spaced as in the PDF, with room left for another font."""
        strips = title_strips(page, 0.9 * rules.PAGE_HEIGHT)
        spaces = iter(strip.space for strip in strips if strip.space)
        lines = []
        for place in ("top", "title", "subject", "people", "bottom"):
            space = 0.0 if place == "top" else next(spaces, 0.0)
            style = {"title": "Title", "people": "TitlePeople"}.get(place, "TitleLine")
            for k, text in enumerate(page.lines.get(place, [()])):
                lines.append(
                    (style, runs(text), f'<w:spacing w:before="{twips(space)}"/>' * (k == 0))
                )
        *first, (style, content, spacing) = lines
        return "".join(paragraph(*line) for line in first) + paragraph(
            style, content, spacing + self.sections[0]
        )


def _table_row(
    cells: Sequence[Words], is_head: bool, widths: Sequence[float], worded: Sequence[int], size: str
) -> str:
    left = '<w:jc w:val="left"/>'
    contents = [
        paragraph(
            "TableText", runs(breakable(cell), size), KEEP if is_head else left * (k in worded)
        )
        for k, cell in enumerate(cells)
    ]
    return _row(widths, contents, "<w:tblHeader/>" * is_head)


def _at_least(height: float) -> str:
    return f'<w:spacing w:line="{twips(height)}" w:lineRule="atLeast"/>'


def _row(widths: Sequence[float], contents: Sequence[str], properties: str = "") -> str:
    cells = (
        f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>'
        f'<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'
        for width, content in zip(widths, contents, strict=True)
    )
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def _table(style: str, widths: Sequence[float], rows: Sequence[str]) -> str:
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{twips(rules.WIDTH)}" '
        f'w:type="dxa"/><w:tblLayout w:type="fixed"/>{CELL_MARGINS}</w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
