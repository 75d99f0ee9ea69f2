"""Which policy is in force in a county."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from typing import Any

from flask import current_app
from sqlalchemy import Executable, bindparam, select

from app.models.base import db
from app.models.county import County
from app.models.facility import Facility
from app.models.policy_edition import PolicyEdition
from app.policies import Policy, bundled_policy, bundled_text, policy_from_text
from app.policies.loader import policy_from_resolved
from app.services.core.lookups import get_county, get_facility
from app.services.core.postgres import keep_plan
from geo import atlas

__all__ = ["Policy", "local_time", "policy_at", "policy_for", "served_where", "starting_policy", "starting_text"]

_IN_FORCE = (
    select(PolicyEdition.resolved)
    .where(PolicyEdition.county_id == County.id, PolicyEdition.effective_at <= bindparam("at"))
    .order_by(PolicyEdition.effective_at.desc(), PolicyEdition.id.desc())
    .limit(1)
)
_SOURCES = (County.policy_name, County.fips, _IN_FORCE.scalar_subquery())
_OF_COUNTY = keep_plan(select(*_SOURCES).where(County.id == bindparam("county")))
_OF_FACILITY = keep_plan(select(*_SOURCES).join(Facility).where(Facility.id == bindparam("id")))
_OF_SERVED = select(County.id, *_SOURCES).where(County.served).order_by(County.id)


def policy_for(county_id: str, at: datetime | None = None) -> Policy:
    """The edition in force now, or at a past time."""
    found = _sources(_OF_COUNTY, county=county_id, at=at or current_app.config["CLOCK"]())
    return _policy(*found) if found else _policy(get_county(county_id).policy_name, None, None)  # which refuses it


def policy_at(facility_id: str) -> Policy:
    """The edition in force now in the facility's own county."""
    found = _sources(_OF_FACILITY, id=facility_id, at=current_app.config["CLOCK"]())
    return _policy(*found) if found else policy_for(get_facility(facility_id).county_id)  # which refuses it


def _sources(query: Executable, **values: object) -> Sequence[Any] | None:
    """One action asks for its policy many times, and the session's connection answers sooner than the session."""
    session = db.session()
    session.flush()
    return session.connection().execute(query, values).first()


def local_time(county_id: str, at: datetime, now: datetime) -> str:
    """A time for a sentence, as the county's clocks show it, with its date unless that is today."""
    zone = policy_for(county_id).zone
    there = at.astimezone(zone)
    return f"{there:%H:%M}" if there.date() == now.astimezone(zone).date() else f"{there:%b} {there.day}, {there:%H:%M}"


def _policy(name: str, fips: str | None, resolved: str | None) -> Policy:
    return policy_from_resolved(resolved) if resolved else starting_policy(name, fips)


def starting_text(name: str, fips: str | None) -> str:
    """A bundled policy's file as a county starts on it, which is in that county's time zone."""
    entry = atlas.entries().get(fips or "")
    text = bundled_text(name)
    return re.sub(r"(?m)^timezone: \S+", f"timezone: {entry.timezone}", text) if entry else text


@lru_cache(maxsize=1024)
def starting_policy(name: str, fips: str | None) -> Policy:
    text = starting_text(name, fips)
    return bundled_policy(name) if text == bundled_text(name) else policy_from_text(text, f"{name}.yaml")


def served_where(test: Callable[[Policy], object], now: datetime) -> list[str]:
    """The served counties whose policy passes, in one query. One whose policy cannot be read is included, so that a
    sweep meets the error in that county's turn and goes on to the others."""
    found = []
    for county_id, name, fips, resolved in db.session.execute(_OF_SERVED, {"at": now}):
        with suppress(Exception):
            if not test(_policy(name, fips, resolved)):
                continue
        found.append(county_id)
    return found
