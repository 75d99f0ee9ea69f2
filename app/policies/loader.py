"""Loads a policy: reads the file, lays it over the policy that it extends, and checks the result."""

import json
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from app.policies.document import Document
from app.policies.problems import InvalidFile, did_you_mean
from app.policies.references import broken_references
from app.policies.schema import Policy

COMMON = "common"
_BUNDLED = files("app.policies") / "bundled"
# A county that leaves these out must not pass for the policy that it extends.
NOT_INHERITED = ("name", "title", "edition", "timezone")
_BLANK = "has no value; write null to remove it, and put text that has a # or a comma in quotes"


@cache
def bundled_names() -> tuple[str, ...]:
    """The county policies that ship with RightDoor. The common policy is not among them, but loads the same way."""
    names = (file.name.removesuffix(".yaml") for file in _BUNDLED.iterdir() if file.name.endswith(".yaml"))
    return tuple(sorted(name for name in names if name != COMMON))


def bundled_text(name: str) -> str:
    if name != COMMON and name not in bundled_names():
        raise KeyError(name)
    return (_BUNDLED / f"{name}.yaml").read_text("utf-8")


@cache
def bundled_policy(name: str) -> Policy:
    """Raises KeyError for a name that is not bundled."""
    return policy_from_text(bundled_text(name), f"{name}.yaml")


@lru_cache(maxsize=64)
def policy_from_text(text: str, file: str = "policy.yaml") -> Policy:
    """Raises InvalidFile, with every problem found."""
    document = Document.parse(text, file)
    # YAML reads a key with nothing after it as null, which would remove an inherited rule that no one meant to.
    if blanks := [document.problem(path, _BLANK) for path in document.blanks()]:
        raise InvalidFile(blanks)
    policy = document.validate(Policy, _resolve(document))
    if problems := [document.problem(path, message) for path, message in broken_references(policy)]:
        raise InvalidFile(problems)
    return policy


def resolved_text(policy: Policy) -> str:
    """The policy with nothing left to inherit, for keeping."""
    return policy.model_dump_json(exclude_defaults=True, context={"as_written": True})


@lru_cache(maxsize=256)
def policy_from_resolved(text: str) -> Policy:
    return Policy.model_validate(json.loads(text))


def _resolve(document: Document) -> dict[str, Any]:
    own = dict(document.root.value)
    if "extends" not in own and (slip := next((key for key in own if did_you_mean(key, ["extends"])), None)):
        raise InvalidFile([document.problem((slip,), "unknown key; did you mean extends?")])
    base = own.pop("extends", COMMON)
    if base is None:
        return own
    if base not in (known := (COMMON, *bundled_names())):
        raise InvalidFile([document.problem(("extends",), "is not a bundled policy" + did_you_mean(str(base), known))])
    inherited = _resolve(Document.parse(bundled_text(base), f"{base}.yaml"))
    return _overlay({key: value for key, value in inherited.items() if key not in (*NOT_INHERITED, "note")}, own)


def _overlay(base: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """Mappings are merged key by key, `null` removes a key, and anything else replaces it."""
    merged = dict(base)
    for key, value in own.items():
        if value is None and key in base:
            del merged[key]
        elif isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = _overlay(base[key], value)
        else:
            merged[key] = value
    return merged
