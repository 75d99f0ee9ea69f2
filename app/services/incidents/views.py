"""An incident as each party may see it."""

from sqlalchemy import select

from app.domain.beds import counts_of
from app.jsonio import Json
from app.models.base import db
from app.models.incident import Incident
from app.services.core.inputs import Paging
from app.services.core.lookups import get_owned, page
from app.services.incidents import records
from app.services.routing import tally

_FIELDS = ("lat", "lon", "opened_by", "authorized_at", "authorized_by", "closed_at", "closed_by", "activation")


def _describe(incident: Incident) -> Json:
    facts = {name: getattr(incident, name) for name in (*_FIELDS, "mci_at", "mci_hospitals")}
    return {**records.summary(incident), **facts}


def current(county_id: str) -> Json:
    return {"incidents": [_describe(incident) for incident in records.open_in(county_id)]}


def closed(county_id: str, paging: Paging) -> Json:
    query = select(Incident).where(Incident.county_id == county_id, Incident.closed_at.is_not(None))
    found, before = page(query, Incident.id, paging)
    return {"incidents": [_describe(incident) for incident in found], "next": before}


def _capacities(incident: Incident) -> dict[str, Json]:
    reports, beds = tally.reports_of(incident), tally.beds_of(incident)
    return {
        hospital: {
            "hospital": hospital,
            "reported": counts_of(report) if (report := reports.get(hospital)) else None,
            **{name: getattr(report, name, None) for name in ("at", "by", "by_phone")},
            "sent": beds.sent_to(hospital),
            "left": beds.left(hospital),
        }
        for hospital in incident.mci_hospitals
    }


def one(county_id: str, incident_id: int) -> Json:
    incident = get_owned(Incident, incident_id, county_id=county_id)
    capacities = list(_capacities(incident).values())
    return {**_describe(incident), "capacities": capacities, "tally": tally.of_incident(incident)}


def asked_of(facility_id: str) -> Json:
    """The open MCIs that name a hospital, with its own figures and no other's."""
    query = select(Incident).where(Incident.closed_at.is_(None), Incident.mci_at.is_not(None)).order_by(Incident.id)
    named = [incident for incident in db.session.scalars(query) if facility_id in incident.mci_hospitals]
    return {
        "mcis": [
            {
                **records.summary(incident),
                **_capacities(incident)[facility_id],
                "mci_at": incident.mci_at,
                "patients": (incident.activation or {}).get("patients"),
            }
            for incident in named
        ]
    }
