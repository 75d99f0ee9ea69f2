"""Limits on a request's body."""

from typing import Any

from flask import Request

from app.services.core.errors import Invalid

MAX_BODY_BYTES = 256 * 1024
MAX_DEPTH = 32


def _is_too_deep(value: object) -> bool:
    level = [value]
    for _ in range(MAX_DEPTH + 1):
        containers = [each for each in level if isinstance(each, dict | list)]
        if not containers:
            return False
        level = [item for each in containers for item in (each.values() if isinstance(each, dict) else each)]
    return True


class BoundedRequest(Request):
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
