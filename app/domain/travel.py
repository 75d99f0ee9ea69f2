"""The straight-line estimate of travel time."""

from math import floor

from app.domain.board import Board, Hospital
from app.domain.destination_rules import DestinationRules
from geo.distance import miles

# Limits include their edge. This keeps floating-point noise from pushing a figure that is exactly on one over it.
NOISE = 1e-9


def miles_to(hospital: Hospital, lat: float, lon: float) -> float:
    """Statute miles along the WGS-84 geodesic."""
    return miles((lat, lon), (hospital.lat, hospital.lon))


def straight_line_minutes(rules: DestinationRules, board: Board, lat: float, lon: float) -> dict[str, float]:
    """Minutes to every hospital on the board, rounded so that equal distances tie and are then ranked by id."""
    distances, pace = board.destinations.miles_from((lat, lon)), rules.travel.minutes_per_mile * 1e6
    listed = {id: floor(distance * pace + 0.5) / 1e6 for id, distance in zip(board.by_id, distances, strict=True)}
    return listed | straight_line_minutes(rules, board.elsewhere, lat, lon) if board.elsewhere else listed
