"""One line of the doctor's report."""

from dataclasses import dataclass
from enum import StrEnum


class Level(StrEnum):
    OK = "ok"
    #: It runs, but something that a county relies on is missing or at risk.
    WARNING = "warning"
    PROBLEM = "PROBLEM"


@dataclass(frozen=True)
class Finding:
    level: Level
    subject: str
    #: What was found and, unless it is fine, what to do.
    words: str


def ok(subject: str, words: str) -> Finding:
    return Finding(Level.OK, subject, words)


def warning(subject: str, words: str) -> Finding:
    return Finding(Level.WARNING, subject, words)


def problem(subject: str, words: str) -> Finding:
    return Finding(Level.PROBLEM, subject, words)
