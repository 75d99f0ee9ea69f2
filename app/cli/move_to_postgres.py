"""`rightdoor move-to-postgres`"""

from dataclasses import replace
from pathlib import Path

import click

from app.cli._databases import plain_engine, require_database
from app.cli._shared import data_option, database, settings_for
from app.services.core import recovery
from app.settings import checked_database_url


@click.command()
@click.argument("url", envvar="DATABASE_URL")
@data_option
def command(url: str, data: Path | None) -> None:
    """Move everything from SQLite to an empty PostgreSQL database. Stop the server first.

    URL is postgresql://user:password@host/database. The default is DATABASE_URL.
    """
    settings = settings_for(data, demo=False)
    settings = replace(settings, database_url=f"sqlite:///{settings.data_dir / 'rightdoor.db'}")
    try:
        if (url := checked_database_url(url, "URL")).startswith("sqlite"):
            raise ValueError("URL must name a PostgreSQL database.")
    except ValueError as error:
        raise click.ClickException(str(error)) from error
    require_database(settings.database_url)
    with database(settings):  # brings it up to date, and refuses the demo's and one that has moved
        pass
    with plain_engine(settings.database_url) as sqlite, plain_engine(url) as postgres:
        rows, saved = recovery.move(sqlite, postgres, settings.data_dir / "backups")
    click.echo(f"Moved {rows:,} rows, after a backup to {saved}.")
    click.echo("Set DATABASE_URL to the new database and start the server. Everyone stays signed in.")
