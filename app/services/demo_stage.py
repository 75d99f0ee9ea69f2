"""What the demo's page needs of the services."""

from sqlalchemy import select

from app.domain.saturation import Measures
from app.jsonio import Json
from app.models.base import db
from app.models.county import County
from app.models.routing import RouteRequest
from app.models.transport import Transport
from app.services import orders
from app.services.core.action import Action, command
from app.services.core.lookups import own_hospitals
from app.services.incidents import records as incidents
from app.services.routing import requests
from app.services.saturation import centers, course, reports
from app.services.saturation.levels import current_saturation, picture
from app.services.statuses import escalations, spells
from app.services.surge import notices
from app.services.surge.current import current_surge
from app.services.transports import steps


def counties() -> list[Json]:
    return [
        {"id": c.id, "name": c.name, "hospitals": [{"id": h.id, "name": h.short_name} for h in own_hospitals(c.id)]}
        for c in db.session.scalars(select(County).where(County.served).order_by(County.name)).all()
    ]


@command
def clear(act: Action, county_id: str) -> None:
    """End whatever is going on in the county, so that a story starts from an open board. History stays."""
    act.lock(county_id)
    pending = RouteRequest.state.not_in(("confirmed", "cancelled")) & (RouteRequest.county_id == county_id)
    for request_id in db.session.scalars(select(RouteRequest.id).where(pending)).all():
        requests.cancel(act, county_id, request_id)
    for transport in db.session.scalars(select(Transport).filter_by(county_id=county_id, open=True)).all():
        steps.lapse(act, transport)
    for incident in incidents.open_in(county_id):
        incidents.close(act, incident)
    for escalation in escalations.overview(act, county_id)["escalations"]:
        escalations.dismiss(act, county_id, escalation["id"])
    if current_surge(county_id):
        notices.send(act, county_id, notices.Notice(level=0, reason="The demo starts afresh."))
    _end_saturation(act, county_id)
    for order in orders.in_force(county_id, act.now):
        orders.end(act, order)
    for hospital in own_hospitals(county_id):
        for status in spells.holding(hospital.id, act.now):
            spells.end(act, status, "cleared")


def _end_saturation(act: Action, county_id: str) -> None:
    for hospital in picture(county_id, act.now).levels:
        reports.report(act, hospital, Measures())
    if (saturation := current_saturation(county_id)) and saturation.state == "confirmed":
        course.end(act, county_id, saturation.id)
    centers.stand_all_down(act, county_id)
