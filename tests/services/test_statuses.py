import pytest
from sqlalchemy import select

from app.models.base import db
from app.models.event import Event
from tests.support.world import CAPITOL, CROWDED

BOARD = "/counties/sacramento/board"


def changes(socket):
    return [message["args"][0] for message in socket.get_received() if message["name"] == "changed"]


def flags(caller):
    return {(status["hospital"], status["flag"]) for status in caller.get(BOARD)["statuses"]}


def divert(world, facility, **more):
    return world.hospital(facility).post(f"/facilities/{facility}/diversion", CROWDED | more)


def test_ct_down_changes_the_stroke_answer_and_is_announced_with_the_next_version(world):
    crew = world.api("crew")
    stroke = {**CAPITOL, "patients": [{"cpss": 2}]}
    socket, before = world.listen(crew), crew.get(BOARD)["version"]
    assert crew.post("/counties/sacramento/pick", stroke)["recommended"] == "sutter-sacramento"

    world.hospital("sutter-sacramento").post("/facilities/sutter-sacramento/status", {"set": ["ct_down"]})

    (change,) = changes(socket)
    assert change["version"] == before + 1
    assert change["sections"]["statuses"] == crew.get(BOARD)["statuses"]
    assert crew.post("/counties/sacramento/pick", stroke)["recommended"] == "mercy-general"


def test_an_outside_hospitals_status_follows_the_common_policy_and_reaches_the_sending_county(world):
    socket = world.listen(world.api("crew"))
    granted = world.hospital("sutter-roseville").post("/facilities/sutter-roseville/diversion", {})
    assert (granted["outcome"], granted["ends_at"]) == ("granted", None)
    assert changes(socket)[0]["sections"]["statuses"][0]["hospital"] == "sutter-roseville"


def test_an_expiry_is_announced_once_and_logged_at_its_own_time(world):
    ends_at = divert(world, "methodist")["ends_at"]
    socket = world.listen(world.api("crew"))
    world.sweep(hours=3)
    world.sweep()
    assert [c["sections"]["statuses"] for c in changes(socket) if "statuses" in c["sections"]] == [[]]
    with world.services():
        (logged,) = db.session.scalars(select(Event).where(Event.kind == "status.ended"))
    assert logged.at.isoformat() == ends_at


def test_an_expiry_that_a_request_comes_upon_is_not_put_down_to_the_requester(world):
    divert(world, "methodist")
    world.clock.advance(hours=3)
    divert(world, "uc-davis")
    with world.services():
        (logged,) = db.session.scalars(select(Event).where(Event.kind == "status.ended"))
    assert (logged.facility_id, logged.actor_role) == ("methodist", "system")


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"set": ["ct_down", "advisory"]}, "comment"),
        ({"set": ["ct_down", "diversion"]}, "set"),
        ({"set": ["trauma_diversion"], "reason": "staffing", "authorized_by": "Trauma director"}, "set"),
        ({"set": ["ct_dwn"]}, "set.0"),
        ({"set": ["ct_down"], "clear": ["ct_down"]}, "clear"),
        ({"set": ["advisory"], "comment": "a\x00b"}, "comment"),
        ({"sett": ["ct_down"]}, "sett"),
    ],
)
def test_a_bad_change_names_its_field_and_changes_nothing(world, change, field):
    nurse = world.hospital("methodist")
    assert field in nurse.post("/facilities/methodist/status", change, expect=422)["error"]["fields"]
    assert flags(nurse) == set()


@pytest.mark.parametrize(
    ("scene", "field"),
    [({**CAPITOL, "patients": [{"gcs": 20}]}, "patients.0.gcs"), ({"lat": 91, "lon": 0}, "lat"), ({"lat": 38}, "lon")],
)
def test_a_bad_scene_names_its_field(world, scene, field):
    assert list(world.api("crew").post("/counties/sacramento/pick", scene, expect=422)["error"]["fields"]) == [field]


def test_a_retried_write_gets_its_first_answer_and_does_nothing_twice(world):
    nurse, path = world.hospital("methodist"), "/facilities/methodist/diversion"
    first = nurse.post(path, CROWDED, key="same-write")
    assert first["outcome"] == "granted"
    assert nurse.post(path, CROWDED, key="same-write") == first
    nurse.post(path, CROWDED | {"boarders": 31}, key="same-write", expect=409)


def test_an_escalation_waits_for_open_all_which_ends_diversions_and_no_other_flag(world):
    desk = world.api("desk")
    divert(world, "methodist"), divert(world, "mercy-folsom")
    world.hospital("uc-davis").post("/facilities/uc-davis/status", {"set": ["ct_down"]})
    for _ in range(2):
        assert divert(world, "kaiser-sacramento")["outcome"] == "escalated"
    waiting = desk.get("/counties/sacramento/escalations")
    assert [e["hospital"] for e in waiting["escalations"]] == ["kaiser-sacramento"]
    assert [s["flag"] for s in waiting["would_stay"]] == ["ct_down"]

    assert desk.post("/counties/sacramento/open-all")["reopened"] == ["mercy-folsom", "methodist"]

    assert flags(desk) == {("uc-davis", "ct_down")}
    assert desk.get("/counties/sacramento/escalations")["escalations"] == []


def test_unknown_ed_beds_are_asked_for_once_and_the_calculator_is_not_capped(world):
    inputs = {"ed_patients": 50, "ed_beds": 10, "admits": 10, "inpatient_beds": 100, "ventilated": 2}
    inputs |= {"longest_admit_hours": 5, "last_bed_wait_hours": 3}
    answer = divert(world, "va-sacramento", nedocs=None, nedocs_inputs=inputs, ed_beds=10)
    assert (answer["outcome"], round(answer["nedocs"])) == ("granted", 517)
    divert(world, "va-sacramento", ed_beds=1)
    outlook = world.hospital("va-sacramento").get("/facilities/va-sacramento/diversion")
    assert (outlook["ed_beds"], outlook["inpatient_beds"]) == (10, 100)


def test_a_fallback_names_the_nearest_acceptor_in_another_county(world):
    scene = {"lat": 37.64, "lon": -120.99, "patients": [{"burn": True}]}
    answer = world.api("crew", "stanislaus").post("/counties/stanislaus/pick", scene)
    assert answer["fallback"]
    assert answer["nearest_accepting"]["hospital"] == "valley-medical"
