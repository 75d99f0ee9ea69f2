import uuid

from sqlalchemy import select

from app.models.alert import Alert
from app.models.base import db
from app.models.event import Event
from tests.support.desk import GREEN, LEVEL_3, RED, YELLOW


def open_alerts(world):
    with world.services():
        alerts = db.session.scalars(select(Alert).where(Alert.acknowledged_at.is_(None)))
        return {(alert.facility_id, alert.title) for alert in alerts}


def test_a_responder_asks_for_an_alert_and_only_the_commander_authorizes_or_cancels_it(desk):
    crew, commander = desk.seat("crew"), desk.seat("field_officer")
    transportation = desk.seat("field_officer", title="transportation_officer")
    asked = desk.post("incidents", {"name": "Bus crash"}, crew)
    path = f"incidents/{asked['id']}"
    assert asked["state"] == "requested"
    for other in (crew, transportation):
        desk.post(f"{path}/authorize", by=other, expect=403)
        desk.post(f"{path}/activation", LEVEL_3, other, expect=403)
        desk.post(f"{path}/close", by=other, expect=403)
    desk.post("incidents", {"name": "Too large", "activation": LEVEL_3}, crew, expect=403)
    assert desk.post(f"{path}/authorize", by=commander)["state"] == "alert"
    desk.post(f"{path}/close", by=commander)
    assert (desk.get(path)["state"], desk.get("board")["incidents"]) == ("cancelled", [])
    desk.post(f"{path}/activation", LEVEL_3, commander, expect=409)


def test_an_activation_keeps_its_five_facts_suggests_a_level_and_ends_no_diversion(desk, world):
    commander = desk.seat("field_officer")
    desk.divert("oconnor")
    path = f"incidents/{desk.post('incidents', {'name': 'Bus crash'}, commander)['id']}"
    facts = {"patients": 9, "ambulances": 5, "staging": "Gate 2", "instructions": "From the north", "more_units": "Bus"}

    def activate(**changes):
        decided = desk.post(f"{path}/activation", facts | changes, commander)
        return decided["level"], decided["sends_ambulances"], decided["sends_supervisors"], desk.pick()["mode"]

    assert activate(ambulances=4) == (1, 3, 1, "crew")
    assert activate(patients=20) == (3, None, None, "county_routing")
    assert activate() == (2, 6, 1, "crew")
    assert activate(level=3) == (3, None, None, "county_routing")
    assert desk.get(path)["activation"].items() >= (facts | {"level": 3, "suggested_level": 2}).items()
    assert desk.flags() == {("oconnor", "diversion")}
    assert open_alerts(world) == {(None, "Level 3 activation: Bus crash")}

    desk.post(f"{path}/activation", facts | {"level": 4}, commander, expect=403)
    desk.post(f"{path}/activation", facts | {"level": 4}, desk.seat("coordinator"))
    desk.post(f"{path}/activation", facts, commander, expect=403)
    desk.post(f"{path}/activation/end", by=commander, expect=403)
    desk.post(f"{path}/activation/end", by=desk.seat("coordinator"))
    assert (desk.pick()["mode"], open_alerts(world)) == ("crew", set())
    assert desk.get(path)["activation"].items() >= {"patients": 9, "staging": None, "instructions": None}.items()


def test_an_mci_reopens_and_asks_the_hospitals_it_names_and_no_other(desk, world):
    desk.divert("oconnor"), desk.divert("stanford"), desk.status("oconnor", set=["ct_down"])
    incident = desk.mci({"oconnor": None, "valley-medical": None})
    assert desk.flags() == {("oconnor", "ct_down"), ("stanford", "diversion")}
    assert [failure["rule"] for failure in desk.divert("oconnor")["failures"]] == ["mci"]
    assert world.hospital("stanford").get("/facilities/stanford/mcis") == {"mcis": []}
    desk.report(incident, "stanford", 1, 1, 1, expect=404)
    assert list(desk.report(incident, "oconnor", -1, 1, 1, expect=422)["error"]["fields"]) == ["immediate"]

    desk.report(incident, "oconnor", 0, 0, 0)

    answers = {each["hospital"]: each["left"] for each in desk.get(f"incidents/{incident}")["capacities"]}
    assert answers == {"oconnor": {"immediate": 0, "delayed": 0, "minor": 0}, "valley-medical": None}
    assert {facility for facility, _ in open_alerts(world)} == {None, "valley-medical"}
    desk.post(f"incidents/{incident}/mci/end")
    assert (desk.divert("oconnor")["outcome"], desk.pick()["mode"]) == ("granted", "county_routing")


