"""Brings a database to the schema that this code expects, and keeps demo and live data apart."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import Engine

import migrations
from app.models.base import db
from app.models.county import Fact
from app.services.core.database import begin_immediate, write_transaction
from app.settings import new_secret

_MIGRATION_LOCK = 0x52446F6F72


class WrongDatabase(Exception):
    """The server must not start on this database."""


def alembic_config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(Path(migrations.__file__).parent).replace("%", "%%"))
    return config


def upgrade(engine: Engine) -> None:
    """Servers that start together take turns."""
    with engine.connect() as connection:
        if engine.dialect.name == "sqlite":
            begin_immediate(connection)
        else:
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
        config = alembic_config()
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
        connection.commit()


def fact(key: str, default: str) -> str:
    """A fact about the installation. The first server to ask settles it."""
    if (known := db.session.get(Fact, key)) is None:
        with write_transaction():
            if db.engine.dialect.name != "sqlite":
                db.session.connection().exec_driver_sql("LOCK TABLE fact IN EXCLUSIVE MODE")
            if (known := db.session.get(Fact, key)) is None:
                db.session.add(known := Fact(key=key, value=default))
    return known.value


def secret() -> str:
    return fact("secret", new_secret())


def require_mode(*, demo: bool) -> None:
    """Anyone can sign in to the demo, so a database is one or the other for life."""
    wanted = "demo" if demo else "live"
    if (found := fact("mode", wanted)) != wanted:
        raise WrongDatabase(
            f"This is a {found} database, and cannot be run as a {wanted} one. Use another --data folder."
        )
