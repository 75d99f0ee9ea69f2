"""Passwords, hashed with Argon2id."""

import unicodedata
from functools import cache
from typing import Annotated

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from pydantic import StringConstraints

from app.services.core.errors import Invalid
from app.services.threads import in_thread
from app.settings import new_secret

SHORTEST = 12
Password = Annotated[str, StringConstraints(strip_whitespace=False, min_length=1, max_length=200)]

# OWASP's minimum for Argon2id. The library's default of 64 MiB would be half of a small server's memory.
_hasher = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)
_OBVIOUS = ("password", "rightdoor", "123456", "qwerty", "abcdef")


def hash_new(password: str, email: str | None) -> str:
    """Call this before the transaction: hashing is slow on purpose."""
    rest = password.lower()
    for obvious in (email or "", *_OBVIOUS):
        rest = rest.replace(obvious, "")
    if len(password) < SHORTEST:
        raise Invalid.field("password", f"must be at least {SHORTEST} characters; a few words make a good one")
    if len(set(rest)) < 5 or password.isdecimal():
        raise Invalid.field("password", "is too easy to guess; a few unrelated words make a good one")
    return in_thread("passwords", _hasher.hash, _normal(password))


def is_right(stored: str | None, password: str) -> bool:
    """Takes as long for an account that does not exist, so that timing does not tell who has one."""
    return in_thread("passwords", _verify, stored or _decoy(), _normal(password))


def _normal(password: str) -> str:
    return unicodedata.normalize("NFKC", password)


@cache
def _decoy() -> str:
    return _hasher.hash(new_secret())


def _verify(stored: str, password: str) -> bool:
    try:
        return _hasher.verify(stored, password)
    except (VerificationError, InvalidHashError):
        return False
