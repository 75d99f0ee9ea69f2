"""The README's picture."""

from playwright.sync_api import expect

from scripts.pictures import save
from tests.support.browser import Screens


def take(screens: Screens) -> None:
    page = screens.blank("desk")
    page.goto(screens.server.url)
    page.get_by_role("button", name="CT down").click()
    expect(page.get_by_text("The phone knows at once")).to_be_visible(timeout=180_000)
    page.wait_for_timeout(1500)
    save(page, "demo")
