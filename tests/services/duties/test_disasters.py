from datetime import timedelta

from app.domain.board import Board

FLOOD = {"set": ["internal_disaster"], "comment": "Flood"}
UPDATES = "/facilities/methodist/disaster-updates"


def board(world):
    return Board.from_json(world.api("crew").get("/counties/sacramento/board"))


def test_an_update_is_due_every_two_elapsed_hours_and_missing_it_reopens_nothing(world, any_day, down_for, due, alerts):
    world.hospital("methodist").post("/facilities/methodist/status", FLOOD)
    down_for(hours=2)
    assert due("disaster_update") == [("methodist", any_day + timedelta(hours=2))]
    assert not board(world).is_unconfirmed("methodist", world.clock.now)

    down_for(minutes=10)
    world.sweep()
    late = board(world)
    assert late.is_unconfirmed("methodist", world.clock.now)
    assert "internal_disaster" in late.flags_at(late.hospital("methodist"), world.clock.now)
    assert alerts("overdue_duty") == ["Methodist is overdue: Update the internal disaster"]

    world.hospital("methodist").post(UPDATES, {"needs": "Pumps"})
    assert due("disaster_update") == [("methodist", any_day + timedelta(hours=4, minutes=10))]
    assert not board(world).is_unconfirmed("methodist", world.clock.now)


def test_needs_go_to_the_county_and_not_to_other_hospitals_or_the_board(world):
    world.hospital("methodist").post("/facilities/methodist/status", FLOOD)
    world.hospital("methodist").post(UPDATES, {"needs": "Pumps"})
    (disaster,) = world.api("coordinator").get("/counties/sacramento/disasters")["disasters"]
    assert [update["needs"] for update in disaster["updates"]] == ["Pumps"]
    assert world.hospital("uc-davis").get("/counties/sacramento/disasters") == {"disasters": []}
    assert "Pumps" not in str(world.api("crew").get("/counties/sacramento/board"))


def test_reopening_ends_the_duty_and_its_alert(world, due, alerts):
    world.hospital("methodist").post("/facilities/methodist/status", FLOOD)
    world.sweep(hours=3)
    world.hospital("methodist").post("/facilities/methodist/status", {"clear": ["internal_disaster"]})
    world.sweep()
    assert due("disaster_update") == []
    assert alerts("overdue_duty", acknowledged_at=None) == []
    world.hospital("methodist").post(UPDATES, {"needs": "Nothing"}, expect=409)
