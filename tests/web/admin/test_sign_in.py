"""Passwords, the second factor, resets and the first admin."""

from dataclasses import replace

import pytest
from click.testing import CliRunner

from app.cli import admin as admin_command
from app.services.accounts import first_admin
from app.services.core.actor import system_clock
from tests.support.accounts import CODE, COUNTY, PASSWORD, Browser
from tests.support.receivers import mail_server
from tests.support.server import free_port

DESK, IT, ANOTHER = "desk@example.org", "it@example.org", "meadow copper violin"


def test_the_first_admin_needs_the_printed_code_and_it_works_once(world):
    with world.services():
        code = first_admin.set_up_code()
    browser, form = Browser(world), {"name": "IT lead", "email": IT, "password": PASSWORD}
    assert code not in str(browser.get("/sign-in"))
    browser.post("/sign-in/first-admin", form | {"code": "AAAA-AAAA-AAAA"}, expect=422)
    challenge = browser.post("/sign-in/first-admin", form | {"code": code.lower().replace("-", " ")})
    browser.get("/me", expect=401)
    assert browser.second_factor(challenge)["screens"][0] == "admin"
    assert browser.get("/sign-in")["needs_first_admin"] is False
    Browser(world).post("/sign-in/first-admin", form | {"code": code, "email": DESK}, expect=409)


def test_a_password_signs_in_for_a_shift_and_is_stored_only_as_a_hash(world, desk):
    browser = Browser(world)
    wrong = browser.sign_in(DESK, ANOTHER, expect=422)
    assert wrong == browser.sign_in("nobody@example.org", expect=422)
    assert browser.sign_in(" Desk@Example.org ") == {"screens": ["desk", "agency"]}
    assert browser.client.get_cookie("rightdoor").http_only
    stored = b"".join(file.read_bytes() for file in world.app.config["SETTINGS"].data_dir.glob("rightdoor.db*"))
    assert b"$argon2id$" in stored
    assert PASSWORD.encode() not in stored
    assert browser.token.encode() not in stored
    world.clock.advance(hours=25)
    browser.get("/me")
    world.clock.advance(hours=1)
    browser.get("/me", expect=401)


def test_a_weak_password_is_refused_and_a_change_signs_out_everywhere_else(world, desk):
    change = {"current_password": PASSWORD}
    for weak in ("short one", "password123456", "aaaaaaaaaaaaaaaa", "9081726354019283", DESK):
        assert "password" in desk.put("/me/password", change | {"password": weak}, expect=422)["error"]["fields"]
    desk.put("/me/password", {"current_password": ANOTHER, "password": ANOTHER}, expect=422)
    (elsewhere := Browser(world)).sign_in(DESK)
    desk.put("/me/password", change | {"password": ANOTHER})
    desk.get("/me")
    elsewhere.get("/me", expect=401)
    elsewhere.sign_in(DESK, expect=422)
    elsewhere.sign_in(DESK, ANOTHER)


def test_an_admin_needs_a_second_factor_and_no_code_works_twice(world, admin):
    browser = Browser(world)
    challenge = browser.sign_in(IT)
    assert challenge["set_up"] is None
    browser.get("/me", expect=401)
    browser.get("/me", expect=401, headers={"Authorization": f"Bearer {challenge['ticket']}"})
    browser.post("/sign-in/password", {"code": challenge["ticket"], "password": ANOTHER}, expect=422)
    assert browser.second_factor(challenge, admin.secret, expect=422)["error"]["fields"] == {"code": "already used"}
    world.clock.advance(seconds=30)
    browser.second_factor(challenge, "A" * 32, expect=422)
    browser.second_factor(challenge, admin.secret)
    world.clock.advance(seconds=30)
    assert "ticket" in browser.second_factor(challenge, admin.secret, expect=422)["error"]["fields"]
    browser.post("/me/two-factor/off", {"current_password": PASSWORD}, expect=409)


