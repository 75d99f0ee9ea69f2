"""The charge nurse's tablet, against the real server."""

import uuid
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from app.factory import opened
from app.models.base import db
from app.models.facility import Facility
from tests.support.browser import assert_accessible, assert_accessible_day_and_night
from tests.support.clicks import front
from tests.support.server import wait_for
from tests.support.world import CAPITOL, CROWDED

TRANSPORTS = "/counties/sacramento/transports"


def tablet(screens, facility="uc-davis", **options):
    page = screens.open("facility", facility=facility, **options)
    expect(page.locator("[data-state=live]")).to_be_visible()
    page.evaluate("window.sounds = []; addEventListener('rightdoor:signal', (event) => sounds.push(event.detail))")
    return page


def depart(crew, findings, **more):
    body = {"id": uuid.uuid4().hex, **CAPITOL, "hospital": "uc-davis", "override_reason": "patient_choice", **more}
    return f"{TRANSPORTS}/{crew.post(TRANSPORTS, {**body, 'patients': [{'findings': findings}]})['id']}"


def tap(page, name):
    front(page).get_by_role("button", name=name).click()


def headline(page):
    return page.get_by_role("region", name="Your status").get_by_role("heading").first


def test_every_status_is_set_and_ended_from_the_tablet(screens):
    page = tablet(screens)
    tap(page, "Start shift")
    expect(page.get_by_text("Sound is off")).to_be_hidden()

    for tile, word in (("Other advisory", "Advisory"), ("Cath lab down",) * 2, ("CT down",) * 2):
        tap(page, tile)
        page.get_by_role("dialog").get_by_role("textbox").first.fill("Repairs")
        tap(page, f"Set {word}")
        expect(headline(page)).to_have_text(word)
        expect(page.get_by_role("dialog")).to_be_hidden()

    tap(page, "Trauma diversion")
    page.get_by_label("Operating rooms").check()
    page.get_by_label("Trauma medical director").fill("Director on call")
    tap(page, "Set Trauma diversion")
    expect(headline(page)).to_have_text("Trauma diversion")
    expect(page.get_by_role("dialog")).to_be_hidden()

    tap(page, "Internal disaster")
    page.get_by_label("What is wrong").fill("<b>Flood</b>")
    tap(page, "Close to all ambulances")
    expect(page.get_by_role("region", name="Your status")).to_contain_text("<b>Flood</b>")
    expect(page.get_by_text("Update the internal disaster")).to_be_visible()
    assert_accessible_day_and_night(page)
    too_small = """(all) => all.filter((e) => e.offsetParent && Math.min(e.offsetWidth, e.offsetHeight) < 64)
        .map((e) => e.outerHTML)"""
    assert page.locator("button, a").evaluate_all(too_small) == []

    for opener, confirm, then in (
        ("End internal disaster", "Reopen", "Trauma diversion"),
        ("Trauma diversion", "End Trauma diversion", "CT down"),
        ("CT down", "End CT down", "Cath lab down"),
        ("Cath lab down", "End Cath lab down", "Advisory"),
        ("Other advisory", "End advisory", "Open"),
    ):
        expect(page.get_by_role("dialog")).to_be_hidden()
        tap(page, opener)
        tap(page, confirm)
        expect(headline(page)).to_have_text(then)
    assert screens.console_errors == []


