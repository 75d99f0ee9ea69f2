"""The county that a list is read for."""

import difflib
import re
from dataclasses import dataclass
from functools import lru_cache

from app.exchange.hospital_lists.listed import ListRefused
from geo import counties

ATLAS_STATE = "CA"
"""The state whose county boundaries are bundled."""
NEARBY_MILES = 15
_LINE_ERROR_MILES = 1.0  # The bundled boundaries are drawn at 1:500,000.


@dataclass(frozen=True)
class Area:
    slug: str
    name: str
    state: str

    @property
    def mapped(self) -> bool:
        return self.state == ATLAS_STATE

    def miles_outside(self, lat: float, lon: float) -> float:
        """Zero inside the county. Without a boundary, zero anywhere in the United States."""
        if not self.mapped:
            return 0.0 if in_the_united_states(lat, lon) else float("inf")
        west, south, east, north = counties.boundary(self.slug).bounds
        if not (south - 1 < lat < north + 1 and west - 1 < lon < east + 1):
            return float("inf")
        if counties.county_at(lat, lon) == self.slug:
            return 0.0
        return max(counties.miles_to_county_line(self.slug, lat, lon), 0.01)

    def holds(self, lat: float, lon: float) -> bool:
        return self.miles_outside(lat, lon) <= _LINE_ERROR_MILES

    def is_within(self, miles: float, lat: float, lon: float) -> bool:
        if not self.mapped or not in_the_united_states(lat, lon):
            return self.holds(lat, lon)
        return self.holds(lat, lon) or counties.miles_to_county_line(self.slug, lat, lon) <= miles

    def is_in_state(self, state: str) -> bool:
        """A state that is left blank, or spelled out where we cannot check it, rules nothing out."""
        letters = re.sub("[^A-Z]", "", state.upper())
        if self.mapped:
            return letters in ("", ATLAS_STATE, "CALIFORNIA", "CALIF", "CAL")
        return len(letters) != 2 or letters == self.state


def find_area(county: str, state: str | None = None) -> Area:
    state = (state or ATLAS_STATE).strip().upper()
    slug = county_slug(county)
    if not re.fullmatch("[A-Z]{2}", state):
        raise ListRefused(f"The state must be its two letters, not {state!r}.")
    if state != ATLAS_STATE and slug:
        return Area(slug, slug.replace("-", " ").title(), state)
    if slug in counties.county_slugs():
        return Area(slug, counties.county_name(slug), state)
    close = difflib.get_close_matches(slug, counties.county_slugs(), n=1)
    hint = f"Did you mean {counties.county_name(close[0])}?" if close else "For a county elsewhere, give its state."
    raise ListRefused(f"There is no county called {county!r} in California. {hint}")


@lru_cache(maxsize=4096)
def county_slug(text: str) -> str:
    """A county as lists write it: "KERN", "Kern Co.", "15 - Kern", "County of Kern, CA"."""
    words = re.findall("[a-z]+", text.lower())
    words = [word for word in words if word not in ("county", "co", "cnty", "parish", "of", "and", "city", "ca")]
    if len(words) > 1 and words[-1] == "california":
        words.pop()
    return "-".join(words)


def in_the_united_states(lat: float, lon: float) -> bool:
    return 17 < lat < 72 and -180 <= lon < -64
