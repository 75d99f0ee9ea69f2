from datetime import datetime, timedelta

from tests.support.world import CAPITOL, START

HERE = "/counties/sacramento"


def minutes_in(stamp):
    return (datetime.fromisoformat(stamp) - START) / timedelta(minutes=1)


def test_the_inbound_count_is_right_in_every_state(medic):
    seen = [(medic.depart()["state"], medic.load())]
    seen += [(medic.ed(step)["state"], medic.load()) for step in ("shown", "acknowledged")]
    seen += [(medic.step(step)["state"], medic.load()) for step in ("arrived", "transferred", "closed")]
    medic.depart()
    seen += [(medic.step("cancelled", undo=undo)["state"], medic.load()) for undo in (False, True)]
    assert seen == [
        ("notified", (1, 0)),
        ("shown", (1, 0)),
        ("acknowledged", (1, 0)),
        ("arrived", (0, 1)),
        ("transferred", (0, 0)),
        ("closed", (0, 0)),
        ("cancelled", (0, 0)),
        ("notified", (1, 0)),
    ]


def test_a_redirect_tells_the_first_hospital_and_is_a_new_notice_at_the_second(medic):
    medic.depart({"stemi": True})
    medic.ed("acknowledged", bed="Room 4")
    medic.redirect("mercy-general")
    assert (medic.load(), medic.load("mercy-general")) == ((0, 0), (1, 0))
    assert [(each["unit"], each["kind"]) for each in medic.inbound()["withdrawn"]] == [("Medic 1", "redirected")]
    (notice,) = medic.inbound("mercy-general")["transports"]
    assert (notice["state"], notice["bed"], notice["alerts"]) == ("notified", None, ["stemi"])
    medic.ed("arrived", expect=404)

    medic.redirect("sutter-sacramento")
    assert (medic.inbound()["withdrawn"], medic.load()) == ([], (1, 0))


def test_steps_are_undone_last_first_and_a_reopened_transport_is_acknowledged_afresh(medic):
    medic.depart()
    medic.ed("acknowledged")
    medic.step("arrived")
    medic.step("transferred")
    assert "transfer of care first" in medic.step("arrived", undo=True, expect=409)["error"]["message"]
    medic.step("cancelled", expect=409)
    medic.redirect("mercy-general", expect=409)
    assert [medic.step(step, undo=True)["state"] for step in ("transferred", "arrived")] == ["arrived", "acknowledged"]

    medic.step("cancelled")
    assert [each["kind"] for each in medic.inbound()["withdrawn"]] == ["cancelled"]
    medic.ed("arrived", expect=409)
    assert medic.step("cancelled", undo=True)["state"] == "notified"
    assert medic.inbound()["withdrawn"] == []


def test_a_step_keeps_the_time_that_it_happened_but_not_one_that_cannot_be(world, medic):
    medic.depart()
    world.clock.advance(minutes=30)
    medic.ed("arrived")
    medic.step("arrived", at=medic.ago(20))
    medic.step("arrived", at=medic.ago(5))
    medic.step("transferred", at=medic.ago(25))
    medic.step("closed", at=medic.ago(-60))
    view = medic.view()
    assert [minutes_in(view[f"{step}_at"]) for step in ("arrived", "transferred", "closed")] == [10, 10, 30]


def test_a_notice_long_after_the_fact_is_history_and_rings_no_one(medic):
    for more in ({"at": medic.ago(60)}, {"at": medic.ago(60 * 24 * 400)}, {"already_over": True}):
        assert medic.depart({"stemi": True}, **more)["historic"]
        assert medic.load() == (0, 0)
        medic.step("cancelled")
        assert medic.inbound()["withdrawn"] == []


def test_a_late_notice_rings_while_the_ambulance_may_still_be_on_its_way(medic, other):
    assert not medic.depart(at=medic.ago(10))["historic"]
    assert other.depart(at=other.ago(60))["historic"]
    assert not other.send("position", **CAPITOL)["historic"]
    assert medic.load() == (2, 0)


def test_a_late_notice_is_checked_against_the_board_of_its_own_time(world, medic, other):
    world.clock.advance(minutes=10)
    world.hospital("sutter-sacramento").post("/facilities/sutter-sacramento/status", {"set": ["ct_down"]})
    choice = {"recommended": "sutter-sacramento"}
    assert medic.depart({"cpss": 2}, at=medic.ago(5), **choice)["check"]["agreed"]
    check = other.depart({"cpss": 2}, **choice)["check"]
    assert (check["agreed"], check["recommended"]) == (False, "mercy-general")
    assert (other.view()["hospital"], other.view()["check"]["board"]["flags"]) == (
        "sutter-sacramento",
        {"sutter-sacramento": ["ct_down"]},
    )


def test_a_phone_whose_times_differ_a_little_is_not_contradicted(medic):
    between = {"lat": 38.5712, "lon": -121.4612}
    for hospital, agreed in (("sutter-sacramento", True), ("mercy-general", True), ("methodist", False)):
        assert medic.depart(hospital=hospital, recommended=hospital, **between)["check"]["agreed"] is agreed


