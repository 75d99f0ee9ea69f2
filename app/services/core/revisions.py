"""Which revision of the schema a database has, and running the migrations."""

import functools
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Engine, inspect

import migrations
from app.services.core.database import begin_immediate

_MIGRATION_LOCK = 0x52446F6F72
FOLDER = Path(migrations.__file__).parent


class WrongDatabase(Exception):
    """This database cannot be used in the way that was asked."""


def alembic_config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(FOLDER).replace("%", "%%"))
    return config


@functools.cache
def _newest_first(folder: Path) -> list[str]:
    return [script.revision for script in ScriptDirectory(folder).walk_revisions()]


def head() -> str:
    return _newest_first(FOLDER)[0]


def revision(connection: Connection) -> str | None:
    """None for an empty database."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def known_revision(connection: Connection, what: str = "database") -> str | None:
    found = revision(connection)
    if found is not None and found not in _newest_first(FOLDER):
        raise WrongDatabase(
            f"This {what} is newer than this RightDoor: its schema is {found}, and the latest known here is {head()}. "
            "Install the newer release, or restore the backup that was made before the upgrade."
        )
    return found


@contextmanager
def exclusive(engine: Engine) -> Iterator[Connection]:
    """One transaction in which to change the schema. Only one runs at a time."""
    with engine.connect() as connection:
        if engine.dialect.name != "sqlite":
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
            yield connection
            connection.commit()
            return
        # SQLite alters a table by copying and dropping it, so foreign keys can only be checked at the end.
        connection.detach()
        connection.exec_driver_sql("PRAGMA foreign_keys=OFF")
        begin_immediate(connection)
        yield connection
        if broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
            raise WrongDatabase(f"A row of {broken[0]} names a missing row of {broken[2]}. Nothing was changed.")
        connection.commit()


def migrate(connection: Connection, to: str = "head") -> None:
    config = alembic_config()
    config.attributes["connection"] = connection
    command.upgrade(config, to)
