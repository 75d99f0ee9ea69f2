"""Every drill that ships passes. They are the project's acceptance tests."""

from pathlib import Path

import pytest

from app.drills.runner import Runner
from app.drills.script import read_script

ROOT = Path(__file__).parents[2]
FILES = sorted((ROOT / "app" / "drills" / "bundled").glob("*.yaml"))


@pytest.fixture(scope="module")
def runner():
    with Runner() as started:
        yield started


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_the_drills_pass(runner, file):
    script = read_script(file.read_text(), file.name)
    outcomes = runner.run(script)
    assert any(step.expect for drill in script.drills for step in drill.steps)
    assert [failure for outcome in outcomes for failure in outcome.failures] == []
