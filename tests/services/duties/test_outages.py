from datetime import timedelta

import pytest

from app.domain.board import Board
from tests.support.world import START

OUTAGES = "/facilities/methodist/outages"
STATUS = "/facilities/methodist/status"


def plan(start, first, last):
    times = {"starts_at": start + timedelta(hours=first), "ends_at": start + timedelta(hours=last)}
    return {"flag": "ct_down", "comment": "New tube", **{name: at.isoformat() for name, at in times.items()}}


def flags(world):
    board = Board.from_json(world.api("crew").get("/counties/sacramento/board"))
    return list(board.flags_at(board.hospital("methodist"), world.clock.now))


def test_a_planned_outage_starts_and_ends_by_itself_and_is_reported_once(world, any_day, down_for, alerts):
    world.hospital("methodist").post(OUTAGES, plan(any_day, 0.5, 14))
    assert flags(world) == []
    down_for(minutes=30)
    assert flags(world) == ["ct_down"]
    world.sweep(hours=13)
    down_for(minutes=30)
    assert flags(world) == []
    world.sweep()
    assert alerts("outage") == ["Methodist: CT down, planned"]


def test_the_call_is_owed_from_entry_until_it_is_recorded_and_no_email_is_claimed_without_smtp(world, due):
    hospital = world.hospital("methodist")
    outage = hospital.post(OUTAGES, plan(START, 24, 26))["id"]
    assert due("outage_call") == [("methodist", START + timedelta(minutes=15))]
    hospital.post(f"{OUTAGES}/{outage}/call", {"spoke_with": "Duty officer"})
    assert due("outage_call") == []
    (listed,) = world.api("coordinator").get("/counties/sacramento/outages")["outages"]
    assert (listed["notice"]["spoke_with"], listed["notice"]["email"]) == ("Duty officer", "not_set_up")


def test_an_outage_is_reported_when_it_passes_twelve_elapsed_hours(world, any_day, down_for, due, alerts):
    world.hospital("methodist").post(STATUS, {"set": ["cath_down"]})
    call = [("methodist", any_day + timedelta(hours=12, minutes=15))]
    world.sweep(hours=9)
    assert due("outage_call") == []
    down_for(hours=2, minutes=59)
    world.sweep()
    assert (due("outage_call"), alerts("outage")) == (call, [])
    down_for(hours=3)
    world.sweep()
    world.sweep()
    assert (due("outage_call"), alerts("outage")) == (call, ["Methodist: Cath lab down, for over 12 hours"])
    assert alerts("overdue_duty") == ["Methodist is overdue: Phone the agency about an outage"]


@pytest.mark.parametrize(("hours", "notices"), [(12, 0), (12.1, 1)])
def test_an_outage_expected_to_last_over_twelve_hours_is_reported_when_entered(world, alerts, hours, notices):
    expected = (START + timedelta(hours=hours)).isoformat()
    world.hospital("methodist").post(STATUS, {"set": ["ct_down"], "expected_end_at": expected})
    assert len(alerts("outage")) == notices


def test_a_short_outage_needs_no_notice(world, due, alerts):
    world.hospital("methodist").post(STATUS, {"set": ["ct_down"]})
    world.sweep(hours=11)
    world.hospital("methodist").post(STATUS, {"clear": ["ct_down"]})
    world.sweep(hours=2)
    assert (due("outage_call"), alerts("outage")) == ([], [])


def test_an_outage_called_off_never_starts_and_the_agency_is_told(world, due, alerts):
    outage = world.hospital("methodist").post(OUTAGES, plan(START, 1, 3))["id"]
    world.hospital("uc-davis").delete(f"/facilities/uc-davis/outages/{outage}", expect=404)
    world.hospital("methodist").delete(f"{OUTAGES}/{outage}")
    world.sweep(hours=2)
    assert (flags(world), due("outage_call")) == ([], [])
    assert alerts("outage") == ["Methodist: CT down, planned", "Methodist: CT down, called off"]


@pytest.mark.parametrize(("first", "last", "field"), [(-1, 2, "starts_at"), (2, 2, "ends_at"), (5, 7, "starts_at")])
def test_a_plan_in_the_past_backwards_or_overlapping_is_refused(world, first, last, field):
    hospital = world.hospital("methodist")
    hospital.post(OUTAGES, plan(START, 4, 6))
    assert list(hospital.post(OUTAGES, plan(START, first, last), expect=422)["error"]["fields"]) == [field]


def test_a_county_with_no_such_rule_can_plan_outages_and_owes_no_call(world, due):
    outage = world.hospital("emanuel").post("/facilities/emanuel/outages", plan(START, 1, 30))["id"]
    assert due("outage_call", "stanislaus") == []
    world.hospital("emanuel").post(f"/facilities/emanuel/outages/{outage}/call", {"spoke_with": "Desk"}, expect=409)
