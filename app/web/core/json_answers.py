"""JSON as Flask reads it from a request and sends it in an answer."""

from typing import Any

from flask import Response
from flask.json.provider import JSONProvider
from werkzeug.datastructures import Headers

from app import jsonio


class JsonAnswer(Response):
    """A response whose body is JSON that is already encoded."""

    def __init__(self, body: bytes) -> None:
        super().__init__(body, content_type="application/json")

    def get_wsgi_headers(self, environ: dict[str, Any]) -> Headers:
        """Werkzeug copies and checks every header again, to mend what a plain answer never has, such as a Location."""
        return self.headers if self.status_code == 200 else super().get_wsgi_headers(environ)


class Provider(JSONProvider):
    def dumps(self, obj: Any, **kwargs: Any) -> str:
        return jsonio.dumps(obj)

    def loads(self, s: str | bytes, **kwargs: Any) -> Any:
        return jsonio.loads(s)

    def response(self, *args: Any, **kwargs: Any) -> Response:
        return JsonAnswer(jsonio.encode(args[0] if len(args) == 1 else args or kwargs or None))
