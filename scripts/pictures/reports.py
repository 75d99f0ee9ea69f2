from playwright.sync_api import expect

from scripts.pictures import save
from tests.support.browser import Screens


def take(screens: Screens) -> None:
    page = screens.open("coordinator", screen="agency")
    page.get_by_role("link", name="Reports").click()
    page.get_by_role("link", name="Offload time").click()
    expect(page.get_by_role("table", name="Offload time by hospital")).to_be_visible()
    save(page, "reports")
