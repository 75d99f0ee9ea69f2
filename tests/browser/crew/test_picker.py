import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import assert_accessible_day_and_night
from tests.support.phone import Phone
from tests.support.world import CAPITOL, CROWDED

SUTTER = "sutter-sacramento"
BAKERSFIELD = {"lat": 35.3733, "lon": -119.0187}


def test_stroke_and_stemi_take_two_taps_to_notify_the_ed_and_trauma_three(phone, county, unit):
    for taps, count, hospital, alert in [
        (["Stroke"], 2, SUTTER, "stroke"),
        (["STEMI"], 2, SUTTER, "stemi"),
        (["Trauma", "Anatomic, Child"], 3, "uc-davis", "trauma"),
    ]:
        before = phone.taps
        phone.tap(*taps, "Transport here").notice_is("Sent")
        assert (phone.taps - before, phone.page.evaluate("scrollY")) == (count, 0)
        assert county.notice_at(hospital, unit)["alerts"] == [alert]
        phone.tap("Cancel", "Cancel transport").sees("Undo: reopen").all_sent()


def test_every_finding_can_be_entered_and_age_0_is_kept(phone, county, unit):
    phone.tap("Stroke", "STEMI", "Burn", re.compile("^OB"), "Trauma", "Special, Adult", "Immediate")
    phone.tap("Head injury", "Penetrating", "blood thinners", "GCS 9", "Altered or headache", "Altered New", "Headache")
    for exception in ("Arrest No pulse now", "Airway", "Shock", "Delivery"):
        phone.tap("Cannot be diverted", exception)
    phone.tap("More").sees("Cincinnati").tap("Fewer: Age", re.compile("^3$"), re.compile("^Close$"), "Transport here")
    (patient,) = county.notice_at(SUTTER, unit)["patients"]
    figures = {"triage": "immediate", "age": 0, "cpss": 3, "gcs": 9, "trauma": "special"}
    assert patient["findings"] == {name: figures.get(name, True) for name in patient["findings"]}
    assert patient["approximate"] == []


def test_a_ct_going_down_changes_the_stroke_answer_says_why_and_moves_no_tile(phone, county):
    phone.tap("Stroke").listen()
    tile = phone.button("Burn").bounding_box()
    county.status("kaiser-roseville", set=["ct_down"])
    county.status(SUTTER, set=["ct_down"])
    phone.recommends("Mercy General").sees("Sutter Sacramento: CT down.", "Closest ED: Sutter Sacramento")
    passed_over = phone.page.locator(f"[data-hospital={SUTTER}]")
    expect(passed_over).to_contain_text(re.compile(r"CT down since \d\d:\d\d SCEMSA 5060.16 D.1"))
    expect(phone.page.get_by_text(re.compile("^Alternative"))).to_have_count(2)
    assert phone.heard() == ["notice"]
    assert phone.button("Burn").bounding_box() == tile

    phone.tap("Immediate").recommends("Sutter Sacramento").sees("Warning: CT down")


def test_the_list_of_hospitals_keeps_its_order_while_it_is_open(phone, county):
    rows = phone.tap("Stroke", "Hospitals").page.locator("dialog [data-hospital]")
    before = rows.evaluate_all("rows => rows.map((row) => row.dataset.hospital)")
    county.status(SUTTER, set=["ct_down"])
    expect(rows.first).to_contain_text("CT down since")
    assert rows.evaluate_all("rows => rows.map((row) => row.dataset.hospital)") == before


def test_an_override_takes_a_reason_and_a_hospital_that_refuses_a_second_confirmation(phone, county, unit):
    county.status("methodist", set=["ct_down"])
    phone.tap("Stroke", "Hospitals").sees("CT down since").tap("Methodist", "Medical direction")
    phone.sees("It turns this patient away.", "Go there anyway")
    assert county.events_of(unit) == []
    phone.tap("Go there anyway").notice_is("Sent")
    notice = county.notice_at("methodist", unit)
    assert (notice["basis"], notice["override_reason"], notice["accepted"]) == ("override", "medical_direction", False)
    expect(phone.page.get_by_role("region", name="Change on the way")).to_have_count(0)


def test_with_several_patients_the_hospital_must_take_every_one(phone, county, unit):
    phone.tap("Stroke", "More").sees("Add a patient").tap("Add a patient", "Trauma", "Mechanism, Adult")
    phone.recommends("UC Davis").sees("these patients", "Patient 2 of 2").tap("Transport here")
    assert county.notice_at("uc-davis", unit)["alerts"] == ["trauma", "stroke"]


def test_a_fallback_names_the_nearest_hospital_elsewhere_with_the_age_of_its_status(screens, unit):
    phone = Phone(screens.open("crew", "kern", unit=unit, position=BAKERSFIELD)).tap("Trauma", "Physiologic, Child")
    phone.recommends("Kern Medical").sees("Fallback", "contact the base hospital", "Nearest that would accept, as of")
    phone.tap("Nearest that would accept", "Clinical judgment").notice_is("Sent")


