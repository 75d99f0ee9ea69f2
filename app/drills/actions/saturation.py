"""Hospitals' surge reports, and how the county stands."""

from app.domain.saturation import Measures
from app.drills.action import HospitalId, Nothing, Stage, action
from app.jsonio import Json
from app.services.saturation import levels, reports


class Report(Measures):
    hospital: HospitalId


@action("surge_report", takes=Report, results=("level",), needs="saturation")
def surge_report(stage: Stage, given: Report) -> Json:
    measures = Measures(**given.model_dump(exclude={"hospital"}))
    return {"level": reports.report(stage.ctx, given.hospital, measures)["level"]}


@action("saturation", takes=Nothing, results=("levels", "saturated", "notify", "health_officer"), needs="saturation")
def saturation(stage: Stage, given: Nothing) -> Json:
    return levels.summary(stage.ctx, stage.county)
