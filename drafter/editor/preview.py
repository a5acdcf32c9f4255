"""What the page shows of a version: its data, its problems, and one part in motion."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from drafter.editor.linkage.picture import handles, jam_picture, outline
from drafter.editor.values import cam_graphs, formula_values, load_graphs
from drafter.editor.version import Version
from drafter.editor.words import shown
from drafter.formulas.tree import Quantity
from drafter.frozen import frozen
from drafter.language import Language
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.linkage.model import Linkage
from drafter.mechanics.linkage.solution import LinkageSolution
from drafter.notation import plain
from drafter.note.given_names import meaning_of
from drafter.parts.linkage.summary import stroke_headlines
from drafter.problems import Problem, Refusal, problem
from drafter.project.solving import Solutions
from drafter.viewer.scenes import LateScene, Player, Scene, html


@frozen
class InView:
    """Which part the page shows, and which of its scenes. With no such part, it is the first."""

    part: str = ""
    scene: int = 0


def preview(version: Version, view: InView, words: Language) -> dict[str, Any]:
    """Only as much is solved as the picture needs. `review` does the rest."""
    found: dict[str, Any] = {"text": version.text, "data": None, "values": {}, "graphs": {}}
    errors: list[Problem] = []
    try:
        found["data"] = version.data
        project, problems = version.read
        errors += problems
        typed = [name for name in version.draft.parts if name in version.data]
        name = found["part"] = view.part if view.part in typed else next(iter(typed), "")
        found |= {"values": formula_values(version, words), "graphs": load_graphs(version)}
        if project and name in project.descriptions:
            _add_motion(found, Solutions(project), InView(name, view.scene), words)
    except Refusal as refused:
        errors += [each for each in refused.problems if each not in errors]
        found["jam"] = next(filter(None, (jam_picture(each, words) for each in errors)), None)
    except Exception as error:  # the edit itself must not be lost
        errors.append(problem("internal", cause=repr(error)[:200]))
    found["problems"] = _listed(version, errors, words, "error")
    return found


def _add_motion(found: dict[str, Any], solutions: Solutions, view: InView, words: Language) -> None:
    part = next(each for each in solutions.project.present if each.name == view.part)
    if isinstance(linkage := solutions.project.descriptions[part.name], Linkage):
        found["outline"] = outline(linkage)
    with solutions.placing(part):
        own = solutions.of(part)
        players = list(part.players(own, solutions, words))
        is_linkage = isinstance(own, LinkageSolution)
        headlines = stroke_headlines(own) if is_linkage else part.headlines(own, solutions)
        found["headlines"] = {part.name: _spoken(headlines, words)}
        found["picture"] = _picture(players, view.scene, words)
        if is_linkage and not found["picture"]["chosen"]:
            found["picture"]["handles"] = handles(own, players[0], words)
        if isinstance(own, CamSolution):
            found["graphs"] |= cam_graphs(own)


def _picture(players: list[Player], chosen: int, words: Language) -> dict[str, Any]:
    scenes: list[tuple[Player, Scene | LateScene]] = []
    for own in players:
        scenes += [(own, each) for each in own.scenes] + [(own, each) for each in own.late]
    if not scenes:
        return {}
    chosen = chosen if 0 <= chosen < len(scenes) else 0
    player, scene = scenes[chosen]
    titles: list[str] = []
    for own, each in scenes:
        # The counterweights' scene is a "Mechanism" too.
        title = plain(each.title)
        titles.append(words.text(f"viewer.{own.name}") if title in titles else title)
    return {
        **player.playback(words),
        **scene_data(scene.draw() if isinstance(scene, LateScene) else scene),
        "chosen": chosen,
        "titles": titles,
        "places": player.angles.tolist(),
        "slides": player.slides,
        "readings": [
            {
                "symbol": html(each.symbol),
                "unit": words.unit(each.unit),
                "texts": each.texts(words),
                "heights": each.heights * each.is_charted,
            }
            for each in [own for own in player.readings if own.is_charted] or player.readings[:4]
        ],
    }


def scene_data(scene: Scene, every: int = 1) -> dict[str, Any]:
    """A scene for the page to play, with one frame of `every` so many."""
    tracks = [[column[::every] for column in track] for track in scene.tracks]
    view = [float(each) for each in scene.view.split()]
    return {"markup": scene.markup, "view": view, "scale": scene.scale, "tracks": tracks}


def review(
    version: Version, words: Language, is_wanted: Callable[[], bool] = lambda: True
) -> dict[str, Any]:
    """Every part solved in full, for its main results and for all the errors and warnings.

    It gives way, with nothing found, once it is no longer wanted.
    """
    project, problems = version.read
    errors, warnings, headlines = [*problems], [*project.warnings] if project else [], {}
    for part in project.present if project else ():
        assert project is not None
        if not is_wanted():
            return {}
        solutions = Solutions(project)
        try:
            with solutions.placing(part):
                own = solutions.of(part)
                warnings += [solutions.placed(each, part) for each in part.warnings(own)]
                headlines[part.name] = _spoken(part.headlines(own, solutions), words)
                # Some answers are worked out, and so can be refused, only when they are reported.
                part.results(own)
        except Refusal as refused:
            errors += [each for each in refused.problems if each not in errors]
    listed = _listed(version, errors, words, "error") + _listed(version, warnings, words, "warning")
    given = project.given if project else ()
    meanings = {each.name: plain(meaning_of(each, each.quantity.unit, words)) for each in given}
    return {"problems": listed, "headlines": headlines} | ({"meanings": meanings} if given else {})


def _spoken(headlines: Mapping[str, Quantity], words: Language) -> dict[str, Any]:
    return {
        name: [words.text(f"data.{name}"), plain(words.measure(each.value, each.unit))]
        for name, each in headlines.items()
    }


def _listed(version: Version, problems: Iterable[Problem], words: Language, kind: str) -> list[Any]:
    located = (
        each if each.file or not each.key else version.draft.source.locate(each)
        for each in problems
    )
    return [shown(each, words, str(version.path), kind) for each in located]
