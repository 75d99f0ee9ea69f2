"""Duties with a deadline, and the things that discharge them."""

from app.jsonio import Json
from app.services.core.actor import AGENCY, REPORTERS, STAFF, Actor, Context, Role
from app.services.core.inputs import Paging
from app.services.core.lookups import get_facility
from app.services.duties import confirmations, critiques, disasters, outages, register
from app.services.policies import Policy
from app.web.core.panels import Panel, add_panels
from app.web.core.routes import Routes

api = Routes("Duties")


def _is_hospital(policy: Policy, actor: Actor) -> bool:
    return actor.facility_id is not None and get_facility(actor.facility_id).kind == "hospital"


add_panels(
    Panel("hospital", "duties", "Duties", "js/duties/hospital.js", icon="clipboard", order=20, when=_is_hospital),
    Panel("agency", "duties", "Duties", "js/duties/agency.js", icon="clipboard", order=45, roles=AGENCY),
    Panel("agency", "late", "Due and overdue", "js/duties/late.js", slot="home", order=60, roles=AGENCY),
    Panel("desk", "late", "Due and overdue", "js/duties/late.js", slot="home", order=80),
)


@api.get("/counties/<county>/duties", Role.FACILITY, *AGENCY)
def due(ctx: Context, county: str) -> Json:
    """What is owed, soonest first: a facility's own, or for the agency everyone's. Topics: `duties`; `duty` and
    `statuses`, or for a facility `duty:FACILITY` and `statuses:FACILITY`."""
    return {"duties": register.due_list(ctx, county)}


@api.post("/facilities/<facility>/confirmation", *REPORTERS)
def confirm(ctx: Context, facility: str) -> None:
    """Confirm that the hospital's status and surge level are as shown."""
    confirmations.confirm(ctx, facility)


@api.post("/counties/<county>/confirmation-requests", *STAFF)
def ask_to_confirm(ctx: Context, county: str, body: confirmations.Ask) -> Json:
    """Ask hospitals to confirm their status. One that does not answer in time shows as unconfirmed."""
    return confirmations.ask(ctx, county, body)


@api.get("/counties/<county>/disasters", Role.FACILITY, *AGENCY)
def disasters_in_progress(ctx: Context, county: str) -> Json:
    """Internal disasters, with each hospital's updates and needs. Topic: `statuses`."""
    return {"disasters": disasters.in_progress(ctx, county)}


@api.post("/facilities/<facility>/disaster-updates", *REPORTERS)
def update_disaster(ctx: Context, facility: str, body: disasters.Update) -> None:
    """Update an internal disaster, which starts the time to the next update."""
    disasters.give_update(ctx, facility, body)


@api.get("/counties/<county>/outages", Role.FACILITY, *AGENCY)
def list_outages(ctx: Context, county: str) -> Json:
    """Planned and long outages, with what became of the email and the call. Topics: `duties`, `statuses`, `alerts`."""
    return {"outages": outages.overview(ctx, county)}


@api.post("/facilities/<facility>/outages", *REPORTERS)
def plan_outage(ctx: Context, facility: str, body: outages.Plan) -> Json:
    """Schedule an advisory, which starts and ends by itself."""
    return outages.plan(ctx, facility, body)


@api.delete("/facilities/<facility>/outages/<int:status_id>", *REPORTERS)
def call_off_outage(ctx: Context, facility: str, status_id: int) -> None:
    """Call off a planned outage, or end it early."""
    outages.call_off(ctx, facility, status_id)


@api.post("/facilities/<facility>/outages/<int:status_id>/call", *REPORTERS)
def record_outage_call(ctx: Context, facility: str, status_id: int, body: outages.Call) -> None:
    """Record the phone call to the agency."""
    outages.record_call(ctx, facility, status_id, body)


@api.get("/counties/<county>/critiques", Role.FACILITY, *AGENCY)
def list_critiques(ctx: Context, county: str, query: Paging) -> Json:
    """Critiques of diversions, newest first. Topic: `duties`."""
    return critiques.listing(ctx, county, query)


@api.get("/counties/<county>/critiques/<int:critique_id>", Role.FACILITY, *AGENCY)
def read_critique(ctx: Context, county: str, critique_id: int) -> Json:
    """One critique. The text of a draft goes only to its hospital."""
    return critiques.one(ctx, county, critique_id)


@api.put("/facilities/<facility>/critiques/<int:critique_id>", Role.FACILITY)
def write_critique(ctx: Context, facility: str, critique_id: int, body: critiques.Writing) -> None:
    """Save a draft, or submit."""
    critiques.write(ctx, facility, critique_id, body)
