"""Hospitals and other facilities, and uploading a list of them."""

from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Annotated

from flask import request
from pydantic import Field, ValidationError

from app.exchange import hospital_lists as lists
from app.jsonio import Json
from app.services import set_up
from app.services.core.actor import Context, Role
from app.services.core.errors import Invalid
from app.services.core.inputs import Input, Query, Slug
from app.services.facilities import importing, receiving, records, uploads
from app.services.facilities.placing import Choices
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
    #: Read the file's polygons as the catchment areas of hospitals that are here.
    areas: bool = False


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


@api.delete("/counties/<county>/facilities/<facility_id>", Role.ADMIN, rehearsed=True)
def retire_facility(ctx: Context, county: str, facility_id: str) -> None:
    """Retire one of the county's facilities, or stop listing an outside hospital."""
    records.retire(ctx, county, facility_id)


@api.post("/counties/<county>/facilities/<facility_id>/restore", Role.ADMIN)
def restore_facility(ctx: Context, county: str, facility_id: str) -> None:
    """Bring a retired facility back, unconfirmed."""
    records.restore(ctx, county, facility_id)


@api.delete("/counties/<county>/facilities/<facility_id>/area", Role.ADMIN)
def remove_area(ctx: Context, county: str, facility_id: str) -> None:
    """Remove a hospital's catchment area."""
    importing.remove_area(ctx, county, facility_id)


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


@api.post("/counties/<county>/hospital-lists/preview", Role.ADMIN, max_bytes=UPLOAD_BYTES, heavy=True)
def preview_list(ctx: Context, county: str, query: ReadQuery) -> Json:
    """What importing a hospital list would do. Send it as the multipart field `file`, and any `choices` as JSON."""
    choices = _choices()
    return importing.preview(ctx, county, _uploaded_list(ctx, county, query, choices), choices)


@api.post("/counties/<county>/hospital-lists", Role.ADMIN, max_bytes=UPLOAD_BYTES, heavy=True)
def import_list(ctx: Context, county: str, query: ImportQuery) -> Json:
    """Import a hospital list, sent as the multipart field `file`, with any `choices` as JSON."""
    chosen, left_out = ({int(n) for n in text.split(",") if n} for text in (query.receiving, query.leave_out))
    choices = _choices()
    found = _uploaded_list(ctx, county, query, choices)
    return importing.apply(ctx, county, found, chosen, left_out, choices, query.skip_unplaced)


def _choices() -> Choices:
    try:
        return Choices.model_validate_json(request.form.get("choices") or "{}")
    except ValidationError as error:
        first = error.errors()[0]
        raise Invalid.field(".".join(["choices", *map(str, first["loc"])]), first["msg"]) from None


def _uploaded_list(ctx: Context, county_id: str, query: ReadQuery, choices: Choices) -> lists.HospitalList:
    if "file" not in request.files:
        raise Invalid.field("file", "is needed, as a multipart upload")
    options = lists.ReadOptions(
        query.encoding, query.crs, query.skip_unplaced, areas=query.areas, columns=choices.columns
    )
    with NamedTemporaryFile(prefix="rightdoor-list-") as file:
        request.files["file"].save(file)
        file.flush()
        return uploads.read(ctx, county_id, Path(file.name), options)
