"""One room per county: who may join, what they are told, and when they are put out."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from flask import Flask, current_app, request
from flask_socketio import ConnectionRefusedError, SocketIO, join_room

from app import jsonio
from app.services import boards, credentials, presence
from app.services.core.action import announced
from app.services.core.actor import EVERY_ROLE, Actor, Context
from app.services.core.errors import ServiceError
from app.web.core import access
from app.web.core.access import Access

HEARTBEAT = timedelta(seconds=10)
#: Clients send nothing but the handshake.
MAX_MESSAGE_BYTES = 4096
#: How far back each look for ended sign-ins reaches: it covers slow commits and clocks that differ.
REVOCATION_OVERLAP = timedelta(minutes=2)
MEMBERS = Access(frozenset(EVERY_ROLE), "county")


@dataclass(frozen=True, slots=True)
class Listener:
    county_id: str
    actor: Actor


class Hub:
    """The sockets of this process."""

    def __init__(self, app: Flask, async_mode: str) -> None:
        self.listeners: dict[str, Listener] = {}
        self._beat_at: datetime | None = None
        self._checked_at: datetime | None = None
        self.socketio = SocketIO(
            app,
            async_mode=async_mode,
            message_queue=app.config["SETTINGS"].redis_url,
            transports=["websocket"],  # long polling would need sticky sessions
            max_http_buffer_size=MAX_MESSAGE_BYTES,
            cors_allowed_origins="*",  # `connect` checks the origin, as the routes do
            manage_session=False,
            json=jsonio,
        )
        self.handlers = {"connect": (self._connect, MEMBERS), "disconnect": (self._disconnect, MEMBERS)}
        for event, (handler, _) in self.handlers.items():
            self.socketio.on_event(event, handler)
        app.extensions["hub"] = self

    def _connect(self, auth: object = None) -> None:
        county_id, seat = (auth.get("county"), auth.get("seat")) if isinstance(auth, dict) else (None, None)
        if not access.is_own_origin(request.headers.get("Origin"), request.host):
            raise ConnectionRefusedError("This connection came from another site.", {"code": "forbidden"})
        if not isinstance(county_id, str) or not county_id.isprintable() or not isinstance(seat, str | None):
            raise ConnectionRefusedError("auth.county must be a county's id.", {"code": "invalid"})
        try:
            actor = access.identify(seat)
            MEMBERS.check(actor, county_id)
        except ServiceError as error:
            raise ConnectionRefusedError(error.message, {"code": error.code}) from error
        sid: str = request.sid  # type: ignore[attr-defined]
        join_room(county_id)
        # Read after joining, so that no change can fall between the two.
        version = boards.version(county_id)
        self.listeners[sid] = Listener(county_id, actor)
        presence.notice(actor)
        self._heartbeat(county_id, version, access.now(), to=sid)

    def _disconnect(self, reason: object = None) -> None:
        self.listeners.pop(request.sid, None)  # type: ignore[attr-defined]

    def _heartbeat(self, county_id: str, version: int, now: datetime, to: str) -> None:
        self.socketio.emit("heartbeat", {"county": county_id, "version": version, "at": now}, to=to, ignore_queue=True)

    def tick(self, ctx: Context) -> None:
        """Called every second. It reads the database, not Redis, so it holds when Redis is down."""
        now = ctx.now
        self._drop_ended_sign_ins(now)
        if self._beat_at is None or abs(now - self._beat_at) >= HEARTBEAT:
            self._beat_at = now
            versions = boards.versions()
            listeners = list(self.listeners.values())
            for county_id in {listener.county_id for listener in listeners}:
                self._heartbeat(county_id, versions[county_id], now, to=county_id)
            for listener in listeners:
                presence.notice(listener.actor)
        presence.record_noticed(ctx)

    def _drop_ended_sign_ins(self, now: datetime) -> None:
        ended = credentials.ended_between((self._checked_at or now) - REVOCATION_OVERLAP, now)
        self._checked_at = now
        for sid, listener in list(self.listeners.items()) if ended else ():
            if listener.actor.credential_id in ended:
                if ended[listener.actor.credential_id]:
                    self.socketio.emit("revoked", {}, to=sid, ignore_queue=True)
                self.socketio.server.disconnect(sid, ignore_queue=True)


@announced.connect
def _announce(sender: object, message: jsonio.Json) -> None:
    if hub := current_app.extensions.get("hub"):
        hub.socketio.emit("changed", message, to=message["county"])
