"""Hospitals and other facilities: entered, imported, confirmed and retired."""
