"""A county's board, kept in memory for as long as its version stands."""

import gzip
import hashlib
import threading
import time
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from flask import Flask, current_app
from sqlalchemy import ColumnElement, bindparam, select, union_all

from app import jsonio, services
from app.domain.board import Board
from app.domain.vocabulary import UnitLevel
from app.jsonio import Json
from app.models.base import db
from app.models.county import County
from app.models.facility import Facility
from app.models.order import Order
from app.models.status import Status
from app.services import counties, orders
from app.services.core import sections
from app.services.core.action import Action
from app.services.core.actor import Context
from app.services.core.clock import keep_up
from app.services.core.direct import Lookup
from app.services.core.errors import NotFound
from app.services.core.lookups import get_county, listed_by, settings
from app.services.policies import Policy, policy_for
from app.services.statuses import spells
from app.services.vocabulary import unit_levels
from app.shapes.board import UnlistedHospitals

ANNOUNCEMENT_WAITS = 8

_VERSION = Lookup(select(County.version).where(County.id == bindparam("id")))


@dataclass(frozen=True)
class Snapshot:
    data: Json
    policy: Policy

    @property
    def version(self) -> int | None:
        """None for a board of the past."""
        return self.data["version"]

    @cached_property
    def board(self) -> Board:
        return Board.from_json(self.data)

    @cached_property
    def unit_levels(self) -> dict[str, UnitLevel]:
        return unit_levels(self.data["county"])

    @cached_property
    def body(self) -> bytes:
        return jsonio.encode(self.data)

    @cached_property
    def etag(self) -> str:
        """From the content: after a restore, a version number can come round again."""
        return f'W/"{hashlib.sha256(self.body).hexdigest()[:20]}"'

    @cached_property
    def gzipped(self) -> bytes:
        return gzip.compress(self.body, 5)


def _cache() -> dict[str, Snapshot]:
    return current_app.extensions.setdefault("boards", {})


def version(county_id: str) -> int:
    found = _VERSION.first(id=county_id)
    if found is None:
        raise NotFound(f"There is no county {county_id!r}.", {"county": "unknown"})
    return found.version


def versions() -> dict[str, int]:
    return {row.id: row.version for row in db.session.execute(select(County.id, County.version))}


def current(ctx: Context, county_id: str) -> Snapshot:
    """The version is always read from the database, so a change made by another server is never missed."""
    cache = _cache()
    earlier, latest = cache.get(county_id), version(county_id)
    if isinstance(ctx, Action) and ctx.has_changes:
        return _build(ctx, county_id, latest)

    def kept() -> Snapshot | None:
        """A later version will do if it came meanwhile. If it was there before, a backup has been restored."""
        found = cache.get(county_id)
        ahead = found.data["version"] - latest if found else -1
        return found if ahead == 0 or (ahead > 0 and found is not earlier) else None

    # Another server's change is announced just after it is stored, and waiting for that costs less than building.
    for _ in range(ANNOUNCEMENT_WAITS if earlier and earlier.version == latest - 1 and settings().redis_url else 0):
        if not kept():
            time.sleep(0.005)
    if found := kept():
        return found
    if isinstance(ctx, Action):  # it may yet be rolled back, so its board is not kept
        return _build(ctx, county_id, latest)
    # When a whole county asks at once, one request builds and the others wait for it.
    with current_app.extensions.setdefault("boards_building", defaultdict(threading.Lock))[county_id]:
        if found := kept():
            return found
        db.session.expire_all()  # rows that this request read before the version may be older than it
        built = _build(ctx, county_id, latest)
        cache[county_id] = kept() or built
        return built


def _build(ctx: Context, county_id: str, at_version: int) -> Snapshot:
    services.load_all()
    county = get_county(county_id)
    keep_up(ctx.clock, county.changed_at)
    data = sections.build(county, list(sections.BUILDERS), ctx.now)
    return Snapshot({"county": county_id, "version": at_version, **data}, policy_for(county_id))


def follow(app: Flask, message: Json) -> None:
    """Keep up with an announcement as a screen does, instead of rebuilding after each change."""
    keep_up(app.config["CLOCK"], datetime.fromisoformat(message["at"]))
    cache = app.extensions.get("boards", {})
    kept = cache.get(message["county"])
    if kept and kept.version == message["version"] - 1 and "about" not in message["sections"]:
        cache[message["county"]] = Snapshot(sections.merged(kept.data, message), kept.policy)


def held(model: type[Status | Order], at: datetime) -> ColumnElement[bool]:
    """Two ranges of the index on county and end. With OR, every earlier row would be read."""
    begun = select(model.id).where(model.county_id.in_(select(County.id)), model.starts_at <= at)
    ids = union_all(begun.where(model.ends_at > at), begun.where(model.ends_at.is_(None)))
    return model.id.in_(db.session.scalars(ids).all())


def as_it_was(county_id: str, at: datetime) -> Snapshot:
    """The statuses, orders and policy of a past moment, on today's list of hospitals."""
    data = {
        "county": county_id,
        "version": None,
        "hospitals": counties.hospitals_on_board(county_id, listed_by(county_id)),
        "statuses": spells.on_board(listed_by(county_id), held(Status, at)),
        "orders": orders.on_board(county_id, held(Order, at)),
    }
    return Snapshot(jsonio.plain(data), policy_for(county_id, at))


def elsewhere(county_id: str) -> UnlistedHospitals:
    """Every hospital that the county does not list, for a fallback's "nearest that would accept"."""
    unlisted = ~listed_by(county_id) & (Facility.kind == "hospital") & Facility.retired_at.is_(None)
    theirs = db.session.scalars(select(Order).where(Order.county_id != county_id, Order.unfinished()))
    return {
        "hospitals": [
            {
                "id": h["id"],
                "short_name": h["short_name"],
                "county": h["county"],
                "lat": h["lat"],
                "lon": h["lon"],
                "capabilities": h["capabilities"],
                "stays_open_for": h["stays_open_for"],
                "levels": h["levels"],
            }
            for h in counties.hospitals_on_board(county_id, unlisted)
        ],
        "statuses": [{**status, "comment": None} for status in spells.on_board(unlisted, Status.unfinished())],
        "orders": [
            {"county": o.county_id, "effects": ["suspend_diversion"], "starts_at": o.starts_at, "ends_at": o.ends_at}
            for o in theirs
            if "suspend_diversion" in o.effects
        ],
    }
