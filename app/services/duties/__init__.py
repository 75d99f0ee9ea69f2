"""Duties with a deadline: one list of what is owed, to which each feature adds its own."""
