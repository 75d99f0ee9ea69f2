"""Adding counties and their bundled hospitals, and the parts of the board that seldom change."""

from collections.abc import Iterable
from datetime import datetime

from sqlalchemy import ColumnElement, select

from app.exchange.hospital_lists import ListedHospital
from app.exchange.hospital_lists.area import ATLAS_STATE, Area
from app.jsonio import Json
from app.models.base import db
from app.models.county import County
from app.models.facility import Facility, Receiving
from app.policies import bundled_hospitals, bundled_names
from app.policies.hospitals import BundledHospital
from app.services.core.action import Action, command
from app.services.core.actor import Actor
from app.services.core.errors import Invalid
from app.services.core.lookups import listed_by, senders_to
from app.services.core.sections import BUILDERS, section
from app.services.facilities.matching import match
from app.services.policies import policy_for
from geo.counties import county_name, county_slugs


def ensure_county(act: Action, county_id: str, name: str | None = None) -> County:
    """A county that is new is only a neighbor, on its bundled policy or else the common one."""
    if db.session.get(County, county_id) is None:
        name = name or (county_name(county_id) if county_id in county_slugs() else county_id.replace("-", " ").title())
        policy_name = county_id if county_id in bundled_names() else "common"
        db.session.add(County(id=county_id, name=name, served=False, policy_name=policy_name))
        db.session.flush()
    return act.lock(county_id)


@command
def add_county(
    act: Action, county_id: str, *, name: str | None = None, policy_name: str | None = None, region: str | None = None
) -> None:
    if policy_name not in (None, "common", *bundled_names()):
        raise Invalid.field("policy", f"there is no bundled policy {policy_name!r}")
    county = ensure_county(act, county_id, name)
    county.served, county.region = True, region or county.region
    county.policy_name = policy_name or county.policy_name
    act.log(county_id, "county.added", f"{county.name} added, on the {county.policy_name} policy")
    refresh_board(act, county_id)


@command
def add_hospitals(act: Action, county_id: str, hospitals: Iterable[BundledHospital] | None = None) -> None:
    """Add the county's bundled hospitals, or these instead. One that is already there is left as it is."""
    act.lock(county_id)
    for hospital in bundled_hospitals(county_id) if hospitals is None else hospitals:
        ensure_county(act, hospital.county)
        if db.session.get(Facility, hospital.id) is None:
            db.session.add(bundled_facility(hospital))
            act.log(hospital.county, "facility.added", f"{hospital.name} added", facility_id=hospital.id)
            db.session.flush()
        if hospital.county != county_id:
            db.session.merge(Receiving(county_id=county_id, facility_id=hospital.id))
            refresh_board(act, hospital.county)
    refresh_board(act, county_id)


def bundled_facility(hospital: BundledHospital) -> Facility:
    provenance = {"model_labelled", "hcai_id", "hifld_id"}
    return Facility(
        **hospital.model_dump(mode="json", exclude={"county", "receives_from", *provenance}),
        county_id=hospital.county,
        provenance=hospital.model_dump(mode="json", include=provenance),
    )


def bundled_to_add(county_id: str) -> list[BundledHospital]:
    """Those that are not there yet, under their own id or as a hospital that was entered by hand."""
    near = {county_id, *(hospital.county for hospital in bundled_hospitals(county_id))}
    stored = db.session.scalars(select(Facility).where(Facility.county_id.in_(near))).all()
    bundled = bundled_hospitals(county_id)
    shared = set(ListedHospital.model_fields)
    present = match(
        [ListedHospital(**hospital.model_dump(mode="json", include=shared)) for hospital in bundled], stored
    )
    ids = {facility.id for facility in stored}
    return [hospital for index, hospital in enumerate(bundled) if index not in present and hospital.id not in ids]


def area_of(county: County) -> Area:
    state = county.settings.get("state", ATLAS_STATE if county.id in county_slugs() else "")
    return Area(county.id, county.name, state)


def refresh_board(act: Action, county_id: str) -> None:
    """For a change that can touch any section: the list of hospitals, or the policy."""
    act.changed(county_id, sections=BUILDERS, topics=["facilities"])
    for sender in senders_to(county_id):  # when a hospital must confirm its status is for its own county's policy
        act.changed(sender, sections=["confirmations"])


def visible_to(actor: Actor) -> list[Json]:
    counties = db.session.scalars(select(County).order_by(County.name))
    return [
        {"id": c.id, "name": c.name} for c in counties if c.id == actor.county_id or (c.served and actor.covers(c.id))
    ]


def workplace(actor: Actor) -> Json:
    facility = db.session.get(Facility, actor.facility_id) if actor.facility_id else None
    return {"facility_name": facility and facility.short_name, "facility_kind": facility and facility.kind}


@section("about")
def about(county: County, now: datetime) -> Json:
    policy = policy_for(county.id)
    confirmations = db.session.scalars(select(Facility.confirmed_at).where(listed_by(county.id))).all()
    return {
        "name": county.name,
        "timezone": policy.timezone,
        "policy": {"id": policy.id, "title": policy.title, "edition": policy.edition},
        "confirmed": bool(county.policy_confirmed_at and confirmations and all(confirmations)),
        "settings": county.settings,
    }


_SHOWN = (
    *("id", "name", "short_name", "address", "phone", "lat", "lon"),
    *("ed_beds", "trauma_level", "capabilities", "stays_open_for"),
)
_ON_BOARD = select(Facility.county_id, *(getattr(Facility, name) for name in _SHOWN)).order_by(Facility.id)


def hospitals_on_board(county_id: str, which: ColumnElement[bool]) -> list[Json]:
    return [
        dict(zip(_SHOWN, values, strict=True), county=its_county, outside=its_county != county_id)
        for its_county, *values in db.session.execute(_ON_BOARD.where(which))
    ]


@section("hospitals")
def hospitals(county: County, now: datetime) -> list[Json]:
    return hospitals_on_board(county.id, listed_by(county.id))
