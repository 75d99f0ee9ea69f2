"""Half an hour in the life of a small live installation, made through the API."""

from contextlib import contextmanager

from app.demo.seed import add_counties
from app.factory import create_app
from app.models.base import db
from app.services.accounts import first_admin
from tests.support.world import CROWDED, Clock, World

COUNTY = "/counties/sacramento"
#: Each is easy to search for, in a database or a log.
NOTE, TAG, SCENE = "Chest pain since breakfast", "TAG-90417", {"lat": 38.581234, "lon": -121.491234}
PATIENT = {"findings": {"triage": "immediate", "age": 71, "stemi": True}, "vitals": {"pulse": 131}, "tag": TAG}
TRANSPORT, ASKED = "0b6f0d3e-6a51-4f0e-9a55-3f0d4f6f0001", "0b6f0d3e-6a51-4f0e-9a55-3f0d4f6f0002"


@contextmanager
def world_on(settings, clock=None):
    clock = clock or Clock()
    app = create_app(settings, clock, async_mode="threading")
    app.config["PROPAGATE_EXCEPTIONS"] = True
    try:
        yield World(app, clock)
    finally:
        with app.app_context():
            db.engine.dispose()


def carry_patients(crew, desk):
    """Every way in which a finding, a note or a position reaches the server."""
    patient = {**SCENE, "patients": [PATIENT], "note": NOTE}
    crew.post(f"{COUNTY}/pick", {**SCENE, "patients": [PATIENT["findings"]]})
    going = {"id": TRANSPORT, **patient, "hospital": "uc-davis", "override_reason": "medical_direction"}
    crew.post(f"{COUNTY}/transports", going)
    crew.post(f"{COUNTY}/transports/{TRANSPORT}/patients", {"patients": [PATIENT], "note": NOTE})
    crew.post(f"{COUNTY}/transports/{TRANSPORT}/position", SCENE)
    crew.post(f"{COUNTY}/transports/{TRANSPORT}/steps", {"step": "arrived"})
    desk.post(f"{COUNTY}/orders", {"code": "21"})
    crew.post(f"{COUNTY}/route-requests", {"id": ASKED, **patient})
    desk.post(f"{COUNTY}/route-requests/{ASKED}/assign", {"hospital": "mercy-general", "override": True})
    crew.post(f"{COUNTY}/route-requests/{ASKED}/confirm", {"hospital": "mercy-general"})


def fill(world):
    """Returns the tokens of those who took part."""
    with world.services():
        add_counties(world.system)
        first_admin.recover(world.system, first_admin.Recovery(email="admin@example.org", name="EMS administrator"))
    crew, desk, admin = world.api("crew"), world.api("coordinator"), world.api("admin")
    hospital = world.hospital("methodist")
    hospital.post("/facilities/methodist/status", {"set": ["ct_down"], "comment": "Tube 2 ❄ “cooling”"})
    assert hospital.post("/facilities/methodist/diversion", CROWDED)["outcome"] == "granted"
    world.sweep(minutes=20)
    admin.post(f"{COUNTY}/policy/editions", {"text": admin.get(f"{COUNTY}/policy/editions")["in_force"]["source"]})
    carry_patients(crew, desk)
    world.sweep(minutes=5)
    return {"crew": crew.token, "desk": desk.token, "hospital": hospital.token}
