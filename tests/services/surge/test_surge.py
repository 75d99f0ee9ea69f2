import io
from datetime import UTC, datetime, timedelta

import pytest
from openpyxl import load_workbook

from app.services.facilities import records

SURGE = "/counties/kern/surge"
OWN = "/facilities/kern-medical/surge"
REPORTS = "/counties/kern/after-action-reports"
WRITTEN = {"summary": "A fire", "went_well": "Call-back", "to_improve": "Radios", "written_by": "Safety officer"}
RATINGS = {"objectives": 4, "scope": 5, "performance": 3, "effectiveness": 2, "written_by": "Safety officer"}


@pytest.fixture
def center(world):
    return world.api("coordinator", "kern")


@pytest.fixture
def tablet(world):
    return world.hospital("kern-medical")


def notice(center, level, *facilities, expect=200, **more):
    body = {"level": level, "title": "Refinery fire", "facilities": facilities or None, **more}
    return center.post(f"{SURGE}/notices", body, expect=expect)


def test_a_score_only_suggests_and_is_dropped_after_a_day(world, center, tablet):
    scores = {19.9: 0, 20: 1, 40.5: 1, 41: 2, 61: 3, 100: 3, 101: 4, 0: 0}
    assert {score: center.post(f"{SURGE}/scores", {"score": score})["level"] for score in scores} == scores
    tablet.post(f"{SURGE}/scores", {"score": 50, "facility": "ridgecrest"}, expect=403)
    tablet.post(f"{SURGE}/scores", {"score": -1}, expect=422)
    assert (center.get(SURGE)["surge"], center.get(SURGE)["score"]["score"]) == (None, 0)
    assert set(notice(center, 3)["levels"].values()) == {3}, "a level above the suggested needs no reason"
    world.clock.advance(hours=24)
    assert world.api("coordinator", "kern").get(SURGE)["score"] is None


def test_levels_differ_by_facility_a_clinic_takes_part_and_each_acknowledges(world, center, tablet, told):
    form = records.FacilityForm(kind="clinic", name="East Clinic", short_name="East", lat=35.37, lon=-118.97)
    with world.services():
        clinic = records.add(world.system, "kern", form)["id"]
    world.api("desk", "kern").post(f"{SURGE}/notices", {"level": 1, "title": "Fire"}, expect=403)
    for field, body in (
        ("level", {"level": 5}),
        ("title", {"title": None}),
        ("facilities", {"facilities": ["emanuel"]}),
    ):
        assert field in str(center.post(f"{SURGE}/notices", {"level": 1, "title": "Fire"} | body, expect=422))
    notice(center, 1)
    levels = notice(center, 3, "kern-medical")["levels"]
    assert (levels["kern-medical"], levels["ridgecrest"], levels[clinic]) == (3, 1, 1)
    assert [title for title, _ in told("kern-medical") + told(clinic)] == [
        "Med-Alert: Surge Three",
        "Med-Alert: Surge One",
    ]
    (own,) = tablet.get(SURGE)["facilities"]
    tablet.post(f"{OWN}/notices/{own['notice']['id']}/acknowledge")
    assert [each["id"] for each in center.get(SURGE)["facilities"] if each["notice"]["acknowledged_at"]] == [
        "kern-medical"
    ]
    assert told("kern-medical") == []
    assert "reason" in str(notice(center, 1, expect=422))
    notice(center, 1, reason="The scene is clear")
    assert notice(center, 0)["ended"]


