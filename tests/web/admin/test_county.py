"""Confirming, the wall board, and the purge."""

import sqlite3
import uuid
from contextlib import closing

from app.services.facilities.records import FacilityFields
from tests.support.accounts import COUNTY, Browser

SCENE = {"lat": 38.576613, "lon": -121.493417}


def confirm(admin, facility):
    details = {name: facility[name] for name in FacilityFields.model_fields}
    admin.put(f"{COUNTY}/facilities/{facility['id']}", details | {"confirm": True})


def test_a_county_is_confirmed_only_while_its_policy_and_every_hospital_are(admin):
    about = lambda: admin.get(f"{COUNTY}/board")["about"]  # noqa: E731
    admin.post(f"{COUNTY}/policy-confirmation", {"policy": "another-edition"}, expect=409)
    admin.post(f"{COUNTY}/policy-confirmation", {"policy": about()["policy"]["id"]})
    for facility in admin.get(f"{COUNTY}/facilities")["facilities"]:
        assert about()["confirmed"] is False
        confirm(admin, facility)
    assert about()["confirmed"] is True
    admin.post(f"{COUNTY}/facilities", {"name": "River Clinic", "short_name": "Clinic", "kind": "clinic", **SCENE})
    assert about()["confirmed"] is True
    admin.post(f"{COUNTY}/facilities", {"name": "River Hospital", "short_name": "River", **SCENE})
    assert about()["confirmed"] is False


def test_the_wall_board_is_public_only_by_choice_and_holds_nothing_that_was_typed(world, admin):
    anyone, tablet = Browser(world), admin.add_device("facility", facility="methodist")
    tablet.post("/facilities/methodist/status", {"set": ["internal_disaster"], "comment": "Flood in the basement"})
    anyone.get("/wall/sacramento", expect=401)
    tablet.get("/wall/kern", expect=403)
    private = tablet.get("/wall/sacramento")
    admin.put(f"{COUNTY}/settings", {"public_wall_board": True})
    wall = anyone.get("/wall/sacramento")
    assert [(status["hospital"], status["flag"]) for status in wall["statuses"]] == [("methodist", "internal_disaster")]
    assert "Flood" not in str(wall)
    assert wall == private
    assert wall["frozen_at"] is None
    world.app.extensions["health"].frozen_at = world.clock()
    assert anyone.get("/wall/sacramento")["frozen_at"] == world.clock().isoformat()
    anyone.get("/wall/kern", expect=401)
    admin.put(f"{COUNTY}/settings", {"public_wall_board": False})
    anyone.get("/wall/sacramento", expect=401)


def test_findings_and_positions_leave_every_table_on_the_countys_schedule(world, admin, desk):
    def held():
        with closing(sqlite3.connect(world.app.config["SETTINGS"].data_dir / "rightdoor.db")) as database:
            everything = "\n".join(database.iterdump())
        return [text for text in ("38.5766", "Fell from a ladder", "TAG-4711") if text in everything]

    admin.put(f"{COUNTY}/settings", {"retention_days": 7})
    phone, headers = admin.add_device(), lambda: {"Idempotency-Key": str(uuid.uuid4())}
    call = {"patients": [{"findings": {"gcs": 14}, "tag": "TAG-4711"}], "note": "Fell from a ladder", **SCENE}
    transport = {"id": str(uuid.uuid4()), "hospital": "sutter-sacramento", **call}
    phone.post(f"{COUNTY}/transports", transport, headers=headers())
    desk.post(f"{COUNTY}/orders", {"code": "21"})
    desk.post(f"{COUNTY}/route-requests", {"id": str(uuid.uuid4()), "unit": "Medic 2", **call}, headers=headers())
    world.sweep(days=7)
    assert len(held()) == 3
    world.sweep(minutes=1)
    assert held() == []
    assert phone.get(f"{COUNTY}/transports/{transport['id']}")["hospital"] == "sutter-sacramento"
