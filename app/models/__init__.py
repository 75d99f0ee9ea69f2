"""SQLAlchemy tables, a file per subject. Nothing here commits."""

from app.discovery import import_all


def load_all() -> None:
    import_all(__name__)
