import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.installation import Installation
from tests.support.server import plain_gunicorn
from tests.support.traffic import HOSPITALS, assert_no_diversion_limit_broken
from tests.support.world import CROWDED


def yielding(port):
    return plain_gunicorn(port, "tests.support.yielding_wsgi:app")


def at_once(calls):
    start = threading.Barrier(len(calls))
    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(lambda call: (start.wait(), call())[1], calls))


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_fifty_diversion_requests_at_once_to_two_servers_break_no_limit_and_do_not_hang(request, tmp_path, database):
    url = request.getfixturevalue("postgres").create() if database == "postgres" else None
    with Installation(tmp_path / "data", url) as installation:
        desk = installation.seed().token("desk")
        callers = [installation.serve(command=yielding).api_with(desk) for _ in range(2)]

        def ask(number, **options):
            path = f"/facilities/{HOSPITALS[number // 2 % len(HOSPITALS)]}/diversion"
            return lambda: callers[number % 2].post(path, CROWDED, **options)

        answers = at_once([ask(number) for number in range(50)])
        retries = at_once([ask(number % 2, key="one-key-for-all") for number in range(10)])

        rows = installation.rows("status", "facility", "diversion_request")
        assert [answer["outcome"] for answer in answers].count("granted") == 2
        assert assert_no_diversion_limit_broken(rows) == 2
        assert all(answer == retries[0] for answer in retries)
        assert len(rows["diversion_request"]) == 51
        assert sum(server.log.read_text().count("gave way") for server in installation.servers) >= 51
