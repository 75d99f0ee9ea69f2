"""Reference files that are kept beside the repository, because they may not be copied into it."""

import os

import pytest

from tests.support.server import ROOT


def shared(*parts):
    path = ROOT.parent.joinpath("shared", *parts)
    if not path.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"../shared/{'/'.join(parts)} is absent")
    return path
