"""Copying and comparing whole databases of either kind."""

from datetime import UTC, datetime

from sqlalchemy import select

from app.services.core import copies
from app.services.core.database import engine_for
from app.services.core.revisions import exclusive


def copy_database(source_url, target_url):
    with (
        engine_for(source_url) as source,
        engine_for(target_url) as target,
        copies.snapshot(source) as reading,
        exclusive(target) as writing,
    ):
        copies.copy(reading, writing)
    return target_url


def _comparable(value):
    return value.astimezone(UTC).replace(tzinfo=None) if isinstance(value, datetime) and value.tzinfo else value


def contents(url, *names):
    """Every row of these tables, or of all, in the order of their keys."""
    with engine_for(url) as engine, copies.snapshot(engine) as connection:
        return {
            name: [
                {column: _comparable(value) for column, value in row.items()}
                for row in connection.execute(select(table).order_by(*table.primary_key)).mappings()
            ]
            for name, table in copies.tables(connection).items()
            if name in names or not names
        }
