"""`rightdoor export`"""

from pathlib import Path

import click

from app.cli._shared import data_option, database, settings_for
from geo.counties import find_county


@click.group()
def command() -> None:
    """Write a county's data in a standard format."""


@command.command()
@click.option("--county", required=True, metavar="NAME", help="Such as sacramento or 'Santa Clara'.")
@data_option
def have(county: str, data: Path | None) -> None:
    """Print hospital availability as EDXL-HAVE 1.0."""
    from app.services import exports
    from app.services.core.actor import Context

    settings = settings_for(data)
    if (
        settings.database_url.startswith("sqlite")
        and not Path(settings.database_url.removeprefix("sqlite:///")).exists()
    ):
        raise click.ClickException(f"There is no database in {settings.data_dir}. Name its folder with --data.")
    with database(settings):
        click.echo(exports.hospital_availability(Context(), find_county(county) or county), nl=False)
