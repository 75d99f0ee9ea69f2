import os
import time
from pathlib import Path

import pytest

from tests.support.databases import execute
from tests.support.programs import Redis
from tests.support.receivers import mail_server
from tests.support.server import free_port


def line(report, subject):
    return " ".join(" ".join(each.split()) for each in report.splitlines() if each[9:].startswith(subject))


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
def test_a_sound_installation_has_no_problem_and_is_left_as_it_was(used, rightdoor, kind):
    installation, port = used(kind), free_port()
    rightdoor(installation, "backup")
    before = installation.rows()
    with Redis() as redis, mail_server(port) as inbox:
        mail = {"SMTP_URL": f"smtp+plain://127.0.0.1:{port}", "MAIL_FROM": "rightdoor@example.org"}
        installation.env |= {"REDIS_URL": redis.url, **mail}
        report = rightdoor(installation, "doctor")
    for subject in ("Data folder", "Database", "Admins", "Backups", "Redis", "Mail"):
        assert line(report, subject).startswith("ok"), report
    assert "straight-line" in line(report, "Sacramento")
    assert ("fsync is off" in report) == (kind == "postgres")
    assert installation.rows() == before and inbox == []


def test_each_thing_that_does_not_answer_is_named_with_its_setting_and_without_its_password(used, rightdoor):
    installation, nowhere = used(), f"127.0.0.1:{free_port()}"
    installation.env |= {
        "DATABASE_URL": f"postgresql://rightdoor:swordfish@{nowhere}/rightdoor",
        "REDIS_URL": f"redis://:swordfish@{nowhere}",
        "SMTP_URL": f"smtp://rightdoor:swordfish@{nowhere}",
        "RIGHTDOOR_URL": f"http://{nowhere}",
    }
    report = rightdoor(installation, "doctor", status=1)
    subjects = {"Database": "DATABASE_URL", "Redis": "REDIS_URL", "Mail": "SMTP_URL", "Address": "RIGHTDOOR_URL"}
    for subject, words in (subjects | {"HTTPS": "no GPS"}).items():
        assert line(report, subject).startswith("PROBLEM") and words in line(report, subject), report
    assert "swordfish" not in report


def test_neglect_and_damage_are_found(used, rightdoor):
    installation = used()
    three_days_ago = time.time() - 3 * 86_400
    os.utime(Path(rightdoor(installation, "backup").strip()), (three_days_ago, three_days_ago))
    installation.data.chmod(0o755)
    execute(installation.settings.database_url, "UPDATE account SET disabled_at = created_at")
    report = rightdoor(installation, "doctor", status=1)
    assert "72 hours old" in report and "chmod 700" in report and "rightdoor admin" in line(report, "Admins")

    with (installation.data / "rightdoor.db").open("r+b") as file:
        file.seek(8192)
        file.write(b"\xff" * 40_000)
    assert "a backup" in line(rightdoor(installation, "doctor", status=1), "Database")


def test_a_mistyped_folder_is_not_created(empty, rightdoor):
    installation = empty()
    assert "does not exist" in rightdoor(installation, "doctor", status=1)
    assert not installation.data.exists()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://127.0.0.1/rightdoor"),
        ("DATABASE_URL", "postgresql://user:pass/word@127.0.0.1/rightdoor"),
        ("REDIS_URL", "127.0.0.1:1"),
        ("REDIS_URL", "redis://127.0.0.1:port"),
        ("SMTP_URL", "smtp://127.0.0.1:port"),
        ("RIGHTDOOR_URL", "ems.example.org"),
        ("RIGHTDOOR_URL", "https://127.0.0.1/under/a/path"),
        ("RIGHTDOOR_PROXIES", "yes"),
        ("RIGHTDOOR_LOG_LEVEL", "loud"),
    ],
)
def test_a_bad_setting_is_named(empty, rightdoor, name, value):
    (installation := empty()).env[name] = value
    assert rightdoor(installation, "doctor", status=1).startswith(f"Error: {name} ")
