import pytest

from tests.support.browser import assert_accessible_day_and_night


@pytest.fixture
def look():
    """From the top of the page: axe counts a tab that has scrolled under the header as too small."""

    def check(page):
        page.evaluate("scrollTo(0, 0)")
        assert_accessible_day_and_night(page)

    return check
