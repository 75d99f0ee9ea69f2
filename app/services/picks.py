"""The server's own answer to "where should these patients go?"."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated

from pydantic import Field

from app import jsonio
from app.domain import picker
from app.domain.answer import Answer, Option
from app.domain.board import Board
from app.domain.case import Call
from app.domain.patient import Patient, Reported
from app.domain.vocabulary import UnitLevel
from app.jsonio import Json
from app.services import boards
from app.services.boards import Snapshot
from app.services.core.actor import Context
from app.services.core.errors import Invalid
from app.services.core.inputs import Input, Latitude, Longitude, Slug
from app.services.policies import Policy
from app.services.travel import Travel, travel_from
from app.services.vocabulary import check_findings, unit_level
from app.shapes.picks import PickAnswer

MAX_PATIENTS = 60  # a bus of walking wounded


class Scene(Input):
    lat: Latitude
    lon: Longitude
    patients: Annotated[list[Reported], Field(max_length=MAX_PATIENTS)] = []  # noqa: RUF012
    #: Left out: that of the caller's own unit, or else als.
    unit_level: UnitLevel | None = None
    #: The hospital that the patient or a physician asked for.
    requested: Slug | None = None

    @property
    def call(self) -> Call:
        return Call(self.unit_level or "als", self.requested, (self.lat, self.lon))


def scene_of(policy: Policy, county_id: str, unit: str, carried: Sequence[Json], lat: float, lon: float) -> Scene:
    """A unit's call, from its patients as a transport carries them."""
    level = unit_level(county_id, unit) if policy.destination.reads_unit_level else None
    requested = next(filter(None, (each.get("requested") for each in carried)), None)
    return Scene(lat=lat, lon=lon, patients=list(map(Patient.carried, carried)), unit_level=level, requested=requested)


@dataclass(frozen=True)
class Pick:
    answer: Answer
    travel: Travel
    snapshot: Snapshot

    def encoded(self) -> bytes:
        """The answer as JSON. Its options are encoded as they stand, since a dictionary for each costs far more."""
        basis = {
            "by_road": sorted(self.travel.by_road),
            "board_version": self.snapshot.version,
            "policy": self.snapshot.policy.id,
        }
        return jsonio.encode(
            {**vars(self.answer), "notices": [each.as_json() for each in self.answer.notices], **basis}
        )

    def as_json(self) -> PickAnswer:
        return jsonio.loads(self.encoded())


def ask(ctx: Context, county_id: str, scene: Scene) -> Pick:
    """The answer to a question from outside, whose findings and requested hospital are checked first."""
    snapshot, now = boards.current(ctx, county_id), ctx.now
    check_findings(snapshot.policy, {f"patients.{n}": each for n, each in enumerate(scene.patients)}, now)
    if scene.requested and all(hospital.id != scene.requested for hospital in snapshot.board.hospitals):
        raise Invalid.field("requested", f"this county lists no hospital {scene.requested!r}")
    level = scene.unit_level
    if level is None and snapshot.policy.destination.reads_unit_level:
        level = unit_level(county_id, ctx.actor.unit, snapshot.unit_levels)
    return _pick(snapshot, scene, now, Call(level or "als", scene.requested, (scene.lat, scene.lon)))


def pick(ctx: Context, county_id: str, scene: Scene) -> Pick:
    return _pick(boards.current(ctx, county_id), scene, ctx.now, scene.call)


def _pick(snapshot: Snapshot, scene: Scene, now: datetime, call: Call) -> Pick:
    found = pick_on(snapshot, snapshot.board, scene.patients, scene.lat, scene.lon, now, call)
    if not found.answer.fallback:
        return found
    wider = replace(snapshot.board, elsewhere=Board.from_json(boards.elsewhere(snapshot.board.county)))
    return pick_on(snapshot, wider, scene.patients, scene.lat, scene.lon, now, call)


def pick_on(
    snapshot: Snapshot,
    board: Board,
    patients: Sequence[Patient],
    lat: float,
    lon: float,
    at: datetime,
    call: Call | None = None,
) -> Pick:
    travel = travel_from(snapshot.policy, board, lat, lon, snapshot.data)
    call = call or Call(scene=(lat, lon))
    return Pick(picker.pick(snapshot.policy.destination, board, patients, travel.minutes, at, call), travel, snapshot)


def board_with(snapshot: Snapshot, hospital_id: str) -> Board:
    """The board, with a hospital of another county added to it if the county does not list it."""
    board = snapshot.board
    if any(hospital.id == hospital_id for hospital in board.hospitals):
        return board
    other = Board.from_json(boards.elsewhere(board.county))
    hospitals = (*board.hospitals, other.hospital(hospital_id))
    return replace(
        board, hospitals=hospitals, statuses=board.statuses + other.statuses, orders=board.orders + other.orders
    )


def assess(found: Pick, hospital_id: str, scene: Scene, at: datetime) -> Option:
    """Whether any hospital in the system accepts the patients, listed or not."""
    board = board_with(found.snapshot, hospital_id)
    if board is not found.snapshot.board:
        found = pick_on(found.snapshot, board, scene.patients, scene.lat, scene.lon, at, scene.call)
    return found.answer.option(hospital_id)
