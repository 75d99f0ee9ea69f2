import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

from app.services.core.errors import Conflict
from app.services.routing import assignments
from app.services.routing.inputs import Assign
from tests.support.desk import GREEN, MODESTO, RED, YELLOW, Desk
from tests.support.world import START

CHILD = {**RED, "age": 8}


def left(desk, hospital):
    return desk.get("routing-queue")["beds_left"][0]["hospitals"][hospital]


def test_the_queue_is_most_urgent_first_and_with_no_capacities_offers_the_ordinary_answer(desk, world):
    desk.order("21")
    for unit, findings in [("A", [GREEN]), ("B", [GREEN, YELLOW]), ("C", [RED]), ("D", [{"cardiac_arrest": True}])]:
        world.clock.advance(seconds=5)
        assert desk.ask(unit, *findings)["closest"] == "oconnor"
    assert all("findings" in carried for each in desk.get("routing-queue")["waiting"] for carried in each["patients"])
    offered = [(unit, each["hospital"], each["basis"]) for unit, each in desk.suggestions().items()]
    assert offered == [("C", "valley-medical", "ordinary"), *((unit, "oconnor", "ordinary") for unit in "DBA")]


def test_suggestions_count_those_on_the_way_and_keep_trauma_beds_for_immediate_patients(desk):
    others = {"oconnor": (0, 2, 9), "kaiser-santa-clara": (0, 2, 9)}
    incident = desk.mci({"valley-medical": (1, 9, 9), "regional-san-jose": (1, 9, 9), "stanford": (1, 9, 9), **others})
    delayed = [desk.route(f"Y{n}", YELLOW, incident=incident) for n in range(3)]
    assert delayed == ["oconnor", "kaiser-santa-clara", "oconnor"]
    immediate = [desk.route(f"R{n}", RED, incident=incident) for n in range(3)]
    assert immediate == ["valley-medical", "regional-san-jose", "stanford"]
    desk.ask("R3", RED, incident=incident)
    assert desk.suggestions()["R3"].items() >= {"hospital": "valley-medical", "basis": "over_capacity"}.items()
    (last,) = (each["id"] for each in desk.get("transports")["transports"] if each["unit"] == "R2")
    desk.post(f"transports/{last}/steps", {"step": "cancelled"})
    assert desk.suggestions()["R3"]["hospital"] == "stanford"


def test_the_last_bed_is_offered_once_and_to_the_patient_with_fewest_places_to_go(desk, world):
    incident = desk.mci({"valley-medical": (1, 0, 0), "regional-san-jose": (1, 0, 0)})
    adult = desk.ask("Adult", RED, incident=incident)
    world.clock.advance(seconds=5)
    child = desk.ask("Child", CHILD, incident=incident)
    offered = desk.suggestions()
    assert [each["hospital"] for each in offered.values()] == ["regional-san-jose", "valley-medical"]
    assert "the last room at Valley Medical is for another in the queue" in offered["Adult"]["why"]
    assert desk.get(f"route-requests/{adult['id']}/choices")["suggestion"] == offered["Adult"]

    desk.assign(child, "valley-medical")
    assert desk.assign(adult, "valley-medical", expect=409)["error"]["fields"] == {"override": "No room left"}
    desk.assign(adult, "valley-medical", override=True)
    assert left(desk, "valley-medical")["immediate"] == -1


def test_a_full_fallback_gives_way_to_an_equal_one_but_an_arrest_goes_to_the_closest(desk):
    incident = desk.mci({"oconnor": (0, 0, 0), "kaiser-santa-clara": (1, 0, 0)})
    for center in ("valley-medical", "regional-san-jose", "stanford"):
        desk.status(center, set=["internal_disaster"], comment="Earthquake")
    trauma = desk.ask("Trauma", RED, incident=incident)
    desk.ask("Arrest", {"cardiac_arrest": True}, incident=incident)
    offered = {unit: (each["hospital"], each["basis"]) for unit, each in desk.suggestions().items()}
    assert offered == {"Trauma": ("kaiser-santa-clara", "fallback"), "Arrest": ("oconnor", "ordinary")}
    second = desk.ask("Second", {**RED, "age": 50}, incident=incident, at=(START + timedelta(seconds=1)).isoformat())
    for request in (second, trauma):  # whatever the queue offers is taken with no further question
        desk.assign(request, desk.suggestions()[request["unit"]]["hospital"])


