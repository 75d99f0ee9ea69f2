"""Puts the application together."""

from collections.abc import Callable
from datetime import datetime
from importlib.metadata import version
from typing import Any

from apiflask import APIFlask
from flask import request
from werkzeug.exceptions import NotFound
from werkzeug.middleware.proxy_fix import ProxyFix
from werkzeug.routing import IntegerConverter, Map

from app.discovery import import_all
from app.realtime.hub import Hub
from app.services.core import sealing
from app.services.core.actor import system_clock
from app.services.core.attachment import attach_database, opened
from app.services.core.heavy.helpers import Helpers
from app.settings import Settings
from app.web.core import headers, json_answers, telemetry
from app.web.core.bodies import MAX_BODY_BYTES, BoundedRequest
from app.web.core.routes import Routes

__all__ = ["create_app", "opened"]


class _Application(APIFlask):
    def ensure_sync(self, func: Callable[..., Any]) -> Callable[..., Any]:
        """Nothing here is a coroutine, and Flask would look seven times in each request."""
        return func


class _RowId(IntegerConverter):
    """A larger number would overflow the database's integer."""

    def __init__(self, url_map: Map) -> None:
        super().__init__(url_map, max=2**31 - 1)


def _refuse_nul() -> None:
    if "\x00" in request.path:
        raise NotFound


def create_app(
    settings: Settings, clock: Callable[[], datetime] = system_clock, async_mode: str = "gevent"
) -> APIFlask:
    """The whole application. A web module's `install(app)`, if it has one, is called once."""
    no_routes_of_its_own: dict[str, Any] = {"static_folder": None, "spec_path": None, "docs_path": None}
    app = _Application("app", title="RightDoor", version=version("rightdoor"), **no_routes_of_its_own)
    app.json = json_answers.Provider(app)
    app.request_class = BoundedRequest
    app.url_map.converters["int"] = _RowId
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
    attach_database(app, settings, clock)
    with app.app_context():
        sealing.seal_all()
    if async_mode == "gevent":
        app.extensions["helpers"] = Helpers()
    app.before_request(_refuse_nul)
    app.after_request(telemetry.record)
    app.after_request(headers.finish)
    modules = import_all("app.web")
    for routes in dict.fromkeys(v for module in modules for v in vars(module).values() if isinstance(v, Routes)):
        app.register_blueprint(routes.blueprint)
    for module in modules:
        if hasattr(module, "install"):
            module.install(app)
    app.wsgi_app = telemetry.with_request_ids(app.wsgi_app)  # type: ignore[method-assign]
    Hub(app, async_mode)
    if hops := settings.proxies:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=hops, x_proto=hops, x_host=hops)  # type: ignore[method-assign]
    return app
