"""The demo: four real counties, with made-up activity."""