def test_checklists_are_cumulative_and_say_who_did_what_and_when(world, center, tablet):
    tablet.post(f"{OWN}/checklist", {"item": "1.lockdown"}, expect=409)
    notice(center, 2)
    tablet.post(f"{OWN}/checklist", {"item": "3.perimeter"}, expect=422)
    for item, by in (("1.lockdown", "Security"), ("1.lockdown", "Someone later"), ("2.logistics", None)):
        tablet.post(f"{OWN}/checklist", {"item": item, "by": by})
    marks = center.get(SURGE)["surge"]["marks"]
    assert [(mark["item"], mark["by"]) for mark in marks] == [
        ("1.lockdown", "Security"),
        ("2.logistics", "Kern Medical"),
    ]
    assert datetime.fromisoformat(marks[0]["at"]) == world.clock.now
    assert world.hospital("ridgecrest").get(SURGE)["surge"]["marks"] == []
    tablet.post(f"{OWN}/checklist", {"item": "1.lockdown", "done": False})
    assert len(tablet.get(SURGE)["surge"]["marks"]) == 1


def test_only_the_operations_center_fills_or_declines_a_request(world, center, tablet, alerts):
    notice(center, 1)
    assert "quantity" in str(tablet.post(f"{OWN}/requests", {"item": "Cots", "quantity": 0}, expect=422))
    cots, blood = (
        f"{SURGE}/requests/{tablet.post(f'{OWN}/requests', {'item': item, 'quantity': 9, 'urgent': urgent})['id']}"
        for item, urgent in (("Cots", False), ("Blood", True))
    )
    assert alerts("med_alert", "kern") == ["Kern Medical urgently needs 9 × Blood"]
    tablet.post(cots, {"state": "filled"}, expect=403)
    world.hospital("ridgecrest").post(cots, {"state": "withdrawn"}, expect=404)
    assert "answer" in str(center.post(cots, {"state": "declined"}, expect=422))
    center.post(cots, {"state": "declined", "answer": "None left"})
    center.post(cots, {"state": "filled"}, expect=409)
    center.post(blood, {"state": "filled", "quantity_sent": 4})
    tablet.post(blood, {"state": "received"})
    requests = tablet.get(SURGE)["surge"]["requests"]
    assert [(each["state"], each["quantity_sent"]) for each in requests] == [("declined", None), ("received", 4)]
    assert alerts("med_alert", "kern", acknowledged_at=None) == []


def test_zones_need_level_three_and_referrals_go_each_way_at_level_four(world, center, tablet):
    zone = {"name": "East", "area": "East of Union", "facilities": ["kern-medical"]}
    area = {"name": "Fairgrounds", "location": "Gate 2", "facilities": ["kern-medical"]}
    notice(center, 2)
    assert "below Surge Three" in str(center.post(f"{SURGE}/zones", zone, expect=409))
    notice(center, 3)
    center.post(f"{SURGE}/zones", zone)
    assert "below Surge Four" in str(center.post(f"{SURGE}/staging-areas", area, expect=409))
    tablet.post(f"{OWN}/strike-teams", {"name": "Team 1", "members": "Medic 4"}, expect=409)
    notice(center, 4)
    referral = {"staging_area": center.post(f"{SURGE}/staging-areas", area)["id"], "patients": 2}
    ways = [tablet.post(f"{OWN}/referrals", referral | {"triage": triage}) for triage in ("green", "yellow", "red")]
    assert [way["to"] for way in ways] == ["Fairgrounds", "Kern Medical", "Kern Medical"]
    center.post("/facilities/ridgecrest/surge/referrals", referral | {"triage": "red"}, expect=422)
    transfer = tablet.post(f"{OWN}/transfers", {"triage": "red", "patients": 1, "destination": "Fresno"})["id"]
    for state, status in (("arrived", 409), ("departed", 200), ("arrived", 200), ("cancelled", 409)):
        tablet.post(f"{SURGE}/movements/{transfer}", {"state": state}, expect=status)
    notice(center, 3)
    center.post(f"{SURGE}/staging-areas/{referral['staging_area']}/close")
    tablet.post(f"{OWN}/referrals", referral | {"triage": "green"}, expect=422)


