"""Seeded drills in which anything may follow anything, with the paper county's results as their expectations."""

import json
import random
from math import isfinite
from types import SimpleNamespace

from app.domain.vocabulary import CAPABILITIES, FLAGS
from app.policies import bundled_hospitals
from tests.support.paper_county import PaperCounty
from tests.support.paper_saturation import APPENDIX, HOSPITALS
from tests.support.picker_cases import random_patient

EVERYWHERE = {"status": 4, "divert": 5, "open_all": 0.3, "mci": 1, "board": 1, "pick": 6, "order": 2, "route": 3}
ACTIONS = {
    "sacramento": {**EVERYWHERE, "divert": 20},
    "stanislaus": {**EVERYWHERE, "rotation": 1, "route": 8, "surge_report": 10, "saturation": 6},
    "santa-clara": {**EVERYWHERE, "activation": 2},
    "kern": {**EVERYWHERE, "overload": 1},
    "san-francisco": {**EVERYWHERE, "divert": 30},
}
WAITS = {"stanislaus": [0, 0, 0, 0, 1, 30, 60, 120, 240, 360], "other": [0, 0, 0, 1, 10, 30, 59, 60, 120]}


def timeline(county, seed, steps, *, bundled):
    """A drill file's text. JSON is YAML."""
    rng = random.Random(f"{county} {seed}")
    listed = None if bundled else _hospitals(rng, county)
    hospitals = bundled_hospitals(county) if bundled else [SimpleNamespace(**h, county=county) for h in listed]
    paper, written = PaperCounty(county, hospitals), []
    # With every action equally common, orders and MCIs would hide the limits.
    weights = [weight * rng.choice([0.1, 1, 1] if weight < 5 else [1, 2]) for weight in ACTIONS[county].values()]
    while len(written) < steps:
        (action,) = rng.choices(list(ACTIONS[county]), weights)
        if action != "route" or paper.routes:
            paper.wait(rng.choice(WAITS.get(county, WAITS["other"])))
            given = _given(rng, action, paper)
            written.append({"at": paper.now, action: given, "expect": getattr(paper, action)(given)})
    file = {"county": county, "hospitals": listed, "drills": [{"name": f"Seed {seed}", "steps": written}]}
    return json.dumps(file, default=sorted, indent=1)


def _hospitals(rng, county):
    spread = rng.choice([0.04, 0.15, 0.5])
    return [
        {
            "id": id,
            "lat": 38 + rng.uniform(-spread, spread),
            "lon": -121 + rng.uniform(-spread, spread),
            "ed_beds": rng.randint(1, 60),
            "capabilities": [name for name in CAPABILITIES if rng.random() < 0.5],
            "stays_open_for": [name for name in ("burn", "pediatric_trauma") if rng.random() < 0.3],
        }
        for id in (HOSPITALS if county == "stanislaus" else "abcdef")
    ]


def _given(rng, action, paper):
    ids = list(paper.hospitals)
    hospital = paper.hospitals[rng.choice(ids)]
    near = {"lat": hospital.lat + rng.uniform(-0.1, 0.1), "lon": hospital.lon + rng.uniform(-0.1, 0.1)}
    scene = {**near, "patient": random_patient(rng) if rng.random() < 0.7 else {}}
    on = rng.sample(FLAGS, rng.choice([0, 1, 1, 2]))
    off = [flag for flag in FLAGS if flag not in on and rng.random() < 0.6]
    codes = [7, 16, 21, *([8, 13, 14, 15, 17, 18] if paper.county == "santa-clara" and rng.random() < 0.5 else [])]
    size = {"patients": rng.choice([0, 9, 10, 19, 20]), "ambulances": rng.choice([0, 4, 5, 10, 11])}
    # One hospital asks most, so that it runs into its own limits.
    asking = paper.hospitals[ids[0]] if paper.county == "sacramento" and rng.random() < 0.5 else hospital
    return {
        "status": {"hospital": hospital.id, "set": on, "clear": off},
        "divert": _request(rng, asking),
        "mci": rng.choice(["end", "end", {"hospitals": rng.sample(ids, 2)}]),
        "pick": scene,
        "route": {**scene, "unit": rng.choice(["M1", "M2"])},
        "order": rng.choice([{"start": rng.choice(codes)}, {"end": rng.choice(codes)}, {"end": 7}]),
        "activation": rng.choice(["end", size, size]),
        "rotation": rng.choice(["start", "start", "end"]),
        "surge_report": _report(rng),
        "overload": {"score": rng.choice([20, 41, 61, 101]) - rng.choice([0, 0.01])},
    }.get(action, {})


def _request(rng, hospital):
    beds = hospital.ed_beds or 20
    least = {"ed_patients": beds * 7 // 4 + 1, "boarders": -(-beds * 2 // 5), "nedocs": 220}
    figures = {name: figure - (rng.random() < 0.04) for name, figure in least.items()}
    figures |= {"administrator": "On call", "ed_director": "On call", "mhoac_consulted": True}
    return {"hospital": hospital.id, **{name: value for name, value in figures.items() if rng.random() > 0.02}}


def _report(rng):
    column, often = rng.randrange(5), rng.choice([0.3, 0.5])
    figures = {measure: rng.choice(rows)[column] + rng.choice([-1, 0, 0, 1]) for measure, rows in APPENDIX.items()}
    figures |= {"horizontal_evacuation": rng.random() < 0.8, "labor_pool": rng.random() < 0.8}
    chosen = {measure: value for measure, value in figures.items() if isfinite(value) and rng.random() < often}
    return {"hospital": HOSPITALS[column], **chosen}
