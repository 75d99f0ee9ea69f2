"""Sentences for the destination rules."""

from app.domain.destination_rules import DestinationRules
from app.domain.why import listed
from app.policies.schema import Policy
from app.policies.sentences.words import Sentences, amount, cases, in_words, say


def reasons(rules: DestinationRules) -> Sentences:
    for code, reason in rules.reasons.items():
        whom = "" if reason.when.tree is True else f" for {in_words(reason.when.tree, rules)}"
        text = f"A hospital that {reason.says} turns a patient away{whom}"
        if reason.only_warns_when.tree is False:
            yield say(code, reason, f"{text}, with no exception.")
        else:
            exempt = cases(reason.only_warns_when.tree, rules)
            yield say(code, reason, f"{text}, except in these cases, where it accepts with a warning:", exempt)


def choice(rules: DestinationRules) -> Sentences:
    pace, reach, chosen = rules.travel.minutes_per_mile, rules.reach, rules.choice
    yield say(
        "travel",
        rules.travel,
        f"Hospitals are ranked by travel time. Without road times, a straight-line mile is {amount(pace, 'minute')}.",
    )
    yield say(
        "reach",
        reach,
        f"A hospital is in reach if it is at most {amount(reach.beyond_closest_minutes, 'minute')} farther than the "
        f"closest usable ED; or, for {in_words(reach.specialty_when.tree, rules)}, at most "
        f"{amount(reach.specialty_minutes, 'minute')} from the scene.",
    )
    detours = f"one at most {amount(chosen.better_match_minutes, 'minute')} farther lacks less of what is needed"
    if chosen.avoid_advisory_minutes is not None:
        detours += f", or one at most {amount(chosen.avoid_advisory_minutes, 'minute')} farther is free of its advisory"
    yield say(
        "choice",
        chosen,
        f"The nearest hospital in reach that accepts is recommended, unless {detours}. "
        f"No detour is made for {in_words(chosen.nearest_when.tree, rules)}.",
    )
    steps = [
        f"one comes first where there is {in_words(step.prefer.tree, rules)}"
        if step.prefer
        else "one that " + listed([rules.reasons[code].says for code in step.free_of], "or") + " comes later"
        for step in rules.fallback.order
    ]
    yield say(
        "fallback",
        rules.fallback,
        f"If no hospital is usable, the crew contacts {rules.fallback.contact_when_all_closed}. If none in reach "
        f"accepts, the crew contacts {rules.fallback.contact}, and those in reach are ranked by these in turn, "
        "then by travel time:",
        steps,
    )


def terms(policy: Policy) -> Sentences:
    rules = policy.destination
    for name, term in rules.terms.items():
        yield say(name, term, f"{term.label}: any of these.", cases(term.when.tree, rules))
    for step, criteria in policy.trauma_triage.steps.items():
        yield say(f"triage.{step}", policy.trauma_triage, f"Trauma is entered as {step} for any of:", criteria)
