"""One WebSocket, message by message."""

import json
import struct

import websocket

from tests.support.plain_socket import SOCKET_PATH


class Socket:
    def __init__(self, url, **options):
        self.url, self.options, self.raw = url.replace("http", "ws", 1) + SOCKET_PATH, options, None

    def open(self, token=None):
        header = [f"Authorization: Bearer {token}"] if token else []
        self.raw = websocket.create_connection(self.url, timeout=60, header=header, **self.options)
        assert self.raw.recv().startswith("0{")
        return self

    def sign_in(self, token, county="sacramento"):
        self.open(token).raw.send("40" + json.dumps({"county": county}))
        while not (text := self.raw.recv()).startswith("40"):
            assert text.startswith("42"), text
        return self

    def next(self, *events):
        while True:
            text = self.raw.recv()
            assert text, "the socket was closed"
            if text == "2":
                self.raw.send("3")
            elif text.startswith(tuple(f'42["{event}"' for event in events)):
                return json.loads(text[2:])[1]

    def refusal(self):
        """The code and the reason that the server closed it with."""
        while (frame := self.raw.recv_frame()).opcode != websocket.ABNF.OPCODE_CLOSE:
            pass
        return struct.unpack("!H", frame.data[:2])[0], frame.data[2:].decode()
