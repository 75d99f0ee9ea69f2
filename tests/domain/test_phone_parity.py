"""The phone's interpreter and the server's give the same answer, sentence and all."""

import json
import random
import subprocess
from pathlib import Path

import pytest
from geopy.distance import geodesic

from app.domain.board import Board
from app.domain.patient import Patient
from app.domain.picker import pick
from app.domain.travel import straight_line_minutes
from app.policies import bundled_names, bundled_policy
from tests.support.boards import NOW, policy_with
from tests.support.picker_cases import picker_case

CASES_PER_POLICY = 1500
# Uses what no bundled policy does: every operator, a new reason and term, and a detour around advisories.
UNUSUAL = """
destination:
  terms:
    frail: {label: frail, when: "(age >= 70 or age == 0) and not triage in [minor, delayed] or false", cite: Test}
    constructor: {label: routine, when: triage == delayed and not order.triage_tags, cite: Test}
  reasons:
    busy: {label: Busy, says: is busy, status: advisory, when: frail,
           only_warns_when: constructor or gcs > 13, cite: Test}
  travel: {minutes_per_mile: 2}
  choice: {avoid_advisory_minutes: 15, better_match_minutes: 5}
  fallback:
    order: [{prefer: false}, {prefer: not stays_open_for.burn}, {free_of: [busy, diversion]}]
"""
POLICIES = [*bundled_names(), "common", "unusual"]


def phone(**work):
    script = Path(__file__).with_name("phone.js")
    done = subprocess.run(["node", script], input=json.dumps(work), capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def server(policy, case):
    board = Board.from_json(case["board"])
    minutes = straight_line_minutes(policy.destination, board, **case["position"]) | case.get("minutes", {})
    return pick(policy.destination, board, [Patient(**found) for found in case["patients"]], minutes, NOW).as_json()


def take_minutes(answer):
    options = [*answer["options"], *filter(None, [answer["nearest_accepting"]])]
    return [answer.pop("extra_minutes") or 0, *(option.pop("minutes") for option in options)]


def test_there_are_at_least_ten_thousand_cases():
    assert CASES_PER_POLICY * len(POLICIES) >= 10_000


@pytest.mark.parametrize("name", POLICIES)
def test_phone_and_server_agree(name):
    policy = policy_with(UNUSUAL) if name == "unusual" else bundled_policy(name)
    cases = [picker_case(f"{name} {number}") for number in range(CASES_PER_POLICY)]
    answers = phone(policy=policy.as_json(), now=NOW.timestamp() * 1000, cases=cases)

    for case, answer in zip(cases, answers, strict=True):
        expected = server(policy, case)
        assert all(abs(a - b) < 1e-5 for a, b in zip(take_minutes(answer), take_minutes(expected), strict=True)), case
        assert answer == expected, case
    openings = {" ".join(answer["why"].split()[:2]) for answer in answers}
    assert openings == {"No listed", "No hospital", "Better match", "Closest ED", "Closest open"}


def test_the_phones_miles_are_within_a_millimeter_of_geopys():
    rng = random.Random(1)
    starts = [(rng.uniform(-70, 70), rng.uniform(-140, 140), rng.choice([0, 0.001, 0.1, 19])) for _ in range(500)]
    pairs = [((lat, lon), (lat + rng.uniform(-d, d), lon + rng.uniform(-d, d))) for lat, lon, d in starts]
    pairs += [((0, 0), (0, 1)), ((60, 179.9), (60, -179.9)), ((90, 0), (89, 10))]

    found = phone(pairs=[[{"lat": lat, "lon": lon} for lat, lon in pair] for pair in pairs])

    assert found == pytest.approx([geodesic(*pair).miles for pair in pairs], abs=0.001 / 1609.344)
