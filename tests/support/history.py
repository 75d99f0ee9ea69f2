"""Made-up history in bulk, written straight to the tables, for reports over more than a test could play out."""

import random
from datetime import timedelta

from sqlalchemy import insert, select

from app.models.base import db
from app.models.event import Event
from app.models.facility import Facility
from app.models.status import Status
from app.models.transport import Transport
from app.services.core.lookups import listed_by


def add_history(county, start, days, transports_a_day=450):
    """Sacramento's own size unless told otherwise."""
    rng = random.Random(start.toordinal())
    hospitals = db.session.execute(select(Facility.id, Facility.county_id).where(listed_by(county))).all()
    for day in (start + timedelta(days=number) for number in range(days)):
        times = sorted(day + timedelta(seconds=rng.randrange(86_400)) for _ in range(transports_a_day))
        transports = [_transport(rng, county, [h.id for h in hospitals], at) for at in times]
        db.session.execute(insert(Transport.__table__), transports)
        db.session.execute(insert(Event.__table__), [_event(transport) for transport in transports])
        db.session.execute(insert(Status.__table__), [_spell(rng, h, day) for h in rng.sample(hospitals, 3)])
    db.session.commit()


def _transport(rng, county, hospitals, left_at):
    to, closest = rng.sample(hospitals, 2)
    minutes = rng.uniform(4, 25)
    arrived_at = left_at + timedelta(minutes=minutes)
    done_at = arrived_at + timedelta(seconds=round(60 * rng.lognormvariate(2.3 + hospitals.index(to) / 14, 0.6)))
    passed_for = rng.choice(["diversion", "advisory", "specialty", "specialty", "override", *[None] * 30])
    reason = rng.choice(["patient_choice", "medical_direction", "clinical_judgment"])
    return {
        "id": f"{rng.getrandbits(96):x}",
        "county_id": county,
        "unit": f"Medic {rng.randrange(1, 90)}",
        "facility_id": to,
        "open": False,
        "drill": rng.random() < 0.02,
        **dict.fromkeys(("left_at", "notified_at", "eta_from"), left_at),
        **dict.fromkeys(("eta_at", "arrived_at"), arrived_at),
        "transferred_at": done_at if rng.random() < 0.97 else None,
        "closed_at": done_at,
        "basis": "override" if passed_for == "override" else "recommended",
        "override_reason": reason if passed_for == "override" else None,
        "policy_id": "made-up",
        "board": {},
        **{"accepted": True, "agreed": True, "fallback": False},
        "recommended_id": closest if passed_for == "override" else to,
        "closest_id": closest if passed_for else to,
        "minutes": minutes,
        "closest_minutes": minutes * rng.uniform(0.4, 0.95) if passed_for else minutes,
        "passed_for": passed_for,
    }


def _event(transport):
    return {
        **{name: transport[name] for name in ("county_id", "facility_id", "drill")},
        "at": transport["left_at"],
        "kind": "transport.notified",
        "summary": f"{transport['unit']} to {transport['facility_id']}: notified",
        "actor_name": transport["unit"],
        "actor_role": "crew",
        "subject": f"transport:{transport['id']}",
        "data": {"basis": transport["basis"]},
    }


def _spell(rng, hospital, day):
    starts_at = day + timedelta(minutes=rng.randrange(1440))
    flags = ["diversion"] * 8 + ["ct_down", "cath_down", "advisory"] * 2 + ["trauma_diversion", "internal_disaster"]
    return {
        "county_id": hospital.county_id,
        "facility_id": hospital.id,
        "flag": rng.choice(flags),
        "starts_at": starts_at,
        "ends_at": starts_at + timedelta(minutes=rng.randrange(30, 300)),
        "phase": "ended",
        "started_by": "Charge nurse",
        "end_cause": "cleared",
    }
