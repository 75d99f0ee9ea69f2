"""The server's own answer to "where should these patients go?"."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated

from pydantic import Field

from app.domain import picker
from app.domain.answer import Answer, Option
from app.domain.board import Board
from app.domain.patient import Patient
from app.jsonio import Json
from app.services import boards
from app.services.boards import Snapshot
from app.services.core.actor import Context
from app.services.core.inputs import Input, Latitude, Longitude
from app.services.travel import Travel, travel_from

MAX_PATIENTS = 60  # a bus of walking wounded


class Scene(Input):
    lat: Latitude
    lon: Longitude
    patients: Annotated[list[Patient], Field(max_length=MAX_PATIENTS)] = []  # noqa: RUF012


@dataclass(frozen=True)
class Pick:
    answer: Answer
    travel: Travel
    snapshot: Snapshot

    def as_json(self) -> Json:
        used = {"board_version": self.snapshot.version, "policy": self.snapshot.policy.id}
        return {**self.answer.as_json(), "by_road": self.travel.by_road, **used}


def pick(ctx: Context, county_id: str, scene: Scene) -> Pick:
    snapshot = boards.current(ctx, county_id)
    found = pick_on(snapshot, snapshot.board, scene.patients, scene.lat, scene.lon, ctx.now)
    if not found.answer.fallback:
        return found
    wider = replace(snapshot.board, elsewhere=Board.from_json(boards.elsewhere(county_id)))
    return pick_on(snapshot, wider, scene.patients, scene.lat, scene.lon, ctx.now)


def pick_on(
    snapshot: Snapshot, board: Board, patients: Sequence[Patient], lat: float, lon: float, at: datetime
) -> Pick:
    travel = travel_from(snapshot.policy, board, lat, lon, snapshot.data)
    return Pick(picker.pick(snapshot.policy.destination, board, patients, travel.minutes, at), travel, snapshot)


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
        found = pick_on(found.snapshot, board, scene.patients, scene.lat, scene.lon, at)
    return found.answer.option(hospital_id)