def test_a_double_tap_sends_once_and_does_not_take_the_next_step(phone, county, unit):
    phone.page.evaluate("""async () => {
        const tap = () => document.querySelector(".main-action").click();
        const timer = setInterval(tap, 20);
        await new Promise((done) => setTimeout(done, 700));
        clearInterval(timer);
    }""")
    phone.notice_is("Sent").all_sent()
    assert county.events_of(unit) == ["notified"]


@pytest.mark.parametrize("fault", ["denied", "silent", "coarse"])
def test_without_a_good_position_the_app_says_so_and_a_place_can_be_chosen(screens, server, unit, fault):
    page = screens.blank("phone", position={**CAPITOL, "accuracy": 5000} if fault == "coarse" else None)
    refuse = "(found, failed) => failed({code: 1})" if fault == "denied" else "() => {}"
    if fault != "coarse":
        page.add_init_script(
            f"navigator.geolocation.watchPosition = navigator.geolocation.getCurrentPosition = {refuse}"
        )
    page.goto(server.seat_url("crew", unit=unit))
    said = {"denied": "Location is turned off", "silent": "GPS has not answered", "coarse": "only good to 3.1 mi"}
    phone = (
        Phone(page)
        .sees(said[fault])
        .tap(re.compile("^Place$"))
        .sees("Where is the patient?")
        .tap(re.compile("^Folsom$"))
    )
    phone.recommends("Mercy Folsom").sees("From Folsom, chosen by hand")


def test_a_scene_in_the_fragment_is_read_once_and_counts_as_chosen_by_hand(screens, server, unit):
    page = screens.blank("phone")
    page.goto(server.seat_url("crew", unit=unit) + "#scene=38.67,-121.15,Folsom%20%3Cb%3Edam")
    Phone(page).recommends("Mercy Folsom").sees("From Folsom <b>dam, chosen by hand")
    assert "scene" not in page.url


def test_each_screen_is_accessible_and_fits_a_gloved_thumb(screens, county, unit):
    county.status(SUTTER, set=["ct_down"])
    county.server.hospital("methodist").post("/facilities/methodist/diversion", {**CROWDED, "ed_beds": 30})
    phone = Phone(screens.open("crew", unit=unit)).live()

    def check():
        assert_accessible_day_and_night(phone.page)
        phone.assert_fits_a_glove()

    phone.tap("Stroke").recommends("Mercy General")
    main = phone.button("Transport here").bounding_box()
    assert (main["height"], main["width"] >= 352, 427 <= main["y"] <= 640 - 96) == (96, True, True)
    expect(phone.answer.get_by_role("heading")).to_have_css("font-size", "32px")
    for part in (phone.page.locator(".why"), phone.button("Hospitals").get_by_text("UC Davis")):
        expect(part).to_be_in_viewport(ratio=0.99)
    check()
    for taps, text in [
        (["Trauma"], "Physiologic"),
        (["Head injury"], "Penetrating"),
        (["More"], "Cincinnati"),
        (["Hospitals"], "Recommended"),
    ]:
        phone.tap(*taps).sees(text)
        check()
        phone.tap(re.compile("^Close$"))
    phone.tap("Transport here").notice_is("Sent")
    county.answer("mercy-general", unit, "acknowledged", bed="Room 4")
    county.status("mercy-general", set=["internal_disaster"], comment="Flood")
    phone.sees("Mercy General is closed.")
    check()
    phone.tap("Keep going", "Menu").page.get_by_role("link", name="All hospitals").click()
    phone.sees("Flood", "inbound")
    check()
    assert screens.console_errors == []


def test_a_change_under_a_finger_is_drawn_when_the_finger_lifts(phone, county):
    phone.page.clock.install()
    phone.page.reload()
    phone.recommends("Sutter Sacramento").live().page.mouse.move(100, 60)
    phone.page.clock.pause_at(phone.page.evaluate("Date.now()") / 1000 + 1)  # so that no timer draws it instead
    phone.page.mouse.down()
    county.status(SUTTER, set=["internal_disaster"], comment="Flood")
    phone.sees("Closed: internal disaster").recommends("Sutter Sacramento")
    phone.page.mouse.up()
    phone.page.clock.run_for(150)
    phone.recommends("Mercy General")


def test_the_hospitals_key_follows_the_answer(phone, county):
    key = phone.button("Hospitals")
    expect(key).to_contain_text("Mercy General")
    county.status(SUTTER, set=["internal_disaster"], comment="Flood")
    phone.recommends("Mercy General")
    expect(key).not_to_contain_text("Mercy General")
    expect(key).to_contain_text("UC Davis")


def test_cautions_and_an_unread_order_leave_the_hospital_in_view(screens, county, unit):
    county.order("16")
    phone = Phone(screens.open("crew", unit=unit, position={**CAPITOL, "accuracy": 3000})).live()
    phone.sees("Read and acknowledge", "Position is only good to").offline().sees("Confirm by radio")
    expect(phone.answer.get_by_role("heading")).to_be_in_viewport(ratio=1)
    expect(phone.answer.locator(".minutes")).to_be_in_viewport(ratio=1)
