from datetime import timedelta

import pytest

from app.services.duties.overdue import compliance
from tests.support.world import CROWDED, START

WRITTEN = {"mitigation": "Opened the surge unit", "problems": "None known", "written_by": "Charge nurse"}


@pytest.fixture
def critique(world):
    hospital = world.hospital("methodist")
    hospital.post("/facilities/methodist/diversion", CROWDED)
    world.clock.advance(minutes=40)
    hospital.post("/facilities/methodist/status", {"clear": ["diversion"]})
    (listed,) = hospital.get("/counties/sacramento/critiques")["critiques"]
    return f"/counties/sacramento/critiques/{listed['id']}", f"/facilities/methodist/critiques/{listed['id']}"


def test_a_critique_is_due_72_elapsed_hours_after_a_diversion_that_ran_out_while_the_server_was_down(
    world, any_day, down_for, due, alerts
):
    world.hospital("methodist").post("/facilities/methodist/diversion", CROWDED)
    assert due("critique") == []
    down_for(hours=74)
    world.sweep()
    assert due("critique") == [("methodist", any_day + timedelta(hours=74))]
    assert alerts("overdue_duty") == []
    down_for(seconds=1)
    world.sweep()
    world.sweep(minutes=1)
    assert alerts("overdue_duty") == ["Methodist is overdue: Write the critique"]


def test_what_the_system_knows_is_filled_in(world, critique):
    known = world.hospital("methodist").get(critique[0])
    assert known["hospital_name"] == "Methodist Hospital of Sacramento"
    assert known["authorized_by"] == "Administrator on call, ED director on call"
    assert all(part in known["reason"] for part in ("Overcrowding", "ED patients 130", "boarders 30", "NEDOCS 240"))
    assert (known["starts_at"], known["end_cause"]) == (START.isoformat(), "cleared")


def test_a_draft_is_kept_stays_owed_and_is_read_only_by_its_hospital(world, critique, due):
    read, write = critique
    world.hospital("methodist").put(write, {"mitigation": "Half a thought"})
    assert world.hospital("methodist").get(read)["mitigation"] == "Half a thought"
    assert world.api("coordinator").get(read)["mitigation"] is None
    world.hospital("uc-davis").get(read, expect=404)
    assert world.hospital("uc-davis").get("/counties/sacramento/duties")["duties"] == []
    assert len(due("critique")) == 1


def test_an_unfinished_critique_is_refused_with_its_missing_parts_named(world, critique):
    error = world.hospital("methodist").put(critique[1], {"mitigation": "Some", "submit": True}, expect=422)["error"]
    assert set(error["fields"]) == {"problems", "written_by"}


def test_a_submitted_critique_reaches_the_agency_and_is_final(world, critique, due):
    read, write = critique
    world.hospital("methodist").put(write, {**WRITTEN, "submit": True})
    assert world.api("coordinator").get(read)["problems"] == "None known"
    assert due("critique") == []
    world.hospital("methodist").put(write, {"problems": "Changed"}, expect=409)


@pytest.mark.parametrize(
    ("hours", "submits", "outcome"), [(72, True, "on_time"), (73, True, "late"), (73, False, "missed")]
)
def test_compliance_counts_each_duty_once_and_doing_it_settles_its_alert(
    world, critique, alerts, hours, submits, outcome
):
    world.sweep(hours=hours)
    if submits:
        world.hospital("methodist").put(critique[1], {**WRITTEN, "submit": True})
    world.sweep(minutes=1)
    with world.services():
        counted = compliance("sacramento", START, START + timedelta(days=5))
    assert counted == [{"facility": "methodist", "kind": "critique", "on_time": 0, "late": 0, "missed": 0, outcome: 1}]
    assert len(alerts("overdue_duty", acknowledged_at=None)) == (not submits)


def test_a_trauma_diversion_needs_a_critique_and_an_advisory_does_not(world, due):
    hospital, flags = world.hospital("uc-davis"), ["trauma_diversion", "ct_down"]
    hospital.post("/facilities/uc-davis/status", {"set": flags, "reason": "staffing", "authorized_by": "Director"})
    world.clock.advance(hours=1)
    hospital.post("/facilities/uc-davis/status", {"clear": flags})
    assert due("critique") == [("uc-davis", START + timedelta(hours=73))]


def test_no_critique_is_owed_where_the_policy_asks_for_none(world, due):
    hospital = world.hospital("emanuel")
    hospital.post("/facilities/emanuel/diversion")
    world.clock.advance(hours=1)
    hospital.post("/facilities/emanuel/status", {"clear": ["diversion"]})
    assert due("critique", "stanislaus") == []
