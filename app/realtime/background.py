"""The loops that a server runs beside its requests."""

import time

from flask import Flask

from app.realtime.hub import Hub
from app.services.core import sweeps
from app.services.core.actor import Context


def start(app: Flask) -> None:
    """Each sweep has a loop of its own, so that a slow mail server cannot hold up an expiry or the heartbeat."""
    hub: Hub = app.extensions["hub"]
    for sweep in (sweeps.Sweep(hub.tick, every_seconds=1), *sweeps.SWEEPS):
        hub.socketio.start_background_task(_repeat, app, sweep)


def _repeat(app: Flask, sweep: sweeps.Sweep) -> None:
    while True:
        with app.app_context():
            sweeps.run_guarded(sweep, Context(clock=app.config["CLOCK"]))
        time.sleep(sweep.every_seconds)
