"""The last step of every way in, and the address that codes and providers lead back to."""

from flask import request
from werkzeug import Response

from app.jsonio import Json
from app.services import credentials
from app.services.core.actor import Context
from app.services.core.lookups import settings
from app.web.core import access
from app.web.core.panels import screens_of


def start_session(ctx: Context, response: Response, token: str) -> Json:
    screens = screens_of(credentials.authenticate(token, ctx.now))
    # The demo keeps a cookie for each seat, and a screen's seat is its name unless its address gives another.
    seat = request.headers.get("X-Seat", "sign-in")
    access.set_cookie(response, token, screens[0] if seat == "sign-in" else seat)
    return {"screens": screens}


def base_url() -> str:
    return settings().public_url or request.host_url.rstrip("/")
