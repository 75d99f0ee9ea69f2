"""The board as it was, for reviewing a case."""

from datetime import datetime, timedelta

from sqlalchemy import or_, select

from app.jsonio import Json
from app.models.base import db
from app.models.facility import Facility
from app.models.status import Status
from app.models.transport import Transport
from app.services import boards, counties
from app.services.core.actor import Context
from app.services.core.errors import Invalid
from app.services.core.inputs import Instant, Query
from app.services.core.lookups import get_county
from app.services.statuses import spells

#: No transport stays open longer.
LONGEST_TRANSPORT = timedelta(days=1)


class Moment(Query):
    at: Instant


def board_at(ctx: Context, county_id: str, at: datetime) -> Json:
    get_county(county_id)
    if at > ctx.now:
        raise Invalid.field("at", "is in the future")
    snapshot = boards.as_it_was(county_id, at)
    board, policy = snapshot.data, snapshot.policy
    since_retired = (Facility.county_id == county_id) & (Facility.kind == "hospital") & (Facility.retired_at > at)
    return {
        **board,
        "at": at,
        "policy": {"id": policy.id, "title": policy.title, "edition": policy.edition},
        "hospitals": board["hospitals"] + counties.hospitals_on_board(county_id, since_retired),
        "statuses": board["statuses"] + spells.on_board(since_retired, boards.held(Status, at)),
        "transports": _under_way(county_id, at),
    }


def _under_way(county_id: str, at: datetime) -> list[Json]:
    ends = (Transport.transferred_at, Transport.closed_at, Transport.cancelled_at)
    query = (
        select(Transport, Facility.short_name).join(Facility).where(Transport.county_id == county_id, ~Transport.drill)
    )
    query = query.where(Transport.left_at <= at, Transport.left_at > at - LONGEST_TRANSPORT)
    query = query.where(*(or_(end.is_(None), end > at) for end in ends)).order_by(Transport.left_at)
    return [
        {name: getattr(transport, name) for name in ("id", "unit", "left_at", "basis", "override_reason", "redirects")}
        | {"hospital": transport.facility_id, "hospital_name": hospital_name}
        | {"arrived_at": transport.arrived_at if transport.arrived_at and transport.arrived_at <= at else None}
        for transport, hospital_name in db.session.execute(query)
    ]
