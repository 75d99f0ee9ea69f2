"""The one sentence that explains a recommendation. app/static/js/rules/why.js has the same words."""

from collections.abc import Sequence

from app.domain.answer import Finding, Option
from app.domain.destination_rules import DestinationRules


def listed(items: Sequence[str], joiner: str = "and") -> str:
    """Join as prose: "a", "a and b", "a, b and c"."""
    return f"{', '.join(items[:-1])} {joiner} {items[-1]}" if len(items) > 1 else "".join(items)


def why(
    rules: DestinationRules, best: Option | None, passed_over: Sequence[Option], patients: int, ordered_closest: bool
) -> str:
    def says(findings: Sequence[Finding]) -> str:
        return listed([rules.reasons[finding.code].says for finding in findings])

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
