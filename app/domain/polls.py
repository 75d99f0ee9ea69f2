"""Bed counts: what is a valid answer, and how answers add up. No answer is never zero."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from app.domain.poll_rules import Category

#: By category: a count, or the key of a choice.
Beds = Mapping[str, int | str]
MOST = 9999


def problems(categories: Mapping[str, Category], beds: Beds) -> dict[str, str]:
    found = {}
    for name, value in beds.items():
        if (category := categories.get(name)) is None:
            found[name] = f"is not a category; they are {', '.join(categories)}"
        elif category.choices is None and not (isinstance(value, int) and 0 <= value <= MOST):
            found[name] = f"must be a whole number from 0 to {MOST}"
        elif category.choices is not None and value not in category.choices:
            found[name] = f"must be one of {', '.join(category.choices)}"
    return found


def total_beds(categories: Mapping[str, Category], beds: Beds) -> int | None:
    """Isolation beds, ventilators and operating rooms are not `in_total`: they would count a bed twice."""
    counts = [beds.get(name) for name, category in categories.items() if category.in_total]
    return _sum(counts)


def _sum(values: Iterable[object]) -> int | None:
    counts = [value for value in values if isinstance(value, int)]
    return sum(counts) if counts else None


@dataclass(frozen=True)
class Total:
    #: How many hospitals gave this category.
    answers: int
    count: int | None
    choices: dict[str, int] | None


def totals(categories: Mapping[str, Category], answers: Iterable[Beds]) -> dict[str, Total]:
    answers = list(answers)
    found = {}
    for name, category in categories.items():
        given = [beds[name] for beds in answers if name in beds]
        choices = {choice: given.count(choice) for choice in category.choices} if category.choices else None
        found[name] = Total(len(given), _sum(given), choices)
    return found
