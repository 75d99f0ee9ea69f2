import json
import logging
import subprocess
import sys

import psutil
import requests

from app import logs
from tests.support import sample
from tests.support.server import ROOT, clean_environment, free_port, plain_gunicorn, wait_for
from tests.support.sockets import Socket


def test_two_plain_gunicorns_start_together_on_an_empty_database_and_share_no_control_socket(empty, tmp_path):
    installation = empty()
    installation.env |= {"HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)}
    servers = [installation.serve(wait=False) for _ in range(2)]
    for server in servers:
        assert server.wait().readiness() == {"ready": True, "database": "ok", "redis": "not_used"}
        assert [link for link in psutil.Process(server.process.pid).net_connections("unix") if link.laddr] == []
        assert requests.get(f"{server.url}/demo/enter?county=sacramento&role=admin").status_code == 404
        Socket(server.url).open().raw.close()
    codes = {server.log.read_text().partition("set-up code: ")[2][:14] for server in servers}
    assert len(codes) == 1 and codes != {""}
    assert list(tmp_path.iterdir()) == []


def test_gunicorn_without_the_gevent_worker_says_what_to_run(tmp_path):
    line = [*plain_gunicorn(free_port()), "--worker-class", "sync"]
    environment = clean_environment(RIGHTDOOR_DATA=str(tmp_path))
    ran = subprocess.run(line, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=120)
    assert ran.returncode != 0 and "need the gevent worker" in ran.stderr


def test_metrics_need_their_token_and_logs_are_json_with_request_ids_and_no_patient(empty):
    installation = empty().seed()
    installation.env["RIGHTDOOR_LOG_LEVEL"] = "debug"
    crew, desk, admin = installation.tokens([{"role": role} for role in ("crew", "coordinator", "admin")])
    server = installation.serve(command=None)
    listener = Socket(server.url).sign_in(desk)
    sample.carry_patients(server.api_with(crew), server.api_with(desk))
    server.api_with(crew).post(f"{sample.COUNTY}/pick", {**sample.SCENE, "patients": [sample.NOTE]}, expect=422)
    assert sample.NOTE not in json.dumps(listener.next("changed"))

    refused = requests.get(f"{server.url}/metrics?q=private", headers={"X-Request-Id": "from-the-proxy"})
    assert (refused.status_code, refused.headers["X-Request-Id"]) == (401, "from-the-proxy")
    assert requests.get(f"{server.url}/metrics", headers={"Authorization": f"Bearer {admin}"}).status_code == 401
    assert server.metric("rightdoor_sockets ") == 1
    assert server.metric('rightdoor_request_seconds_count{method="POST",route="/api/v1/counties/<county>/pick"') == 2
    wait_for(lambda: server.metric("rightdoor_database_up") == 1)

    server.stop()
    text = server.log.read_text()
    lines = [json.loads(each) for each in text.splitlines() if "set-up code" not in each]
    answered = {each["request_id"]: each for each in lines if each["message"] == "request"}
    assert (answered["from-the-proxy"]["route"], answered["from-the-proxy"]["status"]) == ("/metrics", 401)
    assert len(answered) > 10
    for private in (sample.NOTE, sample.TAG, "38.58", "stemi", "private", crew):
        assert private not in text


def test_with_no_token_set_there_are_no_metrics(world):
    assert world.app.test_client().get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404


def test_a_logged_error_has_its_stack_but_not_words_that_may_quote_a_finding():
    try:
        int(sample.NOTE)
    except ValueError:
        record = logging.LogRecord("app", logging.ERROR, "", 0, "at redis://:swordfish@host", (), sys.exc_info())
    text = logs.JsonLines().format(record)
    assert json.loads(text)["error"] == "ValueError" and "test_monitoring.py" in text
    assert sample.NOTE not in text and "swordfish" not in text
