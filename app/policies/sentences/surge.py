"""Sentences for saturation and mass casualty surge."""

from collections.abc import Mapping

from app.domain.saturation_rules import HospitalCount, SaturationRules, Triggers
from app.domain.surge_rules import SurgeRules
from app.domain.why import listed
from app.policies.sentences.words import Sentences, amount, say

_TRIGGERS = {
    "patients_60min": "{:g} patients in an hour",
    "trauma_60min": "or {:g} with trauma",
    "wait_hours_above": "a wait of over {:g} hours",
    "wait_hours": "a wait of {:g} hours",
    "patients_4h": "{:g} patients in 4 hours",
    "admissions_over_capacity": "{:g} admitted over capacity",
    "supply_hours": "supplies for {:g} hours or less",
    "staff_shortage_percent": "{:g}% short of staff",
    "horizontal_evacuation": "horizontal evacuation",
    "labor_pool": "the labor pool called",
}


def saturation(rules: SaturationRules | None, names: Mapping[str, str]) -> Sentences:
    if not rules:
        return
    thresholds, clocks, response = rules.thresholds, rules.clocks, rules.response
    needed = amount(thresholds.triggers_needed, "trigger")
    yield say("levels", thresholds, f"A hospital's surge level is the highest at which it meets {needed}.")
    for hospital, levels in {**thresholds.hospitals, "any other hospital": thresholds.other_hospitals}.items():
        if levels:
            lines = (f"level {level}: {_triggers(triggers)}" for level, triggers in enumerate(levels, start=1))
            source = thresholds.model_copy(update={"reading": None})
            yield say(f"hospital.{hospital}", source, f"The triggers of {names.get(hospital, hospital)}:", lines)
    timed = [
        clocks.level_1_hours_above and f"over {clocks.level_1_hours_above:g} hours at level 1, for level 2",
        clocks.level_2_hours_at_least and f"{clocks.level_2_hours_at_least:g} hours at level 2, for level 3",
    ]
    if any(timed):
        yield say("clocks", clocks, "Time is a trigger too:", (str(line) for line in timed if line))
    yield say(
        "saturated", rules.saturated, "The system is saturated with any of:", map(_count, rules.saturated.when_any)
    )
    yield say(
        "response",
        response,
        f"The duty officer has {amount(response.answer_minutes, 'minute')} to confirm or reject it. The conference "
        f"call is due in {amount(response.call_due_minutes, 'minute')}, and overdue after "
        f"{response.call_overdue_minutes:g}.",
    )
    groups = rules.notify.groups
    told = (f"{_count(line)}: {listed([groups[name] for name in line.notify])}" for line in rules.notify.lines)
    yield say("notify", rules.notify, "Who is notified, taking every line that applies:", told)
    for key, cause in rules.health_officer.items():
        tests = [_count(cause.hospitals)] if cause.hospitals else []
        if cause.rotation_hours_above:
            tests.append(f"over {amount(cause.rotation_hours_above, 'hour')} of rotation")
        yield say(key, cause, f"The health officer is contacted with {listed(tests, 'or')}.")


def _triggers(triggers: Triggers) -> str:
    given = [_TRIGGERS[name].format(value) for name, value in triggers if value is not None and value is not False]
    return "; ".join(given).replace("; or ", ", or ") or "none"


def _count(count: HospitalCount) -> str:
    if count.at_least == "all":
        return f"every hospital at level {count.level}"
    if count.at_most == count.at_least:
        return f"exactly {amount(count.at_least, 'hospital')} at level {count.level}"
    return f"{count.at_least} {f'to {count.at_most}' if count.at_most else 'or more'} hospitals at level {count.level}"


def surge(rules: SurgeRules | None) -> Sentences:
    if not rules:
        return
    yield say(
        "surge",
        rules,
        f"The agency sets the level by {rules.notice}, for the county or for one hospital. The lists of lower levels "
        f"stay in force. Going down by more than {amount(rules.step_down_levels, 'level')} at once needs a reason.",
    )
    for level in rules.levels:
        text = f"{level.name} is suggested from an overload score of {level.from_score:g}. {level.summary} To do:"
        yield say(f"level.{level.level}", level, text, level.checklist.values())
