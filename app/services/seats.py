"""Accounts made on request, with no password: the demo's way in."""

from sqlalchemy import select

from app.jsonio import Json
from app.models.account import Account
from app.models.base import db
from app.services import credentials
from app.services.authority import post_name
from app.services.core.action import Action, command
from app.services.core.actor import TITLES, Role
from app.services.core.errors import Invalid
from app.services.core.inputs import Input, Name, Slug
from app.services.core.lookups import get_facility


class Seat(Input):
    county: Slug
    role: Role
    title: Slug | None = None
    facility: Slug | None = None
    unit: Name | None = None


def _named_for(post: str) -> str:
    name = post_name(post)
    return name[0].upper() + name[1:]


def account_for(act: Action, seat: Seat) -> Account:
    """The same seat is always the same account. It is named for its post, never as a person."""
    county = act.lock(seat.county)
    if seat.title not in (None, *TITLES.get(seat.role, ())):
        raise Invalid.field("title", f"the {seat.role} role has no post {seat.title!r}")
    if (seat.role == Role.FACILITY) != (seat.facility is not None):
        raise Invalid.field("facility", "is needed for the facility role, and for no other")
    facility = get_facility(seat.facility) if seat.facility else None
    title = seat.title or next(iter(TITLES.get(seat.role, ())), None)
    unit = (seat.unit or "Medic 1") if seat.role == Role.CREW else None
    regional = seat.role == Role.REGIONAL and county.region is not None
    identity: Json = {
        "kind": "device" if unit or facility else "person",
        "name": unit or (facility.short_name if facility else seat.unit or _named_for(title or seat.role)),
        "role": seat.role,
        "title": title,
        "unit": unit,
        "county_id": facility.county_id if facility else None if regional else county.id,
        "region": county.region if regional else None,
        "facility_id": seat.facility,
        "disabled_at": None,
    }
    account = db.session.scalars(select(Account).filter_by(**identity)).first()
    if account is None:
        db.session.add(account := Account(**identity, created_at=act.now))
        db.session.flush()
    return account


@command
def take_seat(act: Action, seat: Seat) -> Json:
    account = account_for(act, seat)
    return {"token": credentials.issue(act, account, None), "account": account.id}
