"""The JSON API, a file per subject, with the panels that use it."""
