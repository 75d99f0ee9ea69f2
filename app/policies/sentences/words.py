"""The pieces that a policy's sentences are made of."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from app.domain.conditions import Tree
from app.domain.destination_rules import DestinationRules
from app.domain.parts import Cited
from app.domain.why import listed


@dataclass(frozen=True)
class Sentence:
    key: str
    """Names the same rule from one edition to the next."""
    text: str
    items: tuple[str, ...]
    cite: str
    reading: str | None


@dataclass(frozen=True)
class Section:
    title: str
    sentences: tuple[Sentence, ...]


Sentences = Iterator[Sentence]


def say(key: str, rule: Cited, text: str, items: Iterable[str] = ()) -> Sentence:
    return Sentence(key, text[0].upper() + text[1:], tuple(items), rule.cite, rule.reading)


def amount(number: float, unit: str) -> str:
    return f"{number:g} {unit}{'' if number == 1 else 's'}"


_NAMES = {
    "ct_down": "CT down",
    "cath_down": "cath lab down",
    "stemi": "STEMI",
    "mhoac": "MHOAC",
    "dcf": "DCF",
    "regional": "regional coordinator",
    "desk": "county desk",
    "ob_direct": "direct labor and delivery",
}
_FINDINGS = {
    "worst_headache": "the worst headache of their life",
    "altered_unexplained": "new, unexplained altered consciousness",
    "head_injury": "a head injury",
    "penetrating_head_injury": "a penetrating head injury",
    "stemi": "a STEMI",
    "burn": "a burn that needs a burn center",
    "obstetric": "a need for labor and delivery",
    "no_airway": "no airway",
    "refractory_shock": "shock that does not respond",
    "hospital.trauma": "the hospital is a trauma center",
    "hospital.ob_direct": "the hospital takes such patients past the ED",
    "order.closest_only": "a county order to use the closest ED",
}
_NUMBERS = {"age": "age", "cpss": "stroke scale", "gcs": "GCS"}
_SIGNS = {"<": "below {}", "<=": "{} or less", ">": "above {}", ">=": "{} or more", "==": "of {}"}


def name_of(code: str) -> str:
    return _NAMES.get(code) or code.replace("_", " ")


def any_of(codes: Iterable[str]) -> str:
    return listed([name_of(code) for code in codes], "or")


def cases(tree: Tree, rules: DestinationRules) -> list[str]:
    """The ways in which a condition can be met, one to a line."""
    branches = tree[1:] if isinstance(tree, tuple) and tree[0] == "any" else [tree]
    return [in_words(branch, rules) for branch in branches]


def in_words(tree: Tree, rules: DestinationRules, nested: bool = False) -> str:
    if isinstance(tree, bool):
        return "every patient" if tree else "no patient"
    if isinstance(tree, str):
        return rules.terms[tree].label if tree in rules.terms else _fact(tree)
    kind, *rest = tree
    if kind in ("all", "any"):
        text = listed([in_words(branch, rules, nested=True) for branch in rest], "and" if kind == "all" else "or")
        return f"({text})" if nested else text
    if kind == "not":
        return f"not {in_words(rest[0], rules, nested=True)}"
    if kind == "in":
        return f"triaged {any_of(rest[1])}" if rest[0] == "triage" else f"trauma entered as {any_of(rest[1])}"
    return f"{_NUMBERS[rest[0]]} {_SIGNS[kind].format(rest[1])}"


def _fact(name: str) -> str:
    group, _, subject = name.rpartition(".")
    about = {
        "hospital": "the hospital has {} service",
        "stays_open_for": "the hospital stays open for {} patients",
        "order": "a county order ({})",
        "": "{}",
    }
    return _FINDINGS.get(name) or about[group].format(name_of(subject))
