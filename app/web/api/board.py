"""The board, the policy, and the server's answer for a patient."""

from typing import Annotated

from flask import Response, request

from app.jsonio import Json
from app.policies.older_phones import for_screens
from app.services import boards, picks, presence
from app.services.core import health
from app.services.core.actor import EVERY_ROLE, Context
from app.services.policies import policy_for
from app.shapes.board import Elsewhere
from app.shapes.picks import PickAnswer
from app.web.core.headers import accepts_gzip
from app.web.core.json_answers import JsonAnswer
from app.web.core.routes import Routes
from app.web.core.shapes import board_shape

api = Routes("Board")


@api.get("/counties/<county>/board", *EVERY_ROLE)
def board(ctx: Context, county: str) -> Annotated[Response, board_shape]:
    """Hospitals, statuses, orders and load, with the county's version. Send `If-None-Match` to poll cheaply.

    While the server cannot save changes, `frozen_at` says since when: the board is then no newer than that.
    """
    presence.notice(ctx.actor)
    snapshot = boards.current(ctx, county)
    if frozen_at := health.state().frozen_at:
        snapshot = boards.Snapshot({**snapshot.data, "frozen_at": frozen_at}, snapshot.policy)
    headers = {"ETag": snapshot.etag, "Cache-Control": "no-store", "Vary": "Accept-Encoding"}
    if request.headers.get("If-None-Match") == snapshot.etag:
        return Response(status=304, headers=headers, mimetype="application/json")
    if accepts_gzip():
        return Response(snapshot.gzipped, headers={**headers, "Content-Encoding": "gzip"}, mimetype="application/json")
    return Response(snapshot.body, headers=headers, mimetype="application/json")


@api.get("/counties/<county>/elsewhere", *EVERY_ROLE)
def elsewhere(ctx: Context, county: str) -> Elsewhere:
    """The hospitals that this county does not list, with their statuses."""
    return {**boards.elsewhere(county), "at": ctx.now}


@api.get("/counties/<county>/policy", *EVERY_ROLE)
def policy(county: str) -> Json:
    """The policy in force, resolved, with its conditions as trees."""
    return for_screens(policy_for(county))


@api.post("/counties/<county>/pick", *EVERY_ROLE, writes=False)
def pick(ctx: Context, county: str, body: picks.Scene) -> Annotated[Response, lambda: PickAnswer]:
    """Where these patients should go, and why. Nothing is stored. It is a POST to keep findings out of URLs."""
    return JsonAnswer(picks.ask(ctx, county, body).encoded())
