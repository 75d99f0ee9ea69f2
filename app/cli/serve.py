"""`rightdoor serve`"""

from pathlib import Path

import click

from app.cli._shared import data_option, database, port_option, require_free_port, settings_for
from app.server.launch import become_gunicorn


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True)
@port_option
@data_option
def command(host: str, port: int, data: Path | None) -> None:
    """Run the live system."""
    settings = settings_for(data, demo=False)
    require_free_port(host, port)
    with database(settings):  # migrates here, where a refusal is one clear line and not a worker's traceback
        pass
    become_gunicorn(settings, host, port)
