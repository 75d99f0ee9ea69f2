"""Boundaries, places, road times and map tiles."""

import gzip
import logging

from flask import Flask, Response, g, request
from sqlalchemy.exc import SQLAlchemyError

from app.jsonio import Json
from app.services import geography, roads
from app.services.core.actor import EVERY_ROLE, Context, Role
from app.web.core.headers import accepts_gzip
from app.web.core.panels import Panel, add_panels
from app.web.core.routes import Routes

api = Routes("Geography")
add_panels(
    Panel("admin", "roads", "Roads and map", "js/geo/admin.js", icon="route", order=45),
    Panel("admin", "road-estimates", "Travel times", "js/geo/admin-home.js", slot="home", order=45),
)


def install(app: Flask) -> None:
    @app.before_request
    def allow_tile_servers() -> None:
        """A screen's page is the same for every county, so it may load images from any county's tile server."""
        if request.endpoint == "screens.screen":
            try:
                g.image_origins = geography.tile_origins()
            except SQLAlchemyError:
                logging.getLogger(__name__).exception("serving a screen without its map tiles")


@api.get("/counties/<county>/geography", *EVERY_ROLE)
def county_geography(county: str) -> Json:
    """The county's boundary as rings of [lat, lon], its towns and ZIP codes, and the other loaded counties."""
    return geography.of_county(county)


@api.put("/counties/<county>/map-tiles", Role.ADMIN)
def set_tiles(ctx: Context, county: str, body: geography.Tiles) -> None:
    """Draw the county's maps on this tile server."""
    geography.set_tiles(ctx, county, body)


@api.delete("/counties/<county>/map-tiles", Role.ADMIN)
def clear_tiles(ctx: Context, county: str) -> None:
    """Draw the county's maps with no tile server."""
    geography.set_tiles(ctx, county, None)


@api.get("/counties/<county>/roads", *EVERY_ROLE)
def road_standing(county: str) -> Json:
    """When road times were built, and which hospitals' minutes are estimates and why."""
    return roads.standing(county)


@api.delete("/counties/<county>/roads", Role.ADMIN)
def remove_roads(ctx: Context, county: str) -> None:
    """Go back to straight-line estimates."""
    roads.remove(ctx, county)


@api.get("/counties/<county>/roads/table", *EVERY_ROLE)
def road_table(county: str) -> Response:
    """The compact table of road times that phones keep. The board's `roads.version` changes when it does."""
    return _stored(roads.gzipped_file(county, "phone"))


@api.get("/counties/<county>/roads/outline", *EVERY_ROLE)
def road_outline(county: str) -> Response:
    """Main roads and rivers, as lines of [lat, lon]."""
    return _stored(roads.gzipped_file(county, "outline"))


def _stored(gzipped: bytes) -> Response:
    if not accepts_gzip():
        return Response(gzip.decompress(gzipped), mimetype="application/json")
    headers = {"Content-Encoding": "gzip", "Vary": "Accept-Encoding"}
    return Response(gzipped, headers=headers, mimetype="application/json")
