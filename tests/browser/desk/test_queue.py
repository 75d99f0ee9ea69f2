"""The desk follows transports in its queue only while the queue holds something."""

from playwright.sync_api import expect

from tests.support.desk import Desk


def test_an_ambulance_can_be_reassigned_while_on_its_way_and_again_once_its_arrival_is_undone(screens, server):
    county, desk = Desk(server), screens.open("desk", "santa-clara")
    reassign = desk.get_by_role("button", name="Reassign Medic 1")
    county.order("21")
    county.route("Medic 1")
    expect(reassign).to_be_visible()

    (transport,) = county.get("routing-queue")["on_the_way"]
    county.post(f"transports/{transport['transport']}/steps", {"step": "arrived"})
    expect(reassign).to_have_count(0)
    county.post(f"transports/{transport['transport']}/steps", {"step": "arrived", "undo": True})
    expect(reassign).to_be_visible()
