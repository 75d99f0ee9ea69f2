from datetime import datetime, timedelta

import pytest

from app.domain.board import Board
from app.services.duties.overdue import compliance
from tests.support.world import START

CONFIRM = "/facilities/emanuel/confirmation"
ASK = "/counties/stanislaus/confirmation-requests"
at = datetime.fromisoformat


def unconfirmed(world, hospital="emanuel", county="stanislaus"):
    board = Board.from_json(world.api("crew", county).get(f"/counties/{county}/board"))
    return board.is_unconfirmed(hospital, world.clock.now)


@pytest.fixture
def owed(due):
    return lambda: [when for who, when in due("confirmation", "stanislaus") if who == "emanuel"]


def test_a_hospital_that_never_set_a_status_is_unconfirmed_only_where_the_county_asks_for_updates(world):
    assert unconfirmed(world)
    assert not unconfirmed(world, "methodist", "sacramento")


@pytest.mark.parametrize(
    ("confirmed", "deadline"),
    [
        ("2027-01-12T07:00-08:00", "2027-01-13T08:00-08:00"),
        ("2027-01-12T23:59-08:00", "2027-01-13T08:00-08:00"),
        ("2027-03-13T07:00-08:00", "2027-03-14T08:00-07:00"),
        ("2027-11-06T07:00-07:00", "2027-11-07T08:00-08:00"),
    ],
)
def test_the_next_confirmation_is_due_at_eight_by_the_county_clock(world, down_for, owed, alerts, confirmed, deadline):
    world.clock.now = at(confirmed)
    world.hospital("emanuel").post(CONFIRM)
    assert owed() == []
    down_for(seconds=(at(deadline) - at(confirmed)).total_seconds())
    world.sweep()
    assert (owed(), unconfirmed(world)) == ([at(deadline)], False)
    down_for(seconds=1)
    assert unconfirmed(world)
    world.sweep()
    world.sweep(hours=1)
    assert sum(title.startswith("Emanuel") for title in alerts("overdue_duty", "stanislaus")) == 1


def test_each_morning_counts_by_itself(world):
    world.clock.now = at("2027-01-12T07:00-08:00")
    world.hospital("emanuel").post(CONFIRM)
    world.sweep(hours=26)  # the 13th is missed
    world.sweep(hours=24)  # the 14th too, until it is made good early on the 15th
    world.sweep(hours=21)
    world.hospital("emanuel").post(CONFIRM)
    with world.services():
        rows = compliance("stanislaus", at("2027-01-12T00:00-08:00"), at("2027-01-16T00:00-08:00"))
    (row,) = [row for row in rows if (row["facility"], row["kind"]) == ("emanuel", "confirmation")]
    assert (row["on_time"], row["late"], row["missed"]) == (2, 1, 1)


def test_changing_its_own_status_is_the_days_update_but_the_desk_changing_it_is_not(world):
    world.api("desk", "stanislaus").post("/facilities/emanuel/status", {"set": ["ct_down"]})
    assert unconfirmed(world)
    world.hospital("emanuel").post("/facilities/emanuel/status", {"clear": ["ct_down"]})
    assert not unconfirmed(world)


def test_when_the_mhoac_asks_a_hospital_has_the_stated_time_and_asking_again_adds_none(world, any_day, down_for, owed):
    world.hospital("emanuel").post(CONFIRM)
    mhoac = world.api("coordinator", "stanislaus", title="mhoac")
    mhoac.post(ASK, {"hospitals": ["emanuel"], "within_minutes": 90})
    mhoac.post(ASK, {"within_minutes": 600})
    assert (owed(), unconfirmed(world)) == ([any_day + timedelta(minutes=90)], False)
    down_for(minutes=91)
    assert unconfirmed(world)
    world.hospital("emanuel").post(CONFIRM)
    assert (owed(), unconfirmed(world)) == ([], False)


def test_only_the_posts_that_the_policy_names_may_ask_and_only_their_own_hospitals(world):
    world.api("desk", "stanislaus", title="communications").post(ASK, expect=403)
    refusal = world.api("desk", "stanislaus", title="dcf").post(ASK, {"hospitals": ["methodist"]}, expect=422)
    assert list(refusal["error"]["fields"]) == ["hospitals"]


def test_a_confirmation_is_announced(world):
    listener = world.listen(world.api("crew", "stanislaus"), "stanislaus")
    world.hospital("emanuel").post(CONFIRM)
    (changed,) = [message["args"][0] for message in listener.get_received() if message["name"] == "changed"]
    assert at(changed["entries"]["confirmations"]["emanuel"]["confirmed_at"]) == START


def test_the_board_of_a_hospital_that_never_confirms_moves_on_to_each_missed_deadline(world):
    crew = world.api("crew", "stanislaus")
    for deadline in ("2027-01-12T08:00-08:00", "2027-01-13T08:00-08:00"):
        world.clock.now = at(deadline)
        world.sweep(seconds=1)
        assert at(crew.get("/counties/stanislaus/board")["confirmations"]["emanuel"]["due_at"]) == at(deadline)
