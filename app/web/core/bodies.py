"""Limits on a request's body."""

from contextlib import suppress
from io import BytesIO
from typing import IO, Any

from flask import Request
from werkzeug.exceptions import ClientDisconnected
from werkzeug.utils import cached_property
from werkzeug.wsgi import get_input_stream

from app.services.core.errors import Invalid

MAX_BODY_BYTES = 256 * 1024
MAX_DEPTH = 32
SMALL_BYTES = 16 * 1024


def _is_too_deep(value: object) -> bool:
    level = [value]
    for _ in range(MAX_DEPTH + 1):
        containers = [each for each in level if isinstance(each, dict | list)]
        if not containers:
            return False
        level = [item for each in containers for item in (each.values() if isinstance(each, dict) else each)]
    return True


class BoundedRequest(Request):
    @cached_property
    def stream(self) -> IO[bytes]:
        """A small body is read in one piece. Werkzeug's stream would take two buffers of 64 kB to read it."""
        if not 0 < (length := self.content_length or 0) <= min(SMALL_BYTES, self.max_content_length or 0):
            return get_input_stream(self.environ, max_content_length=self.max_content_length)
        with suppress(OSError):
            if len(body := self.input_stream.read(length)) == length:
                return BytesIO(body)
        raise ClientDisconnected

    def get_json(self, *args: Any, **kwargs: Any) -> Any:
        body, value = self.get_data(), super().get_json(*args, **kwargs)
        if body.count(b"[") + body.count(b"{") > MAX_DEPTH and _is_too_deep(value):
            raise Invalid.field("body", f"is nested more than {MAX_DEPTH} deep")
        return value

    def get_data(self, *args: Any, **kwargs: Any) -> Any:
        data = super().get_data(*args, **kwargs)
        if self.content_length is None and len(data) == self.max_content_length:
            self.stream.read(1)  # a chunked body was cut off at the limit; reading on raises the 413
        return data
