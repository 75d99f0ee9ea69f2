"""Driving times to hospitals, worked out ahead from an OpenStreetMap extract.

A server needs only `table`, which uses numpy alone. `build` loads osmium and scipy, and runs as a command.
"""
