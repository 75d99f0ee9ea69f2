"""Attaches the services and their database to a Flask application."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime

from flask import Flask

from app import services
from app.models.base import db
from app.services.core import health, schema
from app.services.core.actor import system_clock
from app.services.core.binding import bind_database
from app.settings import Settings


def attach_database(app: Flask, settings: Settings, clock: Callable[[], datetime]) -> None:
    services.load_all()
    settings.make_data_dir()
    bind_database(app, settings, clock)
    app.extensions["health"] = health.Health()
    with app.app_context():
        schema.upgrade(db.engine, settings.data_dir / "backups")
        schema.refuse_if_moved()
        schema.require_mode(demo=settings.demo)
        app.secret_key = schema.secret()
        app.config["INSTALLATION"] = schema.installation()


@contextmanager
def opened(settings: Settings, clock: Callable[[], datetime] = system_clock) -> Iterator[Flask]:
    """The services on a migrated database, with no web server: for commands and drills.

    A running server's screens learn of what is written here within about two seconds.
    """
    app = Flask("app", static_folder=None)
    attach_database(app, settings, clock)
    with app.app_context():
        try:
            yield app
        finally:
            db.session.remove()
            db.engine.dispose()
