"""The tables of a Word document, with their captions."""

import re
import zipfile
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import field
from xml.etree.ElementTree import Element, fromstring

from drafter.frozen import frozen
from drafter.reading.cells import Cell
from drafter.reading.runs import LOWERED_RUN, RAISED_RUN, TextRun, in_font, joined_runs
from drafter.reading.workbooks import related_parts

# What stands in a cell's text for a picture or for a formula that cannot be read.
PICTURE = "□"
# In twentieths of a point. A narrower column comes from borders that were dragged out of line.
NARROWEST = 120
# In half points. Text that is shifted less only looks uneven.
LEAST_SHIFT = 4
_CAPTION = re.compile(r"табл|table", re.IGNORECASE)
_WRAPPERS = ("sdt", "sdtContent", "customXml", "ins", "moveTo")
_UNSEEN = ("del", "moveFrom", "Fallback", "rt")
_PICTURES = ("object", "pict", "drawing", "nary", "m", "eqArr", "sPre", "limLow", "limUpp")
_SIGNS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}


@frozen
class DocumentTable:
    """One table's filled cells and merged ranges, as a Worksheet has them.

    `caption` is of the paragraphs before it, and is empty if none of them has any text.
    """

    caption: str
    cells: list[Cell] = field(default_factory=list)
    merged: list[tuple[int, ...]] = field(default_factory=list)


