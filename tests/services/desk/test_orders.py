import uuid
from datetime import timedelta

from sqlalchemy import select

from app.models.base import db
from app.models.event import Event
from tests.support.desk import ARENA, Desk
from tests.support.world import CROWDED, START

WRITTEN = {"title": "Smoke", "instruction": "Wear an N95 mask outdoors."}


def after(**span):
    return (START + timedelta(**span)).isoformat()


def test_each_kind_of_order_is_issued_and_ended_only_by_those_the_policy_names(desk):
    posts = {title: desk.seat("desk", title=title) for title in ("county_routing", "communications")}
    posts |= {title: desk.seat("coordinator", title=title) for title in ("mhoac", "duty_chief", "health_officer")}
    posts |= {role: desk.seat(role) for role in ("crew", "field_officer", "viewer")}
    posts["another county"] = desk.host.api("coordinator", "kern", title="duty_chief")
    for order, allowed in [
        ({"code": "14"}, ["communications", "mhoac", "duty_chief", "health_officer"]),
        ({"kind": "health_officer", **WRITTEN}, ["health_officer"]),
        ({"kind": "suspension", **WRITTEN}, ["duty_chief"]),
    ]:
        for post in allowed:
            desk.post(f"orders/{desk.post('orders', order, posts[post])['id']}/end", by=posts[post])
        issued = desk.post("orders", order, posts[allowed[0]])
        for post in posts.keys() - set(allowed):
            desk.post("orders", order, posts[post], expect=403)
            desk.post(f"orders/{issued['id']}/end", by=posts[post], expect=403)
    assert [order["kind"] for order in desk.get("board")["orders"]] == ["standard", "health_officer", "suspension"]


def test_order_7_suspends_diversions_and_refuses_new_ones_until_its_end_time(desk, world):
    desk.divert("oconnor")
    desk.order("7", ends_at=after(hours=1))
    assert desk.pick()["recommended"] == "oconnor"
    assert [failure["rule"] for failure in desk.divert("stanford")["failures"]] == ["ordered_open"]
    world.clock.advance(hours=1)  # no sweep has run
    assert desk.pick()["recommended"] == "valley-medical"
    (ended,) = desk.get("orders")["ended"]
    assert (ended["ends_at"], ended["ended_by"]) == (after(hours=1), None)


def test_order_16_sends_trauma_to_the_closest_ed_and_is_void_under_order_21(desk):
    desk.order("16")
    assert desk.pick(trauma="anatomic")["recommended"] == "oconnor"
    desk.order("21")
    answer = desk.pick(trauma="anatomic")
    assert (answer["mode"], answer["recommended"]) == ("county_routing", "valley-medical")


def test_the_other_orders_change_no_destination_and_15_records_code_3(desk):
    def depart():
        body = {"id": str(uuid.uuid4()), **ARENA, "hospital": "oconnor"}
        desk.post("transports", body, desk.seat("crew"))
        return desk.get(f"transports/{body['id']}")

    before = desk.pick(trauma="anatomic")["options"]
    effects = {code: desk.order(code)["effects"] for code in ("8", "13", "14", "17", "18")}
    assert effects == {"8": ["triage_tags"], "13": [], "14": [], "17": [], "18": []}
    assert not depart()["code3"]
    desk.order("15")
    assert depart()["code3"]
    assert desk.pick(trauma="anatomic")["options"] == before


def test_an_end_time_can_be_moved_or_removed_but_an_ended_order_is_not_revived(desk, world):
    chief, order = desk.seat("coordinator"), desk.order("21", ends_at=after(hours=1))
    path = f"{desk.path}/orders/{order['id']}/end-time"
    desk.post("orders", {"code": "21"}, chief, expect=409)
    chief.put(path, {})
    world.sweep(hours=2)
    assert desk.pick()["mode"] == "county_routing"
    chief.put(path, {"ends_at": after(hours=3)})
    world.sweep(hours=1)
    assert desk.get("board")["orders"] == []
    chief.put(path, {"ends_at": after(hours=9)}, expect=409)


def test_a_unit_acknowledges_once_and_the_desk_sees_who_has_not(desk):
    first, second = (desk.seat("crew", unit=unit) for unit in ("Medic 1", "Medic 2"))
    order = desk.order("17")["id"]
    for _ in range(2):
        desk.post(f"orders/{order}/acknowledge", by=first)
    (listed,) = desk.get("orders")["orders"]
    assert ([each["name"] for each in listed["acknowledged"]], listed["not_acknowledged"]) == (["Medic 1"], ["Medic 2"])
    assert [desk.get("notices", crew)["orders"][0]["acknowledged"] for crew in (first, second)] == [True, False]


