"""Push to a crew whose phone is in a pocket, or shows a map."""

from sqlalchemy import bindparam, select

from app.domain.loads import unit_key
from app.models.account import Account
from app.models.base import db
from app.models.event import Event
from app.models.routing import RouteRequest
from app.models.status import Status
from app.models.transport import Transport
from app.services import picks
from app.services.alerts import outbox, reaching
from app.services.core.action import Action, logged
from app.services.core.actor import FIELD, STAFF
from app.services.core.lookups import get_facility
from app.services.policies import policy_for
from app.services.statuses import spells
from app.services.transports import records

#: News for an ambulance on its way is of no use after this long.
FRESH_SECONDS = 20 * 60


def _phones_of(row: Transport | RouteRequest) -> list[str]:
    """The push endpoints of the unit's phones."""
    query = reaching.subscriptions().add_columns(Account.id, Account.unit).join(Account, reaching.OWNER)
    found = db.session.execute(query.where(Account.county_id == row.county_id, Account.role.in_(FIELD)))
    return [
        endpoint
        for endpoint, account_id, unit in found
        if account_id == row.account_id or (unit and unit_key(unit) == unit_key(row.unit))
    ]


def tell(act: Action, row: Transport | RouteRequest, title: str, body: str, *, tag: str = "destination") -> None:
    """On the phone, a notification replaces an earlier one that has its tag."""
    payload = {"title": f"Drill: {title}" if row.drill else title, "body": body, "link": "/crew", "tag": tag}
    for endpoint in _phones_of(row):
        outbox.enqueue(act, row.county_id, "push", endpoint, row.unit, {**payload, "fresh_seconds": FRESH_SECONDS})


def tell_of_assignment(act: Action, row: Transport | RouteRequest) -> None:
    name = get_facility(str(row.facility_id)).short_name
    tell(act, row, f"The county sends you to {name}", "Open RightDoor to confirm.")


@logged.connect
def _tell_of_a_redirect_by_the_desk(act: Action, event: Event) -> None:
    if event.kind == "transport.redirected" and act.actor.role in STAFF:
        transport = db.session.get_one(Transport, str(event.subject).partition(":")[2])
        if transport.open and not transport.historic:
            tell_of_assignment(act, transport)


_BOUND_FOR = select(Transport).filter_by(open=True, facility_id=bindparam("id"))


@spells.began.connect
def _tell_of_a_closure(act: Action, status: Status) -> None:
    """As on the phone's own screen, a status matters only if it turns these patients away."""
    if status.ends_at and status.ends_at <= act.now:
        return
    name, closed = get_facility(status.facility_id).short_name, status.flag == "internal_disaster"
    rows: list[Transport | RouteRequest] = [
        transport
        for transport in db.session.scalars(_BOUND_FOR, {"id": status.facility_id})
        if records.is_on_the_way(transport) and not transport.historic
        if closed or _turns_away(act, transport, status)
    ]
    if closed:
        rows += db.session.scalars(select(RouteRequest).filter_by(state="assigned", facility_id=status.facility_id))
    for row in rows:
        tell(act, row, f"{name} {'is closed' if closed else 'now turns your patient away'}", "Open RightDoor.")


def _turns_away(act: Action, transport: Transport, status: Status) -> bool:
    if not _phones_of(transport) or (detail := records.detail_of(transport)) is None:
        return False
    act.changed(transport.county_id)  # so that the board is built afresh, with this status
    county_id, policy = transport.county_id, policy_for(transport.county_id)
    scene = picks.scene_of(policy, county_id, transport.unit, detail.patients, detail.lat, detail.lon)
    option = picks.assess(picks.pick(act, county_id, scene), transport.facility_id, scene, act.now)
    rules = policy.destination.reasons
    return any(code in rules and rules[code].status == status.flag for code in option.reason_codes)
