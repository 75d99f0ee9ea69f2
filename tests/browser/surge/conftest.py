import pytest

from tests.support import browser as chromium


@pytest.fixture
def look():
    """axe, by day and by night."""

    def check(page):
        for scheme, theme in (("dark", "night"), ("light", "day")):
            page.emulate_media(color_scheme=scheme)
            page.wait_for_function("(theme) => document.documentElement.dataset.theme === theme", arg=theme)
            chromium.assert_accessible(page)

    return check
