"""Faults are done to real processes. `make test` runs each small; `make faults` runs them at full size."""

import pytest

from tests.support.installation import Installation
from tests.support.programs import Postgres, Redis


@pytest.fixture
def full(request):
    return request.config.getoption("--full")


@pytest.fixture
def within(full):
    """Prints a time against its target, which only the full form holds it to: `make test` shares its machine."""

    missed = []

    def check(what, seconds, target):
        print(f"\n{what}: {seconds:.1f} s (target {target} s)")
        missed.extend([what] if full and seconds > target else [])

    yield check
    assert missed == []  # at the end, so that a slow machine does not hide whether any data was lost


@pytest.fixture
def single(tmp_path):
    with Installation(tmp_path / "data") as installation:
        yield installation.seed()


@pytest.fixture
def redis():
    with Redis() as running:
        yield running


@pytest.fixture
def own_postgres():
    with Postgres() as running:
        yield running


@pytest.fixture
def cluster(tmp_path, own_postgres, redis):
    with Installation(tmp_path / "data", own_postgres.create(), redis.url) as installation:
        yield installation.seed()
