"""Headers on every response: the content security policy, the server's time, and compression."""

import gzip

from flask import Response, g, request

from app.web.core import access

COMPRESS_FROM_BYTES = 1024
COMPRESSIBLE = ("application/json", "text/html")

FIXED = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "strict-origin-when-cross-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "geolocation=(self), camera=(), microphone=()",
}


def content_security_policy() -> str:
    # Older Safari does not count a WebSocket as 'self'. Images may also come from a county's own tile server.
    images = " ".join(["'self' data:", *g.get("image_origins", ())])
    sockets = f"{'wss' if request.is_secure else 'ws'}://{request.host}"
    return (
        f"default-src 'self'; img-src {images}; connect-src 'self' {sockets}; "
        "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
    )


def accepts_gzip() -> bool:
    return "gzip" in request.headers.get("Accept-Encoding", "")


def finish(response: Response) -> Response:
    headers = response.headers
    if request.path.startswith("/api/"):
        headers["X-Server-Time"] = str(round(access.now().timestamp() * 1000))
        headers["X-Content-Type-Options"] = "nosniff"
        headers.setdefault("Cache-Control", "no-store")
    if response.mimetype != "application/json":
        headers.update(FIXED)
        headers["Content-Security-Policy"] = content_security_policy()
    if request.is_secure:
        headers["Strict-Transport-Security"] = "max-age=31536000"
    worth_it = response.mimetype in COMPRESSIBLE and (response.content_length or 0) >= COMPRESS_FROM_BYTES
    if worth_it and accepts_gzip() and not response.direct_passthrough and "Content-Encoding" not in headers:
        response.set_data(gzip.compress(response.get_data(), 5))
        headers.update({"Content-Encoding": "gzip", "Vary": "Accept-Encoding"})
    return response
