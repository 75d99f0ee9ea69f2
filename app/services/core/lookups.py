"""Finding things by an id that came from outside."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, TypeVar

from flask import current_app
from sqlalchemy import BigInteger, ColumnElement, Select, bindparam, literal, or_, select

from app.models.base import Base, db
from app.models.county import County
from app.models.facility import Facility, Receiving
from app.services.core.errors import Invalid, NotFound
from app.services.core.inputs import Paging
from app.services.core.postgres import keep_plan
from app.settings import Settings

Row = TypeVar("Row", bound=Base)

_SENDERS = keep_plan(
    select(Receiving.county_id).where(Receiving.facility_id == bindparam("id")).order_by(Receiving.county_id)
)


def settings() -> Settings:
    return current_app.config["SETTINGS"]


def get_county(county_id: str) -> County:
    if (county := db.session.get(County, county_id)) is None:
        raise NotFound(f"There is no county {county_id!r}.", {"county": "unknown"})
    return county


def served_counties() -> list[str]:
    return list(db.session.scalars(select(County.id).where(County.served).order_by(County.id)))


def get_facility(facility_id: str) -> Facility:
    if (facility := db.session.get(Facility, facility_id)) is None:
        raise NotFound(f"There is no hospital {facility_id!r}.", {"hospital": "unknown"})
    return facility


def is_destination(facility: Facility) -> bool:
    return facility.kind == "hospital" and facility.retired_at is None


def get_hospital(hospital_id: str, field: str = "hospital") -> Facility:
    """A hospital of any county that can be a destination, named in the input's `field`."""
    facility = db.session.get(Facility, hospital_id)
    if facility is None or not is_destination(facility):
        raise Invalid.field(field, f"there is no receiving hospital {hospital_id!r}")
    return facility


def get_owned(model: type[Row], row_id: object, **owner: str) -> Row:
    """A row of the county or facility in the route: `get_owned(Order, 3, county_id=county)`.

    Another's row is reported as missing, so that its existence is not given away.
    """
    row = db.session.get(model, row_id)
    if row is None or any(getattr(row, column) != value for column, value in owner.items()):
        raise NotFound(f"There is no {model.__tablename__.replace('_', ' ')} {row_id!r} here.")
    return row


@lru_cache(maxsize=256)
def listed_by(county_id: str) -> ColumnElement[bool]:
    """The county's hospitals, and those outside it that it lists as receiving its patients."""
    outside = select(Receiving.facility_id).where(Receiving.county_id == county_id)
    listed = or_(Facility.county_id == county_id, Facility.id.in_(outside))
    return listed & (Facility.kind == "hospital") & Facility.retired_at.is_(None)


def senders_of(facility_id: str) -> Sequence[str]:
    """The other counties that list this hospital, by id."""
    return db.session.scalars(_SENDERS, {"id": facility_id}).all()


def senders_to(county_id: str) -> set[str]:
    """The counties that list one of its hospitals."""
    return set(db.session.scalars(select(Receiving.county_id).join(Facility).where(Facility.county_id == county_id)))


def own_hospitals(county_id: str) -> list[Facility]:
    query = select(Facility).where(listed_by(county_id), Facility.county_id == county_id)
    return list(db.session.scalars(query.order_by(Facility.id)))


def page(query: Select[Any], key: Any, paging: Paging) -> tuple[list[Any], int | None]:
    """One page of rows by descending integer `key`, and the `before` that gives the next page."""
    if paging.before is not None:
        query = query.where(key < literal(paging.before, BigInteger))  # PostgreSQL would cast it to the key's type
    rows = list(db.session.scalars(query.order_by(key.desc()).limit(paging.limit + 1)))
    shown = rows[: paging.limit]
    return shown, getattr(shown[-1], key.key) if len(rows) > paging.limit else None
