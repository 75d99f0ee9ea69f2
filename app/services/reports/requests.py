"""Diversion requests that were refused or escalated, and the rules that stood in their way."""

from collections import Counter, defaultdict

from sqlalchemy import select

from app.models.status import DiversionRequest
from app.services.reports.parts import HOSPITAL, Asked, Cases, Column, Figure, Report, Table, stream, totals

OUTCOMES = (
    Column("granted", "Granted", tone="good"),
    Column("refused", "Refused", tone="danger"),
    Column("escalated", "Escalated", tone="info"),
)
RULES = {
    "census": "ED census too low",
    "nedocs": "NEDOCS score too low",
    "boarding": "Too few boarders",
    "approval": "Approvals missing",
    "daily_limit": "Daily allowance used",
    "reopen_gap": "Too soon after the last",
    "system_limit": "Too many hospitals closed",
    "trauma_limit": "Another trauma center closed",
    "radius": "A nearby hospital closed",
}
RESOLUTIONS = {"open_all": "All were opened", "dismissed": "Dismissed", "superseded": "Asked again"}
CASE_COLUMNS = (
    Column("at", "When", "time"),
    HOSPITAL,
    Column("outcome", "Outcome", "text"),
    Column("why", "Why", "text"),
    Column("then", "What followed", "text"),
)
METHOD = (
    "Every request counts, also one made again after a refusal. A request that failed several rules counts under each."
)


def report(asked: Asked) -> Report:
    by_hospital: dict[str, Counter[str]] = defaultdict(Counter)
    by_rule: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    cases, period = Cases(asked.most_cases), asked.period
    query = select(DiversionRequest).where(DiversionRequest.county_id == asked.county_id)
    query = query.where(DiversionRequest.at >= period.start, DiversionRequest.at < period.end)
    for (request,) in stream(query.order_by(DiversionRequest.at, DiversionRequest.id)):
        by_hospital[request.facility_id][request.outcome] += 1
        if request.outcome == "granted":
            continue
        for failure in request.failures:
            by_rule[failure["rule"], failure["cite"]][request.outcome] += 1
        cases.add(
            at=request.at,
            hospital=asked.name(request.facility_id),
            outcome=request.outcome.title(),
            why=" ".join(failure["sentence"] for failure in request.failures),
            then="Still waiting" if request.awaiting_mhoac else RESOLUTIONS.get(request.resolution, request.resolution),
        )

    rows = [
        asked.named(h) | {c.key: by_hospital[h][c.key] for c in OUTCOMES} for h in asked.hospitals(list(by_hospital))
    ]
    rules = [
        {"id": rule, "rule": RULES.get(rule, rule.replace("_", " ").capitalize()), "cite": cite}
        | {"refused": tally["refused"], "escalated": tally["escalated"]}
        for (rule, cite), tally in sorted(by_rule.items(), key=lambda item: -item[1].total())
    ]
    rule_columns = (Column("rule", "Rule", "text"), Column("cite", "Policy", "text"), *OUTCOMES[1:])
    total = totals(rows, OUTCOMES)
    return Report(
        [Figure("Requests", sum(total.values())), *(Figure(column.label, total[column.key]) for column in OUTCOMES)],
        [
            Table("hospitals", "Requests by hospital", (HOSPITAL, *OUTCOMES), rows, "bars", total=total),
            Table("rules", "Rules that failed", rule_columns, rules, "bars"),
            cases.table("Each refused or escalated request", CASE_COLUMNS),
        ],
        METHOD,
    )