def test_a_message_reaches_only_those_it_is_for_until_it_is_withdrawn_or_runs_out(desk, world):
    crew, nurse = desk.seat("crew"), world.hospital("stanford")
    sent = {to: desk.post("messages", {"to": to, "text": to})["id"] for to in ("crews", "hospitals", "both")}

    def texts(reader):
        return [message["text"] for message in desk.get("notices", reader)["messages"]]

    assert (texts(crew), texts(nurse)) == (["crews", "both"], ["hospitals", "both"])
    desk.post(f"messages/{sent['crews']}/acknowledge", by=nurse, expect=404)
    desk.post(f"messages/{sent['both']}/acknowledge", by=nurse)
    assert [each["name"] for each in desk.get("messages")["messages"][0]["acknowledged"]] == ["Stanford"]
    desk.post(f"messages/{sent['both']}/withdraw")
    assert texts(crew) == ["crews"]
    world.clock.advance(hours=12)
    assert texts(desk.seat("crew")) == []


def test_bad_input_names_its_field_and_changes_nothing(desk):
    officer, version = desk.seat("coordinator", title="health_officer"), desk.get("board")["version"]
    ask, activation = {"id": str(uuid.uuid4()), "unit": "Medic 1"}, {"patients": 5, "staging": "Gate"}
    for path, body, field in [
        ("orders", {"code": "99"}, "code"),
        ("orders", {}, "code"),
        ("orders", {"code": "7", "title": "Mine"}, "title"),
        ("orders", {"code": "7", "ends_at": after(minutes=0)}, "ends_at"),
        ("orders", {"kind": "health_officer", "title": "Smoke"}, "instruction"),
        ("messages", {"to": "everyone", "text": "Hello"}, "to"),
        ("messages", {"to": "both", "text": "  "}, "text"),
        ("incidents", {"name": ""}, "name"),
        ("incidents", {"name": "Crash", "lat": 91, "lon": 0}, "lat"),
        ("incidents", {"name": "Crash", "lat": 37}, "lon"),
        ("incidents", {"name": "Crash", "activation": activation | {"patients": -1}}, "activation.patients"),
        ("incidents", {"name": "Crash", "activation": activation | {"level": 6}}, "level"),
        ("incidents", {"name": "Crash", "mci": {"hospitals": ["uc-davis"]}}, "hospitals"),
        ("route-requests", ask, "closest"),
        ("route-requests", ask | {"closest": "nowhere"}, "closest"),
        ("route-requests", ask | ARENA | {"unit": None}, "unit"),
        ("route-requests", ask | ARENA | {"incident": 99}, "incident"),
        ("route-requests", ask | ARENA | {"patients": []}, "patients"),
        ("route-requests", ask | ARENA | {"patients": [{"findings": {"gcs": 20}}]}, "patients.0.findings.gcs"),
    ]:
        assert list(desk.post(path, body, officer, expect=422)["error"]["fields"]) == [field], (path, body)
    assert desk.get("board")["version"] == version


def test_every_way_of_changing_a_status_reaches_the_live_board_and_the_log(world):
    desk = Desk(world, "sacramento")
    socket = world.listen(desk.seat("viewer"))
    logged = set()

    def seen():
        """The board sections that were pushed since the last look, and the kinds of the new log entries."""
        pushed = [message["args"][0]["sections"] for message in socket.get_received() if message["name"] == "changed"]
        sections = {name: value for each in pushed for name, value in each.items()}
        with world.services():
            new = [event for event in db.session.scalars(select(Event)) if event.id not in logged]
        logged.update(event.id for event in new)
        return sections, {event.kind for event in new}

    def shows(kind, *statuses):
        sections, kinds = seen()
        assert {(each["hospital"], each["flag"]) for each in sections["statuses"]} == set(statuses)
        assert kind in kinds

    ct = ("uc-davis", "ct_down")
    desk.api.post("/facilities/uc-davis/status", {"set": ["ct_down"]})
    shows("status.set", ct)
    desk.divert("methodist", **CROWDED)
    shows("status.set", ct, ("methodist", "diversion"))
    world.sweep(hours=2)
    shows("status.ended", ct)

    desk.divert("mercy-folsom", **CROWDED)
    seen()
    order = desk.order("7")
    sections, kinds = seen()
    assert ("suspend_diversion" in sections["orders"][0]["effects"], "order.started" in kinds) == (True, True)
    desk.post(f"orders/{order['id']}/end")
    sections, kinds = seen()
    assert (sections["orders"], "order.ended" in kinds) == ([], True)
    desk.post("open-all")
    shows("status.ended", ct)

    desk.divert("kaiser-sacramento", **CROWDED)
    seen()
    desk.post("incidents", {"name": "Bus crash", "mci": {"hospitals": ["kaiser-sacramento"]}})
    shows("status.ended", ct)
