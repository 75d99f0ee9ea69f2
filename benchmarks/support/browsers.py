"""A browser's requests on plain sockets. A client library would cost more than the servers that it is to measure."""

import re
import select
import socket
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, closing

from app import jsonio
from app.web.core.access import COOKIE
from tests.support.server import DEADLINE

HEADERS = {
    "Host": "127.0.0.1",
    "User-Agent": "Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/130.0.0.0 Mobile Safari/537.36",
    "Accept-Encoding": "gzip, deflate, br",
    "Accept-Language": "en-US,en;q=0.9",
}
_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


def request(path: str, token: str, body: object = None, headers: dict[str, str] | None = None) -> bytes:
    """A GET, or with a body a POST, signed in by cookie."""
    method, content, sent = "GET", b"", {**HEADERS, "Cookie": f"{COOKIE}={token}", **(headers or {})}
    if body is not None:
        method, content = "POST", jsonio.encode(body)
        sent |= {"Content-Type": "application/json", "Content-Length": str(len(content))}
        sent |= {"Origin": "http://127.0.0.1", "X-Requested-With": "RightDoor", "Idempotency-Key": str(uuid.uuid4())}
    lines = [f"{method} {path} HTTP/1.1", *(f"{name}: {value}" for name, value in sent.items())]
    return "\r\n".join([*lines, "", ""]).encode() + content


def connect(port: int) -> socket.socket:
    link = socket.create_connection(("127.0.0.1", port), DEADLINE)
    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return link


def receive(link: socket.socket) -> bytes:
    if not (data := link.recv(65536)):
        raise ConnectionError("the server closed a connection")
    return data


def answer(link: socket.socket) -> bytes:
    """The body of the next response. Anything but a 200 ends the benchmark, since a refusal is quick."""
    data = receive(link)
    while b"\r\n\r\n" not in data:
        data += receive(link)
    head, _, body = data.partition(b"\r\n\r\n")
    if not head.startswith(b"HTTP/1.1 200") or not (length := _LENGTH.search(head)):
        raise RuntimeError(f"the server answered {data[:1000]!r}")
    while len(body) < int(length[1]):
        body += receive(link)
    return body


def seconds_for(link: socket.socket, *requests: bytes) -> float:
    began = time.perf_counter()
    for each in requests:
        link.sendall(each)
        answer(link)
    return time.perf_counter() - began


def hammer(port: int, requests: Iterator[bytes], seconds: float, connections: int = 8) -> tuple[int, float]:
    """Keeps every connection busy. Returns the number of answers, and the seconds that they took."""
    with ExitStack() as stack:
        links = [stack.enter_context(closing(connect(port))) for _ in range(connections)]
        began, answered = time.perf_counter(), 0
        for link in links:
            link.sendall(next(requests))
        while links:
            if not (ready := select.select(links, [], [], DEADLINE)[0]):
                raise TimeoutError("the server stopped answering")
            for link in ready:
                answer(link)
                answered += 1
                if time.perf_counter() - began < seconds:
                    link.sendall(next(requests))
                else:
                    links.remove(link)
        return answered, time.perf_counter() - began
