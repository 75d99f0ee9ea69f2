"""What a month's report costs, counted in SQLite's own instructions, so that the machine's speed plays no part."""

import re
from datetime import timedelta

from sqlalchemy import event

from app.models.base import db
from app.services.reports.catalog import REPORTS
from tests.support.history import add_history
from tests.support.world import START

HERE = "/counties/sacramento"
PATHS = [*(f"reports/{name}" for name in REPORTS), "events?words=nothing", "past-board?at=2027-01-10T20:00:00Z"]
GROWING = ("transport", "status", "diversion_request", "duty_record", "poll", "county_order", "event")


def watch(world, listener):
    with world.services():
        event.listen(db.engine, "before_cursor_execute", listener)


def test_a_month_costs_no_more_with_two_years_behind_it(world):
    steps, desk = [], world.api("desk")

    def cost(path):
        desk.get(f"{HERE}/{path}")
        steps.clear()
        desk.get(f"{HERE}/{path}")
        return len(steps)

    with world.services():
        add_history("sacramento", START - timedelta(days=40), 40, transports_a_day=5)
    watch(world, lambda connection, cursor, *_: cursor.connection.set_progress_handler(lambda: steps.append(1), 10))
    alone = {path: cost(path) for path in PATHS}
    with world.services():
        add_history("sacramento", START - timedelta(days=770), 730, transports_a_day=5)
    assert {path: (was, now) for path, was in alone.items() if (now := cost(path)) > was * 1.05 + 10} == {}
    assert all(alone.values())


def test_every_report_works_with_nothing_to_report_and_reads_history_by_time(world):
    viewer, plans = world.api("viewer"), []

    def explain(connection, cursor, statement, parameters, *_):
        if statement.startswith("SELECT"):
            plans.extend(row[3] for row in cursor.connection.execute(f"EXPLAIN QUERY PLAN {statement}", parameters))

    watch(world, explain)
    for name in REPORTS:
        assert viewer.get(f"{HERE}/reports/{name}/download?first_day=2020-01-01").startswith(b"PK")
    reads = [plan for plan in plans if plan.split()[1] in GROWING]
    assert {plan.split()[1] for plan in reads} == set(GROWING) - {"event"}
    assert [plan for plan in reads if not re.match(r"SEARCH .*at[<>=]", plan)] == []
