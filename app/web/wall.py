"""The wall board: for anyone where the county has made it public, and otherwise for its own accounts."""

from app.jsonio import Json
from app.services import wall
from app.services.core import health
from app.services.core.actor import EVERY_ROLE, Context
from app.services.core.lookups import get_county, settings
from app.web.core import access
from app.web.core.routes import Routes
from app.web.core.shell import render_screen

pages = Routes("Wall board", prefix="")
api = Routes("Wall board")


@pages.get("/wall/<county_id>", scope="public")
def page(county_id: str) -> str:
    return render_screen("wall", "Hospital status")


@api.get("/wall/<county_id>", scope="public")
def wall_board(ctx: Context, county_id: str) -> Json:
    """Hospitals and their statuses, with no comments or counts. It needs a sign-in for the county, unless the county
    has made it public. `frozen_at` is set while the server cannot save changes."""
    if not get_county(county_id).settings.get("public_wall_board"):
        access.Access(frozenset(EVERY_ROLE), "county").check(access.identify(), county_id)
    return wall.board(ctx, county_id) | {"demo": settings().demo, "frozen_at": health.state().frozen_at}
