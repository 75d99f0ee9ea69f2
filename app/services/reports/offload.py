"""Ambulance patient offload time: from arrival at the ED (NEMSIS eTimes.11) to transfer of care (eTimes.12)."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import timedelta
from itertools import chain, pairwise

from sqlalchemy import select

from app.domain.duty_rules import Offload
from app.domain.measures import count_in_bins, percent, percentile
from app.jsonio import Json
from app.models.transport import Transport
from app.services.reports.parts import HOSPITAL, Asked, Column, Figure, Report, Table, give_way, stream

#: Transports are indexed by when they left the scene, and none is on the road this long.
LONGEST_DRIVE = timedelta(days=2)


def report(asked: Asked) -> Report:
    rules, period = asked.policy.offload, asked.period
    minutes: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    untimed: Counter[str] = Counter()
    query = select(Transport.facility_id, Transport.left_at, Transport.arrived_at, Transport.transferred_at)
    query = query.where(Transport.county_id == asked.county_id, ~Transport.drill, Transport.cancelled_at.is_(None))
    query = query.where(Transport.left_at >= period.start - LONGEST_DRIVE, Transport.left_at < period.end)
    for hospital, left_at, arrived_at, transferred_at in stream(query):
        if not period.start <= (arrived_at or left_at) < period.end:
            continue
        if arrived_at and transferred_at and arrived_at <= transferred_at:
            minutes[hospital][period.step_of(arrived_at)].append((transferred_at - arrived_at).total_seconds() / 60)
        else:
            untimed[hospital] += 1

    hospitals = asked.hospitals([*minutes, *untimed])
    rows = [asked.named(h) | _measures(rules, minutes[h].values()) | {"untimed": untimed[h]} for h in hospitals]
    total = _measures(rules, (each for h in hospitals for each in minutes[h].values())) | {"untimed": untimed.total()}
    high = Column("percentile_90", "90th percentile, min", "number", "info")
    within = Column("within_percent", f"Within {rules.standard_minutes:g} min", "percent")
    timed = (Column("timed", "Timed"), high, within)
    columns = (HOSPITAL, *timed, Column("met", "Standard met", "text"), Column("median", "Median, min", "number"))
    tables = [
        Table(
            "hospitals",
            "Offload time by hospital",
            (*columns, Column("untimed", "Not timed")),
            rows,
            "bars",
            rules.standard_minutes,
            total,
        ),
        Table("bins", "Share of transports by offload time", (HOSPITAL, *_bins(rules)), rows, "bars", total=total),
        asked.trend(
            "90th percentile",
            timed,
            lambda step: _measures(rules, (minutes[h][step] for h in hospitals)),
            rules.standard_minutes,
        ),
    ]
    if period.step == "month":
        monthly = [
            asked.named(h) | {"step": step} | _measures(rules, [minutes[h][step]])
            for step in period.steps
            for h in hospitals
            if minutes[h][step]
        ]
        tables.append(Table("months", "By hospital and month", (Column("step", "Month", "text"), *columns), monthly))

    tone = None if total["met"] is None else "good" if total["met"] else "danger"
    standard = f"The standard is {rules.percent:g}% ({rules.cite})"
    figures = [
        Figure("90th percentile", total["percentile_90"], "min"),
        Figure(within.label, total["within_percent"], "%", standard, tone),
        Figure("Transports timed", total["timed"]),
        Figure("Not timed", total["untimed"], hint="No arrival or no transfer of care recorded"),
    ]
    method = (
        "Offload time runs from arrival at the ED to transfer of care, once for each transport by this county’s crews, "
        "on the day it arrived. Percentiles are by nearest rank, so each is a time that really occurred. A bin and the "
        "standard include their upper end. Cancelled transports and drills are left out; ambulances still waiting are "
        "not timed."
    )
    return Report(figures, tables, method)


def _bins(rules: Offload) -> list[Column]:
    ends = [f"{end:g}" for end in rules.bins]
    labels = [f"Up to {ends[0]}", *(f"{a} to {b}" for a, b in pairwise(ends)), f"Over {ends[-1]}"] if ends else []
    tones = ["good", "info", "warn", "alert", *["danger"] * len(labels)]
    return [Column(f"bin_{number}", f"{label} min", "percent", tones[number]) for number, label in enumerate(labels)]


def _measures(rules: Offload, groups: Iterable[list[float]]) -> Json:
    minutes = sorted(chain.from_iterable(groups))
    if len(minutes) > 1000:
        give_way()
    within = bisect_right(minutes, rules.standard_minutes)
    ranks = {"percentile_90": percentile(minutes, 90), "median": percentile(minutes, 50)}
    return {
        "timed": len(minutes),
        **{name: value and round(value, 1) for name, value in ranks.items()},
        "within_percent": percent(within, len(minutes)),
        # From the counts, since 89.96% is shown as 90.0.
        "met": within * 100 >= rules.percent * len(minutes) if minutes else None,
        **{f"bin_{n}": percent(count, len(minutes)) for n, count in enumerate(count_in_bins(minutes, rules.bins))},
    }
