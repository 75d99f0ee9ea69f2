"""Drills: timelines of what hospitals, crews and the county do, run through the real services. See docs/drills.md."""
