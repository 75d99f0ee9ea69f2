"""Rotation, and a crew that asks the desk."""

from typing import Annotated
from uuid import uuid4

from pydantic import Field

from app.drills.action import Scene, Stage, action
from app.jsonio import Json
from app.services.routing import assignments, requests, rotation, views
from app.services.routing.inputs import Ask, Assign, Confirm
from app.services.transports.inputs import Carried


class Route(Scene):
    unit: Annotated[str, Field(pattern=r"\S", max_length=40, coerce_numbers_to_str=True)]


@action("rotation", words=("start", "end"), needs="rotation")
def rotate(stage: Stage, given: str) -> Json:
    if given == "start":
        rotation.authorize(stage.ctx, stage.county, rotation.Review())
    else:
        rotation.end(stage.ctx, stage.county)
    return {}


@action("route", takes=Route, results=("assigned",))
def route(stage: Stage, given: Route) -> Json:
    ctx, county, id = stage.ctx, stage.county, str(uuid4())
    patients = [Carried(findings=patient) for patient in given.patients]
    requests.ask(ctx, county, Ask(id=id, unit=given.unit, lat=given.lat, lon=given.lon, patients=patients))
    offered = next(r for r in views.queue(ctx, county)["waiting"] if r["id"] == id)["suggestion"]["hospital"]
    if offered is None:  # every hospital is closed
        requests.cancel(ctx, county, id)
    else:
        assignments.assign(ctx, county, id, Assign(hospital=offered))
        requests.confirm(ctx, county, id, Confirm(hospital=offered))
    return {"assigned": offered}
