"""Compares a step's result with what it expects."""

import json
from collections.abc import Iterator
from math import isclose

from app.jsonio import Json

ORDERED = frozenset({"accepts"})


def mismatches(expect: Json, result: Json) -> Iterator[str]:
    for key, expected in expect.items():
        if key not in result:
            yield f"{key}: expected {json.dumps(expected)}, got nothing"
        elif not _same(expected, result[key], ordered=key in ORDERED):
            yield f"{key}: expected {json.dumps(expected)}, got {json.dumps(result[key])}"


def _same(expected: object, found: object, *, ordered: bool = False) -> bool:
    if isinstance(expected, dict) and isinstance(found, dict):
        return expected.keys() == found.keys() and all(_same(expected[key], found[key]) for key in expected)
    if isinstance(expected, list) and isinstance(found, list):
        return expected == found if ordered else set(map(json.dumps, expected)) == set(map(json.dumps, found))
    if isinstance(expected, bool) or isinstance(found, bool):
        return expected is found  # in Python, True == 1
    if isinstance(expected, int | float) and isinstance(found, int | float):
        return isclose(expected, found, rel_tol=0, abs_tol=1e-6)  # the clock counts microseconds
    return expected == found