def test_the_desk_may_pick_any_usable_hospital_but_must_mean_one_that_refuses(desk):
    request = desk.ask("Medic 1", RED)
    desk.status("stanford", set=["internal_disaster"], comment="Flood")
    assert list(desk.assign(request, "stanford", expect=422, override=True)["error"]["fields"]) == ["hospital"]
    assert list(desk.assign(request, "nowhere", expect=422)["error"]["fields"]) == ["hospital"]
    assert desk.assign(request, "oconnor", expect=409)["error"]["fields"] == {"override": "Not a trauma center"}
    desk.assign(request, "uc-davis", expect=403, by=desk.seat("crew"))
    desk.assign(request, "uc-davis")
    desk.confirm(request, "valley-medical", expect=422)
    desk.post(f"route-requests/{request['id']}/cancel", by=desk.seat("crew", unit="Medic 2"), expect=404)
    desk.confirm(request, "uc-davis")
    assert desk.inbound("uc-davis") == ["Medic 1"]


def test_two_dispatchers_cannot_assign_one_request_twice(desk, world, monkeypatch):
    request, give = desk.ask("Medic 1"), assignments.give
    monkeypatch.setattr(assignments, "give", lambda *given: (time.sleep(0.05), give(*given)))  # let the others in
    hospitals = ["oconnor", "valley-medical", "stanford", "kaiser-san-jose"]
    dispatchers = [world.ctx("desk", "santa-clara", unit=f"Dispatcher {n}") for n in range(4)]

    def assign(dispatcher, hospital):
        with world.services():
            try:
                return assignments.assign(dispatcher, "santa-clara", request["id"], Assign(hospital=hospital))
            except Conflict as refusal:
                return refusal.message

    with ThreadPoolExecutor(4) as pool:
        outcomes = list(pool.map(assign, dispatchers, hospitals))
    (won,) = (outcome for outcome in outcomes if isinstance(outcome, dict))
    assert outcomes.count(f"{won['assigned_by']} has already sent Medic 1 to {won['destination']['short_name']}.") == 3
    (assigned,) = desk.get("routing-queue")["assigned"]
    assert (assigned["hospital"], assigned["revision"]) == (won["hospital"], 1)


def test_a_reassignment_moves_the_bed_at_once_and_the_ambulance_only_when_its_crew_confirms(desk):
    incident = desk.mci({"valley-medical": (2, 0, 0), "regional-san-jose": (2, 0, 0)})
    request = desk.ask("Medic 1", RED, incident=incident)
    desk.assign(request, "valley-medical"), desk.confirm(request, "valley-medical")

    desk.assign(request, "regional-san-jose", revision=1)

    assert (left(desk, "valley-medical")["immediate"], left(desk, "regional-san-jose")["immediate"]) == (2, 1)
    assert (desk.inbound("valley-medical"), desk.inbound("regional-san-jose")) == (["Medic 1"], [])
    desk.confirm(request, "regional-san-jose")
    assert (desk.inbound("valley-medical"), desk.inbound("regional-san-jose")) == ([], ["Medic 1"])
    desk.post(f"transports/{request['id']}/steps", {"step": "cancelled"})
    desk.assign(request, "valley-medical", revision=2, expect=409)


