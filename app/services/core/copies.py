"""Copying a whole database, of either kind, into another. It goes by the tables that are there, not by the models.

A backup is such a copy: one SQLite file, whichever kind of database it came from.
"""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import JSON, Connection, Engine, MetaData, Table, event, func, select, text
from sqlalchemy.schema import AddConstraint, DropConstraint

from app.services.core.database import engine_for
from app.services.core.revisions import WrongDatabase, exclusive, migrate, revision

BATCH = 2000


def tables(connection: Connection) -> dict[str, Table]:
    metadata = MetaData()

    @event.listens_for(metadata, "column_reflect")
    def _keep_null(inspector: object, table: Table, column: dict[str, Any]) -> None:
        if isinstance(column["type"], JSON):
            column["type"] = JSON(none_as_null=True)

    metadata.reflect(connection)
    return {name: table for name, table in sorted(metadata.tables.items()) if name != "alembic_version"}


@contextmanager
def snapshot(engine: Engine) -> Iterator[Connection]:
    """The database as of one instant, while others go on writing."""
    with engine.connect() as connection:
        if engine.dialect.name == "sqlite":
            connection.exec_driver_sql("BEGIN")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield connection


def _in_utc(connection: Connection) -> None:
    """SQLite's times have no offset, and mean UTC."""
    if connection.dialect.name != "sqlite":
        connection.exec_driver_sql("SET LOCAL TIME ZONE 'UTC'")


def copy(source: Connection, target: Connection) -> int:
    """Into a database with no tables, inside `exclusive`. Returns the number of rows."""
    if (found := revision(source)) is None:
        raise WrongDatabase("There is no RightDoor data to copy.")
    migrate(target, found)
    _in_utc(source)
    _in_utc(target)
    theirs, total = tables(source), 0
    ours = {name: table for name, table in tables(target).items() if name in theirs}
    # With the foreign keys off, rows can come in any order. Putting them back checks every one.
    postgres = target.dialect.name != "sqlite"
    keys = [key for table in ours.values() for key in table.foreign_key_constraints] if postgres else []
    for key in keys:
        target.execute(DropConstraint(key))
    for name, table in ours.items():
        target.execute(table.delete())  # a migration may have put rows there
        total += _copy_rows(source, theirs[name], target, table)
        if postgres and (column := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(f'"{name}"', column.name)
            target.execute(select(func.setval(sequence, func.coalesce(func.max(column), 0) + 1, False)))
    for key in keys:
        target.execute(AddConstraint(key))
    if postgres:
        target.execute(text("ANALYZE"))
    return total


def _copy_rows(source: Connection, theirs: Table, target: Connection, ours: Table) -> int:
    count = 0
    for rows in source.execute(select(theirs).execution_options(yield_per=BATCH)).mappings().partitions():
        target.execute(ours.insert(), [dict(row) for row in rows])
        count += len(rows)
    return count


def back_up(engine: Engine, path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    draft.touch(mode=0o600, exist_ok=False)
    try:
        if engine.dialect.name == "sqlite":
            with engine.connect() as connection:
                connection.exec_driver_sql("VACUUM INTO ?", (str(draft),))
        else:
            with snapshot(engine) as source, engine_for(f"sqlite:///{draft}") as file, exclusive(file) as target:
                copy(source, target)
        with closing(sqlite3.connect(draft)) as written:
            written.execute("PRAGMA journal_mode=DELETE")  # one file, which can be read from a read-only disk
        with draft.open("rb") as finished:
            os.fsync(finished.fileno())
        draft.replace(path)
    finally:
        for suffix in ("", "-wal", "-shm", "-journal"):
            Path(f"{draft}{suffix}").unlink(missing_ok=True)
