"""Reports, the event log, and the board as it was."""

from flask import Response

from app.exchange.spreadsheets import Format
from app.jsonio import Json
from app.services.core.actor import AGENCY, READERS, Context
from app.services.core.inputs import Slug
from app.services.core.lookups import get_county, settings
from app.services.policies import policy_for
from app.services.reports import catalog, event_log, past
from app.services.reports.period import Days
from app.web.core.panels import Panel, add_panels
from app.web.core.routes import Routes
from app.web.downloads import spreadsheet

api = Routes("Reports")


add_panels(
    Panel("agency", "reports", "Reports", "js/reports/reports.js", icon="chart", order=70),
    # The log names people and what they did, so a viewer does not get it.
    Panel("agency", "log", "Event log", "js/reports/log.js", icon="list", order=71, roles=AGENCY),
    Panel("agency", "past", "Past board", "js/reports/past.js", icon="history", order=72),
)


class ReportFile(Days):
    format: Format = "xlsx"
    #: The id of one table. Left out: all of them.
    table: Slug | None = None


class LogFile(event_log.Filters):
    format: Format = "xlsx"


@api.get("/counties/<county>/reports", *READERS)
def list_reports(county: str) -> Json:
    """The reports that this county has use for."""
    get_county(county)
    return {"reports": catalog.listing(county)}


@api.get("/counties/<county>/reports/<name>", *READERS)
def report(ctx: Context, county: str, name: str, query: Days) -> Json:
    """One report: its headline figures, its tables and its method. A list of cases has the latest 100."""
    return catalog.make(ctx, county, name, query).as_json()


@api.get("/counties/<county>/reports/<name>/download", *READERS)
def download_report(ctx: Context, county: str, name: str, query: ReportFile) -> Response:
    """A report as xlsx or CSV. A list of cases has the latest 50,000."""
    made = catalog.make(ctx, county, name, query, catalog.CASES_IN_A_FILE)
    period = made.asked.period
    filename = f"{county} {name} {query.table or ''} {period.first_day} to {period.last_day}"
    return spreadsheet(_marked(filename), made.sheets(query.table), query.format, period.zone)


@api.get("/counties/<county>/events", *AGENCY)
def events(ctx: Context, county: str, query: event_log.Search) -> Json:
    """Search the event log, newest first."""
    return event_log.search(ctx, county, query)


@api.get("/counties/<county>/events/download", *AGENCY)
def download_events(ctx: Context, county: str, query: LogFile) -> Response:
    """What a search of the event log finds, as xlsx or CSV: the latest 50,000 entries."""
    return spreadsheet(
        _marked(f"{county} event log"), [event_log.sheet(ctx, county, query)], query.format, policy_for(county).zone
    )


@api.get("/counties/<county>/past-board", *READERS)
def past_board(ctx: Context, county: str, query: past.Moment) -> Json:
    """The statuses, orders, policy edition and ambulances under way at a past moment."""
    return past.board_at(ctx, county, query.at)


def _marked(filename: str) -> str:
    return f"simulated {filename}" if settings().demo else filename
