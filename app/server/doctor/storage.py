"""The data folder, the database and its backups."""

import os
import resource
import shutil
import time
from collections.abc import Iterator

from sqlalchemy import Connection, select
from sqlalchemy.exc import DBAPIError

from app import logs
from app.models.county import Fact
from app.server.doctor.findings import Finding, ok, problem, warning
from app.services.core.database import engine_for, sqlite_file
from app.services.core.revisions import WrongDatabase, head, known_revision
from app.settings import Settings

LOW_DISK, FULL_DISK = 2**30, 50 * 2**20
#: Each screen holds one open file.
OPEN_FILES = 4096
CLOCK_SECONDS = 5
BACKUP_HOURS = 26


def data_folder(settings: Settings) -> Iterator[Finding]:
    folder = settings.data_dir
    if not folder.is_dir():
        yield problem("Data folder", f"{folder} does not exist. Check --data, or run `rightdoor serve` to make it.")
        return
    if locked := next((path for path in (folder, *folder.glob("*.db*")) if not os.access(path, os.W_OK)), None):
        yield problem("Data folder", f"This user cannot write {locked}. Run as the server's user, or mend its owner.")
    elif folder.stat().st_mode & 0o007:
        yield warning("Data folder", f"Other users of this machine can enter it. Run: chmod 700 {folder}")
    else:
        yield ok("Data folder", str(folder))
    free = shutil.disk_usage(folder).free
    if free >= LOW_DISK:
        yield ok("Disk", f"{free / 2**30:,.0f} GB free")
    else:
        yield (problem if free < FULL_DISK else warning)("Disk", f"Only {free // 2**20} MB is free. Make room.")


def open_files() -> Finding:
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    if 0 < most < OPEN_FILES:
        return warning("Open files", f"The limit of {most} allows fewer screens than that. Raise LimitNOFILE.")
    return ok("Open files", f"up to {most:,}" if most > 0 else "no limit")


def database(settings: Settings) -> Iterator[Finding]:
    """The first finding is fine only if this release can open the database as it is."""
    if (file := sqlite_file(settings.database_url)) and not os.path.exists(file):
        yield problem("Database", f"There is none at {file}. Check --data and DATABASE_URL.")
        return
    try:
        with engine_for(settings.database_url) as engine, engine.connect() as connection:
            yield _schema(connection, settings)
            if not file:
                yield from _postgres(connection)
    except WrongDatabase as error:
        yield problem("Database", str(error))
    except DBAPIError as error:
        cure = "Check the file, or restore a backup." if file else "Check DATABASE_URL, and that PostgreSQL is running."
        yield problem("Database", f"{logs.without_secrets(str(error.orig).splitlines()[0])}. {cure}")


def _schema(connection: Connection, settings: Settings) -> Finding:
    sqlite = connection.dialect.name == "sqlite"
    if sqlite and connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
        return problem("Database", "The file is damaged. Restore a backup.")
    if (found := known_revision(connection)) is None:
        return warning("Database", "It is empty. `rightdoor serve` sets it up.")
    facts = {row.key: row.value for row in connection.execute(select(Fact.key, Fact.value))}
    if "moved" in facts:
        return problem("Database", f"It was moved to PostgreSQL on {facts['moved']}. Set DATABASE_URL.")
    if facts.get("mode") == "demo" and not settings.demo:
        return problem("Database", "It is a demo's, and cannot be run as a live one. Use another --data folder.")
    if found != head():
        return warning("Database", f"Its schema is {found}. The next start backs it up and upgrades it to {head()}.")
    if not sqlite and connection.exec_driver_sql("SHOW transaction_read_only").scalar() == "on":
        return problem("Database", "PostgreSQL is read-only. Point DATABASE_URL at the primary.")
    return ok("Database", f"{'SQLite' if sqlite else 'PostgreSQL'}, schema {found}")


def _postgres(connection: Connection) -> Iterator[Finding]:
    def show(name: str) -> object:
        return connection.exec_driver_sql(f"SHOW {name}").scalar()

    if (encoding := show("server_encoding")) != "UTF8":
        yield problem("PostgreSQL", f"The database's encoding is {encoding}. Create it with ENCODING 'UTF8'.")
    for name in ("fsync", "synchronous_commit"):
        if show(name) == "off":
            yield warning("PostgreSQL", f"{name} is off, so a power cut can lose acknowledged writes. Turn it on.")
    theirs = connection.exec_driver_sql("SELECT extract(epoch FROM clock_timestamp())").scalar_one()
    if (apart := abs(float(theirs) - time.time())) > CLOCK_SECONDS:
        yield problem("Clock", f"It is {apart:.0f} s from the database's, so countdowns will differ. Run NTP on both.")


def backups(settings: Settings) -> Finding:
    folder = settings.data_dir / "backups"
    made = [path.stat().st_mtime for path in folder.glob("*.backup")] if os.access(folder, os.R_OK) else []
    if not made:
        return warning("Backups", f"There are none in {folder}. Run `rightdoor backup` daily.")
    if (hours := (time.time() - max(made)) / 3600) > BACKUP_HOURS:
        return warning("Backups", f"The latest in {folder} is {hours:.0f} hours old. Run `rightdoor backup` daily.")
    return ok("Backups", f"the latest is {hours:.0f} hours old")
