"""No finding or position reaches another hospital, another crew, a viewer, a broadcast or a log."""

import logging
import re
import uuid

from app.models.base import db

HERE = "/counties/sacramento"
RECEIVING, BYSTANDER = "uc-davis", "methodist"
SCENE, ON_THE_WAY = {"lat": 38.561234, "lon": -121.471234}, {"lat": 38.557654, "lon": -121.467654}
PATIENT = {"findings": {"cpss": 2, "gcs": 7, "stemi": True}, "vitals": {"glucose": 1777}}
NOTE = "left arm drift"
#: Some of these are in the policy and the hospital list too, so it is their number in an answer that must not grow.
TELLING = re.compile(rf"38\.5612|121\.4712|38\.5576|121\.4676|cpss|gcs|stemi|stroke|glucose|{NOTE}", re.IGNORECASE)


def carry_a_patient(world, medic):
    """Asks the county, is sent to one hospital, and reports on the way."""
    desk, medic.id = world.api("desk"), str(uuid.uuid4())
    order = desk.post(f"{HERE}/orders", {"code": "21"})
    request = f"{HERE}/route-requests/{medic.id}"
    medic.api.post(f"{HERE}/route-requests", {"id": medic.id, "patients": [PATIENT], "note": NOTE, **SCENE})
    desk.post(f"{request}/assign", {"hospital": RECEIVING})
    medic.api.post(f"{request}/confirm", {"hospital": RECEIVING})
    desk.post(f"{HERE}/orders/{order['id']}/end")
    medic.send("patients", patients=[PATIENT], note=NOTE)
    medic.send("patients", patients=[{**PATIENT, "vitals": {"glucose": -1}}], note=NOTE, expect=422)
    medic.send("position", **ON_THE_WAY)
    medic.ed("acknowledged", RECEIVING)


def readable(world, caller, id):
    """How many telling words each GET route of the API gives this caller."""
    counts = {}
    for rule in world.app.url_map.iter_rules():
        if "GET" in rule.methods and rule.endpoint.startswith("api_") and "openapi" not in rule.rule:
            for facility in (RECEIVING, BYSTANDER) if "<facility>" in rule.rule else ("",):
                path = rule.rule.replace("<county>", "sacramento").replace("<facility>", facility)
                headers = {"Authorization": f"Bearer {caller.token}"}
                answer = world.app.test_client().get(re.sub(r"<[^>]+>", id, path), headers=headers)
                counts[path] = len(TELLING.findall(answer.get_data().decode(errors="ignore")))
    return counts


def test_only_the_crew_the_receiving_hospital_and_the_desk_can_read_a_transport(world, medic, other):
    outsiders = [other.api, world.hospital(BYSTANDER), world.api("viewer")]
    before = [readable(world, caller, str(uuid.uuid4())) for caller in outsiders]
    carry_a_patient(world, medic)
    assert [readable(world, caller, medic.id) for caller in outsiders] == before

    one = f"/api/v1{HERE}/transports/<transport>"
    assert readable(world, world.api("desk"), medic.id)[one] > 0 == before[0][one]
    assert medic.view()["position"] == ON_THE_WAY
    assert NOTE in str(medic.inbound(RECEIVING))
    medic.redirect("mercy-general")
    assert TELLING.findall(str(medic.inbound(RECEIVING))) == []


def test_nothing_is_broadcast_logged_or_kept_outside_the_tables_that_are_purged(world, medic, caplog):
    def stored():
        with world.services():
            tables = db.metadata.tables.items()
            return {name: len(TELLING.findall(str(db.session.execute(t.select()).all()))) for name, t in tables}

    caplog.set_level(logging.DEBUG)
    socket, before = world.listen(world.api("viewer")), stored()
    carry_a_patient(world, medic)
    medic.redirect("mercy-general")
    for step in ("arrived", "transferred", "closed"):
        medic.step(step)

    heard = socket.get_received()
    assert len(heard) > 5
    assert TELLING.findall(str(heard) + caplog.text) == []
    assert {name for name, count in stored().items() if count != before[name]} == {"transport_detail", "route_detail"}
