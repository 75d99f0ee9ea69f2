"""The server encodes a pick straight from its objects, and the phone's rules are compared with `Answer.as_json`."""

import pytest

from app.services import picks
from tests.support.world import CAPITOL

PATIENTS = [[], [{"age": 5, "trauma": "physiologic"}], [{"age": 60, "stemi": True}, {"age": 30}]]


@pytest.mark.parametrize("patients", PATIENTS)
@pytest.mark.parametrize("closed", [False, True])
def test_the_route_sends_what_the_answer_says_of_itself(world, patients, closed):
    crew = world.api("crew")
    hospitals = [each["id"] for each in crew.get("/counties/sacramento/board")["hospitals"]]
    for id in hospitals if closed else hospitals[:2]:
        world.hospital(id).post(f"/facilities/{id}/status", {"set": ["internal_disaster"], "comment": "Flood"})
    scene = {**CAPITOL, "patients": patients}
    sent = crew.post("/counties/sacramento/pick", scene)
    with world.services():
        found = picks.ask(world.ctx("crew"), "sacramento", picks.Scene(**scene))
    basis = {"by_road": [], "board_version": found.snapshot.version, "policy": found.snapshot.policy.id}
    assert sent == found.answer.as_json() | basis
    assert any(reason["since"] for option in sent["options"] for reason in option["reasons"])
    assert sent["fallback"] is closed
