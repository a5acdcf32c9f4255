"""The filled cells of an XLSX workbook.

The XML is read here, because openpyxl makes an object for every empty cell up to the last
one and in every merged range, and its read-only mode knows nothing of merged or hidden cells.
"""

import io
import posixpath
import re
import zipfile
from dataclasses import field
from xml.etree.ElementTree import Element, fromstring, iterparse

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from drafter.frozen import frozen
from drafter.reading.cells import Cell
from drafter.reading.runs import in_font, joined_runs
from drafter.reading.units import find_unit

_TRUE = ("1", "true")
_LITERAL = r'"([^"]*)"|\\(.)'


@frozen
class Worksheet:
    """One worksheet's filled cells, merged ranges, and hidden lines and columns.

    Lines and columns count from 1. A merged range is its left, top, right and bottom.
    """

    cells: list[Cell] = field(default_factory=list)
    merged: list[tuple[int, ...]] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)


class Workbook:
    """An open XLSX file, whose worksheets are read when asked for.

    `names` are of the visible worksheets that hold anything, the active one first.
    """

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        main = dict(related_parts(archive, "").values())["officeDocument"]
        book, parts = fromstring(archive.read(main)), related_parts(archive, main)
        active = int(_attribute(book, "{*}bookViews/{*}workbookView", "activeTab") or 0)
        self._parts: dict[str, str] = {}
        self.names: list[str] = []
        for k, sheet in enumerate(book.iterfind("{*}sheets/{*}sheet")):
            kind, part = parts[next(v for key, v in sheet.items() if key.endswith("}id"))]
            if kind == "worksheet" and re.search(rb"<(\w+:)?(v|is|f)[ >]", archive.read(part)):
                self._parts[name := sheet.attrib["name"]] = part
                if sheet.get("state", "visible") == "visible":
                    self.names.insert(0 if k == active else len(self.names), name)
        self.has_several = len(self._parts) > 1
        is_mac = _attribute(book, "{*}workbookPr", "date1904") in _TRUE
        self._epoch = MAC_EPOCH if is_mac else WINDOWS_EPOCH
        self._is_stale = _attribute(book, "{*}calcPr", "fullCalcOnLoad") in _TRUE
        by_kind = dict(parts.values())
        strings, styles = (
            fromstring(archive.read(by_kind[kind])) if kind in by_kind else Element("none")
            for kind in ("sharedStrings", "styles")
        )
        self._strings = [_rich_text(each) for each in strings.iterfind("{*}si")]
        codes = BUILTIN_FORMATS | {
            int(each.attrib["numFmtId"]): each.get("formatCode", "")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        self._formats = {
            k: _shown_as(codes.get(int(style.get("numFmtId", 0)), ""))
            for k, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        }

    def worksheet(self, name: str) -> Worksheet:
        sheet, line = Worksheet(), 0
        for _, element in iterparse(io.BytesIO(self._archive.read(self._parts[name]))):
            tag = element.tag.rpartition("}")[2]
            if tag == "row":
                line, column = int(float(element.get("r", line + 1))), 0
                if element.get("hidden") in _TRUE:
                    sheet.hidden_lines.add(line)
                for each in element.iterfind("{*}c"):
                    place = each.get("r")
                    column = coordinate_to_tuple(place)[1] if place else column + 1
                    text, flaw, exact = self._content(each) if len(each) else ("", "", False)
                    if text:
                        label = name if self.has_several else ""
                        sheet.cells.append(Cell(text, line, column, label, flaw, exact))
                element.clear()
            elif tag == "mergeCell":
                bounds = range_boundaries(element.attrib["ref"])
                whole = (1, 1, 2**14, 2**20)
                sheet.merged.append(tuple(a or b for a, b in zip(bounds, whole, strict=True)))
            elif tag == "col" and element.get("hidden") in _TRUE:
                first, last = int(element.attrib["min"]), int(element.attrib["max"])
                sheet.hidden_columns.append(range(first, last + 1))
        return sheet

    def _content(self, cell: Element) -> tuple[str, str, bool]:
        """A cell's text, its flaw, and whether it is a number."""
        kind, value, formula = cell.get("t", "n"), cell.findtext("{*}v"), cell.findtext("{*}f")
        if (inline := cell.find("{*}is")) is not None:
            return _rich_text(inline), "", False
        # A program that cannot calculate leaves no result, or a 0 and a plea to calculate again.
        if formula is not None and (
            (not value and kind != "str") or (value == "0" and self._is_stale)
        ):
            return f"={formula}", "cell_not_calculated", False
        if not value:
            return "", "", False
        if kind == "s":
            return self._strings[int(value)], "", False
        if kind == "b":
            return "TRUE" if value in _TRUE else "FALSE", "", False
        if kind != "n":
            return value, {"e": "cell_error", "d": "cell_date"}.get(kind, ""), False
        number, shown = float(value), self._formats.get(int(cell.get("s", 0)), "")
        if shown == "date":
            return self._date(number), "cell_date", False
        if shown == "percent":
            return f"{100 * number:.13g} %", "", True
        return f"{number:.15g} {shown}".strip(), "", True

    def _date(self, days: float) -> str:
        try:
            return format(from_excel(days, self._epoch), "%H:%M" if 0 <= days < 1 else "%d.%m.%Y")
        except (OverflowError, ValueError):
            return f"{days:g}"


def related_parts(archive: zipfile.ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part of an Office file that this one refers to, by its id."""
    folder, name = posixpath.split(part)
    path = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        link.attrib["Id"]: (
            posixpath.basename(link.attrib["Type"]),
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in (
            fromstring(archive.read(path)) if not part or path in archive.namelist() else ()
        )
    }


def _attribute(parent: Element, path: str, name: str) -> str | None:
    return None if (found := parent.find(path)) is None else found.get(name)


def _shown_as(code: str) -> str:
    """What a number format makes of a number: a "date", a "percent", or one with a unit."""
    code = code.split(";")[0]
    if is_date_format(code):
        return "date"
    if "%" in re.sub(rf"{_LITERAL}|[_*].", "", code):
        return "percent"
    literal = "".join(map("".join, re.findall(_LITERAL, code))).strip()
    return literal if find_unit(re.split(r"[/·*²³⁻ ]", literal)[0], strictly=True) else ""


def _rich_text(string: Element) -> str:
    """The text of a workbook's string that may be made of formatted runs."""
    runs = [(string.findtext("{*}t") or "", "")]
    for run in string.iterfind("{*}r"):
        font, align = (
            _attribute(run, f"{{*}}rPr/{{*}}{tag}", "val") for tag in ("rFont", "vertAlign")
        )
        runs.append((in_font(run.findtext("{*}t") or "", font), align or ""))
    return re.sub("_x00(0[9AD]|1F)_", "\n", joined_runs(runs))
