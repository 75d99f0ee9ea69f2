"""The few one-row reads that nearly every request makes. Opening a session costs ten times what they do on SQLite."""

import sqlite3
from collections import namedtuple
from typing import Any

from flask import current_app
from sqlalchemy import Engine, Select, event
from sqlalchemy.dialects import sqlite

from app.models.base import db
from app.services.core.postgres import keep_plan

_SQLITE = sqlite.dialect(paramstyle="named")


class _Readers:
    """Connections that are never inside a transaction, so each read sees the latest commit of any process.

    Nothing yields during a read, so under gevent there is only ever one.
    """

    def __init__(self, engine: Engine) -> None:
        self.usable, self._engine = engine.name == "sqlite", engine
        self._idle: list[Any] = []
        event.listen(engine, "engine_disposed", self._close)

    def read(self, sql: str, values: dict[str, Any]) -> list[tuple[Any, ...]]:
        try:
            connection = self._idle.pop()
        except IndexError:
            connection = self._engine.raw_connection()
        try:
            rows = connection.dbapi_connection.execute(sql, values).fetchall()
        except sqlite3.Error:
            connection.invalidate()
            raise
        self._idle.append(connection)
        return rows

    def _close(self, _: Engine) -> None:
        while self._idle:
            self._idle.pop().invalidate()


class Lookup:
    """Nothing is cached: each call asks the database. Parameters must be text or whole numbers."""

    def __init__(self, query: Select[*tuple[Any, ...]]) -> None:
        compiled = query.compile(dialect=_SQLITE)
        self._query, self._sql = keep_plan(query), str(compiled)
        self._constants = {name: bind.value for name, bind in compiled.binds.items() if not bind.required}
        columns = query.selected_columns
        self._row: Any = namedtuple("Row", columns.keys())  # type: ignore[misc]
        types = (column.type.dialect_impl(_SQLITE).result_processor(_SQLITE, None) for column in columns)
        self._types = [(place, read) for place, read in enumerate(types) if read]

    def first(self, **values: str | int) -> Any:
        """The row, or None. Where a session is open it is used, so that an action sees its own writes."""
        extensions = current_app.extensions
        readers = extensions.get("readers") or extensions.setdefault("readers", _Readers(db.engine))
        if readers.usable and not db.session.registry.has():
            try:
                rows = readers.read(self._sql, self._constants | values)
                return self._typed(rows[0]) if rows else None
            except sqlite3.Error:
                pass  # the session then tries, and raises the error that callers know
        return db.session.connection().execute(self._query, values).first()

    def _typed(self, row: tuple[Any, ...]) -> Any:
        values = list(row)
        for place, read in self._types:
            if values[place] is not None:
                values[place] = read(values[place])
        return self._row(*values)
