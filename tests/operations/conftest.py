"""The operator's commands, run in this process on a small live installation."""

import os
import shutil

import pytest
from click.testing import CliRunner

from app.cli import main
from tests.support import sample
from tests.support.databases import copy_database
from tests.support.installation import Installation
from tests.support.server import clean_environment


@pytest.fixture(scope="session")
def sampled(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("sampled") / "data")
    with sample.world_on(installation.settings) as world:
        installation.tokens_of = sample.fill(world)
    return installation


@pytest.fixture
def empty(request, tmp_path_factory):
    """`empty("postgres")` is an installation with nothing in its database."""
    made = []

    def make(kind="sqlite"):
        url = request.getfixturevalue("postgres").create() if kind == "postgres" else None
        made.append(Installation(tmp_path_factory.mktemp("installation") / "data", url))
        return made[-1]

    yield make
    for installation in made:
        installation.__exit__()


@pytest.fixture
def used(empty, sampled):
    def make(kind="sqlite"):
        installation = empty(kind)
        installation.tokens_of = sampled.tokens_of
        if kind == "sqlite":
            shutil.copytree(sampled.data, installation.data)
        else:
            installation.settings.make_data_dir()
            copy_database(sampled.settings.database_url, installation.settings.database_url)
        return installation

    return make


@pytest.fixture
def rightdoor(monkeypatch):
    """Runs a command for an installation, and returns what it printed."""
    for name in os.environ.keys() - clean_environment().keys():
        monkeypatch.delenv(name)

    def run(installation, *arguments, status=0):
        line = [*map(str, arguments), "--data", str(installation.data)]
        result = CliRunner().invoke(main, line, env=installation.env, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    return run