def test_a_radio_call_and_the_phones_late_copy_of_it_count_once(desk, world):
    incident = desk.mci({"valley-medical": (2, 0, 0)})
    call = {"id": str(uuid.uuid4()), "unit": "Medic 1", "incident": incident, "patients": [{"findings": RED}]}
    typed = desk.post("route-requests", call)
    desk.assign(typed, "valley-medical")
    desk.post(f"route-requests/{typed['id']}/confirm", {"hospital": "valley-medical"})
    world.clock.advance(minutes=3)

    copy = desk.ask("Medic 1", RED, at=START.isoformat())
    desk.confirm(copy, "valley-medical", told_by_radio=True, at=(START + timedelta(seconds=30)).isoformat())

    assert (left(desk, "valley-medical")["immediate"], desk.inbound("valley-medical")) == (1, ["Medic 1"])
    assert desk.get(f"incidents/{incident}")["tally"]["total"]["immediate"] == 1


def test_a_unit_typed_in_another_case_or_spacing_is_the_enrolled_one(desk):
    crew = desk.seat("crew", unit="Medic 12")
    desk.post("route-requests", {"id": str(uuid.uuid4()), "unit": "medic12", "closest": "oconnor"})
    assert [request["unit"] for request in desk.get("route-requests", crew)["requests"]] == ["Medic 12"]


def test_rotation_is_the_duty_officers_takes_turns_and_keeps_them_when_re_evaluated(world):
    dcf = Desk(world, "stanislaus", MODESTO)
    officer = dcf.seat("coordinator", title="duty_officer")
    dcf.post("rotation", expect=403)
    dcf.post("rotation", by=dcf.seat("coordinator", title="mhoac"), expect=403)
    assert dcf.post("rotation", by=officer)["details"]["reevaluate_at"] == (START + timedelta(hours=2)).isoformat()
    first = [dcf.route(f"M{n}") for n in range(5)]
    assert len(set(first)) == 5
    assert dcf.route("Trauma", RED) == first[0] == "doctors-modesto"

    world.sweep(hours=3)
    dcf.post("rotation", by=officer)

    assert [place["hospital"] for place in dcf.get("routing-queue")["rotation"]] == [*first[1:], first[0]]
    dcf.ask("M6"), world.clock.advance(seconds=1), dcf.ask("M7")
    assert [each["hospital"] for each in dcf.suggestions().values()] == first[1:3]
    dcf.post("rotation/end", by=officer)
    assert ({each["basis"] for each in dcf.suggestions().values()}, dcf.pick()["mode"]) == ({"ordinary"}, "crew")


def test_only_the_dcf_directs_traffic_and_a_county_without_rotation_says_so(desk, world):
    county, reason = Desk(world, "stanislaus", MODESTO), {"reason": "Three critical patients at one ED"}
    dcf = county.seat("desk", title="dcf")
    county.post("direction", reason, expect=403)
    past = county.post("direction", reason | {"reevaluate_at": START.isoformat()}, dcf, expect=422)
    assert list(past["error"]["fields"]) == ["reevaluate_at"]
    county.post("direction", reason, dcf)
    assert county.pick()["mode"] == "county_routing"
    county.post("direction/end", by=dcf)
    assert county.pick()["mode"] == "crew"
    assert "no patient rotation" in desk.post("rotation", by=desk.seat("coordinator"), expect=409)["error"]["message"]


def test_a_routed_transport_that_the_crew_later_counts_into_an_incident_is_in_its_tally(desk):
    incident, unit = desk.mci({"oconnor": (5, 5, 5)}), "County Ambulance Critical Care Transport Unit 12"
    desk.route(unit, YELLOW)
    (transport,) = desk.get("transports")["transports"]
    update = {"patients": [{"findings": YELLOW}], "incident": incident}
    desk.post(f"transports/{transport['id']}/patients", update, by=desk.seat("crew", unit=unit))
    assert desk.get(f"incidents/{incident}")["tally"]["total"]["delayed"] == 1


def test_a_reassignment_confirmed_with_no_signal_rings_no_one_once_the_trip_is_over(desk):
    request = desk.ask("Medic 1")
    for revision, (hospital, over) in enumerate([("oconnor", False), ("valley-medical", True)]):
        desk.assign(request, hospital, revision=revision)
        desk.confirm(request, hospital, already_over=over)
    assert desk.inbound("oconnor") == desk.inbound("valley-medical") == []