def test_a_real_surge_ends_a_drill_and_nothing_carries_over(world, center, tablet, told):
    notice(center, 2, "kern-medical", "ridgecrest", drill=True)
    tablet.post(f"{OWN}/checklist", {"item": "1.lockdown"})
    assert center.get("/counties/kern/board")["surge"]["drill"]
    assert told("ridgecrest")[0][0] == "DRILL: Med-Alert: Surge Two"
    notice(center, 1, "kern-medical", drill=False, title="Earthquake")
    surge = tablet.get(SURGE)["surge"]
    assert (surge["title"], surge["drill"], surge["marks"]) == ("Earthquake", False, [])
    assert [title for title, _ in told("kern-medical") + told("ridgecrest")] == [
        "Med-Alert: Surge One",
        "DRILL: Med-Alert: Stand down",
    ]
    assert [report["drill"] for report in center.get(REPORTS)["reports"]] == [True] * 3
    notice(center, 1, drill=True, expect=409)


def test_the_after_action_report_starts_from_the_timeline_and_is_due_in_30_days(world, any_day, down_for, due):
    center, tablet = world.api("coordinator", "kern"), world.hospital("kern-medical")
    notice(center, 1, "kern-medical", "ridgecrest")
    tablet.post(f"{OWN}/checklist", {"item": "1.lockdown"})
    center.post("/facilities/ridgecrest/surge/situation-reports", {"summary": "Quiet here"})
    notice(center, 0)
    path = f"{REPORTS}/{tablet.get(REPORTS)['reports'][0]['id']}"
    report = tablet.get(path)
    assert "Checklist items done: 1 of 8" in report["content"]["summary"]
    assert "lockdown" in str(report["timeline"])
    assert "Quiet here" not in str(report["timeline"])
    assert "went_well" in str(tablet.put(path, {"summary": "A fire", "submit": True}, expect=422))
    tablet.put(path, WRITTEN)
    assert center.get(path)["content"] is None
    center.put(path, WRITTEN, expect=403)

    down_for(days=31)
    deadline = any_day + timedelta(days=30)
    assert set(due("after_action_report", "kern")) == {
        (owner, deadline) for owner in (None, "kern-medical", "ridgecrest")
    }
    world.hospital("kern-medical").put(path, WRITTEN | {"submit": True})
    world.hospital("kern-medical").put(path, WRITTEN, expect=409)
    assert world.api("coordinator", "kern").get(path)["content"]["to_improve"] == "Radios"
    assert {owner for owner, _ in due("after_action_report", "kern")} == {None, "ridgecrest"}


def test_a_years_evaluation_is_due_on_the_last_of_january_and_added_up(world, down_for, due):
    def file(hospital, expect=200, **more):
        body = {"year": year, **RATINGS, **more}
        return world.hospital(hospital).post(f"/facilities/{hospital}/surge-evaluations", body, expect=expect)

    def owing():
        return [owner for owner, due_at in due("yearly_evaluation", "kern") if due_at == deadline]

    year = datetime.now(UTC).year + 1  # the county's first year is the real one, in which the data was seeded
    deadline = datetime(year + 1, 2, 1, 7, 59, 59, tzinfo=UTC)
    world.clock.now = datetime(year, 7, 1, tzinfo=UTC)
    assert owing() == []
    down_for(days=200)
    assert len(owing()) == 10
    for field, value in (("scope", 6), ("scope", "5"), ("year", year + 2)):
        assert field in str(file("ridgecrest", 422, **{field: value}))
    file("kern-medical", comments="@SUM(A1)")
    file("ridgecrest", objectives=1)
    assert len(owing()) == 8
    center = world.api("coordinator", "kern")
    assert center.get("/counties/kern/surge-evaluations")["means"]["objectives"] == 2.5
    assert world.hospital("ridgecrest").get("/counties/kern/surge-evaluations")["means"]["objectives"] == 1
    sheet = load_workbook(io.BytesIO(center.get("/counties/kern/surge-evaluations/spreadsheet"))).active
    assert [cell.data_type for row in sheet.rows for cell in row if cell.value == "@SUM(A1)"] == ["s"]
