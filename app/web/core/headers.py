"""Headers on every response: the content security policy, the server's time, and compression."""

import re
import zlib

from flask import Flask, Request, Response, g, request
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from isal import isal_zlib

from app.web.core import access

COMPRESS_FROM_BYTES = 1024
COMPRESSIBLE = ("application/json", "text/html")
GZIP = 16 + zlib.MAX_WBITS
_QUESTION = re.compile(r"[A-Za-z0-9-]{8,64}")

FIXED = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "strict-origin-when-cross-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "geolocation=(self), camera=(), microphone=()",
}


class _PageSessions(SecureCookieSessionInterface):
    """Flask's own session serves only the single sign-on pages. The API is spared opening one."""

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        return None if request.path.startswith("/api/") else super().open_session(app, request)


def install(app: Flask) -> None:
    app.session_interface = _PageSessions()


def content_security_policy() -> str:
    # Older Safari does not count a WebSocket as 'self'. Images may also come from a county's own tile server.
    images = " ".join(["'self' data:", *g.get("image_origins", ())])
    sockets = f"{'wss' if request.is_secure else 'ws'}://{request.host}"
    return (
        f"default-src 'self'; img-src {images}; connect-src 'self' {sockets}; "
        "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
    )


def accepts_gzip() -> bool:
    return "gzip" in request.environ.get("HTTP_ACCEPT_ENCODING", "")


def _gzipped(data: bytes) -> bytes:
    """A small answer is compressed quickly. A large one, such as a policy, is worth more time on a slow link."""
    return isal_zlib.compress(data, 1, GZIP) if len(data) < 32_768 else zlib.compress(data, 5, GZIP)


def finish(response: Response) -> Response:
    asked = request._get_current_object()  # type: ignore[attr-defined]
    headers = response.headers
    # Each look among the headers goes through them all, and this is done for every answer.
    had = {name.lower(): value for name, value in headers}
    mimetype = had.get("content-type", "").partition(";")[0]
    if asked.path.startswith("/api/"):
        headers.add("X-Server-Time", str(round(access.now().timestamp() * 1000)))
        # A Wi-Fi gateway can answer in the server's place. The echo tells a screen that this answer is ours.
        if _QUESTION.fullmatch(question := asked.environ.get("HTTP_X_QUESTION", "")):
            headers["X-In-Answer-To"] = question
        if "x-content-type-options" not in had:
            headers.add("X-Content-Type-Options", "nosniff")
        if "cache-control" not in had:
            headers.add("Cache-Control", "no-store")
    if mimetype != "application/json":
        headers.update(FIXED)
        headers["Content-Security-Policy"] = content_security_policy()
    if asked.is_secure:
        headers["Strict-Transport-Security"] = "max-age=31536000"
    worth_it = mimetype in COMPRESSIBLE and int(had.get("content-length", 0)) >= COMPRESS_FROM_BYTES
    if worth_it and accepts_gzip() and not response.direct_passthrough and "content-encoding" not in had:
        response.set_data(_gzipped(response.get_data()))
        headers.add("Content-Encoding", "gzip")
        headers["Vary"] = "Accept-Encoding"
    return response