def test_several_patients_are_counted_and_each_raises_its_own_alert(medic):
    patients = [{"cpss": 1, "age": 0}, {"trauma": "anatomic", "triage": "minor"}, {"imminent_delivery": True}]
    medic.depart(*patients, hospital="uc-davis")
    (notice,) = medic.inbound("uc-davis")["transports"]
    assert notice["counts"] == {"immediate": 1, "delayed": 1, "minor": 1}
    assert notice["alerts"] == ["trauma", "stroke", "ob"]
    assert (notice["patients"][0]["findings"]["age"], medic.load("uc-davis")) == (0, (1, 0))


def test_a_patient_who_gets_worse_is_acknowledged_again_and_new_vitals_are_not(medic):
    medic.depart()
    medic.ed("acknowledged")
    assert medic.send("patients", patients=[{"vitals": {"pulse": 0}}])["state"] == "acknowledged"
    assert medic.send("patients", patients=[{"findings": {"cardiac_arrest": True}}])["state"] == "notified"
    assert medic.view()["alerts"] == ["arrest"]


def test_an_answer_to_an_earlier_notice_does_not_count_for_a_patient_who_got_worse(world, medic):
    medic.depart()
    drawn = medic.view()["notified_at"]
    world.clock.advance(seconds=1)
    medic.send("patients", patients=[{"findings": {"stemi": True}}])
    medic.ed("shown", notified_at=drawn)
    assert "newer notice" in medic.ed("acknowledged", notified_at=drawn, bed="4", expect=409)["error"]["message"]
    assert (medic.view()["state"], medic.view()["bed"]) == ("notified", None)
    assert medic.ed("acknowledged", notified_at=medic.view()["notified_at"])["state"] == "acknowledged"


def test_a_step_announces_the_load_of_its_own_hospital_alone(world, medic):
    socket = world.listen(medic.api)
    medic.depart()
    (change,) = [message["args"][0] for message in socket.get_received() if message["name"] == "changed"]
    entry = {"inbound": 1, "waiting": 0, "offload_minutes": None}
    assert (change["sections"], change["entries"]) == ({}, {"load": {"sutter-sacramento": entry}})


def test_the_eta_follows_the_position_and_an_older_position_does_not_set_it_back(world, medic):
    medic.depart()
    world.clock.advance(minutes=2)
    medic.send("position", lat=38.7, lon=-121.3)
    eta = medic.view()["eta_at"]
    assert minutes_in(eta) > 15
    medic.send("position", at=medic.ago(1), **CAPITOL)
    assert medic.view()["eta_at"] == eta


def test_offload_time_is_recent_and_does_not_change_the_ranking(world, medic):
    for minutes in (10, 20, 60):
        medic.depart()
        medic.step("arrived")
        world.clock.advance(minutes=minutes)
        medic.ed("transferred")
    assert medic.api.get(f"{HERE}/board")["load"]["sutter-sacramento"]["offload_minutes"] == 20
    assert medic.api.post(f"{HERE}/pick", CAPITOL)["recommended"] == "sutter-sacramento"
    world.sweep(hours=3)
    assert medic.api.get(f"{HERE}/board")["load"]["sutter-sacramento"]["offload_minutes"] is None


def test_a_transport_that_no_one_closes_leaves_the_list_and_its_late_steps_still_count(world, medic):
    medic.depart()
    medic.depart()
    assert medic.load() == (1, 0)
    world.sweep(hours=4)
    assert medic.load() == (0, 0)
    medic.step("arrived", at=medic.ago(230))
    assert (minutes_in(medic.view()["arrived_at"]), medic.load()) == (10, (0, 0))


def test_bad_input_names_its_field_and_notifies_no_one(medic):
    for field, more in {
        "patients.0.findings.gcs": {"patients": [{"findings": {"gcs": 20}}]},
        "patients.0.vitals.spo2": {"patients": [{"vitals": {"spo2": 140}}]},
        "patients.0.name": {"patients": [{"name": "A patient"}]},
        "lat": {"lat": 91},
        "hospital": {"hospital": "nowhere"},
        "override_reason": {"hospital": "methodist"},
    }.items():
        assert list(medic.depart(expect=422, **more)["error"]["fields"]) == [field]
    assert medic.api.get(f"{HERE}/transports")["transports"] == []


def test_a_crew_cannot_touch_another_units_transport(medic, other):
    medic.depart()
    other.id = medic.id
    other.step("cancelled", expect=404)
    other.redirect("methodist", expect=404)
    other.depart(id=medic.id, expect=409)
    assert medic.view()["state"] == "notified"


def test_what_a_patient_is_coming_despite_follows_the_findings(world, medic):
    world.hospital("sutter-sacramento").post("/facilities/sutter-sacramento/status", {"set": ["ct_down"]})
    medic.depart()
    for findings, reasons in (({"worst_headache": True}, ["ct_down"]), ({}, [])):
        medic.send("patients", patients=[{"findings": findings}])
        assert medic.inbound()["transports"][0]["reasons"] == reasons


def test_an_arrival_noted_after_the_transfer_of_care_gives_no_offload_time(world, medic):
    medic.depart()
    medic.ed("transferred")
    world.clock.advance(minutes=10)
    medic.step("arrived")
    assert medic.api.get("/counties/sacramento/board")["load"]["sutter-sacramento"]["offload_minutes"] is None
