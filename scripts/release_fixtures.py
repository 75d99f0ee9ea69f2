"""Keeps a small database and backup of this release, for every later one to open: `make fixtures`."""

import gzip
import json
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support import sample
from tests.support.installation import Installation
from tests.support.server import ROOT
from tests.support.traffic import BOARD
from tests.support.world import Caller


def main() -> None:
    folder = ROOT / "tests" / "fixtures" / "releases" / version("rightdoor")
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as scratch:
        installation = Installation(Path(scratch, "data"))
        with sample.world_on(installation.settings) as world:
            tokens = sample.fill(world)
            statuses = Caller(world._send, tokens["crew"]).get(BOARD)["statuses"]
        installation.rightdoor("backup", backup := Path(scratch, "rightdoor.backup"))
        expected = {
            "at": world.clock.now.isoformat(),
            "tokens": tokens,
            "statuses": sorted([status["hospital"], status["flag"]] for status in statuses),
            "rows": {table: len(rows) for table, rows in installation.rows().items() if rows},
        }
        for file in (installation.data / "rightdoor.db", backup):
            (folder / f"{file.name}.gz").write_bytes(gzip.compress(file.read_bytes(), mtime=0))
    (folder / "expected.json").write_text(json.dumps(expected, indent=2) + "\n")
    print(f"Wrote {folder.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
