"""Where transports went instead: past a closer hospital, or against the recommendation."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import ColumnElement, func, select

from app.domain.measures import percent
from app.jsonio import Json
from app.models.base import db
from app.models.transport import Transport
from app.services.reports.parts import HOSPITAL, Asked, Cases, Column, Figure, Report, Table, stream, totals

CAUSES = (
    Column("diversion", "Diversion", tone="alert"),
    Column("advisory", "Advisory", tone="warn"),
    Column("specialty", "Specialty care", tone="info"),
    Column("override", "Crew’s choice", tone="neutral"),
    Column("routing", "County routing", tone="good"),
)
REASONS = (
    Column("patient_choice", "Patient’s choice", tone="info"),
    Column("medical_direction", "Medical direction", tone="good"),
    Column("clinical_judgment", "Clinical judgment", tone="warn"),
)
_CASE = (Column("at", "Left the scene", "time"), Column("unit", "Unit", "text"), Column("went_to", "Went to", "text"))
_WHY = Column("why", "Why", "text")
_LEFT_OUT = "Cancelled transports and drills are left out. A redirected transport counts by its last destination."


class Tally:
    """Transports by cause, for each hospital and each step of the trend."""

    def __init__(self, asked: Asked, causes: Sequence[Column]) -> None:
        self.asked, self.causes = asked, causes
        self.labels = {cause.key: cause.label for cause in causes}
        self.by_hospital: dict[str, Counter[str]] = defaultdict(Counter)
        self.by_step: dict[str, Counter[str]] = defaultdict(Counter)

    def add(self, transport: Any, hospital: str, cause: str) -> Json:
        self.by_hospital[hospital][cause] += 1
        self.by_step[self.asked.period.step_of(transport.left_at)][cause] += 1
        went_to = self.asked.name(transport.facility_id)
        return {
            "at": transport.left_at,
            "unit": transport.unit,
            "went_to": went_to,
            "why": self.labels.get(cause, cause),
        }

    def rows(self) -> list[Json]:
        hospitals = self.asked.hospitals(list(self.by_hospital))
        return [self.asked.named(hospital) | self._counts(self.by_hospital[hospital]) for hospital in hospitals]

    def trend(self, title: str) -> Table:
        return self.asked.trend(title, self.causes, lambda step: self._counts(self.by_step[step]))

    def _counts(self, tally: Counter[str]) -> Json:
        return {cause: tally[cause] for cause in self.labels}


def _made(asked: Asked) -> list[ColumnElement[bool]]:
    during = (Transport.left_at >= asked.period.start, Transport.left_at < asked.period.end)
    return [Transport.county_id == asked.county_id, *during, ~Transport.drill, Transport.cancelled_at.is_(None)]


def _transports(asked: Asked, which: ColumnElement[bool], *more: Any) -> Iterator[Any]:
    query = select(Transport.left_at, Transport.unit, Transport.facility_id, *more)
    return stream(query.where(*_made(asked), which).order_by(Transport.left_at))


def _share(asked: Asked, count: int) -> Figure:
    made = db.session.scalar(select(func.count()).select_from(Transport).where(*_made(asked))) or 0
    return Figure("Share of all transports", percent(count, made), "%", f"Of {made:,}")


def passed(asked: Asked) -> Report:
    tally, cases = Tally(asked, CAUSES), Cases(asked.most_cases)
    cost_by_hospital: dict[str, float] = defaultdict(float)
    costs: dict[str, list[float]] = defaultdict(list)
    fields = (
        Transport.closest_id,
        Transport.passed_for,
        Transport.minutes,
        Transport.closest_minutes,
        Transport.by_road,
    )
    for transport in _transports(asked, Transport.passed_for.is_not(None), *fields):
        extra = transport.minutes - transport.closest_minutes
        cost_by_hospital[transport.closest_id] += extra
        costs[transport.passed_for].append(extra)
        case = tally.add(transport, transport.closest_id, transport.passed_for)
        cases.add(**case, hospital=asked.name(transport.closest_id), minutes=round(extra, 1), by_road=transport.by_road)

    cost = Column("minutes", "Extra minutes", "number")
    rows = [row | {"minutes": round(cost_by_hospital[row["id"]], 1)} for row in tally.rows()]
    causes = [
        {"id": cause, "why": label, "transports": len(costs[cause]), "minutes": round(sum(costs[cause]), 1)}
        | {"longest": round(max(costs[cause]), 1) if costs[cause] else None}
        for cause, label in tally.labels.items()
    ]
    cause_columns = (_WHY, Column("transports", "Transports"), Column("minutes", cost.label, "number", "info"))
    columns, minutes = (Column("hospital", "Hospital passed", "text"), *CAUSES, cost), sum(cost_by_hospital.values())
    total = totals(rows, CAUSES) | {"minutes": round(minutes, 1)}
    return Report(
        [
            Figure("Passed a closer hospital", cases.count),
            _share(asked, cases.count),
            Figure("Extra driving", round(minutes, 1), "min"),
            Figure("For each, on average", round(minutes / cases.count, 1) if cases.count else None, "min"),
        ],
        [
            Table(
                "causes",
                "Extra minutes by cause",
                (*cause_columns, Column("longest", "Longest, min", "number")),
                causes,
                "bars",
            ),
            Table("hospitals", "Transports by the hospital passed", columns, rows, "bars", total=total),
            tally.trend("Transports"),
            cases.table("Each transport", (*_CASE, columns[0], _WHY, cost, Column("by_road", "By road", "text"))),
        ],
        "Extra minutes are the drive to the destination less the drive to the closest usable ED, both as worked out "
        "when the destination was chosen. A hospital on internal disaster is not usable, so it is never passed. "
        + _LEFT_OUT,
    )


def overrides(asked: Asked) -> Report:
    tally, cases, turned_away = Tally(asked, REASONS), Cases(asked.most_cases), 0
    fields = (Transport.override_reason, Transport.recommended_id, Transport.accepted)
    for transport in _transports(asked, Transport.basis == "override", *fields):
        turned_away += not transport.accepted
        recommended = transport.recommended_id and asked.name(transport.recommended_id)
        case = tally.add(transport, transport.facility_id, transport.override_reason)
        cases.add(**case, recommended=recommended, accepted=transport.accepted)

    rows = tally.rows()
    total = totals(rows, REASONS)
    reasons = [{"id": key, "why": label, "transports": total[key]} for key, label in tally.labels.items()]
    case_columns = (
        *_CASE,
        Column("recommended", "Recommended", "text"),
        _WHY,
        Column("accepted", "Policy allowed it", "text"),
    )
    return Report(
        [
            Figure("Overrides", cases.count),
            _share(asked, cases.count),
            Figure("To a hospital that policy ruled out", turned_away, tone="alert" if turned_away else None),
        ],
        [
            Table(
                "reasons",
                "Overrides by reason",
                (_WHY, Column("transports", "Overrides", tone="info")),
                reasons,
                "bars",
            ),
            Table("hospitals", "Overrides by the hospital chosen", (HOSPITAL, *REASONS), rows, "bars", total=total),
            tally.trend("Overrides"),
            cases.table("Each override", case_columns),
        ],
        "An override is a crew’s choice of another hospital than the recommended one. A destination that the county "
        f"assigned is not one. {_LEFT_OUT}",
    )
