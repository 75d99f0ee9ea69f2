"""The Python baselines: what Flask and Flask-SocketIO do with no sign-in, no rules and no log."""

import os
import sqlite3

from flask import Flask, request
from flask_socketio import SocketIO
from flask_sqlalchemy import SQLAlchemy
from sqlalchemy import select

from app.jsonio import Json


def _app() -> Flask:
    app = Flask(__name__)
    app.add_url_rule("/healthz", "healthz", lambda: "ok")
    return app


def emitter() -> Flask:
    app = _app()
    socketio = SocketIO(app, async_mode="gevent", transports=["websocket"])

    @app.post("/emit")
    def emit() -> Json:
        socketio.emit("changed", request.get_json())
        return {}

    return app


def selector() -> Flask:
    """One row by its primary key: through Flask-SQLAlchemy, and through the bare driver on a connection kept open."""
    app, path = _app(), os.environ["BARE_DATABASE"]
    app.config["SQLALCHEMY_DATABASE_URI"] = f"sqlite:///{path}"
    db, driver = SQLAlchemy(app), sqlite3.connect(path)
    county = db.Table("county", db.Column("id", db.Text, primary_key=True), db.Column("version", db.Integer))
    query = select(county.c.version).where(county.c.id == db.bindparam("id"))

    @app.get("/sqlalchemy/<id>")
    def by_sqlalchemy(id: str) -> Json:
        return {"version": db.session.scalar(query, {"id": id})}

    @app.get("/sqlite3/<id>")
    def by_driver(id: str) -> Json:
        return {"version": driver.execute("SELECT version FROM county WHERE id = ?", [id]).fetchall()[0][0]}

    return app
