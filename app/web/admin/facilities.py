"""Hospitals and other facilities, and uploading a list of them."""

from typing import Annotated

from flask import request
from pydantic import Field

from app.exchange import hospital_lists as lists
from app.jsonio import Json
from app.services import counties, set_up
from app.services.core.actor import Context, Role
from app.services.core.errors import Invalid
from app.services.core.inputs import Input, Query, Slug
from app.services.core.lookups import get_county
from app.services.facilities import importing, receiving, records
from app.services.threads import in_thread
from app.web.core.panels import Panel, add_panels
from app.web.core.routes import Routes

api = Routes("Facilities")
add_panels(Panel("admin", "hospitals", "Hospitals", "js/admin/hospitals.js", icon="hospital", order=10))

UPLOAD_BYTES = lists.MAX_FILE_BYTES + 100_000
Places = Annotated[str, Field(pattern=r"^([0-9]{1,5}(,[0-9]{1,5})*)?$", max_length=3000)]


class ReadQuery(Query):
    encoding: Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]{1,30}$")] | None = None
    crs: Annotated[str, Field(pattern=r"^[A-Za-z]{4}:[0-9]{4,6}$")] | None = None
    skip_unplaced: bool = False


class ImportQuery(ReadQuery):
    #: Places, from 0, in the preview's `nearby`: those to take as receiving hospitals.
    receiving: Places = ""
    #: Places in the preview's `hospitals`.
    leave_out: Places = ""


class NewReceiving(Input):
    hospital: Slug


@api.get("/counties/<county>/facilities", Role.ADMIN)
def facilities(ctx: Context, county: str) -> Json:
    """The county's facilities and its receiving hospitals, retired ones too."""
    return records.overview(ctx, county)


@api.post("/counties/<county>/facilities", Role.ADMIN)
def add_facility(ctx: Context, county: str, body: records.FacilityForm) -> Json:
    """Add a facility. A hospital that lies in another county becomes a receiving hospital."""
    return records.add(ctx, county, body)


@api.put("/counties/<county>/facilities/<facility_id>", Role.ADMIN)
def edit_facility(ctx: Context, county: str, facility_id: str, body: records.FacilityForm) -> Json:
    """Replace a facility's details, and with `confirm` vouch for them."""
    return records.edit(ctx, county, facility_id, body)


@api.delete("/counties/<county>/facilities/<facility_id>", Role.ADMIN)
def retire_facility(ctx: Context, county: str, facility_id: str) -> None:
    """Retire one of the county's facilities, or stop listing an outside hospital."""
    records.retire(ctx, county, facility_id)


@api.post("/counties/<county>/facilities/<facility_id>/restore", Role.ADMIN)
def restore_facility(ctx: Context, county: str, facility_id: str) -> None:
    """Bring a retired facility back, unconfirmed."""
    records.restore(ctx, county, facility_id)


@api.post("/counties/<county>/bundled-hospitals", Role.ADMIN)
def add_bundled(ctx: Context, county: str) -> None:
    """Add the hospitals that ship with RightDoor for this county."""
    set_up.add_bundled_hospitals(ctx, county)


@api.get("/counties/<county>/receiving-candidates", Role.ADMIN)
def receiving_candidates(county: str) -> Json:
    """Other counties' hospitals that this county does not list."""
    return receiving.candidates(county)


@api.post("/counties/<county>/receiving", Role.ADMIN)
def add_receiving(ctx: Context, county: str, body: NewReceiving) -> None:
    """List another county's hospital as receiving this county's patients."""
    receiving.add(ctx, county, body.hospital)


@api.post("/counties/<county>/hospital-lists/preview", Role.ADMIN, max_bytes=UPLOAD_BYTES)
def preview_list(ctx: Context, county: str, query: ReadQuery) -> Json:
    """What importing a hospital list would do. Send it as the multipart field `file`."""
    return importing.preview(ctx, county, _uploaded_list(county, query))


@api.post("/counties/<county>/hospital-lists", Role.ADMIN, max_bytes=UPLOAD_BYTES)
def import_list(ctx: Context, county: str, query: ImportQuery) -> Json:
    """Import a hospital list, sent as the multipart field `file`."""
    chosen, left_out = ({int(n) for n in text.split(",") if n} for text in (query.receiving, query.leave_out))
    return importing.apply(ctx, county, _uploaded_list(county, query), chosen, left_out)


def _uploaded_list(county_id: str, query: ReadQuery) -> lists.HospitalList:
    if "file" not in request.files:
        raise Invalid.field("file", "is needed, as a multipart upload")
    options = lists.ReadOptions(query.encoding, query.crs, query.skip_unplaced)
    area = counties.area_of(get_county(county_id))
    found = in_thread("hospital lists", _read, request.files["file"].read(), area, options)
    if isinstance(found, lists.ListRefused):
        problems = {f"file.{number}": str(problem) for number, problem in enumerate(found.problems[:50])}
        raise Invalid("The list was refused, and nothing was changed.", problems)
    return found


def _read(data: bytes, area: lists.Area, options: lists.ReadOptions) -> lists.HospitalList | lists.ListRefused:
    try:
        return lists.read_hospital_list(data, area, options)
    except lists.ListRefused as refusal:
        return refusal
