"""Socket.IO's client managers: rooms in this process, and rooms shared with other servers over Redis."""

import logging
import queue
import time
from collections.abc import Callable, Iterator
from typing import Any

import socketio

from app import jsonio, logs, metrics
from app.realtime.sequence import Sequence
from app.realtime.wire import Wire, text_frame
from app.web.core import redis_link

log = logging.getLogger(__name__)

#: Redis is pinged when it has been quiet this long, and given up when it stays quiet as long again.
QUIET_SECONDS = 2
RETRY_SECONDS = 1


class Rooms(socketio.Manager):
    """Encodes an announcement once, and writes it straight to each socket."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__()
        self.wires: dict[str, Wire] = {}
        self.sequence = Sequence()
        #: Whether other servers' changes are being heard. None with no other servers, or before the first try.
        self.up: bool | None = None
        #: Hears each change before this server's sockets do, whichever server made it.
        self.on_change: Callable[[jsonio.Json], None] = lambda message: None

    def emit(self, event: str, data: Any, namespace: str, room: str | None = None, **options: Any) -> None:
        if event == "changed":
            self.pass_on(self.sequence.take(data, wait=bool(self.up)))
        else:
            self._write(event, data, options.get("to") or room)

    def pass_on(self, changes: list[jsonio.Json]) -> None:
        for change in changes:
            self.on_change(change)
            self._write("changed", change, change["county"])

    def _write(self, event: str, data: Any, room: str | None) -> None:
        frame, wires = text_frame("42" + jsonio.dumps([event, data])), self.wires
        for sid, _ in self.get_participants("/", room):
            if wire := wires.get(sid):
                wire.write(frame)
            else:
                super().emit(event, data, "/", room=sid)


class SharedRooms(socketio.RedisManager, Rooms):
    """No request waits for Redis. What cannot be published is dropped, and other servers find it in the database."""

    def __init__(self, url: str, channel: str) -> None:
        super().__init__(url, channel=channel)
        self._client = redis_link.connect(url, timeout=QUIET_SECONDS)
        self._waiting: queue.Queue[jsonio.Json] = queue.Queue(1000)

    def initialize(self) -> None:
        super().initialize()
        self.server.start_background_task(self._publish_waiting)

    def _publish(self, data: jsonio.Json) -> None:
        if not self._waiting.full():
            self._waiting.put_nowait(data)

    def _publish_waiting(self) -> None:
        while True:
            # All at once: on a busy server, one for each round trip would fall ever further behind.
            batch = self._client.pipeline(transaction=False)
            batch.publish(self.channel, jsonio.encode(self._waiting.get()))
            while not self._waiting.empty():
                batch.publish(self.channel, jsonio.encode(self._waiting.get_nowait()))
            try:
                batch.execute()
            except redis_link.FAILURES:
                while not self._waiting.empty():  # by the time Redis is back, these would be old news
                    self._waiting.get_nowait()

    def _listen(self) -> Iterator[bytes]:
        while True:
            try:
                yield from self._subscription()
            except redis_link.FAILURES as error:
                if self.up is not False:
                    log.error("Redis is down; other servers' changes come by the database: %s", logs.describe(error))
                self._set_up(False)
                time.sleep(RETRY_SECONDS)

    def _subscription(self) -> Iterator[bytes]:
        with self._client.pubsub() as subscription:
            subscription.subscribe(self.channel)
            pinged = False
            while True:
                message = subscription.get_message(timeout=QUIET_SECONDS)
                if message is None and pinged:
                    raise TimeoutError("no answer to a ping")
                if pinged := message is None:
                    subscription.ping()
                    continue
                if self.up is False:
                    log.warning("Redis is back")
                self._set_up(True)
                if message["type"] == "message":
                    yield message["data"]

    def _set_up(self, up: bool) -> None:
        self.up = up
        metrics.REDIS_UP.set(up)
