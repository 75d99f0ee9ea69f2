"""`make test` lends the package this environment's libraries; `make package` has pip fetch them afresh."""

import ast
import os
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

import pytest
import requests
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.server import ROOT, Server, clean_environment
from tests.support.sockets import Socket
from tests.support.traffic import BOARD

PACKAGES = ("app", "geo", "migrations")


def run(*line, cwd):
    ran = subprocess.run(line, cwd=cwd, env=clean_environment(PYTHONPATH=""), capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


def files_in(folder):
    found = (path for package in PACKAGES for path in (folder / package).rglob("*") if path.is_file())
    return {path.relative_to(folder) for path in found if path.suffix != ".pyc" and not path.name.startswith(".")}


@pytest.fixture
def source(tmp_path):
    """A repository of its own, so that uncommitted work is tested and the checkout is left clean."""
    folder = tmp_path / "source"
    for package in PACKAGES:
        shutil.copytree(ROOT / package, folder / package, ignore=shutil.ignore_patterns("__pycache__"))
    for file in filter(Path.is_file, ROOT.glob("[!.]*")):
        shutil.copy(file, folder)
    shutil.copy(ROOT / ".gitignore", folder)
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", ".", cwd=folder)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    run("git", *author, "commit", "--quiet", "--no-verify", "--message", "Source", cwd=folder)
    return folder


@pytest.mark.timeout(1200)
@pytest.mark.parametrize("way", ["wheel", "git"])
def test_the_installed_package_runs_the_demo_from_an_empty_folder(request, source, tmp_path, way):
    afresh, venv, empty = request.config.getoption("--full"), tmp_path / "venv", tmp_path / "empty"
    site = Path(sysconfig.get_path("purelib", "venv", {"base": str(venv)}))
    run(sys.executable, "-m", "venv", *([] if afresh else ["--without-pip"]), venv, cwd=tmp_path)
    wanted, options = f"git+{source.as_uri()}", []
    if not afresh:
        (site / "lent.pth").write_text(sysconfig.get_path("purelib"))
        options = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
    if way == "wheel":
        run(sys.executable, "-m", "build", "--wheel", *([] if afresh else ["--no-isolation"]), cwd=source)
        wanted = shutil.move(next(source.glob("dist/*.whl")), tmp_path)
    python, rightdoor = venv / "bin/python", venv / "bin/rightdoor"
    run(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *options, wanted, cwd=tmp_path)
    shutil.rmtree(source)
    assert files_in(site) == files_in(ROOT)

    empty.mkdir()
    assert run(python, "-c", "import app; print(app.__file__)", cwd=empty).startswith(str(site.resolve()))
    server = Server(empty, env={"PYTHONPATH": ""}, command=lambda port: [rightdoor, "demo", "--port", port], cwd=empty)
    try:
        crew = server.start(seconds=280).api("crew")
        phone = Socket(server.url).sign_in(crew.token)
        server.hospital("uc-davis").post("/facilities/uc-davis/status", {"set": ["cath_down"], "comment": "Installed"})
        while "Installed" not in str(phone.next("changed")):
            pass
        assert len(crew.get(BOARD)["hospitals"]) > 5
        for path in ("/", "/crew", "/static/js/core/live.js", "/static/vendor/socket.io.js"):
            assert requests.get(server.url + path, timeout=60).status_code == 200, path
    finally:
        server.kill()
    assert os.listdir(empty) == ["demo-data"]


def imported_distributions():
    names = set()
    for file in [ROOT / "wsgi.py", *(ROOT / path for path in files_in(ROOT) if path.suffix == ".py")]:
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                names.update(alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                names.add(node.module.partition(".")[0])
    provided = metadata.packages_distributions()
    return {each for name in names - sys.stdlib_module_names - {*PACKAGES} for each in provided[name]}


@pytest.mark.skipif((sys.platform, sys.version_info[:2]) != ("linux", (3, 11)), reason="the pins are for that Python")
def test_the_requirements_are_what_the_code_imports_and_what_those_need_and_no_more():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    pinned = {canonicalize_name(Requirement(line).name) for line in lines if line and not line.startswith("#")}
    # SQLAlchemy, zoneinfo and openpyxl load the first three if they are there. Redis needs the last before 3.11.3.
    unseen = ["psycopg[binary]", "tzdata", "defusedxml", "gunicorn[gevent]", "async-timeout"]
    waiting, seen = [Requirement(name) for name in (*imported_distributions(), *unseen)], set()
    while waiting:
        wanted = waiting.pop()
        for extra in {"", *wanted.extras}:
            if (key := (canonicalize_name(wanted.name), extra)) not in seen:
                seen.add(key)
                needs = map(Requirement, metadata.requires(wanted.name) or ())
                waiting += [need for need in needs if not need.marker or need.marker.evaluate({"extra": extra})]
    assert pinned == {name for name, _ in seen}
