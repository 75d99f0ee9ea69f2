"""A live installation, as against the demo: the four counties, on either database, and its servers."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from app.demo.seed import add_counties
from app.factory import opened
from app.services import seats
from app.services.core.action import command
from app.services.core.actor import Context
from app.settings import Settings
from tests.support.databases import contents
from tests.support.server import Server, plain_gunicorn, spawn


@command
def _take_seats(act, wanted):
    return {"tokens": [seats.take_seat(act, seats.Seat(**{"county": "sacramento"} | seat))["token"] for seat in wanted]}


class Installation:
    def __init__(self, data, database_url=None, redis_url=None, **env):
        self.data, self.servers = data, []
        self.settings = Settings(data, f"sqlite:///{data / 'rightdoor.db'}")
        self.env = {"RIGHTDOOR_WRITES_PER_MINUTE": "0", "RIGHTDOOR_METRICS_TOKEN": "metrics-token", **env}
        self.env["RIGHTDOOR_DATA"] = str(data)
        if database_url:
            self.settings, self.env["DATABASE_URL"] = replace(self.settings, database_url=database_url), database_url
        if redis_url:
            self.env["REDIS_URL"] = redis_url

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for server in self.servers:
            server.kill()

    def seed(self):
        with opened(self.settings):
            add_counties(Context())
        return self

    def tokens(self, wanted):
        with opened(self.settings):
            return _take_seats(Context(), wanted)["tokens"]

    def token(self, role, **seat):
        return self.tokens([{"role": role, **seat}])[0]

    def crews(self, count):
        return self.tokens([{"role": "crew", "unit": f"Medic {number}"} for number in range(100, 100 + count)])

    def serve(self, wait=True, command=plain_gunicorn):
        """`command=None` is `rightdoor serve`, which ends in the same gunicorn and takes twice as long to start."""
        self.servers.append(server := Server(self.data, demo=False, env=self.env, command=command))
        return server.start() if wait else server.launch()

    def rightdoor(self, *arguments, status=0):
        """Runs the command, and returns what it printed."""
        line = [sys.executable, "-m", "app.cli", *map(str, arguments), "--data", str(self.data)]
        with tempfile.TemporaryDirectory() as folder:
            returned = spawn(line, self.env, log := Path(folder, "output")).wait()
            printed = log.read_text()
        assert returned == status and "Traceback" not in printed, printed
        return printed

    def version(self, county):
        return next(row["version"] for row in self.rows("county")["county"] if row["id"] == county)

    def rows(self, *tables):
        return contents(self.settings.database_url, *tables)
