from datetime import timedelta

import pytest

from app.services.facilities import records

COUNTY = "/counties/stanislaus"
LEVEL_2 = {"wait_hours": 6, "supply_hours": 48}
LINE = {"number": "555-0142", "pin": "880421"}


@pytest.fixture
def officer(world):
    return world.api("coordinator", "stanislaus", title="duty_officer")


def report(world, hospital, measures, **options):
    return world.hospital(hospital).post(f"/facilities/{hospital}/surge-report", measures, **options)


def state(world):
    return world.api("coordinator", "stanislaus").get(f"{COUNTY}/saturation")


def saturate(world):
    for hospital in ("doctors-modesto", "memorial-modesto"):
        report(world, hospital, LEVEL_2)
    return f"{COUNTY}/saturations/{state(world)['saturation']['id']}"


def advisories(world):
    statuses = world.api("crew", "stanislaus").get(f"{COUNTY}/board")["statuses"]
    return {each["hospital"]: each["comment"] for each in statuses if each["flag"] == "advisory"}


def test_each_deadline_of_the_course_is_elapsed_time_across_restarts(world, any_day, down_for, due, alerts):
    def owed(kind):
        return [(due_at - any_day) / timedelta(minutes=1) for _, due_at in due(kind, "stanislaus")]

    def at(minutes):
        return (any_day + timedelta(minutes=minutes)).isoformat()

    officer, path = world.api("coordinator", "stanislaus", title="duty_officer"), saturate(world)
    down_for(minutes=6)
    world.sweep()
    assert (owed("saturation_answer"), owed("notification")) == ([5], [15])
    assert "The agency is overdue: Confirm or reject system saturation" in alerts("overdue_duty", "stanislaus")

    officer.post(f"{path}/decision", {"decision": "confirmed"})
    call = officer.post(f"{path}/calls", {"at": at(20), **LINE})["id"]
    down_for(minutes=55)
    assert (owed("saturation_answer"), owed("conference_call")) == ([], [60])
    assert state(world)["saturation"]["call_due_at"][:16] == at(21)[:16]

    officer.post(f"{COUNTY}/saturation/calls/{call}/record", {"rotation": "start", "next_call_at": at(180)})
    down_for(hours=8)
    assert (owed("rotation_review"), owed("conference_call")) == ([180], [225])
    assert state(world)["health_officer"] == []
    world.sweep(minutes=1)
    assert [notice["key"] for notice in state(world)["notices"]] == ["DCF", "rotation_8h"]
    officer.post(f"{COUNTY}/rotation")
    assert owed("rotation_review") == [542 + 120]


def test_time_alone_raises_a_level_and_the_hospital_is_asked_to_confirm(world, any_day, down_for):
    def kaiser():
        found = next(each for each in state(world)["hospitals"] if each["id"] == "kaiser-modesto")
        return found["level"], found["to_confirm"]

    measures = {"wait_hours": 6, "horizontal_evacuation": True}
    report(world, "kaiser-modesto", measures)
    world.clock.advance(hours=6)
    assert kaiser() == (1, False)
    down_for(seconds=1)
    assert kaiser() == (2, True)
    report(world, "kaiser-modesto", measures)
    assert kaiser() == (2, False)
    world.clock.now = any_day + timedelta(hours=30)
    world.sweep()
    assert kaiser() == (3, True)


def test_a_rejection_is_told_ends_the_advisories_and_stands_until_a_level_rises(world, officer, told):
    path = saturate(world)
    assert advisories(world)["doctors-modesto"] == "Internal surge level 2: ED wait, critical supplies"
    world.api("desk", "stanislaus", title="dcf").post(f"{path}/decision", {"decision": "confirmed"}, expect=403)
    assert "reason" in str(officer.post(f"{path}/decision", {"decision": "rejected"}, expect=422))
    officer.post(f"{path}/decision", {"decision": "rejected", "reason": "Recounted"})
    officer.post(f"{path}/decision", {"decision": "confirmed"}, expect=409)
    assert told("doctors-modesto") == [("System saturation rejected by the duty officer", "Recounted")]
    report(world, "doctors-modesto", LEVEL_2)
    assert (state(world)["saturation"]["state"], advisories(world), told("emanuel")) == ("rejected", {}, [])
    report(world, "emanuel", LEVEL_2)
    assert (state(world)["saturation"]["state"], len(advisories(world))) == ("awaiting", 3)


