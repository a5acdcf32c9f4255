"""Putting the page together from templates/viewer/."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import jinja2
from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from drafter.compiled import CompiledTemplates
from drafter.drawing import svg
from drafter.drawing.figure import Placed
from drafter.figures.checks import check_rows, described
from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.checks import Check
from drafter.problems import Problem
from drafter.resources import TEMPLATES
from drafter.reuse import asking, once
from drafter.sheets.album import Album
from drafter.viewer.scenes import Player, html

# All but the last of each are the editor's too. A page on disk cannot import, so they are joined.
STYLES = ("scene.css", "viewer.css")
MODULES = ("scene.js", "chart.js", "playback.js", "sheet.js", "viewer.js")
_COMPILED = CompiledTemplates(__file__)


@frozen
class Overview:
    """What the page shows above the sheets. `results` are by their phrases' names in [data]."""

    title: str
    results: Mapping[str, Quantity]
    checks: Sequence[Check]
    warnings: Sequence[Problem]
    players: Sequence[Player]


def write_page(
    overview: Overview, album: Album, files: Sequence[str], words: Language, watch_file: str = ""
) -> bytes:
    """The viewer as one file. It keeps asking any `watch_file` whether it is out of date."""
    folder, checks = TEMPLATES / "viewer", overview.checks
    players = [asking(_finished, [], each) for each in overview.players]
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(folder),
        bytecode_cache=_COMPILED,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["html"] = html
    data = ",".join(asking(_frames, [], each, words) for each in players)
    pieces = environment.get_template("index.html").generate(
        words=words,
        title=svg.legal(overview.title),
        style=Markup(svg.font_face() + _joined(STYLES)),
        script=Markup(re.sub(r"(?m)^import .*\n|^export ", "", _joined(MODULES))),
        results=[
            (meaning, words.measure(each.value, each.unit))
            for meaning, each in described(words, **overview.results)
        ],
        checks=check_rows(checks, words),
        passed=[bool(each.passed) for each in checks],
        warnings=[words.message(replace(each, file="", line=None)) for each in overview.warnings],
        players=players,
        data=Markup(f"[{data}]"),
        sheets=[(sheet, Markup(once(sheet_elements, sheet.figures))) for sheet in album.sheets],
        paper=album.paper.size,
        files=files,
        watch_file=watch_file,
    )
    return b"".join(map(str.encode, pieces))


def _finished(player: Player) -> Player:
    return replace(player, scenes=[*player.scenes, *(each.draw() for each in player.late)])


def _frames(player: Player, words: Language) -> str:
    """What the script needs of a player, as JSON."""
    data = {
        **player.playback(words),
        "tracks": [scene.tracks for scene in player.scenes],
        "readings": [
            {"texts": one.texts(words), "heights": one.heights * one.is_charted}
            for one in sorted(player.readings, key=lambda one: not one.is_charted)
        ],
    }
    return htmlsafe_json_dumps(data, separators=(",", ":"), ensure_ascii=False)


def sheet_elements(figures: Sequence[Placed]) -> str:
    """A sheet's figures as SVG."""
    return "".join(svg.elements(each.figure.shapes, each.offset) for each in figures)


def _joined(names: Sequence[str]) -> str:
    return "\n".join((TEMPLATES / "viewer" / name).read_text(encoding="utf-8") for name in names)
