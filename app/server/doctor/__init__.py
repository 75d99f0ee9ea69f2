"""What is wrong with an installation. The checks only look: none upgrades the database or sends a message."""

from collections.abc import Iterator

from app.server.doctor import contents, links, storage
from app.server.doctor.findings import Finding, Level
from app.settings import Settings

__all__ = ["Finding", "Level", "examine"]


def examine(settings: Settings) -> Iterator[Finding]:
    yield from storage.data_folder(settings)
    yield storage.open_files()
    database = list(storage.database(settings))
    yield from database
    if database[0].level is Level.OK:
        yield from contents.examine(settings)
    yield storage.backups(settings)
    yield links.redis(settings)
    yield links.mail(settings)
    yield from links.public_address(settings)
