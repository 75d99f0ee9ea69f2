from playwright.sync_api import expect

from tests.support.browser import assert_accessible_day_and_night
from tests.support.desk import MODESTO, Desk, Keyboard
from tests.support.phone import Phone


def test_the_duty_officer_authorizes_rotation_and_the_dcf_sees_whose_turn_is_next(screens, server):
    county = Desk(server, "stanislaus", MODESTO)
    dcf = Keyboard(screens.open("desk", "stanislaus", title="dcf"))
    officer = Keyboard(screens.open("coordinator", "stanislaus", title="duty_officer", screen="desk"))
    officer.tab_to("link", "Rotation").press("Enter")
    officer.use("Authorize rotation")
    officer.send()
    expect(dcf.page.get_by_role("link", name="Patient rotation, re-evaluate")).to_be_visible()

    first = [county.route(f"Medic {n}") for n in range(4)]
    county.ask("Medic 9")
    dcf.selected("Medic 9", "Its turn").press("a")
    turns = officer.page.get_by_role("table", name="Turns").get_by_role("row")
    assert first[0] == "doctors-modesto"
    expect(turns.filter(has_text="Next")).to_contain_text(["Doctors Modesto"])
    assert_accessible_day_and_night(officer.page)

    # When the selected request leaves the queue, a key that was meant for it must not land on another.
    county.ask("Medic 10"), county.ask("Medic 11")
    expect(dcf.page.get_by_role("listitem", name="Medic 11")).to_be_visible()
    dcf.selected("Medic 10").press("j")
    dcf.selected("Medic 11")
    expect(dcf.page.locator(".request[aria-busy]")).to_have_count(0)
    dcf.page.evaluate("""() => {
        const row = document.querySelector(".request");
        const note = () => (window.held ??= row.ariaBusy ?? "no");
        new MutationObserver(note).observe(row, {attributeFilter: ["aria-current"]});
    }""")
    county.post(f"route-requests/{county.get('routing-queue')['waiting'][1]['id']}/cancel")
    dcf.selected("Medic 10")
    assert dcf.page.evaluate("held") == "true"


def test_the_reference_opens_with_no_signal(screens):
    phone = Phone(screens.open("crew", "santa-clara")).live().installed().offline()
    phone.page.reload()
    phone.tap("Menu").page.get_by_role("link", name="Reference").click()
    for section, text in {
        "Radio channels": "EMS Tactical 95",
        "Call signs": "Squad 1-9",
        "Activation levels": "Sends 6 ambulances and 1 supervisor",
        "Standard orders": "Order 18",
        "When to call the duty chief": "A biological agent is suspected",
    }.items():
        phone.page.get_by_role("heading", name=section).click()
        phone.sees(text)
