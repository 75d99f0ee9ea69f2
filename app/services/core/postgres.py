"""PostgreSQL's connections. A round trip costs a server more than most queries do, so each is spared if it can be."""

from typing import Any

from sqlalchemy import Connection, Engine, event
from sqlalchemy.exc import DisconnectionError

from app.models.base import db

LINK = {
    "application_name": "rightdoor",
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 2,
    "tcp_user_timeout": 15_000,
    # Each query is planned for its own values: a plan kept for all of them can choose to scan years of history.
    "prepare_threshold": None,
}


def prepare(engine: Engine) -> None:
    @event.listens_for(engine, "checkout")
    def replace_if_closed(link: Any, *_: object) -> None:
        """In place of a ping. Keep-alives find a peer that has gone without a word."""
        try:
            link.pgconn.consume_input()  # the database's notice that it is closing, if there is one
            link.pgconn.consume_input()
        except engine.dialect.loaded_dbapi.OperationalError as error:
            raise DisconnectionError from error
        link.autocommit = False


@event.listens_for(db.session, "after_begin")
def _read_outside_transactions(session: object, transaction: object, connection: Connection) -> None:
    """As on SQLite, a session has a transaction only when it begins one. A read sees the last commit either way."""
    if connection.dialect.name == "postgresql":
        _link(connection).autocommit = True


def _link(connection: Connection) -> Any:
    return connection.connection.dbapi_connection


def begin_writing(connection: Connection, wait_seconds: int) -> None:
    """A server that freezes or loses its network while it holds a county's lock must not stop the others for long."""
    connection.exec_driver_sql(
        f"BEGIN; SET LOCAL lock_timeout = '{wait_seconds}s'; SET LOCAL idle_in_transaction_session_timeout = '30s'"
    )


def allow_cursors(connection: Connection) -> None:
    """Rows can be fetched in batches only inside a transaction. It ends with the session's."""
    if connection.dialect.name == "postgresql" and _link(connection).info.transaction_status.name == "IDLE":
        connection.exec_driver_sql("BEGIN READ ONLY")
