"""A WebSocket client of text messages. With thousands of sockets, a library would cost more than the servers do."""

import asyncio
from urllib.parse import urlsplit

SOCKET_PATH = "/socket.io/?EIO=4&transport=websocket"
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}
_TEXT = 0x81
_BUFFER = memoryview(bytearray(65_536))


def frame(text):
    """Masked with zeros, which leaves the text as it is."""
    return bytes([_TEXT, 0x80 | len(text), 0, 0, 0, 0]) + text


class Messages:
    """Turns the bytes from a server into its messages. Any frame but text is the server's goodbye, and gives b""."""

    def __init__(self):
        self._unread, self._upgraded = b"", False

    def after(self, received):
        data, found = self._unread + received, []
        if not self._upgraded and b"\r\n\r\n" in data:
            if not data.startswith(b"HTTP/1.1 101"):
                raise ConnectionError(f"the server answered {data[:1000]!r}")
            self._upgraded, data = True, data.partition(b"\r\n\r\n")[2]
        while self._upgraded and len(data) >= 2:
            start = 4 if data[1] == 126 else 10 if data[1] == 127 else 2
            end = start + (data[1] if start == 2 else int.from_bytes(data[2:start]))
            if len(data) < end:
                break
            found.append(data[start:end] if data[0] == _TEXT else b"")
            data = data[end:]
        self._unread = data
        return found


class _Client(asyncio.BufferedProtocol):
    def __init__(self, hear, closed):
        self._hear, self._closed, self._messages = hear, closed, Messages()

    def connection_made(self, transport):
        self._transport = transport

    def get_buffer(self, sizehint):
        return _BUFFER

    def buffer_updated(self, nbytes):
        try:
            for message in self._messages.after(_BUFFER[:nbytes]):
                if reply := self._hear(message):
                    self._transport.write(frame(reply))
        except Exception as error:
            self._closed.set_exception(error)
            self._transport.abort()

    def connection_lost(self, exc):
        if not self._closed.done():
            self._closed.set_result(None)


async def listen(url, headers, hear):
    """Until the socket closes or `hear(message)` raises. What `hear` returns is sent back."""
    loop, address = asyncio.get_running_loop(), urlsplit(url)
    closed = loop.create_future()
    transport, _ = await loop.create_connection(lambda: _Client(hear, closed), address.hostname, address.port)
    lines = [f"{name}: {value}" for name, value in {"Host": address.netloc, **UPGRADE, **headers}.items()]
    transport.write("\r\n".join([f"GET {SOCKET_PATH} HTTP/1.1", *lines, "", ""]).encode())
    try:
        await closed
    finally:
        transport.abort()
