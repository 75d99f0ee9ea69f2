"""What is wrong with a policy or drill file, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    file: str
    line: int
    key: str
    """The way to the value, such as `diversion.radius.miles`; empty if the file as a whole is at fault."""
    message: str

    @property
    def what(self) -> str:
        return f"{self.key}: {self.message}" if self.key else self.message

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.what}"


class InvalidFile(Exception):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(set(problems), key=lambda problem: (problem.file, problem.line, problem.key))
        super().__init__("\n".join(map(str, self.problems)))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A hint to append to a message, or nothing."""
    matches = get_close_matches(word, sorted(known), n=1)
    return f"; did you mean {matches[0]}?" if matches else ""
