"""Bed polls, and the bed counts that they and hospitals' own systems give."""
