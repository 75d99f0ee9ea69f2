"""Finding things on a page as its user would: by their words."""

from playwright.sync_api import expect


def front(page):
    """The topmost dialog, or else the page. It is looked up again on each try, as a dialog may be just closing."""
    return page.locator("body, dialog[open]").last


def press(within, name):
    within.get_by_role("button", name=name, exact=True).click()


def open_tab(page, name):
    page.get_by_role("navigation", name="Sections").get_by_role("link", name=name).click()


def card(page, title):
    return page.locator("section.card", has=page.get_by_role("heading", name=title, exact=True))


def fill_in(within, fields):
    """By label. True ticks a choice or a switch."""
    for label, value in fields.items():
        field = within.get_by_label(label, exact=True)
        field.check() if value is True else field.fill(str(value))


def send_dialog(page, submit, fields=None):
    """Fills in the open dialog, and waits until the server has taken it."""
    dialog = page.get_by_role("dialog")
    fill_in(dialog, fields or {})
    press(dialog, submit)
    expect(dialog).to_have_count(0)