def test_someone_made_an_admin_is_signed_out_and_must_set_up_a_second_factor(admin, desk):
    admin.put(f"{COUNTY}/people/{desk.id}", {"name": "Desk", "email": DESK, "role": "admin"})
    desk.get("/me", expect=401)
    assert desk.sign_in(DESK)["set_up"]["secret"]


def test_anyone_may_turn_on_a_second_factor_and_an_admin_clears_it_for_a_lost_phone(world, admin, desk):
    desk.second_factor(desk.post("/me/two-factor", {"current_password": PASSWORD}))
    assert "ticket" in Browser(world).sign_in(DESK)
    code = admin.post(f"{COUNTY}/accounts/{desk.id}/code", {"reset_two_factor": True})["code"]
    desk.get("/me", expect=401)
    desk.sign_in(DESK, expect=422)
    assert desk.accept(code).get("/me/sign-in")["two_factor"] is False


@pytest.fixture
def inbox(world):
    port = free_port()
    mail = {"smtp_url": f"smtp+plain://127.0.0.1:{port}", "public_url": "https://ems.example.org"}
    world.app.config["SETTINGS"] = replace(world.app.config["SETTINGS"], **mail)
    with mail_server(port) as received:
        yield received


def emailed_code(world, inbox, email):
    inbox.clear()
    answer = Browser(world).post("/sign-in/forgotten", {"email": email}, headers={"Host": "other.example"})
    assert answer == {"email_is_set_up": True}
    world.sweep()
    if not inbox:
        return None
    (message,) = inbox
    assert message["To"] == email
    assert "https://ems.example.org/sign-in#code=" in message.get_content()
    return CODE.search(message.get_content())[0]


def test_a_reset_is_emailed_works_once_within_an_hour_and_ends_old_sign_ins(world, desk, inbox):
    assert emailed_code(world, inbox, "nobody@example.org") is None
    late = emailed_code(world, inbox, DESK)
    world.clock.advance(hours=1)
    Browser(world).post("/sign-in/password", {"code": late, "password": ANOTHER}, expect=422)
    form = {"code": emailed_code(world, inbox, DESK), "password": ANOTHER}
    desk.get("/me")
    Browser(world).post("/sign-in/password", form)
    Browser(world).post("/sign-in/password", form, expect=422)
    desk.get("/me", expect=401)
    desk.sign_in(DESK, ANOTHER)


def test_a_mailbox_alone_does_not_open_an_admins_account(world, admin, inbox):
    code, browser = emailed_code(world, inbox, IT), Browser(world)
    assert code not in str(admin.get(f"{COUNTY}/alerts"))
    assert browser.post("/sign-in/password", {"code": code, "password": ANOTHER})["set_up"] is None
    browser.get("/me", expect=401)


def test_with_no_mail_server_the_answer_says_so(world, desk):
    assert Browser(world).post("/sign-in/forgotten", {"email": DESK}) == {"email_is_set_up": False}


def test_the_command_lets_a_locked_out_admin_back_in_and_nobody_else(world, admin, desk, monkeypatch):
    monkeypatch.delenv("DATABASE_URL", raising=False)
    data = ["--data", str(world.app.config["SETTINGS"].data_dir)]
    assert CliRunner().invoke(admin_command.command, [DESK, *data]).exit_code != 0
    printed = CliRunner().invoke(admin_command.command, [IT, *data]).output
    admin.get("/me", expect=401)
    world.clock.now = system_clock()
    assert Browser(world).accept(CODE.search(printed)[0]).secret != admin.secret


def test_another_site_can_neither_sign_a_browser_in_nor_use_an_admins_cookie(admin):
    for headers in ({"Origin": "https://other.example"}, {"X-Requested-With": ""}):
        admin.sign_in(IT, expect=403, headers=headers)
        admin.post(f"{COUNTY}/tokens", {"name": "Theirs", "role": "admin"}, expect=403, headers=headers)
    assert admin.get(f"{COUNTY}/accounts?kind=token")["accounts"] == []
