"""The same requests to two servers: one with a year of Sacramento's history, one with ten."""

import os
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from datetime import UTC, datetime, timedelta
from statistics import median

from app.services.reports.catalog import REPORTS
from benchmarks import Row, Scale
from benchmarks.support import browsers, sacramento, stage, years
from tests.support.installation import Installation
from tests.support.world import CROWDED

MOST = 1.2
TARGET = f"at most {MOST} ×"


class _County:
    """A server, one connection to it, and one to its database."""

    def __init__(self, stack: ExitStack, installation: Installation) -> None:
        self.link = stack.enter_context(closing(browsers.connect(installation.serve().port)))
        path = installation.data / "rightdoor.db"
        self.sql = stack.enter_context(closing(sqlite3.connect(path, timeout=60, isolation_level=None)))

    def outdate_board(self) -> None:
        self.sql.execute("UPDATE county SET version = version + 1")


def run(scale: Scale) -> Iterator[Row]:
    a_year, rounds, report_rounds = scale.of(toy=(1, 2, 1), small=(17_000, 40, 5), full=(170_000, 100, 11))
    with ExitStack() as stack:
        one, ten = stack.enter_context(stage.installed()), stack.enter_context(stage.installed())
        years.simulate_month(one.settings)
        desk = {"role": "desk", "county_id": "sacramento", "name": "Desk"}
        desk, nurse, *crews = stage.enroll(one, [desk, stage.tablet(sacramento.HOSPITAL), *stage.phones(rounds + 1)])
        shutil.copytree(one.data, ten.data)
        counts = [years.extend(each.data / "rightdoor.db", n, a_year) for each, n in ((one, 1), (ten, 10))]
        if scale.name == "full":
            os.sync()  # or gigabytes would be written out during the timed commits
        sizes = [f"{c['transport']:,} transports, {c['event']:,} events, {c['status']:,} statuses" for c in counts]
        gigabytes = (ten.data / "rightdoor.db").stat().st_size / 1e9
        yield Row("History", f"One year: {sizes[0]}. Ten: {sizes[1]}; {gigabytes:.1f} GB")

        counties = [_County(stack, one), _County(stack, ten)]
        boards, picks = sacramento.boards(crews), sacramento.picks(crews)
        diversion = f"/api/v1/facilities/{sacramento.HOSPITAL}/diversion"
        for name, request, prepare in (
            ("Board", boards.__getitem__, None),
            ("Board, built afresh", boards.__getitem__, _County.outdate_board),
            ("Pick", picks.__getitem__, None),
            ("Status change", lambda number: sacramento.status_change(nurse, number), None),
            ("Diversion request", lambda _: browsers.request(diversion, nurse, CROWDED), None),
        ):
            times = _milliseconds(counties, request, rounds, prepare)
            yield Row(f"{name}, ten years against one", _compared(*times), TARGET, times[1] <= MOST * times[0])

        last_day = datetime.now(UTC).date() - timedelta(days=32)  # the copies thin out in the last month
        month = f"first_day={last_day - timedelta(days=29)}&last_day={last_day}"
        for name, (title, _) in REPORTS.items():
            report = browsers.request(f"{stage.COUNTY}/reports/{name}?{month}", desk)
            times = _milliseconds(counties, lambda _, report=report: report, report_rounds)
            yield Row(f"A month's report: {title.lower()}", _compared(*times), TARGET, times[1] <= MOST * times[0])


def _milliseconds(
    counties: list[_County],
    request: Callable[[int], bytes],
    rounds: int,
    prepare: Callable[[_County], None] | None = None,
) -> list[float]:
    """Medians, after one round to warm up. The two take turns to go first."""
    times: dict[_County, list[float]] = {county: [] for county in counties}
    for number in range(rounds + 1):
        for county in counties[:: -1 if number % 2 else 1]:
            if prepare:
                prepare(county)
            times[county].append(browsers.seconds_for(county.link, request(number)))
    return [median(seconds[1:]) * 1000 for seconds in times.values()]


def _compared(one: float, ten: float) -> str:
    return f"{ten / one:.2f} × ({ten:.1f} ms against {one:.1f})"
