"""The wall board: for anyone where the county has made it public, and otherwise for its own accounts."""

from app.jsonio import Json
from app.services import wall
from app.services.core.actor import EVERY_ROLE, Context
from app.services.core.errors import NotFound
from app.services.core.lookups import get_county, settings
from app.web.core.routes import Routes
from app.web.core.shell import render_screen

pages = Routes("Wall board", prefix="")
api = Routes("Wall board")


@pages.get("/wall/<county_id>", scope="public")
def page(county_id: str) -> str:
    return render_screen("wall", "Hospital status")


@api.get("/public/wall/<county_id>", scope="public")
def public_wall(ctx: Context, county_id: str) -> Json:
    """Hospitals and their statuses, with no comments or counts, if the county has made them public."""
    if not get_county(county_id).settings.get("public_wall_board"):
        raise NotFound("This county's wall board is not public.")
    return own_wall(ctx, county_id)


@api.get("/counties/<county>/wall", *EVERY_ROLE)
def own_wall(ctx: Context, county: str) -> Json:
    """The same as the public wall board, for an account of the county."""
    return wall.board(ctx, county) | {"demo": settings().demo}
