"""The script behind `make tools`, on a PATH that holds only stand-ins."""

import shutil
import subprocess

from tests.support.server import ROOT


def run(folder, **stand_ins):
    for name, body in stand_ins.items():
        (file := folder / name.replace("_", "-")).write_text(f"#!/bin/sh\n{body}\n")
        file.chmod(0o755)
    (folder / "sh").symlink_to(shutil.which("sh"))
    line = [folder / "sh", ROOT / "scripts/system-packages.sh", "chromium", "redis", "git"]
    return subprocess.run(line, env={"PATH": str(folder)}, capture_output=True, text=True)


def test_root_installs_only_what_is_missing(tmp_path):
    ran = run(tmp_path, id="echo 0", apt_get='echo "apt-get $*"', git="")
    assert ran.returncode == 0
    assert ran.stdout.splitlines()[-1].startswith("apt-get install -y --no-install-recommends chromium")
    assert "redis-server" in ran.stdout and "git" not in ran.stdout


def test_another_user_is_told_exactly_what_to_run(tmp_path):
    ran = run(tmp_path, id="echo 1000", apt_get="echo ran", sudo="exit 1")
    assert ran.returncode == 1 and "ran" not in ran.stdout
    assert "sudo sh -c 'apt-get update && " in ran.stderr and "redis-server git'" in ran.stderr
