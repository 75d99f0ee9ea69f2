import subprocess

from tests.support.server import ROOT


def test_the_vendored_libraries_and_icons_are_what_the_pinned_packages_give(tmp_path):
    subprocess.run(["node", "scripts/vendor.js", "node_modules", tmp_path], cwd=ROOT, check=True)
    built = [path.relative_to(tmp_path) for path in tmp_path.rglob("*") if path.is_file()]
    assert built
    assert [p for p in built if (tmp_path / p).read_bytes() != (ROOT / "app/static" / p).read_bytes()] == []
