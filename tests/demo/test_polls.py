import random
from datetime import timedelta

from app.demo.polls import add_polls


def test_the_simulated_polls_read_as_real_ones_and_leave_nothing_owed(world):
    world.clock.advance(hours=6)
    with world.services():
        add_polls(world.system, "stanislaus", world.clock.now - timedelta(days=30), world.clock.now, random.Random(1))
    agency, county = world.api("coordinator", "stanislaus"), "/counties/stanislaus"
    polls = agency.get(f"{county}/polls?limit=50")["polls"]
    assert [sum(poll["kind"] == kind for poll in polls) for kind in ("daily", "county")] == [29, 3]
    states = {each["state"] for poll in polls for each in agency.get(f"{county}/polls/{poll['id']}")["hospitals"]}
    assert states == {"on_time", "late", "missing"}
    assert all(len(hospital["beds"]) == 12 for hospital in agency.get(f"{county}/beds")["hospitals"])
    assert "poll" not in [duty["kind"] for duty in agency.get(f"{county}/duties")["duties"]]
