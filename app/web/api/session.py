"""Who is signed in, and what their screen has on it."""

from typing import Literal

from flask import Response, jsonify, request

from app.jsonio import Json
from app.services import counties, credentials, policies
from app.services.core.actor import EVERY_ROLE, Context
from app.services.core.inputs import Query
from app.services.core.lookups import settings
from app.web.core import access, assets
from app.web.core.panels import panels_for, screens_of
from app.web.core.routes import Routes

api = Routes("Session")


class ScreenQuery(Query):
    screen: Literal["crew", "hospital", "desk", "agency", "admin"]


@api.get("/me", *EVERY_ROLE, scope="self")
def me(ctx: Context) -> Response:
    """The signed-in account, its counties and its screens."""
    actor = ctx.actor
    account = {name: getattr(actor, name) for name in ("id", "name", "role", "title", "kind", "unit", "region")}
    response = jsonify(
        account={**account, "facility": actor.facility_id, "county": actor.county_id, **counties.workplace(actor)},
        counties=counties.visible_to(actor),
        demo=settings().demo,
        screens=screens_of(actor),
    )
    if not access.bearer_token():
        access.set_cookie(response, request.cookies[access.cookie_name()])
    return response


@api.post("/sign-out", *EVERY_ROLE, scope="self")
def sign_out(ctx: Context) -> Response:
    """End this sign-in. An enrolled device must be enrolled again."""
    credentials.sign_out(ctx)
    response = jsonify({})
    response.delete_cookie(access.cookie_name())
    return response


@api.get("/release", *EVERY_ROLE, scope="self")
def release() -> Json:
    """An id that changes when the screens' code does."""
    return {"release": assets.release()}


@api.get("/counties/<county>/panels", *EVERY_ROLE)
def panels(ctx: Context, county: str, query: ScreenQuery) -> Json:
    """What this account sees on a screen, in order."""
    shown = panels_for(query.screen, ctx.actor, policies.policy_for(county))
    return {"panels": [{key: getattr(p, key) for key in ("id", "label", "slot", "module", "icon")} for p in shown]}
