"""A seeded incident of 60 casualties among Santa Clara's real hospitals, and three ways of sending them."""

import random
from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import islice
from statistics import fmean

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from app.domain import picker
from app.domain.beds import CATEGORIES, Beds
from app.domain.board import Board, Hospital
from app.domain.patient import Patient
from app.domain.routing import Ambulance, suggest
from app.domain.travel import straight_line_minutes
from app.policies import bundled_hospitals, bundled_policy

COUNTY, CASUALTIES = "santa-clara", 60
NOW = datetime(2027, 1, 12, tzinfo=UTC)
MOST_ON_BOARD = {"immediate": 1, "delayed": 2, "minor": 4}

#: The hospital of each ambulance, by its number, in the order in which they were decided.
Plan = dict[int, str]


@dataclass(frozen=True)
class Incident:
    #: In the order in which they ask.
    ambulances: list[Ambulance]
    #: How many are in the queue together, each time that the dispatcher clears it.
    waves: list[int]
    reported: dict[str, dict[str, int]]


def _patient(rng: random.Random, triage: str, injured: float, children: float) -> Patient:
    """`injured` is the share of immediate patients who meet a trauma step: high for a crash, low for a gas leak."""
    findings: dict[str, object] = {"triage": triage, "age": rng.randint(2, 14) if rng.random() < children else 40}
    if triage == "immediate" and rng.random() < injured:
        findings["trauma"] = rng.choice(["physiologic", "anatomic"])
    elif triage == "delayed" and rng.random() < injured / 2:
        findings["trauma"] = "mechanism"
    elif triage == "delayed" and rng.random() < 0.05:
        findings[rng.choice(["burn", "obstetric"])] = True
    return Patient.model_validate(findings)


def _loads(rng: random.Random, mixed: bool) -> list[list[Patient]]:
    immediate, delayed = rng.randint(8, 18), rng.randint(14, 24)
    mix = (rng.uniform(0.3, 1), 0.12) if mixed else (1, 0)
    loads = []
    for rank, (triage, left) in enumerate(
        zip(CATEGORIES, (immediate, delayed, CASUALTIES - immediate - delayed), strict=True)
    ):
        while left:
            left -= (on_board := rng.randint(1, min(left, MOST_ON_BOARD[triage])))
            # The sickest tend to leave first, but some are freed late, and the walking wounded are ready early.
            loads.append((rank + rng.uniform(0, 3), [_patient(rng, triage, *mix) for _ in range(on_board)]))
    return [patients for _, patients in sorted(loads, key=lambda load: load[0])]


def incident(seed: int, mixed: bool = True) -> Incident:
    """Unless `mixed`, every patient is an adult, and every immediate one has critical trauma."""
    rng, rules = random.Random(seed), bundled_policy(COUNTY).destination
    known = {"id", "county", "lat", "lon", "ed_beds", "capabilities", "stays_open_for", "short_name"}
    hospitals = tuple(Hospital(**each.model_dump(include=known)) for each in bundled_hospitals(COUNTY))
    board, near = Board(county=COUNTY, hospitals=hospitals), rng.choice(hospitals)
    scene = near.lat + rng.uniform(-0.05, 0.05), near.lon + rng.uniform(-0.06, 0.06)
    minutes = straight_line_minutes(rules, board, *scene)
    centers = frozenset(hospital.id for hospital in hospitals if hospital.is_trauma_center)
    reported = {
        hospital.id: {"immediate": rng.randint(3, 8), "delayed": rng.randint(4, 10), "minor": rng.randint(6, 15)}
        if hospital.id in centers
        else {"immediate": rng.randint(0, 3), "delayed": rng.randint(2, 6), "minor": rng.randint(4, 12)}
        for hospital in hospitals
    }
    asking = [
        Ambulance(rules, ps, picker.pick(rules, board, ps, minutes, NOW), centers, True) for ps in _loads(rng, mixed)
    ]
    return Incident(asking, [rng.randint(1, 4) for _ in asking], reported)