def test_nothing_carries_over_from_a_closed_mci_to_the_next(desk, world):
    first = desk.mci({"valley-medical": (1, 1, 1)})
    desk.route("Medic 1", RED, incident=first)
    desk.post(f"incidents/{first}/close")

    second = desk.mci({"valley-medical": None}, name="Train")

    shown = desk.get(f"incidents/{second}")
    (capacity,) = shown["capacities"]
    assert (capacity["reported"], set(capacity["sent"].values()), shown["tally"]["ambulances"]) == (None, {0}, [])
    (asked,) = world.hospital("valley-medical").get("/facilities/valley-medical/mcis")["mcis"]
    assert (asked["name"], asked["reported"], asked["sent"]["immediate"]) == ("Train", None, 0)
    desk.report(second, "valley-medical", 1, 1, 1)
    assert desk.route("Medic 3", RED, incident=second) == "valley-medical"
    assert desk.get(f"incidents/{first}")["tally"]["total"]["immediate"] == 1


def test_a_drill_is_marked_and_leaves_live_statuses_orders_beds_and_load_alone(desk, world):
    desk.divert("oconnor")
    drill = desk.mci({"oconnor": (0, 1, 1), "valley-medical": (1, 0, 0)}, drill=True)
    assert desk.route("Medic 1", RED, incident=drill) == "valley-medical"

    board = desk.get("board")
    assert (desk.flags(), board["orders"], desk.pick()["mode"]) == ({("oconnor", "diversion")}, [], "crew")
    assert (board["incidents"][0]["drill"], board["load"]["valley-medical"]["inbound"]) == (True, 0)
    assert [transport["drill"] for transport in desk.get("transports")["transports"]] == [True]
    assert open_alerts(world) == set()
    with world.services():
        events = db.session.scalars(select(Event))
        assert {event.drill for event in events if event.kind.startswith(("inc", "mci", "rout", "trans"))} == {True}

    desk.ask("Medic 2", RED, incident=drill), desk.ask("Medic 3", GREEN), desk.ask("Medic 4", RED)
    suggestions = desk.suggestions()
    assert list(suggestions) == ["Medic 4", "Medic 3", "Medic 2"]
    assert [suggestions[unit]["hospital"] for unit in ("Medic 4", "Medic 2")] == ["valley-medical", "regional-san-jose"]


def test_the_transportation_officer_asks_for_an_ambulance_and_sees_the_tally_with_tags_but_no_findings(desk):
    incident = desk.mci({"valley-medical": (2, 2, 2)})
    officer = desk.seat("field_officer", title="transportation_officer")
    patients = [{"findings": RED, "tag": "A17"}, {"findings": YELLOW, "tag": "A18"}]
    body = {"id": str(uuid.uuid4()), "unit": "BLS 7", "incident": incident, "patients": patients}
    request = desk.post("route-requests", body, officer)
    desk.assign(request, "valley-medical")
    assert desk.get("route-requests", officer)["requests"][0]["hospital"] == "valley-medical"
    desk.post(f"route-requests/{request['id']}/confirm", {"hospital": "valley-medical"}, officer)

    seen = desk.get(f"incidents/{incident}", officer)
    (ambulance,) = seen["tally"]["ambulances"]
    assert (ambulance["unit"], ambulance["tags"], desk.inbound("valley-medical")) == (
        "BLS 7",
        ["A17", "A18"],
        ["BLS 7"],
    )
    assert seen["tally"]["total"] == {"immediate": 1, "delayed": 1, "minor": 0}
    assert "physiologic" not in str(seen)
