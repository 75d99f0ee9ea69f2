"""The docs' pictures. Each module here has `take(screens)`, and gets a new demo with its simulated month."""

from playwright.sync_api import Page

from tests.support.server import ROOT


def save(page: Page, name: str) -> None:
    page.screenshot(path=ROOT / "docs" / "images" / f"{name}.png", animations="disabled")
