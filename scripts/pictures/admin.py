"""The set-up guide and the wall board."""

from playwright.sync_api import expect

from scripts.pictures import save
from tests.support.browser import Screens


def take(screens: Screens) -> None:
    guide = screens.open("admin")
    guide.set_viewport_size({"width": 1280, "height": 720})
    expect(guide.get_by_text("Enroll tablets and phones")).to_be_visible()
    expect(guide.locator(".connection")).to_have_attribute("data-state", "live")
    save(guide, "set-up")

    screens.server.hospital("methodist").post("/facilities/methodist/status", {"set": ["ct_down"]})
    screens.server.api("admin").put("/counties/sacramento/settings", {"public_wall_board": True})
    wall = screens.blank(theme="dark")
    wall.set_viewport_size({"width": 1280, "height": 720})
    wall.goto(f"{screens.server.url}/wall/sacramento")
    expect(wall.get_by_text("CT down").first).to_be_visible()
    save(wall, "wall")
