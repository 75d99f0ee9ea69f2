"""Replacing a database's contents: from a backup, or from the SQLite file that a county has outgrown."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy import Connection, Engine, create_engine, delete, insert, select, text, update
from sqlalchemy.exc import DatabaseError

from app.models.county import County, Fact
from app.services.core import copies, schema
from app.services.core.revisions import WrongDatabase, exclusive, known_revision, migrate, revision

IN_USE = "A server or another command is using this database. Stop it first. Nothing was changed."


def require_unused(engine: Engine) -> None:
    engine.dispose()
    if engine.dialect.name == "sqlite":
        with closing(sqlite3.connect(str(engine.url.database), timeout=1, isolation_level=None)) as connection:
            try:  # in WAL mode, every open connection holds a shared lock on the file
                connection.executescript("PRAGMA locking_mode=EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT")
            except sqlite3.DatabaseError as error:
                raise WrongDatabase(IN_USE if "locked" in str(error) else _damaged(engine)) from error
        return
    others = text(
        "SELECT count(*) FROM pg_stat_activity "
        "WHERE datname = current_database() AND application_name = 'rightdoor' AND pid <> pg_backend_pid()"
    )
    for _ in range(20):  # a connection that was just closed takes a moment to go
        with engine.connect() as connection:
            if not connection.scalar(others):
                return
        time.sleep(0.1)
    raise WrongDatabase(IN_USE)


def _damaged(engine: Engine) -> str:
    return f"{engine.url.database} is damaged. Move it away, with its -wal and -shm files, and restore again."


@contextmanager
def _reading(backup: Path) -> Iterator[Connection]:
    engine = create_engine(
        "sqlite://", creator=lambda: sqlite3.connect(f"{backup.resolve().as_uri()}?mode=ro", uri=True)
    )
    with engine.connect() as connection:
        try:
            whole = connection.exec_driver_sql("PRAGMA integrity_check(1)").scalar() == "ok"
            whole = whole and known_revision(connection, "backup") is not None
        except DatabaseError:
            whole = False
        if not whole:
            raise WrongDatabase(f"{backup} is damaged, or is not a RightDoor backup. Nothing was changed.")
        yield connection
    engine.dispose()


def _is_empty(engine: Engine) -> bool:
    with engine.connect() as connection:
        if revision(connection) is None:
            if copies.tables(connection):
                raise WrongDatabase("This database holds another program's tables. Give RightDoor one of its own.")
            return True
        return connection.scalar(select(County.id).limit(1)) is None and not _has_accounts(connection)


def _has_accounts(connection: Connection) -> bool:
    return connection.exec_driver_sql("SELECT 1 FROM account LIMIT 1").first() is not None


def _replace(source: Connection, target: Connection) -> int:
    cascade = "" if target.dialect.name == "sqlite" else " CASCADE"
    for name in (*copies.tables(target), "alembic_version"):
        target.exec_driver_sql(f"DROP TABLE IF EXISTS {target.dialect.identifier_preparer.quote(name)}{cascade}")
    rows = copies.copy(source, target)
    migrate(target)
    target.execute(delete(Fact).where(Fact.key.in_(("installation", "moved"))))
    return rows


def restore(engine: Engine, backup: Path, backups: Path, *, replace: bool, demo: bool) -> tuple[int, Path | None]:
    """Returns the number of rows, and where the data that they replaced was saved."""
    with _reading(backup) as source:
        mode = source.scalar(select(Fact.value).where(Fact.key == "mode"))
        if mode != ("demo" if demo else "live"):
            raise WrongDatabase(f"This is a backup of a {mode} database, and can only be restored into a {mode} one.")
        require_unused(engine)
        saved = None
        if not _is_empty(engine):
            if not replace:
                raise WrongDatabase("This database already holds data. Add --replace; it is backed up first.")
            copies.back_up(engine, saved := schema.backup_path(backups, "before-restore"))
        with exclusive(engine) as target:
            rows = _replace(source, target)
            # Screens hold versions from after the backup, and must never take one of those for the restored board.
            # No county makes a thousand changes a second, so the time in milliseconds is past them all.
            jump = time.time_ns() // 10**6
            target.execute(update(County).where(County.version < jump).values(version=jump))
    return rows, saved


def move(engine: Engine, postgres: Engine, backups: Path) -> tuple[int, Path]:
    """Returns the number of rows, and the backup that was made first."""
    require_unused(engine)
    require_unused(postgres)
    if not _is_empty(postgres):
        raise WrongDatabase("The PostgreSQL database already holds data. Move into an empty one.")
    copies.back_up(engine, saved := schema.backup_path(backups, "before-move"))
    with exclusive(engine) as source:
        with exclusive(postgres) as target:
            rows = _replace(source, target)
        source.execute(insert(Fact).values(key="moved", value=f"{datetime.now(UTC):%Y-%m-%d}"))
    return rows, saved
