"""Incidents with several patients: local alerts, activations and MCIs."""
