"""Copying and comparing whole databases of either kind."""

from datetime import UTC, date, datetime

from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import JSON, select

from app import models
from app.models.base import Base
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


def execute(url, statement):
    with engine_for(url) as engine, engine.begin() as connection:
        connection.exec_driver_sql(statement)


def differences_from_the_models(url):
    models.load_all()
    with engine_for(url) as engine, engine.connect() as connection:
        return compare_metadata(MigrationContext.configure(connection), Base.metadata)


_AWKWARD = {
    bool: True,
    bytes: bytes(range(256)),
    datetime: datetime(2027, 11, 7, 9, 30, 0, 123456, tzinfo=UTC),  # the hour that California's clocks repeat
    date: date(2028, 2, 29),
    float: 0.1 + 0.2,
    int: 2**31 - 9,
    str: "It's 🚑\n\\N",
}


def put_a_row_in_each_empty_table(url):
    """So that a copy is tested on every table and type of column, those added later too."""
    models.load_all()
    with engine_for(url) as engine, exclusive(engine) as connection:

        def value(column):
            for key in column.foreign_keys:
                return connection.scalar(select(key.column).limit(1))
            kind = getattr(column.type, "impl_instance", column.type)
            return {"list": [1.5, None, _AWKWARD[str]]} if isinstance(kind, JSON) else _AWKWARD[kind.python_type]

        for table in Base.metadata.sorted_tables:
            if connection.execute(select(table).limit(1)).first() is None:
                connection.execute(table.insert(), {column.name: value(column) for column in table.columns})
