"""A county's own findings, capabilities and statuses, from the API to the exports."""

import uuid
from datetime import timedelta

import pytest

from app.policies import bundled_text
from app.services import exports
from app.services.core.actor import Context
from tests.support.invented import HERE, designate, put_in_force
from tests.support.world import CAPITOL

MERCY = "/facilities/mercy-general"


@pytest.fixture(autouse=True)
def admin(world):
    put_in_force(admin := world.api("admin"))
    designate(admin, "mercy-general", "lesser")
    designate(admin, "kaiser-roseville", "greater")
    return admin


def depart(crew, hospital, *patients, expect=200, **more):
    body = {"id": str(uuid.uuid4()), "hospital": hospital, **CAPITOL, "patients": list(patients), **more}
    return crew.post(f"{HERE}/transports", body, expect=expect)


def inbound(world, hospital):
    return world.hospital(hospital).get(f"/facilities/{hospital}/inbound")


@pytest.mark.parametrize(
    ("findings", "why"),
    [
        ({"zorbit": True}, "did you mean zorbite?"),
        ({"quellgrade": 5}, "from 0 to 4"),
        ({"quellgrade": True}, "from 0 to 4"),
        ({"zorbite": 1}, "true or false"),
        ({"trauma": "bad"}, "one of: physiologic"),
        ({"bitten_at": -5}, "minutes ago"),
        ({"zorbite": "Some Name"}, "should be true, false"),
    ],
)
def test_a_finding_that_the_policy_lacks_or_that_is_out_of_range_is_named_and_changes_nothing(world, findings, why):
    crew, (name,) = world.api("crew"), findings
    asked = crew.post(f"{HERE}/pick", {**CAPITOL, "patients": [findings]}, expect=422)
    sent = depart(crew, "sutter-sacramento", {"findings": findings}, expect=422)
    assert why in asked["error"]["fields"][f"patients.0.{name}"]
    assert asked["error"]["message"].endswith((".", "?")) and "?." not in asked["error"]["message"]
    assert why in sent["error"]["fields"][f"patients.0.findings.{name}"]
    assert inbound(world, "sutter-sacramento")["transports"] == []


def test_a_queued_write_keeps_a_finding_that_a_newer_edition_dropped(world, admin):
    left = world.clock().isoformat()
    world.clock.advance(minutes=3)
    put_in_force(admin, bundled_text("sacramento"))
    depart(world.api("crew"), "mercy-general", {"findings": {"zorbite": True}}, at=left, recommended="mercy-general")
    assert inbound(world, "mercy-general")["transports"][0]["patients"][0]["findings"]["zorbite"] is True
    world.api("crew").post(f"{HERE}/pick", {**CAPITOL, "patients": [{"zorbite": True}]}, expect=422)


def test_vital_signs_beside_the_findings_decide_and_alert(world):
    patient = {"findings": {"head_injury": True}, "vitals": {"systolic": 60}}
    assert depart(world.api("crew"), "uc-davis", patient)["check"]["agreed"]
    assert inbound(world, "uc-davis")["transports"][0]["alerts"] == ["trauma"]


def test_a_units_level_comes_from_the_list_of_units(world, admin):
    admin.post(f"{HERE}/units", {"call_signs": ["Basic 7"], "level": "bls"})
    basic, medic = world.api("crew", unit="Basic 7"), world.api("crew")
    assert [each.post(f"{HERE}/pick", CAPITOL)["route"] for each in (basic, medic)] == ["basic", None]
    assert basic.get("/me")["account"]["unit_level"] == "bls"
    assert depart(basic, "mercy-general", {})["check"]["agreed"]


def test_another_countys_hospital_reads_the_alert_in_the_crews_words_and_the_export_has_its_codes(world):
    findings = {"zorbite": True, "quellgrade": 4, "bitten_at": 30}
    depart(world.api("crew"), "kaiser-roseville", {"findings": findings})
    seen = inbound(world, "kaiser-roseville")
    assert seen["vocabulary"]["teams"] == {"fenwatch": {"label": "Fenwatch"}}
    assert seen["vocabulary"]["findings"]["bitten_at"]["label"] == "Time of bite"
    bitten_at = (world.clock() - timedelta(minutes=30)).isoformat()
    assert seen["transports"][0]["patients"][0]["findings"]["bitten_at"] == bitten_at
    with world.services():
        day = (world.clock() - timedelta(days=1), world.clock() + timedelta(days=1))
        (row,) = exports.nemsis_rows(Context(clock=world.clock), "sacramento", *day)
    assert (row["eDisposition.20"], row["eDisposition.23"], row["eDisposition.24"]) == ("4220021", "9908045", "4224009")


def test_a_status_is_offered_as_the_policy_says_and_ends_by_itself(world):
    nurse, glimmer = world.hospital("mercy-general"), {"set": ["glimmer"], "reason": "Fuse"}
    offered = {each["flag"]: each for each in nurse.get(f"{MERCY}/statuses")["statuses"]}
    assert ("trauma_diversion" in offered, offered["lull"]["may_set"]) == (False, False)
    assert offered["glimmer"]["effects"] == ["Crews go elsewhere for zorbite."]
    world.hospital("methodist").post("/facilities/methodist/status", glimmer, expect=422)
    assert "Flood or Fuse" in nurse.post(f"{MERCY}/status", {"set": ["glimmer"]}, expect=422)["error"]["message"]
    nurse.post(f"{MERCY}/status", {"set": ["lull"]}, expect=403)
    world.api("coordinator").post(f"{MERCY}/status", {"set": ["lull"]})

    nurse.post(f"{MERCY}/status", glimmer)
    with world.services():
        assert b"<Dialysis>false" in exports.hospital_availability(Context(clock=world.clock), "sacramento")
    world.sweep(hours=2)
    nurse.post(f"{MERCY}/status", glimmer)
    world.sweep(hours=1)
    assert [each["label"] for each in nurse.get(f"{HERE}/board")["statuses"]] == ["Lull"]


def test_a_shared_hospitals_status_keeps_its_label_and_can_be_ended_once_it_is_dropped(world, admin):
    nurse, path = world.hospital("kaiser-roseville"), "/facilities/kaiser-roseville/status"
    nurse.post(path, {"set": ["glimmer"], "reason": "Flood"})
    put_in_force(admin, bundled_text("sacramento"))
    (status,) = admin.get(f"{HERE}/board")["statuses"]
    assert (status["label"], status["kind"]) == ("Glimmer outage", "diversion")
    assert nurse.post(path, {"clear": ["glimmer"]}) == {"flags": []}


def test_a_level_that_the_policy_lacks_is_refused(admin):
    assert "choose from lesser, greater" in designate(admin, "methodist", "middling", 422)["error"]["fields"]["levels"]


def test_a_form_of_the_first_release_leaves_a_hospitals_other_levels_alone(admin):
    form = {"name": "Mercy", "short_name": "Mercy", "lat": 38.57, "lon": -121.45, "trauma_level": "III"}
    saved = admin.put(f"{HERE}/facilities/mercy-general", {**form, "capabilities": ["plinth", "trauma"]})
    assert saved["levels"] == {"plinth": "lesser", "trauma": "III"}
