"""The policy files and their interpreter, held to a second statement of the rules that shares no code with them."""

import pytest

from app.domain.board import Board
from app.domain.patient import Patient
from app.domain.picker import pick
from app.domain.travel import straight_line_minutes
from app.policies import bundled_policy
from tests.support.boards import NOW
from tests.support.picker_cases import picker_case
from tests.support.tables import Needs, by_the_tables


def in_force(spans):
    return [span for span in spans if span.starts_at <= NOW and not (span.ends_at and span.ends_at <= NOW)]


def on_board(county, board, patient, minutes):
    effects = {(order.county, effect) for order in in_force(board.orders) for effect in order.effects}
    needs = Needs(patient, ("here", "closest_only") in effects and ("here", "county_routing") not in effects)
    flags = {}
    for h in board.hospitals:
        flags[h.id] = {spell.flag for spell in in_force(board.statuses) if spell.hospital == h.id}
        if (h.county, "suspend_diversion") in effects:
            flags[h.id] -= {"diversion", "trauma_diversion"}
    return by_the_tables(county, board.hospitals, flags, needs, minutes)[0]


@pytest.mark.parametrize("county", ["sacramento", "stanislaus", "santa-clara", "kern"])
def test_the_picker_follows_the_tables(county):
    rules = bundled_policy(county).destination
    for number in range(1200):
        case = picker_case(f"tables {county} {number}")
        board, patient = Board.from_json(case["board"]), Patient(**next(iter(case["patients"]), {}))
        minutes = straight_line_minutes(rules, board, **case["position"]) | case.get("minutes", {})

        answer = pick(rules, board, [patient], minutes, NOW)

        expected = on_board(county, board, patient, minutes)
        found = {key: getattr(answer, key) for key in expected}
        found |= {key: {id: set(codes) for id, codes in found[key].items()} for key in ("refused", "warnings")}
        assert found == expected, case
