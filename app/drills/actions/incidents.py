"""MCIs and activations. A drill keeps them in separate incidents, so that ending one leaves the other."""

from app.domain.parts import Count, Part
from app.drills.action import HospitalId, Stage, action
from app.jsonio import Json
from app.services.incidents import activations, alerts, mci, records


class Named(Part):
    hospitals: tuple[HospitalId, ...]


class Size(Part):
    patients: Count
    ambulances: Count | None = None


def _incident(stage: Stage, name: str) -> int:
    known = next((incident.id for incident in records.open_in(stage.county) if incident.name == name), None)
    return known or alerts.open_incident(stage.ctx, stage.county, alerts.NewIncident(name=name))["id"]


@action("mci", takes=Named, words=("end",))
def declare_mci(stage: Stage, given: Named | str) -> Json:
    incident = _incident(stage, "Casualties")
    if isinstance(given, str):
        mci.end(stage.ctx, stage.county, incident)
    else:
        mci.declare(stage.ctx, stage.county, incident, mci.Declaration(hospitals=list(given.hospitals)))
    return {}


@action("activation", takes=Size, words=("end",), results=("level", "ambulances", "supervisors"), needs="activations")
def activate(stage: Stage, given: Size | str) -> Json:
    incident = _incident(stage, "Activation")
    if isinstance(given, str):
        activations.end(stage.ctx, stage.county, incident)
        return {}
    activation = activations.Activation(patients=given.patients, ambulances=given.ambulances, staging="Drill")
    done = activations.activate(stage.ctx, stage.county, incident, activation)
    return {"level": done["level"], "ambulances": done["sends_ambulances"], "supervisors": done["sends_supervisors"]}
