"""An id, a log line and a measurement for each request. They name the route's pattern, never its path or query."""

import functools
import logging
import random
import re
import time
from collections.abc import Callable
from typing import Any

from flask import Response, g, request

from app import logs, metrics

log = logging.getLogger("app.requests")

SLOW_SECONDS = 1
METHODS = ("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS")
#: Marks a request as a write. A read is logged only if it fails or is slow, or at the debug level.
WRITES = "rightdoor.writes"
_GIVEN_ID = re.compile(r"[A-Za-z0-9-]{8,64}")
_STARTED = "rightdoor.started"
_series = functools.cache(metrics.REQUESTS.labels)
#: Requests wait here to be counted many at once. The histogram's locks would otherwise cost each of them 5%.
_unmeasured: list[tuple[str, str, int, float]] = []
AT_ONCE = 100


def with_request_ids(wsgi_app: Callable[..., Any]) -> Callable[..., Any]:
    """A proxy's X-Request-Id is kept, so that its log and ours can be matched."""

    def call(environ: dict[str, Any], start_response: Any) -> Any:
        given = environ.get("HTTP_X_REQUEST_ID", "")
        token = logs.request_id.set(given if _GIVEN_ID.fullmatch(given) else random.randbytes(8).hex())
        environ[_STARTED] = time.perf_counter()
        try:
            return wsgi_app(environ, start_response)
        finally:
            logs.request_id.reset(token)

    return call


def measure() -> None:
    """Bring the histogram of requests up to date."""
    while _unmeasured:
        *labels, seconds = _unmeasured.pop()
        _series(*labels).observe(seconds)


def record(response: Response) -> Response:
    asked = request._get_current_object()  # type: ignore[attr-defined]
    if (started := asked.environ.get(_STARTED)) is None:
        return response
    seconds, status = time.perf_counter() - started, response.status_code
    method = asked.method if asked.method in METHODS else "other"
    route = asked.url_rule.rule if asked.url_rule else "unknown"
    response.headers.add("X-Request-Id", logs.request_id.get())
    _unmeasured.append((method, route, status, seconds))
    if len(_unmeasured) >= AT_ONCE:
        measure()
    notable = status >= 400 or seconds > SLOW_SECONDS or WRITES in asked.environ
    level = logging.ERROR if status >= 500 else logging.INFO if notable else logging.DEBUG
    if log.isEnabledFor(level):
        account = g.actor.id if "actor" in g else None
        fields = {"method": method, "route": route, "status": status, "ms": round(seconds * 1000), "account": account}
        log.log(level, "request", extra={"fields": fields})
    return response