def test_enter_sends_nothing_and_a_calculated_nedocs_over_200_wins_a_diversion(screens, server):
    page, hospital = tablet(screens), server.hospital("uc-davis")
    tap(page, "Request diversion")
    expect(page.get_by_text("No limit stands in the way")).to_be_visible()
    page.get_by_label("ED patients").fill("115")
    expect(page.locator("[data-rule=ed_patients]").get_by_role("status")).to_have_text("Not met")
    page.get_by_label("ED patients").fill("132")
    expect(page.locator("[data-rule=ed_patients]").get_by_role("status")).to_have_text("Met")
    page.keyboard.press("Enter")
    for missing in ("Boarders", "NEDOCS score", "Senior administrator", "ED medical director"):
        expect(page.get_by_role("alert")).to_contain_text(missing)
    assert hospital.get("/facilities/uc-davis/diversion")["last_request"] is None

    page.get_by_label("Calculate it").check()
    figures = {"Boarders": 30, "Admitted": 30, "Staffed": 300, "ventilators": 0, "Longest": 10, "door-to-bed": 2.5}
    for label, value in {**figures, "Senior administrator": "On call", "ED medical director": "On call"}.items():
        page.get_by_label(label).fill(str(value))
    # -20 + 85.8 * 132/66 + 600 * 30/300 + 0.93 * 10 + 5.64 * 2.5
    expect(page.locator("[data-rule=nedocs] .stat strong")).to_have_text("235")
    tap(page, "Send request")
    expect(page.get_by_role("alert")).to_contain_text("consultation with the MHOAC")
    assert_accessible_day_and_night(page)

    page.get_by_label("The MHOAC was consulted").check()
    tap(page, "Send request")
    expect(headline(page)).to_have_text("Diversion")
    expect(page.get_by_role("timer")).to_contain_text("1:5")
    assert hospital.get("/facilities/uc-davis/diversion")["last_request"]["figures"]["nedocs"] == 235

    neighbor = tablet(screens, "mercy-general")
    tap(neighbor, "Request diversion")
    expect(neighbor.get_by_role("dialog")).to_contain_text("A limit blocks diversion now")
    expect(neighbor.get_by_role("dialog")).to_contain_text("Clears at")
    tap(page, "Reopen now")
    tap(page, "Reopen")
    expect(neighbor.get_by_text("No limit stands in the way")).to_be_visible()


def test_an_ambulance_is_shown_acknowledged_bedded_and_handed_over(screens, server):
    page, crew = tablet(screens), server.api("crew", unit="Medic 12")
    transport = depart(crew, {"cpss": 2, "age": 0})
    card = page.get_by_role("listitem", name="Medic 12")
    expect(card.get_by_role("alert")).to_have_text("Stroke alert")
    expect(card).to_contain_text("under 1 year")
    wait_for(lambda: crew.get(transport)["state"] == "shown")
    page.wait_for_function("() => sounds.includes('alarm')")
    assert_accessible_day_and_night(page)

    card.get_by_role("button", name="Acknowledge").dblclick()
    card.get_by_role("button", name="Bed").click()
    assert crew.get(transport)["state"] == "acknowledged", "the second tap must not mark it arrived"
    page.get_by_role("textbox", name="Bed or room").fill("Resus 2")
    tap(page, "Tell the crew")
    wait_for(lambda: crew.get(transport)["bed"] == "Resus 2")
    card.get_by_role("button", name="Arrived").click()
    card.get_by_role("button", name="Care transferred").click()
    expect(card).to_be_hidden()
    assert crew.get(transport)["state"] == "transferred"

    long_ago = (datetime.now(UTC) - timedelta(minutes=40)).isoformat()
    waiting = depart(server.api("crew", unit="Medic 3"), {}, at=long_ago)
    server.api("desk").post(f"{waiting}/steps", {"step": "arrived", "at": long_ago})
    expect(page.get_by_role("listitem", name="Medic 3").get_by_role("timer")).to_contain_text("over 30 min")

    tap(page, "Request diversion")
    turned = depart(crew, {"stemi": True, "refractory_shock": True})
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("STEMI alert: Medic 12. Immediate, ")
    tap(page, "Cancel")
    crew.post(f"{turned}/redirect", {**CAPITOL, "hospital": "mercy-general", "override_reason": "patient_choice"})
    expect(page.get_by_text("Medic 12 is not coming")).to_be_visible()
    expect(card).to_be_hidden()


def test_a_link_that_drops_and_returns_brings_no_chime_no_second_card_and_keeps_the_form(screens, server):
    page = tablet(screens)
    depart(server.api("crew"), {"trauma": "anatomic"})
    tap(page, "Acknowledge")
    expect(page.get_by_role("button", name="Arrived")).to_be_visible()
    tap(page, "Request diversion")
    page.get_by_label("Boarders").fill("0")
    heard = page.evaluate("sounds")
    assert heard
    for _ in range(3):
        page.context.set_offline(True)
        expect(page.locator("[data-state=offline]")).to_be_attached()
        with page.expect_response("**/inbound"):
            page.context.set_offline(False)
        expect(page.locator("[data-state=live]")).to_be_attached()
    expect(page.get_by_label("Boarders")).to_have_value("0")
    assert page.locator(".arrival").count() == 1
    assert page.evaluate("sounds") == heard

    page.reload()
    tap(page, "Request diversion")
    expect(page.get_by_label("Boarders")).to_have_value("0")
    expect(page.get_by_text("This was typed")).to_have_count(0)

    # Figures that an earlier shift left in the form are not passed off as today's.
    tap(page, "Cancel")
    page.evaluate("""() => Object.entries(sessionStorage).filter(([key]) => key.includes("draft."))
        .forEach(([key, kept]) => sessionStorage.setItem(key, JSON.stringify({...JSON.parse(kept), at: 1})))""")
    tap(page, "Request diversion")
    expect(page.get_by_text("This was typed")).to_be_visible()
    tap(page, "Start afresh")
    expect(page.get_by_label("Boarders")).to_have_value("")


