"""Who answered the polls, and who met their other deadlines."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from sqlalchemy import select

from app.domain.measures import percent
from app.jsonio import Json
from app.models.poll import Poll, PollAnswer
from app.services.duties.overdue import compliance
from app.services.polls.records import state_of
from app.services.reports.parts import HOSPITAL, Asked, Cases, Column, Figure, Report, Table, stream

OUTCOMES = (
    Column("on_time", "On time", tone="good"),
    Column("late", "Late", tone="warn"),
    Column("missed", "Not done", tone="danger"),
)
ANSWERS = (*OUTCOMES[:2], Column("missed", "No answer", tone="danger"))
SHARE = Column("on_time_percent", "Share on time", "percent")
COLUMNS = (*OUTCOMES, SHARE)
LATE_COLUMNS = (
    Column("at", "Poll closed", "time"),
    Column("poll", "Poll", "text"),
    HOSPITAL,
    Column("outcome", "Answer", "text"),
    Column("late", "Minutes late", "number"),
)
DUTIES = {
    "confirmation": "Status confirmation",
    "critique": "Diversion critique",
    "disaster_update": "Internal disaster update",
    "outage_call": "Call about an outage",
    "saturation_answer": "Answer to a saturation alert",
    "rotation_review": "Re-evaluation of rotation",
    "bed_request": "Beds at an activated center",
    "after_action_report": "After-action report",
}


def _counts(tally: Mapping[str, int]) -> Json:
    counts = {outcome.key: tally.get(outcome.key, 0) for outcome in OUTCOMES}
    return counts | {"on_time_percent": percent(counts["on_time"], sum(counts.values()))}


def _figures(total: Json, outcomes: Sequence[Column]) -> list[Figure]:
    share = Figure("Share on time", total["on_time_percent"], "%")
    return [share, *(Figure(outcome.label, total[outcome.key]) for outcome in outcomes)]


def polls(asked: Asked) -> Report:
    period, cases = asked.period, Cases(asked.most_cases)
    by_hospital: dict[str, Counter[str]] = defaultdict(Counter)
    by_step: dict[str, Counter[str]] = defaultdict(Counter)
    query = select(Poll, PollAnswer).join(PollAnswer).where(Poll.county_id == asked.county_id)
    query = query.where(Poll.closes_at >= period.start, Poll.closes_at < min(period.end, period.now))
    for poll, answer in stream(query.order_by(Poll.closes_at)):
        if poll.drill:
            continue
        state = state_of(poll, answer, period.now)
        for tally in (by_hospital[answer.facility_id], by_step[period.step_of(poll.closes_at)]):
            tally.update({"missed" if state == "missing" else state: 1, "by_phone": int(bool(answer.spoke_with))})
        if state != "on_time":
            late = answer.answered_at and round((answer.answered_at - poll.closes_at).total_seconds() / 60, 1)
            outcome = "Late" if answer.answered_at else "No answer"
            hospital = asked.name(answer.facility_id)
            cases.add(at=poll.closes_at, poll=poll.title, hospital=hospital, outcome=outcome, late=late)

    def counts(tally: Counter[str]) -> Json:
        return _counts(tally) | {"by_phone": tally["by_phone"]}

    rows = [asked.named(hospital) | counts(by_hospital[hospital]) for hospital in sorted(by_hospital, key=asked.name)]
    total = counts(sum(by_hospital.values(), Counter[str]()))
    columns = (HOSPITAL, *ANSWERS, SHARE, Column("by_phone", "Taken by phone"))
    return Report(
        _figures(total, ANSWERS),
        [
            Table("hospitals", "Answers by hospital", columns, rows, "bars", total=total),
            asked.trend("Answers", (*ANSWERS, SHARE), lambda step: _counts(by_step[step])),
            cases.table("Each late or missing answer", LATE_COLUMNS),
        ],
        "A poll counts once it has closed, on the day it closed. A hospital’s first answer decides whether it was "
        "late. Drills are left out.",
    )


def duties(asked: Asked) -> Report:
    by_owner: dict[str, Counter[str]] = defaultdict(Counter)
    by_kind: dict[str, Counter[str]] = defaultdict(Counter)
    each = []
    for row in compliance(asked.county_id, asked.period.start, asked.period.end):
        if row["kind"] == "poll":
            continue
        owner = asked.name(row["facility"]) if row["facility"] else "The agency"
        duty = DUTIES.get(row["kind"], row["kind"].replace("_", " ").capitalize())
        for tally in (by_owner[owner], by_kind[duty]):
            tally.update({outcome.key: row[outcome.key] for outcome in OUTCOMES})
        each.append({"owner": owner, "duty": duty, **_counts(row)})

    total = _counts(sum(by_kind.values(), Counter[str]()))
    who, what = Column("owner", "Owed by", "text"), Column("duty", "Duty", "text")
    owners = [{"owner": owner, **_counts(tally)} for owner, tally in sorted(by_owner.items())]
    kinds = [{"duty": duty, **_counts(tally)} for duty, tally in sorted(by_kind.items())]
    return Report(
        _figures(total, OUTCOMES),
        [
            Table("owners", "Duties by who owed them", (who, *COLUMNS), owners, "bars", total=total),
            Table("duties", "Duties by kind", (what, *COLUMNS), kinds, "bars", total=total),
            Table("both", "Each kind, by who owed it", (who, what, *COLUMNS), each),
        ],
        "A duty counts in the period in which it fell due, once that time has passed. Done at the deadline is on time. "
        "Bed polls have their own report.",
    )
