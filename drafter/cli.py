"""The commands."""

import sys
from collections.abc import Iterable
from pathlib import Path

import click

from drafter.api import ProjectError, explained, load
from drafter.language import system_language
from drafter.problems import Problem, Refusal, refusal
from drafter.project.model import Project
from drafter.project.schema import suggestion
from drafter.resources import starters
from drafter.results.report import report, to_json
from drafter.results.solved import solve_project

FILE = click.Path(path_type=Path)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="drafter")
def commands() -> None:
    """Course projects in the theory of mechanisms and machines."""


@commands.command()
@click.argument("file", type=FILE, required=False)
@click.option("--example", metavar="NAME", help="Build a bundled starter in place of FILE.")
@click.option("-o", "--output", type=FILE, metavar="DIR", help="Default: output/<file's stem>.")
def build(file: Path | None, example: str | None, output: Path | None) -> None:
    """Write the sheets, the note and the results."""
    from drafter.outputs.building import build_outputs

    if (file is None) == (example is None):
        raise refusal("file_or_example")
    file = file or _starter(str(example))
    project, folder = load(file), output or Path("output", file.stem)
    with explained(project):
        built = build_outputs(solve_project(project), folder)
    _warn(project, built.warnings)
    for name in built.files:
        click.echo(folder / name)


@commands.command()
@click.argument("file", type=FILE)
def solve(file: Path) -> None:
    """Print the results as JSON, and draw nothing."""
    project = load(file)
    with explained(project):
        solved = solve_project(project)
    _warn(project, solved.warnings)
    # Escaped, the JSON means the same in every console's code page.
    click.echo(to_json(report(solved), ascii_only=True), nl=False)


@commands.command()
@click.argument("name", required=False)
@click.argument("file", type=FILE, required=False)
def new(name: str | None, file: Path | None) -> None:
    """Write a commented starter file; with no NAME, list the starters."""
    if name is None:
        for starter, path in starters().items():
            summary = path.read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ")
            click.echo(f"{starter:18}{summary}")
        return
    text, file = _starter(name).read_bytes(), file or Path(f"{name}.toml")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("xb") as stream:
            stream.write(text)
    except OSError as error:
        code = "file_exists" if file.exists() else "cannot_write"
        raise Refusal(Problem(code, (), {"cause": error.strerror}, str(file))) from None
    click.echo(file)


def _starter(name: str) -> Path:
    known = starters()
    if name not in known:
        raise refusal("unknown_starter", name=name, known=list(known), hint=suggestion(name, known))
    return known[name]


def _warn(project: Project, warnings: Iterable[Problem]) -> None:
    words = system_language()
    for warning in warnings:
        text = words.message(project.source.locate(warning))
        click.echo(f"{words.text('messages.warning')}: {text}", err=True)


def main() -> None:
    try:
        with explained():
            commands(prog_name="drafter")
    except ProjectError as error:
        for line in str(error).splitlines():
            click.echo(f"{system_language().text('messages.error')}: {line}", err=True)
        sys.exit(2)
