"""The application in this process, on the demo's four counties, with a clock that the test moves."""

import uuid
from datetime import UTC, datetime, timedelta

from app.services import credentials, seats
from app.services.core import sweeps
from app.services.core.actor import Context

START = datetime(2027, 1, 12, 18, 0, tzinfo=UTC)  # a Tuesday, 10:00 in California
CAPITOL = {"lat": 38.5766, "lon": -121.4934}
CROWDED = {
    "ed_patients": 130,
    "boarders": 30,
    "nedocs": 240,
    "administrator": "Administrator on call",
    "ed_director": "ED director on call",
    "mhoac_consulted": True,
}


class Clock:
    def __init__(self, now=START):
        self.now = now

    def __call__(self):
        return self.now

    def advance(self, **span):
        self.now += timedelta(**span)


class Caller:
    """The JSON API as one account. A call returns the body, and fails the test unless the status is `expect`."""

    def __init__(self, send, token):
        self._send, self.token = send, token

    def call(self, method, path, body=None, expect=200, key=None):
        headers = {"Authorization": f"Bearer {self.token}", "Idempotency-Key": key or str(uuid.uuid4())}
        status, answer = self._send(method, f"/api/v1{path}", body, headers)
        assert status == expect, f"{method} {path}: {status} {answer}"
        return answer

    def get(self, path, **options):
        return self.call("GET", path, **options)

    def post(self, path, body=None, **options):
        return self.call("POST", path, {} if body is None else body, **options)

    def put(self, path, body, **options):
        return self.call("PUT", path, body, **options)

    def delete(self, path, **options):
        return self.call("DELETE", path, **options)


class World:
    def __init__(self, app, clock):
        self.app, self.clock = app, clock
        self.system = Context(clock=clock)

    def services(self):
        """`with world.services():` to call services or read models directly."""
        return self.app.app_context()

    def token(self, role, county="sacramento", **seat):
        with self.services():
            return seats.take_seat(self.system, seats.Seat(county=county, role=role, **seat))["token"]

    def api(self, role, county="sacramento", **seat):
        """`seat` takes title, facility and unit. A role with posts gets its first: the MHOAC, say."""
        return Caller(self._send, self.token(role, county, **seat))

    def hospital(self, facility):
        return self.api("facility", facility=facility)

    def ctx(self, role, county="sacramento", **seat):
        token = self.token(role, county, **seat)
        with self.services():
            return Context(credentials.authenticate(token, self.clock()), self.clock)

    def sweep(self, **span):
        """Move the clock on, if asked to, and run the background work once."""
        self.clock.advance(**span)
        with self.services():
            sweeps.run_all(self.system)

    def listen(self, caller, county="sacramento"):
        """A Socket.IO client; `get_received()` gives what it was told."""
        socketio, headers = self.app.extensions["hub"].socketio, {"Authorization": f"Bearer {caller.token}"}
        return socketio.test_client(self.app, headers=headers, auth={"county": county})

    def _send(self, method, path, body, headers):
        response = self.app.test_client().open(path, method=method, json=body, headers=headers)
        return response.status_code, response.get_json() if response.is_json else response.data
