"""One function per thing a person does: lock, decide, write, log, commit, then announce."""

import functools

from app.discovery import import_all


@functools.cache
def load_all() -> None:
    """Have every feature add itself to the registries, such as the board's sections. A helper process loads only the
    services that its work imports, so whatever reads a whole registry calls this first."""
    import_all(__name__)