class WordFile:
    """An open DOCX file. It is read as it is shown, with its tracked changes accepted."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        main = dict(related_parts(archive, "").values())["officeDocument"]
        self._body = _child(fromstring(archive.read(main)), "body")
        parts = dict(related_parts(archive, main).values())
        styles, self._lists = (
            fromstring(archive.read(parts[kind])) if kind in parts else Element("none")
            for kind in ("styles", "numbering")
        )
        self._styles = {_get(each, "styleId"): _child(each, "rPr") for each in styles}
        self._counts: Counter[str] = Counter()

    def tables(self) -> list[DocumentTable]:
        found: list[DocumentTable] = []
        self._read(self._body, found)
        return found

    def _read(self, parent: Element, found: list[DocumentTable]) -> str:
        """The text of a body or a cell. Its tables are added to `found`."""
        texts: list[str] = []
        start = 0
        for each in _children(parent, "p", "tbl"):
            if _tag(each) == "p":
                number = self._list_number(each)
                texts += filter(None, [joined_runs(self._runs(each)).strip() or number])
                continue
            near = texts[start:][-2:]
            named = next((k for k, text in enumerate(near) if _CAPTION.search(text[:30])), -1)
            found.append(table := DocumentTable(" ".join(" ".join(near[named:]).split())))
            self._fill(table, each, found)
            start = len(texts)
        return "\n".join(texts)

    def _fill(self, table: DocumentTable, source: Element, found: list[DocumentTable]) -> None:
        rows = [row for row in _children(source, "tr") if row.find("{*}trPr/{*}del") is None]
        slivers = _slivers(source, rows)
        ranges: list[list[int]] = []
        above: dict[int, list[int]] = {}
        for line, row in enumerate(rows, start=1):
            here: dict[int, list[int]] = {}
            for cell, span in _spans(row):
                before, right = (k - bisect_left(slivers, k) for k in (span.start, span.stop))
                text, left = self._read(cell, found), before + 1
                if _value(cell, "tcPr", "vMerge") in ("", "continue") and left in above:
                    here[left] = above[left]
                    here[left][3] = line
                elif _value(cell, "tcPr", "hMerge") in ("", "continue") and here:
                    here[max(here)][2] = right
                else:
                    here[left] = [left, line, right, line]
                    ranges.append(here[left])
                    flaw = "cell_picture" if PICTURE in text else ""
                    table.cells.append(Cell(text, line, left, "", flaw))
            above = here
        table.merged.extend(tuple(each) for each in ranges if each[:2] != each[2:])

    def _list_number(self, paragraph: Element) -> str:
        """The number that Word prints by itself before an item of a list, as for variants."""
        name = _value(paragraph, "pPr", "numPr", "numId")
        if not name or _value(paragraph, "pPr", "numPr", "ilvl") not in (None, "0"):
            return ""
        for own in _children(self._lists, "num"):
            for shared in (
                _children(self._lists, "abstractNum") if _get(own, "numId") == name else ()
            ):
                kind = _get(shared, "abstractNumId")
                if (
                    kind == _value(own, "abstractNumId")
                    and _value(shared, "lvl", "numFmt") == "decimal"
                ):
                    anew = _value(own, "lvlOverride", "startOverride")
                    self._counts[counter := f"{kind}/{name}" if anew else kind] += 1
                    first = int(anew or _value(shared, "lvl", "start") or 0)
                    return str(first + self._counts[counter] - 1)
        return ""

    def _runs(self, parent: Element, align: str = "", font: str = "") -> Iterator[TextRun]:
        for each in parent:
            tag = _tag(each)
            if tag in _UNSEEN or tag.endswith("Pr"):
                continue
            if tag == "r":
                yield from self._run(each, align)
            elif tag == "t":
                yield in_font(each.text or "", font), align
            elif tag == "sym":
                yield in_font(chr(int(_get(each, "char"), 16)), _get(each, "font")), align
            elif tag in _SIGNS or tag in _PICTURES:
                yield _SIGNS.get(tag, PICTURE), ""
            elif tag in ("f", "rad", "d"):
                yield self._formula(each), align
            else:
                shifted = {"sub": LOWERED_RUN, "sup": RAISED_RUN}.get(tag, align)
                yield from self._runs(each, align or shifted, font)

    def _run(self, run: Element, align: str) -> Iterator[TextRun]:
        # A run of Office Math has two sets of properties.
        own = [*run.iterfind("{*}rPr"), self._styles.get(_value(run, "rPr", "rStyle") or "-")]
        looks = [each for each in own if each is not None]

        def look(name: str) -> str | None:
            return next((v for each in looks if (v := _value(each, name)) is not None), None)

        if look("vanish") in ("", "1", "true", "on"):
            return
        shift = int(found[0]) if (found := re.match(r"-?\d+", look("position") or "")) else 0
        shifted = (RAISED_RUN if shift > 0 else LOWERED_RUN) * (abs(shift) >= LEAST_SHIFT)
        font = next(filter(None, (_get(_child(each, "rFonts"), "ascii") for each in looks)), "")
        yield from self._runs(run, align or look("vertAlign") or shifted, font)

    def _formula(self, element: Element) -> str:
        """A fraction, a root or brackets of Office Math, on one line."""
        parts = [joined_runs(self._runs(each)) for each in _children(element, "num", "den", "e")]
        if _tag(element) == "f":
            # The space keeps the whole part of 1½ from its numerator.
            return " " + "/".join(p if re.fullmatch(r"[\w.,]+", p) else f"({p})" for p in parts)
        if _tag(element) == "d":
            left, right = (_value(element, "dPr", end) for end in ("begChr", "endChr"))
            return f"{left or '('}{';'.join(parts)}{right or ')'}"
        is_square = not any(text for text, _ in self._runs(_child(element, "deg")))
        return f"√({''.join(parts)})" if is_square else PICTURE


def _spans(row: Element) -> Iterator[tuple[Element, range]]:
    """A row's cells, each with the columns of the table's grid that it covers."""
    edge = int(_value(row, "trPr", "gridBefore") or 0)
    for cell in _children(row, "tc"):
        span = range(edge, edge + max(int(_value(cell, "tcPr", "gridSpan") or 1), 1))
        yield cell, span
        edge = span.stop


def _slivers(table: Element, rows: list[Element]) -> list[int]:
    """The grid's columns that are too narrow to see, and hold no cell of their own."""
    widths = (_get(each, "w") for each in _children(_child(table, "tblGrid"), "gridCol"))
    narrow = {k for k, width in enumerate(widths) if width.isdigit() and int(width) < NARROWEST}
    own = (
        span
        for row in rows
        for _, span in _spans(row)
        if narrow.issuperset(span[: len(narrow) + 1])
    )
    return sorted(narrow.difference(*own))


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _children(parent: Element, *tags: str) -> Iterator[Element]:
    for each in parent:
        if _tag(each) in tags:
            yield each
        elif _tag(each) in _WRAPPERS:
            yield from _children(each, *tags)


def _child(parent: Element, tag: str) -> Element:
    return next(_children(parent, tag), Element("none"))


def _get(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.endswith("}" + name)), "")


def _value(parent: Element, *path: str) -> str | None:
    """The value of a property: None if it is absent, and empty if it is merely switched on."""
    found = parent.find("/".join("{*}" + tag for tag in path))
    return None if found is None else _get(found, "val")