def test_one_that_passes_before_it_is_decided_leaves_nothing_owed(world, officer, due, alerts):
    path = saturate(world)
    report(world, "doctors-modesto", {})
    officer.post(f"{path}/decision", {"decision": "confirmed"}, expect=409)
    assert (state(world)["saturation"], advisories(world)) == (None, {})
    assert due("saturation_answer", "stanislaus") == alerts("saturation", "stanislaus", acknowledged_at=None) == []


def test_the_call_reaches_hospitals_and_crews_and_its_record_runs_the_rotation(world, officer, told):
    path, call = saturate(world), {"at": world.clock.now.isoformat(), **LINE}
    officer.post(f"{path}/calls", call, expect=409)
    officer.post(f"{path}/decision", {"decision": "confirmed"})
    for field, value in (("at", "2027-01-01T00:00:00Z"), ("pin", " "), ("provider_emails", ["a@b.org\nBcc: c@d.org"])):
        assert field in str(officer.post(f"{path}/calls", call | {field: value}, expect=422))
    record = f"{COUNTY}/saturation/calls/{officer.post(f'{path}/calls', call)['id']}/record"
    assert told("oak-valley") == [("System saturation conference call, Jan 12 at 10:00", "Dial 555-0142, PIN 880421.")]
    assert "880421" in str(world.api("crew", "stanislaus").get(f"{COUNTY}/notices"))
    assert "880421" not in str(world.api("viewer", "stanislaus").get(f"{COUNTY}/saturation"))
    assert "880421" not in str(world.api("viewer", "stanislaus").get(f"{COUNTY}/board"))

    assert "rotation" in str(officer.post(record, {"rotation": "continue"}, expect=422))
    assert "updates" in str(officer.post(record, {"rotation": "start", "updates": {"uc-davis": "Fine"}}, expect=422))
    officer.post(record, {"rotation": "start", "updates": {"emanuel": "Coping"}})
    officer.post(record, {"rotation": "end"}, expect=409)
    officer.post(f"{path}/end", expect=409)
    assert state(world)["rotation"]["title"] == "Patient rotation"
    report(world, "doctors-modesto", {})
    officer.post(f"{path}/end")
    assert state(world)["rotation"] is None
    assert officer.get(f"{COUNTY}/saturations")["saturations"][0]["calls"][0]["updates"] == {"emanuel": "Coping"}


def test_a_nursing_facility_takes_part_and_gives_beds_but_is_no_destination(world, any_day, down_for, due):
    form = records.FacilityForm(kind="nursing_facility", name="Elm Care", short_name="Elm", lat=37.64, lon=-120.99)
    with world.services():
        elm = records.add(world.system, "stanislaus", form)["id"]
    health, home = world.api("coordinator", "stanislaus", title="health_officer"), world.hospital(elm)
    world.api("coordinator", "stanislaus").post(f"{COUNTY}/surge-event", {"reason": "Influenza"}, expect=403)
    health.post(f"{COUNTY}/surge-event", {"reason": "Influenza"})
    center = f"{COUNTY}/centers/{health.post(f'{COUNTY}/centers', {'facility': elm})['id']}"
    health.post(center, {"ask_for_beds": True})
    world.hospital("emanuel").post(center, {"beds": 9}, expect=404)
    down_for(minutes=90)
    assert due("bed_request", "stanislaus") == [(elm, any_day + timedelta(minutes=30))]
    home.post(center, {"contact": "555-0190", "beds": 0})
    assert [(each["kind"], each["contact"], each["beds"]) for each in state(world)["centers"]] == [
        ("nursing_facility", "555-0190", 0)
    ]
    board = world.api("crew", "stanislaus").get(f"{COUNTY}/board")
    assert [order["title"] for order in board["orders"]] == ["Healthcare surge event"]
    assert elm not in [hospital["id"] for hospital in board["hospitals"]]
    health.post(f"{COUNTY}/surge-event/end")
    assert state(world)["centers"] == due("bed_request", "stanislaus") == []


def test_bad_measures_name_their_field_and_leave_the_last_report(world):
    report(world, "emanuel", LEVEL_2)
    bad = [
        ("wait_hours", -1),
        ("patients_4h", 2.5),
        ("staff_shortage_percent", 101),
        ("labor_pool", "yes"),
        ("wait", 1),
    ]
    for name, value in bad:
        assert name in str(report(world, "emanuel", {name: value}, expect=422))
    report(world, "uc-davis", LEVEL_2, expect=404)
    assert world.hospital("emanuel").post("/facilities/emanuel/surge-report/preview", {})["level"] == 0
    assert [each["level"] for each in state(world)["hospitals"]] == [0, 2, 0, 0, 0]
