"""The live board, the clock and the API client that every screen stands on."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.support.world import CROWDED

STATUS = "/facilities/methodist/status"


def tablet(screens, prepare):
    page = screens.blank("tablet", timezone_id="Asia/Tokyo")
    prepare(page)
    page.goto(screens.server.seat_url("facility", facility="methodist"))
    return page, page.get_by_role("region", name="Your status")


def test_a_lost_announcement_is_made_good_by_the_next_message(screens, server):
    lost = []

    def lose_one(socket):
        def relay(message):
            (lost.append if "ct_down" in message and not lost else socket.send)(message)

        socket.connect_to_server().on_message(relay)

    page, status = tablet(screens, lambda page: page.route_web_socket("**/socket.io/**", lose_one))
    expect(page.locator("[data-state=live]")).to_be_visible()
    server.hospital("methodist").post(STATUS, {"set": ["ct_down"]})
    server.api("desk").post("/counties/sacramento/confirmation-requests")  # announces no statuses
    expect(status).to_contain_text("CT down")
    assert len(lost) == 1


def test_with_no_websocket_the_screen_polls_and_says_so(screens, server):
    blocked = "window.WebSocket = class { constructor() { throw new Error('blocked'); } }"
    page, status = tablet(screens, lambda page: page.add_init_script(blocked))
    expect(page.locator("[data-state=polling]")).to_contain_text("Polling")
    server.hospital("methodist").post(STATUS, {"set": ["ct_down"]})
    expect(status).to_contain_text("CT down")


def test_a_countdown_is_right_on_a_device_whose_clock_is_wrong_and_is_then_changed(screens, server):
    server.hospital("methodist").post("/facilities/methodist/diversion", CROWDED)
    wrong = "const real = Date.now; window.wrongBy = 3600_000; Date.now = () => real() + wrongBy"
    page, status = tablet(screens, lambda page: page.add_init_script(wrong))
    expect(status.get_by_role("timer")).to_contain_text("1:5")
    page.context.set_offline(True)
    for hours in (5, -5):
        read = f"async () => (window.wrongBy = {hours} * 3600_000, (await import('/static/js/core/clock.js')).now())"
        assert abs(datetime.fromtimestamp(page.evaluate(read) / 1000, UTC) - datetime.now(UTC)) < timedelta(minutes=2)

    local = """async (stamps) => stamps.map((await import('/static/js/core/county-time.js')).fromLocalStamp)"""
    skipped, repeated, after = page.evaluate(local, ["2027-03-14T02:30", "2027-11-07T01:30", "2027-03-14T03:00"])
    assert (skipped, repeated, after) == (None, "2027-11-07T08:30:00.000Z", "2027-03-14T10:00:00.000Z")

    # Across a change of the clocks, two hours on the board end after two hours.
    across = """async (start) => {
        const {time} = await import('/static/js/core/format.js');
        const {holdsAt} = await import('/static/js/rules/status.js');
        const end = Date.parse(start) + 2 * 3600_000;
        const span = {starts_at: start, ends_at: new Date(end).toISOString()};
        return [time(start), time(end), holdsAt(span, end - 1), holdsAt(span, end)];
    }"""
    assert page.evaluate(across, "2027-03-14T01:30-08:00") == ["01:30", "04:30", True, False]
    assert page.evaluate(across, "2027-11-07T00:30-07:00") == ["00:30", "01:30", True, False]


def test_a_write_whose_answer_is_lost_is_not_shown_as_done_and_is_retried_with_its_key(screens):
    keys = []

    def lose_the_first_answer(route):
        keys.append(route.request.headers["idempotency-key"])
        answer = route.fetch()
        route.abort() if len(keys) == 1 else route.fulfill(response=answer)

    page, _ = tablet(screens, lambda page: page.route(f"**{STATUS}", lose_the_first_answer))
    page.get_by_role("button", name="Cath lab down").click()
    send = page.get_by_role("button", name="Set Cath lab down")
    send.click()
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("This is not confirmed")
    send.click()
    expect(page.get_by_role("dialog")).to_be_hidden()
    assert len(keys) == 2
    assert keys[0] == keys[1]
