"""Minutes from a position to each hospital."""

from dataclasses import dataclass

from app.domain.board import Board
from app.domain.travel import straight_line_minutes
from app.services.policies import Policy


@dataclass(frozen=True)
class Travel:
    minutes: dict[str, float]
    #: The hospitals whose minutes are by road. The others' are the straight-line estimate.
    by_road: frozenset[str] = frozenset()


def travel_from(policy: Policy, board: Board, lat: float, lon: float) -> Travel:
    """To every hospital on the board, and on its `elsewhere`."""
    return Travel(straight_line_minutes(policy.destination, board, lat, lon))
