"""Closed by default: every route and socket handler says who may call it, and this enforces it."""

import hashlib
import re
from dataclasses import dataclass
from datetime import datetime
from typing import Literal
from urllib.parse import urlsplit

from flask import current_app, request
from werkzeug import Response
from werkzeug.http import parse_cookie

from app.services import credentials
from app.services.core.actor import Actor, Context, Retry, Role
from app.services.core.errors import Forbidden, Invalid, Unauthenticated
from app.services.core.lookups import get_county, get_facility, settings

COOKIE = "rightdoor"
#: Browsers keep a cookie for at most 400 days; each start of the app renews it.
COOKIE_SECONDS = 400 * 24 * 3600
SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
ANONYMOUS = Actor("Not signed in", kind="anonymous", counties=frozenset())

#: county, facility: named in the path. self: the caller's own account or scope. installation: every county at once.
Scope = Literal["county", "facility", "self", "installation", "public"]


@dataclass(frozen=True)
class Access:
    roles: frozenset[Role]
    scope: Scope

    def check(self, actor: Actor, county: str | None = None, facility: str | None = None) -> None:
        if actor.role not in self.roles:
            raise Forbidden(f"The {str(actor.role).replace('_', ' ')} role may not do this.")
        if self.scope == "installation" and actor.counties is not None:
            raise Forbidden("Only an account for the whole installation may do this.")
        if county is not None:
            if not actor.covers(county):
                raise Forbidden(f"{county!r} is not your county.", {"county": "not yours"})
            if county != actor.county_id:
                get_county(county)
        if facility is None or facility == actor.facility_id:
            return
        if actor.role == Role.FACILITY or not actor.covers(get_facility(facility).county_id):
            raise Forbidden(f"{facility!r} is not your hospital.", {"hospital": "not yours"})


def now() -> datetime:
    return current_app.config["CLOCK"]()


def cookie_name(seat: str | None = None) -> str:
    """The demo gives each seat a cookie of its own, so that phone, tablet and desk can share one browser."""
    if not settings().demo:
        return COOKIE
    seat = seat or request.headers.get("X-Seat") or request.args.get("seat") or ""
    return f"{COOKIE}-demo-{seat if re.fullmatch(r'[A-Za-z0-9_.-]{1,60}', seat) else ''}"


def set_cookie(response: Response, token: str, seat: str | None = None) -> None:
    secure = request.is_secure or (settings().public_url or "").startswith("https:")
    response.set_cookie(cookie_name(seat), token, COOKIE_SECONDS, httponly=True, samesite="Lax", secure=secure)


def bearer_token() -> str | None:
    scheme, _, token = request.environ.get("HTTP_AUTHORIZATION", "").partition(" ")
    return token.strip() if scheme.lower() == "bearer" else None


def identify(seat: str | None = None) -> Actor:
    token = bearer_token() or parse_cookie(request.environ).get(cookie_name(seat))
    if not token:
        raise Unauthenticated("Sign in to go on.")
    return credentials.authenticate(token, now())


def is_own_origin(origin: str | None, host: str) -> bool:
    """No Origin header means no browser, and so no cookie sent behind the user's back."""
    if origin is None:
        return True
    try:
        return origin == settings().public_url or urlsplit(origin).netloc == host
    except ValueError:
        return False


def refuse_forgery() -> None:
    """CSRF. Another site cannot add a header without a preflight, which is never granted. Unlike a token, a header
    does not expire while a write waits in a phone's outbox."""
    environ = request.environ
    if request.method in SAFE_METHODS or bearer_token():
        return
    if environ.get("HTTP_X_REQUESTED_WITH") != "RightDoor":
        raise Forbidden("A write needs a bearer token, or the header X-Requested-With: RightDoor.")
    if not is_own_origin(environ.get("HTTP_ORIGIN"), request.host):
        raise Forbidden("This request came from another site. Behind a proxy, set RIGHTDOOR_URL.")


def retry_of_request() -> Retry | None:
    key = request.headers.get("Idempotency-Key")
    if key is None or request.method in SAFE_METHODS:
        return None
    if not re.fullmatch(r"[A-Za-z0-9_.:-]{8,100}", key):
        raise Invalid.field("Idempotency-Key", "must be 8 to 100 letters, digits or dashes, such as a UUID")
    digest = hashlib.sha256(f"{key} {request.method} {request.path} ".encode())  # salted with the key
    if request.mimetype == "multipart/form-data":  # its boundary differs on each try, so its parts are read instead
        digest.update(repr(sorted(request.form.items(multi=True))).encode())
        for name, upload in request.files.items(multi=True):
            digest.update(name.encode() + hashlib.file_digest(upload.stream, "sha256").digest())  # type: ignore[call-overload]
            upload.stream.seek(0)
    else:
        digest.update(request.get_data())
    return Retry(key, digest.hexdigest())


def context(actor: Actor, retry: Retry | None = None) -> Context:
    return Context(actor, current_app.config["CLOCK"], retry)