def test_a_hospital_does_its_duties_and_the_agency_reads_the_critique(screens, server):
    hospital = server.hospital("methodist")
    hospital.post("/facilities/methodist/diversion", CROWDED)
    hospital.post("/facilities/methodist/status", {"clear": ["diversion"]})
    page, agency = tablet(screens, "methodist"), screens.open("coordinator", screen="agency")
    page.get_by_role("link", name="Open: Write the critique").click()
    expect(page.get_by_label("Authorized by")).to_have_value("Administrator on call, ED director on call")
    page.get_by_label("What was tried").fill("Opened the surge unit")
    tap(page, "Save draft")
    expect(page.get_by_text("Draft saved")).to_be_visible()
    page.get_by_label("Problems in the care").fill("None known")
    page.get_by_label("Written by").fill("Charge nurse")
    tap(page, "Submit to the agency")
    page.get_by_role("link", name="Back").click()

    tap(page, "Plan an outage")
    page.get_by_label("Cath lab down").check()
    for label, clock in (("From", "0600"), ("Until", "14:30")):
        page.get_by_label(label, exact=True).fill("2099-07-01")
        page.get_by_label(f"24-hour: {label}").fill(clock)
    page.get_by_label("Why").fill("Service")
    tap(page, "Schedule")
    expect(page.get_by_role("dialog")).to_be_hidden()
    tap(page, "Record call")
    page.get_by_label("Who took the call").fill("Duty officer")
    tap(page, "Record the call")
    expect(page.get_by_text("Nothing is due")).to_be_visible()
    expect(page.get_by_text("No email went out")).to_be_visible()
    (outage,) = hospital.get("/counties/sacramento/outages")["outages"]
    assert outage["starts_at"] == "2099-07-01T13:00:00+00:00", "typed in the county's zone, not the browser's"
    assert_accessible_day_and_night(page)

    agency.get_by_role("navigation").get_by_role("link", name="Duties").click()
    expect(agency.get_by_text("Duty officer")).to_be_visible()
    assert_accessible_day_and_night(agency)
    agency.get_by_role("link", name="Read").click()
    agency.emulate_media(media="print")
    expect(agency.get_by_text("Opened the surge unit")).to_be_visible()
    expect(agency.get_by_role("navigation")).to_be_hidden()


@pytest.fixture
def newcomers(settings):
    with opened(settings):
        for name, kind in (("new-hospital", "hospital"), ("new-clinic", "clinic")):
            place = {"county_id": "stanislaus", "lat": 37.6, "lon": -121.0}
            db.session.add(Facility(id=name, kind=kind, name=name, short_name=name, **place))
        db.session.commit()


def test_a_hospital_that_never_set_a_status_loads_everywhere_as_unconfirmed(newcomers, screens):
    clinic = tablet(screens, "new-clinic", county="stanislaus")
    expect(clinic.get_by_text("Ambulances are not routed here")).to_be_visible()
    row = clinic.get_by_role("row", name="new-hospital")
    expect(row).to_contain_text("Unconfirmed")
    assert_accessible(clinic)
    for role, screen in (("crew", "crew"), ("desk", "desk"), ("admin", "admin"), ("coordinator", "agency")):
        other = screens.open(role, "stanislaus", screen=screen)
        expect(other.locator("[data-state=live]")).to_be_visible()
    expect(other.get_by_role("table", name="Due and overdue")).to_contain_text("new-hospital")

    page = tablet(screens, "new-hospital", county="stanislaus")
    expect(headline(page)).to_have_text("Unconfirmed")
    tap(page, "Confirm")
    tap(page, "This is right")
    expect(headline(page)).to_have_text("Open")
    expect(row).to_contain_text("Open")
    assert [error for error in screens.console_errors if "Failed to load resource" not in error] == []
