from playwright.sync_api import expect

from tests.support.clicks import card, fill_in, open_tab, press, send_dialog

LEVEL_2 = {"wait_hours": 6, "supply_hours": 48}


def test_a_saturation_from_the_first_report_to_the_end_of_rotation(server, screens, look):
    def report(hospital, measures):
        server.hospital(hospital).post(f"/facilities/{hospital}/surge-report", measures)

    officer = screens.open("coordinator", "stanislaus", title="duty_officer", screen="agency")
    dcf = screens.open("desk", "stanislaus", title="dcf")
    tablet = screens.open("facility", "stanislaus", facility="doctors-modesto")
    open_tab(tablet, "Saturation")
    fill_in(tablet, {"ED wait, hours": 6})
    expect(tablet.get_by_text("These figures make no surge level.")).to_be_visible()
    fill_in(tablet, {"ED patients within 4 hours": 45})
    expect(tablet.get_by_text("These figures make level 2.")).to_be_visible()
    expect(tablet.locator(".measures .badge")).to_have_text(["over 4, met", "6, met", "30, met", "45, met"])
    look(tablet)
    press(tablet, "Send report")
    expect(card(tablet, "You are at surge level 2")).to_contain_text("ED wait, patients in 4 hours")

    officer.evaluate("""() => {
        const start = OscillatorNode.prototype.start;
        OscillatorNode.prototype.start = function (at) { window.rang = true; start.call(this, at); };
    }""")
    press(officer, "Sound is off")
    expect(officer.get_by_text("Sound is off")).to_have_count(0)
    report("memorial-modesto", LEVEL_2)
    officer.wait_for_function("() => window.rang")
    for page in (officer, dcf):
        page.get_by_role("alert").filter(has_text="system saturation are met").get_by_role("link").click()
    expect(card(officer, "Confirm or reject").get_by_role("timer")).to_be_visible()
    expect(card(officer, "Hospitals’ surge levels")).to_contain_text("6 h wait · 45 patients in 4 h")
    expect(dcf.get_by_role("button", name="Confirm saturation")).to_have_accessible_description("Only for duty officer")
    look(officer)
    press(officer, "Reject")
    send_dialog(officer, "Reject and tell the hospitals", {"Why the criteria are not met": "Memorial is recounting."})
    expect(card(dcf, "Saturation was rejected")).to_contain_text("Memorial is recounting.")
    expect(tablet.get_by_role("status").filter(has_text="not saturated")).to_contain_text("Memorial is recounting.")

    report("kaiser-modesto", LEVEL_2)
    press(officer, "Confirm saturation")
    send_dialog(officer, "Confirm saturation")
    press(officer, "Schedule a call")
    send_dialog(officer, "Tell hospitals and providers", {"Call-in number": "555-0142", "PIN": "880421"})
    expect(card(tablet, "The system is saturated")).to_contain_text("880421")
    expect(card(dcf, "Hold the conference call, and record it")).to_contain_text("880421")
    press(officer, "Record the call")
    fill_in(officer, {"Doctors Modesto, level 2": "Opening overflow beds", "Start rotation": True})
    press(officer.get_by_role("dialog"), "In 2 h")
    look(officer)
    send_dialog(officer, "Save the record")
    expect(tablet.get_by_role("status").filter(has_text="Patient rotation")).to_be_visible()
    expect(card(dcf, "Record of the calls")).to_contain_text("Opening overflow beds")

    notify = card(officer, "Whom to notify")
    press(notify, "Record: Notify the Threat Assessment Group (TAG)")
    send_dialog(officer, "They have been told", {"Spoke with": "TAG chair"})
    expect(card(dcf, "Whom to notify")).to_contain_text("Duty officer spoke with TAG chair")
    expect(notify).to_contain_text("Contact the health officer")
    press(tablet, "Activate our command center")
    send_dialog(tablet, "Activate", {"Contact details": "555-0177"})
    centers = card(officer, "Activated centers and facilities")
    expect(centers).to_contain_text("555-0177")
    press(officer, "Continue rotation")
    send_dialog(officer, "Continue rotation")
    look(tablet)

    report("memorial-modesto", {})
    press(tablet, "Our surge is over")
    send_dialog(tablet, "Our surge is over")
    expect(card(officer, "The criteria are no longer met: end the saturation")).to_be_visible()
    press(officer, "End saturation")
    send_dialog(officer, "End saturation")
    expect(card(dcf, "The system is not saturated")).to_be_visible()
    expect(tablet.get_by_role("status").filter(has_text="Patient rotation")).to_have_count(0)
    expect(centers).to_contain_text("None is activated.")
    expect(card(officer, "Earlier saturations").get_by_role("row").nth(1)).to_contain_text("Confirmed by Duty officer")
    assert screens.console_errors == []
