"""The services and a second statement of the rules agree on every step of a seeded timeline."""

import os

import pytest

from app.drills.runner import Runner
from app.drills.script import read_script
from tests.support.timelines import ACTIONS, timeline

SEEDS = int(os.environ.get("TIMELINE_SEEDS", "2"))


@pytest.mark.parametrize("county", ACTIONS)
def test_the_services_agree_with_a_county_run_on_paper(county):
    with Runner() as runner:
        for seed in range(SEEDS):
            text = timeline(county, seed, 120, bundled=seed % 2 == 0 and county != "san-francisco")
            (outcome,) = runner.run(read_script(text, f"seed {seed}"))
            assert (len(outcome.results), outcome.failures) == (120, [])
