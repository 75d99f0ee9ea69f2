"""One room per county: who may join, what they are told, and when they are put out."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, current_app, request
from flask_socketio import ConnectionRefusedError, SocketIO, join_room
from wsproto.frame_protocol import CloseReason

from app import jsonio, metrics
from app.realtime import lean_socket, wire
from app.realtime.rooms import Rooms, SharedRooms
from app.services import boards, credentials, presence
from app.services.core.action import announced
from app.services.core.actor import EVERY_ROLE, Actor, Context
from app.services.core.database import FAILURES
from app.services.core.errors import ServiceError
from app.services.core.lookups import get_county
from app.web.core import access, redis_link
from app.web.core.access import Access

HEARTBEAT = timedelta(seconds=10)
#: How far back each look for ended sign-ins reaches: it covers slow commits and clocks that differ.
REVOCATION_OVERLAP = timedelta(minutes=2)
MEMBERS = Access(frozenset(EVERY_ROLE), "county")


@dataclass(frozen=True, slots=True)
class Listener:
    county_id: str
    actor: Actor


def _by_path(sockets: WSGIApplication, routes: WSGIApplication) -> WSGIApplication:
    """Only a socket's request goes through Socket.IO's middleware, which makes a class for each one that it sees."""

    def call(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        return (sockets if environ.get("PATH_INFO", "").startswith("/socket.io") else routes)(environ, start_response)

    return call


class Hub:
    """The sockets of this process."""

    def __init__(self, app: Flask, async_mode: str) -> None:
        self.listeners: dict[str, Listener] = {}
        self._beat_at: datetime | None = None
        self._checked_at: datetime | None = None
        #: By county: the database's version at the last tick.
        self._stored: dict[str, int] = {}
        url = app.config["SETTINGS"].redis_url
        self.rooms = SharedRooms(url, redis_link.prefix(app)) if url else Rooms()
        self.rooms.on_change = lambda message: boards.follow(app, message)
        routes = app.wsgi_app
        self.socketio = SocketIO(
            app,
            async_mode=async_mode,
            client_manager=self.rooms,
            transports=["websocket"],  # long polling would need sticky sessions
            max_http_buffer_size=wire.MAX_MESSAGE_BYTES,
            cors_allowed_origins="*",  # `connect` checks the origin, as the routes do
            manage_session=False,
            json=jsonio,
            logger=logging.getLogger("socketio"),
            engineio_logger=logging.getLogger("engineio"),
        )
        app.wsgi_app = _by_path(sockets=app.wsgi_app, routes=routes)  # type: ignore[method-assign,assignment]
        if async_mode == "gevent":
            lean_socket.install(self.socketio.server.eio)
        self.handlers = {"connect": (self._connect, MEMBERS), "disconnect": (self._disconnect, MEMBERS)}
        for event, (handler, _) in self.handlers.items():
            self.socketio.on_event(event, handler)
        app.extensions["hub"] = self

    def start(self) -> None:
        """Socket.IO would leave Redis alone until the first socket came."""
        self.socketio.server.manager_initialized = True
        self.rooms.initialize()
        metrics.SOCKETS.set_function(lambda: len(self.listeners))

    def _connect(self, auth: object = None) -> None:
        county_id, seat = (auth.get("county"), auth.get("seat")) if isinstance(auth, dict) else (None, None)
        if not access.is_own_origin(request.headers.get("Origin"), request.host):
            raise ConnectionRefusedError("This connection came from another site.", {"code": "forbidden"})
        if not isinstance(county_id, str) or not county_id.isprintable() or not isinstance(seat, str | None):
            raise ConnectionRefusedError("auth.county must be a county's id.", {"code": "invalid"})
        try:
            actor = access.identify(seat)
            MEMBERS.check(actor, county_id)
            join_room(county_id)
            version = boards.version(county_id)  # read after joining, so that no change can fall between the two
        except ServiceError as error:
            raise ConnectionRefusedError(error.message, {"code": error.code}) from error
        except FAILURES as error:
            raise ConnectionRefusedError("The server cannot use its database.", {"code": "unavailable"}) from error
        sid: str = request.sid  # type: ignore[attr-defined]
        self.listeners[sid] = Listener(county_id, actor)
        if own_wire := request.environ.get(wire.ENVIRON_KEY):
            own_wire.signed_in()
            self.rooms.wires[sid] = own_wire
        presence.notice(actor)
        self._heartbeat(county_id, version, access.now(), to=sid)

    def _disconnect(self, reason: object = None) -> None:
        sid: str = request.sid  # type: ignore[attr-defined]
        self.listeners.pop(sid, None)
        if own_wire := self.rooms.wires.pop(sid, None):
            own_wire.expect_sign_in()

    def hang_up(self, why: str) -> None:
        """Screens mark their board as old at once, and come back by themselves."""
        for each in list(self.rooms.wires.values()):
            each.close(CloseReason.GOING_AWAY, why)

    def _heartbeat(self, county_id: str, version: int, now: datetime, to: str) -> None:
        self.socketio.emit("heartbeat", {"county": county_id, "version": version, "at": now}, to=to, ignore_queue=True)

    def tick(self, ctx: Context) -> None:
        """Called every second. It reads the database, not Redis, so it holds when Redis is down."""
        now = ctx.now
        self._drop_ended_sign_ins(now)
        earlier, self._stored = self._stored, boards.versions()
        beat = self._beat_at is None or abs(now - self._beat_at) >= HEARTBEAT
        if beat:
            self._beat_at = now
            for listener in self.listeners.values():
                presence.notice(listener.actor)
            self._drop_former_regions()
        for county_id, stored in self._stored.items():
            told = self.rooms.sequence.told.setdefault(county_id, stored)
            # Stored a tick ago and still not announced: made by a command, or by another server while Redis is down.
            if earlier.get(county_id, 0) > told:
                metrics.CATCH_UPS.inc()
                self._heartbeat(county_id, stored, now, to=county_id)
                self.rooms.pass_on(self.rooms.sequence.skip_to(county_id, stored))
            elif beat:  # a later version is still on its way, and naming it would set every screen fetching
                self._heartbeat(county_id, told, now, to=county_id)

    def _drop_ended_sign_ins(self, now: datetime) -> None:
        ended = credentials.ended_between((self._checked_at or now) - REVOCATION_OVERLAP, now)
        self._checked_at = now
        for sid, listener in list(self.listeners.items()) if ended else ():
            if listener.actor.credential_id in ended:
                if ended[listener.actor.credential_id]:
                    self.socketio.emit("revoked", {}, to=sid, ignore_queue=True)
                self.socketio.server.disconnect(sid, ignore_queue=True)

    def _drop_former_regions(self) -> None:
        for sid, listener in list(self.listeners.items()):
            region = None if listener.actor.county_id else listener.actor.region
            if region and get_county(listener.county_id).region != region:
                self.socketio.server.disconnect(sid, ignore_queue=True)


@announced.connect
def _announce(sender: object, message: jsonio.Json) -> None:
    if hub := current_app.extensions.get("hub"):
        metrics.CHANGES.inc()
        hub.socketio.emit("changed", message, to=message["county"])
    else:
        boards.follow(current_app, message)
