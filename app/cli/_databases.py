"""For commands that work on a database as it is, without upgrading it."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

import click
from sqlalchemy import Engine
from sqlalchemy.exc import DBAPIError

from app.services.core.database import engine_for, sqlite_file
from app.services.core.errors import ServiceError
from app.services.core.revisions import WrongDatabase


def require_database(url: str) -> None:
    """A mistyped --data must not make an empty database."""
    if (file := sqlite_file(url)) and not file.exists():
        raise click.ClickException(f"There is no database at {file}. Check --data and DATABASE_URL.")


@contextmanager
def plain_engine(url: str) -> Iterator[Engine]:
    try:
        with engine_for(url) as engine:
            yield engine
    except (WrongDatabase, ServiceError, OSError, sqlite3.Error) as error:
        raise click.ClickException(str(error)) from error
    except DBAPIError as error:
        raise click.ClickException(f"The database cannot be used: {str(error.orig).splitlines()[0]}") from error
