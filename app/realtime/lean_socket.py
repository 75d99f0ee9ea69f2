"""Engine.IO's socket with one greenlet, where its own has three: the other two are much of a client's memory."""

import logging
import time
from typing import Any

import engineio.socket
import gevent
from engineio.exceptions import SocketIsClosedError
from engineio.packet import PING, Packet

from app.realtime.wire import Wire


class _Outlet:
    """In place of the queue that a writer would wait on. A wire's write never waits, so none is needed."""

    def __init__(self, wire: Wire) -> None:
        self._wire = wire

    def put(self, packet: Packet | None) -> None:
        if packet is None:
            self._wire.close()
        else:
            self._wire.send(packet.encode())

    def join(self) -> None:
        pass


class LeanSocket(engineio.socket.Socket):
    last_ping: float | None
    queue: Any

    def schedule_ping(self) -> None:
        if self.last_ping:  # else one is already on its way
            self.last_ping = None
            gevent.spawn_later(self.server.ping_interval, self._send_ping)

    def _send_ping(self) -> None:
        if not self.closing and not self.closed:
            self.last_ping = time.time()
            self.send(Packet(PING))

    def _websocket_handler(self, wire: Wire) -> None:
        self.connected = self.upgraded = True
        queued, self.queue = self.queue, _Outlet(wire)
        while not queued.empty():
            self.queue.put(queued.get())
        del queued
        try:
            while (text := wire.wait()) is not None:
                self.receive(Packet(encoded_packet=text))
        except SocketIsClosedError:
            pass
        except Exception:
            logging.getLogger(__name__).exception("a socket failed")
        self.close(wait=False, abort=True, reason=self.server.reason.TRANSPORT_CLOSE)


def install(engine: engineio.Server) -> None:
    """Engine.IO has no setting for either class."""
    engine._async = {**engine._async, "websocket": Wire}
    engineio.socket.Socket = LeanSocket
