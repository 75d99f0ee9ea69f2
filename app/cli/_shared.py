"""What several subcommands have in common."""

import socket
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from app.settings import Settings

FOLDER = click.Path(file_okay=False, path_type=Path)
data_option = click.option("--data", type=FOLDER, help="The data folder.  [default: $RIGHTDOOR_DATA, or ./data]")
port_option = click.option("--port", type=click.IntRange(1, 65535), default=8000, show_default=True)


def settings_for(data: Path | None, *, demo: bool | None = None) -> Settings:
    """With `demo` left out, a folder that the demo made is opened as the demo's."""
    try:
        settings = Settings.from_env(data, demo=bool(demo))
    except ValueError as error:
        raise click.ClickException(str(error)) from error
    return Settings.from_env(data, demo=True) if demo is None and demo_marker(settings).exists() else settings


def demo_marker(settings: Settings) -> Path:
    return settings.data_dir / "DEMO"


@contextmanager
def database(settings: Settings) -> Iterator[None]:
    """The services, with their refusals turned into a message and exit status 1."""
    from sqlalchemy.exc import DatabaseError

    from app.factory import opened
    from app.services.core.errors import ServiceError
    from app.services.core.schema import WrongDatabase

    try:
        with opened(settings):
            yield
    except (ServiceError, WrongDatabase, OSError) as error:
        raise click.ClickException(str(error)) from error
    except DatabaseError as error:
        raise click.ClickException(f"The database cannot be used: {error.orig}") from error


def require_free_port(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        raise click.ClickException(f"Cannot listen on {host} port {port}: {error.strerror}. Try --port.") from error
