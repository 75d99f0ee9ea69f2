"""`rightdoor doctor`"""

from pathlib import Path

import click

from app.cli._shared import data_option, settings_for
from app.server.doctor import Level, examine

COLORS = {Level.OK: "green", Level.WARNING: "yellow", Level.PROBLEM: "red"}


@click.command()
@data_option
def command(data: Path | None) -> None:
    """Say what is wrong with this installation.

    Run it as the server's user, with the server's settings. It changes nothing, and exits with 1 if it finds a problem.
    """
    levels = []
    for finding in examine(settings_for(data)):
        levels.append(finding.level)
        click.echo(f"{click.style(f'{finding.level:8}', COLORS[finding.level])} {finding.subject:12} {finding.words}")
    click.echo(f"\nProblems: {levels.count(Level.PROBLEM)}. Warnings: {levels.count(Level.WARNING)}.")
    if Level.PROBLEM in levels:
        raise SystemExit(1)
