"""Builds that several tests look into, each made once."""

import atexit
import shutil
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from unittest.mock import patch

import drafter
from tests.support import CASES
from tests.support.drawings import read_figures
from tests.support.files import load
from tests.support.linkages import random_linkage
from tests.support.notes import album_of


@dataclass
class Build:
    project: drafter.Project
    folder: Path
    results: dict

    def sheet(self, topic):
        """A topic's figures, from all of its sheets, and its scale factors."""
        sheets = [each for each in self.results["sheets"] if each["file"].endswith(f"{topic}.dxf")]
        figures = {
            k: v for each in sheets for k, v in read_figures(self.folder / each["file"]).items()
        }
        return figures, sheets[0]["scales"]


def build(project):
    project = project if isinstance(project, drafter.Project) else load(project)
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    with patch("drafter.outputs.building.draw_album", album_of):
        return Build(project, folder, drafter.build(project, folder))


@cache
def built(name):
    """A case by its name, or a random linkage by its seed."""
    if isinstance(name, int):
        return build(random_linkage(name) | {"language": ("uk", "en")[name % 2]})
    return build(drafter.load(CASES / f"{name}.toml"))
