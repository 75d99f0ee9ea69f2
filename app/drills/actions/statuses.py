"""Hospitals' statuses, diversion, and the board."""

from typing import Self

from pydantic import model_validator

from app.domain.diversion import DiversionRequest
from app.domain.parts import Part
from app.domain.vocabulary import FLAGS, Flag
from app.drills.action import HospitalId, Nothing, Stage, action
from app.jsonio import Json
from app.services import boards
from app.services.core.errors import Invalid
from app.services.statuses import diversion, escalations, flags

#: What a drill answers when the form asks for a bed count that is not on record, unless the step gives one.
ASSUMED_ED_BEDS = 20


class StatusChange(Part):
    hospital: HospitalId
    set: tuple[Flag, ...] = ()
    clear: tuple[Flag, ...] = ()

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.model_fields_set == {"hospital"}:
            raise ValueError("give set, clear or both")
        return self


class Divert(DiversionRequest):
    hospital: HospitalId


@action("status", takes=StatusChange, results=("outcome",))
def status(stage: Stage, given: StatusChange) -> Json:
    if not given.set and not given.clear:
        return {"outcome": "done"}
    change = flags.FlagChange(
        set=list(dict.fromkeys(given.set)),
        clear=list(dict.fromkeys(given.clear)),
        comment="Drill",
        reason="staffing",
        authorized_by="Drill",
    )
    try:
        flags.change_flags(stage.ctx, given.hospital, change)
    except Invalid:
        return {"outcome": "refused"}
    return {"outcome": "done"}


@action("divert", takes=Divert, results=("outcome", "minutes", "rules"))
def divert(stage: Stage, given: Divert) -> Json:
    figures = given.model_dump(exclude={"hospital"}) | {"ed_beds": given.ed_beds or ASSUMED_ED_BEDS}
    return diversion.request_diversion(stage.ctx, given.hospital, diversion.Request(**figures))


@action("open_all", takes=Nothing)
def open_all(stage: Stage, given: Nothing) -> Json:
    escalations.open_all(stage.ctx, stage.county)
    return {}


@action("board", takes=Nothing, results=("flags",))
def board(stage: Stage, given: Nothing) -> Json:
    current = boards.current(stage.ctx, stage.county).board
    set_by = {
        h.id: {spell.flag for spell in current.spells_at(h.id, stage.ctx.now) if spell.source != "saturation"}
        for h in current.hospitals
    }
    return {"flags": {id: sorted(found, key=FLAGS.index) for id, found in set_by.items() if found}}
