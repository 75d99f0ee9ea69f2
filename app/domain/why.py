"""The words that explain a recommendation. app/static/js/rules/why.js has the same words."""

import re
from collections.abc import Sequence
from math import ceil

from app.domain.answer import Finding, Option
from app.domain.destination_rules import DestinationRules
from app.domain.routes import Search
from app.domain.travel import NOISE

_ARTICLE = re.compile(r"^(?:[Aa]n?|[Tt]he)(?: nearest)? ")


def listed(items: Sequence[str], joiner: str = "and") -> str:
    """Join as prose: "a", "a and b", "a, b and c"."""
    return f"{', '.join(items[:-1])} {joiner} {items[-1]}" if len(items) > 1 else "".join(items)


def why_far(nearest: Option) -> str:
    hours = int(nearest.minutes / 60 + NOISE)
    return f"This position is far from every listed hospital: the nearest, {nearest.name}, is {hours} hours away."


def why(
    rules: DestinationRules, best: Option | None, passed_over: Sequence[Option], patients: int, ordered_closest: bool
) -> str:
    def says(findings: Sequence[Finding]) -> str:
        return _says(rules, findings)

    whom = "this patient" if patients == 1 else "these patients"
    if best is None:
        return f"No listed hospital can take patients: contact {rules.fallback.contact_when_all_closed}."
    if not best.accepts:
        return (
            f"No hospital in reach accepts {whom}, and the best fit {says(best.reasons)}: "
            f"contact {rules.fallback.contact}."
        )
    although = f", although it {says(best.warnings)}" if best.warnings else ""
    if lesser := next((option for option in passed_over if option.accepts), None):
        return f"Better match for {whom}{although}: {lesser.name} is closer but {says(lesser.warnings)}."
    if passed_over:
        # A status is news; what a hospital never offers, the medic knows already.
        news = (option for option in passed_over if all(reason.since for reason in option.reasons))
        example = next(news, passed_over[0])
        return f"Closest ED that accepts {whom}{although}: {example.name} {says(example.reasons)}."
    if ordered_closest:
        return f"Closest open ED, by county order{although}."
    return f"Closest ED that accepts {whom}{although}."


def why_by_route(rules: DestinationRules, best: Option, found: Search, missed: Sequence[Search]) -> str:
    """Which route decided, and why those above it found nothing. `best` still has the reasons that were set aside."""
    label, closer = found.route.label, found.fitting[: found.fitting.index(best)]
    lesser = next((option for option in closer if option in found.candidates), None)
    chosen = label if lesser or label.lower().startswith("the ") else f"the nearest {_noun(label)}"
    text = f"{why_not(rules, missed)}, so {chosen}" if missed else chosen[0].upper() + chosen[1:]
    if against := best.reasons + best.warnings:
        text += f", although it {_says(rules, against)}"
    if lesser:
        text += f": {lesser.name} is closer but {_says(rules, lesser.reasons + lesser.warnings)}"
    elif closer:
        text += f": {_obstacle(rules, found, closer[0])}"
    aside = (rules.reasons[code] for code in best.reason_codes)
    if any(reason.status not in (None, "diversion") and not reason.routine for reason in aside):
        text += f". Contact {rules.fallback.contact}"
    return f"{text}. {found.route.cite.rstrip('.')}."


def why_not(rules: DestinationRules, missed: Sequence[Search]) -> str:
    """Why these routes found nothing, with no full stop."""
    text = listed(list(dict.fromkeys(_miss(rules, search) for search in missed)))
    return text[0].upper() + text[1:]


def _says(rules: DestinationRules, findings: Sequence[Finding]) -> str:
    return listed([rules.reasons[finding.code].says for finding in findings])


def _noun(label: str) -> str:
    return _ARTICLE.sub("", label)


def _obstacle(rules: DestinationRules, search: Search, option: Option) -> str:
    standing = [reason for reason in option.reasons if reason.code not in search.step.set_aside]
    return f"{option.name} {_says(rules, standing or option.reasons)}"


def _miss(rules: DestinationRules, search: Search) -> str:
    route = search.route
    none = f"no {_noun(route.label)}"
    if not search.fitting:
        return f"{none} qualifies"
    nearest = search.fitting[0]
    if search.beyond is not None:
        limit = f"within {route.extra:g} more minutes" if route.extra else "as near"
        far = f"the nearest adds {ceil(nearest.minutes - search.beyond - NOISE)}"
    else:
        limit = "in reach" if route.within is None else f"within {route.within:g} minutes"
        far = f"the nearest is {ceil(nearest.minutes - NOISE)}{' minutes' if route.within is None else ''}"
    return f"{none} {limit} ({_obstacle(rules, search, nearest) if nearest.minutes <= search.limit else far})"
