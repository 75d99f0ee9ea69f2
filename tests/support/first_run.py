"""Driving sign-in and the admin screen as an agency's IT person does."""

import pyotp
from playwright.sync_api import expect

from tests.support.accounts import CODE, PASSWORD
from tests.support.browser import assert_accessible_day_and_night
from tests.support.clicks import front
from tests.support.server import wait_for

UNCONFIRMED = "Policy and hospitals not yet confirmed"


class User:
    def __init__(self, page):
        self.page = page

    @property
    def front(self):
        return front(self.page)

    def press(self, *names):
        for name in names:
            named = {"name": name, "exact": True}
            self.front.get_by_role("button", **named).or_(self.front.get_by_role("link", **named)).last.click()
        return self

    def tab(self, name):
        self.page.get_by_role("navigation", name="Sections").get_by_role("link", name=name, exact=True).click()
        return self

    def fill(self, fields):
        for label, value in fields.items():
            self.front.get_by_label(label, exact=True).fill(value)
        return self

    def choose(self, label, option):
        self.front.get_by_label(label, exact=True).select_option(label=option)
        return self

    def upload(self, label, name, text):
        self.front.get_by_label(label, exact=True).set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        )
        return self

    def sees(self, *texts):
        for text in texts:
            expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()
        return self

    def sees_no(self, text):
        expect(self.page.get_by_text(text)).to_have_count(0)
        return self

    def finds_it_accessible(self):
        assert_accessible_day_and_night(self.page)
        return self

    def choose_password(self):
        return self.fill({"New password": PASSWORD, "The same again": PASSWORD})

    def create_first_admin(self, server):
        code = wait_for(lambda: CODE.search(server.log.read_text()), "the set-up code")[0]
        self.fill({"Set-up code": code, "Your name": "IT lead", "Email": "it@example.org"})
        return self.choose_password().press("Create the admin").sees("Set up two-factor sign-in")

    def set_up_second_factor(self):
        secret = self.page.locator(".qr code").inner_text().replace(" ", "")
        return self.fill({"Six-digit code from the app": pyotp.TOTP(secret).now()}).press("Verify")

    def confirm_hospitals(self, count):
        for number in range(1, count + 1):
            self.sees(f"({number} of {count})").press("Confirm as shown")
        expect(self.page.locator("dialog[open]")).to_have_count(0)
        return self

    def printed_code(self, name):
        return self.page.locator(".qr-sheet li", has_text=name).locator(".one-time-code").inner_text()
