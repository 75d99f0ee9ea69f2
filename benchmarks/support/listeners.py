"""Thousands of Socket.IO clients on plain sockets, which only note when a change has reached them."""

import selectors
import socket
import time
from collections.abc import Callable, Sequence
from typing import Self

from app import jsonio
from benchmarks.support import browsers
from tests.support.plain_socket import SOCKET_PATH, UPGRADE, Messages, frame
from tests.support.server import DEADLINE

JOIN_AT_ONCE = 100


class Audience:
    """The clients of one server."""

    def __init__(self, size: int) -> None:
        self.size, self.joined, self.changes = size, 0, 0
        self.last_change = b""

    def last_message(self) -> jsonio.Json:
        return jsonio.loads(self.last_change[2:])[1]


class _Listener:
    def __init__(self, link: socket.socket, audience: Audience) -> None:
        self.link, self.audience, self._messages = link, audience, Messages()

    def read(self) -> None:
        for message in self._messages.after(browsers.receive(self.link)):
            self._hear(message)

    def _hear(self, message: bytes) -> None:
        if message.startswith(b'42["changed"'):
            self.audience.changes += 1
            self.audience.last_change = message
        elif message == b"2":
            self.link.sendall(frame(b"3"))
        elif message.startswith(b"0"):
            self.link.sendall(frame(b'40{"county":"sacramento"}'))
        elif message.startswith(b"40"):
            self.audience.joined += 1
        elif not message.startswith(b'42["heartbeat"'):
            raise RuntimeError(f"the server sent {message!r}")


class Listeners:
    """One loop for the clients of every server, so that all of them answer pings while one is measured."""

    def __enter__(self) -> Self:
        self._selector = selectors.DefaultSelector()
        return self

    def __exit__(self, *_: object) -> None:
        for key in list(self._selector.get_map().values()):
            key.data.link.close()
        self._selector.close()

    def join(self, port: int, tokens: Sequence[str]) -> Audience:
        audience = Audience(0)
        for token in tokens:
            link = browsers.connect(port)
            link.sendall(browsers.request(SOCKET_PATH, token, headers=UPGRADE))
            link.settimeout(None)  # with a timeout, each read is two system calls
            self._selector.register(link, selectors.EVENT_READ, _Listener(link, audience))
            audience.size += 1
            self.until(lambda: audience.size - audience.joined < JOIN_AT_ONCE)
        self.until(lambda: audience.joined == audience.size)
        return audience

    def until(self, done: Callable[[], bool]) -> None:
        deadline = time.monotonic() + DEADLINE
        while not done():
            if time.monotonic() > deadline:
                raise TimeoutError("some clients never heard")
            for key, _ in self._selector.select(0.01):
                key.data.read()

    def idle(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        self.until(lambda: time.monotonic() >= end)

    def seconds_to_reach(self, audience: Audience, link: socket.socket, request: bytes) -> float:
        """From sending a write until the last of the audience has the whole announcement."""
        goal, began = audience.changes + audience.size, time.perf_counter()
        link.sendall(request)
        self.until(lambda: audience.changes >= goal)
        seconds = time.perf_counter() - began
        browsers.answer(link)
        return seconds
