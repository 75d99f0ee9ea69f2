from app.services.retention import DEFAULT_DAYS
from tests.support import sample

PRIVATE = (sample.NOTE, sample.TAG, str(sample.SCENE["lat"]), "'pulse'")


def tables_that_describe_the_patient(installation):
    return {name for name, rows in installation.rows().items() if any(each in repr(rows) for each in PRIVATE)}


def test_findings_are_in_two_tables_only_and_after_the_purge_not_even_in_the_files(used):
    installation = used()
    assert tables_that_describe_the_patient(installation) == {"transport_detail", "route_detail"}
    with sample.world_on(installation.settings) as world:
        world.sweep(days=DEFAULT_DAYS + 1)
    assert tables_that_describe_the_patient(installation) == set()
    assert len(installation.rows("transport")["transport"]) == 2
    assert not any(sample.NOTE.encode() in file.read_bytes() for file in installation.data.glob("rightdoor.db*"))
