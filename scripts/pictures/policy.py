"""A draft edition of a policy."""

from playwright.sync_api import expect

from app.policies import bundled_text
from scripts.pictures import save
from tests.support.browser import Screens


def take(screens: Screens) -> None:
    text = bundled_text("sacramento").replace("Effective 1 July 2021", "Example draft")
    admin = screens.open("admin", "sacramento")
    admin.get_by_role("link", name="Policy editions").click()
    admin.get_by_role("button", name="Load a new edition").click()
    admin.get_by_label("Policy text").fill(text.replace("miles: 2", "miles: 3").replace("hours: 6", "hours: 4"))
    admin.get_by_role("button", name="Check and keep as a draft").click()
    expect(admin.get_by_text("What it changes")).to_be_visible()
    save(admin, "policy-edition")