def suggested(case: Incident) -> Plan:
    """The dispatcher takes every suggestion, and knows nothing of the patients still to come."""
    beds, spreading, asking = Beds(case.reported), bundled_policy(COUNTY).routing.spreading, enumerate(case.ambulances)
    plan = {}
    for wave in case.waves:
        for n, ambulance in sorted(islice(asking, wave), key=lambda waiting: waiting[1].claim):
            plan[n] = str(suggest(ambulance, beds, None, spreading).hospital)
            beds.send(plan[n], ambulance.counts)
    return plan


def closest(case: Incident) -> Plan:
    return {n: str(ambulance.answer.closest) for n, ambulance in enumerate(case.ambulances)}


def closest_suitable(case: Incident) -> Plan:
    """What crews would do by themselves, with the picker."""
    return {n: str(ambulance.answer.recommended) for n, ambulance in enumerate(case.ambulances)}


def _allowed(ambulance: Ambulance) -> list[str]:
    return [option.hospital for option in ambulance.suitable] or [str(ambulance.answer.recommended)]


def optimal(case: Incident) -> Plan:
    """The least mean drive for immediate patients, knowing every patient in advance (HiGHS, solved to optimality).

    It is held to the same destination rules. Where the reports leave too little room, it first sends the fewest
    patients over them, shared as evenly as possible. Immediate patients ride alone and have beds of their own, so the
    others only break ties.
    """
    pairs = [(n, hospital) for n, ambulance in enumerate(case.ambulances) for hospital in _allowed(ambulance)]
    wards = [(hospital, category) for hospital in case.reported for category in CATEGORIES]
    extra_beds = [(ward, nth) for ward in wards for nth in range(1, 21)]
    once, room = (np.zeros((rows, len(pairs) + len(extra_beds))) for rows in (len(case.ambulances), len(wards)))
    costs = []
    for column, (n, hospital) in enumerate(pairs):
        ambulance = case.ambulances[n]
        once[n, column] = 1
        for category, patients in ambulance.counts.items():
            room[wards.index((hospital, category)), column] = patients
        costs.append(ambulance.answer.option(hospital).minutes * len(ambulance.patients))
    for column, (ward, nth) in enumerate(extra_beds, len(pairs)):
        room[wards.index(ward), column] = -1
        costs.append(1000 * nth)
    limits = [LinearConstraint(once, 1, 1), LinearConstraint(room, ub=[case.reported[h][c] for h, c in wards])]
    whole = [1] * len(pairs) + [0] * len(extra_beds)
    solved = milp(costs, constraints=limits, integrality=whole, bounds=Bounds(0, 1), options={"mip_rel_gap": 0})
    if not solved.success:
        raise RuntimeError(solved.message)
    return {n: hospital for (n, hospital), taken in zip(pairs, solved.x, strict=False) if taken > 0.5}


@dataclass(frozen=True)
class Outcome:
    immediate_minutes: float
    other_minutes: float
    #: Patients beyond what their hospital reported.
    over: int
    #: Ambulances sent over a report while another suitable hospital had room for everyone on board.
    avoidably_over: int
    #: Patients sent to a hospital that turns them away, while one in reach accepts them.
    unsuitable: int
    #: Patients at the busiest hospital.
    busiest: int


def outcome(case: Incident, plan: Plan) -> Outcome:
    """Counted here from the reports, not with the code under test."""
    left = Counter({(hospital, c): n for hospital, report in case.reported.items() for c, n in report.items()})
    minutes: dict[bool, list[float]] = {True: [], False: []}
    avoidable, unsuitable, received = 0, 0, Counter[str]()
    for number, hospital in plan.items():
        ambulance = case.ambulances[number]
        load = Counter(patient.triage for patient in ambulance.patients)
        with_room = {h for h in case.reported if all(left[h, category] >= n for category, n in load.items())}
        avoidable += hospital not in with_room and any(option.hospital in with_room for option in ambulance.suitable)
        unsuitable += load.total() * (bool(ambulance.suitable) and not ambulance.answer.option(hospital).accepts)
        received[hospital] += load.total()
        for category, n in load.items():
            left[hospital, category] -= n
            minutes[category == "immediate"] += [ambulance.answer.option(hospital).minutes] * n
    over = -sum(min(0, n) for n in left.values())
    return Outcome(fmean(minutes[True]), fmean(minutes[False]), over, avoidable, unsuitable, max(received.values()))
