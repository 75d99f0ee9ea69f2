"""What a load balancer and Prometheus ask."""

import hmac

from flask import Response, current_app
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from werkzeug.exceptions import NotFound

from app.jsonio import Json
from app.models.base import db
from app.services.core import health, schema
from app.services.core.database import FAILURES
from app.services.core.errors import Unauthenticated
from app.services.core.lookups import settings
from app.web.core import access, telemetry
from app.web.core.routes import Routes

pages = Routes("Monitoring", prefix="")


def _database() -> str:
    try:
        if schema.revision(db.session.connection()) != schema.head():
            return "other_version"
    except FAILURES:
        return "down"
    return "cannot_write" if health.state().frozen_at else "ok"


@pages.get("/readyz", scope="public")
def readyz() -> tuple[Json, int]:
    """Whether to send this server traffic. Without Redis it is slower but still right, so it stays ready."""
    database = _database()
    redis_up = getattr(current_app.extensions["hub"].rooms, "up", None)
    redis = "not_used" if not settings().redis_url else "ok" if redis_up else "down"
    return {"ready": database == "ok", "database": database, "redis": redis}, 200 if database == "ok" else 503


@pages.get("/metrics", scope="public")
def metrics() -> Response:
    """Its token is not an account's, so that it answers while the database is down."""
    if not (token := settings().metrics_token):
        raise NotFound
    if not hmac.compare_digest((access.bearer_token() or "").encode(), token.encode()):
        raise Unauthenticated("Send RIGHTDOOR_METRICS_TOKEN as a bearer token.")
    telemetry.measure()
    return Response(generate_latest(), content_type=CONTENT_TYPE_PLAIN_0_0_4)
