"""Binds a Flask application to its database. Nothing is read or migrated, and no service is loaded."""

from collections.abc import Callable
from datetime import datetime

from flask import Flask

from app import models
from app.models.base import db
from app.services.core import database
from app.settings import Settings


def bind_database(app: Flask, settings: Settings, clock: Callable[[], datetime]) -> None:
    models.load_all()
    app.config.update(
        SETTINGS=settings,
        CLOCK=clock,
        SQLALCHEMY_DATABASE_URI=settings.database_url,
        SQLALCHEMY_ENGINE_OPTIONS=database.engine_options(settings.database_url),
    )
    db.init_app(app)
    with app.app_context():
        database.prepare(db.engine)
