"""Minutes from a position to each hospital: by road where the county's table has them, else estimated."""

from dataclasses import dataclass

from app.domain.board import Board
from app.domain.travel import straight_line_minutes
from app.jsonio import Json
from app.services import roads
from app.services.policies import Policy


@dataclass(frozen=True)
class Travel:
    minutes: dict[str, float]
    #: The hospitals whose minutes are by road. The others' are the straight-line estimate.
    by_road: frozenset[str] = frozenset()


def travel_from(policy: Policy, board: Board, lat: float, lon: float, sections: Json | None = None) -> Travel:
    """To every hospital on the board, and on its `elsewhere`. The current board's `sections` save a query."""
    estimates = straight_line_minutes(policy.destination, board, lat, lon)
    loaded = roads.current(board.county, sections)
    if loaded is None or loaded.table is None:
        return Travel(estimates)
    seconds = loaded.table.seconds_from((lat, lon))
    by_road = {
        hospital.id: round(seconds[hospital.id]) / 60
        for hospital in board.hospitals
        if hospital.id in seconds and loaded.positions[hospital.id] == (hospital.lat, hospital.lon)
    }
    return Travel(estimates | by_road, frozenset(by_road))
